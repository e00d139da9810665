//! The types of functions, and contexts.

use skolem_frontend::rules::TypeExtensions;

use super::{Feature, Generator, Scope};
use crate::syntax::*;

pub(super) const IMPLICITS: [&str; 2] = ["?first", "?second"];

impl Generator {
    /// The first parameter is of the type `subject`, if that is given.
    pub(super) fn signature(&mut self, scope: &Scope, subject: Option<&Data>) -> Type {
        let mut own = self.copy_variables(subject.map_or(&[], |data| &data.parameters));
        let (arity, count) = (own.len(), self.random.weighted(&[2, 5, 2]));
        let wants_more = self.has(Feature::Required) || self.has(Feature::HigherKinds) || self.has(Feature::Literals);
        let more = count.saturating_sub(arity).max(usize::from(wants_more && self.random.percent(50)));
        own.extend(self.fresh_variables(more));
        let leaves = [variables(&own), self.named_types(scope)].concat();
        let mut parameters = Vec::new();
        if let Some(data) = subject {
            let index =
                |&variable: &TypeVar| match self.binders.kind(variable) == Type::lifted() && self.random.percent(15) {
                    true => self.simple_type(&leaves, 1),
                    false => Type::Var(variable),
                };
            parameters.push(Type::Con(data.name.clone(), own[..arity].iter().map(index).collect()));
        }
        let mut required = 0;
        for &variable in own.iter().rev() {
            let is_told = parameters.iter().any(|parameter| parameter.determines(variable));
            if !self.is_kind_variable(variable) && (!is_told || self.random.percent(35)) {
                parameters.push(self.carrier(variable, &leaves));
            }
        }
        for _ in 0..self.random.between(usize::from(parameters.is_empty()), 1) {
            parameters.push(if self.random.percent(30) {
                self.rank_one_type(&leaves)
            } else {
                self.value_type(&leaves)
            });
        }
        let mut result = if self.random.percent(25) { Type::int() } else { self.value_type(&leaves) };
        let mut context = self.class_context(&own, 35);
        if !scope.is_inferred {
            context.extend(self.relations(&own, &leaves));
        }
        for predicate in &context {
            if let Predicate::Class(class, arguments) = predicate
                && class.starts_with("Monad")
            {
                result = arguments[0].clone().apply(self.simple_type(&leaves, 0));
            }
        }
        if self.has_since(Feature::Unlifted, TypeExtensions::Of2018) && self.random.percent(30) {
            let representation = self.variable_of_kind(Type::named("RuntimeRep"));
            let answer = self.variable_of_kind(Type::con("TYPE", [Type::Var(representation)]));
            own.splice(..0, [representation, answer]);
            parameters.push(Type::function(&[result], Type::Var(answer)));
            result = Type::Var(answer);
        }
        while required < own.len().min(2) && self.chance(Feature::Required, 65) {
            required += 1;
            self.binders.required.push(own[own.len() - required].id);
        }
        let ty = Type::quantified(own, context, Type::function(&parameters, result));
        // At the top level a signature keeps its families, so that they are reduced by the compiler.
        if scope.variables.is_empty() { ty } else { self.normalise(scope, &ty) }
    }

