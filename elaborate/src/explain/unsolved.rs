//! A goal that can never be solved: which explanation it gets, and the phrases that they share.

use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{self, BindingForm};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::constraint::{Claim, Construct, Reason};
use crate::print::Printer;
use crate::problem::{Cause, Unsolved};
use crate::ty::{Provenance, Ty};

impl Explainer<'_, '_> {
    pub(super) fn unsolved(&self, item: &Unsolved) -> Diagnostic {
        let diagnostic = match item.cause {
            Cause::AmbiguousSignature => self.ambiguous_signature(item),
            Cause::Overlapping(ref instances) => self.overlapping(item, instances),
            Cause::Depends { chosen, rival } => self.depends(item, chosen, rival),
            Cause::Undetermined(unknown) => self.undetermined(item, unknown),
            Cause::NotImported(instance, dictionary) => self.not_imported(item, instance, dictionary),
            Cause::NoInstance => self.with_clues(item, self.no_instance(item)),
            Cause::Mismatch(left, right) => self.with_clues(item, self.mismatch(item, left, right)),
            Cause::NotCoercible(left, right) => self.not_coercible(item, &mut self.printer(), left, right),
            Cause::UnboundParameter => self.unbound_parameter(item),
            Cause::WrongKind { ty, kinds } => self.wrong_kind(item, ty, kinds),
            Cause::Escape { skolem, within } => self.escape(item, skolem, within),
            Cause::Occurs { unknown, within } => self.occurs(item, unknown, within),
            Cause::Polytype(ty) => self.polytype(item, ty),
            Cause::Untouchable { unknown, ty, scope, branches_agree } => {
                self.untouchable(item, (unknown, ty), scope, branches_agree)
            }
        };
        match self.rebinding_behind(item) {
            Some(rebinding) => self.explain_rebinding(item, rebinding, diagnostic),
            None => diagnostic,
        }
    }

    pub(super) fn callee(&self, reason: Reason) -> Option<&str> {
        match reason {
            Reason::Use(var) => Some(self.facts.var_text(var)),
            Reason::Constructor(name) => Some(self.names.text(name)),
            _ => None,
        }
    }

    /// What made a constraint necessary, as in "this use of `show`".
    pub(super) fn cause(&self, reason: Reason) -> String {
        match reason {
            Reason::Use(var) => format!("this use of `{}`", self.facts.var_text(var)),
            Reason::Constructor(name) => format!("this use of `{}`", self.names.text(name)),
            Reason::Literal => "this literal".into(),
            Reason::Syntax(construct) => match construct {
                Construct::Signature => "a signature",
                Construct::PartialSignature => "this signature",
                Construct::Range => "a range",
                Construct::Negation => "a negation",
                Construct::Successor => "an n+k pattern",
                Construct::Do => "a `do` block",
                Construct::FallibleBind => "a pattern in a `do` block that can fail",
                Construct::Annotation => "an annotation",
                Construct::DefaultDeclaration => "a `default` declaration",
            }
            .into(),
            Reason::QuantifiedHead(_) => "the head of a quantified constraint".into(),
            Reason::Superclass(class) => format!("an instance of `{}`", self.names.text(class)),
            Reason::Derived(class) => format!("deriving `{}`", self.names.text(class)),
            Reason::Pattern | Reason::TypePattern => "this pattern".into(),
            _ => "this".into(),
        }
    }

    /// Marks where a skolem is bound, and says who chooses it.
    pub(super) fn describe_skolem(&self, diagnostic: Diagnostic, printer: &mut Printer, ty: Ty) -> Diagnostic {
        let ty = self.types.expand(ty);
        let Some((skolem, place)) = self.types.skolem(ty).zip(self.binder_of(ty)) else { return diagnostic };
        let name = printer.show(ty);
        let text = match skolem.provenance {
            Provenance::Signature => format!("`{name}` is bound here, and is chosen by the caller"),
            Provenance::Expected if place != skolem.span => {
                format!("`{name}` is bound in this signature, and is chosen by the caller")
            }
            Provenance::Expected => format!("this must work for every type `{name}`"),
            Provenance::Head => format!("`{name}` is bound here, and may be any type"),
            Provenance::Existential(constructor) => {
                format!("`{name}` is a type that `{}` hides", self.names.text(constructor))
            }
            Provenance::Inferred => format!("the type of this is generalised over `{name}`"),
            Provenance::Merges(_) => {
                format!("a match has refined this and another variable to `{name}`, in rigid types only")
            }
            Provenance::Alias | Provenance::Hides(_) | Provenance::Drafted(_) => return diagnostic,
        };
        diagnostic.label(place, text)
    }

    /// The place that a reader would say binds a skolem.
    pub(super) fn binder_of(&self, ty: Ty) -> Option<Span> {
        let skolem = self.types.skolem(self.types.expand(ty)).filter(|skolem| skolem.span != Span::NONE)?;
        match skolem.provenance {
            Provenance::Alias | Provenance::Hides(_) => None,
            Provenance::Expected => self.signature_of_definition(skolem.span).or(Some(skolem.span)),
            _ => Some(skolem.span),
        }
    }

    /// The one whose definition is at exactly this place.
    pub(super) fn top_level_function_at(&self, span: Span) -> Option<resolved::Var> {
        if let BindingForm::Function { var, .. } = self.facts.bindings().find(|it| it.span == span)?.form {
            Some(var)
        } else {
            None
        }
    }

    fn signature_of_definition(&self, span: Span) -> Option<Span> {
        let var = self.top_level_function_at(span)?;
        Some(self.facts.module.bindings.signatures.iter().find(|it| it.var == var)?.signature.body.span)
    }

    fn ambiguous_signature(&self, &Unsolved { goal, predicate, .. }: &Unsolved) -> Diagnostic {
        // The variables of kinds come first, and the reader may never have written them.
        let unknown =
            self.types.free_variables(&[predicate]).into_iter().rev().find_map(|it| self.types.meta(it)?.name);
        let family = match goal.claim {
            Claim::Equal { left, right, .. } => self.types.split_family(left).or(self.types.split_family(right)),
            Claim::Holds { .. } => None,
        };
        let error = |message| Diagnostic::error(Code::AmbiguousSignature, goal.origin.span, message);
        let pragma = "add `{-# LANGUAGE AllowAmbiguousTypes #-}`";
        let Some(name) = unknown.map(|name| self.store.names.text(name)) else {
            return error("this type is ambiguous: no use of it could satisfy its constraints".into())
                .help(format!("to leave the question to each use, {pragma}"))
                .edit(Edit::SwitchOn(Extension::AllowAmbiguousTypes));
        };
        let note = match family.map(|(family, _)| self.name_text(family)) {
            Some(family) => format!(
                "`{name}` occurs only as an argument of the family `{family}`, and different types may have the same `{family}`"
            ),
            None => format!("`{name}` is constrained, but neither an argument nor the result reveals it"),
        };
        error(format!("this type is ambiguous: no use of it could determine `{name}`"))
            .note(note)
            .help(format!(
                "{pragma} and choose `{name}` with `@` at each use, or take an argument of type `Proxy {name}`"
            ))
            .edit(Edit::SwitchOn(Extension::AllowAmbiguousTypes))
    }
}
