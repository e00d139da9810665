//! Memory that the machine manages itself. Pages that it never touches cost nothing.

use std::mem::MaybeUninit;

use super::value::Value;
use crate::host::Outcome;

/// Instructions read a few words past an object, to copy its fields without a loop.
const PADDING: usize = 8;

pub struct Region(Vec<MaybeUninit<Value>>, Span);

#[derive(Clone, Copy)]
pub struct Span {
    pub start: *mut Value,
    bytes: u64,
}

impl Span {
    pub fn new(start: *mut Value, words: usize) -> Span {
        Span { start, bytes: 8 * words as u64 }
    }

    pub fn words(self) -> usize {
        (self.bytes / 8) as usize
    }

    /// Whether a pointer, with or without its tag, points into the span.
    #[inline(always)]
    pub fn contains(self, pointer: u64) -> bool {
        pointer.wrapping_sub(self.start as u64) < self.bytes
    }

    /// The number of words before a place in the span.
    pub fn offset(self, place: *const Value) -> usize {
        (place as usize - self.start as usize) / 8
    }
}

impl Region {
    pub fn new(words: usize) -> Result<Region, Outcome> {
        let mut region = Region(Vec::new(), Span::new(std::ptr::null_mut(), 0));
        region.grow(words)?;
        Ok(region)
    }

    /// Keeps the contents, but may move them.
    pub fn grow(&mut self, words: usize) -> Result<(), Outcome> {
        let total = words.checked_add(PADDING).ok_or(Outcome::HeapExhausted)?;
        self.0.try_reserve_exact(total - self.0.len()).map_err(|_| Outcome::MemoryRefused)?;
        // SAFETY: the room is there, and its elements need no initialising.
        unsafe { self.0.set_len(total) };
        self.1 = Span::new(self.0.as_mut_ptr().cast(), words);
        #[cfg(target_os = "linux")]
        self.ask_for_huge_pages();
        Ok(())
    }

    /// Faults on small pages take a fifth of the time of a program with a growing heap. The start of
    /// the region is left out, as it is all that a short program touches.
    #[cfg(target_os = "linux")]
    fn ask_for_huge_pages(&self) {
        const HUGE_PAGE: usize = 2 << 20;
        let (start, end) = (self.1.start as usize, self.1.start as usize + self.1.bytes as usize);
        let first = (start + HUGE_PAGE / 2).next_multiple_of(HUGE_PAGE);
        if first + HUGE_PAGE <= end {
            // SAFETY: the pages are the region's own, and the advice changes none of their contents.
            unsafe {
                libc::madvise(first as *mut libc::c_void, (end - first) / HUGE_PAGE * HUGE_PAGE, libc::MADV_HUGEPAGE)
            };
        }
    }

    pub fn span(&self) -> Span {
        self.1
    }
}
