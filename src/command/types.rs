//! `skolem types`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use skolem_driver::report::Place;
use skolem_driver::summary::{BoundBy, Match, Meaning, ScopedVariable, Summary, SummarySort};
use skolem_driver::{Options, Sources};
use skolem_frontend::span::Span;

use super::common::{Common, Dependencies};
use super::output::Format;
use super::{Exit, output};

/// Print each binding's type, what each scoped type variable stands for, and what each match brings
#[derive(Args)]
#[command(after_help = "Examples:\n  skolem types Main.hs\n  skolem types --dialect ghc8.6 --format json Main.hs")]
pub struct Types {
    /// Haskell (.hs, .lhs), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

impl Types {
    pub fn execute(self) -> Result<(), Exit> {
        if self
            .file
            .as_ref()
            .and_then(|file| file.extension())
            .is_some_and(|extension| extension.eq_ignore_ascii_case("fc"))
        {
            return Err(Exit::usage("`types` takes Haskell; a file of Core already states every type"));
        }
        let options = Options { summarises: true, may_lack_main: true, ..self.common.options() };
        let (session, _) = self.common.compile(self.file.as_deref(), &options, Dependencies::Settled)?;
        let verdict = self.common.accept(&session);
        let (sources, mut text, mut was_long) = (&session.sources, String::new(), false);
        for summary in &session.summaries {
            if self.common.output.format == Format::Json {
                text += &(serde_json::to_string(&json(summary, sources)).expect("a summary is plain data") + "\n");
                continue;
            }
            let rows = rows(summary, sources);
            let is_apart = !text.is_empty() && (was_long || !rows.is_empty());
            was_long = !rows.is_empty();
            text += &format!("{}{}\n{rows}", if is_apart { "\n" } else { "" }, heading(summary));
        }
        output::print(&text).and(verdict)
    }
}

/// Each form's name in JSON, and in words.
fn form(form: BoundBy) -> (&'static str, &'static str) {
    match form {
        BoundBy::Signature => ("signature", "a signature"),
        BoundBy::ClassHead => ("class-head", "the class's head"),
        BoundBy::InstanceHead => ("instance-head", "the instance's head"),
        BoundBy::PatternSignature => ("pattern-signature", "a pattern signature"),
        BoundBy::ResultSignature => ("result-signature", "a result signature"),
        BoundBy::ConstructorArgument => ("constructor-argument", "a constructor's type argument"),
        BoundBy::TypeAbstraction => ("type-abstraction", "a type abstraction"),
        BoundBy::ImplicitLambda => ("implicit-lambda", "an implicit type lambda"),
    }
}

fn heading(Summary { sort, name, ty, .. }: &Summary) -> String {
    let is_operator = !name.starts_with(|first: char| first.is_alphabetic() || first == '_');
    let name = if is_operator { format!("({name})") } else { name.clone() };
    match sort {
        SummarySort::Binding => format!("{name} :: {ty}"),
        SummarySort::PatternSynonym => format!("pattern {name} :: {ty}"),
        SummarySort::Class => format!("class {ty}"),
        SummarySort::Instance => format!("instance {ty}"),
    }
}

fn position(sources: &Sources, span: Span) -> Option<String> {
    sources.place(span).map(|place| format!("{}:{}", place.line, place.column))
}

fn meaning(meaning: &Meaning, sources: &Sources) -> String {
    match meaning {
        Meaning::Universal => "a universal".to_string(),
        Meaning::Existential { constructor } => format!("an existential of `{constructor}`"),
        Meaning::Alias { ty, binder: None } => format!("an alias of `{ty}`"),
        Meaning::Alias { ty, binder: Some((original, span)) } => {
            let place = position(sources, *span).map_or(String::new(), |place| format!(" from {place}"));
            format!("an alias of `{ty}`, {}{place}", self::meaning(original, sources))
        }
        Meaning::Unconstrained => "an alias of a type that nothing determines".to_string(),
    }
}

/// Variables and matches together, in the order of the source.
fn rows(summary: &Summary, sources: &Sources) -> String {
    let variable = |variable: &ScopedVariable| {
        let kind = if variable.kind == "Type" { String::new() } else { format!(" :: {}", variable.kind) };
        let text = format!("is bound by {}: {}", form(variable.form).1, meaning(&variable.meaning, sources));
        (variable.span, format!("{}{kind}", variable.name), text)
    };
    let matched = |matched: &Match| {
        let clause = |verb, parts: &[String]| (!parts.is_empty()).then(|| format!("{verb} `{}`", parts.join("`, `")));
        let brought = [&matched.equalities[..], &matched.constraints].concat();
        let clauses: Vec<_> =
            clause("hides", &matched.existentials).into_iter().chain(clause("brings", &brought)).collect();
        (matched.span, matched.constructor.clone(), clauses.join(" and "))
    };
    let mut rows: Vec<_> = summary.matches.iter().map(matched).chain(summary.variables.iter().map(variable)).collect();
    rows.sort_by_key(|(span, ..)| span.start);
    let places: Vec<_> = rows.iter().map(|(span, ..)| position(sources, *span).unwrap_or_default()).collect();
    let first = places.iter().map(String::len).max().unwrap_or(0);
    let second = rows.iter().map(|(_, name, _)| name.chars().count()).max().unwrap_or(0).min(24);
    rows.iter()
        .zip(places)
        .map(|((_, name, text), place)| format!("  {place:first$}  {name:second$}  {text}\n"))
        .collect()
}

/// One line of `--format json`.
#[derive(Serialize)]
struct DeclarationJson<'a> {
    declaration: &'static str,
    name: &'a str,
    r#type: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
    variables: Vec<VariableJson<'a>>,
    matches: Vec<MatchJson<'a>>,
}

