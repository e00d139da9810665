//! The built-in families on literals: what a call reduces to, and what its result says of its arguments.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use skolem_frontend::names::{Name, Namespace};
use skolem_systemf::syntax::TypeLiteral::{self, Char, Natural, Symbol};

use super::Solver;
use crate::env::Builtin;
use crate::ty::Ty;

/// A call whose result would have more bits or characters than this is stuck.
const LARGEST_RESULT: u64 = 1 << 16;

impl Solver<'_> {
    pub(super) fn compute(&mut self, builtin: Builtin, arguments: &[Ty]) -> Option<Ty> {
        let (&first, &last) = arguments.first().zip(arguments.last())?;
        let literal = match (builtin, self.as_literal(first), self.as_literal(last)) {
            (Builtin::Compare, Some(left), Some(right)) => {
                return self.promoted(["LT", "EQ", "GT"][(compare(&left, &right)? as i8 + 1) as usize], &[]);
            }
            (Builtin::Compare, ..) if self.types.same(first, last) => return self.promoted("EQ", &[]),
            (Builtin::UnconsSymbol, Some(Symbol(text)), _) => return self.unconsed(&text),
            (_, Some(left), Some(right)) => on_literals(builtin, left, right)?,
            (_, left, right) => {
                let is =
                    |side: &Option<TypeLiteral>, value: u32| matches!(side, Some(Natural(it)) if *it == value.into());
                let is_empty = |side: &Option<TypeLiteral>| matches!(side, Some(Symbol(it)) if it.is_empty());
                match builtin {
                    Builtin::Add if is(&left, 0) => return Some(last),
                    Builtin::Add | Builtin::Subtract if is(&right, 0) => return Some(first),
                    Builtin::Multiply if is(&left, 0) || is(&right, 0) => Natural(BigUint::ZERO),
                    Builtin::Multiply if is(&left, 1) => return Some(last),
                    Builtin::Multiply | Builtin::Power | Builtin::Div if is(&right, 1) => return Some(first),
                    Builtin::Power if is(&right, 0) || is(&left, 1) => Natural(BigUint::one()),
                    Builtin::Mod if is(&right, 1) => Natural(BigUint::ZERO),
                    Builtin::AppendSymbol if is_empty(&left) => return Some(last),
                    Builtin::AppendSymbol if is_empty(&right) => return Some(first),
                    _ => return None,
                }
            }
        };
        Some(self.literal_type(&literal))
    }

    fn promoted(&mut self, constructor: &'static str, arguments: &[Ty]) -> Option<Ty> {
        let name = self.known(Namespace::Value, constructor)?;
        Some(self.types.apply_con(name, arguments))
    }

    fn unconsed(&mut self, text: &[u32]) -> Option<Ty> {
        self.declare_tuple(Name::tuple_type(2));
        let kinds = [self.known_type("Char"), self.known_type("Symbol")];
        let kind = self.types.apply_con(Name::tuple_type(2), &kinds);
        let Some((&first, rest)) = text.split_first() else { return self.promoted("Nothing", &[kind]) };
        let parts = [Char(first), Symbol(rest.into())].map(|part| self.literal_type(&part));
        let pair = self.types.apply_con(Name::tuple_constructor(2), &[kinds, parts].concat());
        self.promoted("Just", &[kind, pair])
    }

    /// Pairs of types that must be equal if the call is to give this result.
    pub(super) fn invert(&mut self, builtin: Builtin, arguments: &[Ty], result: Ty) -> Vec<(Ty, Ty)> {
        let Some((&first, &last)) = arguments.first().zip(arguments.last()) else { return Vec::new() };
        let constructor = self.types.split_con(result).map(|(name, parts)| (self.name_text(name), parts));
        let values = match (builtin, constructor) {
            (Builtin::Compare, Some(("EQ", _))) => return vec![(first, last)],
            (Builtin::UnconsSymbol, Some(("Nothing", _))) => [Some(Symbol(Box::default())), None],
            (Builtin::UnconsSymbol, Some(("Just", parts))) => {
                let pair = parts.last().map(|&pair| self.types.spine(pair).1).unwrap_or_default();
                match pair.iter().skip(2).map(|&part| self.as_literal(part)).collect::<Vec<_>>()[..] {
                    [Some(Char(head)), Some(Symbol(ref tail))] => {
                        [Some(Symbol([&[head], &tail[..]].concat().into())), None]
                    }
                    _ => [None, None],
                }
            }
            _ => self
                .as_literal(result)
                .map_or([None, None], |it| inverse(builtin, self.as_literal(first), self.as_literal(last), it)),
        };
        [first, last]
            .into_iter()
            .zip(values)
            .filter_map(|(argument, value)| Some((argument, self.literal_type(&value?))))
            .collect()
    }

    /// Likewise if two calls are to give the same result.
    pub(super) fn cancel(&self, builtin: Builtin, left: &[Ty], right: &[Ty]) -> Vec<(Ty, Ty)> {
        let pairs: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        let exceeds = |ty, bound: u32| matches!(self.as_literal(ty), Some(Natural(it)) if it > bound.into());
        let cancels = |index: usize| {
            let (shared, other) = pairs[index];
            self.types.same(shared, other)
                && match builtin {
                    Builtin::Add | Builtin::AppendSymbol => true,
                    Builtin::Multiply => exceeds(shared, 0),
                    Builtin::Power => exceeds(shared, 1 - index as u32),
                    _ => false,
                }
        };
        let is_injective =
            matches!(builtin, Builtin::ConsSymbol | Builtin::UnconsSymbol | Builtin::CharToNat | Builtin::NatToChar);
        if is_injective || (0..pairs.len().min(2)).any(cancels) { pairs } else { Vec::new() }
    }
}

