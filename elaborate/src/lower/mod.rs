//! From the result of inference to Core: unknowns and holes are replaced, and matches become flat.

mod coercion;
mod decision;
mod declaration;
mod deferred;
mod evidence;
mod join;
mod kinds;
mod matching;
mod prune;
mod right_sides;
mod term;
mod types;

use std::ops::{Deref, DerefMut};

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use crate::constraint::Scopes;
use crate::context::{Context, Prover};
use crate::env::Features;
use crate::facts::Facts;
use crate::ir::{Ir, Match, ProofId, Term, Var};
use crate::outcome::Outcome;
use crate::ty::Ty;

/// What is known of the binding being lowered.
#[derive(Default)]
struct Scope {
    vars: FxHashMap<Var, fc::Var>,
    /// How often each Core variable has been used.
    uses: Vec<u32>,
    type_vars: FxHashMap<Ty, fc::TypeVar>,
    /// The variables bound by patterns that a type `let` is now open for.
    aliases: FxHashSet<Ty>,
    types: FxHashMap<Ty, fc::Type>,
    coercion_vars: FxHashMap<ProofId, fc::CoercionVar>,
    coercions: FxHashMap<ProofId, coercion::Lowered>,
    /// For each join point, the terms that jump to it.
    joins: Vec<Vec<fc::Term>>,
    /// While a dictionary is lowered, the variables of its shared parts.
    shared_evidence: Option<FxHashMap<Term, fc::Var>>,
    kinding: kinds::Kinding,
    /// The matches that have been found to need a decision tree, by address.
    trees: FxHashSet<*const Match>,
    /// The variables that stand for join points.
    join_vars: Vec<fc::Var>,
    /// The constructors that are matched.
    tested: Vec<Name>,
    /// The places where total matches name the function that fails.
    needless_failures: Vec<fc::Term>,
}

struct Lowerer<'e, 'a> {
    context: &'e mut (dyn Prover<'a> + 'a),
    /// The terms and variables. Proofs stay in the context, as asking about a kind may add some.
    ir: &'e Ir,
    scopes: &'e Scopes,
    facts: &'e Facts<'a>,
    locate: &'e dyn Fn(Span) -> String,
    file: skolem_frontend::span::FileId,
    match_failure: fc::Name,
    deferred: deferred::Deferred,
    has_casts: bool,
    has_unlifted: bool,
    is_library: bool,
    ground: FxHashMap<Ty, fc::Type>,
    sides: FxHashMap<ProofId, [Ty; 2]>,
    scope: Scope,
    body: fc::Body,
    /// The place that new terms get.
    span: fc::Span,
}

impl<'a> Deref for Lowerer<'_, 'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        self.context
    }
}

impl<'a> DerefMut for Lowerer<'_, 'a> {
    fn deref_mut(&mut self) -> &mut Context<'a> {
        self.context
    }
}

/// The module must have no error but those that are deferred, each of which has one of the `messages`.
pub fn lower(outcome: &mut Outcome, messages: FxHashMap<Span, String>) -> fc::Module {
    let Outcome { context, scopes, facts, output, input } = outcome;
    let module = context.names.symbols.text(facts.module.name);
    let ir = &context.ir.take_terms();
    let mut lowerer = Lowerer {
        match_failure: context.store.names.name(fc::Namespace::Value, KERNEL_MODULE, "patternMatchFail"),
        deferred: deferred::Deferred::new(messages),
        has_casts: context.uses(Features::KIND_EQUALITIES),
        has_unlifted: context.uses(Features::REPRESENTATIONS),
        is_library: input.is_library,
        context: &mut **context,
        ir,
        scopes,
        facts,
        locate: input.locate,
        file: facts.module.span.file,
        ground: FxHashMap::default(),
        sides: FxHashMap::default(),
        scope: Scope::default(),
        body: fc::Body::default(),
        span: fc::Span::default(),
    };
    // Core has the built-in types already.
    let declared = output.types.iter().filter(|_| module != BUILTIN_MODULE);
    let types = declared.filter_map(|&(name, span)| lowerer.type_declaration(name, span)).collect();
    let axioms = output.equations.chunk_by(|a, b| a.axiom == b.axiom).map(|branches| lowerer.axiom(branches)).collect();
    let binding = |&(var, term): &(Var, Term)| lowerer.binding(var, term, &output.instances);
    let mut bindings: Vec<_> = output.bindings.iter().filter_map(binding).collect();
    bindings.sort_by_key(|binding| binding.span.start);
    fc::Module { name: context.symbol(module), joins_next: false, types, axioms, bindings }
}

impl Lowerer<'_, '_> {
    fn name(&mut self, name: Name) -> fc::Name {
        self.core_name(name)
    }

    fn place(&self, span: Span) -> fc::Span {
        if span.file == self.file { fc::Span { start: span.start, end: span.end } } else { fc::Span::default() }
    }

    fn binding(&mut self, var: Var, term: Term, instances: &FxHashSet<fc::Name>) -> Option<fc::Binding> {
        let info = self.ir.info(var);
        let (name, span) = (info.global?, self.place(info.span));
        (self.scope, self.body, self.span) = (Scope::default(), fc::Body::default(), span);
        let ty = self.ty(info.ty);
        self.body.root = self.term(term);
        if !self.scope.needless_failures.is_empty() {
            self.prune();
        }
        let body = std::mem::take(&mut self.body);
        Some(fc::Binding { name, span, ty, is_instance: instances.contains(&name), body })
    }

    fn prune(&mut self) {
        let Scope { join_vars, tested, needless_failures, .. } = std::mem::take(&mut self.scope);
        let describe = |name| {
            let (siblings, is_strict) =
                (self.constructor_count(name)?, self.env.constructors.get(&name)?.strict.contains(&true));
            Some((self.name(name), prune::Tested { siblings, is_strict }))
        };
        let constructors = tested.into_iter().filter_map(describe).collect();
        let (joins, failures) = (join_vars.into_iter().collect(), needless_failures.into_iter().collect());
        prune::Pruner { body: &mut self.body, types: &mut self.context.store.types, constructors, joins, failures }
            .prune();
    }

    fn add(&mut self, node: fc::TermNode) -> fc::Term {
        self.body.add_term(node, self.span)
    }

    fn new_var(&mut self, binder: fc::Binder) -> fc::Var {
        self.scope.uses.push(0);
        self.body.vars.push(binder)
    }

    /// A variable that the source does not name.
    fn invent_var(&mut self, name: &str, ty: fc::Type) -> fc::Var {
        let name = self.store.names.symbol(name);
        self.new_var(fc::Binder { name, ty, span: fc::Span::default() })
    }

    fn bind(&mut self, var: Var) -> fc::Var {
        let info = self.ir.info(var);
        let binder = fc::Binder { name: info.name, ty: self.ty(info.ty), span: self.place(info.span) };
        let bound = self.new_var(binder);
        self.scope.vars.insert(var, bound);
        bound
    }

    fn use_var(&mut self, var: fc::Var) -> fc::Term {
        self.scope.uses[var.0 as usize] += 1;
        self.add(fc::TermNode::Var(var))
    }
}
