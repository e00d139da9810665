//! The main loop. [`Op`] gives the layout of each instruction.
//!
//! Everything here is inlined into one function, so that the three registers stay in the
//! processor's. What is rare is in other files, and gets the registers by value.

use std::mem::MaybeUninit;

use skolem_systemf::primitive::Primitive;

use super::control::Call;
use super::integer;
use super::stack::{ReturnAddress, UPDATE};
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine};
use crate::host::{Outcome, Signal};
use crate::machine::code::{Op, SITE_WORDS};
use crate::machine::optimise::expr::Global;

struct Cpu<'m, 'a> {
    /// The current instruction, the current frame and the top of the nursery.
    code: *const u32,
    frame: *mut Value,
    top: *mut Value,
    machine: &'m mut Machine<'a>,
}

type Flow = Result<(), Outcome>;

impl Machine<'_> {
    /// Calls a function with a dummy argument.
    pub(super) unsafe fn run(&mut self, entry: u32) -> Outcome {
        let (base, bottom) = (self.linker.code, self.stack.span().start);
        (*bottom, *bottom.add(1)) = (Value(base.add(self.linker.routines.halt as usize) as u64), Value::ZERO);
        let mut cpu = Cpu { code: base.add(entry as usize), frame: bottom.add(1), top: self.heap.top, machine: self };
        loop {
            if let Err(outcome) = cpu.instruction() {
                return outcome;
            }
        }
    }
}

/// Copies `N` words, some of which may be garbage. Volatile, because a wide load of words that
/// have just been stored singly stalls the processor.
#[inline(always)]
unsafe fn copy<const N: usize>(from: *const Value, to: *mut Value) {
    let (from, to) = (from.cast::<MaybeUninit<Value>>(), to.cast::<MaybeUninit<Value>>());
    for index in 0..N {
        *to.add(index) = from.add(index).read_volatile();
    }
}

/// Copies the free variables of a closure. Most have few, and those need no loop.
#[inline(always)]
unsafe fn copy_captured(from: *const Value, to: *mut Value, count: usize) {
    copy::<4>(from, to);
    let mut done = 4;
    while done < count {
        copy::<4>(from.add(done), to.add(done));
        done += 4;
    }
}

