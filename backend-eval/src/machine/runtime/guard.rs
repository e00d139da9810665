//! The instructions that test a value, in a program that rests on the unsafe axiom.

use super::cpu::{Cpu, Run};
use super::value::{Header, Kind, Value};
use crate::host::Outcome;
use crate::machine::code::{Others, Sort};

impl Value {
    /// Of any value, as far as it is an object.
    pub(super) unsafe fn kind(self) -> Option<Kind> {
        (!self.is_small() && !self.is_thunk()).then(|| self.header().kind())
    }
}

impl<Then: Run> Cpu<'_, '_, Then> {
    #[inline(always)]
    pub(super) unsafe fn expect(self) {
        let value = self.get(1);
        let is_admitted = match Sort::ALL[usize::from(self.second_byte())] {
            Sort::Function => {
                let function = value.resolved();
                function.is_thunk() || matches!(function.kind(), Some(Kind::Function | Kind::Partial))
            }
            Sort::Number => value.is_small() || value.kind() == Some(Kind::Integer),
            Sort::Character => value.is_small() && (0..=0x10ffff).contains(&value.number()),
            Sort::Double => value.kind() == Some(Kind::Double),
            Sort::Reference => value.kind().is_some() && value.header() == Header::REFERENCE,
            Sort::Vector => value.kind() == Some(Kind::Vector),
            Sort::Bytes => value.kind() == Some(Kind::Bytes),
            Sort::TypeRep => self.machine.is_type_rep(value),
        };
        self.pass_if(is_admitted, 2)
    }

    #[inline(always)]
    pub(super) unsafe fn expect_tag(self) {
        let (value, words) = (self.get(1), 3 + 3 * self.word(2));
        let others = Others::from_bits_retain(self.second_byte());
        let size_for = |tag| (3..words).step_by(3).find(|&at| self.constant(at) == tag).map(|at| self.word(at + 2));
        let is_admitted = match value.kind() {
            None if value.is_small() => size_for(value).map_or(others.contains(Others::SMALL), |size| size == 0),
            Some(Kind::Data) => size_for(Value::small(value.header().payload().into()))
                .map_or(others.contains(Others::DATA), |size| (1..=value.header().size()).contains(&size)),
            Some(Kind::Integer) => others.contains(Others::LARGE_NUMBER),
            _ => false,
        };
        self.pass_if(is_admitted, words)
    }

    #[inline(always)]
    unsafe fn pass_if(self, is_admitted: bool, words: usize) {
        if is_admitted { self.skip(words) } else { self.interrupt(Outcome::Misused.into()) }
    }
}
