//! Expressions and patterns as written.

use num_bigint::BigInt;

use super::{Declaration, Identifier, Literal, Path, Type};
use crate::lexer::PrimitiveType;
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub form: ExprForm,
}

#[derive(Clone, Debug)]
pub enum ExprForm {
    Var(Path),
    Con(Constructor),
    /// `?x`, whose name has no `?`.
    Implicit(Identifier),
    /// `#x`
    Label(Box<[u32]>),
    Literal(Literal),
    /// `f a @t b`, with at least one argument.
    Apply(Box<Expr>, Vec<Argument>),
    /// `- a + b * c`: operands and infix operators alternate, and any operand may have `Negate`
    /// before it. A chain is never a lone operand, and ends with an operand.
    Operators(Vec<Link>),
    /// `(operand op)`. An operand that is a chain had no parentheses of its own. The operator
    /// is a `Var`, `Con` or `Hole`.
    LeftSection {
        operator: Box<Expr>,
        operand: Box<Expr>,
    },
    /// `(op operand)`
    RightSection {
        operator: Box<Expr>,
        operand: Box<Expr>,
    },
    Parenthesised(Box<Expr>),
    /// `\ p q -> e` has one clause, `\case` and `\cases` have several. Only `\case {}` has none.
    Lambda(Vec<Clause>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    /// Each clause has exactly one term parameter.
    Case(Box<Expr>, Vec<Clause>),
    /// The statements before the last, and the last.
    Do(DoKeyword, Vec<Statement>, Box<Expr>),
    /// `proc p -> command`. A command is read as an expression.
    Proc(Box<Pattern>, Box<Expr>),
    /// The command `arrow -< input`, or with `-<<` one whose arrow is `computed`.
    Feed {
        arrow: Box<Expr>,
        input: Box<Expr>,
        is_computed: bool,
    },
    /// The command `(| operator c d |)`.
    Control(Box<Expr>, Vec<Expr>),
    /// Two or more components; a missing one makes a section.
    Tuple(Vec<Option<Expr>>),
    /// An unboxed tuple that lacks a component.
    UnboxedSection(Vec<Option<Expr>>),
    /// One or more elements.
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `K { f = e }`
    Record(Constructor, Fields<Expr>),
    /// `e { f = e }`, with at least one field.
    Update(Box<Expr>, Vec<Field<Expr>>),
    /// The same under `OverloadedRecordUpdate`, where each field is a path `f.g`.
    OverloadedUpdate(Box<Expr>, Vec<(Vec<Identifier>, Option<Expr>)>),
    /// `e.f`
    Select(Box<Expr>, Identifier),
    /// `(.f.g)`
    Projection(Vec<Identifier>),
    Annotated(Box<Expr>, Box<Type>),
    /// `type t`
    Type(Box<Type>),
    /// `_`
    Hole,
    /// Syntax that only a pattern may have, such as `x@p`. The parser reads patterns as expressions
    /// first; it has reported any of these that is left in an expression.
    Pattern(Box<Pattern>),
    /// Stands for an expression whose fault has been reported.
    Error,
}

/// `do`, `mdo`, `M.do` or `M.mdo`
#[derive(Clone, Copy, Debug)]
pub struct DoKeyword {
    pub qualifier: Option<Symbol>,
    pub is_recursive: bool,
}

/// A data constructor or pattern synonym.
#[derive(Clone, Copy, Debug)]
pub enum Constructor {
    Named(Path),
    /// `[]`
    Nil,
    /// `()` or `(,)`, with its arity.
    Tuple(usize),
    Unlifted(Unlifted, Span),
}

/// A constructor of the library that a notation stands for. The parser reads `(# a, b #)`, `(# | a #)` and `1#`
/// as applications of these, in parentheses.
#[derive(Clone, Copy, Debug)]
pub enum Unlifted {
    /// With its arity.
    Tuple(usize),
    /// Alternatives count from 1.
    Sum {
        arity: usize,
        alternative: usize,
    },
    Literal(PrimitiveType),
}

#[derive(Clone, Debug)]
pub enum Link {
    Operand(Expr),
    /// A `Var`, `Con` or `Hole`.
    Operator(Expr),
    Negate(Span),
}

#[derive(Clone, Debug)]
pub enum Argument {
    Term(Expr),
    Type(Type),
}

#[derive(Clone, Debug)]
pub struct Fields<T> {
    pub named: Vec<Field<T>>,
    /// `..`
    pub wildcard: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Field<T> {
    pub name: Path,
    /// A pun has none.
    pub value: Option<T>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Vec<Declaration>),
    Expr(Expr),
    /// Only in a `do` block.
    Rec(Span, Vec<Statement>),
    /// Two or more branches, which are all that their comprehension has.
    Parallel(Span, Vec<Vec<Statement>>),
    /// Only in a comprehension, and never its first.
    Transform(Box<Transform>),
}

/// `then f by e` or `then group by e using f`, with or without the `by`.
#[derive(Clone, Debug)]
pub struct Transform {
    pub span: Span,
    pub groups: bool,
    pub function: Expr,
    pub key: Option<Expr>,
}

/// An equation of a function, an alternative of a `case`, or a lambda.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    /// Where an equation names what it defines.
    pub name: Option<Span>,
    pub parameters: Vec<Parameter>,
    /// Whether the name stands between the first two parameters. If one of those is a chain of
    /// operators, it had no parentheses and must bind more tightly than the name.
    pub infix: bool,
    /// `f x :: t = e`, `\ x :: t -> e` or the alternative `p :: t -> e`, in every dialect.
    pub result_signature: Option<Box<Type>>,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Parameter {
    Term(Pattern),
    /// `@a`
    Type(Type),
}

/// A right-hand side with its `where`.
#[derive(Clone, Debug)]
pub struct Body {
    pub declarations: Vec<Declaration>,
    /// A plain `= e` is one branch without guards.
    pub branches: Vec<Guarded>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub result: Expr,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub form: PatternForm,
}

#[derive(Clone, Debug)]
pub enum PatternForm {
    Wildcard,
    Var(Identifier),
    As(Identifier, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    /// `negated` is the minus sign of `-1`.
    Literal {
        literal: Literal,
        negated: bool,
    },
    Con {
        constructor: Constructor,
        types: Vec<Type>,
        fields: Vec<Pattern>,
    },
    /// `p : q : r`, with at least one operator, each a constructor.
    Operators(Box<Pattern>, Vec<(Path, Pattern)>),
    Record(Constructor, Fields<Pattern>),
    Parenthesised(Box<Pattern>),
    /// Two or more components.
    Tuple(Vec<Pattern>),
    /// One or more elements.
    List(Vec<Pattern>),
    Annotated(Box<Pattern>, Box<Type>),
    View(Box<Expr>, Box<Pattern>),
    NPlusK(Identifier, BigInt),
    /// `type t`
    Type(Box<Type>),
}
