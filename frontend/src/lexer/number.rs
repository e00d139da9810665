//! Numeric literals.

use num_bigint::BigInt;

use crate::extension::{Extension, Extensions};
use crate::resolved::Literal;

/// The parts of an unsigned literal. Each may hold underscores.
pub struct Number<'a> {
    /// Of the whole literal, in bytes.
    pub length: usize,
    radix: u32,
    whole: &'a str,
    fraction: &'a str,
    exponent: &'a str,
}

/// The longest prefix that is made of digits and underscores, and ends with a digit.
fn digits(text: &str, radix: u32) -> &str {
    let length = text.bytes().take_while(|&byte| byte == b'_' || char::from(byte).is_digit(radix)).count();
    text[..length].trim_end_matches('_')
}

impl<'a> Number<'a> {
    /// Reads the literal at the start of `text`, which is a digit.
    pub fn scan(text: &'a str, extensions: &Extensions) -> Number<'a> {
        let radix = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] if extensions.has(Extension::BinaryLiterals) => 2,
            _ => 10,
        };
        let (radix, prefix) = if radix == 10 || digits(&text[2..], radix).is_empty() { (10, 0) } else { (radix, 2) };
        let whole = digits(&text[prefix..], radix);
        let mut number = Number { length: prefix + whole.len(), radix, whole, fraction: "", exponent: "" };
        let marks = match radix {
            10 => ['e', 'E'],
            16 if extensions.has(Extension::HexFloatLiterals) => ['p', 'P'],
            _ => return number,
        };
        if let Some(rest) = text[number.length..].strip_prefix('.')
            && rest.starts_with(|next: char| next.is_digit(radix))
        {
            number.fraction = digits(rest, radix);
            number.length += 1 + number.fraction.len();
        }
        if let Some(signed) = text[number.length..].trim_start_matches('_').strip_prefix(marks) {
            let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            if unsigned.starts_with(|next: char| next.is_ascii_digit()) {
                number.exponent = &signed[..signed.len() - unsigned.len() + digits(unsigned, 10).len()];
                number.length = text.len() - signed.len() + number.exponent.len();
            }
        }
        number
    }

    pub fn is_integer(&self) -> bool {
        self.fraction.is_empty() && self.exponent.is_empty()
    }

    pub fn is_decimal(&self) -> bool {
        self.radix == 10
    }

    pub fn value(&self, negative: bool) -> Literal {
        if self.is_integer() {
            let value = match u64::from_str_radix(self.whole, self.radix) {
                Ok(small) => BigInt::from(small),
                Err(_) => integer(&self.whole.replace('_', ""), self.radix),
            };
            return Literal::Integer(if negative { -value } else { value });
        }
        let fraction = self.fraction.replace('_', "");
        let digits = integer(&(self.whole.replace('_', "") + &fraction), self.radix);
        // Any exponent this large overflows or underflows every floating type.
        let magnitude = (self.exponent.chars().filter_map(|digit| digit.to_digit(10)))
            .fold(0, |value: i64, digit| (value * 10 + i64::from(digit)).min(1 << 48));
        let written = if self.exponent.starts_with('-') { -magnitude } else { magnitude };
        let (base, digit_weight) = if self.radix == 16 { (2, 4) } else { (10, 1) };
        Literal::Fraction { negative, digits, base, exponent: written - digit_weight * fraction.len() as i64 }
    }
}

/// What `NumDecimals` makes of a literal: `1e6` is an integer. As in GHC, an exponent beyond 100 stays a fraction.
pub fn whole_if_possible(literal: Literal) -> Literal {
    let Literal::Fraction { negative, ref digits, base, exponent: exponent @ -100..=100 } = literal else {
        return literal;
    };
    let scale = BigInt::from(base).pow(exponent.unsigned_abs() as u32);
    let whole = match exponent {
        0.. => digits * scale,
        _ if (digits % &scale).bits() == 0 => digits / scale,
        _ => return literal,
    };
    Literal::Integer(if negative { -whole } else { whole })
}

/// Splits long runs of digits in half, because reading them one by one takes quadratic time.
fn integer(digits: &str, radix: u32) -> BigInt {
    if digits.len() <= 4096 || radix != 10 {
        return BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    integer(high, radix) * BigInt::from(radix).pow(low.len() as u32) + integer(low, radix)
}
