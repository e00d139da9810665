//! The real files and streams, for a running program.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use skolem_backend_eval::{Host, OpenMode};

pub struct SystemHost {
    arguments: Vec<String>,
    files: HashMap<usize, File>,
}

fn lossy(text: &OsStr) -> String {
    text.to_string_lossy().into_owned()
}

impl SystemHost {
    /// As under `runghc`, the program's name is that of its file.
    pub fn new(program: &Path, arguments: &[OsString]) -> SystemHost {
        let name = program.file_name().unwrap_or_default();
        let arguments = std::iter::once(name).chain(arguments.iter().map(OsString::as_os_str)).map(lossy).collect();
        SystemHost { arguments, files: HashMap::new() }
    }

    fn file(&mut self, descriptor: usize) -> io::Result<&mut File> {
        self.files.get_mut(&descriptor).ok_or_else(|| io::ErrorKind::InvalidInput.into())
    }
}

impl Host for SystemHost {
    fn arguments(&self) -> Vec<String> {
        self.arguments.clone()
    }

    fn environment(&self) -> Vec<(String, String)> {
        std::env::vars_os().map(|(name, value)| (lossy(&name), lossy(&value))).collect()
    }

    fn open(&mut self, descriptor: usize, path: &str, mode: OpenMode) -> io::Result<()> {
        let file = File::options()
            .read(matches!(mode, OpenMode::Read | OpenMode::ReadWrite))
            .write(mode != OpenMode::Read)
            .create(mode != OpenMode::Read)
            .truncate(mode == OpenMode::Write)
            .append(mode == OpenMode::Append)
            .open(path)?;
        if file.metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        self.files.insert(descriptor, file);
        Ok(())
    }

    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match if descriptor == 0 { io::stdin().read(buffer) } else { self.file(descriptor)?.read(buffer) } {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }

    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        match descriptor {
            1 => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            2 => io::stderr().write_all(bytes),
            _ => self.file(descriptor)?.write_all(bytes),
        }
    }

    fn close(&mut self, descriptor: usize) {
        self.files.remove(&descriptor);
    }

    fn is_terminal(&self, descriptor: usize) -> bool {
        match descriptor {
            0 => io::stdin().is_terminal(),
            1 => io::stdout().is_terminal(),
            2 => io::stderr().is_terminal(),
            _ => self.files.get(&descriptor).is_some_and(File::is_terminal),
        }
    }
}
