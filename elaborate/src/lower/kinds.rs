//! Casts in types, for a module with kind equalities.
//!
//! Inference leaves them out. Here each type is checked again, and where a part does not have the kind that its place
//! needs as it is written, both kinds are rewritten by the assumptions in scope until they meet.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use crate::ir::{Co, Proof, ProofId, ScopeId};
use crate::ty::{Node, Provenance, Ty, Types, Variable};

#[derive(Clone, Copy)]
pub struct Kinded {
    pub core: fc::Type,
    pub kind: Ty,
    pub has_cast: bool,
}

/// What holds only under the assumptions in scope.
#[derive(Default)]
pub struct Kinding {
    scope: Option<ScopeId>,
    types: FxHashMap<Ty, Kinded>,
    plain_proofs: FxHashMap<ProofId, bool>,
}

impl Kinding {
    pub fn forget(&mut self) {
        *self = Kinding { scope: self.scope, ..Kinding::default() };
    }
}

/// The variables of a declaration. They are opened only if its types may need casts.
#[derive(Default)]
pub struct Telescope {
    skolems: Vec<Ty>,
    vars: Vec<fc::TypeVar>,
}

impl Lowerer<'_, '_> {
    /// Lowers something that the equalities of a scope cover.
    pub fn within<R>(&mut self, scope: ScopeId, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = replace(&mut self.scope.kinding, Kinding { scope: Some(scope), ..Kinding::default() });
        let proofs = self.has_casts.then(|| take(&mut self.scope.coercions));
        let result = inside(self);
        self.scope.kinding = outer;
        if let Some(proofs) = proofs {
            self.scope.coercions = proofs;
        }
        result
    }

    /// The type at the kind that it has by itself.
    pub fn kinded(&mut self, ty: Ty) -> Kinded {
        let ty = self.types.expand(ty);
        if ty == Ty::TYPE {
            return Kinded { core: fc::Type::TYPE, kind: ty, has_cast: false };
        }
        if let Some(&known) = self.scope.kinding.types.get(&ty) {
            return known;
        }
        let kinded = deeper(|| self.check_again(ty));
        self.scope.kinding.types.insert(ty, kinded);
        kinded
    }

    fn check_again(&mut self, ty: Ty) -> Kinded {
        let join =
            |this: &mut Self, node: fn(fc::Type, fc::Type) -> fc::TypeNode, left: Kinded, right: Kinded, kind| Kinded {
                core: this.store.types.intern(node(left.core, right.core)),
                kind,
                has_cast: left.has_cast || right.has_cast,
            };
        match (self.types.node(ty), self.types.skolem(ty).map(|skolem| skolem.provenance)) {
            (Node::Family(inner), _) | (_, Some(Provenance::Hides(inner) | Provenance::Merges(inner))) => {
                self.kinded(inner)
            }
            (Node::Meta(_), _) => {
                let kind = self.types.kind_and_level(ty).0;
                let any = self.types.apply_con(Name::ANY, &[kind]);
                self.kinded(any)
            }
            (Node::App(function, argument), _) => {
                let function = self.kinded(function);
                let function =
                    self.revealed(function, |types, kind| matches!(types.view(kind), Node::Fun(..) | Node::Forall(..)));
                let (argument, kind) = self.argument_for(function.kind, argument);
                join(self, fc::TypeNode::App, function, argument, kind)
            }
            (Node::Fun(left, right) | Node::Qualified(left, right), _) => {
                let (left, right) = (self.of_values(left), self.of_values(right));
                join(self, fc::TypeNode::Fun, left, right, Ty::TYPE)
            }
            (Node::Forall(variable, body), _) => {
                let skolem = self.types.open(&[variable], 0, Span::NONE, Provenance::Expected);
                let (kind, var, body) = (
                    self.at_kind(variable.kind, Ty::TYPE),
                    self.type_var(skolem[0]),
                    self.types.instantiate(body, &skolem),
                );
                let inner = self.of_values(body);
                let body = self.store.types.abstract_over(inner.core, &[var]);
                let core = self.store.types.intern(fc::TypeNode::Forall { hint: variable.name, kind: kind.core, body });
                Kinded { core, kind: inner.kind, has_cast: kind.has_cast || inner.has_cast }
            }
            _ => Kinded { core: self.erased(ty), kind: self.kind_of(ty), has_cast: false },
        }
    }

    /// The argument for something of this kind, and the kind of the application.
    pub fn argument_for(&mut self, function: Ty, argument: Ty) -> (Kinded, Ty) {
        match self.types.view(function) {
            Node::Fun(parameter, result) => (self.at_kind(argument, parameter), result),
            Node::Forall(variable, body) => {
                (self.at_kind(argument, variable.kind), self.types.instantiate(body, &[argument]))
            }
            _ => (self.kinded(argument), Ty::ERROR),
        }
    }

    /// The type at a kind `TYPE r`.
    pub fn of_values(&mut self, ty: Ty) -> Kinded {
        let kinded = self.kinded(ty);
        self.revealed(kinded, |types, kind| types.sort_of(kind).is_some())
    }

    /// Casts to the normal form of the kind, unless that has the right shape already.
    fn revealed(&mut self, kinded: Kinded, has_shape: fn(&Types, Ty) -> bool) -> Kinded {
        if has_shape(&self.types, kinded.kind) {
            return kinded;
        }
        let (kind, proof) = self.normalise(kinded.kind);
        self.cast_type(kinded, proof, kind)
    }

