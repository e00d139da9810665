//! Where two dialects' derivations of one module part.
//!
//! Two papers may give one rule two names, and only one of them has marks. So what is compared is the substance: what
//! each pattern brings and by which means, what each type variable stands for, each phrase's type, and what fails.

use std::collections::HashMap;

use serde::Serialize;
use skolem_driver::derivation::{Assumption, Form, Shape, Type};
use skolem_driver::report::Place;
use skolem_driver::{Rule, Session};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::{Derivation, Failure, Node, all};

#[derive(Clone, Debug, Serialize)]
pub struct Parting {
    /// The top-level definition.
    pub definition: String,
    #[serde(skip)]
    pub span: Span,
    #[serde(flatten)]
    pub place: Place,
    /// What differs: `refinement`, `scope`, `failure` or `type`.
    pub reason: &'static str,
    /// In the order of the two sessions.
    pub sides: [Side; 2],
}

#[derive(Clone, Debug, Serialize)]
pub struct Side {
    pub rule: &'static str,
    pub judgement: String,
    pub notes: Vec<String>,
    /// The error, if this is the premise that failed.
    pub failure: Option<Failure>,
}

/// The first place in the first definition whose verdict or type differs. Failing that, the first difference of any kind.
pub fn parting(first: &Session, second: &Session) -> Option<Parting> {
    let (mut others, mut harmless): (Vec<Derivation>, _) = (all(second).collect(), None);
    for own in all(first) {
        let is_same = |it: &Derivation| {
            it.root.span == own.root.span || it.title == own.title && it.root.span.start == own.root.span.start
        };
        let Some(other) = others.iter().position(is_same).map(|position| others.remove(position)) else { continue };
        let roots = [&own.root, &other.root];
        let ends = roots.map(|root| failed(root).map(|it| (it.span, it.failure.as_ref().map(|failure| failure.code))));
        let is_decisive = ends[0] != ends[1] || !Renaming::default().same_entries(&own.root.binds, &other.root.binds);
        if !is_decisive && harmless.is_some() {
            continue;
        }
        let found = difference(roots, is_decisive).map(|(reason, span, nodes)| Parting {
            definition: own.title.clone(),
            span,
            place: first.sources.place(span).unwrap_or_default(),
            reason,
            sides: nodes.map(side),
        });
        match found {
            Some(_) if is_decisive => return found,
            _ => harmless = harmless.or(found),
        }
    }
    harmless
}

fn side(node: &Node) -> Side {
    Side {
        rule: node.rule,
        judgement: node.judgement.clone(),
        notes: node.notes.clone(),
        failure: node.failure.clone(),
    }
}

fn failed(root: &Node) -> Option<&Node> {
    root.walk().filter(|node| node.fails).last()
}

/// The phrases that both papers judge, by place and sort.
fn key(node: &Node) -> Option<(Span, Form, &str)> {
    match node.form {
        Form::Term | Form::Scrutinee => Some((node.span, Form::Term, &node.subject)),
        Form::Pattern | Form::Binding | Form::Instance => Some((node.span, node.form, "")),
        _ => None,
    }
}

/// If something fails, the clauses that were finished before it have no part in that.
fn phrases(root: &Node) -> Vec<&Node> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        found.extend(key(node).map(|_| node));
        pending.extend(node.premises.iter().rev().filter(|it| !root.fails || it.fails || it.form != Form::Clause));
    }
    found
}

