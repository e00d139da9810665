//! The rough shape of one declaration, from its tokens alone, so that it is there even if the declaration does not parse.

use std::ops::Range;

use crate::lexer::{Kind, Token};
use crate::span::{FileId, Span};

/// An atom, with all that its brackets hold, or an operator.
#[derive(Clone, Copy)]
pub struct Piece {
    pub span: Span,
    /// Of its first token.
    pub kind: Kind,
    pub is_operator: bool,
}

/// Atoms and operators with nothing else between them: most of an expression, or of the left side of an equation.
#[derive(Default)]
pub struct Run {
    pub pieces: Vec<Piece>,
    /// The tokens on either side, unless layout ends it there.
    pub before: Option<Token>,
    pub after: Option<Token>,
}

impl Run {
    pub fn span(&self, range: Range<usize>) -> Span {
        self.pieces[range.start].span.to(self.pieces[range.end - 1].span)
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.pieces.len()
    }

    /// Whether it is a pattern or a type, or defines something.
    pub fn is_left_side(&self) -> bool {
        let is_guard = self.before.is_some_and(|token| matches!(token.kind, Kind::Bar | Kind::Comma));
        self.after.is_some_and(|token| {
            token.kind == Kind::LeftArrow || !is_guard && matches!(token.kind, Kind::Equals | Kind::Arrow)
        }) || self.before.is_some_and(|token| token.kind == Kind::HasType)
    }

    pub fn is_right_side(&self) -> bool {
        !self.is_left_side()
            && self
                .before
                .is_some_and(|token| matches!(token.kind, Kind::Equals | Kind::Arrow | Kind::Then | Kind::Else))
    }

    /// The stretches between its operators.
    pub fn applications(&self) -> Vec<Range<usize>> {
        let mut start = 0;
        let chunks = self.pieces.chunk_by(|left, right| !left.is_operator && !right.is_operator);
        let range = |chunk: &[Piece]| {
            start += chunk.len();
            (!chunk[0].is_operator).then_some(start - chunk.len()..start)
        };
        chunks.filter_map(range).collect()
    }
}

/// The tokens from the last unindented line at or before `offset`, up to the next.
pub fn declaration_at(tokens: &[Token], offset: u32) -> &[Token] {
    let is_start = |token: &Token| token.starts_line && token.column <= 1;
    let position = tokens.partition_point(|token| token.start <= offset).min(tokens.len() - 1);
    let start = tokens[..position].iter().rposition(is_start).unwrap_or(0);
    let length = tokens[start + 1..].iter().position(is_start).map_or(0, |length| length + 1);
    &tokens[start..start + length]
}

fn is_atom(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Variable | Constructor | QualifiedVariable | QualifiedConstructor | Underscore | Number | String | Character
    )
}

fn is_operator(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Operator | ConstructorOperator | QualifiedOperator | QualifiedConstructorOperator | Minus)
}

/// All the runs of a declaration. One in brackets comes before the one that holds it.
pub fn runs(tokens: &[Token], file: FileId) -> Vec<Run> {
    let span = |first: &Token, last: &Token| Span { file, start: first.start, end: last.end };
    let (mut finished, mut current, mut outer, mut blocks) = (Vec::new(), Run::default(), Vec::new(), Vec::new());
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        let mut end_run = |current: &mut Run, after: Option<Token>| {
            let ended = std::mem::replace(current, Run { before: after, ..Run::default() });
            finished.extend((!ended.pieces.is_empty()).then_some(Run { after, ..ended }));
        };
        if index > 0 && matches!(tokens[index - 1].kind, Kind::Do | Kind::Let | Kind::Where | Kind::Of) {
            blocks.push(token.column);
        } else if token.starts_line && blocks.last().is_some_and(|&column| token.column <= column) {
            blocks.retain(|&column| column <= token.column);
            end_run(&mut current, None);
        }
        let kind = token.kind;
        match kind {
            Kind::OpenParenthesis | Kind::OpenBracket => {
                outer.push((token, std::mem::replace(&mut current, Run { before: Some(*token), ..Run::default() })));
            }
            Kind::CloseParenthesis | Kind::CloseBracket if let Some((open, around)) = outer.pop() => {
                end_run(&mut current, Some(*token));
                current = around;
                current.pieces.push(Piece { span: span(open, token), kind: open.kind, is_operator: false });
            }
            Kind::Backquote if let Some(last) = tokens.get(index + 2) => {
                current.pieces.push(Piece { span: span(token, last), kind, is_operator: true });
                index += 2;
            }
            _ if is_atom(kind) || is_operator(kind) => {
                current.pieces.push(Piece { span: span(token, token), kind, is_operator: is_operator(kind) });
            }
            _ => end_run(&mut current, Some(*token)),
        }
        index += 1;
    }
    finished.extend((!current.pieces.is_empty()).then_some(current));
    finished
}
