//! Giving a name another spelling everywhere.
//!
//! Whether that is safe is found by trying: the changed program is checked, must have no more errors, and every name in
//! it must mean what it did. That covers capture and clashes under the scoping rules of every dialect.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use skolem_driver::{Loader, Root};
use skolem_frontend::source::Source;

use super::index::{Entity, Form, Key, Occurrence, has_word, is_operator, is_word_character, slice};
use super::navigation::has_wildcard;
use super::overlay::Overlay;
use super::{Change, Index, Kind, Location, Problem, Project, base_name};

#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
    "..", ":", "::", "=", "\\", "|", "<-", "->", "@", "=>",
];

/// What becomes of one file.
struct Plan {
    index: Arc<Index>,
    /// In order.
    changes: Vec<(Range<u32>, String)>,
    /// For each occurrence, where it starts afterwards and how it is spelt.
    expected: Vec<(u32, String)>,
}

impl Project {
    /// The name under the cursor, or why it cannot be renamed.
    pub fn renamable(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Result<Range<u32>, String> {
        let index = self.index(file, loader).ok_or("this module, or one that it imports, cannot be read")?;
        let (occurrence, entity) = index.at(offset).ok_or("there is no name here that is in scope")?;
        let name = &entity.name;
        let is_settled = |it: &Location| self.visit(&it.file).is_some_and(|visit| loader.is_settled(visit.unit));
        Err(match (&entity.definition, &entity.module) {
            _ if entity.kind == Kind::Module => "skolem does not rename modules".to_string(),
            (None, None) => format!("`{name}` belongs to the library"),
            (Some(definition), _) if !is_settled(definition) => return Ok(occurrence.range.clone()),
            _ => format!("`{name}` belongs to a package that this one only depends on"),
        })
    }

    /// The changes to all modules that are checked, or why there are none.
    pub fn rename(
        &mut self,
        file: &str,
        offset: u32,
        new: &str,
        loader: &mut dyn Loader,
    ) -> Result<Vec<Change>, String> {
        self.renamable(file, offset, loader)?;
        let index = self.index(file, loader).expect("it has just been made");
        let (_, entity) = index.at(offset).expect("it has just been found");
        let entity = index.field_of_synonym(entity).unwrap_or(entity);
        let new = new.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(new);
        check_spelling(&entity.name, new, entity.kind)?;
        if new == entity.name {
            return Ok(Vec::new());
        }
        let mut plans = BTreeMap::new();
        for index in self.affected(&index, entity, new, loader)? {
            plans.insert(index.source.name().to_string(), Plan::new(index, entity, new)?);
        }
        self.try_out(&plans, loader)?;
        let changes = |plan: &Plan| {
            Vec::from_iter(
                plan.changes
                    .iter()
                    .map(|(range, text)| Change { location: plan.index.location(range), text: text.clone() }),
            )
        };
        Ok(plans.values().flat_map(changes).collect())
    }

    /// The files that may have the old name or the new one.
    fn affected(
        &mut self,
        own: &Arc<Index>,
        entity: &Entity,
        new: &str,
        loader: &mut dyn Loader,
    ) -> Result<Vec<Arc<Index>>, String> {
        let mut files = Vec::from([own.source.name().to_string()]);
        if let (Key::Global { .. }, Some(definition)) = (&entity.key, &entity.definition) {
            // What a module that cannot be parsed imports is not known.
            let is_unparsed = |file: &String| self.visit(file).is_some_and(|visit| !visit.is_parsed);
            let homes = self.files().into_iter().filter(is_unparsed).chain([definition.file.clone()]);
            files.extend(homes.flat_map(|file| self.dependents(&file)));
            files.sort();
            files.dedup();
        }
        let mut indexes = Vec::new();
        for file in files {
            let text = self.module(&file).map_or("", |(_, source)| source.text()).to_string();
            let has_either = |text: &str| has_word(text, &entity.name) || has_word(text, new);
            if !(has_either(&text) || entity.kind == Kind::Field && has_wildcard(&text)) {
                continue;
            }
            let Some(index) = self.index(&file, loader).filter(|index| index.is_whole) else {
                return Err(format!("the name may be in `{}`, which skolem cannot read in full", base_name(&file)));
            };
            if let Some(gap) = index.gaps.iter().find(|gap| has_either(slice(&text, gap))) {
                return Err(format!(
                    "the name may be in the text at {}, which cannot be parsed",
                    index.place_of(gap.start)
                ));
            }
            indexes.push(index);
        }
        Ok(indexes)
    }

    fn try_out(&self, plans: &BTreeMap<String, Plan>, loader: &mut dyn Loader) -> Result<(), String> {
        let changed = |(file, plan): (&String, &Plan)| Some((file.clone(), plan.applied(self.module(file)?.1)));
        let sources: HashMap<_, _> =
            plans.iter().filter(|(_, plan)| !plan.changes.is_empty()).filter_map(changed).collect();
        let stale = std::collections::BTreeSet::from_iter(sources.keys().flat_map(|file| self.dependents(file)));
        let mut trial = self.clone();
        sources.keys().for_each(|file| trial.change(file));
        let mut loader = Overlay { loader, sources };
        // A boot file comes last, since checking its importers may check it.
        let mut files = Vec::from_iter(stale.iter().chain(plans.keys()).filter_map(|file| self.module(file)));
        files.sort_by_key(|(_, source)| source.is_boot());
        files
            .into_iter()
            .for_each(|(unit, source)| trial.check(&Root::File(unit, loader.current(source.clone())), &mut loader));
        let mut meanings = Meanings::default();
        for (file, plan) in plans {
            let after = trial.index(file, &mut loader);
            let errors = after.as_ref().map_or_else(|| trial.problems(file), |after| after.errors.clone());
            // A captured name may cause a type error too, which says less.
            let clashes = Vec::from_iter(errors.iter().filter(|it| is_clash(it)).cloned());
            no_new_error(&plan.index.errors, &clashes, &trial)?;
            after.as_ref().map_or(Ok(()), |after| meanings.compare(plan, after))?;
            no_new_error(&plan.index.errors, &errors, &trial)?;
        }
        stale.iter().try_for_each(|file| no_new_error(&self.found_problems(file), &trial.found_problems(file), &trial))
    }
}

fn is_clash(problem: &Problem) -> bool {
    ["duplicate", "ambiguous", "parse"].iter().any(|start| problem.code.starts_with(start))
}

fn no_new_error(before: &[Problem], after: &[Problem], trial: &Project) -> Result<(), String> {
    let count = |all: &[Problem], code| all.iter().filter(|it| it.is_error && it.code == code).count();
    let Some(error) = after.iter().find(|it| it.is_error && count(after, it.code) > count(before, it.code)) else {
        return Ok(());
    };
    let Location { file, start, .. } = &error.location;
    let line = trial.module(file).map_or(String::new(), |(_, source)| format!(":{}", source.position(*start).line));
    Err(format!(
        "that would cause an error at {}{line}: {}",
        base_name(file),
        error.message.lines().next().unwrap_or_default()
    ))
}

fn check_spelling(old: &str, new: &str, kind: Kind) -> Result<(), String> {
    let is_symbol = |it: char| {
        "!#$%&*+./<=>?@\\^|-~:".contains(it) || !(it.is_ascii() || it.is_alphanumeric() || it.is_whitespace())
    };
    let is_word = new.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && new.trim_end_matches('#').chars().all(is_word_character);
    let is_comment = new.len() > 1 && new.chars().all(|it| it == '-');
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    Err(match (is_operator(old), is_word) {
        _ if RESERVED.contains(&new) || is_comment => format!("`{new}` is reserved"),
        (_, false) if new.is_empty() || !new.chars().all(is_symbol) => format!("`{new}` is not a name"),
        (true, true) => format!("`{old}` is an operator, so its new name must be one too"),
        (false, false) => format!("`{old}` is no operator, so its new name cannot be one"),
        (false, true) if is_capital(old) != is_capital(new) => {
            format!(
                "the new name must start with a {} letter, as `{old}` does",
                if is_capital(old) { "capital" } else { "small" }
            )
        }
        (true, false) if !matches!(kind, Kind::Type | Kind::Class) && old.starts_with(':') != new.starts_with(':') => {
            "an operator starts with `:` if it is a constructor, and only then".to_string()
        }
        _ => return Ok(()),
    })
}

impl Index {
    fn place_of(&self, offset: u32) -> String {
        let position = self.source.position(offset);
        format!("{}:{}:{}", base_name(self.source.name()), position.line, position.column)
    }

