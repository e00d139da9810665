//! Types with the same representation.

use super::{Generator, Scope};
use crate::syntax::*;

impl Generator {
    /// A random type that a normal type can be coerced to, perhaps itself.
    pub(super) fn coercible_type(&mut self, scope: &Scope, ty: &Type) -> Type {
        if self.kind_of(ty) != Type::lifted() || ty.is_polymorphic() {
            return ty.clone();
        }
        if let Some(other) = self.assumed_coercions(scope, ty).pop() {
            return other;
        }
        let inner = match (self.unwrap(scope, ty), ty) {
            (Some(inner), _) if self.random.percent(75) => self.coercible_type(scope, &inner),
            (_, Type::Con(name, arguments)) => {
                let argument = |(position, argument): (usize, &Type)| match self.is_representational(ty, position) {
                    true => self.coercible_type(scope, argument),
                    false => argument.clone(),
                };
                Type::Con(name.clone(), arguments.iter().enumerate().map(argument).collect())
            }
            _ => ty.clone(),
        };
        let newtypes = self.random.shuffled(self.types.iter().filter(|data| data.style == Style::Newtype));
        let wrapped = newtypes.into_iter().find_map(|data| {
            let values = match_types(&data.parameters, &data.constructors[0].fields, std::slice::from_ref(&inner))?;
            let fits = |(variable, value): &(TypeVar, Type)| self.binders.kind(*variable) == self.kind_of(value);
            (values.len() == data.parameters.len() && values.iter().all(fits)).then(|| data.ty().substitute(&values))
        });
        wrapped.filter(|_| self.random.percent(60)).unwrap_or(inner)
    }

    pub(super) fn is_coercible(&self, scope: &Scope, left: &Type, right: &Type) -> bool {
        if left == right || self.assumed_coercions(scope, left).contains(right) {
            return true;
        }
        match (self.unwrap(scope, left), self.unwrap(scope, right), left, right) {
            (Some(left), ..) => self.is_coercible(scope, &left, right),
            (_, Some(right), ..) => self.is_coercible(scope, left, &right),
            (_, _, Type::Con(name, lefts), Type::Con(other, rights)) if name == other => {
                lefts.iter().zip(rights).enumerate().all(|(position, (first, second))| {
                    first == second
                        || self.is_representational(left, position) && self.is_coercible(scope, first, second)
                })
            }
            _ => false,
        }
    }

    /// Only assumptions between two variables are used.
    fn assumed_coercions(&self, scope: &Scope, ty: &Type) -> Vec<Type> {
        let other = |axiom: Axiom| match &axiom.arguments[..] {
            [left @ Type::Var(_), right @ Type::Var(_)] if left == ty => Some(right.clone()),
            [left @ Type::Var(_), right @ Type::Var(_)] if right == ty => Some(left.clone()),
            _ => None,
        };
        self.axioms(scope, "Coercible").into_iter().filter_map(other).collect()
    }

    fn unwrap(&self, scope: &Scope, ty: &Type) -> Option<Type> {
        let data =
            self.data(ty).filter(|it| it.style == Style::Newtype && it.parameters.len() == ty.arguments().len())?;
        let values = substitution(&data.parameters, ty.arguments());
        Some(self.normalise(scope, &data.constructors[0].fields[0].substitute(&values)))
            .filter(|it| !it.is_polymorphic())
    }

    /// Whether an argument of the type's head is sure not to have the role `nominal`.
    fn is_representational(&self, ty: &Type, position: usize) -> bool {
        let Some(data) = self.data(ty) else { return ty.head() == Some("->") };
        let parameter = data.parameters[position];
        let allows = |constructor: &Constructor| {
            !constructor.context.iter().any(|predicate| predicate.mentions(parameter))
                && constructor.fields.iter().all(|it| *it == constructor.result || self.is_free_in(it, parameter))
        };
        data.style != Style::Gadt
            && !data.is_instance
            && self.binders.kind(parameter) == Type::lifted()
            && data.constructors.iter().all(allows)
    }

    /// Whether the variable is only in places that can be coerced.
    fn is_free_in(&self, ty: &Type, variable: TypeVar) -> bool {
        match ty {
            Type::Con(_, arguments) => arguments.iter().enumerate().all(|(position, argument)| {
                !argument.mentions(variable)
                    || self.is_representational(ty, position) && self.is_free_in(argument, variable)
            }),
            _ => *ty == Type::Var(variable) || !ty.mentions(variable),
        }
    }
}
