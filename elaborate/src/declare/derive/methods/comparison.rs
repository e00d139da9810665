//! `Eq` and `Ord`.

use skolem_frontend::resolved::{Clause, Expr, Local, MethodDefinition};

use super::enumeration::tag_clauses;
use super::syntax::Builder;
use super::{ConstructorShape, Shape};

pub fn derive_eq(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    let same = |pairs: &[(Local, Local)]| build.all_of(pairs.iter().map(|&pair| relate(build, "==", pair)).collect());
    let mut clauses: Vec<_> = shape.constructors.iter().map(|constructor| diagonal(build, constructor, same)).collect();
    if clauses.len() != 1 {
        let verdict = if clauses.is_empty() { "True" } else { "False" };
        clauses.push(build.clause([build.wildcard(), build.wildcard()], build.constant(verdict)));
    }
    vec![build.method("==", clauses)]
}

/// The operators go through `<` of the last field and not through `compare`, as GHC's do. With
/// `data T = T Double`, that decides whether `T nan > T 1`.
pub fn derive_ord(build: &Builder, shape: &Shape) -> Vec<MethodDefinition> {
    if shape.constructors.is_empty() {
        return vec![
            build.method("compare", [build.clause([build.wildcard(), build.wildcard()], build.constant("EQ"))]),
        ];
    }
    let compare = ordering_method(build, shape, &COMPARE);
    if shape.is_enumeration() {
        return vec![compare];
    }
    vec![
        compare,
        ordering_method(build, shape, &LESS),
        through_less(build, "<=", |a, b| build.call("not", [relate(build, "<", (b, a))])),
        through_less(build, ">", |a, b| relate(build, "<", (b, a))),
        through_less(build, ">=", |a, b| build.call("not", [relate(build, "<", (a, b))])),
    ]
}

/// A method of `Ord`, with its answer to each outcome of a comparison.
struct Relation {
    method: &'static str,
    less: &'static str,
    equal: &'static str,
    greater: &'static str,
    on_tags: &'static str,
}

const COMPARE: Relation =
    Relation { method: "compare", less: "LT", equal: "EQ", greater: "GT", on_tags: "derivedCompareTags" };
const LESS: Relation =
    Relation { method: "<", less: "True", equal: "False", greater: "False", on_tags: "derivedLessTag" };

fn ordering_method(build: &Builder, shape: &Shape, relation: &Relation) -> MethodDefinition {
    let is_only = shape.constructors.len() == 1;
    let mut clauses: Vec<_> = (shape.constructors.iter())
        .filter(|constructor| is_only || !constructor.fields.is_empty())
        .map(|constructor| diagonal(build, constructor, |pairs| lexicographic(build, relation, pairs)))
        .collect();
    if !is_only {
        let operands = [build.fresh("a"), build.fresh("b")];
        let tags = operands.map(|operand| build.case(build.var(operand), tag_clauses(build, shape)));
        clauses.push(build.clause(operands.map(|operand| build.bind(operand)), build.call(relation.on_tags, tags)));
    }
    build.method(relation.method, clauses)
}

fn lexicographic(build: &Builder, relation: &Relation, pairs: &[(Local, Local)]) -> Expr {
    let Some((&last, earlier)) = pairs.split_last() else { return build.constant(relation.equal) };
    earlier.iter().rev().fold(relate(build, relation.method, last), |rest, &pair| {
        let outcomes = [("LT", build.constant(relation.less)), ("EQ", rest), ("GT", build.constant(relation.greater))];
        let alternatives = outcomes.map(|(outcome, result)| build.clause([build.constant_pattern(outcome)], result));
        build.case(relate(build, "compare", pair), alternatives.into())
    })
}

fn through_less(build: &Builder, method: &str, body: impl FnOnce(Local, Local) -> Expr) -> MethodDefinition {
    let (left, right) = (build.fresh("a"), build.fresh("b"));
    build.method(method, [build.clause([build.bind(left), build.bind(right)], body(left, right))])
}

/// `(K a1 a2) (K b1 b2) = body [(a1, b1), (a2, b2)]`
fn diagonal(build: &Builder, constructor: &ConstructorShape, body: impl FnOnce(&[(Local, Local)]) -> Expr) -> Clause {
    let (left, left_fields) = build.open(constructor, "a");
    let (right, right_fields) = build.open(constructor, "b");
    let pairs: Vec<_> = left_fields.into_iter().zip(right_fields).collect();
    build.clause([left, right], body(&pairs))
}

fn relate(build: &Builder, method: &str, (left, right): (Local, Local)) -> Expr {
    build.call(method, [build.var(left), build.var(right)])
}
