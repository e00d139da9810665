//! `Generic` and `Generic1`.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Expr, Local, MethodDefinition, Pattern};
use skolem_systemf::syntax::deeper;

use super::syntax::Builder;
use super::{ConstructorShape, FieldShape, Shape};

/// `from x = M1 (case x of K a -> L1 (M1 (M1 (K1 a))))`, and `to` with the two sides of each alternative changed over.
pub fn derive_generic(build: &Builder, shape: &Shape, [from, to]: [&str; 2]) -> Vec<MethodDefinition> {
    let (mut forth, mut back) = (Vec::new(), Vec::new());
    for (position, constructor) in shape.constructors.iter().enumerate() {
        let sides = sides(position, shape.constructors.len());
        let fields = build.several("a", constructor.fields.len());
        let pattern = build.constructor_pattern(constructor.name, fields.iter().map(|&field| build.bind(field)));
        let wrapped = (0..fields.len()).map(|at| wrap(build, constructor, at, build.var(fields[at]))).collect();
        let value = represent(build, &sides, wrapped, |name, parts| build.construct(name, parts));
        forth.push(build.clause([pattern], value));

        let fields = build.several("a", constructor.fields.len());
        let (patterns, values): (_, Vec<_>) =
            (0..fields.len()).map(|at| unwrap(build, constructor, at, fields[at])).unzip();
        let pattern = represent(build, &sides, patterns, |name, parts| build.constructor_pattern(name, parts));
        back.push(build.clause([pattern], build.construct(constructor.name, values)));
    }
    let (meta, value, inner) = (build.library_name("M1"), build.fresh("x"), build.fresh("x"));
    let forth = build.clause([build.bind(value)], build.construct(meta, [build.case(build.var(value), forth)]));
    let back = build.clause([build.constructor_pattern(meta, [build.bind(inner)])], build.case(build.var(inner), back));
    vec![build.method(from, [forth]), build.method(to, [back])]
}

/// Joins the items in a balanced tree, whose right halves are the larger.
pub fn balanced<T>(mut items: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    let (left, right) = (balanced(items, join)?, balanced(right, join)?);
    Some(join(left, right))
}

/// The way to a leaf of such a tree, from the root.
fn sides(mut position: usize, mut count: usize) -> Vec<&'static str> {
    let mut sides = Vec::new();
    while count > 1 {
        let half = count / 2;
        sides.push(if position < half { "L1" } else { "R1" });
        (position, count) = if position < half { (position, half) } else { (position - half, count - half) };
    }
    sides
}

/// A constructor's representation around its fields, as an expression or as a pattern.
fn represent<T>(build: &Builder, sides: &[&str], fields: Vec<T>, make: impl Fn(Name, Vec<T>) -> T) -> T {
    let make = |text, parts| make(build.library_name(text), parts);
    let fields = fields.into_iter().map(|field| make("M1", vec![field])).collect();
    let product = balanced(fields, &mut |left, right| make(":*:", vec![left, right]));
    let whole = make("M1", vec![product.unwrap_or_else(|| make("U1", Vec::new()))]);
    sides.iter().rev().fold(whole, |inner, side| make(side, vec![inner]))
}

/// The outermost constructor of a field's representation, and the shape of what is mapped over below it.
fn layer<'s>(build: &Builder, shape: &'s FieldShape) -> (Name, Option<&'s FieldShape>) {
    let (text, inner) = match shape {
        FieldShape::Parameter => ("Par1", None),
        FieldShape::Applied(inner) if **inner == FieldShape::Parameter => ("Rec1", None),
        FieldShape::Applied(inner) => ("Comp1", Some(&**inner)),
        _ => ("K1", None),
    };
    (build.library_name(text), inner)
}

fn wrap(build: &Builder, constructor: &ConstructorShape, field: usize, value: Expr) -> Expr {
    match constructor.primitive(field) {
        Some(holder) => build.construct(holder, [value]),
        None => wrap_layers(build, &constructor.fields[field], value),
    }
}

fn wrap_layers(build: &Builder, shape: &FieldShape, value: Expr) -> Expr {
    let (name, inner) = layer(build, shape);
    let Some(inner) = inner else { return build.construct(name, [value]) };
    let each = build.function(|element| deeper(|| wrap_layers(build, inner, element)));
    build.construct(name, [build.call("fmap", [each, value])])
}

/// A pattern for the field's representation, and the field in terms of its variable.
fn unwrap(build: &Builder, constructor: &ConstructorShape, field: usize, local: Local) -> (Pattern, Expr) {
    match constructor.primitive(field) {
        Some(holder) => (build.constructor_pattern(holder, [build.bind(local)]), build.var(local)),
        None => unwrap_layers(build, &constructor.fields[field], local),
    }
}

fn unwrap_layers(build: &Builder, shape: &FieldShape, local: Local) -> (Pattern, Expr) {
    let (name, inner) = layer(build, shape);
    let pattern = build.constructor_pattern(name, [build.bind(local)]);
    let Some(inner) = inner else { return (pattern, build.var(local)) };
    let (element, result) = deeper(|| unwrap_layers(build, inner, build.fresh("e")));
    let each = build.function(|value| build.case(value, vec![build.clause([element], result)]));
    (pattern, build.call("fmap", [each, build.var(local)]))
}
