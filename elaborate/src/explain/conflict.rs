//! Two uses that disagree, where no signature says which is right. Inference notices at the second, but either may be
//! the mistake, so both are shown, as in Helium (Heeren, Leijen and van IJzendoorn, 2003).

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::constraint::Reason;
use crate::facts::Meeting;
use crate::problem::{Cause, Unsolved};
use crate::ty::{Flags, Ty};

/// How many unknowns are followed from the one at fault.
const MOST_LINKS: usize = 16;

const EITHER: &str = "the two must agree, and nothing declares which is meant: either may be the mistake";

impl Explainer<'_, '_> {
    pub(super) fn with_other_use(&self, item: &Unsolved, diagnostic: Diagnostic) -> Diagnostic {
        let (origin, mut printer) = (item.goal.origin, self.printer_for(item));
        let is_plain = |ty| !self.types.any(ty, Flags::SKOLEM, |part, _| self.types.skolem(part).is_some());
        match (&item.cause, origin.sides) {
            // Under wobbly types the two may agree once they are refined.
            _ if !self.facts.clues.refinements.is_empty() => diagnostic,
            (Cause::NoInstance, _) => {
                let Some(&subject) = self.types.spine(item.predicate).1.last() else { return diagnostic };
                match self
                    .decider(subject, origin.span)
                    .filter(|other| is_plain(subject) && other.start.abs_diff(origin.span.end) > 1)
                {
                    Some(other) => diagnostic.label(other, format!("`{}` comes from here", printer.show(subject))),
                    None => diagnostic,
                }
            }
            (_, Some((actual, expected)))
                if matches!(origin.reason, Reason::Expression | Reason::Pattern)
                    && is_plain(actual)
                    && is_plain(expected) =>
            {
                let first_branch = self.facts.clues.meetings.iter().find_map(|meeting| match *meeting {
                    Meeting::Branch(later, first) if later == origin.span => Some(first),
                    _ => None,
                });
                let [own, wanted] = [actual, expected].map(|ty| printer.show(ty));
                if let Some(other) = first_branch.or_else(|| self.decider(expected, origin.span)) {
                    diagnostic
                        .here(format!("this has type `{own}`"))
                        .label(other, format!("this has type `{wanted}`"))
                        .note(EITHER)
                } else if let Some(other) = self.decider(actual, origin.span) {
                    diagnostic
                        .here(format!("here it must be `{wanted}`"))
                        .label(other, format!("here it must be `{own}`"))
                        .note(EITHER)
                } else {
                    diagnostic
                }
            }
            _ => diagnostic,
        }
    }

    /// The place, apart from `error`, that decided what was an unknown.
    fn decider(&self, unknown: Ty, error: Span) -> Option<Span> {
        let (mut linked, mut pending) = (FxHashSet::from_iter([unknown]), vec![unknown]);
        while let Some(unknown) = pending.pop().filter(|it| !it.is_ground() && linked.len() <= MOST_LINKS) {
            for &meeting in &self.facts.clues.meetings {
                match meeting {
                    Meeting::Decided(decided, span) if decided == unknown => {
                        return Some(span).filter(|span| !span.contains(error) && !error.contains(*span));
                    }
                    Meeting::Linked(left, right) if left == unknown || right == unknown => {
                        pending.extend([left, right].into_iter().filter(|&it| linked.insert(it)));
                    }
                    _ => {}
                }
            }
        }
        None
    }
}
