//! Faults in classes and instances.

use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::context::Predicate;
use crate::env::pick;
use crate::problem::{ClassFault, Dependency, Growth};
use crate::ty::{Ty, Visibility};

impl Explainer<'_, '_> {
    pub(super) fn class_fault(&self, span: Span, fault: &ClassFault) -> Diagnostic {
        let (error, text) =
            (|code, message: String| Diagnostic::error(code, span, message), |name| self.names.text(name));
        match *fault {
            ClassFault::SuperclassCycle { ref path, culprit } => self.superclass_cycle(span, path, culprit),
            ClassFault::DefaultSignature { method, particular, general, signature } => error(
                Code::InvalidClass,
                format!("the default signature of `{}` does not match its type", text(method)),
            )
            .here(format!("after its context this is `{}`", self.show(particular)))
            .label(signature, format!("and this is `{}`", self.show(general)))
            .note("the two may differ only in their contexts")
            .help("state the difference as an equality in the context, as in `a ~ Int => ...`"),
            ClassFault::UnrelatedFamily { family, class } => {
                let (family, class) = (text(family), text(class));
                let message = format!("the associated type `{family}` mentions no variable of its class `{class}`");
                error(Code::InvalidClass, message).help("give it one as a parameter, or declare it outside the class")
            }
            ClassFault::SecondDefault { family, first } => {
                error(Code::InvalidClass, format!("`{}` has more than one default", text(family)))
                    .label(first, "the first")
            }
            ClassFault::NotAClass(head) => error(
                Code::InvalidInstance,
                format!("`{}` is not a class that can be given instances", self.show(head)),
            ),
            ClassFault::OnlyDerived(class) => {
                error(Code::InvalidInstance, format!("a `Safe` module cannot write an instance of `{}`", text(class)))
                    .help("derive it instead")
            }
            ClassFault::VirtualField(flaw) => self.virtual_field(span, flaw),
            ClassFault::ByHand(class) => {
                let help =
                    if self.is_typeable(class) { "every type has one already" } else { "the compiler makes them" };
                error(Code::InvalidInstance, format!("`{}` cannot be given instances by hand", text(class)))
                    .help(format!("remove the instance: {help}"))
            }
            ClassFault::CallInHead(call) => {
                self.call_in_pattern(Code::InvalidInstance, span, call, "the head of an instance")
            }
            ClassFault::Duplicate { head, other } => {
                let diagnostic =
                    error(Code::DuplicateInstance, format!("there are two instances `{}`", self.show(head)));
                clash(diagnostic.here("one of them"), other, "one of them".into())
                    .help("contexts do not tell instances apart: remove one, or make one for a newtype")
            }
            ClassFault::Uncovered { head, dependency, ref loose, is_covered_by_context } => {
                let (head, dependency, loose) =
                    (self.show(head), self.show_dependency(dependency), self.show_list(loose));
                let diagnostic = error(
                    Code::BrokenDependency,
                    format!("the instance `{head}` does not obey the dependency `{dependency}`"),
                )
                .note(format!("the types on the left of the dependency do not determine {loose}"));
                let help = "the context does: to rely on it, add `{-# LANGUAGE UndecidableInstances #-}` at the top of the file";
                if is_covered_by_context { diagnostic.help(help) } else { diagnostic }
            }
            ClassFault::Inconsistent { dependency, head, other: (place, other) } => {
                let message =
                    format!("two instances together break the dependency `{}`", self.show_dependency(dependency));
                let [here, there] = [head, other].map(|head| format!("`{}`", self.show(head)));
                clash(error(Code::BrokenDependency, message).here(here), place, there)
                    .note("they can agree on the left of the arrow and differ on its right")
            }
            ClassFault::Undecidable { head, needed, ref growth } => {
                let [needed, head] = self.show_all([needed, head]);
                let message = format!("the search for an instance might not end: `{head}` needs `{needed}`");
                self.undecidable(span, message, ("the constraint", growth, "the head"))
            }
        }
    }

    fn superclass_cycle(&self, span: Span, path: &[Name], culprit: Ty) -> Diagnostic {
        let path: Vec<_> = path.iter().map(|&class| format!("`{}`", self.names.text(class))).collect();
        let (class, shown) = (&path[0], self.show(culprit));
        let message = match self.classify(culprit) {
            Predicate::Class(..) => format!("the superclasses of {class} form a cycle"),
            _ => format!("the superclasses of {class} might form a cycle, as `{shown}` could stand for any constraint"),
        };
        Diagnostic::error(Code::SuperclassCycle, span, message)
            .note(format!("{} requires `{shown}`", path.join(" requires ")))
            .help("if that is meant, add `{-# LANGUAGE UndecidableSuperClasses #-}` at the top of the file")
            .edit(Edit::SwitchOn(Extension::UndecidableSuperClasses))
    }

    /// `a b -> c`, in the names of the class.
    fn show_dependency(&self, Dependency { class, index }: Dependency) -> String {
        let parameters = self.env.types.get(&class).map_or(&[][..], |declared| &declared.parameters);
        let (from, to) = &self.env.class(class).dependencies[index];
        let side = |positions| {
            let written = pick(parameters, positions).into_iter().filter(|it| it.visibility != Visibility::Inferred);
            written.map(|it| self.store.names.text(it.name))
        };
        side(from).chain(["->"]).chain(side(to)).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn call_in_pattern(&self, code: Code, span: Span, call: Ty, place: &str) -> Diagnostic {
        Diagnostic::error(code, span, format!("the type family call `{}` cannot stand in {place}", self.show(call)))
            .note("a family is a function, and a type cannot be matched against a call of one")
    }

    pub(super) fn undecidable(
        &self,
        span: Span,
        message: String,
        (small, growth, large): (&str, &Growth, &str),
    ) -> Diagnostic {
        let relation = match *growth {
            Growth::Call(call) => format!("holds `{}`, which could reduce to something larger than", self.show(call)),
            Growth::NoSmaller => "is no smaller than".into(),
            Growth::Repeats(variable) => format!("mentions `{}` more often than", self.show(variable)),
        };
        Diagnostic::error(Code::UndecidableInstance, span, message)
            .note(format!("{small} {relation} {large}"))
            .help("if you know that it ends, add `{-# LANGUAGE UndecidableInstances #-}` at the top of the file")
            .edit(Edit::SwitchOn(Extension::UndecidableInstances))
    }
}

/// Points to the other of two declarations, which may be in any module.
pub fn clash(diagnostic: Diagnostic, other: Span, text: String) -> Diagnostic {
    let is_imported = other.file != diagnostic.primary.span.file;
    let diagnostic = diagnostic.label(other, text);
    if is_imported { diagnostic.note("the other is in an imported module") } else { diagnostic }
}
