//! Small changes that might mend an error, for the mistakes that people make every day.
//!
//! These are only guesses, from the tokens around the error. The pipeline compiles each, in order, and offers the first
//! that leaves its declaration without an error. The idea is that of *Searching for Type-Error Messages* (Lerner,
//! Flower, Grossman and Chambers, 2007).

mod expression;
mod form;
mod outline;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use self::outline::{Run, declaration_at, runs};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::extension::Extensions;
use crate::lexer::{self, Kind, Token};
use crate::parse;
use crate::source::Source;
use crate::span::{FileId, Span};

/// A longer declaration gets no guesses.
const MOST_TOKENS: usize = 4000;

/// What a change does.
#[derive(Clone, PartialEq)]
pub enum Remedy {
    Derive(String),
    LetForBind,
    BindForLet,
    AddDo,
    /// With the text that results.
    Bracket(String),
    SpreadArguments(String),
    SwapArguments(String),
    Apply(&'static str, String),
    Singleton(String),
    Replace(String),
    /// A keyword that is missing at the end of a line.
    Insert(&'static str),
    Align,
    Bind(String),
    /// This and the next have no edit to offer, since only the writer knows what is missing.
    AddArguments(usize),
    AddParameter,
}

pub struct Guess {
    pub remedy: Remedy,
    /// What it takes to be the mistake.
    pub site: Span,
    pub edits: Vec<Edit>,
}

/// A module's text, as far as guessing needs it.
pub struct Guesser<'a> {
    text: &'a str,
    file: FileId,
    tokens: Vec<Token>,
}

/// The guesses for one error.
struct Search<'g, 'a> {
    guesser: &'g Guesser<'a>,
    error: Span,
    found: Vec<Guess>,
}

fn distance(left: Span, right: Span) -> u32 {
    left.start.saturating_sub(right.end).max(right.start.saturating_sub(left.end))
}

impl<'a> Guesser<'a> {
    pub fn new(source: &'a Source, file: FileId) -> Option<Self> {
        let text = Some(source.text()).filter(|_| !source.is_literate())?;
        Some(Guesser { text, file, tokens: lexer::tokenize(text, &Extensions::new(&parse::settings(source))) })
    }

    /// The top-level declaration, or the equation of one, that holds a place.
    pub fn declaration(&self, place: Span) -> Span {
        match declaration_at(&self.tokens, place.start) {
            [] => place,
            tokens => self.span(&tokens[0]).to(self.span(&tokens[tokens.len() - 1])),
        }
    }

    /// The names after `as` in the first few imports.
    fn aliases(&self) -> impl Iterator<Item = &'a str> {
        let is_alias = |pair: &&[Token]| pair[1].kind == Kind::Constructor && self.text(self.span(&pair[0])) == "as";
        self.tokens.windows(2).filter(is_alias).take(3).map(|pair| self.text(self.span(&pair[1])))
    }

    fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    fn span(&self, token: &Token) -> Span {
        Span { file: self.file, start: token.start, end: token.end }
    }

    /// The likeliest come first. `lacking` has every instance that the module lacks and could derive, and
    /// `unknown` every name that is not in scope.
    pub fn guesses(&self, error: &Diagnostic, (lacking, unknown): (&[(Span, String)], &[Span])) -> Vec<Guess> {
        use Code::*;
        let mut search = Search { guesser: self, error: error.primary.span, found: Vec::new() };
        let tokens = declaration_at(&self.tokens, search.error.start);
        if tokens.len() > MOST_TOKENS || error.rule.is_some() {
            return Vec::new();
        }
        let all = runs(tokens, self.file);
        let mut near: Vec<&Run> = all.iter().collect();
        near.sort_by_key(|run| (distance(run.span(run.whole()), search.error), Reverse(run.pieces.len().min(2))));
        let right_sides: Vec<&Run> = near.iter().copied().filter(|run| run.is_right_side()).take(6).collect();
        near.truncate(3);
        match error.code {
            TypeMismatch | MissingInstance | InfiniteType => {
                if let Some(&(name, _)) = error.lacking_instance.as_deref() {
                    search.derive(name, lacking);
                }
                near.iter().filter(|run| !run.is_left_side()).for_each(|run| search.brackets(run));
                search.missing_argument(&near);
                search.statements(&all);
                search.missing_do(tokens);
                search.alignment(tokens);
                search.expressions(&near);
                near.iter().filter(|run| run.is_left_side()).for_each(|run| search.brackets(run));
                // Where two places disagree, wrapping one of them is a way to hide it.
                if error.code == MissingInstance || error.code == TypeMismatch && error.labels.is_empty() {
                    search.wrappers(&near, &right_sides);
                }
            }
            ParseError | InvalidPattern | ExtensionOff => {
                search.wrong_token(tokens);
                search.missing_do(tokens);
                search.definition_in_do(&all);
                search.missing_keyword(tokens);
                search.alignment(tokens);
                near.iter().for_each(|run| search.brackets(run));
            }
            ConstructorArity | DifferingParameters | DuplicateDefinition | KindMismatch | UnsaturatedType => {
                near.iter().for_each(|run| search.brackets(run));
                search.constraint_arrow(tokens);
            }
            AmbiguousType => near.iter().for_each(|run| search.confusions(run)),
            NotExported => search.wanted_import(unknown),
            NotInScope | UnscopedTypeVariable => {
                search.wrong_token(tokens);
                search.missing_parameter(tokens);
            }
            _ => {}
        }
        search.found
    }
}

