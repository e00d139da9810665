//! The declarations of types and classes, with their kind signatures and roles, in dependency order.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::order::{Pool, components, is_cycle};
use super::types::Place;
use crate::extension::Extension;
use crate::names::{Name, Namespace, Sort};
use crate::problem::{Annotation, DefinitionFault, Feature};
use crate::resolved::{DeclarationForm, Head, Role, RoleAnnotation, TypeDeclaration, TypeForm};
use crate::surface::{self, Declaration, Identifier};

/// The declarations, and for each the names of this module that it mentions.
#[derive(Default)]
struct Declared {
    declarations: Vec<TypeDeclaration>,
    mentions: Vec<Vec<Name>>,
    index: FxHashMap<Name, usize>,
}

impl Resolver<'_> {
    pub(super) fn type_groups(&mut self, source: &[Declaration]) -> Vec<Vec<TypeDeclaration>> {
        let mut declared = Declared::default();
        for declaration in source {
            self.mentioned_types.clear();
            if let Some(resolved) = self.scoped(|this| this.type_declaration(declaration)) {
                declared.index.insert(resolved.head.name, declared.declarations.len());
                declared.declarations.push(resolved);
                declared.mentions.push(self.mentioned_types.clone());
            }
        }
        self.cut_synonym_loops(&mut declared);
        for declaration in source {
            match &declaration.form {
                surface::DeclarationForm::KindSignature(name, kind) => self.kind_signature(*name, kind, &mut declared),
                surface::DeclarationForm::Roles(path, roles) => self.roles(path.identifier(), roles, &mut declared),
                _ => {}
            }
        }
        // A constructor's parent may be an associated data family, whose parent is a class.
        let holder = |&name: &Name| {
            let mut line = std::iter::successors(Some(name), |&name| self.names.entity(name).parent).take(3);
            line.find_map(|name| declared.index.get(&name).copied())
        };
        let edges: Vec<Vec<usize>> =
            declared.mentions.iter().map(|names| names.iter().filter_map(holder).collect()).collect();
        let mut pool = Pool::new(declared.declarations);
        components(&edges).into_iter().map(|group| pool.take(group)).collect()
    }

    fn type_declaration(&mut self, declaration: &Declaration) -> Option<TypeDeclaration> {
        let span = declaration.span;
        let (head, form) = match &declaration.form {
            surface::DeclarationForm::Data(head, body) => {
                (self.head(head, None), DeclarationForm::Data(self.data_body(span, body)))
            }
            surface::DeclarationForm::Synonym(head, right) => {
                (self.head(head, outermost_kind(right)), DeclarationForm::Synonym(self.ty(right, Place::TYPE)))
            }
            surface::DeclarationForm::Class(class) => {
                let head = self.head(&class.head, None);
                let class = self.class(head.name, class);
                (head, DeclarationForm::Class(class))
            }
            surface::DeclarationForm::Family(family) => return Some(self.family(span, family)),
            _ => return None,
        };
        Some(TypeDeclaration { span, head, form })
    }

    /// The index of the declaration that a kind signature or role annotation is about.
    fn subject(&mut self, what: Annotation, name: Identifier, declared: &Declared) -> Option<usize> {
        let index = self.globals.own(name.text, Namespace::Type).and_then(|name| declared.index.get(&name).copied());
        if index.is_none() {
            let heads = declared.declarations.iter().take(if self.suggestions_left > 0 { usize::MAX } else { 0 });
            let texts: Vec<_> = heads.map(|declaration| self.names.entity(declaration.head.name).text).collect();
            self.missing_definition(what, name, texts.into_iter());
        }
        index
    }

    fn kind_signature(&mut self, name: Identifier, kind: &surface::Type, declared: &mut Declared) {
        self.mentioned_types.clear();
        let signature = self.signature_at(kind, Place::KIND);
        let Some(index) = self.subject(Annotation::KindSignature, name, declared) else { return };
        match &mut declared.declarations[index].head.kind_signature {
            Some(first) => self.repeated(Annotation::KindSignature, name, first.body.span),
            absent => {
                *absent = Some(signature);
                declared.mentions[index].append(&mut self.mentioned_types);
            }
        }
    }

    fn roles(&mut self, name: Identifier, annotation: &RoleAnnotation, declared: &mut Declared) {
        let Some(index) = self.subject(Annotation::Roles, name, declared) else { return };
        let Head { name: subject, roles, .. } = &mut declared.declarations[index].head;
        match (self.names.entity(*subject).sort, &roles) {
            (_, Some(first)) => self.repeated(Annotation::Roles, name, first.span),
            (Sort::Data, _) => *roles = Some(annotation.clone()),
            (Sort::Class, _) => {
                if annotation.roles.iter().flatten().any(|&role| role != Role::Nominal) {
                    self.require(Extension::IncoherentInstances, annotation.span, Feature::ClassRole);
                }
                *roles = Some(annotation.clone());
            }
            _ => self.report(annotation.span, DefinitionFault::MisplacedRoles(*subject)),
        }
    }

    /// Reports synonyms that would expand for ever, and empties them.
    fn cut_synonym_loops(&mut self, declared: &mut Declared) {
        let is_synonym = |name| self.names.entity(name).sort == Sort::Synonym;
        let targets = |(declaration, names): (&TypeDeclaration, &Vec<Name>)| {
            let synonyms = names.iter().filter(|&&name| is_synonym(declaration.head.name) && is_synonym(name));
            synonyms.filter_map(|name| declared.index.get(name).copied()).collect()
        };
        let edges: Vec<Vec<usize>> = declared.declarations.iter().zip(&declared.mentions).map(targets).collect();
        for cycle in components(&edges).into_iter().filter(|component| is_cycle(component, &edges)) {
            let first = &declared.declarations[cycle[0]];
            let through = cycle[1..].iter().map(|&index| declared.declarations[index].span).collect();
            self.report(first.span, DefinitionFault::SynonymCycle { name: first.head.name, through });
            for index in cycle {
                if let DeclarationForm::Synonym(right) = &mut declared.declarations[index].form {
                    right.form = TypeForm::Error;
                }
            }
        }
    }
}

/// The `k` of a right side `t :: k`, whose variables the head binds implicitly.
fn outermost_kind(mut ty: &surface::Type) -> Option<&surface::Type> {
    loop {
        match &ty.form {
            surface::TypeForm::Parenthesised(inner) => ty = inner,
            surface::TypeForm::Annotated(_, kind) => return Some(kind),
            _ => return None,
        }
    }
}
