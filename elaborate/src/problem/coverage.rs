//! Matches that lack a case, or have one too many.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::Literal;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Symbol;

use crate::ir::Matcher;

pub enum CoverageFault {
    Incomplete(Box<Incomplete>),
    /// No value gets this far. If the clause `evaluates` something that none before it does, it cannot just be deleted.
    Unreachable {
        is_guard: bool,
        evaluates: bool,
    },
}

pub struct Incomplete {
    pub matcher: Matcher,
    pub function: Option<Symbol>,
    /// Each is one pattern for each scrutinee, with every constructor before its fields.
    pub missing: Vec<Vec<Example>>,
    pub has_clauses: bool,
    pub has_guards: bool,
    /// Whether the check gave up, so that some of these may be covered after all.
    pub is_approximate: bool,
    /// After which the missing ones can be written, with the names that they need.
    pub last_clause: Option<Span>,
}

#[derive(Clone, PartialEq)]
pub enum Example {
    Any,
    /// With its number of fields.
    Constructor(Name, usize),
    Literal(Literal),
    AnyBut(Vec<Literal>),
}
