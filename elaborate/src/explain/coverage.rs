//! Words for matches that lack a case, or have one too many.

use std::slice::Iter;

use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Literal;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Explainer;
use crate::context::is_operator;
use crate::ir::Matcher;
use crate::problem::{CoverageFault, Example, Incomplete};

const MOST_SHOWN: usize = 8;

/// How loosely a pattern binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Atom,
    Application,
    Infix,
}

fn parenthesise((text, level): (String, Level), most: Level) -> String {
    if level > most { format!("({text})") } else { text }
}

fn literal_text(literal: &Literal) -> (String, Level) {
    match literal {
        Literal::Integer(number) => (number.to_string(), if *number < 0.into() { Level::Infix } else { Level::Atom }),
        Literal::Char(code) => (fc::quote([*code], '\'', false), Level::Atom),
        Literal::Fraction { .. } | Literal::String(_) => ("_".into(), Level::Atom),
    }
}

fn prefix(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_string() }
}

impl Explainer<'_, '_> {
    pub(super) fn coverage_fault(&self, span: Span, fault: &CoverageFault) -> Diagnostic {
        let (is_guard, evaluates) = match *fault {
            CoverageFault::Incomplete(ref incomplete) => return self.incomplete(span, incomplete),
            CoverageFault::Unreachable { is_guard, evaluates } => (is_guard, evaluates),
        };
        let noun = if is_guard { "guard" } else { "clause" };
        let warning = Diagnostic::warning(Code::OverlappingPatterns, span, format!("this {noun} is never taken"));
        match evaluates {
            true => warning
                .here("no value gets through it")
                .note("it evaluates something that nothing before it does, so deleting it makes the match lazier"),
            false => warning
                .here("each value that fits is matched earlier, or cannot exist")
                .help(format!("delete it, or move it above any {noun} that covers it")),
        }
    }

    fn incomplete(&self, span: Span, incomplete: &Incomplete) -> Diagnostic {
        let &Incomplete { matcher, ref missing, .. } = incomplete;
        let function = incomplete.function.map(|name| prefix(self.store.names.text(name)));
        let (code, subject) = match matcher {
            Matcher::Function => {
                (Code::IncompletePatterns, format!("the definition of `{}`", function.as_deref().unwrap_or("_")))
            }
            Matcher::Case | Matcher::Implied => (Code::IncompletePatterns, "this `case`".into()),
            Matcher::LambdaCase => (Code::IncompletePatterns, "this function".into()),
            Matcher::MultiWayIf => (Code::IncompletePatterns, "this `if`".into()),
            Matcher::Guards => (Code::IncompletePatterns, "this binding".into()),
            Matcher::Lambda => (Code::IncompleteUniPatterns, "this lambda".into()),
            Matcher::PatternBinding => (Code::IncompleteUniPatterns, "this pattern".into()),
            Matcher::RecordUpdate => (Code::IncompleteRecordUpdates, "this update".into()),
        };
        if incomplete.is_approximate {
            return Diagnostic::warning(
                code,
                span,
                format!("{subject} is too intricate to tell whether it covers every case"),
            )
            .help("split the match, or raise the limit with `-fmax-pmcheck-models=N`");
        }
        let cases: Vec<(String, Vec<String>)> =
            missing.iter().map(|case| self.case(function.as_deref(), case)).collect();
        let is_only_guards = missing.iter().flatten().all(|example| *example == Example::Any);
        let mut warning = Diagnostic::warning(code, span, format!("{subject} does not cover every case"));
        if !is_only_guards {
            let line = |(text, exceptions): &(String, Vec<String>)| match &exceptions[..] {
                [] => format!("`{text}`"),
                [only] => format!("`{text}`, for anything but {only}"),
                _ => format!("`{text}`, for anything but {}", exceptions.join(" and ")),
            };
            let mut lines: Vec<String> = cases.iter().take(MOST_SHOWN).map(line).collect();
            lines.extend((cases.len() > MOST_SHOWN).then(|| "and more".to_string()));
            warning = warning.note(match &lines[..] {
                [only] => format!("missing: {only}"),
                _ => format!("missing:\n  {}", lines.join("\n  ")),
            });
        }
        warning = match (incomplete.has_guards, is_only_guards) {
            (true, true) => warning.note("all its guards may fail").help("end with a guard `| otherwise`"),
            (true, false) => warning.note("a clause whose guards may all fail does not count"),
            (false, true) if !incomplete.has_clauses => {
                warning.note("it has no alternatives, and the type that it matches may have values")
            }
            (false, true) => warning.note("a view or a pattern synonym may fail for any value"),
            (false, false) => warning,
        };
        let sign = match matcher {
            Matcher::Function if missing.iter().all(|case| !case.is_empty()) => "=",
            Matcher::Case | Matcher::LambdaCase => "->",
            _ => return warning,
        };
        let Some(last) = incomplete.last_clause else { return warning };
        let mut clauses: Vec<String> = cases.iter().map(|(text, _)| format!("{text} {sign} undefined")).collect();
        clauses.dedup();
        if warning.help.is_none() {
            warning = warning.help(if clauses.len() == 1 { "add a clause for it" } else { "add a clause for each" });
        }
        warning.edit(Edit::ItemsAfter(last, clauses))
    }

