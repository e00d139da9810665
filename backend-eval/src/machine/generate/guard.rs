//! The tests in the code of a program that rests on the unsafe axiom.
//!
//! Invariant: in such code no instruction looks inside a value that a guard has not just admitted.
//! The guards are added after the optimiser, so they do not depend on what that believes about types.

use skolem_systemf::check::Checked;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Store, TypeNode};

use super::emit::Emitter;
use super::frame::{Frame, Slot};
use super::step::{Operand, Step};
use crate::machine::code::{Op, Others, Sort};
use crate::machine::optimise::expr::Pattern;
use crate::machine::runtime::Value;

#[derive(Clone, Copy)]
pub struct Guards<'a> {
    pub store: &'a Store,
    pub checked: &'a Checked,
}

impl Guards<'_> {
    /// The sort of an operand that the primitive evaluates. A string has none: a `case` has been through it.
    pub fn operand(self, primitive: Primitive, position: usize) -> Option<Sort> {
        let Store { types, names, .. } = self.store;
        let nodes = std::iter::successors(Some(types.node(self.checked.primitive_type(primitive))), |node| {
            node.children().map(|(_, rest)| types.node(rest))
        });
        let mut operands =
            nodes.filter_map(|node| if let TypeNode::Fun(operand, _) = node { Some(operand) } else { None });
        let (head, _) = operands.nth(position).and_then(|ty| types.split_con(ty)).expect("it is of a built-in type");
        Some(match names.text(names.qualified(head).text) {
            "Int" | "Integer" => Sort::Number,
            "Char" => Sort::Character,
            "Double" | "Float" => Sort::Double,
            "Ref" => Sort::Reference,
            "Vector" | "MutableVector" => Sort::Vector,
            "Bytes" | "MutableBytes" => Sort::Bytes,
            "TypeRep" => Sort::TypeRep,
            "List" => return None,
            other => unreachable!("no primitive evaluates a `{other}`"),
        })
    }
}

impl<'a> Emitter<'a> {
    /// Evaluates an operand that is going to be used as one of this sort.
    pub fn value_of(&mut self, sort: Sort, operand: Operand, frame: &mut Frame) -> Slot {
        let slot = self.value(operand, frame);
        self.guard(sort, slot);
        slot
    }

    pub fn guard(&mut self, sort: Sort, slot: Slot) {
        if self.guards.is_some() {
            self.code.op_with(Op::Expect, sort as u8, &[slot]);
        }
    }

    /// Admits only the values that the instructions for these arms can tell apart.
    pub fn guard_branch(&mut self, slot: Slot, arms: &[(Pattern<'a>, &'a Step<'a>)], frame: &mut Frame) {
        if self.guards.is_none() || matches!(arms, [(Pattern::Default, _)]) {
            return;
        }
        let (mut entries, mut others, mut has_default) = (Vec::new(), Others::all(), false);
        for (pattern, _) in arms {
            match *pattern {
                Pattern::Small(number) => entries.push((number, 0)),
                Pattern::Object(shape, fields) => {
                    others -= if shape.is_sole { Others::LARGE_NUMBER | Others::DATA } else { Others::LARGE_NUMBER };
                    entries.push((shape.tag.into(), fields.len() as u32));
                }
                Pattern::Result(_) | Pattern::Default => has_default = true,
            }
        }
        self.evaluate(slot, frame);
        self.code.op_with(Op::ExpectTag, if has_default { others.bits() } else { 0 }, &[slot, entries.len() as u32]);
        for (tag, size) in entries {
            self.code.words(&Value::small(tag).halves());
            self.code.words(&[size]);
        }
    }
}
