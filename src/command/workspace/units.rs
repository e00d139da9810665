//! Components as units, each with the units that it depends on.

use std::path::PathBuf;

use skolem_driver::Unit;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::packages::{how_to_supply, is_built_in, version_with_ghc};
use skolem_package::{Component, Dependency, Kind, Range};

use super::disk::joined;
use super::package::{Origin, quoted};
use super::settings::Settings;
use super::{Failure, Workspace, failure};

#[derive(Debug, Default)]
pub struct UnitPlan {
    /// A file by itself has none, and an empty component.
    pub package: Option<usize>,
    pub component: Component,
    pub settings: Settings,
    pub folders: Vec<PathBuf>,
    pub uses: Vec<Use>,
    /// Whether nothing that is being checked or run has a bearing on it.
    pub is_settled: bool,
    /// Whether all its dependencies have been followed.
    is_complete: bool,
}

/// One library that a unit depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    pub package: String,
    pub library: String,
    pub provider: Provider,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provider {
    Unit(Unit),
    BuiltIn,
    Missing,
}

impl Workspace {
    pub(super) fn unit(&self, unit: Unit) -> &UnitPlan {
        &self.state.units[unit.0 as usize]
    }

    pub(super) fn has_settled_units(&self) -> bool {
        self.state.units.iter().any(|unit| unit.is_settled)
    }

    /// The unit of a file that is in no package. It is the first, and so the default one.
    pub(super) fn add_lone_unit(&mut self) {
        self.state.units.push(UnitPlan::default());
    }

    /// Gives the unit of a component, and adds it with its dependencies if it is new.
    pub(super) fn add_unit(&mut self, package: usize, component: &Component) -> Result<Unit, Failure> {
        let is_it = |unit: &UnitPlan| unit.package == Some(package) && unit.component == *component;
        if let Some(known) = self.state.units.iter().position(is_it) {
            return Ok(Unit(known as u32));
        }
        let (index, owner) = (self.state.units.len(), &self.state.packages[package]);
        let (settings, is_target) = (Settings::of(owner, component)?, owner.origin == Origin::Target);
        let folders = component.source_folders.iter().map(|folder| joined(&owner.folder, &folder.text)).collect();
        let plan = UnitPlan { package: Some(package), component: component.clone(), ..UnitPlan::default() };
        self.state.units.push(UnitPlan { settings, folders, ..plan });
        let mut uses = Vec::new();
        for dependency in &component.dependencies {
            for library in &dependency.libraries {
                let provider = stacker::maybe_grow(1 << 16, 1 << 20, || self.provider(package, dependency, library))?;
                let used = Use { package: dependency.package.text.clone(), library: library.clone(), provider };
                uses.extend((!uses.contains(&used)).then_some(used));
            }
        }
        let is_unsettled = |used: &Use| matches!(used.provider, Provider::Unit(unit) if !self.unit(unit).is_settled);
        let is_settled = !is_target && !uses.iter().any(is_unsettled);
        let plan = &mut self.state.units[index];
        (plan.uses, plan.is_settled, plan.is_complete) = (uses, is_settled, true);
        Ok(Unit(index as u32))
    }

    fn library_of(&mut self, package: usize, name: &str) -> Result<Option<Component>, Failure> {
        let is_it = |it: &&Component| it.kind == Kind::Library && it.name.text == name && !it.is_unbuildable;
        Ok(self.components(package)?.iter().find(is_it).cloned())
    }

    fn provider(&mut self, user: usize, dependency: &Dependency, library: &str) -> Result<Provider, Failure> {
        let name = &dependency.package.text;
        let is_internal = self.state.packages[user].name() == name || self.library_of(user, name)?.is_some();
        let package = if is_internal { Some(user) } else { self.find_package(name, &dependency.range)? };
        let Some(package) = package else {
            return Ok(if is_built_in(name) { Provider::BuiltIn } else { Provider::Missing });
        };
        let invalid = |this: &Self, message| this.state.packages[user].invalid(&dependency.package.span, message);
        let Some(component) = self.library_of(package, library)? else {
            let which = if library == name { String::new() } else { format!(" `{library}`") };
            return Err(invalid(self, format!("the package `{name}` has no library{which}")));
        };
        let unit = self.add_unit(package, &component)?;
        if !self.unit(unit).is_complete {
            return Err(invalid(self, format!("the library `{library}` depends on itself, by way of this")));
        }
        Ok(Provider::Unit(unit))
    }

    /// One that has been named is used whatever its version, unless another of its name fits the range.
    fn find_package(&mut self, name: &str, range: &Range) -> Result<Option<usize>, Failure> {
        let packages = self.state.packages.iter().enumerate();
        let named = packages.filter(|(_, package)| package.name() == name && package.origin != Origin::Downloaded);
        match named.min_by_key(|(_, package)| (!range.contains(&package.description.version), package.origin)) {
            Some((package, _)) => Ok(Some(package)),
            None if is_built_in(name) => Ok(None),
            None => self.download(name, range),
        }
    }

    /// Lets the first unit use a package that it does not declare, and says whether there is such a package.
    pub(super) fn adopt(&mut self, name: &str) -> Result<bool, Failure> {
        if self.state.units[0].uses.iter().any(|used| used.package == name) {
            return Ok(false);
        }
        let Some(package) = self.find_package(name, &Range::EVERY)? else { return Ok(false) };
        let Some(library) = self.library_of(package, name)? else { return Ok(false) };
        let provider = Provider::Unit(self.add_unit(package, &library)?);
        if provider != Provider::Unit(Unit::default()) {
            self.state.units[0].uses.push(Use { package: name.to_string(), library: name.to_string(), provider });
        }
        Ok(true)
    }

    /// An error for each dependency of a unit that is nowhere. GHC always has its own, so those matter only if imported.
    pub(super) fn missing_dependencies(&self, unit: Unit) -> Vec<Failure> {
        let plan = self.unit(unit);
        let missing =
            plan.uses.iter().filter(|it| it.provider == Provider::Missing && version_with_ghc(&it.package).is_none());
        let failure = |Use { package: name, .. }: &Use| {
            let place = &plan.component.dependencies.iter().find(|it| it.package.text == *name)?.package.span;
            let message = format!("the source of the package `{name}` is not here");
            let mut error =
                Diagnostic::error(Code::Unsupported, failure::span(place), message).help(how_to_supply(name));
            let versions = self.downloaded_versions(name);
            if !versions.is_empty() {
                error =
                    error.note(format!("cabal has downloaded {}, which the ranges rule out", quoted(versions.keys())));
            }
            Some(Failure::new(&self.state.packages[plan.package?].file, error))
        };
        missing.filter_map(failure).collect()
    }
}
