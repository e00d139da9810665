//! The ways through a term to one failure, and which of the tests on them are of the same value.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use skolem_systemf::syntax::{Body, Literal, Name, Pattern, Term, TermNode, Type, TypeVar, Var, deeper};
use skolem_systemf::walk::subterms;

use super::Pruner;

/// Terms with the same one are written alike, but for the names that `let` and patterns give to their parts.
pub type Value = usize;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Opaque(Term),
    Var(Var),
    Global(Name),
    Constructor(Name),
    Literal(Literal),
    Apply(Value, Value),
    ApplyType(Value, Type),
    /// With the coercion of a cast or an application, stored as a type.
    Coerced(Value, Type),
    Field(Value, Name, usize),
}

#[derive(Default)]
pub struct Survey {
    pub failure: Term,
    pub size: usize,
    /// The terms from which the failure can be reached.
    pub on_the_way: FxHashSet<Term>,
    /// The join points among them.
    pub joins: FxHashMap<Var, Term>,
    /// The `case`s with an alternative among them, and what each tests.
    pub tests: FxHashMap<Term, Value>,
    pub values: FxHashMap<Term, Value>,
    pub bound_types: FxHashSet<TypeVar>,
    keys: IndexSet<Key, FxBuildHasher>,
    variables: FxHashMap<Var, Value>,
}

impl Survey {
    pub fn of(pruner: &mut Pruner, root: Term, failure: Term) -> Survey {
        let mut survey = Survey { failure, ..Survey::default() };
        survey.walk(pruner, root);
        survey
    }

    fn walk(&mut self, pruner: &mut Pruner, term: Term) {
        self.size += 1;
        let node = pruner.body.terms[term].clone();
        let mut is_on_the_way = term == self.failure;
        let mut enter = |this: &mut Self, pruner: &mut Pruner, part| {
            deeper(|| this.walk(pruner, part));
            is_on_the_way |= this.on_the_way.contains(&part);
        };
        match node {
            TermNode::Let(var, value, body) => {
                enter(self, pruner, value);
                self.variables.insert(var, self.values[&value]);
                if pruner.joins.contains(&var) && self.on_the_way.contains(&value) {
                    self.joins.insert(var, value);
                }
                enter(self, pruner, body);
            }
            TermNode::Case { scrutinee, ref alternatives, .. } => {
                enter(self, pruner, scrutinee);
                for alternative in alternatives {
                    self.bind_pattern(&alternative.pattern, self.values[&scrutinee]);
                    enter(self, pruner, alternative.body);
                    if self.on_the_way.contains(&alternative.body) {
                        self.tests.insert(term, self.values[&scrutinee]);
                    }
                }
            }
            TermNode::TypeLambda(var, body) | TermNode::LetType(var, _, body) => {
                self.bound_types.insert(var);
                enter(self, pruner, body);
            }
            ref node => subterms(node, |part| enter(self, pruner, part)),
        }
        if is_on_the_way || matches!(node, TermNode::Var(var) if self.joins.contains_key(&var)) {
            self.on_the_way.insert(term);
        }
        let value = self.value_of(pruner, term, node);
        self.values.insert(term, value);
    }

    fn bind_pattern(&mut self, pattern: &Pattern, whole: Value) {
        let Pattern::Constructor { name, existentials, fields, .. } = pattern else { return };
        self.bound_types.extend(existentials);
        let arguments = self.arguments(whole, *name).filter(|it| it.len() == fields.len() && existentials.is_empty());
        for (position, &field) in fields.iter().enumerate() {
            let value = match &arguments {
                Some(arguments) => arguments[position],
                None => self.keys.insert_full(Key::Field(whole, *name, position)).0,
            };
            self.variables.insert(field, value);
        }
    }

    /// Those of a value that is written as a call of this constructor.
    fn arguments(&self, mut value: Value, constructor: Name) -> Option<Vec<Value>> {
        let mut arguments = Vec::new();
        loop {
            value = match self.keys[value] {
                Key::Apply(function, argument) => {
                    arguments.push(argument);
                    function
                }
                Key::ApplyType(function, _) => function,
                Key::Constructor(name) if name == constructor => return Some(arguments.into_iter().rev().collect()),
                _ => return None,
            }
        }
    }

    /// Its parts have been walked.
    fn value_of(&mut self, pruner: &mut Pruner, term: Term, node: TermNode) -> Value {
        let key = match node {
            TermNode::Var(var) if let Some(&value) = self.variables.get(&var) => return value,
            TermNode::Let(_, _, body) => return self.values[&body],
            TermNode::Var(var) => Key::Var(var),
            TermNode::Global(name) | TermNode::Method(name) => Key::Global(name),
            TermNode::Constructor(name) => Key::Constructor(name),
            TermNode::Literal(literal) => Key::Literal(literal),
            TermNode::Apply(function, argument) => Key::Apply(self.values[&function], self.values[&argument]),
            TermNode::ApplyType(function, ty) => Key::ApplyType(self.values[&function], pruner.types.canonical(ty)),
            TermNode::Cast(inner, coercion) | TermNode::ApplyCoercion(inner, coercion) => {
                Key::Coerced(self.values[&inner], pruner.types.cast(Type::TYPE, pruner.body, coercion))
            }
            _ => Key::Opaque(term),
        };
        self.keys.insert_full(key).0
    }

    pub fn literal(&self, value: Value) -> Option<&Literal> {
        if let Key::Literal(literal) = &self.keys[value] { Some(literal) } else { None }
    }

    /// The tests of a value on the ways from `start`, the earliest first.
    pub fn tests_after(&self, body: &Body, start: Term, value: Value, fuel: &mut usize) -> Vec<Term> {
        let (mut waiting, mut seen, mut found) = (vec![start], FxHashSet::default(), Vec::new());
        while let Some(term) = waiting.pop() {
            if !self.on_the_way.contains(&term) || !seen.insert(term) {
                continue;
            }
            *fuel = fuel.saturating_sub(1);
            found.extend((self.tests.get(&term) == Some(&value)).then_some(term));
            match body.terms[term] {
                TermNode::Var(var) => waiting.extend(self.joins.get(&var)),
                TermNode::Let(var, _, rest) if self.joins.contains_key(&var) => waiting.push(rest),
                ref node => subterms(node, |part| waiting.push(part)),
            }
        }
        found
    }
}
