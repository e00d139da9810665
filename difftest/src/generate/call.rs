//! Applications, and the choice of types for a polymorphic head.

use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

/// How many instances are tried for a constraint whose types are free.
const MOST_TRIED: usize = 5;

/// The types found so far for the variables of a head.
#[derive(Clone)]
struct Instantiation<'a> {
    variables: &'a [TypeVar],
    values: Substitution,
    /// The variables whose types were chosen freely, and so must be written.
    chosen: Vec<TypeVar>,
    is_impredicative: bool,
}

impl Instantiation<'_> {
    fn value(&self, variable: TypeVar) -> Option<&Type> {
        self.values.iter().find(|(known, _)| *known == variable).map(|(_, value)| value)
    }

    fn is_open(&self, ty: &Type) -> bool {
        self.variables.iter().any(|&variable| self.value(variable).is_none() && ty.mentions(variable))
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
        let is_foreign = |part: &Type| {
            matches!(part, Type::Family(..) | Type::App(_)) || part.head().is_some_and(|it| it.starts_with('T'))
        };
        let is_impredicative = self.has(Feature::Impredicative) && context.is_empty() && !body.any(&is_foreign);
        let mut found = Instantiation { variables, values: Vec::new(), chosen: Vec::new(), is_impredicative };
        let (mut parameters, mut result) = body.arrows();
        while goal.is_some_and(|goal| !self.fit(&mut found, &result, goal)) {
            result = Type::function(&[parameters.pop().filter(|parameter| !parameter.is_polymorphic())?], result);
        }
        self.improve(scope, context, &mut found);
        let anchors = self.anchors(scope, head, &parameters, wanted, &mut found)?;
        self.choose_the_rest(scope, context, &mut found)?;

        let instance = |ty: &Type| self.normalise(scope, &ty.substitute(&found.values));
        let (parameters, result): (Vec<_>, _) = (parameters.iter().map(instance).collect(), instance(&result));
        let whole = Type::function(&parameters, result.clone());
        let is_sound = goal.is_none_or(|goal| *goal == result)
            && anchors.iter().zip(&parameters).all(|(anchor, ty)| anchor.as_ref().is_none_or(|it| it.ty == *ty))
            && whole.arrows().0.iter().all(|parameter| self.has_fixed_representation(parameter))
            && context.iter().all(|predicate| self.entails(scope, &predicate.substitute(&found.values)));
        if !is_sound {
            return None;
        }
        let mut function = head.form.clone();
        if head.keeps_types && matches!(ty, Type::Forall(..)) {
            function = Expression::At(function.into(), variables.iter().map(|&it| instance(&Type::Var(it))).collect());
        }
        let (specified, required) =
            variables.split_at(variables.iter().filter(|&&it| !self.binders.is_required(it)).count());
        let may_annotate = required.is_empty() && found.chosen.iter().all(|&variable| body.determines(variable));
        let mut types = Vec::new();
        if !found.chosen.is_empty() && may_annotate && (!head.takes_types || self.random.percent(10)) {
            function = function.annotated(self.write(scope, &whole)?);
        } else if head.takes_types {
            types = self.type_arguments(scope, &found, specified)?;
        } else if !found.chosen.is_empty() {
            return None;
        }
        let mut arguments = Vec::new();
        for &variable in required {
            arguments.push(Expression::Type(self.write(scope, found.value(variable)?)?, self.random.percent(25)));
        }
        for (anchor, parameter) in anchors.iter().zip(&parameters) {
            let argument = match anchor {
                Some(variable) => self.mention(variable),
                None if self.random.below(150) == 0 => Expression::Undefined,
                None => self.expression(scope, parameter, size - 1)?,
            };
            arguments.push(self.passed(argument, parameter));
        }
        self.mention(head);
        let is_bare = types.is_empty() && arguments.is_empty();
        Some((if is_bare { function } else { Expression::Apply(function.into(), types, arguments) }, result))
    }

    /// Makes the pattern equal to the type, apart from its families, or else changes nothing.
    fn fit(&self, found: &mut Instantiation, pattern: &Type, ty: &Type) -> bool {
        let known = found.values.len();
        let fits = !matches!(ty, Type::Forall(..)) && self.extend(found, pattern, ty);
        found.values.truncate(if fits { found.values.len() } else { known });
        fits
    }

    fn extend(&self, found: &mut Instantiation, pattern: &Type, ty: &Type) -> bool {
        match (pattern, ty) {
            (&Type::Var(variable), _) if found.variables.contains(&variable) => match found.value(variable) {
                Some(value) => value == ty,
                None => {
                    found.values.push((variable, ty.clone()));
                    (found.is_impredicative || !ty.is_polymorphic())
                        && self.extend(found, &self.binders.kind(variable), &self.kind_of(ty))
                }
            },
            (Type::Con(name, patterns), Type::Con(other, parts)) => {
                name == other
                    && patterns.len() == parts.len()
                    && patterns.iter().zip(parts).all(|(pattern, part)| self.extend(found, pattern, part))
            }
            (Type::App(parts), _) => ty.unapply().is_some_and(|(function, argument)| {
                self.extend(found, &parts[0], &function) && self.extend(found, &parts[1], argument)
            }),
            (Type::Forall(own, context, pattern), Type::Forall(other, _, body)) => {
                own == other && context.is_empty() && self.extend(found, pattern, body)
            }
            (Type::Family(name, arguments), _) => match self.invert(name, arguments, ty) {
                Some(argument) => self.extend(found, &arguments[0], &argument),
                None => true,
            },
            _ => pattern == ty,
        }
    }

    /// Follows equalities and functional dependencies.
    fn improve(&self, scope: &Scope, context: &[Predicate], found: &mut Instantiation) {
        for predicate in context {
            match predicate {
                Predicate::Equal(left, right) => {
                    for (known, other) in [(left, right), (right, left)] {
                        if !found.is_open(known) {
                            self.fit(found, other, &self.normalise(scope, &known.substitute(&found.values)));
                        }
                    }
                }
                Predicate::Class(class, arguments) if self.has_dependency(class) => {
                    let Some((last, others)) = arguments.split_last() else { continue };
                    let known: Vec<_> =
                        others.iter().map(|it| self.normalise(scope, &it.substitute(&found.values))).collect();
                    if !others.iter().any(|other| found.is_open(other))
                        && let Some(determined) = self.determined(scope, class, &known, 0)
                    {
                        self.fit(found, last, &determined);
                    }
                }
                _ => {}
            }
        }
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
            let anchor = candidates.find(|local| self.fit(found, first, &local.ty))?;
            wanted = wanted.filter(|wanted| wanted.name != anchor.name);
            anchors[0] = Some(anchor.clone());
        }
        if let Some(wanted) = wanted {
            let mut positions = self.random.shuffled(0..parameters.len()).into_iter();
            let position =
                positions.find(|&at| anchors[at].is_none() && self.fit(found, &parameters[at], &wanted.ty))?;
            anchors[position] = Some(wanted.clone());
        }
        // A variable's type is as likely as not to break a constraint.
        let chance = if head.ty.scheme().1.is_empty() { 75 } else { 40 };
        for (anchor, parameter) in anchors.iter_mut().zip(parameters) {
            if anchor.is_none()
                && found.is_open(parameter)
                && !matches!(parameter, Type::Family(..))
                && self.random.percent(chance)
            {
                *anchor = locals.iter().find(|local| self.fit(found, parameter, &local.ty)).cloned();
            }
        }
        Some(anchors)
    }

    fn choose_the_rest(&mut self, scope: &Scope, context: &[Predicate], found: &mut Instantiation) -> Option<()> {
        let leaves = self.named_types(scope);
        for predicate in context.iter().rev() {
            self.improve(scope, context, found);
            self.choose_to_satisfy(scope, predicate, &leaves, found);
        }
        for &variable in found.variables.iter().rev() {
            self.improve(scope, context, found);
            if found.value(variable).is_some() {
                continue;
            }
            let kind = self.binders.kind(variable);
            let ty = match kind.substitute(&found.values) {
                known if !found.is_open(&kind) => self.type_of_kind(&known, &leaves, 1)?,
                _ if kind.head() == Some("TYPE") && self.random.percent(70) => self.unlifted_type(&leaves, 1),
                _ if kind.head() == Some("TYPE") => self.simple_type(&leaves, 1),
                open => {
                    let some_kind = self.type_of_kind(&Type::sort(), &leaves, 0)?;
                    let all: Vec<_> = found.variables.iter().map(|&it| (it, some_kind.clone())).collect();
                    self.type_of_kind(&open.substitute(&all), &leaves, 1)?
                }
            };
            self.fit(found, &Type::Var(variable), &ty).then_some(())?;
            found.chosen.push(variable);
        }
        Some(())
    }

    /// Takes the free types of a constraint from an assumption or an instance.
    fn choose_to_satisfy(&mut self, scope: &Scope, predicate: &Predicate, leaves: &[Type], found: &mut Instantiation) {
        let (class, patterns) = match predicate {
            Predicate::Class(class, patterns) => (class, patterns),
            Predicate::Quantified(_, _, head) if let Predicate::Class(class, patterns) = &**head => (class, patterns),
            _ => return,
        };
        if !patterns.iter().any(|pattern| found.is_open(pattern)) {
            return;
        }
        let mut axioms = self.axioms(scope, class);
        for _ in 0..MOST_TRIED {
            let candidate = match (&**class, &patterns[..]) {
                ("Coercible", [from, to]) if axioms.is_empty() || self.random.percent(50) => {
                    let known =
                        [from, to].into_iter().find(|side| !found.is_open(side)).map(|it| it.substitute(&found.values));
                    let ty = known.unwrap_or_else(|| self.any_type(leaves, 2));
                    let ty = self.normalise(scope, &ty);
                    let other = self.coercible_type(scope, &ty);
                    Some(if found.is_open(to) { vec![ty, other] } else { vec![other, ty] })
                }
                _ if axioms.is_empty() => return,
                _ => {
                    // The assumptions and the program's own instances come first.
                    let axiom = axioms.remove(self.random.below(axioms.len()).min(self.random.below(axioms.len())));
                    self.instance_of(scope, &axiom, leaves)
                }
            };
            let mut attempt = found.clone();
            if candidate.is_some_and(|types| self.fit_constraint(scope, predicate, patterns, &types, &mut attempt)) {
                *found = attempt;
                return;
            }
        }
    }

    /// Of a quantified constraint on `f a`, only `f` is taken. What a dependency determines is left to it.
    fn fit_constraint(
        &self,
        scope: &Scope,
        predicate: &Predicate,
        patterns: &[Type],
        types: &[Type],
        found: &mut Instantiation,
    ) -> bool {
        let known = found.values.len();
        let fits = match predicate {
            Predicate::Class(class, _) => {
                let count = patterns.len() - usize::from(self.has_dependency(class));
                patterns[..count].iter().zip(types).all(|(pattern, ty)| self.fit(found, pattern, ty))
            }
            _ => match patterns.last().and_then(Type::unapply).zip(types.last().and_then(Type::unapply)) {
                Some(((pattern, _), (ty, _))) => self.fit(found, &pattern, &ty),
                None => false,
            },
        };
        found.chosen.extend(found.values[known..].iter().map(|it| it.0).filter(|&it| !self.is_kind_variable(it)));
        self.improve(scope, std::slice::from_ref(predicate), found);
        fits && self.entails(scope, &predicate.substitute(&found.values))
    }

    /// The arguments of the axiom at random types.
    fn instance_of(&mut self, scope: &Scope, axiom: &Axiom, leaves: &[Type]) -> Option<Vec<Type>> {
        let values = substitution(&axiom.variables, &self.arguments_for(&axiom.variables, leaves, 0)?);
        Some(axiom.arguments.iter().map(|argument| self.normalise(scope, &argument.substitute(&values))).collect())
    }

    fn type_arguments(&mut self, scope: &Scope, found: &Instantiation, specified: &[TypeVar]) -> Option<Vec<Type>> {
        let needed = specified.iter().rposition(|variable| found.chosen.contains(variable)).map_or(0, |last| last + 1);
        let count = if self.random.percent(30) { self.random.between(needed, specified.len()) } else { needed };
        let argument = |variable: &TypeVar| {
            let ty = found.value(*variable)?;
            let written = self.write(scope, ty);
            // A wildcard stands only for a type without `forall`.
            if found.chosen.contains(variable) || ty.is_polymorphic() {
                written
            } else {
                written.or(Some(Type::Wildcard))
            }
        };
        specified[..count].iter().map(argument).collect()
    }
}
