//! What only some dialects refuse. Each message names the switch that it follows from.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, TypeVar};
use skolem_frontend::rules::{
    BindingSignature, ExprFreeVariable, Inaccessible, PatternSignature, StandsFor, TypeLambda, WobblyParts,
};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::{Breach, Restriction, Unnameable};
use crate::ty::Ty;

impl Explainer<'_, '_> {
    pub(super) fn breach(&self, by: Restriction, var: TypeVar, solution: Ty, breach: Breach) -> Diagnostic {
        let (name, rules) = (self.facts.type_var_text(var), self.rules);
        let error = |message| Diagnostic::error(Code::RestrictedTypeVariable, self.facts.type_var_span(var), message);
        let error = match breach {
            Breach::NotVariable => {
                let ty = self.show(solution);
                let error =
                    error(format!("`{name}` would have to be `{ty}`, but it may stand only for a type variable"));
                if self.types.free_variables(&[solution]).is_empty() {
                    error.help(format!("write `{ty}` in its place"))
                } else {
                    error
                }
            }
            Breach::SameAs(other) => {
                let first = self.facts.type_var_text(other);
                error(format!(
                    "`{name}` and `{first}` would have to be the same type, but each must be able to vary alone"
                ))
                .label(self.facts.type_var_span(other), format!("`{first}` is bound here"))
                .help(format!("write `{first}` for both"))
            }
            Breach::Existential(hidden) => {
                let mut printer = self.printer();
                let message = match self.types.same(solution, hidden) {
                    true => format!("`{name}` cannot name an existential"),
                    false => {
                        format!("`{name}` cannot name `{}`, which mentions an existential", printer.show(solution))
                    }
                };
                self.describe_skolem(error(message), &mut printer, hidden)
        .note("an implicit type lambda stands outside the function's patterns, where no existential is open yet")
        .help("leave the signature out, or pass the value to a polymorphic function whose signature names its type")
            }
            Breach::Unquantified => {
                error(format!("`{name}` must be one of the type variables that the function quantifies over"))
            }
            Breach::Outer => {
                error(format!("`{name}` would have to be a type that is fixed outside, but it must be able to vary"))
                    .help("bind the variable further out, where that type is introduced")
            }
        };
        let error = error.here(match by {
            Restriction::ImplicitLambda => {
                format!("nothing else binds `{name}`, so the enclosing function must work for every `{name}`")
            }
            _ => format!("`{name}` is bound here"),
        });
        match by {
            Restriction::StandsFor => rules.blame(error, StandsFor::SWITCH, |it| match it.stands_for {
                StandsFor::Any => true,
                StandsFor::Var => !matches!(breach, Breach::NotVariable),
                StandsFor::Rigid | StandsFor::Own => false,
            }),
            Restriction::BindingSignature => {
                rules.blame(error, BindingSignature::SWITCH, |it| it.binding_signature == BindingSignature::Pattern)
            }
            Restriction::ImplicitLambda if rules.pattern_signature == PatternSignature::Lambda => {
                rules.blame(error, PatternSignature::SWITCH, |it| it.pattern_signature == PatternSignature::Bind)
            }
            Restriction::ImplicitLambda => {
                rules.blame(error, ExprFreeVariable::SWITCH, |it| it.expr_free_variable == ExprFreeVariable::Forall)
            }
            Restriction::PartialSignature => error.help("write a wildcard in its place"),
            Restriction::ExplicitLambda => {
                rules.blame(error, TypeLambda::SWITCH, |it| it.type_lambda == TypeLambda::Check)
            }
        }
    }

    pub(super) fn not_nameable(&self, span: Span, var: TypeVar, cause: Unnameable) -> Diagnostic {
        let name = self.facts.type_var_text(var);
        let cause = match cause {
            Unnameable::Wobbly => "a type that no signature gives",
            Unnameable::NotVariable => "a type that is not a variable",
            Unnameable::Named => "a type variable that has a name already",
            Unnameable::Merged => "two type variables that a match has made equal",
            Unnameable::BoundElsewhere => "a type variable that is bound elsewhere",
        };
        let diagnostic =
            Diagnostic::error(Code::RestrictedTypeVariable, span, format!("`{name}` would stand for {cause}"))
                .note("a pattern may name only a type variable that it introduces itself, such as an existential")
                .help(format!("bind `{name}` with a `forall` in the function's signature, or write the type out"));
        self.rules.blame(diagnostic, StandsFor::SWITCH, |other| other.stands_for == StandsFor::Any)
    }

    pub(super) fn wobbly_variable(&self, span: Span, var: resolved::Var, refining: Span) -> Diagnostic {
        let name = self.facts.var_text(var);
        let message = format!("`{name}` cannot be used under a refining match, as no signature gives its type");
        let diagnostic = Diagnostic::error(Code::WobblyType, span, message).label(refining, "this match refines types");
        self.blame_wobbly_parts(diagnostic.help(format!("give `{name}` a signature")))
    }

    pub(super) fn wobbly_part(&self, span: Span, constructor: Name, part: &str, help: &str) -> Diagnostic {
        let message =
            format!("`{}` refines types, so a signature must give the type of {part}", self.names.text(constructor));
        self.blame_wobbly_parts(Diagnostic::error(Code::WobblyType, span, message).help(help))
    }

    fn blame_wobbly_parts(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.rules.blame(diagnostic, WobblyParts::SWITCH, |it| it.wobbly_parts == WobblyParts::Allow)
    }

    pub(super) fn inaccessible(&self, span: Span, constructor: Name, sides: [Ty; 2], is_refused: bool) -> Diagnostic {
        let [left, right] = self.show_all(sides);
        let cause = format!("it would need `{left}` to be `{right}`");
        let message = format!("this match on `{}` can never succeed", self.name_text(constructor));
        if !is_refused {
            return Diagnostic::warning(Code::InaccessibleBranch, span, message).here(cause);
        }
        let diagnostic = Diagnostic::error(Code::InaccessibleBranch, span, message).here(cause);
        self.rules.blame(diagnostic, Inaccessible::SWITCH, |other| other.inaccessible == Inaccessible::Warn)
    }
}
