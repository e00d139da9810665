//! Types. `Constraint` becomes `Type`, `=>` becomes `->`, and an unknown that nothing constrains becomes `Any`.

use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use crate::ty::{Flags, Node, Provenance, Ty, Variable};

impl Lowerer<'_> {
    /// Where the user wrote a variable bound by a pattern, and it is in scope, Core has it too.
    pub fn ty(&mut self, ty: Ty) -> fc::Type {
        if self.scope.aliases.is_empty() || !self.types.flags(ty).intersects(Flags::ALIAS) {
            return self.plain_type(ty);
        }
        match self.types.node(ty) {
            Node::Synonym(alias, _) if self.scope.aliases.contains(&alias) => {
                let var = self.type_var(alias);
                self.store.types.var(var)
            }
            _ => self.rebuild(ty, Self::ty),
        }
    }

    /// With every alias expanded, and so the same wherever it stands.
    pub fn plain_type(&mut self, ty: Ty) -> fc::Type {
        if ty == Ty::TYPE {
            return fc::Type::TYPE;
        }
        let ty = self.types.expand(ty);
        if let Some(&known) = if ty.is_ground() { self.ground.get(&ty) } else { self.scope.types.get(&ty) } {
            return known;
        }
        let lowered = self.rebuild(ty, Self::plain_type);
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
                fc::TypeNode::App(self.store.types.con(fc::Name::ANY), part(self, kind))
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
            ty: self.plain_type(info.variable.kind),
            span: self.place(info.span),
        };
        let var = self.body.type_vars.push(binder);
        self.scope.type_vars.insert(skolem, var);
        var
    }

    pub fn parameters(&mut self, variables: &[Variable]) -> Vec<fc::Parameter> {
        variables
            .iter()
            .map(|variable| fc::Parameter { name: variable.name, kind: self.plain_type(variable.kind) })
            .collect()
    }
}
