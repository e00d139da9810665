//! Where an import leads: to the unit's own folders, then to its dependencies, then to the library.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use skolem_driver::{Home, Loader, ModuleId, ModuleText, Options, Request, Unit};
use skolem_frontend::packages::{self, Absence};
use skolem_frontend::parse::module_name;

use skolem_frontend::source::Source;

use super::package::Origin;
use super::units::{Provider, Use};
use super::{Workspace, generated};

const EXTENSIONS: [&str; 2] = ["hs", "lhs"];

/// Of the files that other programs turn into Haskell.
const GENERATOR_EXTENSIONS: [&str; 5] = ["hsc", "chs", "x", "y", "ly"];

impl Workspace {
    /// Whether the unit is that of a file which was named by itself, and so may use what it does not declare.
    pub(super) fn is_open(&self, unit: Unit) -> bool {
        unit == Unit::default() && !self.state.is_strict
    }

    /// `A.B` is `A/B.hs` in the first folder that has it. If only a later one has a module that is really called `A.B`,
    /// that is meant: the folder of `A/Main.hs` may well have an `A.Prelude`.
    fn search(&mut self, folders: &[PathBuf], module: &str, extensions: &[&str]) -> Option<PathBuf> {
        let stem: PathBuf = module.split('.').collect();
        let files = folders.iter().flat_map(|folder| extensions.iter().map(|it| folder.join(&stem).with_extension(it)));
        files.into_iter().find(|file| match self.disk.read(file) {
            Ok(Some(source)) => folders.len() == 1 || !module_name(source).is_some_and(|name| is_longer(&name, module)),
            found => found.is_err(),
        })
    }

    fn own_file(&mut self, unit: Unit, module: &str, extensions: &[&str]) -> Option<PathBuf> {
        self.search(&self.unit(unit).folders.clone(), module, extensions)
    }

    /// In a package, `-i` comes after the dependencies, which know better how their modules are compiled.
    fn searched_file(&mut self, unit: Unit, module: &str) -> Option<PathBuf> {
        let package = self.unit(unit).package.filter(|&it| self.state.packages[it].origin == Origin::Target);
        package.and_then(|_| self.search(&self.search_folders.clone(), module, &EXTENSIONS))
    }

    pub(super) fn generated(&self, unit: Unit, module: &str) -> Option<Source> {
        generated::module(&self.state.packages[self.unit(unit).package?], module)
    }

    pub(super) fn own_module(&mut self, unit: Unit, module: &str) -> Option<Home> {
        if self.own_file(unit, module, &EXTENSIONS).is_some() || self.generated(unit, module).is_some() {
            return Some(Home::Module(ModuleId { unit, name: module.to_string() }));
        }
        let component = &self.unit(unit).component;
        let is_by_setup = component.generated_modules.iter().any(|word| word.text == module);
        component.modules().find(|word| word.text == module)?;
        let file = self.own_file(unit, module, &GENERATOR_EXTENSIONS).map(|file| file.display().to_string());
        Some(Home::Absent(Absence::Generated { file: file.or(is_by_setup.then(|| "Setup.hs".to_string()))? }))
    }

    /// What a library offers to others under this name.
    fn offered(&mut self, library: Unit, module: &str) -> Option<Home> {
        let component = &self.unit(library).component;
        if component.exposed_modules.iter().any(|word| word.text == module) {
            return self.own_module(library, module);
        }
        let reexport = component.reexports.iter().find(|reexport| reexport.name == module)?.clone();
        // Many ways may lead to one library, and with a file's undeclared packages even a circle.
        let key = (library, reexport.name);
        if let Some(known) = self.state.reexports.get(&key) {
            return known.clone();
        }
        self.state.reexports.insert(key.clone(), None);
        let (package, module) = (reexport.package.as_deref(), &reexport.original.text);
        let home = Some(self.find(Request { importer: library, package, module, is_in_library: true }));
        self.state.reexports.insert(key, home.clone());
        home
    }

    /// The names under which a dependency may have the module that its user imports as `module`.
    fn originals(&self, importer: Unit, used: &Use, module: &str) -> Vec<String> {
        let mixins = self.unit(importer).component.mixins.iter();
        let mut mixins = mixins.filter(|it| it.package == used.package && it.library == used.library).peekable();
        match mixins.peek() {
            None => vec![module.to_string()],
            Some(_) => mixins.filter_map(|mixin| mixin.original(module)).map(String::from).collect(),
        }
    }

