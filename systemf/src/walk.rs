//! The children of terms and coercions.

use crate::syntax::{Binding, Body, Coercion, CoercionNode, Definition, Module, Name, Parameter, Term, TermNode, Type};

pub fn subterms(node: &TermNode, mut visit: impl FnMut(Term)) {
    use TermNode::*;
    match *node {
        Var(_) | Global(_) | Constructor(_) | Method(_) | Primitive(_) | Literal(_) | TypeRep(_) | Absurd(..) => {}
        Lambda(_, inner) | TypeLambda(_, inner) | CoercionLambda(_, inner) | LetType(_, _, inner) => visit(inner),
        ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => visit(inner),
        Apply(first, second) | Let(_, first, second) | TypeRepApply(first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        LetRec(ref group, body) => group.iter().map(|&(_, value)| value).chain([body]).for_each(visit),
        Case { scrutinee, ref alternatives, .. } => {
            visit(scrutinee);
            alternatives.iter().map(|alternative| alternative.body).for_each(visit);
        }
        Dictionary { ref fields, .. } => fields.iter().map(|&(_, value)| value).for_each(visit),
    }
}

pub fn subcoercions<C: Copy, B>(node: &CoercionNode<C, B>, mut visit: impl FnMut(C)) {
    use CoercionNode::*;
    match *node {
        Refl(_) | Var(_) | Phantom(..) | Newtype(..) | Axiom { .. } | Builtin(..) | Unsafe(..) => {}
        Sym(inner) | Sub(inner) | Left(inner) | Right(inner) | Kind(inner) => visit(inner),
        Forall(_, inner) | Instantiate(inner, _) | Nth(_, inner) | Ascribe(inner, ..) => visit(inner),
        Trans(first, second) | App(first, second) | Fun(first, second) | Equality(_, first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        Con(_, _, ref arguments) => arguments.iter().copied().for_each(visit),
    }
}

/// In the order of [`subterms`].
pub fn subterms_mut(node: &mut TermNode, mut visit: impl FnMut(&mut Term)) {
    use TermNode::*;
    match node {
        Var(_) | Global(_) | Constructor(_) | Method(_) | Primitive(_) | Literal(_) | TypeRep(_) | Absurd(..) => {}
        Lambda(_, inner) | TypeLambda(_, inner) | CoercionLambda(_, inner) | LetType(_, _, inner) => visit(inner),
        ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => visit(inner),
        Apply(first, second) | Let(_, first, second) | TypeRepApply(first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        LetRec(group, body) => group.iter_mut().map(|(_, value)| value).chain([body]).for_each(visit),
        Case { scrutinee, alternatives, .. } => {
            visit(scrutinee);
            alternatives.iter_mut().map(|alternative| &mut alternative.body).for_each(visit);
        }
        Dictionary { fields, .. } => fields.iter_mut().map(|(_, value)| value).for_each(visit),
    }
}

pub fn subcoercions_mut(node: &mut CoercionNode, mut visit: impl FnMut(&mut Coercion)) {
    use CoercionNode::*;
    match node {
        Refl(_) | Var(_) | Phantom(..) | Newtype(..) | Axiom { .. } | Builtin(..) | Unsafe(..) => {}
        Sym(inner) | Sub(inner) | Left(inner) | Right(inner) | Kind(inner) => visit(inner),
        Forall(_, inner) | Instantiate(inner, _) | Nth(_, inner) | Ascribe(inner, ..) => visit(inner),
        Trans(first, second) | App(first, second) | Fun(first, second) | Equality(_, first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        Con(_, _, arguments) => arguments.iter_mut().for_each(visit),
    }
}

/// The types that are written in the node itself.
pub fn coercion_types_mut(node: &mut CoercionNode, mut visit: impl FnMut(&mut Type)) {
    use CoercionNode::*;
    match node {
        Refl(ty) | Instantiate(_, ty) => visit(ty),
        Phantom(left, right) | Ascribe(_, left, right) | Unsafe(left, right) => {
            [left, right].into_iter().for_each(visit)
        }
        Newtype(_, arguments) | Builtin(_, arguments) | Axiom { arguments, .. } => arguments.iter_mut().for_each(visit),
        Var(_) | Sym(_) | Trans(..) | Sub(_) | Con(..) | App(..) | Fun(..) | Forall(..) | Equality(..) => {}
        Nth(..) | Left(_) | Right(_) | Kind(_) => {}
    }
}

/// Every type in the arenas.
pub fn body_types_mut(body: &mut Body, mut visit: impl FnMut(&mut Type)) {
    let binders = body.vars.values_mut().chain(body.type_vars.values_mut()).chain(body.coercion_vars.values_mut());
    binders.for_each(|binder| visit(&mut binder.ty));
    for node in body.terms.values_mut() {
        use TermNode::*;
        if let ApplyType(_, ty) | Absurd(ty, _) | LetType(_, ty, _) | Case { result: ty, .. } | Dictionary { ty, .. } =
            node
        {
            visit(ty);
        }
    }
    body.coercions.values_mut().for_each(|node| coercion_types_mut(node, &mut visit));
}

pub enum Mention {
    Type(Type),
    /// Outside any type, as in a constructor coercion.
    TypeConstructor(Name),
}

/// Every type in a module, but for the kinds of its promoted constructors. Some may be unreachable.
pub fn mentions(module: &Module, mut visit: impl FnMut(Mention)) {
    let kinds = |parameters: &[Parameter]| parameters.iter().map(|parameter| parameter.kind).collect::<Vec<_>>();
    let mut types = Vec::new();
    for declaration in &module.types {
        types.push(declaration.kind);
        match &declaration.definition {
            Definition::Data(constructors) => constructors.iter().for_each(|constructor| {
                types.extend(kinds(&constructor.existentials).iter().chain(&constructor.equalities));
                types.extend(constructor.fields.iter().map(|field| field.ty));
            }),
            Definition::Newtype { representation, .. } => types.push(*representation),
            Definition::Class(fields) => types.extend(fields.iter().map(|field| field.ty)),
            _ => {}
        }
    }
    for branch in module.axioms.iter().flat_map(|axiom| &axiom.branches) {
        types.extend(kinds(&branch.parameters).iter().chain(&branch.arguments).chain([&branch.result]));
    }
    for Binding { ty, body, .. } in &module.bindings {
        types.push(*ty);
        let binders = body.vars.values().chain(body.type_vars.values()).chain(body.coercion_vars.values());
        types.extend(binders.map(|binder| binder.ty));
        for node in body.terms.values() {
            use TermNode::*;
            match *node {
                ApplyType(_, ty)
                | Absurd(ty, _)
                | LetType(_, ty, _)
                | Case { result: ty, .. }
                | Dictionary { ty, .. } => types.push(ty),
                TypeRep(name) => visit(Mention::TypeConstructor(name)),
                _ => {}
            }
        }
        for node in body.coercions.values() {
            use CoercionNode::*;
            match *node {
                Refl(ty) | Instantiate(_, ty) => types.push(ty),
                Phantom(left, right) | Ascribe(_, left, right) | Unsafe(left, right) => types.extend([left, right]),
                Newtype(_, ref arguments) | Builtin(_, ref arguments) | Axiom { ref arguments, .. } => {
                    types.extend(arguments)
                }
                Con(_, name, _) => visit(Mention::TypeConstructor(name)),
                _ => {}
            }
        }
    }
    types.into_iter().map(Mention::Type).for_each(visit);
}
