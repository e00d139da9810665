//! Result signatures, as in `f x :: t = e`, in the dialects that have them.

use skolem_frontend::resolved::{Clause, TypePattern};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::Expected;
use super::type_pattern::Aliases;
use crate::constraint::{Origin, Reason};
use crate::facts::{BoundBy, Form, Piece, Rule};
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
        let span = Span { start: signature.body.span.start, ..clause.span };
        self.begin_rule(Rule::ResultSignature, Form::Term, span, &[result]);
        self.record_subject(|| vec![Piece::Text("::".into()), Piece::Source(span)]);
        let (ty, aliases) = self.bind_signature(signature, BoundBy::ResultSignature, clause.span);
        self.demand_internal_type_variables(signature);

        let (origin, mut arguments) = (Origin::new(signature.body.span, Reason::Expression), Vec::new());
        let instance = self.instantiate_with(origin, ty, false, |argument| arguments.push(argument));
        let proof = self.meet(origin, instance, result);
        if self.is_recording() {
            self.record_instantiation(origin, ty, &arguments);
            self.record_equality(origin.span, instance, self.known_expectation(result).unwrap_or(instance), proof);
        }

        let (bindings, mut branches) = (self.check_bindings(region, &clause.body.bindings), Vec::new());
        for branch in &clause.body.branches {
            let is_step = self.begin_guards(branch, Expected::wobbly(ty));
            let (guards, term) = self.region(|this, region| {
                (this.guards(region, &branch.guards, Expected::wobbly(ty)), this.check_expr(&branch.result, ty))
            });
            if is_step {
                self.facts.end();
            }
            let term = arguments.iter().fold(term, |function, &argument| self.apply_implicit(function, argument));
            branches.push((guards, self.ir.cast(term, proof)));
        }
        self.facts.end();
        (Row::of_branches(bindings, branches, &clause.body.branches), aliases)
    }
}