fn difference(roots: [&Node; 2], is_decisive: bool) -> Option<(&'static str, Span, [&Node; 2])> {
    // The derivation that ends first leads.
    let is_swapped = match roots.map(failed) {
        [None, Some(_)] => true,
        [Some(first), Some(second)] => second.span.start < first.span.start,
        _ => false,
    };
    let [leader, follower] = if is_swapped { [roots[1], roots[0]] } else { roots };
    let mut others = HashMap::new();
    for node in follower.walk() {
        key(node).into_iter().for_each(|key| _ = others.entry(key).or_insert(node));
    }
    let pairs: Vec<_> = phrases(leader).into_iter().filter_map(|own| Some([own, others.remove(&key(own)?)?])).collect();
    let mut renaming = Renaming::default();
    let in_rules = pairs.iter().find_map(|&[own, other]| {
        let [equalities, names] = [is_equality, is_name]
            .map(|test| [own, other].map(|it| Vec::from_iter(it.assumes.iter().filter(|entry| test(entry)).cloned())));
        let reason = match own.form {
            Form::Pattern if own.premises.last().is_some_and(|it| it.applied == Rule::Refused) => return None,
            Form::Pattern if !renaming.same_entries(&equalities[0], &equalities[1]) => "refinement",
            _ if is_decisive && !renaming.same_entries(&names[0], &names[1]) => "scope",
            _ => return None,
        };
        Some((reason, own.span, [own, other]))
    });
    let in_failure = || {
        let end = failed(leader).filter(|_| is_decisive)?;
        let around = |it: &&Node| it.span.contains(end.span) && !it.form.is_entailment() && it.form != Form::Patterns;
        let other = follower.walk().filter(around).min_by_key(|it| it.span.end - it.span.start).unwrap_or(follower);
        Some(("failure", end.span, [end, other]))
    };
    let in_types = || {
        let mut renaming = Renaming::default();
        let differs = |[own, other]: &&[&Node; 2]| {
            let same_types = own.types.iter().zip(&other.types).all(|(own, other)| renaming.same(&own.ty, &other.ty));
            !same_types || own.form == Form::Binding && !renaming.same_entries(&own.binds, &other.binds)
        };
        pairs.iter().find(differs).map(|&pair| ("type", pair[0].span, pair))
    };
    let (reason, span, [own, other]) = in_rules.or_else(in_failure).or_else(in_types)?;
    Some((reason, span, if is_swapped { [other, own] } else { [own, other] }))
}

fn is_name(entry: &Assumption<Type>) -> bool {
    matches!(entry, Assumption::TypeName { .. })
}

fn is_equality(entry: &Assumption<Type>) -> bool {
    match entry {
        Assumption::Given { constraint } => {
            let mut head = &constraint.shape;
            while let Shape::Application(function, _) = &**head {
                head = function;
            }
            matches!(&**head, Shape::Constructor(name) if name.starts_with('~'))
        }
        entry => matches!(entry, Assumption::Refinement { .. }),
    }
}

/// Which variable of one derivation is which of the other.
#[derive(Default)]
struct Renaming {
    forth: HashMap<u32, u32>,
    back: HashMap<u32, u32>,
}

impl Renaming {
    fn same(&mut self, first: &Type, second: &Type) -> bool {
        self.same_shape(&first.shape, &second.shape)
    }

    fn same_shape(&mut self, first: &Shape, second: &Shape) -> bool {
        deeper(|| match (first, second) {
            (Shape::Error, _) | (_, Shape::Error) => true,
            (&Shape::Variable(own), &Shape::Variable(other)) => {
                *self.forth.entry(own).or_insert(other) == other && *self.back.entry(other).or_insert(own) == own
            }
            (Shape::Application(a, b), Shape::Application(c, d))
            | (Shape::Function(a, b), Shape::Function(c, d))
            | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => self.same_shape(a, c) && self.same_shape(b, d),
            (Shape::Forall(own), Shape::Forall(other)) | (Shape::Family(own), Shape::Family(other)) => {
                self.same_shape(own, other)
            }
            _ => first == second,
        })
    }

    fn same_entries(&mut self, first: &[Assumption<Type>], second: &[Assumption<Type>]) -> bool {
        use Assumption::{Given, Refinement, TypeName, Variable};
        first.len() == second.len()
            && first.iter().zip(second).all(|pair| match pair {
                (Variable { ty: own, .. }, Variable { ty: other, .. }) => self.same(&own.ty, &other.ty),
                (TypeName { stands_for: own, .. }, TypeName { stands_for: other, .. })
                | (Given { constraint: own }, Given { constraint: other }) => self.same(own, other),
                (Refinement { variable: a, to: b }, Refinement { variable: c, to: d }) => {
                    self.same(a, c) && self.same(b, d)
                }
                _ => false,
            })
    }
}
