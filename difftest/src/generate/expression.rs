//! Expressions of a given type. Most of the effort goes into using the variables in scope, so that
//! a wrong value anywhere shows in the result.

use super::function::Shape;
use super::pattern::Place;
use super::scope::skolems_of;
use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

/// Below size zero only what the type forces is built, and below this nothing.
const SMALLEST: i32 = -3;

impl Generator {
    pub(super) fn expression(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        self.fuel = self.fuel.checked_sub(1)?;
        let goal = &self.normalise(scope, goal);
        if let Type::Forall(..) = goal {
            return self.lambda(scope, goal, size);
        }
        let has_unused = scope.variables.iter().any(|variable| !self.used.contains(&variable.name));
        let attempts = if size > 0 { 3 } else { 0 };
        let (optional, assumptions) = (5 * self.features.len().min(4), 10 * scope.dictionaries.len().min(1));
        let weights = [if has_unused { 40 } else { 0 }, 22, 12, 4, 2, 3, optional, assumptions, 3];
        let attempt = |_| match self.random.weighted(&weights) {
            0 => self.consume(scope, goal, size),
            1 => self.introduce(scope, goal, size),
            2 => self.invoke(scope, goal, size),
            3 => self.local_value(scope, goal, size),
            4 => self.local_function(scope, goal, size),
            5 => self.laziness(scope, goal, size),
            6 => self.optional_form(scope, goal, size),
            7 => self.use_assumption(scope, goal, size),
            _ => self.annotated(scope, goal, size - 1),
        };
        (0..attempts).find_map(attempt).or_else(|| self.leaf(scope, goal, size.min(0)))
    }

    /// An expression of a normal type, with that as its signature.
    pub(super) fn annotated(&mut self, scope: &Scope, ty: &Type, size: i32) -> Option<Expression> {
        let written = self.write(scope, ty)?;
        Some(self.expression(scope, ty, size)?.annotated(written))
    }

    fn leaf(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let variable = self.locals(scope).into_iter().find(|local| local.ty == *goal && local.smaller.is_none());
        if let Some(variable) = variable {
            return Some(self.mention(&variable));
        }
        if size == 0 && !scope.variables.is_empty() && self.random.percent(50) {
            return self.invoke(scope, goal, size).or_else(|| self.introduce(scope, goal, size));
        }
        self.introduce(scope, goal, size).or_else(|| self.invoke(scope, goal, size))
    }

    /// A literal, an operator, a lambda or a constructor.
    fn introduce(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let int = &Type::int();
        if let Some(scalar) = Scalar::of(goal) {
            return Some(Expression::Scalar(scalar, self.random.below(4) as i64));
        }
        if let Type::App(_) = goal {
            return Some(self.call(scope, &Head::library("pure"), Some(goal), None, size)?.0);
        }
        match goal.head()? {
            "Int" if size <= 0 || self.random.percent(if scope.variables.is_empty() { 80 } else { 20 }) => {
                Some(Expression::Int(self.random.below(10) as i64))
            }
            "Int" => {
                let chosen = [Operator::Add, Operator::Subtract, Operator::Multiply][self.random.weighted(&[3, 3, 1])];
                Some(Expression::operator(
                    chosen,
                    self.expression(scope, int, size - 1)?,
                    self.expression(scope, int, size - 1)?,
                ))
            }
            "Bool" if size > 0 && !scope.variables.is_empty() && self.random.percent(60) => {
                let left = self.expression(scope, int, size - 1)?.annotated(int.clone());
                let comparison = Expression::operator(Operator::Less, left, self.expression(scope, int, 0)?);
                let is_alone = self.random.percent(75);
                Some(if is_alone {
                    comparison
                } else {
                    Expression::operator(Operator::And, comparison, self.expression(scope, goal, 0)?)
                })
            }
            "->" => self.lambda(scope, goal, size),
            _ => {
                let data = self.data(goal).filter(|_| size > SMALLEST)?;
                let mut constructors = self.random.shuffled(&data.constructors);
                if size < 0 || self.random.percent(50) {
                    constructors.sort_by_key(|it| it.fields.len() as i32 * if size > 0 { -1 } else { 1 });
                }
                constructors.into_iter().find_map(|constructor| {
                    let head = Head::constructor(&self.spelling_of(constructor));
                    Some(self.call(scope, &head, Some(goal), None, size)?.0)
                })
            }
        }
    }

    /// The goal is a function type, perhaps under a `forall`.
    fn lambda(&mut self, outer: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let (mut scope, place) = (outer.clone(), self.new_match());
        let (skolems, body) = self.skolemise(&mut scope, goal)?;
        let [parameter, result] = body.arguments() else { return None };
        self.has_fixed_representation(parameter).then_some(())?;
        let count = self.type_binder_count(&skolems);
        let mut patterns = self.type_binders(&mut scope, &skolems[..count], place);
        patterns.push(self.pattern(&mut scope, parameter, place));
        let lambda = Expression::Lambda(Clause::new(patterns, self.expression(&scope, result, size.min(2))?).into());
        Some(if skolems.is_empty() { lambda } else { Expression::Generalised(skolems_of(&skolems), lambda.into()) })
    }

