//! Plain words for what the elaborator invents: `dShowInt`, `axAge`, `superEq`.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::Printer;
use super::super::globals::Spelling;
use crate::syntax::{Definition, Name, Namespace, Type, TypeNode};
use crate::text::head;
use crate::text::spelling::{self, Shape};

/// How many type constructors a name is made of.
pub(super) const MOST_WORDS: usize = 6;

/// No two things get one name.
#[derive(Default)]
pub(in crate::text::print) struct Inventions {
    /// By a name and a branch. The axiom of a newtype goes by its type.
    given: FxHashMap<(Name, Option<u32>), Rc<str>>,
    taken: FxHashSet<Rc<str>>,
    has_named_program: bool,
}

impl Printer<'_> {
    /// `None` for a name that the programmer chose.
    pub(in crate::text::print) fn paper_spelling(&mut self, name: Name) -> Option<Spelling> {
        let (names, qualified) = (self.names, self.names.qualified(name));
        let own = names.text(qualified.text);
        let text = match qualified.namespace {
            _ if name == Name::constraint_tuple(0) || name == Name::constraint_tuple_constructor(0) => "()".into(),
            Namespace::Type if name.tuple_arity() == Some(1) => "Solo".into(),
            Namespace::Constructor if name.tuple_arity() == Some(1) => "MkSolo".into(),
            Namespace::Axiom => self.axiom_name(name, 0),
            Namespace::Value if let Some(ty) = self.type_of_instance(name) => self.invent((name, None), |printer| {
                format!("d{}", printer.instance_words(head::conclusion(&printer.types, ty)))
            }),
            Namespace::Value if let Some(text) = self.superclass_field(name) => text.into(),
            Namespace::Type if let Some(text) = self.data_instance(name) => self.invent((name, None), |_| text),
            _ if spelling::shape(own) == Some(Shape::Invented) => self.invent((name, None), |_| plain(&own[1..])),
            _ => return None,
        };
        Some(Spelling { text, shape: if qualified.namespace == Namespace::Type { Shape::Upper } else { Shape::Lower } })
    }

    /// `ArrayIntRep`, for the type that holds the constructors of the program's `data instance Array Int`.
    fn data_instance(&self, name: Name) -> Option<String> {
        let environment = self.library.environment;
        let home = self.text_of(name).starts_with('$').then(|| self.names.qualified(name).module)?;
        let axioms = &environment.modules().iter().find(|module| module.name == home)?.axioms;
        axioms.iter().find_map(|axiom| {
            let branch = axiom.branches.first().filter(|it| head::constructor(&self.types, it.result) == Some(name))?;
            matches!(environment.declaration(axiom.family)?.definition, Definition::DataFamily).then_some(())?;
            let words = self.words_for(self.written_arguments(axiom.family, &branch.arguments));
            Some(format!("{}{words}Rep", self.word_for(axiom.family)))
        })
    }

    pub(super) fn type_of_instance(&self, name: Name) -> Option<Type> {
        let environment = self.library.environment;
        let ty = environment.binding_type(name).filter(|&ty| self.facts.is_evidence(&self.types, ty))?;
        environment.instances().contains(&name).then_some(ty)
    }

    /// Like a record's field, it need only differ from the others of its class.
    fn superclass_field(&self, name: Name) -> Option<String> {
        let (member, _) = self.library.environment.class_field(name)?;
        let is_method = spelling::shape(self.text_of(name)).is_some_and(|shape| shape != Shape::Invented)
            || !self.text_of(name).starts_with('$');
        (!is_method).then_some(())?;
        let Definition::Class(fields) = &self.facts.declaration(member.parent)?.definition else { return None };
        let word = |ty| match head::constructor(&self.types, head::conclusion(&self.types, ty)) {
            Some(Name::EQUAL | Name::HETERO_EQUAL) => "Co".to_string(),
            class => class.map_or(String::new(), |class| self.word_for(class)),
        };
        let own = word(fields.get(member.index as usize)?.ty);
        let before = fields[..member.index as usize].iter().filter(|field| word(field.ty) == own).count();
        Some(if before == 0 { format!("super{own}") } else { format!("super{own}{}", before + 1) })
    }

    /// Of a branch of a family's axiom, of a newtype, or of a family that is built in.
    pub(in crate::text::print) fn axiom_name(&mut self, name: Name, branch: u32) -> Rc<str> {
        self.invent((name, Some(branch)), |printer| {
            let Some(axiom) = printer.library.environment.axiom(name) else {
                return format!("ax{}", printer.data_instance(name).unwrap_or_else(|| printer.word_for(name)));
            };
            let arguments = axiom.branches.get(branch as usize).map_or(&[][..], |branch| &branch.arguments);
            let mut words = printer.words_for(printer.written_arguments(axiom.family, arguments));
            if words.is_empty() && axiom.branches.len() > 1 {
                words = (branch + 1).to_string();
            }
            format!("ax{}{words}", printer.word_for(axiom.family))
        })
    }

    fn invent(&mut self, key: (Name, Option<u32>), wish: impl FnOnce(&Self) -> String) -> Rc<str> {
        self.name_program();
        if let Some(text) = self.inventions.given.get(&key) {
            return text.clone();
        }
        let namespace = match self.names.qualified(key.0).namespace {
            namespace @ (Namespace::Type | Namespace::Constructor) if key.1.is_none() => namespace,
            _ => Namespace::Value,
        };
        let is_free = |text: &String| {
            let is_declared = |module| self.names.find(namespace, self.names.text(module), text).is_some();
            !self.inventions.taken.contains(&**text)
                && !self.library.environment.modules().iter().any(|module| is_declared(module.name))
        };
        let wish = wish(self);
        let mut candidates = [wish.clone()].into_iter().chain((2..).map(|number| format!("{wish}_{number}")));
        let text: Rc<str> = candidates.find(is_free).unwrap_or(wish.clone()).into();
        self.inventions.taken.insert(text.clone());
        self.inventions.given.insert(key, text.clone());
        text
    }

    /// The program's things choose first and in order, so their names do not depend on what is printed.
    fn name_program(&mut self) {
        if std::mem::replace(&mut self.inventions.has_named_program, true) {
            return;
        }
        for module in self.library.environment.modules() {
            for declaration in module.types.iter().filter(|it| matches!(it.definition, Definition::Newtype { .. })) {
                self.axiom_name(declaration.name, 0);
            }
            for axiom in &module.axioms {
                (0..axiom.branches.len()).for_each(|branch| drop(self.axiom_name(axiom.name, branch as u32)));
            }
            for binding in module.bindings.iter().filter(|binding| binding.is_instance) {
                self.paper_spelling(binding.name);
            }
        }
    }

    /// `ShowMaybe`, for `Show (Maybe a)`.
    pub(super) fn instance_words(&self, constraint: Type) -> String {
        let Some((class, arguments)) = self.types.split_con(constraint) else { return "Any".to_string() };
        let words = self.words_for(self.written_arguments(class, &arguments));
        self.word_for(class) + if words.is_empty() && !arguments.is_empty() { "Any" } else { &words }
    }

    fn words_for(&self, mut pending: Vec<Type>) -> String {
        let mut words = Vec::new();
        pending.reverse();
        // Variables give no words, so their number must be limited too.
        for _ in 0..16 * MOST_WORDS {
            let Some(ty) = pending.pop().filter(|_| words.len() < MOST_WORDS) else { break };
            match (self.types.node(ty), self.types.split_con(ty)) {
                (TypeNode::Cast(inner, _), _) => pending.push(inner),
                (_, Some((name, arguments))) => {
                    words.push(self.word_for(name));
                    pending.extend(self.written_arguments(name, &arguments).into_iter().rev());
                }
                _ => {}
            }
        }
        words.concat()
    }

    /// Letters and digits for a type or a constructor.
    pub(super) fn word_for(&self, name: Name) -> String {
        let word = match (name, name.tuple_arity()) {
            (Name::ARROW | Name::FUN, _) => "Fun",
            (Name::NIL, _) => "Nil",
            (Name::CONS, _) => "Cons",
            (_, Some(0)) => "Unit",
            (_, Some(2)) => "Pair",
            (_, Some(3)) => "Triple",
            (_, Some(arity)) => return format!("Tuple{arity}"),
            _ => self.text_of(name),
        };
        let letters: String = word.chars().filter(|&it| it.is_alphanumeric() || it == '_').take(40).collect();
        if letters.is_empty() { word.chars().take(4).map(sign_word).collect() } else { letters }
    }
}

/// `matchP` for `match.P`, and `default(<+>)` for `default.<+>`.
fn plain(invented: &str) -> String {
    match invented.split_once('.') {
        Some((prefix, rest)) if spelling::shape(rest) == Some(Shape::Operator) => format!("{prefix}({rest})"),
        Some((prefix @ ("match" | "build"), synonym)) => format!("{prefix}{synonym}"),
        _ => invented.replace('.', "_"),
    }
}

fn sign_word(sign: char) -> &'static str {
    match sign {
        ':' | '"' | '\'' => "",
        '+' => "Plus",
        '-' => "Minus",
        '*' => "Times",
        '=' | '~' => "Eq",
        '<' => "Lt",
        '>' => "Gt",
        '&' => "And",
        '|' => "Or",
        '.' => "Dot",
        _ => "Op",
    }
}
