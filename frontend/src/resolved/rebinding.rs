//! Type variables that a writer may well have meant as an outer one.

use super::TypeVar;
use crate::diagnostic::{Diagnostic, Edit};
use crate::extension::Extension;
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
    /// Its signature has no `forall`. The signature's variables are `count` from `first` on.
    Implicit {
        signature: Span,
        first: TypeVar,
        count: u32,
    },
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
    pub fn explain<'n>(
        self,
        name: &str,
        rules: &Rules,
        spell: impl Fn(TypeVar) -> &'n str,
        error: Diagnostic,
    ) -> Diagnostic {
        let error = error.label(self.binder, format!("this `{name}` is not in scope there"));
        let error = self.advise(name, rules, spell, error);
        match self.reason {
            Reason::Extension | Reason::InnerForall | Reason::PatternBinding => error,
            Reason::Implicit { .. } => {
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

    fn advise<'n>(
        self,
        name: &str,
        rules: &Rules,
        spell: impl Fn(TypeVar) -> &'n str,
        error: Diagnostic,
    ) -> Diagnostic {
        match self.reason {
            Reason::Extension => error
                .help("add `{-# LANGUAGE ScopedTypeVariables #-}` at the top of the file")
                .edit(Edit::SwitchOn(Extension::ScopedTypeVariables)),
            Reason::Implicit { signature, first, count } if rules.signature_scope == SignatureScope::Forall => {
                let variables: Vec<_> = (0..count).map(|offset| spell(TypeVar(first.0 + offset))).collect();
                let forall = format!("forall {}.", variables.join(" "));
                error
                    .note("only a signature that begins with `forall` brings its variables into scope")
                    .help(format!("to share `{name}`, begin the outer signature with `{forall}`"))
                    .edit(Edit::Insert(signature, forall + " "))
            }
            Reason::InnerForall if rules.signature_scope != SignatureScope::No => error.help(format!(
                "only the first `forall` of a signature scopes: bind `{name}` there, without parentheses"
            )),
            Reason::PatternBinding => {
                error.help("no signature scopes over a pattern binding: define the variable by itself")
            }
            Reason::LocalSignature => {
                error.help("leave out the local signature, and annotate an expression or a pattern")
            }
            _ if rules.pattern_signature == PatternSignature::Bind => {
                error.help(format!("bind `{name}` with a signature on a parameter, as in `f (x :: {name}) = ...`"))
            }
            _ => error,
        }
    }
}
