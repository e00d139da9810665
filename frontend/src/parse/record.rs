//! The braces and dots that build, update and select from records.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{Expected, Feature, SyntaxFault};
use crate::span::Span;
use crate::surface::{Expr, ExprForm, Field, Fields, Identifier};

/// A field, and the labels after its own in `f.g.h = e`.
type Nested = (Field<Expr>, Vec<Identifier>);

impl Parser<'_> {
    /// `atom` with each `{ f = e }` and `.f` that follows it.
    pub(super) fn record_suffixes(&mut self, mut atom: Expr) -> Parsed<Expr> {
        let (start, depth) = (atom.span, self.depth);
        while matches!(self.kind, Kind::OpenBrace | Kind::SelectingDot) {
            self.deepen()?;
            let form = match self.kind {
                Kind::OpenBrace => skolem_stack::deeper(|| self.record(atom))?,
                _ => ExprForm::Select(Box::new(atom), self.dotted_label()?),
            };
            atom = Expr { span: self.since(start), form };
        }
        self.depth = depth;
        Ok(atom)
    }

    /// What is in the parentheses of `(.f.g)`.
    pub(super) fn projection(&mut self) -> Parsed<ExprForm> {
        let first = self.dotted_label()?;
        Ok(ExprForm::Projection([first].into_iter().chain(self.further_labels()?).collect()))
    }

    fn dotted_label(&mut self) -> Parsed<Identifier> {
        self.advance();
        if self.kind != Kind::Variable {
            return self.unexpected(Expected::FieldName);
        }
        Ok(self.spelled().path.identifier())
    }

    fn further_labels(&mut self) -> Parsed<Vec<Identifier>> {
        let (mut labels, depth) = (Vec::new(), self.depth);
        while self.kind == Kind::SelectingDot {
            self.deepen()?;
            labels.push(self.dotted_label()?);
        }
        self.depth = depth;
        Ok(labels)
    }

    /// The braces after `subject`, which build a record or update one.
    fn record(&mut self, subject: Expr) -> Parsed<ExprForm> {
        let open = self.span();
        let (mut fields, mut wildcard) = (Vec::new(), None);
        self.braced(|parser| {
            if let Some(wildcard) = wildcard {
                return parser.stop(wildcard, SyntaxFault::FieldAfterWildcard);
            }
            if parser.kind == Kind::DotDot {
                parser.require(Extension::RecordWildCards, parser.span(), Feature::RecordWildcard);
                wildcard = Some(parser.advance());
            } else {
                fields.push(parser.field()?);
            }
            Ok(())
        })?;
        let braces = self.since(open);
        self.require(Extension::TraditionalRecordSyntax, braces, Feature::RecordSyntax);
        let nested = fields.iter().find_map(|(field, rest)| Some(field.name.span.to(rest.last()?.span)));
        let plain = |fields: Vec<Nested>| fields.into_iter().map(|(field, _)| field).collect();
        match (&subject.form, wildcard, nested) {
            (ExprForm::Con(_), _, Some(path)) => self.stop(path, SyntaxFault::NestedFieldOfConstructor),
            (&ExprForm::Con(constructor), ..) => {
                Ok(ExprForm::Record(constructor, Fields { named: plain(fields), wildcard }))
            }
            (_, Some(wildcard), _) => self.stop(wildcard, SyntaxFault::WildcardInUpdate),
            _ if fields.is_empty() => self.stop(braces, SyntaxFault::EmptyUpdate),
            _ if self.has(Extension::OverloadedRecordUpdate) => self.overloaded_update(subject, fields, braces),
            (_, _, Some(path)) => {
                self.require(Extension::OverloadedRecordUpdate, path, Feature::NestedUpdate);
                Ok(ExprForm::Error)
            }
            _ => Ok(ExprForm::Update(Box::new(subject), plain(fields))),
        }
    }

    fn overloaded_update(&mut self, subject: Expr, fields: Vec<Nested>, braces: Span) -> Parsed<ExprForm> {
        if let Some((field, _)) = fields.iter().find(|(field, _)| field.name.qualifier.is_some()) {
            return self.stop(field.name.span, SyntaxFault::QualifiedOverloadedField);
        }
        // Each field wraps the record in one more call.
        let depth = self.depth;
        fields.iter().try_for_each(|_| self.deepen())?;
        self.depth = depth;
        if !self.has(Extension::RebindableSyntax) {
            self.require(Extension::RebindableSyntax, braces, Feature::OverloadedUpdate);
            return Ok(ExprForm::Error);
        }
        let path = |(field, rest): Nested| ([field.name.identifier()].into_iter().chain(rest).collect(), field.value);
        Ok(ExprForm::OverloadedUpdate(Box::new(subject), fields.into_iter().map(path).collect()))
    }

    fn field(&mut self) -> Parsed<Nested> {
        let name = self.variable_path(Expected::FieldName)?;
        let rest = self.further_labels()?;
        if self.eat(Kind::Equals) {
            return Ok((Field { name, value: Some(self.element()?) }, rest));
        }
        if !matches!(self.kind, Kind::Comma | Kind::CloseBrace) {
            return self.unexpected(Expected::Token(Kind::Equals));
        }
        self.require(Extension::NamedFieldPuns, name.span, Feature::FieldPun);
        Ok((Field { name, value: None }, rest))
    }
}
