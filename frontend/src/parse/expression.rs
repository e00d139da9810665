//! Operators, applications and atoms.

use super::name::Spelled;
use super::{Parsed, Parser, Stop};
use crate::extension::Extension;
use crate::lexer::{Kind, Number, quoted, whole_if_possible};
use crate::problem::{Expected, Feature, ParseFault, PragmaFault, Problem, Provisional, SyntaxFault};
use crate::span::Span;
use crate::surface::{Argument, Constructor, Expr, ExprForm, Link, Literal, Path, Pattern, PatternForm};

fn named(name: Spelled) -> Expr {
    let Spelled { path, is_constructor } = name;
    let form = if is_constructor { ExprForm::Con(Constructor::Named(path)) } else { ExprForm::Var(path) };
    Expr { span: path.span, form }
}

fn starts_block_expression(kind: Kind) -> bool {
    matches!(kind, Kind::Backslash | Kind::Let | Kind::If | Kind::Case | Kind::Do | Kind::Mdo | Kind::Proc)
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        if self.kind == Kind::Type {
            return self.heralded_type();
        }
        let chain = self.chain()?;
        self.annotated(chain)
    }

    /// `type t`
    fn heralded_type(&mut self) -> Parsed<Expr> {
        let keyword = self.advance();
        self.require(Extension::ExplicitNamespaces, keyword, Feature::TypeHerald);
        let ty = Box::new(self.atomic_type()?);
        Ok(Expr { span: self.since(keyword), form: ExprForm::Type(ty) })
    }

    /// The signature or the arrow's tail that may follow a chain.
    fn annotated(&mut self, expression: Expr) -> Parsed<Expr> {
        if self.kind == Kind::ArrowTail {
            return self.nested(|parser| parser.feed(expression));
        }
        if !self.eat(Kind::HasType) {
            return Ok(expression);
        }
        let ty = Box::new(self.ty()?);
        Ok(Expr { span: self.since(expression.span), form: ExprForm::Annotated(Box::new(expression), ty) })
    }

    /// An expression without a signature.
    pub(super) fn chain(&mut self) -> Parsed<Expr> {
        match self.chain_or_section()? {
            (chain, None) => Ok(chain),
            (_, Some(_)) => self.unexpected(Expected::Expression),
        }
    }

    /// Also gives the operator, if the chain ends with one just before `)`.
    fn chain_or_section(&mut self) -> Parsed<(Expr, Option<Expr>)> {
        let start = self.span();
        let mut links = Vec::new();
        loop {
            let cost_centre = self.cost_centres()?.filter(|_| !links.is_empty());
            if self.kind == Kind::Minus {
                links.push(Link::Negate(self.advance()));
            }
            let operand = self.application()?;
            let operator = if self.at_operator() { Some(self.operator()?) } else { None };
            if let Some(span) = cost_centre.filter(|_| operator.is_some() || self.kind == Kind::HasType) {
                self.report(span, PragmaFault::CostCentreWithinChain);
            }
            match operator {
                Some(operator) if self.kind != Kind::CloseParenthesis => {
                    links.extend([Link::Operand(operand), Link::Operator(operator)]);
                }
                _ if links.is_empty() => return Ok((operand, operator)),
                _ => {
                    let span = start.to(operand.span);
                    links.push(Link::Operand(operand));
                    return Ok((Expr { span, form: ExprForm::Operators(links) }, operator));
                }
            }
        }
    }

    fn operator(&mut self) -> Parsed<Expr> {
        if self.kind == Kind::Backquote && self.peek(1) == Kind::Underscore {
            let start = self.advance();
            self.expect_as(Kind::Underscore, Expected::NameInBackquotes)?;
            self.expect_as(Kind::Backquote, Expected::ClosingBackquote)?;
            return Ok(Expr { span: self.since(start), form: ExprForm::Hole });
        }
        self.infix_name().map(named)
    }

    pub(super) fn at_operand(&self) -> bool {
        self.kind == Kind::Minus || self.at_atom() || self.at_cost_centre()
    }

    #[inline]
    pub(super) fn at_atom(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Variable | Constructor | QualifiedVariable | QualifiedConstructor | Underscore)
            || matches!(self.kind, Number | String | Character | OpenParenthesis | OpenBracket | Bang | Tilde)
            || matches!(self.kind, Primitive | OpenUnboxed | ImplicitParameter | Label | Negation | OpenControl)
            || starts_block_expression(self.kind)
    }

    fn application(&mut self) -> Parsed<Expr> {
        let is_block = self.at_block_expression();
        let function = self.atom()?;
        let mut arguments = Vec::new();
        while let Some(argument) = self.argument()? {
            arguments.push(argument);
        }
        if arguments.is_empty() {
            return Ok(function);
        }
        let span = self.since(function.span);
        if is_block {
            self.require(Extension::BlockArguments, span, Feature::AppliedBlock);
        }
        Ok(Expr { span, form: ExprForm::Apply(Box::new(function), arguments) })
    }

    pub(super) fn argument(&mut self) -> Parsed<Option<Argument>> {
        if self.kind == Kind::TypeAt {
            return Ok(Some(Argument::Type(self.type_argument()?)));
        }
        if self.at_atom() { Ok(Some(Argument::Term(self.argument_atom()?))) } else { Ok(None) }
    }

    pub(super) fn argument_atom(&mut self) -> Parsed<Expr> {
        if self.at_block_expression() {
            self.require(
                Extension::BlockArguments,
                self.span(),
                Feature::BlockArgument(self.qualified_do().unwrap_or(self.kind)),
            );
        }
        self.atom()
    }

    fn at_block_expression(&self) -> bool {
        starts_block_expression(self.kind) || self.qualified_do().is_some()
    }

    pub(super) fn atom(&mut self) -> Parsed<Expr> {
        let (start, is_block) = (self.span(), self.at_block_expression());
        let form = match self.kind {
            Kind::QualifiedVariable if self.qualified_do().is_some() => self.nested(Self::do_block)?,
            Kind::Do | Kind::Mdo => self.nested(Self::do_block)?,
            Kind::Proc => self.nested(Self::procedure)?,
            Kind::OpenControl => self.nested(Self::control)?,
            Kind::Negation => self.nested(Self::lexical_negation)?,
            Kind::Label => self.label()?,
            Kind::Variable | Kind::Constructor | Kind::QualifiedVariable | Kind::QualifiedConstructor => {
                named(self.spelled()).form
            }
            Kind::Number | Kind::String | Kind::Character => self.literal_expression()?,
            Kind::Primitive => self.primitive_literal()?,
            Kind::ImplicitParameter => ExprForm::Implicit(self.implicit_parameter()),
            Kind::OpenUnboxed => self.nested(Self::unboxed_expression)?,
            Kind::Underscore => {
                self.advance();
                ExprForm::Hole
            }
            Kind::OpenParenthesis if self.at_parenthesised_operator() => {
                named(self.prefix_name(Expected::Operator)?).form
            }
            Kind::OpenParenthesis => self.nested(Self::parenthesised)?,
            Kind::OpenBracket => self.nested(Self::bracketed)?,
            Kind::Bang | Kind::Tilde => return self.nested(Self::marked_pattern),
            kind if starts_block_expression(kind) => self.nested(Self::keyword_expression)?,
            _ => return self.unexpected(Expected::Expression),
        };
        let atom = Expr { span: self.since(start), form };
        if let (Kind::At, &ExprForm::Var(path)) = (self.kind, &atom.form) {
            return self.nested(|parser| parser.as_pattern(path));
        }
        if is_block { Ok(atom) } else { self.record_suffixes(atom) }
    }

    /// `-x` is `(-x)`.
    fn lexical_negation(&mut self) -> Parsed<ExprForm> {
        let minus = self.advance();
        let links = vec![Link::Negate(minus), Link::Operand(self.atom()?)];
        Ok(ExprForm::Parenthesised(Box::new(Expr { span: self.since(minus), form: ExprForm::Operators(links) })))
    }

    fn label(&mut self) -> Parsed<ExprForm> {
        let whole = self.advance();
        let name = Span { start: whole.start + 1, ..whole };
        if self.text_at(name).starts_with('"')
            && let Literal::String(codes) = self.literal_at(name)?
        {
            return Ok(ExprForm::Label(codes));
        }
        Ok(ExprForm::Label(self.text_at(name).chars().map(u32::from).collect()))
    }

    /// No integer or ratio is a negative zero, so the single token `-0` means `(negate 0)`.
    fn literal_expression(&mut self) -> Parsed<ExprForm> {
        let span = self.advance();
        let is_negative = self.text_at(span).starts_with('-');
        let mut literal = self.literal_at(span)?;
        if self.has(Extension::NumDecimals) {
            literal = whole_if_possible(literal);
        }
        match &mut literal {
            Literal::Integer(digits) if is_negative && digits.bits() == 0 => {}
            Literal::Fraction { negative, digits, .. } if is_negative && digits.bits() == 0 => *negative = false,
            _ => return Ok(ExprForm::Literal(literal)),
        }
        let links = vec![Link::Negate(span), Link::Operand(Expr { span, form: ExprForm::Literal(literal) })];
        Ok(ExprForm::Parenthesised(Box::new(Expr { span, form: ExprForm::Operators(links) })))
    }

    pub(super) fn literal_at(&mut self, span: Span) -> Parsed<Literal> {
        let text = self.text_at(span);
        if !text.starts_with(['"', '\'']) {
            if text.contains('_') {
                self.require(Extension::NumericUnderscores, span, Feature::NumericUnderscore);
            }
            let unsigned = text.trim_start_matches('-');
            return Ok(Number::scan(unsigned, &self.extensions).value(unsigned.len() < text.len()));
        }
        match quoted::value(text, span) {
            Ok(codes) if text.starts_with('\'') => Ok(Literal::Char(codes[0])),
            Ok(codes) => Ok(Literal::String(codes.into())),
            Err(problem) => self.stop(problem.span, problem.fault),
        }
    }

    fn pattern_only(&mut self, name: Provisional, start: Span, form: PatternForm) -> Expr {
        let span = self.since(start);
        self.propose(name, span);
        Expr { span, form: ExprForm::Pattern(Box::new(Pattern { span, form })) }
    }

    /// The pattern after `!`, `~`, `x@` or `e ->`. If it is none, the mark was probably meant as something else.
    fn pattern_after(&mut self, name: Provisional, start: Span, expression: Expr) -> Parsed<Box<Pattern>> {
        self.pattern_from(expression).map(Box::new).map_err(|Stop| {
            let span = self.since(start);
            if let Some(Problem { fault: ParseFault::SyntaxFault(SyntaxFault::NotAPattern { within, .. }), .. }) =
                self.problems.last_mut()
            {
                *within = Some((name, span));
            }
            Stop
        })
    }

    /// `!p` or `~p`
    fn marked_pattern(&mut self) -> Parsed<Expr> {
        let name = if self.kind == Kind::Bang { Provisional::BangPattern } else { Provisional::LazyPattern };
        let start = self.advance();
        let atom = self.atom()?;
        let inner = self.pattern_after(name, start, atom)?;
        let form = if name == Provisional::BangPattern { PatternForm::Bang(inner) } else { PatternForm::Lazy(inner) };
        Ok(self.pattern_only(name, start, form))
    }

    fn as_pattern(&mut self, variable: Path) -> Parsed<Expr> {
        self.advance();
        let atom = self.atom()?;
        let inner = self.pattern_after(Provisional::AsPattern, variable.span, atom)?;
        let form = PatternForm::As(self.binder(variable), inner);
        Ok(self.pattern_only(Provisional::AsPattern, variable.span, form))
    }

    /// An expression in brackets or braces, where it may be a view pattern.
    pub(super) fn element(&mut self) -> Parsed<Expr> {
        let expression = self.expression()?;
        self.viewed(expression)
    }

    fn viewed(&mut self, view: Expr) -> Parsed<Expr> {
        if !self.eat(Kind::Arrow) {
            return Ok(view);
        }
        let result = self.nested(Self::element)?;
        let pattern = self.pattern_after(Provisional::ViewPattern, view.span, result)?;
        Ok(self.pattern_only(Provisional::ViewPattern, view.span, PatternForm::View(Box::new(view), pattern)))
    }

    fn parenthesised(&mut self) -> Parsed<ExprForm> {
        let open = self.advance();
        if let Some(arity) = self.tuple_constructor(open)? {
            return Ok(ExprForm::Con(Constructor::Tuple(arity)));
        }
        let form = if self.kind == Kind::Comma {
            self.tuple(None, open)?
        } else if self.kind == Kind::LeadingDot {
            self.projection()?
        } else if self.kind == Kind::Type {
            let first = self.element()?;
            self.first_component(first, open)?
        } else if self.at_operator() && self.kind != Kind::Minus {
            ExprForm::RightSection { operator: Box::new(self.operator()?), operand: Box::new(self.chain()?) }
        } else {
            match self.chain_or_section()? {
                (operand, Some(operator)) => {
                    ExprForm::LeftSection { operator: Box::new(operator), operand: Box::new(operand) }
                }
                (chain, None) => {
                    let annotated = self.annotated(chain)?;
                    let first = self.viewed(annotated)?;
                    self.first_component(first, open)?
                }
            }
        };
        self.close(Kind::CloseParenthesis, open)?;
        Ok(form)
    }

    /// What is in the parentheses at `open`, given how it starts.
    fn first_component(&mut self, first: Expr, open: Span) -> Parsed<ExprForm> {
        if self.kind == Kind::Comma {
            self.tuple(Some(first), open)
        } else {
            Ok(ExprForm::Parenthesised(Box::new(first)))
        }
    }

    fn tuple(&mut self, first: Option<Expr>, open: Span) -> Parsed<ExprForm> {
        let mut components = vec![first];
        while self.eat(Kind::Comma) {
            let is_missing = matches!(self.kind, Kind::Comma | Kind::CloseParenthesis);
            components.push(if is_missing { None } else { Some(self.element()?) });
        }
        let span = open.to(self.span());
        self.check_tuple_size(components.len(), span)?;
        if components.iter().any(Option::is_none) {
            self.require(Extension::TupleSections, span, Feature::TupleSection);
        }
        Ok(ExprForm::Tuple(components))
    }

    fn bracketed(&mut self) -> Parsed<ExprForm> {
        let open = self.advance();
        if self.eat(Kind::CloseBracket) {
            return Ok(ExprForm::Con(Constructor::Nil));
        }
        let mut elements = self.separated(Self::element)?;
        let form = if elements.len() <= 2 && self.eat(Kind::DotDot) {
            let to = if self.kind == Kind::CloseBracket { None } else { Some(Box::new(self.expression()?)) };
            let from = Box::new(elements.remove(0));
            ExprForm::Range { from, then: elements.pop().map(Box::new), to }
        } else if elements.len() == 1 && self.eat(Kind::Bar) {
            ExprForm::Comprehension(Box::new(elements.remove(0)), self.qualifiers()?)
        } else {
            ExprForm::List(elements)
        };
        self.close(Kind::CloseBracket, open)?;
        Ok(form)
    }
}