impl Cpu<'_, '_> {
    #[inline(always)]
    unsafe fn instruction(&mut self) -> Flow {
        match std::mem::transmute::<u8, Op>(*self.code as u8) {
            Op::Move => self.give(self.get(2), 3),
            Op::Load => self.give(self.constant(2), 4),
            Op::Field => self.give(self.get(2).field(self.word(3)), 4),
            Op::Jump => self.skip(self.word(1)),

            Op::Evaluate => self.evaluate(|_, _| Ok(())),
            Op::EvaluateSplit2 => self.evaluate(|cpu, value| cpu.split::<2>(value)),
            Op::EvaluateSplit4 => self.evaluate(|cpu, value| cpu.split::<4>(value)),
            Op::EvaluateSwitch => self.evaluate(|cpu, value| cpu.switch(value)),
            Op::Split2 => self.split::<2>(self.get(1)),
            Op::Split4 => self.split::<4>(self.get(1)),
            Op::Switch => self.switch(self.get(1)),
            Op::Table => {
                // Rotating makes a pointer, which is odd, larger than any index.
                self.choose(self.get(1).0.wrapping_sub(self.immediate(2).0).rotate_right(1))
            }
            Op::Ready => {
                let (first, second) = (self.get(1).resolved(), self.get(2).resolved());
                self.set(1, first);
                self.set(2, second);
                self.test(first.is_thunk() || second.is_thunk())
            }

            Op::Equal => {
                let (left, right) = (self.get(1), self.get(2));
                self.test(left == right || left.0 & right.0 & 1 == 1 && integer::compare(left, right).is_eq())
            }
            Op::Less => self.less(self.get(1), self.get(2)),
            Op::EqualSmall => self.test(self.get(1) == self.immediate(2)),
            Op::LessSmall => self.less(self.get(1), self.immediate(2)),
            Op::DoubleEqual => self.test(self.get(1).double() == self.get(2).double()),
            Op::DoubleLess => self.test(self.get(1).double() < self.get(2).double()),
            Op::DoubleLessEqual => self.test(self.get(1).double() <= self.get(2).double()),

            // The operands are twice their numbers, and so is the result.
            Op::Add => self.arithmetic(self.get(3), i64::checked_add),
            Op::AddSmall => self.arithmetic(self.immediate(3), i64::checked_add),
            Op::Subtract => self.arithmetic(self.get(3), i64::checked_sub),
            Op::Multiply => self.arithmetic(self.get(3), |left, right| left.checked_mul(right >> 1)),
            Op::Quot => self.arithmetic(self.get(3), |left, right| (right > 0).then(|| left / right * 2)),
            Op::Rem => self.arithmetic(self.get(3), |left, right| (right > 0).then(|| left % right)),
            Op::Div => self.arithmetic(self.get(3), |left, right| (right > 0).then(|| left.div_euclid(right) * 2)),
            Op::Mod => self.arithmetic(self.get(3), |left, right| (right > 0).then(|| left.rem_euclid(right))),
            Op::And => self.arithmetic(self.get(3), |left, right| Some(left & right)),
            Op::DoubleAdd => self.double(|left, right| left + right),
            Op::DoubleSubtract => self.double(|left, right| left - right),
            Op::DoubleMultiply => self.double(|left, right| left * right),
            Op::DoubleDivide => self.double(|left, right| left / right),
            Op::Index => {
                let (vector, index) = (self.get(2), self.get(3).0.rotate_right(1));
                if index >= vector.header().payload().into() {
                    return self.interrupt(Signal::OutOfRange.into());
                }
                self.give(vector.field(index as usize), 4)
            }
            Op::Primitive => self.primitive(self.get(2), self.get(3), self.get(4), 5),
            Op::Caught => self.give(Value::ZERO, 3),

            Op::Allocate1 => self.allocate(1),
            Op::Allocate2 => self.allocate(2),
            Op::Allocate3 => self.allocate(3),
            Op::Allocate4 => self.allocate(4),
            Op::Allocate => self.allocate(Header(self.constant(2).0).size()),
            Op::Build1 => self.build(1),
            Op::Build2 => self.build(2),
            Op::Build3 => self.build(3),
            Op::Address => self.give(Value(self.top as u64 + self.word(2) as u64), 3),

            Op::Call1 => self.call::<1>(),
            Op::Call2 => self.call::<2>(),
            Op::Call3 => self.call::<3>(),
            Op::Call4 => self.call::<4>(),
            Op::Call5 => self.call::<5>(),
            Op::Call => {
                let (entry, count) = (self.word(1), self.word(2));
                let next = self.frame.add(self.word(3 + count + 1));
                (0..count).for_each(|index| next.add(index).write_volatile(self.get(3 + index)));
                self.push(3 + count + SITE_WORDS);
                self.begin(entry, count)
            }
            Op::TailCall0 => self.tail_call::<0>(),
            Op::TailCall1 => self.tail_call::<1>(),
            Op::TailCall2 => self.tail_call::<2>(),
            Op::TailCall3 => self.tail_call::<3>(),
            Op::TailCall4 => self.tail_call::<4>(),
            Op::Apply1 => self.apply::<1>(false),
            Op::Apply2 => self.apply::<2>(false),
            Op::Apply3 => self.apply::<3>(false),
            Op::Apply4 => self.apply::<4>(false),
            Op::TailApply1 => self.apply::<1>(true),
            Op::TailApply2 => self.apply::<2>(true),
            Op::TailApply3 => self.apply::<3>(true),
            Op::TailApply4 => self.apply::<4>(true),
            Op::Enter => self.enter(self.get(1).resolved()),
            Op::Return => self.finish(self.get(1)),
            Op::ReturnConstant => self.finish(self.constant(1)),

            Op::Link => {
                self.machine.linker.complete(Global(self.word(1) as u32));
                self.skip(2)
            }
            Op::Raise => self.interrupt(Interrupt::Raise(*self.frame)),
            Op::Halt => Err(Outcome::Exit(0)),
        }
    }

    #[inline(always)]
    unsafe fn word(&self, operand: usize) -> usize {
        *self.code.add(operand) as usize
    }

    #[inline(always)]
    unsafe fn get(&self, operand: usize) -> Value {
        *self.frame.add(self.word(operand))
    }

    #[inline(always)]
    unsafe fn set(&mut self, operand: usize, value: Value) {
        *self.frame.add(self.word(operand)) = value;
    }

    #[inline(always)]
    unsafe fn immediate(&self, operand: usize) -> Value {
        Value(*self.code.add(operand) as i32 as u64)
    }

    #[inline(always)]
    unsafe fn constant(&self, operand: usize) -> Value {
        Value(self.word(operand) as u64 | (self.word(operand + 1) as u64) << 32)
    }

    #[inline(always)]
    unsafe fn second_byte(&self) -> u8 {
        (*self.code >> 8) as u8
    }

    #[inline(always)]
    unsafe fn skip(&mut self, words: usize) -> Flow {
        self.code = self.code.add(words);
        Ok(())
    }

    /// Ends an instruction of so many words whose first operand takes the result.
    #[inline(always)]
    unsafe fn give(&mut self, result: Value, words: usize) -> Flow {
        self.set(1, result);
        self.skip(words)
    }

