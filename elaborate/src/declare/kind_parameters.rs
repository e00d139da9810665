//! Parameters that a definition uses as kinds.
//!
//! In `data Some k = forall (a :: k). Some (Proxy a)`, GHC gives `Some` the kind `Type -> Type`. Core
//! has no casts in types, so it must know that no coercion may change `k`, and the kind that says so
//! is `forall k -> Type`. A type is given that kind here, and it then behaves as in GHC wherever it
//! has the argument. Any other use is `unsupported`, by way of [`crate::context::Context::has_pinned_parameter`].

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{DeclarationForm, TypeDeclaration};
use skolem_frontend::span::Span;

use super::Declarer;
use crate::context::PINNED;
use crate::env::Sort;
use crate::problem::Feature;
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};

impl Declarer<'_> {
    /// Runs once the members of the group are defined.
    pub(super) fn pin_kind_parameters(&mut self, group: &[TypeDeclaration]) {
        let mut has_pinned = false;
        while group.iter().any(|it| self.pin_parameters_of(it.head.name, it.span)) {
            has_pinned = true;
        }
        for declaration in group.iter().filter(|_| has_pinned) {
            let has_equations = match &declaration.form {
                DeclarationForm::Class(class) => !class.family_defaults.is_empty(),
                form => matches!(form, DeclarationForm::Family(_)),
            };
            let definitions = self.definitions(declaration.head.name, declaration.span);
            if has_equations || definitions.iter().any(|&(_, contents)| self.lacks_pinned_argument(contents)) {
                self.report(declaration.span, Feature::KindParameter);
            }
        }
    }

    /// The type of a data instance cannot be pinned, as its axiom would not hold the parameter fixed.
    pub(super) fn refuse_kind_parameters(&mut self, owner: Name, span: Span) {
        if !self.unpinned_parameters(owner, span).is_empty() {
            self.report(span, Feature::KindOnlyInConstructors);
        }
    }

    /// For each constructor, or for a class or synonym: skolems for the parameters, and a type that holds the definition.
    fn definitions(&mut self, name: Name, span: Span) -> Vec<(Vec<Ty>, Ty)> {
        let Some(declared) = self.type_constructor(name) else { return Vec::new() };
        let mut bodies = Vec::new();
        for &name in declared.constructors() {
            let Some(constructor) = self.constructor(name) else { continue };
            let refined: Vec<_> = constructor.refinements.iter().map(|&(_, ty)| ty).collect();
            let parts = [&constructor.provided[..], &constructor.fields, &refined].concat();
            let contents = self.types.functions(&parts, Ty::TYPE);
            bodies.push(self.types.quantify(&constructor.variables[constructor.universals..], contents));
        }
        if let Some(class) = self.env.classes.get(&name).cloned() {
            let parts = class.superclasses.iter().map(|it| it.1).chain(class.methods.iter().map(|it| it.ty));
            bodies.push(self.types.functions(&parts.collect::<Vec<_>>(), Ty::TYPE));
        }
        bodies.extend(if let Sort::Synonym(right) = declared.sort { Some(right) } else { None });
        let parameters = self.checker.solver.open(&declared.parameters, span, Provenance::Head);
        bodies.into_iter().map(|body| (parameters.clone(), self.types.instantiate(body, &parameters))).collect()
    }

    /// The positions of the parameters that occur in a kind and are not bound by a `forall`.
    fn unpinned_parameters(&mut self, name: Name, span: Span) -> Vec<usize> {
        let mut positions = Vec::new();
        for (parameters, contents) in self.definitions(name, span) {
            let kinds = self.kinds_within(contents);
            let in_kinds = self.types.free_variables(&kinds);
            let dependent = self.dependent_arguments(name, parameters.len());
            positions.extend((0..parameters.len()).filter(|&at| !dependent[at] && in_kinds.contains(&parameters[at])));
        }
        positions
    }

    /// Says whether it changed the kind.
    fn pin_parameters_of(&mut self, name: Name, span: Span) -> bool {
        let Some(declared) = self.type_constructor(name) else { return false };
        if declared.parameters.is_empty() || !matches!(declared.sort, Sort::Data { .. } | Sort::Class) {
            return false;
        }
        let positions = self.unpinned_parameters(name, span);
        if positions.is_empty() {
            return false;
        }
        let kind = self.pin(declared.kind, 0, &positions);
        self.update_type(name, |declared| declared.kind = kind);
        kind != declared.kind
    }

    /// Turns the arrows at these positions into `forall`s. The `kind` begins at position `at`.
    fn pin(&mut self, kind: Ty, at: usize, positions: &[usize]) -> Ty {
        let (variable, rest) = match self.types.view(kind) {
            _ if positions.iter().all(|&position| position < at) => return kind,
            Node::Forall(variable, body) => (variable, body),
            Node::Fun(kind, rest) if positions.contains(&at) => {
                (Variable { name: self.symbol(PINNED), kind, visibility: Visibility::Required }, rest)
            }
            Node::Fun(argument, rest) => {
                let rest = self.pin(rest, at + 1, positions);
                return self.types.fun(argument, rest);
            }
            _ => return kind,
        };
        let skolem = self.checker.solver.local_skolem(variable);
        let rest = self.types.instantiate(rest, &[skolem]);
        let rest = self.pin(rest, at + 1, positions);
        self.types.forall(&[skolem], rest)
    }

    /// Whether a type in here stops short of a pinned parameter.
    fn lacks_pinned_argument(&mut self, ty: Ty) -> bool {
        let (mut pending, mut seen) = (vec![ty], rustc_hash::FxHashSet::default());
        while let Some(part) = pending.pop() {
            let (head, arguments) = self.types.spine(part);
            pending.extend(arguments.iter().filter(|&&argument| seen.insert(argument)));
            match self.types.node(head) {
                Node::Fun(left, right)
                | Node::Qualified(left, right)
                | Node::Forall(Variable { kind: left, .. }, right) => {
                    pending.extend([left, right].into_iter().filter(|&it| seen.insert(it)));
                }
                Node::Family(call) => pending.push(call),
                Node::Con(_) => {
                    let kind = self.kind_of(part);
                    if self.has_pinned_parameter(kind) {
                        return true;
                    }
                }
                _ => {}
            }
        }
        false
    }
}
