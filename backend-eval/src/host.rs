//! What a running program needs from its surroundings, and how it ends.

use std::io::{self, Read, SeekFrom};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenMode {
    Read,
    /// Creates. [`Host::truncate`] follows, once the file is locked.
    Write,
    /// Creates, and writes at the end.
    Append,
    /// Creates.
    ReadWrite,
}

/// What all the names of one file have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileIdentity {
    pub device: u64,
    pub inode: u64,
}

/// Unbuffered access to files by descriptor. The standard streams are 0, 1 and 2.
pub trait Host {
    /// The program's name, then its arguments.
    fn arguments(&self) -> Vec<Vec<u8>>;

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)>;

    /// Opens a file under a descriptor that is not in use, and changes none of its contents. Only a
    /// regular file has an identity: a device or a pipe is neither locked nor truncated.
    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>>;

    fn truncate(&mut self, descriptor: usize) -> io::Result<()>;

    /// Moves back over so many bytes that have been read.
    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()>;

    /// Reads what is there, waiting only if nothing is. Zero means the end.
    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize>;

    /// Writes all of the bytes through. [`io::ErrorKind::BrokenPipe`] on a standard stream ends the program.
    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()>;

    fn close(&mut self, descriptor: usize);

    fn is_terminal(&self, descriptor: usize) -> bool;

    fn seek(&mut self, _descriptor: usize, _target: SeekFrom) -> io::Result<u64> {
        Err(io::ErrorKind::NotSeekable.into())
    }

    fn resize(&mut self, _descriptor: usize, _size: u64) -> io::Result<()> {
        Err(io::ErrorKind::InvalidInput.into())
    }

    /// Says whether a terminal has echoed so far, and sets that if asked to.
    fn echo(&mut self, _descriptor: usize, _wanted: Option<bool>) -> io::Result<bool> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Waits at most so long for a moment at which [`Host::read`] would not wait.
    fn has_input(&mut self, _descriptor: usize, _patience: Duration) -> io::Result<bool> {
        Ok(true)
    }

    fn processor_time(&self) -> io::Result<Duration> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// How a program ended. Its files have been flushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It returned, which is code 0, or asked to exit.
    Exit(i32),
    /// The reader of its output went away.
    ClosedPipe,
    /// Its heap and stack outgrew the limit.
    HeapExhausted,
    /// The system refused it more memory, before it had reached the limit.
    MemoryRefused,
    /// Nothing caught a signal, or else an exception of the program's own.
    Uncaught(Option<Signal>),
    /// Through the unsafe axiom, it used a value at a type that the value does not have.
    Misused,
    /// It called the foreign import that this text describes.
    ForeignCall(&'static String),
}

impl Outcome {
    /// The text is leaked, once in a run, so that an outcome, which the machine passes about, stays small and plain.
    pub(crate) fn foreign_call(subject: &[u32]) -> Outcome {
        Outcome::ForeignCall(Box::leak(Box::new(String::from_iter(subject.iter().copied().filter_map(char::from_u32)))))
    }
}

/// An exception that an evaluator raises itself. The numbers are those that `ioCatch` passes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Loop = 0,
    DivideByZero = 2,
    Overflow = 3,
    OutOfRange = 4,
}

/// A host with the standard streams in memory, and no files.
#[derive(Clone, Debug, Default)]
pub struct MemoryHost {
    pub arguments: Vec<String>,
    pub input: io::Cursor<Vec<u8>>,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

impl Host for MemoryHost {
    fn arguments(&self) -> Vec<Vec<u8>> {
        std::iter::once("main").chain(self.arguments.iter().map(String::as_str)).map(Vec::from).collect()
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        Vec::new()
    }

    fn open(&mut self, _: usize, _: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        Err(match mode {
            OpenMode::Read => io::Error::new(io::ErrorKind::NotFound, "No such file or directory"),
            _ => io::Error::new(io::ErrorKind::PermissionDenied, "Permission denied"),
        })
    }

    fn truncate(&mut self, _: usize) -> io::Result<()> {
        Err(io::ErrorKind::InvalidInput.into())
    }

    fn unread(&mut self, _: usize, _: usize) -> io::Result<()> {
        Err(io::ErrorKind::NotSeekable.into())
    }

    fn read(&mut self, _: usize, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer)
    }

    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        if descriptor == 1 { &mut self.output } else { &mut self.errors }.extend(bytes);
        Ok(())
    }

    fn close(&mut self, _: usize) {}

    fn is_terminal(&self, _: usize) -> bool {
        false
    }
}
