//! Diagnostics with their places looked up: as data for JSON, and drawn for people.

use std::borrow::Cow;
use std::ops::Range;

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::Buffer};
use rustc_hash::FxHashMap;
use serde::Serialize;
use skolem_frontend::diagnostic::{Diagnostic, Edit, HoleFacts, Label};
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};

use crate::Sources;

/// A diagnostic near a longer line than this is drawn without its source.
const LONGEST_DRAWN_LINE: usize = 1000;

/// A range of text. Its end is the position after its last character.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Remark {
    pub message: String,
    #[serde(flatten)]
    pub place: Place,
}

/// Text to put in the place of a range, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Replacement {
    pub text: String,
    #[serde(flatten)]
    pub place: Place,
}

/// One line of `--format json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Report {
    pub severity: &'static str,
    pub code: &'static str,
    pub message: String,
    #[serde(flatten)]
    pub place: Place,
    /// The primary place comes first, if something is said of it.
    pub labels: Vec<Remark>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub edits: Vec<Replacement>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hole: Option<Box<HoleFacts>>,
}

/// Replaces each character that could command a terminal, or is invisible, by one of the same length in bytes.
pub fn printable(text: &str) -> Cow<'_, str> {
    let substitute = |character: char| match character {
        '\n' | '\t' => None,
        '\u{c}' => Some(' '),
        '\0'..='\u{1f}' | '\u{7f}' => Some('?'),
        '\u{80}'..='\u{9f}' => Some('¿'),
        '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{ffff}' => {
            Some(char::REPLACEMENT_CHARACTER)
        }
        _ => None,
    };
    if text.chars().any(|character| substitute(character).is_some()) {
        text.chars().map(|character| substitute(character).unwrap_or(character)).collect()
    } else {
        text.into()
    }
}

impl Sources {
    pub fn place(&self, span: Span) -> Option<Place> {
        let span = self.written(span);
        let source = self.get(span.file)?;
        let (start, end) = (source.position(span.start), source.position(span.end));
        let file = source.name().to_string();
        Some(Place { file, line: start.line, column: start.column, end_line: end.line, end_column: end.column })
    }

    pub fn report(&self, diagnostic: &Diagnostic) -> Report {
        let (file, diagnostic) = (diagnostic.primary.span.file, self.as_written(diagnostic));
        let clean = |text: &String| printable(text).into_owned();
        let primary = Some(&diagnostic.primary).filter(|primary| !primary.message.is_empty());
        let remark = |label: &Label| Some(Remark { message: clean(&label.message), place: self.place(label.span)? });
        let edits = diagnostic.edits.iter().map(|edit| {
            let (span, text) = self.change(file, edit)?;
            Some(Replacement { text, place: self.place(span)? })
        });
        Report {
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            code: diagnostic.code.as_str(),
            message: clean(&diagnostic.message),
            place: self.place(diagnostic.primary.span).or_else(|| self.place(self.start())).unwrap_or_default(),
            labels: primary.into_iter().chain(&diagnostic.labels).filter_map(remark).collect(),
            notes: diagnostic.notes.iter().map(clean).collect(),
            help: diagnostic.help.as_ref().map(clean),
            edits: edits.collect::<Option<_>>().unwrap_or_default(),
            hole: diagnostic.hole.clone(),
        }
    }

    /// `None` if the edit is not mechanical in this text: no line is added to a literate file, or in
    /// the middle of another line, and what a macro made is not changed.
    pub(super) fn change(&self, file: FileId, edit: &Edit) -> Option<(Span, String)> {
        let is_pragma = matches!(edit, Edit::SwitchOn(_));
        let file = self.origins(file).filter(|_| is_pragma).map_or(file, |origins| origins.file);
        let source = self.get(file)?;
        let (text, is_literate) = (source.text(), source.is_literate());
        let at = |start: u32| Span { file, start, end: start };
        let (span, text) = match edit {
            Edit::Replace(span, new) => (*span, new.clone()),
            Edit::Respell(span, old, new) => {
                (*span, text.get(span.start as usize..span.end as usize)?.replacen(old, new, 1))
            }
            Edit::Insert(span, new) => (at(span.start), new.clone()),
            Edit::LineAbove(span, line) => {
                let indentation = text.get(..span.start as usize)?.rsplit('\n').next()?;
                let fits = !is_literate && indentation.trim().is_empty();
                fits.then(|| (at(span.start), format!("{line}\n{indentation}")))?
            }
            Edit::ItemsAfter(span, items) => {
                let before = text.get(..span.start as usize).filter(|_| !is_literate)?;
                let blank = |character| if character == '\t' { character } else { ' ' };
                let separator = match before.trim_end().ends_with(['{', ';']) {
                    true => "; ".to_string(),
                    false => format!("\n{}", before.rsplit('\n').next()?.chars().map(blank).collect::<String>()),
                };
                (at(span.end), items.iter().map(|item| format!("{separator}{item}")).collect())
            }
            Edit::Remove(span) => {
                let before = text.get(..span.start as usize)?.rsplit('\n').next()?;
                let after = text.get(span.end as usize..)?.split_inclusive('\n').next().unwrap_or_default();
                let is_alone = before.trim().is_empty() && after.trim().is_empty();
                let line =
                    Span { start: span.start - before.len() as u32, end: span.end + after.len() as u32, ..*span };
                (if is_alone { line } else { *span }, String::new())
            }
            Edit::SwitchOn(extension) => {
                let (name, start) = (extension.name(), if text.starts_with("#!") { text.find('\n')? + 1 } else { 0 });
                let fits = !is_literate && !text.contains(&format!("No{name}"));
                fits.then(|| (at(start as u32), format!("{{-# LANGUAGE {name} #-}}\n")))?
            }
        };
        self.origins(span.file).is_none_or(|origins| origins.is_copied(span)).then_some((span, text))
    }

