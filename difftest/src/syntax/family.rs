//! What calls of families reduce to.

use super::*;

/// One step, for arguments in normal form.
pub fn reduce(families: &[Family], name: &str, arguments: &[Type]) -> Option<Type> {
    let [argument] = arguments else { return built_in(name, arguments.first()?, arguments.get(1)?) };
    let family = families.iter().find(|family| *family.name == *name)?;
    let head = argument.head();
    if head.is_none() && family.style != FamilyStyle::Synonym {
        return None;
    }
    let (pattern, result) = family.equations.iter().find(|it| it.0.head().is_none() || it.0.head() == head)?;
    let parts = pattern.arguments().iter().zip(argument.arguments()).chain([(pattern, argument)]);
    let bind = |(part, value): (&Type, &Type)| if let Type::Var(it) = part { Some((*it, value.clone())) } else { None };
    Some(result.substitute(&parts.filter_map(bind).collect::<Vec<_>>()))
}

fn built_in(name: &str, left: &Type, right: &Type) -> Option<Type> {
    let ordering = |order: std::cmp::Ordering| Type::named(["'LT", "'EQ", "'GT"][(order as i8 + 1) as usize]);
    match name {
        "AppendSymbol" => return Some(Type::symbol(&[left.as_symbol()?, right.as_symbol()?].concat())),
        "ConsSymbol" => return Some(Type::symbol(&format!("{}{}", left.as_character()?, right.as_symbol()?))),
        "CmpSymbol" => return Some(ordering(left.as_symbol()?.cmp(right.as_symbol()?))),
        "CmpChar" => return Some(ordering(left.as_character()?.cmp(&right.as_character()?))),
        _ => {}
    }
    let (left, right) = (left.as_natural()?, right.as_natural()?);
    let number = match name {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "^" => left.checked_pow(right),
        "Div" => left.checked_div(right),
        "Mod" => left.checked_rem(right),
        _ => return Some(ordering(left.cmp(&right))),
    };
    Some(Type::named(&number?.to_string()))
}
