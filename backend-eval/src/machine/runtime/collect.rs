//! Cheney's copying collector, for the nursery alone or for everything.
//!
//! A full collection also follows code, to find which of the program's constants can still be
//! used. Otherwise `xs = [1 .. 10^9]` would be kept whole while `main` runs through it.

use super::link::{Linker, Target};
use super::region::Span;
use super::stack::{ReturnAddress, SCANNED};
use super::value::{Header, Kind, Value};

#[derive(Clone, Copy)]
pub struct Roots {
    /// The lowest frame, which has nothing below it.
    pub bottom: *mut Value,
    pub frame: *mut Value,
    /// The first so many slots of the top frame are live.
    pub live: usize,
    /// The code that is about to run.
    pub code: *const u32,
}

impl Roots {
    pub fn stack_words(self) -> usize {
        (self.frame as usize - self.bottom as usize) / 8
    }
}

pub struct Collector<'l, const FULL: bool> {
    young: Span,
    to: Span,
    free: *mut Value,
    linker: &'l Linker,
    statics: Span,
    /// By position in the program's own code, and by word of its statics.
    seen_code: Vec<bool>,
    seen_statics: Vec<bool>,
    pending: Vec<Target>,
}

impl<'l, const FULL: bool> Collector<'l, FULL> {
    pub fn new(young: Span, to: Span, linker: &'l Linker) -> Self {
        let (code, statics) = if FULL { (linker.own.code, linker.own.statics) } else { (0, 0) };
        let (seen_code, seen_statics) = (vec![false; code], vec![false; statics]);
        Collector {
            young,
            to,
            free: to.start,
            linker,
            statics: linker.statics(),
            seen_code,
            seen_statics,
            pending: Vec::new(),
        }
    }

    /// Gives the end of what has been copied, like [`Collector::full`].
    pub unsafe fn minor(mut self, roots: Roots, remembered: &[*mut Value]) -> *mut Value {
        self.stack(roots);
        remembered.iter().for_each(|&field| self.forward(field));
        self.scan(self.to.start)
    }

    pub unsafe fn full(mut self, roots: Roots) -> *mut Value {
        self.reach_address(roots.code);
        self.stack(roots);
        self.linker.lasting_thunks.iter().for_each(|&thunk| self.scan_static(thunk));
        self.linker.pinned_values().for_each(|value| self.reach_static(value));
        let mut scanned = self.scan(self.to.start);
        while let Some(target) = self.pending.pop() {
            match target {
                Target::Code(position) => self.linker.targets_from(position).for_each(|target| match target {
                    Target::Code(position) => self.reach_code(position as usize),
                    Target::Static(value) => self.reach_static(value),
                }),
                Target::Static(value) => self.scan_static(value.address()),
            }
            scanned = self.scan(scanned);
        }
        let constants = self.linker.constants.values();
        constants.filter(|it| !self.seen_statics[self.statics.offset(it.address)]).for_each(|it| it.reset());
        scanned
    }

    unsafe fn stack(&mut self, roots: Roots) {
        let mut frame = roots.frame;
        (0..roots.live).for_each(|slot| self.forward(frame.add(slot)));
        while frame != roots.bottom {
            let address = ReturnAddress::below(frame);
            if !FULL && address.0 & SCANNED != 0 {
                return;
            }
            (*frame.sub(1)).0 |= SCANNED;
            frame = frame.sub(address.frame_size());
            address.for_live_slots(|slot| self.forward(frame.add(slot)));
            self.reach_address(address.code());
        }
    }

    fn reach_address(&mut self, code: *const u32) {
        self.reach_code((code as usize).wrapping_sub(self.linker.code as usize) / 4);
    }

    #[inline(always)]
    fn reach_code(&mut self, position: usize) {
        if FULL && let Some(seen @ false) = self.seen_code.get_mut(position) {
            *seen = true;
            self.pending.push(Target::Code(position as u32));
        }
    }

    fn reach_static(&mut self, value: Value) {
        if let Some(seen @ false) = self.seen_statics.get_mut(self.statics.offset(value.address())) {
            *seen = true;
            self.pending.push(Target::Static(value));
        }
    }

    /// A static thunk that has not run has no field, and a string has nothing to find.
    unsafe fn scan_static(&mut self, object: *mut Value) {
        let header = Header((*object).0);
        match header.kind() {
            Kind::Thunk | Kind::Function => self.reach_code(header.payload() as usize),
            Kind::Data | Kind::Indirection => (1..=header.size()).for_each(|field| self.forward(object.add(field))),
            _ => {}
        }
    }

    /// Forwards the fields of the copies from `object` on.
    unsafe fn scan(&mut self, mut object: *mut Value) -> *mut Value {
        while object != self.free {
            let header = Header((*object).0);
            let words = header.words();
            if !matches!(header.kind(), Kind::Integer | Kind::Bytes | Kind::Double | Kind::BlackHole) {
                (1..words + 1).for_each(|field| self.forward(object.add(field)));
                if matches!(header.kind(), Kind::Function | Kind::Thunk) {
                    self.reach_code(header.payload() as usize);
                }
            }
            object = object.add(1 + words);
        }
        object
    }

    #[inline(always)]
    fn stays(&mut self, value: Value) -> bool {
        if value.is_small() {
            return true;
        }
        if FULL && self.statics.contains(value.0) {
            self.reach_static(value);
            return true;
        }
        if FULL { self.to.contains(value.0) } else { !self.young.contains(value.0) }
    }

    #[inline(always)]
    unsafe fn forward(&mut self, place: *mut Value) {
        let mut value = *place;
        while !self.stays(value) {
            let object = value.address();
            if !(*object).is_small() {
                value = *object;
                break;
            }
            let header = Header((*object).0);
            if header == Header::INDIRECTION || header.kind() == Kind::Selector && self.select(value) {
                value = *object.add(1);
                continue;
            }
            let (copy, words) = (self.free, header.words());
            self.free = copy.add(1 + words);
            *copy = header.word();
            // Volatile, or the compiler would call `memcpy` for two or three words.
            (1..words + 1).for_each(|word| *copy.add(word) = object.add(word).read_volatile());
            value = Value::pointer(copy, value.0 as u8 & 3);
            *object = value;
            break;
        }
        *place = value;
    }

    /// Makes a selector thunk an indirection to its field, if the record is there.
    #[inline(never)]
    unsafe fn select(&mut self, thunk: Value) -> bool {
        let object = thunk.address();
        let record = (*object.add(1)).resolved();
        if record.is_thunk() {
            return false;
        }
        let record = if (*record.address()).is_small() { record } else { *record.address() };
        let index = *self.linker.code.add(Header((*object).0).payload() as usize - 1);
        let field = record.field(index as usize).resolved();
        if field != thunk {
            (*object, *object.add(1)) = (Header::INDIRECTION.word(), field);
        }
        field != thunk
    }
}
