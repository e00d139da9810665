//! New unknowns and skolems, at the level that inference has reached.

use skolem_frontend::span::Span;
use skolem_systemf::syntax::Symbol;

use super::Solver;
use crate::env::Features;
use crate::ty::{Provenance, Skolem, Ty, Variable};

impl Solver<'_> {
    pub fn fresh_meta(&mut self, kind: Ty) -> Ty {
        self.unknown(kind, None)
    }

    /// Where all values are lifted, a representation is known from the start.
    #[inline]
    fn unknown(&mut self, kind: Ty, name: Option<Symbol>) -> Ty {
        match kind {
            Ty::RUNTIME_REP if !self.uses(Features::REPRESENTATIONS) => Ty::LIFTED_REP,
            Ty::LEVITY if !self.uses(Features::REPRESENTATIONS) => Ty::LIFTED,
            _ => self.context.types.new_meta(kind, self.level, name),
        }
    }

    /// An unknown that instantiates a variable of this name.
    pub fn named_meta(&mut self, kind: Ty, name: Symbol) -> Ty {
        self.unknown(kind, Some(name))
    }

    /// An unknown that only a variable may solve.
    pub fn variable_meta(&mut self, kind: Ty, name: Symbol) -> Ty {
        let unknown = self.context.types.new_meta(kind, self.level, Some(name));
        if let Some(meta) = self.types.meta_mut(unknown) {
            meta.variable_only = true;
        }
        unknown
    }

    /// An unknown of kind `Type`.
    pub fn fresh_type(&mut self) -> Ty {
        self.fresh_meta(Ty::TYPE)
    }

    pub fn fresh_kind(&mut self) -> Ty {
        let name = self.symbol("k");
        self.named_meta(Ty::TYPE, name)
    }

    /// An unknown for each binder.
    pub fn fresh_instances(&mut self, variables: &[Variable]) -> Vec<Ty> {
        let mut metas = Vec::with_capacity(variables.len());
        for variable in variables {
            let kind = self.types.instantiate(variable.kind, &metas);
            metas.push(self.named_meta(kind, variable.name));
        }
        metas
    }

    /// Fills the gaps that [`crate::context::Context::match_types`] left with new unknowns.
    pub fn complete_match(&mut self, variables: &[Variable], slots: &[Option<Ty>]) -> Vec<Ty> {
        let mut values = Vec::with_capacity(slots.len());
        for (variable, slot) in variables.iter().zip(slots) {
            let value = slot.unwrap_or_else(|| {
                let kind = self.types.instantiate(variable.kind, &values);
                self.named_meta(kind, variable.name)
            });
            values.push(value);
        }
        if self.uses(Features::KIND_EQUALITIES) { self.used_for(variables, &values) } else { values }
    }

    pub fn fresh_skolem(&mut self, variable: Variable, span: Span, provenance: Provenance) -> Ty {
        self.context.types.new_skolem(Skolem { variable, level: self.level, span, provenance })
    }

    /// A skolem for going under a `forall`, which no unknown so far can capture.
    pub fn local_skolem(&mut self, variable: Variable) -> Ty {
        let (level, provenance) = (self.level + 1, Provenance::Expected);
        self.types.new_skolem(Skolem { variable, level, span: Span::NONE, provenance })
    }

    /// A skolem for each binder.
    pub fn open(&mut self, variables: &[Variable], span: Span, provenance: Provenance) -> Vec<Ty> {
        self.context.types.open(variables, self.level, span, provenance)
    }

    /// Like [`Solver::open`], where no unknown so far can capture the skolems.
    pub fn open_deeper(&mut self, variables: &[Variable], span: Span, provenance: Provenance) -> Vec<Ty> {
        self.context.types.open(variables, self.level + 1, span, provenance)
    }

    /// Like [`Solver::open`] for binders that come after those which `opened` stands for.
    pub fn open_more(&mut self, opened: &mut Vec<Ty>, more: &[Variable], span: Span, provenance: Provenance) {
        self.context.types.open_more(opened, more, self.level, span, provenance);
    }

    pub fn open_more_deeper(&mut self, opened: &mut Vec<Ty>, more: &[Variable], span: Span, provenance: Provenance) {
        self.context.types.open_more(opened, more, self.level + 1, span, provenance);
    }
}
