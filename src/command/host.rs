//! The real files and streams, for a running program.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::path::{Path, PathBuf};
#[cfg(unix)]
use std::{
    os::fd::{AsFd, BorrowedFd},
    time::Duration,
};

use skolem_backend_eval::{FileIdentity, Host, OpenMode};

pub struct SystemHost {
    arguments: Vec<Vec<u8>>,
    files: HashMap<usize, File>,
}

fn bytes(text: &OsStr) -> Vec<u8> {
    text.as_encoded_bytes().to_vec()
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> io::Result<FileIdentity> {
    use std::os::unix::fs::MetadataExt;
    Ok(FileIdentity { device: metadata.dev(), inode: metadata.ino() })
}

/// Rust gives no number for a file here. Its canonical path tells all but hard links.
#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> io::Result<FileIdentity> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    Ok(FileIdentity { device: 0, inode: BuildHasherDefault::<DefaultHasher>::new().hash_one(path.canonicalize()?) })
}

impl SystemHost {
    /// As under `runghc`, the program's name is that of its file.
    pub fn new(program: &Path, arguments: &[OsString]) -> SystemHost {
        let name = program.file_name().unwrap_or_default();
        let arguments = std::iter::once(name).chain(arguments.iter().map(OsString::as_os_str)).map(bytes).collect();
        SystemHost { arguments, files: HashMap::new() }
    }

    fn file(&mut self, descriptor: usize) -> io::Result<&mut File> {
        self.files.get_mut(&descriptor).ok_or_else(|| io::ErrorKind::InvalidInput.into())
    }

    #[cfg(unix)]
    fn handle(&mut self, descriptor: usize) -> io::Result<BorrowedFd<'_>> {
        Ok(match descriptor {
            0 => rustix::stdio::stdin(),
            1 => rustix::stdio::stdout(),
            2 => rustix::stdio::stderr(),
            _ => File::as_fd(self.file(descriptor)?),
        })
    }
}

impl Host for SystemHost {
    fn arguments(&self) -> Vec<Vec<u8>> {
        self.arguments.clone()
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        std::env::vars_os().map(|(name, value)| (bytes(&name), bytes(&value))).collect()
    }

    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        let path = path_of(path);
        let file = File::options()
            .read(matches!(mode, OpenMode::Read | OpenMode::ReadWrite))
            .write(mode != OpenMode::Read)
            .create(mode != OpenMode::Read)
            .truncate(false)
            .append(mode == OpenMode::Append)
            .open(&path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(io::Error::new(io::ErrorKind::IsADirectory, "is a directory"));
        }
        let identity = metadata.is_file().then(|| identity(&path, &metadata)).transpose()?;
        self.files.insert(descriptor, file);
        Ok(identity)
    }

    fn truncate(&mut self, descriptor: usize) -> io::Result<()> {
        self.file(descriptor)?.set_len(0)
    }

    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()> {
        self.file(descriptor)?.seek_relative(-(count as i64))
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

    fn seek(&mut self, descriptor: usize, target: io::SeekFrom) -> io::Result<u64> {
        self.file(descriptor)?.seek(target)
    }

    fn resize(&mut self, descriptor: usize, size: u64) -> io::Result<()> {
        self.file(descriptor)?.set_len(size)
    }

    #[cfg(unix)]
    fn echo(&mut self, descriptor: usize, wanted: Option<bool>) -> io::Result<bool> {
        use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};
        let terminal = self.handle(descriptor)?;
        let mut settings = tcgetattr(terminal)?;
        let before = settings.local_modes.contains(LocalModes::ECHO);
        if let Some(wanted) = wanted {
            settings.local_modes.set(LocalModes::ECHO, wanted);
            tcsetattr(terminal, OptionalActions::Now, &settings)?;
        }
        Ok(before)
    }

    #[cfg(unix)]
    fn has_input(&mut self, descriptor: usize, patience: Duration) -> io::Result<bool> {
        use rustix::event::{PollFd, PollFlags, poll};
        let watched = PollFd::from_borrowed_fd(self.handle(descriptor)?, PollFlags::IN);
        Ok(poll(&mut [watched], patience.try_into().ok().as_ref())? > 0)
    }

    #[cfg(unix)]
    fn processor_time(&self) -> io::Result<Duration> {
        rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime).try_into().map_err(io::Error::other)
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
