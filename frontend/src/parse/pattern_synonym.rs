//! Pattern synonyms and their signatures.

use super::{Parsed, Parser};
use crate::lexer::Kind;
use crate::problem::{DeclarationFault, Expected};
use crate::surface::{
    Clause, Constructor, ConstructorStyle, DeclarationForm, Direction, Expr, ExprForm, Identifier, Link, Parameter,
    Path, PatternSynonym,
};

impl Parser<'_> {
    pub(super) fn pattern_synonym(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        if self.kind == Kind::Variable {
            let left = self.identifier();
            let operator = self.infix_name()?;
            if !operator.is_constructor {
                return self.stop(operator.path.span, DeclarationFault::InvalidSynonymName);
            }
            let (name, right) = (self.binder(operator.path), self.variable_binder(Expected::Variable)?);
            return self.synonym_definition(name, vec![left, right], ConstructorStyle::Infix);
        }
        let names = self.separated(|parser| parser.constructor_binder(Expected::SynonymName))?;
        if names.len() > 1 || self.kind == Kind::HasType {
            self.expect(Kind::HasType)?;
            return Ok(DeclarationForm::SynonymSignature(names, self.ty()?));
        }
        if self.kind == Kind::OpenBrace {
            let open = self.open_brace();
            let fields = self.separated(|parser| parser.variable_binder(Expected::FieldName))?;
            self.close_brace(open)?;
            return self.synonym_definition(names[0], fields, ConstructorStyle::Record);
        }
        let mut parameters = Vec::new();
        while self.kind == Kind::Variable {
            parameters.push(self.identifier());
        }
        self.synonym_definition(names[0], parameters, ConstructorStyle::Prefix)
    }

    fn synonym_definition(
        &mut self,
        name: Identifier,
        parameters: Vec<Identifier>,
        style: ConstructorStyle,
    ) -> Parsed<DeclarationForm> {
        let is_implicit = self.eat(Kind::Equals);
        if !is_implicit {
            self.expect_as(Kind::LeftArrow, Expected::SynonymParameterOrSign)?;
        }
        let right = self.expression()?;
        let pattern = self.pattern_from(right)?;
        let direction = match self.kind {
            _ if is_implicit => Direction::Implicit,
            Kind::Where => {
                let keyword = self.advance();
                let clauses = self.block_of(|parser| parser.builder_clause(name))?;
                if clauses.is_empty() {
                    return self.stop(keyword, DeclarationFault::EmptyBuilder);
                }
                Direction::Explicit(clauses)
            }
            _ => Direction::MatchOnly,
        };
        Ok(DeclarationForm::PatternSynonym(Box::new(PatternSynonym { name, parameters, style, pattern, direction })))
    }

    fn builder_clause(&mut self, name: Identifier) -> Parsed<Clause> {
        let left = self.chain()?;
        let is_synonym = |expression: &Expr| matches!(expression.form, ExprForm::Con(Constructor::Named(Path { qualifier: None, text, .. })) if text == name.text);
        let is_synonym_link = |link: &Link| matches!(link, Link::Operator(operator) if is_synonym(operator));
        let (start, infix) = (left.span, matches!(left.form, ExprForm::Operators(_)));
        let place = match &left.form {
            ExprForm::Apply(head, _) => Some(head.span),
            ExprForm::Operators(links) => links.iter().rev().find_map(|link| match link {
                Link::Operator(operator) if is_synonym(operator) => Some(operator.span),
                _ => None,
            }),
            _ => Some(left.span),
        };
        let parameters = match left.form {
            _ if self.kind == Kind::HasType => None,
            ExprForm::Con(_) if is_synonym(&left) => Some(Vec::new()),
            ExprForm::Apply(head, arguments) if is_synonym(&head) => {
                Some(arguments.into_iter().map(|argument| self.parameter_from(argument)).collect::<Parsed<_>>()?)
            }
            ExprForm::Operators(mut links) => match links.iter().rposition(is_synonym_link) {
                Some(index) => {
                    let right = links.split_off(index + 1);
                    links.pop();
                    Some([self.pattern_from_links(links)?, self.pattern_from_links(right)?].map(Parameter::Term).into())
                }
                None => None,
            },
            _ => None,
        };
        let Some(parameters) = parameters else {
            return self.stop(start, DeclarationFault::StrangerInBuilder(name));
        };
        let body = self.body(Kind::Equals)?;
        Ok(Clause { span: self.since(start), name: place, parameters, infix, result_signature: None, body })
    }
}
