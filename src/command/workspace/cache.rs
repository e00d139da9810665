//! Checked dependencies, kept on disk as the image of a session.
//!
//! An image is trusted like the library's, so an entry is used only if three things hold. Its name is a hash of this
//! build of skolem and of all that the package files say. Its checksum is right. And every file that was looked for
//! when it was made is still as it was. An entry appears whole, by a rename, so runs need no lock.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};
use skolem_driver::{Loader, ModuleId, Options, Root, Session, Unit, Verdict};
use twox_hash::XxHash3_128;

use super::{Workspace, disk, downloads};

const ENTRY_EXTENSION: &str = "checked";
const DRAFT_EXTENSION: &str = "draft";

/// Past this many bytes, the entries that were used longest ago are removed.
const LARGEST_CACHE: u64 = 512 << 20;

/// A draft as old as this was left by a run that was killed.
const DRAFT_LIFETIME: Duration = Duration::from_secs(3600);

/// Tells this build from any other. It is taken once, in case the file is replaced while `--watch` runs.
static BUILD: LazyLock<Option<String>> = LazyLock::new(|| {
    let path = std::env::current_exe().ok()?;
    let metadata = path.metadata().ok()?;
    Some(format!("{} {path:?} {} {:?}", env!("CARGO_PKG_VERSION"), metadata.len(), metadata.modified().ok()?))
});

/// The images that sessions borrow for good, by checksum, so that checking again takes no more memory.
static THAWED: Mutex<Vec<(u128, &'static [u8])>> = Mutex::new(Vec::new());

fn hash(bytes: &[u8]) -> u128 {
    XxHash3_128::oneshot(bytes)
}

/// An entry is a checksum of the rest, this as a line of JSON, and the image.
#[derive(Serialize, Deserialize)]
struct Contents {
    key: u128,
    packages: BTreeSet<String>,
    /// Each with the hash of its text, if it was there.
    files: Vec<(PathBuf, Option<u128>)>,
}

fn split(entry: &[u8]) -> Option<(u128, Contents, &[u8])> {
    let (checksum, rest) = entry.split_first_chunk()?;
    let checksum = Some(u128::from_le_bytes(*checksum)).filter(|&checksum| checksum == hash(rest))?;
    let end = rest.iter().position(|&byte| byte == b'\n')?;
    Some((checksum, serde_json::from_slice(&rest[..end]).ok()?, &rest[end + 1..]))
}

pub struct Cache {
    pub folder: PathBuf,
}

pub struct Entry {
    pub path: PathBuf,
    pub size: u64,
    used: SystemTime,
}

impl Entry {
    /// Nothing, if it is a draft or is damaged.
    pub fn packages(&self) -> Option<BTreeSet<String>> {
        split(&fs::read(&self.path).ok()?).map(|(_, contents, _)| contents.packages)
    }
}

impl Cache {
    pub fn find() -> Option<Cache> {
        let folder =
            downloads::folder_from("SKOLEM_CACHE_DIR").or_else(|| Some(downloads::cache_home()?.join("skolem")));
        folder.map(|folder| Cache { folder })
    }

    /// With the drafts, most recently used first. The folder may hold other files, which are left alone.
    pub fn entries(&self) -> Vec<Entry> {
        let is_ours = |path: &PathBuf| {
            let has_key = path
                .file_prefix()
                .is_some_and(|it| it.len() == 32 && it.as_encoded_bytes().iter().all(u8::is_ascii_hexdigit));
            has_key && path.extension().is_some_and(|it| it == ENTRY_EXTENSION || it == DRAFT_EXTENSION)
        };
        let paths = self.folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).filter(is_ours);
        let mut entries = Vec::from_iter(paths.filter_map(|path| {
            let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
            Some(Entry { size: metadata.len(), used: metadata.modified().ok()?, path })
        }));
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.used));
        entries
    }

    fn path(&self, key: u128) -> PathBuf {
        self.folder.join(format!("{key:032x}.{ENTRY_EXTENSION}"))
    }

    fn write(&self, contents: &Contents, image: &[u8]) -> io::Result<()> {
        let body = [&serde_json::to_vec(contents)?, &b"\n"[..], image].concat();
        fs::create_dir_all(&self.folder)?;
        let (prefix, suffix) = (format!("{:032x}.", contents.key), format!(".{DRAFT_EXTENSION}"));
        let mut draft = tempfile::Builder::new().prefix(&prefix).suffix(&suffix).tempfile_in(&self.folder)?;
        draft.write_all(&hash(&body).to_le_bytes())?;
        draft.write_all(&body)?;
        draft.persist(self.path(contents.key))?;
        let mut total = 0;
        for Entry { path, size, used } in self.entries() {
            total += size;
            let is_draft = path.extension().is_some_and(|extension| extension == DRAFT_EXTENSION);
            if total > LARGEST_CACHE || (is_draft && used.elapsed().is_ok_and(|age| age > DRAFT_LIFETIME)) {
                // Another run may have been quicker.
                let _ = fs::remove_file(path);
            }
        }
        Ok(())
    }
}

