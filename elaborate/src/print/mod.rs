//! Types as Haskell text, for messages and for answers.

mod prompt;

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use skolem_frontend::names::{Name, Namespace};

use crate::context::{Context, is_operator};
use crate::env::Special;
use crate::ty::{Meta, Node, Provenance, Ty, Variable, Visibility};

pub use prompt::Spelling;

/// A type with more nodes than this is cut short with `...`.
const LARGEST_SHOWN: u32 = 120;
const LARGEST_SHOWN_WHOLE: u32 = 10_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Top,
    BeforeArrow,
    Operand,
    Argument,
}

/// A variable that was given a prime, because its name was taken.
pub struct Renaming {
    pub variable: Ty,
    pub shown: String,
    pub own_name: String,
    /// The variable that has the name, unless a `forall` binds it.
    pub namesake: Option<Ty>,
}

/// Prints the types of one message, so that different variables get different names throughout.
pub struct Printer<'e, 'a> {
    context: &'e Context<'a>,
    named: FxHashMap<Ty, String>,
    substituted: Option<(Ty, Ty)>,
    bound: Vec<String>,
    budget: u32,
    renamings: Option<&'e RefCell<Vec<Renaming>>>,
    spelling: Option<&'e dyn Spelling>,
}

fn enclose(text: String, needed: bool) -> String {
    if needed { format!("({text})") } else { text }
}

impl<'e, 'a> Printer<'e, 'a> {
    pub fn new(context: &'e Context<'a>) -> Self {
        Printer {
            context,
            named: FxHashMap::default(),
            substituted: None,
            bound: Vec::new(),
            budget: 0,
            renamings: None,
            spelling: None,
        }
    }

    /// Lists each variable that gets a prime, so that the message can say what it is.
    pub fn noting(self, renamings: &'e RefCell<Vec<Renaming>>) -> Self {
        Printer { renamings: Some(renamings), ..self }
    }

    /// From now on, shows the variable by this name.
    pub fn call(&mut self, variable: Ty, name: String) {
        self.named.insert(variable, name);
    }

    pub fn show(&mut self, ty: Ty) -> String {
        self.budget = LARGEST_SHOWN;
        self.at(Place::Top, ty)
    }

    /// In brackets, unless it is one word.
    pub fn show_argument(&mut self, ty: Ty) -> String {
        self.budget = LARGEST_SHOWN;
        self.at(Place::Argument, ty)
    }

    /// For a reader who asked for the type. Only one that sharing has made huge is cut short.
    pub fn show_whole(&mut self, ty: Ty) -> String {
        self.budget = LARGEST_SHOWN_WHOLE;
        self.at(Place::Top, ty)
    }

    /// The type as a signature would give it, without its outermost `forall`.
    pub fn show_signature(&mut self, ty: Ty) -> String {
        let (variables, body) = self.context.types.split_foralls(ty);
        for variable in &variables {
            self.bound.push(self.unused(self.context.store.names.text(variable.name).to_string()));
        }
        let text = self.show(body);
        self.bound.clear();
        text
    }

    /// From now on, shows `ty` in the place of `variable`, which it must not mention.
    pub fn substitute(&mut self, variable: Ty, ty: Ty) {
        self.substituted = Some((variable, ty));
    }

    fn at(&mut self, place: Place, ty: Ty) -> String {
        let Some(budget) = self.budget.checked_sub(1) else { return "...".into() };
        self.budget = budget;
        let types = &self.context.types;
        let ty = types.follow(ty);
        let ty = self.substituted.filter(|pair| pair.0 == ty).map_or(ty, |pair| types.follow(pair.1));
        match types.node(ty) {
            Node::App(..)
                if let Some((sort, representation)) = types.split_sort(ty)
                    && types.same(representation, Ty::LIFTED_REP) =>
            {
                let word = if self.spelling.is_some_and(|it| it.has_star()) { "*" } else { "Type" };
                if sort == Ty::TYPE { word } else { "Constraint" }.into()
            }
            Node::App(..) if types.same(ty, Ty::LIFTED_REP) => "LiftedRep".into(),
            Node::Synonym(shown, expansion) if types.skolem(shown).is_some() && !types.is_meta(expansion) => {
                self.at(place, expansion)
            }
            Node::Synonym(_, expansion) if self.spelling.is_some() && types.same(expansion, Ty::TYPE) => {
                self.at(place, Ty::TYPE)
            }
            Node::Synonym(shown, _) | Node::Family(shown) => self.at(place, shown),
            Node::Meta(_) | Node::Skolem(_) => match types.skolem(ty).map(|skolem| skolem.provenance) {
                Some(Provenance::Hides(call)) => self.at(place, call),
                Some(Provenance::Drafted(_)) => self.application(place, ty),
                _ => self.variable(ty),
            },
            Node::Bound(index) => self.bound.iter().rev().nth(index as usize).cloned().unwrap_or_else(|| "_".into()),
            Node::Error => "_".into(),
            Node::Fun(argument, result) => self.function(place, argument, result),
            Node::Qualified(..) => {
                let (context, body) = types.split_context(ty);
                let context = self.constraints(&context);
                enclose(format!("{context} => {}", self.at(Place::Top, body)), place > Place::Top)
            }
            Node::Forall(..) => enclose(self.forall(ty), place > Place::Top),
            Node::Con(_) | Node::App(..) => self.application(place, ty),
        }
    }

