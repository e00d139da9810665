//! Chooses slots and instructions for steps.
//!
//! The emitter tracks for itself which slots hold values, and evaluates any other that an
//! instruction, a strict field or a fast entry needs. So the machine's safety does not rest on what
//! the optimiser believes about that.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::deeper;

use super::assemble::{Assembler, Label};
use super::frame::{Cell, Frame, Slot, sequence};
use super::guard::Guards;
use super::step::{Action, Callee, Destination, Object, Operand, Step};
use crate::machine::code::{BlockId, Constant, Op, Reference, Sort, Unit};
use crate::machine::optimise::expr::{Global, List, Var};
use crate::machine::optimise::is_strict;
use crate::machine::runtime::{Header, Kind, Value};

/// A function or thunk whose code is still to be written.
pub struct Block<'a> {
    /// The word before its entry.
    prefix: u32,
    frame: Frame,
    body: &'a Step<'a>,
    /// The parameters that are evaluated before the fast entry.
    pub strict: List<Var>,
    /// The global, if this is the thunk of one.
    pub links: Option<Global>,
}

impl<'a> Block<'a> {
    pub fn new(parameters: &[Var], body: &'a Step<'a>) -> Self {
        let mut frame = Frame::default();
        (0..).zip(parameters).for_each(|(slot, &var)| frame.put(slot, Cell { var: Some(var), is_value: false }));
        Block { prefix: parameters.len() as u32, frame, body, strict: List::new(), links: None }
    }
}

pub(super) struct JoinPoint<'a> {
    pub label: Label,
    pub parameters: &'a [Var],
    pub body: &'a Step<'a>,
    /// The first jump chooses the slots.
    pub frame: Option<Frame>,
}

#[derive(Default)]
pub(super) struct Emitter<'a> {
    pub code: Assembler,
    pub joins: FxHashMap<Var, JoinPoint<'a>>,
    pub guards: Option<Guards<'a>>,
    pending: VecDeque<Block<'a>>,
    block_count: u32,
    /// The words that the current block allocates, on all of its paths together.
    allocation: usize,
}

/// An instruction may write this many slots above the frame that the emitter knows.
const SCRATCH: usize = 8;

pub fn blocks<'a>(blocks: VecDeque<Block<'a>>, guards: Option<Guards<'a>>) -> Unit {
    let mut emitter = Emitter { block_count: blocks.len() as u32, pending: blocks, guards, ..Emitter::default() };
    while let Some(block) = emitter.pending.pop_front() {
        emitter.block(block);
    }
    emitter.code.unit
}

impl<'a> Emitter<'a> {
    fn block(&mut self, Block { prefix, mut frame, body, strict, links }: Block<'a>) {
        self.code.words(&[prefix]);
        let start = self.code.position();
        self.reserve(frame.height());
        if let Some(global) = links {
            self.code.op(Op::Link, &[global.as_u32()]);
        }
        for parameter in strict {
            let slot = frame.slot(parameter);
            self.evaluate(slot, &mut frame);
        }
        if self.code.unit.blocks.is_empty() {
            self.code.unit.fast_entry = self.code.position();
        }
        self.step(body, frame);
        self.code.end_block(start);
        let unit = &mut self.code.unit;
        unit.largest_allocation = unit.largest_allocation.max(std::mem::take(&mut self.allocation));
    }

    pub fn reserve(&mut self, slots: Slot) {
        self.code.unit.largest_frame = self.code.unit.largest_frame.max(slots as usize + SCRATCH);
    }

    pub fn step(&mut self, mut step: &'a Step<'a>, mut frame: Frame) {
        loop {
            self.reserve(frame.height());
            frame.keep(step.live);
            match deeper(|| self.action(step.action, &mut frame)) {
                Some(next) => step = next,
                None => return self.reserve(frame.height()),
            }
        }
    }

