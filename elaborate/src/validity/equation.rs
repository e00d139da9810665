//! The equations of type families, and the heads of data instances.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::rank::{Classifies, Rank};
use crate::context::Elaborator;
use crate::environment::{Equation, FamilySort};
use crate::index::Index;
use crate::ty::Ty;

impl Elaborator<'_> {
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
            let is_closed = self.family_sort(family) == Some(FamilySort::Closed);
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

    /// The arguments and the result, with skolems for the variables.
    pub(super) fn open_equation(&mut self, equation: &Equation) -> (Vec<Ty>, Ty) {
        let skolems = self.open_variables(&equation.variables, equation.span);
        (self.types.instantiate_all(&equation.arguments, &skolems), self.types.instantiate(equation.result, &skolems))
    }

    /// Says whether the equation is fit to be compared with others.
    pub(super) fn validate_equation(&mut self, equation: &Equation, must_terminate: bool) -> bool {
        let ((arguments, result), span) = (self.open_equation(equation), equation.span);
        let left = self.types.family(equation.family, &arguments);
        let is_valid = !self.types.has_error(left)
            && !self.types.has_error(result)
            && self.check_patterns(
                &arguments,
                Code::InvalidFamilyInstance,
                "the left side of a family's instance",
                span,
            )
            && self.check_rank(result, Rank::Matched, Classifies::Types, span);
        if is_valid && must_terminate && !self.has(Extension::UndecidableInstances) {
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
        let text = self.names.text(equation.family);
        let [here, there] = [equation, &**other].map(|it| self.show_equation(it));
        let (message, help) = match self.family_sort(equation.family) {
            Some(FamilySort::Data) => {
                (format!("two instances of the data family `{text}` overlap"), "make their arguments differ")
            }
            _ => (
                format!("two instances of `{text}` overlap, and disagree where they do"),
                "the instances of an open family have no order: to try equations in turn, use a closed family",
            ),
        };
        let diagnostic =
            self.clash(Code::ConflictingFamilyInstances, message, (equation.span, &here), (other.span, &there));
        self.report(diagnostic.help(help));
        false
    }

    /// In backquotes.
    pub(super) fn show_equation(&mut self, equation: &Equation) -> String {
        let (arguments, result) = self.open_equation(equation);
        let left = self.types.apply_con(equation.family, &arguments);
        let mut printer = self.printer();
        match self.family_sort(equation.family) {
            Some(FamilySort::Data) => format!("`{}`", printer.show(left)),
            _ => format!("`{} = {}`", printer.show(left), printer.show(result)),
        }
    }
}
