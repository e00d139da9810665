//! *Quantified Class Constraints* (Bottu and others, 2017). An assumed one is a local instance, which comes before the
//! global ones, and a wanted one is an implication.

use std::rc::Rc;

use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::Solver;
use super::dictionary::Solved;
use super::scope::Solving;
use crate::constraint::{Assumer, Claim, Reason};
use crate::context::{Overlap, Predicate};
use crate::ir::{Co, ScopeId, Term};
use crate::ty::{Node, Provenance, Ty, Types, Variable};

/// How many superclasses deep the head of a local instance is followed.
const DEEPEST: usize = 8;

pub struct LocalInstance {
    evidence: Term,
    variables: Vec<Variable>,
    /// From the assumption to `head`. Their types, like `head`, are under the variables.
    steps: Vec<Step>,
    head: Ty,
    /// How many constraints its premises amount to, with their superclasses.
    demands: usize,
}

#[derive(Clone, Copy)]
enum Step {
    /// To the variable at this position.
    Instantiate(usize),
    Discharge(Ty),
    /// From this constraint to the superclass in that field.
    Superclass(Ty, fc::Name),
}

impl Solver<'_> {
    /// Each superclass of its head makes one more.
    pub(super) fn add_local_instance(&mut self, predicate: Ty, evidence: Term) {
        let mut pending = vec![(predicate, Vec::new(), Vec::new(), 0)];
        while let Some((mut head, mut skolems, mut steps, depth)) = pending.pop() {
            loop {
                head = match self.types.view(head) {
                    Node::Forall(variable, body) => {
                        let skolem = self.open_deeper(&[variable], Span::NONE, Provenance::Expected);
                        steps.push(Step::Instantiate(skolems.len()));
                        skolems.extend(&skolem);
                        self.types.instantiate(body, &skolem)
                    }
                    Node::Qualified(premise, body) => {
                        steps.push(Step::Discharge(premise));
                        body
                    }
                    _ => break,
                };
            }
            if let Predicate::Class(class, arguments) = self.classify(head)
                && depth < DEEPEST
            {
                for &(field, superclass) in &self.env.class(class).superclasses {
                    let steps = [&steps[..], &[Step::Superclass(head, field)]].concat();
                    pending.push((self.types.instantiate(superclass, &arguments), skolems.clone(), steps, depth + 1));
                }
            }
            let premises: Vec<_> =
                steps.iter().filter_map(|&step| if let Step::Discharge(it) = step { Some(it) } else { None }).collect();
            let demands = self.with_superclasses(&premises).len();
            for step in &mut steps {
                if let Step::Discharge(ty) | Step::Superclass(ty, _) = step {
                    *ty = self.types.close(*ty, &skolems);
                }
            }
            let (variables, head) = (self.types.binders(&skolems), self.types.close(head, &skolems));
            self.givens_mut().instances.push(Rc::new(LocalInstance { evidence, variables, steps, head, demands }));
        }
    }

    /// Of several that match, the one that asks for least is taken.
    pub(super) fn use_local_instance(&mut self, goal: Ty, solved: &mut Solved) -> Option<Term> {
        if self.givens.instances.is_empty() {
            return None;
        }
        let givens = self.givens.clone();
        let matches = givens
            .instances
            .iter()
            .rev()
            .filter_map(|it| Some((it, self.match_types(&it.variables, &[it.head], &[goal])?)));
        let (instance, slots) = matches.min_by_key(|(instance, _)| instance.demands)?;
        if !self.go_deeper(goal) {
            return Some(self.ir.hole());
        }
        let values = self.complete_match(&instance.variables, &slots);
        instance.steps.iter().try_fold(instance.evidence, |evidence, &step| match step {
            Step::Instantiate(position) => Some(self.ir.call(evidence, &[values[position]], &[])),
            Step::Discharge(premise) => {
                let premise = self.types.instantiate(premise, &values);
                let premise = self.solve_premise(premise, solved);
                Some(self.ir.apply(evidence, premise))
            }
            Step::Superclass(subclass, field) => {
                let subclass = self.types.instantiate(subclass, &values);
                let (class, arguments) = self.types.split_con(subclass)?;
                Some(self.call_at(fc::TermNode::Method(field), class, &arguments, &[evidence]))
            }
        })
    }

    /// Whether solving an unknown could make a local instance match.
    pub(super) fn might_use_local_instance(&mut self, goal: Ty) -> bool {
        !self.givens.instances.is_empty()
            && self.types.has_metas(goal)
            && self.givens.clone().instances.iter().any(|instance| {
                let values = self.fresh_instances(&instance.variables);
                let head = self.types.instantiate(instance.head, &values);
                self.unify_purely(&[head], &[goal], Types::is_meta).overlap != Overlap::Apart
            })
    }

    /// An equality from a local instance, either way round. Its box is opened at the start of the innermost scope.
    pub(super) fn equate_by_instance(&mut self, role: Role, left: Ty, right: Ty) -> Option<Co> {
        let scope = self.scope_for_unpacking().filter(|_| !self.givens.instances.is_empty())?;
        let level = self.scopes[scope].level;
        let is_deeper = |&it: &Ty| self.types.skolem(it).is_some_and(|skolem| skolem.level > level);
        if self.types.free_variables(&[left, right]).iter().any(is_deeper) {
            return None;
        }
        [(left, right), (right, left)].into_iter().find_map(|(first, second)| {
            let predicate = self.equality_predicate(role, first, second);
            let evidence = self.use_local_instance(predicate, &mut Solved::default())?;
            let proof = self.unpack(scope, predicate, evidence, (role, first, second));
            Some(if first == left { proof } else { self.ir.sym(proof) })
        })
    }

    pub(super) fn solve_quantified(&mut self, predicate: Ty) -> Term {
        self.region(|this, region| {
            this.descend(region);
            let ((variables, body), span) = (this.types.split_foralls(predicate), this.origin.span);
            let skolems = this.open(&variables, span, Provenance::Expected);
            let body = this.types.instantiate(body, &skolems);
            let (context, head) = this.types.split_context(body);
            let (dictionaries, scope) = this.assume_context(region, &context, span, Assumer::Instance(head));
            // The scope's own assumptions are in force only once the solver comes to its implication.
            let evidence = match scope {
                Some(_) => {
                    let (evidence, outer) = (this.ir.hole(), this.origin);
                    this.origin.reason = Reason::QuantifiedHead(this.depth);
                    this.postpone(Claim::Holds { predicate: head, evidence });
                    this.origin = outer;
                    evidence
                }
                None => this.solve_premise(head, &mut Solved::default()),
            };
            let body = this.ir.scoped(scope, evidence, head);
            this.ir.abstraction(&skolems, &dictionaries, body)
        })
    }

    /// The innermost scope at whose start a box can be opened, if an assumption may yield one.
    pub(super) fn scope_for_unpacking(&self) -> Option<ScopeId> {
        let mut outwards = std::iter::successors(self.entered, |&scope| self.scopes[scope].parent)
            .take_while(|&it| self.scopes[it].yields_equalities);
        outwards.find(|&scope| !matches!(self.scopes[scope].assumer, Assumer::ImplicitBinding))
    }
}
