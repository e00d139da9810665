//! Class instances: first their heads, and once all types are known their dictionaries.

use std::borrow::Cow;
use std::sync::Arc;

use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, FamilyInstance, MethodDefinition, Overlap, Signature, TypeForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::family::Enclosing;
use crate::context::Elaborator;
use crate::environment::{Instance, Method};
use crate::infer::Expected;
use crate::ir::{Term, TermNode};
use crate::kind::{Scheme, Scoped};
use crate::solve::{Origin, Reason};
use crate::summary::BoundBy;
use crate::ty::{Predicate, Provenance, Ty};
use crate::validity::Site;

/// `forall variables. context => class arguments`, with skolems for the variables.
pub struct InstanceHead {
    pub variables: Vec<Ty>,
    pub scoped: Scoped,
    pub context: Vec<Ty>,
    pub class: Name,
    pub arguments: Vec<Ty>,
}

/// An instance whose dictionary is still to be built.
pub struct PendingInstance<'a> {
    pub instance: Arc<Instance>,
    /// The place of its head.
    pub span: Span,
    pub scoped: Scoped,
    pub methods: Cow<'a, [MethodDefinition]>,
    /// For newtype deriving: the type, under the instance's variables, whose methods it coerces.
    pub representation: Option<Ty>,
    pub is_derived: bool,
}

impl<'a> Elaborator<'a> {
    /// The caller has raised the level.
    pub fn check_instance_head(&mut self, signature: &Signature) -> Option<InstanceHead> {
        let (binders, mut written) = Self::outermost_forall(&signature.body);
        let outer = self.bind_outer(&signature.implicit, binders);
        let mut context = Vec::new();
        if let TypeForm::Qualified { context: constraints, body } = &written.form {
            context = self.check_context(constraints);
            written = body;
        }
        let head = self.check_type(written, Ty::CONSTRAINT);
        let (variables, scoped) = self.generalise_outer(signature.body.span, &outer, &[&context[..], &[head]].concat());
        let is_synonym = self.types.is_headed_by_synonym(head);
        let (Predicate::Class(class, arguments), false) = (self.classify(head), is_synonym) else {
            if !self.types.has_error(head) {
                let message = format!("`{}` is not a class that can be given instances", self.show(head));
                self.error(Code::InvalidInstance, written.span, message);
            }
            return None;
        };
        Some(InstanceHead { variables, scoped, context, class, arguments: arguments.to_vec() })
    }

    pub(super) fn declare_written_instance(&mut self, source: &'a resolved::Instance) {
        self.level += 1;
        if let Some(head) = self.check_instance_head(&source.signature) {
            let span = source.signature.body.span;
            let instance = self.declare_instance(span, source.overlap, &head);
            let variables = head.scoped.iter().map(|&(var, _)| var).collect();
            let enclosing = Enclosing { arguments: head.arguments.clone(), variables };
            let mut defined = Vec::new();
            for family in &source.families {
                self.declare_family_instance(family, Some(&enclosing));
                defined.push(match family {
                    FamilyInstance::Type(equation) => equation.left.family,
                    FamilyInstance::Data(data) => data.left.family,
                });
            }
            self.apply_family_defaults(span, head.class, &head.arguments, &defined);
            let (scoped, methods) = (head.scoped, Cow::Borrowed(&source.methods[..]));
            self.declared.instances.push(PendingInstance {
                instance,
                span,
                scoped,
                methods,
                representation: None,
                is_derived: false,
            });
        }
        self.level -= 1;
    }

    /// Makes an instance known to the solver.
    pub fn declare_instance(&mut self, span: Span, overlap: Option<Overlap>, head: &InstanceHead) -> Arc<Instance> {
        let incoherent = overlap.map_or(self.has(Extension::IncoherentInstances), |mode| mode == Overlap::Incoherent);
        let both =
            incoherent || overlap.map_or(self.has(Extension::OverlappingInstances), |mode| mode == Overlap::Overlaps);
        let instance = Arc::new(Instance {
            dictionary: self.dictionary_name(head.class, &head.arguments),
            span,
            class: head.class,
            variables: self.types.export_binders(&head.variables),
            context: self.types.export_all(&head.context, &head.variables),
            arguments: self.types.export_all(&head.arguments, &head.variables),
            overlappable: both || overlap == Some(Overlap::Overlappable),
            overlapping: both || overlap == Some(Overlap::Overlapping),
            incoherent,
        });
        self.env.instances.entry(head.class).or_default().push(&self.types, instance.clone());
        instance
    }

    /// `$Show(Maybe)`
    fn dictionary_name(&mut self, class: Name, arguments: &[Ty]) -> fc::Name {
        let head = |argument| self.types.head_con(argument).map_or("_", |name| self.name_text(name));
        let heads: Vec<_> = self.visible_arguments(class, arguments).into_iter().map(head).collect();
        let name = self.invent_name(fc::Namespace::Value, format!("${}({})", self.names.text(class), heads.join(",")));
        self.output.instances.insert(name);
        name
    }

