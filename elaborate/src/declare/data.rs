//! Data types, newtypes and data instances.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, DataBody, DataInstance, TypeDeclaration};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::family::Enclosing;
use super::{DataType, Declarer};
use crate::env::{Features, Sort, TypeConstructor};
use crate::infer::Scoped;
use crate::ty::{Ty, Visibility};

/// The type that constructors are declared for.
pub struct Template {
    pub owner: Name,
    pub universals: Vec<Ty>,
    pub result: Ty,
    pub instance: Option<fc::Name>,
    pub is_newtype: bool,
    pub context: Vec<Ty>,
}

impl<'a> Declarer<'a> {
    pub(super) fn define_data(&mut self, declaration: &TypeDeclaration, body: &'a DataBody) {
        let owner = declaration.head.name;
        if self.kind_of_name(owner) == Some(Ty::ERROR) {
            return;
        }
        let universals = self.open_header(owner, declaration.head.span);
        let result = self.types.apply_con(owner, &universals);
        let template =
            Template { owner, universals, result, instance: None, is_newtype: body.is_newtype, context: Vec::new() };
        let scoped = self.declared.scoped.get(&owner).cloned().unwrap_or_default();
        self.define_constructors(declaration.span, body, template, scoped, None);
    }

    fn define_constructors(
        &mut self,
        span: Span,
        body: &'a DataBody,
        mut template: Template,
        scoped: Scoped,
        left: Option<&'a resolved::Type>,
    ) {
        template.context = self.checker.check_context(&body.context);
        self.checker.check_determined(span, &template.context);
        body.constructors.iter().for_each(|constructor| self.define_constructor(constructor, &template));
        self.declare_fields(body);
        let applied = self.checker.solver.export(template.result, &template.universals);
        let context = self.checker.solver.export_all(&template.context, &template.universals);
        self.declared.data_types.push(DataType { span, body, owner: template.owner, scoped, applied, context, left });
    }

    /// Makes a type of its own for the instance, and an axiom that leads to it.
    pub(super) fn declare_data_instance(&mut self, instance: &'a DataInstance, enclosing: Option<&Enclosing>) {
        let (span, family, body) = (instance.span, instance.left.family, &instance.body);
        let outer = self.checker.bind_outer(&instance.left.implicit, &instance.left.binders);
        let (mut applied, mut kind) = self.checker.infer_application(&instance.left.application, None);
        let written = instance.result_kind.as_ref().map(|written| self.check_result_kind(written, true));
        // The variables that its kind binds are variables of the instance.
        let written = written.map(|written| {
            let (variables, body) = self.types.split_foralls(written);
            let skolems = self.checker.solver.open(&variables, span, crate::ty::Provenance::Head);
            self.types.instantiate(body, &skolems)
        });
        let (invisible, _) = self.types.split_foralls(kind);
        let supplied = self.checker.solver.fresh_instances(&invisible);
        if !supplied.is_empty() {
            applied = self.types.apply(applied, &supplied);
            kind = self.kind_of(applied);
        }
        let expected = written.unwrap_or_else(|| self.most_general_kind(body));
        self.expect_result_kind(instance.left.application.span, kind, expected);
        // The field of an unlifted newtype may be all that tells its representation.
        if body.is_newtype
            && self.uses(Features::REPRESENTATIONS)
            && let [only @ resolved::Constructor { result: None, .. }] = &body.constructors[..]
        {
            self.read_constructor(only, Some(expected));
        }
        if written.is_none() {
            let unknowns = self.types.free_variables(&[expected]);
            self.checker.solver.default_representations(&unknowns);
        }
        let Some((_, arguments)) = self.types.split_con(applied).filter(|&(head, _)| head == family) else { return };
        self.agree_with_instance(span, family, &arguments, enclosing);
        self.doubt_orphan_equation(span, family, &arguments);
        let mut universals = self.left_side_variables(span, &outer, &arguments);
        let written_count = universals.len();
        let result_kind = self.eta_expand(&mut universals, expected, span);
        self.expect_data_kind(span, result_kind, body);
        let arguments = [&arguments, &universals[written_count..]].concat();
        let text = format!("${}.0", self.names.text(family));
        let owner = self.invent_name(fc::Namespace::Type, text);
        let owner = self.env.invent(owner);
        self.register_instance_type(owner, (&universals, result_kind), body, span);
        let own_type = self.types.apply_con(owner, &universals);
        let axiom = self.add_open_equation(span, family, &universals, &arguments, own_type);

        let left = &instance.left;
        let mut sources: Vec<_> = left.implicit.iter().copied().chain(left.binders.iter().map(|it| it.var)).collect();
        sources.extend(enclosing.iter().flat_map(|enclosing| &enclosing.variables));
        let scoped = self.checker.positions(&sources, &universals);
        let result = self.types.apply_con(family, &arguments);
        let template = Template {
            owner,
            universals,
            result,
            instance: Some(axiom),
            is_newtype: body.is_newtype,
            context: Vec::new(),
        };
        self.define_constructors(span, body, template, scoped, Some(&left.application));
    }

    fn register_instance_type(&mut self, owner: Name, (universals, result): (&[Ty], Ty), body: &DataBody, span: Span) {
        let mut parameters = self.checker.solver.export_binders(universals);
        parameters.iter_mut().for_each(|parameter| parameter.visibility = Visibility::Required);
        let skolems = self.checker.solver.open(&parameters, span, crate::ty::Provenance::Head);
        let result = self.types.close(result, universals);
        let result = self.types.instantiate(result, &skolems);
        let kind = self.telescope_kind(&skolems, result);
        let constructors = body.constructors.iter().map(|constructor| constructor.name).collect();
        let declared = TypeConstructor {
            kind: self.checker.solver.export(kind, &[]),
            roles: vec![Role::Nominal; parameters.len()],
            parameters,
            sort: Sort::Data { constructors, is_newtype: body.is_newtype },
        };
        self.env.types.insert(owner, Arc::new(declared));
        self.output.types.push((owner, span));
    }
}
