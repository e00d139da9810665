//! Solving an unknown, and unifying kinds.
//!
//! Invariant: a solution mentions no type variable bound deeper than its unknown. Without that,
//! `peek (Hide x) = x` would let the type that `Hide` conceals become the result type of `peek`.
//! [`Solver::try_assign`] refuses a deeper skolem, and moves deeper unknowns out to its own
//! level so that they cannot smuggle one in later.

use skolem_systemf::syntax::deeper;

use super::Solver;
use crate::env::Features;
use crate::ty::{Flags, Level, Node, Ty, Tys};

/// Why an unknown cannot be some type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Occurs,
    /// This skolem is bound deeper than the unknown.
    Escape(Ty),
    Polytype,
    NotVariable,
}

impl Solver<'_> {
    /// The unknowns that would have to move outwards for `meta` to be `ty`.
    pub(super) fn check_assignment(&self, meta: Ty, ty: Ty) -> Result<Tys, Obstacle> {
        let Some(unknown) = self.types.meta(meta) else { return Err(Obstacle::NotVariable) };
        if unknown.variable_only && !self.types.is_variable(ty) {
            return Err(Obstacle::NotVariable);
        }
        let (mut deeper_metas, mut obstacle) = (Tys::new(), None);
        let mut pending = Tys::from_slice(&[ty]);
        let mut in_kind = false;
        while let Some(part) = pending.pop() {
            self.types.any(part, Flags::VARIABLE | Flags::POLYTYPE, |part, node| {
                match node {
                    Node::Meta(_) if part == meta => obstacle = Some(Obstacle::Occurs),
                    Node::Meta(_) | Node::Skolem(_) => {
                        let (kind, level) = self.types.kind_and_level(part);
                        match node {
                            _ if level <= unknown.level => {}
                            Node::Meta(_) => deeper_metas.push(part),
                            _ => obstacle = Some(Obstacle::Escape(part)),
                        }
                        pending.extend((!kind.is_ground()).then_some(kind));
                    }
                    Node::Forall(..) | Node::Qualified(..) if !in_kind => obstacle = Some(Obstacle::Polytype),
                    _ => {}
                }
                obstacle.is_some()
            });
            if let Some(obstacle) = obstacle {
                return Err(obstacle);
            }
            in_kind = true;
        }
        Ok(deeper_metas)
    }

    /// Solves an unknown with a type of the same kind, if nothing stands in the way.
    pub(super) fn try_assign(&mut self, meta: Ty, ty: Ty) -> bool {
        let Ok(deeper_metas) = self.check_assignment(meta, ty) else { return false };
        let Some(&unknown) = self.types.meta(meta) else { return false };
        for other in deeper_metas {
            self.types.promote(other, unknown.level);
        }
        let head = self.types.expand(ty);
        if let Some(other) = self.types.meta_mut(head) {
            other.variable_only |= unknown.variable_only;
            other.name = other.name.or(unknown.name);
        }
        self.types.assign(meta, ty);
        true
    }

    /// Solves either side if it is an unknown of at least this level. Of two, the deeper one is solved.
    pub(super) fn try_assign_either(&mut self, left: Ty, right: Ty, touchable_from: Level) -> bool {
        let rank = |ty| {
            let meta = self.types.meta(self.types.expand(ty)).filter(|meta| meta.level >= touchable_from)?;
            Some((meta.level, !meta.variable_only))
        };
        let (meta, ty) = match (rank(left), rank(right)) {
            (None, None) => return false,
            (first, second) if first >= second => (left, right),
            _ => (right, left),
        };
        self.try_assign(self.types.expand(meta), ty)
    }

    /// Makes two kinds the same as they are written. This needs no evidence, and no equality makes an unknown untouchable.
    pub fn unify_kinds(&mut self, left: Ty, right: Ty) -> bool {
        if left == right || self.types.expand(left) == self.types.expand(right) {
            return true;
        }
        let has_unknown = self.types.is_meta(left) || self.types.is_meta(right);
        if has_unknown
            && (!self.uses(Features::HETEROGENEOUS) || deeper(|| self.equate_kinds_of(left, right)))
            && self.try_assign_either(left, right, 0)
        {
            return true;
        }
        deeper(|| match (self.types.view(left), self.types.view(right)) {
            (Node::Error, _) | (_, Node::Error) => true,
            (Node::Con(first), Node::Con(second)) => first == second,
            (Node::Fun(a, b), Node::Fun(c, d)) | (Node::Qualified(a, b), Node::Qualified(c, d)) => {
                self.unify_kinds(a, c) && self.unify_kinds(b, d)
            }
            (Node::Family(first), Node::Family(second)) => self.types.same(first, second),
            (Node::Forall(first, left), Node::Forall(second, right)) => {
                first.is_like(second) && self.unify_kinds(first.kind, second.kind) && {
                    let skolem = self.local_skolem(first);
                    let [left, right] = [left, right].map(|body| self.types.instantiate(body, &[skolem]));
                    self.unify_kinds(left, right)
                }
            }
            _ => match self.split_both(left, right) {
                Some([(f, a), (g, b)]) => {
                    self.unify_function_kinds(f, g) && self.unify_kinds(f, g) && self.unify_kinds(a, b)
                }
                _ => false,
            },
        })
    }

    /// Unifies the kinds of the functions of two applications, unless their constructors settle it.
    fn unify_function_kinds(&mut self, left: Ty, right: Ty) -> bool {
        (self.types.head_con(left).is_some() && self.types.head_con(right).is_some())
            || self.unify_kinds_of(left, right)
    }

    /// Unifies the kinds of two types.
    pub fn unify_kinds_of(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.kind_of(left), self.kind_of(right));
        self.unify_kinds(left, right)
    }

    /// Moves the deeper unknowns of a type out to the current level.
    pub fn promote(&mut self, ty: Ty) {
        self.context.types.promote(ty, self.level);
    }

    /// Solves an unknown kind with one that has a `forall`, which unification would refuse.
    pub fn adopt_polymorphic_kind(&mut self, unknown: Ty, kind: Ty) -> bool {
        let unknown = self.types.expand(unknown);
        let adopts = self.types.is_meta(unknown) && self.types.is_polytype(kind) && !self.types.mentions(kind, unknown);
        if adopts {
            self.types.assign(unknown, kind);
        }
        adopts
    }

    /// Gives up on an unknown whose fault has been reported.
    pub fn abandon(&mut self, unknown: Ty) {
        self.types.assign(unknown, Ty::ERROR);
    }
}
