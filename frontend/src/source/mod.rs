//! Source files: from bytes to text, and from offsets to lines and columns.

mod literate;

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::diagnostic::Diagnostic;
use crate::lexer;
use crate::problem::{Problem, TextFault};
use crate::span::{FileId, Span};

/// The size of the largest source file, in bytes.
pub const LARGEST_SOURCE: usize = 64 << 20;

/// Stands for bytes that could not be decoded. Haskell allows this character only in comments,
/// which is also where such bytes are harmless.
pub(crate) const UNDECODABLE: char = '\u{ffff}';

/// A line and a column, both counted from 1. Tab stops are 8 columns apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const START: Position = Position { line: 1, column: 1 };

    /// The position that follows `text`, if that starts here.
    #[inline]
    pub fn after(mut self, text: &[u8]) -> Position {
        for &byte in text {
            match byte {
                b'\n' => self = Position { line: self.line + 1, column: 1 },
                b'\t' => self.column += 8 - (self.column - 1) % 8,
                0x80..=0xbf => {}
                _ => self.column += 1,
            }
        }
        self
    }
}

/// How many bytes lie between two remembered positions.
const LANDMARK_DISTANCE: usize = 256;

/// The decoded text of one file. Every line end in it is a line feed.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    too_large: bool,
    is_preprocessed: bool,
    /// The lines before its first, if it is part of a longer input.
    lines_before: u32,
    landmarks: OnceLock<Vec<Position>>,
}

impl Source {
    /// Reads UTF-8, or UTF-16 that starts with a byte-order mark. A name that ends in `.lhs` makes it literate.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Source {
        let too_large = bytes.len() > LARGEST_SOURCE;
        let mut text = match bytes.as_slice() {
            _ if too_large => String::new(),
            [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, rest @ ..] => decode_utf8(rest),
            _ => String::from_utf8(bytes).unwrap_or_else(|error| decode_utf8(error.as_bytes())),
        };
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Source {
            name: name.into(),
            text,
            too_large,
            is_preprocessed: false,
            lines_before: 0,
            landmarks: OnceLock::new(),
        }
    }

    /// What the C preprocessor made of the file `name`. It holds no literate comments.
    pub(crate) fn preprocessed(name: String, text: String) -> Source {
        Source { name, text, too_large: false, is_preprocessed: true, lines_before: 0, landmarks: OnceLock::new() }
    }

    /// The same text, as what follows so many lines of a longer input.
    pub fn after_lines(self, lines_before: u32) -> Source {
        Source { lines_before, landmarks: OnceLock::new(), ..self }
    }

    pub fn lines_before(&self) -> u32 {
        self.lines_before
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn has_extension(&self, wanted: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case(wanted))
    }

    /// Whether it is literate Haskell, which its name tells.
    pub fn is_literate(&self) -> bool {
        self.has_extension("lhs") || self.has_extension("lhs-boot")
    }

    /// Whether it is a boot file, which its name tells.
    pub fn is_boot(&self) -> bool {
        self.has_extension("hs-boot") || self.has_extension("lhs-boot")
    }

    /// Whether it holds Core and not Haskell, which its name tells.
    pub fn is_core(&self) -> bool {
        self.has_extension("fc")
    }

    /// The text to compile. Literate comments are blanked out, so offsets are those of [`Source::text`].
    pub fn code(&self, file: FileId) -> Result<Cow<'_, str>, Box<Diagnostic>> {
        self.checked_code(file).map_err(|problem| Box::new(problem.fault.explain(problem.span)))
    }

    /// The text to preprocess: like [`Source::code`], but a literate file keeps its lines that start with `#`.
    pub(crate) fn with_directives(&self, file: FileId) -> Result<Cow<'_, str>, Box<Diagnostic>> {
        self.without_prose(file, true).map_err(|problem| Box::new(problem.fault.explain(problem.span)))
    }

    /// Why this is no text at all.
    pub(crate) fn unreadable(&self) -> Option<TextFault> {
        let is_binary = self.text.as_bytes()[..self.text.len().min(4096)].contains(&0);
        if self.too_large { Some(TextFault::TooLarge) } else { is_binary.then_some(TextFault::Binary) }
    }

    fn without_prose(&self, file: FileId, keeps_directives: bool) -> Result<Cow<'_, str>, Problem<TextFault>> {
        match self.unreadable() {
            Some(fault) => Err(Problem::new(Span { file, start: 0, end: 0 }, fault)),
            None if self.is_literate() && !self.is_preprocessed => {
                literate::code(&self.text, file, keeps_directives).map(Cow::from)
            }
            None => Ok(self.text().into()),
        }
    }

    fn checked_code(&self, file: FileId) -> Result<Cow<'_, str>, Problem<TextFault>> {
        let code = self.without_prose(file, false)?;
        match lexer::undecodable_outside_comments(&code) {
            Some(offset) => {
                let span = Span { file, start: offset as u32, end: (offset + UNDECODABLE.len_utf8()) as u32 };
                Err(Problem::new(span, TextFault::Undecodable))
            }
            None => Ok(code),
        }
    }

    pub fn position(&self, offset: u32) -> Position {
        let bytes = self.text.as_bytes();
        let landmarks = self.landmarks.get_or_init(|| {
            let start = Position { line: 1 + self.lines_before, column: 1 };
            let later = bytes.chunks(LANDMARK_DISTANCE).scan(start, |position, chunk| {
                *position = position.after(chunk);
                Some(*position)
            });
            std::iter::once(start).chain(later).collect()
        });
        let offset = bytes.len().min(offset as usize);
        let index = offset / LANDMARK_DISTANCE;
        landmarks[index].after(&bytes[index * LANDMARK_DISTANCE..offset])
    }

    /// A place as GHC writes it in run-time errors: `A.hs:3:1-14` or `A.hs:(3,1)-(4,9)`.
    pub fn locate(&self, span: Span) -> String {
        let (name, start, end) = (&self.name, self.position(span.start), self.position(span.end));
        let last = end.column.saturating_sub(1);
        if start.line != end.line {
            format!("{name}:({},{})-({},{last})", start.line, start.column, end.line)
        } else if last > start.column {
            format!("{name}:{}:{}-{last}", start.line, start.column)
        } else {
            format!("{name}:{}:{}", start.line, start.column)
        }
    }
}

fn decode_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            text.push(UNDECODABLE);
        }
    }
    text
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(|decoded| decoded.unwrap_or(UNDECODABLE));
    characters.chain(odd_byte.iter().map(|_| UNDECODABLE)).collect()
}
