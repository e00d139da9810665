//! The free variables of types as written, which signatures, heads and patterns bind implicitly.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::scope::Scope;
use super::{Resolver, deeper};
use crate::resolved::TypeVar;
use crate::span::Span;
use crate::surface::{self, Identifier, TypeArgument};
use crate::symbol::Symbol;

/// The occurrences of variables in some types that no `forall` within them binds.
#[derive(Default)]
pub(super) struct Occurrences {
    bound: Scope<()>,
    /// Each says whether it is within the kind of an annotation `t :: k`.
    pub found: Vec<(Identifier, bool)>,
    pub first_forall: Option<Span>,
}

impl Occurrences {
    pub fn of<'t>(types: impl IntoIterator<Item = &'t surface::Type>) -> Self {
        let mut occurrences = Occurrences::default();
        types.into_iter().for_each(|ty| occurrences.visit(ty, false));
        occurrences
    }

    fn visit(&mut self, ty: &surface::Type, in_kind: bool) {
        use surface::TypeForm::*;
        deeper(|| match &ty.form {
            Var(name) if self.bound.get(name.text).is_none() => self.found.push((*name, in_kind)),
            Var(_) | Con(_) | Promoted(_) | Special(_) | Literal(_) | Wildcard => {}
            Apply(function, arguments) => {
                self.visit(function, in_kind);
                for TypeArgument::Type(argument) | TypeArgument::Kind(argument) in arguments {
                    self.visit(argument, in_kind);
                }
            }
            Operators(first, rest) => {
                self.visit(first, in_kind);
                rest.iter().flat_map(|(operator, operand)| [operator, operand]).for_each(|ty| self.visit(ty, in_kind));
            }
            Function(from, to) => [from, to].into_iter().for_each(|ty| self.visit(ty, in_kind)),
            Forall { binders, body, .. } => {
                self.first_forall.get_or_insert(ty.span);
                let mark = self.bound.mark();
                for binder in binders {
                    binder.kind.iter().for_each(|kind| self.visit(kind, true));
                    self.bound.bind(binder.name.text, ());
                }
                self.visit(body, in_kind);
                self.bound.restore(mark);
            }
            Qualified { context, body } => context.iter().chain([&**body]).for_each(|ty| self.visit(ty, in_kind)),
            List(inner) | Parenthesised(inner) | Strict(inner) | Implicit(_, inner) => self.visit(inner, in_kind),
            Tuple(parts) | PromotedList(parts) | PromotedTuple(parts) => {
                parts.iter().for_each(|part| self.visit(part, in_kind));
            }
            Annotated(inner, kind) => {
                self.visit(inner, in_kind);
                self.visit(kind, true);
            }
        })
    }
}

impl Resolver<'_> {
    /// The variables of `types` that mean nothing yet, each at its first occurrence.
    pub(super) fn unbound<'t>(&self, types: impl IntoIterator<Item = &'t surface::Type>) -> Vec<Identifier> {
        let mut names = self.unbound_as_types(types);
        names.retain(|&name| !self.captures_term(name));
        names
    }

    /// Like [`Self::unbound`], whatever terms are in scope.
    pub(super) fn unbound_as_types<'t>(&self, types: impl IntoIterator<Item = &'t surface::Type>) -> Vec<Identifier> {
        let mut first: IndexMap<Symbol, Identifier, FxBuildHasher> = IndexMap::default();
        for (name, _) in Occurrences::of(types).found {
            if self.types.get(name.text).is_none() {
                first.entry(name.text).or_insert(name);
            }
        }
        first.into_values().collect()
    }

    /// Binds the variables of `types` that are not in scope.
    pub(super) fn bind_unbound<'t>(&mut self, types: impl IntoIterator<Item = &'t surface::Type>) -> Vec<TypeVar> {
        self.bind_type_vars(self.unbound(types))
    }

    pub(super) fn bind_type_vars(&mut self, names: Vec<Identifier>) -> Vec<TypeVar> {
        names.into_iter().map(|name| self.bind_type_var(name)).collect()
    }
}
