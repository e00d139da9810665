//! Tokens. Logos reads their ASCII forms; the variants without a pattern are refinements of those.

use logos::Logos;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    pub column: u32,
    pub start: u32,
    pub end: u32,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Kind {
    #[regex(r"[ \t\x0b\x0c]+")] Space,
    #[regex(r"\n *")] Newline,
    #[token("{-")] Comment,

    #[regex(r"[a-z_][a-zA-Z0-9_']*", priority = 1)] Variable,
    #[regex(r"[A-Z][a-zA-Z0-9_']*")] Constructor,
    #[regex(r"[!#$%&*+./<=>?@\\^|~-][!#$%&*+./<=>?@\\^|~:-]*", priority = 1)] Operator,
    #[regex(r":[!#$%&*+./<=>?@\\^|~:-]*", priority = 1)] ConstructorOperator,
    QualifiedVariable,
    QualifiedConstructor,
    QualifiedOperator,
    QualifiedConstructorOperator,

    #[regex("[0-9]")] Number,
    #[token("\"")] String,
    Character,
    /// A number, character or string with the suffix of a primitive type.
    Primitive,
    /// `?x`
    ImplicitParameter,
    /// `#x`
    Label,
    #[token("'")] Tick,

    #[token("case")] Case,
    #[token("class")] Class,
    #[token("data")] Data,
    #[token("default")] Default,
    #[token("deriving")] Deriving,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("forall")] Forall,
    #[token("foreign")] Foreign,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("infix")] #[token("infixl")] #[token("infixr")] Infix,
    #[token("instance")] Instance,
    #[token("let")] Let,
    #[token("mdo")] Mdo,
    #[token("module")] Module,
    #[token("newtype")] Newtype,
    #[token("of")] Of,
    #[token("pattern")] Pattern,
    #[token("proc")] Proc,
    #[token("rec")] Rec,
    #[token("then")] Then,
    #[token("type")] Type,
    #[token("where")] Where,
    #[token("_")] Underscore,
    #[token("by")] By,
    #[token("using")] Using,

    #[token("..")] DotDot,
    #[token("::")] HasType,
    #[token("=")] Equals,
    #[token("\\")] Backslash,
    #[token("|")] Bar,
    #[token("<-")] LeftArrow,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("-")] Minus,
    /// Under `LexicalNegation`, a `-` with space before it and none after.
    Negation,
    /// `-<`, `>-`, `-<<` or `>>-`
    ArrowTail,
    /// `!`, `~` and `@` with space before them and none after.
    Bang,
    Tilde,
    TypeAt,
    /// `@` with no space on either side.
    At,
    /// Under `OverloadedRecordDot`, the dot of `r.x`, and the first of `(.x)`.
    SelectingDot,
    LeadingDot,

    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    /// `(#` and `#)`
    OpenUnboxed,
    CloseUnboxed,
    /// `(|` and `|)`
    OpenControl,
    CloseControl,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("`")] Backquote,

    /// `{-#` and the name of a pragma that the parser reads.
    Pragma,
    #[token("#-}")] ClosePragma,

    /// Text that is no token. [`super::why_invalid`] says why.
    Invalid,
    End,

    /// What layout makes of a line that is aligned with its block, and of one that is indented less.
    NextItem,
    EndOfBlock,
}
