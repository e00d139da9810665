//! The proofs in casts, which are stored as types so that sharing and substitution reach into them.
//!
//! A proof is a [`Step`] applied to its operands, or a [`TypeNode::Forall`] around a proof.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::types::ROLES;
use super::{Arguments, Body, Coercion, CoercionNode, CoercionVar, Name, Parameter, Type, TypeNode, Types, deeper};

/// The top of a proof in a cast. Its `forall` binds a de Bruijn index.
pub type ProofNode = CoercionNode<Type, Parameter>;

/// Which form of coercion a proof is, with the number or role that the form has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Step {
    pub(super) rule: u32,
    pub(super) operand: u32,
}

const REFL: u32 = 0;
const VAR: u32 = 1;
const SYM: u32 = 2;
const TRANS: u32 = 3;
const SUB: u32 = 4;
const PHANTOM: u32 = 5;
const CON: u32 = 6;
const APP: u32 = 7;
const FUN: u32 = 8;
const EQUALITY: u32 = 9;
const INSTANTIATE: u32 = 10;
const NTH: u32 = 11;
const LEFT: u32 = 12;
const RIGHT: u32 = 13;
const NEWTYPE: u32 = 14;
const AXIOM: u32 = 15;
const BUILTIN: u32 = 16;
const ASCRIBE: u32 = 17;
const KIND: u32 = 18;
const UNSAFE: u32 = 19;

impl Step {
    pub(super) fn is_variable(self) -> bool {
        self.rule == VAR
    }
}

impl Types {
    /// `ty ▷ coercion`. The result mentions the same variables of the body as the coercion does.
    pub fn cast(&mut self, ty: Type, body: &Body, coercion: Coercion) -> Type {
        let proof = self.store_proof(body, coercion, &mut FxHashMap::default());
        self.intern(TypeNode::Cast(ty, proof))
    }

    fn store_proof(&mut self, body: &Body, coercion: Coercion, done: &mut FxHashMap<Coercion, Type>) -> Type {
        if let Some(&proof) = done.get(&coercion) {
            return proof;
        }
        let node = body.coercions[coercion].map(|part| deeper(|| self.store_proof(body, part, done)), |var| var);
        use CoercionNode::*;
        let proof = match node {
            Refl(ty) => self.step(REFL, 0, &[ty]),
            Var(var) => self.step(VAR, var.0, &[]),
            Sym(inner) => self.step(SYM, 0, &[inner]),
            Trans(first, second) => self.step(TRANS, 0, &[first, second]),
            Sub(inner) => self.step(SUB, 0, &[inner]),
            Phantom(left, right) => self.step(PHANTOM, 0, &[left, right]),
            Con(role, name, arguments) => self.named_step(CON, role as u32, name, &arguments),
            App(function, argument) => self.step(APP, 0, &[function, argument]),
            Fun(domain, result) => self.step(FUN, 0, &[domain, result]),
            Forall(var, inner) => {
                let (binder, inner) = (body.type_vars[var], self.shift(inner, 1));
                let inner = self.abstract_over(inner, &[var]);
                self.intern(TypeNode::Forall { hint: binder.name, kind: binder.ty, body: inner })
            }
            Equality(role, left, right) => self.step(EQUALITY, role as u32, &[left, right]),
            Instantiate(inner, ty) => self.step(INSTANTIATE, 0, &[inner, ty]),
            Nth(index, inner) => self.step(NTH, index, &[inner]),
            Left(inner) => self.step(LEFT, 0, &[inner]),
            Right(inner) => self.step(RIGHT, 0, &[inner]),
            Newtype(name, arguments) => self.named_step(NEWTYPE, 0, name, &arguments),
            Axiom { name, branch, arguments } => self.named_step(AXIOM, branch, name, &arguments),
            Builtin(family, arguments) => self.named_step(BUILTIN, 0, family, &arguments),
            Ascribe(inner, left, right) => self.step(ASCRIBE, 0, &[inner, left, right]),
            Kind(inner) => self.step(KIND, 0, &[inner]),
            Unsafe(left, right) => self.step(UNSAFE, 0, &[left, right]),
        };
        done.insert(coercion, proof);
        proof
    }

    fn step(&mut self, rule: u32, operand: u32, operands: &[Type]) -> Type {
        let step = self.intern(TypeNode::Step(Step { rule, operand }));
        self.apply(step, operands)
    }

    fn named_step(&mut self, rule: u32, operand: u32, name: Name, operands: &[Type]) -> Type {
        let name = self.con(name);
        let head = self.step(rule, operand, &[name]);
        self.apply(head, operands)
    }

    /// Reads the second part of a [`TypeNode::Cast`], or a part of that. Anything else gives `None`.
    pub fn proof(&self, proof: Type) -> Option<ProofNode> {
        use CoercionNode::*;
        if let TypeNode::Forall { hint, kind, body } = self.node(proof) {
            return Some(Forall(Parameter { name: hint, kind }, body));
        }
        let (head, operands): (_, Arguments) = self.spine(proof);
        let TypeNode::Step(Step { rule, operand }) = self.node(head) else { return None };
        let name = |ty| if let TypeNode::Con(name) = self.node(ty) { Some(name) } else { None };
        let role = || ROLES.get(operand as usize).copied();
        Some(match (rule, &operands[..]) {
            (REFL, &[ty]) => Refl(ty),
            (VAR, []) => Var(CoercionVar(operand)),
            (SYM, &[inner]) => Sym(inner),
            (TRANS, &[first, second]) => Trans(first, second),
            (SUB, &[inner]) => Sub(inner),
            (PHANTOM, &[left, right]) => Phantom(left, right),
            (CON, &[head, ref arguments @ ..]) => Con(role()?, name(head)?, arguments.into()),
            (APP, &[function, argument]) => App(function, argument),
            (FUN, &[domain, result]) => Fun(domain, result),
            (EQUALITY, &[left, right]) => Equality(role()?, left, right),
            (INSTANTIATE, &[inner, ty]) => Instantiate(inner, ty),
            (NTH, &[inner]) => Nth(operand, inner),
            (LEFT, &[inner]) => Left(inner),
            (RIGHT, &[inner]) => Right(inner),
            (NEWTYPE, &[head, ref arguments @ ..]) => Newtype(name(head)?, arguments.into()),
            (AXIOM, &[head, ref rest @ ..]) => Axiom { name: name(head)?, branch: operand, arguments: rest.into() },
            (BUILTIN, &[head, ref arguments @ ..]) => Builtin(name(head)?, arguments.into()),
            (ASCRIBE, &[inner, left, right]) => Ascribe(inner, left, right),
            (KIND, &[inner]) => Kind(inner),
            (UNSAFE, &[left, right]) => Unsafe(left, right),
            _ => return None,
        })
    }

    /// Visits the axioms and newtypes whose equations the casts in a type use, each at least once.
    pub fn each_equation_used(&self, ty: Type, mut visit: impl FnMut(Name)) {
        let test = |node, _| {
            if let TypeNode::App(step, name) = node
                && let TypeNode::Step(Step { rule: NEWTYPE | AXIOM, .. }) = self.node(step)
                && let TypeNode::Con(name) = self.node(name)
            {
                visit(name);
            }
            false
        };
        self.any(ty, |ty, _| self.has_cast(ty), test);
    }
}
