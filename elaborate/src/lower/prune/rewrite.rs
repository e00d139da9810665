//! Copying a term so that, on each way to a failure, every value is tested once.
//!
//! Variables of terms are renamed. Those of types and coercions are not, so no type changes.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::syntax::{
    Alternative, CoercionNode, CoercionVar, Name, Pattern, Span, Term, TermNode, Type, TypeNode, TypeVar, Var, deeper,
};
use skolem_systemf::walk::{subterms, subterms_mut};

use super::Pruner;
use super::survey::{Survey, Value};

/// The copy may have this many times the terms of the original, and [`SLACK`] more.
const MOST_GROWTH: usize = 4;
const SLACK: usize = 256;

/// What is in scope at a place of the copy.
enum Entry {
    /// [`Pattern::Default`] means none of those that the later tests ask for.
    Known(Value, Pattern),
    Type(TypeVar),
    Coercion(CoercionVar),
}

struct Rewriter<'r, 'p> {
    pruner: &'r mut Pruner<'p>,
    survey: &'r Survey,
    root: Term,
    fuel: usize,
    /// How large the arena may become.
    most_terms: usize,
    renamed: FxHashMap<Var, Var>,
    scope: Vec<Entry>,
}

fn is_same_test(left: &Pattern, right: &Pattern) -> bool {
    match (left, right) {
        (Pattern::Constructor { name, .. }, Pattern::Constructor { name: other, .. }) => name == other,
        (Pattern::Literal(literal), Pattern::Literal(other)) => literal == other,
        _ => false,
    }
}

fn is_default(alternative: &Alternative) -> bool {
    matches!(alternative.pattern, Pattern::Default)
}

impl Pruner<'_> {
    /// The copy without the survey's failure, and the other failures in it.
    pub(super) fn rewrite(&mut self, root: Term, survey: &Survey, fuel: &mut usize) -> Option<(Term, Vec<Term>)> {
        let most_terms = self.body.terms.len() + MOST_GROWTH * survey.size + SLACK;
        let (renamed, scope) = Default::default();
        let mut rewriter = Rewriter { pruner: self, survey, root, fuel: *fuel, most_terms, renamed, scope };
        let copy = rewriter.term(root);
        *fuel = rewriter.fuel;
        let mut failures = Vec::new();
        Some((self.tidy(copy?, &mut FxHashSet::default(), &mut failures), failures))
    }

    /// Drops the invented `let`s that only a test had used.
    fn tidy(&mut self, term: Term, used: &mut FxHashSet<Var>, failures: &mut Vec<Term>) -> Term {
        let mut node = self.body.terms[term].clone();
        match &mut node {
            TermNode::Var(var) => _ = used.insert(*var),
            TermNode::Let(var, value, body) => {
                *body = deeper(|| self.tidy(*body, used, failures));
                if !used.contains(var) && self.body.vars[*var].span.is_empty() {
                    return *body;
                }
                *value = deeper(|| self.tidy(*value, used, failures));
            }
            node => subterms_mut(node, |part| *part = deeper(|| self.tidy(*part, used, failures))),
        }
        failures.extend(self.failures.get(&term));
        self.body.terms[term] = node;
        term
    }
}

impl Rewriter<'_, '_> {
    fn add(&mut self, node: TermNode, span: Span) -> Term {
        self.pruner.body.add_term(node, span)
    }

    fn fresh(&mut self, var: Var) -> Var {
        let binder = self.pruner.body.vars[var];
        self.pruner.body.vars.push(binder)
    }

    fn bind(&mut self, var: &mut Var) {
        let copy = self.fresh(*var);
        if self.pruner.joins.contains(var) {
            self.pruner.joins.insert(copy);
        }
        self.renamed.insert(std::mem::replace(var, copy), copy);
    }

    fn has_type(&self, var: TypeVar) -> bool {
        self.scope.iter().any(|entry| matches!(*entry, Entry::Type(bound) if bound == var))
    }

