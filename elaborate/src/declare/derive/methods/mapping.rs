//! `Functor` and `Traversable`.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Expr, Local, MethodDefinition};
use skolem_systemf::syntax::deeper;

use super::syntax::Builder;
use super::{FieldShape, Shape};

/// The rule for a constructor, which is the rule for a tuple too.
type Rebuild = fn(&Builder, Local, Name, &[FieldShape], &[Local]) -> Expr;

pub fn derive_functor(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    if shape.is_phantom {
        return vec![build.method("fmap", [build.clause([build.wildcard()], build.global("coerce"))])];
    }
    if shape.constructors.is_empty() {
        return vec![build.absurd_method("fmap", |nothing| nothing)];
    }
    vec![by_constructor(build, shape, "fmap", map_fields)]
}

pub fn derive_traversable(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    if shape.is_phantom {
        let unchanged = build.function(|value| build.call("pure", [build.call("coerce", [value])]));
        return vec![build.method("traverse", [build.clause([build.wildcard()], unchanged)])];
    }
    if shape.constructors.is_empty() {
        return vec![build.absurd_method("traverse", |nothing| build.call("pure", [nothing]))];
    }
    vec![by_constructor(build, shape, "traverse", traverse_fields)]
}

fn by_constructor(build: &Builder, shape: &Shape, method: &str, rebuild: Rebuild) -> MethodDefinition {
    let clauses = shape.constructors.iter().map(|constructor| {
        let function = build.fresh("f");
        let (pattern, fields) = build.open(constructor, "a");
        let result = rebuild(build, function, constructor.name, &constructor.fields, &fields);
        build.clause([build.bind(function), pattern], result)
    });
    build.method(method, clauses)
}

fn map_fields(build: &Builder, function: Local, constructor: Name, shapes: &[FieldShape], fields: &[Local]) -> Expr {
    let mapped = shapes.iter().zip(fields).map(|(shape, &field)| map(build, function, shape, build.var(field)));
    build.construct(constructor, mapped)
}

/// The parameter occurs only covariantly, so the argument of a function is mapped like any other part.
fn map(build: &Builder, function: Local, shape: &FieldShape, value: Expr) -> Expr {
    deeper(|| match shape {
        FieldShape::Constant => value,
        FieldShape::Parameter => build.apply(build.var(function), [value]),
        FieldShape::Applied(inner) => build.call("fmap", [lift(build, function, inner, map), value]),
        FieldShape::Tuple(shapes) => build.open_tuple(value, shapes.len(), |components| {
            map_fields(build, function, Name::tuple_constructor(shapes.len()), shapes, components)
        }),
        FieldShape::Function(domain, range) => build.function(|argument| {
            map(build, function, range, build.apply(value, [map(build, function, domain, argument)]))
        }),
    })
}

/// `liftA2 (\b1 b3 -> K b1 a2 b3) (f a1) (traverse f a3)`
fn traverse_fields(
    build: &Builder,
    function: Local,
    constructor: Name,
    shapes: &[FieldShape],
    fields: &[Local],
) -> Expr {
    let (mut results, mut actions, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    for (shape, &field) in shapes.iter().zip(fields) {
        if *shape == FieldShape::Constant {
            arguments.push(build.var(field));
        } else {
            let result = build.fresh("b");
            results.push(result);
            actions.push(traverse(build, function, shape, build.var(field)));
            arguments.push(build.var(result));
        }
    }
    let combine = build.lambda(&results, build.construct(constructor, arguments));
    let later = actions.split_off(actions.len().min(2));
    let start = build.call(["pure", "fmap", "liftA2"][actions.len()], [combine].into_iter().chain(actions));
    later.into_iter().fold(start, |before, action| build.call("<*>", [before, action]))
}

fn traverse(build: &Builder, function: Local, shape: &FieldShape, value: Expr) -> Expr {
    deeper(|| match shape {
        FieldShape::Constant | FieldShape::Function(..) => build.call("pure", [value]),
        FieldShape::Parameter => build.apply(build.var(function), [value]),
        FieldShape::Applied(inner) => build.call("traverse", [lift(build, function, inner, traverse), value]),
        FieldShape::Tuple(shapes) => build.open_tuple(value, shapes.len(), |components| {
            traverse_fields(build, function, Name::tuple_constructor(shapes.len()), shapes, components)
        }),
    })
}

/// `\x -> rule x`, which for the parameter itself is just `function`.
pub fn lift(
    build: &Builder,
    function: Local,
    shape: &FieldShape,
    rule: fn(&Builder, Local, &FieldShape, Expr) -> Expr,
) -> Expr {
    match shape {
        FieldShape::Parameter => build.var(function),
        _ => build.function(|value| rule(build, function, shape, value)),
    }
}
