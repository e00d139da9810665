//! A type argument that has no variable to go to, or goes to another than was meant.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::rules::{ConstructorTypeArgs, TypeLambda};
use skolem_frontend::span::Span;

use super::{Explainer, count};
use crate::constraint::Origin;
use crate::problem::Filled;
use crate::ty::{Ty, Visibility};

impl Explainer<'_, '_> {
    /// The variables that `@` can fill, in order, as in "`f`, `a`".
    fn specified_variables(&self, ty: Ty) -> Vec<String> {
        let variables = self.types.split_foralls(ty).0.into_iter().filter(|it| it.visibility != Visibility::Inferred);
        variables.map(|variable| format!("`{}`", self.store.names.text(variable.name))).collect()
    }

    pub(super) fn surplus_type_argument(&self, function: Origin, ty: Ty, span: Span) -> Diagnostic {
        let name = self.callee(function.reason);
        let subject = name.map_or("this expression".to_string(), |name| format!("`{name}`"));
        let error = |message| Diagnostic::error(Code::SurplusTypeArgument, span, message);
        let specified = self.specified_variables(ty);
        if specified.is_empty() && !self.types.split_foralls(ty).0.is_empty() {
            let help = match name {
                Some(name) => format!("add `{name} :: {}`", self.printer().show_signature(ty)),
                None => "give it a type signature".to_string(),
            };
            return error(format!("the type variables of {subject} were inferred, so `@` cannot fill them"))
                .label(function.span, "no signature lists the variables of this")
                .note("`@` goes by position, and only a signature fixes the order of the variables")
                .help(help);
        }
        let diagnostic = error(format!("{subject} takes no type argument here"))
            .label(function.span, format!("this has type `{}`", self.show(ty)));
        match specified.is_empty() {
            true => diagnostic,
            false => diagnostic.help(format!("give at most {}, before the other arguments", specified.join(", "))),
        }
    }

    /// Says which variable a type argument of the wrong kind fills.
    pub(super) fn wrong_kind_for(&self, span: Span, complaint: &str, filled: Filled) -> Diagnostic {
        let (name, order) = (self.store.names.text(filled.variable), self.specified_variables(filled.function_type));
        let diagnostic = Diagnostic::error(
            Code::KindMismatch,
            span,
            format!("{complaint} for `{name}`, the variable that it fills"),
        )
        .label(filled.function, format!("this has type `{}`", self.show(filled.function_type)));
        if order.len() <= 1 {
            return diagnostic;
        }
        diagnostic
            .note(format!(
                "type arguments go in the order of the `forall`, or else of first mention in the signature: {}",
                order.join(", ")
            ))
            .help(format!("to skip `{name}`, write `@_` first; or choose another order with an explicit `forall`"))
    }

    pub(super) fn surplus_type_pattern(&self, span: Span, name: Name, takes: usize, written: &[Span]) -> Diagnostic {
        let only_existentials = self.rules.constructor_type_args == ConstructorTypeArgs::Existentials;
        let takes = count(takes, if only_existentials { "existential type argument" } else { "type argument" });
        let message = format!("`{}` takes {takes}, but this pattern gives it {}", self.names.text(name), written.len());
        let (signature, universals) =
            self.env.constructors.get(&name).map_or((Ty::ERROR, 0), |it| (it.signature, it.universals));
        let diagnostic = Diagnostic::error(Code::SurplusTypeArgument, span, message)
            .here("no variable is left for this")
            .note(format!("its type is `{}`", self.show(signature)))
            .help("write one type argument for each variable of the `forall`, not for each field");
        match (only_existentials, universals) {
            (true, 0) => diagnostic,
            (true, _) => self.rules.blame(diagnostic, ConstructorTypeArgs::SWITCH, |it| {
                it.constructor_type_args == ConstructorTypeArgs::All
            }),
            (false, _) => {
                let filled = written.iter().zip(self.specified_variables(signature));
                filled.fold(diagnostic, |diagnostic, (&place, name)| {
                    diagnostic.label(place, format!("this takes {name}"))
                })
            }
        }
    }

    /// `function` is the place of one whose type is being inferred.
    pub(super) fn unbound_type_pattern(&self, span: Span, function: Option<Span>) -> Diagnostic {
        let diagnostic =
            Diagnostic::error(Code::UnboundTypePattern, span, "there is no type variable here for `@` to bind");
        let Some(function) = function else {
            return diagnostic.here("the expected type has no specified `forall` at this point");
        };
        let help = match self.top_level_function_at(function).map(|var| self.facts.var_text(var)) {
            Some(name) => format!("give `{name}` a type signature that begins `{name} :: forall`"),
            None => "give the function a type signature that begins with `forall`".to_string(),
        };
        let diagnostic = diagnostic
            .note("`@` names a variable of a `forall` that is known beforehand, and inference supplies none")
            .help(help);
        self.rules.blame(diagnostic, TypeLambda::SWITCH, |it| it.type_lambda == TypeLambda::Definition)
    }
}
