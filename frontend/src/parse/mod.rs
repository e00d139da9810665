//! Text to surface syntax, by recursive descent.
//!
//! The parser reads the syntax of every extension and dialect, so that a form which is switched
//! off is refused by name. Such a fault does not stop it. After text that it cannot read, it
//! resumes at the next top-level declaration to find more faults, but gives no module.
//! [`unsupported`] says how it goes on after a form that skolem lacks.

mod arrow;
mod binding;
mod boot;
mod class;
mod cursor;
mod data;
mod declaration_pragma;
mod doubt;
mod expression;
mod family;
mod foreign;
mod header;
mod implicit;
mod keyword;
mod layout;
mod line;
mod module;
mod name;
mod pattern;
mod pattern_synonym;
mod pragma;
mod provisional;
mod record;
mod recovery;
mod statement;
mod type_data;
mod types;
mod unboxed;
mod unsupported;

pub use header::{is_name_at, module_name};
pub use line::{Grammar, parse_line};

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::explain::ParseExplainer;
use crate::extension::{Extensions, Legible, Setting};
use crate::lexer::{self, Kind, Token};
use crate::problem::{ParseFault, Problem, Provisional};
use crate::rules::{Rules, TypeExtensions};
use crate::source::Source;
use crate::span::{FileId, Span};
use crate::surface::Module;
use crate::symbol::Symbols;
use crate::warning::{Flag, Warnings};

/// How deeply brackets, blocks and types may nest.
pub const DEEPEST_NESTING: u32 = 10_000;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// What `-X` says. The file's own pragmas come after these.
    pub settings: &'a [Setting],
    /// The flags about warnings. The file's own come after these.
    pub flags: &'a [Flag],
    /// Whether no warning is wanted, whatever the flags say.
    pub is_quiet: bool,
    pub rules: &'a Rules,
    /// Allows `foreign import prim`.
    pub is_library: bool,
}

/// Gives no module if the file cannot be read in full. If it uses something that is left out, it may give one with
/// [gaps](Module::gaps).
pub fn parse(
    source: &Source,
    file: FileId,
    options: &Options,
    symbols: &mut Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Module> {
    let text = source.code(file).map_err(|error| diagnostics.push(*error)).ok()?;
    let mut problems = Vec::new();
    let module =
        read(&text, (file, source.is_boot()), options, symbols, &mut problems, |parser, only| parser.module(only));
    let explainer = ParseExplainer { source: &text, symbols, is_line: false };
    diagnostics.extend(problems.into_iter().map(|problem| explainer.explain(problem)));
    module
}

/// `whole` reads all the text, and is told whether only the imports are legible.
fn read<T>(
    text: &str,
    (file, is_boot): (FileId, bool),
    options: &Options,
    symbols: &mut Symbols,
    problems: &mut Vec<Problem<ParseFault>>,
    whole: impl FnOnce(&mut Parser, bool) -> Parsed<T>,
) -> Option<T> {
    let start = Span { file, start: 0, end: 0 };
    problems.extend(options.settings.iter().filter_map(|&setting| pragma::refusal(setting, start, options.rules)));

    let pragmas = pragma::read(text, file, options.rules, problems);
    let settings = [options.rules.first_settings(), options.settings, &pragmas.settings].concat();
    let legible = settings.iter().filter_map(|setting| setting.left_out()).min();
    if !problems.iter().all(|problem| problem.is_unsupported()) {
        return None;
    }
    let mut extensions = Extensions::new(&settings);
    options.rules.adjust(&mut extensions);
    let mut warnings = match options.rules.predating(TypeExtensions::Of2024) {
        _ if options.is_library => Warnings::of_library(),
        Some(_) => Warnings::of_old_dialect(),
        None => Warnings::default(),
    };
    options.flags.iter().chain(pragmas.flags.iter().map(|(flag, _)| flag)).for_each(|flag| warnings.apply(flag));
    if options.is_quiet {
        warnings.silence();
    }
    let tokens = lexer::tokenize(text, &extensions);
    let mut parser = Parser {
        text,
        file,
        is_boot,
        tokens: &tokens,
        options,
        extensions,
        warnings,
        doubts: Vec::new(),
        symbols,
        problems,
        index: 0,
        kind: tokens[0].kind,
        blocks: Vec::new(),
        depth: 0,
        provisional: BTreeMap::new(),
    };
    parser.doubt_flags(&pragmas.flags);
    parser.doubt_tabs();
    let module = whole(&mut parser, legible == Some(Legible::Imports)).ok();
    // Only a module says which warnings are wanted.
    let doubts = if module.is_some() { parser.doubts } else { Vec::new() };
    problems.extend(doubts);
    if legible.is_some() {
        // With the extension, the rest might be no faults.
        problems.retain(|problem| problem.is_unsupported());
    }
    module
}

/// The settings that the pragmas at the top of a file ask for.
pub fn settings(source: &Source) -> Vec<Setting> {
    let file = Span::NONE.file;
    source
        .code(file)
        .map(|text| pragma::read(&text, file, &Rules::default(), &mut Vec::new()).settings)
        .unwrap_or_default()
}

/// The current top-level declaration cannot be read, and the reason has been reported.
struct Stop;

type Parsed<T> = Result<T, Stop>;

struct Parser<'a> {
    text: &'a str,
    file: FileId,
    is_boot: bool,
    tokens: &'a [Token],
    options: &'a Options<'a>,
    extensions: Extensions,
    warnings: Warnings,
    /// The warnings, which are kept apart because the parser counts the problems.
    doubts: Vec<Problem<ParseFault>>,
    symbols: &'a mut Symbols,
    problems: &'a mut Vec<Problem<ParseFault>>,
    /// The current token.
    index: usize,
    /// The kind of the current token, or of the one that layout puts before it.
    kind: Kind,
    blocks: Vec<layout::Block>,
    depth: u32,
    /// By where each starts.
    provisional: BTreeMap<u32, (Span, Provisional)>,
}
