//! `Int` and `Integer` share a representation: small if the number fits in 63 bits, and else an
//! object of digits. So converting an `Int` is free, and only overflow tells the two apart.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use skolem_systemf::primitive::Primitive;

use super::Interrupt;
use super::heap::Heap;
use super::value::{Header, Kind, Value};
use crate::host::Outcome;
use crate::numbers;

unsafe fn is_negative(large: Value) -> bool {
    large.header().size() == 1
}

/// Lowest first.
unsafe fn digits<'h>(large: Value) -> &'h [u64] {
    std::slice::from_raw_parts(large.fields().cast(), large.header().payload() as usize)
}

/// The low 64 bits, which are all of an `Int`.
#[inline]
pub unsafe fn int(value: Value) -> i64 {
    match value.is_small() {
        true => value.number(),
        false if is_negative(value) => (digits(value)[0] as i64).wrapping_neg(),
        false => digits(value)[0] as i64,
    }
}

unsafe fn wide(value: Value) -> Option<i128> {
    if value.is_small() {
        return Some(value.number().into());
    }
    let magnitude = match *digits(value) {
        [low] => i128::from(low),
        [low, high] => i128::from(i64::try_from(high).ok()?) << 64 | i128::from(low),
        _ => return None,
    };
    Some(if is_negative(value) { -magnitude } else { magnitude })
}

pub unsafe fn big(value: Value) -> BigInt {
    if value.is_small() {
        return value.number().into();
    }
    let sign = if is_negative(value) { Sign::Minus } else { Sign::Plus };
    BigInt::new(sign, digits(value).iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]).collect())
}

#[inline(always)]
pub unsafe fn is_below(value: Value, small: Value) -> bool {
    if value.is_small() { (value.0 as i64) < small.0 as i64 } else { is_negative(value) }
}

#[inline(never)]
pub unsafe fn compare(left: Value, right: Value) -> Ordering {
    let side = |value: Value| match value.is_small() {
        true => 0,
        false if is_negative(value) => -1,
        false => 1,
    };
    let magnitudes = |left, right| {
        let (left, right): (&[u64], &[u64]) = (digits(left), digits(right));
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    };
    match (side(left), side(right)) {
        (0, 0) => left.number().cmp(&right.number()),
        (1, 1) => magnitudes(left, right),
        (-1, -1) => magnitudes(right, left),
        (left, right) => left.cmp(&right),
    }
}

impl Heap {
    #[inline]
    pub fn int(&mut self, number: i64) -> Result<Value, Outcome> {
        match number.checked_mul(2) {
            Some(_) => Ok(Value::small(number)),
            None => self.large(number < 0, [number.unsigned_abs()].into_iter()),
        }
    }

    fn wide(&mut self, number: i128) -> Result<Value, Outcome> {
        let digits = [number.unsigned_abs() as u64, (number.unsigned_abs() >> 64) as u64];
        match i64::try_from(number) {
            Ok(number) => self.int(number),
            Err(_) => self.large(number < 0, digits.into_iter().take(if digits[1] == 0 { 1 } else { 2 })),
        }
    }

    pub fn big(&mut self, number: &BigInt) -> Result<Value, Outcome> {
        match number.to_i64() {
            Some(number) => self.int(number),
            None => self.large(number.is_negative(), number.iter_u64_digits()),
        }
    }

    fn large(&mut self, is_negative: bool, digits: impl ExactSizeIterator<Item = u64>) -> Result<Value, Outcome> {
        let length = u32::try_from(digits.len()).map_err(|_| Outcome::HeapExhausted)?;
        let object = self.allocate(1 + digits.len())?;
        // SAFETY: the words have just been allocated.
        unsafe {
            *object = Header::new(Kind::Integer, is_negative.into(), length).word();
            digits.enumerate().for_each(|(index, digit)| *object.add(1 + index) = Value(digit));
        }
        Ok(Value::pointer(object, Value::OBJECT_TAG))
    }

    /// One of the primitives of [`numbers::on_integers`].
    pub unsafe fn on_integers(&mut self, primitive: Primitive, left: Value, right: Value) -> Result<Value, Interrupt> {
        if let Some(result) = wide(left).zip(wide(right)).and_then(|(left, right)| on_wide(primitive, left, right)) {
            return Ok(self.wide(result)?);
        }
        if primitive == Primitive::IntegerShift && left != Value::ZERO && int(right) / 64 > self.maximum as i64 {
            return Err(Outcome::HeapExhausted.into());
        }
        let result = numbers::on_integers(primitive, big(left), big(right)).expect("a primitive on integers")?;
        Ok(self.big(&result)?)
    }
}

/// The result, if 128 bits are enough for it. Neither operand is the least such number.
fn on_wide(primitive: Primitive, left: i128, right: i128) -> Option<i128> {
    use Primitive::*;
    match primitive {
        IntegerAdd => left.checked_add(right),
        IntegerSubtract => left.checked_sub(right),
        IntegerMultiply => left.checked_mul(right),
        IntegerQuot => left.checked_div(right),
        IntegerRem => left.checked_rem(right),
        IntegerDiv if right != 0 => Some(Integer::div_floor(&left, &right)),
        IntegerMod if right != 0 => Some(left.mod_floor(&right)),
        IntegerGcd => Some(match (i64::try_from(left.abs()), i64::try_from(right.abs())) {
            (Ok(left), Ok(right)) => left.gcd(&right).into(),
            _ => left.gcd(&right),
        }),
        IntegerAnd => Some(left & right),
        IntegerOr => Some(left | right),
        IntegerXor => Some(left ^ right),
        IntegerShift if right <= 0 => Some(left >> (-right).min(127)),
        IntegerShift if right < 127 => left.checked_mul(1 << right),
        _ => None,
    }
}
