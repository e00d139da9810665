//! A type argument that has no variable to go to, or goes to another than was meant.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::solve::Origin;
use crate::ty::{Ty, Variable, Visibility};

impl Elaborator<'_> {
    /// The variables that `@` can fill, in order, as in "`f`, `a`".
    pub fn specified_variables(&self, ty: Ty) -> Vec<String> {
        let variables = self.types.split_foralls(ty).0.into_iter().filter(|it| it.visibility != Visibility::Inferred);
        variables.map(|variable| format!("`{}`", self.store.names.text(variable.name))).collect()
    }

    pub fn surplus_type_argument(&self, function: Origin, ty: Ty, span: Span) -> Diagnostic {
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

    /// Tells the kind errors from `first` on which variable their argument fills.
    pub fn explain_filled_variable(
        &mut self,
        first: usize,
        function: Origin,
        ty: Ty,
        variable: Variable,
        argument: Span,
    ) {
        let is_whole = |it: &Diagnostic| it.code == Code::KindMismatch && it.primary.span == argument;
        let Some(index) = (first..self.diagnostics.len()).find(|&index| is_whole(&self.diagnostics[index])) else {
            return;
        };
        let (name, order) = (self.store.names.text(variable.name), self.specified_variables(ty));
        let mut diagnostic =
            self.diagnostics[index].clone().label(function.span, format!("this has type `{}`", self.show(ty)));
        diagnostic.message += &format!(" for `{name}`, the variable that it fills");
        if order.len() > 1 {
            diagnostic = diagnostic
                .note(format!(
                    "type arguments go in the order of the `forall`, or else of first mention in the signature: {}",
                    order.join(", ")
                ))
                .help(format!("to skip `{name}`, write `@_` first; or choose another order with an explicit `forall`"));
        }
        self.diagnostics[index] = diagnostic;
    }
}
