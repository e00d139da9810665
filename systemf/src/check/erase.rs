//! Removing the casts from types, once they have been verified.

use rustc_hash::FxHashMap;

use super::Proof;
use crate::syntax::{
    Axiom, Binding, Branch, Coercion, CoercionNode, Definition, Parameter, Type, TypeDeclaration, Types,
};
use crate::walk::body_types_mut;

fn erase(types: &mut Types, ty: &mut Type) {
    *ty = types.erase(*ty);
}

fn parameters(types: &mut Types, parameters: &mut [Parameter]) {
    parameters.iter_mut().for_each(|parameter| erase(types, &mut parameter.kind));
}

/// The declaration as the rules see it: in its header and its promoted kinds, `Constraint` is `Type`.
pub(super) fn without_constraint(types: &mut Types, declaration: &TypeDeclaration) -> TypeDeclaration {
    let mut plain = declaration.clone();
    let promoted: Vec<_> = match &mut plain.definition {
        Definition::Data(constructors) => constructors.iter_mut().flat_map(|it| &mut it.promoted_kind).collect(),
        Definition::Newtype { promoted_kind, .. } => promoted_kind.iter_mut().collect(),
        _ => Vec::new(),
    };
    let parameters = plain.parameters.iter_mut().map(|parameter| &mut parameter.kind);
    parameters.chain(promoted).chain([&mut plain.kind]).for_each(|kind| *kind = types.without_constraint(*kind));
    plain
}

pub(super) fn declaration(types: &mut Types, declaration: &mut TypeDeclaration) {
    erase(types, &mut declaration.kind);
    parameters(types, &mut declaration.parameters);
    match &mut declaration.definition {
        Definition::Data(constructors) => {
            for constructor in constructors {
                parameters(types, &mut constructor.existentials);
                let fields = constructor.fields.iter_mut().map(|field| &mut field.ty);
                let others = constructor.equalities.iter_mut().chain(&mut constructor.promoted_kind);
                fields.chain(others).for_each(|ty| erase(types, ty));
            }
        }
        Definition::Newtype { promoted_kind, representation, .. } => {
            promoted_kind.iter_mut().chain([representation]).for_each(|ty| erase(types, ty));
        }
        Definition::Class(fields) => fields.iter_mut().for_each(|field| erase(types, &mut field.ty)),
        Definition::Primitive | Definition::OpenFamily | Definition::ClosedFamily(_) | Definition::DataFamily => {}
    }
}

pub(super) fn axiom(types: &mut Types, axiom: &mut Axiom) {
    axiom.branches.iter_mut().for_each(|it| branch(types, it));
}

pub(super) fn branch(types: &mut Types, branch: &mut Branch) {
    parameters(types, &mut branch.parameters);
    branch.arguments.iter_mut().chain([&mut branch.result]).for_each(|ty| erase(types, ty));
}

/// Erasure changes the kinds of types, so each `kind` coercion is put in an ascription of what it proved.
pub(super) fn binding(types: &mut Types, binding: &mut Binding, kinds: &FxHashMap<Coercion, Proof>) {
    erase(types, &mut binding.ty);
    body_types_mut(&mut binding.body, |ty| erase(types, ty));
    let coercions = &mut binding.body.coercions;
    for coercion in coercions.keys() {
        if let Some(proof) = kinds.get(&coercion) {
            let inner = coercions.push(coercions[coercion].clone());
            coercions[coercion] = CoercionNode::Ascribe(inner, proof.left, proof.right);
        }
    }
}
