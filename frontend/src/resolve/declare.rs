//! The first pass over a module: an entity for each top-level binder, with its fixity.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::globals::SourceId;
use crate::extension::Extension;
use crate::names::{BUILTIN_MODULE, Fixity, Name, Namespace, Selector, Sort};
use crate::problem::{Annotation, DefinitionFault};
use crate::span::Span;
use crate::surface::{
    Class, ConstructorStyle, DataBody, Declaration, DeclarationForm, Family, FamilySort, Foreign, Identifier, Path,
    PatternSynonym, Type, TypeForm,
};
use crate::symbol::Symbol;

/// The fixity declarations of one scope. One without a namespace applies in both.
#[derive(Default)]
pub(super) struct Fixities(FxHashMap<(Symbol, Option<Namespace>), (Fixity, Span)>);

impl Fixities {
    /// Gives the place of an earlier declaration that this one overlaps.
    fn insert(&mut self, name: Identifier, namespace: Option<Namespace>, fixity: Fixity) -> Option<Span> {
        let overlaps = |other: &Option<Namespace>| other.is_none() || namespace.is_none() || *other == namespace;
        let mut rivals = [None, Some(Namespace::Value), Some(Namespace::Type)].into_iter().filter(overlaps);
        let earlier = rivals.find_map(|other| self.0.get(&(name.text, other))).map(|&(_, span)| span);
        self.0.insert((name.text, namespace), (fixity, name.span));
        earlier
    }

    pub fn get(&self, text: Symbol, namespace: Namespace) -> Option<Fixity> {
        self.0.get(&(text, Some(namespace))).or_else(|| self.0.get(&(text, None))).map(|&(fixity, _)| fixity)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Identifier, Option<Namespace>, Fixity)> {
        self.0.iter().map(|(&(text, namespace), &(fixity, span))| (Identifier { text, span }, namespace, fixity))
    }
}

