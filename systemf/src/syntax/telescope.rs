//! Applying something of a function or `forall` type to its arguments, one after another.

use super::{Arguments, Type, TypeNode, TypeVar, Types};

/// The type of what has been applied so far. Substitution is put off, so that it is done once and
/// not once for each argument.
pub struct Telescope {
    rest: Type,
    pending: Arguments,
}

impl Telescope {
    pub fn new(ty: Type) -> Telescope {
        Telescope { rest: ty, pending: Arguments::new() }
    }

    pub fn ty(&self, types: &mut Types) -> Type {
        types.instantiate(self.rest, &self.pending)
    }

    fn node(&mut self, types: &mut Types) -> TypeNode {
        if let TypeNode::Bound(_) | TypeNode::App(..) = types.node(self.rest) {
            *self = Telescope::new(self.ty(types));
        }
        types.node(self.rest)
    }

    /// Passes a `forall`, and gives the kind that it asks for.
    pub fn forall(&mut self, types: &mut Types, argument: Type) -> Option<Type> {
        let TypeNode::Forall { kind, body, .. } = self.node(types) else { return None };
        let kind = types.instantiate(kind, &self.pending);
        self.pending.push(argument);
        self.rest = body;
        Some(kind)
    }

    /// What is left for the body of a lambda, which binds this type variable or else a term or coercion.
    pub fn under_lambda(mut self, types: &mut Types, var: Option<TypeVar>) -> Option<Telescope> {
        match var.map(|var| types.var(var)) {
            Some(argument) => self.forall(types, argument),
            None => self.arrow(types),
        }?;
        Some(self)
    }

    /// Passes an arrow, and gives what is on its left.
    pub fn arrow(&mut self, types: &mut Types) -> Option<Type> {
        let TypeNode::Fun(domain, result) = self.node(types) else { return None };
        self.rest = result;
        Some(types.instantiate(domain, &self.pending))
    }
}
