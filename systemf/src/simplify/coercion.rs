//! Shorter proofs of the same equalities.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::check::{Proof, Proofs};
use crate::syntax::{Coercion, CoercionNode, CoercionVar, Name, Role, Type, Types, deeper};
use crate::walk::subcoercions_mut;

/// Sharing can make a chain exponentially long, so detours are looked for only in short ones.
const LONGEST_CHAIN: usize = 32;

pub struct Coercions<'a> {
    pub nodes: PrimaryMap<Coercion, CoercionNode>,
    pub types: &'a mut Types,
    /// Each node that the term reaches has one.
    proofs: Proofs,
    done: FxHashMap<Coercion, Coercion>,
    substitution: FxHashMap<CoercionVar, Coercion>,
    /// If so, the sides of a proof may have lost casts that they need, and cannot be written as they are.
    has_kind_coercions: bool,
}

impl<'a> Coercions<'a> {
    pub fn new(
        nodes: PrimaryMap<Coercion, CoercionNode>,
        proofs: Proofs,
        types: &'a mut Types,
        has_kind_coercions: bool,
    ) -> Self {
        Coercions {
            nodes,
            types,
            proofs,
            done: FxHashMap::default(),
            substitution: FxHashMap::default(),
            has_kind_coercions,
        }
    }

    pub fn substitute(&mut self, var: CoercionVar, simplified: Coercion) {
        self.substitution.insert(var, simplified);
    }

    fn node(&self, coercion: Coercion) -> &CoercionNode {
        &self.nodes[coercion]
    }

    fn proof(&self, coercion: Coercion) -> Proof {
        self.proofs[coercion].expect("the checker has accepted the term")
    }

    fn push(&mut self, node: CoercionNode, proof: Proof) -> Coercion {
        let coercion = self.nodes.push(node);
        self.proofs[coercion] = Some(proof);
        coercion
    }

    pub fn is_reflexive(&self, coercion: Coercion) -> bool {
        let Proof { left, right, .. } = self.proof(coercion);
        self.types.same(left, right)
    }

    pub fn simplified(&mut self, coercion: Coercion) -> Coercion {
        if let Some(&done) = self.done.get(&coercion) {
            return done;
        }
        let simplified = deeper(|| self.rewrite(coercion));
        self.done.insert(coercion, simplified);
        simplified
    }

    fn rewrite(&mut self, coercion: Coercion) -> Coercion {
        use CoercionNode::*;
        let (mut node, proof) = (self.node(coercion).clone(), self.proof(coercion));
        match node {
            Refl(_) => return coercion,
            Ascribe(_, left, _) if self.is_reflexive(coercion) => return self.reflexivity(left, proof),
            Kind(ref mut ascription) | Left(ref mut ascription) if matches!(self.node(*ascription), Ascribe(..)) => {
                let mut kept = self.node(*ascription).clone();
                subcoercions_mut(&mut kept, |part| *part = self.simplified(*part));
                *ascription = self.push(kept, self.proof(*ascription));
            }
            _ if self.is_reflexive(coercion) && !self.has_kind_coercions => return self.reflexivity(proof.left, proof),
            _ => subcoercions_mut(&mut node, |part| *part = self.simplified(*part)),
        }
        let shorter = match node {
            Var(var) => self.substitution.get(&var).copied(),
            Ascribe(inner, ..) => self.stands_alone(inner).then_some(inner),
            Sym(inner) => Some(self.sym(inner)),
            Trans(first, second) => Some(self.trans(first, second)),
            Nth(index, inner) => match *self.node(inner) {
                Con(_, name, ref arguments) => {
                    arguments.get(index as usize + if name == Name::FUN { 2 } else { 0 }).copied()
                }
                Fun(argument, result) => Some(if index == 0 { argument } else { result }),
                _ => None,
            },
            Left(inner) | Right(inner) => match *self.node(inner) {
                App(function, argument) => Some(if matches!(node, Left(_)) { function } else { argument }),
                _ => None,
            },
            _ => None,
        };
        shorter.filter(|&shorter| self.proof(shorter).role == proof.role).unwrap_or_else(|| self.push(node, proof))
    }

