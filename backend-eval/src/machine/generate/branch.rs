//! Instructions for the steps that choose: cases, tests and join points.

use super::assemble::Label;
use super::emit::{Emitter, JoinPoint, immediate};
use super::frame::{Cell, Frame, Slot, sequence};
use super::step::{Operand, Step};
use crate::machine::code::{Constant, Op, Sort};
use crate::machine::optimise::expr::{List, Pattern, Var};

type Arm<'a> = (Pattern<'a>, &'a Step<'a>);

/// So many numbers, or more, are worth a table, if they fill a part of it.
const FEWEST_IN_TABLE: usize = 3;
const SPARSEST_TABLE: usize = 16;

fn is_live(var: &Var, step: &Step) -> bool {
    step.live.binary_search(var).is_ok()
}

impl<'a> Emitter<'a> {
    pub fn branch(&mut self, slot: Slot, arms: &[Arm<'a>], frame: &mut Frame) -> Option<&'a Step<'a>> {
        self.guard_branch(slot, arms, frame);
        let mut objects = arms.iter().enumerate().filter(|(_, (pattern, _))| matches!(pattern, Pattern::Object(..)));
        match objects.next() {
            None => {
                self.evaluate(slot, frame);
                self.choose_number(slot, arms, frame)
            }
            Some((index, &(Pattern::Object(shape, _), _))) if shape.is_sole || arms.len() == 1 => {
                self.split(slot, arms[index], &[&arms[..index], &arms[index + 1..]].concat(), frame)
            }
            Some(_) => {
                self.switch(slot, arms, frame);
                None
            }
        }
    }

    /// Chooses between the one constructor with fields and all the others.
    fn split(&mut self, slot: Slot, object: Arm<'a>, others: &[Arm<'a>], frame: &mut Frame) -> Option<&'a Step<'a>> {
        let needs_four = object.0.variables().iter().take(4).skip(2).any(|field| is_live(field, object.1));
        let (op, copied) = if needs_four { (Op::Split4, 4) } else { (Op::Split2, 2) };
        self.evaluate(slot, frame);
        let small = self.code.label();
        self.code.op(op, &[slot, frame.height()]);
        self.code.target(small);
        if others.is_empty() {
            self.code.place(small);
            self.unpack(slot, object, copied, frame);
            return Some(object.1);
        }
        let mut inner = frame.clone();
        self.unpack(slot, object, copied, &mut inner);
        self.step(object.1, inner);
        self.code.place(small);
        self.choose_number(slot, others, frame)
    }

