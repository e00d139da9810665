//! The families on literals, whose equations are too many to declare. This table is trusted.
//!
//! Wherever two equations apply to one call they give the same result, so the families are consistent.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::syntax::{LITERALS_MODULE, Name, Names, Namespace, Store, Type, TypeLiteral, TypeNode, Types};

/// A product or power that could have more bits does not reduce.
const MOST_BITS: u64 = 1 << 16;
/// Nor does a symbol grow to more characters.
const MOST_CHARACTERS: usize = 1 << 20;
/// Where the library defines `Ordering` and `Maybe`.
const KERNEL_MODULE: &str = "Skolem.Kernel";

/// What a call reduces to.
pub(crate) enum Answer {
    /// The argument with this index.
    Argument(usize),
    Literal(TypeLiteral),
    Ordering(Ordering),
    /// Of the kind `Maybe (Char, Symbol)`.
    Uncons(Option<(u32, Box<[u32]>)>),
}

/// The result of `family arguments`, if that is a built-in family and an equation applies. The arguments have no casts.
pub fn reduce(store: &mut Store, family: Name, arguments: &[Type]) -> Option<Type> {
    let answer = answer(&store.names, &store.types, family, arguments)?;
    answer.literals().iter().for_each(|literal| _ = store.names.literal(literal));
    answer.ty(&store.names, &mut store.types, arguments)
}

pub(crate) fn answer(names: &Names, types: &Types, family: Name, arguments: &[Type]) -> Option<Answer> {
    let family = names.qualified(family);
    if family.namespace != Namespace::Type || names.text(family.module) != LITERALS_MODULE {
        return None;
    }
    let literal = |&ty: &Type| if let TypeNode::Con(name) = types.node(ty) { names.as_literal(name) } else { None };
    let (family, literals) = (names.text(family.text), Vec::from_iter(arguments.iter().map(literal)));
    match (arguments, &literals[..]) {
        (_, [Some(only)]) => unary(family, only),
        (&[left, right], _) if matches!(family, "CmpNat" | "CmpSymbol" | "CmpChar") && types.same(left, right) => {
            Some(Answer::Ordering(Ordering::Equal))
        }
        (_, [left, right]) => {
            identity(family, left.as_ref(), right.as_ref()).or_else(|| binary(family, left.as_ref()?, right.as_ref()?))
        }
        _ => None,
    }
}

fn natural(number: impl Into<BigUint>) -> Option<Answer> {
    Some(Answer::Literal(TypeLiteral::Natural(number.into())))
}

fn symbol(front: &[u32], back: &[u32]) -> Option<Answer> {
    let fits = front.len() + back.len() <= MOST_CHARACTERS;
    fits.then(|| Answer::Literal(TypeLiteral::Symbol([front, back].concat().into())))
}

fn unary(family: &str, argument: &TypeLiteral) -> Option<Answer> {
    match (family, argument) {
        ("Log2", TypeLiteral::Natural(number)) => natural(number.bits().checked_sub(1)?),
        ("CharToNat", &TypeLiteral::Char(point)) => natural(point),
        ("NatToChar", TypeLiteral::Natural(number)) => {
            let point = u32::try_from(number).ok().filter(|&point| point <= u32::from(char::MAX))?;
            Some(Answer::Literal(TypeLiteral::Char(point)))
        }
        ("UnconsSymbol", TypeLiteral::Symbol(points)) => {
            Some(Answer::Uncons(points.split_first().map(|(&first, rest)| (first, rest.into()))))
        }
        _ => None,
    }
}

