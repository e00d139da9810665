//! Nominal equality: the one unifier, for inference and for the solver.
//!
//! Both sides have the same kind, unless the module is [`Features::HETEROGENEOUS`]. What it cannot decide yet, or at all, it leaves as a goal.

use skolem_frontend::names::Name;
use skolem_systemf::syntax::{Role, deeper};
use smallvec::SmallVec;

use super::Solver;
use super::assign::Obstacle;
use super::scope::Solving;
use crate::constraint::Origin;
use crate::env::Features;
use crate::ir::{Co, Proof};
use crate::ty::{Flags, Node, Ty, Variable};

impl Solver<'_> {
    /// A proof of `actual ~ expected`.
    pub fn unify(&mut self, origin: Origin, actual: Ty, expected: Ty) -> Co {
        if actual == expected {
            return Co::Refl(actual);
        }
        self.attend(Origin { sides: origin.sides.or(Some((actual, expected))), ..origin }, 0);
        self.equate(actual, expected)
    }

    pub(super) fn equate(&mut self, left: Ty, right: Ty) -> Co {
        if self.is_trivially_equal(left, right) || !self.take_step(left) {
            return Co::Refl(left);
        }
        let depth = self.depth;
        let (left_head, to_left) = self.head_normal(left);
        let left_depth = std::mem::replace(&mut self.depth, depth);
        let (right_head, to_right) = self.head_normal(right);
        self.depth = self.depth.max(left_depth);
        let has_changed = (left_head, right_head) != (left, right);
        let middle = if has_changed && self.is_trivially_equal(left_head, right_head) {
            Co::Refl(left_head)
        } else {
            deeper(|| self.decompose(left_head, right_head).unwrap_or_else(|| self.stuck(left_head, right_head)))
        };
        self.depth = depth;
        self.ir.between(to_left, middle, to_right)
    }

    /// Whether the types are one and the same, perhaps after solving an unknown at the top.
    fn is_trivially_equal(&mut self, left: Ty, right: Ty) -> bool {
        let (left_head, right_head) = (self.types.expand(left), self.types.expand(right));
        match (self.types.node(left_head), self.types.node(right_head)) {
            _ if left_head == right_head => true,
            (Node::Meta(_), _) | (_, Node::Meta(_))
                if !self.is_premature(left_head, right_head)
                    && !self.is_premature(right_head, left_head)
                    && (!self.uses(Features::HETEROGENEOUS) || self.equate_kinds_of(left, right))
                    && self.try_assign_either(left, right, self.equality_level) =>
            {
                // GHC reduces a type before it solves an unknown with it, and so meets a family that loops.
                if self.settings.families_may_loop && !self.is_solving && self.types.has_family(left) {
                    self.rewrite(left);
                }
                true
            }
            (Node::Error, _) => self.spread_error(right),
            (_, Node::Error) => self.spread_error(left),
            (Node::Con(first), Node::Con(second)) => first == second,
            (Node::Family(_), Node::Family(_)) => self.types.same(left, right),
            _ => false,
        }
    }

    /// Solving an outer `a` with `F b` would move `b` outwards. But `b` may yet become a type that must
    /// not escape, and `F b` one that may. So inference leaves that equality to the solver,
    /// and generalisation to the inferred context.
    fn is_premature(&self, meta: Ty, ty: Ty) -> bool {
        let Some(level) =
            self.types.meta(meta).map(|meta| meta.level).filter(|_| !self.is_solving || self.is_generalising)
        else {
            return false;
        };
        let is_deeper = |part, node| matches!(node, Node::Meta(_)) && self.types.level(part) > level;
        self.types.flags(ty).intersects(Flags::FAMILY)
            && self.types.any(ty, Flags::FAMILY, |part, node| {
                matches!(node, Node::Family(_)) && self.types.any(part, Flags::META, is_deeper)
            })
    }

    /// Keeps the unknowns of a type that met a fault from being reported as ambiguous.
    fn spread_error(&mut self, ty: Ty) -> bool {
        for variable in self.types.free_variables(&[ty]) {
            self.types.assign(variable, Ty::ERROR);
        }
        true
    }

    fn decompose(&mut self, left: Ty, right: Ty) -> Option<Co> {
        match (self.types.view(left), self.types.view(right)) {
            (Node::Fun(a, b), Node::Fun(c, d)) | (Node::Qualified(a, b), Node::Qualified(c, d)) => {
                let parts = [self.equate(a, c), self.equate(b, d)];
                Some(self.ir.congruence(left, &parts, |parts| Proof::Fun(parts[0], parts[1])))
            }
            (Node::Forall(first, a), Node::Forall(second, b)) => {
                self.equate_foralls(Role::Nominal, left, (first, a), (second, b))
            }
            (Node::App(..) | Node::Fun(..), Node::App(..) | Node::Fun(..)) => {
                match (self.types.split_con(left), self.types.split_con(right)) {
                    (Some((first, left_parts)), Some((second, right_parts))) if first == second => {
                        self.equate_arguments(Role::Nominal, left, first, &left_parts, &right_parts)
                    }
                    (Some(_), Some(_)) => None,
                    _ => self.equate_applications(left, right),
                }
            }
            _ => None,
        }
    }

    pub(super) fn equate_foralls(
        &mut self,
        role: Role,
        whole: Ty,
        (first, left): (Variable, Ty),
        (second, right): (Variable, Ty),
    ) -> Option<Co> {
        if !first.is_like(second) || !self.unify_kinds(first.kind, second.kind) {
            return None;
        }
        let skolem = self.local_skolem(first);
        let [left, right] = [left, right].map(|body| self.types.instantiate(body, &[skolem]));
        let body = self.nested(|this| this.equate_at(role, left, right));
        Some(self.ir.congruence(whole, &[body], |parts| Proof::Forall(skolem, parts[0])))
    }

    /// `T a1 .. an ~ T b1 .. bn` from its arguments, each at the role that `role` asks of it.
    pub(super) fn equate_arguments(
        &mut self,
        role: Role,
        whole: Ty,
        name: Name,
        left: &[Ty],
        right: &[Ty],
    ) -> Option<Co> {
        if left.len() != right.len() {
            return None;
        }
        let dependent = self.dependent_arguments(name, left.len());
        let kind = |index: usize| {
            if dependent[index] { self.equate_kinds(left[index], right[index]) } else { Some(Co::Refl(left[index])) }
        };
        let mut parts: SmallVec<[Co; 4]> = (0..left.len()).map(kind).collect::<Option<_>>()?;
        for index in (0..left.len()).filter(|&index| !dependent[index]) {
            parts[index] = self.equate_at(self.env.argument_role(role, name, index), left[index], right[index]);
        }
        Some(self.ir.congruence(whole, &parts, |parts| Proof::Con(role, name, parts.into())))
    }

    fn equate_applications(&mut self, left: Ty, right: Ty) -> Option<Co> {
        let ((f, a), (g, b)) = (self.split_app(left)?, self.split_app(right)?);
        if !self.equate_kinds_of(f, g) {
            return None;
        }
        let parts = [self.equate(f, g), self.equate(a, b)];
        Some(self.ir.congruence(left, &parts, |parts| Proof::App(parts[0], parts[1])))
    }

    /// The last resorts for two types in head normal form that do not come apart.
    fn stuck(&mut self, left: Ty, right: Ty) -> Co {
        if !self.is_solving {
            return self.postpone_equality(Role::Nominal, left, right);
        }
        let ((left, to_left), (right, to_right)) = (self.rewrite(left), self.rewrite(right));
        let middle = if self.is_trivially_equal(left, right) {
            Co::Refl(left)
        } else if self.split_off_families(left, right) || self.split_off_families(right, left) {
            self.equate(left, right)
        } else {
            let given = self
                .find_stuck_given(Role::Nominal, left, right)
                .or_else(|| self.equate_by_instance(Role::Nominal, left, right));
            given.unwrap_or_else(|| self.postpone_equality(Role::Nominal, left, right))
        };
        self.ir.between(to_left, middle, to_right)
    }

    /// Solves `a ~ [F a]` in part, by `a := [b]`. What is left, `b ~ F [b]`, may reduce.
    fn split_off_families(&mut self, meta: Ty, ty: Ty) -> bool {
        let meta = self.types.expand(meta);
        let Some(level) = self.types.meta(meta).map(|meta| meta.level) else { return false };
        let is_blocked = matches!(self.check_assignment(meta, ty), Err(Obstacle::Occurs | Obstacle::Escape(_)));
        if level < self.equality_level || !is_blocked || self.types.split_family(ty).is_some() {
            return false;
        }
        let calls = self.family_calls(ty, |this, call| this.check_assignment(meta, call).is_err());
        let mut replacements = Vec::new();
        for &call in &calls {
            let kind = self.kind_of(call);
            replacements.push(self.types.new_meta(kind, level, None));
        }
        let outline = self.replace_calls(ty, &calls, &replacements);
        self.go_deeper(ty) && self.try_assign(meta, outline)
    }

    /// The outermost family calls in a type that pass the test.
    pub(super) fn family_calls(&mut self, ty: Ty, test: impl Fn(&Self, Ty) -> bool) -> Vec<Ty> {
        let mut calls = Vec::new();
        self.types.replace(ty, Flags::FAMILY, |types, part| {
            let is_call = matches!(types.node(part), Node::Family(_));
            calls.extend((is_call && types.is_closed(part)).then_some(part));
            is_call.then_some(part)
        });
        calls.retain(|&call| test(self, call));
        calls
    }

    pub(super) fn replace_calls(&mut self, ty: Ty, calls: &[Ty], replacements: &[Ty]) -> Ty {
        let replacement = |part| calls.iter().position(|&call| call == part).map(|index| replacements[index]);
        self.types.replace(ty, Flags::FAMILY, |_, part| replacement(part))
    }
}
