//! The local packages of a `cabal.project`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use skolem_package::{Project, glob};

use super::disk::{self, joined};
use super::package::{Origin, is_package_file, platform};
use super::{Failure, Workspace, archive};

pub const PROJECT_FILE: &str = "cabal.project";

/// What a project file says, with its imports.
#[derive(Default)]
pub struct Members {
    /// Folders, package files and archives.
    places: Vec<PathBuf>,
    settings: Vec<Project>,
    read: BTreeSet<PathBuf>,
}

impl Members {
    pub fn has_folder(&self, folder: &Path) -> bool {
        let folder_of = |place| if is_package_file(place) { disk::folder_of(place) } else { place };
        self.places.iter().any(|place| disk::identity(folder_of(place)) == disk::identity(folder))
    }
}

impl Workspace {
    /// The nearest project file at or above a folder.
    pub(super) fn project_around(&self, folder: &Path) -> Option<PathBuf> {
        disk::ancestors(folder).into_iter().map(|folder| folder.join(PROJECT_FILE)).find(|file| file.is_file())
    }

    pub(super) fn read_project(&mut self, file: &Path) -> Result<Members, Failure> {
        let (mut members, root) = (Members::default(), disk::folder_of(file));
        let mut pending = Vec::from_iter(["local", "freeze"].map(|extension| file.with_added_extension(extension)));
        pending.retain(|file| self.disk.has(file));
        pending.push(file.to_path_buf());
        while let Some(file) = pending.pop() {
            if members.read.insert(disk::identity(&file)) {
                pending.extend(self.read_project_file(&file, root, &mut members)?);
            }
        }
        if members.settings.iter().all(|project| project.packages.is_empty()) {
            members.places.extend(self.disk.package_file_in(root)?);
        }
        Ok(members)
    }

    /// Gives the files that it imports. What is on the network is passed over.
    fn read_project_file(&mut self, file: &Path, root: &Path, members: &mut Members) -> Result<Vec<PathBuf>, Failure> {
        let source = self.disk.read_description(file)?;
        let project = Project::parse(source.text(), &platform()).map_err(|fault| Failure::of_fault(&source, fault))?;
        let is_local = |word: &&skolem_package::Word| !word.text.contains("://");
        for (patterns, is_required) in [(&project.packages, true), (&project.optional_packages, false)] {
            for pattern in patterns.iter().filter(is_local) {
                let places = self.packages_matching(root, &pattern.text);
                if places.is_empty() && is_required {
                    return Err(Failure::invalid(
                        &source,
                        &pattern.span,
                        format!("no package is at `{}`", pattern.text),
                    ));
                }
                members.places.extend(places);
            }
        }
        let mut imports = Vec::new();
        for import in project.imports.iter().filter(is_local) {
            imports.push(joined(disk::folder_of(file), &import.text));
            if !imports.last().is_some_and(|import| self.disk.has(import)) {
                return Err(Failure::invalid(&source, &import.span, format!("there is no file `{}`", import.text)));
            }
        }
        members.settings.push(project);
        Ok(imports)
    }

    fn packages_matching(&self, root: &Path, pattern: &str) -> Vec<PathBuf> {
        let mut places = vec![root.to_path_buf()];
        for part in Path::new(pattern).iter().map(|part| part.to_string_lossy()) {
            let below = |folder: &PathBuf| match glob::is_pattern(&part) {
                true => self
                    .disk
                    .list(folder)
                    .iter()
                    .filter(|it| glob::matches(&part, it))
                    .map(|it| folder.join(it))
                    .collect(),
                false => vec![joined(folder, &*part)],
            };
            // Without this, each `*/..` would multiply the places.
            let mut seen = BTreeSet::new();
            places = places.iter().flat_map(below).filter(|place| seen.insert(disk::identity(place))).collect();
        }
        places.retain(|place| match place.is_file() {
            true => is_package_file(place) || archive::is_archive(place),
            false => !matches!(self.disk.package_file_in(place), Ok(None)),
        });
        places
    }

    pub(super) fn add_members(&mut self, members: Members, origin: Origin) -> Result<(), Failure> {
        for project in members.settings {
            self.state.flags.extend(project.flags);
            for (package, range) in project.constraints {
                self.ranges.entry(package).or_default().push(range);
            }
        }
        members.places.iter().try_for_each(|place| self.add_package_at(place, origin).map(drop))
    }
}
