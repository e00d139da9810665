//! What each instruction does. [`Op`] gives the layouts, and `call.rs` has calls and returns.
//!
//! A rare case goes on to a handler of its own, so that the common one need save no registers.

use std::marker::PhantomData;

use cranelift_entity::EntityRef;
use skolem_systemf::primitive::Primitive;

use super::cpu::{Cpu, Dispatch, Handler, Pause, Run, copy, handler};
use super::value::{Header, Value};
use super::{Interrupt, Machine, integer};
use crate::host::{Outcome, Signal};
use crate::machine::code::{Op, with_sequences};
use crate::machine::optimise::expr::Global;

/// The instruction with this opcode, and what follows if it falls through.
struct Known<const OPCODE: u8, Then>(PhantomData<Then>);

#[inline(never)]
unsafe fn start<First: Run>(code: *const u32, frame: *mut Value, top: *mut Value, limit: usize, machine: &mut Machine) {
    First::run(Cpu::<Dispatch> { code, frame, top, limit, machine, then: PhantomData })
}

macro_rules! sequence {
    () => { Dispatch };
    ($first:ident $($rest:ident)*) => { Known<{ Op::$first as u8 }, sequence!($($rest)*)> };
}

macro_rules! handlers {
    ($([$($op:ident)+])*) => { &[$(start::<sequence!($($op)+)>),*] };
}

/// By opcode.
pub static HANDLERS: [Handler; 256] = {
    let sequences: &[Handler] = with_sequences!(handlers);
    let (mut table, mut index) = ([SINGLE[0].1; 256], 0);
    assert!(SINGLE.len() == Op::Halt as usize + 1, "every instruction has a handler");
    while index < SINGLE.len() + sequences.len() {
        match index.checked_sub(SINGLE.len()) {
            None => table[SINGLE[index].0 as usize] = SINGLE[index].1,
            Some(sequence) => table[index] = sequences[sequence],
        }
        index += 1;
    }
    table
};

macro_rules! instructions {
    (|$cpu:ident| $($op:ident => $body:expr,)*) => {
        const SINGLE: &[(Op, Handler)] = &[$((Op::$op, start::<sequence!($op)>)),*];

        $(impl<Then: Run> Run for Known<{ Op::$op as u8 }, Then> {
            #[inline(always)]
            unsafe fn run<Before>(cpu: Cpu<Before>) {
                let $cpu = cpu.before::<Then>();
                $body
            }
        })*
    };
}

instructions! {
    |cpu|
    Move => cpu.compute(3, |cpu| cpu.get(2)),
    Load => cpu.compute(4, |cpu| cpu.constant(2)),
    Field => cpu.compute(4, |cpu| cpu.get(2).field(cpu.word(3))),
    Jump => cpu.jump(1),

    Evaluate => cpu.evaluate(),
    Split2 => cpu.with(|cpu, value| cpu.split::<2>(value)),
    Split4 => cpu.with(|cpu, value| cpu.split::<4>(value)),
    Switch => cpu.with(|cpu, value| cpu.switch(value)),
    Table => cpu.table(),
    Ready => cpu.ready(),

    Equal => cpu.equal(),
    Less => cpu.less(),
    EqualSmall => cpu.test(|cpu| cpu.get(1) == cpu.immediate(2)),
    LessSmall => cpu.test(|cpu| integer::is_below(cpu.get(1), cpu.immediate(2))),
    DoubleEqual => cpu.test(|cpu| cpu.get(1).double() == cpu.get(2).double()),
    DoubleLess => cpu.test(|cpu| cpu.get(1).double() < cpu.get(2).double()),
    DoubleLessEqual => cpu.test(|cpu| cpu.get(1).double() <= cpu.get(2).double()),

    // The operands are twice their numbers, and so is the result.
    Add => cpu.arithmetic::<false>(i64::checked_add),
    AddSmall => cpu.arithmetic::<true>(i64::checked_add),
    Subtract => cpu.arithmetic::<false>(i64::checked_sub),
    Multiply => cpu.arithmetic::<false>(|left, right| left.checked_mul(right >> 1)),
    Quot => cpu.divide(|left, right| left / right * 2),
    Rem => cpu.divide(|left, right| left % right),
    Div => cpu.divide(|left, right| left.div_euclid(right) * 2),
    Mod => cpu.divide(i64::rem_euclid),
    And => cpu.arithmetic::<false>(|left, right| Some(left & right)),
    DoubleAdd => cpu.double(|left, right| left + right),
    DoubleSubtract => cpu.double(|left, right| left - right),
    DoubleMultiply => cpu.double(|left, right| left * right),
    DoubleDivide => cpu.double(|left, right| left / right),
    Index => cpu.index(),
    Primitive => cpu.primitive(5, |cpu| [cpu.get(2), cpu.get(3), cpu.get(4)]),
    Byte => cpu.byte(u8::MAX),
    Character => cpu.byte(0x7f),
    Packed => cpu.packed(8),
    Caught => cpu.give(Value::ZERO, 3),

    Allocate1 => cpu.allocate(1),
    Allocate2 => cpu.allocate(2),
    Allocate3 => cpu.allocate(3),
    Allocate4 => cpu.allocate(4),
    Allocate5 => cpu.allocate(5),
    Allocate6 => cpu.allocate(6),
    Allocate => cpu.allocate_any(),
    Build1 => cpu.build(1),
    Build2 => cpu.build(2),
    Build3 => cpu.build(3),
    Build4 => cpu.build(4),
    Build5 => cpu.build(5),
    Address => cpu.compute(3, |cpu| Value(cpu.top as u64 + cpu.word(2) as u64)),

    Call1 => cpu.call::<1>(),
    Call2 => cpu.call::<2>(),
    Call3 => cpu.call::<3>(),
    Call4 => cpu.call::<4>(),
    Call5 => cpu.call::<5>(),
    Call => cpu.call_any(),
    TailCall0 => cpu.tail_call::<0>(),
    TailCall1 => cpu.tail_call::<1>(),
    TailCall2 => cpu.tail_call::<2>(),
    TailCall3 => cpu.tail_call::<3>(),
    TailCall4 => cpu.tail_call::<4>(),
    Apply1 => cpu.apply::<1>(false),
    Apply2 => cpu.apply::<2>(false),
    Apply3 => cpu.apply::<3>(false),
    Apply4 => cpu.apply::<4>(false),
    TailApply1 => cpu.apply::<1>(true),
    TailApply2 => cpu.apply::<2>(true),
    TailApply3 => cpu.apply::<3>(true),
    TailApply4 => cpu.apply::<4>(true),
    Enter => cpu.with(|cpu, value| cpu.enter(value)),
    Return => cpu.with(|cpu, value| cpu.finish(value)),
    ReturnConstant => {
        let value = cpu.constant(1);
        cpu.finish(value)
    },

    Expect => cpu.expect(),
    ExpectTag => cpu.expect_tag(),

    Link => {
        cpu.machine.linker.complete(Global::new(cpu.word(1)));
        cpu.skip(2)
    },
    Raise => {
        let exception = *cpu.frame;
        cpu.interrupt(Interrupt::Raise(exception))
    },
    Thaw => {
        cpu.machine.heap.top = cpu.top;
        cpu.machine.thaw(cpu.frame)
    },
    Halt => cpu.machine.pause = Pause::End(Outcome::Exit(0)),
}

impl<Then: Run> Cpu<'_, '_, Then> {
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
    unsafe fn jump(mut self, operand: usize) {
        // Volatile, so that a test stays a branch, which the processor can predict and run past.
        self.code = self.code.add(self.code.add(operand).read_volatile() as usize);
        self.next()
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
