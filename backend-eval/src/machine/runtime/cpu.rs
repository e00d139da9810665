//! The machine's registers, and the way in which one instruction leads to the next.
//!
//! Each instruction is a function that takes the registers and ends by calling the next one's. An
//! optimising build makes those calls jumps, so the registers stay in the processor's and each
//! instruction has a branch of its own to predict. Rust does not promise that, so:
//!
//! - other builds return to the loop in [`Machine::run`] after every instruction;
//! - every call and return lowers the `limit` register a little, and passing that limit returns to
//!   the loop too. If some call has not become a jump, the native stack is still emptied in time.

use std::marker::PhantomData;

use super::Machine;
use super::instruction::HANDLERS;
use super::value::Value;
use crate::host::Outcome;

const IS_THREADED: bool = cfg!(all(not(debug_assertions), any(target_arch = "x86_64", target_arch = "aarch64")));

/// In bytes: how far above the top of the heap `limit` starts, and what a call or return takes off it.
const WINDOW: usize = 1 << 16;
const TOLL: usize = 16;

pub type Handler = unsafe fn(*const u32, *mut Value, *mut Value, usize, &mut Machine);

/// `Then` runs the next instruction, if this one falls through to it.
pub struct Cpu<'m, 'a, Then = Dispatch> {
    /// The current instruction, the current frame and the top of the nursery.
    pub code: *const u32,
    pub frame: *mut Value,
    pub top: *mut Value,
    pub limit: usize,
    pub machine: &'m mut Machine<'a>,
    pub then: PhantomData<Then>,
}

/// Runs the instruction at `code`.
pub trait Run {
    unsafe fn run<Before>(cpu: Cpu<Before>);
}

/// Finds out which instruction it is.
pub struct Dispatch;

impl Run for Dispatch {
    #[inline(always)]
    unsafe fn run<Before>(cpu: Cpu<Before>) {
        cpu.next()
    }
}

/// Why the instructions have returned to the loop.
pub enum Pause {
    Resume(*const u32, *mut Value),
    End(Outcome),
}

/// Makes a [`Handler`] of an expression that uses up a [`Cpu`].
macro_rules! handler {
    (|$cpu:ident| $body:expr) => {{
        #[inline(never)]
        unsafe fn handler(code: *const u32, frame: *mut Value, top: *mut Value, limit: usize, machine: &mut Machine) {
            #[allow(unused_mut)]
            let mut $cpu: Cpu = Cpu { code, frame, top, limit, machine, then: std::marker::PhantomData };
            $body
        }
        handler
    }};
}
pub(super) use handler;

impl Machine<'_> {
    /// Calls a function with a dummy argument.
    pub(super) unsafe fn run(&mut self, entry: u32) -> Outcome {
        let (base, bottom) = (self.linker.code, self.stack.span().start);
        (*bottom, *bottom.add(1)) = (Value(base.add(self.linker.routines.halt as usize) as u64), Value::ZERO);
        self.pause = Pause::Resume(base.add(entry as usize), bottom.add(1));
        loop {
            let (top, limit) = (self.heap.top, (self.heap.limit as usize).min(self.heap.top as usize + WINDOW));
            match self.pause {
                Pause::Resume(code, frame) => {
                    Cpu::<Dispatch> { code, frame, top, limit, machine: self, then: PhantomData }.dispatch()
                }
                Pause::End(outcome) => return outcome,
            }
        }
    }
}

impl<'m, 'a, Then> Cpu<'m, 'a, Then> {
    #[inline(always)]
    pub fn before<Other>(self) -> Cpu<'m, 'a, Other> {
        let Cpu { code, frame, top, limit, machine, .. } = self;
        Cpu { code, frame, top, limit, machine, then: PhantomData }
    }

    #[inline(always)]
    unsafe fn dispatch(self) {
        let handler = *HANDLERS.get_unchecked(usize::from(*self.code as u8));
        self.go(handler)
    }

    #[inline(always)]
    pub unsafe fn go(self, handler: Handler) {
        handler(self.code, self.frame, self.top, self.limit, self.machine)
    }

    /// Runs the instruction at `code`.
    #[inline(always)]
    pub unsafe fn next(self) {
        if IS_THREADED {
            return self.dispatch();
        }
        (self.machine.heap.top, self.machine.pause) = (self.top, Pause::Resume(self.code, self.frame));
    }

    /// Falls through from an instruction of so many words.
    #[inline(always)]
    pub unsafe fn skip(mut self, words: usize)
    where
        Then: Run,
    {
        self.code = self.code.add(words);
        Then::run(self)
    }

    /// Accounts for a call or a return, and says whether it is time to go back to the loop.
    #[inline(always)]
    pub fn is_due(&mut self) -> bool {
        self.limit -= TOLL;
        // Where every instruction goes back to the loop, the tolls do not add up, and a watch must count the calls.
        self.top as usize > self.limit || !IS_THREADED && self.machine.watch.as_mut().is_some_and(|it| it.is_due())
    }

    #[inline(always)]
    pub unsafe fn word(&self, operand: usize) -> usize {
        *self.code.add(operand) as usize
    }

    #[inline(always)]
    pub unsafe fn get(&self, operand: usize) -> Value {
        *self.frame.add(self.word(operand))
    }

    #[inline(always)]
    pub unsafe fn set(&mut self, operand: usize, value: Value) {
        *self.frame.add(self.word(operand)) = value;
    }

    #[inline(always)]
    pub unsafe fn immediate(&self, operand: usize) -> Value {
        Value(*self.code.add(operand) as i32 as u64)
    }

    #[inline(always)]
    pub unsafe fn constant(&self, operand: usize) -> Value {
        Value(self.word(operand) as u64 | (self.word(operand + 1) as u64) << 32)
    }

    #[inline(always)]
    pub unsafe fn second_byte(&self) -> u8 {
        (*self.code >> 8) as u8
    }

    /// Ends an instruction of so many words whose first operand takes the result.
    #[inline(always)]
    pub unsafe fn give(mut self, result: Value, words: usize)
    where
        Then: Run,
    {
        self.set(1, result);
        self.skip(words)
    }
}

/// Copies `N` words, some of which may be garbage. Volatile, because a wide load of words that
/// have just been stored singly stalls the processor.
#[inline(always)]
pub unsafe fn copy<const N: usize>(from: *const Value, to: *mut Value) {
    let (from, to) = (from.cast::<std::mem::MaybeUninit<u64>>(), to.cast::<std::mem::MaybeUninit<u64>>());
    for index in 0..N {
        *to.add(index) = from.add(index).read_volatile();
    }
}
