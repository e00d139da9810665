//! Pragmas that stand among declarations. None has an effect, but the names in them must exist.

use super::{Parsed, Parser};
use crate::lexer::{Kind, pragma_name};
use crate::problem::{Expected, Place};
use crate::surface::{Path, Pragma, PragmaSort};

impl Parser<'_> {
    pub(super) fn declaration_pragma(&mut self, place: Place) -> Parsed<Pragma> {
        let word = self.pragma_word();
        let sort = match (word.as_str(), place) {
            ("INLINE" | "NOINLINE" | "NOTINLINE" | "INLINABLE" | "INLINEABLE" | "OPAQUE", _) => PragmaSort::Inline,
            ("SPECIALISE" | "SPECIALIZE", _) => PragmaSort::Specialise,
            ("MINIMAL", Place::Class) => PragmaSort::Minimal,
            ("DEPRECATED" | "WARNING", Place::TopLevel) => PragmaSort::Warning,
            ("COMPLETE", Place::TopLevel) => PragmaSort::Complete,
            _ => return self.unexpected(Expected::Declaration),
        };
        let open = self.advance();
        let names = match sort {
            PragmaSort::Inline => vec![self.inlined(word != "OPAQUE")?],
            PragmaSort::Specialise => self.specialised()?,
            PragmaSort::Minimal | PragmaSort::Warning | PragmaSort::Complete => self.listed_names()?,
        };
        // The end of a pragma may be aligned with its start.
        self.eat_separator_before(Kind::ClosePragma);
        self.close(Kind::ClosePragma, open)?;
        Ok(Pragma { sort, names })
    }

    /// Passes over the `{-# DEPRECATED "why" #-}` of a module, an export or an instance.
    pub(super) fn skip_warning(&mut self) -> Parsed<()> {
        if self.kind == Kind::Pragma && matches!(self.pragma_word().as_str(), "DEPRECATED" | "WARNING") {
            let open = self.advance();
            self.listed_names()?;
            self.close(Kind::ClosePragma, open)?;
        }
        Ok(())
    }

    fn pragma_word(&self) -> String {
        pragma_name(self.spelling()).unwrap_or_default().0
    }

    /// `CONLIKE [~1] f`
    fn inlined(&mut self, has_options: bool) -> Parsed<Path> {
        if has_options {
            self.eat_option(&["CONLIKE"]);
            self.phase()?;
        }
        Ok(self.prefix_name(Expected::FunctionName)?.path)
    }

    /// `INLINE [1] f :: t` or `instance t`. The types are not read.
    fn specialised(&mut self) -> Parsed<Vec<Path>> {
        let mut names = Vec::new();
        if !self.eat(Kind::Instance) {
            self.eat_option(&["INLINE", "NOINLINE"]);
            self.phase()?;
            names.push(self.variable_path(Expected::FunctionName)?);
            self.expect(Kind::HasType)?;
        }
        self.skip_to_end_of_pragma();
        Ok(names)
    }

    /// The names of `f, (g | h)`, `f, T ["why"]` or `A, B :: T`.
    fn listed_names(&mut self) -> Parsed<Vec<Path>> {
        use Kind::*;
        let mut names = Vec::new();
        loop {
            match self.kind {
                OpenParenthesis if self.at_parenthesised_operator() => {
                    names.push(self.prefix_name(Expected::Name)?.path)
                }
                OpenParenthesis | CloseParenthesis | OpenBracket | CloseBracket | Comma | Bar | String => {
                    _ = self.advance()
                }
                In | Type | Data | Semicolon => _ = self.advance(),
                HasType => self.skip_to_end_of_pragma(),
                ClosePragma | NextItem | EndOfBlock | End => return Ok(names),
                _ => names.push(self.prefix_name(Expected::Name)?.path),
            }
        }
    }

    fn eat_option(&mut self, words: &[&str]) {
        if self.kind == Kind::Constructor && words.iter().any(|word| self.spelling().eq_ignore_ascii_case(word)) {
            self.advance();
        }
    }

    fn phase(&mut self) -> Parsed<()> {
        if self.kind == Kind::OpenBracket {
            let bracket = self.advance();
            while self.eat(Kind::Tilde) || self.eat(Kind::Operator) || self.eat(Kind::Number) {}
            self.close(Kind::CloseBracket, bracket)?;
        }
        Ok(())
    }

    fn skip_to_end_of_pragma(&mut self) {
        while !matches!(self.kind, Kind::ClosePragma | Kind::NextItem | Kind::EndOfBlock | Kind::End) {
            self.advance();
        }
    }
}
