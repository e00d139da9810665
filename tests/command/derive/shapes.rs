//! Substitution and matching on the types of a derivation, written apart from the compiler's own.

use std::sync::Arc;

use skolem_driver::derivation::Shape;

pub type Ty = Arc<Shape>;

/// Replaces each part for which `replace` gives something. It is told how many `forall`s enclose the part.
fn map(ty: &Ty, depth: u32, replace: &dyn Fn(&Shape, u32) -> Option<Ty>) -> Ty {
    let part = |part| map(part, depth, replace);
    replace(ty, depth).unwrap_or_else(|| match &**ty {
        Shape::Application(function, argument) => apply(part(function), part(argument)),
        Shape::Function(argument, result) => Arc::new(Shape::Function(part(argument), part(result))),
        Shape::Qualified(constraint, body) => Arc::new(Shape::Qualified(part(constraint), part(body))),
        Shape::Forall(body) => Arc::new(Shape::Forall(map(body, depth + 1, replace))),
        Shape::Family(call) => Arc::new(Shape::Family(part(call))),
        _ => ty.clone(),
    })
}

/// `(->) r s a b` and `(->) a b` are the type `a -> b`.
fn apply(function: Ty, argument: Ty) -> Ty {
    match (constructor(&function), &spine(&function).1[..]) {
        (Some("->"), [first]) if !is_representation(first) => Arc::new(Shape::Function(first.clone(), argument)),
        (Some("->"), [_, _, first]) => Arc::new(Shape::Function(first.clone(), argument)),
        _ => Arc::new(Shape::Application(function, argument)),
    }
}

fn is_representation(ty: &Ty) -> bool {
    constructor(ty) == Some("BoxedRep")
}

pub fn spine(mut ty: &Ty) -> (&Ty, Vec<Ty>) {
    let mut arguments = Vec::new();
    while let Shape::Application(function, argument) = &**ty {
        arguments.insert(0, argument.clone());
        ty = function;
    }
    (ty, arguments)
}

pub fn constructor(ty: &Ty) -> Option<&str> {
    if let Shape::Constructor(name) = &**spine(ty).0 { Some(name) } else { None }
}

/// What remains of `forall a. body` when `a` is given.
pub fn instantiate(ty: &Ty, argument: &Ty) -> Option<Ty> {
    let Shape::Forall(body) = &**ty else { return None };
    Some(map(body, 0, &|part, depth| (*part == Shape::Bound(depth)).then(|| argument.clone())))
}

/// The entries are applied in order, and again while that changes anything.
pub fn substitute(ty: &Ty, entries: &[(Ty, Ty)]) -> Ty {
    let once = |ty: &Ty| map(ty, 0, &|part, _| entries.iter().find(|it| *it.0 == *part).map(|it| it.1.clone()));
    (0..entries.len()).fold(ty.clone(), |ty, _| once(&ty))
}

/// Whether `ty` is `general` with some of its family calls reduced.
pub fn is_reduced(general: &Ty, ty: &Ty) -> bool {
    match (&**general, &**ty) {
        (Shape::Family(_), _) => true,
        (Shape::Application(a, b), Shape::Application(c, d))
        | (Shape::Function(a, b), Shape::Function(c, d))
        | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => is_reduced(a, c) && is_reduced(b, d),
        (Shape::Forall(general), Shape::Forall(body)) => is_reduced(general, body),
        _ => general == ty,
    }
}

/// The two sides of `a ~ b`.
pub fn sides(constraint: &Ty) -> Option<[Ty; 2]> {
    sides_under(constraint, |name| name.starts_with('~'))
}

/// Whether they are `Coercible a b` and `Coercible b a`.
pub fn is_coercion_turned(first: &Ty, second: &Ty) -> bool {
    let [first, second] = [first, second].map(|it| sides_under(it, |name| name.ends_with("Coercible")));
    first.is_some() && first.map(|[left, right]| [right, left]) == second
}

fn sides_under(constraint: &Ty, is_relation: fn(&str) -> bool) -> Option<[Ty; 2]> {
    let [.., left, right] = &spine(constraint).1[..] else { return None };
    constructor(constraint).filter(|name| is_relation(name)).map(|_| [left.clone(), right.clone()])
}

/// Whether `ty` is `pattern`, with the same type for each of its bound variables throughout. `values` collects those.
pub fn matches(pattern: &Ty, ty: &Ty, values: &mut Vec<(u32, Ty)>) -> bool {
    match (&**pattern, &**ty) {
        (&Shape::Bound(index), _) => match values.iter().find(|it| it.0 == index) {
            Some((_, value)) => value == ty,
            None => {
                values.push((index, ty.clone()));
                true
            }
        },
        (Shape::Application(a, b), Shape::Application(c, d)) | (Shape::Function(a, b), Shape::Function(c, d)) => {
            matches(a, c, values) && matches(b, d, values)
        }
        (Shape::Family(call), Shape::Family(other)) => matches(call, other, values),
        (Shape::Family(_), _) => true,
        (Shape::Application(_, result), Shape::Function(_, other)) => matches(result, other, values),
        // The indices of a quantified constraint are not those of the instance.
        (Shape::Forall(_), Shape::Forall(_)) | (Shape::Qualified(..), Shape::Qualified(..)) => true,
        _ => pattern == ty,
    }
}
