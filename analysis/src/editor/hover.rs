//! What is said of the name under the cursor, and the type arguments that were inferred.

use std::ops::Range;

use serde::Serialize;
use skolem_driver::Loader;
use skolem_driver::summary::Meaning;
use skolem_driver::typing::Typing;
use skolem_frontend::span::Span;

use super::index::{Entity, Form, Occurrence, is_operator, is_word_character, slice};
use super::{Index, Kind, Project};
use crate::types::{form, prefix_form};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hover {
    pub range: Range<u32>,
    /// Haskell: the name with its type at this use.
    pub signature: String,
    /// Sentences in Markdown, which has only code spans. All that comes from the program is in one of those.
    pub notes: Vec<String>,
}

/// Text to show at an offset, as if it were written there after a space.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hint {
    pub offset: u32,
    pub text: String,
}

/// More backquotes than the text has in a row, and at least so many.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|it| it != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

fn code(text: &str) -> String {
    let (fence, space) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}

impl Hover {
    pub fn markdown(&self) -> String {
        let fence = fence(&self.signature, 3);
        self.notes
            .iter()
            .fold(format!("{fence}haskell\n{}\n{fence}", self.signature), |text, note| text + "\n\n" + note)
    }

    pub fn text(&self) -> String {
        self.notes.iter().fold(self.signature.clone(), |text, note| text + "\n" + note)
    }
}

fn signature(name: &str, ty: Option<&str>) -> String {
    ty.map_or_else(|| prefix_form(name), |ty| format!("{} :: {ty}", prefix_form(name)))
}

impl Project {
    pub fn hover(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Option<Hover> {
        let index = self.index(file, loader)?;
        if !index.gaps.iter().any(|gap| gap.contains(&offset)) {
            return index.hover(offset);
        }
        // The text here could not be parsed, so the word is only looked up.
        let text = self.module(file)?.1.text();
        let rest = text.get(offset as usize..)?;
        let end = offset + rest.find(|it| !is_word_character(it)).unwrap_or(rest.len()) as u32;
        let completions = self.completions(file, end, loader);
        let word = slice(self.module(file)?.1.text(), &completions.range);
        let found = completions.items.iter().find(|it| it.label == word && it.ty.is_some())?;
        Some(Hover { range: completions.range, signature: signature(word, found.ty.as_deref()), notes: Vec::new() })
    }
}

impl Index {
    fn hover(&self, offset: u32) -> Option<Hover> {
        let all = self.all_at(offset);
        if let Some(dots) = all.first().filter(|it| it.form == Form::Wildcard) {
            let variables = all.iter().map(|it| &self.entities[it.entity]).filter(|it| it.kind != Kind::Field);
            let lines = Vec::from_iter(variables.map(|it| signature(&it.name, it.ty.as_deref())));
            return Some(Hover {
                range: dots.range.clone(),
                signature: lines.join("\n"),
                notes: self.equalities(&dots.typing),
            });
        }
        let name = self.at(offset).map(|(occurrence, entity)| self.describe(occurrence, entity));
        let atom = self.atoms.iter().filter(|(range, _)| range.contains(&offset)).min_by_key(|(range, _)| range.len());
        let atom = atom.and_then(|(range, typing)| {
            let text = slice(self.source.text(), range);
            let shown = if text.len() > 40 || text.contains('\n') { "_" } else { text };
            Some(Hover {
                range: range.clone(),
                signature: format!("{shown} :: {}", typing.ty.as_ref()?),
                notes: self.equalities(typing),
            })
        });
        if name.as_ref().is_some_and(|name| offset < name.range.end) { name } else { atom.or(name) }
    }

