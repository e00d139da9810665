//! Words for the constraints that could not be solved.

mod mismatch;
mod missing;
mod rebinding;

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::solve::{Claim, Goal, Reason, ScopeId, Wanted};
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
        for item in unsolved {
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
            if !is_echo && !self.types.has_error(predicate) {
                reported.push((span, predicate));
                self.explain(&item);
            }
        }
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

    fn explain(&mut self, item: &Unsolved) {
        let span = item.goal.origin.span;
        if let Some(feature) = self.missing_feature(item) {
            return self.unsupported(span, feature);
        }
        let diagnostic = match item.goal.claim {
            _ if item.goal.origin.reason == Reason::Ambiguity => self.ambiguous_signature(&item.goal),
            Claim::Holds { predicate, .. } => self.explain_missing(item, predicate),
            Claim::Equal { role, left, right, .. } => self.explain_mismatch(item, role, left, right),
        };
        self.report(diagnostic);
    }

    /// What GHC might have used to solve the goal, and skolem cannot.
    fn missing_feature(&mut self, item: &Unsolved) -> Option<&'static str> {
        self.missing_kind_feature(&item.goal, &item.scopes).or_else(|| self.needs_quantified_superclass(item))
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

    fn ambiguous_signature(&mut self, goal: &Goal) -> Diagnostic {
        let predicate = self.predicate_of(goal);
        let unknown = self.types.free_variables(&[predicate]).into_iter().find_map(|it| self.types.meta(it)?.name);
        let message = match unknown.map(|name| self.store.names.text(name)) {
            Some(name) => format!("this type is ambiguous: no use of it could determine `{name}`"),
            None => "this type is ambiguous: no use of it could satisfy its constraints".into(),
        };
        let diagnostic = Diagnostic::error("ambiguous-signature", goal.origin.span, message)
            .note("a variable is determined only where it occurs to the right of `=>`, and not under a type family");
        diagnostic.help("to choose it with `@` at each use, switch on `AllowAmbiguousTypes`")
    }
}
