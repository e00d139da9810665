//! The fields and sections that `.cabal` and `cabal.project` files are made of, by indentation or in braces.

use crate::{Fault, Result, Word};

/// Every name is in lower case.
#[derive(Clone, Debug)]
pub enum Item {
    /// `name: value`, whose value may have several lines.
    Field { name: Word, lines: Vec<Word> },
    /// `name arguments`, with its items below it.
    Section { name: Word, arguments: Word, items: Vec<Item> },
}

pub fn parse(text: &str) -> Result<Vec<Item>> {
    let mut reader = Reader { text, offset: 0 };
    let items = reader.items(0, 0)?;
    if reader.rest().is_empty() { Ok(items) } else { Fault::malformed(&reader.here(), "this `}` closes nothing") }
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}')
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn here(&self) -> crate::Span {
        self.offset..self.offset + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    fn eat(&mut self, character: char) -> bool {
        let is_there = self.rest().starts_with(character);
        self.offset += usize::from(is_there);
        is_there
    }

    fn take_until(&mut self, is_end: impl FnMut(char) -> bool) -> Word {
        let whole = &self.rest()[..self.rest().find(is_end).unwrap_or(self.rest().len())];
        let text = whole.trim_end_matches(is_blank);
        let word = Word { text: text.to_string(), span: self.offset..self.offset + text.len() };
        self.offset += whole.len();
        word
    }

    fn skip_blanks(&mut self) {
        self.offset = self.text.len() - self.rest().trim_start_matches(is_blank).len();
    }

    /// Goes on to the next line that has more than a comment, unless this one has.
    fn skip_empty_lines(&mut self) {
        loop {
            self.skip_blanks();
            if self.rest().starts_with("--") {
                self.take_until(|character| character == '\n');
            }
            if !self.eat('\n') {
                return;
            }
        }
    }

    /// The indentation of this line, if nothing else stands before this place.
    fn indentation(&self) -> Option<usize> {
        let before = self.text[..self.offset].trim_end_matches(is_blank);
        (before.is_empty() || before.ends_with('\n')).then(|| self.text[before.len()..self.offset].chars().count())
    }

    fn items(&mut self, least_indentation: usize, depth: usize) -> Result<Vec<Item>> {
        Fault::check_depth(depth, &self.here())?;
        let (mut items, mut line_indentation) = (Vec::new(), least_indentation);
        loop {
            self.skip_empty_lines();
            let indentation = self.indentation();
            line_indentation = indentation.unwrap_or(line_indentation);
            if self.rest().is_empty() || self.rest().starts_with('}') || line_indentation < least_indentation {
                return Ok(items);
            }
            let mut name = self.take_until(|character| !character.is_alphanumeric() && !"-_".contains(character));
            if name.text.is_empty() {
                return Fault::malformed(&self.here(), "expected the name of a field or a section");
            }
            name.text.make_ascii_lowercase();
            self.skip_blanks();
            items.push(if self.eat(':') {
                Item::Field { name, lines: self.value(indentation)? }
            } else {
                self.section(name, line_indentation, depth)?
            });
        }
    }

    /// `indentation` is that of the field's name, if that starts its line.
    fn value(&mut self, indentation: Option<usize>) -> Result<Vec<Word>> {
        self.skip_blanks();
        let open = self.here();
        let is_braced = self.eat('{');
        let ends_at_brace = is_braced || indentation.is_none();
        let mut lines = Vec::new();
        loop {
            self.skip_blanks();
            let line = self.take_until(|character| character == '\n' || (ends_at_brace && character == '}'));
            lines.extend(Some(line).filter(|line| !line.text.is_empty()));
            self.skip_empty_lines();
            let is_deeper = indentation.is_some_and(|own| self.indentation().is_some_and(|next| next > own));
            match (is_braced, self.rest().is_empty()) {
                (true, true) => return Fault::malformed(&open, "this `{` is not closed"),
                (true, false) if self.eat('}') => return Ok(lines),
                (false, is_at_end) if is_at_end || !is_deeper => return Ok(lines),
                _ => {}
            }
        }
    }

    fn section(&mut self, name: Word, indentation: usize, depth: usize) -> Result<Item> {
        let mut parentheses = 0;
        let mut arguments = self.take_until(|character| {
            parentheses += i64::from(character == '(') - i64::from(character == ')');
            character == '\n' || (parentheses <= 0 && "{}".contains(character))
        });
        let comment = arguments.text.match_indices("--").map(|(at, _)| at);
        if let Some(at) = comment.into_iter().find(|&at| at == 0 || arguments.text[..at].ends_with(is_blank)) {
            self.offset = arguments.span.start + at;
            arguments.text.truncate(arguments.text[..at].trim_end_matches(is_blank).len());
            arguments.span.end = arguments.span.start + arguments.text.len();
        }
        self.skip_empty_lines();
        let open = self.here();
        let is_braced = self.eat('{');
        let items = self.items(if is_braced { 0 } else { indentation + 1 }, depth + 1)?;
        if is_braced && !self.eat('}') {
            return Fault::malformed(&open, "this `{` is not closed");
        }
        Ok(Item::Section { name, arguments, items })
    }
}
