//! Floating-point numbers to and from integers, fractions and decimal digits, exactly.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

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
