//! Saying what went wrong, and going on with the next top-level declaration.

use super::Parser;
use crate::extension::{Extension, Setting};
use crate::lexer::{self, Kind, Token};
use crate::problem::{
    DeclarationFault, Expected, Feature, Found, Gate, Hint, ParseFault, Place, Problem, SyntaxFault, Unexpected,
};
use crate::span::Span;

/// Whether a fault may come of syntax that an extension, which is off, would have given a meaning.
fn may_be_misreading(fault: &ParseFault) -> bool {
    use DeclarationFault::{BareExpression, InvalidKindSignature, SignatureOfNoVariable};
    use SyntaxFault::{FieldAfterWildcard, NotAPattern, Outdented};
    matches!(
        fault,
        ParseFault::TextFault(_)
            | ParseFault::Unexpected(_)
            | ParseFault::SyntaxFault(Outdented { .. } | FieldAfterWildcard | NotAPattern { .. })
            | ParseFault::DeclarationFault(BareExpression(_) | SignatureOfNoVariable | InvalidKindSignature)
    )
}

impl Parser<'_> {
    /// The fault of finding the current token where `expected` should be, and its place.
    pub(super) fn expectation(&self, expected: Expected) -> (Span, Unexpected) {
        let span = self.span();
        let previous = self.span_of(self.tokens[self.index.saturating_sub(1)]);
        let (span, found, hint) = match (self.token().kind, self.kind) {
            (Kind::End, _) => (previous, Found::EndOfFile, None),
            (Kind::Invalid, _) => {
                let problem = lexer::why_invalid(self.spelling(), span);
                (problem.span, Found::Invalid(problem.fault), None)
            }
            (_, Kind::NextItem | Kind::EndOfBlock) => {
                let (ends_block, column) = (self.kind == Kind::EndOfBlock, self.innermost_block().column);
                (span, Found::Line { ends_block, column, previous }, None)
            }
            (kind, _) => (span, Found::Token(kind), self.likely_cause()),
        };
        (span, Unexpected { expected, found, opener: None, hint })
    }

    fn likely_cause(&self) -> Option<Hint> {
        let line_start = self.tokens[..=self.index].iter().rfind(|token| token.starts_line)?;
        let is_continuation =
            line_start.column > self.innermost_block().column && line_start.start > self.tokens[0].start;
        Some(match self.kind {
            Kind::Equals | Kind::HasType | Kind::LeftArrow | Kind::Arrow if is_continuation => Hint::ContinuedLine,
            Kind::Equals => Hint::EqualsAsComparison,
            Kind::LeftArrow => Hint::StrayLeftArrow,
            Kind::Tick => Hint::StrayTick,
            Kind::At => Hint::StrayAt,
            Kind::Pattern => Hint::PatternAsName,
            Kind::Forall => Hint::ForallAsName,
            Kind::Module => Hint::LateHeader,
            Kind::Import => Hint::LateImport,
            _ if self.token().starts_line => Hint::Indentation,
            _ => return None,
        })
    }

    /// The index of the token that starts the next top-level declaration, after the one at `first`.
    fn resumption(&self, first: usize) -> usize {
        let resumes = |token: &Token| token.starts_line && token.column <= self.blocks[0].column;
        let from = self.index.max(first + 1).min(self.tokens.len() - 1);
        from + self.tokens[from..].iter().position(resumes).unwrap_or(0)
    }

    /// Leaves one error for the unreadable declaration at `first`: what was said on the way may rest on a misreading.
    pub(super) fn keep_last_fault(&mut self, first: usize, reported: usize) {
        let Some(last) = self.problems.drain(reported..).next_back() else { return };
        // A line that was meant to continue the one before has been blamed for that already.
        let is_blamed = self.problems.last().is_some_and(|earlier| earlier.span == self.span_of(self.tokens[first]));
        if is_blamed && last.fault == DeclarationFault::BareExpression(Place::TopLevel).into() {
            return;
        }
        let tokens = &self.tokens[first..self.resumption(first)];
        let cause =
            may_be_misreading(&last.fault).then(|| self.hidden_cause(tokens).or_else(|| self.notation_cause(tokens)));
        self.problems.push(cause.flatten().unwrap_or(last));
    }

    /// Skips the rest of the unreadable declaration at `first`.
    pub(super) fn recover(&mut self, first: usize) {
        let next = self.resumption(first);
        self.blocks.truncate(1);
        self.depth = 0;
        self.provisional.clear();
        self.seek(next);
    }

    /// Looks in an unreadable declaration for a word or symbol that an extension would make special.
    fn hidden_cause(&self, tokens: &[Token]) -> Option<Problem<ParseFault>> {
        let text = |token| self.text_at(self.span_of(token));
        if let [first, second, ..] = *tokens
            && text(first) == "pattern"
            && !self.has(Extension::PatternSynonyms)
            && !matches!(second.kind, Kind::Equals | Kind::HasType)
        {
            let gate = Gate::ExtensionOff(Extension::PatternSynonyms, Feature::PatternSynonym);
            return Some(Problem::new(self.span_of(first), gate));
        }
        tokens.iter().find_map(|&token| match token.kind {
            Kind::Operator if lexer::unicode_keyword(text(token)).is_some() => {
                let symbol = Feature::UnicodeSymbol(text(token).chars().next()?);
                Some(Problem::new(self.span_of(token), Gate::ExtensionOff(Extension::UnicodeSyntax, symbol)))
            }
            _ => None,
        })
    }

    /// Recognises the syntax of an extension that is off, in a declaration that failed at the current token.
    fn notation_cause(&self, tokens: &[Token]) -> Option<Problem<ParseFault>> {
        let (before, after) = self.text.split_at(self.token().start as usize);
        let word = |word: &str| tokens.iter().find(|&&token| self.text_at(self.span_of(token)) == word).copied();
        let here = |is_here: bool| is_here.then(|| self.token());
        let is_prefix = |sign: char| {
            let next = after.strip_prefix(sign).and_then(|rest| rest.chars().next());
            next.is_some_and(|next| next.is_lowercase() || next == '(') && before.ends_with([' ', '\n', '(', '['])
        };
        let hash_in = |surroundings: &str| {
            let at = |token: &Token| self.text.get(token.start.saturating_sub(1) as usize..);
            tokens.iter().find(|token| at(token).is_some_and(|text| text.starts_with(surroundings))).copied()
        };
        let is_directive = ["#if", "#define", "#include", "#e"].iter().any(|directive| after.starts_with(directive));
        // A tick at both ends is more likely a string in the wrong quotes.
        let is_quoted_name = self.kind == Kind::Tick
            && !after.lines().next().unwrap_or_default().trim_start_matches('\'').contains('\'');
        // The `#` of `x#` or `1#` is read as an operator, which is out of place or lacks an operand.
        let is_suffix = |token: &&Token| {
            let (before, after) = self.text.split_at(token.start as usize);
            token.kind == Kind::Operator
                && after.starts_with('#')
                && before.ends_with(|last: char| last.is_alphanumeric() || "'\"".contains(last))
        };
        let suffix = self.tokens[self.index.saturating_sub(1)..=self.index].iter().find(is_suffix).copied();
        let binds = self.kind == Kind::LeftArrow;
        let is_left_out = |extension| Setting::On(extension).left_out().is_some();
        let candidates = [
            (here(is_directive && self.token().column == 1), Extension::CPP, Feature::Directive),
            (hash_in(" #)").and(hash_in("(# ")), Extension::UnboxedTuples, Feature::UnboxedTuple),
            (here(self.kind == Kind::Bar && before.ends_with('[')), Extension::TemplateHaskell, Feature::Quotation),
            (here(is_quoted_name), Extension::TemplateHaskell, Feature::QuotedName),
            (suffix, Extension::MagicHash, Feature::HashSuffix),
            (here(is_prefix('$')), Extension::TemplateHaskell, Feature::Splice),
            (here(is_prefix('?')), Extension::ImplicitParams, Feature::ImplicitParameter),
            (word("mdo").or(word("rec")).filter(|_| binds), Extension::RecursiveDo, Feature::RecursiveDo),
            (word("proc").filter(|_| word("-<").is_some()), Extension::Arrows, Feature::ArrowNotation),
        ];
        let (token, extension, form) = candidates
            .into_iter()
            .filter(|&(_, extension, _)| !self.has(extension) || is_left_out(extension))
            .find_map(|(token, extension, form)| Some((token?, extension, form)))?;
        let gate = if is_left_out(extension) { Gate::OffAndLeftOut } else { Gate::ExtensionOff };
        Some(Problem::new(self.span_of(token), gate(extension, form)))
    }
}
