//! The machine's stack, which grows upwards.
//!
//! The word below a frame is the address to return to, and the site before that address describes
//! the frame below. An *update frame* is only a thunk, under the address [`UPDATE`].

use super::value::Value;
use crate::machine::code::LONG_BITMAP;

pub const UPDATE: u64 = 0;

/// Set in a return address by the collector. As long as that address is there, the frames below
/// have not run, and so point to nothing young. Without this, deep recursion would take quadratic time.
pub const SCANNED: u64 = 1;

#[derive(Clone, Copy)]
pub struct ReturnAddress(pub u64);

impl ReturnAddress {
    pub unsafe fn below(frame: *mut Value) -> ReturnAddress {
        ReturnAddress((*frame.sub(1)).0)
    }

    pub fn is_update(self) -> bool {
        self.0 <= UPDATE | SCANNED
    }

    pub fn code(self) -> *const u32 {
        (self.0 & !SCANNED) as *const u32
    }

    pub unsafe fn result_slot(self) -> usize {
        *self.code().sub(3) as usize
    }

    pub unsafe fn frame_size(self) -> usize {
        if self.is_update() { 2 } else { *self.code().sub(2) as usize }
    }

    #[inline(always)]
    pub unsafe fn for_live_slots(self, mut visit: impl FnMut(usize)) {
        if self.is_update() {
            return visit(0);
        }
        let live = self.code().sub(1);
        let bitmap = match *live & LONG_BITMAP {
            0 => std::slice::from_raw_parts(live, 1),
            _ => std::slice::from_raw_parts(
                self.code().add((*live - LONG_BITMAP) as usize),
                self.frame_size().div_ceil(32),
            ),
        };
        for (index, mut word) in bitmap.iter().copied().enumerate() {
            while word != 0 {
                visit(32 * index + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}
