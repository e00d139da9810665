//! Finding and reading package files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::packages::version_with_ghc;
use skolem_frontend::source::Source;
use skolem_frontend::span::FileId;
use skolem_package::{Component, Description, Platform, Version, is_module_name};

use super::disk::{self, Disk, joined};
use super::{Failure, Workspace, archive, failure};

const HPACK_FILE: &str = "package.yaml";

/// Of several packages of one name, the earliest origin is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// It is being checked or run.
    Target,
    /// `--package` names it.
    Given,
    /// `cabal.project` names it.
    Local,
    Downloaded,
}

pub struct Package {
    pub origin: Origin,
    pub folder: PathBuf,
    pub file: Source,
    pub identity: PathBuf,
    pub description: Description,
    /// Once they are needed, and so its flags are known.
    components: Option<Vec<Component>>,
}

impl Package {
    pub fn name(&self) -> &str {
        &self.description.name.text
    }

    pub fn invalid(&self, place: &skolem_package::Span, message: String) -> Failure {
        Failure::invalid(&self.file, place, message)
    }
}

/// What the library and the preprocessor take the platform to be, wherever skolem runs.
pub fn platform() -> Platform {
    let ghc = version_with_ghc("ghc").and_then(Version::parse).expect("GHC comes with itself");
    Platform { os: "linux".to_string(), arch: "x86_64".to_string(), ghc }
}

pub fn is_package_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "cabal" || extension == "yaml")
}

impl Disk {
    /// Reads a package or project file, which must be there.
    pub fn read_description(&mut self, path: &Path) -> Result<Source, Failure> {
        let absent = || format!("cannot read `{}`: there is no such file", path.display());
        let source = self.read(path)?.ok_or_else(absent)?;
        match source.code(FileId(0)) {
            // An author's name may be in any encoding.
            Err(error) if error.code == Code::LimitExceeded || source.text().contains('\0') => {
                Err(Failure::new(source, *error))
            }
            _ => Ok(source.clone()),
        }
    }

    /// The folder's `.cabal` file, which is what cabal goes by, or else its `package.yaml`.
    pub fn package_file_in(&self, folder: &Path) -> Result<Option<PathBuf>, Failure> {
        let names = self.list(folder);
        let is_file = |name: &&String| !name.starts_with('.') && self.is_file(&folder.join(name));
        match Vec::from_iter(names.iter().filter(|name| name.ends_with(".cabal")).filter(is_file))[..] {
            [] => Ok(names.get(HPACK_FILE).filter(is_file).map(|name| joined(folder, name))),
            [name] => Ok(Some(joined(folder, name))),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|name| joined(folder, name).display().to_string());
                Err(format!("one folder has both `{first}` and `{second}`; name the package file that you mean").into())
            }
        }
    }

    /// The modules that the Haskell files below a folder would be. `seen` keeps links from leading in a circle.
    fn modules_under(&self, folder: &Path, seen: &mut BTreeSet<PathBuf>) -> Vec<String> {
        let mut modules = Vec::new();
        for name in if seen.insert(disk::identity(folder)) { self.list(folder) } else { BTreeSet::new() } {
            match name.split_once('.') {
                Some((stem, "hs" | "lhs" | "hsc" | "x" | "y")) if is_module_name(stem) => modules.push(stem.into()),
                None if is_module_name(&name) => {
                    let inner = self.modules_under(&folder.join(&name), seen);
                    modules.extend(inner.into_iter().map(|module| format!("{name}.{module}")));
                }
                _ => {}
            }
        }
        modules
    }
}

