//! Making types ground, so that they can outlive the module.

use skolem_frontend::names::Name;

use super::Solver;
use super::representation::default_representation;
use crate::ty::{Flags, Meta, Ty, Types, Variable};

impl Solver<'_> {
    /// The type closed over `variables` and made ground, fit for the environment.
    ///
    /// An unknown that nothing constrains becomes `Any`. A skolem is left only after an error.
    pub fn export(&mut self, ty: Ty, variables: &[Ty]) -> Ty {
        let types = &mut self.types;
        let closed = types.close(ty, variables);
        if closed.is_ground() {
            return closed;
        }
        for variable in types.free_variables(&[closed]) {
            if let Some(&Meta { kind, .. }) = types.meta(variable) {
                let any = default_representation(types, kind).unwrap_or_else(|| types.family(Name::ANY, &[kind]));
                types.assign(variable, any);
            }
        }
        let closed = types.close(ty, variables);
        self.without_variables(closed)
    }

    /// Like [`Solver::export`] once all goals are judged. After an error, deferred or not, the unknowns are left for its
    /// message to show.
    pub fn export_finally(&mut self, ty: Ty) -> Ty {
        if self.problems.has_error() {
            return self.without_variables(ty);
        }
        if self.problems.iter().next().is_none() || ty.is_ground() {
            return self.export(ty, &[]);
        }
        let ty = self.types.expand_open_synonyms(ty);
        let ty = with_any(&mut self.types, ty);
        self.export(ty, &[])
    }

    fn without_variables(&mut self, ty: Ty) -> Ty {
        let ty = self.types.expand_open_synonyms(ty);
        self.types.replace(ty, Flags::VARIABLE, |types, part| types.is_variable(part).then_some(Ty::ERROR))
    }

    pub fn export_all(&mut self, types: &[Ty], variables: &[Ty]) -> Vec<Ty> {
        types.iter().map(|&ty| self.export(ty, variables)).collect()
    }

    pub fn export_binders(&mut self, skolems: &[Ty]) -> Vec<Variable> {
        let binders = self.types.binders(skolems);
        binders.into_iter().map(|variable| Variable { kind: self.export(variable.kind, &[]), ..variable }).collect()
    }
}

/// Puts `Any` for each unknown, as lowering will, and solves none.
fn with_any(types: &mut Types, ty: Ty) -> Ty {
    types.replace(ty, Flags::META, |types, part| {
        let kind = types.meta(part).filter(|meta| !meta.is_solved)?.kind;
        let kind = with_any(types, kind);
        Some(types.family(Name::ANY, &[kind]))
    })
}
