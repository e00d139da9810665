//! Deriving clauses and standalone deriving.
//!
//! Each is read as a [`Request`], given a [`Mechanism`], and declared as an instance. Once all are
//! declared, the contexts that clauses leave out are inferred. The instances are then checked like
//! written ones, so nothing here is trusted.

mod context;
mod mechanism;
mod methods;
mod newtype;
mod request;
mod stock;

use std::borrow::Cow;
use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Overlap, Strategy};
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::declare::{DataType, InstanceHead, PendingInstance};
use crate::environment::Instance;
use crate::ty::Ty;
use methods::{Shape, StockClass};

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
    failures: Vec<Diagnostic>,
}

impl<'a> Elaborator<'a> {
    pub fn declare_derived_instances(&mut self) {
        self.level += 1;
        let mut requests = Vec::new();
        for declaration in self.declared.data_types.clone() {
            requests
                .extend(declaration.body.deriving.iter().filter_map(|clause| self.read_clause(&declaration, clause)));
        }
        let module = self.module;
        requests.extend(module.standalone_derivings.iter().filter_map(|source| self.read_standalone(source)));
        let mut derived: Vec<_> = requests.into_iter().filter_map(|request| self.declare_request(request)).collect();
        self.infer_contexts(&mut derived);
        derived.into_iter().for_each(|derived| self.finish_derived(derived));
        self.level -= 1;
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
        let mechanism = mechanism.map_err(|refusal| self.report(*refusal)).ok()?;
        match mechanism {
            Mechanism::Newtype(inner) => self.derive_family_equations(&request, inner),
            _ => self.apply_family_defaults(span, head.class, &head.arguments, &[]),
        }
        Some(Derived { request, mechanism, instance, failures: Vec::new() })
    }

    fn finish_derived(&mut self, Derived { request, mechanism, instance, failures }: Derived<'a>) {
        if !failures.is_empty() {
            return failures.into_iter().for_each(|failure| self.report(failure));
        }
        let (span, names) = (request.span, self.names);
        let (methods, representation) = match mechanism {
            Mechanism::Stock(class, shape, _) => {
                (methods::methods(class, &shape, names, span, &mut |hint| self.fresh_local(hint)), None)
            }
            Mechanism::Newtype(inner) => (Vec::new(), Some(self.types.export(inner, &request.head.variables))),
            Mechanism::AnyClass => (Vec::new(), None),
        };
        self.derived_spans.insert(span);
        self.declared.instances.push(PendingInstance {
            instance,
            span,
            scoped: request.head.scoped,
            methods: Cow::Owned(methods),
            representation,
            is_derived: request.declaration.is_some(),
        });
    }

    /// The type constructor or data family that the instance is for.
    fn subject_name(&self, request: &Request) -> Option<Name> {
        self.types.head_con(*request.head.arguments.last()?)
    }

    /// "cannot derive `Eq (T a)`: ..."
    fn cannot_derive(&mut self, request: &Request, reason: &str) -> Diagnostic {
        let head = self.types.apply_con(request.head.class, &request.head.arguments);
        Diagnostic::error(Code::CannotDerive, request.span, format!("cannot derive `{}`: {reason}", self.show(head)))
    }

    /// The help for a clause that a standalone declaration might replace.
    fn suggest_standalone(&mut self, request: &Request, context: &[Ty]) -> String {
        let head = self.types.apply_con(request.head.class, &request.head.arguments);
        let instance = self.types.qualified(context, head);
        format!("state the context yourself, in a declaration of its own: `deriving instance {}`", self.show(instance))
    }
}
