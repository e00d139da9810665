//! Type variables that a writer may well have meant as an outer one.

use super::TypeVar;
use crate::diagnostic::Diagnostic;
use crate::rules::{ExprForallScope, HeadScope, LocalSignature, PatternSignature, Rules, SignatureScope};
use crate::span::Span;

/// A signature quantifies `inner` anew only because an outer variable of that name does not reach it.
#[derive(Clone, Copy, Debug)]
pub struct Rebinding {
    pub inner: TypeVar,
    pub outer: Unreached,
}

/// A type variable that does not scope over a place that it encloses.
#[derive(Clone, Copy, Debug)]
pub struct Unreached {
    pub binder: Span,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// `ScopedTypeVariables` is off.
    Extension,
    /// Its signature has no `forall`.
    Implicit,
    /// The rules let no `forall` of a declaration's signature scope.
    Forall,
    /// Its `forall` is in parentheses, or is not the first of its signature.
    InnerForall,
    /// Its signature is that of a variable of a pattern binding.
    PatternBinding,
    ExpressionForall,
    Head,
    /// The rules read each local signature with nothing in scope.
    LocalSignature,
}

impl Unreached {
    /// Adds to an error that follows from the variable `name` being out of reach: why it is, and what to do.
    pub fn explain(self, name: &str, rules: &Rules, error: Diagnostic) -> Diagnostic {
        let error = error.label(self.binder, format!("this `{name}` is not in scope there"));
        let error = match self.advice(name, rules) {
            Some(advice) => error.help(advice),
            None => error,
        };
        match self.reason {
            Reason::Extension | Reason::InnerForall | Reason::PatternBinding => error,
            Reason::Implicit => {
                rules.blame(error, SignatureScope::SWITCH, |it| it.signature_scope == SignatureScope::All)
            }
            Reason::Forall => rules.blame(error, SignatureScope::SWITCH, |it| it.signature_scope != SignatureScope::No),
            Reason::ExpressionForall => {
                rules.blame(error, ExprForallScope::SWITCH, |it| it.expr_forall_scope == ExprForallScope::Yes)
            }
            Reason::Head => rules.blame(error, HeadScope::SWITCH, |it| it.head_scope == HeadScope::Yes),
            Reason::LocalSignature => {
                rules.blame(error, LocalSignature::SWITCH, |it| it.local_signature == LocalSignature::Refer)
            }
        }
    }

    fn advice(self, name: &str, rules: &Rules) -> Option<String> {
        Some(match self.reason {
            Reason::Extension => "add `{-# LANGUAGE ScopedTypeVariables #-}` at the top of the file".to_string(),
            Reason::Implicit if rules.signature_scope == SignatureScope::Forall => {
                format!("to share it, begin the outer signature with `forall {name}.`, listing all its variables")
            }
            Reason::InnerForall if rules.signature_scope != SignatureScope::No => {
                format!("only the first `forall` of a signature scopes: bind `{name}` there, without parentheses")
            }
            Reason::PatternBinding => {
                "no signature scopes over a pattern binding: define the variable by itself".to_string()
            }
            Reason::LocalSignature => {
                "leave out the local signature, and annotate an expression or a pattern".to_string()
            }
            _ if rules.pattern_signature == PatternSignature::Bind => {
                format!("bind `{name}` with a signature on a parameter, as in `f (x :: {name}) = ...`")
            }
            _ => return None,
        })
    }
}
