//! The open buffers, and places in any file as the editor counts them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

use lsp_types::{Position, TextDocumentContentChangeEvent, TextDocumentItem, TextEdit, Uri, WorkspaceEdit};
use skolem_analysis::editor::{Change, Encoding, Lines, Location};
use skolem_frontend::source::Source;

use super::uri;
use crate::command::files;

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// As the editor has it.
    text: String,
    pub source: Source,
    /// Any other text can only be included.
    pub is_haskell: bool,
}

pub struct Documents {
    /// By the names of their sources.
    pub open: BTreeMap<String, Document>,
    pub encoding: Encoding,
}

impl Documents {
    /// Gives the name of its source.
    pub fn add(&mut self, TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) -> String {
        let name = uri::file_name(&uri);
        let is_haskell = match Path::new(&name).extension().and_then(|it| it.to_str()) {
            Some("hs" | "lhs" | "hs-boot" | "lhs-boot") => true,
            Some("cabal" | "project" | "yaml" | "fc" | "hsc") => false,
            _ => language_id.contains("haskell"),
        };
        let source = Source::decode(&name, text.clone().into_bytes());
        self.open.insert(name.clone(), Document { uri, version, text, source, is_haskell });
        name
    }

    /// The name of an open document's source.
    pub fn find(&self, uri: &Uri) -> Option<String> {
        let known = self.open.iter().find(|(_, document)| document.uri == *uri).map(|(name, _)| name.clone());
        known.or_else(|| Some(uri::file_name(uri)).filter(|name| self.open.contains_key(name)))
    }

    pub fn edit(&mut self, name: &str, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let Some(document) = self.open.get_mut(name) else { return };
        for change in changes {
            let Some(range) = change.range else {
                document.text = change.text;
                continue;
            };
            let lines = Lines::new(std::mem::take(&mut document.text), self.encoding);
            let [start, end] = [range.start, range.end].map(|it| lines.offset(it.line, it.character));
            document.text = lines.into_text();
            document.text.replace_range(start.min(end)..start.max(end), &change.text);
        }
        (document.version, document.source) = (version, Source::decode(name, document.text.clone().into_bytes()));
    }

    pub fn places(&self) -> Places<'_> {
        Places { documents: self, pages: HashMap::new() }
    }
}

/// Converts places, and reads each file at most once for that.
pub struct Places<'a> {
    documents: &'a Documents,
    pages: HashMap<String, Option<Page>>,
}

pub struct Page {
    pub uri: Uri,
    lines: Lines,
    /// The length of a byte-order mark that the editor counts, and that a source lacks.
    skipped: usize,
    line_end: &'static str,
}

impl Page {
    pub fn offset(&self, position: Position) -> u32 {
        self.lines.offset(position.line, position.character).saturating_sub(self.skipped) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let (line, character) = self.lines.position(offset as usize + self.skipped);
        Position { line, character }
    }

    pub fn range(&self, range: &Range<u32>) -> lsp_types::Range {
        lsp_types::Range { start: self.position(range.start), end: self.position(range.end) }
    }
}

impl Places<'_> {
    /// Nothing, for a source that was generated or lies in an archive.
    pub fn page(&mut self, file: &str) -> Option<&Page> {
        let Documents { open, encoding } = self.documents;
        let read = || {
            let Some(document) = open.get(file) else {
                let (uri, source) = (uri::of_path(Path::new(file))?, files::read_if_present(Path::new(file)).ok()??);
                return Some(Page {
                    uri,
                    lines: Lines::new(source.text().into(), *encoding),
                    skipped: 0,
                    line_end: "\n",
                });
            };
            let mark = if document.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
            let lines = Lines::new(format!("{mark}{}", document.source.text()), *encoding);
            let line_end = if document.text.contains("\r\n") { "\r\n" } else { "\n" };
            Some(Page { uri: document.uri.clone(), lines, skipped: mark.len(), line_end })
        };
        if !self.pages.contains_key(file) {
            self.pages.insert(file.to_string(), read());
        }
        self.pages[file].as_ref()
    }

    pub fn location(&mut self, location: &Location) -> Option<lsp_types::Location> {
        let page = self.page(&location.file)?;
        Some(lsp_types::Location { uri: page.uri.clone(), range: page.range(&location.range()) })
    }

    /// All the changes, or none.
    #[allow(clippy::mutable_key_type, reason = "the protocol's crate has this key, and nothing changes a URI")]
    pub fn edit(&mut self, changes: &[Change]) -> Option<WorkspaceEdit> {
        let mut edits = HashMap::<Uri, Vec<TextEdit>>::new();
        for Change { location, text } in changes {
            let page = self.page(&location.file)?;
            let edit = TextEdit { range: page.range(&location.range()), new_text: text.replace('\n', page.line_end) };
            edits.entry(page.uri.clone()).or_default().push(edit);
        }
        Some(WorkspaceEdit::new(edits))
    }
}
