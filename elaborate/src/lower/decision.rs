//! Decision trees, for the exhaustive matches that backtracking would leave with a failure branch.
//!
//! Backtracking forgets what it has tested. In `f [] _`, `f _ []`, `f (x : xs) (y : ys)` it tests both lists again for
//! the last clause, and so must say what happens if one is empty. A tree tests each value once, in the same order.
//! A right side that two of its paths lead to becomes a function of the clause's variables.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use super::join::Join;
use super::matching::Exit;
use crate::ir::{Co, ConPat, Failure, Match, Pat, ProofId, Row, ScopeId, TermNode, Var};
use crate::ty::Ty;

/// A tree can be exponential. One with more nodes than this for each row is not made.
const NODES_FOR_EACH_ROW: usize = 64;

#[derive(Clone, Copy)]
enum Test<'e> {
    Match(fc::Var, &'e Pat),
    Force(fc::Var),
    Enter(ScopeId),
    /// The row does not match. The tests before this are still made, since they may not end.
    Fail,
}

/// A row that may yet be taken.
#[derive(Clone)]
struct Candidate<'e> {
    row: usize,
    /// The next one is last.
    tests: Vec<Test<'e>>,
    scope: Option<ScopeId>,
}

impl<'e> Candidate<'e> {
    fn test_of(&self, var: fc::Var) -> Option<(usize, &'e Pat)> {
        self.tests.iter().enumerate().rev().find_map(|(index, test)| match *test {
            Test::Match(tested, pattern @ (Pat::Con(_) | Pat::Char(_) | Pat::Number(..) | Pat::Cast(..)))
                if tested == var =>
            {
                Some((index, pattern))
            }
            _ => None,
        })
    }

    /// Whether a test that comes before this one may bring a type or an equality.
    fn learns_before(&self, index: usize) -> bool {
        let mut bound = Bound::default();
        for test in &self.tests[index + 1..] {
            match *test {
                Test::Match(_, pattern) => bound.add(pattern),
                Test::Enter(scope) => bound.scopes.push(scope),
                _ => {}
            }
        }
        bound.has_types()
    }

    fn failing_at(mut self, index: usize) -> Self {
        self.tests.splice(..=index, [Test::Fail]);
        self
    }
}

/// All that the patterns of a row bind, from left to right.
#[derive(Default)]
struct Bound {
    existentials: Vec<Ty>,
    coercions: Vec<ProofId>,
    vars: Vec<Var>,
    scopes: Vec<ScopeId>,
    aliases: Vec<(Ty, Ty)>,
    /// Those of the fields and of the casts.
    types: Vec<Ty>,
}

impl Bound {
    fn of(row: &Row) -> Bound {
        let mut bound = Bound::default();
        row.patterns.iter().for_each(|pattern| bound.add(pattern));
        bound
    }

    fn has_types(&self) -> bool {
        !self.scopes.is_empty() || !self.existentials.is_empty()
    }

    fn add(&mut self, pattern: &Pat) {
        deeper(|| match pattern {
            Pat::Wild | Pat::Char(_) | Pat::Number(..) => {}
            Pat::Bind(var, inner) => {
                self.vars.push(*var);
                self.add(inner);
            }
            Pat::Aliases(aliases, inner) => {
                self.aliases.extend(aliases);
                self.add(inner);
            }
            Pat::Force(inner) => self.add(inner),
            Pat::Cast(_, ty, inner) | Pat::View(_, _, ty, inner) => {
                self.types.push(*ty);
                self.add(inner);
            }
            Pat::Let(_, groups) => {
                self.vars.extend(groups.iter().flat_map(|group| &group.members).map(|member| member.0))
            }
            Pat::Con(pattern) => {
                self.existentials.extend(&pattern.existentials);
                self.coercions.extend(&pattern.coercions);
                self.vars.extend(&pattern.dictionaries);
                self.scopes.extend(pattern.scope);
                self.types.extend(&pattern.field_types);
                self.aliases.extend(&pattern.aliases);
                pattern.fields.iter().for_each(|(_, field)| self.add(field));
            }
        })
    }
}

