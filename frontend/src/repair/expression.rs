//! Guesses within one expression or pattern.

use std::ops::Range;

use super::outline::Run;
use super::{Remedy, Search, distance};
use crate::diagnostic::Edit;
use crate::lexer::{Kind, Token};
use crate::span::Span;

/// The most pieces that one pair of new brackets may hold, unless it reaches the end of the run.
const LONGEST_BRACKET: usize = 4;

/// What is often written for what.
#[rustfmt::skip]
const CONFUSIONS: &[(&str, &[&str])] = &[
    (".", &["$"]), ("$", &[".", "<$>", "=<<"]), ("++", &[":"]), (":", &["++"]), ("+", &["++"]), ("/", &["`div`"]),
    ("`div`", &["/"]), ("^", &["**"]), ("**", &["^"]), (">>", &[">>="]), (">>=", &[">>"]), ("<$>", &["<*>"]),
    ("<*>", &["<$>"]), ("putStrLn", &["print"]), ("map", &["mapM_", "mapM", "concatMap", "fmap"]), ("mapM", &["mapM_"]),
    ("forM", &["forM_"]), ("foldr", &["foldl"]), ("foldl", &["foldr"]), ("fst", &["snd"]), ("snd", &["fst"]),
];

impl Search<'_, '_> {
    pub(super) fn expressions(&mut self, runs: &[&Run]) {
        let runs: Vec<&Run> = runs.iter().copied().filter(|run| !run.is_left_side()).collect();
        let steps: [fn(&mut Self, &Run); 3] = [Self::arguments, Self::conversions, Self::confusions];
        steps.iter().for_each(|step| runs.iter().for_each(|run| step(self, run)));
    }

    /// The applications of a run, and the arguments that the error is about, from the nearest to the error.
    fn targets(&self, run: &Run) -> Vec<Range<usize>> {
        let applications = run.applications();
        let arguments = applications.iter().flat_map(|range| range.clone().skip(1)).map(|index| index..index + 1);
        let mut targets: Vec<_> = arguments.filter(|it| run.span(it.clone()).contains(self.error)).collect();
        targets.extend(applications);
        targets.sort_by_key(|target| distance(run.span(target.clone()), self.error));
        targets.truncate(4);
        targets
    }

    /// The edit that puts `text` for a target, in brackets if that is an argument.
    fn in_place(&self, run: &Run, target: Range<usize>, text: String) -> Edit {
        let is_argument = target.start > 0 && !run.pieces[target.start - 1].is_operator;
        Edit::Replace(run.span(target), if is_argument { format!("({text})") } else { text })
    }

    fn applied(&self, function: &str, run: &Run, target: Range<usize>) -> String {
        let text = self.text(run.span(target.clone()));
        if target.len() == 1 { format!("{function} {text}") } else { format!("{function} ({text})") }
    }

    fn apply(&mut self, function: &'static str, run: &Run, target: Range<usize>) {
        let text = self.applied(function, run, target.clone());
        self.offer(Remedy::Apply(function, text.clone()), run.span(target.clone()), [self.in_place(run, target, text)]);
    }

    /// The argument that is tried has every type, and needs no import.
    pub(super) fn missing_argument(&mut self, runs: &[&Run]) {
        for run in runs.iter().filter(|run| !run.is_left_side()) {
            for target in self
                .targets(run)
                .into_iter()
                .filter(|it| distance(run.span(it.clone()), self.error) <= 2)
                .collect::<Vec<_>>()
            {
                let site = run.span(target.clone());
                let is_literal = matches!(
                    run.pieces[target.start].kind,
                    Kind::Number | Kind::String | Kind::Character | Kind::OpenBracket
                );
                // A lambda would give its parameter whatever type hides the error in its body.
                let is_lambda = self.text(site).trim_start_matches(['(', ' ']).starts_with('\\');
                if is_literal || is_lambda {
                    continue;
                }
                for count in 1..=2 {
                    let edit = self.in_place(
                        run,
                        target.clone(),
                        format!("{}{}", self.text(site), " (let x = x in x)".repeat(count)),
                    );
                    self.offer(Remedy::AddArguments(count), site, [edit]);
                }
            }
        }
    }

    /// `f g x` for `f (g x)`, `f x + 1` for `f (x + 1)`, `f -1` for `f (-1)` and `f x:xs` for `f (x:xs)`.
    pub(super) fn brackets(&mut self, run: &Run) {
        for piece in run.pieces.iter().filter(|piece| piece.kind == Kind::OpenBracket && run.is_left_side()) {
            let text = format!("({})", &self.text(piece.span)[1..piece.span.range().len() - 1]);
            self.offer(Remedy::Replace(text.clone()), piece.span, [Edit::Replace(piece.span, text)]);
        }
        let count = run.pieces.len();
        let can_start = |&start: &usize| {
            let (previous, piece) = (run.pieces[start - 1], run.pieces[start]);
            if piece.is_operator { piece.kind == Kind::Minus && !previous.is_operator } else { !previous.is_operator }
        };
        let mut ranges = Vec::new();
        for start in (1..count).filter(can_start) {
            let ends = (start + 2..=count)
                .filter(|&end| (end == count || end - start <= LONGEST_BRACKET) && !run.pieces[end - 1].is_operator);
            ranges.extend(ends.map(|end| start..end));
        }
        ranges.sort_by_key(|range| (distance(run.span(range.clone()), self.error), range.len()));
        for range in ranges.into_iter().take(16) {
            let (site, before) = (run.span(range.clone()), run.span(range.start - 1..range.start));
            let text = format!("({})", self.text(site));
            let space = if before.end == site.start { " " } else { "" };
            self.offer(Remedy::Bracket(text.clone()), site, [Edit::Replace(site, format!("{space}{text}"))]);
        }
    }

