//! How inference asks for a constraint.

use skolem_systemf::syntax::Role;

use super::Solver;
use crate::constraint::{Claim, Goal, Origin};
use crate::ir::{Co, Proof, Term};
use crate::ty::Ty;

impl Solver<'_> {
    /// Asks for a constraint, and returns its future evidence.
    pub fn want(&mut self, origin: Origin, predicate: Ty) -> Term {
        self.attend(origin, 0);
        let evidence = self.ir.hole();
        self.postpone(Claim::Holds { predicate, evidence });
        evidence
    }

    /// Asks for an equality at either role.
    pub fn want_equality(&mut self, origin: Origin, role: Role, left: Ty, right: Ty) -> Co {
        if role == Role::Nominal {
            return self.unify(origin, left, right);
        }
        self.attend(Origin { sides: Some((left, right)), ..origin }, 0);
        self.postpone_equality(role, left, right)
    }

    pub(super) fn postpone(&mut self, claim: Claim) {
        let goal = Goal { claim, origin: self.origin, level: self.level, depth: self.depth };
        self.wanted.goals.push(goal);
    }

    pub(super) fn postpone_equality(&mut self, role: Role, left: Ty, right: Ty) -> Co {
        let proof = self.ir.proof_id(Proof::Hole);
        self.postpone(Claim::Equal { role, left, right, proof });
        Co::Proof(proof)
    }
}
