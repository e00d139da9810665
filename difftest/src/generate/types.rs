//! Random types of values. They are made from *leaves*: the types in scope, of any kinds.

use skolem_frontend::rules::TypeExtensions;

use super::{Feature, Generator, Scope};
use crate::syntax::*;

/// The variables of impredicative types are spelled from here on, as they may be written in any declaration.
const OWN_SPELLINGS: u32 = 100;

impl Generator {
    /// Made of `Int`, `Bool`, lists, pairs and the given leaves. The indices of GADTs are like this.
    pub(super) fn simple_type(&mut self, leaves: &[Type], depth: usize) -> Type {
        let (own, deeper) = (self.leaves_of_kind(leaves, &Type::lifted()), usize::from(depth > 0));
        let containers =
            if own.len() < leaves.len() { self.leaves_of_kind(leaves, &Type::container()) } else { Vec::new() };
        let weights = [6, 3, 9 * own.len().min(1), 2 * deeper, 2 * deeper, 5 * deeper * containers.len().min(1)];
        match self.random.weighted(&weights) {
            0 => Type::int(),
            1 => Type::bool(),
            2 => own[self.random.below(own.len())].clone(),
            3 => Type::con("[]", [self.simple_type(leaves, depth - 1)]),
            4 => Type::con("(,)", [self.simple_type(leaves, depth - 1), self.simple_type(leaves, depth - 1)]),
            _ => containers[self.random.below(containers.len())].clone().apply(self.simple_type(&own, 0)),
        }
    }

    /// Any lifted type without a `forall`.
    pub(super) fn any_type(&mut self, leaves: &[Type], depth: usize) -> Type {
        let proxies = self.with(Feature::Literals, 3).max(self.with(Feature::PolyKinds, 1));
        let ty = match self.random.weighted(&[10, 5 * depth, 2 * depth, 2 * self.families.len(), proxies * depth]) {
            0 => None,
            1 => self
                .random
                .pick(&self.types)
                .filter(|it| it.kind == Type::lifted())
                .and_then(|it| self.data_type(&it, leaves, depth)),
            2 => Some(Type::function(&[self.any_type(leaves, depth - 1)], self.any_type(leaves, depth - 1))),
            3 => {
                self.random.pick(&self.families).map(|it| Type::Family(it.name, vec![self.simple_type(leaves, depth)]))
            }
            _ => self.arguments_for(&library::types()[4].parameters, leaves, 1).map(|it| Type::con("Proxy", it)),
        };
        ty.unwrap_or_else(|| self.simple_type(leaves, depth))
    }

    fn data_type(&mut self, data: &Data, leaves: &[Type], depth: usize) -> Option<Type> {
        let mut arguments = self.arguments_for(&data.parameters, leaves, depth - 1)?;
        for argument in arguments.iter_mut().filter(|_| data.style != Style::Gadt) {
            if self.kind_of(argument) == Type::lifted() {
                *argument = self.any_type(leaves, depth - 1);
            }
        }
        Some(Type::Con(data.name.clone(), arguments))
    }

    /// For a parameter, a field, a result or a local value. No type variable could stand for some of these.
    pub(super) fn value_type(&mut self, leaves: &[Type]) -> Type {
        let weights = [
            10,
            self.with(Feature::Unlifted, 8),
            self.with(Feature::Impredicative, 8),
            self.with(Feature::Notation, 3),
        ];
        match self.random.weighted(&weights) {
            0 => self.any_type(leaves, 1),
            1 => self.unlifted_type(leaves, 1),
            2 => self.impredicative_type(leaves),
            _ => Type::named(["Integer", "Double", "Char"][self.random.below(3)]),
        }
    }

    pub(super) fn unlifted_type(&mut self, leaves: &[Type], depth: usize) -> Type {
        let own: Vec<_> = self.types.iter().filter(|data| data.kind != Type::lifted()).cloned().collect();
        let sums = depth * usize::from(self.has_since(Feature::Unlifted, TypeExtensions::Of2018));
        let name = match self.random.weighted(&[5, 1, 4 * own.len(), 3 * depth, 2 * sums]) {
            0 => return Type::named("Int#"),
            1 => return Type::named("Double#"),
            2 => {
                let ty = self.random.pick(&own).and_then(|data| self.data_type(&data, leaves, 1));
                return ty.unwrap_or_else(|| Type::named("Int#"));
            }
            3 => "(#,#)",
            _ => "(#|#)",
        };
        let parts = [(); 2].map(|()| {
            if self.random.percent(35) { self.unlifted_type(leaves, 0) } else { self.simple_type(leaves, 1) }
        });
        let representations = parts.each_ref().map(|part| self.kind_of(part).arguments()[0].clone());
        Type::con(name, representations.into_iter().chain(parts))
    }

    fn impredicative_type(&mut self, leaves: &[Type]) -> Type {
        let mut variable = self.skolem(Type::lifted());
        variable.spelling = OWN_SPELLINGS + variable.id;
        let element = self.polymorphic_function(variable, Vec::new(), leaves);
        match self.random.below(4) {
            0 => Type::con("Maybe", [element]),
            1 => Type::con("(,)", [element, self.simple_type(leaves, 0)]),
            _ => Type::con("[]", [element]),
        }
    }

    /// The type of a polymorphic argument.
    pub(super) fn rank_one_type(&mut self, leaves: &[Type]) -> Type {
        let kind = self.closed_kind(20);
        let variable = self.variable_of_kind(kind);
        let context = self.class_context(&[variable], 40);
        self.polymorphic_function(variable, context, leaves)
    }

    fn polymorphic_function(&mut self, variable: TypeVar, context: Vec<Predicate>, leaves: &[Type]) -> Type {
        let own = self.carrier(variable, leaves);
        let parameter = if self.random.percent(70) { own } else { Type::con("[]", [own]) };
        let result = self.simple_type(&[leaves, &[parameter.clone(), parameter.clone()]].concat(), 1);
        Type::quantified(vec![variable], context, Type::function(&[parameter], result))
    }

    /// A type of values that tells the variable, which is not a kind.
    pub(super) fn carrier(&mut self, variable: TypeVar, leaves: &[Type]) -> Type {
        let (own, kind) = (Type::Var(variable), self.binders.kind(variable));
        let argument = match (kind.head(), kind.arguments()) {
            (Some("TYPE"), _) => return own,
            (Some("->"), [domain, _]) => self.type_of_kind(domain, leaves, 0),
            _ => None,
        };
        argument.map_or_else(|| Type::con("Proxy", [kind, own.clone()]), |argument| own.clone().apply(argument))
    }

    /// The types that scoped type variables stand for here.
    pub(super) fn named_types(&self, scope: &Scope) -> Vec<Type> {
        scope.names.iter().map(|(_, meant)| self.normalise(scope, meant)).filter(|ty| !ty.is_polymorphic()).collect()
    }
}
