//! Type variables that a writer may well have meant as an outer one.

use super::TypeVar;
use crate::diagnostic::Diagnostic;
use crate::rules::{ExprForallScope, HeadScope, LocalSignature, Rules, SignatureScope};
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
    ExpressionForall,
    Head,
    /// The rules read each local signature with nothing in scope.
    LocalSignature,
}

impl Unreached {
    /// Adds the rule that keeps the variable out of scope to an error that follows from that.
    pub fn blame(self, rules: &Rules, error: Diagnostic) -> Diagnostic {
        match self.reason {
            Reason::Extension => {
                error.note("the outer variable could scope only with the extension `ScopedTypeVariables`")
            }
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
}
