//! A class constraint that nothing provides.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Namespace;

use super::Unsolved;
use crate::context::Elaborator;
use crate::environment::Instance;
use crate::solve::{Claim, Given, Lookup, Reason};
use crate::ty::{Node, Predicate, Provenance, Ty};

impl Elaborator<'_> {
    pub(super) fn explain_missing(&mut self, item: &Unsolved, predicate: Ty) -> Diagnostic {
        let (lookup, arguments) = match self.classify(predicate) {
            Predicate::Class(class, arguments) => (self.find_instance(class, &arguments), arguments),
            _ => (Lookup::None, self.types.spine(predicate).1),
        };
        let (origin, mut printer) = (item.goal.origin, self.printer());
        let shown = printer.show(predicate);
        let here = format!("{} needs `{shown}`", self.cause(origin.reason));
        let unknown = self.types.free_variables(&[predicate]).into_iter().rfind(|&it| self.types.is_meta(it));
        let has_unknown_head = arguments.iter().any(|&argument| self.types.is_meta(self.types.spine(argument).0));
        let diagnostic = match (lookup, unknown) {
            (Lookup::Overlapping(instances), _) => {
                let diagnostic = Diagnostic::error(
                    Code::OverlappingInstances,
                    origin.span,
                    format!("several instances fit `{shown}`"),
                );
                let diagnostic =
                    instances.iter().fold(diagnostic, |diagnostic, it| self.mention(diagnostic, it, "this one fits"));
                diagnostic.help("mark the more specific one `{-# OVERLAPPING #-}`")
            }
            (Lookup::Depends(chosen, rival), _) => {
                let message = format!("which instance fits `{shown}` depends on types that are not known here");
                let diagnostic = self.mention(
                    Diagnostic::error(Code::OverlappingInstances, origin.span, message),
                    &chosen,
                    "this one fits",
                );
                self.mention(diagnostic, &rival, "this one might fit")
                    .help(format!("add `{shown}` to the context of a signature"))
            }
            (lookup, Some(unknown))
                if has_unknown_head || self.types.has_family(predicate) || matches!(lookup, Lookup::Found(..)) =>
            {
                Diagnostic::error(
                    Code::AmbiguousType,
                    origin.span,
                    format!("nothing determines the type `{}`", printer.show(unknown)),
                )
                .help("say which type is meant, with a signature or a type argument")
            }
            _ => self.no_instance(origin.span, &mut printer, predicate, &arguments),
        };
        match (origin.reason, arguments.last()) {
            (Reason::Literal, Some(&ty)) if diagnostic.code == Code::MissingInstance => {
                diagnostic.here(format!("this literal is used at the type `{}`", printer.show(ty)))
            }
            _ => diagnostic.here(here),
        }
    }

    fn mention(&self, diagnostic: Diagnostic, instance: &Instance, text: &str) -> Diagnostic {
        if instance.span.file == self.module.span.file {
            diagnostic.label(instance.span, text)
        } else {
            diagnostic.note("another is imported")
        }
    }

    fn no_instance(
        &self,
        span: skolem_frontend::span::Span,
        printer: &mut crate::ty::Printer,
        predicate: Ty,
        arguments: &[Ty],
    ) -> Diagnostic {
        let shown = printer.show(predicate);
        let last = arguments.last().map_or(predicate, |&argument| self.types.spine(argument).0);
        let Some(skolem) = self.types.skolem(last) else {
            let diagnostic = Diagnostic::error(Code::MissingInstance, span, format!("there is no instance `{shown}`"));
            return match self.types.view(last) {
                Node::Fun(..) => diagnostic.help("a function may be missing an argument"),
                _ => diagnostic,
            };
        };
        let help = match skolem.provenance {
            Provenance::Existential(constructor) => {
                format!("add `{shown}` to the context of `{}`", self.names.text(constructor))
            }
            Provenance::Head => format!("add `{shown}` to the context of the declaration"),
            _ => format!("add `{shown}` to the context of the signature"),
        };
        let diagnostic = Diagnostic::error(Code::MissingInstance, span, format!("`{shown}` is not known to hold"));
        self.describe_skolem(diagnostic, printer, last).help(help)
    }

    /// In GHC, `MonadTrans t` gives `Monad (t m)`, and `Bifunctor p` gives `Functor (p a)`.
    pub(super) fn needs_quantified_superclass(&mut self, item: &Unsolved) -> Option<&'static str> {
        let Claim::Holds { predicate, .. } = item.goal.claim else { return None };
        let (class, arguments) = self.types.split_con(predicate)?;
        let providers = [("Skolem.Transformers", "MonadTrans"), ("Data.Bifunctor", "Bifunctor")];
        let count = match self.names.text(class) {
            "Functor" => 2,
            "Applicative" | "Monad" => 1,
            _ => return None,
        };
        let (subject, _) = self.types.split_app(*arguments.last()?)?;
        let givens = item.scopes.iter().flat_map(|&scope| &self.solver.scope(scope).givens);
        let givens = givens.filter_map(|given| if let Given::Holds(it, _) = *given { Some(it) } else { None });
        let givens = self.with_superclasses(&givens.collect::<Vec<_>>());
        let mut providers =
            providers[..count].iter().filter_map(|(module, text)| self.names.find(module, Namespace::Type, text));
        let is_provided = providers.any(|provider| {
            let provided = self.types.apply_con(provider, &[subject]);
            givens.iter().any(|&given| self.types.same(given, provided))
        });
        is_provided.then_some("the quantified superclasses of `MonadTrans` and `Bifunctor`")
    }
}
