//! Where the clauses of a match were written, which flat `case`s no longer show.

use skolem_systemf::syntax as fc;

use super::Lowerer;
use crate::ir::Match;

impl Lowerer<'_, '_> {
    pub(super) fn note_right_sides(&mut self, matched: &Match) {
        if self.is_library {
            return;
        }
        let clauses = matched.rows.iter().filter(|row| !self.place(row.span).is_empty()).count() as u32;
        for (position, row) in (0..).zip(&matched.rows) {
            let clause = self.place(row.span);
            // All the parts of a derived clause are at one place.
            let written = row.result_spans.iter().enumerate().filter(|&(_, &span)| span != row.span);
            for (index, &result) in written.filter(|_| !clause.is_empty()) {
                let guards = row.guard_spans.get(index).map(|&span| self.place(span)).unwrap_or_default();
                let span = self.place(result);
                self.body.right_sides.push(fc::RightSide { span, guards, clause, position, clauses });
            }
        }
    }
}
