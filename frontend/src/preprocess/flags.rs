//! The flags that concern the preprocessor, from a package or from `OPTIONS_GHC`.

use super::{Outcome, Preprocessor};
use crate::extension::{Extension, Extensions, Setting};
use crate::lexer::{Kind, lexeme, pragma_name};
use crate::problem::{PreprocessFault, Problem};
use crate::span::{FileId, Span};

/// The flags of the pragmas that open `text`, if it is to be preprocessed. Their faults are left to the parser,
/// which reads the pragmas again.
pub fn if_preprocessed(text: &str, file: FileId, settings: &[Setting]) -> Outcome<Option<Vec<(String, Span)>>> {
    let extensions = Extensions::default();
    let said = |setting: &Setting| match *setting {
        Setting::On(Extension::CPP) => Some(true),
        Setting::Off(Extension::CPP) => Some(false),
        _ => None,
    };
    let (mut is_on, mut flags, mut start) = (settings.iter().rev().find_map(said) == Some(true), Vec::new(), 0);
    while start < text.len() {
        let (Kind::Space | Kind::Newline | Kind::Comment, end) = lexeme(text, start, &extensions) else { break };
        let span = Span { file, start: start as u32, end: end as u32 };
        if let Some((name, length)) = pragma_name(&text[start..end]) {
            let body = text[start + length..end].trim_end_matches("#-}");
            let found = match name.as_str() {
                "LANGUAGE" => extension_names(body, &extensions).map(|name| format!("-X{name}")).collect(),
                "OPTIONS_GHC" | "OPTIONS" => words(body),
                _ => Vec::new(),
            };
            for flag in found {
                match flag.as_str() {
                    "-cpp" | "-XCPP" => is_on = true,
                    "-XNoCPP" => is_on = false,
                    "-F" => return Err(Problem::new(span, PreprocessFault::CustomPreprocessor)),
                    _ => flags.push((flag, span)),
                }
            }
        }
        start = end;
    }
    Ok(is_on.then_some(flags))
}

fn extension_names<'a>(text: &'a str, extensions: &Extensions) -> impl Iterator<Item = &'a str> {
    let mut start = 0;
    let lexemes = std::iter::from_fn(move || {
        let (kind, end) = (start < text.len()).then(|| lexeme(text, start, extensions))?;
        Some((kind, &text[std::mem::replace(&mut start, end)..end]))
    });
    lexemes.filter(|(kind, _)| *kind == Kind::Constructor).map(|(_, name)| name)
}

/// Splits at spaces outside double quotes. The quotes stay only if they open inside a word, as in `-DNAME="text"`.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut characters) = (Vec::new(), text.chars().peekable());
    while let Some(first) = characters.find(|next| !next.is_whitespace()) {
        let (is_string, mut is_quoted) = (first == '"', first == '"');
        let mut word = if is_string { String::new() } else { first.to_string() };
        while let Some(next) = characters.next_if(|next| is_quoted || !next.is_whitespace()) {
            is_quoted ^= next == '"';
            match next {
                '\\' if is_quoted => word.extend(characters.next()),
                '"' if is_string => {}
                _ => word.push(next),
            }
        }
        words.push(word);
    }
    words
}

impl Preprocessor<'_> {
    pub(super) fn flag(&mut self, flag: &str, span: Span) -> Outcome {
        let flag = flag.strip_prefix("-optP").unwrap_or(flag);
        match flag.split_at_checked(2) {
            Some(("-D", definition)) => {
                let (head, body) = definition.split_once('=').unwrap_or((definition, "1"));
                return self.macros.define(&format!("{head} {body}")).map_err(|fault| Problem::new(span, fault));
            }
            Some(("-U", name)) => self.macros.remove(name),
            Some(("-I", folder)) => self.folders.push(folder.to_string()),
            _ => {}
        }
        Ok(())
    }
}
