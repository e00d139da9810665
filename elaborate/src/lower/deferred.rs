//! Errors that are put off until the program runs.
//!
//! A false equality never reaches Core. The smallest term whose type rests on one becomes a call that raises
//! `TypeError`, so the checker has nothing to take on trust, and the rest of the program runs as usual.

use rustc_hash::FxHashMap;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use crate::ir::{Co, Proof, ProofId};
use crate::ty::Ty;

const MODULE: &str = "Skolem.Deferred";

pub struct Deferred {
    /// The text of the exception for each place.
    messages: FxHashMap<Span, String>,
    false_parts: FxHashMap<ProofId, Option<Span>>,
}

impl Deferred {
    pub fn new(messages: FxHashMap<Span, String>) -> Deferred {
        Deferred { messages, false_parts: FxHashMap::default() }
    }
}

impl Lowerer<'_, '_> {
    /// The place of the first deferred goal that a proof rests on.
    #[inline]
    pub fn false_part(&mut self, co: Co) -> Option<Span> {
        let (Co::Proof(id), false) = (co, self.deferred.messages.is_empty()) else { return None };
        if let Some(&known) = self.deferred.false_parts.get(&id) {
            return known;
        }
        let parts = match self.context.ir.proofs[id] {
            Proof::Deferred(span, ..) => return Some(span),
            Proof::Solved(part)
            | Proof::Sym(part)
            | Proof::Forall(_, part)
            | Proof::Part(_, part, ..)
            | Proof::Kind(part) => vec![part],
            Proof::Trans(first, second) | Proof::App(first, second) | Proof::Fun(first, second) => vec![first, second],
            Proof::Con(_, _, ref parts) => parts.to_vec(),
            Proof::Hole
            | Proof::Variable(..)
            | Proof::Phantom(..)
            | Proof::Newtype(..)
            | Proof::Axiom(..)
            | Proof::Builtin(..)
            | Proof::Unsafe(..) => return None,
        };
        let found = deeper(|| parts.into_iter().find_map(|part| self.false_part(part)));
        self.deferred.false_parts.insert(id, found);
        found
    }

    /// What stands for a term that is cast by this proof, if the proof is false.
    pub fn failed_cast(&mut self, proof: Co) -> Option<fc::Term> {
        let span = self.false_part(proof)?;
        let [_, ty] = self.sides_of(proof);
        Some(self.raise(span, ty))
    }

    /// `deferredError @ty "…"`. An unlifted type is reached by way of `() -> ty`.
    pub fn raise(&mut self, span: Span, ty: Ty) -> fc::Term {
        let is_lifted = self.is_lifted(ty);
        let ty = if is_lifted { ty } else { self.delayed_type(ty) };
        let (function, ty) = (self.store.names.name(fc::Namespace::Value, MODULE, "deferredError"), self.ty(ty));
        let function = self.add(fc::TermNode::Global(function));
        let function = self.add(fc::TermNode::ApplyType(function, ty));
        let message = self.string(&self.deferred.messages[&span].clone());
        let raised = self.add(fc::TermNode::Apply(function, message));
        if is_lifted {
            return raised;
        }
        let unit = self.add(fc::TermNode::Constructor(fc::Name::tuple_constructor(0)));
        self.add(fc::TermNode::Apply(raised, unit))
    }
}
