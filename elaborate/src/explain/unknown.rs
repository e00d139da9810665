//! An unknown type that could not be solved with the type that it met.
//!
//! Generalisation runs before errors are reported, and turns such an unknown into a variable. To a
//! reader it is still the unknown, so both are explained here, and neither is shown by name.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::constraint::{Claim, Given, Scope};
use crate::ir::ScopeId;
use crate::print::Printer;
use crate::problem::Unsolved;
use crate::ty::{Node, Provenance, Ty};

impl Explainer<'_, '_> {
    pub(super) fn occurs(&self, item: &Unsolved, unknown: Ty, ty: Ty) -> Diagnostic {
        let (origin, mut printer) = (item.goal.origin, self.printer_for(item));
        let message = format!("`{}` would have to be `{}`, which contains it", printer.show(unknown), printer.show(ty));
        let diagnostic = Diagnostic::error(Code::InfiniteType, origin.span, message)
            .here(self.sides_of_goal(item, &mut printer))
            .help("look for a missing or surplus argument, or a list where an element belongs");
        self.with_matches(item, &mut printer, diagnostic)
    }

    pub(super) fn polytype(&self, item: &Unsolved, ty: Ty) -> Diagnostic {
        let mut printer = self.printer();
        let message = format!("a type variable cannot stand for `{}`", printer.show(ty));
        Diagnostic::error(Code::PolymorphicArgument, item.goal.origin.span, message)
            .here(self.sides_of_goal(item, &mut printer))
            .note("inference never guesses a type with a `forall` or a context inside")
            .help("add a type signature, or wrap the value in a `newtype`")
    }

    pub(super) fn wrong_kind(&self, item: &Unsolved, ty: Ty, [expected, actual]: [Ty; 2]) -> Diagnostic {
        let mut printer = self.printer();
        let [ty, expected, actual] = [ty, expected, actual].map(|it| printer.show(it));
        let message =
            format!("a type variable of kind `{expected}` cannot stand for `{ty}`, which has the kind `{actual}`");
        Diagnostic::error(Code::KindMismatch, item.goal.origin.span, message)
            .here(self.sides_of_goal(item, &mut printer))
    }

    fn sides_of_goal(&self, item: &Unsolved, printer: &mut Printer) -> String {
        match item.goal.claim {
            Claim::Equal { left, right, .. } => self.both_sides(item.goal.origin, printer, left, right),
            Claim::Holds { .. } => String::new(),
        }
    }

    pub(super) fn escape(&self, item: &Unsolved, escaping: Ty, ty: Ty) -> Diagnostic {
        let (origin, mut printer) = (item.goal.origin, self.printer());
        let name = printer.show(escaping);
        let (actual, expected) = origin.sides.unwrap_or((ty, ty));
        let flows_out = self.types.mentions(actual, escaping);
        let here = match flows_out {
            true => format!("this has type `{}`", printer.show(actual)),
            false => format!("this would need the type `{}`", printer.show(expected)),
        };
        let error = |message| Diagnostic::error(Code::EscapingTypeVariable, origin.span, message).here(&here);
        let place = self.types.skolem(escaping).map_or(Span::NONE, |skolem| skolem.span);
        if let Some(Provenance::Existential(constructor)) = self.types.skolem(escaping).map(|it| it.provenance) {
            let constructor = self.names.text(constructor);
            let diagnostic = if self.facts.clues.patterns.iter().any(|&pattern| pattern.contains(place)) {
                error(format!("a pattern binding cannot open `{constructor}`, which hides the type `{name}`"))
                    .note(format!("`{name}` exists only inside a match, and these variables would carry it outside"))
                    .help(format!("match with `case`, as in `case value of {constructor} ... -> ...`"))
            } else {
                error(format!("the type `{name}` that `{constructor}` hides would escape from its match"))
                    .note("each value may hide a different type, so nothing outside the match can mention it")
                    .help(format!("use the value inside the match, and return something whose type has no `{name}`"))
            };
            return self.describe_skolem(diagnostic, &mut printer, escaping);
        }
        let taker = self.facts.clues.polymorphic_arguments.iter().find(|(argument, _)| *argument == place);
        let diagnostic = match taker.and_then(|&(_, function)| Some((function.span, self.callee(function.reason)?))) {
            Some((span, function)) => {
                error(format!("the type `{name}` exists only inside the argument of `{function}`"))
                    .label(span, format!("this takes an argument that works for every type `{name}`"))
            }
            None => {
                let diagnostic = error(format!("`{name}` would be used outside the `forall` that binds it"));
                self.describe_skolem(diagnostic, &mut printer, escaping)
            }
        };
        if !flows_out {
            return diagnostic
                .note("its type is being inferred further out, and inference never guesses a `forall`")
                .help("declare it polymorphic, with a signature on it or on the function that binds it");
        }
        let is_reference =
            self.types.any_part(actual, |_, node| matches!(node, Node::Con(it) if self.name_text(it) == "STRef"));
        diagnostic.note(format!("no type outside can mention `{name}`, whatever signatures are added")).help(
            match is_reference {
                true => "return the reference's contents instead, with `readSTRef`".to_string(),
                false => format!("hand on only values whose types have no `{name}`"),
            },
        )
    }

    pub(super) fn untouchable(
        &self,
        item: &Unsolved,
        (unknown, ty): (Ty, Ty),
        scope: ScopeId,
        branches_agree: bool,
    ) -> Diagnostic {
        let (span, mut printer) = (item.goal.origin.span, self.printer());
        let binding = self.unsigned_around(span, unknown);
        let subject = binding.map_or("this".to_string(), |(_, var, _)| format!("`{}`", self.facts.var_text(var)));
        let message = format!("the type of {subject} cannot be inferred from inside a match that refines types");
        let diagnostic = Diagnostic::error(Code::TypeNeedsSignature, span, message)
            .here(format!("this suggests `{}`, but in this branch only", printer.show(ty)))
            .label(self.scopes[scope].span, self.lesson(&self.scopes[scope], &mut printer));
        let signature = binding.filter(|_| branches_agree).map(|(_, var, whole)| {
            let mut printer = self.printer();
            printer.substitute(unknown, ty);
            format!(", such as `{} :: {}`", self.facts.var_text(var), printer.show(whole))
        });
        diagnostic
            .note("the type may differ from branch to branch, so only a signature can say what it is in general")
            .help(format!("add a type signature{}", signature.unwrap_or_default()))
    }

    fn lesson(&self, scope: &Scope, printer: &mut Printer) -> String {
        let subject = scope.constructor().map_or("this".into(), |name| format!("matching `{}`", self.names.text(name)));
        let equality = scope.givens.iter().find_map(|given| match *given {
            Given::Equal(_, left, right, _) => Some((left, right)),
            Given::Holds(..) => None,
        });
        match equality.map(|(left, right)| (printer.show(left), printer.show(right))) {
            Some((left, right)) if left != right => format!("{subject} shows that `{left}` is `{right}`"),
            _ => format!("{subject} brings an equality between types"),
        }
    }
}
