//! Terms and coercions.

use cranelift_entity::{PrimaryMap, entity_impl};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::{Name, Role, Symbol, Type, TypeVar};
use crate::primitive::Primitive;

/// A range of bytes in the module's source. An empty one means that there is no place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

/// An index into [`Body::terms`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Term(pub u32);
entity_impl!(Term);

/// An index into [`Body::coercions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Coercion(pub u32);
entity_impl!(Coercion);

/// An index into [`Body::vars`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Var(pub u32);
entity_impl!(Var);

/// An index into [`Body::coercion_vars`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct CoercionVar(pub u32);
entity_impl!(CoercionVar);

/// Whatever a term can bind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Variable {
    Value(Var),
    Type(TypeVar),
    Coercion(CoercionVar),
}

/// A variable's source name, which need not be unique, and its type, kind or [`TypeNode::Equality`].
///
/// [`TypeNode::Equality`]: super::TypeNode::Equality
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Binder {
    pub name: Symbol,
    pub ty: Type,
    pub span: Span,
}

/// A closed term, with the arenas that it indexes.
///
/// Terms form a tree, while coercions may be shared. A variable may be bound in several places,
/// but never inside its own scope. The arenas may hold entries that `root` does not reach.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Body {
    pub root: Term,
    pub terms: PrimaryMap<Term, TermNode>,
    /// One for each term.
    pub spans: PrimaryMap<Term, Span>,
    pub coercions: PrimaryMap<Coercion, CoercionNode>,
    pub vars: PrimaryMap<Var, Binder>,
    pub type_vars: PrimaryMap<TypeVar, Binder>,
    pub coercion_vars: PrimaryMap<CoercionVar, Binder>,
    /// The right sides that the source has, for saying which was chosen. The library keeps none.
    pub right_sides: Vec<RightSide>,
}

/// What an equation, alternative or lambda of the source gives, under one of its guards.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct RightSide {
    pub span: Span,
    pub guards: Span,
    pub clause: Span,
    /// Its clause is at this position, from zero, of so many.
    pub position: u32,
    pub clauses: u32,
}

