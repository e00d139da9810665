//! Deriving an instance for a newtype from that of the type which it wraps.

use skolem_frontend::names::Name;

use super::mechanism::Choice;
use super::{Mechanism, Request};
use crate::context::Elaborator;
use crate::environment::FamilySort;
use crate::ty::{Provenance, Ty, Visibility};

impl Elaborator<'_> {
    pub(super) fn is_newtype(&self, request: &Request) -> bool {
        request.target.as_ref().and_then(|target| self.env.types.get(&target.owner)).is_some_and(|it| it.is_newtype())
    }

    /// The wrapped type without the arguments that the head leaves off, if it ends in just those.
    pub(super) fn wrapped_type(&mut self, request: &Request) -> Option<Ty> {
        let target = request.target.as_ref().filter(|_| self.is_newtype(request))?;
        let inner = self.newtype_representation(target.owner, &target.arguments)?;
        self.types.eta_reduce(inner, &target.dropped)
    }

    pub(super) fn newtype_mechanism(&mut self, request: &Request) -> Choice {
        // Only coercing a method needs the constructor.
        let target = match &request.target {
            Some(target) if self.class(request.head.class).methods.is_empty() => target,
            _ => self.open_target(request)?,
        };
        if !self.is_newtype(request) {
            return Err(self
                .cannot_derive(request, "only a newtype can reuse the instance of the type that it wraps")
                .into());
        }
        let Some(inner) = self.wrapped_type(request) else {
            let dropped: Vec<_> = target.dropped.iter().map(|&variable| self.show(variable)).collect();
            let reason =
                format!("the type that it wraps must end in `{}`, with no other use of that", dropped.join(" "));
            return Err(self.cannot_derive(request, &reason).into());
        };
        for &family in &self.class(request.head.class).families {
            if let Some(fault) = self.fault_of_family(request, family) {
                let reason = format!("the associated family `{}` {fault}", self.names.text(family));
                return Err(self.cannot_derive(request, &reason).into());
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
    fn fault_of_family(&mut self, request: &Request, family: Name) -> Option<&'static str> {
        let declared = self.type_constructor(family)?;
        if declared.family()?.sort == FamilySort::Data {
            return Some("is a data family, and two types cannot share an instance of one");
        }
        let Some(position) = self.position_of_subject(request, family) else {
            return Some("does not have the last parameter of the class");
        };
        let parameters = self.types.open(&declared.parameters, self.level, request.span, Provenance::Head);
        let call = self.types.family(family, &parameters);
        let kinds: Vec<_> = parameters.iter().chain([&call]).map(|&ty| self.kind_of(ty)).collect();
        let is_kind = declared.parameters[position].visibility != Visibility::Required
            || kinds.iter().any(|&kind| self.types.mentions(kind, parameters[position]));
        is_kind.then_some("uses the last parameter of the class in a kind")
    }

    /// Gives each associated type at the newtype the value that it has at the wrapped type.
    pub(super) fn derive_family_equations(&mut self, request: &Request, inner: Ty) {
        let (span, head) = (request.span, &request.head);
        for &family in &self.class(head.class).families {
            let Some(arguments) = self.family_arguments_for(family, &head.arguments, span) else { continue };
            let Some(position) = self.position_of_subject(request, family) else { continue };
            let mut unwrapped = arguments.clone();
            unwrapped[position] = inner;
            let (variables, result) = (self.types.free_variables(&arguments), self.types.family(family, &unwrapped));
            self.add_open_equation(span, family, &variables, &arguments, result);
        }
    }
}
