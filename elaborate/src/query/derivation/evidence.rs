//! How a constraint was solved. The solver's own record of that is the evidence that it made, which Core will hold.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::{Inference, Reader, Tree};
use crate::constraint::{Assumer, Given, Scopes};
use crate::context::{Context, Predicate};
use crate::facts::{Condition, Evidence, Form, Judgement, Marked, Recording, Rule};
use crate::ir::{Co, Proof, ProofId, Term, TermNode};
use crate::ty::{Node, Ty};

/// An assumption, and what brings it.
#[derive(Clone)]
struct Assumed {
    types: Vec<Ty>,
    /// An inferred context has none.
    by: Option<Condition<Ty>>,
}

/// What the evidence of a module starts from.
#[derive(Default)]
pub struct Sources {
    dictionaries: FxHashMap<Term, Assumed>,
    coercions: FxHashMap<ProofId, Assumed>,
    /// The coercions that were taken out of dictionaries.
    unpacked: FxHashMap<ProofId, (Term, Ty)>,
    defaulted: FxHashMap<Term, Ty>,
    sides: FxHashMap<ProofId, [Ty; 2]>,
    /// The dictionaries that the present constraint has met, which may be shared or cyclic.
    met: FxHashSet<Term>,
}

impl Sources {
    pub fn new(context: &Context, scopes: &Scopes, recording: &Recording) -> Sources {
        let mut sources = Sources { defaulted: context.defaulted.iter().copied().collect(), ..Sources::default() };
        let generalised: FxHashSet<_> = recording.generalised.iter().map(|it| it.as_u32()).collect();
        let roots = recording.roots.iter().map(|&root| &recording.steps[root].judgement);
        let instances: FxHashSet<_> = roots.filter(|it| it.form == Form::Instance).map(|it| it.span.start).collect();
        for (id, scope) in scopes {
            let by = match scope.assumer {
                Assumer::Signature => "signature",
                Assumer::ImplicitBinding => "binding",
                Assumer::Instance(_) if instances.contains(&scope.span.start) => "instance",
                Assumer::Instance(_) => "implication",
                Assumer::Match { constructor, .. } => context.names.text(constructor),
            };
            let by = Some(Condition::Assumed { by: by.to_string(), span: scope.span });
            let assumed = |types| Assumed { types, by: by.clone().filter(|_| !generalised.contains(&id.as_u32())) };
            for &given in &scope.givens {
                match given {
                    Given::Holds(predicate, term) => {
                        _ = sources.dictionaries.entry(term).or_insert(assumed(vec![predicate]))
                    }
                    Given::Equal(_, left, right, Co::Proof(proof)) => {
                        sources.coercions.entry(proof).or_insert(assumed(vec![left, right]));
                    }
                    Given::Equal(..) => {}
                }
            }
            sources.unpacked.extend(scope.unpackings.iter().map(|it| (it.variable, (it.evidence, it.predicate))));
        }
        sources
    }
}

fn entailment(rule: Rule, types: &[Ty], premises: Vec<Tree>) -> Tree {
    let form = if types.len() == 1 { Form::Constraint } else { Form::Equality };
    let judgement = Judgement::new(form, Span::NONE, types.iter().copied().map(Marked::plain).collect());
    Inference { rule, judgement, premises }
}

fn remarked(mut tree: Tree, remark: Option<Condition<Ty>>) -> Tree {
    tree.judgement.conditions.extend(remark);
    tree
}

fn given(Assumed { types, by }: Assumed) -> Tree {
    remarked(entailment(if by.is_some() { Rule::Given } else { Rule::Quantified }, &types, Vec::new()), by)
}

fn first_type(tree: &Tree) -> Ty {
    tree.judgement.types[0].ty
}

impl Reader<'_, '_> {
    pub(super) fn explain(&mut self, asked: Judgement<Ty>, evidence: Evidence) -> Tree {
        self.sources.met.clear();
        let mut tree = match evidence {
            Evidence::Dictionary(term) => self.dictionary(term, asked.types[0].ty),
            Evidence::Coercion(proof) => self.coercion(proof, [0, 1].map(|side| asked.types[side].ty)),
        };
        (tree.judgement.form, tree.judgement.types) = (asked.form, asked.types);
        let mut pending = vec![&mut tree];
        while let Some(part) = pending.pop() {
            part.judgement.span = asked.span;
            pending.extend(&mut part.premises);
        }
        tree
    }

