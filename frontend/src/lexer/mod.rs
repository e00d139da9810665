//! Text to tokens. The lexer never fails: what it cannot read becomes [`Kind::Invalid`].

mod character;
mod number;
mod primitive;
pub(crate) mod quoted;
mod token;

use logos::Logos;

pub use character::is_printable;
use character::{continues_name, is_lower, is_space, is_symbol, is_upper, prefix_length};
pub use number::{Number, whole_if_possible};
pub use primitive::PrimitiveType;
use primitive::with_suffix;
pub use token::{Kind, Token};

use crate::extension::{Extension, Extensions};
use crate::problem::{Problem, TextFault};
use crate::source::{Position, UNDECODABLE};
use crate::span::Span;

/// The pragmas that are tokens. Any other is a comment.
#[rustfmt::skip]
const PARSED_PRAGMAS: &[&str] = &[
    "INLINE", "NOINLINE", "NOTINLINE", "INLINABLE", "INLINEABLE", "OPAQUE",
    "SPECIALISE", "SPECIALIZE", "MINIMAL", "DEPRECATED", "WARNING", "COMPLETE", "RULES", "ANN", "SCC",
    "OVERLAPPABLE", "OVERLAPPING", "OVERLAPS", "INCOHERENT", "SOURCE", "UNPACK", "NOUNPACK",
];

/// All the tokens of `text`. The last is [`Kind::End`].
pub fn tokenize(text: &str, extensions: &Extensions) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(text.len() / 4);
    let mut position = Position::START;
    let mut starts_line = true;
    // A pragma that starts a line counts as that line's indentation, even if it is otherwise ignored.
    let mut pragma_column = None;
    let mut start = 0;
    while start < text.len() {
        let (kind, end) = lexeme(text, start, extensions);
        match kind {
            Kind::Newline => (starts_line, pragma_column) = (true, None),
            Kind::Comment if starts_line && text[start..].starts_with("{-#") => {
                pragma_column.get_or_insert(position.column);
            }
            Kind::Space | Kind::Comment => {}
            _ => {
                let column = pragma_column.take().unwrap_or(position.column);
                tokens.push(Token { kind, starts_line, column, start: start as u32, end: end as u32 });
                starts_line = false;
            }
        }
        position = position.after(&text.as_bytes()[start..end]);
        start = end;
    }
    let end = tokens.last().map_or(0, |last| last.end);
    tokens.push(Token { kind: Kind::End, starts_line: true, column: 0, start: end, end });
    tokens
}

/// The offset of the first undecodable bytes that matter. Core has the same comments as Haskell.
pub fn undecodable_outside_comments(text: &str) -> Option<usize> {
    if !text.contains(UNDECODABLE) {
        return None;
    }
    let mut spans =
        tokenize(text, &Extensions::default()).into_iter().map(|token| token.start as usize..token.end as usize);
    spans.find_map(|span| Some(span.start + text[span].find(UNDECODABLE)?))
}

/// What is wrong with `text`, a token of kind [`Kind::Invalid`].
pub(crate) fn why_invalid(text: &str, span: Span) -> Problem<TextFault> {
    let first = |length| Span { end: span.start + length, ..span };
    match text.chars().next().unwrap_or_default() {
        '{' if text.starts_with("{-#") => Problem::new(first(3), TextFault::UnclosedPragma),
        '{' => Problem::new(first(2), TextFault::UnclosedComment),
        '"' => Problem::new(span, TextFault::UnclosedString),
        '\'' => Problem::new(span, TextFault::UnclosedCharacter),
        '@' => Problem::new(span, TextFault::SpaceAfterAt),
        character => Problem::new(span, TextFault::BadCharacter(character)),
    }
}

/// The kind and the end of the token, space or comment at `start`.
pub fn lexeme(text: &str, start: usize, extensions: &Extensions) -> (Kind, usize) {
    let rest = &text[start..];
    let mut lexer = Kind::lexer(rest);
    let (kind, length) = match lexer.next() {
        Some(Ok(kind)) => (kind, lexer.span().end),
        _ => beyond_ascii(rest),
    };
    let (kind, length) = match kind {
        Kind::Invalid if rest.starts_with('⦇') && has_unicode_arrows(extensions) => (Kind::OpenControl, length),
        Kind::Invalid if rest.starts_with('⦈') && has_unicode_arrows(extensions) => (Kind::CloseControl, length),
        Kind::Space | Kind::Newline | Kind::Invalid | Kind::ClosePragma => (kind, length),
        Kind::Comment => comment_or_pragma(rest),
        Kind::Number => with_suffix((kind, Number::scan(rest, extensions).length), rest, extensions),
        Kind::String => with_suffix(quoted(kind, rest, '"'), rest, extensions),
        Kind::Tick => with_suffix(tick_or_character(rest), rest, extensions),
        Kind::Constructor => with_hashes(qualified_name(rest), rest, extensions),
        Kind::OpenParenthesis if rest.starts_with("(#") && has_unboxed_brackets(extensions) => (Kind::OpenUnboxed, 2),
        Kind::OpenParenthesis if extensions.has(Extension::Arrows) && opens_control(rest) => (Kind::OpenControl, 2),
        _ if rest.starts_with(is_lower) => with_hashes(word(kind, length, rest, extensions), rest, extensions),
        _ if rest.starts_with(is_symbol) => symbol(kind, length, &text[..start], rest, extensions),
        _ => (kind, length),
    };
    (kind, start + length)
}

