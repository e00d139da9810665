//! From the goals that are left to problems: why each is stuck, and which are only echoes of others.

use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Solver;
use super::assign::Obstacle;
use super::dictionary::Lookup;
use crate::constraint::{Claim, Goal, Reason, Wanted};
use crate::context::{Overlap, Predicate};
use crate::env::Features;
use crate::env::Special;
use crate::ir::ScopeId;
use crate::problem::{Cause, DataFault, Fault, KindFault, Limit, MOST_EXPLAINED, Problem, TermFault, Unsolved};
use crate::ty::{Provenance, Ty, Types};

/// A goal with the scopes around it, from the outside in.
struct Stuck {
    goal: Goal,
    scopes: Vec<ScopeId>,
}

/// How sure it is that a goal is a mistake of its own, and not the echo of another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Certainty {
    Contradiction,
    Missing,
    Undetermined,
}

/// Why an unknown and a type stayed apart. Goals with the same are one mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hindrance {
    /// The unknown comes from outside a match that brings an equality.
    Untouchable(Ty),
    Blocked(Obstacle),
}

fn flatten(wanted: Wanted) -> Vec<Stuck> {
    let (mut stuck, mut pending) = (Vec::new(), vec![(wanted, Vec::new())]);
    while let Some((wanted, scopes)) = pending.pop() {
        stuck.extend(wanted.goals.into_iter().map(|goal| Stuck { goal, scopes: scopes.clone() }));
        pending.extend(
            wanted.implications.into_iter().map(|inner| (inner.wanted, [&scopes[..], &[inner.scope]].concat())),
        );
    }
    stuck
}

/// Whether a fault that was found while reading the program makes a goal of this declaration bound to fail.
fn brings_about(earlier: &Problem, later: &Cause, declaration: Span) -> bool {
    let is_local = declaration.contains(earlier.span);
    match (&earlier.fault, later) {
        (Fault::Term(TermFault::LazyExistential { .. } | TermFault::RestrictedSignature(_)), Cause::Escape { .. })
        | (Fault::Data(DataFault::ConflictingFields { .. }), Cause::Mismatch(..)) => is_local,
        // A type that is written in one declaration is met in others.
        (Fault::Kind(KindFault::PolymorphicArgument(_) | KindFault::PolymorphicPattern(_)), Cause::Polytype(_)) => true,
        _ => false,
    }
}

