//! Dictionaries are written out where they are used. A part that is needed twice, or by itself, gets a `let`.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::names::KERNEL_MODULE;
use skolem_frontend::resolved;
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Lowerer;
use crate::constraint::Unpacking;
use crate::context::box_constructor;
use crate::ir::{ScopeId, Term, TermNode};
use crate::ty::Ty;

impl Lowerer<'_, '_> {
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

    /// Under a lambda, evidence is another goal's, and shares nothing with what is around it.
    pub fn under_lambda(&mut self, body: Term) -> fc::Term {
        let shared = self.scope.shared_evidence.take();
        let body = self.term(body);
        self.scope.shared_evidence = shared;
        body
    }

    /// `IP (pushCallSite "f" "Main" "Main.hs:1:2" (ip outer))`
    pub fn call_site(&mut self, predicate: Ty, function: resolved::Var, span: Span, mut outer: Term) -> fc::TermNode {
        let Some((class, arguments)) = self.types.split_con(predicate) else {
            unreachable!("a call stack is a class constraint")
        };
        let method = self.name(self.env.class(class).methods[0].name);
        while let TermNode::Solved(inner) = *self.ir.node(outer) {
            outer = inner;
        }
        let stack = if let TermNode::Dictionary(_, fields) = self.ir.node(outer) {
            self.term(fields[0].1)
        } else {
            let selector = self.add(fc::TermNode::Method(method));
            let selector = arguments.iter().fold(selector, |function, &argument| {
                let argument = self.plain_type(argument);
                self.add(fc::TermNode::ApplyType(function, argument))
            });
            let outer = self.term(outer);
            self.add(fc::TermNode::Apply(selector, outer))
        };
        let push = self.store.names.name(fc::Namespace::Value, KERNEL_MODULE, "pushCallSite");
        let push = self.add(fc::TermNode::Global(push));
        let texts =
            [self.facts.var_text(function), self.names.symbols.text(self.facts.module.name), &(self.locate)(span)]
                .map(|text| self.string(text));
        let pushed = texts
            .into_iter()
            .chain([stack])
            .fold(push, |function, argument| self.add(fc::TermNode::Apply(function, argument)));
        fc::TermNode::Dictionary { ty: self.ty(predicate), fields: Box::new([(method, pushed)]) }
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
        for &Unpacking { variable, predicate, evidence } in self.scopes[scope].unpackings.iter().rev() {
            let Some(&var) = self.scope.coercion_vars.get(&variable) else { continue };
            let Some(name) = self.types.head_con(predicate).map(box_constructor) else { continue };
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
