//! An unknown type that could not be solved with the type that it met.
//!
//! Generalisation runs before errors are reported, and turns such an unknown into a variable. To a
//! reader it is still the unknown, so both are explained here, and neither is shown by name.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::{Unsolved, contains};
use crate::context::Elaborator;
use crate::solve::{Claim, Obstacle, Scope};
use crate::ty::{Node, Printer, Provenance, Ty};

/// Goals with the same cause are one mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// The unknown comes from outside a match that brings an equality.
    UnderEquality(Ty),
    Blocked(Obstacle),
}

impl Elaborator<'_> {
    /// Whether the goal is about an unknown: the unknown, the type that it met, and why they stayed apart.
    pub(super) fn failed_unknown(&self, item: &Unsolved) -> Option<(Ty, Ty, Cause)> {
        let Claim::Equal { left, right, .. } = item.goal.claim else { return None };
        let cause = |(unknown, ty): (Ty, Ty)| {
            let unknown = self.types.expand(unknown);
            let obstacle = match self.types.skolem(unknown) {
                None => self.types.meta(unknown).map(|_| self.check_assignment(unknown, ty).err())?,
                Some(skolem) if skolem.provenance == Provenance::Inferred => self.former_obstacle(unknown, ty),
                Some(_) => return None,
            };
            let cause = match obstacle {
                Some(Obstacle::NotVariable) => return None,
                Some(obstacle) => Cause::Blocked(obstacle),
                None => self.innermost_equality(item).map(|_| Cause::UnderEquality(unknown))?,
            };
            Some((unknown, ty, cause))
        };
        cause((left, right)).or_else(|| cause((right, left)))
    }

    fn former_obstacle(&self, generalised: Ty, ty: Ty) -> Option<Obstacle> {
        let is_deeper = |&it: &Ty| !self.types.is_meta(it) && self.types.level(it) > self.types.level(generalised);
        match self.types.free_variables(&[ty]).into_iter().find(is_deeper) {
            _ if self.types.mentions(ty, generalised) => Some(Obstacle::Occurs),
            Some(skolem) => Some(Obstacle::Escape(skolem)),
            None => self.types.is_polytype(ty).then_some(Obstacle::Polytype),
        }
    }

    fn innermost_equality(&self, item: &Unsolved) -> Option<&Scope> {
        item.scopes.iter().rev().map(|&scope| self.solver.scope(scope)).find(|scope| scope.has_equalities)
    }

    /// `all` are the unsolved goals of the module.
    pub(super) fn explain_unknown(&self, item: &Unsolved, all: &[Unsolved]) -> Option<Diagnostic> {
        let ((unknown, ty, cause), origin, mut printer) =
            (self.failed_unknown(item)?, item.goal.origin, self.printer());
        let diagnostic = match cause {
            Cause::UnderEquality(_) => return Some(self.under_equality(item, all, unknown, ty)),
            Cause::Blocked(Obstacle::Escape(skolem)) => return Some(self.escape(item, skolem, ty)),
            Cause::Blocked(Obstacle::Occurs) => {
                let (unknown, ty) = (printer.show(unknown), printer.show(ty));
                Diagnostic::error(
                    Code::InfiniteType,
                    origin.span,
                    format!("`{unknown}` would have to be `{ty}`, which contains it"),
                )
                .help("look for a missing or surplus argument, or a list where an element belongs")
            }
            Cause::Blocked(_) => {
                let message = format!("a type variable cannot stand for `{}`", printer.show(ty));
                Diagnostic::error(Code::PolymorphicArgument, origin.span, message)
                    .note("inference never guesses a type with a `forall` or a context inside")
                    .help("add a type signature, or wrap the value in a `newtype`")
            }
        };
        let Claim::Equal { left, right, .. } = item.goal.claim else { return None };
        Some(diagnostic.here(self.both_sides(origin, &mut printer, left, right)))
    }

    fn escape(&self, item: &Unsolved, escaping: Ty, ty: Ty) -> Diagnostic {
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
            let diagnostic = if self.clues.patterns.iter().any(|&pattern| contains(pattern, place)) {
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
        let taker = self.clues.polymorphic_arguments.iter().find(|(argument, _)| *argument == place);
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

    fn under_equality(&self, item: &Unsolved, all: &[Unsolved], unknown: Ty, ty: Ty) -> Diagnostic {
        let (span, mut printer) = (item.goal.origin.span, self.printer());
        let binding = self.unsigned_around(span, unknown);
        let subject = binding.map_or("this".to_string(), |(_, var, _)| format!("`{}`", self.var_text(var)));
        let message = format!("the type of {subject} cannot be inferred from inside a match that refines types");
        let mut diagnostic = Diagnostic::error(Code::TypeNeedsSignature, span, message)
            .here(format!("this suggests `{}`, but in this branch only", printer.show(ty)));
        if let Some(scope) = self.innermost_equality(item) {
            diagnostic = diagnostic.label(scope.span, self.lesson(scope, &mut printer));
        }
        let signature = binding.filter(|_| self.branches_agree(all, unknown, ty)).map(|(_, var, whole)| {
            let mut printer = self.printer();
            printer.substitute(unknown, ty);
            format!(", such as `{} :: {}`", self.var_text(var), printer.show(whole))
        });
        diagnostic
            .note("the type may differ from branch to branch, so only a signature can say what it is in general")
            .help(format!("add a type signature{}", signature.unwrap_or_default()))
    }

    fn lesson(&self, scope: &Scope, printer: &mut Printer) -> String {
        let subject = scope.constructor.map_or("this".into(), |name| format!("matching `{}`", self.names.text(name)));
        let equality = scope.givens.iter().find_map(|given| match *given {
            crate::solve::Given::Equal(_, left, right, _) => Some((left, right)),
            crate::solve::Given::Holds(..) => None,
        });
        match equality.map(|(left, right)| (printer.show(left), printer.show(right))) {
            Some((left, right)) if left != right => format!("{subject} shows that `{left}` is `{right}`"),
            _ => format!("{subject} brings an equality between types"),
        }
    }

    /// Whether every branch wants the same type for the unknown.
    fn branches_agree(&self, all: &[Unsolved], unknown: Ty, ty: Ty) -> bool {
        let mut failed = all.iter().filter_map(|item| self.failed_unknown(item));
        failed.all(|(other, wanted, _)| other != unknown || self.types.same(wanted, ty))
    }
}
