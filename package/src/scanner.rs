//! Reading the value of a field, which may run over several lines.

use crate::{Fault, Result, Span, Word};

#[derive(Clone)]
pub struct Scanner<'a> {
    lines: &'a [Word],
    /// In the first line. Only the last line is ever read to its end.
    offset: usize,
    /// Where to point if the value is empty.
    owner: &'a Span,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(lines: &'a [Word], owner: &'a Span) -> Self {
        let mut scanner = Scanner { lines, offset: 0, owner, depth: 0 };
        scanner.advance(0);
        scanner
    }

    /// Of the current line.
    fn rest(&self) -> &'a str {
        self.lines.first().map_or("", |line| &line.text[self.offset..])
    }

    fn span(&self, length: usize) -> Span {
        let Some(line) = self.lines.first() else { return self.owner.clone() };
        // What YAML has quoted or folded is not the same as its place in the file.
        if line.text.len() != line.span.len() {
            return line.span.clone();
        }
        line.span.start + self.offset..line.span.start + self.offset + length
    }

    fn advance(&mut self, length: usize) {
        self.offset += length;
        loop {
            self.offset += self.rest().len() - self.rest().trim_start().len();
            if !self.rest().is_empty() || self.lines.len() <= 1 {
                return;
            }
            (self.lines, self.offset) = (&self.lines[1..], 0);
        }
    }

    pub fn is_done(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.advance(text.len());
        }
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub fn finish(&self, alternative: &str) -> Result<()> {
        if self.is_done() { Ok(()) } else { self.expected(alternative) }
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        match self.rest().split_whitespace().next() {
            Some(found) => Fault::malformed(&self.span(found.len()), format!("expected {what}, but found `{found}`")),
            None => Fault::malformed(&self.span(0), format!("expected {what}, but there is no more")),
        }
    }

    /// One or more characters that `belongs` allows.
    pub fn take(&mut self, what: &str, mut belongs: impl FnMut(char) -> bool) -> Result<Word> {
        let length = self.rest().find(|character| !belongs(character)).unwrap_or(self.rest().len());
        if length == 0 {
            return self.expected(what);
        }
        let word = Word { text: self.rest()[..length].to_string(), span: self.span(length) };
        self.advance(length);
        Ok(word)
    }

    /// Of a package, a component or a flag.
    pub fn name(&mut self, what: &str) -> Result<Word> {
        self.take(what, |character| character.is_alphanumeric() || "-_".contains(character))
    }

    pub fn module(&mut self) -> Result<Word> {
        let word = self.take("a module name", |character| !character.is_whitespace() && !",():".contains(character))?;
        if !crate::is_module_name(&word.text) {
            return Fault::malformed(&word.span, format!("`{}` is not the name of a module", word.text));
        }
        Ok(word)
    }

    /// A string in quotes, or all before the next space. A comma outside braces ends it too, if `ends_at_comma`.
    pub fn token(&mut self, ends_at_comma: bool) -> Result<Word> {
        let Some(quoted) = self.rest().strip_prefix('"') else {
            let mut braces = 0;
            return self.take("a value", |character| {
                braces += i64::from(character == '{') - i64::from(character == '}');
                !(character.is_whitespace() || (ends_at_comma && character == ',' && braces <= 0))
            });
        };
        let (mut text, mut characters) = (String::new(), quoted.chars());
        while let Some(character) = characters.next() {
            if character == '"' {
                let length = self.rest().len() - characters.as_str().len();
                let span = self.span(length);
                self.advance(length);
                return Ok(Word { text, span });
            }
            text.extend(if character == '\\' { characters.next() } else { Some(character) });
        }
        Fault::malformed(&self.span(1), "this string is not closed on its line")
    }

    /// The whole value, as entries with commas or only spaces between them.
    pub fn entries<T>(mut self, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut entries = Vec::new();
        while !self.is_done() {
            if !self.eat(",") {
                entries.push(entry(&mut self)?);
            }
        }
        Ok(entries)
    }

    /// The whole value, as entries that must have commas between them.
    pub fn with_commas<T>(self, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.entries(|this| {
            let entry = entry(this)?;
            if this.is_done() || this.is_at(",") { Ok(entry) } else { this.expected("a comma") }
        })
    }

    /// One or more operands, with `separator` between them.
    pub fn separated<T>(&mut self, separator: &str, mut operand: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut operands = vec![operand(self)?];
        while self.eat(separator) {
            operands.push(operand(self)?);
        }
        Ok(operands)
    }

    /// What stands between a bracket that has been read and `close`.
    pub fn until<T>(&mut self, close: &str, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        Fault::check_depth(self.depth, &self.span(0))?;
        let result = inner(self)?;
        self.depth -= 1;
        self.expect(close).map(|()| result)
    }
}