    /// Local functions, then methods and top-level functions.
    fn callable(&mut self, scope: &Scope) -> Vec<Head> {
        let locals = self.locals(scope).into_iter().filter(|local| local.ty.scheme().2.head() == Some("->"));
        locals.chain(self.random.shuffled(self.globals.clone())).collect()
    }

    /// A call whose result is the goal.
    fn invoke(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let mut heads = self.callable(scope);
        heads.truncate(if size > -2 { 5 } else { 0 });
        heads.iter().find_map(|head| Some(self.call(scope, head, Some(goal), None, size.min(2))?.0))
    }

    /// Takes apart, applies or passes on a variable that has not been used.
    fn consume(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let variable = self.locals(scope).into_iter().next()?;
        let name = self.mention(&variable);
        match variable.ty.scheme().2.head() {
            Some("Int") if *goal == variable.ty => {
                let chosen = if self.random.percent(60) { Operator::Add } else { Operator::Subtract };
                Some(Expression::operator(chosen, name, self.expression(scope, goal, size)?))
            }
            _ if *goal == variable.ty && variable.smaller.is_none() && self.random.percent(50) => Some(name),
            Some("->") => {
                let (call, ty) = self.call(scope, &variable, None, None, size.min(2))?;
                self.with_value(scope, call, &ty, goal, size)
            }
            Some(scalar @ ("Integer" | "Double" | "Char" | "Int#" | "Double#")) if self.random.percent(70) => {
                let conversion = match scalar {
                    "Integer" => "fromInteger @Int",
                    "Double" => "truncate @Double @Int",
                    "Char" => "ord",
                    "Int#" => "I#",
                    _ => "double2Int#",
                };
                let (call, ty) = self.call(scope, &Head::library(conversion), None, Some(&variable), 0)?;
                self.with_value(scope, call, &ty, goal, size)
            }
            Some("Integer" | "Double" | "Char" | "Int#" | "Double#") => {
                self.case(scope, name, &variable.ty, goal, size)
            }
            Some("Bool") if self.random.percent(60) => {
                let [yes, no] = [self.expression(scope, goal, size - 1)?, self.expression(scope, goal, size - 2)?];
                Some(Expression::If(Box::new([name, yes, no])))
            }
            _ if self.data(&variable.ty).is_some_and(|data| &*data.name != "Proxy") && self.random.percent(55) => {
                self.case(scope, name, &variable.ty, goal, size)
            }
            _ => {
                let mut heads = self.callable(scope);
                let library: &[&str] = match &variable.ty {
                    Type::App(_) => &["toList"],
                    Type::Con(name, _) if &**name == "Proxy" => &["natural", "symbol", "character"],
                    _ if self.has(Feature::Deriving) => &["shown"],
                    _ => &[],
                };
                heads.extend(library.iter().map(|name| Head::library(name)));
                let (call, ty) = heads.iter().find_map(|head| self.call(scope, head, None, Some(&variable), 1))?;
                self.with_value(scope, call, &ty, goal, size)
            }
        }
    }

    /// The type of the scrutinee can be inferred. With wobbly types, a `case` refines only if it and
    /// its scrutinee have signatures, which is the encoding of System F in section 6.2 of that paper.
    fn case(&mut self, scope: &Scope, scrutinee: Expression, ty: &Type, goal: &Type, size: i32) -> Option<Expression> {
        let may_refine = self.data(ty).is_some_and(|data| data.constructors.iter().any(Constructor::is_refining));
        let wants_signatures = self.has_wobbly_types() && (may_refine || self.random.percent(15));
        let rigid_part = wants_signatures.then(|| scope.rigid_part());
        let signatures = rigid_part.and_then(|scope| self.write(&scope, ty).zip(self.write(&scope, goal)));
        let shape = Shape { is_rigid: signatures.is_some(), ..Shape::rigid(std::slice::from_ref(ty), goal, size - 1) };
        let (clauses, scrutinee) = (self.clauses(scope, &shape)?, self.passed(scrutinee, ty));
        let Some((ty, goal)) = signatures else { return Some(Expression::Case(scrutinee.into(), clauses)) };
        let scrutinee = match scrutinee {
            Expression::Unlifted(inner) => Expression::Unlifted(inner.annotated(ty).into()),
            lifted => lifted.annotated(ty),
        };
        Some(Expression::Case(scrutinee.into(), clauses).annotated(goal))
    }

