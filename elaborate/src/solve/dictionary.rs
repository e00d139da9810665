//! Solving class constraints, from assumptions and from instances.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_systemf::syntax::{self as fc, deeper};
use smallvec::SmallVec;

use super::Solver;
use super::assumptions::Dictionary;
use crate::constraint::{Claim, Reason};
use crate::context::{Overlap, Predicate, Unifier};
use crate::env::{Instance, Search, Special};
use crate::ir::{Term, TermNode};
use crate::ty::{Provenance, Ty, Types};

/// The constraints met so far in one scope.
#[derive(Default)]
pub struct Solved {
    /// Those that an instance with a context has been chosen for. Meeting one again shares its
    /// dictionary, or, among its own premises, ties a knot.
    by_instance: FxHashMap<u64, SmallVec<[(Ty, Term); 1]>>,
    /// Those on a bare unknown that this round has put off. One goal is enough for all that are alike.
    pub waiting: FxHashMap<(Name, Ty), Term>,
}

pub enum Lookup {
    /// With the values of its variables.
    Found(Arc<Instance>, Vec<Option<Ty>>),
    None,
    /// These match, and none is the most specific.
    Overlapping(Vec<Arc<Instance>>),
    /// The first matches, and the second might if more were known.
    Depends(Arc<Instance>, Arc<Instance>),
}

