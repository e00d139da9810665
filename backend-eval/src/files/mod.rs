//! The file primitives: buffering, locking and UTF-8 over a [`Host`]. `Skolem/Builtin.hs` gives the codes.

mod bytes;
mod control;
mod failure;
mod locks;
mod suspend;
mod system_text;

use std::io::ErrorKind;

use bitflags::bitflags;

use self::failure::{Category, Failure};
use self::locks::Locks;
pub use self::suspend::OpenFiles;
use crate::host::{FileIdentity, Host, OpenMode, Outcome};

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

bitflags! {
    #[derive(Clone, Copy, Default)]
    struct Access: u8 {
        const READ = 1;
        const WRITE = 1 << 1;
    }
}

/// The default is a closed file.
#[derive(Default)]
struct File {
    access: Access,
    buffering: Buffering,
    input: Vec<u8>,
    consumed: usize,
    output: Vec<u8>,
    /// Output has been lost, which every later flush reports.
    write_failure: Option<Box<Failure>>,
    lock: Option<FileIdentity>,
    /// Whether the terminal echoed before the program first set that.
    first_echo: Option<bool>,
}

impl File {
    /// The next character, `None` if it is not all in the buffer, or its first byte if it is malformed.
    fn buffered(&self) -> Result<Option<char>, u8> {
        let rest = &self.input[self.consumed..];
        match rest.first() {
            None => Ok(None),
            Some(&byte) if byte.is_ascii() => Ok(Some(byte.into())),
            Some(&byte) => {
                let start = &rest[..rest.len().min(4)];
                match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
                    Some(character) => Ok(Some(character)),
                    None if str::from_utf8(start).is_err_and(|error| error.error_len().is_none()) => Ok(None),
                    None => Err(byte),
                }
            }
        }
    }
}

/// A method that fails gives the way in which the program has to end.
pub struct Files<'h> {
    host: &'h mut dyn Host,
    files: Vec<File>,
    locks: Locks,
    latest_failure: Failure,
    /// At the prompt, standard output seems to have no buffer, since it is flushed whenever that could be noticed.
    is_at_prompt: bool,
}

impl<'h> Files<'h> {
    pub fn new(host: &'h mut dyn Host) -> Self {
        let usual = |descriptor| if host.is_terminal(descriptor) { Buffering::Line } else { Buffering::Block };
        let files = vec![
            File { access: Access::READ, buffering: usual(0), ..File::default() },
            File { access: Access::WRITE, buffering: usual(1), ..File::default() },
            File { access: Access::WRITE, buffering: Buffering::None, ..File::default() },
        ];
        Files { host, files, locks: Locks::default(), latest_failure: Failure::default(), is_at_prompt: false }
    }

    fn file(&mut self, descriptor: i64) -> Option<&mut File> {
        self.files.get_mut(usize::try_from(descriptor).ok()?)
    }

    #[cold]
    fn fail(&mut self, code: i64, failure: Failure) -> i64 {
        self.latest_failure = failure;
        code
    }

    /// The category and the description of the latest failure.
    pub fn failure(&self) -> (i64, &str) {
        (self.latest_failure.category as i64, &self.latest_failure.description)
    }

    pub fn arguments(&self) -> Vec<Vec<u32>> {
        self.host.arguments().iter().map(|bytes| system_text::decode(bytes)).collect()
    }

    pub fn environment(&self) -> Vec<[Vec<u32>; 2]> {
        self.host
            .environment()
            .iter()
            .map(|(name, value)| [name, value].map(|text| system_text::decode(text)))
            .collect()
    }

    pub fn open(&mut self, path: &[u32], mode: i64) -> i64 {
        match self.open_and_lock(path, mode) {
            Ok(file) => {
                self.files.push(file);
                self.files.len() as i64 - 1
            }
            Err(failure) => match failure.category {
                Category::NoSuchThing => self.fail(-1, failure),
                Category::PermissionDenied => self.fail(-2, failure),
                Category::InappropriateType => self.fail(-3, failure),
                _ => self.fail(FAILED, failure),
            },
        }
    }

    /// A file is emptied only once its lock is held.
    fn open_and_lock(&mut self, path: &[u32], mode: i64) -> Result<File, Failure> {
        let (mode, access) = match mode {
            0 => (OpenMode::Read, Access::READ),
            1 => (OpenMode::Write, Access::WRITE),
            2 => (OpenMode::Append, Access::WRITE),
            3 => (OpenMode::ReadWrite, Access::READ | Access::WRITE),
            _ => return Err(Failure::new(Category::InvalidArgument, "Invalid argument")),
        };
        let (descriptor, path) = (self.files.len(), system_text::encode(path)?);
        if path.contains(&0) {
            return Err(Failure::new(Category::InvalidArgument, "FilePaths must not contain internal NUL code units."));
        }
        let lock = self.host.open(descriptor, &path, mode)?;
        if let Some(identity) = lock {
            if !self.locks.take(identity, access.contains(Access::WRITE)) {
                self.host.close(descriptor);
                return Err(Failure::new(Category::ResourceBusy, "file is locked"));
            }
            if mode == OpenMode::Write
                && let Err(error) = self.host.truncate(descriptor)
            {
                self.locks.release(identity);
                self.host.close(descriptor);
                return Err(error.into());
            }
        }
        Ok(File { access, lock, ..File::default() })
    }

