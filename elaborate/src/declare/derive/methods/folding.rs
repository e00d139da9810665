//! `Foldable`.

use skolem_frontend::resolved::{Expr, Local, MethodDefinition};
use skolem_systemf::syntax::deeper;

use super::mapping::lift;
use super::syntax::Builder;
use super::{FieldShape, Shape};

pub fn derive_foldable(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    if shape.is_phantom || shape.fields().all(|field| *field == FieldShape::Constant) {
        let clause = build.clause([build.wildcard(), build.wildcard()], build.global("mempty"));
        return vec![build.method("foldMap", [clause])];
    }
    let fold_map = shape.constructors.iter().map(|constructor| {
        let function = build.fresh("f");
        let (pattern, fields) = build.open(constructor, "a");
        build.clause([build.bind(function), pattern], summarise_fields(build, function, &constructor.fields, &fields))
    });
    let foldr = shape.constructors.iter().map(|constructor| {
        let (function, rest) = (build.fresh("f"), build.fresh("z"));
        let (pattern, fields) = build.open(constructor, "a");
        let result = fold_fields(build, function, &constructor.fields, &fields, build.var(rest));
        build.clause([build.bind(function), build.bind(rest), pattern], result)
    });
    let null = shape.constructors.iter().map(|constructor| {
        let (pattern, fields) = build.open(constructor, "a");
        build.clause([pattern], fields_are_empty(build, &constructor.fields, &fields))
    });
    vec![build.method("foldMap", fold_map), build.method("foldr", foldr), build.method("null", null)]
}

/// The fields that may hold elements.
fn holders<'a>(shapes: &'a [FieldShape], fields: &'a [Local]) -> impl Iterator<Item = (&'a FieldShape, Local)> {
    shapes.iter().zip(fields.iter().copied()).filter(|(shape, _)| **shape != FieldShape::Constant)
}

fn summarise_fields(build: &Builder, function: Local, shapes: &[FieldShape], fields: &[Local]) -> Expr {
    let parts = holders(shapes, fields).map(|(shape, field)| summarise(build, function, shape, build.var(field)));
    build.chain("mappend", parts.collect(), || build.global("mempty"))
}

fn summarise(build: &Builder, function: Local, shape: &FieldShape, value: Expr) -> Expr {
    deeper(|| match shape {
        FieldShape::Constant | FieldShape::Function(..) => build.global("mempty"),
        FieldShape::Parameter => build.apply(build.var(function), [value]),
        FieldShape::Applied(inner) => build.call("foldMap", [lift(build, function, inner, summarise), value]),
        FieldShape::Tuple(shapes) => {
            build.open_tuple(value, shapes.len(), |components| summarise_fields(build, function, shapes, components))
        }
    })
}

fn fold_fields(build: &Builder, function: Local, shapes: &[FieldShape], fields: &[Local], rest: Expr) -> Expr {
    shapes
        .iter()
        .zip(fields)
        .rev()
        .fold(rest, |rest, (shape, &field)| fold(build, function, shape, build.var(field), rest))
}

fn fold(build: &Builder, function: Local, shape: &FieldShape, value: Expr, rest: Expr) -> Expr {
    deeper(|| match shape {
        FieldShape::Constant | FieldShape::Function(..) => rest,
        FieldShape::Parameter => build.apply(build.var(function), [value, rest]),
        FieldShape::Applied(inner) => {
            let step = lift(build, function, inner, |build, function, shape, element| {
                build.function(|rest| fold(build, function, shape, element, rest))
            });
            build.call("foldr", [step, rest, value])
        }
        FieldShape::Tuple(shapes) => {
            build.open_tuple(value, shapes.len(), |components| fold_fields(build, function, shapes, components, rest))
        }
    })
}

/// `null` does not go through `foldr`, so that it ends on a structure that is infinite to the left.
fn fields_are_empty(build: &Builder, shapes: &[FieldShape], fields: &[Local]) -> Expr {
    if shapes.iter().any(always_holds_one) {
        return build.constant("False");
    }
    build.all_of(holders(shapes, fields).map(|(shape, field)| is_empty(build, shape, build.var(field))).collect())
}

fn always_holds_one(shape: &FieldShape) -> bool {
    match shape {
        FieldShape::Tuple(shapes) => deeper(|| shapes.iter().any(always_holds_one)),
        _ => *shape == FieldShape::Parameter,
    }
}

fn is_empty(build: &Builder, shape: &FieldShape, value: Expr) -> Expr {
    deeper(|| match shape {
        FieldShape::Constant | FieldShape::Function(..) => build.constant("True"),
        FieldShape::Parameter => build.constant("False"),
        FieldShape::Applied(inner) if **inner == FieldShape::Parameter => build.call("null", [value]),
        FieldShape::Applied(inner) => {
            build.call("all", [build.function(|element| is_empty(build, inner, element)), value])
        }
        FieldShape::Tuple(shapes) => {
            build.open_tuple(value, shapes.len(), |components| fields_are_empty(build, shapes, components))
        }
    })
}
