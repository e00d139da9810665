//! Where a type variable is bound and what it scopes over: the questions that [`Rules`] answers.

use super::Resolver;
use super::patterns::{Binder, Site};
use super::types::{Occurrences, Place, outer_binders, starts_with_forall};
use crate::diagnostic::Diagnostic;
use crate::extension::Extension;
use crate::resolved::{Signature, Type, TypeForm, TypePattern, TypeVar};
use crate::rules::{
    BindingSignature, ConstructorTypeArgs, ExprForallScope, ExprFreeVariable, HeadScope, LocalSignature,
    PatternBindingBinds, PatternPolytype, PatternSignature, ResultSignature, Rules, SignatureScope, TypeArgInScope,
    TypeLambda,
};
use crate::span::Span;
use crate::surface::{self, Identifier, PatternForm};

/// The code of a form that the dialect lacks.
const NOT_IN_DIALECT: &str = "not-in-dialect";

/// What a clause belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ClauseOf {
    Definition,
    /// A lambda or a `case`.
    Expression,
}

impl Resolver<'_> {
    /// Reports `form` unless the rules pass `allows`, which asks about `switch`, and says whether they do.
    fn permit(&mut self, span: Span, form: &str, switch: &str, allows: impl Fn(&Rules) -> bool) -> bool {
        let allowed = allows(self.rules);
        if !allowed {
            let diagnostic = Diagnostic::error(NOT_IN_DIALECT, span, format!("this dialect does not allow {form}"));
            self.report(diagnostic.note(self.rules.refusal_note(switch, allows)));
        }
        allowed
    }

    fn has_scoped_variables(&self) -> bool {
        self.extensions.has(Extension::ScopedTypeVariables)
    }

    /// The variables of a declaration's signature that scope over its equations.
    pub(super) fn scoped_by(&self, signature: &Signature) -> Vec<TypeVar> {
        let explicit = outer_binders(signature).iter().map(|binder| binder.var);
        match self.rules.signature_scope {
            SignatureScope::Forall if self.has_scoped_variables() => explicit.collect(),
            SignatureScope::All if self.has_scoped_variables() => {
                signature.implicit.iter().copied().chain(explicit).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Runs `bodies` with the variables of the enclosing class or instance head in scope, or not.
    pub(super) fn under_head<T>(&mut self, bodies: impl FnOnce(&mut Self) -> T) -> T {
        if self.rules.head_scope == HeadScope::Yes && self.has_scoped_variables() {
            bodies(self)
        } else {
            self.without_type_vars(bodies)
        }
    }

    /// The signature of a variable, at top level or in a `let` or `where`.
    pub(super) fn variable_signature(&mut self, ty: &surface::Type) -> Signature {
        match self.rules.local_signature {
            LocalSignature::Refer => self.term_signature(ty),
            LocalSignature::Fresh => self.without_type_vars(|this| this.term_signature(ty)),
        }
    }

    fn term_signature(&mut self, ty: &surface::Type) -> Signature {
        let signature = self.signature(ty);
        if self.reports_named_wildcard(&signature.implicit) { erroneous(ty.span) } else { signature }
    }

    /// Under `NamedWildCards` an unbound `_a` is a wildcard, and so makes a signature partial.
    fn reports_named_wildcard(&mut self, vars: &[TypeVar]) -> bool {
        let mut names = vars.iter().map(|&var| self.type_var(var));
        let wildcard = names.find(|name| self.text(name.text).starts_with('_'));
        let Some(name) = wildcard.filter(|_| self.extensions.has(Extension::NamedWildCards)) else { return false };
        let text = self.text(name.text).to_string();
        self.misplaced_wildcard(name.span, &text);
        true
    }

    /// The signature of `e :: t`. Its variables that scope over `e` are left in scope.
    pub(super) fn expression_signature(&mut self, ty: &surface::Type) -> Signature {
        let signature = self.term_signature(ty);
        if let Some(&var) = signature.implicit.first() {
            let name = self.type_var(var);
            let form =
                format!("an expression's signature to mention `{}`, which is not in scope", self.text(name.text));
            self.permit(name.span, &form, ExprFreeVariable::SWITCH, |rules| {
                rules.expr_free_variable != ExprFreeVariable::Error
            });
        }
        if self.rules.expr_forall_scope == ExprForallScope::Yes && self.has_scoped_variables() {
            let vars: Vec<TypeVar> = outer_binders(&signature).iter().map(|binder| binder.var).collect();
            self.enter_type_vars(&vars);
        }
        signature
    }

    /// The signature of the pattern `p :: t`.
    pub(super) fn pattern_signature(&mut self, span: Span, ty: &surface::Type, binder: &Binder) -> TypePattern {
        let form = "a signature in a pattern";
        if self.permit(span, form, PatternSignature::SWITCH, |rules| rules.pattern_signature != PatternSignature::No) {
            self.require(Extension::ScopedTypeVariables, span, form);
        }
        self.binding_type(ty, binder.site)
    }

    /// The signature of the declaration `p :: t = e`, where that is a pattern binding.
    pub(super) fn binding_signature(&mut self, span: Span, ty: &surface::Type, binder: &Binder) -> TypePattern {
        let form = "a signature on the left of a binding";
        if self.permit(span, form, BindingSignature::SWITCH, |rules| rules.binding_signature != BindingSignature::No) {
            self.require(Extension::ScopedTypeVariables, span, form);
        }
        self.binding_type(ty, binder.site)
    }

    /// The parts of `v :: t = e`, if the rules read that as a function without parameters.
    pub(super) fn as_function_of_nothing<'p>(
        &self,
        left: &'p surface::Pattern,
    ) -> Option<(Identifier, &'p surface::Type)> {
        let reads_so =
            matches!(self.rules.binding_signature, BindingSignature::Function | BindingSignature::FunctionForall);
        match &left.form {
            PatternForm::Annotated(inner, ty) if reads_so => match inner.form {
                PatternForm::Var(name) => Some((name, ty)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether `v :: t = e` is short for a signature and an equation.
    pub(super) fn is_whole_signature(&self, ty: &surface::Type) -> bool {
        self.rules.binding_signature == BindingSignature::FunctionForall && starts_with_forall(ty)
    }

    pub(super) fn result_signature(&mut self, ty: &surface::Type, owner: ClauseOf) -> TypePattern {
        let form = match owner {
            ClauseOf::Definition => "a result signature on an equation",
            ClauseOf::Expression => "a result signature on a lambda or an alternative",
        };
        self.permit(ty.span, form, ResultSignature::SWITCH, |rules| match rules.result_signature {
            ResultSignature::No => false,
            ResultSignature::Equation => owner == ClauseOf::Definition,
            ResultSignature::All => true,
        });
        self.binding_type(ty, Site::Match)
    }

    /// The type of a pattern or result signature, which binds its variables that are not in scope.
    pub(super) fn binding_type(&mut self, ty: &surface::Type, site: Site) -> TypePattern {
        if let Some(forall) = Occurrences::of([ty]).first_forall {
            let form = "`forall` in a pattern or result signature";
            self.permit(forall, form, PatternPolytype::SWITCH, |rules| rules.pattern_polytype == PatternPolytype::Yes);
        }
        let binds = self.bind_unbound([ty]);
        let refused = self.reports_named_wildcard(&binds);
        if site != Site::Match && !refused && self.rules.pattern_binding_binds == PatternBindingBinds::No {
            let note = self.rules.refusal_note(PatternBindingBinds::SWITCH, |rules| {
                rules.pattern_binding_binds == PatternBindingBinds::Yes
            });
            if let Some(diagnostic) = self.bound_by_pattern_binding(&binds) {
                self.report(diagnostic.note(note));
            }
        }
        TypePattern { binds, body: self.ty(ty, Place::TYPE) }
    }

    fn bound_by_pattern_binding(&self, binds: &[TypeVar]) -> Option<Diagnostic> {
        let name = self.type_var(*binds.first()?);
        let message = format!("a pattern binding cannot bind the type variable `{}`", self.text(name.text));
        let diagnostic = Diagnostic::error("type-variable-in-pattern-binding", name.span, message);
        Some(diagnostic.help("match with `case`, or bring the variable into scope with an outer `forall`"))
    }

    /// The `@t` of the pattern `K @t`.
    pub(super) fn constructor_type_argument(&mut self, ty: &surface::Type, binder: &Binder) -> Option<TypePattern> {
        let form = "a type argument in a constructor pattern";
        let allowed = self.permit(ty.span, form, ConstructorTypeArgs::SWITCH, |rules| {
            rules.constructor_type_args != ConstructorTypeArgs::No
        });
        if allowed && !(self.has_scoped_variables() && self.extensions.has(Extension::TypeApplications)) {
            self.require(Extension::TypeAbstractions, ty.span, form);
        }
        let binds = match self.rules.type_arg_in_scope {
            TypeArgInScope::Refer => self.bind_unbound([ty]),
            TypeArgInScope::Shadow => self.bind_afresh(ty, binder),
        };
        if let Some(diagnostic) =
            self.bound_by_pattern_binding(&binds).filter(|_| allowed && binder.site != Site::Match)
        {
            self.report(diagnostic);
        }
        Some(TypePattern { binds, body: self.ty(ty, Place::ARGUMENT) }).filter(|_| allowed)
    }

    /// The `@a` of `f @a p = e` or `\ @a p -> e`.
    pub(super) fn type_parameter(
        &mut self,
        ty: &surface::Type,
        owner: ClauseOf,
        binder: &Binder,
    ) -> Option<TypePattern> {
        let form = match owner {
            ClauseOf::Definition => "binding a type argument with `@` in an equation",
            ClauseOf::Expression => "binding a type argument with `@` in a lambda",
        };
        let allowed = self.permit(ty.span, form, TypeLambda::SWITCH, |rules| match rules.type_lambda {
            TypeLambda::No => false,
            TypeLambda::Definition => owner == ClauseOf::Definition,
            TypeLambda::Check => true,
        });
        if allowed {
            self.require(Extension::TypeAbstractions, ty.span, form);
        }
        let binds = self.bind_afresh(ty, binder);
        Some(TypePattern { binds, body: self.ty(ty, Place::ARGUMENT) }).filter(|_| allowed)
    }

    /// Every variable of `ty` is a new one, except in a kind annotation, which is read as a signature.
    fn bind_afresh(&mut self, ty: &surface::Type, binder: &Binder) -> Vec<TypeVar> {
        let mut binds = Vec::new();
        for (name, in_kind) in Occurrences::of([ty]).found {
            if !in_kind || self.types.get(name.text).is_none() {
                binds.push(self.bind_distinct_type_var(name, binder.first_type_var));
            }
        }
        binds
    }
}

fn erroneous(span: Span) -> Signature {
    Signature { implicit: Vec::new(), body: Type { span, form: TypeForm::Error } }
}
