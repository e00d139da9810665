//! Telling a fault in the program from something that needs a proof about kinds.
//!
//! Types hold no casts, so two kinds are equal only if they are written alike. GHC can also equate
//! kinds by a family's equation or by an assumption. Where that might help, there is no verdict.

use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use crate::context::Elaborator;
use crate::declare::KIND_PARAMETER;
use crate::solve::{Claim, Given, Goal, ScopeId};
use crate::ty::{Node, Predicate, Ty};

const KIND_EQUALITIES: &str = "equalities between kinds";
const HETEROGENEOUS: &str = "an equality between types of different kinds";

impl Elaborator<'_> {
    pub(super) fn is_heterogeneous_equality(&self, name: Name) -> bool {
        ["~~", ":~~:"].contains(&self.name_text(name))
            && self.names.symbols.text(self.names.entity(name).module) == "Data.Type.Equality"
    }
    /// Reports as unsupported two kinds that a family or an assumption might make equal.
    pub fn needs_kind_equality(&mut self, span: Span, actual: Ty, expected: Ty) -> bool {
        let feature = self.proof_about_kinds(&[actual, expected], &self.solver.open_scopes());
        feature.inspect(|feature| self.unsupported(span, feature)).is_some()
    }

    /// What GHC might have known about kinds that would solve the goal.
    pub fn missing_kind_feature(&mut self, goal: &Goal, scopes: &[ScopeId]) -> Option<&'static str> {
        if scopes.iter().any(|&scope| self.solver.scope(scope).has_kind_equality) {
            return Some(KIND_EQUALITIES);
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
            return Some(HETEROGENEOUS);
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

    fn proof_about_kinds(&self, kinds: &[Ty], scopes: &[ScopeId]) -> Option<&'static str> {
        if kinds.iter().any(|&kind| self.types.has_family(kind)) {
            return Some("reducing a type family in a kind");
        }
        if kinds.iter().any(|&kind| self.has_pinned_parameter(kind)) {
            return Some(KIND_PARAMETER);
        }
        if self.kinds.has_heterogeneous_equality && !kinds.is_empty() {
            return Some(HETEROGENEOUS);
        }
        let variables = self.types.free_variables(kinds);
        let mut equated =
            scopes.iter().flat_map(|&scope| &self.solver.scope(scope).givens).flat_map(|it| self.equated_by(it));
        equated.any(|ty| variables.iter().any(|&variable| self.types.mentions(ty, variable))).then_some(KIND_EQUALITIES)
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
}