    fn switch(&mut self, slot: Slot, arms: &[Arm<'a>], frame: &mut Frame) {
        self.evaluate(slot, frame);
        let tag = |(pattern, _): &Arm| match *pattern {
            Pattern::Small(tag) => Some(tag as usize),
            Pattern::Object(shape, _) => Some(shape.tag as usize),
            Pattern::Result(_) | Pattern::Default => None,
        };
        self.code.op(Op::Switch, &[slot, frame.height()]);
        let labels = self.table(&arms.iter().map(tag).collect::<Vec<_>>());
        for (&arm, label) in arms.iter().zip(labels) {
            let mut inner = frame.clone();
            self.code.place(label);
            self.unpack(slot, arm, 4, &mut inner);
            self.step(arm.1, inner);
        }
    }

    /// Ends an instruction with a table that leads from each arm's index to the arm's label.
    fn table(&mut self, indices: &[Option<usize>]) -> Vec<Label> {
        let labels: Vec<_> = indices.iter().map(|_| self.code.label()).collect();
        let default = labels[labels.len() - 1];
        let mut table = vec![default; indices.iter().flatten().max().map_or(0, |last| last + 1)];
        indices
            .iter()
            .zip(&labels)
            .rev()
            .for_each(|(index, &label)| index.iter().for_each(|&index| table[index] = label));
        self.code.words(&[table.len() as u32]);
        std::iter::once(default).chain(table).for_each(|label| self.code.target(label));
        labels
    }

    /// Names the fields that the instruction has copied above the frame, and fetches the rest.
    fn unpack(&mut self, object: Slot, (pattern, step): Arm, copied: usize, frame: &mut Frame) {
        let Pattern::Object(shape, fields) = pattern else { return };
        let first = frame.height();
        for (index, &var) in fields.iter().enumerate().filter(|(_, var)| is_live(var, step)) {
            // Under a guard, the object may be of another type, in which this field is lazy.
            let is_value = shape.is_strict(index) && self.guards.is_none();
            if index < copied {
                frame.put(first + index as Slot, Cell { var: Some(var), is_value });
            } else {
                self.code.op(Op::Field, &[frame.bind(var, is_value), object, index as u32]);
            }
        }
    }

    fn choose_number(&mut self, slot: Slot, arms: &[Arm<'a>], frame: &mut Frame) -> Option<&'a Step<'a>> {
        let Some((&(_, last), earlier)) = arms.split_last() else {
            // The type has no values, so this is never reached.
            self.code.op(Op::Return, &[slot]);
            return None;
        };
        let number = |(pattern, _): &Arm| if let Pattern::Small(number) = *pattern { number } else { 0 };
        let (lowest, highest) = (earlier.iter().map(number).min(), earlier.iter().map(number).max());
        if let Some((lowest, highest)) = lowest.zip(highest)
            && let Some(start) = immediate(lowest)
            && earlier.len() + 1 >= FEWEST_IN_TABLE
            && highest.abs_diff(lowest) < (SPARSEST_TABLE * earlier.len()) as u64
        {
            self.code.op(Op::Table, &[slot, start]);
            let indices = earlier.iter().map(|arm| Some((number(arm) - lowest) as usize)).chain([None]);
            let labels = self.table(&indices.collect::<Vec<_>>());
            for (&(_, step), &label) in earlier.iter().zip(&labels) {
                self.code.place(label);
                self.step(step, frame.clone());
            }
            self.code.place(labels[earlier.len()]);
            return Some(last);
        }
        for arm in earlier {
            let mut inner = frame.clone();
            let (op, right) = match immediate(number(arm)) {
                Some(word) => (Op::EqualSmall, word),
                None => (Op::Equal, self.slot(Operand::small(number(arm)), &mut inner)),
            };
            self.unless(op, [slot, right], arm.1, inner);
        }
        Some(last)
    }

    /// Writes an instruction that either goes on to `step` or jumps over it.
    fn unless(&mut self, op: Op, operands: [u32; 2], step: &'a Step<'a>, frame: Frame) {
        let over = self.code.label();
        self.code.op(op, &operands);
        self.code.target(over);
        self.step(step, frame);
        self.code.place(over);
    }

    pub fn test(
        &mut self,
        op: Op,
        left: Operand,
        right: Operand,
        arms: [&'a Step<'a>; 2],
        frame: &mut Frame,
    ) -> &'a Step<'a> {
        let small = |operand: Operand, offset| match operand {
            Operand::Constant(Constant::Small(number)) => immediate(number + offset),
            _ => None,
        };
        let [holds, fails] = arms;
        let sort = if matches!(op, Op::Equal | Op::Less) { Sort::Number } else { Sort::Double };
        let (op, operands, [first, second]) = match op {
            Op::Equal | Op::Less if small(right, 0).is_some() => {
                let op = if op == Op::Equal { Op::EqualSmall } else { Op::LessSmall };
                (op, [self.value_of(sort, left, frame), small(right, 0).unwrap_or_default()], arms)
            }
            Op::Equal if small(left, 0).is_some() => return self.test(op, right, left, arms, frame),
            // `n < x` is the opposite of `x < n + 1`.
            Op::Less if small(left, 1).is_some() => {
                (Op::LessSmall, [self.value_of(sort, right, frame), small(left, 1).unwrap_or_default()], [fails, holds])
            }
            _ => (op, [self.value_of(sort, left, frame), self.value_of(sort, right, frame)], arms),
        };
        self.unless(op, operands, first, frame.clone());
        second
    }

    pub fn ready(&mut self, needed: &[Var], [eager, lazy]: [&'a Step<'a>; 2], frame: &mut Frame) -> &'a Step<'a> {
        let unknown: List<Slot> =
            needed.iter().map(|&var| frame.slot(var)).filter(|&slot| !frame.is_value(slot)).collect();
        match unknown[..] {
            [] => {}
            [only] => self.unless(Op::Ready, [only, only], lazy, frame.clone()),
            [first, second] => self.unless(Op::Ready, [first, second], lazy, frame.clone()),
            _ => return lazy,
        }
        unknown.into_iter().for_each(|slot| frame.set_is_value(slot, true));
        eager
    }

    pub fn join(
        &mut self,
        name: Var,
        parameters: &'a [Var],
        body: &'a Step<'a>,
        scope: &'a Step<'a>,
        frame: &mut Frame,
    ) -> Option<&'a Step<'a>> {
        let label = self.code.label();
        self.joins.insert(name, JoinPoint { label, parameters, body, frame: None });
        self.step(scope, frame.clone());
        *frame = self.joins.remove(&name)?.frame?;
        self.code.place(label);
        Some(body)
    }

    pub fn jump(&mut self, name: Var, arguments: &[Operand], frame: &mut Frame) {
        let join = self.joins.get_mut(&name).expect("a jump is in the scope of its label");
        let passed = join.parameters.iter().zip(arguments).filter(|(parameter, _)| is_live(parameter, join.body));
        let others: Vec<Var> = join.body.live.iter().copied().filter(|var| !join.parameters.contains(var)).collect();
        let mut arrival = frame.clone();
        arrival.keep(&others);
        let (mut moves, mut loads) = (Vec::new(), List::new());
        for (&parameter, argument) in passed {
            let source = argument.var().map(|var| frame.slot(var));
            let is_value = source.map_or(matches!(argument, Operand::Constant(_)), |source| frame.is_value(source));
            let chosen = join.frame.as_ref().map(|chosen| chosen.slot(parameter));
            let target = arrival.add(Cell { var: Some(parameter), is_value }, chosen.or(source));
            moves.extend(source.filter(|&source| source != target).map(|source| (target, source)));
            loads.extend(argument.constant().map(|constant| (target, constant)));
        }
        let (label, spare) = (join.label, frame.height().max(arrival.height()));
        join.frame.get_or_insert_with(|| arrival.clone()).meet(&arrival);
        sequence(moves, spare).into_iter().for_each(|(target, source)| self.code.op(Op::Move, &[target, source]));
        loads.into_iter().for_each(|(target, constant)| self.load(target, constant));
        self.reserve(spare);
        self.code.jump(label);
    }
}
