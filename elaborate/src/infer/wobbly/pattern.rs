//! The rules for patterns: `Γ, K₁ ⊢ p :ᵐ τ ▶ K₂` (figures 4 and 6).
//!
//! Of the triple `K = (ā, Δ, θ)`, the [`Binders`] hold `ā` and `Δ`, and the solver holds `θ` until the
//! end of their region. Two things are not in the paper: a constructor may have a context, and a
//! pattern may have type arguments, which are read as in PatConTyApp.

use skolem_frontend::resolved::{Pattern, TypePattern, TypeVar};
use skolem_frontend::span::Span;

use super::Mark;
use crate::constraint::Given;
use crate::facts::{Assumption, BoundBy, Form, Rule};
use crate::infer::Checker;
use crate::infer::constructor::{Matching, Opened};
use crate::infer::expected::Expected;
use crate::infer::function::Input;
use crate::infer::pattern::Binders;
use crate::ir::{Co, Pat};
use crate::problem::{TermFault, Unnameable};
use crate::solve::{Rewrites, Solving};
use crate::ty::{Provenance, Ty};

/// What rule PAT knows of the alternative that a pattern is part of.
#[derive(Default)]
pub(in crate::infer) struct Alternative {
    has_rigid_scrutinee: bool,
    has_rigid_result: bool,
    /// Whether its matches bring equalities whatever the rules say.
    keeps_equalities: bool,
    /// The type variables that a signature in it may name, besides the existentials that it opens.
    nameable: Vec<Ty>,
    named: Vec<Ty>,
}

impl Alternative {
    pub fn new(scrutinee: Expected, result: Expected) -> Alternative {
        let (has_rigid_scrutinee, has_rigid_result) = (scrutinee.mark().is_rigid(), result.mark().is_rigid());
        Alternative { has_rigid_scrutinee, has_rigid_result, ..Alternative::default() }
    }

    /// A synonym hands on the equalities of its pattern, so it must have them.
    pub fn of_synonym() -> Alternative {
        Alternative { keeps_equalities: true, ..Alternative::default() }
    }
}

type ConstructorRule<'a> = fn(&mut Checker<'a>, &Matching, &mut Binders) -> Opened;

impl<'a> Checker<'a> {
    /// The arguments of a clause are one pattern, which introduces the variables of the function's signature.
    pub(in crate::infer) fn alternative_of_clause(&self, inputs: &[Input], result: Expected) -> Alternative {
        let mut alternative = Alternative::new(Expected::rigid(Ty::ERROR), result);
        for input in inputs {
            match *input {
                Input::Term(position) => alternative.has_rigid_scrutinee &= position.mark().is_rigid(),
                Input::Type(skolem) if self.dialect.pattern_names_only_its_own_variables() => {
                    alternative.nameable.push(skolem)
                }
                Input::Type(_) | Input::Required(_) => {}
            }
        }
        alternative
    }

