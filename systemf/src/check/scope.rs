//! The context Γ, and what has already been derived in it.
//!
//! Invariant: every type that a judgement returns or that Γ holds has no cast and mentions
//! no `let`-bound type variable. So two types are equal exactly when [`Types::same`] says so.
//!
//! # Remembering judgements
//!
//! Types and coercions are shared, so a judgement is remembered with the innermost binder that it
//! used. Scopes nest, so it holds for as long as that binder stays open.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::{Environment, Problem, Proof, Proofs, Rule, Violation};
use crate::syntax::{
    Binder, Body, Coercion, CoercionVar, Name, Names, Role, Span, Store, Symbol, Term, Type, TypeVar, Types, Var,
};

pub(super) type Judgement<T> = Result<T, Box<Violation>>;

/// A type with its casts erased and its `let`-bound variables replaced, and the kind of what was written.
#[derive(Clone, Copy)]
pub(super) struct Kinded {
    pub ty: Type,
    pub kind: Type,
}

/// A fact that holds while the binder with this stamp is open at this depth. Depth zero is always open.
#[derive(Clone, Copy)]
struct Scoped<T> {
    fact: T,
    depth: u32,
    stamp: u32,
}

/// The binder of a de Bruijn index.
pub(super) struct Bound {
    pub name: Symbol,
    pub kind: Type,
    /// Whether it has been seen in a kind, or as the argument for a `forall` in a kind.
    pub in_kind: bool,
    stamp: u32,
}

#[derive(Clone, Copy, Default)]
enum Progress {
    #[default]
    Unvisited,
    Started,
    Done(Scoped<Proof>),
    /// Inside an ascription, where less is asked.
    Ascribed(Scoped<Proof>),
}

/// What the declaration in hand has been seen to use.
#[derive(Default)]
pub(super) struct Met {
    pub kind_coercion: bool,
    pub unsafe_axiom: bool,
    /// What each `kind` coercion of the body proves.
    pub kinds: FxHashMap<Coercion, Proof>,
    pub defaults: Vec<Name>,
}

#[derive(Default)]
pub(super) struct Scope {
    vars: SecondaryMap<Var, Option<Type>>,
    type_vars: SecondaryMap<TypeVar, Option<Scoped<Kinded>>>,
    coercion_vars: SecondaryMap<CoercionVar, Option<Scoped<Proof>>>,
    pub bound: Vec<Bound>,
    /// The stamps of the type and coercion variables in scope, outermost first.
    open: Vec<u32>,
    last_stamp: u32,
    /// The depth of the innermost binder that the current judgement has used.
    used: u32,
    /// A type with loose indices is keyed by its innermost [`Bound`] too.
    kinds: FxHashMap<(Type, u32), Scoped<Kinded>>,
    proofs: SecondaryMap<Coercion, Progress>,
    /// The proofs in casts, keyed like `kinds` and by whether they were inside an ascription.
    cast_proofs: FxHashMap<(Type, u32, bool), Scoped<Proof>>,
    /// Whether the coercion in hand is inside an ascription.
    pub is_ascribed: bool,
    /// Whether kinds are taken on trust, as they must be in a body that has been checked and then erased.
    pub ignores_kinds: bool,
    pub met: Met,
    /// For each term, the last walk that reached it.
    visits: SecondaryMap<Term, u32>,
    walk: u32,
    /// How many term variables are bound, beside those that have been assumed for good.
    pub locals: u32,
    /// The types of the terms that were checked outside all binders, if a body is asked about many times.
    pub closed_terms: Option<SecondaryMap<Term, Option<Type>>>,
}

impl Scope {
    /// Empties Γ, for another body. What is known about closed types stays.
    pub fn clear(&mut self) {
        self.vars.clear();
        self.locals = 0;
        self.type_vars.clear();
        self.coercion_vars.clear();
        self.bound.clear();
        self.open.clear();
        self.proofs.clear();
        self.is_ascribed = false;
    }

    /// A remembered judgement would not show the next declaration what it uses, so such judgements go too.
    pub fn take_met(&mut self) -> Met {
        if self.met.kind_coercion {
            (self.kinds, self.cast_proofs) = Default::default();
        }
        std::mem::take(&mut self.met)
    }

