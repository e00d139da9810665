//! The warnings of GHC 9.10, and its groups of them. skolem gives those whose name is a [`Code`](crate::diagnostic::Code).

/// Each of these groups holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Default,
    Extra,
    All,
    Everything,
}

macro_rules! warnings {
    ($($level:ident { $($variant:ident = $text:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Warning {
            $($($variant,)*)*
        }

        impl Warning {
            pub const ALL: &[Warning] = &[$($(Warning::$variant,)*)*];

            /// What follows `-W` in its flag.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $($(Warning::$variant => $text,)*)*
                }
            }

            pub(super) const fn level(self) -> Level {
                match self {
                    $($(Warning::$variant => Level::$level,)*)*
                }
            }
        }
    };
}

warnings! {
    Default {
        AlternativeLayoutRuleTransitional = "alternative-layout-rule-transitional",
        AmbiguousFields = "ambiguous-fields",
        BadlyStagedTypes = "badly-staged-types",
        DataKindsTc = "data-kinds-tc",
        DeferredOutOfScopeVariables = "deferred-out-of-scope-variables",
        DeferredTypeErrors = "deferred-type-errors",
        DeprecatedFlags = "deprecated-flags",
        DerivingDefaults = "deriving-defaults",
        DodgyForeignImports = "dodgy-foreign-imports",
        DuplicateExports = "duplicate-exports",
        EmptyEnumerations = "empty-enumerations",
        GadtMonoLocalBinds = "gadt-mono-local-binds",
        InaccessibleCode = "inaccessible-code",
        InconsistentFlags = "inconsistent-flags",
        InlineRuleShadowing = "inline-rule-shadowing",
        MisplacedPragmas = "misplaced-pragmas",
        MissedExtraSharedLib = "missed-extra-shared-lib",
        MissingFields = "missing-fields",
        MissingMethods = "missing-methods",
        MissingSpaceAfterBang = "missing-space-after-bang",
        NoncanonicalMonadInstances = "noncanonical-monad-instances",
        NoncanonicalMonoidInstances = "noncanonical-monoid-instances",
        OperatorWhitespaceExtConflict = "operator-whitespace-ext-conflict",
        OverflowedLiterals = "overflowed-literals",
        OverlappingPatterns = "overlapping-patterns",
        PartialTypeSignatures = "partial-type-signatures",
        SimplifiableClassConstraints = "simplifiable-class-constraints",
        StarBinder = "star-binder",
        StarIsType = "star-is-type",
        Tabs = "tabs",
        TypeEqualityOutOfScope = "type-equality-out-of-scope",
        TypeEqualityRequiresOperators = "type-equality-requires-operators",
        TypedHoles = "typed-holes",
        UnicodeBidirectionalFormatCharacters = "unicode-bidirectional-format-characters",
        UnrecognisedPragmas = "unrecognised-pragmas",
        UnrecognisedWarningFlags = "unrecognised-warning-flags",
        UnsupportedCallingConventions = "unsupported-calling-conventions",
        UnsupportedLlvmVersion = "unsupported-llvm-version",
        WrongDoBind = "wrong-do-bind",
    }
    Extra {
        DodgyExports = "dodgy-exports",
        DodgyImports = "dodgy-imports",
        IncompletePatterns = "incomplete-patterns",
        UnbangedStrictPatterns = "unbanged-strict-patterns",
        UnusedForalls = "unused-foralls",
        UnusedImports = "unused-imports",
        UnusedLocalBinds = "unused-local-binds",
        UnusedMatches = "unused-matches",
        UnusedPatternBinds = "unused-pattern-binds",
        UnusedTopBinds = "unused-top-binds",
    }
    All {
        HiShadowing = "hi-shadowing",
        IncompleteExportWarnings = "incomplete-export-warnings",
        IncompleteRecordUpdates = "incomplete-record-updates",
        IncompleteUniPatterns = "incomplete-uni-patterns",
        MissingPatternSynonymSignatures = "missing-pattern-synonym-signatures",
        MissingSignatures = "missing-signatures",
        NameShadowing = "name-shadowing",
        Orphans = "orphans",
        RedundantRecordWildcards = "redundant-record-wildcards",
        TrustworthySafe = "trustworthy-safe",
        TypeDefaults = "type-defaults",
        UnusedDoBind = "unused-do-bind",
        UnusedRecordWildcards = "unused-record-wildcards",
    }
    Everything {
        AllMissedSpecialisations = "all-missed-specialisations",
        AutoOrphans = "auto-orphans",
        CompatUnqualifiedImports = "compat-unqualified-imports",
        CppUndef = "cpp-undef",
        DefaultedExceptionContext = "defaulted-exception-context",
        DeprecatedTypeAbstractions = "deprecated-type-abstractions",
        DerivingTypeable = "deriving-typeable",
        DuplicateConstraints = "duplicate-constraints",
        ForallIdentifier = "forall-identifier",
        Identities = "identities",
        ImplicitKindVars = "implicit-kind-vars",
        ImplicitLift = "implicit-lift",
        ImplicitPrelude = "implicit-prelude",
        ImplicitRhsQuantification = "implicit-rhs-quantification",
        IncompleteRecordSelectors = "incomplete-record-selectors",
        InferredSafeImports = "inferred-safe-imports",
        InvalidHaddock = "invalid-haddock",
        LoopySuperclassSolve = "loopy-superclass-solve",
        MissedSpecialisations = "missed-specialisations",
        MissingDerivingStrategies = "missing-deriving-strategies",
        MissingExportLists = "missing-export-lists",
        MissingExportedPatternSynonymSignatures = "missing-exported-pattern-synonym-signatures",
        MissingExportedSignatures = "missing-exported-signatures",
        MissingHomeModules = "missing-home-modules",
        MissingImportLists = "missing-import-lists",
        MissingKindSignatures = "missing-kind-signatures",
        MissingLocalSignatures = "missing-local-signatures",
        MissingMonadfailInstances = "missing-monadfail-instances",
        MissingPolyKindSignatures = "missing-poly-kind-signatures",
        MissingRoleAnnotations = "missing-role-annotations",
        MissingSafeHaskellMode = "missing-safe-haskell-mode",
        MonomorphismRestriction = "monomorphism-restriction",
        NoncanonicalMonadfailInstances = "noncanonical-monadfail-instances",
        OperatorWhitespace = "operator-whitespace",
        PartialFields = "partial-fields",
        PrepositiveQualifiedModule = "prepositive-qualified-module",
        RedundantBangPatterns = "redundant-bang-patterns",
        RedundantConstraints = "redundant-constraints",
        RedundantStrictnessFlags = "redundant-strictness-flags",
        Safe = "safe",
        Semigroup = "semigroup",
        TermVariableCapture = "term-variable-capture",
        Unsafe = "unsafe",
        UntickedPromotedConstructors = "unticked-promoted-constructors",
        UnusedPackages = "unused-packages",
        UnusedTypePatterns = "unused-type-patterns",
    }
}

/// `-Wcompat`
pub(super) const COMPAT: &[Warning] =
    &[Warning::CompatUnqualifiedImports, Warning::DeprecatedTypeAbstractions, Warning::ImplicitRhsQuantification];

/// `-Wunused-binds`
pub(super) const UNUSED_BINDS: &[Warning] =
    &[Warning::UnusedTopBinds, Warning::UnusedLocalBinds, Warning::UnusedPatternBinds];

/// Those that announce a change to the language or the library.
pub(super) const ABOUT_CHANGES: &[Warning] = &[
    Warning::NoncanonicalMonadInstances,
    Warning::NoncanonicalMonoidInstances,
    Warning::StarIsType,
    Warning::TypeEqualityOutOfScope,
    Warning::TypeEqualityRequiresOperators,
];

/// GHC's other spellings, and the codes that skolem had before it had the flags.
const OTHER_NAMES: &[(&str, Warning)] = &[
    ("all-missed-specializations", Warning::AllMissedSpecialisations),
    ("inaccessible-branch", Warning::InaccessibleCode),
    ("missed-specializations", Warning::MissedSpecialisations),
    ("missing-exported-sigs", Warning::MissingExportedSignatures),
    ("missing-local-sigs", Warning::MissingLocalSignatures),
    ("typed-hole", Warning::TypedHoles),
];

impl Warning {
    pub fn named(name: &str) -> Option<Warning> {
        let other = || OTHER_NAMES.iter().find(|(other, _)| *other == name).map(|&(_, warning)| warning);
        Warning::ALL.iter().copied().find(|warning| warning.as_str() == name).or_else(other)
    }
}
