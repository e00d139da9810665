//! Words for the forms that an extension or a dialect keeps out, or that skolem lacks.

use super::path_text;
use super::unexpected::token;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::extension::{Extension, Setting};
use crate::problem::{Feature, Gate};
use crate::span::Span;
use crate::symbol::Symbols;

impl Extension {
    /// The error for `form`, such as "a tuple section", used while this extension is off.
    pub fn needed(self, span: Span, form: &str) -> Diagnostic {
        off(self, span, form)
            .help(format!("add `{{-# LANGUAGE {} #-}}` at the top of the file", self.name()))
            .edit(Edit::SwitchOn(self))
    }
}

fn off(extension: Extension, span: Span, form: &str) -> Diagnostic {
    Diagnostic::error(Code::ExtensionOff, span, format!("{form} needs the extension `{}`", extension.name()))
}

pub(super) fn explain(span: Span, gate: Gate, symbols: &Symbols) -> Diagnostic {
    let noun = |feature| noun(feature, symbols);
    match gate {
        Gate::ExtensionOff(extension, feature) => {
            note(feature, symbols).into_iter().fold(extension.needed(span, &noun(feature)), Diagnostic::note)
        }
        Gate::OffAndLeftOut(extension, feature) => {
            off(extension, span, &noun(feature)).note("skolem does not support this form, even with the extension")
        }
        Gate::NotInDialect(feature) => {
            Diagnostic::error(Code::NotInDialect, span, format!("this dialect does not allow {}", noun(feature)))
        }
        Gate::Unsupported(feature, None) => Diagnostic::unsupported(span, &noun(feature)),
        Gate::Unsupported(feature, Some(extension)) => {
            Diagnostic::unsupported(span, &format!("{} (`{}`)", noun(feature), extension.name()))
        }
        Gate::UnsupportedSetting(setting) => {
            let name = match setting {
                Setting::On(extension) => extension.name(),
                Setting::Off(extension) => &format!("No{}", extension.name()),
                Setting::Language(language) => &format!("{language:?}"),
            };
            let error = Diagnostic::unsupported(span, &format!("the extension `{name}`"));
            if span.end == 0 { error.note("`-X` or the package file asks for it") } else { error }
        }
    }
}

/// What else the writer may have meant, where the extension is off.
fn note(feature: Feature, symbols: &Symbols) -> Option<String> {
    let note = match feature {
        Feature::AppliedBlock => "if the last lines are meant to be part of the block, align them with its first",
        Feature::BlockArgument(_) => "without the extension, put the argument in parentheses or after `$`",
        Feature::StarAsKind => "without the extension `*` is an operator, and the kind is `Type`, from `Data.Kind`",
        Feature::ConstructorAsType(_, None) => "no type has this name",
        Feature::ConstructorAsType(_, Some(parent)) => {
            &format!("no type has this name; it is a constructor of `{}`", symbols.text(parent))
        }
        _ => return None,
    };
    Some(note.to_string())
}

