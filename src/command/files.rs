//! Reading programs and the modules that they import.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use skolem_driver::{Loader, ModuleId, ModuleText};
use skolem_frontend::source::{LARGEST_SOURCE, Source};

use super::Exit;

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

fn unreadable(path: &Path, error: &io::Error) -> String {
    let reason = match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_string(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_string(),
        ErrorKind::PermissionDenied => "permission is denied".to_string(),
        _ => error.to_string(),
    };
    format!("cannot read `{}`: {reason}", path.display())
}

/// Reads a file that is named on the command line.
pub fn read_program(path: &Path) -> Result<Source, Exit> {
    let source = if path == Path::new(STANDARD_INPUT) { read_limited("<stdin>", io::stdin(), 0) } else { read(path) };
    source.map_err(|error| Exit::usage(&unreadable(path, &error)))
}

/// Finds the module `A.B` as `A/B.hs` or `A/B.lhs` in the first folder that has it.
pub struct Folders {
    folders: Vec<PathBuf>,
    /// Every path that was tried, whether or not a file was there.
    pub tried: Vec<PathBuf>,
}

impl Folders {
    pub fn new(folders: Vec<PathBuf>) -> Folders {
        Folders { folders, tried: Vec::new() }
    }
}

impl Loader for Folders {
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String> {
        let stem: PathBuf = module.name.split('.').collect();
        for folder in &self.folders {
            for extension in ["hs", "lhs"] {
                let path = folder.join(&stem).with_extension(extension);
                self.tried.push(path.clone());
                match read(&path) {
                    Ok(source) => return Ok(Some(source.into())),
                    Err(error) if is_absent(&error) => {}
                    Err(error) => return Err(unreadable(&path, &error)),
                }
            }
        }
        Ok(None)
    }

    fn include(&mut self, path: &str) -> Result<Option<Source>, String> {
        self.tried.push(path.into());
        read_include(Path::new(path))
    }
}

/// Only a plain file is included, since a pipe or a device might never end.
pub fn read_include(path: &Path) -> Result<Option<Source>, String> {
    if !path.is_file() {
        return Ok(None);
    }
    read(path).map(Some).map_err(|error| unreadable(path, &error))
}

fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename)
}
