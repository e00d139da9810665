//! The switches on which the dialects differ, and the dialects as presets of them.
//!
//! Checking code asks about a switch and never about a dialect's name, so any combination of
//! switches is a language. Dialect names appear only in messages.

mod dialect;

pub use dialect::{DEFAULT_DIALECT, Dialect};

use serde::{Deserialize, Serialize};

use crate::extension::{Extension, Extensions, Setting};

/// What [`SWITCHES`] knows of a switch, for `--rule`, `skolem dialects` and messages.
pub struct Switch {
    pub name: &'static str,
    /// The question that it answers.
    pub question: &'static str,
    pub values: &'static [&'static str],
    /// The answer that each value gives.
    pub meanings: &'static [&'static str],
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
        $($variant:ident $value:literal $meaning:literal,)+
    })+) => {
        $(
            #[doc = $question]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
            pub enum $enum { $(#[doc = $meaning] $variant,)+ }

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
            meanings: &[$($meaning),+],
            get: |rules| rules.$field as usize,
            set: |rules, index| rules.$field = [$($enum::$variant),+][index],
        }),+];
    };
}

switches! {
    signature_scope "signature-scope": SignatureScope
    "Which variables of a signature scope over the equations that it declares?" {
        No "no" "None.",
        Forall "forall" "Those of an outermost `forall`.",
        All "all" "The implicitly quantified ones too.",
    }
    expr_forall_scope "expr-forall-scope": ExprForallScope
    "Does `e :: forall a. t` bring `a` into scope in `e`?" {
        No "no" "It does not.",
        Yes "yes" "It does.",
    }
    head_scope "head-scope": HeadScope
    "What do the variables of a class or instance head scope over?" {
        No "no" "The signatures of the methods only.",
        Yes "yes" "Their equations too.",
    }
    local_signature "local-signature": LocalSignature
    "What does a variable that is in scope mean in a `let` or `where` signature?" {
        Refer "refer" "The outer variable.",
        Fresh "fresh" "A new one: the signature is read with no type variable in scope.",
    }
    expr_free_variable "expr-free-variable": ExprFreeVariable
    "What binds a variable of an expression's signature that is not in scope?" {
        Forall "forall" "That signature.",
        Error "error" "Nothing: it is an error.",
        Lambda "lambda" "An implicit type lambda on an enclosing function.",
    }
    pattern_signature "pattern-signature": PatternSignature
    "May a pattern have a signature, and what binds its new variables?" {
        No "no" "It may not.",
        Bind "bind" "The pattern binds them.",
        Lambda "lambda" "An implicit type lambda on an enclosing function binds them.",
    }
    stands_for "stands-for": StandsFor
    "What may a variable bound by a pattern or result signature stand for?" {
        Any "any" "Any type without `forall`.",
        Var "var" "A type variable.",
        Rigid "rigid" "A type variable of its own, which the function quantifies or the equation's patterns open.",
        Own "own" "A rigid type variable without another name, which this same pattern introduces.",
    }
    pattern_polytype "pattern-polytype": PatternPolytype
    "May a pattern or result signature contain `forall`?" {
        No "no" "It may not.",
        Yes "yes" "It may.",
    }
    result_signature "result-signature": ResultSignature
    "Where may a result signature, as in `f x :: t = e`, be written?" {
        No "no" "Nowhere.",
        Equation "eqn" "On equations.",
        All "all" "On equations, lambdas and alternatives.",
    }
    binding_signature "binding-signature": BindingSignature
    "What does the declaration `p :: t = e` mean?" {
        No "no" "It is an error.",
        Pattern "pat" "A pattern binding whose pattern has a signature.",
        Function "fun" "The same, but a bare variable is a function of no arguments with a result signature.",
        FunctionForall "fun+" "As `fun`, even without pattern signatures; a leading `forall` scopes over `e`.",
    }
    pattern_binding_binds "pattern-binding-binds": PatternBindingBinds
    "May a signature in a pattern binding bind a type variable?" {
        No "no" "It may not.",
        Yes "yes" "It may. The variable scopes over the block and its body, and is not generalised there.",
    }
    constructor_type_args "constructor-type-args": ConstructorTypeArgs
    "Which of a constructor's variables does the pattern `K @t` match?" {
        No "no" "None: it is an error.",
        All "all" "All, in the order of its type.",
        Existentials "exist" "Only the existential ones.",
    }
    type_arg_in_scope "type-arg-in-scope": TypeArgInScope
    "What does a variable that is in scope mean in the pattern `K @t`?" {
        Refer "refer" "The outer variable.",
        Shadow "shadow" "A new one.",
    }
    universal_type_args "universal-type-args": UniversalTypeArgs
    "Do a constructor's own equalities hold where `K @t` says what one of its universals is?" {
        Inside "inside" "They do, as for an existential.",
        Outside "outside" "They do not, so `t` may also choose the instance of a pattern synonym.",
    }
    type_lambda "type-lambda": TypeLambda
    "What does `@a` bind in `f @a p = e` and `\\ @a p -> e`?" {
        No "no" "Nothing: it is an error.",
        Check "check" "The next quantified variable of a type pushed in from outside.",
        Definition "def" "The same, but only in an equation; without a signature, the function quantifies over `a`.",
    }
    refinement "refinement": Refinement
    "What does matching a constructor that refines its result type do?" {
        Equalities "equalities" "It gives the solver equalities, under which outer unknowns are untouchable.",
        FreshMgu "fresh-mgu" "It substitutes in rigid types, by a unifier that maps two variables of one side to a new one.",
        AnyMgu "any-mgu" "It substitutes in rigid types, by an ordinary most general unifier.",
    }
    wobbly_parts "wobbly-parts": WobblyParts
    "May a refining match have a wobbly scrutinee or result, or use a wobbly variable from outside?" {
        Allow "allow" "It may, and they are not refined.",
        Refuse "refuse" "It may not.",
    }
    inaccessible "inaccessible": Inaccessible
    "What becomes of a match that the types show can never succeed?" {
        Warn "warn" "It gets a warning.",
        Refuse "refuse" "It is an error.",
    }
    type_extensions "type-extensions": TypeExtensions
    "Which of GHC's further extensions of the type system exist? Each year has those of the years before it." {
        None "none" "None.",
        Of1999 "1999" "`MagicHash` and `UnboxedTuples`.",
        Of2005 "2005" "`ImplicitParams`.",
        Of2006 "2006" "`ImpredicativeTypes`.",
        Of2018 "2018" "Literals in types, `PartialTypeSignatures`, `UnboxedSums`, `QuantifiedConstraints` and `DerivingVia`.",
        Of2024 "2024" "`UnliftedNewtypes`, `UnliftedDatatypes`, `TypeData`, `ExtendedLiterals` and `RequiredTypeArguments`.",
    }
    pragmas "pragmas": Pragmas
    "Do `ScopedTypeVariables`, `TypeApplications` and `TypeAbstractions` switch these forms on and off?" {
        Ignore "ignore" "They are accepted, and the other switches alone decide.",
        Obey "obey" "They do, as in GHC.",
    }
}

