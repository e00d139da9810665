//! Numbering the values that are matched, so that one expression is one value wherever it stands.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Literal;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Coverage;
use crate::ir::{Term, TermNode, Var};
use crate::ty::Ty;

/// A cast does not change it, and so neither does a newtype.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value(u32);

/// An index into [`Values::literals`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LiteralId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Global(fc::Name),
    Constructor(fc::Name),
    Apply(Value, Value),
    Field(Value, Name, usize),
    Literal(LiteralId),
}

/// What a value is by the way that it is written.
#[derive(Clone)]
pub enum Evident {
    /// With its dictionaries and fields.
    Constructed(fc::Name, Rc<[Value]>),
    Literal(LiteralId),
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(Value),
    /// Numbered only if it is matched.
    Defined(Term),
}

/// Those of one top-level binding.
#[derive(Default)]
pub struct Values {
    count: u32,
    by_key: FxHashMap<Key, Value>,
    variables: FxHashMap<Var, Meaning>,
    dictionaries: Vec<(Ty, Value)>,
    evident: FxHashMap<Value, Evident>,
    /// The term that makes each evidently constructed value.
    constructions: FxHashMap<Value, Term>,
    literals: indexmap::IndexSet<Literal, rustc_hash::FxBuildHasher>,
    /// The constructors of the newtypes that patterns have taken off each, from the outside in.
    pub wrappers: FxHashMap<Value, Vec<Name>>,
}

impl Values {
    pub fn clear(&mut self) {
        self.by_key.clear();
        self.variables.clear();
        self.dictionaries.clear();
        self.evident.clear();
        self.constructions.clear();
        self.literals.clear();
        self.wrappers.clear();
    }

    pub fn fresh(&mut self) -> Value {
        self.count += 1;
        Value(self.count)
    }

    fn keyed(&mut self, key: Key) -> Value {
        *self.by_key.entry(key).or_insert_with(|| {
            self.count += 1;
            Value(self.count)
        })
    }

    pub fn bind(&mut self, var: Var, value: Value) {
        self.variables.insert(var, Meaning::Value(value));
    }

    pub fn define(&mut self, var: Var, term: Term) {
        self.variables.insert(var, Meaning::Defined(term));
    }

    pub fn field(&mut self, value: Value, constructor: Name, position: usize) -> Value {
        self.keyed(Key::Field(value, constructor, position))
    }

    /// Says that the fields of an evidently constructed value are its last `count` arguments.
    pub fn identify_fields(&mut self, value: Value, constructor: Name, arguments: &[Value], count: usize) {
        for (position, &argument) in arguments[arguments.len().saturating_sub(count)..].iter().enumerate() {
            self.by_key.insert(Key::Field(value, constructor, position), argument);
        }
    }

    pub fn evident(&self, value: Value) -> Option<&Evident> {
        self.evident.get(&value)
    }

    pub fn literal_id(&mut self, literal: Literal) -> LiteralId {
        LiteralId(self.literals.insert_full(literal).0 as u32)
    }

    pub fn literal(&self, id: LiteralId) -> &Literal {
        &self.literals[id.0 as usize]
    }

    fn of_literal(&mut self, literal: Literal) -> Value {
        let is_compared = matches!(literal, Literal::Integer(_) | Literal::Char(_));
        let id = self.literal_id(literal);
        let value = self.keyed(Key::Literal(id));
        if is_compared {
            self.evident.insert(value, Evident::Literal(id));
        }
        value
    }

    fn apply(&mut self, function: Value, argument: Value) -> Value {
        let value = self.keyed(Key::Apply(function, argument));
        if let Some(Evident::Constructed(name, arguments)) = self.evident.get(&function) {
            let applied = Evident::Constructed(*name, arguments.iter().copied().chain([argument]).collect());
            self.evident.insert(value, applied);
        }
        value
    }
}

impl Coverage<'_, '_> {
    pub(super) fn value_of(&mut self, term: Term) -> Value {
        match *self.solver.ir.node(term) {
            TermNode::Solved(inner)
            | TermNode::ApplyType(inner, _)
            | TermNode::ApplyCoercion(inner, ..)
            | TermNode::Provided(_, inner, _)
            | TermNode::Cast(inner, _) => deeper(|| self.value_of(inner)),
            TermNode::Var(var) => self.value_of_variable(var),
            // The right side of a pattern binding, if it has no guards.
            TermNode::Match(ref matched)
                if let ([], [row]) = (&matched.scrutinees[..], &matched.rows[..])
                    && let [(guards, body)] = &row.branches[..]
                    && guards.is_empty() =>
            {
                let body = *body;
                deeper(|| self.value_of(body))
            }
            TermNode::Apply(function, argument) | TermNode::ApplyStrictly(function, argument, ..) => {
                let (function, argument) = deeper(|| (self.value_of(function), self.value_of(argument)));
                let value = self.values.apply(function, argument);
                if self.values.evident(value).is_some() {
                    self.values.constructions.insert(value, term);
                }
                value
            }
            TermNode::Evidence(_, class) => self.value_of_dictionary(class),
            TermNode::Number { ref literal, negated, .. } => self.values.of_literal(match (**literal).clone() {
                Literal::Integer(value) if negated => Literal::Integer(-value),
                Literal::Fraction { negative, digits, base, exponent } => {
                    Literal::Fraction { negative: negative != negated, digits, base, exponent }
                }
                literal => literal,
            }),
            TermNode::Leaf(fc::TermNode::Global(name) | fc::TermNode::Method(name)) => {
                self.values.keyed(Key::Global(name))
            }
            TermNode::Leaf(fc::TermNode::Constructor(name)) => {
                let value = self.values.keyed(Key::Constructor(name));
                self.values.evident.insert(value, Evident::Constructed(name, Rc::default()));
                value
            }
            TermNode::Leaf(fc::TermNode::Literal(fc::Literal::Char(code))) => {
                self.values.of_literal(Literal::Char(code))
            }
            TermNode::Leaf(fc::TermNode::Literal(fc::Literal::String(ref text))) => {
                self.values.of_literal(Literal::String(text.clone()))
            }
            _ => self.values.fresh(),
        }
    }

    /// The types that an evidently constructed value gives its constructor, from the last.
    pub(super) fn type_arguments(&self, value: Value) -> Vec<Ty> {
        let (mut next, mut types) = (self.values.constructions.get(&value).copied(), Vec::new());
        while let Some(term) = next {
            next = match *self.solver.ir.node(term) {
                TermNode::ApplyType(inner, ty) => {
                    types.push(ty);
                    Some(inner)
                }
                TermNode::Solved(inner)
                | TermNode::Cast(inner, _)
                | TermNode::ApplyCoercion(inner, ..)
                | TermNode::Provided(_, inner, _)
                | TermNode::Apply(inner, _)
                | TermNode::ApplyStrictly(inner, ..) => Some(inner),
                _ => None,
            };
        }
        types
    }

    fn value_of_variable(&mut self, var: Var) -> Value {
        let value = match self.values.variables.get(&var) {
            Some(&Meaning::Value(value)) => return value,
            Some(&Meaning::Defined(term)) => deeper(|| self.value_of(term)),
            None => self.values.fresh(),
        };
        self.values.bind(var, value);
        value
    }

    /// Instances are coherent, so a dictionary is known by its type.
    fn value_of_dictionary(&mut self, class: Ty) -> Value {
        let known = self.values.dictionaries.iter().find(|known| self.solver.types.same(known.0, class));
        known.map(|known| known.1).unwrap_or_else(|| {
            let value = self.values.fresh();
            self.values.dictionaries.push((class, value));
            value
        })
    }
}
