//! What the primitives on numbers and characters compute, whatever the representation of values.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use skolem_systemf::primitive::Primitive;
use unicode_general_category::{GeneralCategory, get_general_category};

use crate::host::Signal;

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

/// Lehmer's algorithm (Knuth, *Seminumerical Algorithms*, 4.5.2 L). The library's binary one makes
/// a pass over the numbers for each bit, and this one for about thirty.
fn gcd(left: BigInt, right: BigInt) -> BigInt {
    let (mut large, mut small) = (left.abs(), right.abs());
    if large < small {
        std::mem::swap(&mut large, &mut small);
    }
    while !small.is_zero() {
        (large, small) = match leading_steps(&large, &small) {
            Some([a, b, c, d]) => (&large * a + &small * b, large * c + small * d),
            None => (small.clone(), large % small),
        };
    }
    large
}

/// The matrix of those steps of Euclid's algorithm that the leading bits settle, if there are any.
fn leading_steps(large: &BigInt, small: &BigInt) -> Option<[i64; 4]> {
    let shift = large.bits().checked_sub(62)?;
    let (mut large, mut small) = ((large >> shift).to_i64()?, (small >> shift).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while small + c != 0 && small + d != 0 {
        let quotient = (large + a) / (small + c);
        if quotient != (large + b) / (small + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (large, small) = (small, large - quotient * small);
    }
    (b != 0).then_some([a, b, c, d])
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

/// A binary floating-point format. Its numbers are passed as `f64`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Format {
    precision: i64,
    /// The exponent of the last place of the smallest number.
    least_exponent: i64,
}

impl Format {
    pub const DOUBLE: Format = Format { precision: 53, least_exponent: -1074 };
    pub const FLOAT: Format = Format { precision: 24, least_exponent: -149 };

    /// `decodeFloat`: the mantissa is zero or has all of the format's digits.
    pub fn decode(self, number: f64) -> (i64, i64) {
        if number == 0.0 {
            return (0, 0);
        }
        let bits = if self == Format::FLOAT { (number as f32).abs().to_bits().into() } else { number.abs().to_bits() };
        let hidden = 1 << (self.precision - 1);
        let (field, fraction) = (bits as i64 / hidden, bits as i64 % hidden);
        let mantissa = if field == 0 { fraction } else { fraction + hidden };
        let shift = i64::from(mantissa.leading_zeros()) - (64 - self.precision);
        let sign = if number.is_sign_negative() { -1 } else { 1 };
        (sign * (mantissa << shift), field.max(1) - 1 + self.least_exponent - shift)
    }

    /// `encodeFloat`: the nearest number, and the even one in a tie.
    pub fn encode(self, mantissa: &BigInt, exponent: i64) -> f64 {
        let magnitude = self.nearest(mantissa.magnitude(), exponent.clamp(-1 << 60, 1 << 60));
        if mantissa.is_negative() { -magnitude } else { magnitude }
    }

    fn nearest(self, mantissa: &BigUint, exponent: i64) -> f64 {
        let dropped = (mantissa.bits() as i64 - self.precision).max(self.least_exponent - exponent).max(0) as u64;
        let mut kept = (mantissa >> dropped).to_u64().expect("at most the precision is kept");
        if dropped > 0 && mantissa.bit(dropped - 1) {
            kept += u64::from(kept % 2 == 1 || mantissa.trailing_zeros() != Some(dropped - 1));
        }
        // Two exact steps, as the power of two alone may be out of range.
        let exponent = (exponent + dropped as i64).min(2000);
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        let number = kept as f64 * power(exponent / 2) * power(exponent - exponent / 2);
        if self == Format::FLOAT { (number as f32).into() } else { number }
    }

    /// The number nearest to a fraction.
    pub fn ratio(self, numerator: &BigInt, denominator: &BigInt) -> f64 {
        if denominator.is_zero() {
            return numerator.signum().to_f64().unwrap_or_default() / 0.0;
        }
        // Enough bits for the rounding, and a last one that says whether anything remains.
        let shift = (denominator.bits() as i64 - numerator.bits() as i64 + self.precision + 2).max(0);
        let (quotient, remainder) = (numerator.magnitude() << shift).div_rem(denominator.magnitude());
        let magnitude = self.nearest(&((quotient << 1) + u8::from(!remainder.is_zero())), -shift - 1);
        if numerator.sign() * denominator.sign() == Sign::Minus { -magnitude } else { magnitude }
    }

    /// `floatToDigits 10`: the fewest digits that lie strictly nearer to the number than to its neighbours.
    ///
    /// This is the free-format algorithm of Steele and White. Rust's own printing allows the
    /// midpoints too, and so would show `9.999999999999999e22` as `1.0e23`.
    pub fn digits(self, number: f64) -> (Vec<u8>, i64) {
        if number == 0.0 || !number.is_finite() {
            return (vec![0], 0);
        }
        let (mantissa, exponent) = self.decode(number.abs());
        let excess = (self.least_exponent - exponent).max(0);
        let (mantissa, exponent) = (mantissa as u64 >> excess, exponent + excess);
        let narrow_below = mantissa == 1 << (self.precision - 1) && exponent > self.least_exponent;
        // The number is `rest / scale`, and the midpoints are `below` and `above` away from it.
        let unit = BigUint::from(1u8) << exponent.max(0);
        let (mut rest, mut scale) = (&unit * (mantissa * 4), BigUint::from(4u8) << (-exponent).max(0));
        let (mut above, mut below) = (&unit * 2u8, unit * if narrow_below { 1u8 } else { 2 });
        let mut point = number.abs().log10().floor() as i64 - 1;
        let power = BigUint::from(10u8).pow(point.unsigned_abs() as u32);
        if point >= 0 {
            scale *= power;
        } else {
            [&mut rest, &mut above, &mut below].into_iter().for_each(|part| *part *= &power);
        }
        while &rest + &above > scale {
            scale *= 10u8;
            point += 1;
        }
        let mut digits = Vec::new();
        loop {
            [&mut rest, &mut above, &mut below].into_iter().for_each(|part| *part *= 10u8);
            let mut digit = 0;
            while rest >= scale {
                rest -= &scale;
                digit += 1;
            }
            let (may_stop, may_round_up) = (rest < below, &rest + &above > scale);
            digits.push(digit + u8::from(may_round_up && (!may_stop || &rest * 2u8 >= scale)));
            if may_stop || may_round_up {
                return (digits, point);
            }
        }
    }
}

fn category(code: u32) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 29] = [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter, NonspacingMark, SpacingMark,
        EnclosingMark, DecimalNumber, LetterNumber, OtherNumber, ConnectorPunctuation, DashPunctuation,
        OpenPunctuation, ClosePunctuation, InitialPunctuation, FinalPunctuation, OtherPunctuation, MathSymbol,
        CurrencySymbol, ModifierSymbol, OtherSymbol, SpaceSeparator, LineSeparator, ParagraphSeparator, Control,
        Format, Surrogate, PrivateUse,
    ];
    let category = char::from_u32(code).map_or(Surrogate, get_general_category);
    ORDER.iter().position(|&other| other == category).unwrap_or(ORDER.len()) as i64
}

