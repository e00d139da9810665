//! Types. `Constraint` becomes `Type`, `=>` becomes `->`, and an unknown that nothing constrains becomes `Any`.

use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use crate::ty::{Flags, Meta, Node, Provenance, Ty, Variable};

impl Lowerer<'_, '_> {
    /// The type of some values.
    pub fn ty(&mut self, ty: Ty) -> fc::Type {
        if self.has_casts { self.of_values(ty).core } else { self.with_aliases(ty) }
    }

    /// A type that instantiates a variable. An unknown has the kind of that variable.
    pub fn type_argument(&mut self, mut ty: Ty) -> fc::Type {
        if !self.has_casts {
            return self.with_aliases(ty);
        }
        while let Node::Synonym(_, meaning) = self.types.node(ty) {
            ty = meaning;
        }
        match self.types.meta(ty) {
            Some(&Meta { kind, .. }) => self.at_kind(ty, kind).core,
            None => self.kinded(ty).core,
        }
    }

    /// With every alias expanded.
    pub fn plain_type(&mut self, ty: Ty) -> fc::Type {
        if self.has_casts { self.kinded(ty).core } else { self.erased(ty) }
    }

    /// Where the user wrote a variable bound by a pattern, and it is in scope, Core has it too.
    fn with_aliases(&mut self, ty: Ty) -> fc::Type {
        if self.scope.aliases.is_empty() || !self.types.flags(ty).intersects(Flags::ALIAS) {
            return self.erased(ty);
        }
        match self.types.node(ty) {
            Node::Synonym(alias, _) if self.scope.aliases.contains(&alias) => {
                let var = self.type_var(alias);
                self.store.types.var(var)
            }
            _ => self.rebuild(ty, Self::with_aliases),
        }
    }

    /// Without aliases and casts, and so the same wherever it stands.
    pub fn erased(&mut self, ty: Ty) -> fc::Type {
        if ty == Ty::TYPE {
            return fc::Type::TYPE;
        }
        let ty = self.types.expand(ty);
        if let Some(&known) = if ty.is_ground() { self.ground.get(&ty) } else { self.scope.types.get(&ty) } {
            return known;
        }
        let lowered = self.rebuild(ty, Self::erased);
        if ty.is_ground() { &mut self.ground } else { &mut self.scope.types }.insert(ty, lowered);
        lowered
    }

    fn rebuild(&mut self, ty: Ty, part: fn(&mut Self, Ty) -> fc::Type) -> fc::Type {
        let node = match self.types.node(ty) {
            Node::Synonym(_, inner) | Node::Family(inner) => return deeper(|| part(self, inner)),
            Node::Skolem(_) => match self.types.skolem(ty).map(|skolem| skolem.provenance) {
                Some(Provenance::Hides(meaning) | Provenance::Merges(meaning)) => return part(self, meaning),
                _ => fc::TypeNode::Var(self.type_var(ty)),
            },
            Node::Meta(_) | Node::Error => {
                let kind = self.types.meta(ty).map_or(Ty::TYPE, |meta| meta.kind);
                let kind = part(self, kind);
                fc::TypeNode::App(self.store.types.con(fc::Name::ANY), kind)
            }
            Node::Bound(index) => fc::TypeNode::Bound(index),
            Node::Con(name) => fc::TypeNode::Con(self.name(name)),
            Node::App(left, right) => deeper(|| fc::TypeNode::App(part(self, left), part(self, right))),
            Node::Fun(left, right) | Node::Qualified(left, right) => {
                deeper(|| fc::TypeNode::Fun(part(self, left), part(self, right)))
            }
            Node::Forall(Variable { name, kind, .. }, body) => {
                deeper(|| fc::TypeNode::Forall { hint: name, kind: part(self, kind), body: part(self, body) })
            }
        };
        self.store.types.intern(node)
    }

    pub fn type_var(&mut self, skolem: Ty) -> fc::TypeVar {
        if let Some(&known) = self.scope.type_vars.get(&skolem) {
            return known;
        }
        let info = *self.types.skolem(skolem).expect("only skolems are bound");
        let binder = fc::Binder {
            name: info.variable.name,
            ty: if self.has_casts {
                self.at_kind(info.variable.kind, Ty::TYPE).core
            } else {
                self.erased(info.variable.kind)
            },
            span: self.place(info.span),
        };
        let var = self.body.type_vars.push(binder);
        self.scope.type_vars.insert(skolem, var);
        var
    }
}