impl<'a> Search<'_, 'a> {
    fn text(&self, span: Span) -> &'a str {
        self.guesser.text(span)
    }

    fn offer(&mut self, remedy: Remedy, site: Span, edits: impl Into<Vec<Edit>>) {
        let edits = edits.into();
        if self.found.iter().all(|guess| guess.edits != edits) {
            self.found.push(Guess { remedy, site, edits });
        }
    }

    /// Puts a like name that the module uses, and lacks, in the place of one that an import lists.
    fn wanted_import(&mut self, unknown: &[Span]) {
        const LEAST_LIKENESS: f64 = 0.8;
        let written = self.text(self.error);
        for name in unknown.iter().map(|&span| self.text(span)).collect::<BTreeSet<_>>() {
            if strsim::jaro_winkler(written, name) >= LEAST_LIKENESS {
                self.offer(Remedy::Replace(name.into()), self.error, [Edit::Replace(self.error, name.into())]);
            }
        }
    }

    /// Adds the classes that it lacks, with or without their superclasses, to the type whose name is declared here.
    fn derive(&mut self, name: Span, lacking: &[(Span, String)]) {
        let classes: BTreeSet<&str> = lacking.iter().filter(|it| it.0 == name).map(|it| it.1.as_str()).collect();
        if name.file != self.guesser.file {
            return;
        }
        let tokens = declaration_at(&self.guesser.tokens, name.start);
        let Some(last) = tokens.last().map(|token| self.guesser.span(token)) else { return };
        let end = Span { start: last.end, ..last };
        let mut with_superclasses = classes.clone();
        with_superclasses.extend(classes.contains("Ord").then_some("Eq"));
        with_superclasses.extend(["Functor", "Foldable"].iter().filter(|_| classes.contains("Traversable")));
        for classes in [classes, with_superclasses].map(|classes| Vec::from_iter(classes).join(", ")) {
            let edit = match tokens.iter().rposition(|token| token.kind == Kind::Deriving).map(|at| &tokens[at + 1..]) {
                None if tokens.iter().any(|token| token.kind == Kind::Where) => continue,
                None => Edit::Insert(end, format!(" deriving ({classes})")),
                Some([_]) => Edit::Replace(last, format!("({}, {classes})", self.text(last))),
                Some(_) => Edit::Insert(last, format!(", {classes}")),
            };
            self.offer(Remedy::Derive(classes), name, [edit]);
        }
    }

    /// `x <- value` for `let x = value`, and `let x = action` for `x <- action`.
    fn statements(&mut self, runs: &[Run]) {
        let earlier = runs.iter().rev().filter(|run| run.pieces[0].span.start <= self.error.end);
        for run in earlier.collect::<Vec<_>>() {
            let (left, Some(sign)) = (run.span(run.whole()), run.after) else { continue };
            let sign_span = self.guesser.span(&sign);
            match (run.before, sign.kind) {
                (_, Kind::LeftArrow) => {
                    let edit = Edit::Replace(left.to(sign_span), format!("let {} =", self.text(left)));
                    self.offer(Remedy::LetForBind, left.to(sign_span), [edit]);
                }
                (Some(keyword @ Token { kind: Kind::Let, .. }), Kind::Equals) => {
                    let site = self.guesser.span(&keyword).to(sign_span);
                    self.offer(Remedy::BindForLet, site, [Edit::Replace(site, format!("{} <-", self.text(left)))]);
                }
                _ => {}
            }
        }
    }
}
