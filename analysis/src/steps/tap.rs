//! A host that keeps what a program writes, for the step that wrote it.

use std::cell::RefCell;
use std::io;

use skolem_backend_eval::{FileIdentity, Host, OpenMode};

/// Standard output, then standard error.
#[derive(Default)]
pub struct Written(RefCell<[Vec<u8>; 2]>);

impl Written {
    pub fn take(&self) -> [String; 2] {
        self.0.take().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }
}

pub struct Tap<'a> {
    pub host: &'a mut dyn Host,
    pub written: &'a Written,
    pub input_prompt: Option<&'static str>,
}

impl Host for Tap<'_> {
    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        if !matches!(descriptor, 1 | 2) {
            return self.host.write(descriptor, bytes);
        }
        self.written.0.borrow_mut()[descriptor - 1].extend(bytes);
        Ok(())
    }

    fn arguments(&self) -> Vec<Vec<u8>> {
        self.host.arguments()
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        self.host.environment()
    }

    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        self.host.open(descriptor, path, mode)
    }

    fn truncate(&mut self, descriptor: usize) -> io::Result<()> {
        self.host.truncate(descriptor)
    }

    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()> {
        self.host.unread(descriptor, count)
    }

    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(prompt) = self.input_prompt.filter(|_| descriptor == 0) {
            self.host.write(2, prompt.as_bytes())?;
        }
        self.host.read(descriptor, buffer)
    }

    fn seek(&mut self, descriptor: usize, target: io::SeekFrom) -> io::Result<u64> {
        self.host.seek(descriptor, target)
    }

    fn resize(&mut self, descriptor: usize, size: u64) -> io::Result<()> {
        self.host.resize(descriptor, size)
    }

    fn echo(&mut self, descriptor: usize, wanted: Option<bool>) -> io::Result<bool> {
        self.host.echo(descriptor, wanted)
    }

    fn has_input(&mut self, descriptor: usize, patience: std::time::Duration) -> io::Result<bool> {
        self.host.has_input(descriptor, patience)
    }

    fn processor_time(&self) -> io::Result<std::time::Duration> {
        self.host.processor_time()
    }

    fn close(&mut self, descriptor: usize) {
        self.host.close(descriptor);
    }

    fn is_terminal(&self, descriptor: usize) -> bool {
        self.host.is_terminal(descriptor)
    }
}
