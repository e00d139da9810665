//! The switches on which the dialects differ, and the dialects as presets of them.
//!
//! Checking code asks about a switch and never about a dialect's name, so any combination of
//! switches is a language. Dialect names appear only in messages.

use serde::{Deserialize, Serialize};

use crate::extension::{Extension, Extensions};

/// What [`SWITCHES`] knows of a switch, for `--rule`, `skolem dialects` and messages.
pub struct Switch {
    pub name: &'static str,
    /// The question that it answers.
    pub question: &'static str,
    pub values: &'static [&'static str],
    get: fn(&Rules) -> usize,
    set: fn(&mut Rules, usize),
}

impl Switch {
    pub fn value(&self, rules: &Rules) -> &'static str {
        self.values[(self.get)(rules)]
    }
}

/// Declares each switch once, as an enum, a field of [`Rules`] and a row of [`SWITCHES`].
macro_rules! switches {
    ($($field:ident $name:literal: $enum:ident $question:literal {
        $($(#[$doc:meta])* $variant:ident $value:literal,)+
    })+) => {
        $(
            #[doc = $question]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
            pub enum $enum { $($(#[$doc])* $variant,)+ }

            impl $enum {
                /// The name of the switch.
                pub const SWITCH: &'static str = $name;
            }
        )+

        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub struct Rules { $(pub $field: $enum,)+ }

        pub const SWITCHES: &[Switch] = &[$(Switch {
            name: $name,
            question: $question,
            values: &[$($value),+],
            get: |rules| rules.$field as usize,
            set: |rules, index| rules.$field = [$($enum::$variant),+][index],
        }),+];
    };
}

switches! {
    signature_scope "signature-scope": SignatureScope
    "Which variables of a signature scope over the equations that it declares?" {
        No "no",
        /// Those of an outermost `forall`.
        Forall "forall",
        /// The implicitly quantified ones too.
        All "all",
    }
    expr_forall_scope "expr-forall-scope": ExprForallScope
    "Does `e :: forall a. t` bring `a` into scope in `e`?" {
        No "no",
        Yes "yes",
    }
    head_scope "head-scope": HeadScope
    "Do the variables of a class or instance head scope over the method bodies?" {
        No "no",
        Yes "yes",
    }
    local_signature "local-signature": LocalSignature
    "What does a variable that is in scope mean in a `let` or `where` signature?" {
        /// The outer variable.
        Refer "refer",
        /// A new one: the signature is read with no type variable in scope.
        Fresh "fresh",
    }
    expr_free_variable "expr-free-variable": ExprFreeVariable
    "What binds a variable of an expression's signature that is not in scope?" {
        /// That signature.
        Forall "forall",
        Error "error",
        /// An implicit type lambda on an enclosing function.
        Lambda "lambda",
    }
    pattern_signature "pattern-signature": PatternSignature
    "May a pattern have a signature, and what binds its new variables?" {
        No "no",
        /// The pattern.
        Bind "bind",
        /// An implicit type lambda on an enclosing function.
        Lambda "lambda",
    }
    stands_for "stands-for": StandsFor
    "What may a variable bound by a pattern or result signature stand for?" {
        /// Any monotype.
        Any "any",
        /// A type variable.
        Var "var",
        /// Its own type variable, generalised at the function or opened by the equation's patterns.
        Rigid "rigid",
    }
    pattern_polytype "pattern-polytype": PatternPolytype
    "May a pattern or result signature contain `forall`?" {
        No "no",
        Yes "yes",
    }
    result_signature "result-signature": ResultSignature
    "Where may a result signature, as in `f x :: t = e`, be written?" {
        No "no",
        /// On equations.
        Equation "eqn",
        /// On equations, lambdas and alternatives.
        All "all",
    }
    binding_signature "binding-signature": BindingSignature
    "What does the declaration `p :: t = e` mean?" {
        No "no",
        /// A pattern binding whose pattern has a signature.
        Pattern "pat",
        /// As `Pattern`, but a bare variable is a function of no arguments with a result signature.
        Function "fun",
        /// As `Function`, even without pattern signatures, and `t` may start with a `forall` that scopes.
        FunctionForall "fun+",
    }
    pattern_binding_binds "pattern-binding-binds": PatternBindingBinds
    "May a signature in a pattern binding bind a type variable?" {
        No "no",
        /// It scopes over the binding group and its body.
        Yes "yes",
    }
    constructor_type_args "constructor-type-args": ConstructorTypeArgs
    "Which of a constructor's variables does the pattern `K @t` match?" {
        No "no",
        All "all",
        Existentials "exist",
    }
    type_arg_in_scope "type-arg-in-scope": TypeArgInScope
    "What does a variable that is in scope mean in the pattern `K @t`?" {
        /// The outer variable.
        Refer "refer",
        /// A new one.
        Shadow "shadow",
    }
    type_lambda "type-lambda": TypeLambda
    "What does `@a` bind in `f @a p = e` and `\\ @a p -> e`?" {
        No "no",
        /// The next quantified variable of a type pushed in from outside.
        Check "check",
        /// Only in a definition, which needs no signature and then quantifies over `a`.
        Definition "def",
    }
    pragmas "pragmas": Pragmas
    "Do `ScopedTypeVariables`, `TypeAbstractions` and their like switch these forms on and off?" {
        /// They are accepted, and the other switches alone decide.
        Ignore "ignore",
        Obey "obey",
    }
}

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
    type_lambda: TypeLambda::No,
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
    ..HUGS
};

const GHC_6_4: Rules = Rules {
    signature_scope: SignatureScope::Forall,
    stands_for: StandsFor::Any,
    pattern_polytype: PatternPolytype::Yes,
    result_signature: ResultSignature::Equation,
    binding_signature: BindingSignature::Pattern,
    pattern_binding_binds: PatternBindingBinds::Yes,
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
    ..H98
};

const GHC_8_6: Rules = Rules {
    expr_forall_scope: ExprForallScope::Yes,
    stands_for: StandsFor::Var,
    result_signature: ResultSignature::No,
    pattern_binding_binds: PatternBindingBinds::No,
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

const GHC_9_10: Rules = Rules { type_arg_in_scope: TypeArgInScope::Shadow, pragmas: Pragmas::Obey, ..PATTERNS_2018 };

pub const DEFAULT_DIALECT: &str = "ghc9.10";

/// Every preset, oldest first.
const PRESETS: &[Dialect] = &[
    Dialect { name: "h98", summary: "Haskell 98: no scoped type variables", rules: H98 },
    Dialect { name: "hugs", summary: "Hugs in 1998: pattern signatures that bind rigid variables", rules: HUGS },
    Dialect { name: "ghc4", summary: "GHC 4: Hugs plus result signatures and scoping heads", rules: GHC_4 },
    Dialect { name: "ghc6.4", summary: "GHC 6.4: `forall` scopes, and a pattern may name any type", rules: GHC_6_4 },
    Dialect { name: "prime1", summary: "Haskell Prime, proposal 1: every signature scopes", rules: PRIME_1 },
    Dialect { name: "prime2", summary: "Haskell Prime, proposal 2: no pattern signatures", rules: PRIME_2 },
    Dialect { name: "ghc8.6", summary: "GHC 8.6: a pattern may name only a type variable", rules: GHC_8_6 },
    Dialect { name: "patterns2018", summary: "Type Variables in Patterns: `K @t`", rules: PATTERNS_2018 },
    Dialect { name: "existentials-only", summary: "`K @t` matches only existentials", rules: EXISTENTIALS_ONLY },
    Dialect { name: "sml", summary: "Standard ML's implicit type lambdas", rules: SML },
    Dialect { name: DEFAULT_DIALECT, summary: "GHC 9.10, with its pragmas", rules: GHC_9_10 },
];

impl Dialect {
    /// The dialects that skolem implements, oldest first.
    pub fn all() -> impl Iterator<Item = &'static Dialect> {
        PRESETS.iter().filter(|dialect| dialect.rules == GHC_9_10)
    }

    pub fn find(name: &str) -> Option<&'static Dialect> {
        Self::all().find(|dialect| dialect.name == name)
    }
}

impl Rules {
    /// Overrides one switch. The error lists the valid names or values.
    pub fn set(&mut self, switch: &str, value: &str) -> Result<(), String> {
        let Some(found) = SWITCHES.iter().find(|candidate| candidate.name == switch) else {
            let names: Vec<&str> = SWITCHES.iter().map(|switch| switch.name).collect();
            return Err(format!("there is no switch `{switch}`; the switches are {}", names.join(", ")));
        };
        let Some(index) = found.values.iter().position(|&candidate| candidate == value) else {
            return Err(format!("`{switch}` cannot be `{value}`; its values are {}", found.values.join(", ")));
        };
        (found.set)(self, index);
        Ok(())
    }

    /// Where pragmas are ignored, switches on every extension whose forms the other switches govern.
    pub fn adjust(&self, extensions: &mut Extensions) {
        if self.pragmas == Pragmas::Ignore {
            extensions.switch_on(Extension::ScopedTypeVariables);
            extensions.switch_on(Extension::TypeApplications);
            extensions.switch_on(Extension::TypeAbstractions);
        }
    }

    /// A note for a refusal: the switch that caused it, and the dialects whose rules satisfy `allows`.
    pub fn refusal_note(&self, switch: &str, allows: impl Fn(&Rules) -> bool) -> String {
        let value = SWITCHES.iter().find(|candidate| candidate.name == switch).map_or("?", |found| found.value(self));
        let others: Vec<&str> =
            Dialect::all().filter(|dialect| allows(&dialect.rules)).map(|dialect| dialect.name).collect();
        match others.as_slice() {
            [] => format!("this follows from the rule `{switch}={value}`"),
            _ => format!("this follows from the rule `{switch}={value}`, which differs in {}", others.join(", ")),
        }
    }
}
