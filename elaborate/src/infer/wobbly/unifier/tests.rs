//! Definition 4.1, on random pairs of types. Small ground substitutions stand in for "every unifier".

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::*;
use crate::ty::{Ground, Variable, Visibility};

const VARIABLES: usize = 3;

#[derive(Clone, Debug)]
enum Shape {
    Variable(usize),
    Unit,
    List(Box<Shape>),
    Function(Box<Shape>, Box<Shape>),
}

fn shapes() -> impl Strategy<Value = Vec<Shape>> {
    let leaf = prop_oneof![6 => (0..VARIABLES).prop_map(Shape::Variable), 1 => Just(Shape::Unit)];
    let shape = leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            3 => inner.clone(),
            1 => inner.clone().prop_map(|element| Shape::List(element.into())),
            1 => (inner.clone(), inner).prop_map(|(from, to)| Shape::Function(from.into(), to.into())),
        ]
    });
    prop::collection::vec(shape, 3)
}

fn build(types: &mut Types, shape: &Shape, variables: &[Ty]) -> Ty {
    match shape {
        Shape::Variable(index) => variables[*index],
        Shape::Unit => types.con(Name::tuple_type(0)),
        Shape::List(element) => {
            let element = build(types, element, variables);
            types.list(element)
        }
        Shape::Function(from, to) => {
            let (from, to) = (build(types, from, variables), build(types, to, variables));
            types.fun(from, to)
        }
    }
}

struct Problem {
    types: Types,
    outer: Vec<Ty>,
    own: Vec<Ty>,
    scrutinee: Ty,
    result: Ty,
}

impl Problem {
    fn new(scrutinee: &[Shape], result: &[Shape]) -> Problem {
        let mut types = Types::new(Ground::default(), || [10_000, 10_001, 10_002, 10_003, 10_004, 10_005].map(Name));
        let name = skolem_systemf::syntax::Names::default().symbol("a");
        let binders = [Variable { name, kind: Ty::TYPE, visibility: Visibility::Specified }; VARIABLES];
        let [outer, own] = [(); 2].map(|()| types.open(&binders, 1, Span::NONE, Provenance::Head));
        let [scrutinee, result] = [(scrutinee, &outer), (result, &own)].map(|(shapes, variables)| {
            let arguments: Vec<_> = shapes.iter().map(|shape| build(&mut types, shape, variables)).collect();
            types.apply_con(Name::tuple_type(arguments.len()), &arguments)
        });
        Problem { types, outer, own, scrutinee, result }
    }

    /// The images of the outer variables and then of the constructor's, or nothing if there is no unifier.
    fn solve(&mut self, fresh: Option<Level>) -> Option<Vec<Ty>> {
        let (ir, own) = (&mut Ir::new(Span::NONE), &self.own);
        let mut unifier =
            Unifier { types: &mut self.types, ir, own, fresh, substitution: Vec::new(), left_over: Vec::new() };
        unifier.unify((self.scrutinee, self.result, Co::Refl(self.result))).ok()?;
        Some(self.outer.iter().chain(own).map(|&variable| unifier.apply(variable)).collect())
    }

    fn variables(&self) -> Vec<Ty> {
        [&self.outer[..], &self.own].concat()
    }

    fn substitute(&mut self, images: &[Ty], ty: Ty) -> Ty {
        let closed = self.types.close(ty, &self.variables());
        self.types.instantiate(closed, images)
    }

    fn is_unifier(&mut self, images: &[Ty]) -> bool {
        let [left, right] = [self.scrutinee, self.result].map(|ty| self.substitute(images, ty));
        self.types.same(left, right)
    }

    /// Whether some substitution takes `general` to `specific`.
    fn factors(&mut self, general: &[Ty], specific: &[Ty]) -> bool {
        let mut pending: Vec<_> = general.iter().copied().zip(specific.iter().copied()).collect();
        let mut chosen = rustc_hash::FxHashMap::default();
        while let Some((pattern, target)) = pending.pop() {
            if self.types.is_variable(pattern) {
                if !self.types.same(*chosen.entry(pattern).or_insert(target), target) {
                    return false;
                }
            } else if let Some(((f, a), (g, b))) =
                self.types.split_lifted_app(pattern).zip(self.types.split_lifted_app(target))
            {
                pending.extend([(f, g), (a, b)]);
            } else if !self.types.same(pattern, target) {
                return false;
            }
        }
        true
    }

    /// Every way of choosing among three ground types for each variable.
    fn ground_substitutions(&mut self) -> Vec<Vec<Ty>> {
        let unit = self.types.con(Name::tuple_type(0));
        let choices = [unit, self.types.list(unit), self.types.fun(unit, unit)];
        let digits =
            |code: usize| (0..2 * VARIABLES as u32).map(|place| choices[code / 3usize.pow(place) % 3]).collect();
        (0..3usize.pow(2 * VARIABLES as u32)).map(digits).collect()
    }
}

fn runner() -> TestRunner {
    let config = Config { cases: 400, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

#[test]
fn the_result_is_a_fresh_most_general_unifier() {
    let solved = std::cell::Cell::new(0);
    let property = |(scrutinee, result): (Vec<Shape>, Vec<Shape>)| {
        let mut problem = Problem::new(&scrutinee, &result);
        let (images, ordinary) = (problem.solve(Some(2)), problem.solve(None));
        prop_assert_eq!(images.is_some(), ordinary.is_some(), "it fails exactly when ordinary unification does");
        let mut unifiers = problem.ground_substitutions();
        unifiers.retain(|candidate| problem.is_unifier(candidate));
        let Some(images) = images else {
            prop_assert!(unifiers.is_empty(), "it failed, but there is a unifier");
            return Ok(());
        };
        solved.set(solved.get() + 1);
        prop_assert!(problem.is_unifier(&images), "(i) it unifies");
        for &image in &images {
            let again = problem.substitute(&images, image);
            prop_assert!(problem.types.same(again, image), "it is idempotent");
        }
        for other in unifiers.iter().chain(&ordinary) {
            prop_assert!(problem.factors(&images, other), "(ii) every unifier factors through it");
        }
        let mentioned = problem.types.free_variables(&[problem.scrutinee, problem.result]);
        for (variable, image) in problem.variables().into_iter().zip(images) {
            let side = if problem.own.contains(&variable) { &problem.own } else { &problem.outer };
            prop_assert!(image == variable || !side.contains(&image), "(iii) no variable becomes another of its side");
            prop_assert!(image == variable || mentioned.contains(&variable), "(iv) it touches no other variable");
        }
        Ok(())
    };
    runner().run(&(shapes(), shapes()), property).unwrap();
    assert!(solved.get() >= 40, "only {} of the pairs had a unifier", solved.get());
}

#[test]
fn against_distinct_variables_it_is_just_the_instantiation() {
    let property = |scrutinee: Vec<Shape>| {
        let mut problem = Problem::new(&scrutinee, &[0, 1, 2].map(Shape::Variable));
        let expected = [&problem.outer[..], &problem.types.spine(problem.scrutinee).1].concat();
        let images = problem.solve(Some(2)).unwrap();
        prop_assert!(problem.types.all_same(&images, &expected));
        Ok(())
    };
    runner().run(&shapes(), property).unwrap();
}