impl Solver<'_> {
    pub(super) fn report_unsolved(&mut self, wanted: Wanted, declarations: &[Span]) {
        let mut all = flatten(wanted);

        all.sort_by_cached_key(|it| (self.certainty(&it.goal), it.goal.origin.span));
        let (mut reported, mut hindrances) = (Vec::<(Span, Ty)>::new(), Vec::new());
        for stuck in &all {
            let (span, predicate) = (stuck.goal.origin.span, self.predicate_of(&stuck.goal));
            let declaration =
                declarations.iter().copied().find(|declaration| declaration.contains(span)).unwrap_or(span);
            let is_echo = match self.certainty(&stuck.goal) {
                Certainty::Undetermined => {
                    self.problems.iter().any(|it| self.problems.may_mask(it) && declaration.contains(it.span))
                }
                _ => reported.iter().any(|&(place, other)| {
                    place == span || (declaration.contains(place) && self.types.same(other, predicate))
                }),
            };
            let hindrance = self.failed_unknown(stuck).map(|(_, _, hindrance)| hindrance);
            let hindrance = hindrance
                .filter(|it| matches!(it, Hindrance::Untouchable(_) | Hindrance::Blocked(Obstacle::Escape(_))));
            let is_echo = is_echo || self.has_ill_kinded_instance(predicate);
            if is_echo || hindrance.is_some_and(|it| hindrances.contains(&it)) || self.types.has_error(predicate) {
                continue;
            }
            if reported.len() == MOST_EXPLAINED {
                return self.report(span, Limit::Explanations);
            }
            hindrances.extend(hindrance);
            reported.push((span, predicate));
            let Stuck { goal, scopes } = stuck;
            if let Some(fault) = self.fault_of_its_own(goal, predicate) {
                self.report(span, fault);
                continue;
            }
            let cause = self.cause(stuck, &all);
            if !self.problems.iter().any(|earlier| brings_about(earlier, &cause, declaration)) {
                self.report(span, Unsolved { goal: *goal, scopes: scopes.clone(), predicate, cause });
            }
        }
    }

    /// Such an instance may have been meant for this very constraint.
    fn has_ill_kinded_instance(&self, predicate: Ty) -> bool {
        let Predicate::Class(class, _) = self.classify(predicate) else { return false };
        let Some(instances) = self.env.instances.get(&class) else { return false };
        let mut faults = self.problems.iter().filter(|it| matches!(it.fault, Fault::Kind(KindFault::Mismatch { .. })));
        faults.any(|fault| instances.iter().any(|instance| instance.span.contains(fault.span)))
    }

    /// What a goal stands for, if it is not a matter of solving.
    fn fault_of_its_own(&mut self, goal: &Goal, predicate: Ty) -> Option<Fault> {
        match (goal.origin.reason, goal.origin.sides) {
            _ if let Some(message) = self.custom_error(predicate) => Some(Fault::Custom(message)),
            (Reason::Kind(ty), Some((actual, expected))) => {
                Some(KindFault::Mismatch { ty, actual, expected, fills: None }.into())
            }
            _ => None,
        }
    }

    /// The message that a library's author has given for this constraint.
    pub fn custom_error(&self, predicate: Ty) -> Option<Ty> {
        match self.classify(predicate) {
            Predicate::Class(class, arguments) if self.env.special(class) == Some(Special::Unsatisfiable) => {
                arguments.last().copied()
            }
            _ => self.type_error_in(predicate, true),
        }
    }

    fn certainty(&mut self, goal: &Goal) -> Certainty {
        match goal.claim {
            Claim::Holds { predicate, .. }
                if self.choosing_arguments(predicate).iter().any(|&it| self.types.is_meta(it)) =>
            {
                Certainty::Undetermined
            }
            Claim::Holds { .. } => Certainty::Missing,
            Claim::Equal { left, right, .. }
                if self.uses(Features::REPRESENTATIONS) && self.kinds_clash(left, right) =>
            {
                Certainty::Contradiction
            }
            Claim::Equal { left, right, .. } => {
                let is_open = |side, other| match self.types.is_meta(side) {
                    true => self.check_assignment(self.types.expand(side), other).is_ok(),
                    false => self.types.split_family(side).is_some() && self.types.has_metas(side),
                };
                if is_open(left, right) || is_open(right, left) {
                    Certainty::Undetermined
                } else {
                    Certainty::Contradiction
                }
            }
        }
    }

    fn cause(&mut self, stuck: &Stuck, all: &[Stuck]) -> Cause {
        match stuck.goal.claim {
            _ if stuck.goal.origin.reason == Reason::Ambiguity => Cause::AmbiguousSignature,
            Claim::Holds { predicate, .. } => match self.classify(predicate) {
                Predicate::Heterogeneous { left, right } => Cause::Mismatch(left, right),
                _ if self.as_implicit_parameter(predicate).is_some() => Cause::UnboundParameter,
                _ => self.cause_of_missing(predicate),
            },
            Claim::Equal { role: Role::Nominal, left, right, .. }
                if let Some(cause) = self.cause_in_kinds(left, right) =>
            {
                cause
            }
            Claim::Equal { role: Role::Nominal, left, right, .. } => {
                self.cause_of_unknown(stuck, all).unwrap_or(Cause::Mismatch(left, right))
            }
            Claim::Equal { left, right, .. } => Cause::NotCoercible(left, right),
        }
    }

    fn cause_in_kinds(&mut self, left: Ty, right: Ty) -> Option<Cause> {
        let (unknown, ty) = [(left, right), (right, left)].into_iter().find(|&(it, _)| self.types.is_meta(it))?;
        let kinds = [unknown, ty].map(|it| self.kind_of(it));
        let overlap = self.unify_purely(&kinds[..1], &kinds[1..], Types::is_meta).overlap;
        (overlap == Overlap::Apart && !kinds.iter().any(|&kind| self.types.has_error(kind)))
            .then_some(Cause::WrongKind { ty, kinds })
    }

    fn cause_of_missing(&mut self, predicate: Ty) -> Cause {
        let lookup = match self.classify(predicate) {
            Predicate::Class(class, arguments) => self.find_instance(class, &arguments),
            _ => Lookup::None,
        };
        let unknown = self.types.free_variables(&[predicate]).into_iter().rfind(|&it| self.types.is_meta(it));
        let has_unknown_head =
            self.choosing_arguments(predicate).iter().any(|&argument| self.types.is_meta(self.types.spine(argument).0));
        match (lookup, unknown) {
            (Lookup::Overlapping(instances), _) => Cause::Overlapping(instances.iter().map(|it| it.span).collect()),
            (Lookup::Depends(chosen, rival), _) => Cause::Depends { chosen: chosen.span, rival: rival.span },
            (Lookup::Found(..), Some(unknown)) => Cause::Undetermined(unknown),
            (_, Some(unknown)) if has_unknown_head || self.types.has_family(predicate) => Cause::Undetermined(unknown),
            _ => self.hidden_instance(predicate).unwrap_or(Cause::NoInstance),
        }
    }

    fn hidden_instance(&mut self, predicate: Ty) -> Option<Cause> {
        let Predicate::Class(class, arguments) = self.classify(predicate) else { return None };
        let hidden = std::mem::take(&mut self.hidden);
        let lookup = self.find_instance(class, &arguments);
        self.hidden = hidden;
        let Lookup::Found(instance, _) = lookup else { return None };
        (!self.sees(instance.span)).then_some(Cause::NotImported(instance.span, instance.dictionary))
    }

    fn cause_of_unknown(&self, stuck: &Stuck, all: &[Stuck]) -> Option<Cause> {
        let (unknown, ty, hindrance) = self.failed_unknown(stuck)?;
        Some(match hindrance {
            Hindrance::Untouchable(_) => {
                let mut failed = all.iter().filter_map(|other| self.failed_unknown(other));
                let branches_agree = failed.all(|(other, wanted, _)| other != unknown || self.types.same(wanted, ty));
                Cause::Untouchable { unknown, ty, scope: self.innermost_equality(stuck)?, branches_agree }
            }
            Hindrance::Blocked(Obstacle::Escape(skolem)) => Cause::Escape { skolem, within: ty },
            Hindrance::Blocked(Obstacle::Occurs) => Cause::Occurs { unknown, within: ty },
            Hindrance::Blocked(_) => Cause::Polytype(ty),
        })
    }

    /// Whether the goal is about an unknown: the unknown, the type that it met, and why they stayed apart.
    ///
    /// Generalisation has by now turned some unknowns into variables. To a reader they are still unknowns.
    fn failed_unknown(&self, stuck: &Stuck) -> Option<(Ty, Ty, Hindrance)> {
        let Claim::Equal { left, right, .. } = stuck.goal.claim else { return None };
        let failure = |(unknown, ty): (Ty, Ty)| {
            let unknown = self.types.expand(unknown);
            let obstacle = match self.types.skolem(unknown) {
                None => self.types.meta(unknown).map(|_| self.check_assignment(unknown, ty).err())?,
                Some(skolem) if skolem.provenance == Provenance::Inferred => self.former_obstacle(unknown, ty),
                Some(_) => return None,
            };
            let hindrance = match obstacle {
                Some(Obstacle::NotVariable) => return None,
                Some(obstacle) => Hindrance::Blocked(obstacle),
                None => self.innermost_equality(stuck).map(|_| Hindrance::Untouchable(unknown))?,
            };
            Some((unknown, ty, hindrance))
        };
        failure((left, right)).or_else(|| failure((right, left)))
    }

    fn former_obstacle(&self, generalised: Ty, ty: Ty) -> Option<Obstacle> {
        let is_deeper = |&it: &Ty| !self.types.is_meta(it) && self.types.level(it) > self.types.level(generalised);
        match self.types.free_variables(&[ty]).into_iter().find(is_deeper) {
            _ if self.types.mentions(ty, generalised) => Some(Obstacle::Occurs),
            Some(skolem) => Some(Obstacle::Escape(skolem)),
            None => self.types.is_polytype(ty).then_some(Obstacle::Polytype),
        }
    }

    fn innermost_equality(&self, stuck: &Stuck) -> Option<ScopeId> {
        stuck.scopes.iter().rev().copied().find(|&scope| self.scopes[scope].has_equalities)
    }
}
