//! Injectivity annotations. See Stolarek and others, *Injective Type Families for Haskell* (2015), section 4.

use std::sync::Arc;

use skolem_frontend::extension::Extension;

use crate::declare::Declarer;
use crate::env::{Equation, Index, Search};
use crate::problem::{FamilyFault, NotInjective, OpenEquation};

impl Declarer<'_> {
    /// `results` has the right sides of the earlier equations.
    pub(super) fn check_injectivity(
        &mut self,
        equation: &Equation,
        earlier: &[Arc<Equation>],
        results: &Index,
        is_closed: bool,
    ) {
        if self.env.injective_arguments(equation.family, &equation.arguments).is_empty() {
            return;
        }
        let family = equation.family;
        if let Some(cause) = self.why_not_injective(equation) {
            return self.report(equation.span, FamilyFault::NotInjective(family, cause));
        }
        let mut rivals = results.search(&self.types, &[equation.result], Search::Unifying).into_iter();
        if let Some(index) = rivals.find(|&index| self.collide(equation, earlier, index, is_closed)) {
            let [own, other] = [equation, &earlier[index]].map(|it| self.open_equation(it));
            self.report(equation.span, FamilyFault::Collision { family, own, other });
        }
    }

    /// A fault of the equation alone.
    fn why_not_injective(&mut self, equation: &Equation) -> Option<NotInjective> {
        let OpenEquation { arguments, result, .. } = self.open_equation(equation);
        if self.types.split_family(result).is_some() {
            return Some(NotInjective::ResultIsCall);
        }
        if self.types.is_variable(result) && !arguments.iter().all(|&argument| self.types.is_variable(argument)) {
            return Some(NotInjective::ResultIsVariable);
        }
        let claimed = self.types.free_variables(&self.env.injective_arguments(equation.family, &arguments));
        let [strictly, liberally] = [false, true].map(|trust_injectivity| {
            let determined = self.determined_variables(&[result], trust_injectivity);
            claimed.iter().copied().filter(|variable| !determined.contains(variable)).collect::<Vec<_>>()
        });
        let is_mended_by_injectivity = liberally.is_empty();
        let variables = if self.checker.has(Extension::UndecidableInstances) { liberally } else { strictly };
        (!variables.is_empty()).then_some(NotInjective::Loose { variables, is_mended_by_injectivity })
    }

    /// Whether the equation and the earlier one at `index` can give one result for different arguments.
    fn collide(&mut self, equation: &Equation, earlier: &[Arc<Equation>], index: usize, is_closed: bool) -> bool {
        let [(own, result), (other, other_result)] = [equation, &earlier[index]].map(|it| {
            let unknowns = self.checker.solver.fresh_instances(&it.variables);
            (self.types.instantiate_all(&it.arguments, &unknowns), self.types.instantiate(it.result, &unknowns))
        });
        if self.types.has_error(other_result) || !self.checker.solver.pre_unify(result, other_result) {
            return false;
        }
        let [left, right] = [&own, &other].map(|arguments| self.env.injective_arguments(equation.family, arguments));
        if self.types.all_same(&left, &right) {
            return false;
        }
        // In a closed family it does no harm if a third equation takes those arguments first.
        let takes = |first: &Arc<Equation>| self.match_types(&first.variables, &first.arguments, &own).is_some();
        !(is_closed && earlier[..index].iter().chain(&earlier[index + 1..]).any(takes))
    }
}
