//! What each instruction does. [`Op`] gives the layouts, and `call.rs` has calls and returns.
//!
//! A rare case goes on to a handler of its own, so that the common one need save no registers.

use skolem_systemf::primitive::Primitive;

use super::cpu::{Cpu, Handler, Pause, copy, handler};
use super::value::{Header, Value};
use super::{Interrupt, Machine, integer};
use crate::host::{Outcome, Signal};
use crate::machine::code::Op;
use crate::machine::optimise::expr::Global;

pub static HANDLERS: [Handler; Op::Halt as usize + 1] = {
    let (mut table, mut op) = ([handler_of(Op::Halt); Op::Halt as usize + 1], 0);
    while op < Op::Halt as u8 {
        // SAFETY: `Halt` is the last.
        table[op as usize] = handler_of(unsafe { std::mem::transmute::<u8, Op>(op) });
        op += 1;
    }
    table
};

const fn handler_of(op: Op) -> Handler {
    match op {
        Op::Move => handler!(|cpu| cpu.compute(3, |cpu| cpu.get(2))),
        Op::Load => handler!(|cpu| cpu.compute(4, |cpu| cpu.constant(2))),
        Op::Field => handler!(|cpu| cpu.compute(4, |cpu| cpu.get(2).field(cpu.word(3)))),
        Op::Jump => handler!(|cpu| cpu.jump(1)),

        Op::Evaluate => handler!(|cpu| cpu.evaluate(|cpu, _| cpu.next())),
        Op::EvaluateSplit2 => handler!(|cpu| cpu.evaluate(|cpu, value| cpu.split::<2>(value))),
        Op::EvaluateSplit4 => handler!(|cpu| cpu.evaluate(|cpu, value| cpu.split::<4>(value))),
        Op::EvaluateSwitch => handler!(|cpu| cpu.evaluate(|cpu, value| cpu.switch(value))),
        Op::Split2 => handler!(|cpu| cpu.with(|cpu, value| cpu.split::<2>(value))),
        Op::Split4 => handler!(|cpu| cpu.with(|cpu, value| cpu.split::<4>(value))),
        Op::Switch => handler!(|cpu| cpu.with(|cpu, value| cpu.switch(value))),
        Op::Table => handler!(|cpu| cpu.table()),
        Op::Ready => handler!(|cpu| cpu.ready()),

        Op::Equal => handler!(|cpu| cpu.equal()),
        Op::Less => handler!(|cpu| cpu.less()),
        Op::EqualSmall => handler!(|cpu| cpu.test(|cpu| cpu.get(1) == cpu.immediate(2))),
        Op::LessSmall => handler!(|cpu| cpu.test(|cpu| integer::is_below(cpu.get(1), cpu.immediate(2)))),
        Op::DoubleEqual => handler!(|cpu| cpu.test(|cpu| cpu.get(1).double() == cpu.get(2).double())),
        Op::DoubleLess => handler!(|cpu| cpu.test(|cpu| cpu.get(1).double() < cpu.get(2).double())),
        Op::DoubleLessEqual => handler!(|cpu| cpu.test(|cpu| cpu.get(1).double() <= cpu.get(2).double())),

        // The operands are twice their numbers, and so is the result.
        Op::Add => handler!(|cpu| cpu.arithmetic::<false>(i64::checked_add)),
        Op::AddSmall => handler!(|cpu| cpu.arithmetic::<true>(i64::checked_add)),
        Op::Subtract => handler!(|cpu| cpu.arithmetic::<false>(i64::checked_sub)),
        Op::Multiply => handler!(|cpu| cpu.arithmetic::<false>(|left, right| left.checked_mul(right >> 1))),
        Op::Quot => handler!(|cpu| cpu.divide(|left, right| left / right * 2)),
        Op::Rem => handler!(|cpu| cpu.divide(|left, right| left % right)),
        Op::Div => handler!(|cpu| cpu.divide(|left, right| left.div_euclid(right) * 2)),
        Op::Mod => handler!(|cpu| cpu.divide(i64::rem_euclid)),
        Op::And => handler!(|cpu| cpu.arithmetic::<false>(|left, right| Some(left & right))),
        Op::DoubleAdd => handler!(|cpu| cpu.double(|left, right| left + right)),
        Op::DoubleSubtract => handler!(|cpu| cpu.double(|left, right| left - right)),
        Op::DoubleMultiply => handler!(|cpu| cpu.double(|left, right| left * right)),
        Op::DoubleDivide => handler!(|cpu| cpu.double(|left, right| left / right)),
        Op::Index => handler!(|cpu| cpu.index()),
        Op::Primitive => handler!(|cpu| cpu.primitive(5, |cpu| [cpu.get(2), cpu.get(3), cpu.get(4)])),
        Op::Caught => handler!(|cpu| cpu.give(Value::ZERO, 3)),

        Op::Allocate1 => handler!(|cpu| cpu.allocate(1)),
        Op::Allocate2 => handler!(|cpu| cpu.allocate(2)),
        Op::Allocate3 => handler!(|cpu| cpu.allocate(3)),
        Op::Allocate4 => handler!(|cpu| cpu.allocate(4)),
        Op::Allocate5 => handler!(|cpu| cpu.allocate(5)),
        Op::Allocate6 => handler!(|cpu| cpu.allocate(6)),
        Op::Allocate => handler!(|cpu| cpu.allocate_any()),
        Op::Build1 => handler!(|cpu| cpu.build(1)),
        Op::Build2 => handler!(|cpu| cpu.build(2)),
        Op::Build3 => handler!(|cpu| cpu.build(3)),
        Op::Build4 => handler!(|cpu| cpu.build(4)),
        Op::Build5 => handler!(|cpu| cpu.build(5)),
        Op::Address => handler!(|cpu| cpu.compute(3, |cpu| Value(cpu.top as u64 + cpu.word(2) as u64))),

        Op::Call1 => handler!(|cpu| cpu.call::<1>()),
        Op::Call2 => handler!(|cpu| cpu.call::<2>()),
        Op::Call3 => handler!(|cpu| cpu.call::<3>()),
        Op::Call4 => handler!(|cpu| cpu.call::<4>()),
        Op::Call5 => handler!(|cpu| cpu.call::<5>()),
        Op::Call => handler!(|cpu| cpu.call_any()),
        Op::TailCall0 => handler!(|cpu| cpu.tail_call::<0>()),
        Op::TailCall1 => handler!(|cpu| cpu.tail_call::<1>()),
        Op::TailCall2 => handler!(|cpu| cpu.tail_call::<2>()),
        Op::TailCall3 => handler!(|cpu| cpu.tail_call::<3>()),
        Op::TailCall4 => handler!(|cpu| cpu.tail_call::<4>()),
        Op::Apply1 => handler!(|cpu| cpu.apply::<1>(false)),
        Op::Apply2 => handler!(|cpu| cpu.apply::<2>(false)),
        Op::Apply3 => handler!(|cpu| cpu.apply::<3>(false)),
        Op::Apply4 => handler!(|cpu| cpu.apply::<4>(false)),
        Op::TailApply1 => handler!(|cpu| cpu.apply::<1>(true)),
        Op::TailApply2 => handler!(|cpu| cpu.apply::<2>(true)),
        Op::TailApply3 => handler!(|cpu| cpu.apply::<3>(true)),
        Op::TailApply4 => handler!(|cpu| cpu.apply::<4>(true)),
        Op::Enter => handler!(|cpu| cpu.with(|cpu, value| cpu.enter(value))),
        Op::Return => handler!(|cpu| cpu.with(|cpu, value| cpu.finish(value))),
        Op::ReturnConstant => handler!(|cpu| {
            let value = cpu.constant(1);
            cpu.finish(value)
        }),

        Op::Link => handler!(|cpu| {
            cpu.machine.linker.complete(Global(cpu.word(1) as u32));
            cpu.skip(2)
        }),
        Op::Raise => handler!(|cpu| {
            let exception = *cpu.frame;
            cpu.interrupt(Interrupt::Raise(exception))
        }),
        Op::Halt => handler!(|cpu| cpu.machine.pause = Pause::End(Outcome::Exit(0))),
    }
}

