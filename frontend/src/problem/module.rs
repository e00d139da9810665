//! Faults in what a module imports and exports.

use crate::names::Name;
use crate::packages::Absence;
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum ModuleFault {
    /// `meant` is a module of the library with nearly that name.
    Absent {
        module: Symbol,
        absence: Absence,
        meant: Option<String>,
    },
    /// A module that comes with GHC.
    UnsupportedModule(Symbol),
    /// A name that only GHC's version of the module exports.
    UnsupportedExport {
        module: Symbol,
        text: Symbol,
    },
    /// `namesake` is what the module exports with this spelling in the other namespace.
    NotExported {
        module: Symbol,
        text: Symbol,
        namesake: Option<Listed>,
        meant: Option<Symbol>,
    },
    MemberNotExported {
        module: Symbol,
        text: Symbol,
        parent: Name,
        meant: Option<Symbol>,
    },

    ConflictingExports {
        text: Symbol,
        origin: Origin,
        first: Span,
        first_origin: Origin,
        are_fields: bool,
    },
    NotImported(Symbol),
    CannotBundle {
        parent: Name,
        synonym: Symbol,
    },
    NotAMember {
        text: Symbol,
        parent: Name,
        actual: Option<Name>,
    },

    NoMain {
        has_header: bool,
    },
    MainNotExported,
}

/// An entity as a module exports it: `parent` is the `T` whose `T(..)` includes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Listed {
    pub name: Name,
    pub parent: Option<Name>,
}

/// How an entity came into scope.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Defined(Span),
    Imported(Symbol),
}