impl Workspace {
    /// Reads the package in a folder, a package file or an archive, unless it has been read before.
    pub(super) fn add_package_at(&mut self, path: &Path, origin: Origin) -> Result<usize, Failure> {
        let mut place = joined(Path::new(""), path);
        if archive::is_archive(&place) {
            self.disk.mount(&place)?;
            let inner = self.disk.list(&place).into_iter().map(|name| place.join(name));
            place = Vec::from_iter(inner).into_iter().find(|inner| self.disk.is_folder(inner)).unwrap_or(place);
        }
        if self.disk.is_folder(&place) {
            let lacking = || format!("`{}` has no `.cabal` file or `{HPACK_FILE}`", path.display());
            place = self.disk.package_file_in(&place)?.ok_or_else(lacking)?;
        }
        let (folder, identity) = (disk::folder_of(&place).to_path_buf(), disk::identity(&place));
        let is_same = |package: &Package| {
            let is_other_format = package.identity.extension() != identity.extension();
            package.identity == identity || (is_other_format && package.identity.parent() == identity.parent())
        };
        if let Some(known) = self.state.packages.iter().position(is_same) {
            self.state.packages[known].origin = origin.min(self.state.packages[known].origin);
            return Ok(known);
        }
        let file = self.disk.read_description(&place)?;
        let description = if place.extension().is_some_and(|extension| extension == "yaml") {
            let folder_name = disk::folder_of(&identity).file_name().unwrap_or_default().to_string_lossy();
            Description::from_hpack(file.text(), &folder_name)
        } else {
            Description::from_cabal(file.text())
        };
        let description = description.map_err(|fault| Failure::of_fault(&file, fault))?;
        self.state.packages.push(Package { origin, folder, file, identity, description, components: None });
        Ok(self.state.packages.len() - 1)
    }

    pub(super) fn components(&mut self, index: usize) -> Result<&[Component], Failure> {
        let package = &mut self.state.packages[index];
        if package.components.is_none() {
            let mut flags = package.description.flags.clone();
            let of_project = self.state.flags.iter().map(|choice| (choice, package.origin <= Origin::Local));
            let given = self.choices.flags.iter().map(|choice| (choice, package.origin == Origin::Target));
            for (choice, is_meant) in of_project.chain(given) {
                if choice.package.as_deref().map_or(is_meant, |name| name == "*" || name == package.name()) {
                    flags.entry(choice.flag.clone()).and_modify(|is_on| *is_on = choice.is_on);
                }
            }
            let listed = std::cell::RefCell::new(Vec::new());
            let modules_under = |folder: &str| {
                let mut seen = BTreeSet::new();
                let modules = self.disk.modules_under(&joined(&package.folder, folder), &mut seen);
                listed.borrow_mut().extend(seen);
                modules
            };
            let components = package.description.components(&platform(), &flags, &modules_under);
            package.components = Some(components.map_err(|fault| Failure::of_fault(&package.file, fault))?);
            self.disk.tried.extend(listed.into_inner());
        }
        Ok(package.components.as_deref().unwrap_or_default())
    }

    /// Refuses a `--flag` that no package which it is meant for declares.
    pub(super) fn check_flags(&self) -> Result<(), Failure> {
        for choice in &self.choices.flags {
            let is_meant =
                |it: &&Package| choice.package.as_ref().map_or(it.origin == Origin::Target, |name| name == it.name());
            let declared =
                Vec::from_iter(self.state.packages.iter().filter(is_meant).flat_map(|it| it.description.flags.keys()));
            // A download is read only when an import leads to it.
            let may_come = |name: &String| {
                !self.state.packages.iter().any(|it| it.name() == name) && !self.downloaded_versions(name).is_empty()
            };
            if !declared.contains(&&choice.flag) && !choice.package.as_ref().is_some_and(may_come) {
                let known = if declared.is_empty() {
                    "there are none".into()
                } else {
                    format!("there are {}", quoted(declared))
                };
                return Err(format!("no package declares the flag `{}`; {known}", choice.flag).into());
            }
        }
        Ok(())
    }
}

pub fn quoted(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    Vec::from_iter(names.into_iter().map(|name| format!("`{name}`"))).join(", ")
}

pub fn unsupported(package: &Package, place: &skolem_package::Span, feature: &str) -> Failure {
    Failure::new(&package.file, Diagnostic::unsupported(failure::span(place), feature))
}
