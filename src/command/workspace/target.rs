//! What a path on the command line stands for: a [file](super::file), or the components of packages.

use std::path::{Path, PathBuf};

use skolem_driver::{Home, Root, Unit};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::packages::Absence;

use skolem_frontend::source::Source;
use skolem_package::{Component, Kind, Word};

use super::disk::{self, joined};
use super::file::Afterthought;
use super::package::{Origin, is_package_file, quoted, unsupported};
use super::project::PROJECT_FILE;
use super::{Failure, State, Workspace, archive, failure, generated};
use crate::command::files::STANDARD_INPUT;

/// Which components of a package to take, unless `--component` says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// The libraries and executables, and maybe more, each with all its modules.
    Everything { tests: bool, benchmarks: bool },
    /// The only executable, with what it imports.
    Program,
}

#[derive(Default)]
pub struct Plan {
    pub(super) libraries: Vec<Root>,
    /// The first root of each has its `main`.
    pub(super) programs: Vec<Vec<Root>>,
    /// The file that was named, or the name of the last executable.
    pub name: PathBuf,
    pub(super) if_refused: Option<Afterthought>,
}

impl Plan {
    /// The file with `main`, or the one that was named. Its unit is the default one.
    pub fn source(&self) -> Option<&Source> {
        if let Root::File(_, source) = self.programs.last()?.first()? { Some(source) } else { None }
    }
}

impl Workspace {
    /// Without a path, the package around the current folder is meant.
    pub fn plan(&mut self, path: Option<&Path>, wanted: Wanted) -> Result<Plan, Failure> {
        let is_project_file = |path: &Path| path.file_name().is_some_and(|name| name == PROJECT_FILE);
        let plan = match path {
            Some(path) if path == Path::new(STANDARD_INPUT) => self.plan_file(path),
            Some(path) if is_project_file(path) => self.afresh(|this| this.plan_project(path, wanted)),
            Some(path) if is_package_file(path) || archive::is_archive(path) => {
                self.afresh(|this| this.plan_package(path, wanted))
            }
            Some(path) if path.is_dir() => self.plan_folder(path, std::iter::once(path.to_path_buf()), wanted),
            Some(path) if !path.exists() && self.is_component_here(path) => {
                self.choices.components.push(path.display().to_string());
                self.plan(None, wanted)
            }
            Some(path) => self.plan_file(path),
            None => self.plan_folder(Path::new(""), disk::ancestors(Path::new("")).into_iter(), wanted),
        }?;
        self.check_flags().map(|()| plan)
    }

    /// Plans from nothing, and again for as long as that shows a version to have been chosen too soon.
    pub(super) fn afresh<T>(&mut self, plan: impl Fn(&mut Self) -> Result<T, Failure>) -> Result<T, Failure> {
        loop {
            self.state = State::default();
            let outcome = plan(self);
            if !self.state.is_stale {
                return outcome;
            }
        }
    }

    pub(super) fn add_given_packages(&mut self) -> Result<(), Failure> {
        for path in self.choices.packages.clone() {
            let project = path.join(PROJECT_FILE);
            if project.is_file() && self.disk.package_file_in(&path)?.is_none() {
                self.read_project(&project).and_then(|members| self.add_members(members, Origin::Given))?;
            } else {
                self.add_package_at(&path, Origin::Given)?;
            }
        }
        Ok(())
    }

    /// Adds the other packages of the project that a package is in, if there is one.
    pub(super) fn add_neighbours(&mut self, package: usize) -> Result<(), Failure> {
        let folder = self.state.packages[package].folder.clone();
        let members = self.project_around(&folder).map(|file| self.read_project(&file)).transpose()?;
        members.filter(|members| members.has_folder(&folder)).map_or(Ok(()), |it| self.add_members(it, Origin::Local))
    }

    fn is_component_here(&mut self, name: &Path) -> bool {
        let here = disk::ancestors(Path::new("")).into_iter();
        let everything = Wanted::Everything { tests: false, benchmarks: false };
        let mut trial = Workspace::new(self.choices.clone(), Vec::new());
        trial.choices.components = vec![name.display().to_string()];
        name.extension().is_none() && trial.plan_folder(Path::new(""), here, everything).is_ok()
    }

    /// Takes the package or else the project of the first of `folders` that has one.
    fn plan_folder(
        &mut self,
        named: &Path,
        folders: impl Iterator<Item = PathBuf>,
        wanted: Wanted,
    ) -> Result<Plan, Failure> {
        for folder in folders {
            if let Some(file) = self.disk.package_file_in(&folder)? {
                return self.afresh(|this| this.plan_package(&file, wanted));
            }
            let project = joined(&folder, PROJECT_FILE);
            if project.is_file() {
                return self.afresh(|this| this.plan_project(&project, wanted));
            }
        }
        let files = "`.cabal` file, `package.yaml` or `cabal.project`";
        Err(Failure::Usage(match named.as_os_str().is_empty() {
            true => format!("there is no {files} in this folder or above it; name a Haskell file or a package"),
            false => format!("cannot take `{}`: it is a folder with no {files}", named.display()),
        }))
    }

    fn plan_package(&mut self, path: &Path, wanted: Wanted) -> Result<Plan, Failure> {
        self.add_package_at(path, Origin::Target).and_then(|package| self.add_neighbours(package))?;
        self.plan_targets(wanted)
    }

