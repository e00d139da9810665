//! The types of the names in a module's survey, as text.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::resolved::{Mention, Target};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::describe::{Hidden, existential_names};
use crate::constraint::Given;
use crate::context::Predicate;
use crate::facts::{Phrase, Sites, Use};
use crate::ir::ScopeId;
use crate::outcome::Outcome;
use crate::print::Printer;
use crate::ty::Ty;

#[derive(Clone, Debug, Default)]
pub struct Typings {
    /// The type or kind of each name that is mentioned or is a candidate, as far as it is known.
    pub declared: FxHashMap<Target, Arc<str>>,
    /// One for each mention of the survey.
    pub mentions: Vec<Typing>,
    /// The literals, holes and wildcards.
    pub atoms: Vec<(Span, Typing)>,
}

/// What holds at one place.
#[derive(Clone, Debug, Default)]
pub struct Typing {
    pub ty: Option<String>,
    /// The type arguments that were inferred, as `@Int`, or as `@{Int}` if none could be written.
    pub arguments: Vec<String>,
    /// The last type argument that is written.
    pub last_written: Option<Span>,
    /// Those in force, outermost first.
    pub equalities: Vec<Arc<Equality>>,
}

#[derive(Debug)]
pub struct Equality {
    pub text: String,
    /// That of the match which brings it. Without one, a context does.
    pub constructor: Option<String>,
    pub span: Span,
}

struct Surveyor<'o, 'a> {
    outcome: &'o Outcome<'a>,
    sites: &'o Sites,
    hidden: Hidden,
    /// What each scope adds.
    equalities: FxHashMap<ScopeId, Vec<Arc<Equality>>>,
    /// Under wobbly types, each with the text that it holds in.
    refinements: Vec<(Span, Arc<Equality>)>,
}

pub fn typings(outcome: &Outcome) -> Option<Typings> {
    let (survey, sites) = (outcome.facts.module.survey.as_ref()?, outcome.facts.sites.as_ref()?);
    let hidden = existential_names(outcome);
    let mut surveyor = Surveyor { outcome, sites, hidden, equalities: FxHashMap::default(), refinements: Vec::new() };
    surveyor.read_equalities();
    let mut declared = FxHashMap::default();
    for &target in survey.mentions.iter().map(|it| &it.target).chain(&survey.candidates) {
        declared.entry(target).or_insert_with(|| surveyor.declared(target));
    }
    let declared = declared.into_iter().filter_map(|(target, ty)| Some((target, ty?.into()))).collect();
    let atom = |phrase: &Phrase| {
        let ty = Some(surveyor.printer(&[phrase.ty?]).show(phrase.ty?));
        Some((
            phrase.span,
            Typing { ty, equalities: surveyor.in_force(phrase.span, phrase.scope), ..Typing::default() },
        ))
    };
    Some(Typings {
        declared,
        mentions: surveyor.mentions(&survey.mentions),
        atoms: sites.phrases.iter().filter_map(atom).collect(),
    })
}