    /// `forall variables. context => class arguments`
    pub fn instance_type(&mut self, instance: &Instance) -> Ty {
        let head = self.types.apply_con(instance.class, &instance.arguments);
        let body = self.types.qualified(&instance.context, head);
        self.types.quantify(&instance.variables, body)
    }

    pub(super) fn define_instance(&mut self, pending: &PendingInstance) {
        let (instance, span) = (&pending.instance, pending.span);
        self.ir.span = span;
        let mark = self.mark();
        self.level += 1;
        let skolems = self.types.open(&instance.variables, self.level, span, Provenance::Head);
        self.bring_into_scope(&pending.scoped, &skolems);
        self.note_variables(pending.scoped.iter().map(|&(var, _)| var), BoundBy::InstanceHead, span);
        let context = self.types.instantiate_all(&instance.context, &skolems);
        let arguments = self.types.instantiate_all(&instance.arguments, &skolems);
        let representation = pending.representation.map(|ty| self.types.instantiate(ty, &skolems));
        let (dictionaries, scope) = self.assume_context(&context, span);
        let head = self.types.apply_con(instance.class, &arguments);
        if let Some(scope) = scope {
            self.solver.scope_mut(scope).instance_head = Some(head);
        }
        let class = self.class(instance.class);
        let mut fields = Vec::new();
        for &(field, superclass) in &class.superclasses {
            let superclass = self.types.instantiate(superclass, &arguments);
            fields.push((field, self.want(Origin::new(span, Reason::Superclass(instance.class)), superclass)));
        }
        for method in &class.methods {
            let ty = self.types.instantiate(method.ty, &arguments);
            let term = match (pending.methods.iter().find(|definition| definition.name == method.name), representation)
            {
                (Some(definition), _) => Some(self.check_method(definition, &Scheme { ty, scoped: Vec::new() })),
                (None, Some(inner)) => Some(self.coerce_method(span, instance.class, method, &arguments, inner)),
                (None, None) => self.omitted_method(span, instance.class, method, &arguments),
            };
            fields.extend(term.map(|term| (self.core_name(method.name), term)));
        }
        self.leave(mark);
        let body = self.ir.term(TermNode::Dictionary(head, fields.into()));
        let body = self.ir.scoped(scope, body, head);
        let (term, ty) = (self.ir.abstraction(&skolems, &dictionaries, body), self.instance_type(instance));
        let var = self.global_var(instance.dictionary, ty, span);
        self.emit(var, term);
    }

    pub(super) fn check_method(&mut self, definition: &MethodDefinition, expected: &Scheme) -> Term {
        let name = self.names.text(definition.name);
        let Some(signature) = &definition.signature else {
            return self.check_function(
                definition.span,
                name,
                &definition.clauses,
                Expected::Check(expected.ty),
                Some(&expected.scoped),
            );
        };
        let Scheme { ty, scoped } = self.check_signature(signature);
        self.validate_type(Site::Signature, ty, signature.body.span);
        let term = self.check_function(definition.span, name, &definition.clauses, Expected::Check(ty), Some(&scoped));
        let reason =
            Reason::Subsumption("the signature of a method must be at least as general as its type in the class");
        self.subsume(Origin::new(signature.body.span, reason), term, ty, expected.ty)
    }

    /// `None` leaves the field to the class's default.
    fn omitted_method(&mut self, span: Span, class: Name, method: &Method, arguments: &[Ty]) -> Option<Term> {
        let ty = self.types.instantiate(method.ty, arguments);
        let Some(default) = method.default else {
            let place = (self.input.locate)(span);
            let message = format!(
                "{place}: No instance nor default method for class operation {}\n",
                self.names.text(method.name)
            );
            return Some(self.run_time_error("noMethodError", ty, &message));
        };
        let special = self.types.instantiate(method.default_signature?, arguments);
        let origin = Origin::new(span, Reason::Use(resolved::Var::Global(method.name)));
        let predicate = self.types.apply_con(class, arguments);
        let (default, dictionary) = (self.ir.leaf(fc::TermNode::Global(default)), self.want(origin, predicate));
        let term = self.ir.call(default, arguments, &[dictionary]);
        Some(self.subsume(origin, term, special, ty))
    }

    /// The method of the instance for `inner`, cast to the type that it has for the last argument.
    fn coerce_method(&mut self, span: Span, class: Name, method: &Method, arguments: &[Ty], inner: Ty) -> Term {
        let origin = Origin::new(span, Reason::Derived(class));
        let inner_arguments = [&arguments[..arguments.len().saturating_sub(1)], &[inner]].concat();
        let [from, to] =
            [&inner_arguments[..], arguments].map(|arguments| self.types.instantiate(method.ty, arguments));
        let predicate = self.types.apply_con(class, &inner_arguments);
        let selector = fc::TermNode::Method(self.core_name(method.name));
        let (selector, dictionary) = (self.ir.leaf(selector), self.want(origin, predicate));
        let term = self.ir.call(selector, &inner_arguments, &[dictionary]);
        self.coerce_under_quantifiers(origin, term, from, to)
    }
}
