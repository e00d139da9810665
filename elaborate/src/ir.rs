//! What inference builds: explicitly typed terms, with unknowns in their types, holes for
//! evidence, and nested patterns. Terms and proofs may be shared.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::Literal;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role, Symbol};

use crate::solve::ScopeId;
use crate::ty::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProofId(pub u32);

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
}

#[derive(Clone, Copy)]
pub enum Selector {
    Nth(u32),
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
    ApplyType(Term, Ty),
    ApplyCoercion(Term, Role, Co),
    Cast(Term, Co),
    /// `\(x :: ty) -> x |> co`, which is what a newtype's constructor is.
    Coerce(Ty, Co),
    /// The type is that of the body.
    Let(Box<[Group]>, Term, Ty),
    Match(Box<Match>),
    /// Unpacks the equalities that the scope's dictionaries hold. The type is that of the body.
    Scope(ScopeId, Term, Ty),
    Dictionary(Ty, Box<[(fc::Name, Term)]>),
    TypeRepApply(Term, Term),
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
}

/// What happens when no row matches.
#[derive(Clone, Copy)]
pub enum Failure {
    /// The patterns at this place are not exhaustive. The text names the construct, and the symbol the function.
    Report(Span, &'static str, Option<Symbol>),
    Term(Term),
}

pub struct Row {
    /// One for each scrutinee.
    pub patterns: Vec<Pat>,
    pub bindings: Vec<Group>,
    pub branches: Vec<(Vec<Guard>, Term)>,
}

impl Row {
    pub fn plain(patterns: Vec<Pat>, body: Term) -> Row {
        Row { patterns, bindings: Vec::new(), branches: vec![(Vec::new(), body)] }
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
}

impl Pat {
    pub fn var(var: Var) -> Pat {
        Pat::Bind(var, Box::new(Pat::Wild))
    }

    pub fn cast(co: Co, to: Ty, pattern: Pat) -> Pat {
        if co.is_refl() { pattern } else { Pat::Cast(co, to, Box::new(pattern)) }
    }

    /// A constructor that brings nothing into scope but its fields.
    pub fn vanilla(name: Name, fields: Vec<(Ty, Pat)>) -> Pat {
        let (field_types, fields): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        Pat::Con(Box::new(ConPat {
            name,
            span: Span::NONE,
            matcher: None,
            existentials: Vec::new(),
            coercions: Vec::new(),
            dictionaries: Vec::new(),
            scope: None,
            aliases: Vec::new(),
            field_types,
            fields: fields.into_iter().enumerate().collect(),
        }))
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
    pub terms: Vec<(TermNode, Span)>,
    pub proofs: Vec<Proof>,
    pub vars: Vec<VarInfo>,
    /// The place that new terms get.
    pub span: Span,
}

impl Ir {
    pub fn new(span: Span) -> Ir {
        Ir { terms: Vec::new(), proofs: Vec::new(), vars: Vec::new(), span }
    }

    pub fn term(&mut self, node: TermNode) -> Term {
        self.terms.push((node, self.span));
        Term(self.terms.len() as u32 - 1)
    }

    pub fn node(&self, term: Term) -> &TermNode {
        &self.terms[term.0 as usize].0
    }

    pub fn hole(&mut self) -> Term {
        self.term(TermNode::Hole)
    }

    pub fn fill(&mut self, hole: Term, node: TermNode) {
        self.terms[hole.0 as usize].0 = node;
    }

    pub fn leaf(&mut self, node: fc::TermNode) -> Term {
        self.term(TermNode::Leaf(node))
    }

