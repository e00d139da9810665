//! The superclasses of a goal that is stuck are goals too.
//!
//! With `class Ord [a] => Listed a`, the goal `Listed t` brings `Ord [t]`, which an instance turns into `Ord t`. As in
//! GHC, an inferred context then has both. Such a goal may also solve an unknown, or be a reason to default one.
//! Nothing uses its evidence.

use skolem_systemf::syntax::deeper;

use super::Solver;
use super::dictionary::Lookup;
use crate::constraint::{Claim, Goal, Wanted};
use crate::context::Predicate;
use crate::ty::{Flags, Node, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occasion {
    Generalising,
    Defaulting,
}

impl Solver<'_> {
    /// Adds the superclasses that can make a difference, and says whether there were any.
    pub(super) fn want_superclasses(&mut self, wanted: &mut Wanted, occasion: Occasion) -> bool {
        let mut has_added = false;
        for implication in &mut wanted.implications {
            has_added |= deeper(|| self.want_superclasses(&mut implication.wanted, occasion));
        }
        let implied: Vec<_> = wanted.goals.iter().flat_map(|goal| self.superclass_goals(goal, occasion)).collect();
        has_added |= !implied.is_empty();
        wanted.goals.extend(implied);
        has_added
    }

    fn superclass_goals(&mut self, goal: &Goal, occasion: Occasion) -> Vec<Goal> {
        let Claim::Holds { predicate, .. } = goal.claim else { return Vec::new() };
        let is_open = match occasion {
            Occasion::Generalising => self.types.flags(predicate).intersects(Flags::VARIABLE),
            Occasion::Defaulting => self.types.has_metas(predicate),
        };
        let takes_all = occasion == Occasion::Defaulting && self.settings.extended_defaults;
        if !is_open || (!takes_all && self.has_only_inert_superclasses(predicate)) {
            return Vec::new();
        }
        let mut implied = self.with_superclasses(&[predicate]).split_off(1);
        implied.retain(|&superclass| match self.classify(superclass) {
            Predicate::Class(class, arguments) => {
                takes_all || matches!(self.find_instance(class, &arguments), Lookup::Found(..))
            }
            // Improvement sees to equalities.
            other => matches!(other, Predicate::Quantified),
        });
        implied.into_iter().map(|superclass| self.copy_goal(goal, superclass)).collect()
    }

    /// A quick test that passes `Num t`: each superclass is a class of variables, for which there is no instance.
    fn has_only_inert_superclasses(&self, predicate: Ty) -> bool {
        let is_variable = |&ty: &Ty| matches!(self.types.view(ty), Node::Meta(_) | Node::Skolem(_) | Node::Bound(_));
        !self.implies_any(predicate, |implied| match implied {
            Predicate::Class(class, arguments) => {
                !arguments.iter().all(is_variable) || self.has_catch_all_instance(*class)
            }
            _ => true,
        })
    }
}