    /// `f(a, b)` for `f a b`, and `f b a` for `f a b`.
    fn arguments(&mut self, run: &Run) {
        for application in run
            .applications()
            .into_iter()
            .filter(|it| distance(run.span(it.clone()), self.error) == 0)
            .collect::<Vec<_>>()
        {
            let (site, pieces) = (run.span(application.clone()), &run.pieces[application]);
            let words: Vec<String> = pieces.iter().map(|piece| self.text(piece.span).to_string()).collect();
            if let [_, tuple] = pieces
                && let Some(parts) = self.components(tuple.span)
            {
                let text = format!("{} {}", words[0], parts.join(" "));
                self.offer(Remedy::SpreadArguments(text.clone()), site, [Edit::Replace(site, text)]);
            }
            for second in (2..words.len()).take(3) {
                let mut swapped = words.clone();
                swapped.swap(second - 1, second);
                self.offer(Remedy::SwapArguments(swapped.join(" ")), site, [Edit::Replace(site, swapped.join(" "))]);
            }
        }
    }

    /// The components of a tuple, each as an atom.
    fn components(&self, tuple: Span) -> Option<Vec<String>> {
        let first = self.guesser.tokens.partition_point(|token| token.start < tuple.start);
        let tokens = self.guesser.tokens[first..].split(|token| token.end > tuple.end).next()?;
        let [open, inside @ .., _] = tokens else { return None };
        let mut depth = 0;
        let is_comma = |token: &crate::lexer::Token| {
            depth += i32::from(matches!(token.kind, Kind::OpenParenthesis | Kind::OpenBracket));
            depth -= i32::from(matches!(token.kind, Kind::CloseParenthesis | Kind::CloseBracket));
            depth == 0 && token.kind == Kind::Comma
        };
        let atom = |part: &[Token]| {
            let text = self.text(self.guesser.span(part.first()?).to(self.guesser.span(part.last()?)));
            let is_atom = part.len() == 1 || text.starts_with('[') && text.ends_with(']');
            Some(if is_atom { text.to_string() } else { format!("({text})") })
        };
        let parts: Vec<String> = inside.split(is_comma).map(atom).collect::<Option<_>>()?;
        (open.kind == Kind::OpenParenthesis && parts.len() > 1).then_some(parts)
    }

    fn conversions(&mut self, run: &Run) {
        let is_literal = |target: &Range<usize>| run.pieces[target.start].kind == Kind::Number;
        for target in self.targets(run).into_iter().filter(|target| !is_literal(target)) {
            self.apply("fromIntegral", run, target);
        }
        for pair in run
            .applications()
            .windows(2)
            .filter(|pair| pair[0].end + 1 == pair[1].start && !pair.iter().any(is_literal))
            .take(3)
        {
            let [left, right] = [0, 1].map(|side| self.applied("fromIntegral", run, pair[side].clone()));
            let (site, operator) = (run.span(pair[0].start..pair[1].end), self.text(run.pieces[pair[0].end].span));
            let text = format!("{left} {operator} {right}");
            self.offer(Remedy::Apply("fromIntegral", text.clone()), site, [Edit::Replace(site, text)]);
        }
    }

    pub(super) fn confusions(&mut self, run: &Run) {
        let mut pieces = run.pieces.clone();
        pieces.sort_by_key(|piece| distance(piece.span, self.error));
        for piece in pieces.into_iter().take(8) {
            let text = self.text(piece.span);
            let inside = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
            let others: Vec<String> = match piece.kind {
                Kind::Character => vec![format!("\"{inside}\"")],
                Kind::String if inside.chars().count() == 1 => vec![format!("'{inside}'")],
                Kind::Variable if CONFUSIONS.iter().all(|it| it.0 != text) && distance(piece.span, self.error) < 24 => {
                    self.guesser.aliases().map(|alias| format!("{alias}.{text}")).collect()
                }
                _ => CONFUSIONS.iter().filter(|it| it.0 == text).flat_map(|it| it.1).map(|it| it.to_string()).collect(),
            };
            for other in others {
                self.offer(Remedy::Replace(other.clone()), piece.span, [Edit::Replace(piece.span, other)]);
            }
        }
    }

    /// `pure` fits a function, a list and a `Maybe` too, so it comes after what fits only those.
    pub(super) fn wrappers(&mut self, near: &[&Run], right_sides: &[&Run]) {
        for run in near.iter().filter(|run| !run.is_left_side()) {
            let mut targets = self.targets(run);
            targets.retain(|target| distance(run.span(target.clone()), self.error) <= 1);
            targets.extend(
                (!run.pieces[0].is_operator && !run.pieces[run.pieces.len() - 1].is_operator).then(|| run.whole()),
            );
            for target in targets {
                let (site, text) = (run.span(target.clone()), self.text(run.span(target.clone())));
                self.offer(Remedy::AddParameter, site, [Edit::Replace(site, format!("(\\_ -> {text})"))]);
                self.apply("show", run, target.clone());
                self.apply("Just", run, target.clone());
                self.offer(Remedy::Singleton(format!("[{text}]")), site, [Edit::Replace(site, format!("[{text}]"))]);
                self.apply("pure", run, target);
            }
        }
        // A value where an action is needed may be noticed far from it.
        right_sides.iter().for_each(|run| self.apply("pure", run, run.whole()));
    }
}
