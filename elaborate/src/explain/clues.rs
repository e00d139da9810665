//! Causes that only the shape of the program shows, since the solver sees only types.

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::resolved::Var;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::constraint::Reason;
use crate::problem::{Cause, Unsolved};
use crate::ty::{Provenance, Ty};

impl Explainer<'_, '_> {
    /// The innermost binding around a place that has no signature and whose type mentions `unknown`.
    pub(super) fn unsigned_around(&self, span: Span, unknown: Ty) -> Option<(Span, Var, Ty)> {
        let mut around = self.facts.clues.unsigned.iter().filter(|&&(binding, ..)| binding.contains(span));
        around.find(|&&(_, _, ty)| self.types.mentions(ty, unknown)).copied()
    }

    pub(super) fn with_clues(&self, item: &Unsolved, diagnostic: Diagnostic) -> Diagnostic {
        let labels = diagnostic.labels.len();
        let diagnostic = self.explain_second_use(item, diagnostic);
        let diagnostic =
            if diagnostic.labels.len() == labels { self.with_other_use(item, diagnostic) } else { diagnostic };
        self.explain_two_contexts(item, diagnostic)
    }

    /// `both f = (f 'a', f True)` needs a signature, as inference gives `f` one type.
    fn explain_second_use(&self, item: &Unsolved, diagnostic: Diagnostic) -> Diagnostic {
        let calls = &self.facts.clues.arguments_of_unknowns;
        let Some(&(_, this)) = calls.iter().find(|call| call.0 == item.goal.origin.span) else { return diagnostic };
        let other = calls.iter().find(|(_, other)| other.reason == this.reason && other.span != this.span);
        let (Some(&(argument, other)), Reason::Use(var)) = (other, this.reason) else { return diagnostic };
        let name = self.facts.var_text(var);
        diagnostic
            .label(other.span.to(argument), format!("`{name}` is used here too"))
            .note(format!("nothing declares the type of `{name}`, so it has one type for all its uses"))
            .help(format!(
                "to use it at several types, declare it with a `forall`, as in `({name} :: forall a. a -> a)`"
            ))
    }

    /// A constraint in the wrong one of a pattern synonym's two contexts.
    fn explain_two_contexts(&self, item: &Unsolved, diagnostic: Diagnostic) -> Diagnostic {
        let origin = item.goal.origin;
        let synonym = self.facts.pattern_synonyms().find(|(_, it)| it.pattern.span.contains(origin.span));
        let Some(signature) = synonym.and_then(|(_, it)| it.signature.as_ref()) else {
            return diagnostic;
        };
        let hides = |ty| matches!(self.types.skolem(ty).map(|it| it.provenance), Some(Provenance::Existential(_)));
        let is_hidden = origin.sides.is_some_and(|(a, b)| self.types.free_variables(&[a, b]).into_iter().any(hides));
        let help = match (&item.cause, origin.reason) {
            (Cause::NoInstance, Reason::Subsumption(_)) => {
                "no constructor in the pattern provides this: move it to the first context"
            }
            (Cause::NoInstance, _) => "matching needs this, so it belongs in the first context",
            (Cause::Mismatch(..), _) if is_hidden => {
                "a constraint on a hidden type belongs in the second context: begin with `() =>`"
            }
            _ => return diagnostic,
        };
        let mut diagnostic = diagnostic.help(help).note(
            "in `pattern P :: required => provided => ...` the first context is what matching needs, \
             and the second is what it gives",
        );
        diagnostic.labels.retain(|label| !signature.body.span.contains(label.span));
        diagnostic.label(signature.body.span, "the pattern's signature")
    }
}
