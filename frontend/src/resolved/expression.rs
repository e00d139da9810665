//! Expressions, patterns and value bindings.

use num_bigint::BigInt;

use super::{Signature, Type, TypePattern, TypeVar, Var};
use crate::names::Name;
use crate::span::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    /// Negative only under `NegativeLiterals`.
    Integer(BigInt),
    /// `digits * base ^ exponent`, negated if `negative`. The base is 10, or 2 for a hexadecimal literal.
    Fraction {
        negative: bool,
        digits: BigInt,
        base: u32,
        exponent: i64,
    },
    /// A code point, which may be a surrogate.
    Char(u32),
    String(Box<[u32]>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub form: ExprForm,
}

/// Parentheses are dropped.
#[derive(Clone, Debug)]
pub enum ExprForm {
    Var(Var),
    /// A data constructor or pattern synonym, `()`, `[]` and `(,)` included.
    Con(Name),
    Literal(Literal),
    /// A literal that is not overloaded: an `Integer`, a `Rational` or a `String`.
    Exact(Literal),
    /// `f a @t b`, and `a + b` as `(+) a b`. The head may be an application again.
    Apply(Box<Expr>, Vec<Argument>),
    Negate(Box<Expr>),
    /// `(operand op)`
    LeftSection {
        operator: Box<Expr>,
        operand: Box<Expr>,
    },
    /// `(op operand)`
    RightSection {
        operator: Box<Expr>,
        operand: Box<Expr>,
    },
    /// `\ p q -> e` has one clause, `\case` and `\cases` have several. `\case {}` has none, and one parameter.
    Lambda(Vec<Clause>),
    /// `\p -> rest`, for an expanded statement `p <- e`. If the pattern can fail, `fail` gets a message then.
    Continuation {
        clause: Box<Clause>,
        fail: Option<Box<Expr>>,
        block: &'static str,
    },
    Let(Bindings, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    /// Each clause has exactly one term parameter.
    Case(Box<Expr>, Vec<Clause>),
    /// The statements before the last, and the last.
    Do(Vec<Statement>, Box<Expr>),
    /// Two or more components; a missing one makes a section.
    Tuple(Vec<Option<Expr>>),
    /// One or more elements.
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `K { f = e }`. The fields are distinct and belong to `K`.
    Record(Name, Vec<Field<Expr>>),
    /// `e { f = e }`. There is at least one field, and they are distinct.
    ///
    /// If other types have fields of the same spellings, the last part lists those of each, and types must decide.
    Update(Box<Expr>, Vec<Field<Expr>>, Vec<Vec<Name>>),
    Annotated(Box<Expr>, Box<Signature>),
    /// `type t`, or under `RequiredTypeArguments` a name that is in scope only as a type.
    Type(Box<Type>),
    /// `_` or an unbound `_name`: an error that the elaborator reports, with the type it needs.
    Hole(Box<super::Hole>),
    /// A name that is not in scope, under `-fdefer-out-of-scope-variables`. It has been warned about.
    Unbound(crate::symbol::Symbol),
    /// Stands for an expression whose fault has been reported.
    Error,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Term(Expr),
    Type(Type),
}

#[derive(Clone, Debug)]
pub struct Field<T> {
    pub name: Name,
    pub span: Span,
    pub value: T,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Bindings),
    /// An action in a `do` block; a condition in a guard or comprehension.
    Expr(Expr),
}

/// An equation of a function, an alternative of a `case`, or a lambda. All the clauses of one
/// function have the same number of term parameters.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub parameters: Vec<Parameter>,
    /// `f x :: t = e`, in the dialects that have it.
    pub result_signature: Option<Box<TypePattern>>,
    pub body: Body,
}

impl Clause {
    /// `patterns = result`, for generated syntax.
    pub fn plain(patterns: Vec<Pattern>, result: Expr) -> Clause {
        Clause {
            span: result.span,
            parameters: patterns.into_iter().map(Parameter::Term).collect(),
            result_signature: None,
            body: Body { bindings: Bindings::default(), branches: vec![Guarded { guards: Vec::new(), result }] },
        }
    }
}

#[derive(Clone, Debug)]
pub enum Parameter {
    Term(Pattern),
    /// `@a`
    Type(TypePattern),
}

/// A right-hand side with its `where`.
#[derive(Clone, Debug)]
pub struct Body {
    pub bindings: Bindings,
    /// A plain `= e` is one branch without guards.
    pub branches: Vec<Guarded>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub result: Expr,
}

