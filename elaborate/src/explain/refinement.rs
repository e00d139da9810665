//! What the matches around an error say of its types: the equalities that they give, or under wobbly types, the
//! refinement that does not reach it.

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::names::Name;
use skolem_frontend::rules::Refinement as Refines;
use skolem_systemf::syntax::Role;

use super::Explainer;
use crate::constraint::{Claim, Given, Scope};
use crate::context::Predicate;
use crate::facts::Refinement;
use crate::print::Printer;
use crate::problem::Unsolved;
use crate::ty::{Provenance, Ty};

/// Of more matches than this, the innermost are shown.
const MOST_MATCHES: usize = 4;

impl<'a> Explainer<'_, 'a> {
    /// The types that the message about a goal shows.
    fn types_at_fault(&self, item: &Unsolved) -> Vec<Ty> {
        let mut types: Vec<_> = item.goal.origin.sides.into_iter().flat_map(<[Ty; 2]>::from).collect();
        match item.goal.claim {
            Claim::Equal { left, right, .. } => types.extend([left, right]),
            Claim::Holds { predicate, .. } => types.push(predicate),
        }
        types
    }

    /// The nominal equalities of a scope that say anything.
    fn equalities_of(&self, scope: &Scope) -> Vec<(Ty, Ty)> {
        let equality = |given: &Given| match *given {
            Given::Equal(Role::Nominal, left, right, _) => Some((left, right)),
            Given::Equal(..) => None,
            Given::Holds(predicate, _) => match self.classify(predicate) {
                Predicate::Equality { role: Role::Nominal, left, right } | Predicate::Heterogeneous { left, right } => {
                    Some((left, right))
                }
                _ => None,
            },
        };
        scope.givens.iter().filter_map(equality).filter(|&(left, right)| !self.types.same(left, right)).collect()
    }

    /// The matches around a goal, from the inside out, with those of their equalities that bear on its types.
    fn bearing_matches(&self, item: &Unsolved) -> Vec<(&Scope, Vec<(Ty, Ty)>)> {
        let mut types = self.types_at_fault(item);
        let mut matches = Vec::new();
        for scope in item.scopes.iter().rev().map(|&id| &self.scopes[id]).filter(|it| it.constructor().is_some()) {
            let mut equalities = self.equalities_of(scope);
            // The solver has rewritten the goal, so either side may be what is left of the other.
            equalities.retain(|&(left, right)| {
                let mut parts = self.types.free_variables(&[left, right]);
                parts.retain(|&it| !self.types.is_meta(it));
                parts.extend([left, right]);
                parts.iter().any(|&part| {
                    types.iter().any(|&ty| self.types.any_part(ty, |inner, _| self.types.same(inner, part)))
                })
            });
            if !equalities.is_empty() && matches.len() < MOST_MATCHES {
                types.extend(equalities.iter().flat_map(|&(left, right)| [left, right]));
                matches.push((scope, equalities));
            }
        }
        matches
    }

    /// A printer for the message about a goal. If that names what matches give, an existential yields its name to
    /// a variable that the reader wrote.
    pub(super) fn printer_for(&self, item: &Unsolved) -> Printer<'_, 'a> {
        let mut printer = self.printer();
        let sides = self.bearing_matches(item).into_iter().rev().flat_map(|(_, equalities)| equalities);
        let sides: Vec<_> = sides.flat_map(<[Ty; 2]>::from).collect();
        if !sides.is_empty() {
            let mut variables = self.types.free_variables(&[sides, self.types_at_fault(item)].concat());
            variables.retain(|&it| {
                self.types.skolem(it).is_some_and(|it| !matches!(it.provenance, Provenance::Existential(_)))
            });
            variables.into_iter().for_each(|variable| _ = printer.show(variable));
        }
        printer
    }

    pub(super) fn with_matches(
        &self,
        item: &Unsolved,
        printer: &mut Printer,
        mut diagnostic: Diagnostic,
    ) -> Diagnostic {
        for (scope, equalities) in self.bearing_matches(item) {
            let Some(constructor) = scope.constructor() else { continue };
            let is_described = diagnostic.labels.iter().any(|label| label.span == scope.span);
            let types: Vec<_> = equalities.iter().map(|it| it.1).filter(|_| !is_described).collect();
            let givens = listed(printer, &equalities, " ~ ");
            diagnostic =
                diagnostic.label(scope.span, self.what_a_match_gives(printer, scope, constructor, &givens, &types));
        }
        self.with_wobbly_types(item, printer, diagnostic)
    }

    /// The label of a match, which also introduces its existentials among the `types`.
    pub(super) fn what_a_match_gives(
        &self,
        printer: &mut Printer,
        scope: &Scope,
        constructor: Name,
        givens: &str,
        types: &[Ty],
    ) -> String {
        let is_hidden = |&it: &Ty| self.types.skolem(it).is_some_and(|it| it.span == scope.span);
        let hidden: Vec<_> =
            self.types.free_variables(types).into_iter().filter(is_hidden).map(|it| printer.show(it)).collect();
        let hides = if hidden.is_empty() { String::new() } else { format!(", and hides `{}`", hidden.join("`, `")) };
        format!("matching `{}` gives {givens} here{hides}", self.names.text(constructor))
    }

    /// Names the rule, if the goal fails because a refinement was not applied to it.
    fn with_wobbly_types(&self, item: &Unsolved, printer: &mut Printer, diagnostic: Diagnostic) -> Diagnostic {
        let span = item.goal.origin.span;
        let all = &self.facts.clues.refinements;
        let is_around = |it: &&Refinement| it.extent.is_some_and(|extent| extent.contains(span));
        let binding = self.facts.bindings().map(|it| it.span).find(|it| it.contains(span));
        let feeds = |it: &&Refinement| {
            it.has_rigid_scrutinee
                && it.infers_result
                && it.pattern.start < span.end
                && binding.is_some_and(|whole| whole.contains(it.pattern))
        };
        let at_pattern = all.iter().find(|it| !it.has_rigid_scrutinee && it.pattern == span);
        let around = || self.would_solve(item, all.iter().filter(is_around).collect());
        let before = || self.would_solve(item, all.iter().filter(|it| !is_around(it)).filter(feeds).collect());
        let Some(refinement) = at_pattern.or_else(around).or_else(before) else { return diagnostic };

        let constructor = self.names.text(refinement.constructor);
        let (label, note, help) = if !refinement.has_rigid_scrutinee {
            (
                format!("this match on `{constructor}` refines nothing"),
                format!(
                    "the type of the matched value is wobbly: no signature gives it, so it must be the very type that `{constructor}` builds"
                ),
                "give the matched value, or the function that takes it, a signature",
            )
        } else {
            let mut replaced = refinement.substitution.clone();
            replaced.retain(|&(variable, _)| self.types.contains(item.predicate, variable));
            let label = format!(
                "matching `{constructor}` refines {}, in rigid types only",
                listed(printer, &replaced, "` to `")
            );
            let note = match is_around(&refinement) {
                true => "a wobbly type, one that no signature gives, is left unrefined",
                false => "no signature gives the type of this match, so it is wobbly, and is left unrefined",
            };
            (label, note.to_string(), "give the whole match, and the variables that it uses, signatures")
        };
        let diagnostic =
            if refinement.pattern == span { diagnostic } else { diagnostic.label(refinement.pattern, label) };
        let diagnostic = Diagnostic { notes: Vec::new(), edits: Vec::new(), ..diagnostic }.note(note).help(help);
        self.rules.blame(diagnostic, Refines::SWITCH, |it| it.refinement == Refines::Equalities)
    }

    /// The innermost of some matches that replaces a variable of the goal, if together they leave it no clash.
    fn would_solve<'r>(&self, item: &Unsolved, matches: Vec<&'r Refinement>) -> Option<&'r Refinement> {
        let replaces = |it: &&Refinement| {
            it.substitution.iter().any(|&(variable, _)| {
                self.types.is_variable(variable) && self.types.mentions(item.predicate, self.types.expand(variable))
            })
        };
        let candidates = matches.iter().rev().copied().filter(replaces);
        let Claim::Equal { left, right, .. } = item.goal.claim else { return candidates.into_iter().next() };
        candidates.into_iter().find(|first| {
            let entries = || std::iter::once(first).chain(&matches).flat_map(|it| &it.substitution);
            let step =
                |&ty: &Ty| entries().find(|it| self.types.is_variable(ty) && self.types.same(it.0, ty)).map(|it| it.1);
            let refine = |ty| std::iter::successors(Some(ty), step).take(entries().count() + 1).last().unwrap_or(ty);
            let (left, right) = (refine(left), refine(right));
            let is_open = |ty| self.types.is_meta(ty) || self.types.split_family(ty).is_some();
            let head = self.types.head_con(left);
            is_open(left)
                || is_open(right)
                || self.types.same(left, right)
                || (head.is_some() && head == self.types.head_con(right))
        })
    }
}

/// "`a ~ Int` and `b ~ c`"
fn listed(printer: &mut Printer, pairs: &[(Ty, Ty)], between: &str) -> String {
    let pair = |&(left, right): &(Ty, Ty)| format!("`{}{between}{}`", printer.show(left), printer.show(right));
    pairs.iter().map(pair).collect::<Vec<_>>().join(" and ")
}
