//! Telling a fault in the program from something that needs a proof about kinds.
//!
//! Types hold no casts, so two kinds are equal only if they are written alike. GHC can also equate
//! kinds by a family's equation or by an assumption. Where that might help, there is no verdict.

use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Solver;
use crate::constraint::{Claim, Given, Goal};
use crate::context::Predicate;
use crate::ir::ScopeId;
use crate::problem::Feature;
use crate::ty::{Node, Ty};

impl Solver<'_> {
    /// Tells the solver of a type that the module names.
    pub fn note_named_type(&mut self, name: Name) {
        self.has_heterogeneous_equality |= self.is_heterogeneous_equality(name);
    }

    fn is_heterogeneous_equality(&self, name: Name) -> bool {
        ["~~", ":~~:"].contains(&self.name_text(name)) && self.module_of(name) == "Data.Type.Equality"
    }
    /// Reports as unsupported two kinds that a family or an assumption might make equal.
    pub fn needs_kind_equality(&mut self, span: Span, actual: Ty, expected: Ty) -> bool {
        let feature = self.proof_about_kinds(&[actual, expected], &self.open_scopes());
        feature.inspect(|&feature| self.report(span, feature)).is_some()
    }

    /// What GHC might have known about kinds that would solve the goal.
    pub(super) fn missing_kind_feature(&mut self, goal: &Goal, scopes: &[ScopeId]) -> Option<Feature> {
        if scopes.iter().any(|&scope| self.scopes[scope].has_kind_equality) {
            return Some(Feature::KindEqualities);
        }
        let kinds = match goal.claim {
            Claim::Holds { predicate, .. } => self.kinds_within(predicate),
            Claim::Equal { left, right, .. } => self.kinds_at_odds(left, right),
        };
        // GHC's `eqTypeRep` compares types of any two kinds.
        if let Claim::Equal { left, .. } = goal.claim
            && let Some(name) = self.types.head_con(left).filter(|_| !kinds.is_empty())
            && (self.is_heterogeneous_equality(name) || self.known(Namespace::Type, "TypeRep") == Some(name))
        {
            return Some(Feature::HeterogeneousEquality);
        }
        self.proof_about_kinds(&kinds, scopes)
    }

    /// The kinds that keep an equality from being taken apart, or a call in it from reducing.
    fn kinds_at_odds(&mut self, left: Ty, right: Ty) -> Vec<Ty> {
        let mut pairs = Vec::new();
        match (self.types.split_con(left), self.types.split_con(right)) {
            (Some((name, lefts)), Some((other, rights))) if name == other => {
                let arguments = lefts.iter().zip(&rights).zip(self.dependent_arguments(name, lefts.len()));
                pairs.extend(arguments.filter(|&(_, is_kind)| is_kind).map(|((&left, &right), _)| [left, right]));
            }
            (Some(_), Some(_)) => {}
            _ => match (self.types.view(left), self.types.view(right)) {
                (Node::Forall(first, _), Node::Forall(second, _)) => pairs.push([first.kind, second.kind]),
                _ => {
                    let functions = self.types.split_app(left).zip(self.types.split_app(right));
                    pairs.extend(functions.map(|((f, _), (g, _))| [self.kind_of(f), self.kind_of(g)]));
                }
            },
        }
        let mut kinds: Vec<_> = pairs.into_iter().filter(|&[a, b]| !self.types.same(a, b)).flatten().collect();
        for side in [left, right] {
            if self.types.split_family(self.types.spine(side).0).is_some() {
                kinds.extend(self.kinds_within(side));
            }
        }
        kinds
    }

    fn proof_about_kinds(&self, kinds: &[Ty], scopes: &[ScopeId]) -> Option<Feature> {
        if kinds.iter().any(|&kind| self.types.has_family(kind)) {
            return Some(Feature::FamilyInKind);
        }
        if kinds.iter().any(|&kind| self.has_pinned_parameter(kind)) {
            return Some(Feature::KindParameter);
        }
        if self.has_heterogeneous_equality && !kinds.is_empty() {
            return Some(Feature::HeterogeneousEquality);
        }
        let variables = self.types.free_variables(kinds);
        let mut equated =
            scopes.iter().flat_map(|&scope| &self.scopes[scope].givens).flat_map(|it| self.equated_by(it));
        equated
            .any(|ty| variables.iter().any(|&variable| self.types.mentions(ty, variable)))
            .then_some(Feature::KindEqualities)
    }

    /// The types about whose variables an assumption may state an equality.
    fn equated_by(&self, given: &Given) -> Vec<Ty> {
        match *given {
            Given::Equal(Role::Nominal, left, right, _) => vec![left, right],
            Given::Equal(..) => Vec::new(),
            Given::Holds(predicate, _) => match self.classify(predicate) {
                Predicate::Equality { role: Role::Nominal, left, right } => vec![left, right],
                Predicate::Equality { .. } => Vec::new(),
                _ => Vec::from_iter(self.may_hold_equality(predicate).then_some(predicate)),
            },
        }
    }

    /// In GHC, `MonadTrans t` gives `Monad (t m)`, and `Bifunctor p` gives `Functor (p a)`.
    pub(super) fn needs_quantified_superclass(&mut self, goal: &Goal, scopes: &[ScopeId]) -> Option<Feature> {
        let Claim::Holds { predicate, .. } = goal.claim else { return None };
        let (class, arguments) = self.types.split_con(predicate)?;
        let providers = [("Skolem.Transformers", "MonadTrans"), ("Data.Bifunctor", "Bifunctor")];
        let count = match self.names.text(class) {
            "Functor" => 2,
            "Applicative" | "Monad" => 1,
            _ => return None,
        };
        let (subject, _) = self.types.split_app(*arguments.last()?)?;
        let givens = scopes.iter().flat_map(|&scope| &self.scopes[scope].givens);
        let givens = givens.filter_map(|given| if let Given::Holds(it, _) = *given { Some(it) } else { None });
        let givens: Vec<_> = givens.collect();
        let (givens, names) = (self.with_superclasses(&givens), self.names);
        let mut providers =
            providers[..count].iter().filter_map(|(module, text)| names.find(module, Namespace::Type, text));
        let is_provided = providers.any(|provider| {
            let provided = self.types.apply_con(provider, &[subject]);
            givens.iter().any(|&given| self.types.same(given, provided))
        });
        is_provided.then_some(Feature::QuantifiedSuperclass)
    }
}
