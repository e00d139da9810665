//! The order in which a module is checked. Each stage relies on those before it, so the first
//! stage that finds a fault is the last.

use rustc_hash::FxHashMap;

use super::family::Overlaps;
use super::scope::{Checker, Judgement, Scope, located};
use super::{Environment, Violation};
use crate::syntax::{Body, Module, Name, Span, Types};

/// The environment already holds the module's declarations.
pub(super) fn check(environment: &Environment, types: &mut Types, module: &Module) -> Result<(), Vec<Violation>> {
    let positions: FxHashMap<_, _> = module.types.iter().enumerate().map(|(index, ty)| (ty.name, index)).collect();
    let nothing = &Body::default();
    let mut stage = Stage { environment, types, scope: Scope::default(), violations: Vec::new() };

    for ty in &module.types {
        stage.check(ty.name, ty.span, nothing, |checker| {
            checker.promotions(ty)?;
            checker.header(ty, &positions)
        });
    }
    stage.finish()?;

    for ty in &module.types {
        stage.check(ty.name, ty.span, nothing, |checker| checker.definition(ty));
    }
    for axiom in &module.axioms {
        stage.check(axiom.name, axiom.span, nothing, |checker| checker.axiom_declaration(axiom));
    }
    for binding in &module.bindings {
        stage.check(binding.name, binding.span, nothing, |checker| checker.signature(binding));
    }
    stage.finish()?;

    let mut overlaps = Overlaps::default();
    for axiom in &module.axioms {
        stage.check(axiom.name, axiom.span, nothing, |checker| checker.compatibility(axiom, &mut overlaps));
    }
    for binding in &module.bindings {
        stage.check(binding.name, binding.span, &binding.body, |checker| checker.binding(binding));
    }
    stage.finish()
}

struct Stage<'a> {
    environment: &'a Environment,
    types: &'a mut Types,
    scope: Scope,
    violations: Vec<Violation>,
}

impl Stage<'_> {
    fn check(&mut self, owner: Name, span: Span, body: &Body, rule: impl FnOnce(&mut Checker) -> Judgement<()>) {
        self.scope.clear();
        if let Err(violation) = rule(&mut Checker::new(self.environment, self.types, body, &mut self.scope, owner)) {
            self.violations.push(*located(span)(violation));
        }
    }

    fn finish(&mut self) -> Result<(), Vec<Violation>> {
        if self.violations.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.violations)) }
    }
}
