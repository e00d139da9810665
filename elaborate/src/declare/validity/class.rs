//! Classes: their superclasses, methods and associated families.

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, TypeDeclaration};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use crate::context::Predicate;
use crate::declare::Declarer;
use crate::env::{Class, Method};
use crate::infer::Site;
use crate::problem::{ClassFault, Form};
use crate::ty::{Node, Ty};

/// A search for a superclass that could lead back to itself.
#[derive(Default)]
struct Ancestry {
    path: Vec<Name>,
    /// Classes whose superclasses are harmless whatever their arguments.
    cleared: FxHashSet<Name>,
}

impl Declarer<'_> {
    pub(super) fn validate_class(&mut self, declaration: &TypeDeclaration, source: &resolved::Class) {
        let (name, span) = (declaration.head.name, declaration.head.span);
        let (class, parameters) = (self.env.class(name), self.open_header(name, span));
        let superclasses = self.superclasses_of(name, &parameters);
        let context_span = source.superclasses.iter().map(|it| it.span).reduce(Span::to).unwrap_or(span);
        self.checker.check_constraints(&superclasses, context_span);
        self.checker.refuse_implicit_parameters(&superclasses, context_span);
        if !self.checker.has(Extension::UndecidableSuperClasses) {
            self.check_ancestry(name, &parameters, context_span);
        }
        for (method, source) in class.methods.iter().zip(&source.methods) {
            self.validate_method(name, &parameters, method, source);
        }
        self.validate_associated_families(declaration, &class, source);
    }

    /// The direct superclasses.
    fn superclasses_of(&mut self, class: Name, arguments: &[Ty]) -> Vec<Ty> {
        let class = self.env.class(class);
        class.superclasses.iter().map(|&(_, superclass)| self.types.instantiate(superclass, arguments)).collect()
    }

    fn check_ancestry(&mut self, class: Name, parameters: &[Ty], span: Span) {
        let mut ancestry = Ancestry::default();
        let Some(culprit) = self.suspect_ancestor(class, parameters, &mut ancestry) else { return };
        self.report(span, ClassFault::SuperclassCycle { path: ancestry.path, culprit });
    }

    /// A superclass that is on the path already, or is headed by a variable or a family. The path then leads to it.
    fn suspect_ancestor(&mut self, class: Name, arguments: &[Ty], ancestry: &mut Ancestry) -> Option<Ty> {
        ancestry.path.push(class);
        let superclasses = self.superclasses_of(class, arguments);
        for superclass in self.flatten_constraints(&superclasses) {
            let found = match self.classify(superclass) {
                Predicate::Class(parent, _) if ancestry.cleared.contains(&parent) => None,
                Predicate::Class(parent, _) if ancestry.path.contains(&parent) => Some(superclass),
                Predicate::Class(parent, arguments) => deeper(|| self.suspect_ancestor(parent, &arguments, ancestry)),
                Predicate::Irreducible => Some(superclass).filter(|&it| !self.types.has_error(it)),
                _ => None,
            };
            if found.is_some() {
                return found;
            }
        }
        let is_cleared = |&(_, superclass): &(_, Ty)| {
            self.types.head_con(superclass).is_some_and(|parent| ancestry.cleared.contains(&parent))
        };
        if self.env.class(class).superclasses.iter().all(is_cleared) {
            ancestry.cleared.insert(class);
        }
        ancestry.path.pop();
        None
    }

    fn validate_method(&mut self, class: Name, parameters: &[Ty], method: &Method, source: &resolved::Method) {
        let ty = self.types.instantiate(method.ty, parameters);
        self.validate_member_type(class, parameters, ty, source.signature.body.span);
        if !self.checker.has(Extension::ConstrainedClassMethods) {
            for predicate in self.checker.open_quantifiers(ty, source.span).1 {
                let variables = self.types.free_variables(&[predicate]);
                if !variables.is_empty() && variables.iter().all(|variable| parameters.contains(variable)) {
                    self.checker.require(
                        Extension::ConstrainedClassMethods,
                        source.span,
                        Form::ConstraintOnClassVariables(predicate),
                    );
                }
            }
        }
        let Some((special, written)) = method.default_signature.zip(source.default_signature.as_ref()) else { return };
        let (special, span) = (self.types.instantiate(special, parameters), written.body.span);
        let [general, particular] = [ty, special].map(|ty| self.without_quantifiers(ty, span));
        let [left, right] = [general, particular].map(|body| [parameters, &[body]].concat());
        if self.are_variants(&left, &right) {
            self.validate_member_type(class, parameters, special, span);
        } else if !self.types.has_error(ty) && !self.types.has_error(special) {
            let signature = source.signature.body.span;
            self.report(span, ClassFault::DefaultSignature { method: method.name, particular, general, signature });
        }
    }

    /// Drops the `forall`s and contexts at the front and to the right of arrows.
    fn without_quantifiers(&mut self, mut ty: Ty, span: Span) -> Ty {
        let mut arguments = Vec::new();
        loop {
            ty = self.checker.open_quantifiers(ty, span).2;
            let Node::Fun(argument, result) = self.types.view(ty) else { return self.types.functions(&arguments, ty) };
            arguments.push(argument);
            ty = result;
        }
    }

    fn validate_member_type(&mut self, class: Name, parameters: &[Ty], ty: Ty, span: Span) {
        let whole = self.class_member_type(class, parameters, ty);
        self.checker.validate_type(Site::Signature, whole, span);
    }

    fn validate_associated_families(&mut self, declaration: &TypeDeclaration, class: &Class, source: &resolved::Class) {
        for family in source.families.iter().filter(|_| !declaration.head.parameters.is_empty()) {
            let positions = self.env.types.get(&family.head.name).and_then(|it| it.family()?.class.as_ref());
            if positions.is_some_and(|(_, positions)| positions.iter().all(Option::is_none)) {
                self.report(
                    family.span,
                    ClassFault::UnrelatedFamily { family: family.head.name, class: declaration.head.name },
                );
            }
        }
        for (index, default) in class.family_defaults.iter().enumerate() {
            self.validate_equation(default, true);
            if let Some(first) = class.family_defaults[..index].iter().find(|it| it.family == default.family) {
                self.report(default.span, ClassFault::SecondDefault { family: default.family, first: first.span });
            }
        }
    }
}
