//! Allocation, and the choice of when and how much to collect.
//!
//! New objects go into a nursery, whose survivors are copied to the old generation. Allocating
//! never collects: the nursery has room to spare past its limit, which the machine looks at only in
//! calls and returns. So a primitive may hold values while it allocates.

use super::collect::{Collector, Roots};
use super::link::Linker;
use super::region::{Region, Span};
use super::value::{Header, Value};
use crate::host::Outcome;

/// In words, like all sizes here. The nursery grows while much of it survives, and else fits in the cache.
const SMALLEST_NURSERY: usize = 1 << 16;
const LARGEST_NURSERY: usize = 1 << 21;
/// Room past the limit for what primitives allocate.
const SPARE: usize = 1 << 21;
const SMALLEST_OLD: usize = 1 << 20;
/// The old generation is collected when it is this many times as large as what survived last time.
const GROWTH: usize = 3;
/// A larger space is given back once it has been emptied.
const LARGEST_KEPT: usize = 1 << 24;

pub struct Heap {
    /// The next free word of the nursery, unless the machine has it in a register.
    pub top: *mut Value,
    pub limit: *mut Value,
    pub young: Span,
    _nursery: Region,
    /// How much of the nursery is filled before it is collected.
    nursery_size: usize,
    old: Region,
    old_top: *mut Value,
    emptied: Option<Region>,
    /// Objects that were too large for the nursery. The next collection is a full one.
    large: Vec<Region>,
    /// Fields outside the nursery that may point into it.
    remembered: Vec<*mut Value>,
    /// The size of the old generation and the stack at which to collect everything.
    threshold: usize,
    /// What the last collection of each kind had to copy or visit.
    live: usize,
    survivors: usize,
    pub maximum: usize,
}

impl Heap {
    /// `burst` is the most that code allocates between two looks at the limit.
    pub fn new(maximum: usize, burst: usize) -> Result<Heap, Outcome> {
        let (nursery, old) =
            (Region::new(LARGEST_NURSERY + SPARE + burst)?, Region::new(SMALLEST_OLD + LARGEST_NURSERY)?);
        let young = nursery.span();
        Ok(Heap {
            top: young.start,
            limit: young.start.wrapping_add(SMALLEST_NURSERY),
            nursery_size: SMALLEST_NURSERY,
            young,
            _nursery: nursery,
            old_top: old.span().start,
            old,
            emptied: None,
            large: Vec::new(),
            remembered: Vec::new(),
            threshold: SMALLEST_OLD.min(maximum),
            live: 0,
            survivors: 0,
            maximum,
        })
    }

    /// The caller fills the words in before the machine goes on.
    #[inline]
    pub fn allocate(&mut self, words: usize) -> Result<*mut Value, Outcome> {
        if words > (LARGEST_NURSERY + SPARE).saturating_sub(self.young.offset(self.top)) {
            return self.allocate_large(words);
        }
        let object = self.top;
        self.top = object.wrapping_add(words);
        Ok(object)
    }

    #[cold]
    fn allocate_large(&mut self, words: usize) -> Result<*mut Value, Outcome> {
        if words > self.maximum {
            return Err(Outcome::HeapExhausted);
        }
        self.large.push(Region::new(words)?);
        self.limit = self.young.start;
        Ok(self.large[self.large.len() - 1].span().start)
    }

    #[inline]
    pub fn object(&mut self, header: Header, fields: &[Value]) -> Result<Value, Outcome> {
        let object = self.allocate(1 + fields.len())?;
        // SAFETY: the words have just been allocated.
        unsafe {
            *object = header.word();
            object.add(1).copy_from_nonoverlapping(fields.as_ptr(), fields.len());
        }
        Ok(Value::pointer(object, Value::OBJECT_TAG))
    }

    /// Changes a field of a reference or vector.
    #[inline]
    pub unsafe fn write(&mut self, field: *mut Value, value: Value) {
        let is_young = |value: Value| !value.is_small() && self.young.contains(value.0);
        if !self.young.contains(field as u64) && is_young(value) && !is_young(*field) {
            self.remember(field);
        }
        *field = value;
    }

    /// Makes a thunk stand for another.
    pub unsafe fn update(&mut self, thunk: *mut Value, value: Value) {
        *thunk = Header::INDIRECTION.word();
        *thunk.add(1) = value;
        if !self.young.contains(thunk as u64) {
            self.remember(thunk.add(1));
        }
    }

    /// Notes that a field outside the nursery may point into it.
    pub fn remember(&mut self, field: *mut Value) {
        self.remembered.push(field);
    }

    /// Whether too little is left for the machine to get anywhere before it is due again.
    pub fn is_nearly_full(&self) -> bool {
        self.top.wrapping_add(SMALLEST_NURSERY / 128) > self.limit
    }

    /// Empties the nursery.
    pub unsafe fn collect(&mut self, roots: Roots, linker: &Linker) -> Result<(), Outcome> {
        let (young, old) = (self.young.offset(self.top), self.old.span().offset(self.old_top));
        let is_due = old + roots.stack_words() > self.threshold || old + young > self.old.span().words();
        // A lazy list that is being consumed survives every minor collection whole, as its last old
        // cell points to it. While little is live, a full collection is the cheaper one.
        if is_due || !self.large.is_empty() || self.live < self.survivors {
            let live = self.collect_fully(roots, linker)?;
            return if live > self.maximum { Err(Outcome::HeapExhausted) } else { Ok(()) };
        }
        let to = Span::new(self.old_top, young);
        self.old_top = Collector::<false>::new(self.young, to, linker).minor(roots, &self.remembered);
        self.survivors = to.offset(self.old_top);
        self.resize_nursery(young);
        self.empty_nursery();
        Ok(())
    }

    unsafe fn empty_nursery(&mut self) {
        self.remembered.clear();
        (self.top, self.limit) = (self.young.start, self.young.start.add(self.nursery_size));
    }

    fn resize_nursery(&mut self, filled: usize) {
        let size = match self.survivors.min(self.live) {
            survivors if survivors > filled / 32 => 2 * self.nursery_size,
            survivors if survivors < filled / 1024 => self.nursery_size / 2,
            _ => return,
        };
        self.nursery_size = size.min(self.maximum / 8).clamp(SMALLEST_NURSERY, LARGEST_NURSERY);
    }

    /// Gives how much is live.
    pub unsafe fn collect_fully(&mut self, roots: Roots, linker: &Linker) -> Result<usize, Outcome> {
        let large: usize = self.large.iter().map(|region| region.span().words()).sum();
        let used = self.young.offset(self.top) + self.old.span().offset(self.old_top) + large;
        let wanted = (GROWTH * used).min(self.maximum.max(used + used / 4)).max(SMALLEST_OLD) + LARGEST_NURSERY;
        let space = match self.emptied.take().filter(|emptied| emptied.span().words() >= wanted) {
            Some(emptied) => emptied,
            None => {
                Region::new(wanted.next_power_of_two().min(wanted + LARGEST_KEPT)).or_else(|_| Region::new(used))?
            }
        };
        self.old_top = Collector::<true>::new(self.young, space.span(), linker).full(roots);
        let emptied = std::mem::replace(&mut self.old, space);
        self.emptied = Some(emptied).filter(|emptied| emptied.span().words() <= LARGEST_KEPT);
        self.large.clear();
        let live = self.old.span().offset(self.old_top) + roots.stack_words();
        self.threshold = (GROWTH * live).max(SMALLEST_OLD).min(self.maximum.max(live + live / 4));
        self.live = live + linker.traced_words();
        self.survivors -= self.survivors / 8;
        self.empty_nursery();
        Ok(live)
    }
}
