//! The text of a phrase on one line. Its parts are judged above it, so a long one may be cut short.

use skolem_driver::Sources;
use skolem_driver::derivation::Piece;
use skolem_driver::report::printable;
use skolem_frontend::span::Span;

const LONGEST: usize = 44;
const LONGEST_OPERAND: usize = 24;
/// No more of the source than this is looked at for one phrase.
const MOST_BYTES: usize = 1000;

pub fn spell(sources: &Sources, pieces: &[Piece]) -> String {
    let operand = |span| as_operand(source_text(sources, span, LONGEST_OPERAND));
    let words = pieces.iter().map(|piece| match *piece {
        Piece::Source(span) => bare(source_text(sources, span, LONGEST)),
        Piece::Operand(span) => operand(span),
        Piece::TypeOperand(span) => format!("@{}", operand(span)),
        Piece::Text(ref text) => text.clone(),
    });
    let mut text = String::new();
    for word in words {
        let is_full = text.chars().count() > LONGEST;
        text.push_str(if text.is_empty() { "" } else { " " });
        text.push_str(if is_full { "…" } else { &word });
        if is_full {
            break;
        }
    }
    printable(&text).into_owned()
}

/// The name with its qualifier, if the text at the place begins with it and has one.
pub fn qualified(sources: &Sources, span: Span, name: &str) -> Option<String> {
    let written = sources.get(span.file)?.text().get(span.range())?.trim_start_matches(['(', '`', ' ']);
    let mut rest = written;
    while let (module, Some(after)) = (first_token(rest), rest[first_token(rest).len()..].strip_prefix('.'))
        && module.starts_with(char::is_uppercase)
    {
        rest = after;
    }
    let (own, qualifier) = (name.trim_matches(['(', ')']), &written[..written.len() - rest.len()]);
    (!qualifier.is_empty() && first_token(rest) == own).then(|| name.replacen(own, &format!("{qualifier}{own}"), 1))
}

/// In brackets, unless it is atomic.
pub fn as_operand(text: String) -> String {
    let text = shortened(&text, LONGEST_OPERAND);
    if is_atomic(&text) { text } else { format!("({text})") }
}

/// Text that has been put together may be too long.
pub fn fitted(text: &str) -> String {
    shortened(text, LONGEST)
}

fn is_symbol(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(character)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

/// A name, a literal, an operator, a bracket, a comment or a stretch of space.
fn first_token(text: &str) -> &str {
    let run = |test: fn(char) -> bool| text.find(|it| !test(it)).unwrap_or(text.len());
    let mut characters = text.char_indices();
    let length = match characters.next() {
        None => 0,
        Some((_, first)) if first.is_whitespace() => run(char::is_whitespace),
        Some((_, '{')) if text.starts_with("{-") => text.find("-}").map_or(text.len(), |end| end + 2),
        Some((_, quote)) if quote == '"' || quote == '\'' && is_character(text) => {
            let mut is_escaped = false;
            let closes = |&(_, it): &(usize, char)| {
                let closes = it == quote && !is_escaped;
                is_escaped = it == '\\' && !is_escaped;
                closes
            };
            characters.find(closes).map_or(text.len(), |(end, _)| end + 1)
        }
        Some((_, first)) if is_in_name(first) => run(is_in_name),
        Some((_, first)) if is_symbol(first) => match run(is_symbol) {
            length if length > 1 && text[..length].bytes().all(|it| it == b'-') => run(|it| it != '\n'),
            length => length,
        },
        Some((_, first)) => first.len_utf8(),
    };
    &text[..length]
}

/// Whether a quote begins a character, and not a promoted constructor.
fn is_character(text: &str) -> bool {
    text.starts_with("'\\") || text.chars().nth(2) == Some('\'')
}

fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let token = first_token(text);
        text = &text[token.len()..];
        (!token.is_empty()).then_some(token)
    })
}

