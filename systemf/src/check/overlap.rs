//! Whether two lists of types could ever be equal. This infers nothing: it only serves to refuse axioms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::Checker;
use crate::syntax::{Type, TypeNode, Types, deeper};

/// What each variable or call of a family must be. It may be cyclic.
#[derive(Default)]
pub(super) struct Unifier(FxHashMap<Type, Type>);

impl Checker<'_> {
    /// Gives `None` only if the types are apart, and otherwise equations that any unifier satisfies.
    ///
    /// A call of a family may reduce to anything, so it counts as a variable. There is no occurs
    /// check, since with `Loop = [Loop]` even `a` and `[a]` can be equal.
    pub fn unify(&mut self, left: &[Type], right: &[Type]) -> Option<Unifier> {
        let mut unifier = Unifier::default();
        let mut pending: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        let mut seen = FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (unifier.follow(self.types, left), unifier.follow(self.types, right));
            if left == right || !seen.insert((left, right)) {
                continue;
            }
            if let Some((unknown, ty)) = [(left, right), (right, left)].into_iter().find(|pair| self.is_unknown(pair.0))
            {
                unifier.0.insert(unknown, ty);
                pending.extend(self.kind_by_head(left).zip(self.kind_by_head(right)));
            } else if let Some((left, right)) =
                self.types.arrow_representations(left).zip(self.types.arrow_representations(right))
            {
                pending.extend(left.into_iter().zip(right));
            } else if let Some((left, right)) = self.split_both(left, right) {
                pending.extend([(left.1, right.1), (left.0, right.0)]);
            } else if !(self.has_binder(left) && self.has_binder(right)) {
                return None;
            }
        }
        Some(unifier)
    }

    /// Two function types need no representations, and are spared the search for them.
    fn split_both(&mut self, left: Type, right: Type) -> Option<((Type, Type), (Type, Type))> {
        match self.types.split_function(left).zip(self.types.split_function(right)) {
            Some((left, right)) => Some((left.into(), right.into())),
            None => self.split_by_heads(left).zip(self.split_by_heads(right)),
        }
    }

    fn is_unknown(&self, ty: Type) -> bool {
        matches!(self.types.node(ty), TypeNode::Var(_) | TypeNode::Bound(_))
            || self.environment.is_family_call(self.types, ty)
    }

    /// Two such types are never taken to be apart.
    fn has_binder(&self, ty: Type) -> bool {
        match self.types.node(ty) {
            TypeNode::Fun(domain, _) => matches!(self.types.node(domain), TypeNode::Equality(..)),
            node => matches!(node, TypeNode::Forall { .. }),
        }
    }
}

impl Unifier {
    fn follow(&self, types: &Types, mut ty: Type) -> Type {
        while let Some(&next) = self.0.get(&types.canonical(ty)) {
            ty = next;
        }
        types.canonical(ty)
    }

    /// Substitutes for variables. Gives `None` if the unifier is infinite.
    pub fn apply(&self, types: &mut Types, [left, right]: [Type; 2]) -> Option<[Type; 2]> {
        let mut solved = FxHashMap::default();
        self.0.keys().try_for_each(|&unknown| self.solve(types, unknown, &mut solved).map(drop))?;
        Some([self.solve(types, left, &mut solved)?, self.solve(types, right, &mut solved)?])
    }

    /// `solved` holds `None` for a variable while it is being solved.
    fn solve(&self, types: &mut Types, ty: Type, solved: &mut FxHashMap<Type, Option<Type>>) -> Option<Type> {
        let mut is_finite = true;
        let result = types.substitute(ty, |types, var| {
            let variable = types.var(var);
            let &value = self.0.get(&variable)?;
            let solution = solved.get(&variable).copied().unwrap_or_else(|| {
                solved.insert(variable, None);
                let solution = deeper(|| self.solve(types, value, solved));
                solved.insert(variable, solution);
                solution
            });
            is_finite &= solution.is_some();
            solution
        });
        is_finite.then_some(result)
    }
}
