//! Types, kinds and contexts.

use super::name::Spelled;
use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{Expected, Feature, Gate, Hint, Provisional, SyntaxFault};
use crate::rules::TypeExtensions;
use crate::span::Span;
use crate::surface::{
    BinderStyle, Identifier, Literal, SpecialType, Type, TypeArgument, TypeBinder, TypeForm, TypeLiteral,
};

/// The constraints of what stands before `=>`.
fn constraints(mut context: Type) -> Vec<Type> {
    while let TypeForm::Parenthesised(inner) = context.form {
        context = *inner;
    }
    match context.form {
        TypeForm::Tuple(constraints) => constraints,
        _ => vec![context],
    }
}

impl Parser<'_> {
    /// `t` or `t :: k`
    pub(super) fn kinded_type(&mut self) -> Parsed<Type> {
        let ty = self.ty()?;
        Ok(match self.kind_annotation()? {
            Some(kind) => Type { span: self.since(ty.span), form: TypeForm::Annotated(Box::new(ty), Box::new(kind)) },
            None => ty,
        })
    }

    pub(super) fn kind_annotation(&mut self) -> Parsed<Option<Type>> {
        if !self.eat(Kind::HasType) {
            return Ok(None);
        }
        let kind = self.ty()?;
        self.require(Extension::KindSignatures, kind.span, Feature::KindSignature);
        Ok(Some(kind))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let start = self.span();
        let form = if self.at_forall() {
            self.require(Extension::ExplicitForAll, start, Feature::Forall);
            self.nested(Self::forall_type)?
        } else if self.kind == Kind::ImplicitParameter {
            self.nested(Self::implicit_constraint)?
        } else {
            let left = self.operator_type()?;
            if self.eat(Kind::Arrow) {
                TypeForm::Function(Box::new(left), Box::new(self.nested(Self::ty)?))
            } else if self.eat(Kind::FatArrow) {
                TypeForm::Qualified { context: constraints(left), body: Box::new(self.nested(Self::ty)?) }
            } else if self.kind == Kind::OpenBrace {
                return self.misplaced_record();
            } else {
                return Ok(left);
            }
        };
        Ok(Type { span: self.since(start), form })
    }

    pub(super) fn at_forall(&self) -> bool {
        self.kind == Kind::Forall
    }

    fn forall_type(&mut self) -> Parsed<TypeForm> {
        let binders = self.forall_binders()?;
        let visible = self.eat(Kind::Arrow);
        if !visible {
            self.forall_dot()?;
        } else if let Some(binder) = binders.iter().find(|binder| binder.style == BinderStyle::Inferred) {
            self.report(binder.span, SyntaxFault::BracesInVisibleForall);
        }
        Ok(TypeForm::Forall { binders, visible, body: Box::new(self.ty()?) })
    }

    /// `forall a b.`, if it is there.
    pub(super) fn optional_forall(&mut self) -> Parsed<Option<Vec<TypeBinder>>> {
        if !self.at_forall() {
            return Ok(None);
        }
        let binders = self.forall_binders()?;
        if self.kind == Kind::Arrow {
            return self.stop(self.span(), SyntaxFault::MisplacedVisibleForall);
        }
        self.forall_dot()?;
        Ok(Some(binders))
    }

    fn forall_dot(&mut self) -> Parsed<()> {
        if self.spelling() == "." && self.eat(Kind::Operator) {
            return Ok(());
        }
        self.unexpected(Expected::TypeVariableOrDot)
    }

    fn forall_binders(&mut self) -> Parsed<Vec<TypeBinder>> {
        self.advance();
        let mut binders = Vec::new();
        while matches!(self.kind, Kind::Variable | Kind::OpenParenthesis | Kind::OpenBrace) {
            binders.push(self.type_binder()?);
        }
        Ok(binders)
    }

    /// `a`, `(a :: k)`, `{a}` or `{a :: k}`
    pub(super) fn type_binder(&mut self) -> Parsed<TypeBinder> {
        let (opening, start) = (self.kind, self.span());
        let mut style = BinderStyle::Plain;
        if opening == Kind::OpenBrace {
            self.open_brace();
            style = BinderStyle::Inferred;
        } else if !self.eat(Kind::OpenParenthesis) {
            return Ok(TypeBinder { name: self.type_variable()?, span: start, kind: None, style });
        }
        let (name, kind) = (self.type_variable()?, self.kind_annotation()?);
        let span = match opening {
            Kind::OpenBrace => self.close_brace(start)?,
            _ if kind.is_none() => return self.unexpected(Expected::KindAnnotation),
            _ => self.close(Kind::CloseParenthesis, start)?,
        };
        Ok(TypeBinder { name, span, kind, style })
    }

    pub(super) fn type_variable(&mut self) -> Parsed<Identifier> {
        match self.kind {
            Kind::Variable if matches!(self.spelling(), "family" | "role") => {
                self.unexpected_with(Expected::TypeVariable, Hint::KeywordAsTypeVariable)
            }
            Kind::Variable => Ok(self.identifier()),
            _ => self.unexpected(Expected::TypeVariable),
        }
    }

    /// `context =>`, if it is there.
    pub(super) fn optional_context(&mut self) -> Parsed<Option<Vec<Type>>> {
        if !self.context_follows() {
            return Ok(None);
        }
        let context = self.operator_type()?;
        self.expect(Kind::FatArrow)?;
        Ok(Some(constraints(context)))
    }

    /// Whether `=>` comes next after the types that start here.
    fn context_follows(&self) -> bool {
        use Kind::*;
        let column = self.innermost_block().column;
        let mut depth = 0_usize;
        for token in self.tokens[self.index..].iter().take_while(|token| !token.starts_line || token.column > column) {
            match token.kind {
                OpenParenthesis | OpenBracket | OpenUnboxed => depth += 1,
                CloseParenthesis | CloseBracket | CloseUnboxed if depth > 0 => depth -= 1,
                FatArrow if depth == 0 => return true,
                Arrow | HasType | OpenBrace | CloseBrace | CloseParenthesis | CloseBracket if depth == 0 => break,
                Bar | CloseUnboxed if depth == 0 => break,
                Equals | Where | Deriving | Semicolon => break,
                _ => {}
            }
        }
        false
    }

    fn at_star(&self) -> bool {
        self.kind == Kind::Operator && self.is_star(self.spelling())
    }

    fn is_star(&self, text: &str) -> bool {
        (text == "*" || (text == "★" && self.has(Extension::UnicodeSyntax))) && self.has(Extension::StarIsType)
    }

    fn at_type_operator(&self) -> bool {
        match self.kind {
            Kind::Tick => super::name::is_symbolic(self.peek(1)) || self.peek(1) == Kind::Backquote,
            _ => self.at_operator() && !self.at_star(),
        }
    }

    /// A type without arrows or `forall` outside brackets.
    pub(super) fn operator_type(&mut self) -> Parsed<Type> {
        let first = self.applied_type()?;
        let mut rest = Vec::new();
        while self.at_type_operator() {
            rest.push((self.type_operator()?, self.applied_type()?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Type { span: self.since(first.span), form: TypeForm::Operators(Box::new(first), rest) })
    }

    fn type_operator(&mut self) -> Parsed<Type> {
        let start = self.span();
        let is_promoted = self.eat(Kind::Tick);
        let is_backquoted = self.kind == Kind::Backquote;
        let Spelled { path, is_constructor } = self.infix_name()?;
        let span = self.since(start);
        match self.text_at(span) {
            "~" => {}
            "%" if self.text[..span.start as usize].ends_with(char::is_whitespace) && self.span().start == span.end => {
                return self.stop(span, Gate::ExtensionOff(Extension::LinearTypes, Feature::Multiplicity));
            }
            symbol @ ("∷" | "⇒" | "→") if !self.has(Extension::UnicodeSyntax) => {
                let symbol = Feature::UnicodeSymbol(symbol.chars().next().unwrap_or_default());
                return self.stop(span, Gate::ExtensionOff(Extension::UnicodeSyntax, symbol));
            }
            _ if self.has(Extension::TypeOperators) => {}
            _ => self.propose(Provisional::TypeOperator, span),
        }
        let form = match path.qualifier {
            _ if is_promoted => TypeForm::Promoted(path),
            None if is_backquoted && !is_constructor => TypeForm::Var(path.identifier()),
            _ => TypeForm::Con(path),
        };
        Ok(Type { span, form })
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        use Kind::*;
        match self.kind {
            Variable | QualifiedVariable => true,
            Pragma => self.at_unpack_pragma(),
            Constructor | QualifiedConstructor | Underscore | OpenParenthesis | OpenBracket | Bang | Tilde => true,
            Number | String | Character | OpenUnboxed => true,
            Tick => !self.at_type_operator(),
            _ => self.at_star(),
        }
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        if self.at_unpack_pragma() {
            return self.nested(|parser| parser.unpacked(Self::applied_type));
        }
        let head = self.atomic_type()?;
        let mut arguments = Vec::new();
        loop {
            if self.kind == Kind::TypeAt {
                arguments.push(TypeArgument::Kind(self.type_argument()?));
            } else if self.at_atomic_type() {
                arguments.push(TypeArgument::Type(self.atomic_type()?));
            } else if arguments.is_empty() {
                return Ok(head);
            } else {
                return Ok(Type { span: self.since(head.span), form: TypeForm::Apply(Box::new(head), arguments) });
            }
        }
    }

    /// `@t`
    pub(super) fn type_argument(&mut self) -> Parsed<Type> {
        self.advance();
        let ty = self.atomic_type()?;
        if !self.has(Extension::TypeApplications) {
            self.propose(Provisional::TypeArgument, ty.span);
        }
        Ok(ty)
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let form = match self.kind {
            _ if self.at_forall() => return self.unexpected_with(Expected::Type, Hint::BareForall),
            Kind::Variable => TypeForm::Var(self.type_variable()?),
            Kind::QualifiedVariable => return self.term_in_type(start),
            Kind::OpenBrace => return self.misplaced_record(),
            Kind::Pragma if self.at_unpack_pragma() => return self.nested(|parser| parser.unpacked(Self::atomic_type)),
            Kind::OpenUnboxed => self.nested(Self::unboxed_type)?,
            Kind::Constructor | Kind::QualifiedConstructor => TypeForm::Con(self.spelled().path),
            Kind::OpenParenthesis => self.nested(Self::parenthesised_type)?,
            Kind::OpenBracket => {
                let mut elements = self.nested(Self::bracketed_types)?;
                match elements.len() {
                    0 => TypeForm::Special(SpecialType::List),
                    1 => TypeForm::List(Box::new(elements.remove(0))),
                    _ => {
                        self.require(Extension::DataKinds, self.since(start), Feature::ListOfTypes);
                        TypeForm::PromotedList(elements)
                    }
                }
            }
            Kind::Tick => self.nested(Self::promoted_type)?,
            Kind::Bang | Kind::Tilde => self.nested(Self::marked_type)?,
            Kind::Number | Kind::String | Kind::Character => TypeForm::Literal(self.type_literal()?),
            Kind::Underscore => {
                self.advance();
                TypeForm::Wildcard
            }
            Kind::Operator if self.at_star() => {
                self.advance();
                TypeForm::Special(SpecialType::Star)
            }
            Kind::Operator if self.spelling() == "*" => {
                return self.stop(start, Gate::ExtensionOff(Extension::StarIsType, Feature::StarAsKind));
            }
            _ => return self.unexpected(Expected::Type),
        };
        Ok(Type { span: self.since(start), form })
    }

    fn type_literal(&mut self) -> Parsed<TypeLiteral> {
        let span = self.advance();
        let literal = match self.literal_at(span)? {
            Literal::Integer(value) => match value.try_into() {
                Ok(natural) => TypeLiteral::Natural(natural),
                Err(_) => return self.stop(span, SyntaxFault::NegativeTypeLiteral),
            },
            Literal::Fraction { .. } => return self.stop(span, SyntaxFault::FractionInType),
            Literal::Char(code) => TypeLiteral::Char(code),
            Literal::String(codes) => TypeLiteral::Symbol(codes),
        };
        if self.permit(TypeExtensions::Of2018, span, Feature::LiteralInType) {
            self.require(Extension::DataKinds, span, Feature::LiteralInType);
        }
        Ok(literal)
    }

    fn term_in_type<T>(&mut self, span: Span) -> Parsed<T> {
        self.stop(span, SyntaxFault::TermInType { name: self.span() })
    }

    fn misplaced_record<T>(&mut self) -> Parsed<T> {
        self.stop(self.span(), SyntaxFault::RecordInType)
    }

    fn at_unpack_pragma(&self) -> bool {
        self.kind == Kind::Pragma && self.spelling().to_ascii_uppercase().ends_with("UNPACK")
    }

    /// `{-# UNPACK #-} t`, which has no effect.
    fn unpacked(&mut self, read: fn(&mut Self) -> Parsed<Type>) -> Parsed<Type> {
        let open = self.advance();
        self.close(Kind::ClosePragma, open)?;
        let ty = read(self)?;
        self.propose(Provisional::UnpackedField, self.since(open));
        Ok(ty)
    }

    /// `!t` or `~t`
    fn marked_type(&mut self) -> Parsed<TypeForm> {
        let mark = if self.kind == Kind::Bang { Provisional::StrictField } else { Provisional::LazyField };
        let start = self.advance();
        let inner = self.atomic_type()?;
        self.propose(mark, self.since(start));
        Ok(TypeForm::Strict(Box::new(inner)))
    }

    fn bracketed_types(&mut self) -> Parsed<Vec<Type>> {
        let open = self.advance();
        self.separated_until(Kind::CloseBracket, open, Self::kinded_type)
    }

    fn parenthesised_type(&mut self) -> Parsed<TypeForm> {
        if self.at_parenthesised_operator() && !self.is_star(self.text_at(self.span_of(self.tokens[self.index + 1]))) {
            return Ok(TypeForm::Con(self.prefix_name(Expected::Operator)?.path));
        }
        let open = self.advance();
        if self.eat(Kind::Arrow) {
            self.close(Kind::CloseParenthesis, open)?;
            return Ok(TypeForm::Special(SpecialType::Arrow));
        }
        Ok(match self.tuple_constructor(open)? {
            Some(0) => TypeForm::Tuple(Vec::new()),
            Some(arity) => TypeForm::Special(SpecialType::Tuple(arity)),
            None => match self.type_components(open)? {
                mut one if one.len() == 1 => TypeForm::Parenthesised(Box::new(one.remove(0))),
                components => TypeForm::Tuple(components),
            },
        })
    }

    fn type_components(&mut self, open: Span) -> Parsed<Vec<Type>> {
        let components = self.separated_until(Kind::CloseParenthesis, open, Self::kinded_type)?;
        self.check_tuple_size(components.len(), self.since(open))?;
        Ok(components)
    }

    /// What follows a tick.
    fn promoted_type(&mut self) -> Parsed<TypeForm> {
        let tick = self.advance();
        if matches!(self.kind, Kind::Variable | Kind::QualifiedVariable) {
            return self.term_in_type(tick.to(self.span()));
        }
        if self.kind == Kind::OpenBracket {
            return self.bracketed_types().map(TypeForm::PromotedList);
        }
        if self.kind != Kind::OpenParenthesis || self.at_parenthesised_operator() {
            return self.constructor_path(Expected::PromotedConstructor).map(TypeForm::Promoted);
        }
        let open = self.advance();
        if let Some(arity) = self.tuple_constructor(open)? {
            return Ok(TypeForm::Special(SpecialType::PromotedTuple(arity)));
        }
        let first = self.kinded_type()?;
        self.expect_as(Kind::Comma, Expected::PromotedComma)?;
        let mut components = self.separated(Self::kinded_type)?;
        components.insert(0, first);
        let span = self.close(Kind::CloseParenthesis, open)?;
        self.check_tuple_size(components.len(), span)?;
        Ok(TypeForm::PromotedTuple(components))
    }
}