    /// Each diagnostic with the source that it points at, ending in a blank line.
    pub fn draw(&self, diagnostics: &[Diagnostic], coloured: bool) -> Vec<String> {
        let diagnostics = Vec::from_iter(diagnostics.iter().map(|diagnostic| self.as_written(diagnostic)));
        let mut pages = Pages::default();
        let labels = diagnostics.iter().flat_map(|diagnostic| diagnostic.labels.iter().chain([&diagnostic.primary]));
        for file in labels.map(|label| label.span.file) {
            if let Some(source) = self.get(file) {
                pages.0.entry(file).or_insert_with(|| Page::new(source));
            }
        }
        diagnostics.iter().map(|diagnostic| pages.draw(diagnostic, coloured)).collect()
    }
}

struct Page<'a> {
    source: &'a Source,
    text: Cow<'a, str>,
    line_starts: Vec<usize>,
}

impl<'a> Page<'a> {
    fn new(source: &'a Source) -> Self {
        Page { source, text: printable(source.text()), line_starts: files::line_starts(source.text()).collect() }
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    fn line(&self, index: usize) -> Range<usize> {
        let start = |index| self.line_starts.get(index).copied().unwrap_or(self.text.len());
        start(index)..start(index + 1)
    }

    /// Whether the lines that codespan may show round this offset are short enough to read.
    fn is_legible_near(&self, offset: usize) -> bool {
        let line = self.line_at(offset);
        (line.saturating_sub(1)..=line + 3).all(|index| self.line(index).len() <= LONGEST_DRAWN_LINE)
    }
}

#[derive(Default)]
struct Pages<'a>(FxHashMap<FileId, Page<'a>>);

impl Pages<'_> {
    fn page(&self, file: FileId) -> Result<&Page<'_>, files::Error> {
        self.0.get(&file).ok_or(files::Error::FileMissing)
    }

    fn label(&self, label: &Label, style: drawn::LabelStyle) -> Option<drawn::Label<FileId>> {
        let Span { file, start, end } = label.span;
        let range = start as usize..end as usize;
        self.0.get(&file)?.text.get(range.clone())?;
        Some(drawn::Label::new(style, file, range).with_message(printable(&label.message)))
    }

    fn draw(&self, diagnostic: &Diagnostic, coloured: bool) -> String {
        let primary = self.label(&diagnostic.primary, drawn::LabelStyle::Primary);
        let others = diagnostic.labels.iter().filter_map(|label| self.label(label, drawn::LabelStyle::Secondary));
        let labels: Vec<_> = primary.into_iter().chain(others).collect();
        let is_legible = labels.iter().all(|label| {
            let page = &self.0[&label.file_id];
            page.is_legible_near(label.range.start) && page.is_legible_near(label.range.end)
        });
        let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
        let notes = diagnostic.notes.iter().cloned().chain(help).map(|note| printable(&note).into_owned());
        let severity = if diagnostic.is_error() { drawn::Severity::Error } else { drawn::Severity::Warning };
        let diagnostic = drawn::Diagnostic::new(severity)
            .with_code(diagnostic.code)
            .with_message(printable(&diagnostic.message))
            .with_labels(labels)
            .with_notes(notes.collect());
        let display_style = if is_legible { term::DisplayStyle::Rich } else { term::DisplayStyle::Medium };
        let config = term::Config { display_style, tab_width: 8, ..term::Config::default() };
        let mut buffer = if coloured { Buffer::ansi() } else { Buffer::no_color() };
        term::emit_to_write_style(&mut buffer, &config, self, &diagnostic).expect("every label lies in its file");
        String::from_utf8_lossy(buffer.as_slice()).into_owned()
    }
}

impl<'a> Files<'a> for Pages<'_> {
    type FileId = FileId;
    type Name = Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<Cow<'a, str>, files::Error> {
        Ok(printable(self.page(file)?.source.name()))
    }

    fn source(&'a self, file: FileId) -> Result<&'a str, files::Error> {
        Ok(&self.page(file)?.text)
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, files::Error> {
        Ok(self.page(file)?.line_at(offset))
    }

    fn line_range(&'a self, file: FileId, line: usize) -> Result<Range<usize>, files::Error> {
        Ok(self.page(file)?.line(line))
    }

    fn line_number(&'a self, file: FileId, line: usize) -> Result<usize, files::Error> {
        Ok(self.page(file)?.source.lines_before() as usize + line + 1)
    }

    fn column_number(&'a self, file: FileId, _line: usize, offset: usize) -> Result<usize, files::Error> {
        Ok(self.page(file)?.source.position(offset as u32).column as usize)
    }
}
