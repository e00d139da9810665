//! Functions, their signatures and their clauses.

use skolem_frontend::rules::{LocalSignature, SignatureScope, TypeLambda};

use super::pattern::Place;
use super::{Generator, Head, Scope, variables};
use crate::syntax::*;

impl Generator {
    /// A top-level function, whose first parameter is of this type if one is given.
    pub(super) fn declare_function(&mut self, subject: Option<&Data>) {
        let Some((function, ty)) = self.retry(12, |this| this.function(&Scope::default(), subject, 3)) else { return };
        self.globals.push(Head::new(&function.name, ty));
        self.declarations.push(Declaration::Function(function));
    }

    /// A function with a signature of its own choosing, and that type.
    pub(super) fn function(&mut self, outer: &Scope, subject: Option<&Data>, size: i32) -> Option<(Function, Type)> {
        let (name, ty) = (self.name("f"), self.signature(outer, subject));
        let signature = self.write_local_signature(outer, &ty)?;
        let mut scope = outer.clone();
        let (skolems, body) = self.skolemise(&mut scope, &ty)?;
        if self.rules.signature_scope != SignatureScope::No {
            scope.names.extend(skolems.clone());
        }
        let binders = self.type_binder_count(&skolems);
        let (parameters, result) = body.arrows();
        let itself = Head::new(&name, ty.clone());
        let shape =
            Shape { binders: &skolems[..binders], itself: Some(&itself), ..Shape::rigid(&parameters, &result, size) };
        let clauses = self.clauses(&scope, &shape)?;
        Some((Function { name, signature: Some(signature), clauses }, ty))
    }

    /// How many of a scheme's variables get an `@a`.
    pub(super) fn type_binder_count(&mut self, skolems: &[(TypeVar, Type)]) -> usize {
        let is_wanted = self.rules.type_lambda == TypeLambda::Check && !skolems.is_empty() && self.random.percent(35);
        if is_wanted { self.random.between(1, skolems.len()) } else { 0 }
    }

    pub(super) fn write_local_signature(&mut self, scope: &Scope, ty: &Type) -> Option<Type> {
        match self.rules.local_signature {
            LocalSignature::Refer => self.write(scope, ty),
            LocalSignature::Fresh => self.write(&Scope::default(), ty),
        }
    }

    fn signature(&mut self, scope: &Scope, subject: Option<&Data>) -> Type {
        let arity = subject.map_or(0, |data| data.parameters.len());
        let count = arity.max(self.random.weighted(&[2, 5, 2]));
        let own = self.type_variables(count);
        let leaves = [variables(&own), self.named_types(scope)].concat();
        let mut parameters = Vec::new();
        if let Some(data) = subject {
            let index = |leaf: &Type| if self.random.percent(85) { leaf.clone() } else { self.simple_type(&leaves, 1) };
            parameters.push(Type::Con(data.name.clone(), leaves[..arity].iter().map(index).collect()));
        }
        for leaf in &leaves[..count] {
            if !parameters.iter().any(|parameter| parameter.arguments().contains(leaf)) || self.random.percent(35) {
                parameters.push(leaf.clone());
            }
        }
        for _ in 0..self.random.between(usize::from(parameters.is_empty()), 1) {
            parameters.push(if self.random.percent(30) {
                self.rank_one_type(&leaves)
            } else {
                self.any_type(&leaves, 1)
            });
        }
        let result = if self.random.percent(25) { Type::int() } else { self.any_type(&leaves, 1) };
        let mut context = self.class_context(&own, 35);
        // A substitution cannot refine the call of a family, so wobbly types would lose what the generator knows.
        if let ([first, .., last], [family]) = (&leaves[..count], &self.families[..])
            && !self.has_wobbly_types()
            && self.random.percent(50)
        {
            context.push(Predicate::Equal(Type::Family(family.name.clone(), last.clone().into()), first.clone()));
        }
        self.normalise_free(scope, Type::quantified(own, context, Type::function(&parameters, result)))
    }

    /// At the top level a signature keeps its families, so that they are reduced by the compiler.
    fn normalise_free(&self, scope: &Scope, ty: Type) -> Type {
        if scope.variables.is_empty() { ty } else { self.normalise(scope, &ty) }
    }

    /// One clause for each constructor that the first parameter can have, some of them after a
    /// narrower one that may fall through, and perhaps a last one for the rest.
    pub(super) fn clauses(&mut self, scope: &Scope, shape: &Shape) -> Option<Vec<Clause>> {
        let rigid_part = (shape.is_rigid && self.has_wobbly_types()).then(|| scope.rigid_part());
        let scope = rigid_part.as_ref().unwrap_or(scope);
        let data = self.data(&self.normalise(scope, &shape.parameters[0])).filter(|_| self.random.percent(92));
        let constructors = self.random.shuffled(data.iter().flat_map(|data| &data.constructors));
        let mut clauses = Vec::new();
        let mut is_covered = data.is_some();
        for constructor in constructors {
            if self.random.percent(20) {
                clauses.extend(self.clause(scope, shape, Some(constructor), true));
            }
            let is_wanted = self.random.percent(92);
            let clause = is_wanted.then(|| self.clause(scope, shape, Some(constructor), false)).flatten();
            is_covered &= clause.is_some();
            clauses.extend(clause);
        }
        if data.is_none() && self.random.percent(30) {
            clauses.extend(self.clause(scope, shape, None, true));
        }
        if !is_covered {
            clauses.push(self.clause(scope, shape, None, false)?);
        }
        Some(clauses)
    }

    fn clause(&mut self, outer: &Scope, shape: &Shape, first: Option<&Constructor>, is_narrow: bool) -> Option<Clause> {
        let mut scope = outer.clone();
        let mut place = Place { may_fail: is_narrow, ..self.new_match() };
        place.is_rigid |= shape.is_rigid;
        let mut patterns = self.type_binders(&mut scope, shape.binders, place);
        let (subject, others) = shape.parameters.split_first()?;
        patterns.push(match first {
            Some(constructor) => self.constructor_pattern(&mut scope, subject, constructor, place)?,
            None => self.pattern(&mut scope, subject, place),
        });
        if let (Some(itself), Some(_)) = (shape.itself, first) {
            let smaller = scope.variables[outer.variables.len()..].iter().map(|part| part.name.clone()).collect();
            scope.variables.push(Head { smaller: Some(smaller), ..itself.clone() });
        }
        patterns.extend(others.iter().map(|parameter| self.pattern(&mut scope, parameter, place)));
        let guard = if is_narrow && self.random.percent(50) { self.expression(&scope, &Type::bool(), 1) } else { None };
        Some(Clause { patterns, guard, body: self.expression(&scope, shape.result, shape.size)? })
    }
}

/// What all the clauses of a function or a `case` have in common.
pub struct Shape<'a> {
    pub binders: &'a [(TypeVar, Type)],
    pub parameters: &'a [Type],
    pub result: &'a Type,
    pub itself: Option<&'a Head>,
    /// Whether signatures give the parameters and the result.
    pub is_rigid: bool,
    pub size: i32,
}

impl<'a> Shape<'a> {
    pub fn rigid(parameters: &'a [Type], result: &'a Type, size: i32) -> Self {
        Shape { binders: &[], parameters, result, itself: None, is_rigid: true, size }
    }
}
