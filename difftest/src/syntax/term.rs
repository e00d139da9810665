//! Functions, patterns and expressions.

use super::*;

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub signature: Option<Type>,
    /// Hidden: what the hidden types inside call the variables of its type.
    pub skolems: Vec<TypeVar>,
    /// Hidden: the implicit parameters that it takes.
    pub implicits: Vec<Name>,
    /// `!x = e`
    pub is_strict: bool,
    pub clauses: Vec<Clause>,
}

impl Function {
    pub fn new(name: Name, signature: Option<Type>, clauses: Vec<Clause>) -> Function {
        Function { name, signature, skolems: Vec::new(), implicits: Vec::new(), is_strict: false, clauses }
    }

    pub fn value(name: Name, signature: Option<Type>, value: Expression) -> Function {
        Function::new(name, signature, vec![Clause::new(Vec::new(), value)])
    }
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    /// `f x :: t = e`, in the dialects that have it.
    pub result: Option<Type>,
    pub guards: Vec<Statement>,
    pub body: Expression,
}

impl Clause {
    pub fn new(patterns: Vec<Pattern>, body: Expression) -> Clause {
        Clause { patterns, result: None, guards: Vec::new(), body }
    }
}

/// In a guard, a `do` block or a comprehension.
#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expression),
    Let(Function),
    /// A condition, or an action.
    Plain(Expression),
}

/// The type of a literal other than an `Int`. Its value is a whole number all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Integer,
    Double,
    Char,
    UnboxedInt,
    UnboxedDouble,
}

impl Scalar {
    pub fn of(ty: &Type) -> Option<Scalar> {
        Some(match ty.head()? {
            "Integer" => Scalar::Integer,
            "Double" => Scalar::Double,
            "Char" => Scalar::Char,
            "Int#" => Scalar::UnboxedInt,
            "Double#" => Scalar::UnboxedDouble,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Var(Name),
    Wildcard,
    Int(i64),
    Scalar(Scalar, i64),
    Constructor(Name, Vec<Type>, Vec<Pattern>),
    /// Some fields by their positions, in any order. One that binds its own label is a pun, or a part of `..`.
    Record(Name, Vec<(usize, Pattern)>),
    List(Vec<Pattern>),
    View(Box<Expression>, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    As(Name, Box<Pattern>),
    Signature(Box<Pattern>, Type),
    /// `@a`, before the other patterns of a clause.
    TypeBinder(TypeVar),
    /// For a `forall a ->`, and whether it has the keyword `type`.
    RequiredType(Type, bool),
    /// Hidden: the skolems for the variables of a constructor.
    Opening(Vec<TypeVar>, Box<Pattern>),
}

impl Pattern {
    pub fn visible(&self) -> &Pattern {
        if let Pattern::Opening(_, inner) = self { inner } else { self }
    }

    pub fn is_type(&self) -> bool {
        matches!(self, Pattern::TypeBinder(_) | Pattern::RequiredType(..))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The exponent is a literal, whose type is left to defaulting.
    Power,
    Less,
    And,
    Seq,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Var(Name),
    Constructor(Name),
    Int(i64),
    Scalar(Scalar, i64),
    Undefined,
    /// Type arguments, then value arguments.
    Apply(Box<Expression>, Vec<Type>, Vec<Expression>),
    /// The argument for a `forall a ->`, and whether it has the keyword `type` even if it needs none.
    Type(Type, bool),
    Lambda(Box<Clause>),
    /// `\case`, `\cases`, or with no patterns a multi-way `if`.
    Cases(Vec<Clause>),
    Let(Box<Function>, Box<Expression>),
    /// Each clause has one pattern. See also [`Expression::pattern_binding`].
    Case(Box<Expression>, Vec<Clause>),
    If(Box<[Expression; 3]>),
    Operator(Operator, Box<[Expression; 2]>),
    /// `(+ e)`
    Section(Operator, Box<Expression>),
    Annotated(Box<Expression>, Type),
    List(Vec<Expression>),
    /// With its monad, which is hidden.
    Do(Type, Vec<Statement>, Box<Expression>),
    Comprehension(Vec<Statement>, Box<Expression>),
    /// For the field of a constructor.
    Selector(Name, usize),
    /// `e.field`
    Dot(Box<Expression>, Name, usize),
    Update(Box<Expression>, Name, Vec<(usize, Expression)>),
    Implicit(Name),
    /// `let ?name = value in body`
    BindImplicit(Name, Box<[Expression; 2]>),
    /// Hidden: the types for all the variables of a name.
    At(Box<Expression>, Vec<Type>),
    /// Hidden: a polymorphic argument, with its skolems.
    Generalised(Vec<TypeVar>, Box<Expression>),
    /// Hidden: it is unlifted, and so is evaluated where it is passed or bound.
    Unlifted(Box<Expression>),
}

impl Expression {
    pub fn operator(operator: Operator, left: Expression, right: Expression) -> Expression {
        Expression::Operator(operator, Box::new([left, right]))
    }

    pub fn annotated(self, ty: Type) -> Expression {
        Expression::Annotated(self.into(), ty)
    }

    pub fn applied(self, arguments: Vec<Expression>) -> Expression {
        Expression::Apply(self.into(), Vec::new(), arguments)
    }

    pub fn visible(&self) -> &Expression {
        match self {
            Expression::At(inner, _) | Expression::Generalised(_, inner) | Expression::Unlifted(inner) => {
                inner.visible()
            }
            _ => self,
        }
    }

    /// `case e of { ~(K x) -> body }` means `let K x = e in body`, and is written so.
    pub fn pattern_binding(&self) -> Option<(&Pattern, &Expression, &Expression)> {
        let Expression::Case(value, clauses) = self else { return None };
        let [Clause { patterns, guards, body, .. }] = &clauses[..] else { return None };
        let ([Pattern::Lazy(pattern)], []) = (&patterns[..], &guards[..]) else { return None };
        matches!(**pattern, Pattern::Constructor(..) | Pattern::Record(..)).then_some((pattern, value, body))
    }
}
