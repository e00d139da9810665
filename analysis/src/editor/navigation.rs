//! From a name to its definition, and to all its uses.

use std::sync::Arc;

use serde::Serialize;
use skolem_driver::Loader;

use super::index::{Key, has_word};
use super::{Index, Kind, Location, Project};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Reference {
    /// For a field that `..` stands for, it is those dots.
    pub location: Location,
    pub is_definition: bool,
}

impl Index {
    /// A pun in a pattern defines its variable, and so leads to its field.
    pub fn definition(&self, offset: u32) -> Option<Location> {
        let (first, _) = self.at(offset)?;
        let definitions =
            Vec::from_iter(self.all_at(offset).iter().filter_map(|it| self.entities[it.entity].definition.as_ref()));
        definitions.iter().find(|&&it| *it != self.location(&first.range)).or(definitions.first()).map(|&it| it.clone())
    }

    /// The places in this file of the name under the cursor.
    pub fn highlights(&self, offset: u32) -> Vec<Reference> {
        self.at(offset).map_or_else(Vec::new, |(_, entity)| self.references(&entity.key))
    }

    fn references(&self, key: &Key) -> Vec<Reference> {
        let Some(entity) = self.entities.iter().position(|entity| entity.key == *key) else { return Vec::new() };
        let locations = self.occurrences.iter().filter(|it| it.entity == entity).map(|it| self.location(&it.range));
        let definition = self.entities[entity].definition.as_ref();
        locations.map(|location| Reference { is_definition: Some(&location) == definition, location }).collect()
    }
}

impl Project {
    /// The text of a cached package is not kept, so a definition there is looked up in its module's outline.
    pub fn definition(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Option<Location> {
        let index = self.index(file, loader)?;
        index.definition(offset).or_else(|| {
            let (_, entity) = index.at(offset)?;
            let Key::Global { home, .. } = &entity.key else { return None };
            let module = self.session().module_of_entities(home)?;
            let source = loader.load(module).ok()??.source;
            let mut pending = self.outline(module.unit, &source, &source, loader);
            while let Some(symbol) = pending.pop() {
                if symbol.name == entity.name && symbol.kind == entity.kind {
                    return Some(Location {
                        file: source.name().to_string(),
                        start: symbol.name_range.start,
                        end: symbol.name_range.end,
                    });
                }
                let has_methods = symbol.kind == Kind::Class;
                pending.extend(symbol.children.into_iter().filter(|it| has_methods || it.kind != Kind::Method));
            }
            None
        })
    }

    /// In all modules that are checked.
    pub fn references(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Vec<Reference> {
        let Some(index) = self.index(file, loader) else { return Vec::new() };
        let Some((_, entity)) = index.at(offset) else { return Vec::new() };
        if matches!(entity.key, Key::Local(..) | Key::TypeVariable(..)) {
            return index.references(&entity.key);
        }
        let is_field = entity.kind == Kind::Field;
        let mut files = self.files();
        files.retain(|file| {
            self.module(file)
                .is_some_and(|(_, it)| has_word(it.text(), &entity.name) || is_field && has_wildcard(it.text()))
        });
        let indexes: Vec<Arc<Index>> = files.iter().filter_map(|file| self.index(file, loader)).collect();
        indexes.iter().flat_map(|index| index.references(&entity.key)).collect()
    }
}

/// Whether the text may have a `K {..}`.
pub(super) fn has_wildcard(text: &str) -> bool {
    text.match_indices("..").any(|(at, dots)| text[at + dots.len()..].trim_start().starts_with('}'))
}
