//! What one pane shows: text, with tables of marked ranges. Offsets count UTF-16 units, as JavaScript's do.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Serialize, Serializer};
use skolem_driver::Session;
use skolem_frontend::span::{FileId, Span};
use skolem_systemf::text::{Mark, Printed, Style};

use crate::highlight::{self, Class};

/// In the order of `STYLES` in `page.js`.
#[derive(Clone, Copy)]
pub enum Look {
    Keyword,
    Declared,
    Constructor,
    Literal,
    Type,
    Coercion,
    Dictionary,
    Comment,
    Heading,
    Rule,
    Redex,
}

impl From<Style> for Look {
    fn from(style: Style) -> Look {
        match style {
            Style::Keyword => Look::Keyword,
            Style::Declared => Look::Declared,
            Style::Constructor => Look::Constructor,
            Style::Literal => Look::Literal,
            Style::Type => Look::Type,
            Style::Coercion => Look::Coercion,
            Style::Dictionary => Look::Dictionary,
        }
    }
}

impl From<Class> for Look {
    fn from(class: Class) -> Look {
        match class {
            Class::Keyword => Look::Keyword,
            Class::Constructor => Look::Constructor,
            Class::Literal => Look::Literal,
            Class::Type => Look::Type,
            Class::Comment => Look::Comment,
        }
    }
}

/// Ranges of the text, each with a value and an extent.
#[derive(Clone, Default)]
struct Table(Vec<[u32; 4]>);

impl Table {
    fn push(&mut self, range: Range<u32>, value: Range<u32>) {
        self.0.push([range.start, range.end - range.start, value.start, value.end - value.start]);
    }
}

/// By columns, with each start and value as its distance from the one before, which compresses well.
impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let column = |index: usize| {
            let cell = move |previous: &mut i64, row: &[u32; 4]| {
                let number = i64::from(row[index]);
                Some(if index.is_multiple_of(2) { number - std::mem::replace(previous, number) } else { number })
            };
            Vec::from_iter(self.0.iter().scan(0, cell))
        };
        [0, 1, 2, 3].map(column).serialize(serializer)
    }
}

#[derive(Clone, Default, Serialize)]
pub struct Document {
    text: String,
    /// The value is a [`Look`].
    styles: Table,
    /// The value and the extent are where the text came from in the source.
    places: Table,
    /// Like `places`, with no extent if the source has no such binder.
    binders: Table,
    /// The value is a row of `binders`.
    uses: Table,
    /// The value is an index of `notes`.
    remarks: Table,
    /// Words, and then code.
    notes: Vec<(String, String)>,
    #[serde(skip)]
    length: u32,
    /// Where it may be cut short, in bytes and in units.
    #[serde(skip)]
    cuts: Vec<(usize, u32)>,
}

/// For each byte, and for the end, the number of units before it.
fn offsets(text: &str, mut units: u32) -> Vec<u32> {
    let mut offsets = Vec::with_capacity(text.len() + 1);
    for character in text.chars() {
        offsets.extend(std::iter::repeat_n(units, character.len_utf8()));
        units += character.len_utf16() as u32;
    }
    offsets.push(units);
    offsets
}

