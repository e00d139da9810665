//! Types.

use std::borrow::Cow;

use super::cursor::Written;
use super::{Parsed, Parser};
use crate::syntax::{Binder, LARGEST_TUPLE, Name, Namespace, Parameter, Span, Type, TypeNode, TypeVar, deeper};
use crate::text::Fault;
use crate::text::lexer::{Kind, Quote};
use crate::text::spelling::Shape;

/// Synonyms that use one another twice can describe a type that no sharing makes small.
const EXPANSION_LIMIT: usize = 5_000_000;
/// Each use may take this many besides, which keeps them in proportion to the file.
const FREE_STEPS: usize = 64;
pub(super) const TICK: Kind = Kind::Quote(Quote::Tick);

#[derive(Clone, Copy)]
pub(super) enum TypeMeaning {
    Var(TypeVar),
    /// Bound inside this many other `forall`s and parameters.
    Level(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Synonym {
    arity: usize,
    body: Type,
}

impl<'a> Parser<'a> {
    pub(super) fn intern(&mut self, node: TypeNode) -> Type {
        self.store.types.intern(node)
    }

    pub(super) fn apply_type(&mut self, head: Type, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(head, |function, argument| self.intern(TypeNode::App(function, argument)))
    }

    fn apply_constructor(&mut self, name: Name, arguments: impl IntoIterator<Item = Type>) -> Type {
        let head = self.intern(TypeNode::Con(name));
        self.apply_type(head, arguments)
    }

    /// Runs `inside`, and then forgets the parameters that it bound.
    pub(super) fn with_parameters<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (mark, level) = (self.type_scope.mark(), self.level);
        let result = inside(self)?;
        self.type_scope.restore(mark);
        self.level = level;
        Ok(result)
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        deeper(|| {
            if self.at("forall") {
                return self.with_parameters(Self::forall_type);
            }
            let mut left = self.infix_type()?;
            if let Kind::Equality(role) = self.peek() {
                self.advance();
                let right = self.infix_type()?;
                left = self.intern(TypeNode::Equality(role, left, right));
            }
            if !(self.take("->") || self.take("=>")) {
                return Ok(left);
            }
            let right = self.ty()?;
            Ok(self.intern(TypeNode::Fun(left, right)))
        })
    }

    fn forall_type(&mut self) -> Parsed<Type> {
        let parameters = self.quantifier()?;
        let body = self.ty()?;
        let close = |body, Parameter { name, kind }| self.intern(TypeNode::Forall { hint: name, kind, body });
        Ok(parameters.into_iter().rev().fold(body, close))
    }

    /// `forall a (f :: Type -> Type).`, or nothing.
    pub(super) fn quantifier(&mut self) -> Parsed<Vec<Parameter>> {
        let mut parameters = Vec::new();
        if self.take("forall") {
            while !self.take(".") {
                parameters.push(self.parameter()?);
            }
        }
        Ok(parameters)
    }

    /// `a` or `(a :: kind)`
    fn type_binder(&mut self) -> Parsed<(Cow<'a, str>, Binder)> {
        let has_kind = self.eat(Kind::Open);
        let span = self.here();
        if !(self.peek() == Kind::Name(Shape::Lower) && self.token(0).qualifier == 0 || self.at("_")) {
            return self.expected("a type variable");
        }
        let text = self.advance();
        let mut kind = self.intern(TypeNode::Con(Name::TYPE));
        if has_kind {
            self.expect("::")?;
            kind = self.ty()?;
            self.expect(")")?;
        }
        Ok((text.into(), Binder { name: self.store.names.symbol(text), ty: kind, span }))
    }

    pub(super) fn parameter(&mut self) -> Parsed<Parameter> {
        let (text, binder) = self.type_binder()?;
        self.type_scope.bind(text, TypeMeaning::Level(self.level));
        self.level += 1;
        Ok(Parameter { name: binder.name, kind: binder.ty })
    }

    /// A type variable of a term, which `between` does not see yet.
    pub(super) fn type_var_after<T>(&mut self, between: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<(TypeVar, T)> {
        let (text, binder) = self.type_binder()?;
        let result = between(self)?;
        let var = self.body.type_vars.push(binder);
        self.type_scope.bind(text, TypeMeaning::Var(var));
        Ok((var, result))
    }

    pub(super) fn type_var(&mut self) -> Parsed<TypeVar> {
        Ok(self.type_var_after(|_| Ok(()))?.0)
    }

    /// `a :+: b`, `a :~:{@Type} b`, `a ':{@Type} rest`
    fn infix_type(&mut self) -> Parsed<Type> {
        let left = self.applied_type()?;
        let promoted = self.peek() == TICK;
        if self.ahead(usize::from(promoted)) != Kind::Name(Shape::Operator) {
            return Ok(left);
        }
        self.eat(TICK);
        let written = self.bare_name()?;
        let name = self.resolve(if promoted { Namespace::Constructor } else { Namespace::Type }, &written)?;
        let mut arguments = Vec::new();
        if self.eat(Kind::OpenCurly) {
            arguments = self.type_arguments()?;
            self.expect("}")?;
        } else if name == Name::EQUAL {
            arguments.push(self.intern(TypeNode::Con(Name::TYPE)));
        }
        arguments.extend([left, self.applied_type()?]);
        Ok(self.apply_constructor(name, arguments))
    }

    fn at_type_atom(&self) -> bool {
        match self.peek() {
            Kind::Open | Kind::OpenSquare | Kind::Reserved("_") => true,
            TICK => self.ahead(1) != Kind::Name(Shape::Operator),
            _ => self.name_length().is_some() || self.at_type_literal(),
        }
    }

    /// An `@` marks a kind argument, but only for the reader.
    pub(super) fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        let mut arguments = Vec::new();
        while self.take("@") || self.at_type_atom() {
            arguments.push(self.type_atom()?);
        }
        Ok(arguments)
    }

    pub(super) fn type_argument(&mut self) -> Parsed<Type> {
        self.expect("@")?;
        self.type_atom()
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.here();
        if let Some(synonym) = self.synonym_use() {
            let arguments = self.type_arguments()?;
            return self.expand(synonym, arguments, start);
        }
        let head = self.type_atom()?;
        let arguments = self.type_arguments()?;
        Ok(self.apply_type(head, arguments))
    }

    pub(super) fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.here();
        if let Some(synonym) = self.synonym_use() {
            return self.expand(synonym, Vec::new(), start);
        }
        if self.at_type_constructor() {
            let name = self.type_constructor()?;
            return Ok(self.intern(TypeNode::Con(name)));
        }
        if self.eat(TICK) {
            return self.promoted_sugar(start);
        }
        if self.eat(Kind::OpenSquare) {
            let element = self.ty()?;
            self.expect("]")?;
            return Ok(self.apply_constructor(Name::LIST, [element]));
        }
        if self.eat(Kind::Open) {
            let parts = self.separated(")", Self::cast_type)?;
            let arity = self.tuple_arity(parts.len(), start)?;
            return Ok(if arity == 1 { parts[0] } else { self.apply_constructor(Name::tuple_type(arity), parts) });
        }
        if self.peek() == Kind::Name(Shape::Lower) || self.at("_") {
            let written = self.bare_name()?;
            return self.type_variable(&written);
        }
        self.expected("a type")
    }

