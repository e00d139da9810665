//! WebAssembly has two stacks. `stacker` grows the one in its memory. The other is the engine's, of half a megabyte or
//! so, which a program cannot see. So levels are counted, and every so many the engine is asked for a new stack.
//!
//! Nothing unwinds here: after a trap the whole instance is thrown away.

use std::cell::Cell;

use crate::{RED_ZONE, SEGMENT};

/// Runs a level on a new stack of the engine's.
pub type Switch = fn(&mut dyn FnMut());

/// A level takes a few hundred bytes of the engine's stack, and at worst a few thousand.
const LEVELS_PER_STACK: u32 = 256;
const LEVELS_WHEN_SHORT: u32 = 400;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static SWITCH: Cell<Option<Switch>> = const { Cell::new(None) };
}

/// For an engine that can. In any other, its stack bounds the depth.
pub fn switch_stacks_with(switch: Switch) {
    SWITCH.set(Some(switch));
}

pub fn is_short() -> bool {
    SWITCH.get().is_none() && DEPTH.get() > LEVELS_WHEN_SHORT
}

#[inline(always)]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    let result = if enter() {
        level()
    } else {
        let (mut level, mut result) = (Some(level), None);
        make_room(&mut || result = level.take().map(|level| level()));
        result.expect("the level has run")
    };
    DEPTH.set(DEPTH.get() - 1);
    result
}

/// Says whether both stacks have room.
#[inline(never)]
fn enter() -> bool {
    DEPTH.set(DEPTH.get() + 1);
    due_switch().is_none() && stacker::remaining_stack().is_some_and(|room| room >= RED_ZONE)
}

fn due_switch() -> Option<Switch> {
    SWITCH.get().filter(|_| DEPTH.get().is_multiple_of(LEVELS_PER_STACK))
}

#[inline(never)]
fn make_room(level: &mut dyn FnMut()) {
    stacker::maybe_grow(RED_ZONE, SEGMENT, || match due_switch() {
        Some(switch) => switch(level),
        None => level(),
    })
}
