//! Every name that is written in one file, with what it means and its type there.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;
use skolem_driver::summary::{ScopedVariable, Summary};
use skolem_driver::typing::Typing;
use skolem_driver::{Session, Sources, Surveyed};
use skolem_frontend::names::{Associativity, Fixity, Namespace, Sort};
use skolem_frontend::resolved::{Mention, Target};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;

use super::{Location, Problem};

/// What a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Local,
    TypeVariable,
    Variable,
    Method,
    Field,
    Constructor,
    Type,
    Class,
    Instance,
    Module,
    Keyword,
}

/// Tells an entity from all others, in every index of a project.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// `home` is its file, or else its module. Two fields of one name differ by their `parent`.
    Global {
        home: String,
        namespace: Namespace,
        name: String,
        parent: Option<String>,
    },
    /// These two are known by their binders, and mean something only within one index.
    Local(u32, String),
    TypeVariable(u32, String),
    Module(String),
}

pub(super) struct Entity {
    pub key: Key,
    pub name: String,
    pub kind: Kind,
    /// Its name in its definition, unless that is in the library or a cached package.
    pub definition: Option<Location>,
    /// The module that defines it, unless that is the library's.
    pub module: Option<String>,
    /// For a type, its kind.
    pub ty: Option<Arc<str>>,
    /// `infixl 6`, unless it has the default.
    pub fixity: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    /// `K {x}`, which names both a field and a variable.
    Pun,
    /// `K {..}`, which implies both. Its range is that of the dots.
    Wildcard,
}

pub(super) struct Occurrence {
    /// Without any qualifier or brackets.
    pub range: Range<u32>,
    /// With them.
    pub whole: Range<u32>,
    pub entity: usize,
    pub form: Form,
    pub typing: Typing,
}

pub struct Index {
    /// With the gaps blanked out.
    pub(super) source: Source,
    /// What could not be parsed.
    pub(super) gaps: Vec<Range<u32>>,
    /// Whether skolem supports all that the module uses.
    pub(super) is_whole: bool,
    pub(super) entities: Vec<Entity>,
    /// In source order.
    pub(super) occurrences: Vec<Occurrence>,
    pub(super) atoms: Vec<(Range<u32>, Typing)>,
    pub(super) errors: Vec<Problem>,
    summaries: Vec<Summary>,
    /// Only this module's files, for the places in the summaries and equalities.
    pub(super) sources: Sources,
}

impl Index {
    pub(super) fn new(mut session: Session, source: Source, gaps: Vec<Range<u32>>) -> Option<Index> {
        let mut surveyed = session.surveyed.take()?;
        let (typings, atoms) =
            (std::mem::take(&mut surveyed.typings.mentions), std::mem::take(&mut surveyed.typings.atoms));
        let here = |span| {
            let written = session.sources.verbatim(span)?;
            (session.sources.get(written.file)?.name() == source.name()).then_some(written.start..written.end)
        };
        let (mut entities, mut keys, mut targets, mut occurrences) =
            (Vec::<Entity>::new(), HashMap::new(), HashMap::new(), Vec::new());
        let typings = typings.into_iter().chain(std::iter::repeat_with(Typing::default));
        for (&Mention { span, target }, typing) in surveyed.survey.mentions.iter().zip(typings) {
            let Some(whole) = here(span) else { continue };
            let entity = *targets.entry(target).or_insert_with(|| {
                let entity = Entity::new(target, &session, &surveyed);
                // A phrase that is resolved twice has two sets of variables, of which only one is checked.
                let index = *keys.entry(entity.key.clone()).or_insert(entities.len());
                match entities.get_mut(index) {
                    Some(known) => known.ty = known.ty.take().or(entity.ty),
                    None => entities.push(entity),
                }
                index
            });
            let (range, form) = match name_within(source.text(), whole.clone(), &entities[entity].name) {
                Some(range) => (range, if surveyed.survey.puns.contains(&span) { Form::Pun } else { Form::Plain }),
                None if slice(source.text(), &whole) == ".." => (whole.clone(), Form::Wildcard),
                None => continue,
            };
            occurrences.push(Occurrence { range, whole, entity, form, typing });
        }
        occurrences.sort_by_key(|it| (it.range.start, entities[it.entity].kind, it.entity, it.typing.ty.is_none()));
        occurrences.dedup_by_key(|it| (it.range.start, it.entity));
        let atoms = atoms.into_iter().filter_map(|(span, typing)| Some((here(span)?, typing))).collect();
        let errors = session
            .diagnostics
            .iter()
            .filter(|it| it.is_error())
            .filter_map(|it| Problem::new(it, &session.sources, None));
        let errors = errors.filter(|it| it.location.file == source.name()).collect();
        let sources = session.sources.only(surveyed.files.clone());
        Some(Index {
            source,
            gaps,
            is_whole: surveyed.is_whole,
            entities,
            occurrences,
            atoms,
            errors,
            summaries: session.summaries,
            sources,
        })
    }

    /// Those of the name under the cursor, or else of the one that ends there. A variable comes before a field.
    pub(super) fn all_at(&self, offset: u32) -> &[Occurrence] {
        let before = &self.occurrences[..self.occurrences.partition_point(|it| it.whole.start <= offset)];
        let Some(last) = before.last().filter(|last| offset <= last.whole.end) else { return &[] };
        &before[before.partition_point(|it| it.range.start < last.range.start)..]
    }

