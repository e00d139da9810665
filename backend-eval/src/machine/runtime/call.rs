//! Calls, the evaluation of thunks, and returns.

use super::Machine;
use super::cpu::{Cpu, Run, copy, handler};
use super::stack::{ReturnAddress, UPDATE};
use super::value::{Header, Kind, Value};
use crate::host::Signal;
use crate::machine::code::SITE_WORDS;

/// What the common case of a call or return leaves for the handler of a rare one.
#[derive(Clone, Copy)]
pub struct Handover {
    value: Value,
    count: usize,
}

impl Handover {
    pub const NONE: Handover = Handover { value: Value::ZERO, count: 0 };
}

impl<Then: Run> Cpu<'_, '_, Then> {
    /// Begins a frame that will return to the end of this instruction, which has so many words.
    #[inline(always)]
    unsafe fn push(&mut self, words: usize) {
        self.frame = self.frame.add(self.word(words - 2));
        *self.frame.sub(1) = Value(self.code.add(words) as u64);
    }

    #[inline(always)]
    unsafe fn entry(&self, position: usize) -> *const u32 {
        self.machine.linker.code.add(position)
    }

    /// Starts the code of a function or thunk, whose first so many slots have been filled.
    #[inline(always)]
    unsafe fn begin(mut self, entry: usize, live: usize) {
        self.code = self.entry(entry);
        if self.is_due() || self.frame > self.machine.stack_limit { self.make_room(live) } else { self.next() }
    }

    #[inline(always)]
    unsafe fn make_room(self, live: usize) {
        self.machine.heap.top = self.top;
        self.machine.make_room(self.code, self.frame, live)
    }

    /// Starts a function or thunk, having copied its free variables to the slots from `first` on.
    /// Most have few, and those need no loop. The first four have been copied already.
    #[inline(always)]
    unsafe fn begin_closure(mut self, object: *mut Value, header: Header, first: usize) {
        if header.size() > 4 {
            copy::<4>(object.add(5), self.frame.add(first + 4));
            if header.size() > 8 {
                self.code = object.cast();
                self.machine.handover = Handover { value: header.word(), count: first };
                return self.go(handler!(|cpu| {
                    let (Handover { value, count }, object) = (cpu.machine.handover, cpu.code.cast::<Value>());
                    let header = Header(value.0);
                    cpu.frame.add(count + 8).copy_from_nonoverlapping(object.add(9), header.size() - 8);
                    cpu.begin(header.payload() as usize, count + header.size())
                }));
            }
        }
        self.begin(header.payload() as usize, first + header.size())
    }

    #[inline(always)]
    unsafe fn arguments<const N: usize>(&self, first: usize, stride: usize) -> [Value; N] {
        let mut arguments = [Value::ZERO; N];
        (0..N).for_each(|index| arguments[index] = self.get(first + stride * index));
        arguments
    }

    #[inline(always)]
    unsafe fn pass<const N: usize>(&mut self, arguments: [Value; N]) {
        (0..N).for_each(|slot| self.frame.add(slot).write_volatile(arguments[slot]));
    }

    #[inline(always)]
    pub(super) unsafe fn call<const N: usize>(mut self) {
        let (entry, arguments) = (self.word(1), self.arguments::<N>(2, 1));
        self.push(2 + N + SITE_WORDS);
        self.pass(arguments);
        self.begin(entry, N)
    }

    #[inline(always)]
    pub(super) unsafe fn call_any(mut self) {
        let (entry, count) = (self.word(1), self.word(2));
        let next = self.frame.add(self.word(3 + count + 1));
        (0..count).for_each(|index| next.add(index).write_volatile(self.get(3 + index)));
        self.push(3 + count + SITE_WORDS);
        self.begin(entry, count)
    }

    #[inline(always)]
    pub(super) unsafe fn tail_call<const N: usize>(mut self) {
        let (call, values) = (self.code, self.arguments::<N>(4, 2));
        (0..N).for_each(|index| self.set(3 + 2 * index, values[index]));
        self.code = self.entry(self.word(1));
        if self.is_due() { self.make_room(*call.add(2) as usize) } else { self.next() }
    }

    #[inline(always)]
    pub(super) unsafe fn apply<const N: usize>(mut self, is_tail: bool) {
        let (function, arguments) = (self.get(1).resolved(), self.arguments::<N>(2, 1));
        if !is_tail {
            self.push(2 + N + SITE_WORDS);
        }
        self.pass(arguments);
        if function.is_thunk() {
            self.apply_later(N);
            return self.force(function);
        }
        if function.header().kind() == Kind::Function && self.arity(function) == N {
            return self.begin_function(function, N);
        }
        self.machine.handover = Handover { value: function, count: N };
        self.go(handler!(|cpu| cpu.adapt()))
    }

