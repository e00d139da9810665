//! Saying what went wrong, and going on with the next top-level declaration.

use super::Parser;
use crate::diagnostic::{Code, Diagnostic};
use crate::extension::Extension;
use crate::lexer::{self, Kind, Token};

/// The most characters of source text that a message quotes.
const LONGEST_QUOTATION: usize = 40;

pub fn quote(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    let shown: String = line.chars().take(LONGEST_QUOTATION).collect();
    if shown.len() < text.len() { format!("`{shown}…`") } else { format!("`{shown}`") }
}

impl Parser<'_> {
    /// The error for finding the current token where `expected` should be.
    pub(super) fn expectation(&self, expected: &str) -> Diagnostic {
        let (token, span) = (self.token(), self.span());
        let previous = self.span_of(self.tokens[self.index.saturating_sub(1)]);
        if token.kind == Kind::End {
            return Diagnostic::error(Code::ParseError, previous, format!("expected {expected}, but the file ends"))
                .here("nothing follows this");
        }
        if token.kind == Kind::Invalid {
            return lexer::explain(self.spelling(), span);
        }
        if matches!(self.kind, Kind::NextItem | Kind::EndOfBlock) {
            let column = self.innermost_block().column;
            let reason = if self.kind == Kind::NextItem { "starts a new item" } else { "ends the block" };
            return Diagnostic::error(Code::ParseError, span, format!("expected {expected} before this line"))
                .here(format!("this {reason}, because of its indentation"))
                .label(previous, "what comes before is unfinished")
                .help(format!(
                    "finish the line before; or, if this line continues it, indent it past column {column}"
                ));
        }
        let found = if token.kind == Kind::Backquote { "a backquote".to_string() } else { quote(self.spelling()) };
        let error = Diagnostic::error(Code::ParseError, span, format!("expected {expected}, but found {found}"));
        Diagnostic { help: self.likely_cause().map(String::from), ..error }
    }

    fn likely_cause(&self) -> Option<&'static str> {
        let line_start = self.tokens[..=self.index].iter().rfind(|token| token.starts_line)?;
        let is_continuation = line_start.column > self.innermost_block().column;
        Some(match self.kind {
            Kind::Equals | Kind::HasType | Kind::LeftArrow | Kind::Arrow if is_continuation => {
                "this line continues the one before; if it should not, align it with the other lines of its block"
            }
            Kind::Equals => "to compare two values, write `==`",
            Kind::LeftArrow => "`<-` binds a variable only in a `do` block, a guard or a comprehension",
            Kind::Tick => "a character is written like `'a'`, and a string like `\"abc\"`",
            Kind::At => "for a type argument, put a space before the `@`",
            Kind::Pattern => "`pattern` is a keyword while `PatternSynonyms` is on",
            Kind::Forall => "`forall` is a keyword, so it cannot be a name; inside a type, put it in parentheses",
            Kind::Module => "a file has one header, and only comments and pragmas come before it",
            Kind::Import => "imports come before all declarations",
            _ if self.token().starts_line => "check the indentation of this line",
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
        let Some(fault) = self.diagnostics.drain(reported..).next_back() else { return };
        // A line that was meant to continue the one before has been blamed for that already.
        let is_blamed =
            self.diagnostics.last().is_some_and(|earlier| earlier.primary.span == self.span_of(self.tokens[first]));
        if is_blamed && fault.code == Code::TopLevelExpression {
            return;
        }
        let tokens = &self.tokens[first..self.resumption(first)];
        let cause = match fault.code {
            Code::ParseError | Code::InvalidPattern | Code::InvalidSignature | Code::TopLevelExpression => {
                self.hidden_cause(tokens).or_else(|| self.left_out_cause(tokens))
            }
            _ => None,
        };
        self.report(cause.unwrap_or(fault));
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
    fn hidden_cause(&self, tokens: &[Token]) -> Option<Diagnostic> {
        let text = |token| self.text_at(self.span_of(token));
        if let [first, second, ..] = *tokens
            && text(first) == "pattern"
            && !self.has(Extension::PatternSynonyms)
            && !matches!(second.kind, Kind::Equals | Kind::HasType)
        {
            return Some(Extension::PatternSynonyms.needed(self.span_of(first), "a pattern synonym"));
        }
        tokens.iter().find_map(|&token| match token.kind {
            Kind::Operator if lexer::unicode_keyword(text(token)).is_some() => {
                Some(Extension::UnicodeSyntax.needed(self.span_of(token), &quote(text(token))))
            }
            _ => None,
        })
    }

    /// Recognises the syntax of an extension that skolem lacks, in a declaration that failed at the current token.
    fn left_out_cause(&self, tokens: &[Token]) -> Option<Diagnostic> {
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
        let is_type_argument = self.kind == Kind::Type && before.ends_with('(');
        let binds = self.kind == Kind::LeftArrow;
        let candidates = [
            (here(is_directive && self.token().column == 1), Extension::CPP, "a preprocessor directive"),
            (hash_in(" #)").and(hash_in("(# ")), Extension::UnboxedTuples, "an unboxed tuple"),
            (here(self.kind == Kind::Bar && before.ends_with('[')), Extension::TemplateHaskell, "a quotation"),
            (here(is_quoted_name), Extension::TemplateHaskell, "a quoted name"),
            (here(is_type_argument), Extension::RequiredTypeArguments, "a type as an ordinary argument"),
            (here(is_prefix('$')), Extension::TemplateHaskell, "a splice"),
            (here(is_prefix('?')), Extension::ImplicitParams, "an implicit parameter"),
            (word("mdo").or(word("rec")).filter(|_| binds), Extension::RecursiveDo, "a recursive `do` block"),
            (word("proc").filter(|_| word("-<").is_some()), Extension::Arrows, "arrow notation"),
        ];
        let (token, extension, form) =
            candidates.into_iter().find_map(|(token, extension, form)| Some((token?, extension, form)))?;
        Some(extension.needed_but_left_out(self.span_of(token), form))
    }
}
