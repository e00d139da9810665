//! The Haskell that is generated. It shares nothing with the compiler's own syntax.

use std::rc::Rc;

pub type Name = Rc<str>;

/// Two variables with one spelling are still told apart, so that either can be renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeVar {
    pub id: u32,
    pub spelling: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Var(TypeVar),
    /// Always saturated. Functions, lists and pairs are `->`, `[]` and `(,)`.
    Con(Name, Vec<Type>),
    Family(Name, Box<Type>),
    Forall(Vec<TypeVar>, Vec<Predicate>, Box<Type>),
    Wildcard,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Predicate {
    Class(Name, Type),
    Equal(Type, Type),
}

impl Type {
    pub fn con(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type::Con(name.into(), arguments.into_iter().collect())
    }

    pub fn int() -> Type {
        Type::con("Int", [])
    }

    pub fn bool() -> Type {
        Type::con("Bool", [])
    }

    pub fn function(parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| Type::con("->", [parameter.clone(), result]))
    }

    pub fn quantified(variables: Vec<TypeVar>, context: Vec<Predicate>, body: Type) -> Type {
        if variables.is_empty() && context.is_empty() { body } else { Type::Forall(variables, context, body.into()) }
    }

    pub fn scheme(&self) -> (&[TypeVar], &[Predicate], &Type) {
        if let Type::Forall(variables, context, body) = self { (variables, context, body) } else { (&[], &[], self) }
    }

    pub fn head(&self) -> Option<&str> {
        if let Type::Con(name, _) = self { Some(name) } else { None }
    }

    pub fn arguments(&self) -> &[Type] {
        if let Type::Con(_, arguments) = self { arguments } else { &[] }
    }

    /// The parameters and the result.
    pub fn arrows(&self) -> (Vec<Type>, Type) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let (Some("->"), [parameter, rest]) = (result.head(), result.arguments()) {
            parameters.push(parameter.clone());
            result = rest;
        }
        (parameters, result.clone())
    }

    /// Rebuilds the type around its changed parts.
    pub fn map(&self, change: &mut impl FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Var(_) | Type::Wildcard => self.clone(),
            Type::Con(name, arguments) => Type::Con(name.clone(), arguments.iter().map(change).collect()),
            Type::Family(name, argument) => Type::Family(name.clone(), change(argument).into()),
            Type::Forall(variables, context, body) => {
                let context = context.iter().map(|predicate| predicate.map(change)).collect();
                Type::Forall(variables.clone(), context, change(body).into())
            }
        }
    }

    pub fn substitute(&self, values: &[(TypeVar, Type)]) -> Type {
        match values.iter().find(|(variable, _)| Type::Var(*variable) == *self) {
            Some((_, value)) => value.clone(),
            None => self.map(&mut |part| part.substitute(values)),
        }
    }

    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::Var(_) | Type::Wildcard => false,
                Type::Con(_, arguments) => arguments.iter().any(|argument| argument.any(test)),
                Type::Family(_, part) | Type::Forall(_, _, part) => part.any(test),
            }
    }

    pub fn mentions(&self, variable: TypeVar) -> bool {
        self.any(&|part| *part == Type::Var(variable))
    }

    pub fn is_polymorphic(&self) -> bool {
        self.any(&|part| matches!(part, Type::Forall(..)))
    }
}

