//! Applications, and the choice of types for a polymorphic head.

use super::{Generator, Head, Scope};
use crate::syntax::*;

/// The types found so far for the variables of a head.
#[derive(Clone)]
struct Instantiation<'a> {
    variables: &'a [TypeVar],
    values: Vec<(TypeVar, Type)>,
}

impl Instantiation<'_> {
    fn value(&self, variable: TypeVar) -> Option<&Type> {
        self.values.iter().find(|(known, _)| *known == variable).map(|(_, value)| value)
    }

    fn is_open(&self, ty: &Type) -> bool {
        self.variables.iter().any(|&variable| self.value(variable).is_none() && ty.mentions(variable))
    }

    /// Makes the pattern equal to the type, apart from its families, or else changes nothing.
    fn fit(&mut self, pattern: &Type, ty: &Type) -> bool {
        let known = self.values.len();
        let fits = !ty.is_polymorphic() && self.extend(pattern, ty);
        self.values.truncate(if fits { self.values.len() } else { known });
        fits
    }

    fn extend(&mut self, pattern: &Type, ty: &Type) -> bool {
        match (pattern, ty) {
            (&Type::Var(variable), _) if self.variables.contains(&variable) => match self.value(variable) {
                Some(value) => value == ty,
                None => {
                    self.values.push((variable, ty.clone()));
                    true
                }
            },
            (Type::Con(name, patterns), Type::Con(other, parts)) => {
                name == other && patterns.iter().zip(parts).all(|(pattern, part)| self.extend(pattern, part))
            }
            (Type::Family(..), _) => true,
            _ => pattern == ty,
        }
    }

    fn follow_equalities(&mut self, context: &[Predicate]) {
        for predicate in context {
            let Predicate::Equal(left, right) = predicate else { continue };
            for (known, other) in [(left, right), (right, left)] {
                if !self.is_open(known) {
                    self.fit(other, &known.substitute(&self.values));
                }
            }
        }
    }
}

impl Generator {
    /// An application of the head, and its normal type. Without a goal, that type can be inferred.
    /// `wanted` is a variable that must be an argument.
    pub(super) fn call(
        &mut self,
        scope: &Scope,
        head: &Head,
        goal: Option<&Type>,
        wanted: Option<&Head>,
        size: i32,
    ) -> Option<(Expression, Type)> {
        let ty = self.normalise(scope, &head.ty);
        let (variables, context, body) = ty.scheme();
        let mut found = Instantiation { variables, values: Vec::new() };
        let (mut parameters, mut result) = body.arrows();
        while goal.is_some_and(|goal| !found.fit(&result, goal)) {
            result = Type::function(&[parameters.pop().filter(|parameter| !parameter.is_polymorphic())?], result);
        }
        found.follow_equalities(context);
        let anchors = self.anchors(scope, head, &parameters, wanted, &mut found)?;
        let chosen = self.choose_the_rest(scope, context, &mut found);

        let instance = |ty: &Type| self.normalise(scope, &ty.substitute(&found.values));
        let (parameters, result): (Vec<_>, _) = (parameters.iter().map(instance).collect(), instance(&result));
        let is_sound = goal.is_none_or(|goal| *goal == result)
            && anchors.iter().zip(&parameters).all(|(anchor, ty)| anchor.as_ref().is_none_or(|it| it.ty == *ty))
            && context.iter().all(|predicate| self.entails(scope, &predicate.map(&mut { instance })));
        if !is_sound {
            return None;
        }
        let types = self.type_arguments(scope, &found, &chosen)?;
        let mut arguments = Vec::new();
        for (anchor, parameter) in anchors.iter().zip(&parameters) {
            arguments.push(match anchor {
                Some(variable) => self.mention(variable),
                None if self.random.below(150) == 0 => Expression::Undefined,
                None => self.expression(scope, parameter, size - 1)?,
            });
        }
        let head = self.mention(head);
        let is_bare = types.is_empty() && arguments.is_empty();
        Some((if is_bare { head } else { Expression::Apply(head.into(), types, arguments) }, result))
    }

    /// For each parameter, perhaps a variable to pass, whose type then fixes some of the head's.
    fn anchors(
        &mut self,
        scope: &Scope,
        head: &Head,
        parameters: &[Type],
        mut wanted: Option<&Head>,
        found: &mut Instantiation,
    ) -> Option<Vec<Option<Head>>> {
        let mut locals = self.locals(scope);
        locals.retain(|local| local.smaller.is_none());
        let mut anchors = vec![None; parameters.len()];
        if let Some(smaller) = &head.smaller {
            let first = parameters.first()?;
            let mut candidates = wanted.into_iter().chain(&locals).filter(|local| smaller.contains(&local.name));
            let anchor = candidates.find(|local| found.fit(first, &local.ty))?;
            wanted = wanted.filter(|wanted| wanted.name != anchor.name);
            anchors[0] = Some(anchor.clone());
        }
        if let Some(wanted) = wanted {
            let mut positions = self.random.shuffled(0..parameters.len()).into_iter();
            let position = positions.find(|&at| anchors[at].is_none() && found.fit(&parameters[at], &wanted.ty))?;
            anchors[position] = Some(wanted.clone());
        }
        for (anchor, parameter) in anchors.iter_mut().zip(parameters) {
            if anchor.is_none()
                && found.is_open(parameter)
                && !matches!(parameter, Type::Family(..))
                && self.random.percent(75)
            {
                *anchor = locals.iter().find(|local| found.fit(parameter, &local.ty)).cloned();
            }
        }
        Some(anchors)
    }

    /// Gives the variables whose types were chosen freely, and so must be written.
    fn choose_the_rest(&mut self, scope: &Scope, context: &[Predicate], found: &mut Instantiation) -> Vec<TypeVar> {
        let (mut chosen, leaves) = (Vec::new(), self.named_types(scope));
        for &variable in found.variables.iter().rev() {
            found.follow_equalities(context);
            if found.value(variable).is_none() {
                found.values.push((variable, self.simple_type(&leaves, 1)));
                chosen.push(variable);
            }
        }
        chosen
    }

    fn type_arguments(&mut self, scope: &Scope, found: &Instantiation, chosen: &[TypeVar]) -> Option<Vec<Type>> {
        let needed = found.variables.iter().rposition(|variable| chosen.contains(variable)).map_or(0, |last| last + 1);
        let count = if self.random.percent(30) { self.random.between(needed, found.variables.len()) } else { needed };
        let argument = |variable: &TypeVar| {
            let written = self.write(scope, found.value(*variable)?);
            if chosen.contains(variable) { written } else { written.or(Some(Type::Wildcard)) }
        };
        found.variables[..count].iter().map(argument).collect()
    }
}