    /// Constraints that are not about one variable.
    fn relations(&mut self, own: &[TypeVar], leaves: &[Type]) -> Vec<Predicate> {
        let mut context = Vec::new();
        let plain = self.leaves_of_kind(&variables(own), &Type::lifted());
        if let [first, .., last] = &plain[..] {
            let family = self.families.first().filter(|family| family.style != FamilyStyle::Synonym).cloned();
            let pair = self.classes.iter().find(|class| class.parameters.len() - class.kind_parameters == 2).cloned();
            let both = [first.clone(), last.clone()];
            // A substitution cannot refine the call of a family, so wobbly types would lose what the generator knows.
            context.extend(match (family, pair) {
                _ if self.chance(Feature::Coercions, 60) => Some(Predicate::class("Coercible", both)),
                (_, Some(class)) if self.random.percent(70) => Some(Predicate::class(&class.name, both)),
                (Some(family), _) if !self.has_wobbly_types() && self.random.percent(50) => {
                    Some(Predicate::Equal(Type::Family(family.name, vec![last.clone()]), first.clone()))
                }
                _ => None,
            });
        }
        if let (Some(record), Some(field)) = (plain.first(), self.random.pick(&self.selectors))
            && let (true, (_, ty)) =
                (self.has_since(Feature::Records, TypeExtensions::Of2018), field.ty.scheme().2.arrows())
            && !ty.has_variable()
            && self.random.percent(40)
        {
            context.push(Predicate::class("HasField", [Type::symbol(&field.name), record.clone(), ty]));
        }
        for container in self.leaves_of_kind(&variables(own), &Type::container()) {
            let classes = [self.classes_for(&Type::lifted()), vec!["Eq".into()]].concat();
            if let Some(class) = self.random.pick(&classes).filter(|_| self.chance(Feature::Quantified, 85)) {
                let element = self.type_variable();
                let about = |ty: Type| self.constraint(&class, ty);
                let (premise, head) = (about(Type::Var(element)), about(container.clone().apply(Type::Var(element))));
                context.push(Predicate::Quantified(vec![element], vec![premise], head.into()));
            }
        }
        if let Some(number) = self.leaves_of_kind(leaves, &Type::named("Nat")).pop().filter(|_| self.random.percent(25))
        {
            let sum = Type::Family("+".into(), vec![number, Type::named("2")]);
            context.push(Predicate::class("KnownNat", [sum]));
        }
        context.extend(
            IMPLICITS
                .into_iter()
                .filter(|_| self.chance(Feature::Implicits, 50))
                .map(|it| Predicate::Implicit(it.into())),
        );
        context
    }

    /// The classes with one written parameter that types of this kind can be in.
    fn classes_for(&self, kind: &Type) -> Vec<Name> {
        let admits = |class: &&Class| match class.parameters[class.kind_parameters..] {
            [only] => match_types(&class.parameters, &[self.binders.kind(only)], std::slice::from_ref(kind)).is_some(),
            _ => false,
        };
        let library: &[(Feature, &str)] = match kind.head() {
            Some("Nat") => &[(Feature::Literals, "KnownNat"); 3],
            Some("Symbol") => &[(Feature::Literals, "KnownSymbol"); 3],
            Some("Character") => &[(Feature::Literals, "KnownChar"); 3],
            _ if *kind == Type::lifted() => &[(Feature::Deriving, "Show"), (Feature::Deriving, "Ord")],
            _ if *kind == Type::container() => &[
                (Feature::HigherKinds, "Functor"),
                (Feature::HigherKinds, "Foldable"),
                (Feature::Monads, "Monad"),
                (Feature::Monads, "Monad"),
                (Feature::Monads, "MonadFail"),
                (Feature::Monads, "MonadFail"),
            ],
            _ => &[],
        };
        let library = library.iter().filter(|(feature, _)| self.has(*feature)).map(|(_, class)| Name::from(*class));
        self.classes.iter().filter(admits).map(|class| class.name.clone()).chain(library).collect()
    }

    /// A class of [`Generator::classes_for`] on a type, with the kind argument if it has one.
    pub(super) fn constraint(&self, name: &str, ty: Type) -> Predicate {
        let class = self.classes.iter().find(|class| *class.name == *name && class.kind_parameters > 0);
        let kind = class.and_then(|class| {
            match_types(&class.parameters, &[self.binders.kind(class.parameters[1])], &[self.kind_of(&ty)])?.pop()
        });
        Predicate::class(name, kind.map(|it| it.1).into_iter().chain([ty]))
    }

    pub(super) fn class_context(&mut self, own: &[TypeVar], chance: usize) -> Vec<Predicate> {
        let constrain = |&variable: &TypeVar| {
            let kind = self.binders.kind(variable);
            if self.is_kind_variable(variable) || !self.random.percent(if kind == Type::lifted() { chance } else { 80 })
            {
                return None;
            }
            if self.chance(Feature::Typeable, 50) {
                return Some(Predicate::class("Typeable", [kind, Type::Var(variable)]));
            }
            let class = self.random.pick(&self.classes_for(&kind))?;
            Some(self.constraint(&class, Type::Var(variable)))
        };
        own.iter().filter_map(constrain).collect()
    }
}
