//! What is entered at the prompt, or after `-e`.

use super::{Options, Parsed, Parser, layout::Block, read};
use crate::diagnostic::Diagnostic;
use crate::explain::ParseExplainer;
use crate::lexer::Kind;
use crate::problem::Expected;
use crate::source::Source;
use crate::span::FileId;
use crate::surface::{Line, Module, Phrase};
use crate::symbol::Symbols;

/// What a line must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// A statement, or else imports and declarations.
    Any,
    Expression,
    Type,
}

/// If the text is neither a statement nor declarations, the faults are those of the reading that got further.
pub fn parse_line(
    (source, file): (&Source, FileId),
    grammar: Grammar,
    options: &Options,
    symbols: &mut Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Line> {
    let text = source.code(file).map_err(|error| diagnostics.push(*error)).ok()?;
    let (mut problems, mut reached) = (Vec::new(), None);
    let mut line = read(&text, (file, false), options, symbols, &mut problems, |parser, _| {
        let line = parser.phrase(grammar);
        // These show that a declaration was meant.
        let begins_declaration = parser.index == 0 || matches!(parser.kind, Kind::Equals | Kind::Bar | Kind::Comma);
        reached = (!begins_declaration).then_some(parser.span().start);
        line
    });
    if line.is_none() && grammar == Grammar::Any {
        let mut others = Vec::new();
        let module = read(&text, (file, false), options, symbols, &mut others, |parser, is_imports_only| {
            if parser.kind == Kind::Module {
                return parser.unexpected(Expected::Declaration);
            }
            parser.module(is_imports_only)
        });
        let got_further = |start| reached.is_none_or(|reached| start > reached);
        if module.is_some() || others.iter().any(|problem| got_further(problem.span.start)) {
            (line, problems) = (module.map(|module| Line { module, phrase: None }), others);
        }
    }
    let explainer = ParseExplainer { source: &text, symbols, is_line: true };
    diagnostics.extend(problems.into_iter().map(|problem| explainer.explain(problem)));
    line
}

impl Parser<'_> {
    /// No block is open round it, so a new line goes on with it wherever that starts.
    fn phrase(&mut self, grammar: Grammar) -> Parsed<Line> {
        self.blocks.push(Block::EXPLICIT);
        let (start, reported) = (self.span(), self.problems.len());
        let phrase = self.whole_phrase(grammar).inspect_err(|_| self.keep_last_fault(0, reported))?;
        self.report_unconfirmed(reported)?;
        let module = Module {
            is_boot: false,
            extensions: self.extensions.clone(),
            warnings: self.warnings.clone(),
            header: None,
            span: self.since(start),
            imports: Vec::new(),
            declarations: Vec::new(),
            gaps: None,
        };
        Ok(Line { module, phrase: Some(phrase) })
    }

    fn whole_phrase(&mut self, grammar: Grammar) -> Parsed<Phrase> {
        let phrase = match grammar {
            Grammar::Any => Phrase::from(self.statement()?),
            Grammar::Expression => Phrase::Expression(self.expression()?),
            Grammar::Type => Phrase::Type(self.kinded_type()?),
        };
        while self.eat(Kind::Semicolon) {}
        if self.token().kind == Kind::End { Ok(phrase) } else { self.unexpected(Expected::EndOfLine) }
    }
}