/// Classifies a lexeme by its first character, when that is not one that logos knows.
fn beyond_ascii(text: &str) -> (Kind, usize) {
    let first = text.chars().next().unwrap_or_default();
    let kind = match first {
        _ if is_upper(first) => Kind::Constructor,
        _ if is_lower(first) => Kind::Variable,
        _ if is_symbol(first) => Kind::Operator,
        _ if is_space(first) => Kind::Space,
        _ => Kind::Invalid,
    };
    (kind, first.len_utf8())
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The name of the pragma that starts `text`, in capitals, and the offset that follows it.
pub fn pragma_name(text: &str) -> Option<(String, usize)> {
    let rest = text.strip_prefix("{-#")?.trim_start();
    let length = prefix_length(rest, continues_name);
    Some((rest[..length].to_ascii_uppercase(), text.len() - rest.len() + length))
}

fn comment_or_pragma(text: &str) -> (Kind, usize) {
    if let Some((name, length)) = pragma_name(text)
        && PARSED_PRAGMAS.contains(&name.as_str())
    {
        return (Kind::Pragma, length);
    }
    let (mut depth, mut offset) = (1, 2);
    while depth > 0 {
        match &text.as_bytes()[offset..] {
            [] => return (Kind::Invalid, offset),
            [b'{', b'-', ..] => (depth, offset) = (depth + 1, offset + 2),
            [b'-', b'}', ..] => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
    (Kind::Comment, offset)
}

fn quoted(kind: Kind, text: &str, quote: char) -> (Kind, usize) {
    quoted::length(&text[1..], quote).map_or_else(|| (Kind::Invalid, line_length(text)), |length| (kind, 1 + length))
}

fn tick_or_character(text: &str) -> (Kind, usize) {
    let mut following = text[1..].chars();
    match (following.next(), following.next()) {
        (Some('\\'), _) => quoted(Kind::Character, text, '\''),
        (Some(character), Some('\'')) if character != '\'' => (Kind::Character, 2 + character.len_utf8()),
        _ => (Kind::Tick, 1),
    }
}

fn qualified_name(text: &str) -> (Kind, usize) {
    let (mut kind, mut length) = (Kind::Constructor, prefix_length(text, continues_name));
    while let Some(rest) = text[length..].strip_prefix('.') {
        let end = |class: fn(char) -> bool| length + 1 + prefix_length(rest, class);
        match rest.chars().next() {
            Some(first) if is_upper(first) => (kind, length) = (Kind::QualifiedConstructor, end(continues_name)),
            Some(first) if is_lower(first) => return (Kind::QualifiedVariable, end(continues_name)),
            Some(':') => return (Kind::QualifiedConstructorOperator, end(is_symbol)),
            Some(first) if is_symbol(first) => return (Kind::QualifiedOperator, end(is_symbol)),
            _ => break,
        }
    }
    (kind, length)
}

/// Splits the text of a name into its module, which may be empty, and the rest.
pub fn split_qualified(text: &str) -> (&str, &str) {
    let mut rest = text;
    while rest.starts_with(is_upper)
        && let Some((_, tail)) = rest.split_once('.')
    {
        rest = tail;
    }
    (&text[..(text.len() - rest.len()).saturating_sub(1)], rest)
}

fn word(kind: Kind, length: usize, text: &str, extensions: &Extensions) -> (Kind, usize) {
    let more = prefix_length(&text[length..], continues_name);
    let is_reserved = match kind {
        Kind::Foreign => extensions.has(Extension::ForeignFunctionInterface),
        Kind::Pattern => extensions.has(Extension::PatternSynonyms),
        Kind::Mdo => extensions.has(Extension::RecursiveDo),
        Kind::Rec => extensions.has(Extension::RecursiveDo) || extensions.has(Extension::Arrows),
        Kind::Proc => extensions.has(Extension::Arrows),
        Kind::By | Kind::Using => extensions.has(Extension::TransformListComp),
        _ => true,
    };
    (if is_reserved && more == 0 { kind } else { Kind::Variable }, length + more)
}

/// Under `MagicHash`, extends the name or keyword at the start of `text` over the hashes that follow it.
fn with_hashes((kind, length): (Kind, usize), text: &str, extensions: &Extensions) -> (Kind, usize) {
    if !extensions.has(Extension::MagicHash) || !text[length..].starts_with('#') {
        return (kind, length);
    }
    let is_keyword = !matches!(kind, Kind::Constructor | Kind::QualifiedConstructor | Kind::QualifiedVariable);
    (if is_keyword { Kind::Variable } else { kind }, length + prefix_length(&text[length..], |next| next == '#'))
}

fn has_unboxed_brackets(extensions: &Extensions) -> bool {
    extensions.has(Extension::UnboxedTuples) || extensions.has(Extension::UnboxedSums)
}

/// The token that `text` stands for under `UnicodeSyntax`.
pub fn unicode_keyword(text: &str) -> Option<Kind> {
    match text {
        "∷" => Some(Kind::HasType),
        "⇒" => Some(Kind::FatArrow),
        "→" => Some(Kind::Arrow),
        "←" => Some(Kind::LeftArrow),
        "∀" => Some(Kind::Forall),
        _ => None,
    }
}

fn symbol(kind: Kind, known: usize, before: &str, text: &str, extensions: &Extensions) -> (Kind, usize) {
    let length = known + prefix_length(&text[known..], is_symbol);
    let (symbol, after) = text.split_at(length);
    let is_prefix = || !ends_operand(before) && starts_operand(after);
    let kind = match symbol {
        "!" if is_prefix() => Kind::Bang,
        "~" if is_prefix() => Kind::Tilde,
        "@" if is_prefix() => Kind::TypeAt,
        "@" if ends_operand(before) && starts_operand(after) => Kind::At,
        "@" if ends_operand(before) => Kind::Invalid,
        "." if starts_operand(after) && extensions.has(Extension::OverloadedRecordDot) => {
            if ends_operand(before) {
                Kind::SelectingDot
            } else {
                Kind::LeadingDot
            }
        }
        "#" if after.starts_with(')') && has_unboxed_brackets(extensions) => return (Kind::CloseUnboxed, 2),
        "?" if after.starts_with(is_lower) && extensions.has(Extension::ImplicitParams) => {
            return (Kind::ImplicitParameter, 1 + prefix_length(after, continues_name));
        }
        "#" if extensions.has(Extension::OverloadedLabels)
            && let Some(length) = label_length(after) =>
        {
            return (Kind::Label, 1 + length);
        }
        "|" if after.starts_with(')') && extensions.has(Extension::Arrows) => return (Kind::CloseControl, 2),
        "-<" | ">-" | "-<<" | ">>-" if extensions.has(Extension::Arrows) => Kind::ArrowTail,
        "⤙" | "⤚" | "⤛" | "⤜" if has_unicode_arrows(extensions) => Kind::ArrowTail,

        "-" => return minus(before, text, extensions),
        _ if length >= 2 && symbol.bytes().all(|byte| byte == b'-') => return (Kind::Comment, line_length(text)),
        _ if (before.is_empty() || before.ends_with('\n')) && is_directive(text) => {
            return (Kind::Comment, line_length(text));
        }
        _ if length > known && symbol.starts_with(':') => Kind::ConstructorOperator,
        _ if length > known => Kind::Operator,
        _ if extensions.has(Extension::UnicodeSyntax) => unicode_keyword(symbol).unwrap_or(kind),
        _ => kind,
    };
    (kind, length)
}

/// The token that starts with a lone `-`.
fn minus(before: &str, text: &str, extensions: &Extensions) -> (Kind, usize) {
    let (after, is_lexical) = (&text[1..], extensions.has(Extension::LexicalNegation));
    let is_prefix = !ends_operand(before) && starts_operand(after);
    if is_prefix && after.starts_with(|next: char| next.is_ascii_digit()) {
        let literal = with_suffix((Kind::Number, 1 + Number::scan(after, extensions).length), text, extensions);
        if literal.0 == Kind::Primitive || is_lexical || extensions.has(Extension::NegativeLiterals) {
            return literal;
        }
    }
    match (is_lexical, is_prefix) {
        (false, _) => (Kind::Minus, 1),
        (true, true) => (Kind::Negation, 1),
        (true, false) => (Kind::Operator, 1),
    }
}

/// The length of the name or the string that makes a label of the `#` before it.
fn label_length(text: &str) -> Option<usize> {
    match text.strip_prefix('"') {
        Some(rest) => quoted::length(rest, '"').map(|length| 1 + length),
        None => Some(prefix_length(text, continues_name)).filter(|&length| length > 0),
    }
}

/// `(||)` stays an operator in parentheses.
fn opens_control(text: &str) -> bool {
    text.strip_prefix("(|").is_some_and(|rest| !rest.starts_with(is_symbol))
}

fn has_unicode_arrows(extensions: &Extensions) -> bool {
    extensions.has(Extension::Arrows) && extensions.has(Extension::UnicodeSyntax)
}

/// Whether a line is for a shell, or was left by a preprocessor.
fn is_directive(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#', b'!', ..] | [b'#', b' ', b'0'..=b'9', ..])
        || line.starts_with("#line ")
        || line.starts_with("#pragma ")
}

fn ends_operand(before: &str) -> bool {
    before.ends_with(|last| continues_name(last) || matches!(last, ')' | ']' | '}' | '"')) && !before.ends_with("-}")
}

fn starts_operand(after: &str) -> bool {
    after.starts_with(|next| continues_name(next) || matches!(next, '(' | '[' | '{' | '"')) && !after.starts_with("{-")
}