    /// Reports nothing, and writes a question mark for a surrogate.
    #[inline]
    pub fn put(&mut self, descriptor: i64, code: u32) -> Result<(), Outcome> {
        self.write(descriptor, char::from_u32(code).unwrap_or('?').into()).map(drop)
    }

    #[inline]
    pub fn write(&mut self, descriptor: i64, code: u32) -> Result<i64, Outcome> {
        let file = usize::try_from(descriptor).ok().and_then(|index| self.files.get_mut(index));
        let Some(file) = file.filter(|file| file.access.contains(Access::WRITE)) else {
            return Ok(self.fail(FAILED, Failure::bad_descriptor()));
        };
        match char::from_u32(code) {
            Some(ascii) if ascii.is_ascii() => file.output.push(ascii as u8),
            Some(other) => file.output.extend(other.encode_utf8(&mut [0; 4]).as_bytes()),
            None => return Ok(self.fail(NOT_UTF8, Failure::unencodable(code))),
        }
        let due = match file.buffering {
            Buffering::None => !self.is_at_prompt || descriptor != 1,
            Buffering::Line => code == u32::from('\n'),
            Buffering::Block => false,
        };
        // What has been read ahead must not be read again after this write.
        if due || file.output.len() >= BUFFER_SIZE || !file.input.is_empty() { self.flush(descriptor) } else { Ok(0) }
    }

    pub fn peek(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        loop {
            let Some(file) = self.file(descriptor).filter(|file| file.access.contains(Access::READ)) else {
                return Ok(self.fail(FAILED, Failure::bad_descriptor()));
            };
            match file.buffered() {
                Ok(Some(character)) => return Ok(u32::from(character).into()),
                Err(byte) => return Ok(self.fail(NOT_UTF8, Failure::undecodable(byte))),
                Ok(None) => {}
            }
            let count = self.refill(descriptor)?;
            match (count, self.files[descriptor as usize].input.first()) {
                (FAILED, _) => return Ok(FAILED),
                (0, None) => return Ok(END),
                (0, Some(&byte)) => return Ok(self.fail(NOT_UTF8, Failure::undecodable(byte))),
                _ => {}
            }
        }
    }

    /// Waits for more input from a file that is open for reading, and says how many bytes came.
    fn refill(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        if self.flush(descriptor)? == FAILED {
            return Ok(FAILED);
        }
        if descriptor == 0 && self.files[1].buffering == Buffering::Line || self.is_at_prompt {
            self.flush(1)?;
        }
        let file = &mut self.files[descriptor as usize];
        file.input.drain(..std::mem::take(&mut file.consumed));
        loop {
            let kept = file.input.len();
            file.input.resize(kept + BUFFER_SIZE, 0);
            let count = self.host.read(descriptor as usize, &mut file.input[kept..]);
            file.input.truncate(kept + count.as_ref().map_or(0, |&count| count));
            match count {
                Ok(count) => return Ok(count as i64),
                Err(error) if error.kind() != ErrorKind::Interrupted => return Ok(self.fail(FAILED, error.into())),
                Err(_) => {}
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
        let Some(file) = self.file(descriptor) else { return Ok(self.fail(FAILED, Failure::bad_descriptor())) };
        file.buffering = match mode {
            0 => Buffering::None,
            1 => Buffering::Line,
            2 => Buffering::Block,
            _ => return Ok(file.buffering as i64),
        };
        self.flush(descriptor).map(|_| mode)
    }

    pub fn flush(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        if self.is_at_prompt && descriptor == 2 {
            self.flush(1)?;
        }
        let Some(file) = usize::try_from(descriptor).ok().and_then(|index| self.files.get_mut(index)) else {
            return Ok(self.fail(FAILED, Failure::bad_descriptor()));
        };
        if !file.output.is_empty() {
            // A write goes where the program has read up to, and not where the buffer has.
            let ahead = file.input.len() - file.consumed;
            if ahead == 0 || self.host.unread(descriptor as usize, ahead).is_ok() {
                file.input.clear();
                file.consumed = 0;
            }
            let written = self.host.write(descriptor as usize, &file.output);
            file.output.clear();
            match written {
                Ok(()) => {}
                Err(error) if error.kind() == ErrorKind::BrokenPipe && descriptor <= 2 => {
                    return Err(Outcome::ClosedPipe);
                }
                Err(error) => file.write_failure = Some(Box::new(error.into())),
            }
        }
        Ok(file.write_failure.clone().map_or(0, |failure| self.fail(FAILED, *failure)))
    }

    pub fn close(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        let status = self.flush(descriptor)?;
        self.restore_echo(descriptor);
        if let Some(file) = self.file(descriptor).map(std::mem::take).filter(|file| !file.access.is_empty()) {
            file.lock.into_iter().for_each(|identity| self.locks.release(identity));
            self.host.close(descriptor as usize);
        }
        Ok(status)
    }

    /// Flushes every file. A pipe that is found closed only now does not hide how the program ended.
    pub fn finish(&mut self, outcome: Outcome) -> Outcome {
        for descriptor in 0..self.files.len() {
            self.flush(descriptor as i64).ok();
            self.restore_echo(descriptor as i64);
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
