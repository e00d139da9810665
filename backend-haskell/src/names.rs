//! Haskell names for Core's things. One module holds them all, so no two may be alike.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::check::Checked;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{self, BUILTIN_MODULE, Definition, Name, Namespace, TermNode, TypeVar};

use crate::Emitter;
use crate::support::Support;

const RESERVED: &str = "_ case class data default deriving do else family forall foreign if import in infix infixl infixr \
    instance let main module newtype of role then type where .. : :: = \\ | <- -> @ ~ => ! -";
const IMPORTED_TYPES: &str = "Bool Char Coercible Double Float IO Int Integer Type";
/// Each symbol, and the word that spells it in an identifier.
const SYMBOLS: &str = "!Bang #Hash $Dollar %Percent &And *Times +Plus .Dot /Slash <Less =Equal >Greater ?Query @At \\Back \
    ^Hat |Bar -Minus ~Tilde :Colon ,Comma [List";

/// Constructors and values share one, since they never look alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Space {
    Types,
    Terms,
}

#[derive(Default)]
pub struct Names {
    chosen: FxHashMap<Name, Rc<str>>,
    /// The constructor of a class or data instance, or the selector of a newtype.
    companions: FxHashMap<Name, Rc<str>>,
    taken: FxHashSet<(Space, Rc<str>)>,
    numbers: FxHashMap<String, u32>,
}

fn is_symbol(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(character)
}

/// The letters and digits of any text, with its symbols spelled out.
fn identifier(text: &str, is_upper: bool) -> String {
    let is_invented = text.starts_with('$') && text[1..].starts_with(char::is_alphabetic);
    let (mut word, mut starts_part) = (String::new(), false);
    for character in text.chars().skip(usize::from(is_invented)) {
        if character.is_ascii_alphanumeric() || matches!(character, '_' | '\'') {
            word.push(if std::mem::take(&mut starts_part) { character.to_ascii_uppercase() } else { character });
            continue;
        }
        starts_part = true;
        if !(is_invented && matches!(character, '.' | ',')) {
            word.extend(SYMBOLS.split(' ').find_map(|symbol| symbol.strip_prefix(character)));
        }
    }
    match word.chars().next().filter(char::is_ascii_alphabetic) {
        Some(first) if is_upper => word.replace_range(..1, &first.to_ascii_uppercase().to_string()),
        Some(first) => word.replace_range(..1, &first.to_ascii_lowercase().to_string()),
        None if word == "_" => word = (if is_upper { "X" } else { "x" }).to_string(),
        None => word.insert(0, if is_upper { 'X' } else { 'x' }),
    }
    word
}

fn is_reserved(text: &str) -> bool {
    RESERVED.split(' ').any(|word| word == text) || text.starts_with("--")
}

/// The primitive that a binding merely names.
pub fn alias(checked: &Checked, name: Name) -> Option<Primitive> {
    let body = &checked.binding(name)?.body;
    if let TermNode::Primitive(primitive) = body.terms[body.root] { Some(primitive) } else { None }
}

/// Whether Haskell or the support code has this type or constructor already.
pub fn is_built_in(names: &syntax::Names, name: Name) -> bool {
    let qualified = names.qualified(name);
    names.text(qualified.module) == BUILTIN_MODULE
        && qualified.namespace != Namespace::Value
        && name.tuple_arity() != Some(1)
        && !name.is_constraint_tuple()
}

impl Names {
    /// Earlier names have the first choice.
    pub fn choose(order: &[Name], core: &syntax::Names, checked: &Checked, support: &Support) -> Names {
        let mut names = Names::default();
        for word in support.words().chain(IMPORTED_TYPES.split(' ')).chain(["False", "True"]) {
            names.taken.extend([(Space::Types, word.into()), (Space::Terms, word.into())]);
        }
        let declared = || {
            order.iter().copied().filter(|&name| {
                !is_built_in(core, name) && core.as_literal(name).is_none() && alias(checked, name).is_none()
            })
        };
        let instances: FxHashSet<Name> = checked.instances().iter().copied().collect();
        for name in declared() {
            let qualified = core.qualified(name);
            let text = core.text(qualified.text);
            let chosen = match qualified.namespace {
                Namespace::Type => names.fresh(Space::Types, &identifier(text, true), true),
                Namespace::Constructor => names.fresh(Space::Terms, text, true),
                Namespace::Value if instances.contains(&name) => {
                    names.fresh(Space::Terms, &format!("instance{}", identifier(text, true)), false)
                }
                Namespace::Value => names.fresh(Space::Terms, text, false),
                Namespace::Axiom => continue,
            };
            names.chosen.insert(name, chosen);
        }
        for name in declared() {
            let word = identifier(core.text(core.qualified(name).text), true);
            let companion = match checked.declaration(name).map(|declaration| &declaration.definition) {
                Some(Definition::Class(_)) => names.fresh(Space::Terms, &format!("Make{word}"), true),
                Some(Definition::Newtype { .. }) => names.fresh(Space::Terms, &format!("unwrap{word}"), false),
                None if checked.axiom(name).is_some() => names.fresh(Space::Terms, &format!("Make{word}"), true),
                _ => continue,
            };
            names.companions.insert(name, companion);
        }
        names
    }

