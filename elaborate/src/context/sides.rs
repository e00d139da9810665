//! The two types that a proof equates. Only a module with kind equalities needs to ask.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Context;
use crate::env::Equation;
use crate::ir::{Co, Proof, ProofId, Selector};
use crate::ty::{Level, Provenance, Ty};

impl Context<'_> {
    /// `known` holds the answers so far, as proofs are shared.
    pub fn sides(&mut self, co: Co, known: &mut FxHashMap<ProofId, [Ty; 2]>) -> [Ty; 2] {
        let id = match co {
            Co::Refl(ty) => return [ty, ty],
            Co::Proof(id) => id,
        };
        if let Some(&sides) = known.get(&id) {
            return sides;
        }
        let sides = deeper(|| self.sides_of_proof(self.ir.proofs[id].clone(), known)).unwrap_or([Ty::ERROR; 2]);
        known.insert(id, sides);
        sides
    }

    fn sides_of_proof(&mut self, proof: Proof, known: &mut FxHashMap<ProofId, [Ty; 2]>) -> Option<[Ty; 2]> {
        let mut of = |co| self.sides(co, known);
        Some(match proof {
            Proof::Hole => return None,
            Proof::Solved(co) => of(co),
            Proof::Variable(_, left, right)
            | Proof::Phantom(left, right)
            | Proof::Builtin(left, right)
            | Proof::Deferred(_, left, right)
            | Proof::Unsafe(left, right) => [left, right],
            Proof::Sym(co) => {
                let [left, right] = of(co);
                [right, left]
            }
            Proof::Trans(first, second) => [of(first)[0], of(second)[1]],
            Proof::Con(_, name, arguments) => {
                let parts: Vec<_> = arguments.into_iter().map(of).collect();
                [0, 1].map(|side| self.applied(name, &parts.iter().map(|part| part[side]).collect::<Vec<_>>()))
            }
            Proof::App(function, argument) => {
                let (function, argument) = (of(function), of(argument));
                [0, 1].map(|side| self.types.app(function[side], argument[side]))
            }
            Proof::Fun(argument, result) => {
                let (argument, result) = (of(argument), of(result));
                [0, 1].map(|side| self.types.fun(argument[side], result[side]))
            }
            Proof::Forall(skolem, body) => of(body).map(|body| self.types.forall(&[skolem], body)),
            Proof::Part(selector, whole, _, left) => {
                let [_, right] = of(whole);
                [
                    left,
                    match selector {
                        Selector::Nth(index) => *self.types.split_con(right)?.1.get(index as usize)?,
                        Selector::Left => self.split_app(right)?.0,
                        Selector::Domain | Selector::Right => self.split_app(right)?.1,
                    },
                ]
            }
            Proof::Kind(co) => of(co).map(|ty| self.kind_of(ty)),
            Proof::Newtype(name, arguments) => {
                [self.types.apply_con(name, &arguments), self.newtype_representation(name, &arguments)?]
            }
            Proof::Axiom(_, axiom, branch, values) => {
                let equation = self.equation(axiom, branch)?;
                let arguments = self.types.instantiate_all(&equation.arguments, &values);
                [self.applied(equation.family, &arguments), self.types.instantiate(equation.result, &values)]
            }
        })
    }

    pub fn equation(&self, axiom: fc::Name, branch: u32) -> Option<Arc<Equation>> {
        let mut equations = self.env.equations.values().flat_map(|equations| equations.iter());
        equations.find(|it| it.axiom == axiom && it.branch == branch).cloned()
    }

    fn applied(&mut self, name: Name, arguments: &[Ty]) -> Ty {
        match self.env.types.get(&name).is_some_and(|declared| declared.is_type_family()) {
            true => self.types.family(name, arguments),
            false => self.types.apply_con(name, arguments),
        }
    }

    /// The type that a newtype wraps. Arguments may be missing as far as that type eta-reduces.
    pub fn newtype_representation(&mut self, name: Name, arguments: &[Ty]) -> Option<Ty> {
        let declared = self.env.types.get(&name)?.clone();
        let field = *self.env.constructors.get(declared.constructors().first()?)?.fields.first()?;
        let (mut all, missing) = (arguments.to_vec(), declared.parameters.get(arguments.len()..)?);
        self.types.open_more(&mut all, missing, Level::MAX, Span::NONE, Provenance::Head);
        let inner = self.types.instantiate(field, &all);
        self.eta_reduce(inner, &all[arguments.len()..])
    }
}
