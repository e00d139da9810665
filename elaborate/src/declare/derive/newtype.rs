//! Deriving an instance for a newtype from that of the type which it wraps.

use skolem_frontend::names::Name;

use super::mechanism::Choice;
use super::{Mechanism, Request};
use crate::declare::Declarer;
use crate::env::FamilySort;
use crate::problem::{FamilyObstacle, Refusal};
use crate::ty::{Provenance, Ty, Visibility};

impl Declarer<'_> {
    pub(super) fn is_newtype(&self, request: &Request) -> bool {
        request.target.as_ref().and_then(|target| self.env.types.get(&target.owner)).is_some_and(|it| it.is_newtype())
    }

    /// The wrapped type without the arguments that the head leaves off, if it ends in just those.
    pub(super) fn wrapped_type(&mut self, request: &Request) -> Option<Ty> {
        let target = request.target.as_ref().filter(|_| self.is_newtype(request))?;
        let inner = self.newtype_representation(target.owner, &target.arguments)?;
        self.eta_reduce(inner, &target.dropped)
    }

    pub(super) fn newtype_mechanism(&mut self, request: &Request) -> Choice {
        // Only coercing a method needs the constructor.
        let target = match &request.target {
            Some(target) if self.env.class(request.head.class).methods.is_empty() => target,
            _ => self.open_target(request)?,
        };
        if !self.is_newtype(request) {
            return Err(Refusal::NotNewtype);
        }
        let inner = self.wrapped_type(request).ok_or_else(|| Refusal::NotEtaReducible(target.dropped.clone()))?;
        self.coercing_mechanism(request, inner)
    }

    /// The instance for `inner`, cast.
    pub(super) fn coercing_mechanism(&mut self, request: &Request, inner: Ty) -> Choice {
        for &family in &self.env.class(request.head.class).families {
            if let Some(obstacle) = self.obstacle_in_family(request, family) {
                return Err(Refusal::Family(family, obstacle));
            }
        }
        Ok(Mechanism::Newtype(inner))
    }

    /// Which parameter of an associated family is the last of its class.
    fn position_of_subject(&self, request: &Request, family: Name) -> Option<usize> {
        let last = request.head.arguments.len().checked_sub(1);
        let (_, positions) = self.env.types.get(&family)?.family()?.class.as_ref()?;
        positions.iter().position(|&position| position == last)
    }

    /// Why `F N = F R` cannot be an equation, for the newtype `N` of `R`.
    fn obstacle_in_family(&mut self, request: &Request, family: Name) -> Option<FamilyObstacle> {
        let declared = self.type_constructor(family)?;
        if declared.family()?.sort == FamilySort::Data {
            return Some(FamilyObstacle::IsData);
        }
        let Some(position) = self.position_of_subject(request, family) else {
            return Some(FamilyObstacle::LacksSubject);
        };
        let parameters = self.checker.solver.open(&declared.parameters, request.span, Provenance::Head);
        let call = self.types.family(family, &parameters);
        let kinds: Vec<_> = parameters.iter().chain([&call]).map(|&ty| self.kind_of(ty)).collect();
        let is_kind = declared.parameters[position].visibility != Visibility::Required
            || kinds.iter().any(|&kind| self.types.mentions(kind, parameters[position]));
        is_kind.then_some(FamilyObstacle::SubjectInKind)
    }

    /// Gives each associated type at the newtype the value that it has at the wrapped type.
    pub(super) fn derive_family_equations(&mut self, request: &Request, inner: Ty) {
        let (span, head) = (request.span, &request.head);
        for &family in &self.env.class(head.class).families {
            let Some(arguments) = self.family_arguments_for(family, &head.arguments, span) else { continue };
            let Some(position) = self.position_of_subject(request, family) else { continue };
            let mut unwrapped = arguments.clone();
            unwrapped[position] = inner;
            let (variables, result) = (self.types.free_variables(&arguments), self.types.family(family, &unwrapped));
            self.add_open_equation(span, family, &variables, &arguments, result);
        }
    }
}