    /// Gives the step that follows, if the code falls through to one.
    fn action(&mut self, action: Action<'a>, frame: &mut Frame) -> Option<&'a Step<'a>> {
        match action {
            Action::Return(Operand::Constant(constant)) => {
                self.code.op(Op::ReturnConstant, &[]);
                self.code.constant(constant);
            }
            Action::Enter(operand) | Action::Return(operand) => {
                let slot = self.slot(operand, frame);
                let is_done = frame.is_value(slot) || matches!(action, Action::Return(_));
                self.code.op(if is_done { Op::Return } else { Op::Enter }, &[slot]);
            }
            Action::TailCall(callee, arguments) => self.tail_call(callee, arguments, frame),
            Action::Jump(label, arguments) => self.jump(label, arguments, frame),
            Action::Call(destination, callee, arguments, next) => {
                self.call(destination, callee, arguments, next, frame);
                return Some(next);
            }
            Action::Compute(destination, primitive, operands, next) => {
                self.compute(destination, primitive, operands, next, frame);
                return Some(next);
            }
            Action::Caught(var, wanted, next) => {
                let wanted = frame.slot(wanted.var().expect("`ioCatch` is never specialised"));
                self.code.op(Op::Caught, &[frame.bind(var, true), wanted]);
                return Some(next);
            }
            Action::Allocate(objects, next) => return self.allocate(objects, next, frame),
            Action::Load(var, constant, next) => {
                let slot = self.slot(constant, frame);
                frame.put(slot, Cell { var: Some(var), is_value: frame.is_value(slot) });
                return Some(next);
            }
            Action::Branch(var, arms) => return self.branch(frame.slot(var), arms, frame),
            Action::Test(op, left, right, arms) => return Some(self.test(op, left, right, arms, frame)),
            Action::Ready(needed, arms) => return Some(self.ready(needed, arms, frame)),
            Action::Join(label, parameters, body, scope) => return self.join(label, parameters, body, scope, frame),
        }
        None
    }

    pub fn slot(&mut self, operand: Operand, frame: &mut Frame) -> Slot {
        self.slot_near(operand, None, frame)
    }

    /// A constant is loaded, into the preferred slot if that is free.
    fn slot_near(&mut self, operand: Operand, preferred: Option<Slot>, frame: &mut Frame) -> Slot {
        let Some(constant) = operand.constant() else { return frame.slot(operand.var().expect("a variable")) };
        let slot = frame.add(Cell { var: None, is_value: matches!(operand, Operand::Constant(_)) }, preferred);
        self.load(slot, constant);
        slot
    }

    pub fn load(&mut self, slot: Slot, constant: Constant) {
        self.code.op(Op::Load, &[slot]);
        self.code.constant(constant);
    }

    pub fn evaluate(&mut self, slot: Slot, frame: &mut Frame) {
        if !frame.is_value(slot) {
            self.code.op(Op::Evaluate, &[]);
            self.code.site(slot, frame.height(), frame);
            frame.set_is_value(slot, true);
        }
    }

    pub fn value(&mut self, operand: Operand, frame: &mut Frame) -> Slot {
        let slot = self.slot(operand, frame);
        self.evaluate(slot, frame);
        slot
    }

    fn arguments(&mut self, callee: Callee, arguments: &[Operand], is_tail: bool, frame: &mut Frame) -> List<Slot> {
        let slot = |(position, &argument)| self.slot_near(argument, is_tail.then_some(position), frame);
        let mut slots: List<Slot> = (0..).zip(arguments).map(slot).collect();
        match callee {
            Callee::Known(_, strict) => {
                strict.iter().for_each(|&position| self.evaluate(slots[usize::from(position)], frame));
            }
            Callee::Unknown(function) => {
                slots.insert(0, self.slot(function, frame));
                self.guard(Sort::Function, slots[0]);
            }
        }
        self.reserve(frame.height() + arguments.len() as Slot);
        slots
    }

    fn call(
        &mut self,
        (var, is_value): Destination,
        callee: Callee,
        arguments: &[Operand],
        next: &Step,
        frame: &mut Frame,
    ) {
        let slots = self.arguments(callee, arguments, false, frame);
        let mut height = 0;
        if let Callee::Known(function, _) = callee {
            let op = Op::CALL.get(slots.len() - 1).copied();
            self.code.op(op.unwrap_or(Op::Call), &[]);
            self.code.reference(Reference::FastEntry(function));
            if op.is_none() {
                self.code.words(&[slots.len() as u32]);
                height = frame.height();
            }
        } else {
            self.code.op(Op::APPLY[arguments.len() - 1], &[]);
        }
        self.code.words(&slots);
        frame.keep(next.live);
        let (height, before) = (height.max(frame.height()), frame.clone());
        self.code.site(frame.bind(var, is_value), height, &before);
    }

