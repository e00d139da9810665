//! Core with its marks as plain data: what `--emit json` prints.

use std::ops::Range;

use serde::Serialize;
use skolem_driver::Session;
use skolem_driver::report::Place;
use skolem_frontend::span::{FileId, Span};
use skolem_systemf::syntax::{self as fc, Namespace};
use skolem_systemf::text::{Mark, Notation, Options, Style};

/// Each list is in the order of the text, with a range before those inside it.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Document {
    pub view: Notation,
    pub text: String,
    pub declarations: Vec<Marked<Declaration>>,
    pub styles: Vec<Marked<Styled>>,
    pub sources: Vec<Marked<Sourced>>,
    pub binders: Vec<Marked<Binder>>,
    pub uses: Vec<Marked<Use>>,
    pub coercions: Vec<Marked<Coercion>>,
}

/// Bytes of [`Document::text`], and what is said of them.
#[derive(Clone, Debug, Serialize)]
pub struct Marked<T> {
    pub start: usize,
    pub end: usize,
    #[serde(flatten)]
    pub mark: T,
}

#[derive(Clone, Debug, Serialize)]
pub struct Declaration {
    /// The same in both views.
    pub name: String,
    pub module: String,
    /// `type`, `axiom` or `value`.
    pub sort: &'static str,
    /// The library's have none.
    pub source: Option<Origin>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Styled {
    pub style: &'static str,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sourced {
    pub source: Origin,
}

#[derive(Clone, Debug, Serialize)]
pub struct Binder {
    pub id: u32,
    pub source: Option<Origin>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Use {
    pub binder: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct Coercion {
    pub proves: String,
}

/// A part of a source file, by lines and columns and by bytes.
#[derive(Clone, Debug, Serialize)]
pub struct Origin {
    #[serde(flatten)]
    pub place: Place,
    pub start: u32,
    pub end: u32,
}

pub fn document(session: &Session, options: &Options) -> Document {
    let printed = super::print_with_equalities(session, options);
    let mut document = Document { view: options.notation, text: printed.text, ..Document::default() };
    let (names, mut file) = (&session.store.names, None);
    for (range, mark) in printed.marks {
        match mark {
            Mark::Declaration { module, name } => {
                file = session.modules.get(module).map(|module| module.file);
                let fc::QualifiedName { namespace, module, text } = names.qualified(name);
                let (name, module) = (names.text(text).to_string(), names.text(module).to_string());
                let sort = match namespace {
                    Namespace::Type => "type",
                    Namespace::Axiom => "axiom",
                    Namespace::Value | Namespace::Constructor => "value",
                };
                document.declarations.push(marked(range, Declaration { name, module, sort, source: None }));
            }
            Mark::Source(span) => {
                let Some(source) = origin(session, file, span) else { continue };
                if let Some(whole) = document.declarations.last_mut().filter(|it| (it.start..it.end) == range) {
                    whole.mark.source.get_or_insert(source.clone());
                }
                document.sources.push(marked(range, Sourced { source }));
            }
            Mark::Style(style) => document.styles.push(marked(range, Styled { style: style_name(style) })),
            Mark::Binder { id, source } => {
                document.binders.push(marked(range, Binder { id, source: origin(session, file, source) }))
            }
            Mark::Use { binder } => document.uses.push(marked(range, Use { binder })),
            Mark::Coercion(index) => {
                document.coercions.push(marked(range, Coercion { proves: printed.equalities[index].clone() }))
            }
        }
    }
    document
}

fn marked<T>(Range { start, end }: Range<usize>, mark: T) -> Marked<T> {
    Marked { start, end, mark }
}

fn origin(session: &Session, file: Option<FileId>, span: fc::Span) -> Option<Origin> {
    let span = Span { file: file.filter(|_| !span.is_empty())?, start: span.start, end: span.end };
    let Span { start, end, .. } = session.sources.written(span);
    Some(Origin { place: session.sources.place(span)?, start, end })
}

fn style_name(style: Style) -> &'static str {
    match style {
        Style::Keyword => "keyword",
        Style::Declared => "declared",
        Style::Constructor => "constructor",
        Style::Literal => "literal",
        Style::Type => "type",
        Style::Coercion => "coercion",
        Style::Dictionary => "dictionary",
    }
}
