//! The primitives that ask about a file or steer it, and move no data: positions, sizes, terminals and time.

use std::io::{self, SeekFrom};
use std::time::Duration;

use skolem_systemf::primitive::Primitive;

use super::{FAILED, Failure, Files};
use crate::host::Outcome;

impl Files<'_> {
    /// Any of these primitives. One that takes no second number ignores it.
    pub fn control(&mut self, primitive: Primitive, descriptor: i64, number: i64) -> Result<i64, Outcome> {
        if self.file(descriptor).is_none_or(|file| file.access.is_empty()) {
            return Ok(self.fail(FAILED, Failure::bad_descriptor()));
        }
        self.show_progress()?;
        if self.flush(descriptor)? == FAILED {
            return Ok(FAILED);
        }
        let answer = self.answer(primitive, descriptor as usize, number);
        Ok(answer.map_or_else(|error| self.fail(FAILED, error.into()), |answer| answer as i64))
    }

    fn answer(&mut self, primitive: Primitive, descriptor: usize, number: i64) -> io::Result<u64> {
        let (host, file) = (&mut *self.host, &mut self.files[descriptor]);
        let ahead = (file.input.len() - file.consumed) as u64;
        let unsigned =
            || u64::try_from(number).map_err(|_| io::Error::new(io::ErrorKind::InvalidInput, "Invalid argument"));
        Ok(match primitive {
            Primitive::FileTell => host.seek(descriptor, SeekFrom::Current(0))?.saturating_sub(ahead),
            Primitive::FileSeek => {
                host.seek(descriptor, SeekFrom::Start(unsigned()?))?;
                file.input.clear();
                file.consumed = 0;
                0
            }
            Primitive::FileSize => {
                let here = host.seek(descriptor, SeekFrom::Current(0))?;
                let size = host.seek(descriptor, SeekFrom::End(0))?;
                host.seek(descriptor, SeekFrom::Start(here))?;
                size
            }
            Primitive::FileResize => host.resize(descriptor, unsigned()?).map(|()| 0)?,
            Primitive::FileIsTerminal => host.is_terminal(descriptor).into(),
            Primitive::FileEcho if !host.is_terminal(descriptor) => 0,
            Primitive::FileEcho => {
                let wanted = matches!(number, 0 | 1).then_some(number == 1);
                let before = host.echo(descriptor, wanted)?;
                if wanted.is_some() {
                    file.first_echo.get_or_insert(before);
                }
                wanted.unwrap_or(before).into()
            }
            _ => (ahead > 0 || host.has_input(descriptor, Duration::from_millis(unsigned()?))?).into(),
        })
    }

    /// Leaves a terminal as the program found it.
    pub(super) fn restore_echo(&mut self, descriptor: i64) {
        if let Some(echo) = self.file(descriptor).and_then(|file| file.first_echo.take()) {
            self.host.echo(descriptor as usize, Some(echo)).ok();
        }
    }

    pub fn peek_byte(&mut self, descriptor: i64) -> Result<i64, Outcome> {
        Ok(match self.await_bytes(descriptor)? {
            0 => super::END,
            FAILED => FAILED,
            _ => self.file(descriptor).map_or(FAILED, |file| file.input[file.consumed].into()),
        })
    }

    /// In microseconds.
    pub fn processor_time(&mut self) -> i64 {
        self.host.processor_time().map_or_else(|error| self.fail(FAILED, error.into()), |time| time.as_micros() as i64)
    }
}
