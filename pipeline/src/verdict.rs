//! Verdicts: what the diagnostics of a run add up to.

use skolem_frontend::diagnostic::{Code, Diagnostic};

pub const HOW_TO_REPORT: &str = "this is a fault in skolem, not in your program: please report it to skolem's \
                                 maintainers, with the program, the command and the output of `skolem --version`";

/// What the diagnostics add up to. Of two verdicts, the later prevails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Accepted,
    Rejected,
    Unsupported,
    Unreadable,
    Fault,
}

impl Verdict {
    pub fn of(diagnostics: &[Diagnostic]) -> Verdict {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let verdicts = errors.map(|error| match error.code {
            Code::InternalError => Verdict::Fault,
            Code::UnreadableFile => Verdict::Unreadable,
            Code::Unsupported => Verdict::Unsupported,
            _ => Verdict::Rejected,
        });
        verdicts.max().unwrap_or(Verdict::Accepted)
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Verdict::Accepted => 0,
            Verdict::Rejected => 1,
            Verdict::Unreadable => 2,
            Verdict::Unsupported => 3,
            Verdict::Fault => 4,
        }
    }
}
