//! A package's `.tar.gz`. It is read into memory and never unpacked, so no entry can lead to a file outside it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// Once it is uncompressed.
const LARGEST_ARCHIVE: u64 = 256 << 20;

pub type Files = BTreeMap<PathBuf, Vec<u8>>;

pub fn is_archive(path: &Path) -> bool {
    path.to_string_lossy().ends_with(".tar.gz")
}

/// The path without its `.` and `..`, unless it leads outside.
pub fn inner_path(path: &Path) -> Option<PathBuf> {
    let mut inner = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => inner.push(name),
            Component::CurDir => {}
            Component::ParentDir if inner.pop() => {}
            _ => return None,
        }
    }
    Some(inner)
}

/// Its plain files. Links and the like are left out.
pub fn read(path: &Path) -> io::Result<Files> {
    let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(File::open(path)?).take(LARGEST_ARCHIVE));
    let mut files = BTreeMap::new();
    let outcome = archive.entries()?.try_for_each(|entry| {
        let (mut entry, mut bytes) = (entry?, Vec::new());
        if let Some(path) = inner_path(&entry.path()?).filter(|_| entry.header().entry_type().is_file()) {
            entry.read_to_end(&mut bytes)?;
            files.insert(path, bytes);
        }
        Ok(())
    });
    // The checksum is at the very end.
    let mut rest = archive.into_inner();
    let outcome = outcome.and_then(|()| io::copy(&mut rest, &mut io::sink()));
    if rest.limit() == 0 {
        return Err(io::Error::other(format!("it holds more than {} MiB", LARGEST_ARCHIVE >> 20)));
    }
    outcome.map(|_| files)
}
