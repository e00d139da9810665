//! No message shows a name such as `a'` without saying where it comes from.

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::print::{Printer, Renaming};
use crate::ty::Ty;

impl Explainer<'_, '_> {
    /// Accounts for each variable that was renamed while this message was written.
    pub(super) fn explain_primes(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let mut explained = Vec::new();
        for Renaming { variable, shown, own_name, namesake } in self.renamings.take() {
            if explained.contains(&shown) {
                continue;
            }
            if self.types.skolem(variable).is_none() {
                diagnostic =
                    diagnostic.note(format!("`{own_name}` and `{shown}` are two types that are not known yet"));
            } else {
                if let Some(namesake) = namesake {
                    diagnostic = self.point_at_binder(diagnostic, namesake, &own_name);
                }
                diagnostic = self
                    .point_at_binder(diagnostic, variable, &shown)
                    .note(format!("`{shown}` is also called `{own_name}`: the prime only tells the two apart"));
            }
            explained.push(shown);
        }
        diagnostic
    }

    fn point_at_binder(&self, diagnostic: Diagnostic, variable: Ty, name: &str) -> Diagnostic {
        if diagnostic.labels.iter().any(|label| Some(label.span) == self.binder_of(variable)) {
            return diagnostic;
        }
        let mut printer = Printer::new(self.context);
        printer.call(variable, name.to_string());
        self.describe_skolem(diagnostic, &mut printer, variable)
    }

    /// What the message so far calls the variable that is bound at this place, if that is not its own name. The caller
    /// is to explain it.
    pub(super) fn take_primed_name(&self, binder: Span) -> Option<String> {
        let mut renamings = self.renamings.borrow_mut();
        renamings.extract_if(.., |it| self.binder_of(it.variable) == Some(binder)).last().map(|it| it.shown)
    }
}
