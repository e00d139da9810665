//! Words for faults in where type variables and wildcards are bound and used.

use super::ResolveExplainer;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::extension::Extension;
use crate::problem::{TypeScopeFault, WildcardFlaw};
use crate::resolved::{Reason, TypeVar, Unreached};
use crate::rules::{ExprForallScope, HeadScope, LocalSignature, PatternSignature, Rules, SignatureScope};
use crate::span::Span;

impl ResolveExplainer<'_> {
    pub(super) fn type_scope(&self, span: Span, fault: TypeScopeFault) -> Diagnostic {
        use TypeScopeFault::*;
        let error = |code, message: String| Diagnostic::error(code, span, message);
        let unknown =
            |text| error(Code::NotInScope, format!("the type variable `{}` is not in scope", self.text(text)));
        match fault {
            NotInScope { text, meant } => {
                let help = format!("bind `{}` with the other variables, in the `forall` or the head", self.text(text));
                self.suggest(meant, unknown(text).help(help))
            }
            OutOfReach { text, outer } => {
                outer.explain(self.text(text), self.rules, |var| self.text(self.type_vars[var].text), unknown(text))
            }
            NoEnclosingFunction(text) => {
                let message = format!("no function encloses `{}`, so no type lambda can bind it", self.text(text));
                error(Code::NotInScope, message)
            }
            BoundByPatternBinding(text) => {
                let message = format!("a pattern binding cannot bind the type variable `{}`", self.text(text));
                error(Code::TypeVariableInPatternBinding, message)
                    .help("match with `case`, or bring the variable into scope with an outer `forall`")
            }
            TermInType(text) => {
                let text = self.text(text);
                error(Code::TermInType, format!("`{text}` names a value, which cannot stand in a type"))
.note("under `RequiredTypeArguments`, a name that is in scope as a value is not quantified implicitly")
.help(format!("bind `{text}` with a `forall`, or choose another name"))
            }
            NotATypePattern => {
                error(Code::NotAType, "this pattern is part of a type, but cannot be read as one".into())
            }
            MisplacedWildcard(name, flaw) => {
                let text = name.map_or("_", |name| self.text(name));
                let error = error(Code::MisplacedWildcard, format!("the wildcard `{text}` cannot stand here"));
                let rewrite = "write the type, or a type variable whose name starts with a letter";
                match flaw {
WildcardFlaw::InDeclaration => error
.note("a wildcard may stand in a type argument, on the left of a family's equation, and in a partial signature")
.help(rewrite),
WildcardFlaw::InConstraint => error
.note("only a signature's outermost context may have wildcards: named ones, and `_` as its last constraint")
.help(rewrite),
WildcardFlaw::AmongDerivedConstraints => error.help("write `_` as the whole context, or write the context out"),

}
            }
        }
    }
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
