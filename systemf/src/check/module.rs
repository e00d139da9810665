//! The order in which a module is checked. Each stage relies on those before it, so the first
//! stage that finds a fault is the last.

use rustc_hash::FxHashMap;

use super::family::Overlaps;
use super::scope::{Checker, Judgement, Scope, located};
use super::{Environment, Proof, Violation};
use crate::syntax::{Body, Coercion, Module, Name, Span, Store};

/// What is learned about a module besides that it is well typed.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// The declarations that have kind coercions. A binding comes with what its `kind` coercions prove.
    pub heterogeneous: FxHashMap<Name, FxHashMap<Coercion, Proof>>,
    /// Those that use the unsafe axiom themselves.
    pub unsafe_bindings: Vec<Name>,
    /// A binding, and a default method that one of its dictionaries takes.
    pub defaults_taken: Vec<(Name, Name)>,
}

/// The environment already holds the module's declarations.
pub(super) fn check(environment: &Environment, store: &mut Store, module: &Module) -> Result<Findings, Vec<Violation>> {
    let positions: FxHashMap<_, _> = module.types.iter().enumerate().map(|(index, ty)| (ty.name, index)).collect();
    let types: Vec<_> = module.types.iter().map(|ty| super::erase::without_constraint(&mut store.types, ty)).collect();
    let nothing = &Body::default();
    let mut stage =
        Stage { environment, store, scope: Scope::default(), violations: Vec::new(), findings: Findings::default() };

    for ty in &types {
        stage.check(ty.name, ty.span, nothing, |checker| {
            checker.promotions(ty)?;
            checker.header(ty, &positions)
        });
    }
    stage.finish()?;

    for ty in &types {
        stage.check(ty.name, ty.span, nothing, |checker| checker.definition(ty));
    }
    for axiom in &module.axioms {
        stage.check(axiom.name, axiom.span, nothing, |checker| checker.axiom_declaration(axiom));
    }
    for binding in &module.bindings {
        stage.check(binding.name, binding.span, nothing, |checker| checker.signature(binding));
    }
    stage.finish()?;

    if !stage.findings.heterogeneous.is_empty()
        && let Some((name, span)) = super::circularity::find(&stage.store.types, module)
    {
        stage.check(name, span, nothing, |checker| checker.circularity(name));
    }
    stage.finish()?;

    let mut overlaps = Overlaps::default();
    for axiom in &module.axioms {
        stage.check(axiom.name, axiom.span, nothing, |checker| checker.compatibility(axiom, &mut overlaps));
    }
    for binding in &module.bindings {
        stage.check(binding.name, binding.span, &binding.body, |checker| checker.binding(binding));
    }
    stage.finish()?;
    Ok(stage.findings)
}

struct Stage<'a> {
    environment: &'a Environment,
    store: &'a mut Store,
    scope: Scope,
    violations: Vec<Violation>,
    findings: Findings,
}

impl Stage<'_> {
    fn check(&mut self, owner: Name, span: Span, body: &Body, rule: impl FnOnce(&mut Checker) -> Judgement<()>) {
        self.scope.clear();
        if let Err(violation) =
            rule(&mut Checker::new(self.environment, self.store.into(), body, &mut self.scope, owner))
        {
            self.violations.push(*located(span)(violation));
        }
        let met = self.scope.take_met();
        if met.kind_coercion {
            self.findings.heterogeneous.entry(owner).or_default().extend(met.kinds);
        }
        self.findings.unsafe_bindings.extend(met.unsafe_axiom.then_some(owner));
        self.findings.defaults_taken.extend(met.defaults.into_iter().map(|default| (owner, default)));
    }

    fn finish(&mut self) -> Result<(), Vec<Violation>> {
        if self.violations.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.violations)) }
    }
}