    fn fresh(&mut self, space: Space, text: &str, is_upper: bool) -> Rc<str> {
        let is_operator = !text.is_empty() && text.chars().all(is_symbol) && text.starts_with(':') == is_upper;
        let stem = identifier(text, is_upper);
        let mut candidate = if is_operator && !is_reserved(text) { format!("({text})") } else { stem.clone() };
        while is_reserved(&candidate) || !self.taken.insert((space, candidate.as_str().into())) {
            let number = self.numbers.entry(stem.clone()).or_default();
            *number += 1;
            candidate = format!("{stem}_{number}");
        }
        candidate.into()
    }

    pub fn companion(&self, name: Name) -> Rc<str> {
        self.companions[&name].clone()
    }
}

impl Emitter<'_> {
    /// In prefix form.
    pub fn name(&mut self, name: Name) -> Rc<str> {
        if let Some(primitive) = alias(self.checked, name) {
            return self.primitive(primitive);
        }
        if let Some(borrowed) = self.borrowed.names.get(&name) {
            self.support.demand("importLiterals");
            return self.support.demand(borrowed).into();
        }
        if let Some(chosen) = self.names.chosen.get(&name) {
            return chosen.clone();
        }
        let text = match name {
            Name::ARROW => "(->)",
            Name::LIST => "[]",
            Name::CONS => "(:)",
            Name::EQUAL => "Equal",
            Name::HETERO_EQUAL => "HeteroEqual",
            Name::COERCIBLE => "Coerces",
            Name::MK_COERCIBLE => "MkCoerces",
            _ => self.core_names.text(self.core_names.qualified(name).text),
        };
        self.support.demand(text).into()
    }
}

/// The local names of one declaration. None hides another, since a Haskell `let` is always recursive.
#[derive(Default)]
pub struct Scope {
    pub type_vars: FxHashMap<TypeVar, Rc<str>>,
    /// The binders of de Bruijn indices, outermost first.
    pub indices: Vec<Rc<str>>,
    taken: FxHashSet<(Space, Rc<str>)>,
    numbers: FxHashMap<String, u32>,
    undo: Vec<((Space, Rc<str>), String, u32)>,
}

impl Scope {
    pub fn mark(&self) -> (usize, usize) {
        (self.undo.len(), self.indices.len())
    }

    pub fn restore(&mut self, (undo, indices): (usize, usize)) {
        self.indices.truncate(indices);
        for (key, stem, number) in self.undo.drain(undo..).rev() {
            self.taken.remove(&key);
            self.numbers.insert(stem, number);
        }
    }

    pub fn fresh_type(&mut self, hint: &str) -> Rc<str> {
        self.fresh(Space::Types, hint, |_| false)
    }

    pub fn fresh_value(&mut self, hint: &str, globals: &Names) -> Rc<str> {
        self.fresh(Space::Terms, hint, |key| globals.taken.contains(key))
    }

    fn fresh(&mut self, space: Space, hint: &str, is_global: impl Fn(&(Space, Rc<str>)) -> bool) -> Rc<str> {
        let stem = identifier(hint, false);
        let number = self.numbers.entry(stem.clone()).or_default();
        let (before, mut key) = (*number, (space, Rc::from(stem.as_str())));
        while is_reserved(&key.1) || is_global(&key) || !self.taken.insert(key.clone()) {
            *number += 1;
            key.1 = format!("{stem}{number}").into();
        }
        self.undo.push((key.clone(), stem, before));
        key.1
    }
}
