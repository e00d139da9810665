//! The warnings that need only the text.

use super::Parser;
use crate::problem::{Problem, TextDoubt};
use crate::span::Span;
use crate::warning::Flag;

impl Parser<'_> {
    pub(super) fn doubt_flags(&mut self, flags: &[(Flag, Span)]) {
        for (flag, span) in flags {
            if let Flag::Unknown(_) = flag {
                self.doubts.push(Problem::new(*span, TextDoubt::UnknownFlag));
            }
        }
    }
}
