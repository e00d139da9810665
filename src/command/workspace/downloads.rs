//! The packages that cabal has already downloaded.

use std::collections::BTreeMap;
use std::path::PathBuf;

use skolem_package::{Range, Version};

use super::package::Origin;
use super::{Failure, Workspace};

pub fn folder_from(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Where a user's programs keep their caches.
pub fn cache_home() -> Option<PathBuf> {
    let chosen = folder_from("XDG_CACHE_HOME").filter(|folder| folder.is_absolute());
    chosen.or_else(|| Some(std::env::home_dir()?.join(".cache")))
}

/// Each holds `REPOSITORY/NAME/VERSION/NAME-VERSION.tar.gz`.
fn stores() -> Vec<PathBuf> {
    let usual = || [std::env::home_dir().map(|home| home.join(".cabal")), cache_home().map(|home| home.join("cabal"))];
    let homes = folder_from("CABAL_DIR").map_or_else(usual, |folder| [Some(folder), None]);
    homes.into_iter().flatten().map(|home| home.join("packages")).collect()
}

impl Workspace {
    pub(super) fn downloaded_versions(&self, name: &str) -> BTreeMap<Version, PathBuf> {
        let below = |folder: PathBuf| self.disk.list(&folder).into_iter().map(move |name| (folder.join(&name), name));
        let versions = stores().into_iter().flat_map(below).flat_map(|(repository, _)| below(repository.join(name)));
        let archives = versions.filter_map(|(folder, version)| {
            Some((Version::parse(&version)?, folder.join(format!("{name}-{version}.tar.gz"))))
        });
        archives.filter(|(_, archive)| archive.is_file()).collect()
    }

    /// The newest version that fits all that has been asked of the package. A program has only one.
    pub(super) fn download(&mut self, name: &str, range: &Range) -> Result<Option<usize>, Failure> {
        let mut versions = self.downloaded_versions(name);
        let chosen = self.state.packages.iter().position(|it| it.origin == Origin::Downloaded && it.name() == name);
        let ranges = self.ranges.entry(name.to_string()).or_default();
        let is_new = !ranges.contains(range);
        ranges.extend(is_new.then(|| range.clone()));
        versions.retain(|version, _| ranges.iter().all(|range| range.contains(version)));
        match (chosen, versions.pop_last()) {
            (Some(chosen), best) if !range.contains(&self.state.packages[chosen].description.version) => {
                self.state.is_stale |= is_new && best.is_some();
                Ok(None)
            }
            (None, Some((_, archive))) => {
                let package = self.add_package_at(&archive, Origin::Downloaded)?;
                let found = self.state.packages[package].name();
                let stranger = || format!("`{}` holds the package `{found}`, not `{name}`", archive.display()).into();
                if found == name { Ok(Some(package)) } else { Err(stranger()) }
            }
            (chosen, _) => Ok(chosen),
        }
    }
}
