//! The type of each binding, what each scoped type variable stands for, and what each match brings.
//!
//! The session must have been compiled with [`Options::summarises`](skolem_driver::Options::summarises).

use serde::Serialize;
use skolem_driver::report::Place;
use skolem_driver::summary::{BoundBy, LocalBinding, Match, Meaning, ScopedVariable, Summary, SummarySort};
use skolem_driver::{Session, Sources};
use skolem_frontend::span::Span;

/// What `skolem types` prints.
pub fn text(session: &Session) -> String {
    let (mut text, mut was_long) = (String::new(), false);
    for summary in &session.summaries {
        let rows = align(&rows(summary, &session.sources), &session.sources);
        let is_apart = !text.is_empty() && (was_long || !rows.is_empty());
        was_long = !rows.is_empty();
        text += &format!("{}{}\n{rows}", if is_apart { "\n" } else { "" }, heading(summary));
    }
    text
}

/// One line of JSON for each declaration.
pub fn json(session: &Session) -> String {
    declarations(session).iter().map(|it| serde_json::to_string(it).expect("a summary is plain data") + "\n").collect()
}

/// The data behind [`json`].
pub fn declarations(session: &Session) -> Vec<DeclarationJson<'_>> {
    session.summaries.iter().map(|summary| declaration(summary, &session.sources)).collect()
}

/// A line under a declaration's heading.
pub struct Row {
    pub span: Span,
    pub name: String,
    pub text: String,
}

/// Each form's name in JSON, and in words.
pub(crate) fn form(form: BoundBy) -> (&'static str, &'static str) {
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

/// An operator in brackets.
pub(crate) fn prefix_form(name: &str) -> String {
    let is_operator = !name.starts_with(|first: char| first.is_alphabetic() || "_([".contains(first));
    if is_operator { format!("({name})") } else { name.to_string() }
}

/// `size :: Expr a -> Int`, or the head of a class or instance.
pub fn heading(Summary { sort, name, ty, .. }: &Summary) -> String {
    let name = prefix_form(name);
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

/// Variables, matches and local bindings together, in the order of the source.
pub fn rows(summary: &Summary, sources: &Sources) -> Vec<Row> {
    let variable = |variable: &ScopedVariable| {
        let kind = if variable.kind == "Type" { String::new() } else { format!(" :: {}", variable.kind) };
        let text = format!("is bound by {}: {}", form(variable.form).1, meaning(&variable.meaning, sources));
        Row { span: variable.span, name: format!("{}{kind}", variable.name), text }
    };
    let matched = |matched: &Match| {
        let clause = |verb, parts: &[String]| (!parts.is_empty()).then(|| format!("{verb} `{}`", parts.join("`, `")));
        let brought = [&matched.equalities[..], &matched.constraints].concat();
        let clauses: Vec<_> =
            clause("hides", &matched.existentials).into_iter().chain(clause("brings", &brought)).collect();
        Row { span: matched.span, name: matched.constructor.clone(), text: clauses.join(" and ") }
    };
    let local = |LocalBinding { name, ty, span }: &LocalBinding| Row {
        span: *span,
        name: prefix_form(name),
        text: format!(":: {ty}"),
    };
    let mut rows: Vec<_> = summary.matches.iter().map(matched).chain(summary.variables.iter().map(variable)).collect();
    rows.extend(summary.locals.iter().map(local));
    rows.sort_by_key(|row| row.span.start);
    rows
}

fn align(rows: &[Row], sources: &Sources) -> String {
    let places: Vec<_> = rows.iter().map(|row| position(sources, row.span).unwrap_or_default()).collect();
    let first = places.iter().map(String::len).max().unwrap_or(0);
    let second = rows.iter().map(|row| row.name.chars().count()).max().unwrap_or(0).min(24);
    rows.iter()
        .zip(places)
        .map(|(Row { name, text, .. }, place)| format!("  {place:first$}  {name:second$}  {text}\n"))
        .collect()
}

/// One line of `--format json`.
#[derive(Serialize)]
pub struct DeclarationJson<'a> {
    declaration: &'static str,
    name: &'a str,
    r#type: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
    variables: Vec<VariableJson<'a>>,
    matches: Vec<MatchJson<'a>>,
    locals: Vec<LocalJson<'a>>,
}

#[derive(Serialize)]
struct LocalJson<'a> {
    name: &'a str,
    r#type: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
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

fn declaration<'a>(summary: &'a Summary, sources: &Sources) -> DeclarationJson<'a> {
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
    let local =
        |LocalBinding { name, ty, span }: &'a LocalBinding| LocalJson { name, r#type: ty, place: sources.place(*span) };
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
        locals: summary.locals.iter().map(local).collect(),
    }
}