    pub fn at_kind(&mut self, ty: Ty, kind: Ty) -> Kinded {
        let kinded = self.kinded(ty);
        if self.are_written_alike(kinded.kind, kind) {
            return kinded;
        }
        let ((middle, forth), (_, back)) = (self.normalise(kinded.kind), self.normalise(kind));
        let proof = self.context.ir.between(forth, Co::Refl(middle), back);
        self.cast_type(kinded, proof, kind)
    }

    fn are_written_alike(&mut self, left: Ty, right: Ty) -> bool {
        left == right || {
            let (left, right) = (self.erased(left), self.erased(right));
            self.store.types.same(left, right)
        }
    }

    pub fn normalise(&mut self, ty: Ty) -> (Ty, Co) {
        self.context.normalise(self.scope.kinding.scope, ty)
    }

    fn cast_type(&mut self, kinded: Kinded, proof: Co, kind: Ty) -> Kinded {
        if proof.is_refl() {
            return Kinded { has_cast: true, ..kinded };
        }
        let proof = self.coercion(proof, fc::Role::Nominal);
        Kinded { core: self.context.store.types.cast(kinded.core, &self.body, proof), kind, has_cast: true }
    }

    /// Whether every step of a proof relates two types of one kind that need no cast. Core asks for the sides of any other.
    pub fn is_plain(&mut self, co: Co) -> bool {
        let Co::Proof(id) = co else { return true };
        if let Some(&known) = self.scope.kinding.plain_proofs.get(&id) {
            return known;
        }
        let is_plain = deeper(|| self.has_plain_parts(id)) && {
            let [left, right] = self.sides_of(co).map(|side| self.kinded(side));
            !left.has_cast && !right.has_cast && self.are_written_alike(left.kind, right.kind)
        };
        self.scope.kinding.plain_proofs.insert(id, is_plain);
        is_plain
    }

    fn has_plain_parts(&mut self, id: ProofId) -> bool {
        match self.context.ir.proofs[id].clone() {
            Proof::Solved(part) | Proof::Sym(part) | Proof::Forall(_, part) | Proof::Part(_, part, ..) => {
                self.is_plain(part)
            }
            Proof::Trans(first, second) | Proof::Fun(first, second) => self.is_plain(first) && self.is_plain(second),
            Proof::App(function, argument) => {
                let [head, _] = self.sides_of(function);
                let kind = self.kind_of(head);
                self.is_plain(function)
                    && self.is_plain_argument(argument, matches!(self.types.view(kind), Node::Forall(..)))
            }
            Proof::Con(_, name, parts) => {
                let dependent = self.dependent_arguments(name, parts.len());
                parts.iter().zip(dependent).all(|(&part, is_kind)| self.is_plain_argument(part, is_kind))
            }
            _ => true,
        }
    }

    fn is_plain_argument(&mut self, co: Co, is_kind: bool) -> bool {
        let [left, right] = self.sides_of(co);
        self.is_plain(co) && (!is_kind || self.are_written_alike(left, right))
    }

    pub fn sides_of(&mut self, co: Co) -> [Ty; 2] {
        self.context.sides(co, &mut self.sides)
    }

    /// Lowers the binders of a declaration, after those that the telescope has.
    pub fn parameters(&mut self, telescope: &mut Telescope, variables: &[Variable]) -> Vec<fc::Parameter> {
        let parameter = |variable: &Variable| {
            let kind = self.under(telescope, variable.kind, |this, kind| this.at_kind(kind, Ty::TYPE));
            if self.has_casts {
                self.types.open_more(&mut telescope.skolems, &[*variable], 0, Span::NONE, Provenance::Head);
                telescope.vars.extend(telescope.skolems.last().map(|&skolem| self.type_var(skolem)));
            }
            fc::Parameter { name: variable.name, kind }
        };
        variables.iter().map(parameter).collect()
    }

    /// A type of a declaration, under its variables.
    pub fn under(&mut self, telescope: &Telescope, ty: Ty, check: impl FnOnce(&mut Self, Ty) -> Kinded) -> fc::Type {
        if !self.has_casts {
            return self.erased(ty);
        }
        let opened = self.opened(telescope, ty);
        let core = check(self, opened).core;
        self.store.types.abstract_over(core, &telescope.vars)
    }

    pub fn opened(&mut self, telescope: &Telescope, ty: Ty) -> Ty {
        self.types.instantiate(ty, &telescope.skolems)
    }

    /// The kind of a type of a declaration, with the telescope's skolems for its variables.
    pub fn kind_under(&mut self, telescope: &Telescope, name: Name, arguments: Option<&[Ty]>) -> Ty {
        if !self.has_casts {
            return Ty::ERROR;
        }
        let arguments = arguments
            .map_or_else(|| telescope.skolems.clone(), |it| self.types.instantiate_all(it, &telescope.skolems));
        let applied = self.types.apply_con(name, &arguments);
        self.kinded(applied).kind
    }

    /// Whether a value of the type must be evaluated where it is bound.
    pub fn is_unlifted(&mut self, ty: Ty) -> bool {
        self.representation(ty)
            .is_some_and(|it| !self.types.same(it, Ty::LIFTED_REP) && self.types.free_variables(&[it]).is_empty())
    }

    /// Whether the type can instantiate a variable of kind `Type`.
    pub fn is_lifted(&mut self, ty: Ty) -> bool {
        self.representation(ty).is_none_or(|it| self.types.same(it, Ty::LIFTED_REP))
    }

    fn representation(&mut self, ty: Ty) -> Option<Ty> {
        let kind = self.has_unlifted.then(|| self.kind_of(ty))?;
        let kind = if self.has_casts { self.normalise(kind).0 } else { kind };
        self.types.split_sort(kind).map(|(_, representation)| representation)
    }
}
