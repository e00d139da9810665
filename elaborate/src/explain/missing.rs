//! A class constraint that nothing provides.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Explainer;
use crate::constraint::Reason;
use crate::env::is_invented;
use crate::problem::Unsolved;
use crate::ty::{Node, Provenance, Ty};

const DERIVABLE: &[&str] =
    &["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Functor", "Foldable", "Traversable"];

impl Explainer<'_, '_> {
    pub(super) fn overlapping(&self, item: &Unsolved, instances: &[Span]) -> Diagnostic {
        let message = format!("several instances fit `{}`", self.show(item.predicate));
        let diagnostic = self.needed(Code::OverlappingInstances, item, message);
        let diagnostic =
            instances.iter().fold(diagnostic, |diagnostic, &it| self.mention(diagnostic, it, "this one fits"));
        diagnostic.help("mark the more specific one `{-# OVERLAPPING #-}`")
    }

    pub(super) fn depends(&self, item: &Unsolved, chosen: Span, rival: Span) -> Diagnostic {
        let shown = self.show(item.predicate);
        let message = format!("which instance fits `{shown}` depends on types that are not known here");
        let diagnostic = self.mention(self.needed(Code::OverlappingInstances, item, message), chosen, "this one fits");
        self.mention(diagnostic, rival, "this one might fit")
            .help(format!("add `{shown}` to the context of a signature"))
    }

    pub(super) fn undetermined(&self, item: &Unsolved, unknown: Ty) -> Diagnostic {
        let mut printer = self.printer_for(item);
        let [_, unknown] = [item.predicate, unknown].map(|it| printer.show(it));
        self.needed(Code::AmbiguousType, item, format!("nothing determines the type `{unknown}`"))
            .help("say which type is meant, with a signature or a type argument")
    }

    fn needed(&self, code: Code, item: &Unsolved, message: String) -> Diagnostic {
        let shown = self.printer_for(item).show(item.predicate);
        let here = format!("{} needs `{shown}`", self.cause(item.goal.origin.reason));
        Diagnostic::error(code, item.goal.origin.span, message).here(here)
    }

    fn mention(&self, diagnostic: Diagnostic, instance: Span, text: &str) -> Diagnostic {
        if instance.file == self.facts.module.span.file {
            diagnostic.label(instance, text)
        } else {
            diagnostic.note("another is imported")
        }
    }

    /// The head of the type that lacks an instance.
    pub(super) fn subject_of(&self, predicate: Ty) -> Ty {
        self.choosing_arguments(predicate).last().map_or(predicate, |&argument| self.types.spine(argument).0)
    }

    pub(super) fn not_imported(&self, item: &Unsolved, instance: Span, dictionary: fc::Name) -> Diagnostic {
        let module = self.store.names.text(self.store.names.qualified(dictionary).module).trim_end_matches('\'');
        let diagnostic = self.no_instance(item).label(instance, "this instance fits, but is not imported");
        // What fits a function may well fit it by mistake.
        match diagnostic.help {
            Some(_) => diagnostic,
            None => diagnostic.help(format!("`{module}` has such an instance, which `import {module} ()` brings in")),
        }
    }

    pub(super) fn no_instance(&self, item: &Unsolved) -> Diagnostic {
        let mut printer = self.printer_for(item);
        let (shown, subject) = (printer.show(item.predicate), self.subject_of(item.predicate));
        let diagnostic = if let Some(skolem) = self.types.skolem(subject) {
            let owner = match skolem.provenance {
                Provenance::Existential(constructor) => format!("`{}`", self.names.text(constructor)),
                Provenance::Head => "the declaration".to_string(),
                _ => "the signature".to_string(),
            };
            let diagnostic = self.needed(Code::MissingInstance, item, format!("`{shown}` is not known to hold"));
            self.describe_skolem(diagnostic, &mut printer, subject)
                .help(format!("add `{shown}` to the context of {owner}"))
        } else {
            let diagnostic = self.needed(Code::MissingInstance, item, format!("there is no instance `{shown}`"));
            match (self.why_no_field(item.predicate), self.types.view(subject)) {
                (Some(reason), _) => diagnostic.note(reason),
                (None, Node::Fun(..)) => diagnostic.note("that is the type of a function"),
                (None, Node::Con(name))
                    if let Some(class) = self.types.head_con(item.predicate).map(|it| self.name_text(it))
                        && DERIVABLE.contains(&class)
                        && !is_invented(name) =>
                {
                    Diagnostic {
                        lacking_instance: Some(Box::new((self.names.entity(name).span, class.to_string()))),
                        ..diagnostic
                    }
                }
                _ => diagnostic,
            }
        };
        let diagnostic = self.with_matches(item, &mut printer, diagnostic);
        match (item.goal.origin.reason, self.types.spine(item.predicate).1.last()) {
            (Reason::Literal, Some(&ty)) => {
                diagnostic.here(format!("this literal is used at the type `{}`", printer.show(ty)))
            }
            _ => diagnostic,
        }
    }

    pub(super) fn unbound_parameter(&self, item: &Unsolved) -> Diagnostic {
        let name =
            self.as_implicit_parameter(item.predicate).and_then(|(name, _)| self.symbol_text(name)).unwrap_or_default();
        Diagnostic::error(
            Code::UnboundImplicitParameter,
            item.goal.origin.span,
            format!("nothing binds the implicit parameter `?{name}`"),
        )
        .here(format!("this needs `{}`", self.show(item.predicate)))
        .help(format!("bind it with `let ?{name} = ...`, or add it to the context of the signature"))
    }
}