impl Predicate {
    pub fn map(&self, change: &mut impl FnMut(&Type) -> Type) -> Predicate {
        match self {
            Predicate::Class(class, ty) => Predicate::Class(class.clone(), change(ty)),
            Predicate::Equal(left, right) => Predicate::Equal(change(left), change(right)),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    pub declarations: Vec<Declaration>,
    /// `main` prints each on a line, or `undefined` if showing it fails.
    pub results: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Data(Data),
    Synonym(Synonym),
    Family(Family),
    Class(Class),
    Instance(Instance),
    Function(Function),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Each constructor's variables begin with the type's parameters.
    Plain,
    Gadt,
    Newtype,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub name: Name,
    pub parameters: Vec<TypeVar>,
    pub style: Style,
    /// Whether it is written as the one instance of a data family.
    pub is_instance: bool,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    /// In the order that type arguments match.
    pub variables: Vec<TypeVar>,
    pub context: Vec<Predicate>,
    pub fields: Vec<Type>,
    /// One for each field.
    pub is_strict: Vec<bool>,
    pub is_record: bool,
    pub result: Type,
}

impl Constructor {
    pub fn ty(&self) -> Type {
        Type::quantified(
            self.variables.clone(),
            self.context.clone(),
            Type::function(&self.fields, self.result.clone()),
        )
    }

    pub fn is_universal(&self, variable: TypeVar) -> bool {
        self.result.arguments().contains(&Type::Var(variable))
    }

    /// Whether matching it can tell anything about the arguments of its type.
    pub fn is_refining(&self) -> bool {
        let indices = self.result.arguments();
        let is_new =
            |(position, index): (usize, &Type)| matches!(index, Type::Var(_)) && !indices[..position].contains(index);
        !indices.iter().enumerate().all(is_new) || self.context.iter().any(|it| matches!(it, Predicate::Equal(..)))
    }

    /// Whether matching it brings no type, equality or dictionary into scope.
    pub fn is_ordinary(&self) -> bool {
        self.context.is_empty() && self.variables.iter().map(|&it| Type::Var(it)).eq(self.result.arguments().to_vec())
    }
}

/// A bidirectional pattern synonym for a constructor, with its fields in another order.
#[derive(Clone, Debug)]
pub struct Synonym {
    pub signature: Constructor,
    pub target: Name,
    /// For each field of the synonym, the field of the target.
    pub order: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Family {
    pub name: Name,
    pub is_closed: bool,
    /// No two patterns have the same head. The last of a closed family may be a variable.
    pub equations: Vec<(Type, Type)>,
}

/// Every method takes a value of the class's type first, and is strict in it. So the value tells
/// the instance, and a program can be run without its types.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    pub variable: TypeVar,
    pub superclass: Option<Name>,
    /// The clauses are the default, if there are any.
    pub methods: Vec<Function>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub class: Name,
    /// Each of its arguments is a variable, which is in the class too.
    pub head: Type,
    pub methods: Vec<Function>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub signature: Option<Type>,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub guard: Option<Expression>,
    pub body: Expression,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Var(Name),
    Wildcard,
    Int(i64),
    Constructor(Name, Vec<Type>, Vec<Pattern>),
    /// Some fields by their positions, in any order.
    Record(Name, Vec<(usize, Pattern)>),
    View(Box<Expression>, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    As(Name, Box<Pattern>),
    Signature(Box<Pattern>, Type),
    /// `@a`, before the other patterns of a clause.
    TypeBinder(TypeVar),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Less,
    And,
    Seq,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Var(Name),
    Constructor(Name),
    Int(i64),
    Undefined,
    /// Type arguments, then value arguments.
    Apply(Box<Expression>, Vec<Type>, Vec<Expression>),
    Lambda(Box<Clause>),
    Let(Box<Function>, Box<Expression>),
    /// Each clause has one pattern. See also [`Expression::pattern_binding`].
    Case(Box<Expression>, Vec<Clause>),
    If(Box<[Expression; 3]>),
    Operator(Operator, Box<[Expression; 2]>),
    Annotated(Box<Expression>, Type),
}

impl Expression {
    /// `case e of { ~(K x) -> body }` means `let K x = e in body`, and is written so.
    pub fn pattern_binding(&self) -> Option<(&Pattern, &Expression, &Expression)> {
        let Expression::Case(value, clauses) = self else { return None };
        let [Clause { patterns, guard: None, body }] = &clauses[..] else { return None };
        let [Pattern::Lazy(pattern)] = &patterns[..] else { return None };
        matches!(**pattern, Pattern::Constructor(..) | Pattern::Record(..)).then_some((pattern, value, body))
    }
}

/// `Bool`, `Maybe`, lists and pairs, as the Prelude declares them.
pub fn prelude() -> Vec<Data> {
    let variables = [0, 1].map(|id| TypeVar { id, spelling: id });
    let [a, b] = variables.map(Type::Var);
    let data = |name: &str, arity: usize, constructors: &[(&str, &[Type])]| {
        let parameters = variables[..arity].to_vec();
        let constructors = constructors.iter().map(|&(constructor, fields)| Constructor {
            name: constructor.into(),
            variables: parameters.clone(),
            context: Vec::new(),
            fields: fields.to_vec(),
            is_strict: vec![false; fields.len()],
            is_record: false,
            result: Type::con(name, parameters.iter().copied().map(Type::Var)),
        });
        Data {
            name: name.into(),
            style: Style::Plain,
            is_instance: false,
            constructors: constructors.collect(),
            parameters,
        }
    };
    vec![
        data("Bool", 0, &[("False", &[]), ("True", &[])]),
        data("Maybe", 1, &[("Nothing", &[]), ("Just", std::slice::from_ref(&a))]),
        data("[]", 1, &[("[]", &[]), ("(:)", &[a.clone(), Type::con("[]", [a.clone()])])]),
        data("(,)", 2, &[("(,)", &[a, b])]),
    ]
}
