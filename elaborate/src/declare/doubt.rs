//! Warnings about declarations: what an instance or a binding leaves out, and instances that are far from home.

use rustc_hash::FxHashSet;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{BindingForm, Formula, MethodDefinition, Var};
use skolem_frontend::span::Span;
use skolem_frontend::warning::Warning;

use super::Declarer;

use crate::env::{Instance, Special, is_invented};
use crate::problem::Doubt;
use crate::ty::{Node, Ty};

impl Declarer<'_> {
    /// An instance that can never be used needs no method.
    pub(super) fn doubt_members(
        &mut self,
        span: Span,
        instance: &Instance,
        methods: &[MethodDefinition],
        families: &[Name],
    ) {
        let is_unsatisfiable = |&constraint: &Ty| {
            self.types.head_con(constraint).and_then(|class| self.env.special(class)) == Some(Special::Unsatisfiable)
        };
        if !self.checker.wants(Warning::MissingMethods) || instance.context.iter().any(is_unsatisfiable) {
            return;
        }
        let class = self.env.class(instance.class);
        let methods_needed = class.minimal.clone().unwrap_or_else(|| {
            let without_default = class.methods.iter().filter(|method| method.default.is_none());
            Formula::All(without_default.map(|method| Formula::One(method.name)).collect())
        });
        let has_default = |family| class.family_defaults.iter().any(|default| default.family == family);
        let families_needed = class.families.iter().filter(|&&family| !has_default(family));
        let needed =
            Formula::All(families_needed.map(|&family| Formula::One(family)).chain([methods_needed]).collect());
        let is_defined = |name| families.contains(&name) || methods.iter().any(|method| method.name == name);
        if let Some(missing) = needed.remainder(&mut |name| (!is_defined(name)).then_some(name)) {
            self.report(span, Doubt::MissingMembers { class: instance.class, missing });
        }
    }

    fn is_declared_here(&self, name: Name) -> bool {
        !is_invented(name) && self.names.entity(name).module == self.checker.module.name
    }

    fn mentions_own_type(&self, ty: Ty) -> bool {
        self.types.any_part(ty, |_, node| matches!(node, Node::Con(name) if self.is_declared_here(name)))
    }

    /// An importer finds an instance by its class, or by a type in it. That type must not be one which the others determine.
    pub(super) fn doubt_orphan_instance(&mut self, span: Span, instance: &Instance) {
        if !self.checker.wants(Warning::Orphans) || self.is_declared_here(instance.class) {
            return;
        }
        let has_anchor = |determined: &[usize]| {
            let mut arguments = instance.arguments.iter().enumerate();
            arguments.any(|(at, &argument)| !determined.contains(&at) && self.mentions_own_type(argument))
        };
        if !has_anchor(&[]) || !self.env.class(instance.class).dependencies.iter().all(|(_, to)| has_anchor(to)) {
            self.report(span, Doubt::Orphan(instance.class));
        }
    }

    pub(super) fn doubt_orphan_equation(&mut self, span: Span, family: Name, arguments: &[Ty]) {
        if self.checker.wants(Warning::Orphans)
            && !self.is_declared_here(family)
            && !arguments.iter().any(|&argument| self.mentions_own_type(argument))
        {
            self.report(span, Doubt::Orphan(family));
        }
    }

    pub(super) fn doubt_signatures(&mut self) {
        if !self.checker.wants(Warning::MissingSignatures)
            && !self.checker.wants(Warning::MissingPatternSynonymSignatures)
        {
            return;
        }
        let bindings = &self.checker.module.bindings;
        let signed: FxHashSet<Var> =
            bindings.signatures.iter().chain(&bindings.partial_signatures).map(|it| it.var).collect();
        for binding in self.checker.facts.bindings() {
            let synonym = match &binding.form {
                BindingForm::Synonym(synonym) if synonym.signature.is_none() => Some(Var::Global(synonym.name)),
                _ => None,
            };
            for var in binding.binders().iter().copied().filter(|var| !signed.contains(var)).chain(synonym) {
                if let Var::Global(name) = var {
                    let span = self.names.entity(name).span;
                    self.report(span, Doubt::MissingSignature { name, binding: binding.span });
                }
            }
        }
    }
}