/// The equations that hold whatever the other argument is.
fn identity(family: &str, left: Option<&TypeLiteral>, right: Option<&TypeLiteral>) -> Option<Answer> {
    let small = |side: Option<&TypeLiteral>| match side? {
        TypeLiteral::Natural(number) => u8::try_from(number).ok(),
        _ => None,
    };
    let is_empty = |side: Option<&TypeLiteral>| matches!(side, Some(TypeLiteral::Symbol(points)) if points.is_empty());
    match (family, small(left), small(right)) {
        ("+", Some(0), _) | ("*", Some(1), _) => Some(Answer::Argument(1)),
        ("+" | "-", _, Some(0)) | ("*" | "^" | "Div", _, Some(1)) => Some(Answer::Argument(0)),
        ("*", Some(0), _) | ("*", _, Some(0)) | ("Mod", _, Some(1)) => natural(0u8),
        ("^", Some(1), _) | ("^", _, Some(0)) => natural(1u8),
        ("AppendSymbol", ..) if is_empty(left) => Some(Answer::Argument(1)),
        ("AppendSymbol", ..) if is_empty(right) => Some(Answer::Argument(0)),
        _ => None,
    }
}

fn binary(family: &str, left: &TypeLiteral, right: &TypeLiteral) -> Option<Answer> {
    use TypeLiteral::{Char, Natural, Symbol};
    match (family, left, right) {
        ("+", Natural(left), Natural(right)) => natural(left + right),
        ("-", Natural(left), Natural(right)) if left >= right => natural(left - right),
        ("*", Natural(left), Natural(right)) if left.bits() + right.bits() <= MOST_BITS => natural(left * right),
        ("^", Natural(base), Natural(_)) if base.bits() == 0 => natural(0u8),
        ("^", Natural(base), Natural(power)) => {
            let fits = |&power: &u32| base.bits().saturating_mul(power.into()) <= MOST_BITS;
            natural(base.pow(u32::try_from(power).ok().filter(fits)?))
        }
        ("Div", Natural(left), Natural(right)) if right.bits() > 0 => natural(left / right),
        ("Mod", Natural(left), Natural(right)) if right.bits() > 0 => natural(left % right),
        ("CmpNat", Natural(_), Natural(_)) | ("CmpSymbol", Symbol(_), Symbol(_)) | ("CmpChar", Char(_), Char(_)) => {
            Some(Answer::Ordering(left.cmp(right)))
        }
        ("AppendSymbol", Symbol(front), Symbol(back)) => symbol(front, back),
        ("ConsSymbol", &Char(first), Symbol(rest)) => symbol(&[first], rest),
        _ => None,
    }
}

impl Answer {
    /// The literals that need a name before [`Answer::ty`] can succeed.
    pub(crate) fn literals(&self) -> Vec<TypeLiteral> {
        match self {
            Answer::Literal(literal) => vec![literal.clone()],
            Answer::Uncons(Some((first, rest))) => vec![TypeLiteral::Char(*first), TypeLiteral::Symbol(rest.clone())],
            Answer::Argument(_) | Answer::Ordering(_) | Answer::Uncons(None) => Vec::new(),
        }
    }

    pub(crate) fn ty(&self, names: &Names, types: &mut Types, arguments: &[Type]) -> Option<Type> {
        let constructor = |text| names.find(Namespace::Constructor, KERNEL_MODULE, text);
        let literal = |literal: &TypeLiteral| Some(types.con(names.find_literal(literal)?));
        let literals = self.literals().iter().map(literal).collect::<Option<Vec<_>>>()?;
        Some(match *self {
            Answer::Argument(index) => arguments[index],
            Answer::Literal(_) => literals[0],
            Answer::Ordering(Ordering::Less) => types.con(constructor("LT")?),
            Answer::Ordering(Ordering::Equal) => types.con(constructor("EQ")?),
            Answer::Ordering(Ordering::Greater) => types.con(constructor("GT")?),
            Answer::Uncons(_) => {
                let kinds = [Name::CHAR, Name::SYMBOL].map(|name| types.con(name));
                let kind = types.apply_con(Name::tuple_type(2), &kinds);
                if literals.is_empty() {
                    return Some(types.apply_con(constructor("Nothing")?, &[kind]));
                }
                let pair = types.apply_con(Name::tuple_constructor(2), &[&kinds[..], &literals].concat());
                types.apply_con(constructor("Just")?, &[kind, pair])
            }
        })
    }
}
