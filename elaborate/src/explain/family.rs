//! Faults in the equations of families.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::Explainer;
use super::class::clash;
use crate::env::FamilySort;
use crate::problem::{FamilyFault, NotInjective, OpenEquation};

impl Explainer<'_, '_> {
    pub(super) fn family_fault(&self, span: Span, fault: &FamilyFault) -> Diagnostic {
        let invalid = |message: String| Diagnostic::error(Code::InvalidFamilyInstance, span, message);
        let text = |name| self.names.text(name);
        match *fault {
            FamilyFault::Closed(family) => {
                invalid(format!("`{}` is a closed family, and can have no further equations", text(family)))
            }
            FamilyFault::SurplusArguments(family) => {
                invalid(format!("this equation gives `{}` more arguments than it has parameters", text(family)))
            }
            FamilyFault::UnboundOnRight(variable) => {
                let name = self.show(variable);
                invalid(format!("`{name}` is used on the right of this equation, but its left does not bind it"))
            }
            FamilyFault::UnusedVariable(variable) => {
                let name = self.show(variable);
                invalid(format!("this binds `{name}`, but its arguments, with synonyms expanded, do not mention it"))
            }
            FamilyFault::DiffersFromInstance { family, actual, expected } => {
                let (name, [actual, expected]) = (text(family), self.show_all([actual, expected]));
                invalid(format!("this instance of `{name}` has `{actual}` where the class instance has `{expected}`"))
            }
            FamilyFault::DefaultArguments => {
                invalid("the arguments in the default of an associated family must be distinct variables".into())
            }
            FamilyFault::CallInPattern(call) => {
                self.call_in_pattern(Code::InvalidFamilyInstance, span, call, "the left side of a family's instance")
            }
            FamilyFault::Undecidable { left, call, ref growth } => {
                let [left, call] = self.show_all([left, call]);
                let message = format!("the reduction of a family might not end: `{left}` leads to `{call}`");
                self.undecidable(span, message, ("the call", growth, "the left side"))
            }
            FamilyFault::Conflict { family, ref own, ref other } if own.span == span => {
                self.conflict(family, own, other)
            }
            FamilyFault::Conflict { family, ref own, ref other } => self.conflict(family, other, own),
            FamilyFault::NotInjective(family, ref cause) => self.not_injective(span, family, cause),
            FamilyFault::Collision { family, ref own, ref other } => {
                let message = format!("two equations together break the injectivity annotation of `{}`", text(family));
                Diagnostic::error(Code::NotInjective, span, message)
                    .here(self.show_equation(family, own))
                    .label(other.span, self.show_equation(family, other))
                    .note("they can give the same result for different arguments")
            }
        }
    }

    fn conflict(&self, family: Name, first: &OpenEquation, second: &OpenEquation) -> Diagnostic {
        let text = self.names.text(family);
        let (message, help) = match self.env.family_sort(family) {
            Some(FamilySort::Data) => {
                (format!("two instances of the data family `{text}` overlap"), "make their arguments differ")
            }
            _ => (
                format!("two instances of `{text}` overlap, and disagree where they do"),
                "the instances of an open family have no order: to try equations in turn, use a closed family",
            ),
        };
        let diagnostic = Diagnostic::error(Code::ConflictingFamilyInstances, first.span, message);
        clash(diagnostic.here(self.show_equation(family, first)), second.span, self.show_equation(family, second))
            .help(help)
    }

    fn not_injective(&self, span: Span, family: Name, cause: &NotInjective) -> Diagnostic {
        let message = format!("this equation breaks the injectivity annotation of `{}`", self.names.text(family));
        let diagnostic = Diagnostic::error(Code::NotInjective, span, message);
        match cause {
            NotInjective::ResultIsCall => {
                diagnostic.note("its right side is a call of a family, which could give any type")
            }
            NotInjective::ResultIsVariable => {
                diagnostic.note("its right side is a bare variable, so its arguments must all be variables")
            }
            NotInjective::Loose { variables, is_mended_by_injectivity } => {
                let diagnostic =
                    diagnostic.note(format!("its right side does not determine {}", self.show_list(variables)));
                let help = "to rely on the injectivity of the families on the right, switch on `UndecidableInstances`";
                if *is_mended_by_injectivity { diagnostic.help(help) } else { diagnostic }
            }
        }
    }

    /// In backquotes.
    fn show_equation(&self, family: Name, equation: &OpenEquation) -> String {
        let mut printer = self.printer();
        match self.env.family_sort(family) {
            Some(FamilySort::Data) => format!("`{}`", printer.show(equation.left)),
            _ => format!("`{} = {}`", printer.show(equation.left), printer.show(equation.result)),
        }
    }
}
