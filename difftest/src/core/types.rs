//! Types of kind `Type`, as far as making values needs to know them.

use std::fmt;

use super::Builder;

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    /// `a` or `b`.
    Var(char),
    /// Lists and functions too.
    Con(String, Vec<Type>),
}

pub const ARROW: &str = "(->)";
pub const LIST: &str = "List";

/// What variables stand for.
pub type Substitution = Vec<(char, Type)>;

impl Type {
    pub fn con<const N: usize>(name: &str, arguments: [Type; N]) -> Type {
        Type::Con(name.into(), arguments.into())
    }

    pub fn has(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || matches!(self, Type::Con(_, arguments) if arguments.iter().any(|it| it.has(test)))
    }

    pub fn mentions(&self, var: char) -> bool {
        self.has(&|it| *it == Type::Var(var))
    }

    pub fn substitute(&self, substitution: &[(char, Type)]) -> Type {
        match self {
            Type::Var(var) => substitution.iter().find(|it| it.0 == *var).map_or(self, |it| &it.1).clone(),
            Type::Con(name, arguments) => {
                Type::Con(name.clone(), arguments.iter().map(|it| it.substitute(substitution)).collect())
            }
        }
    }

    /// Whether `ty` is an instance of this pattern.
    pub fn matches(&self, ty: &Type, found: &mut Substitution) -> bool {
        match (self, ty) {
            (Type::Var(var), _) => found.iter().find(|it| it.0 == *var).map(|it| it.1 == *ty).unwrap_or_else(|| {
                found.push((*var, ty.clone()));
                true
            }),
            (Type::Con(name, patterns), Type::Con(other, arguments)) => {
                name == other
                    && patterns.iter().zip(arguments).all(|(pattern, argument)| pattern.matches(argument, found))
            }
            (Type::Con(..), Type::Var(_)) => false,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Var(var) => write!(formatter, "{var}"),
            Type::Con(name, arguments) if arguments.is_empty() => write!(formatter, "{name}"),
            Type::Con(name, sides) if name == ARROW => write!(formatter, "({} -> {})", sides[0], sides[1]),
            Type::Con(name, arguments) => {
                write!(formatter, "({name}{})", arguments.iter().map(|it| format!(" {it}")).collect::<String>())
            }
        }
    }
}

impl Builder<'_> {
    /// There are few small ones, so that two often meet.
    pub(super) fn ty(&mut self, vars: &[char], depth: usize) -> Type {
        let nested = if depth == 0 { 0 } else { 1 };
        let own = if self.declared.is_empty() { 0 } else { 5 * nested };
        match self.random.weighted(&[4, 3 * vars.len().min(1), nested, nested, own]) {
            0 => Type::con(["Int", "Int", "Bool", "Char"][self.random.below(4)], []),
            1 => Type::Var(vars[self.random.below(vars.len())]),
            2 => Type::con(LIST, [self.ty(vars, depth - 1)]),
            3 => Type::con(ARROW, [self.ty(vars, depth - 1), self.ty(vars, depth - 1)]),
            _ => {
                let declared = &self.declared[self.random.below(self.declared.len())];
                let (name, arity) = (declared.name.clone(), declared.arity);
                Type::Con(name, (0..arity).map(|_| self.ty(vars, depth - 1)).collect())
            }
        }
    }
}
