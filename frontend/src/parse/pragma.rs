//! The pragmas at the top of a file, which decide how the rest is read.

use crate::extension::{Extension, Extensions, Setting};
use crate::lexer::{Kind, lexeme, pragma_name};
use crate::problem::{Feature, Gate, ParseFault, Problem, SyntaxFault};
use crate::rules::{Rules, TypeExtensions};
use crate::span::{FileId, Span};
use crate::warning::Flag;

pub struct Pragmas {
    pub settings: Vec<Setting>,
    pub flags: Vec<(Flag, Span)>,
}

/// Reads every `LANGUAGE` and `OPTIONS_GHC` pragma before the first token.
pub fn read(text: &str, file: FileId, rules: &Rules, problems: &mut Vec<Problem<ParseFault>>) -> Pragmas {
    let mut reader = Reader {
        text,
        file,
        rules,
        extensions: Extensions::default(),
        settings: Vec::new(),
        flags: Vec::new(),
        problems,
    };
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
    Pragmas { settings: reader.settings, flags: reader.flags }
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    rules: &'a Rules,
    extensions: Extensions,
    settings: Vec<Setting>,
    flags: Vec<(Flag, Span)>,
    problems: &'a mut Vec<Problem<ParseFault>>,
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
                    let fault =
                        if wants_name { SyntaxFault::LanguageWantsName } else { SyntaxFault::LanguageWantsComma };
                    return self.problems.push(Problem::new(self.span(start, end), fault));
                }
            }
            start = end;
        }
    }

    fn options(&mut self, mut start: usize, limit: usize) {
        let flags = self.text[start..limit].trim_end_matches("#-}");
        if let Some(first) = flags.split_whitespace().next().filter(|word| !word.starts_with(['-', '[', '"'])) {
            let start = start + flags.len() - flags.trim_start().len();
            return self.problems.push(Problem::new(self.span(start, start + first.len()), SyntaxFault::NotAFlag));
        }
        for word in flags.split_inclusive(char::is_whitespace) {
            if word.starts_with("-X") {
                self.setting(start + 2, start + word.trim_end().len());
            } else if let Some(flag) = Flag::parse(word.trim_end()) {
                self.flags.push((flag, self.span(start, start + word.trim_end().len())));
            }
            start += word.len();
        }
    }

    fn setting(&mut self, start: usize, end: usize) {
        let (name, span) = (&self.text[start..end], self.span(start, end));
        let Some(setting) = Setting::named(name) else {
            return self
                .problems
                .push(Problem::new(span, SyntaxFault::UnknownExtension { meant: Setting::nearest(name) }));
        };
        self.problems.extend(refusal(setting, span, self.rules));
        self.settings.push(setting);
    }
}

/// The problem with a setting that the dialect or skolem lacks.
pub fn refusal(setting: Setting, span: Span, rules: &Rules) -> Option<Problem<ParseFault>> {
    if let Setting::On(extension) | Setting::Off(extension @ Extension::FieldSelectors) = setting
        && let Some(ruling) = rules.predating(TypeExtensions::introducing(extension))
    {
        return Some(Problem {
            ruling: Some(ruling),
            ..Problem::new(span, Gate::NotInDialect(Feature::Pragma(extension)))
        });
    }
    setting.left_out().map(|_| Problem::new(span, Gate::UnsupportedSetting(setting)))
}
