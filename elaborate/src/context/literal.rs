//! Type-level literals. Each is a type constructor of its own, declared when it is first met.

use std::sync::Arc;

use skolem_frontend::names::Namespace;
use skolem_systemf::syntax::TypeLiteral;

use super::Context;
use crate::env::{Builtin, Sort, TypeConstructor};
use crate::ty::{Flags, Node, Ty};

impl Context<'_> {
    pub fn literal_type(&mut self, literal: &TypeLiteral) -> Ty {
        let in_core = self.store.names.literal(literal);
        if let Some(&name) = self.env.literals.get(&in_core) {
            return self.types.con(name);
        }
        let kind = match literal {
            TypeLiteral::Natural(_) => match self.names.find("Numeric.Natural", Namespace::Type, "Natural") {
                Some(name) => self.types.con(name),
                None => self.missing_from_library("Natural"),
            },
            TypeLiteral::Symbol(_) => self.known_type("Symbol"),
            TypeLiteral::Char(_) => self.known_type("Char"),
        };
        let name = self.env.invent(in_core);
        let declared = TypeConstructor { kind, parameters: Vec::new(), roles: Vec::new(), sort: Sort::Primitive };
        self.env.types.insert(name, Arc::new(declared));
        self.env.literals.insert(in_core, name);
        self.types.con(name)
    }

    pub fn as_literal(&self, ty: Ty) -> Option<TypeLiteral> {
        let Node::Con(name) = self.types.view(ty) else { return None };
        self.store.names.as_literal(self.env.invented(name)?)
    }

    /// A surrogate in it is replaced.
    pub fn symbol_text(&self, ty: Ty) -> Option<String> {
        let TypeLiteral::Symbol(codes) = self.as_literal(ty)? else { return None };
        Some(codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
    }

    /// The message of a call of `TypeError` in the type. One in the arguments of another family counts only if `is_deep`.
    pub fn type_error_in(&self, ty: Ty, is_deep: bool) -> Option<Ty> {
        let message = |call| {
            let (family, arguments) = self.types.split_family(call)?;
            arguments.last().copied().filter(|_| self.env.builtin(family) == Some(Builtin::TypeError))
        };
        if !is_deep {
            return self.types.outermost_calls(ty).into_iter().find_map(message);
        }
        let mut found = None;
        self.types.any(ty, Flags::FAMILY, |part, _| {
            found = message(part);
            found.is_some()
        });
        found
    }
}