    fn function(&mut self, place: Place, argument: Ty, result: Ty) -> String {
        let text = format!("{} -> {}", self.at(Place::BeforeArrow, argument), self.at(Place::Top, result));
        enclose(text, place > Place::Top)
    }

    /// An unknown is `_a`. A second variable of the same name gets a prime.
    fn variable(&mut self, ty: Ty) -> String {
        if let Some(name) = self.named.get(&ty) {
            return name.clone();
        }
        let (types, symbols) = (&self.context.types, &self.context.store.names);
        let name = match (types.skolem(ty), types.meta(ty)) {
            (Some(skolem), _) => symbols.text(skolem.variable.name).to_string(),
            (_, Some(&Meta { name: Some(name), variable_only: true, .. })) => symbols.text(name).to_string(),
            (_, meta) => format!("_{}", meta.and_then(|meta| meta.name).map_or("t", |name| symbols.text(name))),
        };
        let shown = self.unused(name.clone());
        if let Some(renamings) = self.renamings.filter(|_| shown != name) {
            let namesake = self.named.iter().find(|(_, taken)| **taken == name).map(|(&other, _)| other);
            renamings.borrow_mut().push(Renaming { variable: ty, shown: shown.clone(), own_name: name, namesake });
        }
        self.named.insert(ty, shown.clone());
        shown
    }

    fn unused(&self, mut name: String) -> String {
        while self.named.values().chain(&self.bound).any(|taken| *taken == name) {
            name.push('\'');
        }
        name
    }

    fn forall(&mut self, mut ty: Ty) -> String {
        let types = &self.context.types;
        let outer = self.bound.len();
        let mut text = "forall".to_string();
        let mut first: Option<Variable> = None;
        while let Node::Forall(variable, body) = types.node(types.follow(ty))
            && first.get_or_insert(variable).is_like(variable)
        {
            let name = self.unused(self.context.store.names.text(variable.name).to_string());
            let is_plain = types.same(variable.kind, Ty::TYPE);
            let binder =
                if is_plain { name.clone() } else { format!("{name} :: {}", self.at(Place::Top, variable.kind)) };
            text += &match variable.visibility {
                Visibility::Inferred => format!(" {{{binder}}}"),
                _ => format!(" {}", enclose(binder, !is_plain)),
            };
            self.bound.push(name);
            ty = body;
        }
        text += if first.is_some_and(|first| first.visibility == Visibility::Required) { " -> " } else { ". " };
        text += &self.at(Place::Top, ty);
        self.bound.truncate(outer);
        text
    }

    /// The head as written, and the arguments that would be written after it.
    fn written_spine(&self, ty: Ty) -> (Ty, Vec<Ty>) {
        let Context { types, env, .. } = self.context;
        let (mut head, mut arguments) = (types.follow(ty), Vec::new());
        while let Node::App(function, argument) = types.node(head) {
            arguments.push(argument);
            head = types.follow(function);
        }
        arguments.reverse();
        if let Node::Con(name) = types.node(head) {
            let promoted = || env.constructors.get(&name).map(|constructor| constructor.signature);
            let mut kind = env.types.get(&name).map(|declared| declared.kind).or_else(promoted).unwrap_or(Ty::ERROR);
            arguments.retain(|_| {
                let node = types.view(kind);
                if let Node::Fun(_, rest) | Node::Forall(_, rest) = node {
                    kind = rest;
                }
                !matches!(node, Node::Forall(variable, _) if variable.visibility != Visibility::Required)
            });
        }
        (head, arguments)
    }

