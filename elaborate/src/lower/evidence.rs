//! Dictionaries are written out where they are used. A part that is needed twice, or by itself, gets a `let`.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::syntax as fc;

use super::Lowerer;
use crate::ir::{ScopeId, Term, TermNode};
use crate::ty::Ty;

impl Lowerer<'_> {
    /// `node` is a [`TermNode::Evidence`] around `inner`.
    pub fn evidence(&mut self, node: Term, inner: Term) -> fc::Term {
        if let Some(shared) = &self.scope.shared_evidence {
            return match shared.get(&node) {
                Some(&var) => self.use_var(var),
                None => self.term(inner),
            };
        }
        let parts = self.shared_parts(node);
        let mut vars = FxHashMap::default();
        for &(part, _, ty) in &parts {
            let ty = self.ty(ty);
            vars.insert(part, self.invent_var("d", ty));
        }
        self.scope.shared_evidence = Some(vars.clone());
        let bindings: Box<[_]> = parts.iter().map(|&(part, inner, _)| (vars[&part], self.term(inner))).collect();
        let body = self.evidence(node, inner);
        self.scope.shared_evidence = None;
        if bindings.is_empty() { body } else { self.add(fc::TermNode::LetRec(bindings, body)) }
    }

    fn shared_parts(&self, root: Term) -> Vec<(Term, Term, Ty)> {
        let (mut seen, mut shared, mut pending) = (FxHashSet::default(), Vec::new(), vec![root]);
        while let Some(term) = pending.pop() {
            match *self.ir.node(term) {
                TermNode::Evidence(inner, _) if seen.insert(term) => pending.push(inner),
                TermNode::Evidence(inner, ty) if !shared.contains(&(term, inner, ty)) => shared.push((term, inner, ty)),
                TermNode::Solved(inner) | TermNode::ApplyType(inner, _) | TermNode::Cast(inner, _) => {
                    pending.push(inner)
                }
                TermNode::Apply(left, right) | TermNode::TypeRepApply(left, right) => pending.extend([left, right]),
                TermNode::Dictionary(_, ref fields) => pending.extend(fields.iter().map(|&(_, field)| field)),
                _ => {}
            }
        }
        shared
    }

    /// Opens, around a body, those boxed equalities of a scope that the body has used.
    pub fn unpack(&mut self, scope: ScopeId, mut body: fc::Term, result: fc::Type) -> fc::Term {
        for &(variable, evidence) in self.scopes[scope].unpackings.iter().rev() {
            let Some(&var) = self.scope.coercion_vars.get(&variable) else { continue };
            let is_nominal = matches!(self.ir.proofs[variable], crate::ir::Proof::Variable(fc::Role::Nominal, ..));
            let name = if is_nominal { fc::Name::MK_EQUAL } else { fc::Name::MK_COERCIBLE };
            let pattern = fc::Pattern::Constructor {
                name,
                existentials: Box::new([]),
                coercions: Box::new([var]),
                fields: Box::new([]),
            };
            let scrutinee = self.term(evidence);
            body = self.add(fc::TermNode::Case {
                scrutinee,
                result,
                alternatives: Box::new([fc::Alternative::new(pattern, body)]),
            });
        }
        body
    }
}