    /// A caller that does not know the `predicate` gives [`Ty::ERROR`], and an assumption then says what it is.
    fn dictionary(&mut self, mut term: Term, predicate: Ty) -> Tree {
        loop {
            if let Some(&to) = self.sources.defaulted.get(&term)
                && let TermNode::Solved(inner) | TermNode::Evidence(inner, _) = *self.context.ir.node(term)
            {
                let mut premise = deeper(|| self.dictionary(inner, predicate));
                if premise.rule == Rule::Defaulting {
                    return premise;
                }
                premise.judgement.types[0].ty = predicate;
                let tree = entailment(Rule::Defaulting, &[predicate], vec![premise]);
                return remarked(tree, Some(Condition::Defaulted { to }));
            }
            if let Some(assumed) = self.sources.dictionaries.get(&term) {
                return given(assumed.clone());
            }
            term = match *self.context.ir.node(term) {
                TermNode::Evidence(inner, ty) if self.sources.met.insert(term) => {
                    return deeper(|| self.dictionary(inner, ty));
                }
                TermNode::Evidence(_, ty) => return entailment(Rule::Shared, &[ty], Vec::new()),
                TermNode::Solved(inner) | TermNode::Provided(_, inner, _) => inner,
                _ => return deeper(|| self.constructed(term, predicate)),
            };
        }
    }

    fn constructed(&mut self, term: Term, predicate: Ty) -> Tree {
        let (rule, premises) = match *self.context.ir.node(term) {
            TermNode::Hole | TermNode::Deferred(..) => (Rule::Unsolved, Vec::new()),
            TermNode::Var(var) => return entailment(Rule::Given, &[self.context.ir.info(var).ty], Vec::new()),
            TermNode::Cast(inner, proof) => {
                let [from, to] = self.context.sides(proof, &mut self.sources.sides);
                let (inner, mut premises) = (self.dictionary(inner, from), self.equalities_in(proof));
                if premises.is_empty() {
                    return inner;
                }
                premises.push(inner);
                return entailment(Rule::Rewriting, &[if predicate == Ty::ERROR { to } else { predicate }], premises);
            }
            TermNode::ApplyCoercion(_, _, proof) => {
                let (Predicate::Equality { left, right, .. } | Predicate::Heterogeneous { left, right }) =
                    self.context.classify(predicate)
                else {
                    return entailment(Rule::Rewriting, &[predicate], self.equalities_in(proof));
                };
                let mut tree = self.coercion(proof, [left, right]);
                (tree.judgement.form, tree.judgement.types) = (Form::Constraint, vec![Marked::plain(predicate)]);
                return tree;
            }
            TermNode::Match(ref selection) if let [(tuple, ty)] = selection.scrutinees[..] => {
                let part = selection.result;
                return entailment(Rule::Superclass, &[part], vec![self.dictionary(tuple, ty)]);
            }
            TermNode::TypeLambda(..) | TermNode::Lambda(..) | TermNode::Scope(..) => {
                return self.implication(term, predicate);
            }
            TermNode::Apply(..) | TermNode::ApplyType(..) | TermNode::Leaf(_) => return self.call(term, predicate),
            _ => (Rule::BuiltIn, self.dictionaries_in(term)),
        };
        entailment(rule, &[predicate], premises)
    }

    fn implication(&mut self, mut term: Term, predicate: Ty) -> Tree {
        let (mut assumes, mut head) = (Vec::new(), predicate);
        loop {
            (term, head) = match (self.context.ir.node(term), self.context.types.view(head)) {
                (&TermNode::TypeLambda(variable, body), Node::Forall(_, inner)) => {
                    assumes.push(crate::facts::Assumption::TypeVariable { variable });
                    (body, self.context.types.instantiate(inner, &[variable]))
                }
                (&TermNode::Lambda(_, body), Node::Qualified(constraint, inner)) => {
                    assumes.push(crate::facts::Assumption::Given { constraint });
                    (body, inner)
                }
                (&TermNode::Scope(_, body, ty), _) => (body, ty),
                (&(TermNode::TypeLambda(_, body) | TermNode::Lambda(_, body)), _) => (body, Ty::ERROR),
                _ => break,
            };
        }
        let mut tree = entailment(Rule::Implication, &[predicate], vec![self.dictionary(term, head)]);
        tree.judgement.assumes = assumes;
        tree
    }