    /// `t |> coercion`, which stands only in parentheses.
    fn cast_type(&mut self) -> Parsed<Type> {
        let mut ty = self.ty()?;
        while self.take("|>") {
            let coercion = self.applied_coercion()?;
            ty = self.store.types.cast(ty, &self.body, coercion);
        }
        Ok(ty)
    }

    fn type_variable(&mut self, written: &Written) -> Parsed<Type> {
        if let Some(wildcard) = self.wildcard(&written.text) {
            return Ok(wildcard);
        }
        match self.type_scope.find(written) {
            Some(TypeMeaning::Var(var)) => Ok(self.intern(TypeNode::Var(var))),
            Some(TypeMeaning::Level(level)) => Ok(self.intern(TypeNode::Bound(self.level - 1 - level))),
            None => {
                let message = format!("the type variable `{}` is not in scope", self.slice(written.span));
                self.fail(Fault::NotInScope, written.span, message)
            }
        }
    }

    /// `'[a, b] @k` or `'(a, b) @j @k`
    fn promoted_sugar(&mut self, start: Span) -> Parsed<Type> {
        if self.eat(Kind::OpenSquare) {
            let elements = self.separated("]", Self::ty)?;
            let kind = self.type_argument()?;
            let nil = self.apply_constructor(Name::NIL, [kind]);
            let cons = |rest, element| self.apply_constructor(Name::CONS, [kind, element, rest]);
            return Ok(elements.into_iter().rev().fold(nil, cons));
        }
        self.expect("(")?;
        let parts = self.separated(")", Self::ty)?;
        let name = Name::tuple_constructor(self.tuple_arity(parts.len(), start)?);
        let kinds = parts.iter().map(|_| self.type_argument()).collect::<Parsed<Vec<_>>>()?;
        Ok(self.apply_constructor(name, kinds.into_iter().chain(parts)))
    }