    #[inline(always)]
    unsafe fn test(&mut self, holds: bool) -> Flow {
        if holds {
            return self.skip(4);
        }
        // Volatile, so that this stays a branch, which the processor can predict and run past.
        self.skip(self.code.add(3).read_volatile() as usize)
    }

    #[inline(always)]
    unsafe fn less(&mut self, left: Value, right: Value) -> Flow {
        if Value(left.0 | right.0).is_small() {
            return self.test((left.0 as i64) < right.0 as i64);
        }
        self.test(integer::compare(left, right).is_lt())
    }

    #[inline(always)]
    unsafe fn choose(&mut self, index: u64) -> Flow {
        self.skip(self.word(if index < self.word(3) as u64 { 5 + index as usize } else { 4 }))
    }

    #[inline(always)]
    unsafe fn split<const N: usize>(&mut self, value: Value) -> Flow {
        if value.is_small() {
            return self.skip(self.word(3));
        }
        copy::<N>(value.fields(), self.frame.add(self.word(2)));
        self.skip(4)
    }

    #[inline(always)]
    unsafe fn switch(&mut self, value: Value) -> Flow {
        if value.is_small() {
            return self.choose(value.0 >> 1);
        }
        copy::<4>(value.fields(), self.frame.add(self.word(2)));
        self.choose(value.header().payload().into())
    }

    #[inline(always)]
    unsafe fn arithmetic(&mut self, right: Value, small: impl FnOnce(i64, i64) -> Option<i64>) -> Flow {
        let left = self.get(2);
        if Value(left.0 | right.0).is_small()
            && let Some(result) = small(left.0 as i64, right.0 as i64)
        {
            return self.give(Value(result as u64), 4);
        }
        self.primitive(left, right, right, 4)
    }

    #[inline(always)]
    unsafe fn double(&mut self, operation: impl FnOnce(f64, f64) -> f64) -> Flow {
        let (object, result) = (self.top, operation(self.get(2).double(), self.get(3).double()));
        (*object, *object.add(1)) = (Header::DOUBLE.word(), Value(result.to_bits()));
        self.top = object.add(2);
        self.give(Value::pointer(object, Value::OBJECT_TAG), 4)
    }

    #[inline(always)]
    unsafe fn primitive(&mut self, first: Value, second: Value, third: Value, words: usize) -> Flow {
        self.machine.heap.top = self.top;
        let primitive = *Primitive::ALL.get_unchecked(usize::from(self.second_byte()));
        let result = self.machine.primitive(primitive, first, second, third);
        self.top = self.machine.heap.top;
        match result {
            Ok(result) => self.give(result, words),
            Err(interrupt) => self.interrupt(interrupt),
        }
    }

    #[inline(always)]
    unsafe fn interrupt(&mut self, interrupt: Interrupt) -> Flow {
        self.machine.heap.top = self.top;
        (self.code, self.frame) = self.machine.unwind(self.frame, interrupt)?;
        self.top = self.machine.heap.top;
        Ok(())
    }

    /// The object whose header is at this operand, and whose fields follow it.
    #[inline(always)]
    unsafe fn object(&mut self, header: usize, fields: usize) -> Value {
        let object = self.top;
        self.top = object.add(1 + fields);
        *object = self.constant(header);
        (0..fields).for_each(|field| object.add(1 + field).write_volatile(self.get(header + 2 + field)));
        Value::pointer(object, self.second_byte())
    }

    #[inline(always)]
    unsafe fn allocate(&mut self, fields: usize) -> Flow {
        let object = self.object(2, fields);
        self.give(object, 4 + fields)
    }

    #[inline(always)]
    unsafe fn build(&mut self, fields: usize) -> Flow {
        let object = self.object(1, fields);
        self.finish(object)
    }

    /// Begins a frame that will return to the end of this instruction, which has so many words.
    #[inline(always)]
    unsafe fn push(&mut self, words: usize) {
        self.frame = self.frame.add(self.word(words - 2));
        *self.frame.sub(1) = Value(self.code.add(words) as u64);
    }

    #[inline(always)]
    unsafe fn make_room(&mut self, live: usize) -> Flow {
        self.machine.heap.top = self.top;
        self.frame = self.machine.make_room(self.frame, live, self.code)?;
        self.top = self.machine.heap.top;
        Ok(())
    }

