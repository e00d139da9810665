//! Rewriting a type by the given equalities and the equations of families, with a proof.
//!
//! A type that nothing changes comes back as the very same [`Ty`].

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};
use smallvec::SmallVec;

use super::Solver;
use crate::constraint::{Origin, Reason};
use crate::context::{Overlap, Unifier};
use crate::env::{Equation, Features, Search};
use crate::ir::{Co, Proof};
use crate::problem::{Fault, Limit};
use crate::ty::{Flags, Node, Ty, Tys};

impl Solver<'_> {
    /// Counts a step of work on this type. Once there have been too many, the constraint is given up.
    pub(super) fn take_step(&mut self, ty: Ty) -> bool {
        if self.fuel == 1 && !self.is_supposing {
            let [last] = self.snapshot([ty]);
            self.context.report(self.origin.span, Limit::Steps { last });
        }
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    /// Counts the use of an equation or instance on this type.
    pub(super) fn go_deeper(&mut self, ty: Ty) -> bool {
        self.depth += 1;
        let limit = self.settings.reduction_depth;
        if self.depth > limit && self.fuel > 0 {
            self.fuel = 0;
            // One loop is met again at each use of a type that has it.
            let is_known = self.problems.iter().any(|it| matches!(it.fault, Fault::Limit(Limit::Depth { .. })));
            if !is_known && !self.is_supposing {
                let [reached] = self.snapshot([ty]);
                self.context.report(self.origin.span, Limit::Depth { limit, reached });
            }
        }
        self.take_step(ty)
    }

    /// Rewrites until the head is a constructor, or a variable or family call that nothing is known about.
    pub(super) fn head_normal(&mut self, mut ty: Ty) -> (Ty, Co) {
        let mut proof = Co::Refl(ty);
        loop {
            let head = self.types.expand(ty);
            let (next, step, is_final) = match self.types.node(head) {
                Node::Meta(_) | Node::Skolem(_) => match self.givens.rewrite_of(&self.types, head) {
                    Some((next, step)) => (next, step, false),
                    None => return (ty, proof),
                },
                Node::Family(_) => deeper(|| self.reduce(ty)),
                Node::App(function, argument) if self.types.head_con(function).is_none() => {
                    let (normal, step) = deeper(|| self.head_normal(function));
                    if normal == function {
                        return (ty, proof);
                    }
                    let parts = [step, Co::Refl(argument)];
                    let step = self.ir.congruence(ty, &parts, |parts| Proof::App(parts[0], parts[1]));
                    (self.types.app(normal, argument), step, true)
                }
                _ => return (ty, proof),
            };
            if !self.take_step(ty) {
                return (Ty::ERROR, proof);
            }
            (ty, proof) = (next, self.ir.trans(proof, step));
            if is_final {
                return (ty, proof);
            }
        }
    }

    /// One step on a family call, and whether the result is stuck.
    fn reduce(&mut self, call: Ty) -> (Ty, Co, bool) {
        let Some((family, arguments)) = self.types.split_family(call) else { return (call, Co::Refl(call), true) };
        // The arguments are left alone at first, for the sake of `If False Loop b`.
        if let Some((result, proof)) = self.use_equation(Role::Nominal, family, &arguments) {
            self.go_deeper(call);
            return (result, proof, false);
        }
        let (normal, to_normal) = self.rewrite_arguments(call, family, &arguments);
        let has_changed = normal != arguments;
        let call = if has_changed { self.types.family(family, &normal) } else { call };
        let given = self.givens.rewrite_of(&self.types, call);
        match given.or_else(|| has_changed.then(|| self.use_equation(Role::Nominal, family, &normal))?) {
            Some((result, proof)) => {
                self.go_deeper(call);
                (result, self.ir.trans(to_normal, proof), false)
            }
            None if self.types.has_error(call) => (Ty::ERROR, to_normal, true),
            None => (call, to_normal, true),
        }
    }

    /// The result of the equation that applies to a call, if one does.
    pub(super) fn use_equation(&mut self, role: Role, family: Name, arguments: &[Ty]) -> Option<(Ty, Co)> {
        if let Some(builtin) = self.env.builtin(family) {
            let (result, call) = (self.compute(builtin, arguments)?, self.types.family(family, arguments));
            return Some((result, self.ir.proof(Proof::Builtin(call, result))));
        }
        let (equation, values) = self.find_equation(family, arguments)?;
        let result = self.types.instantiate(equation.result, &values);
        Some((result, self.ir.proof(Proof::Axiom(role, equation.axiom, equation.branch, values.into()))))
    }

    /// The equation that applies to a call, with the values of its variables.
    pub fn find_equation(&mut self, family: Name, arguments: &[Ty]) -> Option<(Arc<Equation>, Vec<Ty>)> {
        let equations = self.env.equations.get(&family)?.clone();
        equations.search(&self.types, arguments, Search::Matching).find_map(|equation| {
            if equation.arguments.len() != arguments.len() || !self.sees(equation.span) {
                return None;
            }
            let slots = self.match_types(&equation.variables, &equation.arguments, arguments)?;
            let mut earlier = equation.conflicts.iter().map(|&branch| &equations[branch as usize]);
            let applies = earlier.all(|other| self.is_apart(other, arguments));
            applies.then(|| (equation.clone(), self.complete_match(&equation.variables, &slots)))
        })
    }

    /// Whether the equation can never apply to these arguments.
    pub(super) fn is_apart(&mut self, equation: &Equation, arguments: &[Ty]) -> bool {
        let values = self.fresh_instances(&equation.variables);
        let patterns = self.types.instantiate_all(&equation.arguments, &values);
        let arguments: Tys = arguments.iter().map(|&argument| self.reveal_hidden_calls(argument)).collect();
        self.unify_purely(&patterns, &arguments, Unifier::any_variable).overlap == Overlap::Apart
    }

    /// Rewrites outside any constraint, with fresh limits. One that is exceeded is reported at `span`.
    pub fn rewrite_at(&mut self, span: Span, ty: Ty) -> (Ty, Co) {
        self.attend(Origin::new(span, Reason::Expression), 0);
        self.rewrite(ty)
    }

    /// Rewrites everywhere in a type.
    pub(super) fn rewrite(&mut self, ty: Ty) -> (Ty, Co) {
        if !self.givens.has_rewrites() && !self.types.has_family(ty) {
            return (ty, Co::Refl(ty));
        }
        self.rewrite_part(ty)
    }

    fn rewrite_part(&mut self, ty: Ty) -> (Ty, Co) {
        if !self.types.flags(ty).intersects(Flags::VARIABLE | Flags::FAMILY) {
            return (ty, Co::Refl(ty));
        }
        if !self.take_step(ty) {
            return (Ty::ERROR, Co::Refl(ty));
        }
        let depth = self.depth;
        let (head, to_head) = self.head_normal(ty);
        let (normal, to_normal) = deeper(|| self.rewrite_children(head));
        self.depth = depth;
        (normal, self.ir.trans(to_head, to_normal))
    }

    fn rewrite_children(&mut self, ty: Ty) -> (Ty, Co) {
        let node = self.types.view(ty);
        let (rebuilt, proof) = match node {
            Node::App(..) if let Some((name, arguments)) = self.types.split_con(ty) => {
                let (normal, proof) = self.rewrite_arguments(ty, name, &arguments);
                return (if normal == arguments { ty } else { self.types.apply_con(name, &normal) }, proof);
            }
            Node::App(left, right) | Node::Fun(left, right) | Node::Qualified(left, right) => {
                let ((left, first), (right, second)) = (self.rewrite_part(left), self.rewrite_part(right));
                let (rebuilt, proof) = match node {
                    Node::App(..) => (Node::App(left, right), Proof::App(first, second)),
                    Node::Fun(..) => (Node::Fun(left, right), Proof::Fun(first, second)),
                    _ => (Node::Qualified(left, right), Proof::Fun(first, second)),
                };
                (rebuilt, self.ir.congruence(ty, &[first, second], |_| proof))
            }
            Node::Forall(variable, body) => {
                let skolem = self.local_skolem(variable);
                let opened = self.types.instantiate(body, &[skolem]);
                let (normal, proof) = self.rewrite_part(opened);
                let body = if normal == opened { body } else { self.types.close(normal, &[skolem]) };
                (Node::Forall(variable, body), self.ir.congruence(ty, &[proof], |_| Proof::Forall(skolem, proof)))
            }
            _ => (node, Co::Refl(ty)),
        };
        (if rebuilt == node { ty } else { self.types.intern(rebuilt) }, proof)
    }

    /// A kind argument that changes makes the module one with kind equalities.
    fn rewrite_arguments(&mut self, whole: Ty, name: Name, arguments: &[Ty]) -> (Tys, Co) {
        let (normal, proofs): (Tys, SmallVec<[Co; 4]>) =
            arguments.iter().map(|&argument| self.rewrite_part(argument)).unzip();
        if normal[..] != *arguments && !self.uses(Features::KIND_EQUALITIES) {
            let dependent = self.dependent_arguments(name, arguments.len());
            if dependent.iter().zip(&proofs).any(|(&is_kind, proof)| is_kind && !proof.is_refl()) {
                self.features |= Features::KIND_EQUALITIES;
            }
        }
        (normal, self.ir.congruence(whole, &proofs, |parts| Proof::Con(Role::Nominal, name, parts.into())))
    }
}