fn noun(feature: Feature, symbols: &Symbols) -> String {
    use Feature::*;
    let noun = match feature {
        Pragma(extension) => &format!("the extension `{}`", extension.name()),
        NamespaceInList => "`type` in an import or export list",
        PatternInList => "`pattern` in an import or export list",
        AllAndNames => "a list with both `..` and names",
        SafeImport => "a safe import",
        PackageImport => "a package name in an import",
        QualifiedPost => "`qualified` after the module's name",
        Directive => "a preprocessor directive",

        NamespaceInFixity => "a namespace in a fixity declaration",
        InstanceSignature => "a signature in an instance",
        NullaryClass => "a class without parameters",
        MultiParameterClass => "a class with several parameters",
        FunctionalDependency => "a functional dependency",
        DefaultSignature => "a default signature",
        StandaloneDeriving => "`deriving instance`",
        SecondDeriving => "a second `deriving` clause",
        DerivingStrategy => "a deriving strategy",
        DerivingVia => "deriving `via` a type",
        TypeOperatorDeclaration => "declaring a type operator",
        EmptyData => "a type without constructors",
        DatatypeContext => "a context on a data type",
        GadtSyntax => "declaring constructors after `where`",
        LazyField => "marking a field as lazy",
        RecordSyntax => "record syntax",
        TypeData => "`type data`",
        StandaloneKindSignature => "a standalone kind signature",
        InvisibleBinder => "an invisible binder `@k`",
        ClassRole => "a class with a role that is not nominal",
        DataFamily => "a data family",
        DataInstance => "an instance of a data family",
        TypeFamily => "a type family",
        TypeInstance => "an instance of a type family",
        NamedResult => "naming the result of a family",
        AssociatedType => "an associated type",
        AssociatedInstance => "an instance of an associated type",
        PatternSynonym => "a pattern synonym",
        NamespaceInWarning => "`type` or `data` in a warning",
        CapiConvention => "the calling convention `capi`",
        PrimConvention => "the calling convention `prim`",
        Interruptible => "an interruptible call",

        AppliedBlock => "applying a block to an argument",
        BlockArgument(keyword) => &format!("{} as an argument", token(keyword)),
        BranchAsStatement(keyword) => &format!("starting a statement with {}", token(keyword)),
        MultiWayIf => "`if` with guards",
        LambdaCase => "`\\case`",
        EmptyCase => "a `case` without alternatives",
        TupleSection => "a tuple with a missing component",
        NestedUpdate => "an update of a field inside a field",
        OverloadedUpdate => "an update under `OverloadedRecordUpdate`",
        FieldSelection => "a dot that selects a field",
        RecordWildcard => "`..` in a record",
        FieldPun => "a field without `=`",
        NumericUnderscore => "an underscore in a number",
        UnicodeSymbol(symbol) => &format!("`{symbol}`"),
        QualifiedDo => "a qualified `do`",
        RecursiveDo => "a recursive `do` block",
        TransformComprehension => "`then` in a comprehension",
        ParallelComprehension => "a parallel comprehension",
        UnboxedTuple => "an unboxed tuple",
        UnboxedSum => "an unboxed sum",
        UnboxedTupleOf(arity) => &format!("an unboxed tuple of {arity} components"),
        UnboxedSumOf(arity) => &format!("an unboxed sum of {arity} alternatives"),
        PrimitiveLiteral => "a primitive literal",
        HashSuffix => "`#` at the end of a name or a literal",
        Quotation => "a quotation",
        QuotedName => "a quoted name",
        Splice => "a splice",
        Multiplicity => "a multiplicity on an arrow",
        TypeHerald => "`type` in an expression or a pattern",
        ImplicitParameter => "an implicit parameter",
        ArrowNotation => "arrow notation",
        Notation => "this notation without the library",

        BangPattern => "a bang pattern",
        ViewPattern => "a view pattern",
        NPlusK => "an `n+k` pattern",
        PatternSignature => "a signature in a pattern",
        BindingSignature => "a signature on the left of a binding",
        EquationResultSignature => "a result signature on an equation",
        LambdaResultSignature => "a result signature on a lambda or an alternative",
        PatternForall => "`forall` in a pattern or result signature",
        ConstructorTypeArgument => "a type argument in a constructor pattern",
        EquationTypeBinder => "binding a type argument with `@` in an equation",
        LambdaTypeBinder => "binding a type argument with `@` in a lambda",
        FreeInExpressionSignature(variable) => {
            &format!("an expression's signature to mention `{}`, which is not in scope", symbols.text(variable))
        }

        Forall => "`forall`",
        KindSignature => "a kind signature",
        StarAsKind => "`*` as a kind",
        ListOfTypes => "a list of types",
        LiteralInType => "a literal in a type",
        Promotion => "using a value as a type",
        ConstructorAsType(path, _) => &format!("using the data constructor `{}` as a type", path_text(path, symbols)),
        KindForall => "`forall` in a kind",
        KindVariable => "a kind variable",
        ListKind => "using a list type as a kind",
        TupleKind => "using a tuple type as a kind",
    };
    noun.to_string()
}
