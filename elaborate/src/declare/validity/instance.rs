//! Class instances: the form of their heads and contexts, and duplicates.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::first_of;
use crate::declare::Declarer;
use crate::env::{Instance, Special};
use crate::problem::{ClassFault, Form, HeadShape, VirtualFieldFlaw};
use crate::ty::Ty;

/// An instance with skolems for its variables.
pub(super) struct Opened {
    pub span: Span,
    pub class: Name,
    pub context: Vec<Ty>,
    pub arguments: Vec<Ty>,
    pub head: Ty,
}

impl Declarer<'_> {
    pub(super) fn validate_instances(&mut self) {
        let own: Vec<_> = self.declared.instances.iter().map(|it| (it.instance.clone(), it.is_derived)).collect();
        let mut classes = indexmap::IndexSet::<Name>::default();
        let mut valid = FxHashSet::default();
        for (instance, is_derived) in own {
            if self.validate_instance(&instance, is_derived) {
                classes.insert(instance.class);
                valid.insert(instance.dictionary);
            }
        }
        for class in classes {
            let all = self.env.instances.get(&class).cloned().unwrap_or_default();
            for (index, instance) in all.iter().enumerate().filter(|(_, it)| valid.contains(&it.dictionary)) {
                if self.check_not_duplicate(instance, &all.rivals(&self.types, &instance.arguments, index)) {
                    self.check_consistency(instance, &all, index);
                }
            }
        }
    }

    pub(super) fn open_instance(&mut self, instance: &Instance) -> Opened {
        let skolems = self.checker.open_variables(&instance.variables, instance.span);
        let arguments = self.types.instantiate_all(&instance.arguments, &skolems);
        let head = self.types.apply_con(instance.class, &arguments);
        let context = self.types.instantiate_all(&instance.context, &skolems);
        Opened { span: instance.span, class: instance.class, context, arguments, head }
    }

    /// Says whether the head is fit to be compared with others.
    fn validate_instance(&mut self, instance: &Instance, is_derived: bool) -> bool {
        let opened = self.open_instance(instance);
        let span = opened.span;
        if self.types.has_error(opened.head) {
            return false;
        }
        let special = self.env.special(instance.class);
        if special == Some(Special::HasField) {
            if let Some(flaw) = self.flaw_in_virtual_field(&opened.arguments) {
                self.report(span, ClassFault::VirtualField(flaw));
                return false;
            }
        } else if special.is_some() {
            self.report(span, ClassFault::ByHand(instance.class));
            return false;
        }
        if !self.checker.check_patterns(&opened.arguments, span, |call| ClassFault::CallInHead(call).into()) {
            return false;
        }
        if is_derived {
            return true;
        }

        let is_sound = self.check_head_form(&opened)
            && self.checker.check_constraints(&opened.context, span)
            && self.checker.refuse_implicit_parameters(&opened.context, span)
            && self
                .checker
                .check_termination(&opened.context, opened.head, span)
                .map_err(|fault| self.report(span, fault))
                .is_ok()
            && (self.is_unsatisfiable(&opened.context) || self.check_coverage(&opened));
        if is_sound && !opened.context.is_empty() {
            let ty = self.instance_type(instance);
            self.checker.refuse_ambiguous(ty, span);
        }
        true
    }

    /// An instance of `HasField` must not overlap those that the solver makes.
    fn flaw_in_virtual_field(&mut self, arguments: &[Ty]) -> Option<VirtualFieldFlaw> {
        let &[kind, label, record, _] = arguments else { return None };
        let Some(owner) = self.types.head_con(record) else { return Some(VirtualFieldFlaw::AnyRecord) };
        if self.env.family_sort(owner).is_some() {
            return Some(VirtualFieldFlaw::DataFamily(owner));
        }
        if let Some(text) = self.symbol_text(label) {
            return self.field_named(owner, &text).map(|field| VirtualFieldFlaw::Declared { owner, field });
        }
        let symbol = self.known_type("Symbol");
        let could_be_symbol = self.types.same(kind, symbol) || self.types.is_variable(self.types.expand(kind));
        (could_be_symbol && self.fields_of(owner).next().is_some()).then_some(VirtualFieldFlaw::AnyLabel(owner))
    }

    /// Haskell 2010 allows only `C (T a b)`.
    fn check_head_form(&mut self, instance: &Opened) -> bool {
        let arguments = self.env.visible_arguments(instance.class, &instance.arguments);
        let is_synonym = |&argument: &Ty| self.types.is_headed_by_synonym(argument);
        let is_simple = |&argument: &Ty| {
            self.types.split_con(argument).is_some_and(|(name, parts)| {
                let parts: Vec<_> =
                    self.env.visible_arguments(name, &parts).iter().map(|&it| self.types.expand(it)).collect();
                (0..parts.len()).all(|at| self.types.is_variable(parts[at]) && !parts[..at].contains(&parts[at]))
            })
        };
        let lacks = |extension| !self.checker.has(extension);
        let (extension, shape) = if lacks(Extension::TypeSynonymInstances) && arguments.iter().any(is_synonym) {
            (Extension::TypeSynonymInstances, HeadShape::Synonym)
        } else if lacks(Extension::FlexibleInstances) && !arguments.iter().all(is_simple) {
            (Extension::FlexibleInstances, HeadShape::Flexible)
        } else if lacks(Extension::MultiParamTypeClasses) && arguments.len() > 1 {
            (Extension::MultiParamTypeClasses, HeadShape::SeveralTypes)
        } else if lacks(Extension::MultiParamTypeClasses)
            && lacks(Extension::NullaryTypeClasses)
            && arguments.is_empty()
        {
            (Extension::MultiParamTypeClasses, HeadShape::NoType)
        } else {
            return true;
        };
        self.checker.require(extension, instance.span, Form::InstanceHead(instance.head, shape));
        false
    }

    fn check_not_duplicate(&mut self, instance: &Instance, earlier: &[&Arc<Instance>]) -> bool {
        let is_same = |other: &&Arc<Instance>| {
            self.sees(other.span)
                && self.checker.solver.is_instance_of(instance, other)
                && self.checker.solver.is_instance_of(other, instance)
        };
        let Some(first) = earlier.iter().copied().find(is_same) else {
            return true;
        };
        let head = self.open_instance(instance).head;
        let place = first_of(instance.span, first.span);
        let other = if place == first.span { instance.span } else { first.span };
        self.report(place, ClassFault::Duplicate { head, other });
        false
    }

    /// An instance that can never be used need not obey its dependencies.
    fn is_unsatisfiable(&self, context: &[Ty]) -> bool {
        let mut classes = self.flatten_constraints(context).into_iter().filter_map(|it| self.types.head_con(it));
        classes.any(|class| self.env.special(class) == Some(Special::Unsatisfiable))
    }
}