    fn tail_call(&mut self, callee: Callee, arguments: &[Operand], frame: &mut Frame) {
        let slots = self.arguments(callee, arguments, true, frame);
        let Callee::Known(function, _) = callee else {
            return self.code.op(Op::TAIL_APPLY[arguments.len() - 1], &slots);
        };
        let mut moves: Vec<_> = (0..).zip(slots).filter(|(target, source)| target != source).collect();
        let arity = arguments.len() as Slot;
        let mut together = Vec::new();
        if moves.len() >= Op::TAIL_CALL.len() {
            moves = sequence(moves, frame.height().max(arity));
            // The last few can be one instruction, as long as none reads what an earlier one writes.
            while together.len() + 1 < Op::TAIL_CALL.len()
                && let Some(last) = moves.pop_if(|(target, _)| together.iter().all(|(_, source)| source != target))
            {
                together.insert(0, last);
            }
            moves.into_iter().for_each(|(target, source)| self.code.op(Op::Move, &[target, source]));
        } else {
            together = moves;
        }
        self.code.op(Op::TAIL_CALL[together.len()], &[]);
        self.code.reference(Reference::FastEntry(function));
        self.code.words(&[arity]);
        together.into_iter().for_each(|(target, source)| self.code.words(&[target, source]));
    }

    fn compute(
        &mut self,
        (var, is_value): Destination,
        primitive: Primitive,
        operands: &[Operand],
        next: &Step,
        frame: &mut Frame,
    ) {
        let (op, primitive, operands, number) = instruction(primitive, operands);
        let slot = |(position, &operand)| {
            if !is_strict(primitive, position) {
                return self.slot(operand, frame);
            }
            match self.guards.and_then(|guards| guards.operand(primitive, position)) {
                Some(sort) => self.value_of(sort, operand, frame),
                None => self.value(operand, frame),
            }
        };
        let mut words: List<u32> = operands.iter().enumerate().map(slot).collect();
        words.extend(number);
        match op {
            Op::Primitive => words.resize(3, 0),
            Op::Packed => words.resize(6, 0),
            _ => {}
        }
        self.reserve(frame.height());
        frame.keep(next.live);
        words.insert(0, frame.bind(var, is_value));
        self.code.op_with(op, primitive as u8, &words);
        self.allocation += 2;
    }

    fn allocate(
        &mut self,
        objects: &'a [(Var, Object<'a>)],
        next: &'a Step<'a>,
        frame: &mut Frame,
    ) -> Option<&'a Step<'a>> {
        let is_member = |var| objects.iter().any(|&(member, _)| Some(member) == var);
        let mut loaded = List::new();
        for &(_, object) in objects {
            for (index, &field) in object.fields().iter().enumerate() {
                let is_strict = matches!(object, Object::Data(shape, _) if shape.is_strict(index));
                match field.var() {
                    var @ Some(_) if !is_strict || is_member(var) => {}
                    Some(_) => _ = self.value(field, frame),
                    None => loaded.push(if is_strict { self.value(field, frame) } else { self.slot(field, frame) }),
                }
            }
        }
        // A thunk needs a word for its result, even if it captures nothing.
        let is_empty = |(_, object): &(Var, Object)| object.fields().is_empty();
        let filler = objects.iter().any(is_empty).then(|| self.slot(Operand::small(0), frame));
        let is_cyclic = objects.len() > 1 || objects[0].1.fields().iter().any(|field| is_member(field.var()));
        if is_cyclic {
            let mut bytes = 0;
            for &(var, object) in objects {
                self.code.op(Op::Address, &[frame.bind(var, object.is_value()), bytes + u32::from(tag(object))]);
                bytes += 8 * (1 + object.fields().len().max(1) as u32);
            }
        }
        let mut loaded = loaded.into_iter();
        for &(var, object) in objects {
            let slot = |field: &Operand| field.var().map(|var| frame.slot(var)).or_else(|| loaded.next());
            let mut slots: List<Slot> = object.fields().iter().filter_map(slot).collect();
            let (header, entry) = self.header(object, &slots, frame);
            slots.extend(filler.filter(|_| object.fields().is_empty()));
            self.allocation += 1 + slots.len();
            self.reserve(frame.height());
            let is_returned = matches!(next.action, Action::Return(result) if result.var() == Some(var));
            let build = Op::BUILD.get(slots.len() - 1).filter(|_| is_returned && !is_cyclic);
            if let Some(&build) = build {
                self.code.op_with(build, tag(object), &[]);
            } else {
                if !is_cyclic {
                    frame.keep(next.live);
                    frame.bind(var, object.is_value());
                }
                let op = Op::ALLOCATE.get(slots.len() - 1).copied().unwrap_or(Op::Allocate);
                self.code.op_with(op, tag(object), &[frame.slot(var)]);
            }
            let [low, high] = header.halves();
            self.code.words(&[low]);
            match entry {
                Some(entry) => self.code.reference(entry),
                None => self.code.words(&[high]),
            }
            self.code.words(&slots);
            if build.is_some() {
                return None;
            }
        }
        Some(next)
    }

    /// The header of an object whose fields are in these slots, and the code that completes it.
    fn header(&mut self, object: Object<'a>, slots: &[Slot], frame: &Frame) -> (Header, Option<Reference>) {
        let header = |kind, payload| Header::new(kind, slots.len().max(1), payload);
        match object {
            Object::Data(shape, _) => (header(Kind::Data, shape.tag), None),
            Object::Call(function, strict, _) => {
                let is_ready = strict.iter().all(|&position| frame.is_value(slots[usize::from(position)]));
                let entry = if is_ready { Reference::FastEntry(function) } else { Reference::Entry(function) };
                (header(Kind::Thunk, 0), Some(entry))
            }
            Object::Closure { parameters, captured, body, selects } => {
                let mut block = Block::new(parameters, body);
                block.prefix = selects.unwrap_or(block.prefix);
                for ((inner, operand), &outer) in (parameters.len() as Slot..).zip(captured).zip(slots) {
                    block.frame.put(inner, Cell { var: operand.var(), is_value: frame.is_value(outer) });
                }
                self.pending.push_back(block);
                self.block_count += 1;
                let kind = match selects {
                    _ if !parameters.is_empty() => Kind::Function,
                    Some(_) => Kind::Selector,
                    None => Kind::Thunk,
                };
                (header(kind, 0), Some(Reference::Block(BlockId::from_u32(self.block_count - 1))))
            }
        }
    }
}

