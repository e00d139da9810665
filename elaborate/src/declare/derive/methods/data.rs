//! `Data`.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Expr, MethodDefinition};

use super::syntax::Builder;
use super::{ConstructorShape, Shape};

pub fn derive_data(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let Some(description) = &shape.description else { return Vec::new() };
    let constructors = build.list(shape.constructors.iter().map(|it| describe(build, it)).collect());
    let data_type = build.call("derivedDataType", [build.string(&description.qualified_name), constructors]);
    let mut methods =
        vec![fold(build, shape), unfold(build, shape), identify(build, shape), build.define("dataTypeOf", data_type)];
    methods.extend(description.cast.map(|arity| {
        let function = build.fresh("f");
        let cast = build.call(&format!("derivedCast{arity}"), [build.var(function)]);
        build.method(&format!("dataCast{arity}"), [build.clause([build.bind(function)], cast)])
    }));
    methods
}

/// `("K", ["label"])`
fn describe(build: &Builder, constructor: &ConstructorShape) -> Expr {
    let labels = constructor.labels.iter().map(|&label| build.string(build.names.text(label))).collect();
    build.construct(Name::tuple_constructor(2), [build.string(build.names.text(constructor.name)), build.list(labels)])
}

/// `gfoldl k z x = case x of K a b -> k (k (z K) a) b`
fn fold(build: &Builder, shape: &Shape) -> MethodDefinition {
    let parameters @ [step, start, value] = ["k", "z", "x"].map(|hint| build.fresh(hint));
    let alternatives = shape.constructors.iter().map(|constructor| {
        let (pattern, fields) = build.open(constructor, "a");
        let first = build.apply(build.var(start), [build.construct(constructor.name, [])]);
        let feed = |before, field| build.apply(build.var(step), [before, build.var(field)]);
        build.clause([pattern], fields.into_iter().fold(first, feed))
    });
    let result = build.case(build.var(value), alternatives.collect());
    build.method("gfoldl", [build.clause(parameters.map(|it| build.bind(it)), result)])
}

/// `gunfold k z c = case constrIndex c of 1 -> k (k (z K)); _ -> z L`
fn unfold(build: &Builder, shape: &Shape) -> MethodDefinition {
    let parameters @ [step, start, chosen] = ["k", "z", "c"].map(|hint| build.fresh(hint));
    let count = shape.constructors.len();
    let alternatives = shape.constructors.iter().enumerate().map(|(position, constructor)| {
        let first = build.apply(build.var(start), [build.construct(constructor.name, [])]);
        let result = constructor.fields.iter().fold(first, |before, _| build.apply(build.var(step), [before]));
        build.clause(
            [if position + 1 == count { build.wildcard() } else { build.integer_pattern(position + 1) }],
            result,
        )
    });
    let result = match count {
        0 => build.call("derivedNoConstructor", [build.var(chosen)]),
        _ => build.case(build.call("constrIndex", [build.var(chosen)]), alternatives.collect()),
    };
    build.method("gunfold", [build.clause(parameters.map(|it| build.bind(it)), result)])
}

/// `toConstr x = indexConstr (dataTypeOf x) (case x of K _ _ -> 1; L -> 2)`
fn identify(build: &Builder, shape: &Shape) -> MethodDefinition {
    let value = build.fresh("x");
    let alternatives = shape.constructors.iter().enumerate();
    let alternatives = alternatives.map(|(at, it)| build.clause([build.recognise(it)], build.integer(at + 1)));
    let index = build.case(build.var(value), alternatives.collect());
    let result = build.call("indexConstr", [build.call("dataTypeOf", [build.var(value)]), index]);
    build.method("toConstr", [build.clause([build.bind(value)], result)])
}
