//! Applies a module's flags to its warnings.

use skolem_frontend::diagnostic::Code;
use skolem_frontend::span::Span;
use skolem_frontend::warning::{Flag, Warnings, unknown_flag};

use crate::Session;
use crate::interfaces::Progress;

/// These are errors put off, or may be the cause of one. Other warnings may be its consequences, and would bury it.
const SHOWN_WITH_ERRORS: [Code; 6] = [
    Code::DeferredOutOfScopeVariables,
    Code::DeferredTypeErrors,
    Code::TypedHole,
    Code::InaccessibleBranch,
    Code::PreprocessorWarning,
    Code::UnrecognisedWarningFlags,
];

impl Session {
    /// Judges the diagnostics from `first` on. This comes last, so that a fatal warning hides nothing else.
    pub(super) fn judge_warnings(&mut self, first: usize, warnings: &Warnings, progress: Progress) {
        let mut found = self.diagnostics.split_off(first);
        if progress != Progress::Passed {
            found.retain(|diagnostic| diagnostic.is_error() || SHOWN_WITH_ERRORS.contains(&diagnostic.code));
        }
        self.diagnostics.extend(found.into_iter().filter_map(|diagnostic| warnings.judge(diagnostic)));
    }

    /// The flags of the command line have no place of their own, so they are shown at the start of the `first` module.
    pub(super) fn doubt_flags(&mut self, flags: &[Flag], first: Span) {
        for flag in flags {
            if let Flag::Unknown(flag) = flag {
                let warning = unknown_flag(Span { start: 0, end: 0, ..first }, flag);
                self.diagnostics.push(warning.note("the flag is on the command line"));
            }
        }
    }
}
