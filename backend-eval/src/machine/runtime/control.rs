//! What the instructions go back to the loop for: making room, and exceptions.

use super::collect::Roots;
use super::cpu::Pause;
use super::freeze::Stop;
use super::stack::ReturnAddress;
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine, type_rep};
use crate::host::{Outcome, Signal};
use crate::machine::code::Op;

/// In words.
const LARGE_STACK: usize = 1 << 20;

impl Machine<'_> {
    /// Collects and grows the stack, as far as either is due, before the code runs in a frame with so many live slots.
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn make_room(&mut self, code: *const u32, frame: *mut Value, live: usize) {
        let roots = Roots { bottom: self.stack.span().start, frame, live, code };
        self.pause = match self.collect_and_grow(roots) {
            Ok(()) => Pause::Resume(code, self.stack.span().start.add(roots.stack_words())),
            Err(outcome) => Pause::End(outcome),
        };
        if self.watch.is_some() {
            self.attend(Stop { height: roots.stack_words(), next: Some((code, live)) });
        }
    }

    unsafe fn collect_and_grow(&mut self, roots: Roots) -> Result<(), Outcome> {
        let is_deep = roots.frame > self.stack_limit;
        if is_deep || self.heap.is_nearly_full() {
            self.heap.collect(roots, &self.linker)?;
        }
        if is_deep {
            if roots.stack_words() > self.heap.maximum {
                return Err(Outcome::HeapExhausted);
            }
            let limit = (2 * roots.stack_words()).min(self.heap.maximum + 1);
            if limit + self.headroom > self.stack.span().words() {
                // Growing copies, so a stack that is large already asks for all that it may ever need.
                let ample = if limit > LARGE_STACK { self.heap.maximum + 1 } else { limit };
                self.stack.grow(ample + self.headroom).or_else(|_| self.stack.grow(limit + self.headroom))?;
            }
            self.stack_limit = self.stack.span().start.add(limit);
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    pub(super) unsafe fn interrupt(&mut self, frame: *mut Value, interrupt: Interrupt) {
        self.pause = match interrupt {
            Interrupt::Raise(exception) => self.unwind(frame, exception).unwrap_or_else(Pause::End),
            Interrupt::End(outcome) => Pause::End(outcome),
        };
        if let Pause::End(_) = self.pause {
            self.attend(Stop { height: self.stack.span().offset(frame), next: None });
        }
    }

    /// Unwinds to a handler. Each thunk on the way will raise the exception again when it is next needed.
    unsafe fn unwind(&mut self, mut frame: *mut Value, exception: Value) -> Result<Pause, Outcome> {
        let raising = self.heap.object(Header::new(Kind::Thunk, 1, self.linker.routines.raise), &[exception])?;
        while frame != self.stack.span().start {
            let address = ReturnAddress::below(frame);
            frame = frame.sub(address.frame_size());
            if address.is_update() {
                self.heap.update((*frame).address(), Value::pointer(raising.address(), Value::THUNK_TAG));
            } else if let code = address.code()
                && *code as u8 == Op::Caught as u8
            {
                let (how, caught) = match exception.is_small() {
                    true => (2, exception),
                    false if type_rep::equal(exception.field(0), *frame.add(*code.add(2) as usize)) => {
                        (1, exception.field(1))
                    }
                    false => continue,
                };
                *frame.add(address.result_slot()) = caught;
                *frame.add(*code.add(1) as usize) = Value::small(how);
                return Ok(Pause::Resume(code.add(3), frame));
            }
        }
        let signals = [Signal::Loop, Signal::DivideByZero, Signal::Overflow, Signal::OutOfRange];
        Err(Outcome::Uncaught(signals.into_iter().find(|&signal| Value::small(signal as i64) == exception)))
    }
}
