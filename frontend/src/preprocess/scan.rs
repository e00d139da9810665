//! Finds the comments and the macros of one line, and expands the macros.

use std::ops::Range;
use std::rc::Rc;

use super::macros::{COMMENT, Macro, Macros, is_blank, split_name};
use super::{DEEPEST_NESTING, Outcome, Preprocessor, Reading};
use crate::problem::{PreprocessFault, Problem};
use crate::span::Span;

/// The ranges are of the text that is scanned.
pub enum Piece {
    Copied(Range<usize>),
    /// The use of a macro, and what it comes to.
    Expanded(Range<usize>, String),
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Expand,
    /// The operand of `defined` is left alone.
    Condition,
    /// Only comments are looked for.
    Verbatim,
}

/// The smallest unit that the scanner tells apart.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Name,
    Comment,
    /// One character outside quotes.
    Mark(char),
    Quoted,
}

/// The body of a macro, as far as it has been read.
struct Frame {
    used: Rc<Macro>,
    text: Rc<str>,
    at: usize,
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// Where the outermost macro or comment starts that is being read.
    start: usize,
    /// Innermost last. One that has been read to its end stays until more is wanted, which shows recursion.
    frames: Vec<Frame>,
    /// The quote that is open.
    quote: Option<char>,
    /// The text of the last unit.
    unit: String,
    macros: &'a mut Macros,
    /// Gives `__LINE__` at an offset.
    line: &'a dyn Fn(usize) -> i64,
    file: &'a str,
}

type Scanned<T> = Result<T, PreprocessFault>;

impl Scanner<'_> {
    fn drop_finished_frames(&mut self) {
        while self.frames.pop_if(|frame| frame.at == frame.text.len()).is_some() {}
    }

    fn next(&mut self) -> Scanned<Option<Unit>> {
        self.drop_finished_frames();
        let is_written = self.frames.is_empty();
        let (text, at) = match self.frames.last_mut() {
            Some(frame) => (&*frame.text, &mut frame.at),
            None => (self.text, &mut self.at),
        };
        let rest = &text[*at..];
        let Some(first) = rest.chars().next() else { return Ok(None) };
        let outside = |unit| if self.quote.is_none() { unit } else { Unit::Quoted };
        let (unit, length) = match rest.as_bytes() {
            [b'\\', b'\\' | b'"' | b'\'', ..] => (Unit::Quoted, 2),
            [b'/', b'*', ..] if self.quote.is_none() && is_written => {
                let Some(length) = rest[2..].find("*/") else {
                    (self.start, *at) = (*at, *at + 2);
                    return Err(PreprocessFault::UnclosedComment);
                };
                (Unit::Comment, length + 4)
            }
            [b'"' | b'\'', ..] => {
                self.quote = if self.quote == Some(first) { None } else { self.quote.or(Some(first)) };
                (Unit::Quoted, 1)
            }
            _ => match split_name(rest).0.len() {
                0 => (outside(Unit::Mark(first)), first.len_utf8()),
                length => (outside(Unit::Name), length),
            },
        };
        self.unit.replace_range(.., &rest[..length]);
        *at += length;
        Ok(Some(unit))
    }

    /// Reads up to the end of the line, which the arguments of a macro or a comment may put off.
    fn line(&mut self, mode: Mode) -> Scanned<Vec<Piece>> {
        let (mut pieces, mut follows_defined) = (Vec::new(), false);
        loop {
            self.drop_finished_frames();
            let is_written = self.frames.is_empty();
            if is_written {
                self.start = self.at;
                if matches!(self.text.as_bytes().get(self.at), None | Some(b'\n')) {
                    return Ok(pieces);
                }
            }
            let unit = self.next()?;
            let mut is_replaced = false;
            if unit == Some(Unit::Name) && mode != Mode::Verbatim {
                let is_operand = std::mem::replace(&mut follows_defined, self.unit == "defined");
                is_replaced = !(is_operand && mode == Mode::Condition) && self.expand()?;
            }
            match pieces.last_mut() {
                _ if unit == Some(Unit::Comment) => {}
                Some(Piece::Expanded(range, text)) if !is_written => {
                    range.end = self.at;
                    text.push_str(&self.unit);
                }
                _ if is_replaced => pieces.push(Piece::Expanded(self.start..self.at, self.unit.clone())),
                Some(Piece::Copied(range)) if range.end == self.start => range.end = self.at,
                _ => pieces.push(Piece::Copied(self.start..self.at)),
            }
        }
    }

    /// If the last unit is the use of a macro, replaces it and goes on in the macro's body.
    fn expand(&mut self) -> Scanned<bool> {
        let Some(used) = self.macros.get(&self.unit).cloned() else {
            self.unit = match self.unit.as_str() {
                "__LINE__" => (self.line)(self.at).to_string(),
                "__FILE__" => format!("\"{}\"", self.file.replace('\\', "\\\\").replace('"', "\\\"")),
                _ => return Ok(false),
            };
            return self.macros.spend(self.unit.len()).map(|()| true);
        };
        let arguments = match used.arity {
            Some(_) if !self.is_before_bracket() => return Ok(false),
            Some(wanted) => self.arguments(&used.name, wanted)?,
            None => Vec::new(),
        };
        // With arguments, a macro may well turn up within itself: they are expanded only after they are put in.
        let is_too_deep = self.frames.len() >= DEEPEST_NESTING;
        if (is_too_deep || used.arity.is_none()) && self.frames.iter().any(|frame| Rc::ptr_eq(&frame.used, &used)) {
            return Err(PreprocessFault::EndlessMacro(used.name.clone()));
        }
        if is_too_deep {
            return Err(PreprocessFault::TooDeep);
        }
        let text = self.macros.apply(&used, &arguments)?.into();
        self.frames.push(Frame { used, text, at: 0 });
        self.unit.clear();
        Ok(true)
    }

    fn is_before_bracket(&self) -> bool {
        let bodies = self.frames.iter().rev().map(|frame| frame.text[frame.at..].trim_start_matches(is_blank));
        let mut rests = bodies.chain(std::iter::once_with(|| after_blanks(&self.text[self.at..])));
        rests.find(|rest| !rest.is_empty()).is_some_and(|rest| rest.starts_with('('))
    }

    fn arguments(&mut self, name: &str, wanted: usize) -> Scanned<Vec<String>> {
        let (mut arguments, mut current, mut depth, opening) = (Vec::new(), String::new(), 0, self.at);
        loop {
            let Some(unit) = self.next()? else {
                self.at = opening;
                return Err(PreprocessFault::UnclosedArguments { name: name.to_string(), quote: self.quote });
            };
            depth += i64::from(unit == Unit::Mark('(')) - i64::from(unit == Unit::Mark(')'));
            match (unit, depth) {
                (Unit::Mark(')'), 0) => break,
                (Unit::Comment, _) | (_, 0) | (Unit::Mark('('), 1) => {}
                (Unit::Mark(','), 1) => arguments.push(std::mem::take(&mut current)),
                _ => current.push_str(if self.unit == "\n" { " " } else { &self.unit }),
            }
        }
        if wanted > 0 || !arguments.is_empty() || !current.is_empty() {
            arguments.push(current);
        }
        if arguments.len() != wanted {
            return Err(PreprocessFault::ArgumentCount { name: name.to_string(), wanted, given: arguments.len() });
        }
        Ok(arguments)
    }
}

