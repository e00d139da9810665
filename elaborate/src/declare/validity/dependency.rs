//! Functional dependencies: each instance must obey them, alone and beside the others.
//! See Sulzmann and others, *Understanding Functional Dependencies via Constraint Handling Rules* (2007).

use skolem_frontend::extension::Extension;

use super::first_of;
use super::instance::Opened;
use crate::context::{Overlap, Unifier};
use crate::declare::Declarer;
use crate::env::{Indexed, Instance, only, pick};
use crate::problem::{ClassFault, Dependency};

impl Declarer<'_> {
    /// The determining arguments must fix every variable of the determined ones. With
    /// `UndecidableInstances` they may do so through the context.
    pub(super) fn check_coverage(&mut self, instance: &Opened) -> bool {
        for (index, (from, to)) in self.env.class(instance.class).dependencies.iter().enumerate() {
            let known = self.types.free_variables(&pick(&instance.arguments, from));
            let mut loose = self.types.free_variables(&pick(&instance.arguments, to));
            loose.retain(|variable| !known.contains(variable));
            if loose.is_empty() {
                continue;
            }
            let known = self.close_under_dependencies(known, &instance.context);
            let is_covered_by_context = loose.iter().all(|variable| known.contains(variable));
            if is_covered_by_context && self.checker.has(Extension::UndecidableInstances) {
                continue;
            }
            loose.retain(|variable| is_covered_by_context || !known.contains(variable));
            let (head, dependency) = (instance.head, Dependency { class: instance.class, index });
            self.report(instance.span, ClassFault::Uncovered { head, dependency, loose, is_covered_by_context });
            return false;
        }
        true
    }

    /// Where the determining arguments of two instances meet, the determined ones must be able to.
    pub(super) fn check_consistency(&mut self, instance: &Instance, all: &Indexed<Instance>, position: usize) {
        for (index, (from, to)) in self.env.class(instance.class).dependencies.iter().enumerate() {
            let own = self.open_instance(instance);
            for other in all.rivals(&self.types, &only(&instance.arguments, from), position) {
                let other = self.open_instance(other);
                let both = [&from[..], to].concat();
                let [meet, agree] = [from, &both].map(|positions| {
                    let [left, right] = [&own, &other].map(|it| pick(&it.arguments, positions));
                    self.unify_purely(&left, &right, Unifier::any_variable).overlap == Overlap::Unifies
                });
                if meet && !agree && self.sees(other.span) && !self.types.has_error(other.head) {
                    let (place, dependency) =
                        (first_of(own.span, other.span), Dependency { class: instance.class, index });
                    let (first, second) = if place == own.span { (own, other) } else { (other, own) };
                    let fault =
                        ClassFault::Inconsistent { dependency, head: first.head, other: (second.span, second.head) };
                    return self.report(place, fault);
                }
            }
        }
    }
}
