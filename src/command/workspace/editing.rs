//! A workspace for the language server, in which a file's text may be a buffer that is not saved.
//!
//! Here the name of every source is the [real path](real_path) of its file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use skolem_driver::{Options, Root, Session, Unit};
use skolem_frontend::parse::module_name;
use skolem_frontend::source::Source;
use skolem_package::is_module_name;

use super::disk::{self, real_path};
use super::file::{membership, root_of};
use super::package::Origin;
use super::{Failure, Wanted, Workspace};
use crate::command::files;

/// No more files of a folder are searched for the importers of a module.
const MOST_NEIGHBOURS: usize = 2000;

/// What some files are checked together as.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    /// A package file or a `cabal.project`.
    Package(PathBuf),
    /// Where modules that are in no package are found.
    Folder(PathBuf),
    /// For a buffer that has no file.
    Nowhere,
}

/// The folder in which a file would be found under its module's name.
fn source_folder(source: &Source) -> PathBuf {
    let beside = disk::folder_of(Path::new(source.name()));
    module_name(source).and_then(|module| root_of(beside, &module)).unwrap_or_else(|| beside.to_path_buf())
}

impl Anchor {
    pub fn folder_of(source: &Source) -> Anchor {
        Anchor::Folder(source_folder(source))
    }
}

impl Workspace {
    /// What a file may belong to, best first. The last takes any file.
    pub fn anchors(&mut self, source: &Source) -> Vec<Anchor> {
        let file = Path::new(source.name());
        if !file.is_absolute() {
            return vec![Anchor::Nowhere];
        }
        let mut above = disk::folder_of(file).ancestors().filter(|_| !self.choices.standalone);
        let package = above.find_map(|folder| self.disk.package_file_in(folder).transpose()).and_then(Result::ok);
        let project = package.as_deref().map(disk::folder_of).and_then(|folder| {
            let project = self.project_around(folder)?;
            self.read_project(&project).ok()?.has_folder(folder).then_some(project)
        });
        project.into_iter().chain(package).map(Anchor::Package).chain([Anchor::folder_of(source)]).collect()
    }

    /// Gives the modules that a package lists, those of its tests and benchmarks too.
    pub fn plan_anchor(&mut self, anchor: &Anchor, buffers: HashMap<PathBuf, Source>) -> Result<Vec<Root>, Failure> {
        self.disk.buffers = Some(buffers);
        let folder = match anchor {
            Anchor::Package(file) => {
                let plan = self.plan(Some(file), Wanted::Everything { tests: true, benchmarks: true })?;
                return Ok(plan.libraries.into_iter().chain(plan.programs.into_iter().flatten()).collect());
            }
            Anchor::Folder(folder) => Some(folder),
            Anchor::Nowhere => None,
        };
        self.afresh(|this| {
            this.add_lone_unit();
            this.state.units[0].folders = folder.into_iter().chain(&this.search_folders).cloned().collect();
            this.add_given_packages().and_then(|()| this.adopt_given_packages()).map(|()| Vec::new())
        })
    }

    /// The unit that lists a file, or else has it among its sources.
    pub fn unit_of(&self, file: &str) -> Option<Unit> {
        let rank = |(index, unit): (usize, &super::UnitPlan)| {
            let Some(package) = unit.package.map(|package| &self.state.packages[package]) else {
                return Some((None, 0, index));
            };
            let membership = membership(Path::new(file), &package.folder, &unit.component)
                .filter(|_| package.origin == Origin::Target)?;
            Some((Some(membership), unit.component.kind as u8, index))
        };
        self.state.units.iter().enumerate().filter_map(rank).min().map(|(.., index)| Unit(index as u32))
    }

    /// The library, with what the roots import of the packages that they only depend on.
    pub fn foundation(&mut self, roots: &[Root], options: &Options) -> Session {
        if self.has_settled_units() { self.with_dependencies(roots, options) } else { skolem_driver::library() }
    }

    /// Gives a file another text. Without one, it is read anew.
    pub fn set_text(&mut self, file: &str, buffer: Option<Source>) {
        self.disk.set_buffer(file, buffer);
    }

    /// The text that a file was last read with.
    pub fn known_text(&self, file: &str) -> Option<&Source> {
        self.disk.known(file)
    }

    /// The present text of a file.
    pub fn text(&mut self, file: &str) -> Option<Source> {
        self.disk.read(Path::new(file)).ok()?.cloned()
    }

    /// The paths that have had a bearing since this was last called, whether or not a file was there.
    pub fn take_involved(&mut self) -> Vec<PathBuf> {
        std::mem::take(&mut self.disk.tried)
    }

    pub fn take_failures(&mut self) -> Vec<Failure> {
        std::mem::take(&mut self.state.failures)
    }

    /// The files in no package that seem to import one of these modules, directly or through each other.
    pub fn neighbours_importing(&self, mut modules: Vec<String>) -> Vec<Source> {
        let Some(unit) = self.state.units.first().filter(|unit| unit.package.is_none()) else { return Vec::new() };
        modules.retain(|module| module != "Main");
        let folders = unit.folders.iter().filter(|_| !modules.is_empty()).map(|folder| real_path(folder));
        let mut others =
            Vec::from_iter(folders.flat_map(|folder| self.sources_under(&folder)).map(|it| (imports(it.text()), it)));
        let mut found = Vec::new();
        while let Some(module) = modules.pop() {
            for (_, source) in others.extract_if(.., |(imports, _)| imports.contains(&module)) {
                modules.extend(module_name(&source).filter(|name| name != "Main"));
                found.push(source);
            }
        }
        found
    }

    /// The files whose modules are found from this folder.
    fn sources_under(&self, root: &Path) -> Vec<Source> {
        let (mut pending, mut found, mut left) = (vec![root.to_path_buf()], Vec::new(), MOST_NEIGHBOURS);
        while let Some(folder) = pending.pop() {
            for (name, path) in self.disk.list(&folder).into_iter().map(|name| (name.clone(), folder.join(name))) {
                let is_haskell = name.ends_with(".hs") || name.ends_with(".lhs");
                if !(is_haskell || is_module_name(&name) && path.is_dir() && !path.is_symlink()) {
                    continue;
                }
                let Some(fewer) = left.checked_sub(1) else { return found };
                left = fewer;
                match is_haskell {
                    true => found.extend(
                        files::read_if_present(&real_path(&path)).ok().flatten().filter(|it| source_folder(it) == root),
                    ),
                    false => pending.push(path),
                }
            }
        }
        found
    }
}

/// The first word with a capital after each `import`.
fn imports(text: &str) -> Vec<String> {
    let module = |rest: &str| {
        let mut words = rest.split(|it: char| !it.is_alphanumeric() && !"._'".contains(it));
        words.find(|word| word.starts_with(char::is_uppercase) && *word != "SOURCE").map(String::from)
    };
    text.split("import").skip(1).filter_map(module).collect()
}
