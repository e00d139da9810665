//! The expressions that start with a backslash, or with a keyword other than `do`.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{Expected, Feature, Opener, Place, SyntaxFault};
use crate::rules::ResultSignature;
use crate::span::Span;
use crate::surface::{Body, Clause, Declaration, ExprForm, Guarded, Parameter, Pattern, PatternForm, Type};

impl Parser<'_> {
    pub(super) fn keyword_expression(&mut self) -> Parsed<ExprForm> {
        let keyword = self.kind;
        let start = self.advance();
        match keyword {
            Kind::Let => {
                let declarations = self.declarations(Place::Local)?;
                self.let_body(declarations, start)
            }
            Kind::If if matches!(self.token().kind, Kind::Bar | Kind::OpenBrace) => self.multi_way_if(start),
            Kind::If => self.conditional(start),
            Kind::Case => {
                let scrutinee = Box::new(self.expression()?);
                self.continuation(Kind::Of, start)?;
                Ok(ExprForm::Case(scrutinee, self.alternatives(start)?))
            }

            _ => self.lambda(start).map(ExprForm::Lambda),
        }
    }

    /// Consumes a later keyword of the expression whose first is at `start`.
    pub(super) fn continuation(&mut self, kind: Kind, start: Span) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.unfinished(Expected::Token(kind), Opener::Keyword(start)) }
    }

    pub(super) fn let_body(&mut self, declarations: Vec<Declaration>, start: Span) -> Parsed<ExprForm> {
        self.continuation(Kind::In, start)?;
        Ok(ExprForm::Let(declarations, Box::new(self.expression()?)))
    }

    fn conditional(&mut self, start: Span) -> Parsed<ExprForm> {
        let condition = Box::new(self.expression()?);
        let mut branch = |keyword| {
            if self.eat_separator_before(keyword) {
                self.require(Extension::DoAndIfThenElse, self.span(), Feature::BranchAsStatement(keyword));
            }
            self.continuation(keyword, start)?;
            self.expression().map(Box::new)
        };
        Ok(ExprForm::If(condition, branch(Kind::Then)?, branch(Kind::Else)?))
    }

    fn multi_way_if(&mut self, start: Span) -> Parsed<ExprForm> {
        self.require(Extension::MultiWayIf, start, Feature::MultiWayIf);
        let open = self.at_explicit_block().then(|| self.open_brace());
        if self.kind != Kind::Bar {
            return self.unexpected(Expected::Guard);
        }
        if open.is_none() {
            self.open_implicit(false);
        }
        let branches = self.guarded_branches(Kind::Arrow)?;
        match open {
            Some(open) => drop(self.close_brace(open)?),
            None => self.close_implicit(),
        }
        Ok(ExprForm::MultiIf(branches))
    }

    fn lambda(&mut self, start: Span) -> Parsed<Vec<Clause>> {
        if self.eat(Kind::Case) {
            self.require(Extension::LambdaCase, self.since(start), Feature::LambdaCase);
            return self.alternatives(start);
        }
        if self.has(Extension::LambdaCase) && self.eat_word("cases") {
            return self.lambda_cases(start);
        }
        let parameters = self.parameters()?;
        if parameters.is_empty() {
            return match self.kind {
                Kind::Arrow => self.stop(start.to(self.span()), SyntaxFault::EmptyLambda),
                _ => self.unexpected(Expected::Parameter),
            };
        }
        let result_signature = if self.eat(Kind::HasType) { Some(Box::new(self.atomic_type()?)) } else { None };
        self.continuation(Kind::Arrow, start)?;
        let branches = vec![Guarded { guards: Vec::new(), result: self.expression()? }];
        let body = Body { declarations: Vec::new(), branches };
        Ok(vec![Clause { span: self.since(start), name: None, parameters, infix: false, result_signature, body }])
    }

    fn lambda_cases(&mut self, start: Span) -> Parsed<Vec<Clause>> {
        let clauses = self.block_of(|parser| {
            let start = parser.span();
            let (parameters, body) = (parser.parameters()?, parser.body(Kind::Arrow)?);
            Ok(Clause { span: parser.since(start), name: None, parameters, infix: false, result_signature: None, body })
        })?;
        if clauses.is_empty() {
            return self.stop(self.since(start), SyntaxFault::EmptyCases);
        }
        Ok(clauses)
    }

    fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        let mut parameters = Vec::new();
        while let Some(argument) = self.argument()? {
            parameters.push(self.parameter_from(argument)?);
        }
        Ok(parameters)
    }

    fn alternatives(&mut self, start: Span) -> Parsed<Vec<Clause>> {
        let clauses = self.block_of(Self::alternative)?;
        if clauses.is_empty() {
            self.require(Extension::EmptyCase, self.since(start), Feature::EmptyCase);
        }
        Ok(clauses)
    }

    fn alternative(&mut self) -> Parsed<Clause> {
        if !self.at_operand() {
            return self.unexpected(Expected::Pattern);
        }
        let left = self.chain()?;
        let start = left.span;
        let mut pattern = self.pattern_from(left)?;
        let mut result_signature = None;
        if self.eat(Kind::HasType) {
            match self.type_before_guards() {
                Some(ty) => {
                    pattern = Pattern { span: self.since(start), form: PatternForm::Annotated(pattern.into(), ty) }
                }
                None => result_signature = Some(Box::new(self.atomic_type()?)),
            }
        }
        let body = self.body(Kind::Arrow)?;
        let parameters = vec![Parameter::Term(pattern)];
        Ok(Clause { span: self.since(start), name: None, parameters, infix: false, result_signature, body })
    }

    /// In the alternative `p :: t | g -> e`, GHC takes `t` as the type of the pattern. Without the
    /// guard it would read `t -> e` as a type and fail, so there `t` can only be a result signature.
    fn type_before_guards(&mut self) -> Option<Box<Type>> {
        if self.options.rules.result_signature == ResultSignature::All {
            return None;
        }
        let (index, reported, start) = (self.index, self.problems.len(), self.token().start);
        if let Ok(ty) = self.ty()
            && self.kind == Kind::Bar
        {
            return Some(Box::new(ty));
        }
        self.problems.truncate(reported);
        self.provisional.split_off(&start);
        self.seek(index);
        None
    }
}