    fn stamp(&mut self) -> u32 {
        self.last_stamp += 1;
        self.last_stamp
    }

    fn at<T>(&self, depth: u32, fact: T) -> Scoped<T> {
        Scoped { fact, depth, stamp: depth.checked_sub(1).map_or(0, |index| self.open[index as usize]) }
    }

    fn enter<T>(&mut self, fact: T) -> Option<Scoped<T>> {
        let stamp = self.stamp();
        self.open.push(stamp);
        Some(self.at(self.open.len() as u32, fact))
    }

    fn recall<T>(&mut self, Scoped { fact, depth, stamp }: Scoped<T>) -> Option<T> {
        let holds = depth == 0 || self.open.get(depth as usize - 1) == Some(&stamp);
        holds.then(|| {
            self.used = self.used.max(depth);
            fact
        })
    }

    pub fn var(&self, var: Var) -> Option<Type> {
        self.vars[var]
    }

    pub fn type_var(&mut self, var: TypeVar) -> Option<Kinded> {
        self.recall(self.type_vars[var]?)
    }

    pub fn coercion_var(&mut self, var: CoercionVar) -> Option<Proof> {
        self.recall(self.coercion_vars[var]?)
    }

    /// What each coercion proved where it was last met.
    pub fn proofs(&self) -> Proofs {
        let proof = |progress| {
            if let Progress::Done(known) | Progress::Ascribed(known) = progress { Some(known.fact) } else { None }
        };
        self.proofs.iter().map(|(coercion, &progress)| (coercion, proof(progress))).collect()
    }

    pub fn push_bound(&mut self, name: Symbol, kind: Type) {
        let stamp = self.stamp();
        self.bound.push(Bound { name, kind, in_kind: false, stamp });
    }

    pub fn unbind(&mut self, var: Var) {
        self.locals -= u32::from(self.vars[var].take().is_some());
    }

    /// Whether Γ has only what was assumed for good, so that a judgement made now will always hold.
    pub fn is_outermost(&self) -> bool {
        self.locals == 0 && self.open.is_empty()
    }

    /// Type and coercion variables are unbound innermost first.
    pub fn unbind_type(&mut self, var: TypeVar) {
        self.type_vars[var] = None;
        self.open.pop();
    }

    pub fn unbind_coercion(&mut self, var: CoercionVar) {
        self.coercion_vars[var] = None;
        self.open.pop();
    }
}

/// A built-in family may compute a literal that has no name yet, unless the body has been checked before.
pub(super) enum Naming<'a> {
    Growing(&'a mut Names),
    Fixed(&'a Names),
}

impl std::ops::Deref for Naming<'_> {
    type Target = Names;

    fn deref(&self) -> &Names {
        match self {
            Naming::Growing(names) => names,
            Naming::Fixed(names) => names,
        }
    }
}

/// The parts of a [`Store`].
pub(super) struct Interned<'a>(pub Naming<'a>, pub &'a mut Types);

impl<'a> From<&'a mut Store> for Interned<'a> {
    fn from(store: &'a mut Store) -> Self {
        Interned(Naming::Growing(&mut store.names), &mut store.types)
    }
}

pub(super) struct Checker<'a> {
    pub environment: &'a Environment,
    pub names: Naming<'a>,
    pub types: &'a mut Types,
    pub body: &'a Body,
    pub scope: &'a mut Scope,
    pub owner: Name,
}

impl<'a> Checker<'a> {
    pub fn new(
        environment: &'a Environment,
        Interned(names, types): Interned<'a>,
        body: &'a Body,
        scope: &'a mut Scope,
        owner: Name,
    ) -> Self {
        scope.vars.resize(body.vars.len());
        scope.type_vars.resize(body.type_vars.len());
        scope.coercion_vars.resize(body.coercion_vars.len());
        scope.proofs.resize(body.coercions.len());
        scope.visits.resize(body.terms.len());
        scope.walk = scope.stamp();
        Checker { environment, names, types, body, scope, owner }
    }

