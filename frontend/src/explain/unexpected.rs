//! Words for meeting one token where another is needed.

use super::ParseExplainer;
use crate::diagnostic::{Code, Diagnostic};
use crate::lexer::Kind;
use crate::problem::{Expected, Found, Hint, Opener, Unexpected};
use crate::span::Span;

impl ParseExplainer<'_> {
    pub(super) fn unexpected(
        &self,
        span: Span,
        Unexpected { expected, found, opener, hint }: Unexpected,
    ) -> Diagnostic {
        let expected = expectation(expected);
        let error = |rest: &str| Diagnostic::error(Code::ParseError, span, format!("expected {expected}{rest}"));
        let error = match found {
            Found::Token(Kind::Backquote) => error(", but found a backquote"),
            Found::Token(_) => error(&format!(", but found {}", self.quoted(span))),
            Found::Invalid(fault) => fault.explain(span),
            Found::EndOfFile if self.is_line => error(", but the input ends").here("nothing follows this"),
            Found::EndOfFile => error(", but the file ends").here("nothing follows this"),
            Found::Line { ends_block, column, previous } => {
                let effect = if ends_block { "ends the block" } else { "starts a new item" };
                error(" before this line")
                    .here(format!("this {effect}, because of its indentation"))
                    .label(previous, "what comes before is unfinished")
                    .help(format!(
                        "finish the line before; or, if this line continues it, indent it past column {column}"
                    ))
            }
        };
        let error = match opener {
            Some(Opener::Bracket(open)) => error.label(open, "this is still open"),
            Some(Opener::Keyword(start)) => {
                error.label(start, format!("this `{}` needs its {expected}", self.written(start)))
            }
            None => error,
        };
        if matches!(found, Found::Token(Kind::SelectingDot | Kind::LeadingDot)) {
            return error
                .help("under `OverloadedRecordDot` this dot selects a field; any other needs a space after it");
        }
        hint.map(advice).into_iter().fold(error, Diagnostic::help)
    }
}

/// What a message calls a token of this kind.
pub(super) fn token(kind: Kind) -> &'static str {
    use Kind::*;
    match kind {
        Tick => "`'`",
        Case => "`case`",
        Class => "`class`",
        Data => "`data`",
        Default => "`default`",
        Deriving => "`deriving`",
        Do => "`do`",
        Else => "`else`",
        Forall => "`forall`",
        Foreign => "`foreign`",
        If => "`if`",
        Import => "`import`",
        In => "`in`",
        Instance => "`instance`",
        Let => "`let`",
        Module => "`module`",
        Newtype => "`newtype`",
        Of => "`of`",
        Pattern => "`pattern`",
        Then => "`then`",
        Type => "`type`",
        Where => "`where`",
        Underscore => "`_`",
        DotDot => "`..`",
        HasType => "`::`",
        Equals => "`=`",
        Backslash => "`\\`",
        Bar => "`|`",
        Label => "a label",
        Rec => "`rec`",
        By => "`by`",
        Negation => "a prefix `-`",
        ArrowTail => "the tail of an arrow",
        OpenControl => "`(|`",
        Mdo => "`mdo`",
        Proc => "`proc`",
        Using => "`using`",
        CloseControl => "`|)`",
        LeftArrow => "`<-`",
        Arrow => "`->`",
        FatArrow => "`=>`",
        Minus => "`-`",
        OpenParenthesis => "`(`",
        CloseParenthesis => "`)`",
        OpenUnboxed => "`(#`",
        CloseUnboxed => "`#)`",
        Primitive => "a primitive literal",
        ImplicitParameter => "an implicit parameter",
        OpenBracket => "`[`",
        CloseBracket => "`]`",
        OpenBrace => "`{`",
        CloseBrace => "`}`",
        Comma => "`,`",
        SelectingDot | LeadingDot => "`.`",
        Semicolon => "`;`",
        ClosePragma => "`#-}`",
        Variable | QualifiedVariable => "a variable",
        Constructor | QualifiedConstructor => "a constructor",
        Operator | QualifiedOperator | ConstructorOperator | QualifiedConstructorOperator => "an operator",
        Number => "a number",
        String => "a string",
        Character | Invalid => "a character",
        Infix => "a fixity",
        Bang => "`!`",
        Tilde => "`~`",
        At | TypeAt => "`@`",
        Backquote => "a backquote",
        Pragma => "a pragma",
        Space | Comment => "a space",
        Newline | NextItem | EndOfBlock => "a new line",
        End => "the end of the file",
    }
}