impl Cpu<'_, '_> {
    #[inline(always)]
    unsafe fn compute(self, words: usize, result: impl FnOnce(&Self) -> Value) {
        let result = result(&self);
        self.give(result, words)
    }

    /// Goes on with the value of the first operand.
    #[inline(always)]
    unsafe fn with(self, then: impl FnOnce(Self, Value)) {
        let value = self.get(1);
        then(self, value)
    }

    #[inline(always)]
    unsafe fn jump(self, operand: usize) {
        // Volatile, so that a test stays a branch, which the processor can predict and run past.
        let distance = self.code.add(operand).read_volatile();
        self.skip(distance as usize)
    }

    #[inline(always)]
    unsafe fn test(self, holds: impl FnOnce(&Self) -> bool) {
        if holds(&self) { self.skip(4) } else { self.jump(3) }
    }

    #[inline(always)]
    unsafe fn ready(mut self) {
        let (first, second) = (self.get(1), self.get(2));
        if !first.is_thunk() && !second.is_thunk() {
            return self.jump(3);
        }
        let (first, second) = (first.resolved(), second.resolved());
        self.set(1, first);
        self.set(2, second);
        self.test(|_| first.is_thunk() || second.is_thunk())
    }

    #[inline(always)]
    unsafe fn equal(self) {
        let (left, right) = (self.get(1), self.get(2));
        if !Value(left.0 & right.0).is_small() {
            return self.go(handler!(|cpu| cpu.test(|cpu| integer::compare(cpu.get(1), cpu.get(2)).is_eq())));
        }
        self.test(|_| left == right)
    }

