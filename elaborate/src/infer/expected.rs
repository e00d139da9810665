//! The direction of inference.

use cranelift_entity::entity_impl;
use skolem_frontend::span::Span;

use super::Checker;
use super::wobbly::Mark;
use crate::constraint::Origin;
use crate::facts::Meeting;
use crate::ir::Co;
use crate::solve::{Solver, Solving};
use crate::ty::{Level, Ty};

#[derive(Clone, Copy)]
pub(super) enum Expected {
    Check(Ty, Mark),
    /// The type goes into a slot. Unlike an unknown, a slot may hold a type with `forall`s inside.
    Infer(SlotId),
}

impl Expected {
    pub fn wobbly(ty: Ty) -> Expected {
        Expected::Check(ty, Mark::WOBBLY)
    }

    /// A type that a signature gives.
    pub fn rigid(ty: Ty) -> Expected {
        Expected::Check(ty, Mark::RIGID)
    }

    pub fn mark(self) -> Mark {
        if let Expected::Check(_, mark) = self { mark } else { Mark::WOBBLY }
    }

    /// Another type with the same mark.
    pub fn with(self, ty: Ty) -> Expected {
        Expected::Check(ty, self.mark())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SlotId(u32);
entity_impl!(SlotId);

pub(super) struct Slot {
    level: Level,
    ty: Option<Ty>,
    /// What gave it its type.
    source: Option<Span>,
}

impl Checker<'_> {
    pub(super) fn new_slot(&mut self) -> Expected {
        Expected::Infer(self.slots.push(Slot { level: self.solver.level(), ty: None, source: None }))
    }

    /// The type so far, if there is one.
    pub(super) fn known_expectation(&self, expected: Expected) -> Option<Ty> {
        match expected {
            Expected::Check(ty, _) => Some(ty),
            Expected::Infer(slot) => self.slots[slot].ty,
        }
    }

    /// The type, which is a new unknown if nothing has been inferred.
    pub(super) fn expected_type(&mut self, expected: Expected) -> Ty {
        match expected {
            Expected::Check(ty, _) => ty,
            Expected::Infer(slot) => {
                let Slot { level, ty, .. } = &mut self.slots[slot];
                *ty.get_or_insert_with(|| self.solver.at_level(*level, Solver::fresh_open_type))
            }
        }
    }

    /// A proof that `actual` is the expected type.
    ///
    /// From inside a match that binds types or equalities a slot is filled by way of an unknown, so that levels are checked.
    pub(super) fn meet(&mut self, origin: Origin, actual: Ty, expected: Expected) -> Co {
        if let Expected::Infer(slot) = expected
            && let slot @ Slot { ty: None, .. } = &mut self.slots[slot]
            && slot.level == self.solver.level()
        {
            (slot.ty, slot.source) = (Some(actual), Some(origin.span));
            return Co::Refl(actual);
        }
        let first = if let Expected::Infer(slot) = expected { self.slots[slot].source } else { None };
        let expected = self.expected_type(expected);
        let meeting = match [actual, expected].map(|ty| !ty.is_ground() && self.types.is_meta(ty)) {
            [true, true] => Some(Meeting::Linked(actual, expected)),
            [true, false] => Some(Meeting::Decided(actual, origin.span)),
            [false, true] => Some(Meeting::Decided(expected, origin.span)),
            [false, false] => first.map(|first| Meeting::Branch(origin.span, first)),
        };
        self.facts.clues.meetings.extend(meeting);
        self.solver.unify(origin, actual, expected)
    }
}
