//! The layout algorithm, section 10.3 of the Haskell 2010 report.
//!
//! The parser keeps the stack of open blocks itself, so the parse-error rule needs no
//! backtracking: an implicit block ends at the first token that none of its items can use, as
//! `in` ends the block of `let x = 1 in x`.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::span::Span;

#[derive(Clone, Copy)]
pub struct Block {
    /// The column of the items. Between explicit braces it is 0.
    pub column: u32,
    /// Whether an aligned line starts a new item. The guards of a multi-way `if` do not.
    pub separates: bool,
}

impl Block {
    pub const EXPLICIT: Block = Block { column: 0, separates: false };
}

impl Parser<'_> {
    pub(super) fn innermost_block(&self) -> Block {
        self.blocks.last().copied().unwrap_or(Block::EXPLICIT)
    }

    /// Moves to a token and applies layout to it.
    #[inline]
    pub(super) fn seek(&mut self, index: usize) {
        self.index = index.min(self.tokens.len() - 1);
        let token = self.token();
        self.kind = token.kind;
        if token.starts_line {
            let block = self.innermost_block();
            if token.column < block.column {
                self.kind = Kind::EndOfBlock;
            } else if token.column == block.column && block.separates {
                self.kind = Kind::NextItem;
            }
        }
    }

    /// Consumes a semicolon, written or implied.
    pub(super) fn eat_separator(&mut self) -> bool {
        let is_implied = self.kind == Kind::NextItem;
        if is_implied {
            self.kind = self.token().kind;
        }
        is_implied || self.eat(Kind::Semicolon)
    }

    /// Consumes a semicolon if `next` follows it.
    pub(super) fn eat_separator_before(&mut self, next: Kind) -> bool {
        self.peek(usize::from(self.kind == Kind::Semicolon)) == next && self.eat_separator()
    }

    /// Consumes `{`, after which layout has no effect.
    pub(super) fn open_brace(&mut self) -> Span {
        self.blocks.push(Block::EXPLICIT);
        self.advance()
    }

    pub(super) fn close_brace(&mut self, open: Span) -> Parsed<Span> {
        self.blocks.pop();
        self.close(Kind::CloseBrace, open)
    }

    /// Any number of items between braces, with commas between them.
    pub(super) fn braced<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.open_brace();
        let items = if self.kind == Kind::CloseBrace { Vec::new() } else { self.separated(item)? };
        self.close_brace(open)?;
        Ok(items)
    }

    pub(super) fn at_explicit_block(&self) -> bool {
        self.token().kind == Kind::OpenBrace && self.kind != Kind::EndOfBlock
    }

    /// Opens a block at the column of the current token.
    pub(super) fn open_implicit(&mut self, separates: bool) {
        self.blocks.push(Block { column: self.token().column, separates });
        self.kind = self.token().kind;
    }

    pub(super) fn close_implicit(&mut self) {
        let is_aligned = self.kind != Kind::EndOfBlock;
        self.blocks.pop();
        // The line of this token has been accounted for, unless it is what ended the block.
        if !is_aligned {
            self.seek(self.index);
        }
    }

    /// Reads the block after `let`, `where`, `of` or `do`, calling `item` at each of its items.
    pub(super) fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.at_explicit_block() {
            let open = self.open_brace();
            self.items(&mut item)?;
            return self.close_brace(open).map(drop);
        }
        let (column, enclosing) = (self.token().column, self.innermost_block().column);
        let may_align = self.has(Extension::NondecreasingIndentation)
            && self.text_at(self.span_of(self.tokens[self.index - 1])).ends_with("do");
        if column > enclosing || (column == enclosing && column > 0 && may_align) {
            self.open_implicit(true);
            self.items(&mut item)?;
            self.close_implicit();
        }
        Ok(())
    }

    /// A block whose items each give one value.
    pub(super) fn block_of<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        self.block(|parser| item(parser).map(|item| items.push(item)))?;
        Ok(items)
    }

    fn items(&mut self, item: &mut impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            while self.eat_separator() {}
            if self.ends_block() {
                return Ok(());
            }
            item(self)?;
            if !self.eat_separator() {
                return Ok(());
            }
        }
    }

    /// Whether the current token can start no item of an inner block.
    fn ends_block(&self) -> bool {
        use Kind::*;
        matches!(self.kind, EndOfBlock | End | CloseParenthesis | CloseBracket | CloseBrace | Comma | DotDot | HasType)
            || matches!(self.kind, Then | Else | Of | In | Where | Deriving | Equals | CloseUnboxed | CloseControl)
            || self.kind == ClosePragma
            || (self.at_operator() && self.kind != Minus)
    }
}
