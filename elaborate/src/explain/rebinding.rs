//! The commonest mistake with scoped type variables: a signature that quantifies `a` anew, where
//! the writer meant the `a` of an enclosing one.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::Rebinding;

use super::Explainer;
use crate::problem::{Cause, Unsolved};

impl Explainer<'_, '_> {
    /// The variable of that sort which the goal is about, if there is one.
    pub(super) fn rebinding_behind(&self, item: &Unsolved) -> Option<Rebinding> {
        let rebindings = || self.facts.module.rebindings.iter().copied();
        let place = |rebinding: &Rebinding| self.facts.type_var_span(rebinding.inner);
        let of_skolem = |ty| self.binder_of(ty).and_then(|binder| rebindings().find(|it| place(it) == binder));
        match item.cause {
            // Against a type such as `Int`, the outer variable would do no better.
            Cause::Mismatch(left, right) => {
                self.binder_of(left).and(self.binder_of(right)).and_then(|_| of_skolem(left).or(of_skolem(right)))
            }
            Cause::Escape { skolem, .. } => of_skolem(skolem),
            Cause::NoInstance => of_skolem(self.subject_of(item.predicate)),
            Cause::Undetermined(_) | Cause::AmbiguousSignature => {
                rebindings().filter(|it| item.goal.origin.span.contains(place(it))).min_by_key(place)
            }
            _ => None,
        }
    }

    /// The `usual` account says what fails. Its reasons give way to this one.
    pub(super) fn explain_rebinding(
        &self,
        item: &Unsolved,
        Rebinding { inner, outer }: Rebinding,
        usual: Diagnostic,
    ) -> Diagnostic {
        let (name, place) = (self.facts.type_var_text(inner), self.facts.type_var_span(inner));
        let (code, message) = match item.cause {
            Cause::Mismatch(left, right)
                if [left, right].iter().any(|&it| self.binder_of(it) == Some(outer.binder)) =>
            {
                (Code::UnscopedTypeVariable, format!("two different types are both called `{name}`"))
            }
            _ => (usual.code, usual.message),
        };
        let labels =
            usual.labels.into_iter().filter(|label| label.span != place && label.span != outer.binder).collect();
        let new = match (self.take_primed_name(place), self.take_primed_name(outer.binder)) {
            (Some(primed), _) => format!("a new `{name}`, shown as `{primed}`"),
            (None, Some(primed)) => format!("a new `{name}`, apart from the outer `{primed}`"),
            (None, None) => format!("a new `{name}`"),
        };
        let diagnostic = Diagnostic { code, message, labels, notes: Vec::new(), edits: Vec::new(), ..usual }
            .label(place, format!("this introduces {new}, which stands for any type"));
        outer.explain(name, self.rules, |var| self.facts.type_var_text(var), diagnostic)
    }
}
