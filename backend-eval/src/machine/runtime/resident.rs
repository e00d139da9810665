//! The heap and the code of a machine that runs several actions, between two of them.
//!
//! A later action may need any constant, so one that a full collection does not reach is not dropped but set back to
//! being unevaluated. Those that hold the value of a binding are pinned, and keep it.

use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;

use super::call::Handover;
use super::collect::Roots;
use super::cpu::Pause;
use super::freeze::Watch;
use super::heap::Heap;
use super::link::Linker;
use super::region::Region;
use super::value::{Kind, Value};
use super::{FIRST_STACK, Machine, in_words};
use crate::files::{Files, OpenFiles};
use crate::host::{Host, Outcome};
use crate::machine::code::{Needs, Unit};
use crate::machine::optimise::expr::{Global, Shape};
use crate::machine::{Ending, Program};

/// Code never moves, so the room for all that may come is reserved. Pages that are not touched cost nothing.
const ROOM: Needs = Needs { code: 1 << 26, statics: 1 << 24, frame: 1 << 20, allocation: 1 << 22 };

pub struct Resident {
    /// The machine has them while it runs.
    parts: Option<(Heap, Linker)>,
}

/// One action, with the code that it adds.
pub struct Start<'a> {
    pub program: Program<'a>,
    pub units: FxHashMap<Global, Unit>,
    pub action: Global,
    /// Takes the action's result.
    pub cell: Option<Global>,
    pub interrupt: &'a AtomicBool,
}

fn headroom(needs: Needs) -> usize {
    3 * needs.frame + 64
}

impl Resident {
    pub fn new(max_heap: u64) -> Result<Resident, Outcome> {
        let heap = Heap::new(in_words(max_heap), ROOM.allocation + headroom(ROOM))?;
        Ok(Resident { parts: Some((heap, Linker::with_room(ROOM)?)) })
    }

    fn parts(&mut self) -> &mut (Heap, Linker) {
        self.parts.as_mut().expect("the machine is not running")
    }

    pub fn has_room_for(&mut self, units: &FxHashMap<Global, Unit>) -> bool {
        let (more, own) = (Needs::of(units.values()), self.parts().1.own);
        own.code + more.code < ROOM.code
            && own.statics + more.statics + 2 < ROOM.statics
            && more.frame <= ROOM.frame
            && more.allocation <= ROOM.allocation
    }

    pub fn run(&mut self, start: Start, host: &mut dyn Host, files: &mut Option<OpenFiles>) -> Ending {
        let Start { program, units, action, cell, interrupt } = start;
        let cell = self.parts().1.extend(units, cell);
        let headroom = headroom(self.parts().1.own);
        let stack = match Region::new(FIRST_STACK + headroom) {
            Ok(stack) => stack,
            Err(outcome) => return Ending::Stopped(outcome),
        };
        let (heap, linker) = self.parts.take().expect("the machine is not running");
        let mut machine = Machine {
            heap,
            stack_limit: stack.span().start.wrapping_add(FIRST_STACK),
            stack,
            headroom,
            handover: Handover::NONE,
            pause: Pause::End(Outcome::Exit(0)),
            linker,
            files: Files::resume(host, files.take()),
            program,
            watch: Some(Box::new(Watch::new(interrupt))),
        };
        // SAFETY: the units were compiled from checked Core, and `action` is one. The cell is a thunk.
        let ending = unsafe {
            let outcome = machine.run(machine.linker.entry(action));
            machine.freeze(outcome).unwrap_or_else(|| machine.keep_result(cell))
        };
        let (open, is_read) = machine.files.suspend();
        (*files, self.parts) = (Some(open), Some((machine.heap, machine.linker)));
        if is_read { ending } else { Ending::Stopped(Outcome::ClosedPipe) }
    }

    pub fn pin(&mut self, global: Global, is_pinned: bool) {
        let pins = self.parts().1.pins.entry(global).or_default();
        *pins = if is_pinned { *pins + 1 } else { pins.saturating_sub(1) };
    }

    /// Sets a constant back to being unevaluated, unless it is a cell.
    pub fn reset(&mut self, global: Global) {
        if let Some(constant) = self.parts().1.constants.get(&global).filter(|it| !it.is_cell()) {
            // SAFETY: no code is running.
            unsafe { constant.reset() }
        }
    }

    /// Collects everything, and says whether at least half of the heap is then free.
    pub fn collect(&mut self) -> bool {
        let (heap, linker) = self.parts();
        let bottom = std::ptr::NonNull::dangling().as_ptr();
        let roots = Roots { bottom, frame: bottom, live: 0, code: linker.code };
        // SAFETY: an empty stack is never read.
        unsafe { heap.collect_fully(roots, linker) }.is_ok_and(|live| live <= heap.maximum / 2)
    }
}

impl Machine<'_> {
    /// The action has returned to the lowest frame. Under guards its result comes in a box.
    unsafe fn keep_result(&mut self, cell: Option<*mut Value>) -> Ending {
        let boxed = *self.stack.span().start;
        if boxed.kind() != Some(Kind::Data) || boxed.header().payload() != Shape::RESULT.tag {
            return Ending::Stopped(Outcome::Misused);
        }
        cell.inspect(|&cell| self.heap.update(cell, boxed.field(0)));
        Ending::Returned
    }
}
