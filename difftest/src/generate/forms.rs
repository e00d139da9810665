//! The expressions that belong to optional features.

use super::function::Shape;
use super::signature::IMPLICITS;
use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

/// What each feature calls in the library.
fn library_names(feature: Feature) -> &'static [&'static str] {
    match feature {
        Feature::Literals => &["natural", "natural", "natural", "symbol", "symbol", "character"],
        Feature::HigherKinds => &["fmap", "length", "toList"],
        Feature::Monads => &["pure", "(>>=)"],
        Feature::Unlifted => &["I#", "I#", "(+#)", "(-#)", "double2Int#", "truth", "dataToTag#"],
        Feature::Impredicative => &["id", "($)", "(.)", "fst", "head", "head", "(++)"],
        Feature::Deriving => &[
            "shown", "shown", "shown", "(==)", "(<)", "(<)", "(>=)", "fromEnum", "succ", "maxBound", "negate", "fmap",
            "toList", "length",
        ],
        Feature::Records => &["getField"],
        Feature::Coercions => &["coerce"],
        Feature::Typeable => &["cast", "sameType"],
        Feature::Notation => &["negate", "enumFromTo", "($)", "(.)", "snd", "(++)"],
        _ => &[],
    }
}

impl Generator {
    pub(super) fn optional_form(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        match self.random.pick(&self.features)? {
            Feature::Monads if self.random.percent(85) => self.monadic_form(scope, goal, size),
            Feature::Records => self.record_form(scope, goal, size),
            Feature::Implicits => self.implicit_form(scope, goal, size),
            Feature::Collection => self.spill(scope, goal, size),
            Feature::Notation if self.random.percent(70) => self.notation(scope, goal, size),
            Feature::Deriving if self.random.percent(25) => self.near_comparison(scope, goal, size),
            Feature::Unlifted | Feature::Impredicative if self.random.percent(40) => {
                self.local_value(scope, goal, size)
            }
            feature => {
                let head = match self.random.pick(library_names(feature)).filter(|_| self.random.percent(85)) {
                    Some(name) => Head::library(name),
                    None => self.random.pick(&self.globals)?,
                };
                self.use_head(scope, &head, goal, size)
            }
        }
    }

    /// Calls the head, if possible on a variable that has not been used, and makes use of the result.
    pub(super) fn use_head(&mut self, scope: &Scope, head: &Head, goal: &Type, size: i32) -> Option<Expression> {
        let unused =
            self.locals(scope).into_iter().next().filter(|it| it.smaller.is_none() && !self.used.contains(&it.name));
        let on_variable = unused.and_then(|variable| self.call(scope, head, None, Some(&variable), size.min(2)));
        let (call, ty) = on_variable.or_else(|| self.call(scope, head, None, None, size.min(2)))?;
        self.with_value(scope, call, &ty, goal, size - 1)
    }

    /// Calls something that needs a dictionary like one in scope.
    pub(super) fn use_assumption(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let class = self.random.pick(&scope.dictionaries)?.class;
        let entries = library::ENTRIES.iter().filter(|entry| entry.ty.split(' ').next() == Some(&class));
        let needs_it = |head: &&Head| matches!(head.ty.scheme().1, [Predicate::Class(own, _), ..] if *own == class);
        let heads: Vec<_> =
            self.globals.iter().filter(needs_it).cloned().chain(entries.map(|it| Head::library(it.name))).collect();
        let head = self.random.pick(&heads)?;
        self.use_head(scope, &head, goal, size)
    }

    /// Two random values seldom agree far enough to show how their later fields are compared.
    fn near_comparison(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let data = self.types[self.types.len() - 1 - self.random.below(2)].clone();
        let ty = Type::Con(data.name.clone(), self.arguments_for(&data.parameters, &[], 0)?);
        let head =
            Head::constructor(&self.random.pick(&data.constructors).filter(|_| self.has_instance(scope, "Ord", &ty))?);
        let [left, right] =
            [self.call(scope, &head, Some(&ty), None, 1)?.0, self.call(scope, &head, Some(&ty), None, 1)?.0];
        let less = Expression::At(Expression::Var("(<)".into()).into(), vec![ty.clone()]);
        self.with_value(scope, less.applied(vec![left.annotated(ty), right]), &Type::bool(), goal, size)
    }

    fn implicit_form(&mut self, outer: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        if let Some(name) = self.random.pick(&outer.implicits).filter(|_| self.random.percent(65)) {
            return self.with_value(outer, Expression::Implicit(name), &Type::int(), goal, size);
        }
        let (name, value) = (Name::from(self.random.pick(&IMPLICITS)?), self.annotated(outer, &Type::int(), 1)?);
        let mut scope = outer.clone();
        scope.implicits.push(name.clone());
        let body = self.implicit_form(&scope, goal, size - 1).or_else(|| self.expression(&scope, goal, size - 1))?;
        Some(Expression::BindImplicit(name, Box::new([value, body])))
    }

    /// Makes the machine collect before the variables in scope are used.
    fn spill(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let spilled = Head::library("spill").form.applied(vec![self.expression(scope, &Type::int(), size - 2)?]);
        let rest = self.expression(scope, goal, size)?;
        let operator = if *goal == Type::int() { Operator::Add } else { Operator::Seq };
        (!self.is_unlifted(goal)).then(|| Expression::operator(operator, spilled, rest))
    }

    fn notation(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let (int, (parameters, result)) = (Type::int(), goal.arrows());
        match (goal.head(), goal.arguments()) {
            _ if goal.is_polymorphic() => None,
            (Some("[]"), [element]) => self.list(scope, element, size),
            (Some("->"), [from, to]) if *from == int && *to == int => {
                Some(Expression::Section(Operator::Multiply, self.expression(scope, &int, size - 1)?.into()))
            }
            (Some("->"), _) => {
                let shape =
                    Shape { is_rigid: !self.has_wobbly_types(), ..Shape::rigid(&parameters, &result, size - 1) };
                Some(Expression::Cases(self.clauses(scope, &shape)?))
            }
            (Some("Int"), _) if self.random.percent(60) => {
                let left = self.expression(scope, &int, size - 1)?;
                Some(match self.random.percent(60) {
                    true => Expression::operator(Operator::Divide, left, self.expression(scope, &int, 0)?),
                    false => Expression::operator(Operator::Power, left, Expression::Int(self.random.below(3) as i64)),
                })
            }
            _ => {
                let mut inner = scope.clone();
                let guards = Some(self.guards(&mut inner)).filter(|guards| !guards.is_empty())?;
                let first = Clause { guards, ..Clause::new(Vec::new(), self.expression(&inner, goal, size - 1)?) };
                let guards = vec![Statement::Plain(Expression::Constructor("True".into()))];
                Some(Expression::Cases(vec![
                    first,
                    Clause { guards, ..Clause::new(Vec::new(), self.expression(scope, goal, 0)?) },
                ]))
            }
        }
    }
}
