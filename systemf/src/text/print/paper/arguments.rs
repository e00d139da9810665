//! Which arguments of a call are written.

use super::super::layout::Writer;
use super::Sort;
use crate::syntax::{Coercion, Literal, Name, Span, Term, TermNode, Type, TypeNode, Variable};
use crate::text::head;
use crate::text::spelling::{self, Shape};

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Type(Type),
    Coercion(Coercion),
    Term(Term),
}

#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub operand: Operand,
    pub sort: Sort,
    /// The type of the function that takes it, with loose indices.
    function: Option<Type>,
    /// That of its parameter, likewise.
    pub expected: Option<Type>,
    /// Whether the source has text for it, or for a type argument beside it.
    is_in_source: bool,
}

/// A head with the arguments that are written.
pub(super) struct Call {
    pub head: Term,
    pub arguments: Vec<Argument>,
    /// If the head is an operator with two values: the position of the first.
    pub left_operand: Option<usize>,
}

impl Writer<'_, '_, '_> {
    pub(super) fn head_name(&self, head: Term) -> Option<Name> {
        match *self.term_node(head) {
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => Some(name),
            _ => None,
        }
    }

    fn head_type(&self, head: Term) -> Option<Type> {
        match *self.term_node(head) {
            TermNode::Var(var) => self.binder_of(Variable::Value(var)).map(|binder| binder.ty),
            TermNode::Primitive(primitive) => Some(self.printer.library.environment.primitive_type(primitive)),
            TermNode::Method(name) => Some(self.printer.library.environment.member(name)?.ty),
            _ => self.printer.facts.value_type(self.head_name(head)?),
        }
    }

    pub(super) fn sort_of_term(&self, mut term: Term) -> Sort {
        use TermNode::*;
        while let Apply(inner, _) | ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) =
            *self.term_node(term)
        {
            term = inner;
        }
        match self.term_node(term) {
            Dictionary { .. } => Sort::Dictionary,
            _ => self.head_type(term).map_or(Sort::Value, |ty| self.printer.sort_of_type(ty)),
        }
    }

    /// The head and all of the arguments.
    fn whole_spine(&mut self, mut term: Term) -> (Term, Vec<Argument>) {
        let mut operands = Vec::new();
        let head = loop {
            let inner = self.shown(term);
            let (function, operand) = match *self.term_node(inner) {
                TermNode::ApplyType(function, ty) => (function, Operand::Type(ty)),
                TermNode::ApplyCoercion(function, coercion) => (function, Operand::Coercion(coercion)),
                TermNode::Apply(function, value) => (function, Operand::Term(value)),
                _ => break inner,
            };
            operands.push((operand, self.body.spans[inner]));
            term = function;
        };
        let mut rest = self.head_type(head);
        // The elaborator gives `f @t` and the dictionaries after it one span, longer than that of `f`. A Core file does not.
        let start = self.body.spans[head];
        let supplied =
            operands.iter().rev().find(|(operand, _)| matches!(operand, Operand::Term(_))).map(|&(_, span)| span);
        let argument = |(operand, span): (Operand, Span)| {
            let function = rest.filter(|&ty| match operand {
                Operand::Type(_) => matches!(self.node(ty), TypeNode::Forall { .. }),
                _ => matches!(self.node(ty), TypeNode::Fun(..)),
            });
            let parts = function.and_then(|ty| self.node(ty).children());
            rest = parts.map(|(_, result)| result);
            let expected = parts.map(|(domain, _)| domain);
            let sort = match operand {
                Operand::Type(_) => Sort::Type,
                Operand::Coercion(_) => Sort::Coercion,
                Operand::Term(term) => match expected.map(|ty| self.printer.sort_of_type(ty)) {
                    None | Some(Sort::Value) => self.sort_of_term(term),
                    Some(sort) => sort,
                },
            };
            let is_in_source =
                supplied == Some(span) && span.start == start.start && span.end > start.end && !start.is_empty();
            Argument { operand, sort, function, expected, is_in_source }
        };
        (head, operands.into_iter().rev().map(argument).collect())
    }

    pub(super) fn call(&mut self, term: Term) -> Call {
        let (head, all) = self.whole_spine(term);
        let first_value = all.iter().position(|argument| argument.sort == Sort::Value).unwrap_or(all.len());
        let has_two = all.get(first_value + 1).is_some_and(|argument| argument.sort == Sort::Value);
        let is_infix = has_two && self.operator_text(head).is_some();
        let mut arguments = Vec::new();
        for position in 0..all.len() {
            if !self.is_left_out(head, &all, position, is_infix && position < first_value) {
                arguments.push(all[position]);
            }
        }
        let left_operand = arguments.iter().position(|argument| argument.sort == Sort::Value).filter(|_| is_infix);
        Call { head, arguments, left_operand }
    }

    pub(super) fn operator_text(&mut self, head: Term) -> Option<String> {
        let text = match *self.term_node(head) {
            TermNode::Var(var) => self.local(Variable::Value(var)).text,
            _ => Some(self.printer.spelling(self.head_name(head)?)).filter(|it| it.can_be_infix())?.text,
        };
        (spelling::shape(&text[spelling::qualifier_length(&text)..]) == Some(Shape::Operator)).then(|| text.to_string())
    }

    fn is_left_out(&mut self, head: Term, all: &[Argument], position: usize, is_of_operator: bool) -> bool {
        let Argument { operand, sort, function, expected, is_in_source } = all[position];
        let name = self.head_name(head);
        match operand {
            _ if self.hides(sort) => true,
            Operand::Coercion(coercion) => !name.is_some_and(is_box) && self.is_reflexive(coercion),
            Operand::Term(term) if sort == Sort::Coercion => self.is_reflexive_box(term),
            Operand::Term(term) if sort == Sort::Dictionary => {
                is_of_operator && self.is_library_instance(term)
                    || name.is_some_and(|name| !self.printer.is_users(name)) && self.is_call_site(term, expected)
            }
            Operand::Term(term) => {
                name.is_some_and(|name| self.is_match_failure(name))
                    && matches!(self.term_node(term), TermNode::Literal(Literal::String(_)))
            }
            Operand::Type(ty) if self.printer.types.has_cast(ty) && !name.is_some_and(is_box) => false,
            Operand::Type(_) => {
                let Some((_, body)) = function.and_then(|ty| self.node(ty).children()) else { return false };
                self.printer.is_kind_variable(body)
                    || is_of_operator && self.printer.types.mentions_bound(body, 0)
                    || !is_in_source && name.is_some_and(|name| self.needs_no_type(name, all, position))
            }
        }
    }

    fn needs_no_type(&mut self, name: Name, all: &[Argument], position: usize) -> bool {
        let environment = self.printer.library.environment;
        if let Some((member, _)) = environment.class_field(name) {
            // A field is selected from a record, whose type says the rest.
            let parameters = environment.declaration(member.parent).map_or(0, |class| class.parameters.len());
            return position < parameters && parameters < all.len() && !self.hides(Sort::Dictionary);
        }
        matches!(name, Name::NIL | Name::CONS)
            || name.tuple_arity().is_some()
            || name.is_constraint_tuple()
            || is_box(name)
            || self.is_match_failure(name)
            || self.printer.type_of_instance(name).is_some()
            || match environment.constructor(name) {
                Some(_) => self.is_fixed_by_equality(all, position),
                None => !self.printer.is_users(name) && self.are_types_in_dictionaries(all),
            }
    }

    /// As in `print @Int dShowInt`. It is all or none, or the types that stay would seem to be the first.
    fn are_types_in_dictionaries(&self, all: &[Argument]) -> bool {
        let (types, rest) = all.split_at(all.iter().take_while(|argument| argument.sort == Sort::Type).count());
        let dictionaries = rest.iter().take_while(|argument| argument.sort == Sort::Dictionary);
        let subjects = dictionaries.filter_map(|argument| self.printer.types.split_con(argument.expected?));
        let subjects: Vec<_> = subjects.flat_map(|(_, arguments)| arguments).map(|ty| self.node(ty)).collect();
        !self.hides(Sort::Dictionary)
            && rest.iter().all(|argument| argument.sort != Sort::Type)
            && (0..types.len() as u32).all(|index| subjects.contains(&TypeNode::Bound(index)))
    }

    /// As `Int` is in `Lit @Int ⟨Int⟩ 1`, where the constructor's own signature has no such variable.
    fn is_fixed_by_equality(&mut self, all: &[Argument], position: usize) -> bool {
        let index = all[position + 1..].iter().take_while(|argument| argument.sort == Sort::Type).count();
        all[position + 1 + index..].iter().any(|argument| {
            match (argument.operand, argument.expected.map(|ty| self.node(ty))) {
                (Operand::Coercion(coercion), Some(TypeNode::Equality(_, left, _))) => {
                    self.node(left) == TypeNode::Bound(index as u32) && self.is_reflexive(coercion)
                }
                _ => false,
            }
        })
    }

    /// The coercion in `MkEqual @k @a @b co`.
    pub(super) fn boxed(&self, term: Term) -> Option<Coercion> {
        let TermNode::ApplyCoercion(mut head, coercion) = *self.term_node(term) else { return None };
        while let TermNode::ApplyType(function, _) = *self.term_node(head) {
            head = function;
        }
        self.head_name(head).is_some_and(is_box).then_some(coercion)
    }

    pub(super) fn is_reflexive_box(&mut self, term: Term) -> bool {
        let term = self.shown(term);
        self.boxed(term).is_some_and(|coercion| self.is_reflexive(coercion))
    }

    /// Whether the library's instances alone make this dictionary, so that the types in use say which it is.
    fn is_library_instance(&mut self, term: Term) -> bool {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            let term = self.shown(term);
            match *self.term_node(term) {
                TermNode::Apply(function, argument) => pending.extend([function, argument]),
                TermNode::ApplyType(function, ty) if !self.printer.types.has_cast(ty) => pending.push(function),
                TermNode::Global(name) if !self.printer.is_users(name) => {}
                _ if self.is_reflexive_box(term) => {}
                _ => return false,
            }
        }
        true
    }

    /// The call stack that `error` is given.
    fn is_call_site(&self, term: Term, expected: Option<Type>) -> bool {
        let class = expected.and_then(|ty| head::constructor(&self.printer.types, ty));
        matches!(self.term_node(term), TermNode::Dictionary { .. })
            && class.is_some_and(|class| self.printer.text_of(class) == "IP" && !self.printer.is_users(class))
            && !self.holds_cast(term)
    }

    pub(super) fn holds_cast(&self, term: Term) -> bool {
        let mut pending = vec![term];
        while let Some(node) = pending.pop().map(|term| self.term_node(term)) {
            if matches!(node, TermNode::Cast(..)) {
                return true;
            }
            crate::walk::subterms(node, |child| pending.push(child));
        }
        false
    }

    fn is_match_failure(&self, name: Name) -> bool {
        self.printer.text_of(name) == "patternMatchFail" && !self.printer.is_users(name)
    }
}

pub(super) fn is_box(constructor: Name) -> bool {
    matches!(constructor, Name::MK_EQUAL | Name::MK_HETERO_EQUAL | Name::MK_COERCIBLE)
}
