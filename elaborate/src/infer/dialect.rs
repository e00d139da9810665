//! The questions that checking asks about the dialect. No other checking code sees a switch.

use skolem_frontend::rules::{
    ConstructorTypeArgs, Inaccessible, PatternBindingBinds, Refinement, Rules, StandsFor, TypeLambda,
    UniversalTypeArgs, WobblyParts,
};

#[derive(Clone, Copy)]
pub struct Dialect<'a>(&'a Rules);

impl<'a> Dialect<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        Dialect(rules)
    }

    /// Whether a match refines by a substitution, and not by giving the solver equalities.
    pub fn uses_wobbly_types(self) -> bool {
        self.0.refinement != Refinement::Equalities
    }

    /// Whether that substitution maps two variables of one side to a new one.
    pub fn unifier_is_fresh(self) -> bool {
        self.0.refinement == Refinement::FreshMgu
    }

    /// Whether the scrutinee, the result and the outer variables of a refining match must all be rigid.
    pub fn refuses_wobbly_parts(self) -> bool {
        self.0.wobbly_parts == WobblyParts::Refuse
    }

    pub fn refuses_inaccessible_matches(self) -> bool {
        self.0.inaccessible == Inaccessible::Refuse
    }

    /// Whether a variable that a pattern signature binds may stand for any type.
    pub fn pattern_names_any_type(self) -> bool {
        self.0.stands_for == StandsFor::Any
    }

    /// Whether it must stand for a type variable, of whatever origin.
    pub fn pattern_names_only_variables(self) -> bool {
        self.0.stands_for == StandsFor::Var
    }

    /// Whether the function must be polymorphic in it.
    pub fn pattern_names_only_quantified_variables(self) -> bool {
        self.0.stands_for == StandsFor::Rigid
    }

    /// Whether it must stand for a variable that this same pattern introduces.
    pub fn pattern_names_only_its_own_variables(self) -> bool {
        self.0.stands_for == StandsFor::Own
    }

    pub fn pattern_bindings_bind_type_variables(self) -> bool {
        self.0.pattern_binding_binds == PatternBindingBinds::Yes
    }

    /// Whether the first `@t` of a constructor pattern is for its first existential.
    pub fn type_patterns_skip_universals(self) -> bool {
        self.0.constructor_type_args == ConstructorTypeArgs::Existentials
    }

    /// Whether a constructor's own equalities hold where `K @t` says what one of its universals is.
    pub fn universals_are_matched_inside(self) -> bool {
        self.0.universal_type_args == UniversalTypeArgs::Inside
    }

    /// Whether `f @a x = e` without a signature makes `f` polymorphic in `a`.
    pub fn definitions_have_type_lambdas(self) -> bool {
        self.0.type_lambda == TypeLambda::Definition
    }
}