    #[inline(always)]
    unsafe fn less(self) {
        let (left, right) = (self.get(1), self.get(2));
        if !Value(left.0 | right.0).is_small() {
            return self.go(handler!(|cpu| cpu.test(|cpu| integer::compare(cpu.get(1), cpu.get(2)).is_lt())));
        }
        self.test(|_| (left.0 as i64) < right.0 as i64)
    }

    #[inline(always)]
    unsafe fn choose(self, index: u64) {
        if index < self.word(3) as u64 { self.jump(5 + index as usize) } else { self.jump(4) }
    }

    #[inline(always)]
    unsafe fn table(self) {
        // Rotating makes a pointer, which is odd, larger than any index.
        let index = self.get(1).0.wrapping_sub(self.immediate(2).0).rotate_right(1);
        self.choose(index)
    }

    #[inline(always)]
    unsafe fn split<const N: usize>(self, value: Value) {
        if value.is_small() {
            return self.jump(3);
        }
        copy::<N>(value.fields(), self.frame.add(self.word(2)));
        self.skip(4)
    }

    #[inline(always)]
    unsafe fn switch(self, value: Value) {
        if value.is_small() {
            return self.choose(value.0 >> 1);
        }
        copy::<4>(value.fields(), self.frame.add(self.word(2)));
        self.choose(value.header().payload().into())
    }

    #[inline(always)]
    unsafe fn arithmetic<const IS_IMMEDIATE: bool>(self, small: impl FnOnce(i64, i64) -> Option<i64>) {
        let (left, right) = (self.get(2), if IS_IMMEDIATE { self.immediate(3) } else { self.get(3) });
        if (left.is_small() && IS_IMMEDIATE || Value(left.0 | right.0).is_small())
            && let Some(result) = small(left.0 as i64, right.0 as i64)
        {
            return self.give(Value(result as u64), 4);
        }
        self.go(match IS_IMMEDIATE {
            true => handler!(|cpu| cpu.primitive(4, |cpu| [cpu.get(2), cpu.immediate(3), Value::ZERO])),
            false => handler!(|cpu| cpu.primitive(4, |cpu| [cpu.get(2), cpu.get(3), Value::ZERO])),
        })
    }

    #[inline(always)]
    unsafe fn divide(self, by_positive: impl FnOnce(i64, i64) -> i64) {
        self.arithmetic::<false>(|left, right| (right > 0).then(|| by_positive(left, right)))
    }

    #[inline(always)]
    unsafe fn double(mut self, operation: impl FnOnce(f64, f64) -> f64) {
        let (object, result) = (self.top, operation(self.get(2).double(), self.get(3).double()));
        (*object, *object.add(1)) = (Header::DOUBLE.word(), Value(result.to_bits()));
        self.top = object.add(2);
        self.give(Value::pointer(object, Value::OBJECT_TAG), 4)
    }

    #[inline(always)]
    unsafe fn index(self) {
        let (vector, index) = (self.get(2), self.get(3).0.rotate_right(1));
        if index >= vector.header().payload().into() {
            return self.go(handler!(|cpu| cpu.interrupt(Signal::OutOfRange.into())));
        }
        self.give(vector.field(index as usize), 4)
    }

    #[inline(always)]
    unsafe fn primitive(mut self, words: usize, operands: impl FnOnce(&Self) -> [Value; 3]) {
        let (primitive, [first, second, third]) = (Primitive::ALL[usize::from(self.second_byte())], operands(&self));
        self.machine.heap.top = self.top;
        let result = self.machine.primitive(self.frame, primitive, first, second, third);
        (self.top, self.limit) = (self.machine.heap.top, self.limit.min(self.machine.heap.limit as usize));
        if let Some(result) = result {
            self.give(result, words)
        }
    }

    #[inline(always)]
    pub(super) unsafe fn interrupt(self, interrupt: Interrupt) {
        self.machine.heap.top = self.top;
        self.machine.interrupt(self.frame, interrupt)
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
    unsafe fn allocate(mut self, fields: usize) {
        let object = self.object(2, fields);
        self.give(object, 4 + fields)
    }

    #[inline(always)]
    unsafe fn allocate_any(self) {
        let fields = Header(self.constant(2).0).size();
        self.allocate(fields)
    }

    #[inline(always)]
    unsafe fn build(mut self, fields: usize) {
        let object = self.object(1, fields);
        self.finish(object)
    }
}
