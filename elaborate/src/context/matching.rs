//! Matching and unification that solve no unknown, for instances and family equations.

use skolem_systemf::syntax::deeper;

use super::Context;
use crate::ty::{Flags, Node, Ty, Types, Variable};

/// A match in progress. The patterns are under as many binders as there are slots.
struct Matcher {
    slots: Vec<Option<Ty>>,
    /// Whether `f a` was taken apart, after which the kinds no longer agree by construction.
    split_application: bool,
}

impl Matcher {
    /// `visible` slots are in scope for the pattern, and `depth` binders lie between.
    fn part(&mut self, context: &mut Context, pattern: Ty, target: Ty, visible: usize, depth: u32) -> bool {
        let types = &context.types;
        if types.is_closed(pattern) {
            return types.same(pattern, target);
        }
        let mut both = |context: &mut Context, first: (Ty, Ty), second: (Ty, Ty), binders| {
            deeper(|| {
                self.part(context, first.0, first.1, visible, depth)
                    && self.part(context, second.0, second.1, visible, depth + binders)
            })
        };
        match (types.view(pattern), types.view(target)) {
            (Node::Bound(index), _) if index >= depth => {
                let Some(slot) = visible.checked_sub(1 + (index - depth) as usize) else { return false };
                types.is_closed(target) && types.same(*self.slots[slot].get_or_insert(target), target)
            }
            (Node::Fun(a, b), Node::Fun(c, d)) | (Node::Qualified(a, b), Node::Qualified(c, d)) => {
                both(context, (a, c), (b, d), 0)
            }
            (Node::App(function, argument), node) => {
                let parts = match node {
                    Node::App(other, operand) if types.head_con(function).is_some() => Some((other, operand)),
                    _ => context.split_app(target),
                };
                let Some((other, operand)) = parts else { return false };
                let matches = both(context, (function, other), (argument, operand), 0);
                self.split_application |= context.types.head_con(function).is_none();
                matches
            }
            (Node::Forall(first, left), Node::Forall(second, right)) => {
                both(context, (first.kind, second.kind), (left, right), 1)
            }
            (Node::Family(left), Node::Family(right)) => self.part(context, left, right, visible, depth),
            (left, right) => left == right,
        }
    }
}

