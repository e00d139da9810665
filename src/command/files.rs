//! Reading programs and the modules that they import.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use skolem_frontend::source::{LARGEST_SOURCE, Source};

pub const STANDARD_INPUT: &str = "-";

/// Reads just enough of an endless or huge input to know that it is too large.
fn read_limited(name: &str, input: impl Read, expected_size: u64) -> io::Result<Source> {
    let limit = LARGEST_SOURCE as u64 + 1;
    let mut bytes = Vec::with_capacity(expected_size.min(limit) as usize);
    input.take(limit).read_to_end(&mut bytes)?;
    Ok(Source::decode(name, bytes))
}

fn read(path: &Path) -> io::Result<Source> {
    let metadata = path.metadata()?;
    if metadata.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    read_limited(&path.to_string_lossy(), File::open(path)?, metadata.len())
}

pub fn unreadable(path: &Path, error: &io::Error) -> String {
    let reason = match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_string(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_string(),
        ErrorKind::PermissionDenied => "permission is denied".to_string(),
        _ => error.to_string(),
    };
    format!("cannot read `{}`: {reason}", path.display())
}

/// Reads a file that is named on the command line.
pub fn read_source(path: &Path) -> Result<Source, String> {
    let source = if path == Path::new(STANDARD_INPUT) { read_limited("<stdin>", io::stdin(), 0) } else { read(path) };
    source.map_err(|error| unreadable(path, &error))
}

/// Reads a file that is only looked for. A pipe or a device does not count, since it might never end.
pub fn read_if_present(path: &Path) -> Result<Option<Source>, String> {
    let is_special = |metadata: std::fs::Metadata| !metadata.is_file() && !metadata.is_dir();
    match path.metadata().map(is_special).and_then(|is_special| (!is_special).then(|| read(path)).transpose()) {
        Err(error) if is_absent(&error) => Ok(None),
        found => found.map_err(|error| unreadable(path, &error)),
    }
}

fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename)
}