impl<'a> Surveyor<'_, 'a> {
    /// One that calls the existentials of these types as `skolem types` does, and lets no `forall` take a name from
    /// their other variables.
    fn printer(&self, types: &[Ty]) -> Printer<'_, 'a> {
        let mut printer = Printer::new(&self.outcome.context);
        let variables = self.outcome.context.types.free_variables(types);
        for &variable in &variables {
            self.hidden.get(&variable).inspect(|&name| printer.call(variable, name.clone()));
        }
        variables.into_iter().for_each(|variable| drop(printer.show(variable)));
        printer
    }

    fn declared(&self, target: Target) -> Option<String> {
        let env = &self.outcome.context.env;
        let ty = match target {
            Target::Global(name) => (env.values.get(&name).map(|value| value.ty))
                .or_else(|| env.constructors.get(&name).map(|constructor| constructor.signature))
                .or_else(|| env.types.get(&name).map(|declared| declared.kind))?,
            Target::Local(local) => self.sites.locals.get(&local)?.0,
            Target::TypeVar(var) => self.sites.type_vars.get(&var)?.1,
            Target::Module(..) => return None,
        };
        (ty != Ty::ERROR).then(|| self.printer(&[ty]).show(ty))
    }

    fn equation(&self, role: Role, left: Ty, right: Ty) -> String {
        let mut printer = self.printer(&[left, right]);
        match role {
            Role::Nominal => format!("{} ~ {}", printer.show(left), printer.show(right)),
            _ => format!("Coercible {} {}", printer.show_argument(left), printer.show_argument(right)),
        }
    }

    fn read_equalities(&mut self) {
        let Outcome { context, scopes, facts, .. } = self.outcome;
        let called = |name| context.names.text(name).to_string();
        for (id, scope) in scopes {
            let text = |given: &Given| match *given {
                Given::Equal(role, left, right, _) => {
                    (!context.types.same(left, right)).then(|| self.equation(role, left, right))
                }
                Given::Holds(predicate, _) => {
                    matches!(context.classify(predicate), Predicate::Equality { .. } | Predicate::Heterogeneous { .. })
                        .then(|| self.printer(&[predicate]).show(predicate))
                }
            };
            let equality =
                |text| Arc::new(Equality { text, constructor: scope.constructor().map(called), span: scope.span });
            let equalities = scope.givens.iter().filter_map(text).map(equality).collect();
            self.equalities.insert(id, equalities);
        }
        for refinement in facts.clues.refinements.iter().filter(|it| it.has_rigid_scrutinee) {
            let (Some(extent), span) = (refinement.extent, refinement.pattern) else { continue };
            for &(variable, ty) in &refinement.substitution {
                let (text, constructor) =
                    (self.equation(Role::Nominal, variable, ty), Some(called(refinement.constructor)));
                self.refinements.push((extent, Arc::new(Equality { text, constructor, span })));
            }
        }
    }

    fn in_force(&self, span: Span, scope: Option<ScopeId>) -> Vec<Arc<Equality>> {
        let scopes: Vec<_> = std::iter::successors(scope, |&scope| self.outcome.scopes[scope].parent).collect();
        let refined = self.refinements.iter().filter(|(extent, _)| extent.contains(span)).map(|(_, equality)| equality);
        scopes.iter().rev().flat_map(|scope| &self.equalities[scope]).chain(refined).cloned().collect()
    }

    fn mentions(&self, mentions: &[Mention]) -> Vec<Typing> {
        let mut order: Vec<usize> = (0..mentions.len()).collect();
        order.sort_by_key(|&index| mentions[index].span.start);
        let (uses, scopes) = (self.uses(mentions, &order), self.scopes(mentions, &order));
        let typing = |((mention, used), scope): ((&Mention, Option<&Use>), Option<ScopeId>)| {
            let bound_in = match mention.target {
                Target::Local(local) if self.outcome.facts.module.locals[local].span == mention.span => {
                    self.sites.locals.get(&local)
                }
                _ => None,
            };
            let equalities = self.in_force(mention.span, bound_in.map_or(scope, |&(_, scope)| scope));
            let Some(used) = used else { return Typing { equalities, ..Typing::default() } };
            let types: Vec<_> = used.inferred.iter().map(|&(ty, _)| ty).chain([used.ty]).collect();
            let mut printer = self.printer(&types);
            let argument = |&(ty, is_specified): &(Ty, bool)| match is_specified {
                true => format!("@{}", printer.show_argument(ty)),
                false => format!("@{{{}}}", printer.show(ty)),
            };
            let arguments = used.inferred.iter().map(argument).collect();
            let ty = (used.ty != Ty::ERROR).then(|| printer.show(used.ty));
            Typing { ty, arguments, last_written: used.last_written, equalities }
        };
        mentions.iter().zip(uses).zip(scopes).map(typing).collect()
    }

    /// For each mention, the shortest use of its name that covers it.
    fn uses(&self, mentions: &[Mention], order: &[usize]) -> Vec<Option<&Use>> {
        let mut by_target = FxHashMap::<Target, Vec<usize>>::default();
        order.iter().for_each(|&index| by_target.entry(mentions[index].target).or_default().push(index));
        let mut uses: Vec<&Use> = self.sites.uses.iter().collect();
        uses.sort_by_key(|used| used.span.end - used.span.start);
        let mut found = vec![None; mentions.len()];
        for used in uses {
            let Some(all) = by_target.get(&used.target) else { continue };
            let later = &all[all.partition_point(|&index| mentions[index].span.start < used.span.start)..];
            let mut within = later.iter().take_while(|&&index| used.span.contains(mentions[index].span));
            if let Some(&index) = within.find(|&&index| found[index].is_none()) {
                found[index] = Some(used);
            }
        }
        found
    }

    /// For each mention, the scope of the innermost phrase round it.
    fn scopes(&self, mentions: &[Mention], order: &[usize]) -> Vec<Option<ScopeId>> {
        let mut phrases: Vec<&Phrase> = self.sites.phrases.iter().collect();
        phrases.sort_by_key(|phrase| (phrase.span.start, std::cmp::Reverse(phrase.span.end)));
        let (mut phrases, mut open, mut found) =
            (phrases.into_iter().peekable(), Vec::new(), vec![None; mentions.len()]);
        for &index in order {
            let start = mentions[index].span.start;
            open.extend(std::iter::from_fn(|| phrases.next_if(|phrase| phrase.span.start <= start)));
            while open.pop_if(|phrase| phrase.span.end <= start).is_some() {}
            found[index] = open.last().and_then(|phrase| phrase.scope);
        }
        found
    }
}