    fn in_dependencies(&mut self, request: Request) -> Option<Home> {
        let mut found: Vec<(String, Home)> = Vec::new();
        for used in self.unit(request.importer).uses.clone() {
            let is_meant = request.package.is_none_or(|package| package == used.package);
            for original in if is_meant { self.originals(request.importer, &used, request.module) } else { Vec::new() }
            {
                let home = match used.provider {
                    Provider::Unit(library) => self.offered(library, &original),
                    Provider::BuiltIn => {
                        let is_there = request.is_in_library || original != request.module;
                        (is_there && packages::has_library_module(&used.package, &original))
                            .then_some(Home::Library(original))
                    }
                    Provider::Missing => None,
                };
                let is_new = |home: &Home| found.iter().all(|(_, earlier)| earlier != home);
                found.extend(home.filter(is_new).map(|home| (used.package.clone(), home)));
            }
        }
        match found.len() {
            0 | 1 => found.pop().map(|(_, home)| home),
            _ => Some(Home::Absent(Absence::Ambiguous { packages: found.into_iter().map(|(name, _)| name).collect() })),
        }
    }

    /// Whether a unit sees a module of the library that none of its dependencies offers.
    fn sees_undeclared(&self, request: Request) -> bool {
        let plan = self.unit(request.importer);
        let home = packages::home_of(request.module).unwrap_or("base");
        let is_checked =
            self.state.is_strict && plan.package.is_some_and(|it| self.state.packages[it].origin == Origin::Target);
        let is_meant = request.package.is_none_or(|package| packages::has_library_module(package, request.module));
        is_meant && !plan.uses.iter().any(|used| used.package == home) && (home == "base" || !is_checked)
    }

    fn in_downloads(&mut self, request: Request) -> Option<Home> {
        let package = request.package.or_else(|| packages::home_of(request.module))?;
        let is_adopted = self.adopt(package).map_err(|failure| self.state.failures.push(failure)).ok()?;
        (is_adopted && !self.state.defers_downloads).then(|| self.in_dependencies(request))?
    }

    fn find(&mut self, request: Request) -> Home {
        let Request { importer, package, module, .. } = request;
        let own_name = self.unit(importer).package.map(|package| self.state.packages[package].name());
        let may_be_own = package.is_none_or(|package| package == "this" || Some(package) == own_name);
        let own = || Home::Module(ModuleId { unit: importer, name: module.to_string() });
        let found = (may_be_own.then(|| self.own_module(importer, module)).flatten())
            .or_else(|| self.in_dependencies(request))
            .or_else(|| self.searched_file(importer, module).filter(|_| may_be_own).map(|_| own()))
            .or_else(|| (request.is_in_library && self.sees_undeclared(request)).then(|| Home::Library(module.into())))
            .or_else(|| {
                (self.is_open(importer) && (package.is_none() || !may_be_own)).then(|| self.in_downloads(request))?
            });
        found.unwrap_or_else(|| match package {
            Some(package) if may_be_own => Home::Absent(Absence::NotIn { package: package.to_string() }),
            _ => Home::Absent(self.absence(request)),
        })
    }

    /// A library that the unit uses, and that has the module without offering it.
    fn hiding_package(&self, request: Request) -> Option<String> {
        let hides = |library| self.unit(library).component.other_modules.iter().any(|word| word.text == request.module);
        let uses = self.unit(request.importer).uses.iter();
        let mut uses = uses.filter(|used| request.package.is_none_or(|package| package == used.package));
        uses.find(|used| matches!(used.provider, Provider::Unit(library) if hides(library)))
            .map(|it| it.package.clone())
    }

    /// A package that has been read, and that offers the module.
    fn offering_package(&mut self, module: &str) -> Option<String> {
        (0..self.state.packages.len()).find_map(|package| {
            let mut components = self.components(package).ok()?.iter();
            components
                .find(|it| it.exposed_modules.iter().any(|word| word.text == module))
                .map(|it| it.name.text.clone())
        })
    }

