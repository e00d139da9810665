//! The equations of type families, and the heads of data instances.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::first_of;
use crate::declare::Declarer;
use crate::env::{Equation, FamilySort, Index};
use crate::infer::{Classifies, Rank};
use crate::problem::{FamilyFault, OpenEquation};

impl Declarer<'_> {
    pub(super) fn validate_equations(&mut self) {
        // An equation made from a class's default has the place of its instance, and was judged with the class.
        let instances = self.declared.instances.iter().filter(|it| it.representation.is_none());
        let defaults: FxHashSet<Span> = instances.map(|it| it.span).collect();
        let mut families = indexmap::IndexSet::<Name>::default();
        let mut valid = FxHashSet::default();
        for equation in self.output.equations.clone() {
            if self.validate_equation(&equation, !defaults.contains(&equation.span)) {
                families.insert(equation.family);
                valid.insert((equation.axiom, equation.branch));
            }
        }
        for family in families {
            let all = self.env.equations.get(&family).cloned().unwrap_or_default();
            let is_closed = self.env.family_sort(family) == Some(FamilySort::Closed);
            let mut results = Index::default();
            for (index, equation) in all.iter().enumerate() {
                let rivals = if is_closed { Vec::new() } else { all.rivals(&self.types, &equation.arguments, index) };
                if valid.contains(&(equation.axiom, equation.branch)) && self.check_no_conflict(equation, &rivals) {
                    self.check_injectivity(equation, &all[..index], &results, is_closed);
                }
                results.push(&self.types, &[equation.result]);
            }
        }
    }

    /// With skolems for its variables.
    pub(super) fn open_equation(&mut self, equation: &Equation) -> OpenEquation {
        let skolems = self.checker.open_variables(&equation.variables, equation.span);
        let arguments = self.types.instantiate_all(&equation.arguments, &skolems);
        let left = self.types.family(equation.family, &arguments);
        OpenEquation { span: equation.span, left, arguments, result: self.types.instantiate(equation.result, &skolems) }
    }

    /// Says whether the equation is fit to be compared with others.
    pub(super) fn validate_equation(&mut self, equation: &Equation, must_terminate: bool) -> bool {
        let OpenEquation { span, left, arguments, result } = self.open_equation(equation);
        let is_valid = !self.types.has_error(left)
            && !self.types.has_error(result)
            && self.checker.check_patterns(&arguments, span, |call| FamilyFault::CallInPattern(call).into())
            && self.checker.check_rank(result, Rank::Matched, Classifies::Types, span);
        if is_valid && must_terminate && !self.checker.has(Extension::UndecidableInstances) {
            self.check_equation_terminates(left, result, span);
        }
        is_valid
    }

    /// With `F Int = Bool` and `F a = Char` both in force, `Bool` would equal `Char`.
    fn check_no_conflict(&mut self, equation: &Equation, earlier: &[&Arc<Equation>]) -> bool {
        let is_sound = |this: &Self, it: &Equation| {
            !it.arguments.iter().any(|&ty| this.types.has_error(ty) || this.types.has_family(ty))
                && !this.types.has_error(it.result)
        };
        let Some(other) = earlier.iter().find(|other| !self.are_compatible(other, equation) && is_sound(self, other))
        else {
            return true;
        };
        let [own, other] = [equation, &**other].map(|it| self.open_equation(it));
        self.report(first_of(own.span, other.span), FamilyFault::Conflict { family: equation.family, own, other });
        false
    }
}
