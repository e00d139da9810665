//! Role inference: every parameter starts as phantom, or as annotated, and is tightened by its uses.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, DeclarationForm, TypeDeclaration};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Declarer;
use crate::env::Sort;
use crate::problem::{DataFault, Form};
use crate::ty::{Node, Provenance, Ty, Visibility};

/// A type that occurs in a definition at some role, with the skolems that stand for the parameters there.
struct Occurrence {
    parameters: Vec<Ty>,
    types: Vec<(Ty, Role)>,
}

impl Declarer<'_> {
    pub(super) fn infer_roles(&mut self, group: &[TypeDeclaration]) {
        let mut members = Vec::new();
        for declaration in
            group.iter().filter(|it| matches!(it.form, DeclarationForm::Data(_) | DeclarationForm::Class(_)))
        {
            let name = declaration.head.name;
            let annotated = self.annotated_roles(declaration);
            let default = match declaration.form {
                DeclarationForm::Class(_) => Role::Nominal,
                _ if self.is_abstract(declaration) => Role::Representational,
                _ => Role::Phantom,
            };
            let initial = annotated.iter().zip(self.dependent_arguments(name, annotated.len()));
            let roles =
                initial.map(|(role, is_kind)| if is_kind { Role::Nominal } else { role.unwrap_or(default) }).collect();
            self.update_type(name, |declared| declared.roles = roles);
            members.push((declaration, annotated, self.occurrences(name, declaration.span)));
        }
        while members.iter().fold(false, |changed, (it, _, uses)| self.tighten(it.head.name, uses) || changed) {}
        for (declaration, annotated, _) in members {
            self.check_annotation(declaration, &annotated);
        }
    }

    /// One for each parameter, invisible ones included.
    fn annotated_roles(&mut self, declaration: &TypeDeclaration) -> Vec<Option<Role>> {
        let head = &declaration.head;
        let parameters =
            self.type_constructor(head.name).map(|declared| declared.parameters.clone()).unwrap_or_default();
        let mut roles = vec![None; parameters.len()];
        let Some(annotation) = &head.roles else { return roles };
        self.checker.require(Extension::RoleAnnotations, annotation.span, Form::RoleAnnotation);
        let visible: Vec<_> =
            (0..parameters.len()).filter(|&at| parameters[at].visibility == Visibility::Required).collect();
        if visible.len() != annotation.roles.len() {
            let (name, parameters, given) = (head.name, visible.len(), annotation.roles.len());
            self.report(annotation.span, DataFault::RoleCount { name, parameters, given });
            return roles;
        }
        for (position, role) in visible.into_iter().zip(&annotation.roles) {
            roles[position] = role.map(|role| match role {
                resolved::Role::Nominal => Role::Nominal,
                resolved::Role::Representational => Role::Representational,
                resolved::Role::Phantom => Role::Phantom,
            });
        }
        roles
    }

    fn occurrences(&mut self, name: Name, span: Span) -> Vec<Occurrence> {
        let Some(declared) = self.type_constructor(name) else { return Vec::new() };
        let mut occurrences = Vec::new();
        let representational = |ty| (ty, Role::Representational);
        for &name in declared.constructors() {
            let Some(constructor) = self.constructor(name) else { continue };
            let mut parameters = self.checker.solver.open(&constructor.variables, span, Provenance::Head);
            let parts = [&constructor.fields[..], &constructor.provided, &constructor.required].concat();
            let mut types: Vec<_> =
                self.types.instantiate_all(&parts, &parameters).into_iter().map(representational).collect();
            for &(position, ty) in &constructor.refinements {
                types.extend(
                    [parameters[position], self.types.instantiate(ty, &parameters)].map(|ty| (ty, Role::Nominal)),
                );
            }
            types.extend(parameters.iter().map(|&variable| (self.types.kind_and_level(variable).0, Role::Nominal)));
            parameters.truncate(constructor.universals);
            occurrences.push(Occurrence { parameters, types });
        }
        let class = self.env.class(name);
        let mut parts: Vec<_> =
            class.superclasses.iter().map(|it| it.1).chain(class.methods.iter().map(|it| it.ty)).collect();
        if let Sort::Data { .. } = declared.sort {
            parts
                .extend(self.declared.data_types.iter().rfind(|it| it.owner == name).iter().flat_map(|it| &it.context));
        }
        let parameters = self.checker.solver.open(&declared.parameters, span, Provenance::Head);
        let mut types: Vec<_> =
            self.types.instantiate_all(&parts, &parameters).into_iter().map(representational).collect();
        let associated =
            class.families.iter().filter_map(|family| self.env.types.get(family)?.family()?.class.as_ref());
        types.extend(
            associated.flat_map(|(_, positions)| positions).flatten().map(|&at| (parameters[at], Role::Nominal)),
        );
        occurrences.push(Occurrence { parameters, types });
        occurrences
    }

    /// Whether any role changed.
    fn tighten(&mut self, name: Name, occurrences: &[Occurrence]) -> bool {
        let before = self.env.types.get(&name).map(|declared| declared.roles.clone()).unwrap_or_default();
        let mut roles = before.clone();
        for Occurrence { parameters, types } in occurrences {
            let mut pending = types.clone();
            let mut seen = rustc_hash::FxHashSet::default();
            while let Some((ty, role)) = pending.pop() {
                if role == Role::Phantom || ty.is_ground() || !seen.insert((ty, role)) {
                    continue;
                }
                let (head, arguments) = self.types.spine(ty);
                let argument_role = |index| match self.types.node(head) {
                    Node::Con(constructor) => self.env.argument_role(role, constructor, index),
                    _ => Role::Nominal,
                };
                pending.extend(arguments.iter().enumerate().map(|(index, &argument)| (argument, argument_role(index))));
                match self.types.node(head) {
                    Node::Fun(left, right) | Node::Qualified(left, right) => {
                        pending.extend([(left, role), (right, role)])
                    }
                    Node::Forall(variable, body) => pending.extend([(variable.kind, Role::Nominal), (body, role)]),
                    Node::Family(call) => pending.push((call, Role::Nominal)),
                    _ => {
                        if let Some(own) = parameters.iter().position(|&it| it == head).and_then(|at| roles.get_mut(at))
                        {
                            *own = role.min(*own);
                        }
                    }
                }
            }
        }
        let has_changed = roles != before;
        self.update_type(name, |declared| declared.roles = roles);
        has_changed
    }

    fn check_annotation(&mut self, declaration: &TypeDeclaration, annotated: &[Option<Role>]) {
        let Some((annotation, declared)) =
            declaration.head.roles.as_ref().zip(self.type_constructor(declaration.head.name))
        else {
            return;
        };
        for ((written, &needed), parameter) in annotated.iter().zip(&declared.roles).zip(&declared.parameters) {
            if let Some(written) = written.filter(|&written| written != needed) {
                let (parameter, head) = (parameter.name, declaration.head.span);
                self.report(annotation.span, DataFault::WrongRole { parameter, written, needed, head });
            }
        }
    }
}
