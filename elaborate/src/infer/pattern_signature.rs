//! Patterns with a signature, `p :: t`.

use skolem_frontend::resolved::{Pattern, TypePattern};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::Expected;
use super::pattern::Binders;
use super::type_pattern::Aliases;
use super::written::Site;
use crate::facts::{BoundBy, Rule};
use crate::ir::Pat;
use crate::ty::Ty;

impl Checker<'_> {
    pub(super) fn annotated_pattern(
        &mut self,
        span: Span,
        inner: &Pattern,
        signature: &TypePattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let rule = match signature.binds[..] {
            _ if self.dialect.pattern_names_only_its_own_variables() => Self::pann,
            [] => Self::pat_sig,
            _ => Self::pat_sig_tv,
        };
        rule(self, span, inner, signature, expected, binders)
    }

    /// *Type Variables in Patterns*, figure 5. The signature may mention variables that are in scope.
    ///
    /// ```text
    /// ftv(σ′) = ∅     Γ ⊩ σ ≤ σ′     Γ ⊢ p : σ′ ⇒ Γ′
    /// ────────────────────────────────────────────── PatSig
    ///             Γ ⊢ (p :: σ′) : σ ⇒ Γ′
    /// ```
    fn pat_sig(
        &mut self,
        span: Span,
        inner: &Pattern,
        signature: &TypePattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        self.facts.cite(Rule::PatSig);
        let (ty, _) = self.read_pattern_signature(signature);
        let adapter = self.scrutinise(span, expected, ty);
        adapter.around(self.pattern(inner, Expected::rigid(ty), binders))
    }

    /// *Type Variables in Patterns*, figure 6. The paper proposes to drop `isInternalTypeVar`, and
    /// today's Haskell has.
    ///
    /// ```text
    /// c̄ = ftv(σ′) \ dom(Γ)     Γ′ = Γ, c̄ : *, c̄ ~ τ̄
    ///             isInternalTypeVar(τ̄)
    ///                  Γ′ ⊩ σ ≤ σ′
    ///               Γ′ ⊢ p : σ′ ⇒ Γ″
    /// ───────────────────────────────────────────── PatSigTv
    ///            Γ ⊢ (p :: σ′) : σ ⇒ Γ″
    /// ```
    fn pat_sig_tv(
        &mut self,
        span: Span,
        inner: &Pattern,
        signature: &TypePattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        self.facts.cite(Rule::PatSigTv);
        let (ty, aliases) = self.bind_signature(signature, BoundBy::PatternSignature, span);
        self.demand_internal_type_variables(signature);
        let adapter = self.scrutinise(span, expected, ty);
        Pat::aliased(aliases, adapter.around(self.pattern(inner, Expected::rigid(ty), binders)))
    }

    /// Binds the new variables of a pattern or result signature, and reads it.
    pub(super) fn bind_signature(&mut self, signature: &TypePattern, form: BoundBy, anchor: Span) -> (Ty, Aliases) {
        let bound = self.read_pattern_signature(signature);
        self.note_variables(signature.binds.iter().copied(), form, anchor);
        bound
    }

    fn read_pattern_signature(&mut self, signature: &TypePattern) -> (Ty, Aliases) {
        self.facts.current().into_iter().for_each(|step| step.judgement.signature = Some(signature.body.span));
        let kind = self.solver.open_kind();
        self.bind_type_pattern(signature, kind, Site::PatternSignature)
    }
}
