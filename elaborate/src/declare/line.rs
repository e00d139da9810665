//! What only a line at the prompt does: it shadows instances, inherits defaults, and asks for a kind.

use std::sync::Arc;

use skolem_frontend::resolved::AskedKind;

use super::Declarer;
use crate::env::{Instance, Search, Sort, TypeConstructor};
use crate::solve::Solving;

impl Declarer<'_> {
    pub(super) fn begin_line(&mut self) {
        let module = self.checker.module;
        let declares = !module.type_groups.is_empty()
            || !module.instances.is_empty()
            || !module.family_instances.is_empty()
            || !module.standalone_derivings.is_empty();
        if declares {
            self.env.prompt.lines.insert(module.span.file);
        }
        if let Some(types) = self.env.prompt.defaults.0.clone() {
            self.checker.solver.set_default_types(types);
        }
    }

    /// An instance at the prompt takes the place of one with the same head that an earlier line declared.
    pub(super) fn supersede(&mut self, instance: &Instance) {
        let (file, all) = (instance.span.file, &self.env.instances[&instance.class]);
        let is_earlier =
            |other: &&Arc<Instance>| other.span.file != file && self.env.prompt.lines.contains(&other.span.file);
        let alike = all.search(&self.types, &instance.arguments, Search::Unifying).filter(is_earlier);
        for other in Vec::from_iter(alike.filter(|other| self.sees(other.span)).cloned()) {
            if self.checker.solver.is_instance_of(instance, &other)
                && self.checker.solver.is_instance_of(&other, instance)
            {
                self.env.prompt.superseded.insert(other.span, file);
            }
        }
    }

    pub(super) fn declare_asked_kind(&mut self, AskedKind { ty: written, synonyms }: &AskedKind) {
        let (types, variables) = self.nested(|this| {
            let (ty, kind) = this.checker.infer_unsaturated(written);
            let variables = this.checker.solver.generalise_kinds(written.span, &[ty, kind]);
            let (normal, _) = this.checker.solver.rewrite_at(written.span, ty);
            let (kind, _) = this.checker.solver.rewrite_at(written.span, kind);
            ([kind, ty, normal], variables)
        });
        let parameters = self.checker.solver.export_binders(&variables);
        let [kind, ty, normal] = types.map(|ty| self.checker.solver.export(ty, &variables));
        let kind = self.types.quantify(&parameters, kind);
        for (&name, right) in synonyms.iter().zip([ty, normal]) {
            let (parameters, roles) = (parameters.clone(), Vec::new());
            self.env
                .types
                .insert(name, Arc::new(TypeConstructor { kind, parameters, roles, sort: Sort::Synonym(right) }));
        }
    }
}
