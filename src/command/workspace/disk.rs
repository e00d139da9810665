//! The files as a workspace sees them: each is read once, and an archive looks like a folder.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Component, Path, PathBuf};

use skolem_frontend::source::Source;

use super::archive;
use crate::command::files;

#[derive(Default)]
pub struct Disk {
    /// Every path that was asked for, whether or not a file was there.
    pub tried: Vec<PathBuf>,
    /// For an editor: the texts that stand in for files, by their [real paths](real_path), which then name all sources.
    pub buffers: Option<HashMap<PathBuf, Source>>,
    files: HashMap<PathBuf, Option<Source>>,
    archives: BTreeMap<PathBuf, archive::Files>,
}

impl Disk {
    /// From now on, the paths below the archive's lead into it.
    pub fn mount(&mut self, path: &Path) -> Result<(), String> {
        self.tried.push(path.to_path_buf());
        if !self.archives.contains_key(path) {
            let files = archive::read(path).map_err(|error| files::unreadable(path, &error))?;
            self.archives.insert(path.to_path_buf(), files);
        }
        Ok(())
    }

    fn in_archive(&self, path: &Path) -> Option<(&archive::Files, Option<PathBuf>)> {
        self.archives.iter().find_map(|(at, files)| Some((files, archive::inner_path(path.strip_prefix(at).ok()?))))
    }

    pub fn read(&mut self, path: &Path) -> Result<Option<&Source>, String> {
        self.tried.push(path.to_path_buf());
        if !self.files.contains_key(path) {
            let source = match self.in_archive(path) {
                Some((files, inner)) => {
                    let bytes = inner.and_then(|inner| files.get(&inner));
                    bytes.map(|bytes| Source::decode(path.to_string_lossy(), bytes.clone()))
                }
                None if let Some(buffers) = &self.buffers => {
                    let real = real_path(path);
                    let buffer = buffers.get(path).or_else(|| buffers.get(&real));
                    buffer.map_or_else(|| files::read_if_present(&real), |it| Ok(Some(it.clone())))?
                }
                None => files::read_if_present(path)?,
            };
            self.files.insert(path.to_path_buf(), source);
        }
        Ok(self.files[path].as_ref())
    }

    /// The source of this name, if it has been read.
    pub fn known(&self, name: &str) -> Option<&Source> {
        self.files.values().flatten().find(|source| source.name() == name)
    }

    /// Lets a buffer stand in for the source of this name, or lets that be read anew.
    pub fn set_buffer(&mut self, name: &str, buffer: Option<Source>) {
        let buffers = self.buffers.get_or_insert_default();
        let Some(buffer) = buffer else {
            buffers.remove(Path::new(name));
            return self.files.retain(|_, source| source.as_ref().is_none_or(|source| source.name() != name));
        };
        self.files.values_mut().flatten().filter(|source| source.name() == name).for_each(|it| *it = buffer.clone());
        self.files.insert(name.into(), Some(buffer.clone()));
        buffers.insert(name.into(), buffer);
    }

    /// Whether something is there, even if it cannot be read.
    pub fn has(&mut self, path: &Path) -> bool {
        !matches!(self.read(path), Ok(None))
    }

    /// Only a plain file is one, since a pipe or a device might never end.
    pub fn is_file(&self, path: &Path) -> bool {
        self.in_archive(path)
            .map_or_else(|| path.is_file(), |(files, inner)| inner.is_some_and(|it| files.contains_key(&it)))
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        if self.in_archive(path).is_some() { !self.list(path).is_empty() } else { openable(path).is_dir() }
    }

    /// The names in a folder, in order.
    pub fn list(&self, folder: &Path) -> BTreeSet<String> {
        let Some((files, inner)) = self.in_archive(folder) else {
            let entries = openable(folder).read_dir().into_iter().flatten().flatten();
            return entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
        };
        let below = files.keys().filter_map(|file| file.strip_prefix(inner.as_ref()?).ok());
        below.filter_map(|rest| Some(rest.iter().next()?.to_str()?.to_string())).collect()
    }
}

/// The current folder is the empty path, so that the names of its files start with no `./`.
fn openable(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

pub fn joined(folder: &Path, path: impl AsRef<Path>) -> PathBuf {
    folder.join(path).components().filter(|&component| component != Component::CurDir).collect()
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The same for every spelling of a path that exists.
pub fn identity(path: &Path) -> PathBuf {
    openable(path).canonicalize().unwrap_or_else(|_| path.to_path_buf())
}

/// Like [`identity`], also for a file that is yet to be made.
pub fn real_path(path: &Path) -> PathBuf {
    let real = path
        .ancestors()
        .find_map(|above| Some(joined(&openable(above).canonicalize().ok()?, path.strip_prefix(above).ok()?)));
    real.unwrap_or_else(|| path.to_path_buf())
}

/// A folder and those above it, nearest first. They are relative if it is.
pub fn ancestors(folder: &Path) -> Vec<PathBuf> {
    let here = Some(folder).filter(|folder| folder.is_relative()).map(|_| identity(Path::new("")));
    let spelled = |path: &Path| {
        let mut shared = here.iter().flat_map(|here| here.ancestors()).enumerate();
        let relative = shared.find_map(|(steps, above)| Some((steps, path.strip_prefix(above).ok()?)));
        relative.map_or(path.to_path_buf(), |(steps, rest)| joined(&PathBuf::from_iter(vec![".."; steps]), rest))
    };
    identity(folder).ancestors().map(spelled).collect()
}
