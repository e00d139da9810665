//! Terms.
//!
//! `expected` is the type that a signature gives to the term being read. It reaches through
//! lambdas, `let` bodies and alternatives, and serves only to let a `case` leave out its type.

use std::borrow::Cow;

use super::cursor::Written;
use super::types::TICK;
use super::{Parsed, Parser};
use crate::primitive::Primitive;
use crate::syntax::*;
use crate::text::Fault;
use crate::text::lexer::Kind;
use crate::text::spelling::{self, Grouping, Shape};

enum Local {
    Value(Var, Term),
    Type(TypeVar, Type),
}

impl<'a> Parser<'a> {
    pub(super) fn push(&mut self, node: TermNode, start: Span) -> Term {
        self.body.add_term(node, self.since(start))
    }

    fn at_open_ended(&self) -> bool {
        matches!(self.peek(), Kind::Reserved("\\" | "let" | "case" | "dictionary"))
    }

    fn term(&mut self, expected: Option<Type>) -> Parsed<Term> {
        deeper(|| {
            let (start, marks) = (self.here(), self.marks());
            let term = match () {
                _ if self.take("\\") => self.lambdas("->", expected, start),
                _ if self.take("let") => self.let_term(expected, start),
                _ if self.take("case") => self.case(expected, start),
                _ if self.take("dictionary") => self.dictionary(start),
                _ => self.casts(start),
            };
            self.restore(marks);
            term
        })
    }

    /// What follows the name in a definition: `= body`, or `@a (x :: a) = body`.
    pub(super) fn definition(&mut self, expected: Option<Type>) -> Parsed<Term> {
        let marks = self.marks();
        let term = self.lambdas("=", expected, self.here());
        self.restore(marks);
        term
    }

    fn lambdas(&mut self, separator: &str, expected: Option<Type>, start: Span) -> Parsed<Term> {
        let (mut binders, mut expected) = (Vec::new(), expected.map(Telescope::new));
        while self.at_binder() {
            let start = if binders.is_empty() { start } else { self.here() };
            let binder = self.binder()?;
            let var = if let Variable::Type(var) = binder { Some(var) } else { None };
            expected = expected.and_then(|function| function.under_lambda(&mut self.store.types, var));
            binders.push((binder, start));
        }
        self.expect(separator)?;
        let expected = expected.map(|result| result.ty(&mut self.store.types));
        let body = self.term(expected)?;
        Ok(binders.into_iter().rev().fold(body, |body, (binder, start)| match binder {
            Variable::Type(var) => self.push(TermNode::TypeLambda(var, body), start),
            Variable::Coercion(var) => self.push(TermNode::CoercionLambda(var, body), start),
            Variable::Value(var) => self.push(TermNode::Lambda(var, body), start),
        }))
    }

    fn at_binder(&self) -> bool {
        self.at("@") || self.at("(")
    }

    /// `@a`, `@(f :: Type -> Type)`, `(co :: a ~N Int)` or `(x :: a)`
    fn binder(&mut self) -> Parsed<Variable> {
        if self.take("@") {
            return Ok(Variable::Type(self.type_var()?));
        }
        self.expect("(")?;
        let bound = self.annotated_binder()?;
        self.expect(")")?;
        Ok(bound)
    }

    fn annotated_binder(&mut self) -> Parsed<Variable> {
        let name = self.local_name()?;
        let binder = self.signature(&name)?;
        if !matches!(self.store.types.node(binder.ty), TypeNode::Equality(..)) {
            return Ok(Variable::Value(self.bind(name.text, binder)));
        }
        let var = self.body.coercion_vars.push(binder);
        let coercion = self.push_coercion(CoercionNode::Var(var));
        self.coercion_scope.bind(name.text, coercion);
        Ok(Variable::Coercion(var))
    }