impl Document {
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("a document is plain data")
    }

    /// Gives the offset in the document of each of its bytes.
    fn append(&mut self, text: &str) -> Vec<u32> {
        let offsets = offsets(text, self.length);
        self.text += text;
        self.length = offsets[text.len()];
        offsets
    }

    fn style(&mut self, range: Range<u32>, look: Look) {
        self.styles.push(range, look as u32..look as u32);
    }

    /// Of the text, in bytes.
    pub fn size(&self) -> usize {
        self.text.len()
    }

    pub fn write(&mut self, text: &str, look: Option<Look>) {
        self.write_styled(text, look.filter(|_| !text.is_empty()).map(|look| (0..text.len(), look)));
    }

    /// The ranges count the bytes of `text`.
    pub fn write_styled(&mut self, text: &str, styles: impl IntoIterator<Item = (Range<usize>, Look)>) {
        let offsets = self.append(text);
        styles.into_iter().for_each(|(range, look)| self.style(offsets[range.start]..offsets[range.end], look));
    }

    /// A line of words, in which code stands between backticks.
    pub fn prose(&mut self, line: &str) {
        for (index, part) in line.split('`').enumerate() {
            self.write(part, index.is_multiple_of(2).then_some(Look::Comment));
        }
        self.write("\n", None);
    }

    pub fn heading(&mut self, title: &str) {
        self.write(if self.text.is_empty() { "" } else { "\n" }, None);
        self.write(&title.replace('\n', " "), Some(Look::Heading));
        self.write("\n", None);
    }

    /// Says that what `write` adds came from this place, if that is in the source.
    pub fn link(&mut self, files: &Files, span: Span, write: impl FnOnce(&mut Self)) {
        let start = self.length;
        write(self);
        if let Some(place) = files.place(span) {
            self.places.push(start..self.length, place);
        }
    }

    /// Pointing at what `write` adds will quote it, and go on with `words`.
    pub fn remark(&mut self, words: &str, write: impl FnOnce(&mut Self)) {
        let (start, known) = (self.length, self.notes.iter().position(|(other, _)| other == words));
        let note = known.unwrap_or(self.notes.len()) as u32;
        self.notes.extend(known.is_none().then(|| (words.to_string(), String::new())));
        write(self);
        self.remarks.push(start..self.length, note..note);
    }

    pub fn allow_cut(&mut self) {
        self.cuts.push((self.text.len(), self.length));
    }

    /// As much of it as ends within so many bytes at a place that allows a cut, and then the line `rest`.
    pub fn shortened(&self, size: usize, rest: &str) -> Document {
        let (size, length) = self.cuts.iter().copied().rfind(|cut| cut.0 <= size).unwrap_or_default();
        let mut short = Document { length, ..self.clone() };
        short.text.truncate(size);
        for table in [&mut short.styles, &mut short.places, &mut short.remarks] {
            table.0.retain(|row| row[0] < length);
        }
        short.write(if size > 0 { "\n" } else { "" }, None);
        short.prose(rest);
        short
    }

    /// Core, from the printer.
    pub fn of_core(printed: Printed, session: &Session, files: &Files) -> Document {
        let mut document = Document::default();
        let offsets = document.append(&printed.text);
        let (mut file, mut rows, mut uses) = (Span::NONE.file, HashMap::new(), Vec::new());
        for (range, mark) in printed.marks {
            let range = offsets[range.start]..offsets[range.end];
            let place = |start, end| files.place(Span { file, start, end });
            match mark {
                Mark::Declaration { module, .. } => file = session.modules.get(module).map_or(file, |it| it.file),
                Mark::Style(style) => document.style(range, style.into()),
                Mark::Source(span) => {
                    if let Some(place) = place(span.start, span.end) {
                        document.places.push(range, place);
                    }
                }
                Mark::Binder { id, source } => {
                    rows.entry(id).or_insert(document.binders.0.len() as u32);
                    document.binders.push(range, place(source.start, source.end).unwrap_or_default());
                }
                Mark::Use { binder } => uses.push((range, binder)),
                Mark::Coercion(equality) => document.remarks.push(range, equality as u32..equality as u32),
            }
        }
        for (range, &row) in uses.into_iter().filter_map(|(range, binder)| Some((range, rows.get(&binder)?))) {
            document.uses.push(range, row..row);
        }
        document.notes = printed.equalities.into_iter().map(|equality| (" proves ".into(), equality)).collect();
        document
    }
}

/// The user's files, one after another in the pane of the source.
#[derive(Default)]
pub struct Files {
    offsets: HashMap<FileId, Vec<u32>>,
    /// The name of each, and how many lines of the pane come before its first.
    pub starts: Vec<(String, usize)>,
}

impl Files {
    pub fn of(session: &Session) -> (Files, Document) {
        let (mut files, mut document, mut lines) = (Files::default(), Document::default(), 0);
        let has_several = session.modules.iter().any(|module| module.file != session.modules[0].file);
        for file in session.modules.iter().map(|module| module.file) {
            let Some(source) = session.sources.get(file).filter(|_| !files.offsets.contains_key(&file)) else {
                continue;
            };
            if has_several {
                document.write(&source.name().replace('\n', " "), Some(Look::Heading));
                document.write("\n", None);
                lines += 1;
            }
            files.starts.push((source.name().to_string(), lines));
            let offsets = document.append(source.text());
            for token in highlight::highlight(source) {
                document.style(offsets[token.start]..offsets[token.end], token.class.into());
            }
            document.write(if has_several && !source.text().ends_with('\n') { "\n" } else { "" }, None);
            lines += source.text().lines().count().max(1);
            files.offsets.insert(file, offsets);
        }
        (files, document)
    }

    /// `None` if it is empty, or in none of them.
    fn place(&self, span: Span) -> Option<Range<u32>> {
        let offsets = self.offsets.get(&span.file)?;
        Some(*offsets.get(span.start as usize)?..*offsets.get(span.end as usize)?).filter(|range| !range.is_empty())
    }
}