    /// Starts the code of a function or thunk, whose first so many slots have been filled.
    #[inline(always)]
    unsafe fn begin(&mut self, entry: usize, live: usize) -> Flow {
        self.code = self.machine.linker.code.add(entry);
        if self.top > self.machine.heap.limit || self.frame > self.machine.stack_limit {
            return self.make_room(live);
        }
        Ok(())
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
    unsafe fn call<const N: usize>(&mut self) -> Flow {
        let (entry, arguments) = (self.word(1), self.arguments::<N>(2, 1));
        self.push(2 + N + SITE_WORDS);
        self.pass(arguments);
        self.begin(entry, N)
    }

    #[inline(always)]
    unsafe fn tail_call<const N: usize>(&mut self) -> Flow {
        let (code, values) = (self.code, self.arguments::<N>(4, 2));
        (0..N).for_each(|index| self.set(3 + 2 * index, values[index]));
        self.code = self.machine.linker.code.add(self.word(1));
        if self.top > self.machine.heap.limit {
            return self.make_room(*code.add(2) as usize);
        }
        Ok(())
    }

    #[inline(always)]
    unsafe fn apply<const N: usize>(&mut self, is_tail: bool) -> Flow {
        let (mut function, arguments) = (self.get(1).resolved(), self.arguments::<N>(2, 1));
        if !is_tail {
            self.push(2 + N + SITE_WORDS);
        }
        self.pass(arguments);
        if function.is_thunk() {
            *self.frame.add(N) = self.machine.apply_later(N);
            self.frame = self.frame.add(N + 1);
            return self.force(function);
        }
        if function.header().kind() == Kind::Function && self.arity(function) == N {
            return self.begin_function(function, N);
        }
        self.machine.heap.top = self.top;
        let call = self.machine.adapt(self.frame, function, N);
        self.top = self.machine.heap.top;
        (self.frame, function) = match call {
            Call::Function(frame, function) => (frame, function),
            Call::Return(partial) => return self.finish(partial),
        };
        self.begin_function(function, self.arity(function))
    }

    #[inline(always)]
    unsafe fn arity(&self, function: Value) -> usize {
        *self.machine.linker.code.add(function.header().payload() as usize).sub(1) as usize
    }

    #[inline(always)]
    unsafe fn begin_function(&mut self, function: Value, arity: usize) -> Flow {
        let header = function.header();
        copy_captured(function.fields(), self.frame.add(arity), header.size());
        self.begin(header.payload() as usize, arity + header.size())
    }

    /// Evaluates the site's slot. If that takes no work, `then` runs the next instruction at once.
    #[inline(always)]
    unsafe fn evaluate(&mut self, then: impl FnOnce(&mut Self, Value) -> Flow) -> Flow {
        let mut value = self.get(1);
        if value.is_thunk() {
            value = value.resolved();
            if value.is_thunk() {
                self.push(1 + SITE_WORDS);
                return self.force(value);
            }
            self.set(1, value);
        }
        self.code = self.code.add(1 + SITE_WORDS);
        then(self, value)
    }

    /// Runs a thunk in place of the current frame, under an update frame.
    #[inline(always)]
    unsafe fn force(&mut self, thunk: Value) -> Flow {
        let (object, header) = (thunk.address(), Header((*thunk.address()).0));
        if header == Header::BLACK_HOLE {
            return self.interrupt(Signal::Loop.into());
        }
        (*self.frame, *self.frame.add(1)) = (thunk, Value(UPDATE));
        self.frame = self.frame.add(2);
        copy_captured(object.add(1), self.frame, header.size());
        *object = Header::BLACK_HOLE.word();
        self.begin(header.payload() as usize, header.size())
    }

    /// Evaluates in tail position. A thunk that ends in another shares its update frame with it,
    /// so that `foldr (&&)` and its kind run in constant stack.
    #[inline(always)]
    unsafe fn enter(&mut self, value: Value) -> Flow {
        if !value.is_thunk() {
            return self.finish(value);
        }
        let (object, header) = (value.address(), Header((*value.address()).0));
        if !ReturnAddress::below(self.frame).is_update() || header == Header::BLACK_HOLE {
            return self.force(value);
        }
        copy_captured(object.add(1), self.frame, header.size());
        self.machine.heap.update(object, *self.frame.sub(2));
        self.begin(header.payload() as usize, header.size())
    }

    #[inline(always)]
    unsafe fn finish(&mut self, mut value: Value) -> Flow {
        if self.top > self.machine.heap.limit {
            (*self.frame, self.code) = (value, std::ptr::null());
            self.make_room(1)?;
            value = *self.frame;
        }
        let mut address = ReturnAddress::below(self.frame);
        while address.is_update() {
            self.frame = self.frame.sub(2);
            self.machine.heap.update((*self.frame).address(), value);
            address = ReturnAddress::below(self.frame);
        }
        self.frame = self.frame.sub(address.frame_size());
        *self.frame.add(address.result_slot()) = value;
        self.code = address.code();
        Ok(())
    }
}
