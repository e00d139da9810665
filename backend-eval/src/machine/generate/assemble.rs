//! Writes instructions, and fills in forward references at the end of each block.

use std::sync::LazyLock;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::frame::{Frame, Slot};
use crate::machine::code::{Constant, LONG_BITMAP, Op, Reference, Unit, with_sequences};
use crate::machine::runtime::Value;

macro_rules! slices {
    ($([$($op:ident)+])*) => { &[$(&[$(Op::$op),+]),*] };
}

const LONGEST_SEQUENCE: usize = 4;

static OPCODES: LazyLock<FxHashMap<&[Op], u8>> = LazyLock::new(|| {
    let sequences: &[&[Op]] = with_sequences!(slices);
    sequences.iter().copied().zip(Op::Halt as u8 + 1..).collect()
});

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label(u32);
entity_impl!(Label);

#[derive(Clone, Copy)]
enum Place {
    Unknown,
    At(u32),
    /// The code at the label only jumps to this one.
    Same(Label),
}

#[derive(Default)]
pub struct Assembler {
    pub unit: Unit,
    /// The instructions of the block so far, and where each begins.
    ops: Vec<Op>,
    starts: Vec<u32>,
    places: PrimaryMap<Label, Place>,
    /// The instruction, the position of its operand, and the label.
    jumps: Vec<(u32, u32, Label)>,
    /// Return addresses whose live slots do not fit in their site.
    bitmaps: Vec<(u32, Vec<u32>)>,
    /// The labels that were placed last, and where.
    placed: (u32, Vec<Label>),
    /// Whether the last instruction is a plain jump.
    ends_in_jump: bool,
}

impl Assembler {
    pub fn position(&self) -> u32 {
        self.unit.code.len() as u32
    }

    pub fn op(&mut self, op: Op, operands: &[u32]) {
        self.op_with(op, 0, operands);
    }

    pub fn op_with(&mut self, op: Op, second_byte: u8, operands: &[u32]) {
        self.ends_in_jump = false;
        self.ops.push(op);
        self.starts.push(self.position());
        self.unit.code.push(op as u32 | u32::from(second_byte) << 8);
        self.words(operands);
    }

    pub fn words(&mut self, words: &[u32]) {
        self.unit.code.extend(words);
    }

    /// Leaves a word for the linker.
    pub fn reference(&mut self, reference: Reference) {
        self.unit.references.push((self.position(), reference));
        self.words(&[0]);
    }

    pub fn constant(&mut self, constant: Constant) {
        if let Constant::Small(number) = constant {
            return self.words(&Value::small(number).halves());
        }
        self.reference(Reference::Value(constant));
        self.words(&[0]);
    }

    /// Ends an instruction that may be returned to. The frame is at least `height` slots high.
    pub fn site(&mut self, result: Slot, height: Slot, frame: &Frame) {
        let mut bitmap = vec![0; height as usize / 32 + 1];
        frame.occupied().filter(|&slot| slot != result).for_each(|slot| bitmap[slot as usize / 32] |= 1 << (slot % 32));
        self.words(&[result, height + 1, bitmap[0]]);
        if height > 31 {
            self.bitmaps.push((self.position(), bitmap));
        }
    }

    pub fn label(&mut self) -> Label {
        self.places.push(Place::Unknown)
    }

    /// An operand of the current instruction.
    pub fn target(&mut self, label: Label) {
        self.jumps.push((self.starts[self.starts.len() - 1], self.position(), label));
        self.words(&[0]);
    }

    pub fn jump(&mut self, label: Label) {
        if self.placed.0 == self.position() {
            self.placed.1.drain(..).for_each(|here| self.places[here] = Place::Same(label));
        }
        self.op(Op::Jump, &[]);
        self.target(label);
        self.ends_in_jump = true;
    }

    pub fn place(&mut self, label: Label) {
        if std::mem::take(&mut self.ends_in_jump) && self.jumps.last().is_some_and(|&(_, _, last)| last == label) {
            self.jumps.pop();
            self.ops.pop();
            self.unit.code.truncate(self.starts.pop().expect("the jump was written") as usize);
        }
        if self.placed.0 != self.position() {
            self.placed = (self.position(), Vec::new());
        }
        self.placed.1.push(label);
        self.places[label] = Place::At(self.position());
    }

    pub fn end_block(&mut self, start: u32) {
        for (instruction, operand, mut label) in self.jumps.drain(..) {
            self.unit.code[operand as usize] = loop {
                match self.places[label] {
                    Place::At(position) => break position - instruction,
                    Place::Same(next) => label = next,
                    Place::Unknown => unreachable!("a label that is jumped to is placed"),
                }
            };
        }
        for (address, bitmap) in std::mem::take(&mut self.bitmaps) {
            self.unit.code[address as usize - 1] = LONG_BITMAP | (self.position() - address);
            self.words(&bitmap);
        }
        for (index, start) in self.starts.drain(..).enumerate() {
            let mut lengths = (2..=LONGEST_SEQUENCE).rev();
            if let Some(&opcode) = lengths.find_map(|length| OPCODES.get(self.ops[index..].get(..length)?)) {
                let word = &mut self.unit.code[start as usize];
                *word = *word & !0xff | u32::from(opcode);
            }
        }
        self.ops.clear();
        self.places.clear();
        (self.placed, self.ends_in_jump) = Default::default();
        self.unit.blocks.push((start, self.position()));
    }
}
