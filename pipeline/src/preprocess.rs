//! Runs the C preprocessor for the modules that ask for it, and leads their diagnostics back to what was written.

use std::borrow::Cow;

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::extension::Setting;
use skolem_frontend::preprocess::{self, Files};
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};

use crate::{Loader, Options, Session, Sources};

/// The most characters of an expansion that a note quotes.
const LONGEST_QUOTATION: usize = 200;

struct Includes<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
}

impl Files for Includes<'_> {
    fn read(&mut self, path: &str) -> Result<Option<Source>, String> {
        self.loader.include(path)
    }

    fn add(&mut self, source: Source) -> FileId {
        self.sources.add(source).0
    }

    fn get(&self, file: FileId) -> &Source {
        self.sources.get(file).expect("the file was added in this session")
    }
}

impl Session {
    /// Keeps a module's file, and gives the text to parse: that file, or what the preprocessor makes of it.
    pub(super) fn preprocess(
        &mut self,
        source: Source,
        settings: &[Setting],
        options: &Options,
        loader: &mut dyn Loader,
    ) -> Option<FileId> {
        let (file, _) = self.sources.add(source);
        let mut files = Includes { sources: &mut self.sources, loader };
        match preprocess::preprocess(file, settings, &options.preprocessor, &mut files, &mut self.diagnostics) {
            Ok(None) => Some(file),
            Ok(Some((source, origins))) => Some(self.sources.add_preprocessed(source, origins)),
            Err(error) => {
                self.diagnostics.push(*error);
                None
            }
        }
    }
}

impl Sources {
    /// Where the text of a span was written.
    pub fn written(&self, span: Span) -> Span {
        self.origins(span.file).map_or(span, |origins| origins.written(span))
    }

    /// A diagnostic with its labels where their text was written. Its edits are left as they are.
    pub(super) fn as_written<'a>(&self, diagnostic: &'a Diagnostic) -> Cow<'a, Diagnostic> {
        let mut labels = diagnostic.labels.iter().chain([&diagnostic.primary]);
        if labels.all(|label| self.origins(label.span.file).is_none()) {
            return Cow::Borrowed(diagnostic);
        }
        let mut moved = diagnostic.clone();
        moved.notes.extend(self.expansion_note(diagnostic.primary.span));
        for label in moved.labels.iter_mut().chain([&mut moved.primary]) {
            label.span = self.written(label.span);
        }
        Cow::Owned(moved)
    }

    fn expansion_note(&self, span: Span) -> Option<String> {
        let text = self.get(span.file)?.text().get(self.origins(span.file)?.expansion(span)?.range())?;
        let text = Vec::from_iter(text.split_whitespace().take(LONGEST_QUOTATION)).join(" ");
        let shown: String = text.chars().take(LONGEST_QUOTATION).collect();
        Some(format!("the macro expands to `{shown}{}`", if shown.len() < text.len() { "…" } else { "" }))
    }
}
