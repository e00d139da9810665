//! Entering a scope: its assumptions, with their superclasses, become [`super::assumptions`].

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role, deeper};

use super::Solver;
use super::assumptions::{Dictionary, Fact};
use crate::constraint::{Assumer, Given, Origin, Reason, Unpacking};
use crate::context::Predicate;
use crate::env::Features;
use crate::ir::{Co, Proof, ScopeId, Selector, Term};
use crate::ty::{Flags, Node, Provenance, Ty, Variable, Visibility};

/// How often one class may recur among the superclasses of a given.
const MOST_RECURRENCES: usize = 3;

/// The work of entering one scope.
struct Entering {
    scope: ScopeId,
    pending: Vec<Fact>,
    has_equalities: bool,
    contradiction: Option<Fact>,
}

impl Solver<'_> {
    /// Adds the assumptions of a scope to those in force. Gives an equality that they imply and that cannot hold, if it meets one.
    pub(super) fn enter_scope(&mut self, id: ScopeId) -> Option<Fact> {
        let scope = &self.scopes[id];
        let (givens, level, span) = (scope.givens.clone(), scope.level, scope.span);
        self.attend(Origin::new(span, Reason::Pattern), 0);
        (self.level, self.entered) = (level, Some(id));
        let mut work = Entering { scope: id, pending: Vec::new(), has_equalities: false, contradiction: None };
        for given in givens {
            match given {
                Given::Holds(predicate, evidence) => {
                    self.add_predicate(&mut work, predicate, evidence, &mut Vec::new())
                }
                Given::Equal(role, left, right, proof) => work.pending.push(Fact { role, left, right, proof }),
            }
        }
        while !work.pending.is_empty() {
            work.pending.reverse();
            while let Some(fact) = work.pending.pop() {
                self.depth = 0;
                if self.take_step(fact.left) {
                    self.add_equality(&mut work, fact);
                }
            }
            self.retry_irreducible(&mut work);
        }
        self.scopes[id].has_equalities = work.has_equalities;
        if work.has_equalities {
            self.equality_level = level;
        }
        if let Some(Fact { left, right, .. }) = work.contradiction
            && !self.is_supposing
            && let Assumer::Match { constructor, is_generated: false } = self.scopes[id].assumer
        {
            self.report_inaccessible(span, constructor, left, right);
        }
        work.contradiction
    }

    /// An equality may have turned `c a` or `F a` into a class constraint.
    fn retry_irreducible(&mut self, work: &mut Entering) {
        for Dictionary { class, predicate, evidence, .. } in self.givens.dictionaries.clone() {
            if class.is_none() && self.rewrite(predicate).0 != predicate {
                // It keeps its place, since a later implicit parameter hides an earlier one.
                let dictionaries = &mut self.givens_mut().dictionaries;
                let Some(place) = dictionaries.iter().position(|other| other.evidence == evidence) else { continue };
                let later = dictionaries.split_off(place);
                self.add_predicate(work, predicate, evidence, &mut Vec::new());
                self.givens_mut().dictionaries.extend(&later[1..]);
            }
        }
    }

    /// `path` holds the constraints of which this is a superclass.
    fn add_predicate(&mut self, work: &mut Entering, mut predicate: Ty, mut evidence: Term, path: &mut Vec<Ty>) {
        if self.types.head_con(predicate).is_none() {
            let (normal, proof) = self.rewrite(predicate);
            (predicate, evidence) = (normal, self.ir.cast(evidence, proof));
        }
        if !self.take_step(predicate) {
            return;
        }
        match self.classify(predicate) {
            Predicate::Equality { role, left, right } => {
                let proof = self.unpack(work.scope, predicate, evidence, (role, left, right));
                work.pending.push(Fact { role, left, right, proof });
            }
            Predicate::Heterogeneous { left, right } => {
                self.features |= Features::KIND_EQUALITIES;
                let proof = self.unpack(work.scope, predicate, evidence, (Role::Nominal, left, right));
                work.pending.push(Fact { role: Role::Nominal, left, right, proof });
            }
            Predicate::Quantified => {
                self.givens_mut().dictionaries.push(Dictionary { class: None, predicate, evidence, may_loop: false });
                self.add_local_instance(predicate, evidence);
            }
            Predicate::Tuple(parts) => {
                for index in 0..parts.len() {
                    let part = self.select_component(evidence, predicate, &parts, index);
                    fc::deeper(|| self.add_predicate(work, parts[index], part, path));
                }
            }
            Predicate::Class(name, arguments) => {
                if path.is_empty()
                    && let Some((parameter, _)) = self.as_implicit_parameter(predicate)
                {
                    self.forget_holders_of(parameter);
                }
                let may_loop = self.may_loop(work, path);
                let mut known =
                    self.givens.dictionaries.iter().filter(|it| it.class == Some(name) && it.may_loop <= may_loop);
                if !path.is_empty() && known.any(|other| self.types.same(other.predicate, predicate)) {
                    return;
                }
                self.givens_mut().dictionaries.push(Dictionary { class: Some(name), predicate, evidence, may_loop });
                if path.iter().filter(|&&subclass| self.types.head_con(subclass) == Some(name)).count()
                    < MOST_RECURRENCES
                {
                    path.push(predicate);
                    for &(field, superclass) in &self.env.class(name).superclasses {
                        let selected = self.call_at(fc::TermNode::Method(field), name, &arguments, &[evidence]);
                        let superclass = self.types.instantiate(superclass, &arguments);
                        fc::deeper(|| self.add_predicate(work, superclass, selected, path));
                    }
                    path.pop();
                }
            }
            Predicate::Irreducible => {
                work.has_equalities |= self.mentions_outer(work, predicate);
                let may_loop = self.may_loop(work, path);
                self.givens_mut().dictionaries.push(Dictionary { class: None, predicate, evidence, may_loop });
            }
        }
    }

    /// An assumption with this implicit parameter among its superclasses would bring back the value that is now hidden.
    fn forget_holders_of(&mut self, parameter: Ty) {
        for given in self.givens.dictionaries.clone() {
            let implied = self.with_superclasses(&[given.predicate]);
            let is_hidden =
                |&it: &Ty| self.as_implicit_parameter(it).is_some_and(|(name, _)| self.types.same(name, parameter));
            if implied.iter().skip(1).any(is_hidden) {
                self.givens_mut().dictionaries.retain(|other| other.evidence != given.evidence);
            }
        }
    }

    /// Whether a superclass that is reached by this path might be the very dictionary that is being built.
    fn may_loop(&mut self, work: &Entering, path: &[Ty]) -> bool {
        match self.scopes[work.scope].assumer {
            Assumer::Instance(head) => !path.iter().all(|&subclass| self.is_smaller(subclass, head)),
            _ => false,
        }
    }

    /// Opens a boxed equality at the start of a scope.
    pub(super) fn unpack(
        &mut self,
        scope: ScopeId,
        predicate: Ty,
        evidence: Term,
        (role, left, right): (Role, Ty, Ty),
    ) -> Co {
        let variable = self.ir.proof_id(Proof::Variable(role, left, right));
        self.scopes[scope].unpackings.push(Unpacking { variable, predicate, evidence });
        Co::Proof(variable)
    }

    fn mentions_outer(&self, work: &Entering, ty: Ty) -> bool {
        let level = self.scopes[work.scope].level;
        self.types.free_variables(&[ty]).iter().any(|&variable| self.types.level(variable) < level)
    }

    fn add_equality(&mut self, work: &mut Entering, fact: Fact) {
        let normal = |this: &mut Self, ty| match fact.role {
            Role::Nominal => this.rewrite(ty),
            _ => this.representation(ty),
        };
        let ((left, to_left), (right, to_right)) = (normal(self, fact.left), normal(self, fact.right));
        if self.types.same(left, right) || self.types.has_error(left) || self.types.has_error(right) {
            return;
        }
        let from_left = self.ir.sym(to_left);
        let proof = self.ir.trans(from_left, fact.proof);
        let fact = Fact { left, right, proof: self.ir.trans(proof, to_right), ..fact };
        if self.uses(Features::KIND_EQUALITIES)
            && let Some(kinds) = self.equality_of_kinds(fact)
        {
            deeper(|| self.add_equality(work, kinds));
            // The kinds may be arguments of the two sides too.
            if self.rewrite(left).0 != left || self.rewrite(right).0 != right {
                return work.pending.push(fact);
            }
        }
        match (self.rank_as_left_side(left, right), self.rank_as_left_side(right, left)) {
            (None, None) => self.split_equality(work, fact),
            (first, second) if first >= second => self.add_rule(work, fact),
            _ => {
                let proof = self.ir.sym(fact.proof);
                self.add_rule(work, Fact { left: right, right: left, proof, ..fact });
            }
        }
    }

    /// What an equality says of the kinds of its sides, unless they are written alike.
    fn equality_of_kinds(&mut self, fact: Fact) -> Option<Fact> {
        let (left, right) = (self.kind_of(fact.left), self.kind_of(fact.right));
        (!self.types.same(left, right)).then(|| Fact {
            role: Role::Nominal,
            left,
            right,
            proof: self.ir.proof(Proof::Kind(fact.proof)),
        })
    }

    /// Family calls are rewritten before variables, and inner things before outer ones.
    fn rank_as_left_side(&self, ty: Ty, other: Ty) -> Option<(bool, bool, u32, bool)> {
        let ty = self.types.expand(ty);
        match self.types.node(ty) {
            Node::Meta(_) | Node::Skolem(_) => Some((false, true, self.types.level(ty), self.types.is_meta(ty))),
            Node::Family(_) => {
                let level = self.types.free_variables(&[ty]).iter().map(|&variable| self.types.level(variable)).max();
                Some((true, !self.types.contains(other, ty), level.unwrap_or(0), false))
            }
            _ => None,
        }
    }

    fn add_rule(&mut self, work: &mut Entering, mut fact: Fact) {
        fact.left = self.types.expand(fact.left);
        // Let-like equalities: defining a variable of this very scope tells nothing about the world outside.
        let level = self.scopes[work.scope].level;
        let is_let_like = self.types.skolem(fact.left).is_some_and(|skolem| skolem.level >= level);
        let is_outer = self.mentions_outer(work, fact.left) || self.mentions_outer(work, fact.right);
        work.has_equalities |= !is_let_like && is_outer;
        if fact.role == Role::Nominal && self.types.contains(fact.right, fact.left) {
            fact.right = self.hide_cyclic_calls(work, fact);
        }
        if self.types.contains(fact.right, fact.left) {
            return self.givens_mut().stuck.push(fact);
        }
        if fact.role != Role::Nominal {
            return self.givens_mut().representations.push(fact);
        }
        let mut givens = std::mem::take(self.givens_mut());
        let is_affected = |other: &mut Fact| self.types.contains(other.left, fact.left);
        work.pending.extend(givens.rewrites.extract_if(.., is_affected));
        for facts in [&mut givens.representations, &mut givens.stuck] {
            let is_affected = |other: &mut Fact| {
                self.types.contains(other.left, fact.left) || self.types.contains(other.right, fact.left)
            };
            work.pending.extend(facts.extract_if(.., is_affected));
        }
        givens.rewrites.push(fact);
        *self.givens_mut() = givens;
    }

    /// Turns `a ~ [F a]` into `a ~ [h]` and `F a ~ h`. In Core `h` is `F a` again, so neither needs a new proof.
    fn hide_cyclic_calls(&mut self, work: &mut Entering, fact: Fact) -> Ty {
        if self.types.skolem(fact.left).is_some_and(|skolem| matches!(skolem.provenance, Provenance::Hides(_))) {
            return fact.right;
        }
        let is_cyclic = |this: &Self, call| !this.types.same(call, fact.left) && this.types.contains(call, fact.left);
        let calls = self.family_calls(fact.right, is_cyclic);
        let mut hidden = Vec::new();
        for &call in &calls {
            let variable =
                Variable { name: self.symbol("t"), kind: self.kind_of(call), visibility: Visibility::Inferred };
            let skolem = self.fresh_skolem(variable, Span::NONE, Provenance::Hides(call));
            work.pending.push(Fact { role: Role::Nominal, left: call, right: skolem, proof: Co::Refl(call) });
            hidden.push(skolem);
        }
        self.replace_calls(fact.right, &calls, &hidden)
    }

    /// The type as Core will see it.
    pub(super) fn reveal_hidden_calls(&mut self, ty: Ty) -> Ty {
        self.types.replace(ty, Flags::SKOLEM, |types, part| match types.skolem(part)?.provenance {
            Provenance::Hides(call) => Some(call),
            _ => None,
        })
    }

    /// Takes apart an equality between two types that are neither variables nor family calls.
    fn split_equality(&mut self, work: &mut Entering, fact: Fact) {
        let Fact { role, left, right, proof } = fact;
        let mut parts = Vec::new();

        match (self.types.split_con(left), self.types.split_con(right)) {
            (Some((Name::FUN, lefts)), Some((Name::FUN, rights))) => {
                lefts.iter().zip(&rights).take(2).for_each(|(&left, &right)| _ = self.agree_as_written(left, right));
                parts.extend(
                    lefts.get(2).zip(rights.get(2)).map(|(&left, &right)| (Selector::Domain, role, left, right)),
                );
            }
            (Some((name, lefts)), Some((other, rights))) if name == other && self.is_injective_at(role, name) => {
                let dependent = self.dependent_arguments(name, lefts.len());
                for (index, (&left, &right)) in lefts.iter().zip(&rights).enumerate() {
                    if dependent[index] && self.agree_as_written(left, right) {
                        continue;
                    }
                    parts.push((Selector::Nth(index as u32), self.env.argument_role(role, name, index), left, right));
                }
            }
            (Some(_), Some(_)) if role == Role::Nominal => work.contradiction = Some(fact),
            _ if role == Role::Nominal
                && let (Some((f, a)), Some((g, b))) = (self.split_app(left), self.split_app(right)) =>
            {
                let kinds = [f, g].map(|function| self.kind_of(function));
                self.agree_as_written(kinds[0], kinds[1]);
                parts.extend([(Selector::Left, role, f, g), (Selector::Right, role, a, b)]);
            }
            _ => {}
        }

        if parts.is_empty() && !self.types.same(left, right) {
            work.has_equalities = true;
            return self.givens_mut().stuck.push(fact);
        }
        for (selector, role, left, right) in parts.into_iter().rev().filter(|part| part.1 != Role::Phantom) {
            let proof = self.ir.proof(Proof::Part(selector, proof, role, left));
            work.pending.push(Fact { role, left, right, proof });
        }
    }

    /// Whether two kinds in an assumption are the same. If they are not, the assumption equates them.
    fn agree_as_written(&mut self, left: Ty, right: Ty) -> bool {
        let agree = self.unify_kinds(left, right);
        if !agree {
            self.features |= Features::KIND_EQUALITIES;
        }
        agree
    }

    fn is_injective_at(&self, role: Role, name: Name) -> bool {
        let hides_structure = self.env.types.get(&name).is_some_and(|it| it.is_newtype() || it.family().is_some());
        role == Role::Nominal || !(hides_structure || self.env.abstract_types.contains(&name))
    }
}
