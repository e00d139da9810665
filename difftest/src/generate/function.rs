//! Functions, their signatures and their clauses.

use skolem_frontend::rules::{LocalSignature, ResultSignature, SignatureScope, TypeExtensions, TypeLambda};

use super::pattern::Place;
use super::scope::skolems_of;
use super::{Feature, Generator, Head, Scope, implicits};
use crate::syntax::*;

impl Generator {
    /// A top-level function, whose first parameter is of this type if one is given.
    pub(super) fn declare_function(&mut self, subject: Option<&Data>) -> Option<Head> {
        let (function, ty) = self.retry(12, |this| this.function(&Scope::default(), subject, 3))?;
        let head = Head::new(&function.name, ty);
        self.globals.push(head.clone());
        self.declarations.push(Declaration::Function(function));
        let pragma = self.chance(Feature::Notation, 60).then(|| self.pragma(&head)).flatten();
        self.declarations.extend(pragma.map(Declaration::Pragma));
        Some(head)
    }

    fn pragma(&mut self, Head { name, ty, .. }: &Head) -> Option<Pragma> {
        let (own, context, body) = ty.scheme();
        let is_plain = !body.any(&|part| matches!(part, Type::Family(..) | Type::Forall(..)) || self.is_unlifted(part))
            && own.iter().all(|it| !self.binders.kinds.contains_key(&it.id) && !self.binders.is_required(*it));
        let (parameters, values) = (body.arrows().0, substitution(own, &vec![Type::int(); own.len()]));
        let is_told = own.iter().all(|&variable| parameters.iter().any(|parameter| parameter.determines(variable)));
        Some(match self.random.below(if is_plain && is_told { 5 } else { 2 }) {
            0 => Pragma::Inline(name.clone()),
            1 => Pragma::NoInline(name.clone()),
            2 if context.iter().all(|it| self.entails(&Scope::default(), &it.substitute(&values))) => {
                Pragma::Specialise(name.clone(), body.substitute(&values))
            }
            _ if context.iter().all(|it| matches!(it, Predicate::Class(_, one) if one.len() == 1)) => {
                Pragma::Rule(name.clone(), parameters)
            }
            _ => return None,
        })
    }

    /// A function with a signature of its own choosing, and that type.
    pub(super) fn function(&mut self, outer: &Scope, subject: Option<&Data>, size: i32) -> Option<(Function, Type)> {
        let (name, ty) = (self.name("f"), self.signature(outer, subject));
        let signature = self.write_local_signature(outer, &ty)?;
        let mut scope = outer.clone();
        let (skolems, body) = self.skolemise(&mut scope, &ty)?;
        let (specified, required) =
            skolems.split_at(skolems.iter().filter(|it| !self.binders.is_required(it.0)).count());
        if self.rules.signature_scope != SignatureScope::No {
            scope.names.extend_from_slice(specified);
        }
        let binders = &specified[..self.type_binder_count(specified)];
        let (parameters, result) = body.arrows();
        let itself = Head::new(&name, ty.clone());
        let shape = Shape { binders, required, itself: Some(&itself), ..Shape::rigid(&parameters, &result, size) };
        let clauses = self.clauses(&scope, &shape)?;
        Some((
            Function {
                skolems: skolems_of(&skolems),
                implicits: implicits(&ty),
                ..Function::new(name, Some(signature), clauses)
            },
            ty,
        ))
    }

    /// The signatures of its parameters and its result say what its type is. Its context is inferred.
    pub(super) fn declare_inferred_function(&mut self) -> Option<Head> {
        let (function, ty) = self.retry(12, Self::inferred_function)?;
        let head = Head { takes_types: false, ..Head::new(&function.name, ty) };
        self.globals.push(head.clone());
        self.declarations.push(Declaration::Function(function));
        Some(head)
    }

    fn inferred_function(&mut self) -> Option<(Function, Type)> {
        let count = self.random.between(1, 2);
        let own = self.type_variables(count);
        let (leaves, context) = (variables(&own), self.class_context(&own, 70));
        let parameters = [leaves.clone(), vec![self.any_type(&leaves, 1)]].concat();
        let result = if self.random.percent(40) { Type::int() } else { self.any_type(&leaves, 1) };
        let ty = Type::quantified(own.clone(), context.clone(), Type::function(&parameters, result.clone()));
        let mut scope = Scope { is_inferred: true, ..Scope::default() };
        let skolems = self.skolemise(&mut scope, &ty)?.0;
        scope.names = skolems.clone();
        let pattern = |parameter: &Type| {
            let name = self.bind(&mut scope, &parameter.substitute(&skolems), self.new_match());
            Pattern::Signature(Pattern::Var(name).into(), parameter.clone())
        };
        let patterns = parameters.iter().map(pattern).collect();
        let body = self.expression(&scope, &result.substitute(&skolems), 3)?;
        let clause = match self.rules.result_signature != ResultSignature::No && self.random.percent(70) {
            true => Clause { result: Some(result), ..Clause::new(patterns, body) },
            false => Clause::new(patterns, body.annotated(result)),
        };
        let is_partial = self.has_since(Feature::Inference, TypeExtensions::Of2018) && self.random.percent(40);
        let signature = is_partial.then(|| {
            let parameters: Vec<_> =
                parameters.into_iter().map(|it| if self.random.percent(30) { Type::Wildcard } else { it }).collect();
            let context = if self.random.percent(60) { vec![Predicate::class("_", [])] } else { context };
            Type::quantified(own, context, Type::function(&parameters, Type::Wildcard))
        });
        Some((Function { skolems: skolems_of(&skolems), ..Function::new(self.name("f"), signature, vec![clause]) }, ty))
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

    /// One clause for each constructor that the first parameter can have, some of them after a
    /// narrower one that may fall through, and perhaps a last one for the rest.
    pub(super) fn clauses(&mut self, scope: &Scope, shape: &Shape) -> Option<Vec<Clause>> {
        let rigid_part = (shape.is_rigid && self.has_wobbly_types()).then(|| scope.rigid_part());
        let scope = rigid_part.as_ref().unwrap_or(scope);
        let Some(subject) = shape.parameters.first() else {
            return Some(vec![Clause::new(Vec::new(), self.expression(scope, shape.result, shape.size)?)]);
        };
        shape.parameters.iter().all(|parameter| self.has_fixed_representation(parameter)).then_some(())?;
        let data = self.data(&self.normalise(scope, subject)).filter(|_| self.random.percent(92));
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
        for (_, skolem) in shape.required {
            let is_named = self.random.percent(90);
            let name =
                if is_named { Type::Var(self.bind_type(&mut scope, skolem, place, false)) } else { Type::Wildcard };
            patterns.push(Pattern::RequiredType(name, self.random.percent(40)));
        }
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
        let guards = if is_narrow && self.random.percent(50) { self.guards(&mut scope) } else { Vec::new() };
        Some(Clause { guards, ..Clause::new(patterns, self.expression(&scope, shape.result, shape.size)?) })
    }
}

/// What all the clauses of a function or a `case` have in common.
pub struct Shape<'a> {
    pub binders: &'a [(TypeVar, Type)],
    pub required: &'a [(TypeVar, Type)],
    pub parameters: &'a [Type],
    pub result: &'a Type,
    pub itself: Option<&'a Head>,
    /// Whether signatures give the parameters and the result.
    pub is_rigid: bool,
    pub size: i32,
}

impl<'a> Shape<'a> {
    pub fn rigid(parameters: &'a [Type], result: &'a Type, size: i32) -> Self {
        Shape { binders: &[], required: &[], parameters, result, itself: None, is_rigid: true, size }
    }
}
