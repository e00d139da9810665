//! Changes to any Haskell source, by its tokens alone. They serve the user's own programs, which have no tree here.

mod mutate;
mod shrink;

use std::ops::Range;

use skolem_frontend::extension::Extensions;
use skolem_frontend::lexer::{self, Kind, Token};
use skolem_frontend::parse;
use skolem_frontend::source::Source;

use crate::worker::Subject;

pub use mutate::near_misses;
pub use shrink::shrink;

/// Whether its lines are code, as those of a literate file are not.
pub fn is_plain(subject: &Subject) -> bool {
    subject.origin.as_ref().and_then(|it| it.extension()).is_none_or(|it| it != "lhs")
}

struct Tokens<'t> {
    text: &'t str,
    /// The last is [`Kind::End`].
    all: Vec<Token>,
    /// For each opening bracket, the one that closes it.
    closers: Vec<Option<usize>>,
}

impl<'t> Tokens<'t> {
    fn new(text: &'t str) -> Self {
        let settings = parse::settings(&Source::decode("", text.as_bytes().to_vec()));
        let all = lexer::tokenize(text, &Extensions::new(&settings));
        let (mut closers, mut open) = (vec![None; all.len()], Vec::new());
        for (index, token) in all.iter().enumerate() {
            match token.kind {
                Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace | Kind::OpenUnboxed => open.push(index),
                kind if is_closer(kind) => open.pop().into_iter().for_each(|opener| closers[opener] = Some(index)),
                _ => {}
            }
        }
        Tokens { text, all, closers }
    }

    fn kind(&self, index: usize) -> Kind {
        self.all.get(index).map_or(Kind::End, |token| token.kind)
    }

    /// The bytes of some tokens.
    fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self.all[tokens.start].start as usize;
        start..if tokens.is_empty() { start } else { self.all[tokens.end - 1].end as usize }
    }

    fn words(&self, tokens: Range<usize>) -> &'t str {
        &self.text[self.bytes(tokens)]
    }

    fn word(&self, index: usize) -> &'t str {
        self.words(index..index + 1)
    }

    /// The token after this one, or after the brackets that it opens.
    fn after(&self, index: usize) -> usize {
        (self.closers[index].unwrap_or(index) + 1).min(self.all.len() - 1)
    }

    /// The first token after a line and those that are indented further.
    fn end_of_item(&self, first: usize) -> usize {
        let ends = |&index: &usize| self.all[index].starts_line && self.all[index].column <= self.all[first].column;
        (first + 1..self.all.len()).find(ends).unwrap_or(first)
    }
}

fn is_closer(kind: Kind) -> bool {
    matches!(kind, Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace | Kind::CloseUnboxed)
}