fn tag(object: Object) -> u8 {
    if object.is_value() { Value::OBJECT_TAG } else { Value::THUNK_TAG }
}

/// A small number as an instruction holds it, if it fits.
pub fn immediate(number: i64) -> Option<u32> {
    i32::try_from(number.checked_mul(2)?).ok().map(i32::cast_unsigned)
}

/// The instruction for a primitive, the primitive behind it, its slots and a last word if it has one.
fn instruction(primitive: Primitive, operands: &[Operand]) -> (Op, Primitive, List<Operand>, Option<u32>) {
    use Primitive::*;
    let add = if matches!(primitive, IntAdd | IntSubtract) { IntAdd } else { IntegerAdd };
    let addend = match (primitive, operands) {
        (IntAdd | IntegerAdd, &[other, Operand::Constant(Constant::Small(number))])
        | (IntAdd | IntegerAdd, &[Operand::Constant(Constant::Small(number)), other]) => {
            Some(other).zip(immediate(number))
        }
        (IntSubtract | IntegerSubtract, &[other, Operand::Constant(Constant::Small(number))]) => {
            Some(other).zip(immediate(-number))
        }
        _ => None,
    };
    if let Some((other, number)) = addend {
        return (Op::AddSmall, add, smallvec::smallvec![other], Some(number));
    }
    let op = match primitive {
        IntAdd | IntegerAdd => Op::Add,
        IntSubtract | IntegerSubtract => Op::Subtract,
        IntMultiply | IntegerMultiply => Op::Multiply,
        IntQuot | IntegerQuot => Op::Quot,
        IntRem | IntegerRem => Op::Rem,
        IntDiv | IntegerDiv => Op::Div,
        IntMod | IntegerMod => Op::Mod,
        IntAnd | IntegerAnd => Op::And,
        DoubleAdd => Op::DoubleAdd,
        DoubleSubtract => Op::DoubleSubtract,
        DoubleMultiply => Op::DoubleMultiply,
        DoubleDivide => Op::DoubleDivide,
        VectorIndex | VectorRead => Op::Index,
        BytesIndex | BytesRead => Op::Byte,
        Utf8Index => Op::Character,
        _ if primitive.signature().contains("Bytes") => Op::Packed,
        RefRead => return (Op::Field, primitive, operands.into(), Some(0)),
        _ => Op::Primitive,
    };
    (op, primitive, operands.into(), None)
}
