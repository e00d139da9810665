//! Classes and instances.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Resolver;
use super::types::{Place, head, outer_binders, outer_vars};
use crate::names::{Name, Namespace, Sort};
use crate::problem::{Annotation, LookupFault, Signed};
use crate::resolved::{Class, Dependency, Instance, Method, MethodDefinition, Signature, Type, TypeForm, TypeVar};
use crate::span::Span;
use crate::surface::{self, Declaration, DeclarationForm, Identifier, Path};
use crate::symbol::Symbol;

/// The signatures in the body of an instance, or the default signatures in that of a class.
type Signatures = IndexMap<Symbol, (Span, Signature), FxBuildHasher>;

/// The equations for one method.
struct Equations<'s> {
    method: Name,
    name: Identifier,
    span: Span,
    clauses: &'s [surface::Clause],
}

impl Resolver<'_> {
    /// The variables of the head are in scope.
    pub(super) fn class(&mut self, name: Name, source: &surface::Class) -> Class {
        let mut class = Class {
            superclasses: self.plain_types(&source.superclasses),
            dependencies: source.dependencies.iter().filter_map(|dependency| self.dependency(dependency)).collect(),
            methods: Vec::new(),
            families: Vec::new(),
            family_defaults: Vec::new(),
            minimal: self.minimal(name, &source.declarations),
        };
        let mut defaults = Signatures::default();
        for declaration in &source.declarations {
            let span = declaration.span;
            match &declaration.form {
                DeclarationForm::Signature(methods, ty) => {
                    let signature = self.signature(ty);
                    class.methods.extend(methods.iter().map(|method| Method {
                        name: self.declared[&method.span],
                        span,
                        signature: signature.clone(),
                        default_signature: None,
                        default: None,
                    }));
                }
                DeclarationForm::DefaultSignature(methods, ty) => {
                    self.add_signatures(Annotation::DefaultSignature, methods, ty, &mut defaults);
                }
                DeclarationForm::Family(family) => class.families.push(self.scoped(|this| this.family(span, family))),
                DeclarationForm::TypeInstance(equation) => {
                    class.family_defaults.extend(self.family_default(name, equation))
                }
                DeclarationForm::Fixity(_, _, operators) => {
                    operators.iter().for_each(|&it| self.class_fixity(name, it))
                }
                _ => {}
            }
        }
        self.default_methods(name, &source.declarations, defaults, &mut class.methods);
        class
    }

    pub(super) fn dependency(&mut self, source: &surface::Dependency) -> Option<Dependency> {
        let mut side = |names: &[Identifier]| -> Option<Vec<TypeVar>> {
            names.iter().map(|&name| self.type_variable(name, Place::TYPE)).collect()
        };
        let (from, to) = (side(&source.from), side(&source.to));
        Some(Dependency { from: from?, to: to? })
    }

    fn class_fixity(&mut self, class: Name, operator: Identifier) {
        let defined = [Namespace::Value, Namespace::Type].map(|namespace| self.globals.own(operator.text, namespace));
        let mut defined = defined.into_iter().flatten().peekable();
        // One that is defined nowhere has been reported with the top-level fixities.
        if defined.peek().is_some() && !defined.any(|name| self.names.entity(name).parent == Some(class)) {
            self.missing_definition(Annotation::Fixity, operator, std::iter::empty());
        }
    }

    fn add_signatures(&mut self, what: Annotation, methods: &[Identifier], ty: &surface::Type, into: &mut Signatures) {
        let signature = self.signature(ty);
        for &method in methods {
            if let Some((first, _)) = into.insert(method.text, (method.span, signature.clone())) {
                self.repeated(what, method, first);
            }
        }
    }

    fn default_methods(&mut self, class: Name, body: &[Declaration], mut defaults: Signatures, methods: &mut [Method]) {
        let positions: FxHashMap<Name, usize> =
            methods.iter().enumerate().map(|(at, method)| (method.name, at)).collect();
        for equations in self.method_equations(class, body) {
            let method = &mut methods[positions[&equations.method]];
            method.default_signature = defaults.swap_remove(&equations.name.text).map(|(_, signature)| signature);
            let signature = method.default_signature.as_ref().unwrap_or(&method.signature);
            method.default = Some(self.method_definition(&equations, Some(signature)));
        }
        for (text, (span, _)) in defaults {
            self.missing_definition(Annotation::DefaultSignature, Identifier { text, span }, std::iter::empty());
        }
    }

    /// The definitions in the body of a class or instance that are of distinct methods of `class`.
    fn method_equations<'s>(&mut self, class: Name, body: &'s [Declaration]) -> Vec<Equations<'s>> {
        let mut defined: FxHashMap<Symbol, Span> = FxHashMap::default();
        let mut all = Vec::new();
        for declaration in body {
            let DeclarationForm::Function(name, clauses) = &declaration.form else { continue };
            let path = Path { qualifier: None, text: name.text, span: name.span };
            let member = self.member(class, path, Namespace::Value).map(|export| export.name);
            match (defined.insert(name.text, name.span), member) {
                (Some(first), _) => self.duplicate(*name, first),
                (None, Some(method)) if self.names.entity(method).sort == Sort::Method => {
                    all.push(Equations { method, name: *name, span: declaration.span, clauses });
                }
                (None, _) => self.not_a_method(class, *name),
            }
        }
        self.check_pragmas(body, &defined, Some(class), false);
        all
    }

    fn not_a_method(&mut self, class: Name, name: Identifier) {
        let entity = self.names.entity(class);
        let (module, text) = (self.text(entity.module), self.text(name.text));
        let hidden =
            self.names.find(module, Namespace::Value, text).filter(|&it| self.names.entity(it).parent == Some(class));
        if self.globals.missed.contains(&name.text) || (hidden.is_some() && self.globals.incomplete) {
            return;
        }
        if hidden.is_some() && entity.sort == Sort::Class {
            return self.report(name.span, LookupFault::HiddenMethod { class, method: name.text });
        }
        if let Some(lacking) = self.globals.imports().iter().find_map(|source| self.lacking(source.module, name.text)) {
            return self.report(name.span, lacking);
        }
        let entries = self.globals.entries().take(if self.suggestions_left > 0 { usize::MAX } else { 0 });
        let methods: Vec<Symbol> =
            entries.filter(|it| it.export.parent == Some(class)).map(|it| it.export.text).collect();
        let meant = self.nearest(name.text, methods.into_iter());
        self.report(name.span, LookupFault::NotAMethod { class, text: name.text, meant });
    }

    /// `signature` is the one whose variables may scope over the equations.
    fn method_definition(&mut self, equations: &Equations, signature: Option<&Signature>) -> MethodDefinition {
        let operator = self.global_operator(equations.method, equations.name.span);
        let clauses = self.under_head(|this| {
            signature.inspect(|signature| this.enter_signature(signature));
            this.under_type_lambdas(equations.span, |this| this.clauses(equations.clauses, Some(operator)))
        });
        MethodDefinition { name: equations.method, span: equations.span, signature: None, clauses }
    }

    /// `forall a. context => C t`, in an instance or a `deriving`.
    pub(super) fn instance_signature(&mut self, ty: &surface::Type) -> Signature {
        let mut signature = self.signature(ty);
        self.check_instance_signature(&mut signature);
        signature
    }

    pub(super) fn check_instance_signature(&mut self, signature: &mut Signature) {
        self.forbid_inferred(outer_binders(signature), Signed::Instance);
        self.forbid_nested_quantifier(instance_head(&mut signature.body), Signed::Instance);
    }

    pub(super) fn instance(&mut self, span: Span, source: &surface::Instance) -> Instance {
        let mut signature = self.instance_signature(&source.ty);
        let class = match head(instance_head(&mut signature.body)).form {
            TypeForm::Con(class) => Some(class),
            _ => None,
        };
        let vars: Vec<TypeVar> = signature.implicit.iter().copied().chain(outer_vars(&signature)).collect();
        let mut instance =
            Instance { span, overlap: source.overlap, signature, methods: Vec::new(), families: Vec::new() };
        // Without a class the body has no meaning, and the head is reported here or when it is checked.
        if let Some(class) = class {
            self.scoped(|this| {
                this.enter_type_vars(&vars);
                instance.methods = this.instance_methods(class, &source.declarations);
                let specialisations = this.instance_specialisations(class, &source.declarations);
                if !specialisations.is_empty() {
                    this.in_instances.insert(instance.signature.body.span, specialisations);
                }
                instance.families =
                    source.declarations.iter().filter_map(|it| this.family_instance(it, Some(class))).collect();
            });
        }
        instance
    }

    fn instance_methods(&mut self, class: Name, body: &[Declaration]) -> Vec<MethodDefinition> {
        let mut signatures = Signatures::default();
        for declaration in body {
            if let DeclarationForm::Signature(methods, ty) = &declaration.form {
                self.add_signatures(Annotation::Signature, methods, ty, &mut signatures);
            }
        }
        let mut methods = Vec::new();
        for equations in self.method_equations(class, body) {
            let signature = signatures.swap_remove(&equations.name.text).map(|(_, signature)| signature);
            let definition = self.method_definition(&equations, signature.as_ref());
            self.note_method_definition(definition.name);
            self.doubt_method(&definition);
            methods.push(MethodDefinition { signature, ..definition });
        }
        for declaration in body {
            if let DeclarationForm::Function(name, _) = &declaration.form {
                signatures.swap_remove(&name.text);
            }
        }
        for (text, (span, _)) in signatures {
            self.missing_definition(Annotation::Signature, Identifier { text, span }, std::iter::empty());
        }
        methods
    }
}

/// What follows the `forall` and the context of an instance.
fn instance_head(mut ty: &mut Type) -> &mut Type {
    fn body(ty: &mut Type) -> &mut Type {
        match ty.form {
            TypeForm::Forall { ref mut body, .. } | TypeForm::Qualified { ref mut body, .. } => body,
            _ => ty,
        }
    }
    if matches!(ty.form, TypeForm::Forall { visible: false, .. }) {
        ty = body(ty);
    }
    if matches!(ty.form, TypeForm::Qualified { .. }) { body(ty) } else { ty }
}
