//! What a running program needs from its surroundings, and how it ends.

use std::io::{self, Read};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenMode {
    Read,
    /// Creates or truncates.
    Write,
    /// Creates, and writes at the end.
    Append,
    /// Creates, and does not truncate.
    ReadWrite,
}

/// Unbuffered access to files by descriptor. The standard streams are 0, 1 and 2.
pub trait Host {
    /// The program's name, then its arguments.
    fn arguments(&self) -> Vec<String>;

    fn environment(&self) -> Vec<(String, String)>;

    /// Opens a file under a descriptor that has not been used before.
    fn open(&mut self, descriptor: usize, path: &str, mode: OpenMode) -> io::Result<()>;

    /// Reads what is there, waiting only if nothing is. Zero means the end.
    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize>;

    /// Writes all of the bytes through. [`io::ErrorKind::BrokenPipe`] ends the program.
    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()>;

    fn close(&mut self, descriptor: usize);

    fn is_terminal(&self, descriptor: usize) -> bool;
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
    fn arguments(&self) -> Vec<String> {
        std::iter::once("main".to_string()).chain(self.arguments.iter().cloned()).collect()
    }

    fn environment(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    fn open(&mut self, _: usize, _: &str, mode: OpenMode) -> io::Result<()> {
        Err(if mode == OpenMode::Read { io::ErrorKind::NotFound } else { io::ErrorKind::PermissionDenied }.into())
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
