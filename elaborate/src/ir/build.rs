//! Making terms and proofs.

use cranelift_entity::PrimaryMap;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Symbol};

use super::{Co, Failure, Group, Ir, Match, Proof, ProofId, Row, ScopeId, Term, TermNode, Var, VarInfo};
use crate::ty::Ty;

impl Ir {
    pub fn new(span: Span) -> Ir {
        Ir { terms: PrimaryMap::new(), proofs: PrimaryMap::new(), vars: PrimaryMap::new(), span }
    }

    /// Moves the terms and variables out, and keeps the proofs.
    pub fn take_terms(&mut self) -> Ir {
        Ir { terms: std::mem::take(&mut self.terms), vars: std::mem::take(&mut self.vars), ..Ir::new(self.span) }
    }

    pub fn term(&mut self, node: TermNode) -> Term {
        self.terms.push((node, self.span))
    }

    pub fn node(&self, term: Term) -> &TermNode {
        &self.terms[term].0
    }

    pub fn hole(&mut self) -> Term {
        self.term(TermNode::Hole)
    }

    pub fn fill(&mut self, hole: Term, node: TermNode) {
        self.terms[hole].0 = node;
    }

    pub fn leaf(&mut self, node: fc::TermNode) -> Term {
        self.term(TermNode::Leaf(node))
    }

    pub fn string(&mut self, text: &str) -> Term {
        self.leaf(fc::TermNode::Literal(fc::Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn new_var(&mut self, name: Symbol, ty: Ty, span: Span) -> Var {
        self.vars.push(VarInfo { name, ty, span, global: None })
    }

    pub fn info(&self, var: Var) -> &VarInfo {
        &self.vars[var]
    }

    pub fn info_mut(&mut self, var: Var) -> &mut VarInfo {
        &mut self.vars[var]
    }

    pub fn var(&mut self, var: Var) -> Term {
        self.term(TermNode::Var(var))
    }

    pub fn apply(&mut self, function: Term, argument: Term) -> Term {
        match *self.node(function) {
            TermNode::Coerce(_, co) => self.cast(argument, co),
            // The constructor of a data instance is cast as a function; cast its result instead.
            TermNode::Cast(inner, Co::Proof(id)) if let Proof::Fun(Co::Refl(_), result) = self.proofs[id] => {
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
        self.term(TermNode::Match(Box::new(Match { scrutinees, rows, result, failure, is_total: false })))
    }

    pub fn proof_id(&mut self, proof: Proof) -> ProofId {
        self.proofs.push(proof)
    }

    pub fn proof(&mut self, proof: Proof) -> Co {
        Co::Proof(self.proof_id(proof))
    }

    pub fn prove(&mut self, hole: ProofId, co: Co) {
        self.proofs[hole] = Proof::Solved(co);
    }

    pub fn sym(&mut self, co: Co) -> Co {
        match co {
            Co::Refl(_) => co,
            Co::Proof(id) => match self.proofs[id] {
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
