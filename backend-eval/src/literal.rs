//! Literals in types, as both evaluators handle them.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use skolem_systemf::syntax::TypeLiteral;

/// Which of the three sorts the literal is, counting from 0, and a number that tells it from the others of its sort.
pub fn encode(literal: &TypeLiteral) -> (u8, BigUint) {
    match literal {
        TypeLiteral::Natural(number) => (0, number.clone()),
        // The last digit keeps the zeros before it.
        TypeLiteral::Symbol(text) => (1, BigUint::new(text.iter().copied().chain([1]).collect())),
        TypeLiteral::Char(code) => (2, BigUint::from(*code)),
    }
}

pub fn decode(sort: u8, number: BigUint) -> Option<TypeLiteral> {
    match sort {
        0 => Some(TypeLiteral::Natural(number)),
        1 => number.to_u32_digits().split_last().map(|(_, text)| TypeLiteral::Symbol(text.into())),
        2 => number.to_u32().map(TypeLiteral::Char),
        _ => None,
    }
}

/// The position of the order among `LT`, `EQ` and `GT`.
pub fn compare(left: &TypeLiteral, right: &TypeLiteral) -> Option<usize> {
    let order = match (left, right) {
        (TypeLiteral::Natural(left), TypeLiteral::Natural(right)) => left.cmp(right),
        (TypeLiteral::Symbol(left), TypeLiteral::Symbol(right)) => left.cmp(right),
        (TypeLiteral::Char(left), TypeLiteral::Char(right)) => left.cmp(right),
        _ => return None,
    };
    [Ordering::Less, Ordering::Equal, Ordering::Greater].iter().position(|&other| other == order)
}
