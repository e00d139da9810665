//! Core as a paper would write it: what carries meaning, and nothing that a reader infers at a glance.
//!
//! Invariant: a cast is left out only if its coercion is reflexive by its very form, or if [`Hide`] asks for it.
//! So whatever else is dropped, such as a type argument or a dictionary, must hold no cast.
//!
//! The text cannot be read back. `docs/viewing-core.md` lists the notation.

mod application;
mod arguments;
mod binders;
mod coercion;
mod declaration;
mod kinds;
mod names;
mod term;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::names::Inventions;
use super::coercion::Part;
use super::layout::Writer;
use super::{Hide, Notation, Printer};
use crate::syntax::{CoercionVar, Name, Symbol, Term, Type, TypeNode, TypeVar, Var, Variable};
use crate::text::head;

/// What is known of the declaration in hand.
#[derive(Default)]
pub(super) struct Survey {
    /// Names that take the place of the elaborator's.
    pub hints: FxHashMap<Variable, String>,
    /// The variable that holds a coercion's box, whose name it goes by. `None` if that is not always the same.
    boxes: FxHashMap<CoercionVar, Option<Var>>,
    /// Whether dictionaries of this name are at more than one type, or else that type.
    dictionary_types: FxHashMap<Symbol, Option<Type>>,
    /// The type variables that the text has shown so far.
    mentioned: FxHashSet<TypeVar>,
    /// The ids of the kind variables that are bound without a word.
    silent: FxHashSet<u32>,
    reflexive: FxHashMap<Part, bool>,
    instance: Option<Instance>,
}

struct Instance {
    name: Name,
    context: Vec<Var>,
    dictionary: Term,
}

/// What a variable or an argument looks like. A boxed equality looks like its coercion.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Type,
    Coercion,
    Dictionary,
    Value,
}

impl Printer<'_> {
    pub(super) fn is_paper(&self) -> bool {
        self.options.notation == Notation::Paper
    }

    /// Whether the program defines it, and not the library.
    fn is_users(&self, name: Name) -> bool {
        let module = self.names.qualified(name).module;
        self.library.environment.modules().iter().any(|it| it.name == module)
    }

    fn text_of(&self, name: Name) -> &str {
        self.names.text(self.names.qualified(name).text)
    }

    fn sort_of_type(&self, ty: Type) -> Sort {
        let conclusion = head::conclusion(&self.types, ty);
        match head::constructor(&self.types, conclusion) {
            Some(Name::EQUAL | Name::HETERO_EQUAL | Name::COERCIBLE) => Sort::Coercion,
            _ if matches!(self.types.node(conclusion), TypeNode::Equality(..)) => Sort::Coercion,
            _ if self.facts.is_constraint(&self.types, conclusion) => Sort::Dictionary,
            _ => Sort::Value,
        }
    }
}

impl Writer<'_, '_, '_> {
    fn hides(&self, sort: Sort) -> bool {
        self.printer.options.hide.intersects(match sort {
            Sort::Type => Hide::TYPES,
            Sort::Coercion => Hide::COERCIONS,
            Sort::Dictionary => Hide::DICTIONARIES,
            Sort::Value => Hide::empty(),
        })
    }

    fn sort_of_variable(&self, variable: Variable) -> Sort {
        match variable {
            Variable::Type(_) => Sort::Type,
            Variable::Coercion(_) => Sort::Coercion,
            Variable::Value(_) => self.binder_of(variable).map_or(Sort::Value, |it| self.printer.sort_of_type(it.ty)),
        }
    }

    pub fn looks_like_coercion(&self, variable: Variable) -> bool {
        self.printer.is_paper() && self.sort_of_variable(variable) == Sort::Coercion
    }
}
