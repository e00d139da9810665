//! The dialects, each written as its differences from another.

use super::*;

impl Default for Rules {
    fn default() -> Self {
        GHC_9_10
    }
}

/// A named preset of the switches.
pub struct Dialect {
    pub name: &'static str,
    /// What it is, in a few words.
    pub summary: &'static str,
    pub rules: Rules,
}

const H98: Rules = Rules {
    signature_scope: SignatureScope::No,
    expr_forall_scope: ExprForallScope::No,
    head_scope: HeadScope::No,
    local_signature: LocalSignature::Refer,
    expr_free_variable: ExprFreeVariable::Forall,
    pattern_signature: PatternSignature::No,
    stands_for: StandsFor::Any,
    pattern_polytype: PatternPolytype::Yes,
    result_signature: ResultSignature::No,
    binding_signature: BindingSignature::No,
    pattern_binding_binds: PatternBindingBinds::No,
    constructor_type_args: ConstructorTypeArgs::No,
    type_arg_in_scope: TypeArgInScope::Shadow,
    universal_type_args: UniversalTypeArgs::Inside,
    type_lambda: TypeLambda::No,
    refinement: Refinement::Equalities,
    wobbly_parts: WobblyParts::Allow,
    inaccessible: Inaccessible::Warn,
    type_extensions: TypeExtensions::None,
    pragmas: Pragmas::Ignore,
};

const HUGS: Rules = Rules {
    pattern_signature: PatternSignature::Bind,
    stands_for: StandsFor::Rigid,
    pattern_polytype: PatternPolytype::No,
    ..H98
};

const GHC_4: Rules = Rules {
    head_scope: HeadScope::Yes,
    result_signature: ResultSignature::All,
    binding_signature: BindingSignature::Function,
    type_extensions: TypeExtensions::Of1999,
    ..HUGS
};

const GHC_6_4: Rules = Rules {
    signature_scope: SignatureScope::Forall,
    stands_for: StandsFor::Any,
    pattern_polytype: PatternPolytype::Yes,
    result_signature: ResultSignature::Equation,
    binding_signature: BindingSignature::Pattern,
    pattern_binding_binds: PatternBindingBinds::Yes,
    type_extensions: TypeExtensions::Of2005,
    ..GHC_4
};

const PRIME_1: Rules = Rules {
    signature_scope: SignatureScope::All,
    local_signature: LocalSignature::Fresh,
    expr_free_variable: ExprFreeVariable::Error,
    ..GHC_6_4
};

const PRIME_2: Rules = Rules {
    signature_scope: SignatureScope::Forall,
    head_scope: HeadScope::Yes,
    binding_signature: BindingSignature::FunctionForall,
    type_extensions: TypeExtensions::Of2005,
    ..H98
};

const GHC_8_6: Rules = Rules {
    expr_forall_scope: ExprForallScope::Yes,
    stands_for: StandsFor::Var,
    result_signature: ResultSignature::No,
    pattern_binding_binds: PatternBindingBinds::No,
    type_extensions: TypeExtensions::Of2018,
    ..GHC_6_4
};

const PATTERNS_2018: Rules = Rules {
    stands_for: StandsFor::Any,
    constructor_type_args: ConstructorTypeArgs::All,
    type_arg_in_scope: TypeArgInScope::Refer,
    type_lambda: TypeLambda::Check,
    ..GHC_8_6
};

const EXISTENTIALS_ONLY: Rules = Rules { constructor_type_args: ConstructorTypeArgs::Existentials, ..PATTERNS_2018 };

const SML: Rules = Rules {
    expr_free_variable: ExprFreeVariable::Lambda,
    pattern_signature: PatternSignature::Lambda,
    stands_for: StandsFor::Any,
    type_lambda: TypeLambda::Definition,
    ..GHC_8_6
};

const GHC_9_10: Rules = Rules {
    type_arg_in_scope: TypeArgInScope::Shadow,
    universal_type_args: UniversalTypeArgs::Outside,
    pragmas: Pragmas::Obey,
    type_extensions: TypeExtensions::Of2024,
    ..PATTERNS_2018
};

const WOBBLY: Rules = Rules {
    stands_for: StandsFor::Own,
    refinement: Refinement::FreshMgu,
    inaccessible: Inaccessible::Refuse,
    type_extensions: TypeExtensions::Of2006,
    ..GHC_9_10
};

const GHC_6_8: Rules = Rules { refinement: Refinement::AnyMgu, wobbly_parts: WobblyParts::Refuse, ..WOBBLY };

pub const DEFAULT_DIALECT: &str = "ghc9.10";

/// Every preset, oldest first.
const PRESETS: &[Dialect] = &[
    Dialect { name: "h98", summary: "Haskell 98: no scoped type variables", rules: H98 },
    Dialect { name: "hugs", summary: "Hugs in 1998: pattern signatures that bind rigid variables", rules: HUGS },
    Dialect { name: "ghc4", summary: "GHC 4: Hugs plus result signatures and scoping heads", rules: GHC_4 },
    Dialect { name: "ghc6.4", summary: "GHC 6.4: `forall` scopes, and a pattern may name any type", rules: GHC_6_4 },
    Dialect { name: "prime1", summary: "Haskell Prime, proposal 1: every signature scopes", rules: PRIME_1 },
    Dialect { name: "prime2", summary: "Haskell Prime, proposal 2: no pattern signatures", rules: PRIME_2 },
    Dialect { name: "wobbly", summary: "Wobbly types: a GADT match refines what a signature gives", rules: WOBBLY },
    Dialect { name: "ghc6.8", summary: "GHC 6.8: wobbly types, with every GADT match rigid", rules: GHC_6_8 },
    Dialect { name: "ghc8.6", summary: "GHC 8.6: a pattern may name only a type variable", rules: GHC_8_6 },
    Dialect { name: "patterns2018", summary: "Type Variables in Patterns: `K @t`", rules: PATTERNS_2018 },
    Dialect { name: "existentials-only", summary: "`K @t` matches only existentials", rules: EXISTENTIALS_ONLY },
    Dialect { name: "sml", summary: "Standard ML's implicit type lambdas", rules: SML },
    Dialect { name: DEFAULT_DIALECT, summary: "GHC 9.10, with its pragmas", rules: GHC_9_10 },
];

impl Dialect {
    /// The dialects that skolem implements, oldest first.
    pub fn all() -> impl Iterator<Item = &'static Dialect> {
        PRESETS.iter()
    }

    pub fn find(name: &str) -> Option<&'static Dialect> {
        Self::all().find(|dialect| dialect.name == name)
    }
}
