//! Gives units their places and fills in their references.
//!
//! The program's own units are linked at the start. One of the library is linked when something
//! that refers to it is; but what a constant of the library refers to waits until that constant is
//! first needed, which keeps most of the library untouched.

use cranelift_entity::PrimaryMap;
use num_bigint::Sign;
use rustc_hash::FxHashMap;

use super::region::{Region, Span};
use super::value::{Header, Kind, Value};
use crate::host::Outcome;
use crate::machine::code::{
    BlockId, Constant, MOST_APPLIED, Needs, Op, Reference, SITE_WORDS, Sort, Static, StaticId, Unit,
};
use crate::machine::library::Library;
use crate::machine::optimise::expr::Global;

/// Something that the program's own code refers to.
#[derive(Clone, Copy)]
pub enum Target {
    Code(u32),
    Static(Value),
}

#[derive(Clone, Copy)]
struct Placed {
    value: Value,
    entry: u32,
    fast_entry: u32,
}

/// A unit that has its place, and whose references are still empty.
struct Unfinished {
    unit: Unit,
    start: u32,
    statics: PrimaryMap<StaticId, Value>,
}

/// Positions of the code that the machine itself needs.
#[derive(Default)]
pub struct Routines {
    pub halt: u32,
    /// These raise, and return, what is in the first slot.
    pub raise: u32,
    pub finish: u32,
    /// These evaluate, and [thaw](super::freeze), what is in the first slot.
    pub enter: u32,
    pub thaw: u32,
    /// Return addresses that apply the result to one argument, to two, and so on.
    pub apply: [u32; MOST_APPLIED],
}

pub struct Linker {
    pub code: *mut u32,
    _code: Region,
    statics: Region,
    /// The program's own code and statics come first in their regions.
    pub own: Needs,
    next_code: usize,
    next_static: usize,
    library: Library,
    placed: FxHashMap<Global, Placed>,
    queue: Vec<Unfinished>,
    waiting: FxHashMap<Global, Unfinished>,
    pub routines: Routines,
    /// For each reference in the program's own code, in order: its position, its block's start and its target.
    targets: Vec<(u32, u32, Target)>,
    /// The library's constants. Code that is not linked yet may need them, so they are never collected.
    pub lasting_thunks: Vec<*mut Value>,
    /// Only in a [resident](super::resident) machine: its constants, and for how many bindings each has to keep its value.
    pub constants: FxHashMap<Global, Resettable>,
    pub pins: FxHashMap<Global, u32>,
    /// How the thunks ended that could not be [frozen](super::freeze).
    pub endings: Vec<Outcome>,
}

/// A static thunk, with its header as it was linked. That of a cell for an action's result is a black hole.
pub struct Resettable {
    pub address: *mut Value,
    header: Header,
}

impl Resettable {
    pub fn is_cell(&self) -> bool {
        self.header == Header::BLACK_HOLE
    }

    pub unsafe fn is_running(&self) -> bool {
        *self.address == Header::BLACK_HOLE.word()
    }

    /// No frame may be going to update it.
    pub unsafe fn reset(&self) {
        (*self.address, *self.address.add(1)) = (self.header.word(), Value::ZERO);
    }
}

const ROUTINE_WORDS: usize = 64;

impl Linker {
    pub fn new(library: Library, units: FxHashMap<Global, Unit>, is_guarded: bool) -> Result<Linker, Outcome> {
        let own = Needs::of(units.values());
        let mut linker = Linker { own, ..Linker::empty(library, own)? };
        let placed: Vec<_> = units.into_iter().map(|(global, unit)| linker.place(global, unit)).collect();
        linker.add_routines(is_guarded);
        placed.into_iter().for_each(|unfinished| linker.finish(unfinished));
        linker.finish_queue();
        Ok(linker)
    }

    fn empty(library: Library, room: Needs) -> Result<Linker, Outcome> {
        let code = Region::new((room.code + ROUTINE_WORDS + library.needs.code).div_ceil(2))?;
        Ok(Linker {
            code: code.span().start.cast(),
            _code: code,
            statics: Region::new(room.statics + library.needs.statics)?,
            own: Needs::default(),
            next_code: 0,
            next_static: 0,
            library,
            placed: FxHashMap::default(),
            queue: Vec::new(),
            waiting: FxHashMap::default(),
            routines: Routines::default(),
            targets: Vec::new(),
            lasting_thunks: Vec::new(),
            constants: FxHashMap::default(),
            pins: FxHashMap::default(),
            endings: Vec::new(),
        })
    }

