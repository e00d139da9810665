//! Grouping chains of operators by fixity, in expressions, patterns and types alike.

use super::Resolver;
use crate::names::{Associativity, Fixity, Name};
use crate::problem::{LookupFault, OperatorUse};
use crate::resolved::Var;
use crate::span::Span;
use crate::symbol::Symbol;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// An occurrence of an operator, as far as grouping cares.
#[derive(Clone, Copy)]
pub(super) struct Operator {
    /// `None` is prefix minus.
    text: Option<Symbol>,
    /// `None` if the operator is unknown. It then clashes with no other.
    fixity: Option<Fixity>,
    span: Span,
}

impl Operator {
    pub fn negation(span: Span) -> Self {
        Operator { text: None, fixity: Some(NEGATION), span }
    }

    pub fn unknown(span: Span) -> Self {
        Operator { text: None, fixity: None, span }
    }

    pub fn without_fixity(text: Symbol, span: Span) -> Self {
        Operator { text: Some(text), fixity: Some(Fixity::DEFAULT), span }
    }

    fn fixity(self) -> Fixity {
        self.fixity.unwrap_or(Fixity::DEFAULT)
    }

    fn as_used(self) -> OperatorUse {
        OperatorUse { text: self.text, fixity: self.fixity() }
    }
}

/// Syntax that infix operators of type `Self::Infix` join.
pub(super) trait Operand: Sized {
    type Infix;

    fn join(left: Self, infix: Self::Infix, right: Self) -> Self;

    /// Marks a chain that could not be grouped, so that its types are not checked.
    fn faulty(self) -> Self;
}

/// What waits for its right operand.
enum Pending<T: Operand> {
    Infix(T, T::Infix),
    Prefix(Box<dyn FnOnce(T) -> T>),
}

/// A chain being grouped from left to right, without recursion.
pub(super) struct Chain<T: Operand> {
    pending: Vec<(Operator, Pending<T>)>,
    is_faulty: bool,
}

impl<T: Operand> Chain<T> {
    pub fn new() -> Self {
        Chain { pending: Vec::new(), is_faulty: false }
    }

    /// Adds `operand` and the operator after it.
    pub fn infix(&mut self, resolver: &mut Resolver, mut operand: T, operator: Operator, infix: T::Infix) {
        let next = operator.fixity();
        while let Some(&(earlier, _)) = self.pending.last() {
            let previous = earlier.fixity();
            let both = |side| previous.associativity == side && next.associativity == side;
            let level = previous.precedence == next.precedence;
            if previous.precedence < next.precedence || level && both(Associativity::Right) {
                break;
            }
            if level && !both(Associativity::Left) {
                resolver.cannot_mix(earlier, operator);
                self.is_faulty = true;
            }
            operand = self.reduce(operand);
        }
        self.pending.push((operator, Pending::Infix(operand, infix)));
    }

    pub fn negate(&mut self, resolver: &mut Resolver, span: Span, negate: impl FnOnce(T) -> T + 'static) {
        let operator = Operator::negation(span);
        if let Some(&(earlier, _)) = self.pending.last()
            && earlier.fixity().precedence >= NEGATION.precedence
        {
            resolver.cannot_mix(earlier, operator);
            self.is_faulty = true;
        }
        self.pending.push((operator, Pending::Prefix(Box::new(negate))));
    }

    /// The whole chain, given its last operand, and its outermost operator.
    pub fn finish(mut self, mut operand: T) -> (T, Option<Operator>) {
        let outermost = self.pending.first().map(|&(operator, _)| operator);
        while !self.pending.is_empty() {
            operand = self.reduce(operand);
        }
        if self.is_faulty { (operand.faulty(), None) } else { (operand, outermost) }
    }

    fn reduce(&mut self, right: T) -> T {
        match self.pending.pop() {
            Some((_, Pending::Infix(left, infix))) => T::join(left, infix, right),
            Some((_, Pending::Prefix(negate))) => negate(right),
            None => right,
        }
    }
}

impl Resolver<'_> {
    pub(super) fn global_operator(&self, name: Name, span: Span) -> Operator {
        let entity = self.names.entity(name);
        Operator { text: Some(entity.text), fixity: Some(entity.fixity), span }
    }

    pub(super) fn variable_operator(&self, var: Var, span: Span) -> Operator {
        match var {
            Var::Global(name) => self.global_operator(name, span),
            Var::Local(local) => {
                let fixity = self.local_fixities.get(&local).copied().unwrap_or(Fixity::DEFAULT);
                Operator { text: Some(self.local(local).text), fixity: Some(fixity), span }
            }
        }
    }

    /// In `(a + b *)`, or the equation `x : xs +++ ys = e`, `outer` must be outermost although
    /// `inner` stands on its `side` without parentheses.
    pub(super) fn check_binds_tighter(&mut self, inner: Operator, side: Associativity, outer: Operator) {
        let (Some(tight), Some(loose)) = (inner.fixity, outer.fixity) else { return };
        if tight.precedence < loose.precedence || tight.precedence == loose.precedence && tight.associativity != side {
            self.report(inner.span, LookupFault::MustBindTighter { inner: inner.as_used(), outer: outer.as_used() });
        }
    }

    fn cannot_mix(&mut self, first: Operator, second: Operator) {
        if first.fixity.is_some() && second.fixity.is_some() {
            self.report(first.span.to(second.span), LookupFault::CannotMix(first.as_used(), second.as_used()));
        }
    }
}
