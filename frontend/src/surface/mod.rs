//! Surface syntax: a module as it is written, before any name is looked up.
//!
//! Operator chains are flat, because grouping them needs fixities. The parser has already reported
//! every form that is switched off or left out, unless that depends on a name or on the dialect:
//! signatures and type arguments in patterns, result signatures, `@k` binders, and data
//! constructors used as types without a tick. No tuple is wider than [`crate::names::LARGEST_TUPLE`].

mod declaration;
mod expression;
mod line;
mod pragma;
mod types;

pub use declaration::*;
pub use expression::*;
pub use line::{Line, Phrase};
pub use pragma::*;
pub use types::*;

pub use crate::resolved::{
    BinderStyle, ConstructorStyle, FieldMarks, Literal, Overlap, Role, RoleAnnotation, Strategy, TypeLiteral,
};

use crate::extension::Extensions;
use crate::names::Notice;
use crate::span::Span;
use crate::symbol::Symbol;
use crate::warning::Warnings;

/// An unqualified name. An operator's text has no parentheses, though its span may cover them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identifier {
    pub text: Symbol,
    pub span: Span,
}

/// `x`, `M.x` or `M.+`. The list constructor is the unqualified `:`, and equality is `~`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
}

impl Path {
    /// The name without its qualifier.
    pub fn identifier(self) -> Identifier {
        Identifier { text: self.text, span: self.span }
    }
}

#[derive(Debug)]
pub struct Module {
    pub is_boot: bool,
    pub extensions: Extensions,
    pub warnings: Warnings,
    /// A file without a header is `module Main (main) where`.
    pub header: Option<Header>,
    /// The header, or the first token of a file that has none.
    pub span: Span,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
    /// Present if it uses something unsupported. It then has gaps, and is good only for finding what else is.
    pub gaps: Option<Gaps>,
}

/// What is known of the parts of a module that were passed over.
#[derive(Debug)]
pub struct Gaps {
    /// Every name in them, and so every name that they may define.
    pub names: Vec<Symbol>,
}

#[derive(Clone, Debug)]
pub struct Header {
    pub name: Identifier,
    pub exports: Option<Vec<Export>>,
    /// The warnings of the exports that have one, by their positions in the list.
    pub warnings: Vec<(usize, Notice)>,
    /// That of the whole module.
    pub notice: Option<Notice>,
}

#[derive(Clone, Debug)]
pub enum Export {
    Item(Item),
    /// `module M`
    Module(Identifier),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub span: Span,
    /// Whether `{-# SOURCE #-}` asks for the boot file.
    pub is_source: bool,
    /// The `"p"` of `import "p" M`.
    pub package: Option<Identifier>,
    pub module: Identifier,
    pub qualified: bool,
    pub alias: Option<Identifier>,
    pub hiding: bool,
    pub items: Option<Vec<Item>>,
}

/// An entry of an import or export list. In an import list its name has no qualifier.
#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub sort: ItemSort,
    pub name: Path,
    pub members: Option<Members>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemSort {
    /// `f` or `(+)`
    Variable,
    /// `T`, `(:+:)` or `type (+)`. After `hiding`, a bare `T` also means the data constructor.
    Type,
    /// `pattern P`
    Pattern,
}

/// `(..)`, `(A, b)`, or in an export list `(.., P)`.
#[derive(Clone, Debug)]
pub struct Members {
    pub all: bool,
    pub named: Vec<Member>,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub name: Path,
    /// Written with `type` before it.
    pub is_type: bool,
}