    /// For guarded code that comes a part at a time, and is all the program's own.
    pub fn with_room(room: Needs) -> Result<Linker, Outcome> {
        let mut linker = Linker::empty(Library::default(), room)?;
        linker.add_routines(true);
        Ok(linker)
    }

    /// Links units that refer only to each other, to earlier ones and to the cell, whose address it gives.
    pub fn extend(&mut self, units: FxHashMap<Global, Unit>, cell: Option<Global>) -> Option<*mut Value> {
        let more = Needs::of(units.values());
        let empty = || Unit { statics: PrimaryMap::from_iter([Static::Thunk(BlockId::OWN)]), ..Unit::default() };
        let mut placed = Vec::new();
        for (global, unit) in units.into_iter().chain(cell.map(|cell| (cell, empty()))) {
            placed.push(self.place(global, unit));
            let value = self.placed[&global].value;
            if value.is_thunk() {
                let address = value.address();
                // SAFETY: the thunk has just been placed.
                let constant = unsafe {
                    let header = if cell == Some(global) { Header::BLACK_HOLE } else { Header((*address).0) };
                    *address = header.word();
                    Resettable { address, header }
                };
                self.constants.insert(global, constant);
            }
        }
        let (frame, allocation) = (self.own.frame.max(more.frame), self.own.allocation.max(more.allocation));
        self.own = Needs { code: self.next_code, statics: self.next_static, frame, allocation };
        placed.into_iter().for_each(|unfinished| self.finish(unfinished));
        cell.map(|cell| self.constants[&cell].address)
    }

    /// The pinned constants that have been evaluated.
    pub unsafe fn pinned_values(&self) -> impl Iterator<Item = Value> {
        let pinned = self.constants.iter().filter(|(global, _)| self.pins.get(global).is_some_and(|&pins| pins > 0));
        let evaluated = pinned.filter(|(_, constant)| *constant.address == Header::INDIRECTION.word());
        evaluated.map(|(_, constant)| Value::pointer(constant.address, Value::THUNK_TAG))
    }

    pub fn needs(&self) -> Needs {
        let (own, library) = (self.own, self.library.needs);
        Needs { frame: own.frame.max(library.frame), allocation: own.allocation.max(library.allocation), ..own }
    }

    pub fn statics(&self) -> Span {
        self.statics.span()
    }

    pub fn entry(&self, global: Global) -> u32 {
        self.placed[&global].entry
    }

    /// About how much work a full collection spends on code and statics.
    pub fn traced_words(&self) -> usize {
        4 * self.targets.len() + self.own.statics + self.lasting_thunks.len()
    }

    /// What the code can reach from a position. Jumps only go forwards, so that is the rest of its block.
    pub fn targets_from(&self, position: u32) -> impl Iterator<Item = Target> {
        let later = &self.targets[self.targets.partition_point(|&(at, ..)| at < position)..];
        later.iter().take_while(move |&&(_, block, _)| block <= position).map(|&(.., target)| target)
    }

    /// Links what a constant refers to, before its code runs.
    pub fn complete(&mut self, global: Global) {
        self.queue.extend(self.waiting.remove(&global));
        self.finish_queue();
    }

    fn add_code(&mut self, words: &[u32]) -> u32 {
        let start = self.next_code;
        self.next_code += words.len();
        assert!(self.next_code <= 2 * self._code.span().words(), "room is reserved for every unit");
        // SAFETY: the region has that room.
        unsafe { self.code.add(start).copy_from_nonoverlapping(words.as_ptr(), words.len()) };
        start as u32
    }

    fn add_routines(&mut self, is_guarded: bool) {
        self.routines.halt = self.add_code(&[0, 1, 0, Op::Halt as u32]) + SITE_WORDS as u32;
        self.routines.raise = self.add_code(&[Op::Raise as u32]);
        self.routines.finish = self.add_code(&[Op::Return as u32, 0]);
        self.routines.enter = self.add_code(&[Op::Enter as u32, 0]);
        self.routines.thaw = self.add_code(&[Op::Thaw as u32]);
        for (count, op) in (1..).zip(Op::TAIL_APPLY) {
            let mut words = vec![count, count + 1, (1 << count) - 1];
            if is_guarded {
                words.extend([Op::Expect as u32 | (Sort::Function as u32) << 8, count]);
            }
            words.extend([op as u32, count].into_iter().chain(0..count));
            self.routines.apply[count as usize - 1] = self.add_code(&words) + SITE_WORDS as u32;
        }
    }