impl Solver<'_> {
    pub(super) fn solve_predicate(&mut self, predicate: Ty, mut hole: Term, solved: &mut Solved) {
        let (predicate, proof) = self.rewrite(predicate);
        if !proof.is_refl() {
            let (inner, back) = (self.ir.hole(), self.ir.sym(proof));
            self.ir.fill(hole, TermNode::Cast(inner, back));
            hole = inner;
        }
        let evidence = match self.classify(predicate) {
            Predicate::Class(class, arguments) => self.solve_class(class, &arguments, predicate, hole, solved),
            Predicate::Equality { role, left, right } => {
                self.origin.sides = Some((left, right));
                let proof = self.equate_at(role, left, right);
                Some(TermNode::Solved(self.box_equality(predicate, proof)))
            }
            Predicate::Heterogeneous { left, right } => {
                self.origin.sides = Some((left, right));
                self.equate_kinds_of(left, right).then(|| {
                    let proof = self.equate(left, right);
                    TermNode::Solved(self.box_equality(predicate, proof))
                })
            }
            Predicate::Quantified => {
                let given = self.find_given(None, predicate);
                Some(TermNode::Solved(given.unwrap_or_else(|| self.solve_quantified(predicate))))
            }
            Predicate::Tuple(parts) => {
                let evidence: Vec<_> = parts.iter().map(|&part| self.solve_premise(part, solved)).collect();
                let tuple =
                    self.ir.leaf(fc::TermNode::Constructor(fc::Name::constraint_tuple_constructor(parts.len())));
                Some(TermNode::Solved(self.ir.call(tuple, &parts, &evidence)))
            }
            Predicate::Irreducible => {
                let given = self.find_given(None, predicate);
                given.or_else(|| self.use_local_instance(predicate, solved)).map(TermNode::Solved)
            }
        };
        match evidence {
            Some(evidence) => self.ir.fill(hole, evidence),
            None if self.types.has_error(predicate) => {}
            None => self.postpone(Claim::Holds { predicate, evidence: hole }),
        }
    }

    pub(super) fn solve_premise(&mut self, predicate: Ty, solved: &mut Solved) -> Term {
        let (hole, depth, origin) = (self.ir.hole(), self.depth, self.origin);
        deeper(|| self.solve_predicate(predicate, hole, solved));
        (self.depth, self.origin) = (depth, origin);
        hole
    }

    fn solve_class(
        &mut self,
        class: Name,
        arguments: &[Ty],
        predicate: Ty,
        hole: Term,
        solved: &mut Solved,
    ) -> Option<TermNode> {
        let special = self.env.special(class);
        if special == Some(Special::ImplicitParameter) {
            return self.solve_implicit_parameter(class, predicate, solved);
        }
        if let Some(given) = self.find_given(Some(class), predicate) {
            return Some(TermNode::Solved(given));
        }
        if arguments.len() == 1 && self.types.is_meta(arguments[0]) && !self.has_catch_all_instance(class) {
            let first = *solved.waiting.entry((class, self.types.expand(arguments[0]))).or_insert(hole);
            return (first != hole).then_some(TermNode::Solved(first));
        }
        let hash = self.types.rough_hash(predicate);
        let mut earlier = solved.by_instance.get(&hash).into_iter().flatten();
        if let Some(&(_, evidence)) = earlier.find(|&&(other, _)| self.types.same(other, predicate)) {
            return Some(TermNode::Solved(evidence));
        }
        if let Some(evidence) = self.use_local_instance(predicate, solved) {
            return Some(TermNode::Solved(evidence));
        }
        if self.might_become_given(class, predicate) || self.might_use_local_instance(predicate) {
            return None;
        }
        if let Some(special) = special.filter(|&it| it != Special::HasField || self.selector_for(arguments).is_some()) {
            let dictionary = self.solve_special(special, class, arguments, predicate, solved)?;
            solved.by_instance.entry(hash).or_default().push((predicate, hole));
            return Some(TermNode::Evidence(dictionary, predicate));
        }
        let Lookup::Found(instance, slots) = self.find_instance(class, arguments) else { return None };
        let values = self.complete_match(&instance.variables, &slots);
        let dictionary = self.ir.leaf(fc::TermNode::Global(instance.dictionary));
        if instance.context.is_empty() {
            return Some(TermNode::Solved(self.ir.call(dictionary, &values, &[])));
        }
        if !self.go_deeper(predicate) {
            return Some(TermNode::Hole);
        }
        solved.by_instance.entry(hash).or_default().push((predicate, hole));
        let premises = self.types.instantiate_all(&instance.context, &values);
        let evidence: Vec<_> = premises.into_iter().map(|premise| self.solve_premise(premise, solved)).collect();
        Some(TermNode::Evidence(self.ir.call(dictionary, &values, &evidence), predicate))
    }

    pub(super) fn has_catch_all_instance(&self, class: Name) -> bool {
        self.env.instances.get(&class).is_some_and(|instances| instances.has_variable_at(0))
    }

    /// The assumptions of a class, innermost first, each rewritten by the equalities in force.
    pub(super) fn given_dictionaries(&mut self, class: Option<Name>) -> SmallVec<[(Ty, Term, crate::ir::Co); 2]> {
        let givens = self.givens.clone();
        let for_superclass = match self.origin.reason {
            Reason::Superclass(_) => self.depth == 0,
            Reason::QuantifiedHead(depth) => self.depth == depth,
            _ => false,
        };
        let usable = givens
            .dictionaries
            .iter()
            .rev()
            .filter(|given| given.class == class && !(given.may_loop && for_superclass));
        let rewritten = usable.map(|&Dictionary { predicate: given, evidence, .. }| {
            let (normal, proof) = self.rewrite(given);
            (normal, evidence, proof)
        });
        let mut rewritten: SmallVec<[_; 2]> = rewritten.collect();
        if class.is_some_and(|class| self.env.special(class) == Some(Special::ImplicitParameter)) {
            // An inner binding of an implicit parameter hides the outer ones.
            let mut seen = Vec::new();
            rewritten.retain(|given| {
                let name = self.as_implicit_parameter(given.0).and_then(|(name, _)| self.types.head_con(name));
                let is_hidden = name.is_some() && seen.contains(&name);
                seen.push(name);
                !is_hidden
            });
        }
        rewritten
    }

    pub(super) fn find_given(&mut self, class: Option<Name>, predicate: Ty) -> Option<Term> {
        let givens = self.given_dictionaries(class);
        let &(_, evidence, proof) = givens.iter().find(|given| self.types.same(given.0, predicate))?;
        Some(self.ir.cast(evidence, proof))
    }

    /// An instance is not used while solving an unknown could make the constraint an assumption.
    pub(super) fn might_become_given(&mut self, class: Name, predicate: Ty) -> bool {
        !self.settings.incoherent_instances
            && self.given_dictionaries(Some(class)).into_iter().any(|(given, ..)| {
                (self.types.has_metas(predicate) || self.types.has_metas(given))
                    && self.unify_purely(&[given], &[predicate], Types::is_meta).overlap != Overlap::Apart
            })
    }

    /// Follows "Overlapping instances" in GHC's user's guide.
    pub(super) fn find_instance(&mut self, class: Name, arguments: &[Ty]) -> Lookup {
        let Some(instances) = self.env.instances.get(&class).cloned() else { return Lookup::None };
        let mut matches: SmallVec<[_; 1]> = instances
            .search(&self.types, arguments, Search::Matching)
            .filter_map(|instance| {
                let instance = Some(instance).filter(|instance| self.sees(instance.span))?;
                Some((instance, self.match_types(&instance.variables, &instance.arguments, arguments)?))
            })
            .collect();
        let all: SmallVec<[_; 1]> = matches.iter().map(|&(instance, _)| instance).collect();
        if matches.len() > 1 {
            matches.retain(|(instance, _)| !all.iter().any(|other| self.overrides(other, instance)));
            let coherent = matches.iter().filter(|(instance, _)| !instance.incoherent).count();
            if coherent > 1 {
                return Lookup::Overlapping(matches.into_iter().map(|(instance, _)| instance.clone()).collect());
            }
            matches.sort_by_key(|(instance, _)| instance.incoherent);
        }
        let Some((chosen, slots)) = matches.into_iter().next() else { return Lookup::None };
        let others = instances
            .search(&self.types, arguments, Search::Unifying)
            .filter(|other| !all.iter().any(|matched| Arc::ptr_eq(matched, other)));
        let mut rivals = others.filter(|other| !other.incoherent && !chosen.incoherent);
        match rivals.find(|other| self.sees(other.span) && self.might_match(other, arguments)) {
            Some(rival) => Lookup::Depends(chosen.clone(), rival.clone()),
            None => Lookup::Found(chosen.clone(), slots),
        }
    }

    fn overrides(&mut self, specific: &Instance, general: &Instance) -> bool {
        (specific.overlapping || general.overlappable)
            && self.is_instance_of(specific, general)
            && !self.is_instance_of(general, specific)
    }

    /// Whether the head of `general` matches that of `specific`.
    pub fn is_instance_of(&mut self, specific: &Instance, general: &Instance) -> bool {
        let skolems = self.open_deeper(&specific.variables, specific.span, Provenance::Head);
        let arguments = self.types.instantiate_all(&specific.arguments, &skolems);
        self.match_types(&general.variables, &general.arguments, &arguments).is_some()
    }

    fn might_match(&mut self, instance: &Instance, arguments: &[Ty]) -> bool {
        // No instance could be chosen later for an existential, or for a variable of an instance's own head.
        fn can_vary(types: &Types, variable: Ty) -> bool {
            !types
                .skolem(variable)
                .is_some_and(|skolem| matches!(skolem.provenance, Provenance::Existential(_) | Provenance::Head))
        }
        let values = self.fresh_instances(&instance.variables);
        let head = self.types.instantiate_all(&instance.arguments, &values);
        let Unifier { overlap, confuses_sorts, .. } = self.unify_purely(&head, arguments, can_vary);
        overlap == Overlap::Unifies
            || (overlap == Overlap::Maybe
                && (confuses_sorts || arguments.iter().any(|&argument| self.types.has_family(argument))))
    }
}
