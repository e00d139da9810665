//! Arrow notation. Commands are read as expressions, and the resolver tells the two apart.

use super::{Parsed, Parser};
use crate::lexer::Kind;
use crate::problem::Expected;
use crate::surface::{Expr, ExprForm};

impl Parser<'_> {
    /// `proc p -> command`
    pub(super) fn procedure(&mut self) -> Parsed<ExprForm> {
        let start = self.advance();
        if !self.at_atom() {
            return self.unexpected(Expected::Pattern);
        }
        let parameter = self.atom()?;
        let parameter = Box::new(self.pattern_from(parameter)?);
        self.continuation(Kind::Arrow, start)?;
        Ok(ExprForm::Proc(parameter, Box::new(self.expression()?)))
    }

    /// The tail that follows `left`, and its other side.
    pub(super) fn feed(&mut self, left: Expr) -> Parsed<Expr> {
        let tail = self.spelling();
        self.advance();
        let right = self.expression()?;
        let span = self.since(left.span);
        let (arrow, input) = if matches!(tail, "-<" | "-<<" | "⤙" | "⤛") { (left, right) } else { (right, left) };
        let is_computed = matches!(tail, "-<<" | ">>-" | "⤛" | "⤜");
        Ok(Expr { span, form: ExprForm::Feed { arrow: Box::new(arrow), input: Box::new(input), is_computed } })
    }

    /// `(| operator c d |)`
    pub(super) fn control(&mut self) -> Parsed<ExprForm> {
        let open = self.advance();
        let operator = Box::new(self.atom()?);
        let mut commands = Vec::new();
        while self.at_atom() {
            commands.push(self.argument_atom()?);
        }
        self.close(Kind::CloseControl, open)?;
        Ok(ExprForm::Control(operator, commands))
    }
}
