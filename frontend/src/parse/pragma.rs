//! The pragmas at the top of a file, which decide how the rest is read.

use crate::diagnostic::{Code, Diagnostic};
use crate::extension::{Extensions, Setting};
use crate::lexer::{Kind, lexeme, pragma_name};
use crate::span::{FileId, Span};

/// The settings of every `LANGUAGE` and `OPTIONS_GHC` pragma before the first token.
pub fn settings(text: &str, file: FileId, diagnostics: &mut Vec<Diagnostic>) -> Vec<Setting> {
    let mut reader = Reader { text, file, extensions: Extensions::default(), settings: Vec::new(), diagnostics };
    let mut start = 0;
    while start < text.len() {
        let (Kind::Space | Kind::Newline | Kind::Comment, end) = lexeme(text, start, &reader.extensions) else { break };
        if let Some((name, length)) = pragma_name(&text[start..end]) {
            match name.as_str() {
                "LANGUAGE" => reader.language(start + length, end),
                "OPTIONS_GHC" | "OPTIONS" => reader.options(start + length, end),
                _ => {}
            }
        }
        start = end;
    }
    reader.settings
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    extensions: Extensions,
    settings: Vec<Setting>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: start as u32, end: end as u32 }
    }

    fn language(&mut self, mut start: usize, limit: usize) {
        let mut wants_name = true;
        while start < limit {
            let (kind, end) = lexeme(&self.text[..limit], start, &self.extensions);
            match kind {
                Kind::Space | Kind::Newline | Kind::Comment => {}
                Kind::Constructor | Kind::Variable if wants_name => {
                    self.setting(start, end);
                    wants_name = false;
                }
                Kind::Comma if !wants_name => wants_name = true,
                Kind::ClosePragma if !wants_name => return,
                _ => {
                    let expected = if wants_name { "the name of an extension" } else { "`,` or `#-}`" };
                    let error =
                        Diagnostic::error(Code::ParseError, self.span(start, end), format!("expected {expected}"))
                            .note("the pragma is written like `{-# LANGUAGE GADTs, LambdaCase #-}`");
                    return self.diagnostics.push(error);
                }
            }
            start = end;
        }
    }

    fn options(&mut self, mut start: usize, limit: usize) {
        let flags = self.text[start..limit].trim_end_matches("#-}");
        if let Some(first) = flags.split_whitespace().next().filter(|word| !word.starts_with(['-', '[', '"'])) {
            let start = start + flags.len() - flags.trim_start().len();
            let error = Diagnostic::error(
                Code::ParseError,
                self.span(start, start + first.len()),
                "expected a flag, which starts with `-`",
            );
            return self.diagnostics.push(error.help("an extension is switched on like `{-# LANGUAGE GADTs #-}`"));
        }
        for word in flags.split_inclusive(char::is_whitespace) {
            if word.starts_with("-X") {
                self.setting(start + 2, start + word.trim_end().len());
            }
            start += word.len();
        }
    }

    fn setting(&mut self, start: usize, end: usize) {
        let (name, span) = (&self.text[start..end], self.span(start, end));
        let Some(setting) = Setting::named(name) else {
            let mut error = Diagnostic::error(Code::UnknownExtension, span, format!("there is no extension `{name}`"));
            error.help = Setting::nearest(name).map(|nearest| format!("did you mean `{nearest}`?"));
            return self.diagnostics.push(error);
        };
        self.diagnostics.extend(left_out(setting, span));
        self.settings.push(setting);
    }
}

pub fn left_out(setting: Setting, span: Span) -> Option<Diagnostic> {
    setting.left_out().map(|name| Diagnostic::unsupported(span, &format!("the extension `{name}`")))
}
