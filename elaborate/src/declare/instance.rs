//! Class instances: first their heads, and once all types are known their dictionaries.

use std::borrow::Cow;
use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, FamilyInstance, MethodDefinition, Overlap, Signature, TypeForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Declarer;
use super::family::Enclosing;
use crate::constraint::{Assumer, Origin, Promise, Reason};
use crate::context::{Context, Predicate};
use crate::env::{Instance, Method, is_invented};
use crate::facts::{BoundBy, Rule, SummarySort};
use crate::infer::{Checker, Scheme, Scoped, Site, is_wildcard};
use crate::ir::{Term, TermNode};
use crate::problem::ClassFault;
use crate::solve::{Region, Solving};
use crate::ty::{Provenance, Ty};

/// `forall variables. context => class arguments`, with skolems for the variables.
pub struct InstanceHead {
    pub variables: Vec<Ty>,
    pub scoped: Scoped,
    pub context: Vec<Ty>,
    pub class: Name,
    pub arguments: Vec<Ty>,
    /// For `deriving via`.
    pub via: Option<Ty>,
    /// Whether the context is written as `_`.
    pub infers_context: bool,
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

impl<'a> Declarer<'a> {
    /// The caller has raised the level.
    pub(super) fn check_instance_head(
        &mut self,
        signature: &Signature,
        via: Option<&Signature>,
    ) -> Option<InstanceHead> {
        let via = via.map(|via| (via.body.span, self.read_via(via)));
        let (binders, mut written) = Checker::outermost_forall(&signature.body);
        let mut outer = self.checker.bind_outer(&signature.implicit, binders);
        let (mut context, mut infers_context) = (Vec::new(), false);
        if let TypeForm::Qualified { context: constraints, body } = &written.form {
            infers_context = matches!(&constraints[..], [only] if is_wildcard(only));
            context = if infers_context { Vec::new() } else { self.checker.check_context(constraints) };
            written = body;
        }
        let head = self.checker.check_type(written, Ty::CONSTRAINT);
        let via = via.map(|(span, (variables, ty, kind))| {
            outer.implicit.splice(..0, variables);
            let expected = self.types.spine(head).1.last().map_or(Ty::ERROR, |&subject| self.kind_of(subject));
            self.checker.expect_kind(span, ty, kind, expected)
        });
        let (variables, scoped) = self.checker.generalise_outer(
            signature.body.span,
            &outer,
            &[&context[..], &[head], via.as_slice()].concat(),
        );
        let is_synonym = self.types.is_headed_by_synonym(head);
        let (Predicate::Class(class, arguments), false) = (self.classify(head), is_synonym) else {
            if !self.types.has_error(head) {
                self.report(written.span, ClassFault::NotAClass(head));
            }
            return None;
        };
        Some(InstanceHead { variables, scoped, context, class, arguments: arguments.to_vec(), via, infers_context })
    }

    /// The variables that a `via` type binds, the type, and its kind.
    pub(super) fn read_via(&mut self, via: &Signature) -> (Vec<Ty>, Ty, Ty) {
        let (binders, body) = Checker::outermost_forall(&via.body);
        let outer = self.checker.bind_outer(&via.implicit, binders);
        let (ty, kind) = self.checker.infer_type(body);
        self.checker.validate_type(Site::TypeArgument, ty, body.span);
        ([outer.implicit, outer.explicit].concat(), ty, kind)
    }