#[derive(Serialize)]
struct VariableJson<'a> {
    name: &'a str,
    kind: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
    bound_by: &'static str,
    #[serde(flatten)]
    meaning: MeaningJson<'a>,
}

#[derive(Serialize)]
#[serde(tag = "stands_for", rename_all = "kebab-case")]
enum MeaningJson<'a> {
    Universal,
    Existential { constructor: &'a str },
    Alias { r#type: &'a str, variable: Option<Box<OriginalJson<'a>>> },
    Unconstrained,
}

#[derive(Serialize)]
struct OriginalJson<'a> {
    #[serde(flatten)]
    place: Option<Place>,
    #[serde(flatten)]
    meaning: MeaningJson<'a>,
}

#[derive(Serialize)]
struct MatchJson<'a> {
    constructor: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
    existentials: &'a [String],
    equalities: &'a [String],
    constraints: &'a [String],
}

fn meaning_json<'a>(meaning: &'a Meaning, sources: &Sources) -> MeaningJson<'a> {
    match meaning {
        Meaning::Universal => MeaningJson::Universal,
        Meaning::Existential { constructor } => MeaningJson::Existential { constructor },
        Meaning::Alias { ty, binder } => {
            let original = |(meaning, span): &'a (Box<Meaning>, Span)| {
                Box::new(OriginalJson { place: sources.place(*span), meaning: meaning_json(meaning, sources) })
            };
            MeaningJson::Alias { r#type: ty, variable: binder.as_ref().map(original) }
        }
        Meaning::Unconstrained => MeaningJson::Unconstrained,
    }
}

fn json<'a>(summary: &'a Summary, sources: &Sources) -> DeclarationJson<'a> {
    let variable = |variable: &'a ScopedVariable| VariableJson {
        name: &variable.name,
        kind: &variable.kind,
        place: sources.place(variable.span),
        bound_by: form(variable.form).0,
        meaning: meaning_json(&variable.meaning, sources),
    };
    let matched = |Match { constructor, span, existentials, equalities, constraints }: &'a Match| MatchJson {
        constructor,
        place: sources.place(*span),
        existentials,
        equalities,
        constraints,
    };
    DeclarationJson {
        declaration: match summary.sort {
            SummarySort::Binding => "binding",
            SummarySort::PatternSynonym => "pattern",
            SummarySort::Class => "class",
            SummarySort::Instance => "instance",
        },
        name: &summary.name,
        r#type: &summary.ty,
        place: sources.place(summary.span),
        variables: summary.variables.iter().map(variable).collect(),
        matches: summary.matches.iter().map(matched).collect(),
    }
}
