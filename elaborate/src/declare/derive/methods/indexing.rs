//! `Ix`, for enumerations and for types with one constructor.

use skolem_frontend::resolved::{Expr, ExprForm, Local, MethodDefinition, Pattern, Statement};

use super::enumeration::{tag_clauses, untag_clauses};
use super::syntax::Builder;
use super::{ConstructorShape, Shape};

pub fn derive_ix(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    match &shape.constructors[..] {
        [only] if !only.fields.is_empty() => {
            vec![product_range(build, only), product_index(build, only), product_in_range(build, only)]
        }
        _ => enumeration(build, shape),
    }
}

fn enumeration(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let tag = || build.expr(ExprForm::Lambda(tag_clauses(build, shape)));
    let untag = build.expr(ExprForm::Lambda(untag_clauses(build, shape)));
    vec![
        build.define("range", build.call("derivedRange", [tag(), untag])),
        build.define("index", build.call("derivedIndex", [tag()])),
        build.define("inRange", build.call("derivedInRange", [tag()])),
    ]
}

/// The pattern `(K l1 l2, K u1 u2)`, and the bounds `(l1, u1)` and `(l2, u2)` of its dimensions.
fn open_bounds(build: &Builder, constructor: &ConstructorShape) -> (Pattern, Vec<Expr>) {
    let (lower, lows) = build.open(constructor, "l");
    let (upper, highs) = build.open(constructor, "u");
    let pair = |(low, high)| build.expr(ExprForm::Tuple(vec![Some(build.var(low)), Some(build.var(high))]));
    (build.tuple_pattern([lower, upper]), lows.into_iter().zip(highs).map(pair).collect())
}

fn product_range(build: &Builder, constructor: &ConstructorShape) -> MethodDefinition {
    let (bounds, dimensions) = open_bounds(build, constructor);
    let positions = build.several("i", dimensions.len());
    let generator = |(&position, dimension): (&Local, Expr)| {
        Statement::Bind(build.bind(position), build.call("range", [dimension]))
    };
    let generators = positions.iter().zip(dimensions).map(generator).collect();
    let element = build.construct(constructor.name, positions.iter().map(|&position| build.var(position)));
    build.method("range", [build.clause([bounds], build.expr(ExprForm::Comprehension(Box::new(element), generators)))])
}

fn product_index(build: &Builder, constructor: &ConstructorShape) -> MethodDefinition {
    let (bounds, dimensions) = open_bounds(build, constructor);
    let (value, positions) = build.open(constructor, "i");
    let offset = dimensions.into_iter().zip(positions).fold(build.integer(0), |outer, (dimension, position)| {
        build.call("derivedIndexDimension", [outer, dimension, build.var(position)])
    });
    build.method("index", [build.clause([bounds, value], offset)])
}

fn product_in_range(build: &Builder, constructor: &ConstructorShape) -> MethodDefinition {
    let (bounds, dimensions) = open_bounds(build, constructor);
    let (value, positions) = build.open(constructor, "i");
    let inside = |(dimension, position)| build.call("inRange", [dimension, build.var(position)]);
    let conditions = dimensions.into_iter().zip(positions).map(inside).collect();
    build.method("inRange", [build.clause([bounds, value], build.all_of(conditions))])
}
