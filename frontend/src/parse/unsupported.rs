//! Going on after a form that skolem lacks, so that a module's are all listed at once.
//!
//! The parser reports such a form and reads on, with a stand-in for it, or passes over its
//! declaration. The module then has [`Gaps`]. The resolver looks at it only for the modules and
//! names of GHC's libraries that ours lacks, and it gets no further.

use std::ops::Range;

use super::Parser;
use crate::lexer::Kind;

use crate::surface::Gaps;

impl Parser<'_> {
    /// Whether the declaration whose problems are those from `reported` on has an unsupported form.
    /// If so, this leaves the first use of each, and no other problem: those may come of a stand-in.
    pub(super) fn keep_unsupported(&mut self, reported: usize) -> bool {
        if !self.problems[reported..].iter().any(|problem| problem.is_unsupported()) {
            return false;
        }
        for problem in self.problems.split_off(reported) {
            if problem.is_unsupported() && self.problems[reported..].iter().all(|kept| kept.fault != problem.fault) {
                self.problems.push(problem);
            }
        }
        self.provisional.clear();
        true
    }

    /// `skipped` are the ranges of tokens that were passed over.
    pub(super) fn gaps(&mut self, skipped: Vec<Range<usize>>) -> Gaps {
        let tokens = skipped.into_iter().flat_map(|range| &self.tokens[range]);
        let names = tokens.filter(|token| {
            matches!(token.kind, Kind::Variable | Kind::Constructor | Kind::Operator | Kind::ConstructorOperator)
        });
        let texts: Vec<&str> = names.map(|&token| self.text_at(self.span_of(token))).collect();
        Gaps { names: texts.into_iter().map(|text| self.symbols.intern(text)).collect() }
    }
}