    /// Makes use of a value whose type can be inferred.
    pub(super) fn with_value(
        &mut self,
        outer: &Scope,
        value: Expression,
        ty: &Type,
        goal: &Type,
        size: i32,
    ) -> Option<Expression> {
        if ty == goal && (self.random.percent(50) || !self.has_fixed_representation(ty)) {
            return Some(value);
        }
        self.has_fixed_representation(ty).then_some(())?;
        if let Type::Forall(..) = ty {
            let (name, signature, mut scope) = (self.name("x"), self.write_local_signature(outer, ty)?, outer.clone());
            scope.variables.push(Head::new(&name, ty.clone()));
            let function = Function::value(name, Some(signature), value);
            return Some(Expression::Let(function.into(), self.expression(&scope, goal, size)?.into()));
        }
        if *ty == Type::int() && goal == ty {
            return Some(Expression::operator(Operator::Add, value, self.expression(outer, goal, size - 1)?));
        }
        let mut scope = outer.clone();
        // The type of a lambda that is applied has to be inferred.
        let is_simple = !ty.is_polymorphic() && !goal.is_polymorphic();
        let may_be_lazy = self.data(ty).is_some() && !ty.is_polymorphic() && !self.is_unlifted(ty);
        let laziness = usize::from(may_be_lazy) * (1 + self.with(Feature::Collection, 8));
        match self.random.weighted(&[5, 4, usize::from(is_simple), laziness]) {
            0 => self.case(outer, value, ty, goal, size),
            1 => {
                let (name, signature) = (self.name("x"), self.write_local_signature(outer, ty));
                scope.variables.push(Head::new(&name, ty.clone()));
                let signature = signature.filter(|_| self.random.percent(75));
                if self.has_wobbly_types() && (signature.is_none() || !outer.wobbly_names.is_empty()) {
                    scope.wobbly.push(name.clone());
                }
                let is_strict = !ty.is_polymorphic() && self.random.percent(10);
                let function = Function { is_strict, ..Function::value(name, signature, self.passed(value, ty)) };
                Some(Expression::Let(function.into(), self.expression(&scope, goal, size - 1)?.into()))
            }
            2 => {
                let pattern = self.pattern(&mut scope, ty, self.new_match());
                let function =
                    Expression::Lambda(Clause::new(vec![pattern], self.expression(&scope, goal, size - 1)?).into());
                Some(function.applied(vec![self.passed(value, ty)]))
            }
            _ => {
                let pattern = self.lazy_pattern(&mut scope, ty, self.new_match())?;
                Some(Expression::Case(
                    value.into(),
                    vec![Clause::new(vec![pattern], self.expression(&scope, goal, size - 1)?)],
                ))
            }
        }
    }

    pub(super) fn local_value(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let ty = self.value_type(&self.named_types(scope));
        let ty = self.normalise(scope, &ty);
        let value = match self.is_unlifted(&ty) && self.random.percent(8) {
            true => Expression::Undefined.annotated(self.write(scope, &ty)?),
            false => self.annotated(scope, &ty, size - 1)?,
        };
        self.with_value(scope, value, &ty, goal, size)
    }

    fn local_function(&mut self, outer: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let subject = self.random.pick(&self.types).filter(|_| self.random.percent(50));
        let (function, ty) = self.function(&outer.rigid_part(), subject.as_deref(), size - 2)?;
        let mut scope = outer.clone();
        scope.variables.push(Head::new(&function.name, ty));
        Some(Expression::Let(function.into(), self.expression(&scope, goal, size - 1)?.into()))
    }

    /// Forces a variable, or plants `undefined`.
    fn laziness(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        if self.random.percent(30) && !self.is_unlifted(goal) {
            let is_plain = |local: &Head| !local.ty.is_polymorphic() && local.smaller.is_none();
            let variable = self.locals(scope).into_iter().find(is_plain).filter(|it| !self.is_unlifted(&it.ty))?;
            return Some(Expression::operator(Operator::Seq, variable.form, self.expression(scope, goal, size - 1)?));
        }
        self.probe(scope, goal, size)
    }

    /// Matches a value that is wholly or partly undefined, with a pattern that may or may not force it.
    pub(super) fn probe(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        // The program's own types come last, and only they have strict fields and newtypes.
        let index = self.random.below(self.types.len()).max(self.random.below(self.types.len()));
        let data = self.types[index].clone();
        let mut arguments = self.arguments_for(&data.parameters, &[], 0)?;
        arguments.iter_mut().filter(|it| **it == Type::bool()).for_each(|it| *it = Type::int());
        let ty = Some(Type::Con(data.name.clone(), arguments)).filter(|ty| !self.is_unlifted(ty))?;
        let mut value = self.introduce(&Scope::default(), &ty, 0)?;
        match &mut value {
            Expression::Apply(_, _, fields) if self.random.percent(80) => {
                for field in fields.iter_mut().filter(|_| self.random.percent(60)) {
                    match field {
                        Expression::Unlifted(inner) => **inner = Expression::Undefined,
                        lifted => *lifted = Expression::Undefined,
                    }
                }
            }
            value => *value = Expression::Undefined,
        }
        let place = Place { is_lazy: self.random.percent(30), is_probing: true, last_outer: 0, ..self.new_match() };
        let constructor = self.random.pick(&data.constructors)?;
        // The pattern's variables stay out of scope, so only the match itself can force anything.
        let pattern = self.constructor_pattern(&mut scope.clone(), &ty, &constructor, place)?;
        let pattern = if place.is_lazy { Pattern::Lazy(pattern.into()) } else { pattern };
        let matched = Clause::new(vec![pattern], self.expression(scope, goal, size - 1)?);
        let other = Clause::new(vec![Pattern::Wildcard], self.expression(scope, goal, 0)?);
        Some(Expression::Case(value.annotated(ty).into(), vec![matched, other]))
    }
}