fn compare(left: &TypeLiteral, right: &TypeLiteral) -> Option<std::cmp::Ordering> {
    match (left, right) {
        (Natural(left), Natural(right)) => Some(left.cmp(right)),
        (Symbol(left), Symbol(right)) => Some(left.cmp(right)),
        (Char(left), Char(right)) => Some(left.cmp(right)),
        _ => None,
    }
}

fn character(code: &BigUint) -> Option<TypeLiteral> {
    code.to_u32().filter(|&code| code <= u32::from(char::MAX)).map(Char)
}

/// A family of one argument gets it twice.
fn on_literals(builtin: Builtin, left: TypeLiteral, right: TypeLiteral) -> Option<TypeLiteral> {
    let fits = |size: u64| size <= LARGEST_RESULT;
    Some(match (builtin, left, right) {
        (Builtin::Add, Natural(a), Natural(b)) => Natural(a + b),
        (Builtin::Multiply, Natural(a), Natural(b)) if fits(a.bits() + b.bits()) => Natural(a * b),
        (Builtin::Power, Natural(a), Natural(b)) if a.bits() <= 1 && !b.is_zero() => Natural(a),
        (Builtin::Power, Natural(a), Natural(b)) => {
            Natural(a.pow(b.to_u32().filter(|&b| fits(a.bits() * u64::from(b)))?))
        }
        (Builtin::Subtract, Natural(a), Natural(b)) if a >= b => Natural(a - b),
        (Builtin::Div, Natural(a), Natural(b)) if !b.is_zero() => Natural(a / b),
        (Builtin::Mod, Natural(a), Natural(b)) if !b.is_zero() => Natural(a % b),
        (Builtin::Log2, Natural(a), _) => Natural(a.bits().checked_sub(1)?.into()),
        (Builtin::AppendSymbol, Symbol(a), Symbol(b)) if fits((a.len() + b.len()) as u64) => {
            Symbol([a, b].concat().into())
        }
        (Builtin::ConsSymbol, Char(a), Symbol(b)) => Symbol([&[a], &b[..]].concat().into()),
        (Builtin::CharToNat, Char(a), _) => Natural(a.into()),
        (Builtin::NatToChar, Natural(a), _) => character(&a)?,
        _ => return None,
    })
}

/// What the two arguments must be, given the result and those that are known.
fn inverse(
    builtin: Builtin,
    left: Option<TypeLiteral>,
    right: Option<TypeLiteral>,
    result: TypeLiteral,
) -> [Option<TypeLiteral>; 2] {
    let both = |value: TypeLiteral| [Some(value.clone()), Some(value)];
    let quotient = |whole: &BigUint, part: &BigUint| {
        (!part.is_zero() && whole.is_multiple_of(part)).then(|| Natural(whole / part))
    };
    match (builtin, left, right, result) {
        (Builtin::Add, _, _, Natural(sum)) if sum.is_zero() => both(Natural(sum)),
        (Builtin::Add, Some(Natural(a)), _, Natural(sum)) if a <= sum => [None, Some(Natural(sum - a))],
        (Builtin::Add, _, Some(Natural(b)), Natural(sum)) if b <= sum => [Some(Natural(sum - b)), None],
        (Builtin::Subtract, _, Some(Natural(b)), Natural(difference)) => [Some(Natural(difference + b)), None],
        (Builtin::Multiply, _, _, Natural(product)) if product.is_one() => both(Natural(product)),
        (Builtin::Multiply, Some(Natural(a)), _, Natural(product)) => [None, quotient(&product, &a)],
        (Builtin::Multiply, _, Some(Natural(b)), Natural(product)) => [quotient(&product, &b), None],
        (Builtin::Power, _, _, Natural(power)) if power.is_zero() => [Some(Natural(power)), None],
        (Builtin::Power, Some(Natural(base)), _, Natural(power)) if base.bits() > 1 => {
            let powers = std::iter::successors(Some(BigUint::one()), |it| Some(it * &base));
            [None, powers.take_while(|it| *it <= power).position(|it| it == power).map(|it| Natural(it.into()))]
        }
        (Builtin::Power, _, Some(Natural(exponent)), Natural(power))
            if let Some(exponent @ 1..) = exponent.to_u32() =>
        {
            [Some(power.nth_root(exponent)).filter(|root| root.pow(exponent) == power).map(Natural), None]
        }
        (Builtin::AppendSymbol, _, _, Symbol(whole)) if whole.is_empty() => both(Symbol(whole)),
        (Builtin::AppendSymbol, Some(Symbol(a)), _, Symbol(whole)) => {
            [None, whole.strip_prefix(&a[..]).map(|it| Symbol(it.into()))]
        }
        (Builtin::AppendSymbol, _, Some(Symbol(b)), Symbol(whole)) => {
            [whole.strip_suffix(&b[..]).map(|it| Symbol(it.into())), None]
        }
        (Builtin::ConsSymbol, _, _, Symbol(whole)) if !whole.is_empty() => {
            [Some(Char(whole[0])), Some(Symbol(whole[1..].into()))]
        }
        (Builtin::CharToNat, _, _, Natural(code)) => [character(&code), None],
        (Builtin::NatToChar, _, _, Char(code)) => [Some(Natural(code.into())), None],
        _ => [None, None],
    }
}
