//! Words for the constraints that could not be solved.

mod clues;
mod coercion;
mod inaccessible;
mod mismatch;
mod missing;
mod rebinding;
mod type_argument;
mod unknown;

use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{BindingForm, Var};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

pub use clues::Clues;
use unknown::Cause;

use crate::context::Elaborator;
use crate::solve::{Claim, Goal, Obstacle, Reason, ScopeId, Wanted};
use crate::ty::{Printer, Provenance, Ty};

/// "no arguments", "1 argument", "2 arguments"
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// An unsolved goal, with the scopes around it from the outside in.
struct Unsolved {
    goal: Goal,
    scopes: Vec<ScopeId>,
}

/// How sure it is that a goal is a mistake of its own, and not the echo of another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Certainty {
    Contradiction,
    Missing,
    Undetermined,
}

/// A fault that is found while reading a declaration, and the constraint that is bound to fail after it.
const CONSEQUENCES: [(Code, Code); 4] = [
    (Code::LazyExistential, Code::EscapingTypeVariable),
    (Code::MonomorphismRestriction, Code::EscapingTypeVariable),
    (Code::ConflictingFieldTypes, Code::TypeMismatch),
    (Code::IllegalPolymorphicType, Code::PolymorphicArgument),
];

/// Explaining a goal may search the whole module, and nobody reads more.
const MOST_EXPLAINED: usize = 100;