    /// Whether it is made only of rules that ask the same inside an ascription and outside.
    /// For a large one the answer is no.
    fn stands_alone(&self, coercion: Coercion) -> bool {
        use CoercionNode::*;
        let mut pending = vec![coercion];
        for _ in 0..2 * LONGEST_CHAIN {
            match pending.pop().map(|next| self.node(next)) {
                None => return true,
                Some(
                    Refl(_) | Var(_) | Newtype(..) | Axiom { .. } | Builtin(..) | Ascribe(..) | Kind(_) | Unsafe(..),
                ) => {}
                Some(&(Sym(inner) | Sub(inner) | Instantiate(inner, _))) => pending.push(inner),
                Some(&Trans(first, second)) => pending.extend([first, second]),
                Some(_) => return false,
            }
        }
        false
    }

    fn reflexivity(&mut self, written: Type, proof: Proof) -> Coercion {
        let node = match proof.role {
            Role::Nominal => CoercionNode::Refl(written),
            Role::Representational => {
                CoercionNode::Sub(self.reflexivity(written, Proof { role: Role::Nominal, ..proof }))
            }
            Role::Phantom => CoercionNode::Phantom(written, written),
        };
        self.push(node, proof)
    }

    fn sub(&mut self, inner: Coercion) -> Coercion {
        self.push(CoercionNode::Sub(inner), Proof { role: Role::Representational, ..self.proof(inner) })
    }

    fn sym(&mut self, inner: Coercion) -> Coercion {
        let Proof { role, left, right } = self.proof(inner);
        let proof = Proof { role, left: right, right: left };
        match (self.node(inner), self.links(inner)) {
            (&CoercionNode::Sym(twice), _) => twice,
            (&CoercionNode::Phantom(left, right), _) => self.push(CoercionNode::Phantom(right, left), proof),
            (&CoercionNode::Sub(nominal), _) => {
                let reversed = self.sym(nominal);
                self.sub(reversed)
            }
            (CoercionNode::Trans(..), Some(links)) => {
                let reversed = links.into_iter().rev().map(|link| self.sym(link)).collect();
                self.chain(reversed, proof)
            }
            _ => self.push(CoercionNode::Sym(inner), proof),
        }
    }

    /// The steps of a chain, unless there are very many.
    fn links(&self, chain: Coercion) -> Option<Vec<Coercion>> {
        let (mut links, mut pending) = (Vec::new(), vec![chain]);
        while let Some(coercion) = pending.pop() {
            match *self.node(coercion) {
                _ if links.len() + pending.len() > LONGEST_CHAIN => return None,
                CoercionNode::Trans(first, second) => pending.extend([second, first]),
                _ => links.push(coercion),
            }
        }
        Some(links)
    }

    pub fn trans(&mut self, first: Coercion, second: Coercion) -> Coercion {
        let proof = Proof { right: self.proof(second).right, ..self.proof(first) };
        let whole = self.push(CoercionNode::Trans(first, second), proof);
        self.links(whole).map_or(whole, |links| self.chain(links, proof))
    }

    /// Joins the links, but for those that lead back to a type that the chain has already passed.
    fn chain(&mut self, links: Vec<Coercion>, proof: Proof) -> Coercion {
        let mut kept: Vec<Coercion> = Vec::new();
        for mut link in links {
            if let (Some(&last), &CoercionNode::Sub(second)) = (kept.last(), self.node(link))
                && let CoercionNode::Sub(first) = *self.node(last)
            {
                kept.pop();
                let nominal = self.trans(first, second);
                link = self.sub(nominal);
            }
            kept.push(link);
            let end = self.proof(link).right;
            let start = kept.iter().position(|&earlier| self.types.same(self.proof(earlier).left, end));
            if let Some(start) = start.filter(|&start| start > 0 || !self.has_kind_coercions) {
                kept.truncate(start);
            }
        }
        let join = |first, second| {
            let proof = Proof { right: self.proof(second).right, ..proof };
            self.push(CoercionNode::Trans(first, second), proof)
        };
        kept.into_iter().reduce(join).unwrap_or_else(|| self.reflexivity(proof.left, proof))
    }
}