    #[cold]
    pub fn violation(&self, rule: Rule, problem: Problem) -> Box<Violation> {
        let bound = self.scope.bound.iter().map(|bound| bound.name).collect();
        Box::new(Violation { rule, problem, owner: self.owner, bound, span: Span::default(), coercion: None })
    }

    pub fn misnamed(&self, rule: Rule, name: Name, complaint: &'static str) -> Box<Violation> {
        self.violation(rule, Problem::Name { name, complaint })
    }

    pub fn misshapen(&self, rule: Rule, expected: &'static str, found: Type) -> Box<Violation> {
        self.violation(rule, Problem::Shape { expected, found })
    }

    pub fn require(&self, rule: Rule, holds: bool, problem: Problem) -> Judgement<()> {
        if holds { Ok(()) } else { Err(self.violation(rule, problem)) }
    }

    pub fn same(&self, rule: Rule, expected: Type, found: Type) -> Judgement<()> {
        let agree =
            self.types.same(expected, found) || self.scope.ignores_kinds && self.same_but_for_kinds(expected, found);
        self.require(rule, agree, Problem::Mismatch { expected, found })
    }

    pub fn same_kind(&self, rule: Rule, expected: Type, found: Type) -> Judgement<()> {
        if self.scope.ignores_kinds { Ok(()) } else { self.same(rule, expected, found) }
    }

    pub fn same_role(&self, rule: Rule, expected: Role, found: Role) -> Judgement<()> {
        self.require(rule, expected == found, Problem::Role { expected, found })
    }

    pub fn same_count(&self, rule: Rule, of: &'static str, expected: usize, found: usize) -> Judgement<()> {
        self.require(rule, expected == found, Problem::Count { of, expected, found })
    }

