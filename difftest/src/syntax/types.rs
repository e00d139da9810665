//! Types, kinds and constraints. Every kind argument is explicit here, even if it is not printed.

use std::collections::HashMap;

use super::Name;

/// Two variables with one spelling are still told apart, so that either can be renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeVar {
    pub id: u32,
    pub spelling: u32,
}

pub type Substitution = Vec<(TypeVar, Type)>;

/// What is unusual about type variables, by their ids.
#[derive(Clone, Debug, Default)]
pub struct Binders {
    /// Any other has the kind `Type`.
    pub kinds: HashMap<u32, Type>,
    /// Those of a `forall a ->`. They come last in their scheme.
    pub required: Vec<u32>,
}

impl Binders {
    pub fn kind(&self, variable: TypeVar) -> Type {
        self.kinds.get(&variable.id).cloned().unwrap_or_else(Type::lifted)
    }

    pub fn is_required(&self, variable: TypeVar) -> bool {
        self.required.contains(&variable.id)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Var(TypeVar),
    /// Functions, lists and pairs are `->`, `[]` and `(,)`, and a literal is its own name.
    Con(Name, Vec<Type>),
    /// The function is not a `Con`. See [`Type::apply`].
    App(Box<[Type; 2]>),
    /// Always saturated.
    Family(Name, Vec<Type>),
    Forall(Vec<TypeVar>, Vec<Predicate>, Box<Type>),
    Wildcard,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Predicate {
    Class(Name, Vec<Type>),
    Equal(Type, Type),
    Quantified(Vec<TypeVar>, Vec<Predicate>, Box<Predicate>),
    /// `?name :: Int`
    Implicit(Name),
}

impl Type {
    pub fn con(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type::Con(name.into(), arguments.into_iter().collect())
    }

    pub fn named(name: &str) -> Type {
        Type::con(name, [])
    }

    pub fn int() -> Type {
        Type::named("Int")
    }

    pub fn bool() -> Type {
        Type::named("Bool")
    }

    /// The kind `Type`.
    pub fn lifted() -> Type {
        thread_local! {
            static LIFTED: Type = Type::con("TYPE", [Type::named("LiftedRep")]);
        }
        LIFTED.with(Type::clone)
    }

    /// The kind of kinds. It is printed as `Type`, but no value has a type of this kind.
    pub fn sort() -> Type {
        Type::named("Kind")
    }

    /// The kind `Type -> Type`.
    pub fn container() -> Type {
        Type::function(&[Type::lifted()], Type::lifted())
    }

    pub fn symbol(text: &str) -> Type {
        Type::named(&format!("\"{text}\""))
    }

    pub fn as_natural(&self) -> Option<u32> {
        self.head()?.parse().ok()
    }

    pub fn as_symbol(&self) -> Option<&str> {
        self.head()?.strip_prefix('"')?.strip_suffix('"')
    }

    pub fn as_character(&self) -> Option<char> {
        self.head()?.strip_prefix('\'')?.strip_suffix('\'')?.chars().next()
    }

    pub fn apply(self, argument: Type) -> Type {
        match self {
            Type::Con(name, mut arguments) => {
                arguments.push(argument);
                Type::Con(name, arguments)
            }
            function => Type::App(Box::new([function, argument])),
        }
    }

    /// The function and the argument. A function type is not taken apart, since its sides may be unlifted.
    pub fn unapply(&self) -> Option<(Type, &Type)> {
        match self {
            Type::App(parts) => Some((parts[0].clone(), &parts[1])),
            Type::Con(name, arguments) if &**name != "->" && !name.starts_with("(#") => {
                let (last, others) = arguments.split_last()?;
                Some((Type::Con(name.clone(), others.to_vec()), last))
            }
            _ => None,
        }
    }

    pub fn function(parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| Type::con("->", [parameter.clone(), result]))
    }

    pub fn quantified(variables: Vec<TypeVar>, context: Vec<Predicate>, body: Type) -> Type {
        if variables.is_empty() && context.is_empty() { body } else { Type::Forall(variables, context, body.into()) }
    }

    pub fn scheme(&self) -> (&[TypeVar], &[Predicate], &Type) {
        if let Type::Forall(variables, context, body) = self { (variables, context, body) } else { (&[], &[], self) }
    }

    pub fn head(&self) -> Option<&str> {
        if let Type::Con(name, _) = self { Some(name) } else { None }
    }

    pub fn arguments(&self) -> &[Type] {
        if let Type::Con(_, arguments) = self { arguments } else { &[] }
    }

    /// The parameters and the result.
    pub fn arrows(&self) -> (Vec<Type>, Type) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let (Some("->"), [parameter, rest]) = (result.head(), result.arguments()) {
            parameters.push(parameter.clone());
            result = rest;
        }
        (parameters, result.clone())
    }

