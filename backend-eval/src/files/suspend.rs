//! Files that stay open from one action at the prompt to the next.

use super::locks::Locks;
use super::{Buffering, File, Files};
use crate::host::{Host, Outcome};

pub struct OpenFiles {
    files: Vec<File>,
    locks: Locks,
}

impl OpenFiles {
    pub fn close(self, host: &mut dyn Host) {
        let mut files = Files::resume(host, Some(self));
        (3..files.files.len()).for_each(|descriptor| _ = files.close(descriptor as i64));
    }
}

impl<'h> Files<'h> {
    pub fn resume(host: &'h mut dyn Host, open: Option<OpenFiles>) -> Self {
        let mut files = Files { is_at_prompt: true, ..Files::new(host) };
        match open {
            Some(open) => (files.files, files.locks) = (open.files, open.locks),
            None => files.files[1].buffering = Buffering::None,
        }
        files
    }

    /// Flushes the standard streams, and says whether they still have a reader.
    pub fn suspend(mut self) -> (OpenFiles, bool) {
        let is_read = self.flush(2).is_ok();
        self.restore_echo(0);
        (OpenFiles { files: self.files, locks: self.locks }, is_read)
    }

    /// Shows the start of a line that is slow to end, such as that of a list of all primes.
    pub fn show_progress(&mut self) -> Result<(), Outcome> {
        if self.is_at_prompt && self.files[1].buffering == Buffering::None { self.flush(1).map(drop) } else { Ok(()) }
    }
}
