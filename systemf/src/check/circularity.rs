//! Equations may not vouch for their own kinds.
//!
//! Take `F :: Bool` with the axiom `A : F = Int ▷ sym (kind (A :: F ~ Int))`. Its two sides have one kind only if
//! `A` is assumed, and then `kind` makes it a proof of `Bool ~ Type`.

use rustc_hash::FxHashMap;

use super::Rule;
use super::scope::{Checker, Judgement};
use crate::syntax::{Definition, Module, Name, Parameter, Span, Type, Types};

impl Checker<'_> {
    /// Circularity: the casts in an axiom or newtype do not use its own equation, directly or through those in others.
    pub fn circularity(&self, name: Name) -> Judgement<()> {
        Err(self.misnamed(Rule::Circularity, name, "is well kinded only by a cast that rests on its own equation"))
    }
}

/// An axiom or newtype that lies on a cycle. Those of earlier modules cannot.
pub(super) fn find(types: &Types, module: &Module) -> Option<(Name, Span)> {
    let kinds = |parameters: &[Parameter]| parameters.iter().map(|parameter| parameter.kind).collect::<Vec<_>>();
    let newtypes = module.types.iter().filter_map(|declaration| {
        let Definition::Newtype { representation, .. } = declaration.definition else { return None };
        let written = [kinds(&declaration.parameters), vec![declaration.kind, representation]].concat();
        Some((declaration.name, declaration.span, written))
    });
    let axioms = module.axioms.iter().map(|axiom| {
        let branches = axiom.branches.iter();
        let written = branches.flat_map(|it| [kinds(&it.parameters), it.arguments.clone(), vec![it.result]].concat());
        (axiom.name, axiom.span, written.collect())
    });
    let equations: Vec<(Name, Span, Vec<Type>)> = newtypes.chain(axioms).collect();
    let positions: FxHashMap<_, _> = equations.iter().enumerate().map(|(position, it)| (it.0, position)).collect();

    let mut marks = vec![Mark::New; equations.len()];
    let mut pending: Vec<_> = (0..equations.len()).rev().map(|position| (position, Mark::Open)).collect();
    while let Some((position, mark)) = pending.pop() {
        let (name, span, written) = &equations[position];
        match (marks[position], mark) {
            (Mark::Open, Mark::Open) => return Some((*name, *span)),
            (Mark::New, _) => {
                marks[position] = Mark::Open;
                pending.push((position, Mark::Closed));
                let mut follow = |used| pending.extend(positions.get(&used).map(|&next| (next, Mark::Open)));
                written.iter().for_each(|&ty| types.each_equation_used(ty, &mut follow));
            }
            _ => marks[position] = Mark::Closed,
        }
    }
    None
}

/// How far a depth-first search has got with an equation.
#[derive(Clone, Copy)]
enum Mark {
    New,
    Open,
    Closed,
}
