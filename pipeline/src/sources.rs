//! The files of one program.

use rustc_hash::FxHashMap;
use skolem_frontend::preprocess::Origins;
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};

/// The first ids belong to the files of the embedded library, whose text is not kept.
#[derive(Clone, Default)]
pub struct Sources {
    first: u32,
    files: Vec<Source>,
    /// For each of the files that the preprocessor made.
    origins: FxHashMap<FileId, Origins>,
}

impl Sources {
    pub(super) fn starting_at(first: FileId) -> Sources {
        Sources { first: first.0, ..Sources::default() }
    }

    pub(super) fn next(&self) -> FileId {
        FileId(self.first + self.files.len() as u32)
    }

    pub fn add(&mut self, source: Source) -> (FileId, &Source) {
        let file = self.next();
        self.files.push(source);
        (file, &self.files[self.files.len() - 1])
    }

    pub(super) fn add_preprocessed(&mut self, source: Source, origins: Origins) -> FileId {
        self.origins.insert(self.next(), origins);
        self.add(source).0
    }

    pub(super) fn origins(&self, file: FileId) -> Option<&Origins> {
        self.origins.get(&file)
    }

    /// The file from which the preprocessor made this one, or else the same.
    pub(super) fn as_read(&self, file: FileId) -> FileId {
        let name = self.get(file).filter(|_| self.origins.contains_key(&file)).map(Source::name);
        (self.first..file.0)
            .map(FileId)
            .rfind(|&it| name.is_some() && self.get(it).map(Source::name) == name)
            .unwrap_or(file)
    }

    pub fn get(&self, file: FileId) -> Option<&Source> {
        self.files.get(file.0.checked_sub(self.first)? as usize)
    }

    /// A copy with only the files of these numbers.
    pub fn only(&self, numbers: std::ops::Range<u32>) -> Sources {
        let files = numbers.clone().map(FileId);
        let origins = files.clone().filter_map(|file| Some((file, self.origins(file)?.clone()))).collect();
        Sources { first: numbers.start, files: files.filter_map(|file| self.get(file).cloned()).collect(), origins }
    }

    /// The start of the program's first file.
    pub fn start(&self) -> Span {
        Span { file: FileId(self.first), start: 0, end: 0 }
    }

    pub(super) fn locate(&self, span: Span) -> String {
        let span = self.written(span);
        self.get(span.file).map_or_else(|| "<library>".to_string(), |source| source.locate(span))
    }
}
