//! Warnings about terms. Most depend on a type that is known only when the module has been solved.

use num_bigint::BigInt;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Expr, ExprForm, Literal};
use skolem_frontend::span::Span;
use skolem_frontend::warning::Warning;

use super::Checker;
use crate::env::is_invented;
use crate::problem::Doubt;
use crate::ty::{Node, Ty};

/// Something that deserves a warning at some types.
pub(super) enum Suspect {
    Statement { monad: Ty },
    Literal(BigInt),
    EmptyRange { has_step: bool },
}

/// The value of a whole number or a character.
fn constant(expr: &Expr) -> Option<BigInt> {
    match &expr.form {
        ExprForm::Literal(Literal::Integer(value)) => Some(value.clone()),
        ExprForm::Literal(Literal::Char(code)) => Some((*code).into()),
        _ => None,
    }
}

impl Checker<'_> {
    #[inline]
    pub fn wants(&self, warning: Warning) -> bool {
        self.module.warnings.is_on(warning)
    }

    fn suspect(&mut self, span: Span, ty: Ty, suspect: Suspect) {
        if !self.generated.contains(&span) {
            self.suspects.push((span, ty, suspect));
        }
    }

    /// A statement that binds nothing gives a `result` in this `monad`.
    pub(super) fn suspect_statement(&mut self, span: Span, monad: Ty, result: Ty) {
        if self.wants(Warning::UnusedDoBind) || self.wants(Warning::WrongDoBind) {
            self.suspect(span, result, Suspect::Statement { monad });
        }
    }

    #[inline]
    pub(super) fn suspect_literal(&mut self, span: Span, literal: &Literal, negated: bool, ty: Ty) {
        let Literal::Integer(value) = literal else { return };
        let fits_every_type = !negated && i8::try_from(value).is_ok_and(|value| value >= 0);
        if !fits_every_type && self.wants(Warning::OverflowedLiterals) {
            self.suspect(span, ty, Suspect::Literal(if negated { -value } else { value.clone() }));
        }
    }

    pub(super) fn suspect_range(&mut self, span: Span, from: &Expr, then: Option<&Expr>, to: Option<&Expr>, ty: Ty) {
        let (Some(from), Some(to)) = (constant(from), to.and_then(constant)) else { return };
        let is_empty = match then.map(constant) {
            Some(None) => false,
            Some(Some(then)) if then < from => from < to,
            _ => from > to,
        };
        if is_empty {
            self.suspect(span, ty, Suspect::EmptyRange { has_step: then.is_some() });
        }
    }

    pub fn judge_suspects(&mut self) {
        for (span, ty, suspect) in std::mem::take(&mut self.suspects) {
            let doubt = match suspect {
                Suspect::Statement { monad } => self.discarded(span, monad, ty),
                Suspect::Literal(value) => {
                    let is_outside = |(least, most): &(BigInt, Option<BigInt>)| {
                        value < *least || most.as_ref().is_some_and(|most| value > *most)
                    };
                    self.range_of(ty).filter(is_outside).map(|range| Doubt::Overflow { value, ty, range })
                }
                Suspect::EmptyRange { has_step } => {
                    let is_discrete =
                        self.range_of(ty).is_some() || matches!(self.library_type(ty), Some("Integer" | "Char"));
                    is_discrete.then_some(Doubt::EmptyRange { has_step })
                }
            };
            doubt.into_iter().for_each(|doubt| self.report(span, doubt));
        }
    }

    fn discarded(&mut self, span: Span, monad: Ty, result: Ty) -> Option<Doubt> {
        let ty = if self.types.has_family(result) { self.solver.rewrite_at(span, result).0 } else { result };
        if self.types.head_con(ty) == Some(Name::tuple_type(0)) {
            return None;
        }
        let is_action = matches!(self.types.view(ty), Node::App(function, _) if self.types.same(function, monad));
        (is_action || self.wants(Warning::UnusedDoBind)).then_some(Doubt::Discarded { ty, is_action })
    }

    /// The name of a type of the library that has no parameters.
    fn library_type(&self, ty: Ty) -> Option<&str> {
        let Node::Con(name) = self.types.view(ty) else { return None };
        let is_library = |name| self.env.library_features.contains_key(&self.names.entity(name).module);
        (!is_invented(name) && is_library(name)).then(|| self.names.text(name))
    }

    /// The least and the greatest value of a type of whole numbers that has a bound.
    fn range_of(&self, ty: Ty) -> Option<(BigInt, Option<BigInt>)> {
        let name = self.library_type(ty)?;
        let power = |bits: u32| BigInt::from(1) << bits;
        let bits = |width: &str| if width.is_empty() { Some(64) } else { width.parse::<u32>().ok() };
        if let Some(bits) = name.strip_prefix("Int").and_then(bits) {
            return Some((-power(bits - 1), Some(power(bits - 1) - 1)));
        }
        let word = name.strip_prefix("Word").and_then(bits).map(|bits| power(bits) - 1);
        (word.is_some() || name == "Natural").then_some((BigInt::ZERO, word))
    }
}
