//! Guards, `do` blocks and comprehensions.

use super::pattern::Place;
use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

impl Generator {
    pub(super) fn guards(&mut self, scope: &mut Scope) -> Vec<Statement> {
        let count =
            if self.has(Feature::Notation) || self.has(Feature::Monads) { self.random.between(1, 3) } else { 1 };
        let guard = |_| match if count == 1 { 0 } else { self.random.below(3) } {
            0 => self.expression(scope, &Type::bool(), 1).map(Statement::Plain),
            1 => self.let_statement(scope),
            _ => {
                let (value, ty) = self.some_value(scope)?;
                Some(Statement::Bind(self.pattern(scope, &ty, Place { may_fail: true, ..self.new_match() }), value))
            }
        };
        (0..count).filter_map(guard).collect()
    }

    /// A value whose type can be inferred, and that type.
    fn some_value(&mut self, scope: &Scope) -> Option<(Expression, Type)> {
        let local = self.locals(scope).into_iter().find(|local| !local.ty.is_polymorphic() && local.smaller.is_none());
        if let Some(local) = local.filter(|_| self.random.percent(50)) {
            return Some((self.mention(&local), local.ty));
        }
        let ty = self.any_type(&self.named_types(scope), 1);
        let ty = self.normalise(scope, &ty);
        Some((self.annotated(scope, &ty, 1)?, ty))
    }

    fn let_statement(&mut self, scope: &mut Scope) -> Option<Statement> {
        let ((value, ty), name) = (self.some_value(scope)?, self.name("x"));
        scope.wobbly.extend(self.has_wobbly_types().then(|| name.clone()));
        scope.variables.push(Head::new(&name, ty));
        Some(Statement::Let(Function::value(name, None, value)))
    }

    /// An action of the monad whose type can be inferred, and the type of its result.
    fn action(&mut self, scope: &Scope, monad: &Type) -> Option<(Expression, Type)> {
        let result =
            |local: &Head| Some(local.ty.unapply().filter(|it| it.0 == *monad && !it.1.is_polymorphic())?.1.clone());
        let local = self.locals(scope).into_iter().find_map(|local| Some((result(&local)?, local)));
        if let Some((result, local)) = local.filter(|_| self.random.percent(70)) {
            return Some((self.mention(&local), result));
        }
        let result = self.any_type(&self.named_types(scope), 1);
        let result = self.normalise(scope, &result);
        if monad.head() == Some("[]") && self.random.percent(70) {
            let list =
                self.list(scope, &result, 2)?.annotated(self.write(scope, &monad.clone().apply(result.clone()))?);
            return Some((list, result));
        }
        Some((self.annotated(scope, &monad.clone().apply(result.clone()), 1)?, result))
    }

    pub(super) fn list(&mut self, scope: &Scope, element: &Type, size: i32) -> Option<Expression> {
        let elements = (0..self.random.between(1, 3)).map(|_| self.expression(scope, element, size - 1));
        Some(Expression::List(elements.collect::<Option<_>>()?))
    }

    /// A block of the goal's type, or else of some monad, whose value is then used.
    pub(super) fn monadic_form(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        if let Some((monad, result)) =
            goal.unapply().filter(|it| !goal.is_polymorphic() && self.has_instance(scope, "Monad", &it.0))
        {
            return self.block(scope, &monad, result, size);
        }
        let monads = self
            .axioms(scope, "Monad")
            .into_iter()
            .filter(|it| it.variables.is_empty() && it.arguments[0].head().is_some());
        let monad = self.random.pick(&monads.collect::<Vec<_>>())?.arguments.pop()?;
        let result = if self.random.percent(60) { Type::int() } else { self.simple_type(&self.named_types(scope), 1) };
        let ty = monad.clone().apply(result.clone());
        let block = self.block(scope, &monad, &result, size - 1)?.annotated(self.write(scope, &ty)?);
        self.with_value(scope, block, &ty, goal, size)
    }

    fn block(&mut self, outer: &Scope, monad: &Type, result: &Type, size: i32) -> Option<Expression> {
        let is_comprehension = monad.head() == Some("[]") && self.random.percent(55);
        let may_fail = self.has_instance(outer, "MonadFail", monad);
        let (mut scope, mut statements) = (outer.clone(), Vec::new());
        for _ in 0..self.random.between(1, 3) {
            // A match may have refined the monad.
            let monad = &self.normalise(&scope, monad);
            let statement = match self.random.weighted(&[6, 1, 2]) {
                0 => self.action(&scope, monad).map(|(action, ty)| {
                    let place = Place { may_fail, ..self.new_match() };
                    let pattern = match may_fail {
                        true if self.random.percent(40) => self.inspection(&mut scope, &ty, place),
                        true => Some(self.pattern(&mut scope, &ty, place)),
                        false => None,
                    };
                    Statement::Bind(pattern.unwrap_or_else(|| Pattern::Var(self.bind(&mut scope, &ty, place))), action)
                }),
                1 => self.let_statement(&mut scope),
                _ if is_comprehension => self.expression(&scope, &Type::bool(), 1).map(Statement::Plain),
                _ => self.action(&scope, monad).map(|(action, _)| Statement::Plain(action)),
            };
            statements.extend(statement);
        }
        if is_comprehension {
            return Some(Expression::Comprehension(statements, self.expression(&scope, result, size.max(1))?.into()));
        }
        let ty = self.normalise(&scope, &monad.clone().apply(result.clone()));
        let last = match self.random.percent(70) {
            true => self.call(&scope, &Head::library("pure"), Some(&ty), None, size.max(1) + 1)?.0,
            false => self.expression(&scope, &ty, size - 1)?,
        };
        Some(Expression::Do(monad.clone(), statements, last.into()))
    }
}
