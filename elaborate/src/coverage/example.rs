//! Patterns for the values that a match does not cover.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{BUILTIN_MODULE, Name};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Symbol, deeper};

use super::Coverage;
use super::inhabit::FUEL;
use super::model::{Knowledge, Model};
use super::value::Value;
use crate::ir::{Match, Matcher};
use crate::problem::{Example, Incomplete};

const MOST_EXAMPLES: usize = 40;

/// The examples so far, and the one that is being made.
#[derive(Default)]
struct Search {
    found: Vec<Vec<Example>>,
    current: Vec<Example>,
    /// The next is last.
    pending: Vec<Value>,
    /// An empty `case` lists the constructors of its scrutinee, although it has ruled out none.
    split: Option<Value>,
}

impl Coverage<'_, '_> {
    pub(super) fn incomplete(
        &mut self,
        matched: &Match,
        (matcher, function): (Matcher, Option<Symbol>),
        values: &[Value],
        models: &[Model],
    ) -> Incomplete {
        let is_approximate = self.work.is_approximate;
        let split = values.first().copied().filter(|_| matched.rows.is_empty());
        let mut search = Search { pending: values.iter().rev().copied().collect(), split, ..Search::default() };
        // A model that an earlier test passed on is the more general, and its examples read better last.
        models.iter().rev().for_each(|model| self.examples(model, &mut search));
        let (has_more, mut missing) = (search.found.len() > MOST_EXAMPLES, search.found);
        missing.truncate(MOST_EXAMPLES);
        let is_in_scope = |example: &Example| match *example {
            Example::Constructor(name, _) => {
                self.module.visible_constructors.contains(&name)
                    || self.solver.module_of(name) == BUILTIN_MODULE
                    || self.solver.module_of(name) == self.solver.names.symbols.text(self.module.name)
            }
            _ => true,
        };
        let can_be_written = !has_more
            && !is_approximate
            && !self.module.extensions.has(Extension::RequiredTypeArguments)
            && missing.iter().flatten().all(is_in_scope);
        let last_clause = matched.rows.last().map(|row| row.span).filter(|&span| can_be_written && span != Span::NONE);
        let has_guards = matched.rows.iter().any(|row| row.branches.last().is_some_and(|branch| !branch.0.is_empty()));
        Incomplete {
            matcher,
            function,
            missing,
            has_clauses: !matched.rows.is_empty(),
            has_guards,
            is_approximate,
            last_clause,
        }
    }

    /// Leaves the search as it was, but for what it finds.
    fn examples(&mut self, model: &Model, search: &mut Search) {
        if search.found.len() > MOST_EXAMPLES {
            return;
        }
        let Some(value) = search.pending.pop() else {
            if !search.found.contains(&search.current) {
                search.found.push(search.current.clone());
            }
            return;
        };
        let start = search.current.len();
        match model.knowledge(value) {
            None => self.continue_with(Example::Any, value, model, search),
            Some(knowledge) => {
                let wrappers = self.values.wrappers.get(&value).into_iter().flatten();
                search.current.extend(wrappers.map(|&name| Example::Constructor(name, 1)));
                self.examples_of(value, knowledge, model, search);
            }
        }
        search.current.truncate(start);
        search.pending.push(value);
    }

    fn examples_of(&mut self, value: Value, knowledge: &Knowledge, model: &Model, search: &mut Search) {
        if let Some(shape) = knowledge.solution().or(knowledge.is.first().map(|known| known.0)) {
            let example = match (shape.name(), shape.literal()) {
                (Some(name), _) => self.example_of(name),
                (_, Some(id)) => Example::Literal(self.values.literal(id).clone()),
                _ => Example::Any,
            };
            return self.continue_with(example, value, model, search);
        }
        let mut sets = self.complete_sets(model, knowledge);
        if knowledge.is_not.iter().any(|shape| shape.is_exclusive() && shape.name().is_some())
            || search.split == Some(value)
        {
            sets.extend(self.data_type(model, knowledge.ty).map(|(_, declared, _)| declared.constructors().to_vec()));
        }
        let possible = |set: Vec<Name>| -> Vec<_> {
            set.into_iter().filter_map(|name| Some((name, self.trying(model, value, name, FUEL)?))).collect()
        };
        let Some(fewest) = sets.into_iter().map(possible).filter(|set| !set.is_empty()).min_by_key(Vec::len) else {
            let literals: Vec<_> = knowledge
                .is_not
                .iter()
                .filter_map(|shape| Some(self.values.literal(shape.literal()?).clone()))
                .collect();
            let example = if literals.is_empty() { Example::Any } else { Example::AnyBut(literals) };
            return self.continue_with(example, value, model, search);
        };
        for (name, model) in fewest {
            let example = self.example_of(name);
            self.continue_with(example, value, &model, search);
        }
    }

    fn example_of(&mut self, name: Name) -> Example {
        Example::Constructor(name, self.solver.constructor(name).map_or(0, |constructor| constructor.fields.len()))
    }

    fn continue_with(&mut self, example: Example, value: Value, model: &Model, search: &mut Search) {
        let waiting = search.pending.len();
        if let Example::Constructor(name, arity) = example {
            search.pending.extend((0..arity).rev().map(|position| self.values.field(value, name, position)));
        }
        search.current.push(example);
        deeper(|| self.examples(model, search));
        search.current.pop();
        search.pending.truncate(waiting);
    }
}