    /// Arena: every index is within its arena.
    pub fn entry<K: EntityRef, T>(&self, arena: &'a PrimaryMap<K, T>, index: K) -> Judgement<&'a T> {
        arena.get(index).ok_or_else(|| self.violation(Rule::Arena, Problem::Other("an index is out of range")))
    }

    /// Arena: terms form a tree.
    pub fn visit(&mut self, term: Term) -> Judgement<()> {
        self.entry(&self.body.terms, term)?;
        self.entry(&self.body.spans, term)?;
        let last = std::mem::replace(&mut self.scope.visits[term], self.scope.walk);
        self.require(Rule::Arena, last != self.scope.walk, Problem::Other("a term is used in two places"))
    }

    /// Arena: no variable is bound inside its own scope, so none is ever captured.
    fn unshadowed(&self, binder: &Binder, is_free: bool) -> Judgement<()> {
        let problem = Problem::Variable { name: binder.name, complaint: "is bound inside its own scope" };
        self.require(Rule::Arena, is_free, problem)
    }

    /// ```text
    /// Γ ⊢ τ : TYPE r
    /// ────────────── Binder
    /// ⊢ Γ, x : τ
    /// ```
    pub fn bind(&mut self, var: Var) -> Judgement<Type> {
        let binder = self.entry(&self.body.vars, var)?;
        self.unshadowed(binder, self.scope.var(var).is_none())?;
        let ty = self.of_values(Rule::Binder, binder.ty).map_err(located(binder.span))?.ty;
        self.scope.vars[var] = Some(ty);
        self.scope.locals += 1;
        Ok(ty)
    }

    /// Gives the kind. The variable stands for `definition`, or else for itself.
    ///
    /// ```text
    /// Γ ⊢ κ : Type
    /// ───────────── Binder
    /// ⊢ Γ, a : κ
    /// ```
    pub fn bind_type(&mut self, var: TypeVar, definition: Option<Type>) -> Judgement<Type> {
        let binder = self.entry(&self.body.type_vars, var)?;
        self.unshadowed(binder, self.scope.type_vars[var].is_none())?;
        let kind = self.of_kind(Rule::Binder, binder.ty, Type::TYPE).map_err(located(binder.span))?;
        let ty = definition.unwrap_or_else(|| self.types.var(var));
        self.scope.type_vars[var] = self.scope.enter(Kinded { ty, kind });
        Ok(kind)
    }

    /// ```text
    /// Γ ⊢ σ ~ρ τ
    /// ──────────────── Binder
    /// ⊢ Γ, c : σ ~ρ τ
    /// ```
    pub fn bind_coercion(&mut self, var: CoercionVar) -> Judgement<Type> {
        let binder = self.entry(&self.body.coercion_vars, var)?;
        self.unshadowed(binder, self.scope.coercion_vars[var].is_none())?;
        let proof = self.equality_type(Rule::Binder, binder.ty).map_err(located(binder.span))?;
        self.scope.coercion_vars[var] = self.scope.enter(proof);
        Ok(proof.ty(self.types))
    }

    /// A type variable that the body does not have. It lasts until [`Checker::with_fresh_variables`] ends.
    pub fn fresh_variable(&mut self, kind: Type) -> Type {
        let var = TypeVar::new(self.scope.type_vars.keys().len());
        let ty = self.types.var(var);
        self.scope.type_vars[var] = self.scope.enter(Kinded { ty, kind });
        ty
    }

    pub fn with_fresh_variables<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, open) = (self.scope.type_vars.keys().len(), self.scope.open.len());
        let result = work(self);
        self.scope.type_vars.resize(variables);
        self.scope.open.truncate(open);
        result
    }

    fn derive<T>(&mut self, judge: impl FnOnce(&mut Self) -> Judgement<T>) -> Judgement<Scoped<T>> {
        let outer = std::mem::take(&mut self.scope.used);
        let fact = crate::syntax::deeper(|| judge(self))?;
        let depth = self.scope.used.min(self.scope.open.len() as u32);
        self.scope.used = outer.max(depth);
        Ok(self.scope.at(depth, fact))
    }

    /// The stamp that tells apart the meanings of a type with loose indices.
    fn innermost_bound(&self, ty: Type) -> u32 {
        let context = if self.types.loose(ty) == 0 { None } else { self.scope.bound.last() };
        context.map_or(0, |bound| bound.stamp)
    }

    pub fn remember_cast_proof(
        &mut self,
        proof: Type,
        judge: impl FnOnce(&mut Self) -> Judgement<Proof>,
    ) -> Judgement<Proof> {
        let key = (proof, self.innermost_bound(proof), self.scope.is_ascribed);
        if let Some(proof) = self.scope.cast_proofs.get(&key).copied().and_then(|known| self.scope.recall(known)) {
            return Ok(proof);
        }
        let known = self.derive(judge)?;
        self.scope.cast_proofs.insert(key, known);
        Ok(known.fact)
    }

    pub fn remember_kind(&mut self, ty: Type, judge: impl FnOnce(&mut Self) -> Judgement<Kinded>) -> Judgement<Kinded> {
        let key = (ty, self.innermost_bound(ty));
        if let Some(kinded) = self.scope.kinds.get(&key).copied().and_then(|known| self.scope.recall(known)) {
            return Ok(kinded);
        }
        let known = self.derive(judge)?;
        self.scope.kinds.insert(key, known);
        Ok(known.fact)
    }

    /// Arena: no coercion contains itself.
    pub fn remember_proof(
        &mut self,
        coercion: Coercion,
        judge: impl FnOnce(&mut Self) -> Judgement<Proof>,
    ) -> Judgement<Proof> {
        match self.scope.proofs[coercion] {
            Progress::Started => return Err(self.violation(Rule::Arena, Problem::Other("a coercion contains itself"))),
            Progress::Ascribed(_) if !self.scope.is_ascribed => {}
            Progress::Done(known) | Progress::Ascribed(known) => {
                if let Some(proof) = self.scope.recall(known) {
                    return Ok(proof);
                }
            }
            Progress::Unvisited => {}
        }
        self.scope.proofs[coercion] = Progress::Started;
        let known = self.derive(judge)?;
        self.scope.proofs[coercion] =
            if self.scope.is_ascribed { Progress::Ascribed(known) } else { Progress::Done(known) };
        Ok(known.fact)
    }
}

/// Gives a violation this place, unless it has a nearer one.
pub(super) fn located(span: Span) -> impl Fn(Box<Violation>) -> Box<Violation> {
    move |mut violation| {
        if violation.span.is_empty() {
            violation.span = span;
        }
        violation
    }
}
