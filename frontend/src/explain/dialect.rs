//! Words for the rule of a dialect that a refusal follows from.

use crate::diagnostic::Diagnostic;
use crate::rules::{Rules, Ruling};

impl Rules {
    /// Marks a refusal as caused by `switch`, and names the dialects whose rules satisfy `allows`.
    pub fn blame(&self, refusal: Diagnostic, switch: &str, allows: impl Fn(&Rules) -> bool) -> Diagnostic {
        cite(self.ruling(switch, allows), refusal)
    }
}

pub(super) fn cite(ruling: Option<Ruling>, refusal: Diagnostic) -> Diagnostic {
    let Some(Ruling { switch, value, differing }) = ruling else { return refusal };
    let rule = format!("{switch}={value}");
    let note = match differing.as_slice() {
        [] => format!("this follows from the rule `{rule}`"),
        [only] => format!("this follows from the rule `{rule}`, which differs in the dialect {only}"),
        _ => format!("this follows from the rule `{rule}`, which differs in the dialects {}", differing.join(", ")),
    };
    Diagnostic { rule: Some(rule), ..refusal.note(note) }
}
