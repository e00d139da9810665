//! A match that the types show can never succeed.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::rules::Inaccessible;
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::ty::Ty;

impl Elaborator<'_> {
    pub fn report_inaccessible(&mut self, span: Span, constructor: Name, left: Ty, right: Ty) {
        // Derived instances match every constructor, whatever the type.
        if self.derived_spans.contains(&span) {
            return;
        }
        let mut printer = self.printer();
        let cause = format!("it would need `{}` to be `{}`", printer.show(left), printer.show(right));
        let message = format!("this match on `{}` can never succeed", self.name_text(constructor));
        let rules = self.input.rules;
        self.report(match rules.inaccessible {
            Inaccessible::Warn => Diagnostic::warning(Code::InaccessibleBranch, span, message).here(cause),
            Inaccessible::Refuse => {
                let diagnostic = Diagnostic::error(Code::InaccessibleBranch, span, message).here(cause);
                rules.blame(diagnostic, Inaccessible::SWITCH, |other| other.inaccessible == Inaccessible::Warn)
            }
        });
    }
}
