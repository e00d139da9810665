//! Where the derivations of dialects that disagree part.

use serde::Serialize;
use skolem_driver::Session;
use skolem_frontend::diagnostic::Code;

use super::Row;
use crate::derivation::{self, Parting};

/// The first of its sides is that of the dialect `from`, and the second that of its row.
#[derive(Serialize)]
pub struct Departure {
    pub from: String,
    #[serde(flatten)]
    pub parting: Parting,
}

/// A form that a dialect lacks has no rule there, and the error says all that there is to say.
fn has_derivations(row: &Row) -> bool {
    let of_form = [Code::NotInDialect, Code::ExtensionOff, Code::ParseError].map(Code::as_str);
    row.error.as_ref().is_none_or(|error| row.verdict == "rejected" && !of_form.contains(&error.code))
}

/// Holds each row against the `preferred` one, or else the newest that accepts. Those that agree with it are
/// passed over, unless there are only two. `derive` compiles for a row again, since most need no derivations.
pub(super) fn add(rows: &mut [Row], preferred: Option<usize>, mut derive: impl FnMut(usize) -> Session) {
    let able = Vec::from_iter((0..rows.len()).filter(|&index| has_derivations(&rows[index])));
    let rank = |&index: &usize| (Some(index) == preferred, rows[index].error.is_none());
    let Some(reference) = able.iter().copied().max_by_key(rank) else { return };
    let mut standard = None;
    for index in able {
        if index != reference && (rows[index].group != rows[reference].group || rows.len() == 2) {
            let standard = standard.get_or_insert_with(|| derive(reference));
            let (from, parting) = (rows[reference].dialect.clone(), derivation::parting(standard, &derive(index)));
            rows[index].parting = parting.map(|parting| Departure { from, parting });
        }
    }
}
