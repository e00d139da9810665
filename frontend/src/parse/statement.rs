//! `do` blocks, guards and the qualifiers of comprehensions.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::{Kind, split_qualified};
use crate::problem::{Expected, Feature, Hint, Place, SyntaxFault};

use crate::surface::{DoKeyword, Expr, ExprForm, Statement, Transform};

impl Parser<'_> {
    pub(super) fn do_block(&mut self) -> Parsed<ExprForm> {
        let keyword = self.do_keyword();
        let mut last_span = self.advance();
        let mut statements = self.block_of(|parser| {
            let start = parser.span();
            let statement = parser.do_statement()?;
            last_span = parser.since(start);
            Ok(statement)
        })?;
        let fault = match statements.pop() {
            Some(Statement::Expr(last)) => return Ok(ExprForm::Do(keyword, statements, Box::new(last))),
            Some(binding) => {
                statements.push(binding);
                SyntaxFault::DoEndsInBinding
            }
            None => SyntaxFault::EmptyDo,
        };
        self.report(last_span, fault);
        Ok(ExprForm::Do(keyword, statements, Box::new(Expr { span: last_span, form: ExprForm::Error })))
    }

    /// The offset of the first token on the current token's line.
    fn start_of_line(&self) -> u32 {
        self.tokens[..=self.index].iter().rfind(|token| token.starts_line).map_or(0, |token| token.start)
    }

    /// A statement, a guard or a qualifier of a comprehension.
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        if self.kind == Kind::Let {
            return self.nested(Self::let_statement);
        }
        let expression = self.expression()?;
        if self.eat(Kind::LeftArrow) {
            return Ok(Statement::Bind(self.pattern_from(expression)?, self.expression()?));
        }
        Ok(Statement::Expr(expression))
    }

    fn let_statement(&mut self) -> Parsed<Statement> {
        let start = self.advance();
        let declarations = self.declarations(Place::Local)?;
        if self.kind != Kind::In {
            return Ok(Statement::Let(declarations));
        }
        let form = self.let_body(declarations, start)?;
        Ok(Statement::Expr(Expr { span: self.since(start), form }))
    }

    /// The keyword of the current token, if that is `M.do` or `M.mdo`.
    #[inline]
    pub(super) fn qualified_do(&self) -> Option<Kind> {
        match self.kind {
            Kind::QualifiedVariable if self.spelling().ends_with(".do") => Some(Kind::Do),
            Kind::QualifiedVariable if self.spelling().ends_with(".mdo") => Some(Kind::Mdo),
            _ => None,
        }
    }

    fn do_keyword(&mut self) -> DoKeyword {
        let Some(keyword) = self.qualified_do() else {
            return DoKeyword { qualifier: None, is_recursive: self.kind == Kind::Mdo };
        };
        self.require(Extension::QualifiedDo, self.span(), Feature::QualifiedDo);
        let is_recursive = keyword == Kind::Mdo;
        if is_recursive {
            self.require(Extension::RecursiveDo, self.span(), Feature::RecursiveDo);
        }
        DoKeyword { qualifier: Some(self.symbols.intern(split_qualified(self.spelling()).0)), is_recursive }
    }

    fn do_statement(&mut self) -> Parsed<Statement> {
        let start = self.span();
        if self.eat(Kind::Rec) {
            let statements = self.nested(|parser| parser.block_of(Self::do_statement))?;
            return Ok(Statement::Rec(self.since(start), statements));
        }
        let statement = self.statement()?;
        if self.kind == Kind::Equals && start.start >= self.start_of_line() {
            return self.unexpected_with(Expected::EndOfStatement, Hint::DefinitionInDo);
        }
        Ok(statement)
    }

    /// All that follows the first `|` of a comprehension.
    pub(super) fn qualifiers(&mut self) -> Parsed<Vec<Statement>> {
        let start = self.span();
        let first = self.qualifier_branch()?;
        if self.kind != Kind::Bar {
            return Ok(first);
        }
        self.require(Extension::ParallelListComp, self.span(), Feature::ParallelComprehension);
        let mut branches = vec![first];
        while self.eat(Kind::Bar) {
            branches.push(self.qualifier_branch()?);
        }
        Ok(vec![Statement::Parallel(self.since(start), branches)])
    }

    fn qualifier_branch(&mut self) -> Parsed<Vec<Statement>> {
        let qualifiers = self.separated(|parser| match parser.kind {
            Kind::Then => parser.transform(),
            _ => parser.statement(),
        })?;
        match &qualifiers[0] {
            Statement::Transform(first) => self.stop(first.span, SyntaxFault::NothingToTransform),
            _ => Ok(qualifiers),
        }
    }

    fn transform(&mut self) -> Parsed<Statement> {
        let start = self.advance();
        self.require(Extension::TransformListComp, start, Feature::TransformComprehension);
        let groups = self.eat_word("group");
        let first = if groups { None } else { Some(self.expression()?) };
        let key = if self.eat(Kind::By) { Some(self.expression()?) } else { None };
        let function = match first {
            Some(function) => function,
            None => {
                self.continuation(Kind::Using, start)?;
                self.expression()?
            }
        };
        Ok(Statement::Transform(Box::new(Transform { span: self.since(start), groups, function, key })))
    }
}
