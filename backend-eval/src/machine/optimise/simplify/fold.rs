//! Primitives whose operands are known.

use num_traits::ToPrimitive;
use skolem_systemf::primitive::Primitive;

use super::super::expr::{Atom, Expr};
use crate::numbers::{self, Format};

/// The result, if it is an atom that can be told now. The operands are evaluated atoms.
pub fn primitive(primitive: Primitive, operands: &[Expr]) -> Option<Atom> {
    use Primitive::*;
    let double = |number: f64| Atom::Double(number.to_bits());
    let first = operands.first()?.atom();
    match (primitive, first, operands.get(1).map_or(first, Expr::atom)) {
        (IntAdd | IntSubtract | IntegerAdd | IntegerSubtract, _, Atom::Small(0))
        | (IntMultiply | IntegerMultiply, _, Atom::Small(1)) => Some(first),
        (IntegerShift, ..) => None,
        (IntegerToDouble, Atom::Small(number), _) => Some(double(number as f64)),
        (DoubleFromRatio | FloatFromRatio, Atom::Small(numerator), Atom::Small(denominator)) => {
            let format = if primitive == DoubleFromRatio { Format::DOUBLE } else { Format::FLOAT };
            Some(double(format.ratio(&numerator.into(), &denominator.into())))
        }
        (_, Atom::Small(left), Atom::Small(right)) => Atom::small(match numbers::on_ints(primitive, left, right) {
            Some(result) => result.ok()?,
            None => numbers::on_integers(primitive, left.into(), right.into())?.ok()?.to_i64()?,
        }),
        (_, Atom::Double(left), Atom::Double(right)) => {
            numbers::on_doubles(primitive, f64::from_bits(left), f64::from_bits(right)).map(double)
        }
        _ => None,
    }
}