/// What follows the spaces, line ends and comments that start `text`.
fn after_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        match text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

impl Preprocessor<'_> {
    /// Scans a line of `text` from `at`, and moves that to its end. `span` places a range of the text.
    fn pieces(
        &mut self,
        reading: &Reading,
        (text, at): (&str, &mut usize),
        span: &dyn Fn(Range<usize>) -> Span,
        mode: Mode,
    ) -> Outcome<Vec<Piece>> {
        let source = self.files.get(reading.text.file);
        let mut scanner = Scanner {
            text,
            at: *at,
            start: *at,
            frames: Vec::new(),
            quote: None,
            unit: String::new(),
            macros: &mut self.macros,
            line: &|at| i64::from(source.position(span(at..at).start).line) + reading.line_shift,
            file: &reading.name,
        };
        let pieces = scanner.line(mode).map_err(|fault| Problem::new(span(scanner.start..scanner.at), fault));
        *at = scanner.at;
        pieces
    }

    fn written_line(&mut self, reading: &mut Reading, mode: Mode) -> Outcome<Vec<Piece>> {
        let (text, mut at) = (reading.text, reading.at);
        let pieces = self.pieces(reading, (&text.text, &mut at), &|range| text.span(range), mode);
        reading.at = at;
        pieces
    }

    /// What becomes of the rest of a line that is no directive.
    pub(super) fn scan(&mut self, reading: &mut Reading) -> Outcome<Vec<Piece>> {
        if reading.is_skipping() {
            return self.written_line(reading, Mode::Verbatim).map(|_| Vec::new());
        }
        self.written_line(reading, Mode::Expand)
    }

    /// The rest of a directive's line, with a [`COMMENT`] for each comment within it.
    pub(super) fn operand(&mut self, reading: &mut Reading) -> Outcome<String> {
        let (start, pieces) = (reading.at, self.written_line(reading, Mode::Verbatim)?);
        let is_after_comment = matches!(pieces.first(), Some(Piece::Copied(range)) if range.start > start);
        let texts = pieces.iter().map(|piece| piece.text(&reading.text.text));
        Ok(Vec::from_iter(is_after_comment.then_some("").into_iter().chain(texts)).join(&COMMENT.to_string()))
    }

    /// The operand of the directive at `span`, with its macros expanded.
    pub(super) fn expanded(&mut self, reading: &Reading, operand: &str, span: Span) -> Outcome<String> {
        let pieces = self.pieces(reading, (operand, &mut 0), &|_| span, Mode::Condition)?;
        Ok(pieces.iter().map(|piece| piece.text(operand)).collect())
    }
}

impl Piece {
    fn text<'a>(&'a self, scanned: &'a str) -> &'a str {
        match self {
            Piece::Copied(range) => &scanned[range.clone()],
            Piece::Expanded(_, text) => text,
        }
    }
}
