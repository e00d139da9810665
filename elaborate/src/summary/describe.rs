//! Putting the notes into words.

use rustc_hash::FxHashSet;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Binding, DeclarationForm, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{BoundBy, Match, Meaning, Note, ScopedVariable, Subject, Summary, SummarySort};
use crate::context::Elaborator;
use crate::ty::{Node, Predicate, Printer, Provenance, Ty};

impl<'a> Elaborator<'a> {
    pub fn summarise(&mut self) -> Vec<Summary> {
        for (&span, vars) in &self.module.type_lambdas {
            self.note_variables(vars.iter().copied(), BoundBy::ImplicitLambda, span);
        }
        let mut summaries = self.declarations();
        summaries.sort_by_key(|summary| summary.span.start);
        // For each declaration, the universals met so far. They keep their names when another variable has the same.
        let mut universals = vec![Vec::new(); summaries.len()];
        let (mut seen_variables, mut seen_matches) = (FxHashSet::default(), FxHashSet::default());
        for Note { anchor, subject } in self.notes.take().unwrap_or_default() {
            let position = summaries.partition_point(|summary| summary.span.start <= anchor.start).checked_sub(1);
            let Some(position) = position.filter(|&position| anchor.end <= summaries[position].span.end) else {
                continue;
            };
            let (summary, universals) = (&mut summaries[position], &mut universals[position]);
            match subject {
                Subject::Variable { var, form, meaning } => {
                    let is_quantified = matches!(form, BoundBy::Signature | BoundBy::ClassHead | BoundBy::InstanceHead);
                    universals.extend(is_quantified.then_some(meaning));
                    let scopes = !is_quantified || self.module.scoping_binders.contains(&self.type_var_span(var));
                    if scopes && seen_variables.insert(var) {
                        summary.variables.push(self.describe_variable(var, form, meaning, universals));
                    }
                }
                Subject::Match { constructor, existentials, equalities, predicates } if seen_matches.insert(anchor) => {
                    summary.matches.push(self.describe_match(
                        (constructor, anchor),
                        &existentials,
                        &equalities,
                        &predicates,
                        universals,
                    ));
                }
                Subject::Match { .. } => {}
            }
        }
        for summary in &mut summaries {
            summary.variables.sort_by_key(|variable| variable.span.start);
            summary.matches.sort_by_key(|matched| matched.span.start);
        }
        summaries.retain(|it| {
            matches!(it.sort, SummarySort::Binding | SummarySort::PatternSynonym)
                || it.variables.len() + it.matches.len() > 0
        });
        summaries
    }

    fn declarations(&mut self) -> Vec<Summary> {
        let mut found: Vec<(SummarySort, Name, Ty, Span)> = Vec::new();
        for Binding { span, form, .. } in
            self.module.bindings.groups.iter().flat_map(|group| &group.components).flatten()
        {
            let vars = match form {
                resolved::BindingForm::Function { var, .. } => std::slice::from_ref(var),
                resolved::BindingForm::Pattern { binders, .. } => binders,
                resolved::BindingForm::Synonym(synonym) => {
                    let ty = self.constructor(synonym.name).map(|constructor| constructor.signature);
                    found.extend(ty.map(|ty| (SummarySort::PatternSynonym, synonym.name, ty, *span)));
                    continue;
                }
            };
            for &var in vars {
                let (resolved::Var::Global(name), Some(entry)) = (var, self.entry(var)) else { continue };
                found.push((SummarySort::Binding, name, entry.ty, *span));
            }
        }
        for declaration in self.module.type_groups.iter().flatten() {
            if let DeclarationForm::Class(_) = declaration.form {
                let (name, span) = (declaration.head.name, declaration.span);
                let parameters = self.open_header(name, span);
                found.push((SummarySort::Class, name, self.types.apply_con(name, &parameters), span));
            }
        }
        let instances: Vec<_> = self.env.instances.values().flat_map(|instances| instances.iter()).cloned().collect();
        for written in &self.module.instances {
            let is_inside = |span: Span| span.file == written.span.file && written.span.to(span) == written.span;
            if let Some(instance) = instances.iter().find(|instance| is_inside(instance.span)) {
                found.push((SummarySort::Instance, instance.class, self.instance_type(instance), written.span));
            }
        }
        let summary = |(sort, name, ty, span)| Summary {
            sort,
            name: self.names.text(name).to_string(),
            ty: self.printer().show_whole(ty),
            span,
            variables: Vec::new(),
            matches: Vec::new(),
        };
        found.into_iter().map(summary).collect()
    }