fn contains(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

impl Elaborator<'_> {
    pub fn report_unsolved(&mut self, wanted: Wanted) {
        let (mut unsolved, mut pending) = (Vec::new(), vec![(wanted, Vec::new())]);
        while let Some((wanted, scopes)) = pending.pop() {
            unsolved.extend(wanted.goals.into_iter().map(|goal| Unsolved { goal, scopes: scopes.clone() }));
            pending.extend(
                wanted.implications.into_iter().map(|inner| (inner.wanted, [&scopes[..], &[inner.scope]].concat())),
            );
        }
        if unsolved.is_empty() {
            return;
        }
        self.is_tainted = true;
        unsolved.sort_by_cached_key(|it| (self.certainty(&it.goal), it.goal.origin.span));
        let declarations = self.top_level_spans();
        let mut reported: Vec<(Span, Ty)> = Vec::new();
        let mut causes = Vec::new();
        for item in &unsolved {
            let (span, predicate) = (item.goal.origin.span, self.predicate_of(&item.goal));
            let declaration =
                declarations.iter().copied().find(|&declaration| contains(declaration, span)).unwrap_or(span);
            let is_echo = match self.certainty(&item.goal) {
                Certainty::Undetermined => {
                    self.diagnostics.iter().any(|it| it.is_error() && contains(declaration, it.primary.span))
                }
                _ => reported.iter().any(|&(place, other)| {
                    place == span || (contains(declaration, place) && self.types.same(other, predicate))
                }),
            };
            let cause = self.failed_unknown(item).map(|(_, _, cause)| cause);
            let cause = cause.filter(|it| matches!(it, Cause::UnderEquality(_) | Cause::Blocked(Obstacle::Escape(_))));
            let is_repeated = cause.is_some_and(|cause| causes.contains(&cause));
            if !is_echo && !is_repeated && !self.types.has_error(predicate) {
                if reported.len() == MOST_EXPLAINED {
                    let message =
                        format!("this is a type error too, but only {MOST_EXPLAINED} in a module are explained");
                    let help = "mend the others, and check again: there may be more after this one";
                    return self.report(Diagnostic::error(Code::LimitExceeded, span, message).help(help));
                }
                causes.extend(cause);
                reported.push((span, predicate));
                let diagnostic = self.explain(item, &unsolved);
                if !self.is_consequence(&diagnostic, declaration) {
                    self.report(diagnostic);
                }
            }
        }
    }

    fn is_consequence(&self, later: &Diagnostic, declaration: Span) -> bool {
        let mut causes = CONSEQUENCES.iter().filter(|(_, consequence)| *consequence == later.code);
        // A type that is written in one declaration is met in others.
        let reaches =
            |it: &Diagnostic| it.code == Code::IllegalPolymorphicType || contains(declaration, it.primary.span);
        causes.any(|(cause, _)| self.diagnostics.iter().any(|it| it.code == *cause && reaches(it)))
    }

    fn top_level_spans(&self) -> Vec<Span> {
        let bindings = self.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
        let methods = self.module.instances.iter().flat_map(|instance| &instance.methods);
        let types = self.module.type_groups.iter().flatten();
        bindings.map(|it| it.span).chain(methods.map(|it| it.span)).chain(types.map(|it| it.span)).collect()
    }

    fn certainty(&self, goal: &Goal) -> Certainty {
        match goal.claim {
            Claim::Holds { predicate, .. }
                if self.types.spine(predicate).1.iter().any(|&it| self.types.is_meta(it)) =>
            {
                Certainty::Undetermined
            }
            Claim::Holds { .. } => Certainty::Missing,
            Claim::Equal { left, right, .. } => {
                let is_open = |side, other| match self.types.is_meta(side) {
                    true => self.check_assignment(self.types.expand(side), other).is_ok(),
                    false => self.types.split_family(side).is_some() && self.types.has_metas(side),
                };
                if is_open(left, right) || is_open(right, left) {
                    Certainty::Undetermined
                } else {
                    Certainty::Contradiction
                }
            }
        }
    }

    fn explain(&mut self, item: &Unsolved, all: &[Unsolved]) -> Diagnostic {
        let span = item.goal.origin.span;
        if let Some(feature) = self.missing_feature(item) {
            return Diagnostic::unsupported(span, feature);
        }
        let diagnostic = match item.goal.claim {
            _ if item.goal.origin.reason == Reason::Ambiguity => self.ambiguous_signature(&item.goal),
            Claim::Holds { predicate, .. } => self.explain_missing(item, predicate),
            Claim::Equal { role, left, right, .. } => (role == Role::Nominal)
                .then(|| self.explain_unknown(item, all))
                .flatten()
                .unwrap_or_else(|| self.explain_mismatch(item, role, left, right)),
        };
        match diagnostic.code {
            Code::TypeMismatch | Code::MissingInstance => {
                self.explain_two_contexts(item, self.explain_second_use(diagnostic))
            }
            _ => diagnostic,
        }
    }

    /// What GHC might have used to solve the goal, and skolem cannot.
    fn missing_feature(&mut self, item: &Unsolved) -> Option<&'static str> {
        self.missing_kind_feature(&item.goal, &item.scopes).or_else(|| self.needs_quantified_superclass(item))
    }

    fn callee(&self, reason: Reason) -> Option<&str> {
        match reason {
            Reason::Use(var) => Some(self.var_text(var)),
            Reason::Constructor(name) => Some(self.names.text(name)),
            _ => None,
        }
    }

    /// What made a constraint necessary, as in "this use of `show`".
    fn cause(&self, reason: Reason) -> String {
        match reason {
            Reason::Use(var) => format!("this use of `{}`", self.var_text(var)),
            Reason::Constructor(name) => format!("this use of `{}`", self.names.text(name)),
            Reason::Literal => "this literal".into(),
            Reason::Syntax(form) => form.into(),
            Reason::Superclass(class) => format!("an instance of `{}`", self.names.text(class)),
            Reason::Derived(class) => format!("deriving `{}`", self.names.text(class)),
            Reason::Pattern | Reason::TypePattern => "this pattern".into(),
            _ => "this".into(),
        }
    }

    /// Marks where a skolem is bound, and says who chooses it.
    fn describe_skolem(&self, diagnostic: Diagnostic, printer: &mut Printer, ty: Ty) -> Diagnostic {
        let ty = self.types.expand(ty);
        let Some(skolem) = self.types.skolem(ty).filter(|skolem| skolem.span != Span::NONE) else { return diagnostic };
        let name = printer.show(ty);
        if skolem.provenance == Provenance::Expected
            && let Some(signature) = self.signature_of_definition(skolem.span)
        {
            return diagnostic
                .label(signature, format!("`{name}` is bound in this signature, and is chosen by the caller"));
        }
        let text = match skolem.provenance {
            Provenance::Signature => format!("`{name}` is bound here, and is chosen by the caller"),
            Provenance::Expected => format!("this must work for every type `{name}`"),
            Provenance::Head => format!("`{name}` is bound here, and may be any type"),
            Provenance::Existential(constructor) => {
                format!("`{name}` is a type that `{}` hides", self.names.text(constructor))
            }
            Provenance::Inferred => format!("the type of this is generalised over `{name}`"),
            Provenance::Merges(_) => {
                format!("a match has refined this and another variable to `{name}`, in rigid types only")
            }
            Provenance::Alias | Provenance::Hides(_) => return diagnostic,
        };
        diagnostic.label(skolem.span, text)
    }

    /// The one whose definition is at exactly this place.
    pub fn top_level_function_at(&self, span: Span) -> Option<Var> {
        let mut bindings = self.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
        if let BindingForm::Function { var, .. } = bindings.find(|it| it.span == span)?.form { Some(var) } else { None }
    }

    fn signature_of_definition(&self, span: Span) -> Option<Span> {
        let var = self.top_level_function_at(span)?;
        Some(self.module.bindings.signatures.iter().find(|it| it.var == var)?.signature.body.span)
    }

    fn ambiguous_signature(&mut self, goal: &Goal) -> Diagnostic {
        let predicate = self.predicate_of(goal);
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
