//! A folder that is no package, such as a course's exercises.

use std::path::{Path, PathBuf};

use super::disk::{Disk, joined};
use super::project::PROJECT_FILE;

/// What other tools build in.
const BUILD_FOLDERS: [&str; 2] = ["dist", "dist-newstyle"];

/// The Haskell files and the packages at any depth in such a folder, or else the path itself. Every folder that is
/// listed is added to `involved`.
pub fn contents(path: &Path, involved: &mut Vec<PathBuf>) -> Vec<PathBuf> {
    let (disk, mut pending, mut found) = (Disk::default(), vec![path.to_path_buf()], Vec::new());
    while let Some(next) = pending.pop() {
        if !disk.is_folder(&next)
            || disk.is_file(&next.join(PROJECT_FILE))
            || !matches!(disk.package_file_in(&next), Ok(None))
        {
            found.push(next);
            continue;
        }
        let names = disk.list(&next).into_iter().rev();
        let inside = names.filter(|name| !name.starts_with('.') && !BUILD_FOLDERS.contains(&&**name));
        // A link to a folder might lead in a circle.
        pending.extend(inside.map(|name| joined(&next, name)).filter(|path| match path.is_dir() {
            true => !path.is_symlink(),
            false => path.is_file() && path.extension().is_some_and(|it| it == "hs" || it == "lhs"),
        }));
        involved.push(next);
    }
    if found.is_empty() { vec![path.to_path_buf()] } else { found }
}
