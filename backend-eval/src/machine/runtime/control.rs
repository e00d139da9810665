//! The rarer transfers of control, which are kept out of the main loop: making room, calls whose
//! arguments do not match the arity, and exceptions.

use super::collect::Roots;
use super::stack::ReturnAddress;
use super::type_rep;
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine};
use crate::host::{Outcome, Signal};
use crate::machine::code::Op;

/// What the main loop has to do next about a call.
pub enum Call {
    /// The frame has exactly the function's arguments.
    Function(*mut Value, Value),
    Return(Value),
}

impl Machine<'_> {
    /// Collects and grows the stack, as far as either is due. Gives the frame, which may have moved.
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn make_room(
        &mut self,
        frame: *mut Value,
        live: usize,
        code: *const u32,
    ) -> Result<*mut Value, Outcome> {
        let roots = Roots { bottom: self.stack.span().start, frame, live, code };
        let is_deep = frame > self.stack_limit;
        if is_deep || self.heap.top > self.heap.limit {
            self.heap.collect(roots, &self.linker)?;
        }
        if is_deep {
            let used = roots.stack_words();
            if used > self.heap.maximum {
                return Err(Outcome::HeapExhausted);
            }
            let limit = (2 * used).min(self.heap.maximum + 1);
            self.stack.grow(limit + self.headroom)?;
            self.stack_limit = self.stack.span().start.add(limit);
        }
        Ok(self.stack.span().start.add(roots.stack_words()))
    }

    /// Calls a value with the first `count` slots of the frame.
    #[inline(never)]
    pub(super) unsafe fn adapt(&mut self, frame: *mut Value, mut function: Value, mut count: usize) -> Call {
        if function.header().kind() == Kind::Partial {
            let held = function.header().size() - 1;
            (0..count).rev().for_each(|slot| frame.add(slot + held).write_volatile(*frame.add(slot)));
            (0..held).for_each(|slot| frame.add(slot).write_volatile(function.field(1 + slot)));
            (function, count) = (function.field(0), count + held);
        }
        let arity = *self.linker.code.add(function.header().payload() as usize - 1) as usize;
        if count < arity {
            let partial = self.heap.top;
            self.heap.top = partial.add(2 + count);
            (*partial, *partial.add(1)) = (Header::new(Kind::Partial, 1 + count, 0).word(), function);
            (0..count).for_each(|slot| partial.add(2 + slot).write_volatile(*frame.add(slot)));
            return Call::Return(Value::pointer(partial, Value::OBJECT_TAG));
        }
        let extra = count - arity;
        if extra == 0 {
            return Call::Function(frame, function);
        }
        // The extra arguments become a frame of their own, under the function's.
        (0..count).rev().for_each(|slot| frame.add(slot + extra + 1).write_volatile(*frame.add(slot)));
        (0..extra).for_each(|slot| frame.add(slot).write_volatile(*frame.add(count + 1 + slot)));
        *frame.add(extra) = self.apply_later(extra);
        Call::Function(frame.add(extra + 1), function)
    }

    /// The return address for a frame of so many waiting arguments.
    #[inline(always)]
    pub(super) unsafe fn apply_later(&self, count: usize) -> Value {
        Value(self.linker.code.add(*self.linker.routines.apply.get_unchecked(count - 1) as usize) as u64)
    }

    /// Unwinds to a handler, and gives its code and frame. Each thunk on the way will raise the
    /// exception again when it is next needed.
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn unwind(
        &mut self,
        mut frame: *mut Value,
        interrupt: Interrupt,
    ) -> Result<(*const u32, *mut Value), Outcome> {
        let exception = match interrupt {
            Interrupt::Raise(exception) => exception,
            Interrupt::End(outcome) => return Err(outcome),
        };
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
                return Ok((code.add(3), frame));
            }
        }
        let signals = [Signal::Loop, Signal::DivideByZero, Signal::Overflow, Signal::OutOfRange];
        Err(Outcome::Uncaught(signals.into_iter().find(|&signal| Value::small(signal as i64) == exception)))
    }
}
