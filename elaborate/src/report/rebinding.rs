//! The commonest mistake with scoped type variables: a signature that quantifies `a` anew, where
//! the writer meant the `a` of an enclosing one.

use std::collections::BTreeMap;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::Rebinding;
use skolem_frontend::span::Span;

use crate::context::Elaborator;

impl Elaborator<'_> {
    /// Adds the cause to each error that involves such a variable.
    pub fn explain_rebindings(&mut self) {
        if self.diagnostics.is_empty() {
            return;
        }
        let by_place =
            self.module.rebindings.iter().map(|&rebinding| (self.type_var_span(rebinding.inner), rebinding)).collect();
        let explain = |diagnostic| match involved(&diagnostic, &by_place) {
            Some(rebinding) => self.explain_rebinding(diagnostic, rebinding),
            None => diagnostic,
        };
        self.diagnostics = self.diagnostics.iter().cloned().map(explain).collect();
    }

    fn explain_rebinding(&self, mut diagnostic: Diagnostic, Rebinding { inner, outer }: Rebinding) -> Diagnostic {
        let (name, place) = (self.type_var_text(inner), self.type_var_span(inner));
        let is_both = diagnostic.labels.iter().any(|label| label.span == outer.binder);
        if is_both && diagnostic.code == Code::TypeMismatch {
            diagnostic.code = Code::UnscopedTypeVariable;
            diagnostic.message = format!("two different types are both called `{name}`");
        }
        diagnostic.notes.clear();
        diagnostic.edits.clear();
        diagnostic.labels.retain(|label| label.span != place && label.span != outer.binder);
        let diagnostic = diagnostic.label(place, format!("this introduces a new `{name}`, which stands for any type"));
        outer.explain(name, self.input.rules, |var| self.type_var_text(var), diagnostic)
    }
}

fn involved(diagnostic: &Diagnostic, by_place: &BTreeMap<Span, Rebinding>) -> Option<Rebinding> {
    let labelled = diagnostic.labels.iter().find_map(|label| by_place.get(&label.span));
    let primary = diagnostic.primary.span;
    let within = by_place.range(Span { end: primary.start, ..primary }..).next();
    let within = within.filter(|(place, _)| place.file == primary.file && place.end <= primary.end).map(|(_, it)| it);
    match diagnostic.code {
        // Against a type such as `Int`, the outer variable would do no better.
        Code::TypeMismatch => labelled.filter(|_| diagnostic.labels.len() > 1),
        Code::EscapingTypeVariable | Code::MissingInstance => labelled,
        Code::AmbiguousType | Code::AmbiguousSignature => within,
        _ => None,
    }
    .copied()
}
