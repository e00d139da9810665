//! The eval/apply machine: its heap, its stack and its instructions.
//!
//! # Safety
//!
//! This is the only `unsafe` code in the command, and [`run`] is its only entrance. The machine tests no
//! types and no bounds of slots. It relies on the checker, for a value being of the type that its
//! use expects; and on the emitter, for slots being within their frame, for a site listing the live
//! ones, and for operands being evaluated. Every `unsafe fn` here asks for just that of the values
//! and addresses that it is given. Where the unsafe axiom voids the checker's word, the emitter's
//! guards take its place.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

mod bytes;
mod call;
mod collect;
mod control;
mod cpu;
mod freeze;
mod guard;
mod heap;
mod instruction;
mod integer;
mod link;
mod primitive;
mod region;
mod resident;
mod stack;
mod type_rep;
mod value;

use rustc_hash::FxHashMap;

pub use resident::{Resident, Start};
pub use value::{Header, Kind, Value};

use super::Program;
use super::code::Unit;
use super::library::Library;
use super::optimise::expr::Global;
use crate::files::Files;
use crate::host::{Host, Outcome, Signal};
use call::Handover;
use cpu::Pause;
use heap::Heap;
use link::Linker;
use region::Region;

const FIRST_STACK: usize = 1 << 15;

struct Machine<'a> {
    heap: Heap,
    /// Above this, a new frame may not fit.
    stack_limit: *mut Value,
    stack: Region,
    /// The room that the stack keeps above its limit.
    headroom: usize,
    handover: Handover,
    pause: Pause,
    linker: Linker,
    files: Files<'a>,
    program: Program<'a>,
    watch: Option<Box<freeze::Watch<'a>>>,
}

/// Why an instruction does not go on to the next.
enum Interrupt {
    /// A small number for a signal, or a pair of a `TypeRep` and an exception.
    Raise(Value),
    End(Outcome),
}

impl From<Outcome> for Interrupt {
    fn from(outcome: Outcome) -> Self {
        Interrupt::End(outcome)
    }
}

impl From<Signal> for Interrupt {
    fn from(signal: Signal) -> Self {
        Interrupt::Raise(Value::small(signal as i64))
    }
}

fn in_words(max_heap: u64) -> usize {
    usize::try_from(max_heap / 8).unwrap_or(usize::MAX).min(usize::MAX / 64)
}

pub fn run(
    program: Program,
    library: Library,
    units: FxHashMap<Global, Unit>,
    start: Global,
    is_guarded: bool,
    max_heap: u64,
    host: &mut dyn Host,
) -> Outcome {
    let maximum = in_words(max_heap);
    let machine = Linker::new(library, units, is_guarded).and_then(|linker| {
        // A call writes the callee's arguments and free variables before it looks at the limit.
        let headroom = 3 * linker.needs().frame + 64;
        let heap = Heap::new(maximum, linker.needs().allocation + headroom)?;
        let stack = Region::new(FIRST_STACK + headroom)?;
        let stack_limit = stack.span().start.wrapping_add(FIRST_STACK);
        let (handover, pause) = (Handover::NONE, Pause::End(Outcome::Exit(0)));
        Ok(Machine {
            heap,
            stack_limit,
            stack,
            headroom,
            handover,
            pause,
            linker,
            files: Files::new(host),
            program,
            watch: None,
        })
    });
    match machine {
        Ok(mut machine) => {
            // SAFETY: the units were compiled from checked Core, and `start` is an action.
            let outcome = unsafe { machine.run(machine.linker.entry(start)) };
            machine.files.finish(outcome)
        }
        Err(outcome) => outcome,
    }
}
