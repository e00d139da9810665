//! Problems to diagnostics: the front end's codes and words, a file for each subject of [`crate::problem`].
//!
//! Only the entry points of the crate call this, when a phase is over. Nothing reads what it makes.

mod boot;
mod declaration;
mod definition;
mod dialect;
mod doubt;
mod gate;
mod lookup;
mod module;
mod notation;
mod package;
mod pragma;
mod preprocess;
mod remedy;
mod syntax;
mod text;
mod type_scope;
mod unexpected;

use cranelift_entity::PrimaryMap;

pub use doubt::{explain_doubt, unknown_flag};
pub(crate) use lookup::deferred_name;
pub use package::how_to_supply;

use crate::diagnostic::Diagnostic;
use crate::names::Names;
use crate::problem::{ParseFault, Problem, ResolveFault};
use crate::resolved::{Spelling, TypeVar};
use crate::rules::Rules;
use crate::span::Span;
use crate::surface::Path;
use crate::symbol::{Symbol, Symbols};

/// The most characters of source text that a message quotes.
const LONGEST_QUOTATION: usize = 40;

/// Explains the problems of parsing one file.
pub struct ParseExplainer<'a> {
    pub source: &'a str,
    pub symbols: &'a Symbols,
    /// Whether the source was entered at the prompt, and so is no file.
    pub is_line: bool,
}

impl ParseExplainer<'_> {
    pub fn explain(&self, Problem { span, fault, ruling }: Problem<ParseFault>) -> Diagnostic {
        let error = match fault {
            ParseFault::TextFault(fault) => fault.explain(span),
            ParseFault::TextDoubt(doubt) => self.text_doubt(span, doubt),
            ParseFault::Unexpected(fault) => self.unexpected(span, fault),
            ParseFault::SyntaxFault(fault) => self.syntax(span, fault),
            ParseFault::DeclarationFault(fault) => self.declaration(span, fault),
            ParseFault::PragmaFault(fault) => pragma::explain(span, fault, self.symbols),
            ParseFault::BootFault(fault) => boot::explain(span, fault, self.symbols),
            ParseFault::Gate(gate) => gate::explain(span, gate, self.symbols),
        };
        dialect::cite(ruling, error)
    }

    fn written(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    fn quoted(&self, span: Span) -> String {
        quote(self.written(span))
    }
}

/// Explains the problems of resolving one module.
pub struct ResolveExplainer<'a> {
    pub names: &'a Names,
    pub rules: &'a Rules,
    pub type_vars: &'a PrimaryMap<TypeVar, Spelling>,
}

impl ResolveExplainer<'_> {
    pub fn explain(&self, Problem { span, fault, ruling }: Problem<ResolveFault>) -> Diagnostic {
        let error = match fault {
            ResolveFault::LookupFault(fault) => self.lookup(span, fault),
            ResolveFault::ModuleFault(fault) => self.module(span, fault),
            ResolveFault::DefinitionFault(fault) => self.definition(span, fault),
            ResolveFault::NotationFault(fault) => notation::explain(span, fault, &self.names.symbols),
            ResolveFault::TypeScopeFault(fault) => self.type_scope(span, fault),
            ResolveFault::PragmaFault(fault) => pragma::explain(span, fault, &self.names.symbols),
            ResolveFault::BootFault(fault) => boot::explain(span, fault, &self.names.symbols),
            ResolveFault::Gate(gate) => gate::explain(span, gate, &self.names.symbols),
        };
        dialect::cite(ruling, error)
    }

    fn text(&self, symbol: Symbol) -> &str {
        self.names.symbols.text(symbol)
    }

    fn path(&self, path: Path) -> String {
        path_text(path, &self.names.symbols)
    }

    /// Replaces the help by a question, if there is a name that may have been `meant`.
    fn suggest(&self, meant: Option<Symbol>, error: Diagnostic) -> Diagnostic {
        suggest(meant.map(|meant| self.text(meant)), error)
    }
}

fn suggest(meant: Option<&str>, error: Diagnostic) -> Diagnostic {
    match meant {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}

fn path_text(path: Path, symbols: &Symbols) -> String {
    match path.qualifier {
        Some(qualifier) => format!("{}.{}", symbols.text(qualifier), symbols.text(path.text)),
        None => symbols.text(path.text).to_string(),
    }
}

fn quote(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    let shown: String = line.chars().take(LONGEST_QUOTATION).collect();
    if shown.len() < text.len() { format!("`{shown}…`") } else { format!("`{shown}`") }
}