    /// An instance, a superclass, a tuple or a quantified assumption, applied to types and dictionaries.
    fn call(&mut self, whole: Term, predicate: Ty) -> Tree {
        let (mut head, mut types, mut arguments) = (whole, Vec::new(), Vec::new());
        while !self.sources.dictionaries.contains_key(&head) {
            head = match *self.context.ir.node(head) {
                TermNode::Apply(function, argument) => (arguments.push(argument), function).1,
                TermNode::ApplyType(function, ty) => (types.push(ty), function).1,
                _ => break,
            };
        }
        types.reverse();
        arguments.reverse();
        let TermNode::Leaf(leaf) = self.context.ir.node(head) else {
            return self.local_instance(head, &types, &arguments);
        };
        let (rule, context, remark) = match leaf.clone() {
            fc::TermNode::Method(field) if let [argument] = arguments[..] => {
                let subclass = self.dictionary(argument, Ty::ERROR);
                let superclass = self.superclass(first_type(&subclass), field);
                let rule = if superclass.is_some() { Rule::Superclass } else { Rule::BuiltIn };
                return entailment(rule, &[superclass.unwrap_or(predicate)], vec![subclass]);
            }
            fc::TermNode::Global(dictionary)
                if let Some((context, remark)) = self.instance(predicate, dictionary, &types) =>
            {
                (Rule::Instance, context, Some(remark))
            }
            fc::TermNode::Constructor(_) => (Rule::Conjunction, types, None),
            _ => return entailment(Rule::BuiltIn, &[predicate], self.dictionaries_in(whole)),
        };
        let premises = arguments.into_iter().zip(context).map(|(term, ty)| self.dictionary(term, ty)).collect();
        remarked(entailment(rule, &[predicate], premises), remark)
    }

    fn superclass(&mut self, subclass: Ty, field: fc::Name) -> Option<Ty> {
        let (class, arguments) = self.context.types.split_con(subclass)?;
        let &(_, superclass) = self.context.env.classes.get(&class)?.superclasses.iter().find(|it| it.0 == field)?;
        Some(self.context.types.instantiate(superclass, &arguments))
    }

    /// The context of an instance at these types, and its declaration.
    fn instance(&mut self, predicate: Ty, dictionary: fc::Name, values: &[Ty]) -> Option<(Vec<Ty>, Condition<Ty>)> {
        let Context { env, types, .. } = &mut *self.context;
        let instances = env.instances.get(&types.head_con(predicate)?)?;
        let instance = instances.iter().find(|it| it.dictionary == dictionary && it.variables.len() == values.len())?;
        let head = types.apply_con(instance.class, &instance.arguments);
        let body = types.qualified(&instance.context, head);
        let declaration = types.quantify(&instance.variables, body);
        Some((
            types.instantiate_all(&instance.context, values),
            Condition::Instance { declaration, span: instance.span },
        ))
    }

    fn local_instance(&mut self, assumption: Term, types: &[Ty], arguments: &[Term]) -> Tree {
        let mut premises = vec![self.dictionary(assumption, Ty::ERROR)];
        let (mut head, mut types, mut arguments) = (first_type(&premises[0]), types.iter(), arguments.iter());
        loop {
            head = match self.context.types.view(head) {
                Node::Forall(_, body) if let Some(&ty) = types.next() => self.context.types.instantiate(body, &[ty]),
                Node::Qualified(premise, body) if let Some(&term) = arguments.next() => {
                    premises.push(self.dictionary(term, premise));
                    body
                }
                _ => return entailment(Rule::Instance, &[head], premises),
            };
        }
    }

