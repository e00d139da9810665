//! Trying out changes to a module with errors, so that only those are offered that mend it.

use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::repair::Guesser;
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};
use skolem_frontend::surface::Identifier;

use crate::{Loader, Options, Session, Unit, Verdict};

/// For how many of a module's errors changes are tried.
const MOST_ERRORS: usize = 5;
const MOST_TRIALS: usize = 200;
/// The trials of one module read no more bytes than this, so a long module gets few.
const MOST_BYTES: usize = 1 << 20;

/// A module that has been compiled, and has errors.
pub struct Patient<'a> {
    pub unit: Unit,
    pub file: FileId,
    pub import: Option<Identifier>,
    pub options: &'a Options,
}

/// The errors of a changed module, each at the offset that it would have without the change.
type Outcome = Vec<(Code, u32)>;

/// Such a fault hides the errors of types. A good change may bring those out, but while one is left, nothing is known.
fn is_of_form(code: Code) -> bool {
    matches!(code, Code::ParseError | Code::InvalidPattern | Code::PatternInExpression | Code::ExtensionOff)
}

fn count_within(outcome: &Outcome, span: Span) -> usize {
    outcome.iter().filter(|&&(_, offset)| (span.start..=span.end).contains(&offset)).count()
}

/// Whether the `later` error is most likely the doing of the `earlier`, though no change shows that.
fn is_echo(earlier: &Diagnostic, later: &Diagnostic, guesser: &Guesser) -> bool {
    let [first, second] = [earlier, later].map(|it| it.primary.span);
    match (earlier.code, later.code) {
        // The pattern was meant to bind that name.
        (Code::ConstructorArity | Code::DuplicateDefinition, Code::NotInScope) => {
            later.help.is_none() && guesser.declaration(first).contains(second)
        }
        (Code::TypeMismatch, Code::TypeMismatch) => first != second && first.contains(second),
        _ => false,
    }
}

/// Drops, of all but the `mended` error, those that do not remain. Gives the position after that one.
fn drop_mended(diagnostics: &mut Vec<Diagnostic>, mended: usize, remains: impl Fn(&Diagnostic) -> bool) -> usize {
    let (later, mended) = (diagnostics.split_off(mended + 1), diagnostics.pop());
    diagnostics.retain(&remains);
    diagnostics.extend(mended);
    let next = diagnostics.len();
    diagnostics.extend(later.into_iter().filter(remains));
    next
}

impl Session {
    /// Gives a help to each error that a guess mends, and takes the edits from each that they do not mend. Other errors
    /// that the guess mends too were its echoes, and are dropped.
    pub(super) fn try_repairs(&mut self, patient: Patient, first: usize, loader: &mut dyn Loader) {
        let is_own = |it: &Diagnostic| it.is_error() && it.primary.span.file == patient.file;
        if Verdict::of(&self.diagnostics) != Verdict::Rejected || !self.diagnostics[first..].iter().any(is_own) {
            return;
        }
        let Some(source) = self.sources.get(patient.file).cloned() else { return };
        let Some(guesser) = Guesser::new(&source, patient.file) else { return };
        let mut diagnostics = self.diagnostics.split_off(first);
        let before: Outcome =
            diagnostics.iter().filter(|it| is_own(it)).map(|it| (it.code, it.primary.span.start)).collect();
        let lacking: Vec<_> = diagnostics.iter().filter_map(|it| it.lacking_instance.as_deref().cloned()).collect();
        let unknown: Vec<_> = diagnostics
            .iter()
            .filter(|it| is_own(it) && it.code == Code::NotInScope)
            .map(|it| it.primary.span)
            .collect();
        let mut trials = MOST_TRIALS.min(MOST_BYTES / (source.text().len() + 1));
        let mut attempt = |edits: &[Edit]| {
            trials = trials.checked_sub(1)?;
            self.trial(&patient, &source, edits, loader)
        };
        let remains =
            |it: &Diagnostic, after: &Outcome| !is_own(it) || after.contains(&(it.code, it.primary.span.start));
        let (mut index, mut errors) = (0, 0);
        while index < diagnostics.len() && errors < MOST_ERRORS {
            let error = &mut diagnostics[index];
            index += 1;
            if !is_own(error) {
                continue;
            }
            errors += 1;
            let declaration = guesser.declaration(error.primary.span);
            let here = count_within(&before, declaration);
            let own = (error.code, error.primary.span.start);
            let hides_others = is_of_form(error.code);
            let mends = |after: &Outcome| {
                count_within(after, declaration) == 0
                    && if hides_others {
                        !after.iter().any(|it| is_of_form(it.0))
                    } else {
                        after.len() + here <= before.len()
                    }
            };

            let offered = if error.edits.is_empty() { None } else { attempt(&error.edits) };
            if let Some(after) = offered.as_ref().filter(|after| mends(after)) {
                index = drop_mended(&mut diagnostics, index - 1, |it| remains(it, after));
                continue;
            }
            let found = guesser.guesses(error, (&lacking, &unknown)).into_iter().find_map(|guess| {
                let after = attempt(&guess.edits)?;
                mends(&after).then_some((guess, after))
            });
            let Some((guess, after)) = found else {
                let only_switches_on = matches!(error.edits[..], [Edit::SwitchOn(_)]);
                if offered.is_some_and(|after| {
                    after.contains(&own) || !only_switches_on && count_within(&after, declaration) >= here
                }) {
                    // A like name may still be a clue, but an import that does not help is none.
                    error.help.take_if(|_| {
                        matches!(error.edits[..], [Edit::LineAbove(..)]) && error.code == Code::NotInScope
                    });
                    error.edits.clear();
                }
                continue;
            };
            // Of two errors with one cause, a mismatch says more than the instance that it made needed.
            let is_instance = error.code == Code::MissingInstance;
            let mismatch = diagnostics[index..]
                .iter()
                .find(|it| is_instance && it.code == Code::TypeMismatch && !remains(it, &after));
            diagnostics[index - 1] = guess.explain(mismatch.unwrap_or(&diagnostics[index - 1]).clone());
            index = drop_mended(&mut diagnostics, index - 1, |it| remains(it, &after));
        }
        diagnostics.dedup_by(|later, earlier| is_own(earlier) && is_own(later) && is_echo(earlier, later, &guesser));
        self.diagnostics.append(&mut diagnostics);
    }

    fn trial(&self, patient: &Patient, source: &Source, edits: &[Edit], loader: &mut dyn Loader) -> Option<Outcome> {
        let mut changes: Vec<_> =
            edits.iter().map(|edit| self.sources.change(patient.file, edit)).collect::<Option<_>>()?;
        changes.sort_by_key(|(span, _)| span.start);
        let mut text = source.text().to_string();
        changes.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
        let original = |offset: u32| {
            changes.iter().fold(offset, |offset, (span, new)| match offset.checked_sub(span.start + new.len() as u32) {
                Some(past) => span.end + past,
                None => offset.min(span.start),
            })
        };
        let mut scratch = self.clone();
        scratch.diagnostics.clear();
        scratch.is_trial = true;
        let (file, changed) = (scratch.sources.next(), Source::decode(source.name(), text.into_bytes()));
        scratch.module(patient.unit, changed.into(), patient.import, patient.options, loader);
        let errors = scratch.diagnostics.iter().filter(|it| it.is_error() && it.primary.span.file == file);
        Some(errors.map(|it| (it.code, original(it.primary.span.start))).collect())
    }
}