impl Body {
    #[inline]
    pub fn add_term(&mut self, node: TermNode, span: Span) -> Term {
        self.spans.push(span);
        self.terms.push(node)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TermNode {
    Var(Var),
    /// A top-level binding.
    Global(Name),
    /// A function of the type's parameters, the existentials, the coercions and the fields, in that order.
    Constructor(Name),
    /// Selects a method or superclass: `forall params. C params -> field`.
    Method(Name),
    Primitive(Primitive),
    Literal(Literal),
    Lambda(Var, Term),
    TypeLambda(TypeVar, Term),
    CoercionLambda(CoercionVar, Term),
    Apply(Term, Term),
    ApplyType(Term, Type),
    ApplyCoercion(Term, Coercion),
    /// Lazy and not recursive. A variable that is used only in tail position is a join point.
    Let(Var, Term, Term),
    LetRec(Box<[(Var, Term)]>, Term),
    /// `let @b = t in e`. Inside `e` the two are the same type.
    LetType(TypeVar, Type, Term),
    /// Evaluates the scrutinee. The alternatives cover every constructor, or else end in a default.
    Case {
        scrutinee: Term,
        result: Type,
        alternatives: Box<[Alternative]>,
    },
    /// The coercion is representational.
    Cast(Term, Coercion),
    /// A term of this type, from a nominal coercion between two types that are apart. It is never reached.
    Absurd(Type, Coercion),
    /// A dictionary of the class type `ty`, with lazy fields. A field that is left out is its
    /// default, applied to the class's arguments and to this dictionary.
    Dictionary {
        ty: Type,
        fields: Box<[(Name, Term)]>,
    },
    /// The `TypeRep` of a constructor that is not a type family, before any kind argument.
    TypeRep(Name),
    /// From `TypeRep f` and `TypeRep a` to `TypeRep (f a)`, where `a` may be a kind argument.
    TypeRepApply(Term, Term),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    Int(i64),
    Integer(Box<BigInt>),
    /// The bits of an `f64`.
    Double(u64),
    /// The bits of an `f32`.
    Float(u32),
    /// A code point, which may be a surrogate.
    Char(u32),
    /// A `List Char`.
    String(Box<[u32]>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Alternative {
    pub pattern: Pattern,
    pub body: Term,
    /// The patterns of the source that it does the work of.
    pub sources: Box<[Span]>,
}

impl Alternative {
    /// One that no pattern of the source stands for.
    pub fn new(pattern: Pattern, body: Term) -> Alternative {
        Alternative { pattern, body, sources: Box::default() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Pattern {
    Constructor {
        name: Name,
        existentials: Box<[TypeVar]>,
        coercions: Box<[CoercionVar]>,
        fields: Box<[Var]>,
    },
    /// An `Int`, `Integer` or `Char`.
    Literal(Literal),
    /// Comes last. Alone, it evaluates a scrutinee of any type, like `seq`.
    Default,
}

/// Congruence and decomposition ask that both sides have one kind, except inside a [`CoercionNode::Ascribe`].
///
/// `C` is a part and `B` the variable of a `forall`. They are others only in a [`ProofNode`](super::ProofNode).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CoercionNode<C = Coercion, B = TypeVar> {
    /// Nominal.
    Refl(Type),
    Var(CoercionVar),
    Sym(C),
    /// Both have the same role.
    Trans(C, C),
    /// From nominal to representational.
    Sub(C),
    /// Relates any two types of one kind at the phantom role.
    Phantom(Type, Type),
    /// `T a1 .. an ~ T b1 .. bn`, kind arguments included. At the nominal role every argument is
    /// nominal; at the representational role each has the role of its parameter. A family has at
    /// least its arity of arguments.
    Con(Role, Name, Box<[C]>),
    /// `f a ~ g b` at the role of the first; the second is nominal.
    App(C, C),
    /// Both have the same role.
    Fun(C, C),
    Forall(B, C),
    /// Relates `a ~r b` to `c ~r d`, for the left of a [`CoercionNode::Fun`]. Both parts have
    /// one role, as fine as `r`, and so has the whole.
    Equality(Role, C, C),
    /// From `(forall a. s) ~ (forall a. t)` to `s[u/a] ~ t[u/a]`.
    Instantiate(C, Type),
    /// The argument with this index, from zero and counting kind arguments, of a constructor that
    /// is injective at the coercion's role. A function type has two arguments, and so has an equality.
    Nth(u32, C),
    /// From a nominal `f a ~ g b` to `f ~ g`.
    Left(C),
    /// From a nominal `f a ~ g b` to `a ~ b`.
    Right(C),
    /// `N args ~R rhs`. Trailing arguments may be left off as far as the right side eta-reduces.
    Newtype(Name, Box<[Type]>),
    /// A branch of an axiom, at one type for each of the branch's parameters.
    Axiom {
        name: Name,
        branch: u32,
        arguments: Box<[Type]>,
    },
    /// `F arguments ~N result`, as [`reduce`](crate::builtin_family::reduce) gives it.
    Builtin(Name, Box<[Type]>),
    /// `(γ :: s ~ t)`, at the role of `γ`. The two types are well kinded, and `γ` relates them without their casts.
    Ascribe(C, Type, Type),
    /// From a nominal or representational [`CoercionNode::Ascribe`] to the nominal equality of the kinds of its sides.
    Kind(C),
    /// Relates any two types at the nominal role. It is false, and voids the checker's promise.
    Unsafe(Type, Type),
}

impl<C: Copy, B: Copy> CoercionNode<C, B> {
    /// The same node with other parts.
    pub fn map<D, E>(&self, mut part: impl FnMut(C) -> D, binder: impl FnOnce(B) -> E) -> CoercionNode<D, E> {
        use CoercionNode::*;
        match *self {
            Refl(ty) => Refl(ty),
            Var(var) => Var(var),
            Sym(inner) => Sym(part(inner)),
            Trans(first, second) => Trans(part(first), part(second)),
            Sub(inner) => Sub(part(inner)),
            Phantom(left, right) => Phantom(left, right),
            Con(role, name, ref arguments) => Con(role, name, arguments.iter().copied().map(part).collect()),
            App(function, argument) => App(part(function), part(argument)),
            Fun(domain, result) => Fun(part(domain), part(result)),
            Forall(var, body) => Forall(binder(var), part(body)),
            Equality(role, left, right) => Equality(role, part(left), part(right)),
            Instantiate(inner, ty) => Instantiate(part(inner), ty),
            Nth(index, inner) => Nth(index, part(inner)),
            Left(inner) => Left(part(inner)),
            Right(inner) => Right(part(inner)),
            Newtype(name, ref arguments) => Newtype(name, arguments.clone()),
            Axiom { name, branch, ref arguments } => Axiom { name, branch, arguments: arguments.clone() },
            Builtin(family, ref arguments) => Builtin(family, arguments.clone()),
            Ascribe(inner, left, right) => Ascribe(part(inner), left, right),
            Kind(inner) => Kind(part(inner)),
            Unsafe(left, right) => Unsafe(left, right),
        }
    }
}