impl TypeExtensions {
    /// The first value that lets a pragma switch `extension` on. The forms of an extension that is
    /// not listed here may still be refused where they are used.
    pub(crate) fn introducing(extension: Extension) -> TypeExtensions {
        use Extension::*;
        match extension {
            MagicHash | UnboxedTuples => Self::Of1999,
            ImplicitParams => Self::Of2005,
            ImpredicativeTypes => Self::Of2006,
            PartialTypeSignatures | UnboxedSums | QuantifiedConstraints => Self::Of2018,
            UnliftedNewtypes | UnliftedDatatypes | TypeData | ExtendedLiterals | RequiredTypeArguments => Self::Of2024,
            DuplicateRecordFields => Self::Of2018,
            FieldSelectors | OverloadedRecordDot | OverloadedRecordUpdate => Self::Of2024,
            _ => Self::None,
        }
    }
}

/// The setting of a switch that refuses something.
#[derive(Debug, PartialEq)]
pub(crate) struct Ruling {
    pub switch: &'static str,
    pub value: &'static str,
    /// The dialects that allow it.
    pub differing: Vec<&'static str>,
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

    /// Overrides several switches, and refuses a result that contradicts itself or ignores one of them.
    pub fn with(mut self, overrides: &[(String, String)]) -> Result<Rules, String> {
        for (switch, value) in overrides {
            self.set(switch, value)?;
        }
        for (switch, value) in overrides {
            if let Some(reason) = self.why_idle(switch) {
                return Err(format!("`{switch}={value}` would mean nothing: {reason}"));
            }
        }
        let binds =
            self.pattern_signature == PatternSignature::Bind && self.pattern_binding_binds == PatternBindingBinds::Yes;
        if binds && self.stands_for == StandsFor::Rigid {
            return Err("`stands-for=rigid` contradicts `pattern-binding-binds=yes`: a rigid variable is generalised \
                        where it is bound, and that of a pattern binding never is"
                .to_string());
        }
        Ok(self)
    }

