//! Definitions that nothing needs. A use counts only if the binding that holds it is needed itself.

use rustc_hash::FxHashSet;

use super::{Doubts, Key, is_excused, key};
use crate::names::Names;
use crate::problem::Doubt;
use crate::resolve::Resolver;
use crate::resolved::Var;
use crate::span::Span;
use crate::surface::{self, PatternForm};
use crate::warning::Warning;

/// A value binding or a pattern synonym.
pub(super) struct Definition {
    span: Span,
    defines: Vec<Key>,
    /// Whether one of its names begins with an underscore.
    is_excused: bool,
}

impl Resolver<'_> {
    /// The bindings of a block in source order, each with its variables.
    pub(in crate::resolve) fn note_block<'v>(
        &mut self,
        bindings: impl Iterator<Item = (Span, &'v [Var])>,
        is_top: bool,
    ) {
        if !self.doubts.tracks_use {
            return;
        }
        let keys = |&var: &Var| match var {
            Var::Local(local) => vec![(self.local(local).span, self.local(local).text)],
            Var::Global(name) => {
                let fields = self.names.entity(name).members.iter().copied();
                fields.chain([name]).map(|name| key(self.names, name)).collect()
            }
        };
        let define = |(span, variables): (Span, &[Var])| {
            let defines: Vec<Key> = variables.iter().flat_map(keys).collect();
            Definition { span, is_excused: defines.iter().any(|&(_, text)| is_excused(self.names, text)), defines }
        };
        let block = bindings.map(define).collect();
        if is_top {
            self.doubts.top_level = block;
        } else {
            self.doubts.local_blocks.push(block);
        }
    }

    /// The pattern of a binding that has no variable. With a bang it still has an effect, and `_` is plainly meant.
    pub(in crate::resolve) fn doubt_empty_binding(&mut self, mut pattern: &surface::Pattern) {
        let span = pattern.span;
        while let PatternForm::Parenthesised(inner) = &pattern.form {
            pattern = inner;
        }
        if self.wants(Warning::UnusedPatternBinds)
            && !matches!(pattern.form, PatternForm::Wildcard | PatternForm::Bang(_))
        {
            self.doubt(span, Doubt::BindsNothing);
        }
    }
}

impl Doubts {
    fn uses_of(&self, key: Key) -> &[Span] {
        self.uses.get(&key).map_or(&[], Vec::as_slice)
    }

    /// Those of `candidates` that are used outside the bindings of `block`, or in one that is needed.
    fn needed(&self, block: &[Definition], candidates: impl Iterator<Item = Key>) -> FxHashSet<Key> {
        let holder = |span: Span| {
            let index = block.partition_point(|it| it.span.start <= span.start).checked_sub(1)?;
            (block[index].span.contains(span) && !block[index].is_excused).then_some(index)
        };
        let (mut used_in, mut pending) = (vec![Vec::new(); block.len()], Vec::new());
        for key in candidates {
            for &span in self.uses_of(key) {
                holder(span).map_or(&mut pending, |index| &mut used_in[index]).push(key);
            }
        }
        let mut needed = FxHashSet::default();
        while let Some(key) = pending.pop() {
            if needed.insert(key)
                && let Some(index) = holder(key.0)
            {
                pending.append(&mut used_in[index]);
            }
        }
        needed
    }

    pub(super) fn doubt_local_bindings(&mut self, names: &Names) {
        for block in std::mem::take(&mut self.local_blocks) {
            let variables = || block.iter().flat_map(|definition| &definition.defines).copied();
            let needed = self.needed(&block, variables());
            for key @ (span, text) in variables().filter(|key| !needed.contains(key)) {
                if !is_excused(names, text) && !self.wildcards.contains_key(&span) {
                    let idle_use = self.uses_of(key).first().copied();
                    self.found.push((span, Doubt::UnusedBinding { text, idle_use }));
                }
            }
        }
    }

    /// A type or a class is needed if one of its members is.
    pub(super) fn doubt_entities(&mut self, names: &Names) {
        let mut needed = self.needed(&self.top_level, self.entities.iter().map(|&name| key(names, name)));
        let members = self.entities.iter().filter(|&&name| needed.contains(&key(names, name)));
        let parents: Vec<_> = members.filter_map(|&name| names.entity(name).parent).collect();
        needed.extend(parents.into_iter().map(|parent| key(names, parent)));
        for &name in &self.entities {
            let key @ (span, text) = key(names, name);
            if !needed.contains(&key) && !is_excused(names, text) {
                let idle_use = self.uses_of(key).first().copied();
                self.found.push((span, Doubt::UnusedEntity { name, idle_use }));
            }
        }
    }
}
