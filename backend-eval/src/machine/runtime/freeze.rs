//! Ending an action so that the thunks which it was evaluating can be used again.
//!
//! A running thunk has given up its code and its fields. So the frames above its update frame are moved to a vector in
//! the heap, and the thunk is made to stand for one that puts them back on the stack and goes on. The collector needs
//! no more than that: a return address is even, like a small number, and the dead slots are cleared.

use std::sync::atomic::{AtomicBool, Ordering};

use super::Machine;
use super::cpu::Pause;
use super::stack::{ReturnAddress, SCANNED};
use super::value::{Header, Kind, Value};
use crate::host::Outcome;
use crate::machine::Ending;

/// The fields of the vector before the frames: where to go on, and how many slots the top frame has.
const PREAMBLE: usize = 2;
const CALLS_BETWEEN_LOOKS: u32 = 4096;

/// What only a machine that outlives its action has.
pub struct Watch<'a> {
    interrupt: &'a AtomicBool,
    is_interrupted: bool,
    calls: u32,
    /// Where the action stopped, if it did not return.
    stop: Option<Stop>,
}

#[derive(Clone, Copy)]
pub struct Stop {
    /// How far the top frame is from the bottom of the stack.
    pub height: usize,
    /// The code that was about to run, with its live slots. Within an instruction there is none.
    pub next: Option<(*const u32, usize)>,
}

impl<'a> Watch<'a> {
    pub fn new(interrupt: &'a AtomicBool) -> Self {
        Watch { interrupt, is_interrupted: false, calls: 0, stop: None }
    }

    /// Counts a call or a return.
    pub fn is_due(&mut self) -> bool {
        self.calls = (self.calls + 1) % CALLS_BETWEEN_LOOKS;
        self.calls == 0
    }
}

/// The frames that work for one thunk.
struct Chunk {
    thunk: Value,
    start: *mut Value,
    /// The top frame, or else the update frame of the thunk that they wait for.
    top: *mut Value,
    next: Option<(*const u32, usize)>,
}

impl Chunk {
    fn words(&self) -> usize {
        self.next.map_or(0, |(_, live)| PREAMBLE + (self.top as usize - self.start as usize) / 8 + live)
    }
}

impl Machine<'_> {
    /// Called between instructions, every few thousand calls.
    pub(super) fn attend(&mut self, stop: Stop) {
        let Some(watch) = &mut self.watch else { return };
        if let Pause::Resume(..) = self.pause {
            watch.is_interrupted = watch.interrupt.load(Ordering::Relaxed);
            self.pause = match self.files.show_progress() {
                Ok(()) if !watch.is_interrupted => return,
                shown => Pause::End(shown.err().unwrap_or(Outcome::Exit(0))),
            };
        }
        watch.stop = Some(stop);
    }

    /// Gives nothing if the action has returned.
    pub(super) unsafe fn freeze(&mut self, outcome: Outcome) -> Option<Ending> {
        let watch = self.watch.take()?;
        let stop = watch.stop?;
        let mut chunks = self.chunks(stop);
        if !watch.is_interrupted {
            // The stack may be what filled the memory, and a constant can start again without it.
            chunks.retain(|chunk| !self.linker.statics().contains(chunk.thunk.0));
            self.linker.constants.values().filter(|it| it.is_running()).for_each(|it| it.reset());
        }
        let maximum = std::mem::replace(&mut self.heap.maximum, usize::MAX);
        let room = self.heap.allocate(chunks.iter().map(|chunk| 3 + chunk.words()).sum());
        self.heap.maximum = maximum;
        // Without memory the thunks stay black holes, which raise an exception.
        if let Ok(mut room) = room {
            chunks.iter().for_each(|chunk| room = self.freeze_chunk(chunk, room, outcome));
        }
        Some(if watch.is_interrupted { Ending::Interrupted } else { Ending::Stopped(outcome) })
    }

    unsafe fn chunks(&self, Stop { height, mut next }: Stop) -> Vec<Chunk> {
        let bottom = self.stack.span().start;
        let (mut frame, mut top, mut chunks) = (bottom.add(height), bottom.add(height), Vec::new());
        while frame != bottom {
            let (address, start) = (ReturnAddress::below(frame), frame);
            frame = frame.sub(address.frame_size());
            if address.is_update() {
                chunks.push(Chunk { thunk: *frame, start, top, next });
                // An update frame begins with its thunk, so it serves as a frame that enters it.
                (top, next) =
                    (frame, Some((self.linker.code.add(self.linker.routines.enter as usize).cast_const(), 1)));
            }
        }
        chunks
    }

    /// Writes a thunk and its vector at `room`, and gives their end.
    unsafe fn freeze_chunk(&mut self, chunk: &Chunk, room: *mut Value, outcome: Outcome) -> *mut Value {
        let (vector, words) = (room.add(2), chunk.words());
        *room = Header::new(Kind::Thunk, 1, self.linker.routines.thaw).word();
        *vector = Header::new(Kind::Vector, 0, words as u32).word();
        self.heap.update(chunk.thunk.address(), Value::pointer(room, Value::THUNK_TAG));
        let Some((code, live)) = chunk.next else {
            // It cannot go on, and would come to the same end again.
            *room.add(1) = Value::small(self.linker.endings.len() as i64);
            self.linker.endings.push(outcome);
            return vector.add(1);
        };
        *room.add(1) = Value::pointer(vector, Value::OBJECT_TAG);
        (*vector.add(1), *vector.add(2)) = (Value(code as u64), Value::small(live as i64));
        let copy = |slot: *mut Value| vector.add(1 + PREAMBLE).offset(slot.offset_from(chunk.start));
        (PREAMBLE..words).for_each(|word| *vector.add(1 + word) = Value::ZERO);
        let mut frame = chunk.top;
        (0..live).for_each(|slot| *copy(frame.add(slot)) = *frame.add(slot));
        while frame != chunk.start {
            let address = ReturnAddress::below(frame);
            *copy(frame.sub(1)) = Value(address.0 & !SCANNED);
            frame = frame.sub(address.frame_size());
            address.for_live_slots(|slot| *copy(frame.add(slot)) = *frame.add(slot));
        }
        vector.add(1 + words)
    }

    /// Goes on with the frames in the first slot, in place of this frame.
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn thaw(&mut self, frame: *mut Value) {
        let frozen = *frame;
        if frozen.is_small() {
            return self.interrupt(frame, self.linker.endings[frozen.number() as usize].into());
        }
        let (words, span) = (frozen.header().payload() as usize - PREAMBLE, self.stack.span());
        let (height, limit) = (span.offset(frame), span.offset(self.stack_limit));
        if height + words + self.headroom > span.words() {
            if let Err(outcome) = self.stack.grow(2 * (height + words) + self.headroom) {
                return self.interrupt(frame, outcome.into());
            }
            self.stack_limit = self.stack.span().start.add(limit);
        }
        let start = self.stack.span().start.add(height);
        start.copy_from_nonoverlapping(frozen.fields().add(PREAMBLE), words);
        self.pause =
            Pause::Resume(frozen.field(0).0 as *const u32, start.add(words - frozen.field(1).number() as usize));
    }
}
