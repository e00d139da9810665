//! Classes and their default methods.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, DeclarationForm, MethodDefinition, TypeDeclaration};
use skolem_systemf::syntax as fc;

use super::Declarer;
use crate::constraint::Assumer;
use crate::env::{Class, Method, Special, Value, ValueForm};
use crate::facts::{BoundBy, Rule};
use crate::infer::Scheme;
use crate::problem::{Delay, Need};
use crate::solve::Solving;
use crate::ty::Ty;

impl Declarer<'_> {
    pub(super) fn define_class(&mut self, declaration: &TypeDeclaration, source: &resolved::Class) {
        let (name, span) = (declaration.head.name, declaration.head.span);
        let parameters = self.open_header(name, span);
        let superclasses = self.checker.check_context(&source.superclasses);
        self.checker.check_determined(span, &superclasses);
        let mut class = Class {
            families: source.families.iter().map(|family| family.head.name).collect(),
            special: Special::of(self.module_of(name), self.names.text(name)),
            minimal: source.minimal.clone(),
            ..Class::default()
        };
        for &superclass in &superclasses {
            let head = self.types.head_con(superclass).map_or("super", |head| self.name_text(head));
            let head = if head.starts_with(char::is_alphabetic) { head } else { "super" };
            let text = format!("${}.{head}", self.names.text(name));
            let field = self.invent_name(fc::Namespace::Value, text);
            class.superclasses.push((field, self.checker.solver.export(superclass, &parameters)));
        }
        for dependency in &source.dependencies {
            let from = self.checker.positions(&dependency.from, &parameters).into_iter().map(|(_, at)| parameters[at]);
            // To know a type is to know its kind.
            let known = self.types.free_variables(&from.collect::<Vec<_>>());
            let from = known.iter().filter_map(|it| parameters.iter().position(|parameter| parameter == it));
            let to = self.checker.positions(&dependency.to, &parameters).into_iter().map(|(_, at)| at);
            class.dependencies.push((from.collect(), to.collect()));
        }
        class.methods = source.methods.iter().map(|method| self.declare_method(name, &parameters, method)).collect();

        class.family_defaults =
            source.family_defaults.iter().filter_map(|it| self.check_default_equation(it)).collect();
        self.env.classes.insert(name, Arc::new(class));
    }

    fn declare_method(&mut self, class: Name, parameters: &[Ty], source: &resolved::Method) -> Method {
        let Scheme { ty, scoped } = self.checker.check_signature(&source.signature);
        self.checker.solver.demand_representation(source.signature.body.span, ty, Need::Lifted(Delay::Method));
        let value = Value { ty: self.class_member_type(class, parameters, ty), form: ValueForm::Method };
        self.env.values.insert(source.name, value);
        let special = source.default_signature.as_ref().map(|signature| self.checker.check_signature(signature));
        let default_signature = special.as_ref().map(|scheme| self.checker.solver.export(scheme.ty, parameters));
        self.declared.method_variables.insert(source.name, special.map_or(scoped, |scheme| scheme.scoped));
        let text = format!("$default.{}", self.names.text(source.name));
        let default = source.default.is_some().then(|| self.invent_name(fc::Namespace::Value, text));
        Method { name: source.name, ty: self.checker.solver.export(ty, parameters), default, default_signature }
    }

    /// `forall parameters. class parameters => ty`
    pub(super) fn class_member_type(&mut self, class: Name, parameters: &[Ty], ty: Ty) -> Ty {
        let predicate = self.types.apply_con(class, parameters);
        let qualified = self.types.qualified(&[predicate], ty);
        self.specified_forall(parameters, qualified)
    }

    pub(super) fn define_default_methods(&mut self) {
        for declaration in self.checker.module.type_groups.iter().flatten() {
            let DeclarationForm::Class(source) = &declaration.form else { continue };
            for (method, source) in self.env.class(declaration.head.name).methods.iter().zip(&source.methods) {
                if let (Some(name), Some(definition)) = (method.default, &source.default) {
                    self.define_default_method(declaration, method, name, definition);
                }
            }
        }
    }

    fn define_default_method(
        &mut self,
        class: &TypeDeclaration,
        method: &Method,
        name: fc::Name,
        source: &MethodDefinition,
    ) {
        self.ir.span = source.span;
        self.checker.begin_definition(Rule::Method, source.span, method.name, Ty::ERROR);
        let (term, parameters, ty) = self.region(|this, region| {
            this.checker.solver.descend(region);
            let parameters = this.open_header(class.head.name, class.head.span);
            this.checker.note_variables(
                class.head.parameters.iter().map(|binder| binder.var),
                BoundBy::ClassHead,
                source.span,
            );
            let predicate = this.types.apply_con(class.head.name, &parameters);
            this.checker.record_quantifiers(&parameters, &[predicate]);
            let (dictionaries, scope) =
                this.checker.solver.assume_context(region, &[predicate], class.head.span, Assumer::Signature);
            let ty = this.types.instantiate(method.default_signature.unwrap_or(method.ty), &parameters);
            let scoped = this.declared.method_variables.remove(&method.name).unwrap_or_default();
            let body = this.check_method(source, &Scheme { ty, scoped });
            let body = this.ir.scoped(scope, body, ty);
            (this.ir.abstraction(&parameters, &dictionaries, body), parameters, ty)
        });
        let ty = self.class_member_type(class.head.name, &parameters, ty);
        self.checker.record_type_of_definition(ty);
        self.checker.facts.end();
        let var = self.global_var(name, ty, source.span);
        self.emit(var, term);
    }
}
