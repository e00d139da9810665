//! The notes that inference took, read once every unknown is solved.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Local, TypeVar, Var};
use skolem_frontend::span::Span;

use super::{LocalBinding, Match, Meaning, ScopedVariable, Summary};
use crate::context::{Context, Predicate};
use crate::facts::{BoundBy, Declaration, Detail, Facts, Note, Subject, SummarySort};
use crate::outcome::Outcome;
use crate::print::Printer;
use crate::ty::{Node, Provenance, Ty};

/// The name of each existential of one declaration.
pub(super) type Hidden = FxHashMap<Ty, String>;

struct Describer<'o, 'a> {
    context: &'o Context<'a>,
    facts: &'o Facts<'a>,
}

pub fn summaries(Outcome { context, facts, .. }: &Outcome) -> Vec<Summary> {
    facts.detail.as_ref().map_or_else(Vec::new, |detail| Describer { context, facts }.summarise(detail))
}

/// What [`summaries`] calls the existentials of all declarations.
pub(super) fn existential_names(Outcome { context, facts, .. }: &Outcome) -> Hidden {
    let (describer, Some(detail)) = (Describer { context, facts }, &facts.detail) else { return Hidden::default() };
    let mut spans: Vec<_> = detail.declarations.iter().map(|declaration| declaration.span).collect();
    spans.sort_by_key(|span| span.start);
    notes_within(&spans, detail).iter().flat_map(|notes| describer.name_existentials(notes)).collect()
}

/// The notes of each declaration. Those are in source order.
fn notes_within<'d>(declarations: &[Span], detail: &'d Detail) -> Vec<Vec<&'d Note>> {
    let mut notes = vec![Vec::new(); declarations.len()];
    for note @ &Note { anchor, .. } in &detail.notes {
        let position = declarations.partition_point(|span| span.start <= anchor.start).checked_sub(1);
        if let Some(position) = position.filter(|&position| anchor.end <= declarations[position].end) {
            notes[position].push(note);
        }
    }
    notes
}

