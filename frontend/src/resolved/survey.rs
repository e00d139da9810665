//! Every name of a module with what it means, for an editor.

use rustc_hash::FxHashSet;

use super::{Local, TypeVar};
use crate::names::Name;
use crate::span::{FileId, Span};
use crate::symbol::Symbol;

/// What an editor asks of the resolver.
#[derive(Clone, Debug, Default)]
pub struct Inquiry {
    pub cursor: Option<Cursor>,
}

/// A name that is being written.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub offset: u32,
    pub qualifier: Option<String>,
    /// What it starts with, in either case.
    pub prefix: String,
}

#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// In no order. Those that a notation implies are among them, at its place, and some come twice.
    pub mentions: Vec<Mention>,
    /// The fields that stand for a variable too, as in `K {x}`.
    pub puns: FxHashSet<Span>,
    /// What could stand at the cursor, locals first.
    pub candidates: Vec<Target>,
    pub expected: Expected,
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// It may cover a qualifier, brackets or backquotes. For a field that `..` stands for, it is those dots.
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Global(Name),
    Local(Local),
    TypeVar(TypeVar),
    /// A qualifier has no file.
    Module(Symbol, Option<FileId>),
}

/// What belongs at the cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Expected {
    #[default]
    Anything,
    Term,
    Pattern,
    Type,
    /// An entry of an import list.
    Import,
}
