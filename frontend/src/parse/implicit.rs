//! Implicit parameters: their constraints and their bindings.

use super::{Parsed, Parser};
use crate::lexer::Kind;
use crate::problem::DeclarationFault;
use crate::surface::{Declaration, DeclarationForm, Identifier, TypeForm};

impl Parser<'_> {
    /// Consumes `?x`, and gives `x`.
    pub(super) fn implicit_parameter(&mut self) -> Identifier {
        Identifier { text: self.symbols.intern(&self.spelling()[1..]), span: self.advance() }
    }

    /// `?x :: t`
    pub(super) fn implicit_constraint(&mut self) -> Parsed<TypeForm> {
        let name = self.implicit_parameter();
        self.expect(Kind::HasType)?;
        Ok(TypeForm::Implicit(name, Box::new(self.ty()?)))
    }

    /// `?x = e`
    pub(super) fn implicit_binding(&mut self) -> Parsed<DeclarationForm> {
        let name = self.implicit_parameter();
        if !self.eat(Kind::Equals) {
            return self.stop(name.span, DeclarationFault::InvalidImplicitBinding);
        }
        Ok(DeclarationForm::Implicit(name, self.expression()?))
    }

    /// A block binds implicit parameters, or else none.
    pub(super) fn check_unmixed(&mut self, block: &[Declaration]) -> Parsed<()> {
        let is_implicit = |declaration: &Declaration| matches!(declaration.form, DeclarationForm::Implicit(..));
        match block.iter().find(|other| is_implicit(other) != is_implicit(&block[0])) {
            Some(other) => self.stop(other.span, DeclarationFault::MixedImplicitBindings { first: block[0].span }),
            None => Ok(()),
        }
    }
}
