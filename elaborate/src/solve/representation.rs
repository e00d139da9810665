//! How values are represented, after *Levity Polymorphism* (Eisenberg and Peyton Jones, 2017).
//!
//! Inference never generalises over a representation: one that nothing determines is that of lifted values. What a
//! binder or an argument needs of its kind is judged at the end, when all kinds are known.

use std::mem::take;

use skolem_frontend::span::Span;

use super::Solver;
use crate::context::Prover;
use crate::env::Features;
use crate::ir::ScopeId;
use crate::problem::{Need, RepresentationFault};
use crate::ty::{Ty, Types};

pub(super) struct Demand {
    span: Span,
    scope: Option<ScopeId>,
    need: Need,
    ty: Ty,
}

/// What an unknown of this kind becomes if nothing says otherwise.
pub(super) fn default_representation(types: &Types, kind: Ty) -> Option<Ty> {
    match types.expand(kind) {
        Ty::RUNTIME_REP => Some(Ty::LIFTED_REP),
        Ty::LEVITY => Some(Ty::LIFTED),
        _ => None,
    }
}

impl Solver<'_> {
    /// `TYPE r` for an unknown `r`: the kind of some type of values.
    pub fn open_kind(&mut self) -> Ty {
        if !self.uses(Features::REPRESENTATIONS) {
            return Ty::TYPE;
        }
        let name = self.symbol("r");
        let representation = self.named_meta(Ty::RUNTIME_REP, name);
        self.types.app(Ty::TYPE_OF, representation)
    }

    /// An unknown type of values, lifted or not.
    pub fn fresh_open_type(&mut self) -> Ty {
        let kind = self.open_kind();
        self.fresh_meta(kind)
    }

    #[inline]
    pub fn demand_representation(&mut self, span: Span, ty: Ty, need: Need) {
        if self.uses(Features::REPRESENTATIONS) && self.settings.checks_representations {
            let scope = self.open.last().map(|open| open.scope);
            self.representations.push(Demand { span, scope, need, ty });
        }
    }

    /// Says whether it solved any.
    pub fn default_representations(&mut self, variables: &[Ty]) -> bool {
        let before = self.types.assignments;
        for &variable in variables {
            if let Some(meta) = self.types.meta(variable).filter(|meta| !meta.is_solved && !meta.variable_only)
                && let Some(default) = default_representation(&self.types, meta.kind)
            {
                self.types.assign(variable, default);
            }
        }
        self.types.assignments != before
    }

    pub(super) fn judge_representations(&mut self) {
        let mut refused = Vec::new();
        for Demand { span, scope, need, ty } in take(&mut self.representations) {
            let kind = self.kind_of(ty);
            let normal = if matches!(need, Need::Evident(_)) { kind } else { self.normalise(scope, kind).0 };
            let is_met = match need {
                Need::Fixed(_) | Need::Evident(_) => {
                    !self.types.has_family(normal) && self.types.free_variables(&[normal]).is_empty()
                }
                Need::Lifted(_) => {
                    self.types.split_sort(normal).is_none_or(|(_, it)| self.types.same(it, Ty::LIFTED_REP))
                }
            };
            // A value is met at its binder and again at each use.
            if !is_met && !self.types.has_error(normal) && !refused.iter().any(|&other| self.types.same(other, ty)) {
                refused.extend((!matches!(need, Need::Lifted(_))).then_some(ty));
                self.report(span, RepresentationFault { need, ty, kind: normal });
            }
        }
    }
}