fn expectation(expected: Expected) -> &'static str {
    use Expected::*;
    match expected {
        Token(kind) => token(kind),
        EndOfDeclaration => "the end of the declaration",
        EndOfLine => "the end of the input",
        EndOfStatement => "the end of the statement",

        Name => "a name",
        ModuleName => "the name of a module",
        FunctionName => "the name of a function",
        MethodName => "the name of a method",
        FieldName => "the name of a field",
        TypeName => "the name of a type",
        SynonymName => "the name of a pattern synonym",
        PrimitiveName => "the name of a primitive",
        RuleName => "the name of a rule, as a string",
        ImportOrExport => "`import` or `export`",
        CallingConvention => "a calling convention, such as `ccall`",
        Variable => "a variable",
        Constructor => "a constructor",
        Operator => "an operator",
        NameInBackquotes => "a name between the backquotes",
        ClosingBackquote => "a closing backquote",
        Member => "a name or `..`",
        NameList => "a list of names in parentheses",

        Declaration => "a declaration",
        Expression => "an expression",
        Pattern => "a pattern",
        Parameter => "a parameter",
        Guard => "a guard",
        SynonymParameterOrSign => "a variable, `=` or `<-`",

        Type => "a type",
        TypeList => "a list of types in parentheses",
        TypeVariable => "a type variable",
        TypeVariableOrArrow => "a type variable or `->`",
        TypeVariableOrDot => "a type variable or the `.` that ends `forall`",
        KindAnnotation => "`::` and a kind",
        PromotedConstructor => "a data constructor after the tick",
        PromotedComma => "the `,` of a promoted tuple",
        InstanceHead => "a class and its arguments",
        DerivedClasses => "a class, or a list of classes in parentheses",
        Injectivity => "`|` and an injectivity annotation",
    }
}

fn advice(hint: Hint) -> &'static str {
    use Hint::*;
    match hint {
        Indentation => "check the indentation of this line",
        ContinuedLine => {
            "this line continues the one before; if it should not, align it with the other lines of its block"
        }
        UnindentedDeriving => "if this belongs to the data type before it, indent it",
        EqualsAsComparison => "to compare two values, write `==`",
        EqualsInAlternative => "an alternative has `->`, not `=`",
        DefinitionInDo => "in a `do` block, a definition starts with `let`",
        StrayLeftArrow => "`<-` binds a variable only in a `do` block, a guard or a comprehension",
        StrayTick => "a character is written like `'a'`, and a string like `\"abc\"`",
        StrayAt => "for a type argument, put a space before the `@`",
        PatternAsName => "`pattern` is a keyword while `PatternSynonyms` is on",
        ForallAsName => "`forall` is a keyword, so it cannot be a name; inside a type, put it in parentheses",
        BareForall => "put the `forall` type in parentheses",
        KeywordAsTypeVariable => "this word is a keyword in types; choose another name",
        LateHeader => "a file has one header, and only comments and pragmas come before it",
        LateImport => "imports come before all declarations",
        ConstructorsAfterKind => "after a kind signature, constructors are in GADT syntax",
        NotSpelledAsConstructor => "such a name starts with a capital letter or `:`",
        NotSpelledAsVariable => "such a name starts with neither a capital letter nor `:`",
    }
}