    fn application(&mut self, place: Place, ty: Ty) -> String {
        let (head, arguments) = self.written_spine(ty);
        let function = match self.constructor_of(head) {
            Some(name) => {
                if let Some(text) = self.special_form(place, name, &arguments) {
                    return text;
                }
                let text = self.name(name);
                enclose(text, is_operator(self.context.name_text(name)))
            }
            None => self.at(Place::Operand, head),
        };
        let words = arguments.iter().fold(function, |text, &argument| text + " " + &self.at(Place::Argument, argument));
        enclose(words, place == Place::Argument && !arguments.is_empty())
    }

    fn constructor_of(&self, head: Ty) -> Option<Name> {
        match (self.context.types.node(head), self.context.types.skolem(head).map(|it| it.provenance)) {
            (Node::Con(name), _) | (_, Some(Provenance::Drafted(name))) => Some(name),
            _ => None,
        }
    }

    fn is_promoted(&self, name: Name) -> bool {
        !crate::env::is_invented(name) && self.context.names.entity(name).namespace == Namespace::Value
    }

    fn name(&self, name: Name) -> String {
        if let Some(spelling) = self.spelling.filter(|_| !crate::env::is_invented(name) && name > Name::FUN) {
            return spelling.spell(name);
        }
        let text = if name == Name::LIST { "[]" } else { self.context.name_text(name) };
        format!("{}{text}", if self.is_promoted(name) && name != Name::CONS { "'" } else { "" })
    }

    fn special_form(&mut self, place: Place, name: Name, arguments: &[Ty]) -> Option<String> {
        let text = self.context.name_text(name);
        let is_unboxed = |prefix| {
            self.context.module_of(name) == skolem_frontend::names::UNLIFTED_MODULE && text.starts_with(prefix)
        };
        let is_whole = self.context.env.types.get(&name).is_some_and(|declared| {
            declared.parameters.iter().filter(|it| it.visibility == Visibility::Required).count() == arguments.len()
        });
        let separator = [("Tuple", ", "), ("Solo", ", "), ("Unit", ", "), ("Sum", " | ")]
            .into_iter()
            .find(|it| is_whole && is_unboxed(it.0));
        Some(match *arguments {
            _ if let Some((_, separator)) = separator => {
                let parts: Vec<_> = arguments.iter().map(|&part| self.at(Place::Top, part)).collect();
                if parts.is_empty() { "(# #)".into() } else { format!("(# {} #)", parts.join(separator)) }
            }
            [parameter, ty]
                if self.context.env.special(name) == Some(Special::ImplicitParameter)
                    && let Some(parameter) = self.context.symbol_text(parameter) =>
            {
                enclose(format!("?{parameter} :: {}", self.at(Place::Top, ty)), place > Place::Top)
            }
            [first, rest]
                if name == Name::CONS
                    && let Some(elements) = self.elements(rest) =>
            {
                let parts: Vec<_> = [first].into_iter().chain(elements).map(|part| self.at(Place::Top, part)).collect();
                if self.spelling.is_some() && parts.len() > 1 {
                    return Some(format!("[{}]", parts.join(", ")));
                }
                format!("'[{}{}]", if parts[0].starts_with('\'') { " " } else { "" }, parts.join(", "))
            }
            [element] if name == Name::LIST => format!("[{}]", self.at(Place::Top, element)),
            [argument, result] if matches!(name, Name::ARROW | Name::FUN) => self.function(place, argument, result),
            _ if name.tuple_arity() == Some(arguments.len()) => {
                let parts: Vec<_> = arguments.iter().map(|&part| self.at(Place::Top, part)).collect();
                format!("{}({})", if self.is_promoted(name) { "'" } else { "" }, parts.join(", "))
            }
            [left, right] if is_operator(self.context.name_text(name)) => {
                let (left, right) = (self.at(Place::Operand, left), self.at(Place::Operand, right));
                enclose(
                    format!("{left} {} {right}", self.name(name)),
                    place >= if self.spelling.is_some() { Place::BeforeArrow } else { Place::Operand },
                )
            }
            _ => return None,
        })
    }

    /// The elements of a promoted list that is written out to its end.
    fn elements(&self, mut list: Ty) -> Option<Vec<Ty>> {
        let mut elements = Vec::new();
        loop {
            match self.context.types.split_con(list).filter(|_| elements.len() < self.budget as usize)? {
                (Name::NIL, _) => return Some(elements),
                (Name::CONS, parts) if parts.len() == 3 => {
                    elements.push(parts[1]);
                    list = parts[2];
                }
                _ => return None,
            }
        }
    }
}