impl Context<'_> {
    /// What the variables must be for the patterns to equal the targets. One that the patterns do not determine is `None`.
    pub fn match_types(&mut self, variables: &[Variable], patterns: &[Ty], targets: &[Ty]) -> Option<Vec<Option<Ty>>> {
        let count = variables.len();
        let mut matcher = Matcher { slots: vec![None; count], split_application: false };
        let mut pairs = patterns.iter().zip(targets);
        if !pairs.all(|(&pattern, &target)| matcher.part(self, pattern, target, count, 0)) {
            return None;
        }
        // An arrow hides the representations of its sides.
        if matcher.split_application || matcher.slots.contains(&None) {
            for (position, variable) in variables.iter().enumerate().rev() {
                let Some(value) = matcher.slots[position] else { continue };
                let kind = self.kind_of(value);
                if !matcher.part(self, variable.kind, kind, position, 0) {
                    return None;
                }
            }
        }
        Some(matcher.slots)
    }

    /// Whether two lists of types could become equal, if the variables that pass `bindable` were instantiated.
    pub fn unify_purely(&mut self, left: &[Ty], right: &[Ty], bindable: fn(&Types, Ty) -> bool) -> Unifier {
        let mut unifier =
            Unifier { overlap: Overlap::Unifies, confuses_sorts: false, bindings: Vec::new(), bindable, fuel: 100_000 };
        for (&left, &right) in left.iter().zip(right) {
            unifier.unify(self, left, right);
        }
        unifier
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overlap {
    Unifies,
    /// Equal only as infinite types, or if a family reduces suitably.
    Maybe,
    Apart,
}

pub struct Unifier {
    pub overlap: Overlap,
    /// Whether it met `Type` against `Constraint`.
    pub confuses_sorts: bool,
    /// Variables and family calls, with what they must be.
    bindings: Vec<(Ty, Ty)>,
    bindable: fn(&Types, Ty) -> bool,
    fuel: u32,
}

impl Unifier {
    /// For [`Context::unify_purely`]: every unknown and skolem.
    pub fn any_variable(_: &Types, _: Ty) -> bool {
        true
    }

    /// Applies the substitution.
    pub fn apply(&self, types: &mut Types, ty: Ty) -> Ty {
        types.replace(ty, Flags::VARIABLE, |types, part| {
            let &(_, value) = self.bindings.iter().find(|&&(key, _)| key == part && types.is_variable(key))?;
            Some(deeper(|| self.apply(types, value)))
        })
    }

    fn resolve(&self, types: &Types, mut ty: Ty) -> Ty {
        loop {
            ty = types.expand(ty);
            let is_key = matches!(types.node(ty), Node::Meta(_) | Node::Skolem(_) | Node::Family(_));
            match self.bindings.iter().find(|&&(key, _)| is_key && types.same(key, ty)) {
                Some(&(_, value)) => ty = value,
                None => return ty,
            }
        }
    }

    fn weaken(&mut self, overlap: Overlap) {
        self.overlap = self.overlap.max(overlap);
    }

    fn occurs(&self, types: &Types, key: Ty, ty: Ty) -> bool {
        types.any(ty, Flags::VARIABLE | Flags::FAMILY, |part, node| {
            let is_key = matches!(node, Node::Meta(_) | Node::Skolem(_) | Node::Family(_));
            let value = self.resolve(types, part);
            is_key && (types.same(part, key) || (value != part && deeper(|| self.occurs(types, key, value))))
        })
    }

    fn bind(&mut self, types: &Types, key: Ty, value: Ty) {
        if self.occurs(types, key, value) {
            self.weaken(Overlap::Maybe);
        } else {
            self.bindings.push((key, value));
        }
    }

    fn unify(&mut self, context: &mut Context, left: Ty, right: Ty) {
        let types = &mut context.types;
        let (left, right) = (self.resolve(types, left), self.resolve(types, right));
        if self.overlap == Overlap::Apart || left == right {
            return;
        }
        let Some(fuel) = self.fuel.checked_sub(1) else { return self.weaken(Overlap::Maybe) };
        self.fuel = fuel;
        let bindable = |ty| types.is_variable(ty) && (self.bindable)(types, ty);
        match (types.view(left), types.view(right)) {
            _ if bindable(left) => self.bind(types, left, right),
            _ if bindable(right) => self.bind(types, right, left),
            (Node::Family(_), Node::Family(_)) if types.same(left, right) => {}
            (Node::Family(_), _) | (_, Node::Family(_)) => {
                let is_left = matches!(types.node(left), Node::Family(_));
                self.weaken(Overlap::Maybe);
                self.bind(types, if is_left { left } else { right }, if is_left { right } else { left });
            }
            (Node::Con(first), Node::Con(second)) if first == second => {}
            // Core does not tell these apart.
            (Node::Con(first), Node::Con(second)) if types.as_in_core(first) == types.as_in_core(second) => {
                self.confuses_sorts = true;
                self.weaken(Overlap::Maybe)
            }
            (Node::Forall(..) | Node::Qualified(..), Node::Forall(..) | Node::Qualified(..)) => {
                self.weaken(if types.same(left, right) { Overlap::Unifies } else { Overlap::Maybe });
            }
            _ => {
                let Some([(f, a), (g, b)]) = context.split_both(left, right) else {
                    return self.weaken(Overlap::Apart);
                };
                let has_variable_head = context.types.head_con(f).is_none() || context.types.head_con(g).is_none();
                deeper(|| {
                    if has_variable_head {
                        let kinds = (context.kind_of(a), context.kind_of(b));
                        self.unify(context, kinds.0, kinds.1);
                    }
                    self.unify(context, f, g);
                    self.unify(context, a, b);
                });
            }
        }
    }
}