    pub(super) fn tuple_arity(&self, arity: usize, start: Span) -> Parsed<usize> {
        if arity > LARGEST_TUPLE {
            return self.fail(Fault::Limit, self.since(start), format!("a tuple has at most {LARGEST_TUPLE} parts"));
        }
        Ok(arity)
    }

    /// Whether `[]`, `()` or `(,)` comes next, after some tokens.
    pub(super) fn at_bracketed_name(&self, ahead: usize) -> bool {
        matches!(
            (self.ahead(ahead), self.ahead(ahead + 1)),
            (Kind::OpenSquare, Kind::CloseSquare) | (Kind::Open, Kind::Close | Kind::Comma)
        )
    }

    /// The name of a type or constructor, which may be made of brackets.
    pub(super) fn constructor_name(&mut self, namespace: Namespace) -> Parsed<Name> {
        if !self.at_bracketed_name(0) {
            return self.reference(namespace);
        }
        let (start, is_type) = (self.here(), namespace == Namespace::Type);
        if self.advance() == "[" {
            self.advance();
            return Ok(if is_type { Name::LIST } else { Name::NIL });
        }
        let mut arity = 0;
        while self.eat(Kind::Comma) {
            arity = arity.max(1) + 1;
        }
        self.expect(")")?;
        let arity = self.tuple_arity(arity, start)?;
        Ok(if is_type { Name::tuple_type(arity) } else { Name::tuple_constructor(arity) })
    }

    pub(super) fn at_type_constructor(&self) -> bool {
        match self.peek() {
            Kind::Name(Shape::Lower) => false,
            TICK if self.at_bracketed_name(1) => true,
            TICK => matches!((self.ahead(1), self.ahead(2)), (Kind::Name(_), _) | (_, Kind::Name(Shape::Operator))),
            _ => self.name_length().is_some() || self.at_bracketed_name(0) || self.at_type_literal(),
        }
    }

    /// `Maybe`, `'Just` or a literal.
    pub(super) fn type_constructor(&mut self) -> Parsed<Name> {
        if self.at_type_literal() {
            return self.type_literal();
        }
        let namespace = if self.eat(TICK) { Namespace::Constructor } else { Namespace::Type };
        self.constructor_name(namespace)
    }

    /// `type Pair a = (a, a)`, which the rest of the module may use.
    pub(super) fn synonym_declaration(&mut self) -> Parsed<()> {
        let name = self.unqualified_name()?;
        let (arity, body) = self.with_parameters(|parser| {
            while !parser.take("=") {
                parser.parameter()?;
            }
            Ok((parser.level as usize, parser.ty()?))
        })?;
        self.synonyms.insert(name.text, Synonym { arity, body });
        Ok(())
    }

    /// Reads the name of a synonym, if one comes next.
    fn synonym_use(&mut self) -> Option<Synonym> {
        let Kind::Name(shape @ (Shape::Upper | Shape::Invented)) = self.peek() else { return None };
        let span = self.here();
        let written = Written { qualifier: None, text: self.slice(span).into(), shape, span };
        let synonym = match self.synonyms.get(&written.text) {
            Some(&synonym) => synonym,
            None if written.text == "String" && self.find(Namespace::Type, &written).is_none() => {
                let character = self.intern(TypeNode::Con(Name::CHAR));
                Synonym { arity: 0, body: self.apply_constructor(Name::LIST, [character]) }
            }
            None => return None,
        };
        self.advance();
        Some(synonym)
    }

    fn expand(&mut self, synonym: Synonym, mut arguments: Vec<Type>, start: Span) -> Parsed<Type> {
        let Synonym { arity, body } = synonym;
        if arguments.len() < arity {
            return self.fail(Fault::Syntax, self.since(start), format!("this synonym needs {arity} arguments"));
        }
        let extra = arguments.split_off(arity);
        let memory = self.expansions.entry(arguments.clone()).or_default();
        let expanded = self.store.types.instantiate_again(body, &arguments, memory);
        self.expansion_work += std::mem::take(&mut memory.steps).saturating_sub(FREE_STEPS);
        if self.expansion_work > EXPANSION_LIMIT {
            let message = format!("expanding this file's synonyms takes more than {EXPANSION_LIMIT} steps");
            return self.fail(Fault::Limit, self.since(start), message);
        }
        Ok(self.apply_type(expanded, extra))
    }
}
