//! What inference builds: explicitly typed terms, with unknowns in their types, holes for
//! evidence, and nested patterns. Terms and proofs may be shared.

mod build;

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashSet;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Guarded, Literal};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role, Symbol};

use crate::env::Equation;
use crate::ty::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);
entity_impl!(Term);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(u32);
entity_impl!(Var);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProofId(u32);
entity_impl!(ProofId);

/// A part of the program in which more is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);
entity_impl!(ScopeId);

/// A coercion. A nominal one serves at any role; lowering inserts the `sub`.
#[derive(Clone, Copy, Debug)]
pub enum Co {
    Refl(Ty),
    Proof(ProofId),
}

impl Co {
    pub fn is_refl(self) -> bool {
        matches!(self, Co::Refl(_))
    }
}

#[derive(Clone)]
pub enum Proof {
    Hole,
    /// A filled hole.
    Solved(Co),
    /// Bound by a match.
    Variable(Role, Ty, Ty),
    Sym(Co),
    Trans(Co, Co),
    Phantom(Ty, Ty),
    Con(Role, Name, Box<[Co]>),
    App(Co, Co),
    Fun(Co, Co),
    Forall(Ty, Co),
    /// A part of a proof: which, its role, and its left side.
    Part(Selector, Co, Role, Ty),
    Newtype(Name, Box<[Ty]>),
    Axiom(Role, fc::Name, u32, Box<[Ty]>),
    /// A call of a built-in family, and its result.
    Builtin(Ty, Ty),
    /// From an equality between two types to one between their kinds.
    Kind(Co),
    Unsafe(Ty, Ty),
    /// Stands for the goal at this place, which is false. A term that needs it raises an exception instead.
    Deferred(Span, Ty, Ty),
}

#[derive(Clone, Copy)]
pub enum Selector {
    Nth(u32),
    /// The argument of `(->) a`. Core does not count the representations before it.
    Domain,
    Left,
    Right,
}

pub struct VarInfo {
    pub name: Symbol,
    pub ty: Ty,
    pub span: Span,
    /// Its name in Core, if it is bound at top level.
    pub global: Option<fc::Name>,
}

pub enum TermNode {
    /// Not yet known, or faulty.
    Hole,
    /// A filled hole.
    Solved(Term),
    /// A dictionary from an instance with a context, which may be shared or cyclic; and its type.
    Evidence(Term, Ty),
    /// Raises the exception for the error at this place, and has this type.
    Deferred(Span, Ty),
    /// A term of this type that is given these proofs as arguments, of which some may be [`Proof::Deferred`].
    Provided(Box<[Co]>, Term, Ty),
    Var(Var),
    /// A Core term without parts.
    Leaf(fc::TermNode),
    /// A literal that needs no conversion if its type turns out to be a primitive one.
    Number {
        literal: Box<Literal>,
        negated: bool,
        ty: Ty,
        overloaded: Term,
    },
    Lambda(Var, Term),
    TypeLambda(Ty, Term),
    Apply(Term, Term),
    /// Evaluates the argument first if its type turns out to be unlifted. The types are the argument's and the result's.
    ApplyStrictly(Term, Term, Ty, Ty),
    ApplyType(Term, Ty),
    ApplyCoercion(Term, Role, Co),
    Cast(Term, Co),
    /// `\(x :: ty) -> x |> co`, which is what a newtype's constructor is.
    Coerce(Ty, Co),
    /// The type is that of the body.
    Let(Box<[Group]>, Term, Ty),
    Match(Box<Match>),
    /// A term of this type, from a proof that two different constructors are equal.
    Absurd(Co, Ty),
    /// A term of this type, from a variable of a type without constructors.
    EmptyCase(Var, Ty),
    /// Unpacks the equalities that the scope's dictionaries hold. The type is that of the body.
    Scope(ScopeId, Term, Ty),
    Dictionary(Ty, Box<[(fc::Name, Term)]>),
    TypeRepApply(Term, Term),
    /// The dictionary of this type for a call stack: a use of the variable, on top of another such dictionary.
    CallSite(Ty, skolem_frontend::resolved::Var, Span, Term),
}

#[derive(Default)]
pub struct Group {
    pub recursive: bool,
    pub members: Vec<(Var, Term)>,
    /// Members that are evaluated before the body.
    pub forced: Vec<Var>,
}

impl Group {
    pub fn single(var: Var, term: Term) -> Group {
        Group { members: vec![(var, term)], ..Group::default() }
    }
}

pub struct Match {
    pub scrutinees: Vec<(Term, Ty)>,
    pub rows: Vec<Row>,
    pub result: Ty,
    pub failure: Failure,
    /// Whether coverage has proved that some row always matches.
    pub is_total: bool,
}

/// What happens when no row matches.
#[derive(Clone, Copy)]
pub enum Failure {
    /// The patterns at this place are not exhaustive. The symbol names the function.
    Report(Span, Matcher, Option<Symbol>),
    Term(Term),
}

/// The construct that a match comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Matcher {
    Function,
    Case,
    Lambda,
    LambdaCase,
    MultiWayIf,
    /// Or a lazy pattern.
    PatternBinding,
    /// The right side of a pattern binding.
    Guards,
    RecordUpdate,
    /// One that cannot fail, such as an `if`.
    Implied,
}

