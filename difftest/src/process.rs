//! A child process that may not outlast a time, or outgrow a size, while an answer is waited for.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;
use wait_timeout::ChildExt;

const LOOK: Duration = Duration::from_millis(200);
const MOST_OUTPUT: usize = 64 << 20;

/// For each run of a program, by skolem or by another implementation.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// In bytes.
    pub memory: u64,
}

/// Why no answer came.
#[derive(Debug)]
pub enum Cut {
    Ended(ExitStatus),
    Time(Duration),
    Memory(u64),
    Output,
    /// The campaign is over.
    Stopped,
}

impl fmt::Display for Cut {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Cut::Ended(status) => write!(formatter, "crashed ({status})"),
            Cut::Time(time) => write!(formatter, "gave no answer within {} s", time.as_secs()),
            Cut::Memory(bytes) => write!(formatter, "needed more than {} MiB of memory", bytes >> 20),
            Cut::Output => write!(formatter, "printed more than {} MiB", MOST_OUTPUT >> 20),
            Cut::Stopped => write!(formatter, "was stopped"),
        }
    }
}

pub struct Process<'s> {
    child: Child,
    input: Option<ChildStdin>,
    chunks: Receiver<Vec<u8>>,
    output: Vec<u8>,
    errors: (NamedTempFile, File),
    limits: Limits,
    stop: &'s AtomicBool,
    last_look: Instant,
}

impl<'s> Process<'s> {
    pub fn start(mut command: Command, limits: Limits, stop: &'s AtomicBool) -> io::Result<Self> {
        // In a group of its own it gets no Ctrl-C, and can be ended with all that it starts.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let errors = NamedTempFile::new()?;
        let reader = errors.reopen()?;
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(errors.reopen()?).spawn()?;
        let (mut stdout, (sender, chunks)) = (child.stdout.take().expect("it is piped"), mpsc::sync_channel(64));
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while let Ok(count @ 1..) = stdout.read(&mut chunk)
                && sender.send(chunk[..count].to_vec()).is_ok()
            {}
        });
        let (input, errors) = (child.stdin.take(), (errors, reader));
        Ok(Process { child, input, chunks, output: Vec::new(), errors, limits, stop, last_look: Instant::now() })
    }

    /// That the process has gone shows when its answer is waited for.
    pub fn send(&mut self, text: &str) {
        self.input.take_if(|input| input.write_all(text.as_bytes()).is_err());
    }

    /// What it has written to standard error since the last call.
    pub fn complaint(&mut self) -> String {
        let mut bytes = Vec::new();
        let _ = (&self.errors.1).take(MOST_OUTPUT as u64).read_to_end(&mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }

    /// Its output up to the next `marker`, which is dropped.
    pub fn read_until(&mut self, marker: &str) -> Result<String, Cut> {
        let (mut searched, mut waited) = (0, Duration::ZERO);
        self.last_look = self.last_look.max(Instant::now().checked_sub(LOOK).unwrap_or(self.last_look));
        loop {
            if let Some(found) = self.output[searched..].windows(marker.len()).position(|it| it == marker.as_bytes()) {
                let text = String::from_utf8_lossy(&self.output[..searched + found]).into_owned();
                self.output.drain(..searched + found + marker.len());
                return Ok(text);
            }
            searched = self.output.len().saturating_sub(marker.len());
            self.wait(&mut waited)?;
        }
    }

    /// Closes its input, and gives how it ended with all its output.
    pub fn finish(&mut self) -> Result<(ExitStatus, String), Cut> {
        let mut waited = Duration::ZERO;
        self.input = None;
        loop {
            match self.wait(&mut waited) {
                Ok(()) => {}
                Err(Cut::Ended(status)) => return Ok((status, String::from_utf8_lossy(&self.output).into_owned())),
                Err(cut) => return Err(cut),
            }
        }
    }

    /// Waits a little for more output.
    fn wait(&mut self, waited: &mut Duration) -> Result<(), Cut> {
        match self.chunks.recv_timeout(LOOK) {
            Ok(chunk) => self.output.extend(chunk),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                if let Ok(Some(status)) = self.child.wait_timeout(LOOK) {
                    return Err(Cut::Ended(status));
                }
            }
        }
        if self.last_look.elapsed() < LOOK {
            return Ok(());
        }
        // Counting looks leaves out the time for which the campaign is suspended.
        (*waited, self.last_look) = (*waited + LOOK, Instant::now());
        let errors = self.errors.0.as_file().metadata().map_or(0, |it| it.len());
        match self.limits {
            _ if self.stop.load(Ordering::Relaxed) => Err(Cut::Stopped),
            _ if self.output.len() > MOST_OUTPUT || errors > 16 * MOST_OUTPUT as u64 => Err(Cut::Output),
            Limits { time, .. } if *waited > time => Err(Cut::Time(time)),
            Limits { memory, .. } if resident_bytes(self.child.id()) > memory => Err(Cut::Memory(memory)),
            _ => Ok(()),
        }
    }

    /// Gives it a moment to end by itself.
    pub fn close(mut self) {
        self.input = None;
        let _ = self.child.wait_timeout(10 * LOOK);
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.child),
            rustix::process::Signal::KILL,
        );
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Of all the processes in a group. Only Linux tells.
fn resident_bytes(group: u32) -> u64 {
    let group = group.to_string();
    let kilobytes = |entry: io::Result<std::fs::DirEntry>| {
        let folder = entry.ok()?.path();
        let stat = std::fs::read_to_string(folder.join("stat")).ok()?;
        (folder.file_name()?.to_str()?.parse::<u32>().is_ok() && stat.rsplit_once(") ")?.1.split(' ').nth(2)? == group)
            .then_some(())?;
        let status = std::fs::read_to_string(folder.join("status")).ok()?;
        status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?.parse::<u64>().ok()
    };
    std::fs::read_dir("/proc").into_iter().flatten().filter_map(kilobytes).sum::<u64>() << 10
}
