//! A group of mutually recursive types, classes and families.
//!
//! It is read twice. The first reading only infers the kinds that no signature gives, with each
//! member monomorphic. The second, with the generalised kinds, elaborates the definitions.

use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, BinderStyle, DeclarationForm, Type, TypeDeclaration, TypeForm, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

use super::Declarer;
use super::header::{Draft, Header, head_variables};
use crate::env::{Sort, TypeConstructor};
use crate::infer::written_parts;
use crate::problem::KindFault;
use crate::solve::Solving;
use crate::ty::{Provenance, Ty};

fn associated_families(declaration: &TypeDeclaration) -> &[TypeDeclaration] {
    if let DeclarationForm::Class(class) = &declaration.form { &class.families } else { &[] }
}

pub(super) fn mentioned_names(written: &Type) -> Vec<Name> {
    written_parts(written)
        .filter_map(|part| if let TypeForm::Con(name) = part.form { Some(name) } else { None })
        .collect()
}

impl<'a> Declarer<'a> {
    pub(super) fn declare_type_group(&mut self, group: &'a [TypeDeclaration]) {
        self.nested(|this| {
            let is_known =
                |this: &Self, it: &TypeDeclaration| it.head.kind_signature.is_some() || this.has_complete_kind(it);
            let (known, unknown): (Vec<_>, Vec<_>) = group.iter().partition(|declaration| is_known(this, declaration));
            // All are read before any is registered, as no kind may mention a member of its own group.
            let headers: Vec<_> = known.iter().map(|declaration| this.known_header(declaration, None)).collect();
            known
                .into_iter()
                .zip(headers)
                .for_each(|(declaration, header)| this.declare_known_kind(declaration, header));
            this.infer_kinds(&unknown);

            let mut synonyms: Vec<_> =
                group.iter().filter(|it| matches!(it.form, DeclarationForm::Synonym(_))).collect();
            while let Some(synonym) = synonyms.pop() {
                this.define_synonym(synonym, &mut synonyms);
            }
            for declaration in group {
                match &declaration.form {
                    DeclarationForm::Data(body) => this.define_data(declaration, body),
                    DeclarationForm::Class(class) => this.define_class(declaration, class),
                    DeclarationForm::Family(family) => this.define_family(declaration, family),
                    DeclarationForm::Synonym(_) => {}
                }
            }

            this.infer_roles(group);
        });
    }

    fn known_header(&mut self, declaration: &'a TypeDeclaration, class: Option<&TypeDeclaration>) -> Header {
        if let Some(signature) = &declaration.head.kind_signature {
            return self.header_of_signature(declaration, signature);
        }
        if class.is_none() && !self.checker.has(Extension::CUSKs) {
            self.refuse_invisible_parameters(declaration);
        }
        let draft = self.draft(declaration, class);
        self.generalise_drafts(&[draft]).remove(0)
    }

    fn declare_known_kind(&mut self, declaration: &'a TypeDeclaration, header: Header) {
        self.register(declaration, header, None);
        for family in associated_families(declaration) {
            let of_class = self.open_header(declaration.head.name, declaration.head.span);
            let header = self.known_header(family, Some(declaration));
            self.register(family, header, Some(declaration));
            let named = head_variables(declaration);
            let is_captured = |var: &&TypeVar| {
                !named.contains(var) && of_class.contains(&self.types.expand(self.checker.meaning(**var)))
            };
            if let Some(&var) = head_variables(family).iter().find(is_captured) {
                let span = self.checker.facts.type_var_span(var);
                self.report(span, KindFault::CapturedByClass(var));
            }
        }
    }

    fn refuse_invisible_parameters(&mut self, declaration: &TypeDeclaration) {
        if let Some(binder) = declaration.head.parameters.iter().find(|it| it.style == BinderStyle::Invisible) {
            self.report(binder.span, KindFault::InvisibleParameter);
        }
    }