    fn plan_project(&mut self, file: &Path, wanted: Wanted) -> Result<Plan, Failure> {
        self.read_project(file).and_then(|members| self.add_members(members, Origin::Target))?;
        if self.state.packages.is_empty() {
            return Err(format!("`{}` names no package that is here", file.display()).into());
        }
        self.plan_targets(wanted)
    }

    fn plan_targets(&mut self, wanted: Wanted) -> Result<Plan, Failure> {
        self.state.is_strict = true;
        self.add_given_packages()?;
        let mut plan = Plan::default();
        for (package, component) in self.select(wanted)? {
            let unit = self.add_unit(package, &component)?;
            let mut roots = Vec::new();
            if wanted != Wanted::Program {
                self.state.failures.extend(self.missing_dependencies(unit));
                roots.extend(component.modules().filter_map(|word| self.listed_module(package, unit, word)));
            }
            if component.kind == Kind::Library {
                plan.libraries.extend(roots);
                continue;
            }
            match component.main_file.as_ref().map(|word| self.main_file(package, unit, word)).transpose() {
                Ok(main) => _ = roots.splice(..0, main),
                Err(failure) if wanted == Wanted::Program => return Err(failure),
                Err(failure) => self.state.failures.push(failure),
            }
            plan.programs.push(roots);
            plan.name = component.name.text.into();
        }
        Ok(plan)
    }

    fn select(&mut self, wanted: Wanted) -> Result<Vec<(usize, Component)>, Failure> {
        let mut all = Vec::new();
        for package in 0..self.state.packages.len() {
            if self.state.packages[package].origin == Origin::Target {
                all.extend(self.components(package)?.iter().map(|component| (package, component.clone())));
            }
        }
        if let [package, ..] = &self.state.packages[..]
            && all.is_empty()
        {
            return Err(
                package.invalid(&package.description.name.span, "this package has no library or executable".into())
            );
        }
        all.retain(|(_, it)| !it.is_unbuildable && (wanted != Wanted::Program || it.main_file.is_some()));
        let full_name = |(_, it): &(usize, Component)| it.full_name();
        let choices = if all.is_empty() {
            "there is none".into()
        } else {
            format!("there are {}", quoted(all.iter().map(full_name)))
        };
        if let Some(name) = self.choices.components.iter().find(|name| !all.iter().any(|it| it.1.is_called(name))) {
            let noun = if wanted == Wanted::Program { "program" } else { "component" };
            return Err(format!("there is no {noun} `{name}`; {choices}").into());
        }
        let has_others = !all.is_empty();
        all.retain(|it| match (wanted, it.1.kind) {
            _ if !self.choices.components.is_empty() => self.choices.components.iter().any(|name| it.1.is_called(name)),
            (Wanted::Everything { tests, .. }, Kind::Test) => tests,
            (Wanted::Everything { benchmarks, .. }, Kind::Benchmark) => benchmarks,
            (_, kind) => kind == Kind::Library || kind == Kind::Executable,
        });
        Err(Failure::Usage(match (wanted, all.len()) {
            (Wanted::Program, 1) | (Wanted::Everything { .. }, 1..) => return Ok(all),
            (Wanted::Program, 0) if !has_others => "this package has no executable; name a file".to_string(),
            (Wanted::Everything { .. }, _) if !has_others => "no component of this package is buildable".to_string(),
            (Wanted::Program, 0) => format!("this package has no executable; for `--component` {choices}"),
            (_, 0) => format!("this package has no library or executable; for `--component` {choices}"),
            _ => format!(
                "there are several programs; choose one with `--component`: {}",
                quoted(all.iter().map(full_name))
            ),
        }))
    }

    fn not_in_folders(&self, package: usize, unit: Unit, word: &Word, file: &str) -> Failure {
        let folders = quoted(self.unit(unit).component.source_folders.iter().map(|folder| &folder.text));
        let error = Diagnostic::error(Code::InvalidPackage, failure::span(&word.span), format!("cannot find `{file}`"));
        Failure::new(&self.state.packages[package].file, error.note(format!("the source folders are {folders}")))
    }

    fn listed_module(&mut self, package: usize, unit: Unit, word: &Word) -> Option<Root> {
        let failure = match self.own_module(unit, &word.text) {
            _ if self.generated(unit, &word.text).is_some() => return None,
            Some(Home::Module(module)) => return Some(Root::Module(module)),
            Some(Home::Absent(Absence::Generated { file })) => {
                unsupported(&self.state.packages[package], &word.span, &format!("making `{}` from `{file}`", word.text))
            }
            _ => self.not_in_folders(package, unit, word, &format!("{}.hs", word.text.replace('.', "/"))),
        };
        self.state.failures.push(failure);
        None
    }

    fn main_file(&mut self, package: usize, unit: Unit, word: &Word) -> Result<Root, Failure> {
        if let Some((module, function)) = &self.unit(unit).settings.main_function {
            return Ok(Root::File(unit, generated::main(module, function)));
        }
        if ![".hs", ".lhs"].iter().any(|extension| word.text.ends_with(extension)) {
            return Err(unsupported(&self.state.packages[package], &word.span, "a main file that is not Haskell"));
        }
        for folder in self.unit(unit).folders.clone() {
            if let Some(source) = self.disk.read(&joined(&folder, &word.text))? {
                return Ok(Root::File(unit, source.clone()));
            }
        }
        Err(self.not_in_folders(package, unit, word, &word.text))
    }
}
