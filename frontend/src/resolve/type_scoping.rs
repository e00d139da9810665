//! Where a type variable is bound and what it scopes over: the questions that [`Rules`] answers.

use super::Resolver;
use super::occurrences::Occurrences;
use super::patterns::{Binder, Site};
use super::types::{Place, outer_vars, starts_with_forall};
use crate::extension::Extension;
use crate::problem::{self, Feature, Gate, TypeScopeFault};
use crate::resolved::{Reason, Rebinding, Signature, TypeForm, TypePattern, TypeVar, Unreached};
use crate::rules::{
    BindingSignature, ConstructorTypeArgs, ExprForallScope, ExprFreeVariable, HeadScope, LocalSignature,
    PatternBindingBinds, PatternPolytype, PatternSignature, ResultSignature, Rules, SignatureScope, TypeArgInScope,
    TypeLambda,
};
use crate::span::Span;
use crate::surface::{self, Identifier, PatternForm};

/// What a clause belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ClauseOf {
    Definition,
    /// A lambda or a `case`.
    Expression,
}

impl Resolver<'_> {
    /// Reports `form` unless the rules pass `allows`, which asks about `switch`, and says whether they do.
    fn permit(&mut self, span: Span, form: Feature, switch: &str, allows: impl Fn(&Rules) -> bool) -> bool {
        let allowed = allows(self.rules);
        if !allowed {
            self.refuse(span, Gate::NotInDialect(form), switch, allows);
        }
        allowed
    }

    fn has_scoped_variables(&self) -> bool {
        self.extensions.has(Extension::ScopedTypeVariables)
    }

    /// Brings `vars` into scope if the rules let them `scope`, and else remembers why they are not.
    fn offer(&mut self, vars: impl Iterator<Item = TypeVar>, scope: bool, otherwise: Reason) {
        let (enters, reason) =
            if scope { (self.has_scoped_variables(), Reason::Extension) } else { (false, otherwise) };
        for var in vars {
            let name = self.type_var(var);
            if enters {
                self.scoping_binders.insert(name.span);
                self.types.bind(name.text, var);
            } else {
                self.unreached.bind(name.text, Unreached { binder: name.span, reason });
            }
        }
    }

    /// Brings into scope those variables of a declaration's signature that scope over its equations.
    pub(super) fn enter_signature(&mut self, signature: &Signature) {
        let rule = self.rules.signature_scope;
        let mut rest = Some(&signature.body);
        while let Some(ty) = rest {
            rest = match &ty.form {
                TypeForm::Forall { binders, body, .. } => {
                    if !std::ptr::eq(ty, &signature.body) {
                        self.offer(binders.iter().map(|binder| binder.var), false, Reason::InnerForall);
                    }
                    Some(body)
                }
                TypeForm::Parenthesised(body) | TypeForm::Qualified { body, .. } | TypeForm::Function(_, body) => {
                    Some(body)
                }
                _ => None,
            };
        }
        if let Some(&first) = signature.implicit.first() {
            let reason =
                Reason::Implicit { signature: signature.body.span, first, count: signature.implicit.len() as u32 };
            self.offer(signature.implicit.iter().copied(), rule == SignatureScope::All, reason);
        }
        self.offer(
            outer_vars(signature).chain(signature.wildcards.iter().copied()),
            rule != SignatureScope::No,
            Reason::Forall,
        );
    }

    /// Remembers that the signature of a variable in a pattern binding scopes over nothing.
    pub(super) fn pass_over_signature(&mut self, signature: &Signature) {
        self.offer(signature.implicit.iter().copied().chain(outer_vars(signature)), false, Reason::PatternBinding);
    }

    /// Runs `bodies` with the variables of the enclosing class or instance head in scope, or not.
    pub(super) fn under_head<T>(&mut self, bodies: impl FnOnce(&mut Self) -> T) -> T {
        let head: Vec<TypeVar> = self.types.texts().filter_map(|text| self.types.get(text)).collect();
        self.without_type_vars(|this| {
            this.scoped(|this| {
                this.offer(head.into_iter(), this.rules.head_scope == HeadScope::Yes, Reason::Head);
                bodies(this)
            })
        })
    }

    /// The signature of a variable, at top level or in a `let` or `where`.
    pub(super) fn variable_signature(&mut self, ty: &surface::Type) -> Signature {
        if self.rules.local_signature == LocalSignature::Refer {
            return self.term_signature(ty);
        }
        self.scoped(|this| {
            let shadowed: Vec<TypeVar> =
                Occurrences::of([ty]).found.iter().filter_map(|(name, _)| this.types.get(name.text)).collect();
            this.offer(shadowed.into_iter(), false, Reason::LocalSignature);
            this.without_type_vars(|this| this.term_signature(ty))
        })
    }

    fn term_signature(&mut self, ty: &surface::Type) -> Signature {
        let signature = self.partial_signature(ty);
        for &inner in &signature.implicit {
            self.rebindings
                .extend(self.unreached.get(self.type_var(inner).text).map(|outer| Rebinding { inner, outer }));
        }
        signature
    }

    /// Leaves the variables of `ty` that are not in scope to implicit type lambdas.
    fn leave_to_type_lambdas(&mut self, ty: &surface::Type, switch: &str, differs: fn(&Rules) -> bool) {
        if let Some(name) = self.want_type_lambdas(ty) {
            self.refuse(name.span, TypeScopeFault::NoEnclosingFunction(name.text), switch, differs);
        }
    }

    /// The signature of `e :: t`. Its variables that scope over `e` are left in scope.
    pub(super) fn expression_signature(&mut self, ty: &surface::Type) -> Signature {
        if self.rules.expr_free_variable == ExprFreeVariable::Lambda {
            self.leave_to_type_lambdas(ty, ExprFreeVariable::SWITCH, |it| {
                it.expr_free_variable == ExprFreeVariable::Forall
            });
        }
        let signature = self.term_signature(ty);
        if let Some(&var) = signature.implicit.first() {
            let name = self.type_var(var);
            self.permit(name.span, Feature::FreeInExpressionSignature(name.text), ExprFreeVariable::SWITCH, |rules| {
                rules.expr_free_variable != ExprFreeVariable::Error
            });
        }
        self.offer(
            outer_vars(&signature).chain(signature.wildcards.iter().copied()),
            self.rules.expr_forall_scope == ExprForallScope::Yes,
            Reason::ExpressionForall,
        );
        signature
    }

    /// The signature of the pattern `p :: t`.
    pub(super) fn pattern_signature(&mut self, span: Span, ty: &surface::Type, binder: &mut Binder) -> TypePattern {
        let form = Feature::PatternSignature;
        if self.permit(span, form, PatternSignature::SWITCH, |rules| rules.pattern_signature != PatternSignature::No) {
            self.require(Extension::ScopedTypeVariables, span, form);
        }
        if binder.site == Site::Match {
            for name in self.unbound_and_wildcards(ty).1 {
                self.refuse_repeated_wildcard(name, binder);
                binder.wildcards.push(name);
            }
        }
        self.binding_type(ty, binder.site)
    }

    /// The signature of the declaration `p :: t = e`, where that is a pattern binding.
    pub(super) fn binding_signature(&mut self, span: Span, ty: &surface::Type, binder: &mut Binder) -> TypePattern {
        let form = Feature::BindingSignature;
        let allowed =
            self.permit(span, form, BindingSignature::SWITCH, |rules| rules.binding_signature != BindingSignature::No);
        if allowed && self.rules.binding_signature != BindingSignature::FunctionForall {
            return self.pattern_signature(span, ty, binder);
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
            ClauseOf::Definition => Feature::EquationResultSignature,
            ClauseOf::Expression => Feature::LambdaResultSignature,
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
            let form = Feature::PatternForall;
            self.permit(forall, form, PatternPolytype::SWITCH, |rules| rules.pattern_polytype == PatternPolytype::Yes);
        }
        let is_bound_by_lambda = self.rules.pattern_signature == PatternSignature::Lambda;
        if is_bound_by_lambda {
            self.leave_to_type_lambdas(ty, PatternSignature::SWITCH, |it| {
                it.pattern_signature == PatternSignature::Bind
            });
        }
        let (ordinary, named) = self.unbound_and_wildcards(ty);
        let mut binds = self.bind_type_vars(ordinary);
        let allows = |rules: &Rules| rules.pattern_binding_binds == PatternBindingBinds::Yes;
        if site != Site::Match
            && !is_bound_by_lambda
            && !allows(self.rules)
            && let Some(name) = binds.first().map(|&var| self.type_var(var))
        {
            self.refuse(
                name.span,
                TypeScopeFault::BoundByPatternBinding(name.text),
                PatternBindingBinds::SWITCH,
                allows,
            );
        }
        // Unlike those of other signatures, its named wildcards scope over nothing.
        let (body, wildcards) = self.with_wildcards(named, |this| this.ty(ty, Place::PARTIAL));
        binds.extend(wildcards);
        TypePattern { binds, body }
    }

    /// The `@t` of the pattern `K @t`.
    pub(super) fn constructor_type_argument(&mut self, ty: &surface::Type, binder: &Binder) -> Option<TypePattern> {
        let form = Feature::ConstructorTypeArgument;
        let allowed = self.permit(ty.span, form, ConstructorTypeArgs::SWITCH, |rules| {
            rules.constructor_type_args != ConstructorTypeArgs::No
        });
        if allowed && !(self.has_scoped_variables() && self.extensions.has(Extension::TypeApplications)) {
            self.require(Extension::TypeAbstractions, ty.span, form);
        }
        let binds = match self.rules.type_arg_in_scope {
            TypeArgInScope::Refer => self.bind_unbound([ty]),
            TypeArgInScope::Shadow => {
                let reported = self.problems.len();
                let binds = self.bind_afresh(ty, binder);
                if !allowed {
                    self.problems.truncate(reported);
                }
                for clash in &mut self.problems[reported..] {
                    clash.ruling =
                        self.rules.ruling(TypeArgInScope::SWITCH, |it| it.type_arg_in_scope == TypeArgInScope::Refer);
                }
                binds
            }
        };
        if allowed
            && binder.site != Site::Match
            && let Some(name) = binds.first().map(|&var| self.type_var(var))
        {
            self.report(name.span, TypeScopeFault::BoundByPatternBinding(name.text));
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
            ClauseOf::Definition => Feature::EquationTypeBinder,
            ClauseOf::Expression => Feature::LambdaTypeBinder,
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
    pub(super) fn bind_afresh(&mut self, ty: &surface::Type, binder: &Binder) -> Vec<TypeVar> {
        let mut binds = Vec::new();
        for (name, in_kind) in Occurrences::of([ty]).found {
            if !in_kind || (self.types.get(name.text).is_none() && !self.captures_term(name)) {
                self.refuse_repeated_wildcard(name, binder);
                self.doubt_type_shadowing(name);
                if !in_kind {
                    self.note_variable(name, problem::Binder::TypePattern);
                }
                binds.push(self.bind_distinct_type_var(name, binder.first_type_var));
            }
        }
        binds
    }
}