    fn place(&mut self, global: Global, unit: Unit) -> Unfinished {
        let start = self.add_code(&unit.code);
        let entry = |block| unit.blocks.get(block).map_or(0, |&(entry, _)| start + entry);
        let statics: PrimaryMap<StaticId, Value> =
            unit.statics.values().map(|object| self.place_static(object, entry)).collect();
        let (_, &value) = statics.last().expect("a unit ends with the value of its global");
        let placed = Placed { value, entry: entry(BlockId::OWN), fast_entry: start + unit.fast_entry };
        self.placed.insert(global, placed);
        Unfinished { unit, start, statics }
    }

    /// The fields of data are filled in later.
    fn place_static(&mut self, object: &Static, entry: impl Fn(BlockId) -> u32) -> Value {
        let address = self.statics().start.wrapping_add(self.next_static);
        self.next_static += object.words();
        assert!(self.next_static <= self.statics().words(), "room is reserved for every unit");
        // SAFETY: the region has that room, and each case below writes no more than `Static::words`.
        let put = |index: usize, word: Value| unsafe { address.add(index).write(word) };
        let header = match object {
            Static::Function(block) => Header::new(Kind::Function, 0, entry(*block)),
            Static::Thunk(block) => {
                put(0, Header::new(Kind::Thunk, 1, entry(*block)).word());
                put(1, Value::ZERO);
                return Value::pointer(address, Value::THUNK_TAG);
            }
            Static::Data(tag, fields) => Header::new(Kind::Data, fields.len(), *tag),
            Static::Double(bits) => {
                put(1, Value(*bits));
                Header::DOUBLE
            }
            Static::Integer(number) => {
                number.iter_u64_digits().enumerate().for_each(|(index, digit)| put(1 + index, Value(digit)));
                Header::new(Kind::Integer, (number.sign() == Sign::Minus).into(), object.words() as u32 - 1)
            }
            Static::String(text) => {
                for (index, &code) in text.iter().enumerate() {
                    let next = Value::pointer(address.wrapping_add(3 * index + 3), Value::OBJECT_TAG);
                    put(3 * index, Header::CONS.word());
                    put(3 * index + 1, Value::small(code.into()));
                    put(3 * index + 2, if index + 1 == text.len() { Value::ZERO } else { next });
                }
                Header::CONS
            }
        };
        put(0, header.word());
        Value::pointer(address, Value::OBJECT_TAG)
    }

    fn find(&mut self, global: Global) -> Placed {
        if let Some(&placed) = self.placed.get(&global) {
            return placed;
        }
        let unfinished = self.place(global, self.library.unit(global));
        let placed = self.placed[&global];
        if placed.value.is_thunk() {
            self.lasting_thunks.push(placed.value.address());
            self.waiting.insert(global, unfinished);
        } else {
            self.queue.push(unfinished);
        }
        placed
    }

    fn finish_queue(&mut self) {
        while let Some(unfinished) = self.queue.pop() {
            self.finish(unfinished);
        }
    }

    fn constant(&mut self, constant: Constant, statics: &PrimaryMap<StaticId, Value>) -> Value {
        match constant {
            Constant::Small(number) => Value::small(number),
            Constant::Global(global) => self.find(global).value,
            Constant::Static(object) => statics[object],
        }
    }

    fn finish(&mut self, Unfinished { unit, start, statics }: Unfinished) {
        for (object, value) in unit.statics.values().zip(statics.values()) {
            let Static::Data(_, fields) = object else { continue };
            for (index, &field) in fields.iter().enumerate() {
                // SAFETY: the object was placed with room for these fields.
                unsafe { value.fields().add(index).write(self.constant(field, &statics)) };
            }
        }
        for &(position, reference) in &unit.references {
            let target = match reference {
                Reference::Block(block) => Target::Code(start + unit.blocks[block].0),
                Reference::Entry(global) => Target::Code(self.find(global).entry),
                Reference::FastEntry(global) => Target::Code(self.find(global).fast_entry),
                Reference::Value(constant) => Target::Static(self.constant(constant, &statics)),
            };
            let word = self.code.wrapping_add((start + position) as usize);
            // SAFETY: the assembler left these words in the unit's code.
            match target {
                Target::Code(entry) => unsafe { word.write(entry) },
                Target::Static(value) => unsafe { word.cast::<[u32; 2]>().write(value.halves()) },
            }
            let is_own = match target {
                Target::Code(entry) => (entry as usize) < self.own.code,
                Target::Static(value) => self.statics().offset(value.address()) < self.own.statics,
            };
            if is_own {
                let blocks = unit.blocks.values().as_slice();
                let (block, _) = blocks[blocks.partition_point(|&(_, end)| end <= position)];
                self.targets.push((start + position, start + block, target));
            }
        }
    }
}
