//! `Show` and `Read`, which work from one description of how a constructor is spelled.

use skolem_frontend::names::{Name, Names};
use skolem_frontend::resolved::{Clause, ConstructorStyle, Expr, MethodDefinition};

use super::syntax::Builder;
use super::{ConstructorShape, Shape};
use crate::context::is_operator;

const APPLICATION: usize = 10;
const ARGUMENT: usize = APPLICATION + 1;

struct Spelling {
    /// The tightest context in which it needs no parentheses. `None` is any.
    precedence: Option<usize>,
    field_precedence: usize,
    /// The text before each field.
    prefixes: Vec<String>,
    suffix: String,
}

fn spelling(names: &Names, constructor: &ConstructorShape) -> Spelling {
    let name = prefix_form(names, constructor.name);
    let arity = constructor.fields.len();
    match constructor.style {
        _ if arity == 0 => Spelling { precedence: None, field_precedence: 0, prefixes: Vec::new(), suffix: name },
        ConstructorStyle::Infix if arity == 2 => {
            let precedence = usize::from(names.entity(constructor.name).fixity.precedence);
            let prefixes = vec![String::new(), format!(" {} ", infix_form(names, constructor.name))];
            Spelling { precedence: Some(precedence), field_precedence: precedence + 1, prefixes, suffix: String::new() }
        }
        ConstructorStyle::Record => {
            let prefix = |(position, &label)| match (position, prefix_form(names, label)) {
                (0, label) => format!("{name} {{{label} = "),
                (_, label) => format!(", {label} = "),
            };
            let prefixes = constructor.labels.iter().enumerate().map(prefix).collect();
            Spelling { precedence: Some(APPLICATION), field_precedence: 0, prefixes, suffix: "}".to_string() }
        }
        ConstructorStyle::Prefix | ConstructorStyle::Infix => {
            let mut prefixes = vec![" ".to_string(); arity];
            prefixes[0] = format!("{name} ");
            Spelling { precedence: Some(APPLICATION), field_precedence: ARGUMENT, prefixes, suffix: String::new() }
        }
    }
}

fn prefix_form(names: &Names, name: Name) -> String {
    let text = names.text(name);
    if is_operator(text) { format!("({text})") } else { text.to_string() }
}

fn infix_form(names: &Names, name: Name) -> String {
    let text = names.text(name);
    if is_operator(text) { text.to_string() } else { format!("`{text}`") }
}

pub fn derive_show(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    if shape.constructors.is_empty() {
        return vec![build.absurd_method("showsPrec", |nothing| nothing)];
    }
    vec![build.method("showsPrec", shape.constructors.iter().map(|constructor| show_clause(build, constructor)))]
}

/// `showsPrec d (K a b) rest = derivedShow 10 d (\s -> showString "K " (showsPrec 11 a ...)) rest`
fn show_clause(build: &Builder, constructor: &ConstructorShape) -> Clause {
    let Spelling { precedence, field_precedence, prefixes, suffix } = spelling(build.names, constructor);
    let (context, rest) = (build.fresh("d"), build.fresh("rest"));
    let (pattern, fields) = build.open(constructor, "a");
    let text =
        |text: &str, rest| if text.is_empty() { rest } else { build.call("showString", [build.string(text), rest]) };
    let contents = |rest| {
        prefixes.iter().zip(fields).enumerate().rev().fold(text(&suffix, rest), |rest, (position, (prefix, field))| {
            let (precedence, rest) = match constructor.primitive(position) {
                Some(primitive) => (0, text(&literal_suffix(build.names.text(primitive)), rest)),
                None => (field_precedence, rest),
            };
            text(prefix, build.call("showsPrec", [build.integer(precedence), build.var(field), rest]))
        })
    };
    let result = match precedence {
        None => contents(build.var(rest)),
        Some(own) => build
            .call("derivedShow", [build.integer(own), build.var(context), build.function(contents), build.var(rest)]),
    };
    build.clause([build.bind(context), pattern, build.bind(rest)], result)
}

/// What ends a literal of the primitive type with this constructor.
fn literal_suffix(constructor: &str) -> String {
    match constructor.trim_start_matches("Mk").trim_end_matches('#') {
        "Int" | "Char" | "Float" => "#".into(),
        "Word" | "Double" => "##".into(),
        sized => format!("#{sized}"),
    }
}

pub fn derive_read(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let parsers: Vec<_> = shape.constructors.iter().map(|constructor| parser(build, constructor)).collect();
    let parsers = build.list(parsers);
    vec![build.define("readPrec", build.call("derivedRead", [parsers]))]
}

fn parser(build: &Builder, constructor: &ConstructorShape) -> Expr {
    let Spelling { mut precedence, field_precedence, prefixes, mut suffix } = spelling(build.names, constructor);
    // More is read than is shown: a lone operator, and a record as an argument, need no parentheses.
    if constructor.fields.is_empty() {
        suffix = build.names.text(constructor.name).to_string();
    } else if constructor.style == ConstructorStyle::Record {
        precedence = Some(ARGUMENT);
    }
    let start = build.call("pure", [build.construct(constructor.name, [])]);
    let fields = prefixes.iter().fold(start, |before, prefix| {
        build.call("derivedReadField", [before, build.string(prefix), build.integer(field_precedence)])
    });
    let whole = if suffix.is_empty() { fields } else { build.call("derivedReadText", [fields, build.string(&suffix)]) };
    match precedence {
        None => whole,
        Some(own) => build.call("derivedReadAt", [build.integer(own), whole]),
    }
}
