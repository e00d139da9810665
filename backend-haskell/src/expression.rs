//! Terms that Haskell can say: no coercions, and a type on every node.

use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use skolem_systemf::syntax::{Type, TypeNode, TypeVar, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Expression(u32);
entity_impl!(Expression);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Local(u32);
entity_impl!(Local);

pub enum Node {
    Local(Local),
    /// Something whose type Haskell knows.
    Named(Rc<str>),
    /// Overloaded, so Haskell must be told its type.
    Number(String),
    Lambda(Local, Expression),
    TypeLambda(TypeVar, Expression),
    /// What is left of a coercion lambda: the context in its type.
    Assume(Expression),
    Apply(Expression, Expression),
    ApplyType(Expression, Type),
    /// What is left of applying to a coercion.
    Discharge(Expression),
    /// What is left of a nominal cast.
    Retype(Expression),
    Let(Vec<(Local, Expression)>, Expression),
    Case(Expression, Vec<(Pattern, Expression)>),
}

pub enum Pattern {
    Constructor { name: Rc<str>, universals: usize, existentials: Vec<TypeVar>, fields: Vec<Option<Local>> },
    Literal(String),
    Default,
}

/// The expressions of one declaration.
#[derive(Default)]
pub struct Expressions {
    nodes: PrimaryMap<Expression, (Node, Type)>,
    locals: PrimaryMap<Local, (Rc<str>, Type)>,
    /// The name of each type variable.
    pub type_hints: PrimaryMap<TypeVar, Rc<str>>,
}

impl Expressions {
    pub fn push(&mut self, node: Node, ty: Type) -> Expression {
        self.nodes.push((node, ty))
    }

    pub fn node(&self, expression: Expression) -> &Node {
        &self.nodes[expression].0
    }

    pub fn ty(&self, expression: Expression) -> Type {
        self.nodes[expression].1
    }

    pub fn local(&mut self, hint: &str, ty: Type) -> Local {
        self.locals.push((hint.into(), ty))
    }

    pub fn hint(&self, local: Local) -> &str {
        &self.locals[local].0
    }

    pub fn local_type(&self, local: Local) -> Type {
        self.locals[local].1
    }

    pub fn variable(&mut self, local: Local) -> Expression {
        self.push(Node::Local(local), self.local_type(local))
    }

    /// A call whose type is given, so that the head needs none.
    pub fn call(
        &mut self,
        head: impl Into<Rc<str>>,
        types: &[Type],
        values: &[Expression],
        result: Type,
    ) -> Expression {
        let head = self.push(Node::Named(head.into()), result);
        let head = types.iter().fold(head, |head, &ty| self.push(Node::ApplyType(head, ty), result));
        values.iter().fold(head, |head, &value| self.push(Node::Apply(head, value), result))
    }

    /// What applying the expression gives.
    pub fn result(&self, types: &Types, function: Expression) -> Type {
        match types.node(self.ty(function)) {
            TypeNode::Fun(_, result) | TypeNode::Forall { body: result, .. } => result,
            _ => unreachable!("the checker lets only functions be applied"),
        }
    }

    pub fn apply(&mut self, types: &Types, function: Expression, argument: Expression) -> Expression {
        self.push(Node::Apply(function, argument), self.result(types, function))
    }

    pub fn apply_type(&mut self, types: &mut Types, function: Expression, argument: Type) -> Expression {
        let result = types.instantiate(self.result(types, function), &[argument]);
        self.push(Node::ApplyType(function, argument), result)
    }
}
