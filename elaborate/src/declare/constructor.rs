//! Data constructors. One in GADT syntax is brought into the form of Core:
//! `K :: a -> T [a]` is `K :: forall u a. u ~ [a] => a -> T u`.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{self, ConstructorStyle};

use super::data::Template;
use crate::context::Elaborator;
use crate::environment::{Constructor, ConstructorForm};
use crate::kind::Outer;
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

impl Elaborator<'_> {
    pub(super) fn read_constructor(&mut self, constructor: &resolved::Constructor) -> Parts {
        Parts {
            outer: self.bind_outer(&constructor.implicit, &constructor.binders),
            context: self.check_context(&constructor.context),
            fields: constructor.fields.iter().map(|field| self.check_type(&field.ty, Ty::TYPE)).collect(),
            result: constructor.result.as_ref().map(|result| self.check_type(result, Ty::TYPE)),
        }
    }

    pub(super) fn define_constructor(&mut self, source: &resolved::Constructor, template: &Template) {
        self.level += 1;
        let Parts { outer, context, fields, result } = self.read_constructor(source);
        let parameters = self.types.binders(&template.universals);
        let pattern = self.types.close(template.result, &template.universals);
        if let (Some(result), Some(_)) = (result, template.instance) {
            // The head of a data instance may settle kinds that the constructor leaves open.
            let unknowns = self.types.fresh_instances(&parameters, self.level);
            let outline = self.types.instantiate(pattern, &unknowns);
            self.unify_kinds(outline, result);
        }
        let (own, _) = self.generalise_outer(source.span, &outer, &[&context, &fields, result.as_slice()].concat());
        let arrangement = match result {
            Some(result) => self.arrange_gadt(source, template, own, result, (&parameters, pattern)),
            None => {
                let written = [&template.universals[..], &own].concat();
                Some(Arrangement { written, universals: template.universals.clone(), refinements: Vec::new() })
            }
        };
        self.level -= 1;
        let Some(Arrangement { written, universals, refinements }) = arrangement else { return };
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
            variables: self.types.export_binders(&variables),
            universals: universals.len(),
            refinements: refinements
                .iter()
                .map(|&(position, ty)| (position, self.types.export(ty, &variables)))
                .collect(),
            required: self.types.export_all(&required, &variables),
            provided: self.types.export_all(&context, &variables),
            fields: self.types.export_all(&fields, &variables),
            strict: source.fields.iter().map(|field| field.strict).collect(),
            labels: source.fields.iter().filter_map(|field| field.name).collect(),
            result: self.types.export(own_result, &variables),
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

    /// The ground type of a term over these skolems. A visible parameter of a type is a specified variable of its terms.
    pub(super) fn specified_forall(&mut self, skolems: &[Ty], body: Ty) -> Ty {
        let mut binders = self.types.export_binders(skolems);
        for binder in binders.iter_mut().filter(|binder| binder.visibility == Visibility::Required) {
            binder.visibility = Visibility::Specified;
        }
        let body = self.types.export(body, skolems);
        self.types.quantify(&binders, body)
    }

    /// The values of a constructor's variables, with each refined universal replaced by what the result type has there.
    pub fn with_refinements(&mut self, constructor: &Constructor, values: &[Ty]) -> Vec<Ty> {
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
        let (text, span) = (self.names.text(constructor.name), constructor.span);
        if template.is_newtype && (!constructor.is_vanilla() || constructor.fields.len() != 1) {
            if !self.has_failed() || !constructor.is_vanilla() {
                let message = format!("`{text}` cannot hide a type, have a context or refine its result type");
                let diagnostic =
                    Diagnostic::error(Code::InvalidNewtype, span, message).here("this is a newtype's constructor");
                self.report(diagnostic.help("declare the type with `data`"));
            }
            return false;
        }
        if !constructor.is_vanilla() && !self.has(Extension::GADTs) {
            let form = "a constructor that hides a type, has a context or refines its result type";
            self.require(Extension::ExistentialQuantification, span, form);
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
                let mut printer = self.printer();
                let (text, expected) = (self.names.text(source.name), printer.show(template.result));
                let span = source.result.as_ref().map_or(source.span, |result| result.span);
                let message = format!("the constructor `{text}` must return a type of the form `{expected}`");
                self.error(Code::WrongResultType, span, message);
            }
            return None;
        };
        let dependent = self.dependent_arguments(template.owner, parameters.len());
        let (mut universals, mut refinements) = (Vec::new(), Vec::new());
        for (position, argument) in arguments.into_iter().enumerate() {
            let variable = argument.map(|argument| self.types.expand(argument));
            if let Some(variable) = variable.filter(|it| written.contains(it) && !universals.contains(it)) {
                universals.push(variable);
                continue;
            }
            if argument.is_some() && dependent[position] {
                self.unsupported(source.span, "kind-indexed GADTs, whose constructors refine a kind");
                return None;
            }
            self.types.open_more(
                &mut universals,
                &parameters[position..=position],
                self.level,
                source.span,
                Provenance::Head,
            );
            refinements.extend(argument.map(|argument| (position, argument)));
        }
        Some(Arrangement { written, universals, refinements })
    }
}
