//! The codes of the whole compiler's diagnostics. `docs/errors.md` explains each.

use std::fmt;

macro_rules! codes {
    ($($variant:ident = $text:literal,)*) => {
        /// What kind of fault a diagnostic reports.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            /// The name that users see. It never changes once released.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Code::$variant => $text,)*
                }
            }
        }
    };
}

codes! {
    // Scoped type variables
    UnscopedTypeVariable = "unscoped-type-variable",
    TypeVariableInPatternBinding = "type-variable-in-pattern-binding",
    UnboundTypePattern = "unbound-type-pattern",
    SurplusTypeArgument = "surplus-type-argument",
    RestrictedTypeVariable = "restricted-type-variable",
    NotInDialect = "not-in-dialect",
    MisplacedInferredVariable = "misplaced-inferred-variable",
    MisplacedWildcard = "misplaced-wildcard",

    // Existentials, GADTs and higher rank
    EscapingTypeVariable = "escaping-type-variable",
    LazyExistential = "lazy-existential",
    TypeNeedsSignature = "type-needs-signature",
    InaccessibleBranch = "inaccessible-branch",
    IncompletePatterns = "incomplete-patterns",
    IncompleteUniPatterns = "incomplete-uni-patterns",
    IncompleteRecordUpdates = "incomplete-record-updates",
    OverlappingPatterns = "overlapping-patterns",
    WobblyType = "wobbly-type",
    WrongResultType = "wrong-result-type",
    NestedQuantifier = "nested-quantifier",
    ContextOnGadt = "context-on-gadt",
    PolymorphicArgument = "polymorphic-argument",
    IllegalPolymorphicType = "illegal-polymorphic-type",

    // Types and constraints
    TypeMismatch = "type-mismatch",
    InfiniteType = "infinite-type",
    MissingInstance = "missing-instance",
    AmbiguousType = "ambiguous-type",
    AmbiguousSignature = "ambiguous-signature",
    OverlappingInstances = "overlapping-instances",
    NotCoercible = "not-coercible",
    MonomorphismRestriction = "monomorphism-restriction",
    TypedHole = "typed-hole",
    ConstructorArity = "constructor-arity",
    InvalidDefault = "invalid-default",
    DuplicateDefault = "duplicate-default",
    CustomTypeError = "custom-type-error",
    UnboundImplicitParameter = "unbound-implicit-parameter",
    IllegalConstraint = "illegal-constraint",
    NotAType = "not-a-type",

    // Kinds
    KindMismatch = "kind-mismatch",
    UnsaturatedType = "unsaturated-type",
    IllScopedKind = "ill-scoped-kind",
    UndeterminedKind = "undetermined-kind",
    RecursiveKind = "recursive-kind",
    ConstraintInKind = "constraint-in-kind",
    Unpromotable = "unpromotable",
    MisplacedVisibleForall = "misplaced-visible-forall",
    TermInType = "term-in-type",
    NegativeTypeLiteral = "negative-type-literal",
    UnfixedRepresentation = "unfixed-representation",
    IllegalUnliftedBinding = "illegal-unlifted-binding",

    // Data types and records
    InvalidDeclarationHead = "invalid-declaration-head",
    InvalidConstructor = "invalid-constructor",
    MalformedNewtype = "malformed-newtype",
    InvalidNewtype = "invalid-newtype",
    MisplacedStrictness = "misplaced-strictness",
    MisplacedRecord = "misplaced-record",
    SynonymCycle = "synonym-cycle",
    ConflictingFieldTypes = "conflicting-field-types",
    UnknownField = "unknown-field",
    DuplicateField = "duplicate-field",
    MissingField = "missing-field",
    InvalidRecordUpdate = "invalid-record-update",
    InvalidRoles = "invalid-roles",
    UnknownRole = "unknown-role",
    MisplacedRoles = "misplaced-roles",

    // Classes, instances and families
    InvalidClass = "invalid-class",
    SuperclassCycle = "superclass-cycle",
    InvalidInstance = "invalid-instance",
    DuplicateInstance = "duplicate-instance",
    UndecidableInstance = "undecidable-instance",
    BrokenDependency = "broken-dependency",
    NotAMethod = "not-a-method",
    CannotDerive = "cannot-derive",
    InvalidFamilyDeclaration = "invalid-family-declaration",
    MalformedInjectivity = "malformed-injectivity",
    NotInjective = "not-injective",
    MalformedFamilyInstance = "malformed-family-instance",
    InvalidFamilyInstance = "invalid-family-instance",
    ConflictingFamilyInstances = "conflicting-family-instances",

    // Pattern synonyms
    InvalidPatternSynonym = "invalid-pattern-synonym",
    InvalidPatternSignature = "invalid-pattern-signature",
    OneWayPattern = "one-way-pattern",
    UnidirectionalPattern = "unidirectional-pattern",
    RecursivePatternSynonym = "recursive-pattern-synonym",

    // Pragmas and foreign declarations
    InvalidPragma = "invalid-pragma",
    InvalidForeignDeclaration = "invalid-foreign-declaration",

    // Names and modules
    NotInScope = "not-in-scope",
    TypeAsValue = "type-as-value",
    AmbiguousName = "ambiguous-name",
    DuplicateDefinition = "duplicate-definition",
    DuplicateSignature = "duplicate-signature",
    MissingDefinition = "missing-definition",
    QualifiedBinder = "qualified-binder",
    ReservedName = "reserved-name",
    ModuleNotFound = "module-not-found",
    WrongModuleName = "wrong-module-name",
    ImportCycle = "import-cycle",
    BootMismatch = "boot-mismatch",
    NotExported = "not-exported",
    InvalidImport = "invalid-import",
    NotAMember = "not-a-member",
    ConflictingExports = "conflicting-exports",
    ModuleNotImported = "module-not-imported",
    MissingMain = "missing-main",
    InvalidPackage = "invalid-package",

    // Syntax
    ParseError = "parse-error",
    ExtensionOff = "extension-off",
    UnknownExtension = "unknown-extension",
    OperatorPrecedence = "operator-precedence",
    PatternInExpression = "pattern-in-expression",
    InvalidPattern = "invalid-pattern",
    InvalidSignature = "invalid-signature",
    InvalidPrecedence = "invalid-precedence",
    DifferingParameters = "differing-parameters",
    MisplacedDeclaration = "misplaced-declaration",
    TopLevelExpression = "top-level-expression",
    ViewOutOfReach = "view-out-of-reach",
    UnfinishedDo = "unfinished-do",
    MisplacedStatement = "misplaced-statement",
    InvalidCommand = "invalid-command",
    EmptyLambda = "empty-lambda",
    EmptyCases = "empty-cases",
    TupleTooLarge = "tuple-too-large",
    BadLiterateFile = "bad-literate-file",
    PreprocessorError = "preprocessor-error",
    PreprocessorWarning = "preprocessor-warning",
    BadEncoding = "bad-encoding",
    UnreadableFile = "unreadable-file",

    // Warnings, which have the names of GHC's flags
    UnrecognisedWarningFlags = "unrecognised-warning-flags",
    DeferredTypeErrors = "deferred-type-errors",
    DeferredOutOfScopeVariables = "deferred-out-of-scope-variables",
    PartialTypeSignatures = "partial-type-signatures",
    Deprecations = "deprecations",
    DodgyExports = "dodgy-exports",
    DodgyImports = "dodgy-imports",
    DuplicateExports = "duplicate-exports",
    EmptyEnumerations = "empty-enumerations",
    ExtendedWarnings = "extended-warnings",
    MissingFields = "missing-fields",
    MissingMethods = "missing-methods",
    MissingPatternSynonymSignatures = "missing-pattern-synonym-signatures",
    MissingSignatures = "missing-signatures",
    NameShadowing = "name-shadowing",
    NoncanonicalMonadInstances = "noncanonical-monad-instances",
    NoncanonicalMonoidInstances = "noncanonical-monoid-instances",
    Orphans = "orphans",
    OverflowedLiterals = "overflowed-literals",
    RedundantRecordWildcards = "redundant-record-wildcards",
    StarIsType = "star-is-type",
    Tabs = "tabs",
    TypeDefaults = "type-defaults",
    TypeEqualityOutOfScope = "type-equality-out-of-scope",
    TypeEqualityRequiresOperators = "type-equality-requires-operators",
    UnusedDoBind = "unused-do-bind",
    UnusedForalls = "unused-foralls",
    UnusedImports = "unused-imports",
    UnusedLocalBinds = "unused-local-binds",
    UnusedMatches = "unused-matches",
    UnusedPatternBinds = "unused-pattern-binds",
    UnusedRecordWildcards = "unused-record-wildcards",
    UnusedTopBinds = "unused-top-binds",
    UnusedTypePatterns = "unused-type-patterns",
    WrongDoBind = "wrong-do-bind",
    XPartial = "x-partial",

    // Core, limits and skolem itself
    IllTypedCore = "ill-typed-core",
    UnknownPrimitive = "unknown-primitive",
    Unsupported = "unsupported",
    LimitExceeded = "limit-exceeded",
    InternalError = "internal-error",
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
