//! A file that is named by itself: the package that it belongs to, or else the root that its module name implies.

use std::path::{Path, PathBuf};

use skolem_driver::{Root, Unit};
use skolem_frontend::parse::module_name;
use skolem_frontend::source::Source;
use skolem_package::{Component, Word};

use super::disk::{self, identity, joined};
use super::package::Origin;
use super::{Failure, Plan, Workspace};
use crate::command::files::{self, STANDARD_INPUT};

/// What to do if a file that was taken by itself is not accepted.
pub enum Afterthought {
    /// It lies among a component's sources without being listed. Cabal has no verdict on it, so either way will do.
    TryInPackage,
    /// Say why the package file above it was passed over.
    Warn(Failure),
}

/// How surely a file belongs to a component.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Membership {
    Listed,
    AmongSources,
}

impl Workspace {
    pub(super) fn plan_file(&mut self, file: &Path) -> Result<Plan, Failure> {
        self.disk.tried.push(file.to_path_buf());
        let source = files::read_source(file)?;

        let is_alone = self.choices.standalone || source.is_core() || file == Path::new(STANDARD_INPUT);
        let in_package = |this: &mut Self| this.add_file_in_package(file, Membership::Listed);
        let found = if is_alone { Ok(None) } else { self.afresh(in_package) };
        if !matches!(found, Ok(Some(Membership::Listed))) {
            if let Some(name) = self.choices.components.first().filter(|_| matches!(found, Ok(None))) {
                return Err(format!("`{}` is in no component `{name}`", file.display()).into());
            }
            self.afresh(|this| this.add_file_alone(file, &source))?;
        }
        let if_refused = match found {
            Ok(Some(Membership::AmongSources)) => Some(Afterthought::TryInPackage),
            Ok(_) => None,
            Err(failure) => Some(Afterthought::Warn(failure)),
        };
        let programs = vec![vec![Root::File(Unit::default(), source)]];
        Ok(Plan { libraries: Vec::new(), programs, name: file.to_path_buf(), if_refused })
    }

    /// For a prompt with no file, whose imports are looked for in the current folder.
    pub fn plan_without_file(&mut self) -> Result<(), Failure> {
        self.afresh(|this| this.add_file_alone(Path::new("Main.hs"), &Source::decode("Main.hs", Vec::new())))
    }

    fn add_file_alone(&mut self, file: &Path, source: &Source) -> Result<(), Failure> {
        self.add_lone_unit();
        let beside = disk::folder_of(file).to_path_buf();
        let root = module_name(source).and_then(|module| root_of(&beside, &module));
        self.state.units[0].folders = [beside].into_iter().chain(self.search_folders.clone()).chain(root).collect();
        self.add_given_packages().and_then(|()| self.adopt_given_packages())
    }

    pub(super) fn adopt_given_packages(&mut self) -> Result<(), Failure> {
        let given = self.state.packages.iter().filter(|package| package.origin == Origin::Given);
        Vec::from_iter(given.map(|it| it.name().to_string())).iter().try_for_each(|name| self.adopt(name).map(drop))
    }

    /// Says how the file belongs to the nearest package above it. If it does at least as surely as `least`, its
    /// component becomes the first unit.
    fn add_file_in_package(&mut self, file: &Path, least: Membership) -> Result<Option<Membership>, Failure> {
        let mut above = disk::ancestors(disk::folder_of(file)).into_iter();
        let Some(path) = above.find_map(|folder| self.disk.package_file_in(&folder).transpose()) else {
            return Ok(None);
        };
        let package = self.add_package_at(&path?, Origin::Target)?;
        // A broken project keeps no file from its package's extensions.
        let _ = self.add_neighbours(package);
        let (root, names) = (self.state.packages[package].folder.clone(), self.choices.components.clone());
        let is_chosen = |it: &&Component| names.is_empty() || names.iter().any(|name| it.is_called(name));
        let ranked = self.components(package)?.iter().filter(is_chosen);
        let ranked =
            ranked.filter_map(|it| Some(((membership(file, &root, it)?, it.is_unbuildable, it.kind as u8), it)));
        let Some(((membership, ..), component)) = ranked.min_by_key(|&(rank, _)| rank) else { return Ok(None) };
        if membership <= least {
            let component = component.clone();
            self.add_given_packages()?;
            self.add_unit(package, &component)?;
            self.state.units[0].folders.push(disk::folder_of(file).to_path_buf());
            self.adopt_given_packages()?;
        }
        Ok(Some(membership))
    }

    /// Plans again if the file may fare better in a package.
    pub(super) fn reconsider(&mut self, plan: &mut Plan) -> Option<()> {
        match plan.if_refused.take()? {
            Afterthought::Warn(failure) => {
                self.state.failures.extend(failure.as_warning("so the file below it was taken by itself"));
                None
            }
            Afterthought::TryInPackage => {
                self.afresh(|this| this.add_file_in_package(&plan.name, Membership::AmongSources)).ok()?.map(drop)
            }
        }
    }
}

/// The folder in which a file of `folder` would be found as `module`.
pub(super) fn root_of(folder: &Path, module: &str) -> Option<PathBuf> {
    let path = PathBuf::from_iter(module.rsplit_once('.')?.0.split('.'));
    let steps = path.iter().count();
    if folder.ends_with(&path) {
        return folder.ancestors().nth(steps).map(Path::to_path_buf);
    }
    identity(folder).ends_with(&path).then(|| disk::ancestors(folder).into_iter().nth(steps))?
}

pub(super) fn membership(file: &Path, root: &Path, component: &Component) -> Option<Membership> {
    let file = identity(disk::folder_of(file)).join(file.file_name()?);
    let within = |folder: &Word| {
        let folder = joined(root, &folder.text);
        if component.main_file.as_ref().is_some_and(|main| identity(&folder.join(&main.text)) == identity(&file)) {
            return Some(Membership::Listed);
        }
        let stem = file.strip_prefix(identity(&folder)).ok()?.with_extension("");
        let is_listed = component.modules().any(|module| stem.iter().eq(module.text.split('.')));
        // Anything at all may lie in the package's own folder.
        if is_listed {
            Some(Membership::Listed)
        } else {
            (identity(&folder) != identity(root)).then_some(Membership::AmongSources)
        }
    };
    component.source_folders.iter().filter_map(within).min()
}