    fn infer_kinds(&mut self, declarations: &[&'a TypeDeclaration]) {
        let (mut drafts, mut classes) = (Vec::new(), Vec::new());
        for &declaration in declarations {
            self.refuse_invisible_parameters(declaration);
            drafts.push(self.draft(declaration, None));
            classes.push(None);
            for family in associated_families(declaration) {
                self.refuse_invisible_parameters(family);
                drafts.push(self.draft(family, Some(declaration)));
                classes.push(Some(declaration));
            }
        }
        for draft in &drafts {
            let kind = self.monomorphic_kind(draft);
            let pending = TypeConstructor { kind, parameters: Vec::new(), roles: Vec::new(), sort: Sort::Pending };
            self.env.types.insert(draft.declaration.head.name, Arc::new(pending));
        }
        self.checker.set_tentative(true);
        drafts.iter().for_each(|draft| self.read_tentatively(draft));
        self.checker.set_tentative(false);
        for ((draft, header), class) in drafts.iter().zip(self.generalise_drafts(&drafts)).zip(classes) {
            self.register(draft.declaration, header, class);
        }
        for declaration in declarations.iter().filter(|it| !associated_families(it).is_empty()) {
            let members = std::iter::once(*declaration).chain(associated_families(declaration));
            let variables: indexmap::IndexSet<_> = members.flat_map(head_variables).collect();
            self.check_distinct(declaration.head.span, &Vec::from_iter(variables));
        }
    }

    fn read_tentatively(&mut self, draft: &Draft) {
        self.enter_draft(draft);
        match &draft.declaration.form {
            DeclarationForm::Synonym(right) => _ = self.checker.check_type(right, draft.result),
            DeclarationForm::Data(body) => {
                self.checker.check_context(&body.context);
                let wrapped = body.is_newtype.then_some(draft.result);
                body.constructors.iter().for_each(|constructor| _ = self.read_constructor(constructor, wrapped));
            }
            DeclarationForm::Class(class) => {
                self.checker.check_context(&class.superclasses);
                for method in &class.methods {
                    for signature in std::iter::once(&method.signature).chain(&method.default_signature) {
                        self.checker.check_signature(signature);
                    }
                }
            }
            DeclarationForm::Family(resolved::Family { sort: resolved::FamilySort::Closed(equations), .. }) => {
                for equation in equations {
                    self.checker.bind_outer(&equation.left.implicit, &equation.left.binders);
                    let (_, kind) = self.checker.infer_application(&equation.left.application, None);
                    self.checker.check_type(&equation.right, kind);
                }
            }
            DeclarationForm::Family(_) => {}
        }
    }

    fn register(&mut self, declaration: &TypeDeclaration, header: Header, class: Option<&TypeDeclaration>) {
        let name = declaration.head.name;
        let sort = match &declaration.form {
            _ if header.kind == Ty::ERROR => Sort::Pending,
            DeclarationForm::Synonym(_) => Sort::Pending,
            DeclarationForm::Class(_) => Sort::Class,
            DeclarationForm::Data(body) => {
                let constructors = body.constructors.iter().map(|constructor| constructor.name).collect();
                Sort::Data { constructors, is_newtype: body.is_newtype }
            }
            DeclarationForm::Family(family) => Sort::Family(self.describe_family(name, family, &header, class)),
        };
        if !matches!(sort, Sort::Pending) {
            self.output.types.push((name, declaration.span));
        }
        let Header { kind, parameters, scoped } = header;
        let roles = vec![Role::Nominal; parameters.len()];
        self.env.types.insert(name, Arc::new(TypeConstructor { kind, parameters, roles, sort }));
        self.declared.scoped.insert(name, scoped);
    }

    /// A skolem for each parameter of a type of this module, with the variables of its head standing for them.
    pub(super) fn open_header(&mut self, name: Name, span: Span) -> Vec<Ty> {
        let Some(declared) = self.type_constructor(name) else { return Vec::new() };
        let skolems = self.checker.solver.open(&declared.parameters, span, Provenance::Head);
        let scoped = self.declared.scoped.get(&name).cloned().unwrap_or_default();
        self.checker.bring_into_scope(&scoped, &skolems);
        skolems
    }

    pub(super) fn update_type(&mut self, name: Name, update: impl FnOnce(&mut TypeConstructor)) {
        if let Some(declared) = self.env.types.get_mut(&name) {
            update(Arc::make_mut(declared));
        }
    }

    /// Defines first those of the `waiting` synonyms that it mentions.
    fn define_synonym(&mut self, declaration: &TypeDeclaration, waiting: &mut Vec<&TypeDeclaration>) {
        let DeclarationForm::Synonym(right) = &declaration.form else { return };
        for name in if waiting.is_empty() { Vec::new() } else { mentioned_names(right) } {
            if let Some(index) = waiting.iter().position(|other| other.head.name == name) {
                let other = waiting.remove(index);
                deeper(|| self.define_synonym(other, waiting));
            }
        }
        let name = declaration.head.name;
        let skolems = self.open_header(name, declaration.head.span);
        let applied = self.types.apply_con(name, &skolems);
        let kind = self.kind_of(applied);
        let ty = self.checker.check_type(right, kind);
        self.checker.check_determined(right.span, &[ty]);
        let ty = if self.check_size(right.span, ty) { self.checker.solver.export(ty, &skolems) } else { Ty::ERROR };
        self.update_type(name, |declared| declared.sort = Sort::Synonym(ty));
    }
}