impl Resolver<'_> {
    /// Declares all but the variables of pattern bindings.
    pub(super) fn declare_all(&mut self, declarations: &[Declaration]) {
        if self.is_library && self.text(self.module) == BUILTIN_MODULE {
            for name in [Name::TYPE, Name::CONSTRAINT, Name::LIST, Name::EQUAL, Name::COERCIBLE, Name::ANY] {
                self.globals.add(self.export_of(name), SourceId::OWN);
            }
        }
        let in_classes = declarations.iter().flat_map(|declaration| match &declaration.form {
            DeclarationForm::Class(class) => class.declarations.as_slice(),
            _ => &[],
        });
        self.top_fixities = self.fixities(declarations.iter().chain(in_classes));
        self.globals.reserve(declarations.len());
        for declaration in declarations {
            self.declare_named(declaration);
        }
        // A data instance needs its family, which may be declared after it.
        for declaration in declarations {
            match &declaration.form {
                DeclarationForm::Instance(instance) => {
                    self.family_owner = self.head_of(&instance.ty);
                    instance.declarations.iter().for_each(|inner| self.declare_data_instance(inner));
                    self.family_owner = None;
                }
                _ => self.declare_data_instance(declaration),
            }
        }
    }

    /// The fixity declarations among `declarations`.
    pub(super) fn fixities<'d>(&mut self, declarations: impl Iterator<Item = &'d Declaration>) -> Fixities {
        let mut fixities = Fixities::default();
        for declaration in declarations {
            let DeclarationForm::Fixity(fixity, namespace, names) = &declaration.form else { continue };
            for &name in names {
                if let Some(first) = fixities.insert(name, *namespace, *fixity) {
                    self.report(first, DefinitionFault::DuplicateFixity { text: name.text, other: name.span });
                }
            }
        }
        fixities
    }

    pub(super) fn check_top_fixities(&mut self) {
        let is_defined = |text, namespace: Option<Namespace>| match namespace {
            Some(namespace) => self.globals.own(text, namespace).is_some(),
            None => self.is_defined_here(text),
        };
        let undefined = self.top_fixities.iter().filter(|&(name, namespace, _)| !is_defined(name.text, namespace));
        for name in undefined.map(|(name, ..)| name).collect::<Vec<_>>() {
            self.missing_definition(Annotation::Fixity, name, std::iter::empty());
        }
    }

    fn declare_named(&mut self, declaration: &Declaration) {
        match &declaration.form {
            DeclarationForm::Function(name, _)
            | DeclarationForm::Promise(name, _)
            | DeclarationForm::Primitive { name, .. }
            | DeclarationForm::Foreign(Foreign::Import(name, _), _) => {
                self.declare(*name, Sort::Variable, None);
            }
            DeclarationForm::Pattern(pattern, _) => {
                if let Some((name, _)) = self.as_function_of_nothing(pattern) {
                    self.declare(name, Sort::Variable, None);
                }
            }
            DeclarationForm::Data(head, body) => {
                let name = self.declare(head.name, Sort::Data, None);
                self.declare_constructors(body, Some(name));
            }
            DeclarationForm::Synonym(head, _) => drop(self.declare(head.name, Sort::Synonym, None)),
            DeclarationForm::Family(family) => self.declare_family(family, None),
            DeclarationForm::Class(class) => self.declare_class(class),
            DeclarationForm::PatternSynonym(synonym) => self.declare_pattern_synonym(synonym),
            _ => {}
        }
    }

    /// A repeated name still gets an entity of its own, but stays out of scope.
    pub(super) fn declare(&mut self, binder: Identifier, sort: Sort, parent: Option<Name>) -> Name {
        let lacks_selector = sort == Sort::Field && !self.extensions.has(Extension::FieldSelectors);
        let selector = if lacks_selector { Selector::Absent } else { Selector::Plain };
        let name = self
            .redefine(binder, sort)
            .unwrap_or_else(|| self.names.define_with(self.module, sort, selector, binder.text, binder.span));
        self.names.entity_mut(name).parent = parent;
        if let Some(fixity) = self.top_fixities.get(binder.text, sort.namespace()) {
            self.names.entity_mut(name).fixity = fixity;
        }
        self.declared.insert(binder.span, name);
        if let Some(other) = self.rival_of(name) {
            let other = self.names.entity(other).span;
            self.duplicate(Identifier { span: binder.span.max(other), ..binder }, binder.span.min(other));
        } else if binder.text == self.names.entity(Name::CONS).text {
            self.report(binder.span, DefinitionFault::RedefinedCons);
        } else {
            self.globals.add(self.export_of(name), SourceId::OWN);
        }
        name
    }

    /// What this module has declared that cannot have the same spelling. Fields that can are marked as sharing it.
    fn rival_of(&mut self, name: Name) -> Option<Name> {
        let is_field = |this: &Self, name| this.names.entity(name).sort == Sort::Field;
        let entity = self.names.entity(name);
        let spelled = self.globals.spelled(entity.text, entity.namespace).iter();
        let own: Vec<Name> = spelled.filter(|entry| entry.is_own()).map(|entry| entry.export.name).collect();
        for other in own {
            if !is_field(self, name) || !is_field(self, other) {
                if self.is_usable(name) && self.is_usable(other) {
                    return Some(other);
                }
            } else if !self.extensions.has(Extension::DuplicateRecordFields) {
                return Some(other);
            } else if self.is_usable(name) {
                [name, other].into_iter().for_each(|field| self.names.entity_mut(field).selector = Selector::Shared);
            }
        }
        None
    }

    fn declare_family(&mut self, family: &Family, class: Option<Name>) {
        let sort = if matches!(family.sort, FamilySort::Data) { Sort::DataFamily } else { Sort::TypeFamily };
        self.declare(family.head.name, sort, class);
    }

    fn declare_class(&mut self, class: &Class) {
        let name = self.declare(class.head.name, Sort::Class, None);
        for declaration in &class.declarations {
            match &declaration.form {
                DeclarationForm::Signature(methods, _) => {
                    for &method in methods {
                        self.declare(method, Sort::Method, Some(name));
                    }
                }
                DeclarationForm::Family(family) => self.declare_family(family, Some(name)),
                _ => {}
            }
        }
    }

    fn declare_constructors(&mut self, body: &DataBody, parent: Option<Name>) {
        let mut shared: FxHashMap<Symbol, Name> = FxHashMap::default();
        for constructor in &body.constructors {
            let sort = if body.is_type_data {
                Sort::Data
            } else {
                Sort::Constructor { arity: constructor.fields.len() as u32 }
            };
            let owner = self.declare(constructor.name, sort, parent);
            for binder in constructor.fields.iter().filter_map(|field| field.name) {
                let earlier = shared.get(&binder.text).copied();
                let field = match earlier.filter(|&field| self.names.entity(field).members.last() != Some(&owner)) {
                    Some(field) => field,
                    None => self.declare(binder, Sort::Field, parent),
                };
                if let Some(first) =
                    earlier.filter(|&first| first != field && self.extensions.has(Extension::DuplicateRecordFields))
                {
                    self.duplicate(binder, self.names.entity(first).span);
                }
                shared.entry(binder.text).or_insert(field);
                self.declared.insert(binder.span, field);
                self.link_field(owner, field);
            }
        }
    }

    fn declare_pattern_synonym(&mut self, synonym: &PatternSynonym) {
        let owner = self.declare(synonym.name, Sort::PatternSynonym { arity: synonym.parameters.len() as u32 }, None);
        if synonym.style == ConstructorStyle::Record {
            for &parameter in &synonym.parameters {
                let field = self.declare(parameter, Sort::Field, None);
                self.link_field(owner, field);
            }
        }
    }

    fn link_field(&mut self, owner: Name, field: Name) {
        self.names.entity_mut(owner).members.push(field);
        self.names.entity_mut(field).members.push(owner);
    }

    fn declare_data_instance(&mut self, declaration: &Declaration) {
        if let DeclarationForm::DataInstance(instance) = &declaration.form {
            let family = self.head_of(&instance.left.application);
            self.declare_constructors(&instance.body, family);
        }
    }

    /// The type or class that `ty` applies. It reports nothing: `ty` is resolved in full later.
    fn head_of(&self, mut ty: &Type) -> Option<Name> {
        let find = |path: Path| self.type_candidates(path).first().map(|export| export.name);
        loop {
            ty = match &ty.form {
                TypeForm::Con(path) => return find(*path),
                TypeForm::Operators(_, rest) => {
                    let operators = rest.iter().filter_map(|(operator, _)| match operator.form {
                        TypeForm::Con(path) => find(path),
                        _ => None,
                    });
                    return operators.min_by_key(|&name| self.names.entity(name).fixity.precedence);
                }
                TypeForm::Apply(inner, _) | TypeForm::Parenthesised(inner) | TypeForm::Annotated(inner, _) => inner,
                TypeForm::Forall { body, .. } | TypeForm::Qualified { body, .. } => body,
                _ => return None,
            };
        }
    }
}
