//! From places in preprocessed text to the places where they were written.

use crate::span::{FileId, Span};

/// A stretch of the preprocessed text, which lasts until the next one starts.
#[derive(Clone, Copy)]
struct Stretch {
    start: u32,
    written: Span,
    /// Whether `written` is the use of a macro, and not the same text.
    is_expansion: bool,
}

#[derive(Clone)]
pub struct Origins {
    /// The file that was preprocessed.
    pub file: FileId,
    stretches: Vec<Stretch>,
}

impl Origins {
    pub(super) fn new(file: FileId) -> Origins {
        let written = Span { file, start: 0, end: 0 };
        Origins { file, stretches: vec![Stretch { start: 0, written, is_expansion: false }] }
    }

    pub(super) fn copied(&mut self, start: usize, written: Span) {
        let start = start as u32;
        match self.stretches.last_mut() {
            Some(last)
                if !last.is_expansion
                    && last.written.file == written.file
                    && last.written.start + (start - last.start) == written.start =>
            {
                last.written.end = written.end;
            }
            _ => self.stretches.push(Stretch { start, written, is_expansion: false }),
        }
    }

    pub(super) fn expanded(&mut self, start: usize, written: Span) {
        self.stretches.push(Stretch { start: start as u32, written, is_expansion: true });
    }

    fn index(&self, offset: u32) -> usize {
        self.stretches.partition_point(|stretch| stretch.start <= offset) - 1
    }

    /// The stretches of the first and the last byte.
    fn ends(&self, span: Span) -> (usize, usize) {
        (self.index(span.start), self.index(span.end.saturating_sub(1).max(span.start)))
    }

    /// What a macro made is placed at its use. A span that runs on into another file is cut short.
    pub fn written(&self, span: Span) -> Span {
        let within = |stretch: &Stretch| {
            let Span { file, start, end } = stretch.written;
            let moved = |offset: u32| (start + offset.saturating_sub(stretch.start)).min(end);
            if stretch.is_expansion {
                stretch.written
            } else {
                Span { file, start: moved(span.start), end: moved(span.end) }
            }
        };
        let (first, last) = self.ends(span);
        let start = within(&self.stretches[first]);
        let mut in_file = self.stretches[first..=last].iter().rev().filter(|it| it.written.file == start.file);
        in_file.next().map_or(start, |last| start.to(within(last)))
    }

    /// Whether the text of the span stands as it is where it was written, so that it can be edited there.
    pub fn is_copied(&self, span: Span) -> bool {
        let (first, last) = self.ends(span);
        first == last && !self.stretches[first].is_expansion
    }

    /// All that the macro made in which this span lies, if it does lie in one.
    pub fn expansion(&self, span: Span) -> Option<Span> {
        let (first, last) = self.ends(span);
        let (stretch, next) = (self.stretches[first], self.stretches.get(first + 1)?);
        (first == last && stretch.is_expansion).then_some(Span { start: stretch.start, end: next.start, ..span })
    }
}