    /// The caller has raised the level.
    pub(super) fn declare_written_instance(&mut self, source: &'a resolved::Instance) {
        let Some(head) = self.check_instance_head(&source.signature, None) else { return };
        let span = source.signature.body.span;
        if self.checker.has(Extension::Safe) && self.is_generic_class(head.class) {
            self.report(span, ClassFault::OnlyDerived(head.class));
        }
        let instance = self.declare_instance(span, source.overlap, &head);
        let ty = self.instance_type(&instance);
        self.note(SummarySort::Instance, head.class, ty, source.span);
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
        self.doubt_members(span, &instance, &source.methods, &defined);
        self.doubt_orphan_instance(source.span, &instance);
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

    /// Makes an instance known to the solver.
    pub(super) fn declare_instance(
        &mut self,
        span: Span,
        overlap: Option<Overlap>,
        head: &InstanceHead,
    ) -> Arc<Instance> {
        let incoherent =
            overlap.map_or(self.checker.has(Extension::IncoherentInstances), |mode| mode == Overlap::Incoherent);
        let both = incoherent
            || overlap.map_or(self.checker.has(Extension::OverlappingInstances), |mode| mode == Overlap::Overlaps);
        let instance = Arc::new(Instance {
            dictionary: self.dictionary_name(head.class, &head.arguments),
            span,
            class: head.class,
            variables: self.checker.solver.export_binders(&head.variables),
            context: self.checker.solver.export_all(&head.context, &head.variables),
            arguments: self.checker.solver.export_all(&head.arguments, &head.variables),
            overlappable: both || overlap == Some(Overlap::Overlappable),
            overlapping: both || overlap == Some(Overlap::Overlapping),
            incoherent,
        });
        let Context { env, types, .. } = &mut **self;
        env.instances.entry(head.class).or_default().push(types, instance.clone());
        if self.checker.module.line.is_some() {
            self.supersede(&instance);
        }
        instance
    }

    /// `$Show(Maybe)`
    fn dictionary_name(&mut self, class: Name, arguments: &[Ty]) -> fc::Name {
        let head = |argument| match self.types.head_con(argument) {
            _ if self.types.same(argument, Ty::TYPE) => "Type",
            Some(name) if !is_invented(name) => self.name_text(name),
            _ => "_",
        };
        let heads: Vec<_> = self.env.visible_arguments(class, arguments).into_iter().map(head).collect();
        let prefix = if self.checker.module.is_boot { "boot." } else { "" };
        let text = format!("${prefix}{}({})", self.names.text(class), heads.join(","));
        let name = self.invent_name(fc::Namespace::Value, text);
        self.output.instances.insert(name);
        name
    }

    /// `forall variables. context => class arguments`
    pub(super) fn instance_type(&mut self, instance: &Instance) -> Ty {
        let head = self.types.apply_con(instance.class, &instance.arguments);
        let body = self.types.qualified(&instance.context, head);
        self.types.quantify(&instance.variables, body)
    }

    /// ```text
    /// Γ′ = Γ, ā : *, Q     Γ′ ⊩ the superclasses of C τ̄     Γ′ ⊢ f̄ : σ̄
    /// ──────────────────────────────────────────────────────────────── instance declaration
    ///                     Γ ⊢ instance ∀ā. Q ⇒ C τ̄
    ///
    /// Γ, ā : *, Q ⊩ the superclasses of C τ̄
    /// ───────────────────────────────────── derived
    ///       Γ ⊢ instance ∀ā. Q ⇒ C τ̄
    /// ```
    pub(super) fn define_instance(&mut self, pending: &PendingInstance) {
        let (instance, span) = (&pending.instance, pending.span);
        self.ir.span = span;
        let ty = self.instance_type(instance);
        if self.checker.is_recording() {
            let rule = if pending.is_derived { Rule::Derived } else { Rule::InstanceDeclaration };
            self.checker.begin_instance(rule, pending.methods.iter().fold(span, |all, it| all.to(it.span)), ty);
        }
        let term = self.region(|this, region| this.dictionary_function(region, pending));
        self.checker.facts.end();
        let var = self.global_var(instance.dictionary, ty, span);
        self.emit(var, term);
    }

    /// From the dictionaries of an instance's context to its own.
    fn dictionary_function(&mut self, region: Region, pending: &PendingInstance) -> Term {
        let (instance, span) = (&pending.instance, pending.span);
        self.checker.solver.descend(region);
        let skolems = self.checker.solver.open(&instance.variables, span, Provenance::Head);
        self.checker.bring_into_scope(&pending.scoped, &skolems);
        let context = self.types.instantiate_all(&instance.context, &skolems);
        self.checker.record_quantifiers(&skolems, &context);
        self.checker.note_variables(pending.scoped.iter().map(|&(var, _)| var), BoundBy::InstanceHead, span);
        let arguments = self.types.instantiate_all(&instance.arguments, &skolems);
        let representation = pending.representation.map(|ty| self.types.instantiate(ty, &skolems));
        let head = self.types.apply_con(instance.class, &arguments);
        let (dictionaries, scope) = self.checker.solver.assume_context(region, &context, span, Assumer::Instance(head));
        let class = self.env.class(instance.class);
        let mut fields = Vec::new();
        for &(field, superclass) in &class.superclasses {
            let superclass = self.types.instantiate(superclass, &arguments);
            fields.push((field, self.checker.want(Origin::new(span, Reason::Superclass(instance.class)), superclass)));
        }
        for method in &class.methods {
            let ty = self.types.instantiate(method.ty, &arguments);
            let term = match (pending.methods.iter().find(|definition| definition.name == method.name), representation)
            {
                (Some(definition), _) => {
                    self.checker.begin_definition(Rule::Method, definition.span, method.name, ty);
                    let term = self.check_method(definition, &Scheme { ty, scoped: Vec::new() });
                    self.checker.facts.end();
                    Some(term)
                }
                (None, Some(inner)) => Some(self.coerce_method(span, instance.class, method, &arguments, inner)),
                (None, None) => self.omitted_method(span, instance.class, method, &arguments),
            };
            fields.extend(term.map(|term| (self.core_name(method.name), term)));
        }
        self.check_instance_pragmas(instance, span);

        let body = self.ir.term(TermNode::Dictionary(head, fields.into()));
        let body = self.ir.scoped(scope, body, head);
        self.ir.abstraction(&skolems, &dictionaries, body)
    }

    /// Its `SPECIALISE` pragmas. Its variables and its context are in force.
    fn check_instance_pragmas(&mut self, instance: &Instance, span: Span) {
        for (name, signature) in self.checker.module.pragmas.in_instances.get(&span).into_iter().flatten() {
            let class = self.env.class(instance.class);
            let Some(method) = class.methods.iter().find(|method| Some(method.name) == *name) else {
                let Some(head) = self.nested(|this| this.check_instance_head(signature, None)) else { continue };
                let (general, special) =
                    (self.instance_type(instance), self.types.apply_con(head.class, &head.arguments));
                let special = self.types.qualified_forall(&head.variables, &head.context, special);
                let origin = Origin::new(signature.body.span, Reason::Subsumption(Promise::Specialisation));
                let term = self.ir.hole();
                self.checker.subsume(origin, term, general, special);
                continue;
            };
            let skolems = self.checker.solver.open_deeper(&instance.variables, span, Provenance::Head);
            let [context, arguments] =
                [&instance.context, &instance.arguments].map(|it| self.types.instantiate_all(it, &skolems));
            let ty = self.types.instantiate(method.ty, &arguments);
            let general = self.types.qualified_forall(&skolems, &context, ty);
            self.checker.check_instance_of(general, signature, Promise::Specialisation);
        }
    }

    /// ```text
    /// Γ, ā : *, Q ⊢ (f p̄ = e) : τ, for each clause
    /// ──────────────────────────────────────────── method
    ///              Γ ⊢ f : ∀ā. Q ⇒ τ
    /// ```
    pub(super) fn check_method(&mut self, definition: &MethodDefinition, expected: &Scheme) -> Term {
        self.checker.site_method(definition, expected.ty);
        let name = self.names.text(definition.name);
        let Some(signature) = &definition.signature else {
            return self.checker.check_function(
                definition.span,
                name,
                &definition.clauses,
                expected.ty,
                &expected.scoped,
            );
        };
        let Scheme { ty, scoped } = self.checker.check_signature(signature);
        self.checker.validate_type(Site::Signature, ty, signature.body.span);
        let term = self.checker.check_function(definition.span, name, &definition.clauses, ty, &scoped);
        let reason = Reason::Subsumption(Promise::Method);
        self.checker.subsume(Origin::new(signature.body.span, reason), term, ty, expected.ty)
    }

    /// `None` leaves the field to the class's default.
    fn omitted_method(&mut self, span: Span, class: Name, method: &Method, arguments: &[Ty]) -> Option<Term> {
        let ty = self.types.instantiate(method.ty, arguments);
        let Some(default) = method.default else {
            let place = (self.checker.locate)(span);
            let message = format!(
                "{place}: No instance nor default method for class operation {}\n",
                self.names.text(method.name)
            );
            return Some(self.checker.run_time_error("noMethodError", ty, &message));
        };
        let special = self.types.instantiate(method.default_signature?, arguments);
        let origin = Origin::new(span, Reason::Use(resolved::Var::Global(method.name)));
        let predicate = self.types.apply_con(class, arguments);
        let dictionary = self.checker.solver.want(origin, predicate);
        let term = self.call_at(fc::TermNode::Global(default), class, arguments, &[dictionary]);
        Some(self.checker.subsume(origin, term, special, ty))
    }

    /// The method of the instance for `inner`, cast to the type that it has for the last argument.
    fn coerce_method(&mut self, span: Span, class: Name, method: &Method, arguments: &[Ty], inner: Ty) -> Term {
        let origin = Origin::new(span, Reason::Derived(class));
        let inner_arguments = [&arguments[..arguments.len().saturating_sub(1)], &[inner]].concat();
        let [from, to] =
            [&inner_arguments[..], arguments].map(|arguments| self.types.instantiate(method.ty, arguments));
        let predicate = self.types.apply_con(class, &inner_arguments);
        let selector = fc::TermNode::Method(self.core_name(method.name));
        let dictionary = self.checker.solver.want(origin, predicate);
        let term = self.call_at(selector, class, &inner_arguments, &[dictionary]);
        self.checker.coerce_under_quantifiers(origin, term, from, to)
    }
}
