//! What inference remembers of a program's shape, so that an error can name its cause.
//!
//! The solver sees only types. These records let a message say that a function lacks a signature, or
//! that a `let` opened an existential. Nothing here affects a verdict.

use rustc_hash::FxHashMap;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{BindingForm, Var};
use skolem_frontend::span::Span;

use super::{Unsolved, contains};
use crate::context::Elaborator;
use crate::solve::{Origin, Reason};
use crate::ty::{Node, Provenance, Ty};

#[derive(Default)]
pub struct Clues {
    /// The variables without a signature, each with its binding and its type before generalisation.
    pub unsigned: Vec<(Span, Var, Ty)>,
    /// The patterns of pattern bindings.
    pub patterns: Vec<Span>,
    /// Arguments that must be polymorphic, with the function that takes each.
    pub polymorphic_arguments: Vec<(Span, Origin)>,
    pub holes: Vec<(Span, Ty)>,
    /// Arguments of local variables whose types are being inferred.
    arguments_of_unknowns: Vec<(Span, Origin)>,
}

impl Elaborator<'_> {
    pub fn remember_argument(&mut self, function: Origin, function_type: Ty, argument: Span, parameter: Ty) {
        if self.types.is_quantified(parameter) {
            self.clues.polymorphic_arguments.push((argument, function));
        } else if let (Reason::Use(Var::Local(_)), Node::Meta(_)) = (function.reason, self.types.node(function_type)) {
            self.clues.arguments_of_unknowns.push((argument, function));
        }
    }

    /// Gives each hole its type, now that the rest of the program has had its say.
    pub fn explain_holes(&mut self) {
        let needs = |&(span, ty): &(Span, Ty)| (span, format!("something of type `{}` is needed here", self.show(ty)));
        let mut needs: FxHashMap<Span, String> = self.clues.holes.iter().map(needs).collect();
        for diagnostic in self.diagnostics.iter_mut().filter(|it| it.code == Code::TypedHole) {
            diagnostic.primary.message = needs.remove(&diagnostic.primary.span).unwrap_or_default();
        }
    }

    /// The innermost binding around a place that has no signature and whose type mentions `unknown`.
    pub(super) fn unsigned_around(&self, span: Span, unknown: Ty) -> Option<(Span, Var, Ty)> {
        let mut around = self.clues.unsigned.iter().filter(|&&(binding, ..)| contains(binding, span));
        around.find(|&&(_, _, ty)| self.types.mentions(ty, unknown)).copied()
    }

    /// `both f = (f 'a', f True)` needs a signature, as inference gives `f` one type.
    pub(super) fn explain_second_use(&self, diagnostic: Diagnostic) -> Diagnostic {
        let calls = &self.clues.arguments_of_unknowns;
        let Some(&(_, this)) = calls.iter().find(|call| call.0 == diagnostic.primary.span) else { return diagnostic };
        let other = calls.iter().find(|(_, other)| other.reason == this.reason && other.span != this.span);
        let (Some(&(argument, other)), Reason::Use(var)) = (other, this.reason) else { return diagnostic };
        let name = self.var_text(var);
        diagnostic
            .label(other.span.to(argument), format!("`{name}` is used here too"))
            .note(format!("nothing declares the type of `{name}`, so it has one type for all its uses"))
            .help(format!(
                "to use it at several types, declare it with a `forall`, as in `({name} :: forall a. a -> a)`"
            ))
    }

    /// A constraint in the wrong one of a pattern synonym's two contexts.
    pub(super) fn explain_two_contexts(&self, item: &Unsolved, diagnostic: Diagnostic) -> Diagnostic {
        let origin = item.goal.origin;
        let mut bindings = self.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
        let Some(signature) = bindings.find_map(|binding| match &binding.form {
            BindingForm::Synonym(it) if contains(it.pattern.span, origin.span) => it.signature.as_ref(),
            _ => None,
        }) else {
            return diagnostic;
        };
        let hides = |ty| matches!(self.types.skolem(ty).map(|it| it.provenance), Some(Provenance::Existential(_)));
        let is_hidden = origin.sides.is_some_and(|(a, b)| self.types.free_variables(&[a, b]).into_iter().any(hides));
        let help = match (diagnostic.code, origin.reason) {
            (Code::MissingInstance, Reason::Subsumption(_)) => {
                "no constructor in the pattern provides this: move it to the first context"
            }
            (Code::MissingInstance, _) => "matching needs this, so it belongs in the first context",
            (Code::TypeMismatch, _) if is_hidden => {
                "a constraint on a hidden type belongs in the second context: begin with `() =>`"
            }
            _ => return diagnostic,
        };
        let mut diagnostic = diagnostic.help(help).note(
            "in `pattern P :: required => provided => ...` the first context is what matching needs, \
             and the second is what it gives",
        );
        diagnostic.labels.retain(|label| !contains(signature.body.span, label.span));
        diagnostic.label(signature.body.span, "the pattern's signature")
    }
}
