//! Top-level declarations.

use super::*;

#[derive(Clone, Debug)]
pub enum Declaration {
    Data(Data),
    Synonym(Synonym),
    Family(Family),
    Class(Class),
    Instance(Instance),
    Function(Function),
    /// One of the helpers in [`library::ENTRIES`].
    Helper(&'static library::Entry),
    /// A pragma about the function before it.
    Pragma(Pragma),
    /// The declarations since the last of these are a module.
    EndOfModule(Import),
}

/// How the later modules get at a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Import {
    /// All but [`OWN`].
    Hiding,
    Listed,
    Qualified,
    /// Through the next one, which exports it again.
    Indirect,
}

/// Each module may define a constant that is printed with this name. In the program's syntax a number follows it.
pub const OWN: &str = "own";

#[derive(Clone, Debug)]
pub enum Pragma {
    Inline(Name),
    NoInline(Name),
    Specialise(Name, Type),
    /// A rule that rewrites a call with so many arguments to itself, and is never active.
    Rule(Name, Vec<Type>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Each constructor's variables begin with the type's parameters.
    Plain,
    Gadt,
    Newtype,
}

/// How the kind arguments of a type are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KindArguments {
    /// Only where the arguments that would tell them are missing.
    Inferred,
    /// `T @k a`
    Applied,
    /// `T k a`
    Visible,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub name: Name,
    pub parameters: Vec<TypeVar>,
    /// So many of the parameters, at the start, are kinds.
    pub kind_parameters: usize,
    pub kind_arguments: KindArguments,
    /// Of the type with all its arguments.
    pub kind: Type,
    pub has_signature: bool,
    pub style: Style,
    /// Whether it is written as the one instance of a data family.
    pub is_instance: bool,
    pub constructors: Vec<Constructor>,
}

impl Data {
    pub fn new(name: Name, parameters: Vec<TypeVar>, style: Style) -> Data {
        Data {
            name,
            parameters,
            kind_parameters: 0,
            kind_arguments: KindArguments::Inferred,
            kind: Type::lifted(),
            has_signature: false,
            style,
            is_instance: false,
            constructors: Vec::new(),
        }
    }

    pub fn ty(&self) -> Type {
        Type::Con(self.name.clone(), variables(&self.parameters))
    }

    pub fn is_enumeration(&self) -> bool {
        self.parameters.is_empty() && self.constructors.iter().all(|it| it.fields.is_empty() && it.is_ordinary())
    }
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

/// `k1_0` is the first field of `K1`.
pub fn label(constructor: &str, position: usize) -> Name {
    format!("{}_{position}", constructor.to_lowercase()).into()
}

impl Constructor {
    /// One with no context, strictness or labels, and no variables of its own.
    pub fn ordinary(name: Name, data: &Data, fields: Vec<Type>) -> Constructor {
        let (variables, is_strict) = (data.parameters.clone(), vec![false; fields.len()]);
        Constructor { name, variables, context: Vec::new(), fields, is_strict, is_record: false, result: data.ty() }
    }

    pub fn ty(&self) -> Type {
        let function = Type::function(&self.fields, self.result.clone());
        Type::quantified(self.variables.clone(), self.context.clone(), function)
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
        self.context.is_empty() && variables(&self.variables) == self.result.arguments()
    }
}

/// A bidirectional pattern synonym for a constructor, with its fields in another order.
#[derive(Clone, Debug)]
pub struct Synonym {
    /// Its variables end with the target's.
    pub signature: Constructor,
    pub target: Name,
    /// For each field of the synonym, the field of the target.
    pub order: Vec<usize>,
    /// Whether it is built by an equation of its own.
    pub has_builder: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FamilyStyle {
    Open,
    Closed,
    Injective,
    /// Its equations are in instances.
    Associated,
    /// A type synonym, with one equation.
    Synonym,
}

/// It has one parameter.
#[derive(Clone, Debug)]
pub struct Family {
    pub name: Name,
    pub style: FamilyStyle,
    /// The first pattern with each head has only variables under it, and later ones agree with it. The last of a closed family may be a variable.
    pub equations: Vec<(Type, Type)>,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    pub parameters: Vec<TypeVar>,
    /// So many of the parameters, at the start, are kinds, and are not printed.
    pub kind_parameters: usize,
    /// Whether the other parameters determine the last.
    pub has_dependency: bool,
    pub superclasses: Vec<Predicate>,
    /// An associated type.
    pub family: Option<Name>,
    /// The clauses are the default, if there are any. Its skolems begin with those for the parameters.
    pub methods: Vec<Function>,
}

/// `forall variables. context => class arguments`: an instance, or an assumption.
#[derive(Clone, Debug)]
pub struct Axiom {
    pub variables: Vec<TypeVar>,
    pub context: Vec<Predicate>,
    pub class: Name,
    pub arguments: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub head: Axiom,
    /// Whether it is more specific than one before it.
    pub is_overlapping: bool,
    /// The class's associated type, and what it is here.
    pub equation: Option<(Name, Type)>,
    /// The skolems of each begin with those for the variables of the head.
    pub methods: Vec<Function>,
    pub deriving: Option<Deriving>,
}

#[derive(Clone, Debug)]
pub struct Deriving {
    pub strategy: Strategy,
    /// Otherwise it is a clause of the type's declaration, and its context is inferred.
    pub is_standalone: bool,
}

#[derive(Clone, Debug)]
pub enum Strategy {
    Stock,
    /// With the type that is wrapped.
    Newtype(Type),
    Via(Type),
}
