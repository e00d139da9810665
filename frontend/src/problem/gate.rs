//! Forms that an extension or a dialect keeps out, or that skolem lacks.

use crate::extension::{Extension, Setting};
use crate::lexer::Kind;
use crate::surface::Path;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum Gate {
    ExtensionOff(Extension, Feature),
    /// The extension is off, and switching it on would not help.
    OffAndLeftOut(Extension, Feature),
    /// The problem's ruling says which switch refuses it.
    NotInDialect(Feature),
    /// With the extension that the form belongs to, if it has one of its own.
    Unsupported(Feature, Option<Extension>),
    UnsupportedSetting(Setting),
}

/// A form of the language.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    // Modules
    Pragma(Extension),
    NamespaceInList,
    PatternInList,
    AllAndNames,
    SafeImport,
    PackageImport,
    QualifiedPost,
    Directive,

    // Declarations
    NamespaceInFixity,
    InstanceSignature,
    NullaryClass,
    MultiParameterClass,
    FunctionalDependency,
    DefaultSignature,
    StandaloneDeriving,
    SecondDeriving,
    DerivingStrategy,
    DerivingVia,
    TypeOperatorDeclaration,
    EmptyData,
    DatatypeContext,
    GadtSyntax,
    LazyField,
    RecordSyntax,
    TypeData,
    StandaloneKindSignature,
    InvisibleBinder,
    ClassRole,
    DataFamily,
    DataInstance,
    TypeFamily,
    TypeInstance,
    NamedResult,
    AssociatedType,
    AssociatedInstance,
    PatternSynonym,
    NamespaceInWarning,
    CapiConvention,
    PrimConvention,
    Interruptible,

    // Expressions
    AppliedBlock,
    /// The keyword that starts the block.
    BlockArgument(Kind),
    /// `then` or `else`, aligned with the statements of a `do`.
    BranchAsStatement(Kind),
    MultiWayIf,
    LambdaCase,
    EmptyCase,
    TupleSection,
    RecordWildcard,
    NestedUpdate,
    OverloadedUpdate,
    FieldSelection,
    FieldPun,
    NumericUnderscore,
    UnicodeSymbol(char),
    QualifiedDo,
    RecursiveDo,
    TransformComprehension,
    ParallelComprehension,
    UnboxedTuple,
    UnboxedSum,
    /// With its arity.
    UnboxedTupleOf(usize),
    UnboxedSumOf(usize),
    PrimitiveLiteral,
    HashSuffix,
    Quotation,
    QuotedName,
    Splice,
    Multiplicity,
    TypeHerald,
    ImplicitParameter,
    ArrowNotation,
    /// One that is expanded into calls of the library.
    Notation,

    // Patterns, and the binders of type variables
    BangPattern,
    ViewPattern,
    NPlusK,
    PatternSignature,
    BindingSignature,
    EquationResultSignature,
    LambdaResultSignature,
    PatternForall,
    ConstructorTypeArgument,
    EquationTypeBinder,
    LambdaTypeBinder,
    FreeInExpressionSignature(Symbol),

    // Types and kinds
    Forall,
    KindSignature,
    StarAsKind,
    ListOfTypes,
    LiteralInType,
    Promotion,
    /// A data constructor without a tick, and the type that it belongs to.
    ConstructorAsType(Path, Option<Symbol>),
    KindForall,
    KindVariable,
    ListKind,
    TupleKind,
}