    /// The assumptions that a dictionary of the solver's own making uses, and whether something in it is unsolved.
    fn dictionaries_in(&mut self, whole: Term) -> Vec<Tree> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![whole], FxHashSet::default());
        while let Some(term) = pending.pop() {
            match self.context.ir.node(term) {
                _ if !seen.insert(term) => {}
                _ if let Some(assumed) = self.sources.dictionaries.get(&term) => found.push(given(assumed.clone())),
                TermNode::Hole | TermNode::Deferred(..) => {
                    found.push(entailment(Rule::Unsolved, &[Ty::ERROR], Vec::new()))
                }
                &(TermNode::Apply(first, second) | TermNode::TypeRepApply(first, second)) => {
                    pending.extend([second, first])
                }
                &(TermNode::Solved(inner)
                | TermNode::Evidence(inner, _)
                | TermNode::ApplyType(inner, _)
                | TermNode::Cast(inner, _)
                | TermNode::CallSite(.., inner)) => pending.push(inner),
                TermNode::Dictionary(_, fields) => pending.extend(fields.iter().map(|field| field.1)),
                _ => {}
            }
        }
        found
    }

    fn coercion(&mut self, proof: Co, sides: [Ty; 2]) -> Tree {
        let mut premises = self.equalities_in(proof);
        let is_same = |this: &Self, premise: &Tree| {
            let own = match (&premise.judgement.types[..], this.context.classify(first_type(premise))) {
                ([left, right], _) => [left.ty, right.ty],
                (_, Predicate::Equality { left, right, .. }) => [left, right],
                _ => return false,
            };
            [own, [own[1], own[0]]].iter().any(|own| this.context.types.all_same(own, &sides))
        };
        let rule = match &mut premises[..] {
            [] => Rule::Unification,
            [only] if is_same(self, only) => {
                let types = sides.map(Marked::plain).into();
                (only.judgement.form, only.judgement.types) = (Form::Equality, types);
                return premises.remove(0);
            }
            all if all.iter().any(|premise| premise.rule == Rule::Unsolved) => {
                premises.retain(|premise| premise.rule != Rule::Unsolved);
                Rule::Unsolved
            }
            _ => Rule::Rewriting,
        };
        entailment(rule, &sides, premises)
    }

    /// The assumptions and axioms that a proof puts together, from left to right.
    fn equalities_in(&mut self, whole: Co) -> Vec<Tree> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![whole], FxHashSet::default());
        while let Some(proof) = pending.pop() {
            let Co::Proof(id) = proof else { continue };
            let rule = match self.context.ir.proofs[id].clone() {
                _ if !seen.insert(id) => continue,
                _ if let Some(assumed) = self.sources.coercions.get(&id) => {
                    found.push(given(assumed.clone()));
                    continue;
                }
                _ if let Some(&(boxed, predicate)) = self.sources.unpacked.get(&id) => {
                    found.push(self.dictionary(boxed, predicate));
                    continue;
                }
                Proof::Hole | Proof::Deferred(..) => Rule::Unsolved,
                Proof::Variable(..) => Rule::Given,
                Proof::Axiom(..) | Proof::Builtin(..) => Rule::Family,
                Proof::Newtype(..) => Rule::Newtype,
                Proof::Phantom(..) | Proof::Unsafe(..) => Rule::BuiltIn,
                Proof::Solved(inner)
                | Proof::Sym(inner)
                | Proof::Forall(_, inner)
                | Proof::Part(_, inner, ..)
                | Proof::Kind(inner) => {
                    pending.push(inner);
                    continue;
                }
                Proof::Trans(first, second) | Proof::App(first, second) | Proof::Fun(first, second) => {
                    pending.extend([second, first]);
                    continue;
                }
                Proof::Con(_, _, arguments) => {
                    pending.extend(arguments.iter().rev());
                    continue;
                }
            };
            let [left, right] = self.context.sides(proof, &mut self.sources.sides);
            let types = match rule {
                Rule::Newtype | Rule::BuiltIn => {
                    vec![self.context.equality_predicate(fc::Role::Representational, left, right)]
                }
                _ => vec![left, right],
            };
            found.push(entailment(rule, &types, Vec::new()));
        }
        let is_same = |first: &Tree, second: &Tree| {
            let [first, second] = [first, second].map(|it| Vec::from_iter(it.judgement.types.iter().map(|it| it.ty)));
            first.len() == second.len() && self.context.types.all_same(&first, &second)
        };
        found.dedup_by(|second, first| is_same(first, second));
        found
    }
}
