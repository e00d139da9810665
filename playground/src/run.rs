//! Running a program whose output goes to the page as it is written.

use std::io;
use std::time::Duration;

use serde::Serialize;
use skolem_backend_eval::{FileIdentity, Host, MemoryHost, OpenMode};
use skolem_driver::Session;
use skolem_frontend::diagnostic::Code;

use crate::Page;

/// Collecting can take four times this, and a phone gives a page little more.
pub const MAX_HEAP: u64 = 256 << 20;

/// In bytes. A page that took more would stop answering.
const MOST_OUTPUT: usize = 1 << 20;

#[derive(Serialize)]
#[serde(tag = "how", rename_all = "lowercase")]
pub enum Ending {
    Exit {
        code: i32,
    },
    /// It had written all that the page takes.
    Cut,
    Error {
        message: String,
        notes: Vec<String>,
    },
}

/// The standard streams, and no files.
struct PageHost<'a> {
    page: &'a dyn Page,
    memory: MemoryHost,
    started: Duration,
    written: usize,
}

pub fn run(session: &Session, input: String, page: &dyn Page) -> Ending {
    let memory = MemoryHost { input: io::Cursor::new(input.into_bytes()), ..MemoryHost::default() };
    let mut host = PageHost { page, memory, started: page.time(), written: 0 };
    match session.run(MAX_HEAP, &mut host) {
        _ if host.written > MOST_OUTPUT => Ending::Cut,
        Ok(code) => Ending::Exit { code },
        Err(error) => {
            // The command's advice names its options.
            let help = match error.code {
                Code::LimitExceeded => Some("look for a recursion that never ends".to_string()),
                _ => error.help,
            };
            Ending::Error { message: error.message, notes: error.notes.into_iter().chain(help).collect() }
        }
    }
}

impl Host for PageHost<'_> {
    fn arguments(&self) -> Vec<Vec<u8>> {
        vec![crate::FILE.into()]
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        self.memory.environment()
    }

    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        self.memory.open(descriptor, path, mode)
    }

    fn truncate(&mut self, descriptor: usize) -> io::Result<()> {
        self.memory.truncate(descriptor)
    }

    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()> {
        self.memory.unread(descriptor, count)
    }

    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize> {
        self.memory.read(descriptor, buffer)
    }

    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        let room = MOST_OUTPUT.saturating_sub(self.written);
        self.page.write(descriptor, &bytes[..bytes.len().min(room)]);
        self.written += bytes.len();
        if self.written > MOST_OUTPUT { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
    }

    fn close(&mut self, _: usize) {}

    /// So each line shows at once, even if the program is then stopped.
    fn is_terminal(&self, descriptor: usize) -> bool {
        descriptor == 1
    }

    fn processor_time(&self) -> io::Result<Duration> {
        Ok(self.page.time().saturating_sub(self.started))
    }
}
