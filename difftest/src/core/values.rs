//! Terms that make a value of a type, and terms that look at all of one and give an `Int`.

use super::Builder;
use super::declare::Sort;
use super::prove::{Claim, Role};
use super::types::{ARROW, LIST, Type};

/// Past this depth there is no term, so that none is huge.
const DEEPEST: usize = 7;

impl Builder<'_> {
    /// Casts a value by the coercion, with some type for its variable.
    pub(super) fn use_of(&mut self, claim: &Claim) -> Option<String> {
        let at = [('a', self.ty(&[], 0))];
        if claim.role == Role::N && self.random.percent(10) {
            return Some(format!("(\\ @a -> absurd# @Int @~{}) @{}", claim.proof, at[0].1));
        }
        let Claim { proof, left, right, .. } = Some(claim.clone().weakened()).filter(|it| it.role == Role::R)?;
        let value = self.make(&left.substitute(&at), 0)?;
        self.look(&right.substitute(&at), &format!("((\\ @a (x :: {left}) -> x |> {proof}) @{} {value})", at[0].1), 0)
    }

    /// The field of a data type at its argument, and the type that its other constructor asks for.
    fn data_parts(&self, name: &str, arguments: &[Type]) -> Option<(Type, Option<Type>)> {
        let Sort::Data(field, refined) = &self.declared.iter().find(|it| it.name == name)?.sort else { return None };
        Some((field.substitute(&[('a', arguments[0].clone())]), refined.clone()))
    }

    fn make(&self, ty: &Type, depth: usize) -> Option<String> {
        let (Type::Con(name, arguments), ..DEEPEST) = (ty, depth) else { return None };
        let make = |ty: &Type| self.make(ty, depth + 1);
        let term = match (name.as_str(), &arguments[..]) {
            ("Int", _) => "7".into(),
            ("Bool", _) => "True".into(),
            ("Char", _) => "'x'".into(),
            (LIST, [item]) => format!("[{}] @{item}", make(item)?),
            (ARROW, [domain, result]) => {
                let seen = self.look(domain, "x", depth + 1)?;
                format!("\\(x :: {domain}) -> case @{result} {seen} of {{ _ -> {} }}", make(result)?)
            }
            _ => match self.data_parts(name, arguments) {
                Some((_, Some(refined))) if refined == arguments[0] => {
                    format!("Is{name} @{refined} @~(refl {refined})")
                }
                Some((field, _)) => format!("Mk{name} @{} {}", arguments[0], make(&field)?),
                None => {
                    let step = self.unfoldings(ty).into_iter().next()?.weakened();
                    format!("{} |> sym {}", make(&step.right)?, step.proof)
                }
            },
        };
        Some(format!("({term})"))
    }

    fn look(&self, ty: &Type, value: &str, depth: usize) -> Option<String> {
        let (Type::Con(name, arguments), ..DEEPEST) = (ty, depth) else { return None };
        let look = |ty: &Type, value: &str| self.look(ty, value, depth + 1);
        let alternatives = match (name.as_str(), &arguments[..]) {
            ("Int", _) => return Some(format!("(intAdd# {value} 1)")),
            ("Bool", _) => "False -> 0; True -> 1".into(),
            ("Char", _) => "'x' -> 1; _ -> 0".into(),
            (LIST, [item]) => format!("[] -> 0; (y :: {item}) : (ys :: {ty}) -> {}", look(item, "y")?),
            (ARROW, [domain, result]) => return look(result, &format!("({value} {})", self.make(domain, depth + 1)?)),
            _ => match self.data_parts(name, arguments) {
                Some((field, refined)) => {
                    let other = refined.map(|refined| self.refined_alternative(name, &arguments[0], &refined));
                    format!("Mk{name} (y :: {field}) -> {}{}", look(&field, "y")?, other.unwrap_or_default())
                }
                None => {
                    let step = self.unfoldings(ty).into_iter().next()?.weakened();
                    return look(&step.right, &format!("({value} |> {})", step.proof));
                }
            },
        };
        Some(format!("(case @Int {value} of {{ {alternatives} }})"))
    }

    fn refined_alternative(&self, name: &str, argument: &Type, refined: &Type) -> String {
        let is_call = |ty: &Type| {
            self.declared
                .iter()
                .any(|it| matches!((&it.sort, ty), (Sort::Family(_), Type::Con(name, _)) if *name == it.name))
        };
        let are_apart = argument != refined && !argument.has(&is_call) && !refined.has(&is_call);
        format!("; Is{name} (c :: {argument} ~N {refined}) -> {}", if are_apart { "absurd# @Int @~c" } else { "0" })
    }
}