    fn describe(&self, Occurrence { whole, typing, .. }: &Occurrence, entity: &Entity) -> Hover {
        let (name, declared) = (&*entity.name, entity.ty.as_deref());
        let (mut notes, used) = (Vec::new(), typing.ty.as_deref().or(declared));
        if let Some(declared) = declared.filter(|&it| Some(it) != used) {
            notes.push(format!("In general, {}.", code(&signature(name, Some(declared)))));
        }
        if !typing.arguments.is_empty() {
            notes.push(format!("Inferred here: {}.", code(&typing.arguments.join(" "))));
        }
        if let Some(variable) = self.scoped_variable(entity) {
            let (binder, meaning) = (form(variable.form).1, self.meaning(&variable.meaning));
            notes.push(format!("Bound by {binder}{}: {meaning}.", self.place(" at", variable.span)));
        } else if entity.kind == Kind::TypeVariable && declared.is_some() {
            notes.push("A type variable, which scopes over no expression.".to_string());
        }
        notes.extend(entity.fixity.iter().map(|fixity| format!("It is {}.", code(fixity))));
        let is_here = entity.definition.as_ref().is_some_and(|it| it.file == self.source.name());
        notes.extend(entity.module.iter().filter(|_| !is_here).map(|module| format!("Defined in {}.", code(module))));
        notes.extend(self.equalities(typing));
        let signature = if entity.kind == Kind::Module { format!("module {name}") } else { signature(name, used) };
        Hover { range: whole.clone(), signature, notes }
    }

    fn place(&self, preposition: &str, span: Span) -> String {
        self.sources.place(span).map_or(String::new(), |place| format!("{preposition} {}:{}", place.line, place.column))
    }

    fn meaning(&self, meaning: &Meaning) -> String {
        match meaning {
            Meaning::Universal => "a universal".to_string(),
            Meaning::Existential { constructor } => format!("an existential of {}", code(constructor)),
            Meaning::Alias { ty, binder: None } => format!("an alias of {}", code(ty)),
            Meaning::Alias { ty, binder: Some((original, span)) } => {
                format!("an alias of {}, {}{}", code(ty), self.meaning(original), self.place(" from", *span))
            }
            Meaning::Unconstrained => "an alias of a type that nothing determines".to_string(),
        }
    }

    fn equalities(&self, typing: &Typing) -> Vec<String> {
        let sentence = |same: &[std::sync::Arc<skolem_driver::typing::Equality>]| {
            let source = match &same[0].constructor {
                Some(constructor) => format!("the match on {}{}", code(constructor), self.place(" at", same[0].span)),
                None => "a context".to_string(),
            };
            format!("In force: {}, from {source}.", Vec::from_iter(same.iter().map(|it| code(&it.text))).join(", "))
        };
        typing.equalities.chunk_by(|one, other| one.span == other.span).map(sentence).collect()
    }

    /// The inferred type arguments of the names in a range, each where it could be written. So an infix operator and a
    /// constructor before braces have none.
    pub fn hints(&self, range: Range<u32>) -> Vec<Hint> {
        let text = self.source.text();
        let hint = |Occurrence { range: name, whole, entity, typing, .. }: &Occurrence| {
            let (before, after) = (text.get(..whole.start as usize)?, text.get(name.end as usize..)?);
            let mut end = name.end;
            if is_operator(&self.entities[*entity].name) {
                let rest = after.trim_start().strip_prefix(')')?;
                (slice(text, whole).starts_with('(') || before.trim_end().ends_with('(')).then_some(())?;
                end = (text.len() - rest.len()) as u32;
            }
            let next = text[end as usize..].trim_start();
            let is_record = next.starts_with('{') && !next.starts_with("{-");
            let is_infix =
                slice(text, whole).starts_with('`') || before.trim_end().ends_with('`') && next.starts_with('`');
            let offset = typing.last_written.map_or(end, |span| self.sources.written(span).end);
            (!is_record && !is_infix).then(|| Hint { offset, text: typing.arguments.join(" ") })
        };
        let applied = self.occurrences.iter().filter(|it| it.form == Form::Plain && !it.typing.arguments.is_empty());
        applied.filter_map(hint).filter(|hint| (range.start..=range.end).contains(&hint.offset)).collect()
    }
}
