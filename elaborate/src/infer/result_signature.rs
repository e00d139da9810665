//! Result signatures, as in `f x :: t = e`, in the dialects that have them.

use skolem_frontend::resolved::{Clause, TypePattern};

use super::Checker;
use super::expected::Expected;
use super::type_pattern::Aliases;
use crate::constraint::{Origin, Reason};
use crate::facts::{BoundBy, Rule};
use crate::ir::Row;
use crate::solve::{Region, Solving};

impl Checker<'_> {
    /// The guide of GHC 4 gives this in prose. Each branch is checked as if the signature were written on it, so guards
    /// still fall through.
    ///
    /// ```text
    /// c̄ = ftv(σ) \ dom(Γ)     Γ′ = Γ, c̄ : *, c̄ ~ τ̄
    ///                  Γ′ ⊩ σ ≤ τ
    ///                  Γ′ ⊢ e : σ
    /// ──────────────────────────────────────────── result signature
    ///              Γ ⊢ (:: σ = e) : τ
    /// ```
    pub(super) fn annotated_body(
        &mut self,
        region: Region,
        clause: &Clause,
        signature: &TypePattern,
        result: Expected,
    ) -> (Row, Aliases) {
        self.facts.cite(Rule::ResultSignature, clause.span);
        let (ty, aliases) = self.bind_signature(signature, BoundBy::ResultSignature, clause.span);
        self.demand_internal_type_variables(signature);

        let (origin, mut arguments) = (Origin::new(signature.body.span, Reason::Expression), Vec::new());
        let instance = self.instantiate_with(origin, ty, false, |argument| arguments.push(argument));
        let proof = self.meet(origin, instance, result);

        let (bindings, mut branches) = (self.check_bindings(region, &clause.body.bindings), Vec::new());
        for branch in &clause.body.branches {
            let (guards, term) = self.region(|this, region| {
                (this.guards(region, &branch.guards, Expected::wobbly(ty)), this.check_expr(&branch.result, ty))
            });
            let term = arguments.iter().fold(term, |function, &argument| self.apply_implicit(function, argument));
            branches.push((guards, self.ir.cast(term, proof)));
        }
        (Row::of_branches(bindings, branches, &clause.body.branches), aliases)
    }
}
