//! Arrays of bytes, and the instructions on them. [`packed`] checks every position.

use skolem_systemf::primitive::Primitive;

use super::cpu::{Cpu, Run, handler};
use super::heap::Heap;
use super::integer::int;
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine};
use crate::host::Outcome;
use crate::packed;

impl Value {
    /// Of an array of bytes, like [`Value::bytes`].
    unsafe fn byte_count(self) -> usize {
        8 * self.header().payload() as usize - self.header().size()
    }

    /// They stay in place until the next collection.
    unsafe fn bytes<'a>(self) -> &'a [u8] {
        std::slice::from_raw_parts(self.fields().cast(), self.byte_count())
    }
}

impl Heap {
    /// The bytes of `start`, and then zeros.
    unsafe fn bytes(&mut self, length: usize, start: &[u8]) -> Result<Value, Outcome> {
        let words = length.div_ceil(8);
        let payload = u32::try_from(words).map_err(|_| Outcome::HeapExhausted)?;
        let object = self.allocate(1 + words)?;
        *object = Header::new(Kind::Bytes, 8 * words - length, payload).word();
        object.add(1).write_bytes(0, words);
        object.add(1).cast::<u8>().copy_from_nonoverlapping(start.as_ptr(), start.len());
        Ok(Value::pointer(object, Value::OBJECT_TAG))
    }
}

impl<Then: Run> Cpu<'_, '_, Then> {
    /// Gives a byte that is at most `largest`, and leaves any other case to the primitive.
    #[inline(always)]
    pub(super) unsafe fn byte(self, largest: u8) {
        // Rotating makes a large number, which is a pointer, larger than any index.
        let index = self.get(3).0.rotate_right(1);
        match usize::try_from(index).ok().and_then(|index| self.get(2).bytes().get(index)) {
            Some(&byte) if byte <= largest => self.give(Value::small(byte.into()), 4),
            _ => self.go(handler!(|cpu| cpu.packed(4))),
        }
    }

    #[inline(always)]
    pub(super) unsafe fn packed(mut self, words: usize) {
        let primitive = Primitive::ALL[usize::from(self.second_byte())];
        self.machine.heap.top = self.top;
        let result = self.machine.packed(self.frame, primitive, self.code.add(2));
        (self.top, self.limit) = (self.machine.heap.top, self.limit.min(self.machine.heap.limit as usize));
        if let Some(result) = result {
            self.give(result, words)
        }
    }
}

impl Machine<'_> {
    /// `slots` points to those of the operands. Without a result, the machine has to pause.
    #[inline(never)]
    unsafe fn packed(&mut self, frame: *mut Value, primitive: Primitive, slots: *const u32) -> Option<Value> {
        let operand = |position: usize| *frame.add(*slots.add(position) as usize);
        self.on_bytes(primitive, operand).map_err(|interrupt| self.interrupt(frame, interrupt)).ok()
    }

    #[inline(always)]
    unsafe fn on_bytes(&mut self, primitive: Primitive, operand: impl Fn(usize) -> Value) -> Result<Value, Interrupt> {
        use Primitive::*;
        let number = |position| int(operand(position));
        let part = |first| packed::slice(operand(first).bytes(), number(first + 1), number(first + 2));
        Ok(match primitive {
            BytesNew => self.heap.bytes(packed::length(number(0))?, &[])?,
            BytesFreeze => operand(0),
            BytesWrite | Utf8Write => {
                let target = std::slice::from_raw_parts_mut(operand(0).fields().cast(), operand(0).byte_count());
                let next = packed::write(primitive, target, number(1), number(2))?;
                if primitive == Utf8Write { Value::small(next) } else { Value::ZERO }
            }
            // The two may be one array, if it has been frozen.
            BytesCopy => {
                let source = packed::range(operand(2).byte_count(), number(3), number(4))?;
                let target = packed::room(operand(0).byte_count(), number(1), source.len())?;
                let address = |position, offset| operand(position).fields().cast::<u8>().add(offset);
                address(0, target.start).copy_from(address(2, source.start), source.len());
                Value::ZERO
            }
            FileWriteBytes => Value::small(self.files.write_bytes(number(0), part(1)?)?),
            FileGetBytes | FileGetUtf8 => {
                let bytes = match primitive {
                    FileGetBytes => self.files.get_bytes(number(0), number(1), number(2)),
                    _ => self.files.get_utf8(number(0), number(1)),
                };
                self.heap.bytes(bytes.len(), bytes)?
            }
            _ => Value::small(packed::read(primitive, |position| operand(position).bytes(), number)?),
        })
    }
}
