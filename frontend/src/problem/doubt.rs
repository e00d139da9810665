//! What is doubtful in a module, though not wrong.

use super::Origin;
use crate::names::{Name, Notice};
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum TextDoubt {
    UnknownFlag,
    Tabs { count: usize },
}

#[derive(Debug, PartialEq)]
pub enum Doubt {
    Shadows {
        text: Symbol,
        is_type: bool,
        outer: Origin,
    },
    /// `may_rename` if an underscore can go before it.
    UnusedVariable {
        text: Symbol,
        binder: Binder,
        may_rename: bool,
    },
    /// With one of its uses, all of which are in definitions that are unused too.
    UnusedBinding {
        text: Symbol,
        idle_use: Option<Span>,
    },
    UnusedEntity {
        name: Name,
        idle_use: Option<Span>,
    },
    BindsNothing,
    UnusedWildcard,
    RedundantWildcard,
    /// `rival` is another import, which supplies a name that this one would.
    UnusedImport {
        module: Symbol,
        rival: Option<Symbol>,
        may_remove: bool,
    },
    /// `removals` take them all out of the list, or else are empty.
    UnusedItems {
        module: Symbol,
        items: Vec<(Name, Span)>,
        rival: Option<Symbol>,
        removals: Vec<Span>,
    },
    HidesNothing {
        module: Symbol,
        text: Symbol,
    },
    /// `T(..)`
    NoMembers {
        name: Name,
        is_export: bool,
    },
    ExportsNothing(Symbol),
    ExportedTwice {
        text: Symbol,
        first: Span,
    },
    /// The use of a name, or the import of a module.
    Noticed {
        text: Symbol,
        notice: Notice,
    },
    /// `method` should be `other`, or if it `is_reversed` the other way round.
    Noncanonical {
        method: Name,
        other: &'static str,
        is_monad: bool,
        is_reversed: bool,
    },
    Star,
    EqualityOutOfScope,
    EqualityWithoutOperators,
}

/// What binds a variable that has no definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    Pattern,
    /// A statement of `rec` or `mdo`.
    Recursive,
    TypePattern,
    Forall,
    /// The left side of a family's equation.
    Equation,
}
