//! A name, as written, means nothing, several things, or the wrong sort of thing.

use super::{Listed, Origin};
use crate::names::{Fixity, Name, Namespace};
use crate::span::Span;
use crate::surface::Path;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum LookupFault {
    NotInScope {
        path: Path,
        wanted: Wanted,
        advice: Option<Advice>,
    },
    TypeAsValue {
        path: Path,
        advice: Option<Advice>,
    },
    TypeVariableAsValue(Symbol),
    /// Each meaning, with the qualifier that would choose it.
    Ambiguous {
        path: Path,
        meanings: Vec<(Symbol, Origin)>,
    },
    /// The meanings are from one module, and some are fields.
    AmbiguousField {
        path: Path,
        wanted: Wanted,
        meanings: Vec<Name>,
    },
    Unpromotable {
        path: Path,
        found: Name,
    },

    HiddenMethod {
        class: Name,
        method: Symbol,
    },
    NotAMethod {
        class: Name,
        text: Symbol,
        meant: Option<Symbol>,
    },

    NotAField {
        path: Path,
        found: Name,
    },
    NoSuchField {
        owner: Name,
        path: Path,
    },
    NoCommonConstructor {
        fields: Vec<Name>,
    },
    RepeatedField {
        text: Symbol,
        first: Span,
    },
    WildcardWithoutFields {
        owner: Name,
    },

    CannotMix(OperatorUse, OperatorUse),
    MustBindTighter {
        inner: OperatorUse,
        outer: OperatorUse,
    },
}

/// What a place in the syntax calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Variable,
    Field,
    Constructor,
    Type,
}

impl Wanted {
    pub fn namespace(self) -> Namespace {
        if self == Wanted::Type { Namespace::Type } else { Namespace::Value }
    }
}

/// What the writer of an unknown name may have meant.
#[derive(Debug, PartialEq)]
pub enum Advice {
    /// The plain spelling of a typographic character.
    Retype(&'static str),
    Respell(Symbol),
    /// It is in scope under this qualifier.
    Qualify(Symbol),
    UnknownQualifier(Symbol),
    LeftOutOfImport {
        module: Symbol,
        entry: Listed,
    },
    /// A module of the library exports it. The import can go `above` an item, and the name may also be a slip.
    Import {
        module: String,
        entry: Listed,
        above: Option<Span>,
        meant: Option<Symbol>,
    },
    UseConstructor(Name),
    /// It is a field without a selector.
    NoSelector,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OperatorUse {
    /// `None` is prefix minus.
    pub text: Option<Symbol>,
    pub fixity: Fixity,
}
