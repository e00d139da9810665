//! Reading and writing many bytes at once, through the same buffers as characters.

use super::{Access, BUFFER_SIZE, Buffering, FAILED, Failure, Files};
use crate::host::Outcome;
use crate::packed;

impl Files<'_> {
    pub fn write_bytes(&mut self, descriptor: i64, bytes: &[u8]) -> Result<i64, Outcome> {
        let Some(file) = self.file(descriptor).filter(|file| file.access.contains(Access::WRITE)) else {
            return Ok(self.fail(FAILED, Failure::bad_descriptor()));
        };
        file.output.extend_from_slice(bytes);
        let due = match file.buffering {
            Buffering::None => true,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::Block => false,
        };
        if due || file.output.len() >= BUFFER_SIZE || !file.input.is_empty() { self.flush(descriptor) } else { Ok(0) }
    }

    pub fn await_bytes(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        let Some(file) = self.file(descriptor).filter(|file| file.access.contains(Access::READ)) else {
            return Ok(self.fail(FAILED, Failure::bad_descriptor()));
        };
        match file.input.len() - file.consumed {
            0 => self.refill(descriptor),
            buffered => Ok(buffered as i64),
        }
    }

    pub fn get_bytes(&mut self, descriptor: i64, limit: i64, last: i64) -> &[u8] {
        self.take_bytes(descriptor, last, |bytes| limit.clamp(0, bytes.len() as i64) as usize)
    }

    pub fn get_utf8(&mut self, descriptor: i64, last: i64) -> &[u8] {
        self.take_bytes(descriptor, last, packed::valid_length)
    }

    /// Takes as many of the buffered bytes up to the first that is `last` as `count` says.
    fn take_bytes(&mut self, descriptor: i64, last: i64, count: impl FnOnce(&[u8]) -> usize) -> &[u8] {
        let Some(file) = self.file(descriptor) else { return &[] };
        let rest = &file.input[file.consumed..];
        let found = u8::try_from(last).ok().and_then(|last| memchr::memchr(last, rest));
        let count = count(found.map_or(rest, |position| &rest[..=position]));
        file.consumed += count;
        &rest[..count]
    }
}
