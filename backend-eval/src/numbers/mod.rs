//! What the primitives on numbers and characters compute, whatever the representation of values.

mod character;
mod format;
mod gcd;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use skolem_systemf::primitive::Primitive;

use self::character::{category, change_case};
pub use self::format::Format;
use self::gcd::gcd;
use crate::host::Signal;
pub use character::full_upper_case;

/// A primitive on one or two `Int`s or `Char`s. A unary one ignores `right`, and `True` is 1.
#[inline]
pub fn on_ints(primitive: Primitive, left: i64, right: i64) -> Option<Result<i64, Signal>> {
    use Primitive::*;
    let count = u32::try_from(right).unwrap_or(u32::MAX);
    Some(Ok(match primitive {
        IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem if right == 0 => {
            return Some(Err(Signal::DivideByZero));
        }
        IntQuot | IntDiv if left == i64::MIN && right == -1 => return Some(Err(Signal::Overflow)),
        IntRem | IntMod if right == -1 => 0,
        IntAdd => left.wrapping_add(right),
        IntSubtract => left.wrapping_sub(right),
        IntMultiply => left.wrapping_mul(right),
        IntQuot => left / right,
        IntRem => left % right,
        IntDiv => Integer::div_floor(&left, &right),
        IntMod => left.mod_floor(&right),
        IntEqual => (left == right).into(),
        IntLess => (left < right).into(),
        IntLessEqual => (left <= right).into(),
        IntAnd => left & right,
        IntOr => left | right,
        IntXor => left ^ right,
        IntShiftLeft => left.checked_shl(count).unwrap_or(0),
        IntShiftRight => left >> count.min(63),
        WordShiftRight => (left as u64).checked_shr(count).unwrap_or(0) as i64,
        IntPopCount => left.count_ones().into(),
        IntLeadingZeros => left.leading_zeros().into(),
        IntTrailingZeros => left.trailing_zeros().into(),
        WordLess => ((left as u64) < right as u64).into(),
        WordQuot => (left as u64 / right as u64) as i64,
        WordRem => (left as u64 % right as u64) as i64,
        IntToChar if !(0..=0x10ffff).contains(&left) => return Some(Err(Signal::OutOfRange)),
        IntToChar | CharToInt => left,
        CharCategory => category(left as u32),
        CharToUpper | CharToLower | CharToTitle => change_case(primitive, left as u32).into(),
        _ => return None,
    }))
}

/// A primitive on one or two `Integer`s that gives a number. A unary one ignores `right`, and `True` is 1.
///
/// The caller sees to it that the result of a shift fits in memory.
pub fn on_integers(primitive: Primitive, left: BigInt, right: BigInt) -> Option<Result<BigInt, Signal>> {
    use Primitive::*;
    Some(Ok(match primitive {
        IntegerQuot | IntegerRem | IntegerDiv | IntegerMod if right.is_zero() => {
            return Some(Err(Signal::DivideByZero));
        }
        IntegerAdd => left + right,
        IntegerSubtract => left - right,
        IntegerMultiply => left * right,
        IntegerQuot => left / right,
        IntegerRem => left % right,
        IntegerDiv => left.div_floor(&right),
        IntegerMod => left.mod_floor(&right),
        IntegerEqual => u8::from(left == right).into(),
        IntegerLess => u8::from(left < right).into(),
        IntegerLessEqual => u8::from(left <= right).into(),
        IntegerGcd => gcd(left, right),
        IntegerAnd => left & right,
        IntegerOr => left | right,
        IntegerXor => left ^ right,
        IntegerShift if right.is_negative() => left >> right.magnitude().to_u64().unwrap_or(u64::MAX),
        IntegerShift => left << right.to_u64().unwrap_or(u64::MAX),
        IntegerBitLength => left.bits().into(),
        IntegerPopCount => left.magnitude().count_ones().into(),
        IntegerToInt => low_bits(&left).into(),
        IntToInteger => left,
        WordToInteger => (low_bits(&left) as u64).into(),
        _ => return None,
    }))
}

fn low_bits(integer: &BigInt) -> i64 {
    let low = integer.iter_u64_digits().next().unwrap_or(0) as i64;
    if integer.is_negative() { low.wrapping_neg() } else { low }
}

/// A primitive from one or two `Double`s to a `Double`. A `Float` is the `Double` of the same value.
#[inline]
pub fn on_doubles(primitive: Primitive, left: f64, right: f64) -> Option<f64> {
    use Primitive::*;
    Some(match primitive {
        DoubleAdd => left + right,
        DoubleSubtract => left - right,
        DoubleMultiply => left * right,
        DoubleDivide => left / right,
        DoublePower => left.powf(right),
        DoubleNegate => -left,
        DoubleAbs => left.abs(),
        DoubleSqrt => left.sqrt(),
        DoubleExp => left.exp(),
        DoubleLog => left.ln(),
        DoubleExpm1 => left.exp_m1(),
        DoubleLog1p => left.ln_1p(),
        DoubleSin => left.sin(),
        DoubleCos => left.cos(),
        DoubleTan => left.tan(),
        DoubleAsin => left.asin(),
        DoubleAcos => left.acos(),
        DoubleAtan => left.atan(),
        DoubleSinh => left.sinh(),
        DoubleCosh => left.cosh(),
        DoubleTanh => left.tanh(),
        DoubleAsinh => left.asinh(),
        DoubleAcosh => left.acosh(),
        DoubleAtanh => left.atanh(),
        FloatToDouble => left,
        DoubleToFloat => (left as f32).into(),
        _ => return None,
    })
}

/// The whole `Double` that one of the four rounding primitives chooses.
#[inline]
pub fn round(primitive: Primitive, number: f64) -> Option<f64> {
    Some(match primitive {
        Primitive::DoubleTruncate => number.trunc(),
        Primitive::DoubleFloor => number.floor(),
        Primitive::DoubleCeiling => number.ceil(),
        Primitive::DoubleRound => number.round_ties_even(),
        _ => return None,
    })
}

/// The value of a result of [`round`].
pub fn whole_to_integer(whole: f64) -> BigInt {
    BigInt::from_f64(whole).unwrap_or_else(|| {
        let (mantissa, exponent) = Format::DOUBLE.decode(whole);
        BigInt::from(mantissa) << exponent
    })
}