    /// Why the other switches leave this one nothing to decide, if they do.
    pub fn why_idle(&self, switch: &str) -> Option<&'static str> {
        let no_result = self.result_signature == ResultSignature::No;
        let (patterns, binding) = (self.pattern_signature, self.binding_signature);
        match switch {
            StandsFor::SWITCH if patterns != PatternSignature::Bind && no_result => {
                Some("no signature binds a type variable, without `pattern-signature=bind` or a `result-signature`")
            }
            PatternPolytype::SWITCH
                if patterns == PatternSignature::No && no_result && binding != BindingSignature::Function =>
            {
                Some("there is no such signature, with `pattern-signature=no` and `result-signature=no`")
            }
            BindingSignature::SWITCH if patterns == PatternSignature::No && binding == BindingSignature::Pattern => {
                Some("a pattern has no signature, with `pattern-signature=no`")
            }
            PatternBindingBinds::SWITCH if patterns != PatternSignature::Bind => {
                Some("no pattern binds a type variable, without `pattern-signature=bind`")
            }
            WobblyParts::SWITCH if self.refinement == Refinement::Equalities => {
                Some("no type is wobbly, with `refinement=equalities`")
            }
            UniversalTypeArgs::SWITCH if self.constructor_type_args != ConstructorTypeArgs::All => {
                Some("no pattern `K @t` matches a universal, without `constructor-type-args=all`")
            }
            TypeArgInScope::SWITCH if self.constructor_type_args == ConstructorTypeArgs::No => {
                Some("there is no pattern `K @t`, with `constructor-type-args=no`")
            }
            _ => None,
        }
    }

    /// What comes before all flags and pragmas. The old compilers had puns only on request.
    pub(crate) fn first_settings(&self) -> &'static [Setting] {
        if self.pragmas == Pragmas::Ignore { &[Setting::Off(Extension::NamedFieldPuns)] } else { &[] }
    }

    /// Where pragmas are ignored, switches on every extension whose forms the other switches govern.
    pub(crate) fn adjust(&self, extensions: &mut Extensions) {
        if self.pragmas == Pragmas::Ignore {
            extensions.switch_on(Extension::ScopedTypeVariables);
            extensions.switch_on(Extension::TypeApplications);
            extensions.switch_on(Extension::TypeAbstractions);
        }
    }

    /// The ruling that keeps out a form which came in `year`, if these rules are older.
    pub(crate) fn predating(&self, year: TypeExtensions) -> Option<Ruling> {
        self.ruling(TypeExtensions::SWITCH, |rules| rules.type_extensions as usize >= year as usize)
    }

    /// How `switch` keeps these rules from satisfying `allows`, if they do not.
    pub(crate) fn ruling(&self, switch: &str, allows: impl Fn(&Rules) -> bool) -> Option<Ruling> {
        if allows(self) {
            return None;
        }
        let found = SWITCHES.iter().find(|candidate| candidate.name == switch)?;
        let differing =
            Dialect::all().filter(|dialect| allows(&dialect.rules) && dialect.rules.why_idle(switch).is_none());
        Some(Ruling {
            switch: found.name,
            value: found.value(self),
            differing: differing.map(|dialect| dialect.name).collect(),
        })
    }
}