/// Unicode's simple case mappings. Rust has the full ones, which differ in the cases listed here.
fn change_case(primitive: Primitive, code: u32) -> u32 {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<u32> {
        (mapped.len() == 1).then(|| mapped.next()).flatten().map(u32::from)
    }
    let Some(character) = char::from_u32(code) else { return code };
    match (primitive, code) {
        (Primitive::CharToLower, 0x130) => 'i'.into(),
        (Primitive::CharToLower, _) => single(character.to_lowercase()).unwrap_or(code),
        (Primitive::CharToTitle, 0x1c4..=0x1cc) => code - (code - 0x1c4) % 3 + 1,
        (Primitive::CharToTitle, 0x1f1..=0x1f3) => 0x1f2,
        (Primitive::CharToTitle, 0x10d0..=0x10ff) => code,
        (_, 0x1f80..=0x1faf) => code | 8,
        (_, 0x1fb3 | 0x1fc3 | 0x1ff3) => code + 9,
        _ => single(character.to_uppercase()).unwrap_or(code),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn digits_stay_strictly_between_the_neighbours() {
        assert_eq!(Format::DOUBLE.digits(1e23), (vec![9; 16], 23));
        assert_eq!(Format::DOUBLE.digits(0.1), (vec![1], 0));
        assert_eq!(Format::DOUBLE.digits(5e-324), (vec![5], -323));
        assert_eq!(Format::FLOAT.digits(12.34f32.into()), (vec![1, 2, 3, 4], 2));
    }

    #[test]
    fn encoding_rounds_ties_to_even_and_saturates() {
        assert_eq!(Format::DOUBLE.encode(&((1i64 << 53) + 1).into(), 0), 9007199254740992.0);
        assert_eq!(Format::DOUBLE.encode(&3.into(), -1075), 1e-323);
        assert_eq!(Format::DOUBLE.encode(&1.into(), i64::MIN), 0.0);
        assert_eq!(Format::FLOAT.encode(&(-1).into(), 128), f64::NEG_INFINITY);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn gcd_agrees_with_the_binary_algorithm(factors: [Vec<u8>; 3]) {
            let [common, left, right] = factors.map(|bytes| BigInt::from_signed_bytes_le(&bytes));
            let (left, right) = (left * &common, right * &common);
            prop_assert_eq!(left.gcd(&right), gcd(left.clone(), right.clone()));
        }

        #[test]
        fn a_double_survives_decoding_and_printing(bits in 1..f64::INFINITY.to_bits()) {
            let number = f64::from_bits(bits);
            let (mantissa, exponent) = Format::DOUBLE.decode(number);
            prop_assert_eq!(Format::DOUBLE.encode(&mantissa.into(), exponent), number);
            let (digits, point) = Format::DOUBLE.digits(number);
            let digits: String = digits.iter().map(u8::to_string).collect();
            prop_assert_eq!(format!("0.{digits}e{point}").parse(), Ok(number));
        }

        #[test]
        fn a_ratio_agrees_with_division(numerator: i32, denominator in 1..i32::MAX) {
            let ratio = Format::DOUBLE.ratio(&numerator.into(), &denominator.into());
            prop_assert_eq!(ratio, f64::from(numerator) / f64::from(denominator));
        }
    }
}
