//! Representational equality, as in *Safe Zero-cost Coercions for Haskell*.

use skolem_frontend::names::Name;
use skolem_systemf::syntax::{Role, deeper};

use super::Solver;
use crate::env::FamilySort;
use crate::ir::{Co, Proof};
use crate::ty::{Node, Ty};

/// How often one newtype is taken off the head of a type before it is taken to be a loop.
const MOST_UNWRAPPINGS: usize = 100;

impl Solver<'_> {
    pub(super) fn equate_representations(&mut self, left: Ty, right: Ty) -> Co {
        if self.types.same(left, right) {
            return Co::Refl(left);
        }
        let depth = self.depth;
        let (left, to_left) = self.representation(left);
        let left_depth = std::mem::replace(&mut self.depth, depth);
        let (right, to_right) = self.representation(right);
        self.depth = self.depth.max(left_depth);
        let middle = if self.types.same(left, right) || self.types.has_error(left) || self.types.has_error(right) {
            Co::Refl(left)
        } else {
            let role = Role::Representational;
            self.find_stuck_given(role, left, right)
                .or_else(|| deeper(|| self.decompose_representations(left, right)))
                .or_else(|| self.equate_by_instance(role, left, right))
                .unwrap_or_else(|| self.postpone_equality(role, left, right))
        };
        self.depth = depth;
        self.ir.between(to_left, middle, to_right)
    }

    fn decompose_representations(&mut self, left: Ty, right: Ty) -> Option<Co> {
        let role = Role::Representational;
        match (self.types.view(left), self.types.view(right)) {
            (Node::Fun(a, b), Node::Fun(c, d)) | (Node::Qualified(a, b), Node::Qualified(c, d)) => {
                let parts = [self.equate_representations(a, c), self.equate_representations(b, d)];
                Some(self.ir.congruence(left, &parts, |parts| Proof::Fun(parts[0], parts[1])))
            }
            (Node::Forall(first, a), Node::Forall(second, b)) => {
                self.equate_foralls(role, left, (first, a), (second, b))
            }
            _ => {
                let ((name, lefts), (other, rights)) = (self.types.split_con(left)?, self.types.split_con(right)?);
                (name == other).then(|| self.equate_arguments(role, left, name, &lefts, &rights))?
            }
        }
    }

    /// Rewrites a type, and takes off the newtypes at its head.
    pub(super) fn representation(&mut self, ty: Ty) -> (Ty, Co) {
        let (start, depth) = (self.rewrite(ty), self.depth);
        let (mut ty, mut proof) = start;
        let mut unwrapped = Vec::new();
        while let Some((inner, step)) = self.unwrap(ty) {
            // `newtype Loop a = Loop (Loop a)` has no representation, but its arguments may still be compared.
            let head = self.types.head_con(ty);
            if unwrapped.iter().filter(|&&other| other == head).count() == MOST_UNWRAPPINGS {
                self.depth = depth;
                return start;
            }
            unwrapped.push(head);
            if !self.go_deeper(ty) {
                return (Ty::ERROR, proof);
            }
            let (normal, to_normal) = self.rewrite(inner);
            let step = self.ir.trans(step, to_normal);
            (ty, proof) = (normal, self.ir.trans(proof, step));
        }
        (ty, proof)
    }

    /// One step to what a type, or a function that it applies, is represented by.
    fn unwrap(&mut self, ty: Ty) -> Option<(Ty, Co)> {
        if let Some(found) = self.givens.representation_of(&self.types, ty) {
            return Some(found);
        }
        if let Some((name, arguments)) = self.types.split_con(ty) {
            return self.unwrap_newtype(name, &arguments);
        }
        let Node::App(function, argument) = self.types.view(ty) else { return None };
        let (inner, proof) = deeper(|| self.unwrap(function))?;
        Some((self.types.app(inner, argument), self.ir.proof(Proof::App(proof, Co::Refl(argument)))))
    }

    pub fn unwrap_newtype(&mut self, name: Name, arguments: &[Ty]) -> Option<(Ty, Co)> {
        let declared = self.env.types.get(&name)?.clone();
        if declared.family().is_some_and(|family| family.sort == FamilySort::Data) {
            let (instance, to_instance) = self.use_equation(Role::Representational, name, arguments)?;
            let (owner, arguments) = self.types.split_con(instance)?;
            let (inner, proof) = self.unwrap_newtype(owner, &arguments)?;
            return Some((inner, self.ir.trans(to_instance, proof)));
        }
        let constructor = *declared.constructors().first().filter(|_| declared.is_newtype())?;
        let is_visible = self.settings.visible_constructors.contains(&constructor);
        let inner = self.newtype_representation(name, arguments).filter(|_| is_visible)?;
        self.implicit_uses.insert(constructor);
        Some((inner, self.ir.proof(Proof::Newtype(name, arguments.into()))))
    }
}
