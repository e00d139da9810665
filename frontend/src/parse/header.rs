//! What can be told of a file without parsing it.

use crate::extension::Extensions;
use crate::lexer::{Kind, lexeme};
use crate::source::Source;
use crate::span::Span;

/// The name in the file's header. Lines for the preprocessor are passed over, whatever they say.
pub fn module_name(source: &Source) -> Option<String> {
    let (text, extensions) = (source.code(Span::NONE.file).ok()?, Extensions::default());
    let (mut start, mut has_keyword) = (0, false);
    while start < text.len() {
        if text[start..].starts_with('#') {
            let mut lines = text[start..].split_inclusive('\n');
            while lines.next().inspect(|line| start += line.len()).is_some_and(|line| line.ends_with("\\\n")) {}
            continue;
        }
        let (kind, end) = lexeme(&text, start, &extensions);
        let word = &text[start..end];
        match kind {
            Kind::Space | Kind::Newline | Kind::Comment | Kind::Pragma | Kind::ClosePragma => {}
            _ if has_keyword => return word.starts_with(char::is_uppercase).then(|| word.to_string()),
            _ if word == "module" => has_keyword = true,
            _ => return None,
        }
        start = end;
    }
    None
}

/// Whether a variable starts at this offset, and so no comment or string is round it.
pub fn is_name_at(source: &Source, offset: usize) -> bool {
    let tokens = source.code(Span::NONE.file).map(|text| crate::lexer::tokenize(&text, &Extensions::default()));
    tokens.is_ok_and(|tokens| tokens.iter().any(|token| token.kind == Kind::Variable && token.start as usize == offset))
}
