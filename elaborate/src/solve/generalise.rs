//! Choosing what an inferred type quantifies over.

use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{Claim, Given, Goal, ScopeId, Wanted};
use crate::context::Elaborator;
use crate::environment::pick;
use crate::ir::Var;
use crate::ty::{Flags, Node, Predicate, Provenance, Skolem, Ty, Variable, Visibility};

#[derive(Default)]
pub struct Quantified {
    pub skolems: Vec<Ty>,
    pub dictionaries: Vec<Var>,
    pub scope: Option<ScopeId>,
}

impl Elaborator<'_> {
    /// Generalises types that were inferred one level deeper, and passes on the constraints that remain.
    ///
    /// Under the monomorphism restriction no constrained variable is generalised.
    pub fn generalise(&mut self, wanted: Wanted, types: &[Ty], is_restricted: bool, span: Span) -> Quantified {
        // As in GHC, instances are used here even where an enclosing signature gives the very constraint.
        let wanted = self.solve_in_open_scopes(wanted, false);
        let mut candidates = self.quantifiable(&wanted);
        let mut fixed = self.determined_from_outside(&candidates);
        if is_restricted {
            fixed.append(&mut candidates);
        }
        for ty in fixed {
            self.types.promote(ty, self.level);
        }
        let (metas, context) = self.connected(types, &candidates);
        let mark = self.mark();
        self.level += 1;
        let skolems = self.skolemise_metas(&metas, &[types, &context].concat(), span);
        let context = self.without_implied(&context);
        let (dictionaries, scope) = self.assume_context(&context, span);
        self.solver.wanted.append(wanted);
        self.leave(mark);
        Quantified { skolems, dictionaries, scope }
    }

    /// A dictionary variable for each constraint, and the scope in which they hold.
    pub fn assume_context(&mut self, context: &[Ty], span: Span) -> (Vec<Var>, Option<ScopeId>) {
        let dictionaries: Vec<_> = context.iter().map(|&predicate| self.dictionary_var(predicate)).collect();
        let givens = context.iter().zip(&dictionaries).map(|(&ty, &var)| Given::Holds(ty, self.ir.var(var))).collect();
        (dictionaries, self.assume(givens, span, None))
    }

    /// Named after the class, as in `dShow`.
    pub fn dictionary_var(&mut self, predicate: Ty) -> Var {
        let class = self.types.head_con(predicate).map(|class| self.name_text(class));
        let name = format!("d{}", class.filter(|text| text.starts_with(char::is_alphabetic)).unwrap_or(""));
        self.fresh_var(&name, predicate)
    }

    /// The goals, with those of inner scopes. Unless `past_equalities`, a scope with equalities keeps its own.
    pub fn approximate(&self, wanted: &Wanted, past_equalities: bool) -> Vec<Goal> {
        let (mut goals, mut pending) = (Vec::new(), vec![wanted]);
        while let Some(wanted) = pending.pop() {
            goals.extend(&wanted.goals);
            let open = wanted
                .implications
                .iter()
                .filter(|inner| past_equalities || !self.solver.scope(inner.scope).has_equalities);
            pending.extend(open.rev().map(|inner| &inner.wanted));
        }
        goals
    }

    fn quantifiable(&mut self, wanted: &Wanted) -> Vec<Ty> {
        let mut candidates: Vec<Ty> = Vec::new();
        let mut seen = rustc_hash::FxHashMap::<u64, Vec<Ty>>::default();
        let goals = self.approximate(wanted, false);
        // Assuming `F a ~ Int` and `F a ~ Bool` would prove the contradiction that they led to.
        let is_contradictory = goals.iter().any(|goal| {
            matches!(goal.claim, Claim::Equal { role: Role::Nominal, left, right, .. }
    if self.types.head_con(left).and(self.types.head_con(right)).is_some())
        });
        for goal in goals {
            if let Claim::Equal { role: Role::Nominal, left, right, .. } = goal.claim
                && (is_contradictory || self.types.split_family(left).or(self.types.split_family(right)).is_none())
            {
                continue;
            }
            let predicate = self.predicate_of(&goal);
            let is_inner = |part, node| matches!(node, Node::Skolem(_)) && self.types.level(part) > self.level;
            let alike = seen.entry(self.types.rough_hash(predicate)).or_default();
            if !self.types.any(predicate, Flags::SKOLEM, is_inner)
                && !alike.iter().any(|&other| self.types.same(other, predicate))
            {
                alike.push(predicate);
                candidates.push(predicate);
            }
        }
        candidates
    }

    /// The variables that equalities and functional dependencies tie to constants or to the types of the enclosing scope.
    fn determined_from_outside(&mut self, candidates: &[Ty]) -> Vec<Ty> {
        let mut outer = self.types.free_variables(candidates);
        outer.retain(|&variable| self.types.level(variable) <= self.level);
        let may_determine = candidates.iter().any(|&predicate| self.may_improve(predicate));
        if may_determine { self.close_under_dependencies(outer, candidates) } else { outer }
    }

    /// Adds the variables that the constraints determine from the known ones.
    pub fn close_under_dependencies(&mut self, mut known: Vec<Ty>, constraints: &[Ty]) -> Vec<Ty> {
        let mut dependencies: Vec<(Vec<Ty>, Vec<Ty>)> = Vec::new();
        for predicate in self.with_superclasses(constraints) {
            match self.classify(predicate) {
                Predicate::Equality { role: Role::Nominal, left, right } => {
                    dependencies.extend([(vec![left], vec![right]), (vec![right], vec![left])]);
                }
                Predicate::Class(class, arguments) => {
                    let side = |positions: &[usize]| pick(&arguments, positions);
                    dependencies.extend(self.class(class).dependencies.iter().map(|(from, to)| (side(from), side(to))));
                }
                _ => {}
            }
        }
        loop {
            let is_ready = |(from, _): &mut (Vec<Ty>, Vec<Ty>)| {
                self.types.free_variables(from).iter().all(|variable| known.contains(variable))
            };
            let determined: Vec<Ty> = dependencies.extract_if(.., is_ready).flat_map(|(_, to)| to).collect();
            if determined.is_empty() {
                return known;
            }
            known.extend(self.determined_variables(&determined, true));
        }
    }

    /// The constraints, and all that follows from them by superclasses and tuples.
    pub fn with_superclasses(&mut self, constraints: &[Ty]) -> Vec<Ty> {
        const DEEPEST: u32 = 12;
        let (mut all, mut next) = (constraints.iter().map(|&predicate| (predicate, 0)).collect::<Vec<_>>(), 0);
        while let Some(&(predicate, depth)) = all.get(next) {
            next += 1;
            let implied = match self.classify(predicate) {
                Predicate::Class(class, arguments) if depth < DEEPEST && all.len() < constraints.len() + 1000 => {
                    let superclasses: Vec<_> = self.class(class).superclasses.iter().map(|entry| entry.1).collect();
                    self.types.instantiate_all(&superclasses, &arguments)
                }
                Predicate::Tuple(parts) => parts.to_vec(),
                _ => Vec::new(),
            };
            all.extend(implied.into_iter().map(|predicate| (predicate, depth + 1)));
        }
        all.into_iter().map(|(predicate, _)| predicate).collect()
    }

    /// Drops repeated constraints, and those that are superclasses of others.
    pub fn without_implied(&mut self, constraints: &[Ty]) -> Vec<Ty> {
        let mut kept: Vec<(Ty, Vec<Ty>)> = Vec::new();
        for &predicate in constraints {
            if !kept.iter().flat_map(|(_, implied)| implied).any(|&other| self.types.same(other, predicate)) {
                let implied = self.with_superclasses(&[predicate]);
                kept.retain(|&(other, _)| !implied.iter().any(|&superclass| self.types.same(superclass, other)));
                kept.push((predicate, implied));
            }
        }
        kept.into_iter().map(|(predicate, _)| predicate).collect()
    }

    /// The inner unknowns of the types, with the constraints that reach them directly or through one another.
    pub fn connected(&mut self, types: &[Ty], candidates: &[Ty]) -> (Vec<Ty>, Vec<Ty>) {
        let inner = |this: &Self, types: &[Ty]| {
            let mut variables = this.types.free_variables(types);
            variables.retain(|&variable| this.types.level(variable) > this.level);
            variables
        };
        let mut variables: indexmap::IndexSet<Ty> = inner(self, types).into_iter().collect();
        let mut waiting: Vec<_> = candidates.iter().map(|&predicate| Some(inner(self, &[predicate]))).collect();
        while let Some(found) = waiting.iter_mut().find(|own| own.iter().flatten().any(|it| variables.contains(it))) {
            variables.extend(found.take().into_iter().flatten());
        }
        let context = candidates.iter().zip(&waiting).filter(|(_, own)| own.is_none()).map(|(&predicate, _)| predicate);
        (variables.into_iter().collect(), context.collect())
    }

    /// Solves each unknown among the variables with a new skolem of the current level.
    ///
    /// Without `PolyKinds`, one that is used as a kind in `within` becomes `Type`.
    pub fn skolemise_metas(&mut self, variables: &[Ty], within: &[Ty], span: Span) -> Vec<Ty> {
        if !self.has(Extension::PolyKinds) && !variables.is_empty() {
            let all = self.types.free_variables(&[variables, within].concat());
            let mut kinds: Vec<_> = all.iter().map(|&variable| self.types.kind_and_level(variable).0).collect();
            kinds.extend(within.iter().flat_map(|&ty| self.kinds_within(ty)).collect::<Vec<_>>());
            let in_kinds: Vec<_> =
                self.types.free_variables(&kinds).into_iter().filter(|it| variables.contains(it)).collect();
            self.default_kinds(&in_kinds);
        }
        let mut skolems: Vec<Ty> = Vec::new();
        let mut taken = rustc_hash::FxHashSet::default();
        let mut letters = (0..).map(|index: u32| match (char::from(b'a' + (index % 26) as u8), index / 26) {
            (letter, 0) => letter.to_string(),
            (letter, round) => format!("{letter}{round}"),
        });
        for &variable in variables {
            let Some(&meta) = self.types.meta(variable).filter(|meta| !meta.is_solved) else { continue };
            let mut name = meta.name.filter(|&name| taken.insert(name));
            while name.is_none() {
                name = letters.next().map(|text| self.symbol(&text)).filter(|&name| taken.insert(name));
            }
            let Some(name) = name else { continue };
            let binder = Variable { name, kind: meta.kind, visibility: Visibility::Inferred };
            let provenance = Provenance::Inferred;
            let skolem = self.types.new_skolem(Skolem { variable: binder, level: self.level, span, provenance });
            self.types.assign(variable, skolem);
            skolems.push(skolem);
        }
        skolems
    }

    /// Solves with `Type` each unknown that could be it.
    pub fn default_kinds(&mut self, variables: &[Ty]) {
        for &variable in variables {
            if let Some(&meta) = self.types.meta(variable)
                && !meta.is_solved
                && !meta.variable_only
                && self.unify_kinds(meta.kind, Ty::TYPE)
            {
                self.types.assign(variable, Ty::TYPE);
            }
        }
    }
}
