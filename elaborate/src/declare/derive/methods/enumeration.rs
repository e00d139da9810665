//! `Enum` and `Bounded`, and the numbering of constructors.

use skolem_frontend::resolved::{Clause, Expr, MethodDefinition};

use super::syntax::Builder;
use super::{ConstructorShape, Shape};

/// `K0 _ -> 0; K1 -> 1`
pub fn tag_clauses(build: &Builder, shape: &Shape) -> Vec<Clause> {
    let clause = |(tag, constructor)| build.clause([build.recognise(constructor)], build.integer(tag));
    shape.constructors.iter().enumerate().map(clause).collect()
}

/// `0 -> K0; 1 -> K1; tag -> an error`
pub fn untag_clauses(build: &Builder, shape: &Shape) -> Vec<Clause> {
    let mut clauses: Vec<_> = (shape.constructors.iter().enumerate())
        .map(|(tag, constructor)| build.clause([build.integer_pattern(tag)], build.construct(constructor.name, [])))
        .collect();
    let tag = build.fresh("tag");
    let failure = build.call("derivedTagError", [type_name(build, shape), last_tag(build, shape), build.var(tag)]);
    clauses.push(build.clause([build.bind(tag)], failure));
    clauses
}

pub fn derive_enum(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let bounded_by_last = |helper| build.call(helper, [last_tag(build, shape)]);
    vec![
        build.method("fromEnum", tag_clauses(build, shape)),
        build.method("toEnum", untag_clauses(build, shape)),
        neighbour(build, shape, "succ", "last", shape.constructors.iter().collect()),
        neighbour(build, shape, "pred", "first", shape.constructors.iter().rev().collect()),
        build.define("enumFrom", bounded_by_last("derivedEnumFrom")),
        build.define("enumFromThen", bounded_by_last("derivedEnumFromThen")),
    ]
}

/// Takes each constructor to the next of `order`.
fn neighbour(
    build: &Builder,
    shape: &Shape,
    method: &str,
    end: &str,
    order: Vec<&ConstructorShape>,
) -> MethodDefinition {
    let name = build.names.text(shape.name);
    let message = format!("{method}{{{name}}}: tried to take `{method}' of {end} tag in enumeration");
    let steps =
        order.windows(2).map(|pair| build.clause([build.recognise(pair[0])], build.construct(pair[1].name, [])));
    let failure = |last: &&ConstructorShape| {
        build.clause([build.recognise(last)], build.call("errorWithoutStackTrace", [build.string(&message)]))
    };
    build.method(method, steps.chain(order.last().map(failure)))
}

pub fn derive_bounded(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let bound = |method, constructor: &ConstructorShape| {
        build.define(method, build.construct(constructor.name, constructor.fields.iter().map(|_| build.global(method))))
    };
    let ends = [("minBound", shape.constructors.first()), ("maxBound", shape.constructors.last())];
    ends.into_iter().filter_map(|(method, constructor)| Some(bound(method, constructor?))).collect()
}

fn type_name(build: &Builder, shape: &Shape) -> Expr {
    build.string(build.names.text(shape.name))
}

fn last_tag(build: &Builder, shape: &Shape) -> Expr {
    build.integer(shape.constructors.len().saturating_sub(1))
}