impl Guarded {
    pub fn span_of_guards(&self) -> Option<Span> {
        let span = |statement: &Statement| match statement {
            Statement::Bind(pattern, source) => Some(pattern.span.to(source.span)),
            Statement::Expr(condition) => Some(condition.span),
            Statement::Let(bindings) => Some(bindings.groups.first()?.components.first()?.first()?.span),
        };
        let spans = self.guards.iter().filter_map(span);
        spans.reduce(Span::to).or((!self.guards.is_empty()).then_some(self.result.span))
    }
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub form: PatternForm,
}

#[derive(Clone, Debug)]
pub enum PatternForm {
    Wildcard,
    Var(Var),
    As(Var, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    /// `negated` is the minus sign of `-1`.
    Literal {
        literal: Literal,
        negated: bool,
    },
    /// A constructor or pattern synonym, infix or not. The elaborator checks the number of fields.
    Con {
        name: Name,
        types: Vec<TypePattern>,
        fields: Vec<Pattern>,
    },
    /// The fields are distinct, belong to the constructor, and are matched in the order written.
    Record {
        name: Name,
        fields: Vec<Field<Pattern>>,
    },
    /// Two or more components.
    Tuple(Vec<Pattern>),
    /// One or more elements.
    List(Vec<Pattern>),
    Annotated(Box<Pattern>, Box<TypePattern>),
    View(Box<Expr>, Box<Pattern>),
    NPlusK(Var, BigInt),
    /// A pattern of a command, whose constructors may bring neither types nor constraints.
    InCommand(Box<Pattern>),
    /// `type t`, or under `RequiredTypeArguments` a constructor pattern that names only a type.
    Type(Box<TypePattern>),
    /// Stands for a pattern whose fault has been reported. It still binds its parts' variables.
    Error(Vec<Pattern>),
}

#[derive(Clone, Debug, Default)]
pub struct Bindings {
    /// One for each variable that has a signature, and each of those is bound in `groups`.
    /// In `f, g :: a` both share their [`TypeVar`]s.
    pub signatures: Vec<VarSignature>,
    /// Strongly connected groups, each after those it mentions.
    pub groups: Vec<BindingGroup>,
    /// The signatures with wildcards. They are not in `signatures`, and do not split a group.
    pub partial_signatures: Vec<VarSignature>,
    /// The types that `SPECIALISE` pragmas give its variables.
    pub specialisations: Box<[VarSignature]>,
    /// A block that binds implicit parameters has nothing else.
    pub implicit: Vec<ImplicitBinding>,
}

/// `?x = e`. No binding of its block is in scope in `e`.
#[derive(Clone, Debug)]
pub struct ImplicitBinding {
    /// The code points of `x`.
    pub name: Box<[u32]>,
    pub span: Span,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct VarSignature {
    pub var: Var,
    pub span: Span,
    pub signature: Signature,
}

#[derive(Clone, Debug)]
pub struct BindingGroup {
    /// Whether any binding of the group mentions one of the group.
    pub recursive: bool,
    /// The group split again, in dependency order, with the mentions of variables and pattern
    /// synonyms that have a signature left out. Each component is generalised as one.
    pub components: Vec<Vec<Binding>>,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub span: Span,
    /// The variables that it mentions and does not bind inside: the locals, and the top-level
    /// variables of this module. `MonoLocalBinds` asks whether these are closed.
    pub mentions: Vec<Var>,
    /// The type variables bound outside it that it mentions.
    pub mentioned_types: Vec<TypeVar>,
    pub form: BindingForm,
}

impl Binding {
    pub fn binders(&self) -> &[Var] {
        match &self.form {
            BindingForm::Function { var, .. } => std::slice::from_ref(var),
            BindingForm::Pattern { binders, .. } => binders,
            BindingForm::Synonym(_) => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub enum BindingForm {
    /// `f p = e`, or `x = e` as one clause without parameters.
    Function { var: Var, clauses: Vec<Clause> },
    /// `binders` are the variables of the pattern, left to right. `!x = e` is one of these.
    Pattern { pattern: Pattern, binders: Vec<Var>, body: Body },
    /// Only at top level, and never recursive through its pattern. What an explicit builder
    /// mentions does not count for the order: builders are checked after all other bindings.
    Synonym(Box<PatternSynonym>),
}

#[derive(Clone, Debug)]
pub struct PatternSynonym {
    pub name: Name,
    pub signature: Option<Signature>,
    /// Variables that `pattern` binds.
    pub parameters: Vec<Var>,
    /// The selectors of a record synonym, one for each parameter.
    pub fields: Vec<Name>,
    pub pattern: Pattern,
    pub builder: Builder,
}

#[derive(Clone, Debug)]
pub enum Builder {
    /// `pattern P x <- p`
    None,
    /// `pattern P x = p`, where the front end has turned `p` into a clause, or `where P x = e`.
    Clauses(Vec<Clause>),
}