impl<'a> Describer<'_, 'a> {
    fn summarise(&self, detail: &Detail) -> Vec<Summary> {
        let mut summaries: Vec<_> = detail.declarations.iter().map(|declaration| self.heading(declaration)).collect();
        summaries.sort_by_key(|summary| summary.span.start);
        // For each declaration, the universals met so far. They keep their names when another variable has the same.
        let mut universals = vec![Vec::new(); summaries.len()];
        let (mut seen_variables, mut seen_matches) = (FxHashSet::default(), FxHashSet::default());
        let mut seen_locals = FxHashSet::default();
        let notes = notes_within(&Vec::from_iter(summaries.iter().map(|summary| summary.span)), detail);
        let hidden: Vec<_> = notes.iter().map(|notes| self.name_existentials(notes)).collect();
        for (position, &Note { anchor, ref subject }) in
            notes.iter().enumerate().flat_map(|(at, notes)| notes.iter().map(move |&note| (at, note)))
        {
            let (summary, universals, hidden) =
                (&mut summaries[position], &mut universals[position], &hidden[position]);
            match *subject {
                Subject::Variable { var, form, meaning, kind } => {
                    let is_quantified = matches!(form, BoundBy::Signature | BoundBy::ClassHead | BoundBy::InstanceHead);
                    universals.extend(is_quantified.then_some(meaning));
                    let scopes =
                        !is_quantified || self.facts.module.scoping_binders.contains(&self.facts.type_var_span(var));
                    if scopes && seen_variables.insert(var) {
                        summary.variables.push(self.describe_variable(
                            var,
                            form,
                            (meaning, kind),
                            (universals, hidden),
                        ));
                    }
                }
                Subject::Match { constructor, ref existentials, ref givens } if seen_matches.insert(anchor) => {
                    summary.matches.push(self.describe_match(
                        (constructor, anchor),
                        existentials,
                        givens,
                        (universals, hidden),
                    ));
                }
                Subject::Local(local, ty) if seen_locals.insert(local) => {
                    summary.locals.push(self.describe_local((local, anchor), ty, hidden));
                }
                Subject::Match { .. } | Subject::Local(..) => {}
            }
        }
        for summary in &mut summaries {
            summary.variables.sort_by_key(|variable| variable.span.start);
            summary.matches.sort_by_key(|matched| matched.span.start);
            summary.locals.sort_by_key(|local| local.span.start);
        }
        summaries.retain(|it| {
            matches!(it.sort, SummarySort::Binding | SummarySort::PatternSynonym)
                || it.variables.len() + it.matches.len() + it.locals.len() > 0
        });
        summaries
    }

    /// No existential shares its name with another variable of the declaration. The second `a` is `a'`, and the third `a3`.
    fn name_existentials(&self, notes: &[&Note]) -> Hidden {
        let Context { types, store, .. } = self.context;
        let own_name = |ty| Some(store.names.text(types.skolem(ty)?.variable.name));
        let (mut mentioned, mut opened, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for note in notes {
            match &note.subject {
                &Subject::Variable { meaning, .. } => mentioned.push(meaning),
                Subject::Match { existentials, givens, .. } if seen.insert(note.anchor) => {
                    opened.extend(existentials.iter().map(|&it| (note.anchor, it)));
                    mentioned.extend(givens);
                }
                &Subject::Local(_, ty) => mentioned.push(ty),
                Subject::Match { .. } => {}
            }
        }
        opened.sort_by_key(|(anchor, _)| anchor.start);
        let is_universal = |&it: &Ty| matches!(self.origin(it), Some((Meaning::Universal, _)));
        let universals = types.free_variables(&mentioned).into_iter().filter(is_universal);
        let mut taken: FxHashSet<String> = universals.filter_map(own_name).map(str::to_string).collect();
        let mut attempts = FxHashMap::<&str, u32>::default();
        let name = |(_, existential)| {
            let own = own_name(existential)?;
            loop {
                let attempt = attempts.entry(own).and_modify(|it| *it += 1).or_insert(1);
                let name = match attempt {
                    1 => own.to_string(),
                    2 => format!("{own}'"),
                    _ => format!("{own}{attempt}"),
                };
                if taken.insert(name.clone()) {
                    return Some((existential, name));
                }
            }
        };
        opened.into_iter().filter_map(name).collect()
    }

    fn heading(&self, &Declaration { sort, name, ty, span }: &Declaration) -> Summary {
        let (name, ty) = (self.context.names.text(name).to_string(), Printer::new(self.context).show_whole(ty));
        Summary { sort, name, ty, span, variables: Vec::new(), matches: Vec::new(), locals: Vec::new() }
    }

    /// What a variable of inference is, and where it is bound.
    fn origin(&self, ty: Ty) -> Option<(Meaning, Span)> {
        let skolem = self.context.types.skolem(self.context.types.expand(ty))?;
        let meaning = match skolem.provenance {
            Provenance::Existential(name) => {
                Meaning::Existential { constructor: self.context.names.text(name).to_string() }
            }
            _ => Meaning::Universal,
        };
        Some((meaning, skolem.span))
    }

    /// A printer in which the `outer` variables keep their names. Of two with one name, it is the one that the types mention, or else the later.
    fn printer_among(&self, outer: &[Ty], types: &[Ty], hidden: &Hidden) -> Printer<'_, 'a> {
        let (mut printer, mentioned, mut taken) =
            (Printer::new(self.context), self.context.types.free_variables(types), FxHashSet::default());
        hidden.iter().for_each(|(&variable, name)| printer.call(variable, name.clone()));
        let (first, rest): (Vec<Ty>, Vec<Ty>) =
            outer.iter().rev().filter(|it| !hidden.contains_key(it)).partition(|variable| mentioned.contains(variable));
        for variable in first.into_iter().chain(rest) {
            if self.context.types.skolem(variable).is_some_and(|skolem| taken.insert(skolem.variable.name)) {
                printer.show(variable);
            }
        }
        printer
    }

    fn describe_variable(
        &self,
        var: TypeVar,
        form: BoundBy,
        (ty, kind): (Ty, Ty),
        (universals, hidden): (&[Ty], &Hidden),
    ) -> ScopedVariable {
        let (name, span) = (self.facts.type_var_text(var), self.facts.type_var_span(var));
        let mut printer = self.printer_among(universals, &[ty, kind], hidden);
        let skolem = self.context.types.skolem(self.context.types.expand(ty));
        let is_its_name = skolem.is_some_and(|skolem| {
            let is_named_after = skolem.provenance == Provenance::Inferred
                && self.context.store.names.text(skolem.variable.name) == name;
            skolem.span == span || is_named_after
        });
        let meaning = match (form, self.origin(ty)) {
            (BoundBy::Signature | BoundBy::ClassHead | BoundBy::InstanceHead, _) => Meaning::Universal,
            (BoundBy::TypeAbstraction, Some(_)) => Meaning::Universal,
            (_, Some((meaning, _))) if is_its_name => meaning,
            _ if matches!(self.context.types.node(self.context.types.expand(ty)), Node::Meta(_)) => {
                Meaning::Unconstrained
            }
            (_, origin) => {
                Meaning::Alias { ty: printer.show_whole(ty), binder: origin.map(|(it, span)| (Box::new(it), span)) }
            }
        };
        ScopedVariable { name: name.to_string(), kind: printer.show_whole(kind), span, form, meaning }
    }

    /// The variables from outside keep their names, so it is the binding's own that get primes.
    fn describe_local(&self, (local, span): (Local, Span), ty: Ty, hidden: &Hidden) -> LocalBinding {
        let outer = self.context.types.free_variables(&[ty]);
        let hidden = hidden.iter().filter(|(it, _)| outer.contains(it)).map(|(&it, name)| (it, name.clone())).collect();
        let ty = self.printer_among(&outer, &[ty], &hidden).show_whole(ty);
        LocalBinding { name: self.facts.var_text(Var::Local(local)).to_string(), ty, span }
    }

    fn describe_match(
        &self,
        (constructor, span): (Name, Span),
        existentials: &[Ty],
        all: &[Ty],
        (universals, hidden): (&[Ty], &Hidden),
    ) -> Match {
        let (equalities, constraints): (Vec<Ty>, Vec<Ty>) =
            all.iter().partition(|&&predicate| matches!(self.context.classify(predicate), Predicate::Equality { .. }));
        let mut outer = self.context.types.free_variables(all);
        outer.retain(|variable| !existentials.contains(variable));
        let mut printer =
            self.printer_among(&[universals, &outer].concat(), &[&outer[..], existentials].concat(), hidden);
        let mut show = |types: &[Ty]| types.iter().map(|&ty| printer.show_whole(ty)).collect();
        Match {
            constructor: self.context.names.text(constructor).to_string(),
            span,
            existentials: show(existentials),
            equalities: show(&equalities),
            constraints: show(&constraints),
        }
    }
}