    pub(super) fn at(&self, offset: u32) -> Option<(&Occurrence, &Entity)> {
        self.all_at(offset).first().filter(|it| it.form != Form::Wildcard).map(|it| (it, &self.entities[it.entity]))
    }

    pub(super) fn location(&self, range: &Range<u32>) -> Location {
        Location { file: self.source.name().to_string(), start: range.start, end: range.end }
    }

    /// If the type variable scopes over a definition.
    pub(super) fn scoped_variable(&self, entity: &Entity) -> Option<&ScopedVariable> {
        let Key::TypeVariable(binder, _) = entity.key else { return None };
        self.summaries.iter().flat_map(|summary| &summary.variables).find(|it| it.span.start == binder)
    }
}

impl Entity {
    pub(super) fn new(target: Target, session: &Session, surveyed: &Surveyed) -> Entity {
        let Session { names, sources, .. } = session;
        let text = |symbol| names.symbols.text(symbol).to_string();
        let place = |span: Span, name: &str| {
            let mut location = Location::of(span, sources)?;
            let text = sources.get(sources.written(span).file)?.text();
            name_within(text, location.range(), name).inspect(|it| (location.start, location.end) = (it.start, it.end));
            Some(location)
        };
        let ty = surveyed.typings.declared.get(&target).cloned();
        let plain =
            |key, name, kind, definition| Entity { key, name, kind, definition, module: None, ty, fixity: None };
        match target {
            Target::Global(name) => {
                let entity = names.entity(name);
                let (name, module) = (text(entity.text), text(entity.module));
                let definition = place(entity.span, &name);
                let home = definition.as_ref().map_or(&*module, |it| it.file.trim_end_matches("-boot")).to_string();
                let parent = entity.parent.filter(|_| entity.sort == Sort::Field).map(|it| names.text(it).to_string());
                let key = Key::Global { home, namespace: entity.namespace, name: name.clone(), parent };
                let is_library = definition.is_none() && session.is_in_library(&module);
                let module = (!is_library).then(|| module.trim_end_matches('\'').to_string());
                Entity { module, fixity: fixity(entity.fixity), ..plain(key, name, kind(entity.sort), definition) }
            }
            Target::Module(name, file) => {
                let definition = file.and_then(|file| Location::of(Span { file, start: 0, end: 0 }, sources));
                plain(Key::Module(text(name)), text(name), Kind::Module, definition)
            }
            Target::Local(_) | Target::TypeVar(_) => {
                let binder = surveyed.spelling(target).expect("a survey has the binders of its variables");
                let (name, offset) = (text(binder.text), binder.span.start);
                let (key, kind) = match target {
                    Target::Local(_) => (Key::Local(offset, name.clone()), Kind::Local),
                    _ => (Key::TypeVariable(offset, name.clone()), Kind::TypeVariable),
                };
                plain(key, name.clone(), kind, place(binder.span, &name))
            }
        }
    }
}

fn kind(sort: Sort) -> Kind {
    match sort {
        Sort::Variable => Kind::Variable,
        Sort::Method => Kind::Method,
        Sort::Field => Kind::Field,
        Sort::Constructor { .. } | Sort::PatternSynonym { .. } => Kind::Constructor,
        Sort::Class => Kind::Class,
        Sort::Data | Sort::Synonym | Sort::TypeFamily | Sort::DataFamily => Kind::Type,
    }
}

fn fixity(fixity: Fixity) -> Option<String> {
    let side = match fixity.associativity {
        Associativity::Left => "l",
        Associativity::Right => "r",
        Associativity::None => "",
    };
    (fixity != Fixity::DEFAULT).then(|| format!("infix{side} {}", fixity.precedence))
}

pub(super) fn slice<'a>(text: &'a str, range: &Range<u32>) -> &'a str {
    text.get(range.start as usize..range.end as usize).unwrap_or_default()
}

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

pub(super) fn is_operator(name: &str) -> bool {
    !name.starts_with(is_word_character)
}

/// The place of a name in a range that has nothing else but a qualifier, a tick, brackets or backquotes.
pub(super) fn name_within(text: &str, range: Range<u32>, name: &str) -> Option<Range<u32>> {
    let before =
        slice(text, &range).trim_end_matches(|it: char| it.is_whitespace() || ")`".contains(it)).strip_suffix(name)?;
    let qualifier = before.trim_start_matches(|it: char| it.is_whitespace() || "(`'".contains(it));
    let is_module = |part: &str| part.starts_with(char::is_uppercase) && part.chars().all(is_word_character);
    let start = range.start + before.len() as u32;
    (qualifier.is_empty() || qualifier.strip_suffix('.')?.split('.').all(is_module))
        .then(|| start..start + name.len() as u32)
}

/// Whether the name stands in the text as a whole word or operator, be it in a comment.
pub(super) fn has_word(text: &str, name: &str) -> bool {
    let continues =
        |it: char| if is_operator(name) { "!#$%&*+/<=>?@\\^|-~:".contains(it) } else { is_word_character(it) };
    // A tick before a name may promote it.
    let is_whole = |at: usize| {
        !text[..at].trim_end_matches('\'').ends_with(continues) && !text[at + name.len()..].starts_with(continues)
    };
    text.match_indices(name).any(|(at, _)| is_whole(at))
}