impl Workspace {
    /// A session with the library and what the roots import of the settled units. Whatever goes wrong with the cache
    /// only costs time.
    pub(super) fn with_dependencies(&mut self, roots: &[Root], options: &Options) -> Session {
        let mut session = skolem_driver::library();
        let modules = session.survey(roots, options, self);
        let is_wanted = !self.choices.no_cache && !modules.is_empty();
        let place = Cache::find().filter(|_| is_wanted).zip(self.key(&modules, options));
        if let Some(session) = place.as_ref().and_then(|(cache, key)| self.cached(&cache.path(*key), *key)) {
            return session;
        }
        let first_path = self.disk.tried.len();
        modules.into_iter().for_each(|module| session.compile_root(Root::Module(module), options, self));
        if session.verdict() != Verdict::Accepted {
            return session;
        }
        session.settle();
        if let Some((cache, key)) = place
            && let Some(contents) = self.contents(key, first_path)
        {
            let _ = cache.write(&contents, &session.freeze());
        }
        session
    }

    fn settled_units(&self) -> impl Iterator<Item = Unit> {
        (0..self.state.units.len() as u32).map(Unit).filter(|&unit| self.is_settled(unit))
    }

    fn key(&self, modules: &BTreeSet<ModuleId>, options: &Options) -> Option<u128> {
        let mut text = format!("{} {modules:?}", BUILD.as_ref()?);
        for unit in self.settled_units() {
            let package = &self.state.packages[self.unit(unit).package?];
            let place = (disk::identity(&package.folder), package.file.text());
            text += &format!("{:?}", (unit, place, self.unit(unit), self.options(unit, options)));
        }
        Some(hash(text.as_bytes()))
    }

    /// Nothing, if the file cannot be read.
    fn fingerprint(&mut self, path: &Path) -> Option<Option<u128>> {
        Some(self.disk.read(path).ok()?.map(|source| hash(source.text().as_bytes())))
    }

    /// What an entry depends on, if the paths from this one on were tried for it.
    fn contents(&mut self, key: u128, first_path: usize) -> Option<Contents> {
        let packages = self.settled_units().filter_map(|unit| Some(&self.state.packages[self.unit(unit).package?]));
        let packages = packages.map(|it| format!("{}-{}", it.name(), it.description.version)).collect();
        let paths = BTreeSet::from_iter(self.disk.tried[first_path..].iter().cloned());
        let files = paths.into_iter().map(|path| self.fingerprint(&path).map(|hash| (path, hash)));
        Some(Contents { key, packages, files: files.collect::<Option<_>>()? })
    }

    fn cached(&mut self, path: &Path, key: u128) -> Option<Session> {
        let entry = fs::read(Some(path).filter(|path| path.is_file())?).ok()?;
        let (checksum, contents, image) = split(&entry).filter(|(_, contents, _)| contents.key == key)?;
        if !contents.files.iter().all(|(path, hash)| self.fingerprint(path) == Some(*hash)) {
            return None;
        }
        let _ = File::open(path).and_then(|file| file.set_modified(SystemTime::now()));
        let (start, mut thawed) = (entry.len() - image.len(), THAWED.lock().ok()?);
        if thawed.iter().all(|&(known, _)| known != checksum) {
            thawed.push((checksum, &entry.leak()[start..]));
        }
        thawed.iter().find(|&&(known, _)| known == checksum).map(|&(_, image)| skolem_driver::thaw(image))
    }
}
