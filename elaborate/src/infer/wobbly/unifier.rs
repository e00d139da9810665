//! The fresh most general unifier of figure 3, with a coercion for each variable that it eliminates.

use skolem_frontend::names::Name;
use skolem_systemf::syntax::{Role, deeper};

use crate::ir::{Co, Ir, Proof, Selector};
use crate::ty::{Flags, Level, Node, Provenance, Skolem, Ty, Types};

/// Two types, and the proof that they are equal.
pub type Equality = (Ty, Ty, Co);

pub struct Unifier<'u> {
    pub types: &'u mut Types,
    pub ir: &'u mut Ir,
    /// The constructor's variables, which are eliminated first: the set B of the figure.
    pub own: &'u [Ty],
    /// The level of the new skolem for two variables of one side. Without it, one is mapped to the other.
    pub fresh: Option<Level>,
    /// Variables with what they stand for. A later entry applies to the earlier ones too.
    pub substitution: Vec<Equality>,
    /// Equations on an unknown, which no rigid type should hold. They are left to ordinary unification.
    pub left_over: Vec<(Ty, Ty)>,
}

impl Unifier<'_> {
    /// Fails with two parts that can never be equal.
    pub fn unify(&mut self, (left, right, proof): Equality) -> Result<(), (Ty, Ty)> {
        let ((left, to_left), (right, to_right)) = (self.head(left), self.head(right));
        if self.types.same(left, right) {
            return Ok(());
        }
        let from_left = self.ir.sym(to_left);
        let proof = self.ir.trans(from_left, proof);
        let proof = self.ir.trans(proof, to_right);
        let back = self.ir.sym(proof);
        match (self.types.view(left), self.types.view(right)) {
            (Node::Skolem(_), Node::Skolem(_)) if self.own.contains(&left) == self.own.contains(&right) => {
                self.merge(left, right, back);
                Ok(())
            }
            _ if self.own.contains(&left) => self.eliminate((left, right, proof)),
            _ if self.own.contains(&right) => self.eliminate((right, left, back)),
            (Node::Meta(_), _) | (_, Node::Meta(_)) => {
                self.left_over.push((left, right));
                Ok(())
            }
            (Node::Skolem(_), _) => self.eliminate((left, right, proof)),
            (_, Node::Skolem(_)) => self.eliminate((right, left, back)),
            (Node::Family(_) | Node::Error, _) | (_, Node::Family(_) | Node::Error) => Ok(()),
            _ => self.parts((left, right, proof))?.into_iter().try_for_each(|part| deeper(|| self.unify(part))),
        }
    }

    pub fn apply(&mut self, ty: Ty) -> Ty {
        fn apply(types: &mut Types, substitution: &[Equality], ty: Ty) -> Ty {
            types.replace(ty, Flags::SKOLEM, |types, part| {
                let &(_, value, _) = substitution.iter().find(|entry| entry.0 == part)?;
                Some(deeper(|| apply(types, substitution, value)))
            })
        }
        apply(self.types, &self.substitution, ty)
    }

    /// Follows the substitution at the top of a type.
    fn head(&mut self, ty: Ty) -> (Ty, Co) {
        let (mut ty, mut proof) = (self.types.expand(ty), Co::Refl(ty));
        while let Some(&(_, value, step)) = self.substitution.iter().find(|entry| entry.0 == ty) {
            (ty, proof) = (self.types.expand(value), self.ir.trans(proof, step));
        }
        (ty, proof)
    }

    /// Lines 3, 4, 6 and 7.
    fn eliminate(&mut self, entry @ (variable, ty, _): Equality) -> Result<(), (Ty, Ty)> {
        let ty = self.apply(ty);
        if self.types.mentions(ty, variable) {
            return Err((variable, ty));
        }
        self.substitution.push(entry);
        Ok(())
    }

    /// Line 5. In Core the new skolem is `left` again, so only `right` needs a proof.
    fn merge(&mut self, left: Ty, right: Ty, right_to_left: Co) {
        let Some((level, &model)) = self.fresh.zip(self.types.skolem(left)) else {
            return self.substitution.push((right, left, right_to_left));
        };
        let fresh = self.types.new_skolem(Skolem { level, provenance: Provenance::Merges(left), ..model });
        self.substitution.extend([(left, fresh, Co::Refl(left)), (right, fresh, right_to_left)]);
    }

    /// Lines 8 and 9.
    fn parts(&mut self, (left, right, proof): Equality) -> Result<Vec<Equality>, (Ty, Ty)> {
        let pairs: Vec<_> = match (self.types.split_con(left), self.types.split_con(right)) {
            (Some((Name::FUN, lefts)), Some((Name::FUN, rights))) => {
                lefts.into_iter().zip(rights).skip(2).map(|pair| (Selector::Domain, pair)).collect()
            }
            (Some((name, lefts)), Some((other, rights))) if name == other && lefts.len() == rights.len() => {
                (0..).map(Selector::Nth).zip(lefts.into_iter().zip(rights)).collect()
            }
            (Some(_), Some(_)) => return Err((left, right)),
            _ => {
                let ((f, a), (g, b)) =
                    self.types.split_lifted_app(left).zip(self.types.split_lifted_app(right)).ok_or((left, right))?;
                vec![(Selector::Left, (f, g)), (Selector::Right, (a, b))]
            }
        };
        let part =
            |(selector, (left, right))| (left, right, self.ir.proof(Proof::Part(selector, proof, Role::Nominal, left)));
        Ok(pairs.into_iter().map(part).collect())
    }
}

#[cfg(test)]
mod tests;
