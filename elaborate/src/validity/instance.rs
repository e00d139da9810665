//! Class instances: the form of their heads and contexts, and duplicates.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::environment::Instance;
use crate::ty::Ty;

/// An instance with skolems for its variables.
pub(super) struct Opened {
    pub span: Span,
    pub class: Name,
    pub context: Vec<Ty>,
    pub arguments: Vec<Ty>,
    pub head: Ty,
}

impl Elaborator<'_> {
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
        let skolems = self.open_variables(&instance.variables, instance.span);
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
        if self.is_typeable(instance.class) {
            let diagnostic =
                Diagnostic::error(Code::InvalidInstance, span, "`Typeable` cannot be given instances by hand");
            self.report(diagnostic.help("remove the instance: every type has one already"));
            return false;
        }
        if !self.check_patterns(&opened.arguments, Code::InvalidInstance, "the head of an instance", span) {
            return false;
        }
        if is_derived {
            return true;
        }

        let is_sound = self.check_head_form(&opened)
            && self.check_constraints(&opened.context, span)
            && (self.has(Extension::UndecidableInstances) || self.check_instance_terminates(&opened))
            && self.check_coverage(&opened);
        if is_sound && !opened.context.is_empty() {
            let ty = self.instance_type(instance);
            self.refuse_ambiguous(ty, span);
        }
        true
    }

    /// Haskell 2010 allows only `C (T a b)`.
    fn check_head_form(&mut self, instance: &Opened) -> bool {
        let arguments = self.visible_arguments(instance.class, &instance.arguments);
        let is_synonym = |&argument: &Ty| self.types.is_headed_by_synonym(argument);
        let is_simple = |&argument: &Ty| {
            self.types.split_con(argument).is_some_and(|(name, parts)| {
                let parts: Vec<_> =
                    self.visible_arguments(name, &parts).iter().map(|&it| self.types.expand(it)).collect();
                (0..parts.len()).all(|at| self.types.is_variable(parts[at]) && !parts[..at].contains(&parts[at]))
            })
        };
        let lacks = |extension| !self.has(extension);
        let (extension, form) = if lacks(Extension::TypeSynonymInstances) && arguments.iter().any(is_synonym) {
            (Extension::TypeSynonymInstances, "which is for a synonym")
        } else if lacks(Extension::FlexibleInstances) && !arguments.iter().all(is_simple) {
            (Extension::FlexibleInstances, "which is not for a type constructor applied to distinct variables")
        } else if lacks(Extension::MultiParamTypeClasses) && arguments.len() > 1 {
            (Extension::MultiParamTypeClasses, "which is for several types")
        } else if lacks(Extension::MultiParamTypeClasses)
            && lacks(Extension::NullaryTypeClasses)
            && arguments.is_empty()
        {
            (Extension::MultiParamTypeClasses, "which is for no type")
        } else {
            return true;
        };
        self.require(extension, instance.span, &format!("the instance `{}`, {form},", self.show(instance.head)));
        false
    }

    fn check_not_duplicate(&mut self, instance: &Instance, earlier: &[&Arc<Instance>]) -> bool {
        let is_same =
            |other: &&Arc<Instance>| self.is_instance_of(instance, other) && self.is_instance_of(other, instance);
        let Some(first) = earlier.iter().copied().find(is_same) else {
            return true;
        };
        let head = self.open_instance(instance).head;
        let message = format!("there are two instances `{}`", self.show(head));
        let diagnostic =
            self.clash(Code::DuplicateInstance, message, (instance.span, "one of them"), (first.span, "one of them"));
        let help = "contexts do not tell instances apart: remove one, or make one for a newtype";
        self.report(diagnostic.help(help));
        false
    }

    /// An error between two declarations, of which the `other` may be in any module. As in GHC, it is at the first.
    pub(super) fn clash(&self, code: Code, message: String, own: (Span, &str), other: (Span, &str)) -> Diagnostic {
        let is_first = other.0.file == own.0.file && other.0.start < own.0.start;
        let (own, other) = if is_first { (other, own) } else { (own, other) };
        let diagnostic = Diagnostic::error(code, own.0, message).here(own.1).label(other.0, other.1);
        if other.0.file == own.0.file { diagnostic } else { diagnostic.note("the other is in an imported module") }
    }
}
