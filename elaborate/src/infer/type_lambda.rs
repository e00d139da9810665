//! Type lambdas on definitions, as in Standard ML (*Type Variables in Patterns*, section 6.2).
//!
//! The variable of such a lambda is an unknown of the definition's level that must come out as one
//! of the definition's own variables. That leaves its constraints to ordinary generalisation, and
//! lets it be any variable of a separate signature.

use skolem_frontend::resolved::{Binding, BindingForm, Clause, Parameter, TypeVar};
use skolem_frontend::span::Span;

use super::Checker;
use super::function::Input;
use super::stands_for::{Demand, Extent};
use crate::facts::Rule;
use crate::problem::Restriction;
use crate::ty::{Ty, Visibility};

/// The variable of each leading `@a`, if it is just a variable.
fn leading_variables(clause: &Clause) -> impl Iterator<Item = Option<TypeVar>> {
    clause.parameters.iter().map_while(|parameter| match parameter {
        Parameter::Type(pattern) => Some(pattern.binds.first().copied()),
        Parameter::Term(_) => None,
    })
}

impl Checker<'_> {
    /// Whether a binding without a signature says that it is polymorphic. Neither the monomorphism
    /// restriction nor `MonoLocalBinds` then applies.
    pub(super) fn declares_polymorphism(&self, binding: &Binding) -> bool {
        let BindingForm::Function { clauses, .. } = &binding.form else { return false };
        let is_annotated_variable = |clause: &Clause| clause.parameters.is_empty() && clause.result_signature.is_some();
        let has_lambda =
            |clause| self.dialect.definitions_have_type_lambdas() && leading_variables(clause).next().is_some();
        self.module.type_lambdas.contains_key(&binding.span)
            || clauses.first().is_some_and(|it| is_annotated_variable(it) || has_lambda(it))
    }

    /// An unknown for each leading `@a` of the definitions about to be generalised. The paper gives the rule in prose.
    ///
    /// ```text
    /// the definition is f @ā p̄ = e     ā # dom(Γ)
    /// ─────────────────────────────────────────── type lambda
    ///              Γ ⊢ Λā ⇒ Γ, ā : *
    /// ```
    pub(super) fn explicit_type_lambdas(&mut self, component: &[Binding]) -> Vec<Ty> {
        let mut all = Vec::new();
        for binding in if self.dialect.definitions_have_type_lambdas() { component } else { &[] } {
            let BindingForm::Function { clauses, .. } = &binding.form else { continue };
            let Some(longest) = clauses.iter().max_by_key(|clause| leading_variables(clause).count()) else { continue };
            let (mut unknowns, mut variables) = (Vec::new(), Vec::new());
            for var in leading_variables(longest) {
                let unknown = match var {
                    Some(var) => self.bind_to_unknown(var),
                    None => {
                        let kind = self.solver.fresh_kind();
                        self.solver.fresh_meta(kind)
                    }
                };
                unknowns.push(unknown);
                variables.extend(var.map(|var| (var, unknown)));
            }
            self.naming.demands.push(Demand {
                by: Restriction::ExplicitLambda,
                variables,
                inside: Some(Extent { outside: self.solver.level() - 1, is_inferred: true }),
            });
            self.record_type_binders(
                Rule::TypeLambda,
                binding.span,
                &Vec::from_iter(leading_variables(longest).flatten()),
            );
            all.extend(&unknowns);
            self.naming.parameters.insert(binding.span, unknowns);
        }
        all
    }

    /// Lets a caller give with `@` what a definition binds with `@`.
    pub(super) fn specify(&mut self, parameters: &[Ty]) {
        for &parameter in parameters {
            let (solution, level) = (self.types.expand(parameter), self.solver.level());
            if let Some(skolem) = self.types.skolem_mut(solution).filter(|skolem| skolem.level > level) {
                skolem.variable.visibility = Visibility::Specified;
            }
        }
    }

    /// Binds the implicit type lambdas of the definition at `span`, and gives the inputs for its explicit ones. The
    /// resolver has put each on the innermost definition that encloses all occurrences of its variable.
    ///
    /// ```text
    /// ā are free in the definition, and nowhere outside it
    /// ──────────────────────────────────────────────────── implicit type lambda
    ///                  Γ ⊢ Λā ⇒ Γ, ā : *
    /// ```
    pub(super) fn enter_type_lambdas(&mut self, span: Span, extent: Extent) -> Vec<Input> {
        let explicit = self.naming.parameters.remove(&span).unwrap_or_default();
        if let Some(vars) = self.module.type_lambdas.get(&span) {
            let variables = vars.iter().map(|&var| (var, self.bind_to_unknown(var))).collect();
            self.naming.demands.push(Demand { by: Restriction::ImplicitLambda, variables, inside: Some(extent) });
            self.record_type_binders(Rule::ImplicitLambda, span, vars);
        }
        explicit.into_iter().map(Input::Type).collect()
    }
}
