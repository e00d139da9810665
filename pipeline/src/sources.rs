//! The files of one program.

use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};

/// The first ids belong to the files of the embedded library, whose text is not kept.
#[derive(Clone, Default)]
pub struct Sources {
    first: u32,
    files: Vec<Source>,
}

impl Sources {
    pub(super) fn starting_at(first: FileId) -> Sources {
        Sources { first: first.0, files: Vec::new() }
    }

    pub(super) fn next(&self) -> FileId {
        FileId(self.first + self.files.len() as u32)
    }

    pub fn add(&mut self, source: Source) -> (FileId, &Source) {
        let file = self.next();
        self.files.push(source);
        (file, &self.files[self.files.len() - 1])
    }

    pub fn get(&self, file: FileId) -> Option<&Source> {
        self.files.get(file.0.checked_sub(self.first)? as usize)
    }

    /// The start of the program's first file.
    pub fn start(&self) -> Span {
        Span { file: FileId(self.first), start: 0, end: 0 }
    }

    pub(super) fn locate(&self, span: Span) -> String {
        self.get(span.file).map_or_else(|| "<library>".to_string(), |source| source.locate(span))
    }
}
