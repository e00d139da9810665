//! The parser meets one token where it needs another.

use super::TextFault;
use crate::lexer::Kind;
use crate::span::Span;

#[derive(Debug, PartialEq)]
pub struct Unexpected {
    pub expected: Expected,
    pub found: Found,
    pub opener: Option<Opener>,
    pub hint: Option<Hint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expected {
    /// A keyword or a sign that has one spelling.
    Token(Kind),
    EndOfDeclaration,
    EndOfStatement,
    EndOfLine,

    Name,
    ModuleName,
    FunctionName,
    MethodName,
    FieldName,
    TypeName,
    SynonymName,
    PrimitiveName,
    RuleName,
    ImportOrExport,
    CallingConvention,
    Variable,
    Constructor,
    Operator,
    NameInBackquotes,
    ClosingBackquote,
    Member,
    NameList,

    Declaration,
    Expression,
    Pattern,
    Parameter,
    Guard,
    SynonymParameterOrSign,

    Type,
    TypeList,
    TypeVariable,
    TypeVariableOrArrow,
    TypeVariableOrDot,
    KindAnnotation,
    PromotedConstructor,
    PromotedComma,
    InstanceHead,
    DerivedClasses,
    Injectivity,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Found {
    /// The token at the problem's place.
    Token(Kind),
    /// Text that is no token.
    Invalid(TextFault),
    /// The problem's place is the last token.
    EndOfFile,
    /// A line that starts a new item of the block at `column`, or that ends the block.
    Line { ends_block: bool, column: u32, previous: Span },
}

/// What began the construct that is unfinished.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Opener {
    Bracket(Span),
    Keyword(Span),
}

/// The slip that most likely led to an unexpected token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    Indentation,
    ContinuedLine,
    UnindentedDeriving,
    EqualsAsComparison,
    EqualsInAlternative,
    DefinitionInDo,
    StrayLeftArrow,
    StrayTick,
    StrayAt,
    PatternAsName,
    ForallAsName,
    BareForall,
    KeywordAsTypeVariable,
    LateHeader,
    LateImport,
    ConstructorsAfterKind,
    NotSpelledAsConstructor,
    NotSpelledAsVariable,
}
