//! The greatest common divisor of large numbers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

/// Lehmer's algorithm (Knuth, *Seminumerical Algorithms*, 4.5.2 L). The library's binary one makes
/// a pass over the numbers for each bit, and this one for about thirty.
pub fn gcd(left: BigInt, right: BigInt) -> BigInt {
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

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn gcd_agrees_with_the_binary_algorithm(factors: [Vec<u8>; 3]) {
            let [common, left, right] = factors.map(|bytes| BigInt::from_signed_bytes_le(&bytes));
            let (left, right) = (left * &common, right * &common);
            prop_assert_eq!(left.gcd(&right), gcd(left.clone(), right.clone()));
        }
    }
}
