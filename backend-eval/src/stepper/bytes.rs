//! Arrays of bytes. Each has a cell, and holds no terms.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Term, TermNode, Type, Var};

use super::arithmetic::Datum;
use super::collect::BYTES_PER_TERM;
use super::heap::State;
use super::{Attempt, Stepper};
use crate::{Signal, packed};

#[derive(Clone, Copy)]
enum Operand {
    Array(Var),
    Number(i64),
}

impl Stepper<'_> {
    /// The result, of type `ty`, of a primitive whose operands are arrays, numbers and characters.
    pub(super) fn on_bytes(&mut self, primitive: Primitive, atoms: &[Term], ty: Type) -> Attempt<Term> {
        use Operand::{Array, Number};
        use Primitive::*;
        let sorts = primitive.signature().split(" -> ").map(|parameter| parameter.contains("Bytes"));
        let operand =
            |(&atom, is_array)| if is_array { self.array(atom).map(Array) } else { self.int(atom).map(Number) };
        let operands = atoms.iter().zip(sorts).map(operand).collect::<Attempt<Vec<_>>>()?;
        let number = match (primitive, &operands[..]) {
            (BytesNew, &[Number(length)]) => {
                self.require_room(u64::try_from(length).map_err(|_| Signal::OutOfRange)?)?;
                return self.new_array(ty, vec![0; length as usize]);
            }
            (BytesFreeze, &[Array(array)]) => return self.new_array(ty, self.bytes(array).to_vec()),
            (BytesWrite | Utf8Write, &[Array(target), Number(position), Number(code)]) => {
                packed::write(primitive, self.bytes_mut(target), position, code)?
            }
            (BytesCopy, &[Array(target), Number(position), Array(source), Number(start), Number(end)]) => {
                let source = packed::slice(self.bytes(source), start, end)?.to_vec();
                let room = packed::room(self.bytes(target).len(), position, source.len())?;
                self.bytes_mut(target)[room].copy_from_slice(&source);
                0
            }
            (FileWriteBytes, &[Number(descriptor), Array(source), Number(start), Number(end)]) => {
                let bytes = packed::slice(self.bytes(source), start, end)?.to_vec();
                self.files.write_bytes(descriptor, &bytes)?
            }
            (FileGetBytes, &[Number(descriptor), Number(limit), Number(last)]) => {
                let bytes = self.files.get_bytes(descriptor, limit, last).to_vec();
                return self.new_array(ty, bytes);
            }
            (FileGetUtf8, &[Number(descriptor), Number(last)]) => {
                let bytes = self.files.get_utf8(descriptor, last).to_vec();
                return self.new_array(ty, bytes);
            }
            _ => packed::read(
                primitive,
                |position| if let Array(array) = operands[position] { self.bytes(array) } else { &[] },
                |position| if let Number(number) = operands[position] { number } else { 0 },
            )?,
        };
        self.embed(if matches!(primitive, BytesWrite | BytesCopy) { Datum::UNIT } else { Datum::whole(number) }, ty)
    }

    fn new_array(&mut self, ty: Type, bytes: Vec<u8>) -> Attempt<Term> {
        let name = self.store.names.symbol("address");
        let var = self.reserve(name, ty)?;
        self.arena.slots += bytes.len() / BYTES_PER_TERM as usize;
        self.cell(var).state = State::Bytes(bytes);
        Ok(self.arena.term(TermNode::Var(var)))
    }

    fn array(&mut self, atom: Term) -> Attempt<Var> {
        let value = self.value(atom)?;
        match self.address(self.arena.uncast(value).0)? {
            Some(var) if matches!(self.cells[&var].state, State::Bytes(_)) => Ok(var),
            _ => self.stuck(value),
        }
    }

    fn bytes(&self, array: Var) -> &[u8] {
        if let State::Bytes(bytes) = &self.cells[&array].state { bytes } else { &[] }
    }

    fn bytes_mut(&mut self, array: Var) -> &mut [u8] {
        if let State::Bytes(bytes) = &mut self.cell(array).state { bytes } else { &mut [] }
    }
}