    /// Makes the first so many slots a frame that applies the result of the next one to them.
    #[inline(always)]
    unsafe fn apply_later(&mut self, count: usize) {
        let routine = *self.machine.linker.routines.apply.get_unchecked(count - 1);
        *self.frame.add(count) = Value(self.entry(routine as usize) as u64);
        self.frame = self.frame.add(count + 1);
    }

    /// Calls a partial application, or a function with another number of arguments than its arity.
    #[inline(always)]
    unsafe fn adapt(mut self) {
        let (Handover { value: mut function, mut count }, frame) = (self.machine.handover, self.frame);
        let shift =
            |count, by| (0..count).rev().for_each(|slot: usize| frame.add(slot + by).write_volatile(*frame.add(slot)));
        if function.header().kind() == Kind::Partial {
            let held = function.header().size() - 1;
            shift(count, held);
            (0..held).for_each(|slot| frame.add(slot).write_volatile(function.field(1 + slot)));
            (function, count) = (function.field(0), count + held);
        }
        let arity = self.arity(function);
        if count < arity {
            let partial = self.top;
            self.top = partial.add(2 + count);
            (*partial, *partial.add(1)) = (Header::new(Kind::Partial, 1 + count, 0).word(), function);
            (0..count).for_each(|slot| partial.add(2 + slot).write_volatile(*frame.add(slot)));
            return self.finish(Value::pointer(partial, Value::OBJECT_TAG));
        }
        if let extra @ 1.. = count - arity {
            shift(count, extra + 1);
            (0..extra).for_each(|slot| frame.add(slot).write_volatile(*frame.add(count + 1 + slot)));
            self.apply_later(extra);
        }
        self.begin_function(function, arity)
    }

    #[inline(always)]
    unsafe fn arity(&self, function: Value) -> usize {
        *self.entry(function.header().payload() as usize).sub(1) as usize
    }

    #[inline(always)]
    unsafe fn begin_function(self, function: Value, arity: usize) {
        let header = function.header();
        copy::<4>(function.fields(), self.frame.add(arity));
        self.begin_closure(function.fields().sub(1), header, arity)
    }

    #[inline(always)]
    pub(super) unsafe fn evaluate(mut self) {
        let mut value = self.get(1);
        if value.is_thunk() {
            value = value.resolved();
            if value.is_thunk() {
                return self.go(handler!(|cpu| {
                    let thunk = cpu.get(1).resolved();
                    cpu.push(1 + SITE_WORDS);
                    cpu.force(thunk)
                }));
            }
            self.set(1, value);
        }
        self.skip(1 + SITE_WORDS)
    }

    /// Runs a thunk in place of the current frame, under an update frame.
    #[inline(always)]
    unsafe fn force(mut self, thunk: Value) {
        let (object, header) = (thunk.address(), Header((*thunk.address()).0));
        if header == Header::BLACK_HOLE {
            return self.go(handler!(|cpu| cpu.interrupt(Signal::Loop.into())));
        }
        (*self.frame, *self.frame.add(1)) = (thunk, Value(UPDATE));
        self.frame = self.frame.add(2);
        *object = Header::BLACK_HOLE.word();
        copy::<4>(object.add(1), self.frame);
        self.begin_closure(object, header, 0)
    }

    /// Evaluates in tail position. A thunk that ends in a young one shares its update frame with it,
    /// so that `foldr (&&)` and its kind run in next to no stack.
    #[inline(always)]
    pub(super) unsafe fn enter(self, value: Value) {
        let value = value.resolved();
        if !value.is_thunk() {
            return self.finish(value);
        }
        let (object, header) = (value.address(), Header((*value.address()).0));
        let is_shared = ReturnAddress::below(self.frame).is_update() && self.machine.heap.young.contains(value.0);
        if !is_shared || header == Header::BLACK_HOLE {
            return self.force(value);
        }
        copy::<4>(object.add(1), self.frame);
        (*object, *object.add(1)) = (Header::INDIRECTION.word(), *self.frame.sub(2));
        self.begin_closure(object, header, 0)
    }

    #[inline(always)]
    pub(super) unsafe fn finish(mut self, value: Value) {
        if self.is_due() {
            *self.frame = value;
            self.code = self.entry(self.machine.linker.routines.finish as usize);
            return self.make_room(1);
        }
        let mut address = ReturnAddress::below(self.frame);
        while address.is_update() {
            self.frame = self.frame.sub(2);
            let thunk = (*self.frame).address();
            (*thunk, *thunk.add(1)) = (Header::INDIRECTION.word(), value);
            if !self.machine.heap.young.contains(thunk as u64) {
                return self.go(handler!(|cpu| {
                    let result = (*cpu.frame).address().add(1);
                    cpu.machine.heap.remember(result);
                    *cpu.frame = *result;
                    cpu.code = cpu.entry(cpu.machine.linker.routines.finish as usize);
                    cpu.next()
                }));
            }
            address = ReturnAddress::below(self.frame);
        }
        self.frame = self.frame.sub(address.frame_size());
        *self.frame.add(address.result_slot()) = value;
        self.code = address.code();
        self.next()
    }
}