    /// Rebuilds the type around its changed parts.
    pub fn map(&self, change: &mut dyn FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Var(_) | Type::Wildcard => self.clone(),
            Type::Con(name, arguments) => Type::Con(name.clone(), arguments.iter().map(change).collect()),
            Type::App(parts) => change(&parts[0]).apply(change(&parts[1])),
            Type::Family(name, arguments) => Type::Family(name.clone(), arguments.iter().map(change).collect()),
            Type::Forall(variables, context, body) => {
                let context = context.iter().map(|predicate| predicate.map(change)).collect();
                Type::Forall(variables.clone(), context, change(body).into())
            }
        }
    }

    /// Without the context of a `forall`.
    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Var(_) | Type::Wildcard => &[],
            Type::Con(_, parts) | Type::Family(_, parts) => parts,
            Type::App(parts) => &**parts,
            Type::Forall(_, _, body) => std::slice::from_ref(body),
        }
    }

    pub fn substitute(&self, values: &[(TypeVar, Type)]) -> Type {
        match self {
            Type::Var(own) => values.iter().find(|(variable, _)| variable == own).map_or(self, |it| &it.1).clone(),
            _ => self.map(&mut |part| part.substitute(values)),
        }
    }

    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn mentions(&self, variable: TypeVar) -> bool {
        self.any(&|part| *part == Type::Var(variable))
    }

    /// Whether knowing the type tells the variable.
    pub fn determines(&self, variable: TypeVar) -> bool {
        *self == Type::Var(variable)
            || !matches!(self, Type::Family(..)) && self.parts().iter().any(|part| part.determines(variable))
    }

    pub fn is_polymorphic(&self) -> bool {
        self.any(&|part| matches!(part, Type::Forall(..)))
    }

    pub fn has_family(&self) -> bool {
        self.any(&|part| matches!(part, Type::Family(..)))
    }

    pub fn has_variable(&self) -> bool {
        self.any(&|part| matches!(part, Type::Var(_)))
    }
}

pub fn variables(variables: &[TypeVar]) -> Vec<Type> {
    variables.iter().copied().map(Type::Var).collect()
}

pub fn substitution(variables: &[TypeVar], values: &[Type]) -> Substitution {
    variables.iter().copied().zip(values.iter().cloned()).collect()
}

/// The values of `variables` that make the patterns equal to the types.
pub fn match_types(variables: &[TypeVar], patterns: &[Type], types: &[Type]) -> Option<Substitution> {
    fn extend(variables: &[TypeVar], found: &mut Substitution, patterns: &[Type], types: &[Type]) -> bool {
        patterns.iter().zip(types).all(|(pattern, ty)| match (pattern, ty) {
            (Type::Var(own), _) if variables.contains(own) => match found.iter().find(|(known, _)| known == own) {
                Some((_, value)) => value == ty,
                None => {
                    found.push((*own, ty.clone()));
                    true
                }
            },
            (Type::Con(name, patterns), Type::Con(other, parts)) => {
                name == other && patterns.len() == parts.len() && extend(variables, found, patterns, parts)
            }
            (Type::App(patterns), Type::App(parts)) => extend(variables, found, &**patterns, &**parts),
            _ => pattern == ty,
        })
    }
    let mut found = Vec::new();
    extend(variables, &mut found, patterns, types).then_some(found)
}

impl Predicate {
    pub fn class(name: &str, arguments: impl IntoIterator<Item = Type>) -> Predicate {
        Predicate::Class(name.into(), arguments.into_iter().collect())
    }

    pub fn map(&self, change: &mut dyn FnMut(&Type) -> Type) -> Predicate {
        match self {
            Predicate::Class(class, arguments) => {
                Predicate::Class(class.clone(), arguments.iter().map(change).collect())
            }
            Predicate::Equal(left, right) => Predicate::Equal(change(left), change(right)),
            Predicate::Quantified(variables, premises, head) => {
                let premises = premises.iter().map(|premise| premise.map(change)).collect();
                Predicate::Quantified(variables.clone(), premises, head.map(change).into())
            }
            Predicate::Implicit(_) => self.clone(),
        }
    }

    pub fn substitute(&self, values: &[(TypeVar, Type)]) -> Predicate {
        self.map(&mut |ty| ty.substitute(values))
    }

    pub fn mentions(&self, variable: TypeVar) -> bool {
        self.substitute(&[(variable, Type::Wildcard)]) != *self
    }
}
