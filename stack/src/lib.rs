//! A stack that grows with the depth of the input. Internal to skolem: this crate has no stable API.

#[cfg(target_family = "wasm")]
mod wasm;
#[cfg(target_family = "wasm")]
pub use wasm::{deeper, is_short, switch_stacks_with};

/// In bytes: the room that one level may need, and what is added when less is left.
const RED_ZONE: usize = 128 << 10;
const SEGMENT: usize = 4 << 20;

/// Runs one level of a recursion whose depth the input decides.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}

/// Whether the stack cannot grow and is filling up, so that work which only pays in speed should be left undone.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
pub fn is_short() -> bool {
    false
}
