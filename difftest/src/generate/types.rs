//! Random types.

use super::{Generator, Scope};
use crate::syntax::*;

impl Generator {
    /// Made of `Int`, `Bool`, lists, pairs and the given leaves. The indices of GADTs are like this.
    pub(super) fn simple_type(&mut self, leaves: &[Type], depth: usize) -> Type {
        let deeper = usize::from(depth > 0);
        match self.random.weighted(&[6, 3, 9 * usize::from(!leaves.is_empty()), 2 * deeper, 2 * deeper]) {
            0 => Type::int(),
            1 => Type::bool(),
            2 => leaves[self.random.below(leaves.len())].clone(),
            3 => Type::con("[]", [self.simple_type(leaves, depth - 1)]),
            _ => Type::con("(,)", [self.simple_type(leaves, depth - 1), self.simple_type(leaves, depth - 1)]),
        }
    }

    /// Any type without a `forall`.
    pub(super) fn any_type(&mut self, leaves: &[Type], depth: usize) -> Type {
        match self.random.weighted(&[10, 5 * depth, 2 * depth, 2 * self.families.len()]) {
            0 => self.simple_type(leaves, depth),
            1 => {
                let data = self.types[self.random.below(self.types.len())].clone();
                let argument = |_| match data.style {
                    Style::Gadt => self.simple_type(leaves, depth - 1),
                    Style::Plain | Style::Newtype => self.any_type(leaves, depth - 1),
                };
                Type::Con(data.name.clone(), data.parameters.iter().map(argument).collect())
            }
            2 => Type::function(&[self.any_type(leaves, depth - 1)], self.any_type(leaves, depth - 1)),
            _ => Type::Family(self.families[0].name.clone(), self.simple_type(leaves, depth).into()),
        }
    }

    /// The type of a polymorphic argument.
    pub(super) fn rank_one_type(&mut self, leaves: &[Type]) -> Type {
        let variable = self.type_variable();
        let own = Type::Var(variable);
        let context = self.class_context(&[variable], 40);
        let parameter = if self.random.percent(70) { own.clone() } else { Type::con("[]", [own.clone()]) };
        let result = self.simple_type(&[leaves, &[parameter.clone(), parameter.clone()]].concat(), 1);
        Type::quantified(vec![variable], context, Type::function(&[parameter], result))
    }

    pub(super) fn class_context(&mut self, variables: &[TypeVar], chance: usize) -> Vec<Predicate> {
        let classes: Vec<Name> = self.classes.iter().map(|class| class.name.clone()).collect();
        let constrain = |&variable| {
            let class = self.random.pick(&classes).filter(|_| self.random.percent(chance))?;
            Some(Predicate::Class(class, Type::Var(variable)))
        };
        variables.iter().filter_map(constrain).collect()
    }

    /// The types that scoped type variables stand for here.
    pub(super) fn named_types(&self, scope: &Scope) -> Vec<Type> {
        scope.names.iter().map(|(_, meant)| self.normalise(scope, meant)).collect()
    }
}
