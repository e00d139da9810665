//! Guesses about keywords, signs and layout.

use super::outline::Run;
use super::{Remedy, Search};
use crate::diagnostic::Edit;
use crate::lexer::{Kind, Token};
use crate::span::Span;

/// What people write, after other languages, for what Haskell has.
#[rustfmt::skip]
const BORROWED: &[(&str, &str)] = &[
    ("=", "=="), ("=", "->"), ("->", "="), ("=>", ">="), ("=>", "->"), ("=<", "<="), ("!=", "/="), ("!==", "/="),
    ("===", "=="), ("in", "<-"), ("else", "otherwise"), ("...", ".."), ("%", "`mod`"), ("//", "`div`"), ("<-", "="),
    ("type", "data"), ("Data", "data"), ("newtype", "data"),
];

impl Search<'_, '_> {
    /// `x = value` as a statement.
    pub(super) fn definition_in_do(&mut self, runs: &[Run]) {
        for run in runs
            .iter()
            .filter(|run| run.after.is_some_and(|sign| sign.kind == Kind::Equals && sign.start == self.error.start))
            .collect::<Vec<_>>()
        {
            let site = run.span(run.whole()).to(self.error);
            let left = self.text(run.span(run.whole())).to_string();
            self.offer(Remedy::BindForLet, site, [Edit::Replace(site, format!("{left} <-"))]);
            self.offer(Remedy::LetForBind, site, [Edit::Insert(site, "let ".into())]);
        }
    }

    /// Several aligned lines after a sign or a keyword.
    pub(super) fn missing_do(&mut self, tokens: &[Token]) {
        for (index, pair) in
            tokens.windows(2).enumerate().rev().filter(|(_, pair)| pair[0].end <= self.error.end).collect::<Vec<_>>()
        {
            let (opener, first) = (self.guesser.span(&pair[0]), pair[1]);
            let opens = matches!(pair[0].kind, Kind::Equals | Kind::Arrow | Kind::Then | Kind::Else)
                || self.text(opener) == "$";
            let next_line = tokens[index + 2..].iter().find(|token| token.starts_line && token.column <= first.column);
            if opens && next_line.is_some_and(|token| token.column == first.column) {
                let edit = match first.starts_line {
                    true => Edit::Insert(Span { start: opener.end, ..opener }, " do".into()),
                    false => Edit::Insert(
                        self.guesser.span(&first),
                        format!("do\n{}", " ".repeat(first.column as usize - 1)),
                    ),
                };
                self.offer(Remedy::AddDo, opener, [edit]);
            }
        }
    }

    fn replace(&mut self, site: Span, text: String) {
        self.offer(Remedy::Replace(text.clone()), site, [Edit::Replace(site, text)]);
    }

    /// The token at the error, or the first of the declaration, for one that is like it.
    pub(super) fn wrong_token(&mut self, tokens: &[Token]) {
        let here = tokens.iter().find(|token| token.end > self.error.start && token.kind != Kind::OpenParenthesis);
        for site in here.into_iter().chain(tokens.first()).map(|token| self.guesser.span(token)) {
            let text = self.guesser.text(site);
            BORROWED.iter().filter(|it| it.0 == text).for_each(|it| self.replace(site, it.1.into()));
        }
        let Some(token) = here else { return };
        let (site, text) = (self.guesser.span(token), self.guesser.text(self.guesser.span(token)));
        if token.kind == Kind::Variable
            && let Some(first) = text.chars().next()
        {
            self.replace(site, first.to_uppercase().chain(text.chars().skip(1)).collect());
        }
        let line = self.guesser.text[site.end as usize..].lines().next().unwrap_or_default();
        if token.kind == Kind::Tick
            && let Some((inside, _)) = line.split_once('\'')
        {
            let site = Span { end: site.end + inside.len() as u32 + 1, ..site };
            self.replace(site, format!("\"{inside}\""));
            self.replace(site, format!("`{inside}`"));
        }
    }

    /// `Ord a -> a` for `Ord a => a`.
    pub(super) fn constraint_arrow(&mut self, tokens: &[Token]) {
        if let Some(arrow) =
            tokens.iter().find(|token| token.start >= self.error.end).filter(|it| it.kind == Kind::Arrow)
        {
            self.replace(self.guesser.span(arrow), "=>".into());
        }
    }

    /// The first tokens of the lines up to the error's, from the last, each with the token before it.
    fn line_starts<'t>(&self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        tokens.windows(2).rev().filter(|pair| pair[1].starts_line && pair[1].start <= self.error.end).take(3).collect()
    }

    pub(super) fn missing_keyword(&mut self, tokens: &[Token]) {
        for pair in self.line_starts(tokens) {
            let last = self.guesser.span(&pair[0]);
            for keyword in ["where", "of", "="] {
                self.offer(
                    Remedy::Insert(keyword),
                    last,
                    [Edit::Insert(Span { start: last.end, ..last }, format!(" {keyword}"))],
                );
            }
        }
    }

    /// A line that is nearly in the column of the one before.
    pub(super) fn alignment(&mut self, tokens: &[Token]) {
        for first in self.line_starts(tokens).into_iter().map(|pair| pair[1]) {
            let Some(above) = tokens.iter().rfind(|token| token.starts_line && token.start < first.start) else {
                continue;
            };
            let indentation =
                Span { start: first.start.saturating_sub(first.column - 1), end: first.start, file: self.guesser.file };
            let is_spaces =
                self.guesser.text.get(indentation.range()).is_some_and(|text| text.bytes().all(|it| it == b' '));
            if is_spaces && above.column > 1 && (1..=3).contains(&above.column.abs_diff(first.column)) {
                let edit = Edit::Replace(indentation, " ".repeat(above.column as usize - 1));
                self.offer(Remedy::Align, self.guesser.span(&first), [edit]);
            }
        }
    }

    /// The unknown name as one more parameter of a function or a type.
    pub(super) fn missing_parameter(&mut self, tokens: &[Token]) {
        let is_variable =
            tokens.iter().any(|token| token.kind == Kind::Variable && self.guesser.span(token) == self.error);
        let sign = tokens
            .iter()
            .position(|token| matches!(token.kind, Kind::Equals | Kind::Bar))
            .filter(|&at| at > 0 && is_variable);
        // A function without a signature would take any parameter.
        let has_signature = |name: &Token| {
            let is_named = |pair: &[Token]| {
                pair[0].column == 1
                    && pair[1].kind == Kind::HasType
                    && self.text(self.guesser.span(&pair[0])) == self.text(self.guesser.span(name))
            };
            name.kind != Kind::Variable || self.guesser.tokens.windows(2).any(is_named)
        };
        if let Some(last) = sign.filter(|_| has_signature(&tokens[0])).map(|at| self.guesser.span(&tokens[at - 1])) {
            let name = self.text(self.error).to_string();
            self.offer(
                Remedy::Bind(name.clone()),
                last,
                [Edit::Insert(Span { start: last.end, ..last }, format!(" {name}"))],
            );
        }
    }
}
