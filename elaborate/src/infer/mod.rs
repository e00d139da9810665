//! Bidirectional type inference for terms, as in *Practical Type Inference for Arbitrary-rank Types*
//! and *Visible Type Application*.

mod application;
mod binding;
mod constructor_pattern;
mod expression;
mod function;
mod literal;
mod pattern;
mod pattern_binding;
mod record;
mod result_signature;
mod rigid_statement;
mod stands_for;
mod statement;
mod subsume;
mod type_lambda;
mod type_pattern;
mod wobbly;

pub use binding::binders_of;
pub use function::{Matched, Owner, plain_clause};
pub use pattern::Binders;
pub use stands_for::Naming;
pub use wobbly::Wobbly;

use crate::context::Elaborator;
use crate::ir::Co;
use crate::solve::Origin;
use crate::ty::{Level, Ty};

/// The direction of inference.
#[derive(Clone, Copy)]
pub enum Expected {
    Check(Ty),
    /// Like `Check`, for a type that a signature gives. Only wobbly types tell the two apart.
    Rigid(Ty),
    /// The type goes into a slot. Unlike an unknown, a slot may hold a type with `forall`s inside.
    Infer(SlotId),
}

impl Expected {
    fn marked(ty: Ty, is_rigid: bool) -> Expected {
        if is_rigid { Expected::Rigid(ty) } else { Expected::Check(ty) }
    }

    fn is_rigid(self) -> bool {
        matches!(self, Expected::Rigid(_))
    }

    /// Another type with the same mark.
    fn with(self, ty: Ty) -> Expected {
        Expected::marked(ty, self.is_rigid())
    }
}

#[derive(Clone, Copy)]
pub struct SlotId(u32);

pub struct Slot {
    level: Level,
    ty: Option<Ty>,
}

impl Elaborator<'_> {
    pub fn new_slot(&mut self) -> Expected {
        self.slots.push(Slot { level: self.level, ty: None });
        Expected::Infer(SlotId(self.slots.len() as u32 - 1))
    }

    /// The type so far, if there is one.
    fn known_expectation(&self, expected: Expected) -> Option<Ty> {
        match expected {
            Expected::Check(ty) | Expected::Rigid(ty) => Some(ty),
            Expected::Infer(slot) => self.slots[slot.0 as usize].ty,
        }
    }

    /// The type, which is a new unknown if nothing has been inferred.
    pub fn expected_type(&mut self, expected: Expected) -> Ty {
        match expected {
            Expected::Check(ty) | Expected::Rigid(ty) => ty,
            Expected::Infer(slot) => {
                let slot = &mut self.slots[slot.0 as usize];
                *slot.ty.get_or_insert_with(|| self.types.new_meta(Ty::TYPE, slot.level, None))
            }
        }
    }

    /// A proof that `actual` is the expected type.
    ///
    /// From inside a match that binds types or equalities a slot is filled by way of an unknown, so that levels are checked.
    fn meet(&mut self, origin: Origin, actual: Ty, expected: Expected) -> Co {
        if let Expected::Infer(slot) = expected
            && let slot @ Slot { ty: None, .. } = &mut self.slots[slot.0 as usize]
            && slot.level == self.level
        {
            slot.ty = Some(actual);
            return Co::Refl(actual);
        }
        let expected = self.expected_type(expected);
        self.unify(origin, actual, expected)
    }
}