    /// No variable may be bound inside its own scope.
    fn bind_type(&mut self, var: TypeVar) -> Option<()> {
        (!self.has_type(var)).then(|| self.scope.push(Entry::Type(var)))
    }

    fn bind_coercion(&mut self, var: CoercionVar) -> Option<()> {
        let is_bound = self.scope.iter().any(|entry| matches!(*entry, Entry::Coercion(bound) if bound == var));
        (!is_bound).then(|| self.scope.push(Entry::Coercion(var)))
    }

    fn known(&self, value: Value) -> Option<Pattern> {
        let tested = self.scope.iter().rev().find_map(|entry| match entry {
            Entry::Known(known, pattern) if *known == value => Some(pattern.clone()),
            _ => None,
        });
        tested.or_else(|| self.survey.literal(value).cloned().map(Pattern::Literal))
    }

    /// Gives nothing if the failure is reached, or a limit is.
    fn term(&mut self, term: Term) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1)?;
        (term != self.survey.failure && self.pruner.body.terms.len() < self.most_terms).then_some(())?;
        let depth = self.scope.len();
        let copy = deeper(|| self.dispatch(term));
        self.scope.truncate(depth);
        copy
    }

    fn dispatch(&mut self, term: Term) -> Option<Term> {
        let (mut node, span) = (self.pruner.body.terms[term].clone(), self.pruner.body.spans[term]);
        let mut lets = Vec::new();
        match &mut node {
            TermNode::Var(var) if let Some(&target) = self.survey.joins.get(var) => return self.term(target),
            TermNode::Let(var, _, body) if self.survey.joins.contains_key(var) => return self.term(*body),
            TermNode::Var(var) => *var = self.renamed.get(var).copied().unwrap_or(*var),
            TermNode::Let(var, value, body) => {
                *value = self.open_construction(*value, &mut lets)?;
                self.bind(var);
                *body = self.term(*body)?;
            }
            TermNode::Case { scrutinee, alternatives, .. } => {
                let value = self.survey.tests.get(&term).copied();
                if value.and_then(|value| self.known(value)).is_none() {
                    *scrutinee = match value {
                        Some(_) => self.open_construction(*scrutinee, &mut lets)?,
                        None => self.term(*scrutinee)?,
                    };
                }
                if let Some(known) = value.and_then(|value| self.known(value)) {
                    let taken = self.take(alternatives, &known)?;
                    return Some(self.within_lets(lets, taken, span));
                }
                *alternatives = self.alternatives(alternatives, value)?.into();
            }
            node => self.copy_parts(node)?,
        }
        let copy = self.add(node, span);
        if self.pruner.failures.contains(&term) {
            self.pruner.failures.insert(copy);
        }
        Some(self.within_lets(lets, copy, span))
    }

    fn copy_parts(&mut self, node: &mut TermNode) -> Option<()> {
        match node {
            TermNode::Lambda(var, _) => self.bind(var),
            TermNode::LetRec(group, _) => group.iter_mut().for_each(|(var, _)| self.bind(var)),
            TermNode::TypeLambda(var, _) | TermNode::LetType(var, ..) => self.bind_type(*var)?,
            TermNode::CoercionLambda(var, _) => self.bind_coercion(*var)?,
            _ => {}
        }
        let mut parts = Vec::new();
        subterms(node, |part| parts.push(part));
        let mut copies = parts.into_iter().map(|part| self.term(part)).collect::<Option<Vec<_>>>()?.into_iter();
        subterms_mut(node, |part| *part = copies.next().unwrap_or(*part));
        Some(())
    }

    fn within_lets(&mut self, lets: Vec<(Var, Term)>, body: Term, span: Span) -> Term {
        lets.into_iter().rev().fold(body, |body, (var, value)| self.add(TermNode::Let(var, value, body), span))
    }

    /// The alternatives of the tests of a value that come after `start`, and whether one test has no default.
    fn later_alternatives(&mut self, start: Term, value: Value) -> (Vec<Alternative>, bool) {
        let (mut found, mut is_complete) = (Vec::<Alternative>::new(), false);
        for test in self.survey.tests_after(self.pruner.body, start, value, &mut self.fuel) {
            let TermNode::Case { alternatives, .. } = &self.pruner.body.terms[test] else { continue };
            is_complete |= !alternatives.iter().any(is_default);
            for alternative in alternatives.iter().filter(|it| !is_default(it)) {
                self.fuel = self.fuel.saturating_sub(1 + found.len() / 16);
                if !found.iter().any(|it| is_same_test(&it.pattern, &alternative.pattern)) {
                    found.push(alternative.clone());
                }
            }
        }
        (found, is_complete)
    }

    /// The first test of a `value` also asks what the later ones would.
    fn alternatives(&mut self, own: &[Alternative], value: Option<Value>) -> Option<Vec<Alternative>> {
        let mut wanted = own.to_vec();
        if let Some(value) = value
            && let Some(default) = wanted.pop_if(|it| is_default(it))
        {
            let (mut later, is_complete) = self.later_alternatives(default.body, value);
            later.retain(|it| !own.iter().any(|own| is_same_test(&own.pattern, &it.pattern)));
            wanted.extend(later.into_iter().map(|it| Alternative { body: default.body, ..it }));
            let siblings = wanted.iter().find_map(|it| match it.pattern {
                Pattern::Constructor { name, .. } => self.pruner.constructors.get(&name).map(|it| it.siblings),
                _ => None,
            });
            wanted.extend((!is_complete && siblings != Some(wanted.len())).then_some(default));
        }
        for (position, alternative) in wanted.iter_mut().enumerate() {
            let depth = self.scope.len();
            let is_borrowed = own.get(position).is_none_or(is_default);
            if let Pattern::Constructor { existentials, coercions, fields, .. } = &mut alternative.pattern {
                existentials.iter().try_for_each(|&var| self.bind_type(var))?;
                coercions.iter().try_for_each(|&var| self.bind_coercion(var))?;
                let body = &*self.pruner.body;
                let binders = (existentials.iter().map(|&var| body.type_vars[var]))
                    .chain(coercions.iter().map(|&var| body.coercion_vars[var]))
                    .chain(fields.iter().map(|&var| body.vars[var]));
                binders.filter(|_| is_borrowed).all(|binder| self.is_in_scope(binder.ty)).then_some(())?;
                fields.iter_mut().for_each(|var| self.bind(var));
            }
            self.scope.extend(value.map(|value| Entry::Known(value, alternative.pattern.clone())));
            let aliases = value.map_or(Vec::new(), |value| self.later_existentials(alternative, value));
            let body = self.term(alternative.body)?;
            alternative.body = self.within_aliases(aliases, body);
            self.scope.truncate(depth);
        }
        Some(wanted)
    }

    /// Binds the existentials of later tests at once, since the fields' own tests may be borrowed before those are reached.
    fn later_existentials(&mut self, first: &Alternative, value: Value) -> Vec<(TypeVar, TypeVar)> {
        let Pattern::Constructor { existentials: known, .. } = &first.pattern else { return Vec::new() };
        if known.is_empty() {
            return Vec::new();
        }
        let mut aliases = Vec::new();
        for test in self.survey.tests_after(self.pruner.body, first.body, value, &mut self.fuel) {
            let TermNode::Case { alternatives, .. } = &self.pruner.body.terms[test] else { continue };
            for later in alternatives.iter().filter(|it| is_same_test(&it.pattern, &first.pattern)) {
                if let Pattern::Constructor { existentials, .. } = &later.pattern {
                    aliases.extend(existentials.iter().copied().zip(known.iter().copied()));
                }
            }
        }
        aliases.retain(|&(own, _)| self.bind_type(own).is_some());
        aliases
    }

    fn within_aliases(&mut self, aliases: Vec<(TypeVar, TypeVar)>, body: Term) -> Term {
        aliases.into_iter().rev().fold(body, |body, (own, known)| {
            let ty = self.pruner.types.var(known);
            self.add(TermNode::LetType(own, ty, body), Span::default())
        })
    }

    fn is_in_scope(&self, ty: Type) -> bool {
        let types = &*self.pruner.types;
        let is_outside = |node, _| matches!(node, TypeNode::Var(var) if self.survey.bound_types.contains(&var) && !self.has_type(var));
        !types.has_coercion_variable(ty) && !types.any(ty, |ty, _| types.has_variables(ty), is_outside)
    }

    /// The right side that a `known` value leads to.
    fn take(&mut self, alternatives: &[Alternative], known: &Pattern) -> Option<Term> {
        let taken = alternatives.iter().find(|it| is_same_test(&it.pattern, known) || is_default(it))?;
        let (
            Pattern::Constructor { coercions, fields, .. },
            Pattern::Constructor { coercions: proofs, fields: values, .. },
        ) = (&taken.pattern, known)
        else {
            return self.term(taken.body);
        };
        for (&field, &value) in fields.iter().zip(values) {
            let vars = &mut self.pruner.body.vars;
            if vars[value].span.is_empty() && self.renamed.values().any(|&copy| copy == value) {
                (vars[value].name, vars[value].span) = (vars[field].name, vars[field].span);
            }
            self.renamed.insert(field, value);
        }

        let proofs: Vec<_> = coercions.iter().zip(proofs).filter(|(own, known)| own != known).collect();

        proofs.iter().try_for_each(|&(&own, _)| self.bind_coercion(own))?;
        let (mut body, span) = (self.term(taken.body)?, Span::default());
        for (&own, &known) in proofs.into_iter().rev() {
            let function = self.add(TermNode::CoercionLambda(own, body), span);
            let argument = self.pruner.body.coercions.push(CoercionNode::Var(known));
            body = self.add(TermNode::ApplyCoercion(function, argument), span);
        }
        Some(body)
    }

    /// A call of a constructor, as its name, the part before its fields, and those.
    fn construction(&self, mut term: Term) -> Option<(Name, Term, Vec<Term>)> {
        let (terms, mut fields) = (&self.pruner.body.terms, Vec::new());
        while let TermNode::Apply(function, field) = terms[term] {
            fields.insert(0, field);
            term = function;
        }
        let mut head = term;
        while let TermNode::ApplyType(function, _) = terms[head] {
            head = function;
        }
        if let TermNode::Constructor(name) = terms[head] { Some((name, term, fields)) } else { None }
    }

    /// Copies a term. If it makes a value that is tested, its fields get names in `lets`, and the value becomes known.
    fn open_construction(&mut self, term: Term, lets: &mut Vec<(Var, Term)>) -> Option<Term> {
        let value = self.survey.values[&term];
        let Some((name, head, arguments)) = self.construction(term) else { return self.term(term) };
        let mut patterns = self.later_alternatives(self.root, value).0.into_iter().map(|it| it.pattern);
        let pattern = patterns.find(|it| matches!(*it, Pattern::Constructor { name: own, .. } if own == name));
        let Some(Pattern::Constructor { existentials, coercions, mut fields, .. }) = pattern else {
            return self.term(term);
        };
        if !existentials.is_empty()
            || self.pruner.constructors.get(&name).is_some_and(|it| it.is_strict)
            || !fields.iter().all(|&var| self.is_in_scope(self.pruner.body.vars[var].ty))
        {
            return self.term(term);
        }
        let (mut copy, span) = (self.term(head)?, self.pruner.body.spans[term]);
        for (field, argument) in fields.iter_mut().zip(arguments) {
            let definition = deeper(|| self.open_construction(argument, lets))?;
            *field = self.fresh(*field);
            lets.push((*field, definition));
            let argument = self.add(TermNode::Var(*field), Span::default());
            copy = self.add(TermNode::Apply(copy, argument), span);
        }
        self.scope.push(Entry::Known(value, Pattern::Constructor { name, existentials, coercions, fields }));
        Some(copy)
    }
}
