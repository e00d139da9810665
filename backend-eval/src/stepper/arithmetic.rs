//! The primitives from literals to plain data.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::Literal;

use crate::Signal;
use crate::numbers::{self, Format};

/// A result without its type, which says whether a whole number is a `Bool`, `Char`, `Int` or `Integer`.
pub enum Datum {
    Whole(BigInt),
    Real(f64),
    Text(Vec<u32>),
    Tuple(Vec<Datum>),
    List(Vec<Datum>),
}

impl Datum {
    pub fn text(text: &str) -> Datum {
        Datum::Text(text.chars().map(u32::from).collect())
    }

    pub const UNIT: Datum = Datum::Tuple(Vec::new());

    pub fn whole(number: impl Into<BigInt>) -> Datum {
        Datum::Whole(number.into())
    }
}

pub fn whole(literal: &Literal) -> Option<BigInt> {
    match literal {
        Literal::Int(number) => Some((*number).into()),
        Literal::Char(code) => Some((*code).into()),
        Literal::Integer(number) => Some((**number).clone()),
        _ => None,
    }
}

fn real(literal: &Literal) -> Option<f64> {
    match *literal {
        Literal::Double(bits) => Some(f64::from_bits(bits)),
        Literal::Float(bits) => Some(f32::from_bits(bits).into()),
        _ => None,
    }
}

/// Gives `None` if the operands do not suit the primitive.
pub fn compute(primitive: Primitive, operands: &[Literal]) -> Option<Result<Datum, Signal>> {
    let (first, last) = operands.first().zip(operands.last())?;
    match real(first) {
        Some(left) => on_reals(primitive, left, real(last)?).map(Ok),
        None => on_wholes(primitive, whole(first)?, whole(last)?),
    }
}

fn format(primitive: Primitive) -> Format {
    use Primitive::{FloatDecode, FloatDigits, FloatEncode, FloatFromRatio};
    let is_float = matches!(primitive, FloatDecode | FloatDigits | FloatEncode | FloatFromRatio);
    if is_float { Format::FLOAT } else { Format::DOUBLE }
}

fn on_reals(primitive: Primitive, left: f64, right: f64) -> Option<Datum> {
    use Primitive::*;
    Some(match primitive {
        DoubleEqual => Datum::whole(left == right),
        DoubleLess => Datum::whole(left < right),
        DoubleLessEqual => Datum::whole(left <= right),
        DoubleDecode | FloatDecode => {
            let (mantissa, exponent) = format(primitive).decode(left);
            Datum::Tuple(vec![Datum::whole(mantissa), Datum::whole(exponent)])
        }
        DoubleDigits | FloatDigits => {
            let (digits, exponent) = format(primitive).digits(left);
            Datum::Tuple(vec![Datum::List(digits.into_iter().map(Datum::whole).collect()), Datum::whole(exponent)])
        }
        _ => match numbers::round(primitive, left) {
            Some(rounded) => Datum::Whole(numbers::whole_to_integer(rounded)),
            None => Datum::Real(numbers::on_doubles(primitive, left, right)?),
        },
    })
}

fn on_wholes(primitive: Primitive, left: BigInt, right: BigInt) -> Option<Result<Datum, Signal>> {
    use Primitive::*;
    Some(Ok(match primitive {
        IntegerToDouble => Datum::Real(Format::DOUBLE.encode(&left, 0)),
        DoubleEncode | FloatEncode => Datum::Real(format(primitive).encode(&left, right.to_i64()?)),
        DoubleFromRatio | FloatFromRatio => Datum::Real(format(primitive).ratio(&left, &right)),
        CharToUpperFull => Datum::Text(numbers::full_upper_case(left.to_u32()?)),
        IntegerShift if left.is_zero() => Datum::Whole(left),
        _ => {
            let small = left.to_i64().zip(right.to_i64());
            return match small.and_then(|(left, right)| numbers::on_ints(primitive, left, right)) {
                Some(result) => Some(result.map(Datum::whole)),
                None => Some(numbers::on_integers(primitive, left, right)?.map(Datum::Whole)),
            };
        }
    }))
}
