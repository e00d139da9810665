//! The warnings that need only the text.

use super::Parser;
use crate::lexer::{Kind, lexeme};
use crate::problem::{Problem, TextDoubt};
use crate::span::Span;
use crate::warning::{Flag, Warning};

impl Parser<'_> {
    pub(super) fn doubt_flags(&mut self, flags: &[(Flag, Span)]) {
        for (flag, span) in flags {
            if let Flag::Unknown(_) = flag {
                self.doubts.push(Problem::new(*span, TextDoubt::UnknownFlag));
            }
        }
    }

    /// One warning stands for all the tabs outside comments and literals.
    pub(super) fn doubt_tabs(&mut self) {
        if !self.warnings.is_on(Warning::Tabs) || !self.text.contains('\t') {
            return;
        }
        let (mut first, mut count, mut start) = (None, 0, 0);
        for token in self.tokens {
            let mut gap = self.text.get(start..token.start as usize).unwrap_or_default();
            while let Some(tab) = gap.find('\t') {
                let is_blank = gap.trim_start().is_empty();
                let (kind, end) = if is_blank { (Kind::Space, gap.len()) } else { lexeme(gap, 0, &self.extensions) };
                if kind != Kind::Comment && tab < end {
                    first.get_or_insert((start + tab) as u32);
                    count += gap[..end].matches('\t').count();
                }
                (gap, start) = (&gap[end..], start + end);
            }
            start = token.end as usize;
        }
        let span = |start| Span { file: self.file, start, end: start + 1 };
        self.doubts.extend(first.map(|start| Problem::new(span(start), TextDoubt::Tabs { count })));
    }
}
