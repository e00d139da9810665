//! Data constructors. One in GADT syntax is brought into the form of Core:
//! `K :: a -> T [a]` is `K :: forall u a. u ~ [a] => a -> T u`.

use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{self, ConstructorStyle};

use super::Declarer;
use super::data::Template;
use crate::env::{Constructor, ConstructorForm, Features};
use crate::infer::Outer;
use crate::problem::{DataFault, Form, Holder, Need};
use crate::solve::Solving;
use crate::ty::{Provenance, Ty, Variable, Visibility};

pub struct Parts {
    outer: Outer,
    context: Vec<Ty>,
    fields: Vec<Ty>,
    result: Option<Ty>,
}

/// How a constructor's own variables relate to the parameters of its type.
struct Arrangement {
    /// What its signature quantifies over.
    written: Vec<Ty>,
    universals: Vec<Ty>,
    refinements: Vec<(usize, Ty)>,
}

impl Declarer<'_> {
    /// For a newtype, `wrapped` is the kind that its declaration ends in, which is that of its field too.
    pub(super) fn read_constructor(&mut self, constructor: &resolved::Constructor, wrapped: Option<Ty>) -> Parts {
        let parts = Parts {
            outer: self.checker.bind_outer(&constructor.implicit, &constructor.binders),
            context: self.checker.check_context(&constructor.context),
            fields: constructor.fields.iter().map(|field| self.checker.check_open_type(&field.ty)).collect(),
            result: constructor.result.as_ref().map(|result| self.checker.check_open_type(result)),
        };
        if let (Some(kind), &[field], true) = (wrapped, &parts.fields[..], self.uses(Features::REPRESENTATIONS)) {
            let (actual, expected) = (self.kind_of(field), parts.result.map_or(kind, |result| self.kind_of(result)));
            self.checker.expect_kind(constructor.fields[0].ty.span, field, actual, expected);
        }
        parts
    }

    pub(super) fn define_constructor(&mut self, source: &resolved::Constructor, template: &Template) {
        let Some((parts, arrangement)) = self.nested(|this| this.arrange(source, template)) else { return };
        let (Parts { context, fields, result, .. }, Arrangement { written, universals, refinements }) =
            (parts, arrangement);
        let pattern = self.types.close(template.result, &template.universals);
        for (field, &ty) in source.fields.iter().zip(&fields).filter(|_| !template.is_newtype) {
            self.checker.solver.demand_representation(field.ty.span, ty, Need::Fixed(Holder::Field));
        }
        let existentials: Vec<_> = written.iter().copied().filter(|variable| !universals.contains(variable)).collect();
        let variables = [&universals[..], &existentials].concat();

        let body = self.types.functions(&fields, result.unwrap_or(template.result));
        let body = self.types.qualified(&context, body);
        let own_result = self.types.instantiate(pattern, &universals);
        let required = self.datatype_context(template, &universals, &fields);
        let constructor = Constructor {
            name: source.name,
            span: source.span,
            signature: self.specified_forall(&written, body),
            written_order: written
                .iter()
                .filter_map(|it| variables.iter().position(|variable| variable == it))
                .collect(),
            variables: self.checker.solver.export_binders(&variables),
            universals: universals.len(),
            refinements: refinements
                .iter()
                .map(|&(position, ty)| (position, self.checker.solver.export(ty, &variables)))
                .collect(),
            required: self.checker.solver.export_all(&required, &variables),
            provided: self.checker.solver.export_all(&context, &variables),
            fields: self.checker.solver.export_all(&fields, &variables),
            strict: source.fields.iter().map(|field| field.strict).collect(),
            marks: source.fields.iter().map(|field| field.marks).collect(),
            labels: source.fields.iter().filter_map(|field| field.name).collect(),
            result: self.checker.solver.export(own_result, &variables),
            form: ConstructorForm::Data {
                owner: template.owner,
                is_newtype: template.is_newtype,
                instance: template.instance,
                is_infix: source.style == ConstructorStyle::Infix,
                is_record: source.style == ConstructorStyle::Record,
            },
        };
        if self.is_admissible(&constructor, template) {
            self.env.constructors.insert(source.name, Arc::new(constructor));
        }
    }

    /// Reads a constructor, and generalises its kinds.
    fn arrange(&mut self, source: &resolved::Constructor, template: &Template) -> Option<(Parts, Arrangement)> {
        let wrapped = template.is_newtype.then(|| self.kind_of(template.result));
        let parts = self.read_constructor(source, wrapped);
        let Parts { outer, context, fields, result } = &parts;
        let parameters = self.types.binders(&template.universals);
        let pattern = self.types.close(template.result, &template.universals);
        if let (Some(result), Some(_)) = (*result, template.instance) {
            // The head of a data instance may settle kinds that the constructor leaves open.
            let unknowns = self.checker.solver.fresh_instances(&parameters);
            let outline = self.types.instantiate(pattern, &unknowns);
            self.checker.solver.unify_kinds(outline, result);
        }
        let (own, _) =
            self.checker.generalise_outer(source.span, outer, &[context, fields, result.as_slice()].concat());
        let arrangement = match *result {
            Some(result) => self.arrange_gadt(source, template, own, result, (&parameters, pattern))?,
            None => {
                let written = [&template.universals[..], &own].concat();
                Arrangement { written, universals: template.universals.clone(), refinements: Vec::new() }
            }
        };
        Some((parts, arrangement))
    }

    /// The ground type of a term over these skolems. A visible parameter of a type is a specified variable of its terms.
    pub(super) fn specified_forall(&mut self, skolems: &[Ty], body: Ty) -> Ty {
        let mut binders = self.checker.solver.export_binders(skolems);
        for binder in binders.iter_mut().filter(|binder| binder.visibility == Visibility::Required) {
            binder.visibility = Visibility::Specified;
        }
        let body = self.checker.solver.export(body, skolems);
        self.types.quantify(&binders, body)
    }

    /// The values of a constructor's variables, with each refined universal replaced by what the result type has there.
    pub(super) fn with_refinements(&mut self, constructor: &Constructor, values: &[Ty]) -> Vec<Ty> {
        let mut refined = values.to_vec();
        for &(position, ty) in &constructor.refinements {
            refined[position] = self.types.instantiate(ty, values);
        }
        refined
    }

    /// The part of a datatype context that mentions a variable of the fields.
    fn datatype_context(&mut self, template: &Template, universals: &[Ty], fields: &[Ty]) -> Vec<Ty> {
        let mut context = Vec::new();
        for &predicate in &template.context {
            let predicate = self.types.close(predicate, &template.universals);
            let predicate = self.types.instantiate(predicate, universals);
            let used = self.types.free_variables(fields);
            context.extend(
                self.types.free_variables(&[predicate]).iter().any(|it| used.contains(it)).then_some(predicate),
            );
        }
        context
    }

    fn is_admissible(&mut self, constructor: &Constructor, template: &Template) -> bool {
        if template.is_newtype && (!constructor.is_vanilla() || constructor.fields.len() != 1) {
            if !self.problems.has_error() || !constructor.is_vanilla() {
                self.report(constructor.span, DataFault::InvalidNewtype(constructor.name));
            }
            return false;
        }
        if !constructor.is_vanilla() && !self.checker.has(Extension::GADTs) {
            self.checker.require(Extension::ExistentialQuantification, constructor.span, Form::ExistentialConstructor);
        }
        true
    }

    fn arrange_gadt(
        &mut self,
        source: &resolved::Constructor,
        template: &Template,
        written: Vec<Ty>,
        result: Ty,
        (parameters, pattern): (&[Variable], Ty),
    ) -> Option<Arrangement> {
        let Some(arguments) = self.match_types(parameters, &[pattern], &[result]) else {
            if !self.types.has_error(result) {
                let span = source.result.as_ref().map_or(source.span, |result| result.span);
                self.report(span, DataFault::WrongResult { constructor: source.name, expected: template.result });
            }
            return None;
        };

        let (mut universals, mut refinements) = (Vec::new(), Vec::new());
        for (position, argument) in arguments.into_iter().enumerate() {
            let variable = argument.map(|argument| self.types.expand(argument));
            let expected = self.types.instantiate(parameters[position].kind, &universals);
            let actual = argument.map_or(expected, |argument| self.kind_of(argument));
            let has_its_kind = self.types.same(actual, expected) || self.types.has_error(actual);
            if let Some(variable) =
                variable.filter(|it| has_its_kind && written.contains(it) && !universals.contains(it))
            {
                universals.push(variable);
                continue;
            }
            if argument.is_some() && (!has_its_kind || self.dependent_arguments(template.owner, position + 1)[position])
            {
                self.features |= Features::KIND_EQUALITIES;
            }
            self.checker.solver.open_more(
                &mut universals,
                &parameters[position..=position],
                source.span,
                Provenance::Head,
            );
            refinements.extend(argument.map(|argument| (position, argument)));
        }
        Some(Arrangement { written, universals, refinements })
    }
}
