//! Deriving clauses and standalone deriving.
//!
//! Each is read as a [`Request`], given a [`Mechanism`], and declared as an instance. Once all are
//! declared, the contexts that clauses leave out are inferred. The instances are then checked like
//! written ones, so nothing here is trusted.

mod context;
mod generic;
mod home;
mod mechanism;
mod methods;
mod newtype;
mod request;
mod stock;

use std::borrow::Cow;
use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Overlap, Strategy};
use skolem_frontend::span::Span;

use self::methods::{Shape, StockClass};
use super::instance::{InstanceHead, PendingInstance};
use super::{DataType, Declarer};
use crate::env::Instance;
use crate::problem::{DeriveFault, Refusal};
use crate::solve::Solving;
use crate::ty::Ty;

/// An instance that the user asks for. Its types mention the skolems of its head.
struct Request<'a> {
    span: Span,
    strategy: Option<Strategy>,
    overlap: Option<Overlap>,
    head: InstanceHead,
    /// The last argument of the class, if that is a data type, newtype or data instance.
    target: Option<Target>,
    /// The declaration that has the clause. A standalone request has none, and states its own context.
    declaration: Option<DataType<'a>>,
}

/// A type with constructors, applied to all its parameters.
struct Target {
    owner: Name,
    arguments: Vec<Ty>,
    /// Skolems for the arguments that the instance's head leaves off, as `Functor T` leaves off one.
    dropped: Vec<Ty>,
}

/// Where the methods come from.
enum Mechanism {
    /// Generated. The types are those that need an instance of the class in turn.
    Stock(StockClass, Shape, Vec<stock::Part>),
    /// `Generic` or `Generic1`.
    Generic(generic::Representation),
    /// Coerced from the instance for this type.
    Newtype(Ty),
    /// The defaults of the class.
    AnyClass,
}

/// An instance that the solver knows, whose context may still grow.
struct Derived<'a> {
    request: Request<'a>,
    mechanism: Mechanism,
    instance: Arc<Instance>,
    /// Why no context will do.
    failure: Option<Refusal>,
}

impl<'a> Declarer<'a> {
    pub(super) fn declare_derived_instances(&mut self) {
        self.nested(|this| {
            let mut requests = Vec::new();
            for declaration in this.declared.data_types.clone() {
                requests.extend(
                    declaration.body.deriving.iter().filter_map(|clause| this.read_clause(&declaration, clause)),
                );
            }
            let module = this.checker.module;
            requests.extend(module.standalone_derivings.iter().filter_map(|source| this.read_standalone(source)));
            let mut derived: Vec<_> =
                requests.into_iter().filter_map(|request| this.declare_request(request)).collect();
            this.infer_contexts(&mut derived);
            derived.into_iter().for_each(|derived| this.finish_derived(derived));
        });
    }

    fn declare_request(&mut self, request: Request<'a>) -> Option<Derived<'a>> {
        let Request { span, overlap, ref head, .. } = request;
        // Every type is `Typeable` already, and GHC passes over a request for it.
        if self.is_typeable(head.class) {
            return None;
        }
        let mechanism = self.choose_mechanism(&request);
        // Declared even if it is refused, so that its uses do not fail too.
        let instance = self.declare_instance(span, overlap, head);
        let mechanism = match mechanism {
            Ok(mechanism) => mechanism,
            Err(refusal) => {
                self.refuse(&request, refusal);
                if self.is_generic_class(head.class) {
                    self.declare_representation(&request, Ty::ERROR);
                }
                return None;
            }
        };
        match mechanism {
            Mechanism::Newtype(inner) => self.derive_family_equations(&request, inner),
            Mechanism::Generic(ref generic) => self.declare_representation(&request, generic.ty),
            _ => self.apply_family_defaults(span, head.class, &head.arguments, &[]),
        }
        Some(Derived { request, mechanism, instance, failure: None })
    }

    fn finish_derived(&mut self, Derived { request, mechanism, instance, failure }: Derived<'a>) {
        // If errors are deferred, checking the methods meets the missing instance again.
        if let Some(refusal) = failure.filter(|_| !self.problems.deferring.type_errors) {
            return self.refuse(&request, refusal);
        }
        let (span, names) = (request.span, self.names);
        let (methods, representation) = match mechanism {
            Mechanism::Stock(class, shape, _) | Mechanism::Generic(generic::Representation { class, shape, .. }) => {
                self.implicit_uses.extend(shape.needed_by(class));
                (methods::methods(class, &shape, names, span, &mut |hint| self.checker.facts.fresh_local(hint)), None)
            }
            Mechanism::Newtype(inner) => (Vec::new(), Some(self.checker.solver.export(inner, &request.head.variables))),
            Mechanism::AnyClass => {
                self.doubt_members(span, &instance, &[], &[]);
                (Vec::new(), None)
            }
        };
        self.checker.mark_generated(span);
        self.doubt_orphan_instance(span, &instance);
        self.declared.instances.push(PendingInstance {
            instance,
            span,
            scoped: request.head.scoped,
            methods: Cow::Owned(methods),
            representation,
            is_derived: request.declaration.is_some(),
        });
    }

    pub(super) fn is_generic_class(&mut self, class: Name) -> bool {
        self.stock_class(class).is_some_and(StockClass::is_generic)
    }

    /// The type constructor or data family that the instance is for.
    fn subject_name(&self, request: &Request) -> Option<Name> {
        self.types.head_con(*request.head.arguments.last()?)
    }

    fn refuse(&mut self, request: &Request, refusal: Refusal) {
        let class = request.head.class;
        let head = self.types.apply_con(class, &request.head.arguments);
        self.report(request.span, DeriveFault::Refused { class, head, refusal });
    }
}