    fn by_place(&self) -> impl Iterator<Item = &[Occurrence]> {
        self.occurrences.chunk_by(|one, other| one.range.start == other.range.start)
    }

    /// In `pattern P {x} = Just x`, the one `x` in braces is both a variable and a field.
    fn synonym_fields(&self) -> impl Iterator<Item = (&Entity, &Entity)> {
        self.by_place().filter_map(|same| match same {
            [variable, field] if variable.form == Form::Plain && self.entities[variable.entity].kind == Kind::Local => {
                Some((&self.entities[variable.entity], &self.entities[field.entity]))
            }
            _ => None,
        })
    }

    fn field_of_synonym(&self, entity: &Entity) -> Option<&Entity> {
        self.synonym_fields().find(|(variable, _)| variable.key == entity.key).map(|(_, field)| field)
    }
}

impl Plan {
    fn new(index: Arc<Index>, renamed: &Entity, new: &str) -> Result<Plan, String> {
        let tied =
            index.synonym_fields().filter(|(_, field)| field.key == renamed.key).map(|(variable, _)| &variable.key);
        let keys = Vec::from_iter(tied.chain([&renamed.key]));
        let entity = |it: &Occurrence| &index.entities[it.entity];
        let is_renamed = |it: &Occurrence| keys.contains(&&entity(it).key);
        let spelling = |it: &Occurrence| if is_renamed(it) { new.to_string() } else { entity(it).name.clone() };
        let is_used = |variable: &Occurrence| {
            entity(variable).kind != Kind::Local
                || index.occurrences.iter().filter(|it| it.entity == variable.entity).count() > 1
        };
        let (mut changes, mut expected, mut shift) = (Vec::new(), Vec::new(), 0_i64);
        for same in index.by_place() {
            let (first, range) = (&same[0], same[0].range.clone());
            let start = (i64::from(range.start) + shift) as u32;
            let concerned = Vec::from_iter(same.iter().filter(|it| entity(it).name == renamed.name));
            let is_split = concerned.iter().any(|it| is_renamed(it)) && !concerned.iter().all(|it| is_renamed(it));
            let pair = if let [variable, field] = concerned[..] { Some((variable, field)) } else { None };
            let change = match (first.form, pair) {
                _ if !same.iter().any(is_renamed) => None,
                (Form::Pun, Some((variable, field))) if is_split => {
                    let closing = slice(index.source.text(), &(range.end..first.whole.end));
                    let left = format!("{}{closing} = ", spelling(field));
                    let right = start + left.len() as u32 + u32::from(is_operator(new));
                    expected.extend([(right, spelling(variable)), (start, spelling(field))]);
                    Some((range.start..first.whole.end, left + &crate::types::prefix_form(&spelling(variable))))
                }
                (Form::Wildcard, Some((variable, field)))
                    if is_split && (is_renamed(variable) || is_used(variable)) =>
                {
                    let [left, right] = [field, variable].map(|it| crate::types::prefix_form(&spelling(it)));
                    let (text, inner) = (format!("{left} = {right}, "), start + u32::from(is_operator(new)));
                    expected.extend(same.iter().map(|it| match it.entity {
                        entity if entity == field.entity => (inner, spelling(it)),
                        entity if entity == variable.entity => (inner + left.len() as u32 + 3, spelling(it)),
                        _ => (start + text.len() as u32, spelling(it)),
                    }));
                    Some((range.start..range.start, text))
                }
                (Form::Wildcard, _) => {
                    // The variable that nothing uses follows its field.
                    let follows = |it: &Occurrence| entity(it).name == renamed.name;
                    expected.extend(
                        same.iter().map(|it| (start, if follows(it) { new.to_string() } else { spelling(it) })),
                    );
                    continue;
                }
                _ if is_split => {
                    return Err(format!(
                        "the `{}` at {} also stands for something else",
                        renamed.name,
                        index.place_of(range.start)
                    ));
                }
                _ => {
                    expected.extend(same.iter().map(|it| (start, spelling(it))));
                    Some((range, new.to_string()))
                }
            };
            match change {
                Some((range, text)) => {
                    shift += text.len() as i64 - range.len() as i64;
                    changes.push((range, text));
                }
                None => expected.extend(same.iter().map(|it| (start, spelling(it)))),
            }
        }
        Ok(Plan { index, changes, expected })
    }

