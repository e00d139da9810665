//! The coercions that may relate types of two kinds.

use super::evidence::Evidence;
use super::scope::{Checker, Judgement};
use super::{Problem, Proof, Rule};
use crate::syntax::{CoercionNode, Role, Type};

impl Checker<'_> {
    pub fn with_ascribed<T>(&mut self, is_ascribed: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope.is_ascribed, is_ascribed);
        let result = work(self);
        self.scope.is_ascribed = outer;
        result
    }

    /// Whether the rules for coercions ask about the kinds of the types that they derive.
    pub fn asks_kinds(&self) -> bool {
        !self.scope.is_ascribed && !self.scope.ignores_kinds
    }

    /// The premise that both sides of a derived equality are types, of one kind.
    pub fn homogeneous(&mut self, rule: Rule, proof: Proof) -> Judgement<Proof> {
        if self.asks_kinds() {
            let kind = self.kind(proof.left)?.kind;
            self.of_kind(rule, proof.right, kind)?;
        }
        Ok(proof)
    }

    /// `⊢'` is `⊢` without the premises about the kinds of derived types.
    ///
    /// ```text
    /// Γ ⊢ σ : κ₁    Γ ⊢ τ : κ₂    Γ ⊢' γ : σ ~ρ τ
    /// ─────────────────────────────────────────── Ascription
    ///         Γ ⊢ (γ :: σ ~ τ) : σ ~ρ τ
    /// ```
    pub fn ascription<C: Evidence>(&mut self, inner: C, left: Type, right: Type) -> Judgement<Proof> {
        self.scope.met.kind_coercion = true;
        let (left, right) = (self.kind(left)?.ty, self.kind(right)?.ty);
        let proof = self.with_ascribed(true, |this| inner.proof(this))?;
        // Erasure leaves the ascription as the only record of what a `kind` coercion proved.
        if !(self.scope.ignores_kinds && matches!(*inner.node(self)?, CoercionNode::Kind(_))) {
            self.same(Rule::Ascription, left, proof.left)?;
            self.same(Rule::Ascription, right, proof.right)?;
        }
        Ok(Proof { role: proof.role, left, right })
    }

    /// ```text
    /// Γ ⊢ (γ :: σ ~ τ) : σ ~ρ τ    ρ is not P    Γ ⊢ σ : κ₁    Γ ⊢ τ : κ₂
    /// ─────────────────────────────────────────────────────────────────── Kind
    ///                  Γ ⊢ kind (γ :: σ ~ τ) : κ₁ ~N κ₂
    /// ```
    pub fn kind_coercion<C: Evidence>(&mut self, inner: C) -> Judgement<Proof> {
        let CoercionNode::Ascribe(_, left, right) = *inner.node(self)? else {
            return Err(self.violation(Rule::Kind, Problem::Other("`kind` takes an ascription")));
        };
        let found = inner.proof(self)?.role;
        self.require(Rule::Kind, found != Role::Phantom, Problem::Role { expected: Role::Representational, found })?;
        Ok(Proof { role: Role::Nominal, left: self.kind(left)?.kind, right: self.kind(right)?.kind })
    }

    /// It stands only in a term, so that no type or axiom rests on it.
    ///
    /// ```text
    ///   Γ ⊢ σ : κ₁    Γ ⊢ τ : κ₂
    /// ──────────────────────────── Unsafe
    ///  Γ ⊢ unsafe σ τ : σ ~N τ
    /// ```
    pub fn unsafe_axiom(&mut self, left: Type, right: Type) -> Judgement<Proof> {
        let problem = Problem::Other("the unsafe axiom may not be used in a declaration or a top-level signature");
        self.require(Rule::Unsafe, !self.body.terms.is_empty(), problem)?;
        (self.scope.met.kind_coercion, self.scope.met.unsafe_axiom) = (true, true);
        Ok(Proof { role: Role::Nominal, left: self.kind(left)?.ty, right: self.kind(right)?.ty })
    }
}
