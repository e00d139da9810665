//! The file primitives: buffering and UTF-8 over a [`Host`]. `Skolem/Builtin.hs` gives the codes.

use std::io::ErrorKind;

use crate::host::{Host, OpenMode, Outcome};

const BUFFER_SIZE: usize = 8192;

const END: i64 = -1;
const NOT_UTF8: i64 = -2;
const FAILED: i64 = -4;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Buffering {
    None = 0,
    Line = 1,
    #[default]
    Block = 2,
}

/// The default is a closed file.
#[derive(Default)]
struct File {
    readable: bool,
    writable: bool,
    buffering: Buffering,
    input: Vec<u8>,
    consumed: usize,
    output: Vec<u8>,
    write_failed: bool,
}

impl File {
    /// The next character, `None` if it is not all in the buffer, or an error if it is malformed.
    fn buffered(&self) -> Result<Option<char>, ()> {
        let rest = &self.input[self.consumed..];
        match rest.first() {
            None => Ok(None),
            Some(&byte) if byte.is_ascii() => Ok(Some(byte.into())),
            Some(_) => {
                let start = &rest[..rest.len().min(4)];
                match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
                    Some(character) => Ok(Some(character)),
                    None if str::from_utf8(start).is_err_and(|error| error.error_len().is_none()) => Ok(None),
                    None => Err(()),
                }
            }
        }
    }
}

/// A method that fails gives the way in which the program has to end.
pub struct Files<'h> {
    pub host: &'h mut dyn Host,
    files: Vec<File>,
}

impl<'h> Files<'h> {
    pub fn new(host: &'h mut dyn Host) -> Self {
        let usual = |descriptor| if host.is_terminal(descriptor) { Buffering::Line } else { Buffering::Block };
        let files = vec![
            File { readable: true, buffering: usual(0), ..File::default() },
            File { writable: true, buffering: usual(1), ..File::default() },
            File { writable: true, buffering: Buffering::None, ..File::default() },
        ];
        Files { host, files }
    }

    fn file(&mut self, descriptor: i64) -> Option<&mut File> {
        self.files.get_mut(usize::try_from(descriptor).ok()?)
    }

    pub fn open(&mut self, path: &str, mode: i64) -> i64 {
        let (mode, readable, writable) = match mode {
            0 => (OpenMode::Read, true, false),
            1 => (OpenMode::Write, false, true),
            2 => (OpenMode::Append, false, true),
            3 => (OpenMode::ReadWrite, true, true),
            _ => return FAILED,
        };
        match self.host.open(self.files.len(), path, mode).map_err(|error| error.kind()) {
            Ok(()) => {
                self.files.push(File { readable, writable, ..File::default() });
                self.files.len() as i64 - 1
            }
            Err(ErrorKind::NotFound) => -1,
            Err(ErrorKind::PermissionDenied) => -2,
            Err(ErrorKind::IsADirectory) => -3,
            Err(_) => FAILED,
        }
    }

    /// A surrogate, which UTF-8 cannot hold, is written as a question mark.
    #[inline]
    pub fn put(&mut self, descriptor: i64, code: u32) -> Result<(), Outcome> {
        let Some(file) = self.file(descriptor).filter(|file| file.writable) else { return Ok(()) };
        match char::from_u32(code).unwrap_or('?') {
            ascii if ascii.is_ascii() => file.output.push(ascii as u8),
            other => file.output.extend(other.encode_utf8(&mut [0; 4]).as_bytes()),
        }
        let due = match file.buffering {
            Buffering::None => true,
            Buffering::Line => code == u32::from('\n'),
            Buffering::Block => false,
        };
        if due || file.output.len() >= BUFFER_SIZE {
            self.flush(descriptor)?;
        }
        Ok(())
    }

    pub fn peek(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        loop {
            let Some(file) = self.file(descriptor).filter(|file| file.readable) else { return Ok(FAILED) };
            match file.buffered() {
                Ok(Some(character)) => return Ok(u32::from(character).into()),
                Err(()) => return Ok(NOT_UTF8),
                Ok(None) => {}
            }
            self.flush(descriptor)?;
            if descriptor == 0 && self.files[1].buffering == Buffering::Line {
                self.flush(1)?;
            }
            let file = &mut self.files[descriptor as usize];
            file.input.drain(..std::mem::take(&mut file.consumed));
            let kept = file.input.len();
            file.input.resize(kept + BUFFER_SIZE, 0);
            let count = self.host.read(descriptor as usize, &mut file.input[kept..]);
            file.input.truncate(kept + count.as_ref().map_or(0, |&count| count));
            match count {
                Ok(0) => return Ok(if kept == 0 { END } else { NOT_UTF8 }),
                Err(error) if error.kind() != ErrorKind::Interrupted => return Ok(FAILED),
                _ => {}
            }
        }
    }

    pub fn get(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        let code = self.peek(descriptor)?;
        if code >= 0 {
            self.take(descriptor);
        }
        Ok(code)
    }

    /// Takes some characters that need no waiting.
    pub fn get_buffered(&mut self, descriptor: i64) -> Vec<u32> {
        std::iter::from_fn(|| self.take(descriptor)).take(1024).map(u32::from).collect()
    }

    fn take(&mut self, descriptor: i64) -> Option<char> {
        let file = self.file(descriptor)?;
        let character = file.buffered().ok()??;
        file.consumed += character.len_utf8();
        Some(character)
    }

    pub fn buffering(&mut self, descriptor: i64, mode: i64) -> Result<i64, Outcome> {
        let Some(file) = self.file(descriptor) else { return Ok(FAILED) };
        file.buffering = match mode {
            0 => Buffering::None,
            1 => Buffering::Line,
            2 => Buffering::Block,
            _ => return Ok(file.buffering as i64),
        };
        self.flush(descriptor).map(|_| mode)
    }

    pub fn flush(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        let Some(file) = usize::try_from(descriptor).ok().and_then(|index| self.files.get_mut(index)) else {
            return Ok(FAILED);
        };
        if !file.output.is_empty() {
            let written = self.host.write(descriptor as usize, &file.output);
            file.output.clear();
            match written {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return Err(Outcome::ClosedPipe),
                written => file.write_failed |= written.is_err(),
            }
        }
        Ok(if file.write_failed { FAILED } else { 0 })
    }

    pub fn close(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        let status = self.flush(descriptor)?;
        if self.file(descriptor).map(std::mem::take).is_some_and(|file| file.readable || file.writable) {
            self.host.close(descriptor as usize);
        }
        Ok(status)
    }

    /// Flushes every file. A pipe that is found closed only now does not hide how the program ended.
    pub fn finish(&mut self, outcome: Outcome) -> Outcome {
        for descriptor in 0..self.files.len() {
            self.flush(descriptor as i64).ok();
        }
        outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryHost;

    fn reading(bytes: Vec<u8>) -> MemoryHost {
        MemoryHost { input: std::io::Cursor::new(bytes), ..MemoryHost::default() }
    }

    #[test]
    fn a_character_may_straddle_two_reads() {
        let mut host = reading(("a".repeat(BUFFER_SIZE - 1) + "λ").into_bytes());
        let mut files = Files::new(&mut host);
        let codes: Vec<_> = (0..=BUFFER_SIZE).map(|_| files.get(0).unwrap()).collect();
        assert_eq!(codes[BUFFER_SIZE - 2..], [97, 955, END]);
    }

    #[test]
    fn malformed_and_truncated_input_is_reported() {
        for bytes in [vec![0xff, b'a'], vec![0xce]] {
            assert_eq!(Files::new(&mut reading(bytes)).get(0), Ok(NOT_UTF8));
        }
    }
}