/// A tree is built twice: on trial, without right sides, to see whether it can be done and how often each row is reached.
struct Tree<'e> {
    rows: &'e [Row],
    exit: Exit,
    is_trial: bool,
    /// Whether a type in its patterns is well kinded only by an equality. The order of the tests then matters to it.
    has_casts: bool,
    nodes_left: usize,
    reached: Vec<u32>,
    /// For each row that is reached more than once, its function.
    shared: Vec<Option<fc::Var>>,
    /// The views and lazy patterns so far. Their terms are not copied.
    lowered: FxHashSet<*const Pat>,
}

impl<'e> Lowerer<'e, '_> {
    /// What `backtrack` gives, unless that may fail and a decision tree cannot.
    pub(super) fn without_failure(
        &mut self,
        matched: &'e Match,
        scrutinees: &[fc::Var],
        exit: Exit,
        backtrack: impl FnOnce(&mut Self) -> fc::Term,
    ) -> fc::Term {
        if matched.rows.len() < 2 || matches!(matched.failure, Failure::Term(_)) {
            return backtrack(self);
        }
        let mark = (self.body.type_vars.len(), self.body.coercion_vars.len());
        let uses: Vec<u32> = scrutinees.iter().map(|var| self.scope.uses[var.0 as usize]).collect();
        let start_over = |this: &mut Self| {
            this.scope.type_vars.retain(|_, var| (var.0 as usize) < mark.0);
            this.scope.coercion_vars.retain(|_, var| (var.0 as usize) < mark.1);
            this.forget_types();
            this.forget_jumps(exit.failure);
            scrutinees.iter().zip(&uses).for_each(|(var, &count)| this.scope.uses[var.0 as usize] = count);
        };
        let candidate = |(row, source): (usize, &'e Row)| {
            let tests = scrutinees.iter().zip(&source.patterns).rev().map(|(&var, pattern)| Test::Match(var, pattern));
            Candidate { row, tests: tests.collect(), scope: None }
        };
        let trial = |this: &mut Self| {
            let (rows, count) = (&matched.rows[..], matched.rows.len());
            let (reached, shared, lowered) = (vec![0; count], vec![None; count], FxHashSet::default());
            let saved = (this.scope.type_vars.clone(), this.scope.coercion_vars.clone(), this.scope.uses.clone());
            let has_casts = this.has_casts && rows.iter().any(|row| this.needs_casts(row));
            this.forget_types();
            let mut tree = Tree {
                rows,
                exit,
                is_trial: true,
                has_casts,
                nodes_left: NODES_FOR_EACH_ROW * count,
                reached,
                shared,
                lowered,
            };
            let outcome = this.decide(rows.iter().enumerate().map(candidate).collect(), &mut tree);
            (this.scope.type_vars, this.scope.coercion_vars) = (saved.0, saved.1);
            this.scope.uses[..saved.2.len()].copy_from_slice(&saved.2);
            this.forget_types();
            outcome.map(|_| tree)
        };
        let mut tree = match self.scope.trees.contains(&std::ptr::from_ref(matched)).then(|| trial(self)).flatten() {
            Some(tree) => tree,
            None => {
                let term = backtrack(self);
                let is_hopeless = |this: &Self| !this.is_jumped_to(exit.failure) || !this.may_be_exhaustive(matched);
                let Some(tree) = (!is_hopeless(self)).then(|| trial(self)).flatten() else { return term };
                self.scope.trees.insert(matched);
                start_over(self);
                tree
            }
        };
        let mut functions = Vec::new();
        for (index, row) in matched.rows.iter().enumerate().filter(|&(index, _)| tree.reached[index] > 1) {
            let (var, function) = self.share_row(row, exit);
            tree.shared[index] = Some(var);
            functions.push((var, function));
        }
        (tree.is_trial, tree.nodes_left, tree.lowered) = (false, usize::MAX, FxHashSet::default());
        let body = self.decide(matched.rows.iter().enumerate().map(candidate).collect(), &mut tree);
        let body = body.expect("the trial has made the same tree");
        functions.into_iter().rev().fold(body, |body, (var, function)| self.add(fc::TermNode::Let(var, function, body)))
    }

    /// A match on one value with flat patterns gains nothing from a tree.
    fn may_be_exhaustive(&self, matched: &Match) -> bool {
        let is_flat = |pattern: &Pat| match pattern {
            Pat::Con(pattern) => pattern.fields.iter().all(|field| field.1.tests_nothing()),
            pattern => matches!(pattern, Pat::Char(_) | Pat::Number(..)),
        };
        matched.scrutinees.len() > 1
            || !matched.rows.iter().all(|row| !row.may_fall_through() && row.patterns.iter().all(is_flat))
    }

    fn needs_casts(&mut self, row: &Row) -> bool {
        let bound = Bound::of(row);
        let kinds = bound.existentials.iter().map(|&skolem| self.types.kind_and_level(skolem).0);
        let types: Vec<_> =
            bound.vars.iter().map(|&var| self.ir.info(var).ty).chain(kinds).chain(bound.types).collect();
        self.within_any(bound.scopes.last().copied(), |this| types.into_iter().any(|ty| this.of_values(ty).has_cast))
    }

    /// The same pattern may be bound again on another path, to other variables.
    fn forget_types(&mut self) {
        self.scope.types.clear();
        self.scope.coercions.clear();
        self.scope.kinding.forget();
    }

    fn forget_binders(&mut self, existentials: &[Ty], coercions: &[ProofId]) {
        existentials.iter().for_each(|skolem| _ = self.scope.type_vars.remove(skolem));
        coercions.iter().for_each(|proof| _ = self.scope.coercion_vars.remove(proof));
        self.forget_types();
    }

    fn within_any<R>(&mut self, scope: Option<ScopeId>, inside: impl FnOnce(&mut Self) -> R) -> R {
        match scope {
            Some(scope) => self.within(scope, inside),
            None => inside(self),
        }
    }

    /// Takes off the patterns that test nothing, anywhere in the row.
    fn simplify(&mut self, candidate: &mut Candidate<'e>, has_casts: bool) {
        let mut index = candidate.tests.len();
        while index > 0 {
            let is_next = index == candidate.tests.len();
            let replacement: &[Test] = match candidate.tests[index - 1] {
                Test::Match(_, Pat::Wild) => &[],
                Test::Match(var, Pat::Bind(source, inner)) => {
                    self.scope.vars.insert(*source, var);
                    &[Test::Match(var, inner)]
                }
                Test::Match(var, Pat::Aliases(_, inner)) => &[Test::Match(var, inner)],
                Test::Match(var, Pat::Force(inner)) => &[Test::Match(var, inner), Test::Force(var)],
                Test::Match(var, Pat::Cast(proof, _, inner))
                    if (!has_casts || !candidate.learns_before(index - 1))
                        && self.false_part(*proof).is_none()
                        && self.within_any(candidate.scope, |this| this.cast_proof(*proof).is_none()) =>
                {
                    &[Test::Match(var, inner)]
                }
                Test::Match(var, pattern @ Pat::Number(_, _, general)) if self.literal_of(pattern).is_none() => {
                    &[Test::Match(var, general)]
                }
                Test::Enter(scope) if is_next && self.scopes[scope].unpackings.is_empty() => {
                    candidate.scope = Some(scope);
                    &[]
                }
                _ => {
                    index -= 1;
                    continue;
                }
            };
            candidate.tests.splice(index - 1..index, replacement.iter().copied());
            index = index - 1 + replacement.len();
        }
    }

    /// Gives nothing if some path finds no row.
    fn decide(&mut self, mut candidates: Vec<Candidate<'e>>, tree: &mut Tree<'e>) -> Option<fc::Term> {
        tree.nodes_left = tree.nodes_left.checked_sub(1)?;
        candidates.iter_mut().for_each(|candidate| self.simplify(candidate, tree.has_casts));
        candidates.retain(|candidate| !matches!(candidate.tests.last(), Some(Test::Fail)));
        let (first, result) = (candidates.first()?, tree.exit.result);
        let (scope, next) = (first.scope, first.tests.last().copied());
        deeper(|| match next {
            None | Some(Test::Fail) => self.leaf(candidates, tree),
            Some(Test::Force(var)) => {
                let is_done = |test: &Test| matches!(*test, Test::Force(forced) if forced == var);
                candidates.iter_mut().for_each(|candidate| candidate.tests.retain(|test| !is_done(test)));
                let body = self.decide(candidates, tree)?;
                Some(self.force(var, body, result))
            }
            Some(Test::Enter(scope)) => {
                (candidates[0].scope, _) = (Some(scope), candidates[0].tests.pop());
                let unpacked: Vec<_> = self.scopes[scope].unpackings.iter().map(|it| it.variable).collect();
                self.forget_binders(&[], &unpacked);
                let body = self.decide(candidates, tree)?;
                Some(self.within(scope, |this| this.unpack(scope, body, result)))
            }
            Some(Test::Match(var, Pat::Cast(proof, ty, _))) => {
                self.within_any(scope, |this| this.decide_cast(var, (*proof, *ty), candidates, tree))
            }
            Some(Test::Match(var, pattern @ (Pat::View(source, ..) | Pat::Let(source, _)))) => {
                tree.lowered.insert(pattern).then_some(())?;
                self.scope.vars.insert(*source, var);
                candidates[0].tests.pop();
                self.within_any(scope, |this| this.decide_after_term(pattern, candidates, tree))
            }
            Some(Test::Match(var, Pat::Con(_))) => self.decide_constructor(var, candidates, tree),
            Some(Test::Match(var, _)) => self.decide_literal(var, candidates, tree),
        })
    }

    fn decide_after_term(
        &mut self,
        pattern: &'e Pat,
        mut candidates: Vec<Candidate<'e>>,
        tree: &mut Tree<'e>,
    ) -> Option<fc::Term> {
        let exit = tree.exit;
        match pattern {
            Pat::View(_, view, ty, inner) => {
                let (var, value) = match tree.is_trial {
                    true => (self.invent_var("view", exit.result), None),
                    false => self.scrutinee(*view, *ty, std::iter::once(&**inner)),
                };
                candidates[0].tests.push(Test::Match(var, inner));
                let body = self.decide(candidates, tree)?;
                Some(self.bind_value(var, (value, *ty), body, exit))
            }
            Pat::Let(_, groups) if !tree.is_trial => {
                let rest = |this: &mut Self| this.decide(candidates, tree).expect("the trial has made the same tree");
                Some(self.let_in(groups, |_| exit.result, rest))
            }
            _ => self.decide(candidates, tree),
        }
    }

    /// The proof of the first row serves for all that cast the value to the same type.
    fn decide_cast(
        &mut self,
        var: fc::Var,
        (proof, ty): (Co, Ty),
        mut candidates: Vec<Candidate<'e>>,
        tree: &mut Tree<'e>,
    ) -> Option<fc::Term> {
        let canonical = |this: &mut Self, ty| {
            let ty = this.erased(ty);
            this.store.types.canonical(ty)
        };
        let (target, mut sharing) = (canonical(self, ty), Vec::new());
        for (position, candidate) in candidates.iter().enumerate() {
            if let Some((index, Pat::Cast(_, ty, inner))) = candidate.test_of(var)
                && canonical(self, *ty) == target
            {
                sharing.push((position, index, &**inner));
            }
        }
        let value = self.use_var(var);
        let value = self.cast(value, proof);
        let cast = self.var_for(ty, "value", sharing.iter().map(|shared| shared.2));
        sharing
            .into_iter()
            .for_each(|(position, index, inner)| candidates[position].tests[index] = Test::Match(cast, inner));
        let body = self.decide(candidates, tree)?;
        Some(self.bind_scrutinee(cast, Some(value), body))
    }

    fn decide_literal(
        &mut self,
        var: fc::Var,
        candidates: Vec<Candidate<'e>>,
        tree: &mut Tree<'e>,
    ) -> Option<fc::Term> {
        let tested = |candidate: &Candidate<'e>| {
            candidate.test_of(var).and_then(|(index, it)| Some((index, self.literal_of(it)?)))
        };
        let tests: Vec<_> = candidates.iter().map(tested).collect();
        let literals: indexmap::IndexSet<_> = tests.iter().flatten().map(|(_, literal)| literal).collect();
        let mut alternatives = Vec::new();
        for literal in literals.into_iter().map(Some).chain([None]) {
            let specialise = |(mut candidate, test): (Candidate<'e>, &Option<(usize, fc::Literal)>)| match test {
                Some((index, own)) if Some(own) == literal => {
                    candidate.tests.remove(*index);
                    candidate
                }
                Some((index, _)) => candidate.failing_at(*index),
                None => candidate,
            };
            let body = self.decide(candidates.iter().cloned().zip(&tests).map(specialise).collect(), tree)?;
            alternatives
                .push(fc::Alternative::new(literal.cloned().map_or(fc::Pattern::Default, fc::Pattern::Literal), body));
        }
        Some(self.case(var, alternatives, true, tree.exit))
    }

    fn decide_constructor(
        &mut self,
        var: fc::Var,
        candidates: Vec<Candidate<'e>>,
        tree: &mut Tree<'e>,
    ) -> Option<fc::Term> {
        let tested = |candidate: &Candidate<'e>| match candidate.test_of(var) {
            Some((index, Pat::Con(pattern))) => Some((index, &**pattern)),
            _ => None,
        };
        let tests: Vec<Option<(usize, &'e ConPat)>> = candidates.iter().map(tested).collect();
        let mut by_name: IndexMap<_, (&Candidate, usize, Vec<&'e ConPat>)> = IndexMap::new();
        for (candidate, &(index, pattern)) in
            candidates.iter().zip(&tests).filter_map(|(it, test)| Some((it, test.as_ref()?)))
        {
            pattern.matcher.is_none().then_some(())?;
            by_name.entry(pattern.name).or_insert((candidate, index, Vec::new())).2.push(pattern);
        }
        let is_complete = self.constructor_count(*by_name.first()?.0) == Some(by_name.len());
        let mut alternatives = Vec::new();
        for opening in by_name.values().map(Some).chain((!is_complete).then_some(None)) {
            let mut alternative = fc::Alternative::new(fc::Pattern::Default, fc::Term::default());
            if let Some((first, index, patterns)) = opening {
                // The kinds of its fields may rest on what it matches to the left.
                (!tree.has_casts || !first.learns_before(*index)).then_some(())?;
                self.forget_binders(&patterns[0].existentials, &patterns[0].coercions);
                let (existentials, coercions, fields) =
                    self.within_any(first.scope, |this| this.bind_constructor(patterns));
                alternative.pattern =
                    fc::Pattern::Constructor { name: self.name(patterns[0].name), existentials, coercions, fields };
                alternative.sources = patterns.iter().map(|pattern| self.place(pattern.span)).collect();
            }
            let specialise =
                |(candidate, test): (&Candidate<'e>, &Option<(usize, &'e ConPat)>)| match (*test, &alternative.pattern)
                {
                    (Some((index, own)), fc::Pattern::Constructor { fields, .. })
                        if opening.is_some_and(|it| it.2[0].name == own.name) =>
                    {
                        let (mut candidate, fields) = (candidate.clone(), &fields[own.dictionaries.len()..]);
                        let parts =
                            own.fields.iter().rev().map(|(position, field)| Test::Match(fields[*position], field));
                        candidate.tests.splice(index..=index, parts.chain(own.scope.map(Test::Enter)));
                        Some(candidate)
                    }
                    (Some((index, _)), _) => {
                        (index + 1 < candidate.tests.len()).then(|| candidate.clone().failing_at(index))
                    }
                    (None, _) => Some(candidate.clone()),
                };
            alternative.body = self.decide(candidates.iter().zip(&tests).filter_map(specialise).collect(), tree)?;
            alternatives.push(alternative);
        }
        Some(self.case(var, alternatives, true, tree.exit))
    }

    /// The patterns of the first candidate have matched.
    fn leaf(&mut self, mut candidates: Vec<Candidate<'e>>, tree: &mut Tree<'e>) -> Option<fc::Term> {
        let Candidate { row: index, scope, .. } = candidates.remove(0);
        let (row, bound) = (&tree.rows[index], Bound::of(&tree.rows[index]));
        if tree.is_trial {
            let is_refutation =
                matches!(self.ir.node(row.branches[0].1), TermNode::Absurd(..) | TermNode::EmptyCase(..));
            // A refutation is as short as a call, so it is copied.
            tree.reached[index] += u32::from(!is_refutation);
            // No type of a function can mention the coercion that it takes.
            (tree.reached[index] <= 1 || !tree.has_casts || !bound.has_types()).then_some(())?;
            return if row.may_fall_through() { self.decide(candidates, tree) } else { Some(self.string("")) };
        }
        let next = self.new_join();
        let term = match tree.shared[index] {
            Some(function) => self.call_row(function, &bound, row.may_fall_through().then_some(next)),
            None => self.within_any(scope, |this| this.row(row, bound.aliases, Exit { failure: next, ..tree.exit })),
        };
        if !self.is_jumped_to(next) {
            return Some(term);
        }
        let rest = self.decide(candidates, tree)?;
        Some(self.place_join(next, rest, term, tree.exit.result))
    }

    /// `\ @existentials coercions variables next -> right side`, where `next` is for when the guards fail.
    fn share_row(&mut self, row: &'e Row, exit: Exit) -> (fc::Var, fc::Term) {
        let bound = Bound::of(row);
        self.forget_binders(&bound.existentials, &bound.coercions);
        let existentials: Vec<_> = bound.existentials.iter().map(|&skolem| self.type_var(skolem)).collect();
        let coercions: Vec<_> = bound.coercions.iter().map(|&proof| self.coercion_var(proof)).collect();
        let mut vars: Vec<_> = bound.vars.iter().map(|&var| self.bind(var)).collect();
        let failure = self.new_join();
        let mut term = self
            .within_any(bound.scopes.last().copied(), |this| this.row(row, bound.aliases, Exit { failure, ..exit }));
        if row.may_fall_through() {
            vars.push(self.invent_var("next", exit.result));
            let next = self.use_var(vars[vars.len() - 1]);
            term = self.place_join(failure, next, term, exit.result);
        }
        term = bound
            .scopes
            .iter()
            .rev()
            .fold(term, |body, &scope| self.within(scope, |this| this.unpack(scope, body, exit.result)));
        let mut ty = exit.result;
        for &var in vars.iter().rev() {
            let parameter = self.body.vars[var].ty;
            (term, ty) = (self.add(fc::TermNode::Lambda(var, term)), self.store.types.fun(parameter, ty));
        }
        for &var in coercions.iter().rev() {
            let equality = self.body.coercion_vars[var].ty;
            (term, ty) = (self.add(fc::TermNode::CoercionLambda(var, term)), self.store.types.fun(equality, ty));
        }
        for &var in existentials.iter().rev() {
            let fc::Binder { name: hint, ty: kind, .. } = self.body.type_vars[var];
            let body = self.store.types.abstract_over(ty, &[var]);
            (term, ty) = (
                self.add(fc::TermNode::TypeLambda(var, term)),
                self.store.types.intern(fc::TypeNode::Forall { hint, kind, body }),
            );
        }
        (self.invent_var("clause", ty), term)
    }

    fn call_row(&mut self, function: fc::Var, bound: &Bound, next: Option<Join>) -> fc::Term {
        let mut term = self.use_var(function);
        for &skolem in &bound.existentials {
            let ty = self.erased(skolem);
            term = self.add(fc::TermNode::ApplyType(term, ty));
        }
        for &proof in &bound.coercions {
            let var = self.coercion_var(proof);
            let coercion = self.body.coercions.push(fc::CoercionNode::Var(var));
            term = self.add(fc::TermNode::ApplyCoercion(term, coercion));
        }
        let mut arguments: Vec<_> = bound.vars.iter().map(|var| self.use_var(self.scope.vars[var])).collect();
        arguments.extend(next.map(|next| self.jump(next)));
        arguments.into_iter().fold(term, |function, argument| self.add(fc::TermNode::Apply(function, argument)))
    }
}