pub struct Row {
    /// One for each scrutinee.
    pub patterns: Vec<Pat>,
    pub bindings: Vec<Group>,
    pub branches: Vec<(Vec<Guard>, Term)>,
    /// The clause that it is, if the source has one.
    pub span: Span,
    /// The guards of each branch, if they are written.
    pub guard_spans: Vec<Span>,
    /// The right side of each branch, if it is written.
    pub result_spans: smallvec::SmallVec<[Span; 1]>,
}

impl Row {
    pub fn plain(patterns: Vec<Pat>, body: Term) -> Row {
        Row { patterns, ..Row::of_branches(Vec::new(), vec![(Vec::new(), body)], &[]) }
    }

    /// Whether all its guards can fail.
    pub fn may_fall_through(&self) -> bool {
        !self.branches.iter().any(|(guards, _)| guards.iter().all(|guard| matches!(guard, Guard::Let(_))))
    }

    /// One without patterns.
    pub fn of_branches(bindings: Vec<Group>, branches: Vec<(Vec<Guard>, Term)>, written: &[Guarded]) -> Row {
        let guard_spans = written.iter().filter_map(Guarded::span_of_guards).collect();
        let result_spans = written.iter().map(|branch| branch.result.span).collect();
        Row { patterns: Vec::new(), bindings, branches, span: Span::NONE, guard_spans, result_spans }
    }
}

pub enum Guard {
    Test(Term),
    Match(Term, Ty, Pat),
    Let(Vec<Group>),
}

pub enum Pat {
    Wild,
    Bind(Var, Box<Pat>),
    /// Names for types, each a skolem with what it stands for.
    Aliases(Vec<(Ty, Ty)>, Box<Pat>),
    /// Casts the scrutinee to the type.
    Cast(Co, Ty, Box<Pat>),
    Force(Box<Pat>),
    /// Binds the scrutinee to the variable, and matches a term of this type in its place.
    View(Var, Term, Ty, Box<Pat>),
    /// Binds the scrutinee to the variable, and then more variables lazily.
    Let(Var, Vec<Group>),
    Char(u32),
    /// A whole number. Unless the type is `Int` or `Integer`, the other pattern is used.
    Number(num_bigint::BigInt, Ty, Box<Pat>),
    Con(Box<ConPat>),
}

pub struct ConPat {
    pub name: Name,
    pub span: Span,
    /// For a pattern synonym, its matcher applied to all before the scrutinee, but for the result type.
    pub matcher: Option<(Term, Vec<Term>)>,
    pub existentials: Vec<Ty>,
    pub coercions: Vec<ProofId>,
    pub dictionaries: Vec<Var>,
    pub scope: Option<ScopeId>,
    pub aliases: Vec<(Ty, Ty)>,
    pub field_types: Vec<Ty>,
    /// Positions of fields with their patterns, in the order of matching.
    pub fields: Vec<(usize, Pat)>,
    /// Rows of one pattern each, which show that another constructor cannot be in its place.
    pub impossible_siblings: Vec<Row>,
}

impl Pat {
    pub fn var(var: Var) -> Pat {
        Pat::Bind(var, Box::new(Pat::Wild))
    }

    /// Whether it is `_` or a variable.
    pub fn tests_nothing(&self) -> bool {
        match self {
            Pat::Bind(_, inner) => matches!(**inner, Pat::Wild),
            pattern => matches!(pattern, Pat::Wild),
        }
    }

    pub fn cast(co: Co, to: Ty, pattern: Pat) -> Pat {
        if co.is_refl() { pattern } else { Pat::Cast(co, to, Box::new(pattern)) }
    }

    pub fn aliased(aliases: Vec<(Ty, Ty)>, pattern: Pat) -> Pat {
        if aliases.is_empty() { pattern } else { Pat::Aliases(aliases, Box::new(pattern)) }
    }

    /// A constructor that brings nothing into scope but its fields.
    pub fn vanilla(name: Name, fields: Vec<(Ty, Pat)>) -> Pat {
        let (field_types, fields): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let mut pattern = Box::new(ConPat::new(name, Span::NONE, Vec::new()));
        (pattern.field_types, pattern.fields) = (field_types, fields.into_iter().enumerate().collect());
        Pat::Con(pattern)
    }
}

impl ConPat {
    /// One that has no evidence and no fields yet.
    pub fn new(name: Name, span: Span, existentials: Vec<Ty>) -> ConPat {
        let (matcher, coercions, dictionaries, scope, aliases, field_types, fields) = Default::default();
        let impossible_siblings = Vec::new();
        ConPat {
            name,
            span,
            matcher,
            existentials,
            coercions,
            dictionaries,
            scope,
            aliases,
            field_types,
            fields,
            impossible_siblings,
        }
    }
}

impl Drop for ConPat {
    /// A long list pattern nests as deep as it is long.
    fn drop(&mut self) {
        let fields = std::mem::take(&mut self.fields);
        fc::deeper(|| drop(fields));
    }
}

pub struct Ir {
    pub terms: PrimaryMap<Term, (TermNode, Span)>,
    pub proofs: PrimaryMap<ProofId, Proof>,
    pub vars: PrimaryMap<Var, VarInfo>,
    /// The place that new terms get.
    pub span: Span,
}

/// What becomes the Core module.
#[derive(Default)]
pub struct Output {
    pub types: Vec<(Name, Span)>,
    pub equations: Vec<Arc<Equation>>,
    pub bindings: Vec<(Var, Term)>,
    pub instances: FxHashSet<fc::Name>,
}
