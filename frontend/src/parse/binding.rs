//! Lists of declarations, and the declarations of values.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::names::{Associativity, Fixity, Namespace};
use crate::problem::{DeclarationFault, Expected, Feature, Hint, Misplaced, Place};
use crate::span::Span;
use crate::surface::{
    Argument, Body, Clause, Declaration, DeclarationForm, Expr, ExprForm, Guarded, Identifier, Link, Literal,
    Parameter, Pattern, PatternForm, Type,
};

/// Joins adjacent equations of one function.
#[derive(Default)]
pub struct Declarations(Vec<Declaration>);

impl Declarations {
    fn push(&mut self, span: Span, mut form: DeclarationForm) {
        if let DeclarationForm::Function(name, clauses) = &mut form
            && let Some(last) = self.0.last_mut()
            && let DeclarationForm::Function(last_name, last_clauses) = &mut last.form
            && last_name.text == name.text
            && !last_clauses[0].parameters.is_empty()
        {
            last_clauses.append(clauses);
            last.span = last.span.to(span);
        } else {
            self.0.push(Declaration { span, form });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn finish(self) -> Vec<Declaration> {
        self.0
    }
}

/// The left side of an equation.
struct FunctionHead {
    name: Identifier,
    parameters: Vec<Parameter>,
    infix: bool,
}

fn is_variable_operator(link: &Link) -> bool {
    matches!(link, Link::Operator(Expr { form: ExprForm::Var(_), .. }))
}

fn defines_function(mut left: &Expr) -> bool {
    let mut is_applied = false;
    loop {
        match &left.form {
            ExprForm::Var(_) => return true,
            ExprForm::Operators(links) => return links.iter().any(is_variable_operator),
            ExprForm::Apply(function, _) => (left, is_applied) = (function, true),
            ExprForm::Parenthesised(inner) if is_applied => left = inner,
            _ => return false,
        }
    }
}

impl Parser<'_> {
    pub(super) fn declarations(&mut self, place: Place) -> Parsed<Vec<Declaration>> {
        let mut declarations = Declarations::default();
        self.block(|parser| parser.declaration(place, &mut declarations))?;
        let declarations = declarations.finish();
        self.check_unmixed(&declarations)?;
        Ok(declarations)
    }

    pub(super) fn where_declarations(&mut self, place: Place) -> Parsed<Vec<Declaration>> {
        if self.eat(Kind::Where) { self.nested(|parser| parser.declarations(place)) } else { Ok(Vec::new()) }
    }

    pub(super) fn declaration(&mut self, place: Place, declarations: &mut Declarations) -> Parsed<()> {
        let start = self.span();
        let form = match (self.kind, place) {
            (Kind::Pragma, _) => DeclarationForm::Pragma(self.declaration_pragma(place)?),
            (Kind::Infix, Place::TopLevel | Place::Local | Place::Class) => self.fixity_declaration()?,
            (Kind::Type, Place::TopLevel) => self.type_declaration()?,
            (Kind::Data | Kind::Newtype, Place::TopLevel) => self.data_declaration()?,
            (Kind::Class, Place::TopLevel) => self.class_declaration()?,
            (Kind::Instance, Place::TopLevel) => self.instance_declaration()?,
            (Kind::Deriving, Place::TopLevel) => self.standalone_deriving()?,
            (Kind::Default, Place::TopLevel) => self.default_declaration()?,
            (Kind::Foreign, Place::TopLevel) => self.foreign_declaration()?,
            (Kind::Pattern, Place::TopLevel) => self.pattern_synonym()?,
            (Kind::Default, Place::Class) => self.default_signature()?,
            (Kind::Type | Kind::Data, Place::Class) => self.associated_family()?,
            (Kind::Type | Kind::Data | Kind::Newtype, Place::Instance) => self.associated_instance()?,
            (Kind::Infix | Kind::Type | Kind::Data | Kind::Newtype | Kind::Class, _)
            | (Kind::Instance | Kind::Default | Kind::Foreign | Kind::Pattern, _) => {
                return self.misplaced(start, Misplaced::Keyword(start), place);
            }
            (Kind::ImplicitParameter, Place::Local) => self.implicit_binding()?,
            (Kind::ImplicitParameter, _) => return self.misplaced(start, Misplaced::ImplicitBinding, place),
            _ => self.value_declaration(place)?,
        };
        declarations.push(self.since(start), form);
        Ok(())
    }

    fn misplaced<T>(&mut self, span: Span, what: Misplaced, place: Place) -> Parsed<T> {
        self.stop(span, DeclarationFault::Misplaced(what, place))
    }

    fn fixity_declaration(&mut self) -> Parsed<DeclarationForm> {
        let associativity = match self.spelling() {
            "infixl" => Associativity::Left,
            "infixr" => Associativity::Right,
            _ => Associativity::None,
        };
        self.advance();
        let mut precedence = 9;
        if self.kind == Kind::Number {
            let span = self.advance();
            match self.literal_at(span)? {
                Literal::Integer(value) if value >= 0.into() && value <= 9.into() => {
                    precedence = u8::try_from(value).unwrap_or(precedence);
                }
                _ => self.report(span, DeclarationFault::InvalidPrecedence),
            }
        }
        let namespace = match self.kind {
            Kind::Type => Some(Namespace::Type),
            Kind::Data => Some(Namespace::Value),
            _ => None,
        };
        if namespace.is_some() {
            let keyword = self.advance();
            self.require(Extension::ExplicitNamespaces, keyword, Feature::NamespaceInFixity);
        }
        let names = self.separated(|parser| {
            if parser.kind == Kind::Arrow {
                return parser.stop(parser.span(), DeclarationFault::FixityOfArrow);
            }
            let operator = parser.infix_name()?;
            Ok(parser.binder(operator.path))
        })?;
        Ok(DeclarationForm::Fixity(Fixity { associativity, precedence }, namespace, names))
    }

    /// A signature, an equation or a pattern binding.
    fn value_declaration(&mut self, place: Place) -> Parsed<DeclarationForm> {
        if !self.at_operand() {
            return self.unexpected(Expected::Declaration);
        }
        let left = self.chain()?;
        let mut others = Vec::new();
        while matches!(left.form, ExprForm::Var(_)) && self.eat(Kind::Comma) {
            others.push(self.variable_binder(Expected::Variable)?);
        }
        let annotation = if self.eat(Kind::HasType) { Some(self.ty()?) } else { None };
        let is_definition = others.is_empty() && matches!(self.kind, Kind::Equals | Kind::Bar);
        match annotation {
            _ if is_definition => self.definition(left, annotation, place),
            Some(ty) => self.signature(left, others, ty, place),
            None if !others.is_empty() => self.unexpected(Expected::Token(Kind::HasType)),
            None if matches!(self.kind, Kind::NextItem | Kind::EndOfBlock | Kind::Semicolon | Kind::End) => {
                self.stop(left.span, DeclarationFault::BareExpression(place))
            }
            None => self.unexpected(Expected::Token(Kind::Equals)),
        }
    }

    fn signature(
        &mut self,
        first: Expr,
        mut names: Vec<Identifier>,
        ty: Type,
        place: Place,
    ) -> Parsed<DeclarationForm> {
        let ExprForm::Var(path) = first.form else {
            return self.stop(first.span, DeclarationFault::SignatureOfNoVariable);
        };
        if place == Place::Instance {
            self.require(Extension::InstanceSigs, self.since(first.span), Feature::InstanceSignature);
        }
        names.insert(0, self.binder(path));
        Ok(DeclarationForm::Signature(names, ty))
    }

    fn definition(&mut self, left: Expr, annotation: Option<Type>, place: Place) -> Parsed<DeclarationForm> {
        let start = left.span;
        let annotation = annotation.map(Box::new);
        let is_annotated_variable = annotation.is_some() && matches!(left.form, ExprForm::Var(_));
        if defines_function(&left) && !is_annotated_variable {
            let FunctionHead { name, parameters, infix } = self.function_head(left)?;
            let body = self.body(Kind::Equals)?;
            let clause = Clause {
                span: self.since(start),
                name: Some(name.span),
                parameters,
                infix,
                result_signature: annotation,
                body,
            };
            return Ok(DeclarationForm::Function(name, vec![clause]));
        }
        let mut pattern = self.pattern_from(left)?;
        if let Some(ty) = annotation {
            pattern = Pattern { span: self.since(start), form: PatternForm::Annotated(Box::new(pattern), ty) };
        }
        match place {
            Place::Class | Place::Instance => self.misplaced(pattern.span, Misplaced::PatternBinding, place),
            Place::TopLevel if is_strict(&pattern) => self.misplaced(pattern.span, Misplaced::StrictBinding, place),
            _ => Ok(DeclarationForm::Pattern(pattern, self.body(Kind::Equals)?)),
        }
    }

    fn function_head(&mut self, mut left: Expr) -> Parsed<FunctionHead> {
        let mut argument_lists = Vec::new();
        let mut head = loop {
            match left.form {
                ExprForm::Apply(function, arguments) => {
                    argument_lists.push(arguments);
                    left = *function;
                }
                ExprForm::Parenthesised(inner) => left = *inner,
                ExprForm::Var(path) => {
                    break FunctionHead { name: self.binder(path), parameters: Vec::new(), infix: false };
                }
                ExprForm::Operators(mut links) => {
                    let right =
                        links.split_off(links.iter().rposition(is_variable_operator).map_or(0, |index| index + 1));
                    let Some(Link::Operator(Expr { form: ExprForm::Var(path), .. })) = links.pop() else {
                        return self.not_a_pattern(left.span);
                    };
                    let operands = [self.pattern_from_links(links)?, self.pattern_from_links(right)?];
                    let parameters = operands.map(Parameter::Term).into();
                    break FunctionHead { name: self.binder(path), parameters, infix: true };
                }
                _ => return self.not_a_pattern(left.span),
            }
        };
        for argument in argument_lists.into_iter().rev().flatten() {
            head.parameters.push(self.parameter_from(argument)?);
        }
        Ok(head)
    }

    pub(super) fn parameter_from(&mut self, argument: Argument) -> Parsed<Parameter> {
        match argument {
            Argument::Term(expression) => self.pattern_from(expression).map(Parameter::Term),
            Argument::Type(ty) => {
                self.confirm(ty.span);
                Ok(Parameter::Type(ty))
            }
        }
    }

    /// A right-hand side, whose results follow `sign`: `=` or `->`.
    pub(super) fn body(&mut self, sign: Kind) -> Parsed<Body> {
        let branches = if self.kind == Kind::Bar {
            self.guarded_branches(sign)?
        } else {
            vec![Guarded { guards: Vec::new(), result: self.result(sign)? }]
        };
        Ok(Body { branches, declarations: self.where_declarations(Place::Local)? })
    }

    pub(super) fn guarded_branches(&mut self, sign: Kind) -> Parsed<Vec<Guarded>> {
        let mut branches = Vec::new();
        while self.eat(Kind::Bar) {
            branches.push(Guarded { guards: self.separated(Self::statement)?, result: self.result(sign)? });
        }
        Ok(branches)
    }

    fn result(&mut self, sign: Kind) -> Parsed<Expr> {
        match (sign, self.kind) {
            _ if self.eat(sign) => self.expression(),
            (Kind::Arrow, Kind::Equals) => self.unexpected_with(Expected::Token(sign), Hint::EqualsInAlternative),
            _ => self.unexpected(Expected::Token(sign)),
        }
    }
}

fn is_strict(mut pattern: &Pattern) -> bool {
    while let PatternForm::Parenthesised(inner) = &pattern.form {
        pattern = inner;
    }
    matches!(pattern.form, PatternForm::Bang(_))
}