    /// The left side of a clause, and for each `_` that stands for most literals, those that it does not.
    fn case(&self, function: Option<&str>, case: &[Example]) -> (String, Vec<String>) {
        let (mut rest, mut patterns) = (case.iter(), Vec::new());
        while rest.len() > 0 {
            patterns.push(self.example(&mut rest));
        }
        let most = if function.is_none() && patterns.len() == 1 { Level::Infix } else { Level::Atom };
        let words: Vec<String> = function
            .map(String::from)
            .into_iter()
            .chain(patterns.into_iter().map(|it| parenthesise(it, most)))
            .collect();
        let exception = |example: &Example| {
            let Example::AnyBut(literals) = example else { return None };
            let mut shown: Vec<_> = literals.iter().take(MOST_SHOWN).map(|it| literal_text(it).0).collect();
            shown.extend((literals.len() > MOST_SHOWN).then(|| "…".to_string()));
            Some(shown.join(", "))
        };
        (words.join(" "), case.iter().filter_map(exception).collect())
    }

    fn example(&self, rest: &mut Iter<Example>) -> (String, Level) {
        let (name, arity) = match rest.next() {
            Some(&Example::Constructor(name, arity)) => (name, arity),
            Some(Example::Literal(literal)) => return literal_text(literal),
            _ => return ("_".into(), Level::Atom),
        };
        if name == Name::CONS {
            return self.list(rest);
        }
        let fields: Vec<_> = (0..arity).map(|_| deeper(|| self.example(rest))).collect();
        let text = self.name_text(name);
        if name.tuple_arity().is_some() {
            return (
                format!("({})", fields.into_iter().map(|field| field.0).collect::<Vec<_>>().join(", ")),
                Level::Atom,
            );
        }
        let fields: Vec<String> = fields.into_iter().map(|field| parenthesise(field, Level::Atom)).collect();
        match &fields[..] {
            [] => (prefix(text), Level::Atom),
            [left, right] if is_operator(text) => (format!("{left} {text} {right}"), Level::Infix),
            _ => (format!("{} {}", prefix(text), fields.join(" ")), Level::Application),
        }
    }

    /// What follows a `:`.
    fn list(&self, rest: &mut Iter<Example>) -> (String, Level) {
        let mut elements = vec![deeper(|| self.example(rest))];
        while let [Example::Constructor(Name::CONS, _), ..] = rest.as_slice() {
            rest.next();
            elements.push(deeper(|| self.example(rest)));
        }
        if let [Example::Constructor(Name::NIL, _), ..] = rest.as_slice() {
            rest.next();
            return (format!("[{}]", elements.into_iter().map(|it| it.0).collect::<Vec<_>>().join(", ")), Level::Atom);
        }
        elements.push(self.example(rest));
        (
            elements.into_iter().map(|it| parenthesise(it, Level::Application)).collect::<Vec<_>>().join(" : "),
            Level::Infix,
        )
    }
}