    /// A module of the unit or of its dependencies whose name is a slip or two away.
    fn meant(&self, unit: Unit, module: &str) -> Option<String> {
        let offers = self.unit(unit).uses.iter().flat_map(|used| match used.provider {
            Provider::Unit(library) => &self.unit(library).component.exposed_modules[..],
            _ => &[],
        });
        let known = self.unit(unit).component.modules().chain(offers).map(|word| &word.text);
        let nearest = known.map(|known| (strsim::osa_distance(known, module), known)).min()?;
        (1..=(module.len() / 4).min(2)).contains(&nearest.0).then(|| nearest.1.clone())
    }

    fn absence(&mut self, request: Request) -> Absence {
        if let Some(package) = self.hiding_package(request) {
            return Absence::Hidden { package };
        }
        let (is_open, uses) = (self.is_open(request.importer), self.unit(request.importer).uses.clone());
        let provider = |name: &str| uses.iter().find(|used| used.package == name).map(|used| used.provider);
        // The modules of GHC's own packages are known, so those are never suspected of having others.
        let is_unread =
            |used: &&Use| used.provider == Provider::Missing && packages::version_with_ghc(&used.package).is_none();
        let unread = Vec::from_iter(uses.iter().filter(is_unread).map(|used| used.package.clone()));
        if let Some(name) = request.package {
            let (package, is_built_in) = (name.to_string(), packages::is_built_in(name));
            return match provider(name) {
                Some(Provider::Missing) => Absence::Unsupplied { packages: vec![package] },
                Some(Provider::Unit(_)) => Absence::NotIn { package },
                _ if is_built_in && !packages::has_library_module(name, request.module) => Absence::NotIn { package },
                _ if is_built_in && !request.is_in_library => Absence::Unknown,
                _ if is_open => Absence::Unsupplied { packages: vec![package] },
                _ => Absence::Undeclared { package },
            };
        }
        let known_home =
            packages::home_of(request.module).filter(|it| request.is_in_library || !packages::is_built_in(it));
        let home = self.offering_package(request.module).or(known_home.map(String::from));
        match (home.as_deref().map(provider), self.meant(request.importer, request.module)) {
            (Some(Some(Provider::Missing)), _) => Absence::Unsupplied { packages: Vec::from_iter(home) },
            (Some(None), _) if !is_open && (request.is_in_library || unread.is_empty()) => {
                Absence::Undeclared { package: home.unwrap_or_default() }
            }
            (None | Some(None), None) if is_open && unread.is_empty() => Absence::Unknown,
            (_, meant) => Absence::NotFound { meant, unread },
        }
    }
}

/// Whether `name` is `module` with more before it.
fn is_longer(name: &str, module: &str) -> bool {
    name.strip_suffix(module).is_some_and(|start| start.ends_with('.'))
}

impl Loader for Workspace {
    fn load(&mut self, ModuleId { unit, name }: &ModuleId) -> Result<Option<ModuleText>, String> {
        let source = match self.own_file(*unit, name, &EXTENSIONS).or_else(|| self.searched_file(*unit, name)) {
            Some(file) => self.disk.read(&file)?.cloned(),
            None => self.generated(*unit, name),
        };
        Ok(source.map(ModuleText::from))
    }

    fn load_boot(&mut self, ModuleId { unit, name }: &ModuleId) -> Result<Option<Source>, String> {
        let Some(file) = self.own_file(*unit, name, &["hs-boot", "lhs-boot"]) else { return Ok(None) };
        Ok(self.disk.read(&file)?.cloned())
    }

    fn include(&mut self, path: &str) -> Result<Option<Source>, String> {
        let path = Path::new(path);
        self.disk.tried.push(path.into());
        if self.disk.is_file(path) { self.disk.read(path).map(|source| source.cloned()) } else { Ok(None) }
    }

    fn locate(&mut self, request: Request) -> Home {
        // Each import tries its files anew, since the cache goes by what was tried.
        self.state.reexports.clear();
        self.find(request)
    }

    fn options<'a>(&self, unit: Unit, given: &'a Options) -> Cow<'a, Options> {
        self.options_of(unit, given)
    }

    fn is_settled(&self, unit: Unit) -> bool {
        self.unit(unit).is_settled
    }
}