    /// There is none if the match is to bring equalities.
    pub(in crate::infer) fn wobbly_constructor_rule(
        &self,
        matching: &Matching,
        alternative: &Alternative,
    ) -> Option<ConstructorRule<'a>> {
        match matching.position.mark().is_rigid() {
            _ if !self.dialect.uses_wobbly_types() => None,
            _ if matching.constructor.refinements.is_empty() => Some(Self::pcon_nr),
            _ if alternative.keeps_equalities || self.generated.contains(&matching.span) => None,
            true => Some(Self::pcon_r),
            false => Some(Self::pcon_w),
        }
    }

    /// Figure 4. Figure 6 has the same rule with any most general unifier for `fmgu`.
    ///
    /// ```text
    /// C :ʳ ∀b̄. τ̄₁ → T τ̄₂ ∈ Γ     b̄ # ā
    ///            θ(τ) = T τ̄₃
    ///         ψ ∈ fmgu(τ̄₃ ≐ τ̄₂)
    /// Γ, (āb̄, Δ, ψ·θ) ⊢fold p̄ :ʳ τ̄₁ ▶ K
    /// ───────────────────────────────── PCON-R
    ///    Γ, (ā, Δ, θ) ⊢ C p̄ :ʳ τ ▶ K
    /// ```
    fn pcon_r(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        self.facts.cite(Rule::PconR);
        self.pat_r(matching, &binders.alternative);
        let mut opened = self.open_constructor(matching, binders); // C ∈ Γ, b̄ # ā
        // The unifier is computed on the spot, so a type that an `a ~ b` context reveals is needed now.
        self.solving_now(|this| this.match_result(matching, &mut opened)); // θ(τ) = T τ̄₃
        self.bind_existentials(matching, &opened, binders); // āb̄
        let arguments = self.bind_type_arguments(matching, &mut opened, Self::read_type_argument);

        let mut givens = self.bind_evidence(matching, &mut opened);
        let (equalities, is_fresh) = (Self::take_refinements(matching, &mut givens), self.dialect.unifier_is_fresh());
        let unifier = self.unifier_of(matching, &opened.pattern.existentials, equalities, is_fresh); // ψ
        self.note_refinement(matching, &unifier);
        self.record_assumptions(|_| {
            unifier.iter().map(|&(variable, to, _)| Assumption::Refinement { variable, to }).collect()
        });
        self.solver.substitute(binders.region, matching.span, unifier); // ψ·θ
        self.add_rewritten(&mut givens, &self.solver.assumptions(), None);
        self.assume_refined(matching, &mut opened, givens, binders);
        self.equate_type_arguments(arguments, None);

        let marks = vec![Mark::RIGID; opened.pattern.field_types.len()];
        self.fold(matching, &mut opened, &marks, None, binders); // ⊢fold p̄ :ʳ τ̄₁
        opened
    }

    /// Figure 4. `ψ` only instantiates, so `θ` stays as it is.
    ///
    /// ```text
    ///         C :ʳ ∀b̄. τ̄₁ → T τ̄₂ ∈ Γ     b̄ # ā
    /// b̄c = b̄ ∩ ftv(τ̄₂)     ψ = [b̄c ↦ ῡ]     τ̄₃ = ψ(τ̄₂)
    ///     mᵢ = r if ftv(τ₁ᵢ) # b̄c, and otherwise w
    ///      Γ, (āb̄, Δ, θ) ⊢fold pᵢ :ᵐⁱ ψ(τ₁ᵢ) ▶ K
    /// ──────────────────────────────────────────────── PCON-W
    ///          Γ, (ā, Δ, θ) ⊢ C p̄ :ʷ T τ̄₃ ▶ K
    /// ```
    fn pcon_w(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        // Figure 6 has only PCON-R for such a constructor, and the mark of its conclusion is what fails.
        self.facts.cite(if self.dialect.refuses_wobbly_parts() { Rule::PconR } else { Rule::PconW });
        self.pat_r(matching, &binders.alternative);
        let mut opened = self.open_constructor(matching, binders); // C ∈ Γ, b̄ # ā
        self.match_result(matching, &mut opened); // the scrutinee is T τ̄₃
        self.bind_existentials(matching, &opened, binders); // āb̄
        let arguments = self.bind_type_arguments(matching, &mut opened, Self::read_aliases);

        let mut givens = self.bind_evidence(matching, &mut opened);
        let equalities = Self::take_refinements(matching, &mut givens);
        let instantiation = self.instantiate_result(matching, &opened, equalities); // τ̄₃ = ψ(τ̄₂)
        let context = givens.clone();
        self.add_rewritten(&mut givens, &context, Some(&instantiation));
        self.assume_refined(matching, &mut opened, givens, binders);
        self.equate_type_arguments(arguments, Some(&instantiation));

        let marks = self.marks_of_fields(matching); // mᵢ
        self.fold(matching, &mut opened, &marks, Some(&instantiation), binders); // ⊢fold pᵢ :ᵐⁱ ψ(τ₁ᵢ)
        opened
    }

    /// Figure 6. For such a constructor PCON-R and PCON-W come to the same, so this serves figure 4 too.
    ///
    /// ```text
    /// C :ʳ ∀b̄. τ̄₁ → T b̄c ∈ Γ     ¬refining(C)     b̄ # ā
    ///            ψ = [b̄c ↦ ῡ]     τ̄₃ = ψ(b̄c)
    ///     mᵢ = r if ftv(τ₁ᵢ) # b̄c, and otherwise m
    ///       Γ, (āb̄, Δ, θ) ⊢fold pᵢ :ᵐⁱ ψ(τ₁ᵢ) ▶ K
    /// ───────────────────────────────────────────────── PCON-NR
    ///          Γ, (ā, Δ, θ) ⊢ C p̄ :ᵐ T τ̄₃ ▶ K
    /// ```
    fn pcon_nr(&mut self, matching: &Matching, binders: &mut Binders) -> Opened {
        self.facts.cite(match matching.position.mark().is_rigid() {
            _ if self.dialect.refuses_wobbly_parts() => Rule::PconNr,
            true => Rule::PconR,
            false => Rule::PconW,
        });
        let mut opened = self.open_constructor(matching, binders); // C ∈ Γ, b̄ # ā
        self.match_result(matching, &mut opened); // τ̄₃ = ψ(b̄c)
        self.bind_existentials(matching, &opened, binders); // āb̄
        let arguments = self.bind_type_arguments(matching, &mut opened, Self::read_type_argument);

        let givens = self.bind_evidence(matching, &mut opened);
        self.assume_refined(matching, &mut opened, givens, binders);
        self.equate_type_arguments(arguments, None);

        let marks = self.marks_of_fields(matching); // mᵢ
        self.fold(matching, &mut opened, &marks, None, binders); // ⊢fold pᵢ :ᵐⁱ ψ(τ₁ᵢ)
        opened
    }

    /// Figure 4.
    ///
    /// ```text
    /// ──────────────── F-BASE
    /// Γ, K ⊢fold · ▶ K
    ///
    /// Γ, K₁ ⊢ p :ᵐ τ ▶ K₂     Γ, K₂ ⊢fold p̄ : τ̄ ▶ K₃
    /// ────────────────────────────────────────────── F-REC
    ///        Γ, K₁ ⊢fold (p :ᵐ τ), p̄ : τ̄ ▶ K₃
    /// ```
    fn fold(
        &mut self,
        matching: &Matching,
        opened: &mut Opened,
        marks: &[Mark],
        instantiation: Option<&Rewrites>,
        binders: &mut Binders,
    ) {
        for &(index, field) in &matching.fields {
            self.begin_rule(Rule::FRec, Form::Patterns, matching.span, &[]);
            let declared = opened.pattern.field_types[index];
            let (ty, proof) =
                instantiation.map_or((declared, Co::Refl(declared)), |it| self.solver.rewrite_by(it.clone(), declared));
            let checked = self.pattern(field, Expected::Check(ty, marks[index]), binders);
            opened.pattern.fields.push((index, Pat::cast(proof, ty, checked)));
        }
        if self.is_recording() {
            self.begin_rule(Rule::FBase, Form::Patterns, matching.span, &[]);
            (0..=matching.fields.len()).for_each(|_| self.facts.end());
        }
    }

    /// A field is rigid if the scrutinee is, or if it mentions no variable of the constructor's result (section 5.3).
    fn marks_of_fields(&mut self, &Matching { span, constructor, position, .. }: &Matching) -> Vec<Mark> {
        let skolems = self.solver.open(&constructor.variables, span, Provenance::Head);
        let result: Vec<_> = constructor.refinements.iter().map(|&(_, ty)| ty).chain([constructor.result]).collect();
        let result = self.types.instantiate_all(&result, &skolems);
        let in_result = self.types.free_variables(&result);
        let fields = self.types.instantiate_all(&constructor.fields, &skolems);
        let is_apart = |field| !self.types.free_variables(&[field]).iter().any(|variable| in_result.contains(variable));
        fields.into_iter().map(|field| if is_apart(field) { Mark::RIGID } else { position.mark() }).collect()
    }

    /// Assumes the constructor's context, both refined and as it is.
    fn assume_refined(
        &mut self,
        matching: &Matching,
        opened: &mut Opened,
        mut givens: Vec<Given>,
        binders: &mut Binders,
    ) {
        let context = givens.clone();
        self.add_rewritten(&mut givens, &context, None);
        self.assume_match(matching, opened, givens, binders);
    }

    /// Figure 6, for the dialects that refuse wobbly parts. This checks the marks of the conclusion, at each
    /// constructor that makes `θ ≠ ∅`. [`Checker::refine_occurrence`] keeps to `rigid(Γ ∪ Δ)`, and the other premises are those of PAT.
    ///
    /// ```text
    /// Γ, (∅, ·, ∅) ⊢ p :ʳ τp ▶ (ā, Δ, θ)     θ ≠ ∅
    ///    ftv(Γ, τp, τt) # ā     bindings(Δ) ⊆ ā
    ///         θ(rigid(Γ ∪ Δ)) ⊢ t :ʳ θ(τt)
    /// ──────────────────────────────────────────── PAT-R
    ///          Γ ⊢ p → t :⟨r, r⟩ τp → τt
    /// ```
    fn pat_r(&mut self, &Matching { span, constructor, position, .. }: &Matching, alternative: &Alternative) {
        if !self.dialect.refuses_wobbly_parts() {
            return;
        }
        self.facts.cite_instead(Rule::PatNr, Rule::PatR);
        if !(position.mark().is_rigid() && alternative.has_rigid_scrutinee) {
            self.report(span, TermFault::WobblyScrutinee(constructor.name));
        } else if !alternative.has_rigid_result {
            self.report(span, TermFault::WobblyResult(constructor.name));
        }
    }

    /// Figures 4 and 6. The `β̄` start as unknowns, so the side conditions on them are checked once the third line has
    /// found them, together with PAT's `bindings(Δ) ⊆ ā`.
    ///
    /// ```text
    ///           b̄ = ftv(tau) − dom(Γ, Δ)
    ///           ⟦tau⟧ = τs in Γ, Δ, b̄ ↪ β̄
    ///                 θ(τs) = θᵐ(τ)
    /// β̄ distinct     β̄ # bindings(Δ)     β̄ # dom(θ)
    ///      Γ, (ā, (Δ, b̄ ↪ β̄), θ) ⊢ p :ʳ τs ▶ K
    /// ───────────────────────────────────────────── PANN
    ///      Γ, (ā, Δ, θ) ⊢ (p :: tau) :ᵐ τ ▶ K
    /// ```
    pub(in crate::infer) fn pann(
        &mut self,
        span: Span,
        inner: &Pattern,
        signature: &TypePattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        self.facts.cite(Rule::Pann);
        let (ty, aliases) = self.bind_signature(signature, BoundBy::PatternSignature, span);
        let adapter = self.scrutinise(span, expected, ty);
        signature.binds.iter().for_each(|&var| self.check_names_own_variable(var, binders));
        Pat::aliased(aliases, adapter.around(self.pattern(inner, Expected::rigid(ty), binders)))
    }

    /// A new name must be the only one for a type variable that this very pattern introduces.
    fn check_names_own_variable(&mut self, var: TypeVar, binders: &mut Binders) {
        let meaning = self.types.expand(self.meaning(var));
        let Alternative { nameable, named, .. } = &mut binders.alternative;
        let cause = match self.types.skolem(meaning) {
            _ if self.types.has_error(meaning) => return,
            None if self.types.is_meta(meaning) => Unnameable::Wobbly,
            None => Unnameable::NotVariable,
            Some(_)
                if named.contains(&meaning) || self.naming.quantified.iter().any(|&it| self.meaning(it) == meaning) =>
            {
                Unnameable::Named
            }
            Some(_) if binders.bound.existentials.contains(&meaning) || nameable.contains(&meaning) => {
                return named.push(meaning);
            }
            Some(skolem) if matches!(skolem.provenance, Provenance::Merges(_)) => Unnameable::Merged,
            Some(_) => Unnameable::BoundElsewhere,
        };
        self.solver.report(self.facts.type_var_span(var), TermFault::NotNameable(var, cause));
    }
}
