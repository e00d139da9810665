//! The files and streams of an action at the prompt, which shares its standard input with the prompt.

use std::io::{self, BufRead, SeekFrom};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use skolem_backend_eval::{FileIdentity, Host, OpenMode};

use crate::command::host::SystemHost;

/// How long a read from the terminal waits before it looks for Ctrl-C again.
const PATIENCE: Duration = Duration::from_millis(50);

pub struct Streams {
    system: SystemHost,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
    pub interrupt: Arc<AtomicBool>,
    /// Otherwise a read takes one line, and leaves the next for the prompt.
    pub reads_ahead: bool,
    /// Whether what was last written to the terminal has no line end.
    pub is_within_line: bool,
}

impl Streams {
    pub fn new(name: &str) -> Streams {
        let system = SystemHost::new(name.as_ref(), &[]);
        Streams {
            system,
            arguments: vec![name.into()],
            interrupt: Arc::default(),
            reads_ahead: false,
            is_within_line: false,
        }
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}

impl Host for Streams {
    fn arguments(&self) -> Vec<Vec<u8>> {
        self.arguments.iter().map(|argument| argument.clone().into_bytes()).collect()
    }

    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize> {
        if descriptor != 0 || self.reads_ahead {
            return self.system.read(descriptor, buffer);
        }
        if self.is_terminal(0) {
            while !self.is_interrupted() && !self.has_input(0, PATIENCE).unwrap_or(false) {}
            self.is_within_line = false;
            return if self.is_interrupted() {
                Err(io::Error::other("interrupted"))
            } else {
                self.system.read(0, buffer)
            };
        }
        let mut input = io::stdin().lock();
        let line = input.fill_buf()?.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let count = line.len().min(buffer.len());
        buffer[..count].copy_from_slice(&line[..count]);
        input.consume(count);
        Ok(count)
    }

    /// After Ctrl-C the action has nothing more to say, not even that its read has failed.
    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        if descriptor <= 2 {
            if self.is_interrupted() {
                return Ok(());
            }
            self.is_within_line = bytes.last().map_or(self.is_within_line, |&last| last != b'\n');
        }
        self.system.write(descriptor, bytes)
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        self.system.environment()
    }

    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        self.system.open(descriptor, path, mode)
    }

    fn truncate(&mut self, descriptor: usize) -> io::Result<()> {
        self.system.truncate(descriptor)
    }

    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()> {
        self.system.unread(descriptor, count)
    }

    fn close(&mut self, descriptor: usize) {
        self.system.close(descriptor)
    }

    fn is_terminal(&self, descriptor: usize) -> bool {
        self.system.is_terminal(descriptor)
    }

    fn seek(&mut self, descriptor: usize, target: SeekFrom) -> io::Result<u64> {
        self.system.seek(descriptor, target)
    }

    fn resize(&mut self, descriptor: usize, size: u64) -> io::Result<()> {
        self.system.resize(descriptor, size)
    }

    fn echo(&mut self, descriptor: usize, wanted: Option<bool>) -> io::Result<bool> {
        self.system.echo(descriptor, wanted)
    }

    fn has_input(&mut self, descriptor: usize, patience: Duration) -> io::Result<bool> {
        self.system.has_input(descriptor, patience)
    }

    fn processor_time(&self) -> io::Result<Duration> {
        self.system.processor_time()
    }
}
