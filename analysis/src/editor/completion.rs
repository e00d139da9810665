//! The names that could stand at the cursor.
//!
//! The word there is replaced by a variable that stands for the cursor, which makes most unfinished text parse. The
//! resolver then says what is in scope at that variable.

use std::ops::Range;

use serde::Serialize;
use skolem_driver::{CURSOR, Loader};
use skolem_frontend::extension::Extension;
use skolem_frontend::parse::{is_name_at, module_name};
use skolem_frontend::resolved::{Cursor, Expected};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;

use super::index::{Entity, is_operator, is_word_character, slice};
use super::{Kind, Project};
use crate::types::prefix_form;

const IN_TERMS: &[&str] = &["case", "do", "else", "if", "in", "let", "of", "then", "where"];
const IN_TYPES: &[&str] = &["deriving", "forall", "where"];
#[rustfmt::skip]
const ELSEWHERE: &[&str] = &[
    "class", "data", "deriving", "family", "hiding", "import", "infix", "infixl", "infixr", "instance", "module", "newtype",
    "qualified", "type", "where",
];

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Completions {
    /// What each would replace: the word up to the cursor, without its qualifier.
    pub range: Range<u32>,
    /// Those that start with that word, in either case. Best first.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Completion {
    pub label: String,
    pub kind: Kind,
    /// For a type, its kind.
    #[serde(rename = "type")]
    pub ty: Option<String>,
}

impl Project {
    pub fn completions(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Completions {
        self.complete(file, offset as usize, loader)
            .unwrap_or_else(|| Completions { range: offset..offset, items: Vec::new() })
    }

    fn complete(&mut self, file: &str, offset: usize, loader: &mut dyn Loader) -> Option<Completions> {
        let (unit, source) = self.module(file)?;
        let (text, code) = (source.text().to_string(), source.code(Span::NONE.file).ok()?);
        let (before, after) = text.split_at_checked(offset)?;
        let word = before[before.trim_end_matches(is_word_character).len()..].trim_start_matches('\'');
        let start = qualified_start(before, offset - word.len());
        let line = code.get(..start)?.rsplit('\n').next()?;
        let fitting = |words: &mut dyn Iterator<Item = &str>, kind, prefix: &str| {
            let words = words.filter(|it| it.to_lowercase().starts_with(&prefix.to_lowercase()));
            Vec::from_iter(words.map(|it| Completion { label: it.to_string(), kind, ty: None }))
        };
        let whole = |items| Some(Completions { range: start as u32..offset as u32, items });
        if is_in_language_pragma(code.get(..start)?) {
            return whole(fitting(&mut Extension::ALL.iter().map(|it| it.name()), Kind::Keyword, word));
        }
        if matches!(Vec::from_iter(line.split_whitespace())[..], ["import"] | ["import", "qualified"]) {
            let own =
                self.files().into_iter().filter(|it| it != file).filter_map(|file| module_name(self.module(&file)?.1));
            let own = Vec::from_iter(own.filter(|name| name != "Main"));
            let library = self.session().library_modules().filter(|name| !name.starts_with("Skolem."));
            let mut items = fitting(&mut own.iter().map(String::as_str).chain(library), Kind::Module, &before[start..]);
            items.extend(fitting(
                &mut ["qualified"].into_iter().filter(|_| !line.contains("qualified")),
                Kind::Keyword,
                &before[start..],
            ));
            return whole(items);
        }
        // Prose is blank in the code.
        if code.get(start..offset) != Some(&before[start..]) || word.starts_with(char::is_numeric) {
            return None;
        }
        let qualifier = before[start..offset - word.len()].strip_suffix('.').map(String::from);
        if qualifier.is_none() && word.is_empty() && before.ends_with('.') {
            return None;
        }
        let probe = format!("{}{CURSOR}{}", &before[..start], after.trim_start_matches(is_word_character));
        let probe = Source::decode(file, probe.into_bytes());
        if !is_name_at(&probe, start) {
            return None;
        }
        let mended = self.mend(unit, &probe, loader);
        let (mut parsed, mut words) = (mended.as_ref().map_or(&probe, |it| &it.source).text().to_string(), Vec::new());
        if let Some(gap) = mended.iter().flat_map(|it| &it.gaps).rfind(|gap| gap.contains(&(start as u32))) {
            // What the unfinished text binds is not known, so all its words may be meant.
            let unfinished = slice(&text, &(gap.start..start as u32)).split(|it| !is_word_character(it));
            let mut variables = unfinished
                .filter(|it| it.starts_with(char::is_lowercase) && !IN_TERMS.contains(it) && qualifier.is_none());
            words = fitting(&mut variables, Kind::Local, word);
            if let Some(hole) = slice(&parsed, gap).find('_').map(|at| gap.start as usize + at) {
                parsed.replace_range(hole..=hole, CURSOR);
            }
        }
        let cursor = Cursor { offset: 0, qualifier: qualifier.clone(), prefix: word.to_string() };
        let session = self.survey(unit, Source::decode(file, parsed.into_bytes()), Some(cursor), loader);
        let surveyed = session.surveyed.as_ref()?;
        let mut entities =
            Vec::from_iter(surveyed.survey.candidates.iter().map(|&it| Entity::new(it, &session, surveyed)));
        entities.retain(|it| it.name != CURSOR && !it.name.starts_with(['(', '[']));
        // The sort is stable, so locals stay innermost first.
        entities.sort_by_cached_key(|it| {
            let is_local = matches!(it.kind, Kind::Local | Kind::TypeVariable);
            let distance = it.definition.as_ref().map_or(2, |it| u8::from(it.file != file));
            (
                !it.name.starts_with(word),
                (!is_local).then(|| (distance, is_operator(&it.name), it.name.clone(), it.kind)),
            )
        });
        let expected = surveyed.survey.expected;
        let item = |it: Entity| {
            let label = if expected == Expected::Import { prefix_form(&it.name) } else { it.name };
            Completion { label, kind: it.kind, ty: it.ty.map(|ty| ty.to_string()) }
        };
        let keywords = match expected {
            _ if qualifier.is_some() => &[],
            Expected::Term => IN_TERMS,
            Expected::Type => IN_TYPES,
            Expected::Import => &[],
            Expected::Pattern | Expected::Anything => ELSEWHERE,
        };
        let mut items = Vec::from_iter(entities.into_iter().map(item));
        words.retain(|word| items.iter().all(|item| item.label != word.label));
        items.splice(..0, words);
        items.extend(fitting(&mut keywords.iter().copied(), Kind::Keyword, word));
        let mut seen = std::collections::HashSet::new();
        items.retain(|it| seen.insert(it.label.clone()));
        Some(Completions { range: (offset - word.len()) as u32..offset as u32, items })
    }
}

/// Where the name starts with its qualifier, if it starts at `start` without.
fn qualified_start(text: &str, mut start: usize) -> usize {
    while let Some(rest) = text[..start].strip_suffix('.')
        && let part = rest[rest.trim_end_matches(is_word_character).len()..].trim_start_matches('\'')
        && part.starts_with(char::is_uppercase)
    {
        start = rest.len() - part.len();
    }
    start
}

fn is_in_language_pragma(before: &str) -> bool {
    let pragma = before.rsplit_once("{-#").map(|(_, pragma)| pragma.trim_start());
    let names =
        pragma.and_then(|it| it.split_at_checked("LANGUAGE".len())).filter(|it| it.0.eq_ignore_ascii_case("LANGUAGE"));
    names.is_some_and(|(_, names)| names.trim().is_empty() || names.trim_end().ends_with(',') && !names.contains("#-}"))
}
