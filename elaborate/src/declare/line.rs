//! What only a line at the prompt does: it shadows instances, inherits defaults, and asks for a kind.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::AskedKind;

use super::Declarer;
use crate::env::{Instance, Search, Sort, TypeConstructor};
use crate::solve::Solving;
use crate::ty::Ty;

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

    pub(super) fn reduced_if_asked(&mut self, name: Name, ty: Ty) -> Ty {
        let module = self.checker.module;
        let is_asked = module.line.as_ref().is_some_and(|line| line.asked_type == Some(name));
        if is_asked && self.types.has_family(ty) { self.checker.solver.rewrite_at(module.span, ty).0 } else { ty }
    }

    pub(super) fn declare_asked_kind(&mut self, AskedKind { ty: written, synonym }: &AskedKind) {
        let (types, variables) = self.nested(|this| {
            let (ty, kind) = this.checker.infer_unsaturated(written);
            let variables = this.checker.solver.generalise_kinds(written.span, &[ty, kind]);
            let (normal, _) = this.checker.solver.rewrite_at(written.span, ty);
            let (kind, _) = this.checker.solver.rewrite_at(written.span, kind);
            ([kind, normal], variables)
        });
        let parameters = self.checker.solver.export_binders(&variables);
        let [kind, normal] = types.map(|ty| self.checker.solver.export(ty, &variables));
        let kind = self.types.quantify(&parameters, kind);
        let declared = TypeConstructor { kind, parameters, roles: Vec::new(), sort: Sort::Synonym(normal) };
        self.env.types.insert(*synonym, Arc::new(declared));
    }
}
