//! Constructor patterns: which rule applies, and the rules of *Type Variables in Patterns*.
//!
//! The steps that the rules share are in [`super::constructor`], and the rules of wobbly types in
//! [`super::wobbly`]. A pattern synonym is matched like a constructor.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Field, Pattern, TypePattern};
use skolem_frontend::span::Span;

use super::Checker;
use super::constructor::{Matching, Opened};
use super::expected::Expected;
use super::pattern::Binders;
use crate::env::Features;
use crate::facts::{Form, Rule};
use crate::ir::Pat;
use crate::problem::TermFault;

impl Checker<'_> {
    pub(super) fn positional_pattern(
        &mut self,
        span: Span,
        name: Name,
        types: &[TypePattern],
        fields: &[Pattern],
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let Some(constructor) = self.constructor(name) else { return self.faulty_pattern(fields.iter(), binders) };
        if fields.len() != constructor.fields.len() {
            self.report(span, TermFault::Arity { constructor: name, given: fields.len() });
            return self.faulty_pattern(fields.iter(), binders);
        }
        let fields = fields.iter().enumerate().collect();
        self.constructor_pattern(
            &Matching { span, constructor: &constructor, types, fields, position: expected },
            binders,
        )
    }

    pub(super) fn record_pattern(
        &mut self,
        span: Span,
        name: Name,
        fields: &[Field<Pattern>],
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let positioned = self.constructor(name).and_then(|constructor| {
            let position = |field: &Field<Pattern>| constructor.labels.iter().position(|&label| label == field.name);
            let fields = fields.iter().map(|field| Some((position(field)?, &field.value))).collect::<Option<_>>()?;
            Some((constructor, fields))
        });
        match positioned {
            Some((constructor, fields)) => {
                let matching = Matching { span, constructor: &constructor, types: &[], fields, position: expected };
                self.constructor_pattern(&matching, binders)
            }
            None => self.faulty_pattern(fields.iter().map(|field| &field.value), binders),
        }
    }

    fn constructor_pattern(&mut self, matching: &Matching, binders: &mut Binders) -> Pat {
        let rule = match self.wobbly_constructor_rule(matching, &binders.alternative) {
            Some(rule) => rule,
            None if !matching.types.is_empty() => Self::pat_con_ty_app,
            None if matching.constructor.is_vanilla() => Self::pat_con98,
            None => Self::pat_con,
        };
        let opened = rule(self, matching, binders);
        if self.uses(Features::REPRESENTATIONS) {
            let ty = self.expected_type(matching.position);
            self.demand_constructed(matching.span, matching.constructor, ty);
        }
        self.site_constructor(matching, &opened);
        self.close_constructor(matching, opened)
    }

    /// Figure 3.
    ///
    /// ```text
    /// (K : ∀ā. σ̄ → T ā) ∈ Γ
    /// Γ ⊢* p̄ : [ā ↦ τ̄]σ̄ ⇒ Γ′
    /// ────────────────────── PatCon98
    ///   Γ ⊢ K p̄ : T τ̄ ⇒ Γ′
    /// ```
    fn pat_con98(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        self.facts.cite(Rule::PatCon98);
        let mut opened = self.open_constructor(matching, binders); // K ∈ Γ
        self.match_result(matching, &mut opened); // the scrutinee is T τ̄
        self.pat_seq(matching, &mut opened, binders); // Γ ⊢* p̄
        opened
    }

    /// Figure 4.
    ///
    /// ```text
    /// (K : ∀ā. Q ⇒ σ̄ → T ῡ) ∈ Γ     ā # dom(Γ)
    ///     Γ, ā : *, ῡ ~ τ̄, Q ⊢* p̄ : σ̄ ⇒ Γ′
    /// ──────────────────────────────────────── PatCon
    ///            Γ ⊢ K p̄ : T τ̄ ⇒ Γ′
    /// ```
    fn pat_con(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        self.facts.cite(Rule::PatCon);
        let mut opened = self.open_constructor(matching, binders); // K ∈ Γ, ā # dom(Γ)
        self.match_result(matching, &mut opened); // the scrutinee is T τ̄
        self.bind_existentials(matching, &opened, binders); // ā : *
        let givens = self.bind_evidence(matching, &mut opened);
        self.assume_match(matching, &mut opened, givens, binders); // ῡ ~ τ̄, Q
        self.pat_seq(matching, &mut opened, binders); // ⊢* p̄
        opened
    }

    /// Figure 7. Each `τ″` starts as an unknown. The figure's other premise, `isInternalTypeVar(τ̄″)`, is
    /// dropped, as the paper proposes: no compiler that had `K @t` had that restriction.
    ///
    /// ```text
    /// (K : ∀ā. Q ⇒ σ̄ → T ῡ) ∈ Γ     ā # dom(Γ)
    ///           c̄ = ftv(τ̄′) \ dom(Γ)
    ///  Γ′ = Γ, ā : *, c̄ : *, c̄ ~ τ̄″, ῡ ~ τ̄, Q
    ///               Γ′ ⊩ τ̄′ ~ ā
    ///             Γ′ ⊢* p̄ : σ̄ ⇒ Γ″
    /// ──────────────────────────────────────── PatConTyApp
    ///          Γ ⊢ K @τ̄′ p̄ : T τ̄ ⇒ Γ″
    /// ```
    fn pat_con_ty_app(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        self.facts.cite(Rule::PatConTyApp);
        let mut opened = self.open_constructor(matching, binders); // K ∈ Γ, ā # dom(Γ)
        self.match_result(matching, &mut opened); // the scrutinee is T τ̄
        self.bind_existentials(matching, &opened, binders); // ā : *
        let arguments = self.bind_type_arguments(matching, &mut opened, Self::read_type_argument); // c̄ : *, c̄ ~ τ̄″
        let givens = self.bind_evidence(matching, &mut opened);
        self.assume_match(matching, &mut opened, givens, binders); // ῡ ~ τ̄, Q
        self.equate_type_arguments(arguments, None); // Γ′ ⊩ τ̄′ ~ ā
        self.pat_seq(matching, &mut opened, binders); // Γ′ ⊢* p̄
        opened
    }

    /// Figure 3. The `binders` are the `Γ` that is threaded through.
    ///
    /// ```text
    /// Γᵢ₋₁ ⊢ pᵢ : σᵢ ⇒ Γᵢ   for i in 1..n
    /// ─────────────────────────────────── PatSeq
    ///          Γ₀ ⊢* p̄ : σ̄ ⇒ Γₙ
    /// ```
    fn pat_seq(&mut self, matching: &Matching, opened: &mut Opened, binders: &mut Binders) {
        self.begin_rule(Rule::PatSeq, Form::Patterns, matching.span, &[]);
        for &(index, field) in &matching.fields {
            let checked = self.pattern(field, matching.position.with(opened.pattern.field_types[index]), binders);
            opened.pattern.fields.push((index, checked));
        }
        self.facts.end();
    }
}