    /// What a variable of inference is, and where it is bound.
    fn origin(&self, ty: Ty) -> Option<(Meaning, Span)> {
        let skolem = self.types.skolem(self.types.expand(ty))?;
        let meaning = match skolem.provenance {
            Provenance::Existential(name) => Meaning::Existential { constructor: self.names.text(name).to_string() },
            _ => Meaning::Universal,
        };
        Some((meaning, skolem.span))
    }

    /// A printer in which the `outer` variables keep their names. Of two with one name, it is the one that the types mention, or else the later.
    fn printer_among(&self, outer: &[Ty], types: &[Ty]) -> Printer<'_, 'a> {
        let (mut printer, mentioned, mut taken) =
            (self.printer(), self.types.free_variables(types), FxHashSet::default());
        let (first, rest): (Vec<Ty>, Vec<Ty>) = outer.iter().rev().partition(|variable| mentioned.contains(variable));
        for variable in first.into_iter().chain(rest) {
            if self.types.skolem(variable).is_some_and(|skolem| taken.insert(skolem.variable.name)) {
                printer.show(variable);
            }
        }
        printer
    }

    fn describe_variable(&mut self, var: TypeVar, form: BoundBy, ty: Ty, universals: &[Ty]) -> ScopedVariable {
        let (name, span, kind) = (self.type_var_text(var), self.type_var_span(var), self.kind_of(ty));
        let mut printer = self.printer_among(universals, &[ty, kind]);
        let skolem = self.types.skolem(self.types.expand(ty));
        let is_its_name = skolem.is_some_and(|skolem| {
            let is_named_after =
                skolem.provenance == Provenance::Inferred && self.store.names.text(skolem.variable.name) == name;
            skolem.span == span || is_named_after
        });
        let meaning = match (form, self.origin(ty)) {
            (BoundBy::Signature | BoundBy::ClassHead | BoundBy::InstanceHead, _) => Meaning::Universal,
            (BoundBy::TypeAbstraction, Some(_)) => Meaning::Universal,
            (_, Some((meaning, _))) if is_its_name => meaning,
            _ if matches!(self.types.node(self.types.expand(ty)), Node::Meta(_)) => Meaning::Unconstrained,
            (_, origin) => {
                Meaning::Alias { ty: printer.show_whole(ty), binder: origin.map(|(it, span)| (Box::new(it), span)) }
            }
        };
        ScopedVariable { name: name.to_string(), kind: printer.show_whole(kind), span, form, meaning }
    }

    fn describe_match(
        &mut self,
        (constructor, span): (Name, Span),
        existentials: &[Ty],
        equalities: &[(Role, Ty, Ty)],
        predicates: &[Ty],
        universals: &[Ty],
    ) -> Match {
        let mut all: Vec<Ty> = Vec::new();
        for &(role, left, right) in equalities {
            all.push(self.equality_predicate(role, left, right));
        }
        all.extend(predicates);
        let (equalities, constraints): (Vec<Ty>, Vec<Ty>) =
            all.iter().partition(|&&predicate| matches!(self.classify(predicate), Predicate::Equality { .. }));
        let mut outer = self.types.free_variables(&all);
        outer.retain(|variable| !existentials.contains(variable));
        let mut printer = self.printer_among(&[universals, &outer].concat(), &outer);
        let mut show = |types: &[Ty]| types.iter().map(|&ty| printer.show_whole(ty)).collect();
        Match {
            constructor: self.names.text(constructor).to_string(),
            span,
            existentials: show(existentials),
            equalities: show(&equalities),
            constraints: show(&constraints),
        }
    }
}