    pub fn string(&mut self, text: &str) -> Term {
        self.leaf(fc::TermNode::Literal(fc::Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn new_var(&mut self, name: Symbol, ty: Ty, span: Span) -> Var {
        self.vars.push(VarInfo { name, ty, span, global: None });
        Var(self.vars.len() as u32 - 1)
    }

    pub fn info(&self, var: Var) -> &VarInfo {
        &self.vars[var.0 as usize]
    }

    pub fn info_mut(&mut self, var: Var) -> &mut VarInfo {
        &mut self.vars[var.0 as usize]
    }

    pub fn var(&mut self, var: Var) -> Term {
        self.term(TermNode::Var(var))
    }

    pub fn apply(&mut self, function: Term, argument: Term) -> Term {
        match *self.node(function) {
            TermNode::Coerce(_, co) => self.cast(argument, co),
            // The constructor of a data instance is cast as a function; cast its result instead.
            TermNode::Cast(inner, Co::Proof(id))
                if let Proof::Fun(Co::Refl(_), result) = self.proofs[id.0 as usize] =>
            {
                let applied = self.apply(inner, argument);
                self.cast(applied, result)
            }
            _ => self.term(TermNode::Apply(function, argument)),
        }
    }

    /// Applies to types, then to terms.
    pub fn call(&mut self, function: Term, types: &[Ty], arguments: &[Term]) -> Term {
        let function = types.iter().fold(function, |function, &ty| self.term(TermNode::ApplyType(function, ty)));
        arguments.iter().fold(function, |function, &argument| self.apply(function, argument))
    }

    /// Abstracts over skolems, then over variables.
    pub fn abstraction(&mut self, skolems: &[Ty], vars: &[Var], body: Term) -> Term {
        let body = vars.iter().rev().fold(body, |body, &var| self.term(TermNode::Lambda(var, body)));
        skolems.iter().rev().fold(body, |body, &skolem| self.term(TermNode::TypeLambda(skolem, body)))
    }

    pub fn cast(&mut self, term: Term, co: Co) -> Term {
        if co.is_refl() { term } else { self.term(TermNode::Cast(term, co)) }
    }

    pub fn scoped(&mut self, scope: Option<ScopeId>, body: Term, ty: Ty) -> Term {
        scope.map_or(body, |scope| self.term(TermNode::Scope(scope, body, ty)))
    }

    pub fn let_in(&mut self, groups: Vec<Group>, body: Term, ty: Ty) -> Term {
        if groups.is_empty() { body } else { self.term(TermNode::Let(groups.into(), body, ty)) }
    }

    pub fn matching(&mut self, scrutinees: Vec<(Term, Ty)>, rows: Vec<Row>, result: Ty, failure: Failure) -> Term {
        self.term(TermNode::Match(Box::new(Match { scrutinees, rows, result, failure })))
    }

    pub fn proof_id(&mut self, proof: Proof) -> ProofId {
        self.proofs.push(proof);
        ProofId(self.proofs.len() as u32 - 1)
    }

    pub fn proof(&mut self, proof: Proof) -> Co {
        Co::Proof(self.proof_id(proof))
    }

    pub fn prove(&mut self, hole: ProofId, co: Co) {
        self.proofs[hole.0 as usize] = Proof::Solved(co);
    }

    pub fn sym(&mut self, co: Co) -> Co {
        match co {
            Co::Refl(_) => co,
            Co::Proof(id) => match self.proofs[id.0 as usize] {
                Proof::Sym(inner) => inner,
                _ => self.proof(Proof::Sym(co)),
            },
        }
    }

    pub fn trans(&mut self, first: Co, second: Co) -> Co {
        match (first, second) {
            (Co::Refl(_), only) | (only, Co::Refl(_)) => only,
            _ => self.proof(Proof::Trans(first, second)),
        }
    }

    /// From `left ~ a`, `a ~ b` and `right ~ b` to `left ~ right`.
    pub fn between(&mut self, left: Co, middle: Co, right: Co) -> Co {
        let back = self.sym(right);
        let rest = self.trans(middle, back);
        self.trans(left, rest)
    }

    /// Joins the proofs of the parts of `whole`, which stays as it is if they all do.
    pub fn congruence(&mut self, whole: Ty, parts: &[Co], join: impl FnOnce(&[Co]) -> Proof) -> Co {
        if parts.iter().all(|part| part.is_refl()) { Co::Refl(whole) } else { self.proof(join(parts)) }
    }
}