    fn local_name(&mut self) -> Parsed<Written<'a>> {
        if self.at("_") { self.bare_name() } else { self.unqualified_name() }
    }

    fn signature(&mut self, name: &Written) -> Parsed<Binder> {
        self.expect("::")?;
        Ok(Binder { name: self.store.names.symbol(&name.text), ty: self.ty()?, span: name.span })
    }

    fn bind(&mut self, name: Cow<'a, str>, binder: Binder) -> Var {
        let var = self.body.vars.push(binder);
        self.value_scope.bind(name, var);
        var
    }

    fn let_term(&mut self, expected: Option<Type>, start: Span) -> Parsed<Term> {
        if self.take("rec") {
            let group = self.recursive_group()?;
            self.expect("in")?;
            let body = self.term(expected)?;
            return Ok(self.push(TermNode::LetRec(group, body), start));
        }
        let locals = self.sequential_group()?;
        self.expect("in")?;
        let body = self.term(expected)?;
        Ok(locals.into_iter().rev().fold(body, |body, (local, start)| match local {
            Local::Value(var, value) => self.push(TermNode::Let(var, value, body), start),
            Local::Type(var, ty) => self.push(TermNode::LetType(var, ty, body), start),
        }))
    }

    /// Each definition sees those above it, and not itself.
    fn sequential_group(&mut self) -> Parsed<Vec<(Local, Span)>> {
        let mut locals = Vec::new();
        let mut declared: Option<(Written, Binder)> = None;
        self.block(|parser| {
            let start = parser.here();
            if declared.is_none() && parser.take("@") {
                let (var, ty) = parser.type_var_after(|parser| parser.expect("=").and_then(|()| parser.ty()))?;
                locals.push((Local::Type(var, ty), start));
                return Ok(());
            }
            let name = parser.local_name()?;
            let binder = match declared.take() {
                Some((earlier, binder)) if earlier.text == name.text => binder,
                Some((earlier, _)) => return parser.undefined(&earlier.text, earlier.span),
                None => {
                    let binder = parser.signature(&name)?;
                    if !parser.at("=") {
                        declared = Some((name, binder));
                        return Ok(());
                    }
                    binder
                }
            };
            let value = parser.definition(Some(binder.ty))?;
            locals.push((Local::Value(parser.bind(name.text, binder), value), binder.span));
            Ok(())
        })?;
        match declared {
            Some((name, _)) => self.undefined(&name.text, name.span),
            None => Ok(locals),
        }
    }

    /// A variable is in scope from its signature on, so the signatures of a cycle come first.
    fn recursive_group(&mut self) -> Parsed<Box<[(Var, Term)]>> {
        let mut group = indexmap::IndexMap::<Var, Option<Term>, rustc_hash::FxBuildHasher>::default();
        self.block(|parser| {
            let name = parser.local_name()?;
            if parser.at("::") {
                let binder = parser.signature(&name)?;
                group.insert(parser.bind(name.text.clone(), binder), None);
                if !parser.at("=") {
                    return Ok(());
                }
            }
            let Some(var) = parser.value_scope.find(&name).filter(|var| group.get(var) == Some(&None)) else {
                return parser.fail(Fault::Syntax, name.span, format!("`{}` needs a signature above it", name.text));
            };
            group.insert(var, Some(parser.definition(Some(parser.body.vars[var].ty))?));
            Ok(())
        })?;
        let defined = |(var, value): (Var, Option<Term>)| match (value, self.body.vars[var]) {
            (Some(value), _) => Ok((var, value)),
            (None, binder) => self.undefined(self.store.names.text(binder.name), binder.span),
        };
        group.into_iter().map(defined).collect()
    }

    pub(super) fn undefined<T>(&self, name: &str, span: Span) -> Parsed<T> {
        self.fail(Fault::Syntax, span, format!("the signature of `{name}` is not followed by its definition"))
    }

    fn case(&mut self, expected: Option<Type>, start: Span) -> Parsed<Term> {
        let Some(result) = (if self.at("@") { Some(self.type_argument()?) } else { expected }) else {
            let message = "no signature gives the type of this `case`; write it as in `case @Int x of`";
            return self.fail(Fault::Syntax, start, message);
        };
        let scrutinee = self.term(None)?;
        self.expect("of")?;
        let mut alternatives = Vec::new();
        self.block(|parser| {
            let marks = parser.marks();
            let start = parser.here();
            let (pattern, sources) = (parser.pattern()?, [parser.since(start)].into());
            parser.expect("->")?;
            alternatives.push(Alternative { pattern, sources, body: parser.term(Some(result))? });
            parser.restore(marks);
            Ok(())
        })?;
        Ok(self.push(TermNode::Case { scrutinee, result, alternatives: alternatives.into() }, start))
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        let start = self.here();
        if self.take("_") {
            return Ok(Pattern::Default);
        }
        if let Some(literal) = self.literal()? {
            return Ok(Pattern::Literal(literal));
        }
        let mut binders = Vec::new();
        let name = if self.eat(TICK) || self.name_length().is_some() || self.at_bracketed_name(0) {
            self.constructor_name(Namespace::Constructor)?
        } else if self.eat(Kind::Open) {
            binders = self.separated(")", Self::annotated_binder)?;
            if binders.len() > 1 {
                Name::tuple_constructor(self.tuple_arity(binders.len(), start)?)
            } else if self.peek() == Kind::Name(Shape::Operator) {
                let operator = self.bare_name()?;
                self.resolve(Namespace::Constructor, &operator)?
            } else {
                return self.expected("a constructor operator, such as `:`");
            }
        } else {
            return self.expected("a pattern");
        };
        while self.at_binder() {
            binders.push(self.binder()?);
        }
        let (mut existentials, mut coercions, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for binder in binders {
            match binder {
                Variable::Type(var) => existentials.push(var),
                Variable::Coercion(var) => coercions.push(var),
                Variable::Value(var) => fields.push(var),
            }
        }
        let (existentials, coercions, fields) = (existentials.into(), coercions.into(), fields.into());
        Ok(Pattern::Constructor { name, existentials, coercions, fields })
    }

    fn dictionary(&mut self, start: Span) -> Parsed<Term> {
        let ty = self.ty()?;
        self.expect("where")?;
        let class = crate::text::head::constructor(&self.store.types, ty);
        let mut fields = Vec::new();
        self.block(|parser| {
            let written = parser.name()?;
            let names = &parser.store.names;
            let beside = |class| names.find(Namespace::Value, names.text(names.qualified(class).module), &written.text);
            let name = match class.and_then(beside).filter(|&name| parser.is_method(name)) {
                Some(name) if written.qualifier.is_none() => name,
                _ => parser.resolve(Namespace::Value, &written)?,
            };
            fields.push((name, parser.definition(None)?));
            Ok(())
        })?;
        Ok(self.push(TermNode::Dictionary { ty, fields: fields.into() }, start))
    }

    fn casts(&mut self, start: Span) -> Parsed<Term> {
        let mut term = self.infix(None)?;
        while self.take("|>") {
            let coercion = self.applied_coercion()?;
            term = self.push(TermNode::Cast(term, coercion), start);
        }
        Ok(term)
    }

    /// `x +{@Int $Num(Int)} y` is `(+) @Int $Num(Int) x y`. `before` is the operator on the left.
    fn infix(&mut self, mut before: Option<Cow<'a, str>>) -> Parsed<Term> {
        let start = self.here();
        let mut left = self.application()?;
        while self.peek() == Kind::Name(Shape::Operator) {
            let operator = self.bare_name()?;
            if let Some(before) = before.filter(|before| spelling::chains(before, &operator.text).is_none()) {
                let message = format!("`{before}` and `{}` need parentheses between them", operator.text);
                return self.fail(Fault::Syntax, operator.span, message);
            }
            let mut function = self.named(&operator)?;
            if self.eat(Kind::OpenCurly) {
                function = self.arguments(function, operator.span)?;
                self.expect("}")?;
            }
            function = self.push(TermNode::Apply(function, left), start);
            let right = match spelling::grouping(&operator.text) {
                _ if self.at_open_ended() => self.term(None)?,
                Some(Grouping::Right) => deeper(|| self.infix(Some(operator.text.clone())))?,
                _ => self.application()?,
            };
            left = self.push(TermNode::Apply(function, right), start);
            before = Some(operator.text);
        }
        Ok(left)
    }

    fn application(&mut self) -> Parsed<Term> {
        let start = self.here();
        let function = if self.take("typerep#") {
            let name = self.type_constructor()?;
            self.push(TermNode::TypeRep(name), start)
        } else if self.take("absurd#") {
            let ty = if self.at("@") {
                self.type_argument()?
            } else {
                return self.expected("`@` and the type of the result");
            };
            self.expect("@~")?;
            let coercion = self.coercion_atom()?;
            self.push(TermNode::Absurd(ty, coercion), start)
        } else if self.take("typerepApply#") {
            let node = TermNode::TypeRepApply(self.atom()?, self.atom()?);
            self.push(node, start)
        } else {
            self.atom()?
        };
        self.arguments(function, start)
    }

    fn arguments(&mut self, mut function: Term, start: Span) -> Parsed<Term> {
        loop {
            let node = match () {
                _ if self.at("@") => TermNode::ApplyType(function, self.type_argument()?),
                _ if self.take("@~") => TermNode::ApplyCoercion(function, self.coercion_atom()?),
                _ if self.at_atom() => TermNode::Apply(function, self.atom()?),
                _ => return Ok(function),
            };
            function = self.push(node, start);
        }
    }

    fn at_atom(&self) -> bool {
        match self.peek() {
            Kind::Name(Shape::Operator) => self.at_head(),
            Kind::Name(_) | Kind::Open | Kind::OpenSquare | Kind::Quote(_) => true,
            kind => matches!(kind, Kind::Whole | Kind::Fraction | Kind::String),
        }
    }

    fn atom(&mut self) -> Parsed<Term> {
        let start = self.here();
        if let Some(literal) = self.literal()? {
            return Ok(self.push(TermNode::Literal(literal), start));
        }
        if self.at_head() {
            return self.instance_use();
        }
        if self.eat(TICK) || self.at_bracketed_name(0) {
            let name = self.constructor_name(Namespace::Constructor)?;
            return Ok(self.push(TermNode::Constructor(name), start));
        }
        if self.name_length().is_some() {
            let name = self.name()?;
            return self.named(&name);
        }
        match self.peek() {
            Kind::Name(Shape::Primitive) => self.primitive(start),
            Kind::OpenSquare => self.list(start),
            Kind::Open => self.tuple(start),
            _ => self.expected("a term"),
        }
    }

    fn is_method(&self, name: Name) -> bool {
        self.methods.contains(&name) || self.library.environment.class_field(name).is_some()
    }

    fn named(&mut self, written: &Written) -> Parsed<Term> {
        let node = if spelling::is_constructor(written.shape, &written.text) {
            TermNode::Constructor(self.resolve(Namespace::Constructor, written)?)
        } else if let Some(var) = self.value_scope.find(written) {
            TermNode::Var(var)
        } else {
            let name = self.resolve(Namespace::Value, written)?;
            if self.is_method(name) { TermNode::Method(name) } else { TermNode::Global(name) }
        };
        Ok(self.push(node, written.span))
    }

    fn primitive(&mut self, start: Span) -> Parsed<Term> {
        let text = self.advance();
        match Primitive::from_name(text.trim_end_matches('#')) {
            Some(primitive) => Ok(self.push(TermNode::Primitive(primitive), start)),
            None => self.fail(Fault::NotInScope, start, format!("there is no primitive `{text}`")),
        }
    }

    fn construct(&mut self, name: Name, types: &[Type], fields: &[Term], start: Span) -> Term {
        let head = self.push(TermNode::Constructor(name), start);
        let head = types.iter().fold(head, |head, &ty| self.push(TermNode::ApplyType(head, ty), start));
        fields.iter().fold(head, |head, &field| self.push(TermNode::Apply(head, field), start))
    }

    /// `[1, 2] @Int`
    fn list(&mut self, start: Span) -> Parsed<Term> {
        self.advance();
        let elements = self.separated("]", |parser| parser.term(None))?;
        let ty = self.type_argument()?;
        let nil = self.construct(Name::NIL, &[ty], &[], start);
        Ok(elements.into_iter().rev().fold(nil, |rest, first| self.construct(Name::CONS, &[ty], &[first, rest], start)))
    }

    /// `(term)`, or `(1, 'c') @Int @Char`
    fn tuple(&mut self, start: Span) -> Parsed<Term> {
        self.advance();
        let parts = self.separated(")", |parser| parser.term(None))?;
        if let [term] = parts[..] {
            return Ok(term);
        }
        let name = Name::tuple_constructor(self.tuple_arity(parts.len(), start)?);
        let types = parts.iter().map(|_| self.type_argument()).collect::<Parsed<Vec<_>>>()?;
        Ok(self.construct(name, &types, &parts, start))
    }
}