fn is_space(token: &str) -> bool {
    let is_comment = token.strip_prefix("--").is_some_and(|rest| !rest.trim_start_matches('-').starts_with(is_symbol));
    is_comment || token.starts_with("{-") || token.starts_with(char::is_whitespace)
}

fn closing(token: &str) -> Option<char> {
    [("(", ')'), ("[", ']'), ("{", '}')].into_iter().find(|pair| pair.0 == token).map(|pair| pair.1)
}

/// The tokens that no bracket encloses. An opening bracket stands for all up to its closing one.
fn outermost(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let mut outermost = Vec::new();
    for token in tokens(text) {
        outermost.extend((depth == 0).then_some(token));
        depth += i32::from(closing(token).is_some()) - i32::from([")", "]", "}"].contains(&token));
    }
    outermost
}

/// Without the brackets round all of it, unless they belong to it.
fn bare(text: String) -> String {
    let Some(inner) = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')) else { return text };
    let (inner, is_operator) = (inner.trim(), |it: char| it != '\\' && (is_symbol(it) || it == '`'));
    let is_own = inner.is_empty() || inner.starts_with(is_operator) || inner.ends_with(is_operator);
    if is_own || outermost(&text).len() > 1 || outermost(inner).contains(&",") { text } else { bare(inner.to_string()) }
}

/// In brackets if a colon after it could be taken for a part of it.
pub fn before_colon(text: &str) -> String {
    let is_loose = outermost(text).iter().any(|token| [":", "::", "=", "->", "|"].contains(token));
    if is_loose { format!("({text})") } else { text.to_string() }
}

fn is_atomic(text: &str) -> bool {
    let outermost = outermost(text);
    let is_name = |token: &&str| token.starts_with(is_in_name) || [".", "#"].contains(token);
    outermost.len() == 1 || outermost.iter().all(is_name)
}

fn source_text(sources: &Sources, span: Span, longest: usize) -> String {
    let Some(source) = sources.get(span.file) else { return String::new() };
    let whole = source.text().get(span.range()).unwrap_or_default();
    let whole = if source.is_literate() {
        &whole[..whole.floor_char_boundary(MOST_BYTES)].replace("\n>", "\n ")
    } else {
        whole
    };
    shortened(whole, longest)
}

/// A block that takes several lines would need its layout, so the text ends at its keyword.
fn shortened(whole: &str, longest: usize) -> String {
    let (mut rest, mut text, mut open) = (&whole[..whole.floor_char_boundary(MOST_BYTES)], String::new(), Vec::new());
    // The last place between two words, with the brackets that are open there.
    let mut last_gap = None;
    for token in tokens(rest) {
        rest = &rest[token.len()..];
        if is_space(token) {
            if !text.ends_with(' ') {
                last_gap = Some((text.len(), open.clone()));
                text.push(' ');
            }
            continue;
        }
        let is_block =
            ["of", "do", "mdo", "let", "where", "cases"].contains(&token) || token == "case" && text.ends_with('\\');
        let has_room = text.chars().count() + token.chars().count() <= longest && !token.contains('\n');
        if !has_room && token.starts_with('"') && last_gap.is_none() {
            text.extend(token.chars().take_while(|&it| it != '\n').take(longest.saturating_sub(text.len() + 2).max(1)));
            return text + "…\"" + &String::from_iter(open.iter().rev());
        }
        if !has_room && !text.is_empty() && !token.starts_with([')', ']', '}', '…']) {
            let (end, open) = last_gap.unwrap_or((text.len(), open));
            return format!("{} …{}", text[..end].trim_end_matches(" …"), String::from_iter(open.iter().rev()));
        }
        text.push_str(token);
        match closing(token) {
            Some(bracket) => open.push(bracket),
            None => _ = open.pop_if(|bracket| token.starts_with(*bracket)),
        }
        if is_block && rest.contains('\n') {
            return format!("{text} …{}", String::from_iter(open.iter().rev()));
        }
    }
    text.trim_end().to_string() + &String::from_iter(open.iter().rev())
}