    fn applied(&self, source: &Source) -> Source {
        let mut text = source.text().to_string();
        self.changes
            .iter()
            .rev()
            .for_each(|(range, new)| text.replace_range(range.start as usize..range.end as usize, new));
        Source::decode(source.name(), text.into_bytes())
    }
}

/// Which entity after the change each entity before it is, and the reverse. A local one comes with its file.
#[derive(Default)]
struct Meanings {
    forward: HashMap<(String, Key), Key>,
    backward: HashMap<(String, Key), Key>,
}

impl Meanings {
    fn compare(&mut self, plan: &Plan, after: &Index) -> Result<(), String> {
        let before = &plan.index;
        let class = |kind| match kind {
            Kind::Type | Kind::Class | Kind::TypeVariable => 0,
            Kind::Field => 1,
            _ => 2,
        };
        let scoped =
            |key: &Key| (if let Key::Global { .. } = key { "" } else { before.source.name() }.to_string(), key.clone());
        let mut is_matched = vec![false; after.occurrences.len()];
        for (occurrence, (start, name)) in before.occurrences.iter().zip(&plan.expected) {
            let old = &before.entities[occurrence.entity];
            let first = after.occurrences.partition_point(|it| it.range.start < *start);
            let mut there =
                (first..after.occurrences.len()).take_while(|&at| after.occurrences[at].range.start == *start);
            let entity = |at: usize| &after.entities[after.occurrences[at].entity];
            let found = there
                .find(|&at| !is_matched[at] && entity(at).name == *name && class(entity(at).kind) == class(old.kind));
            let is_same = found.is_some_and(|at| {
                is_matched[at] = true;
                let new = entity(at);
                let is_own_binder = |index: &Index, it: &Entity, start| {
                    it.definition.as_ref().is_some_and(|it| it.start == start && it.file == index.source.name())
                };
                new.kind == old.kind
                    && is_own_binder(before, old, occurrence.range.start) == is_own_binder(after, new, *start)
                    && *self.forward.entry(scoped(&old.key)).or_insert_with(|| new.key.clone()) == new.key
                    && *self.backward.entry(scoped(&new.key)).or_insert_with(|| old.key.clone()) == old.key
            });
            if !is_same {
                let place = before.place_of(occurrence.range.start);
                return Err(format!("the `{}` at {place} would then mean something else", old.name));
            }
        }
        match is_matched.iter().position(|&is_matched| !is_matched).map(|at| &after.occurrences[at]) {
            Some(extra) => {
                let (name, line) = (&after.entities[extra.entity].name, after.source.position(extra.range.start).line);
                Err(format!("that would capture a `{name}` at {}:{line}", base_name(after.source.name())))
            }
            None => Ok(()),
        }
    }
}
