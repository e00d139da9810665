//! What a component's fields say of how its modules are compiled.

use std::borrow::Cow;
use std::collections::BTreeMap;

use skolem_driver::{Options, Unit};
use skolem_frontend::extension::{Extension, Language, Setting};
use skolem_frontend::warning::Flag;
use skolem_frontend::{packages, preprocess};
use skolem_package::{Component, Word, is_module_name};

use super::disk::joined;
use super::package::{Origin, Package, unsupported};
use super::units::{Provider, Use};
use super::{Failure, Workspace};

/// A dependency that is nowhere is taken to be recent, so that its user gets as far as the import.
const UNKNOWN_VERSION: &str = "9999";

#[derive(Debug, Default)]
pub struct Settings {
    pub extensions: Vec<Setting>,
    /// `-D`, `-U` and `-I`, whose folders are no longer relative to the package.
    pub preprocessor: Vec<String>,
    /// The flags about warnings.
    pub flags: Vec<Flag>,
    pub reduction_depth: Option<u32>,
    /// The module and the function of `-main-is`, if that is not called `main`.
    pub main_function: Option<(String, String)>,
}

impl Settings {
    pub fn of(package: &Package, component: &Component) -> Result<Settings, Failure> {
        let setting =
            |name: &str, word: &Word| Setting::parse(name).map_err(|error| package.invalid(&word.span, error));
        let language = match &component.language {
            // Cabal does not leave this to GHC.
            None => Setting::Language(Language::Haskell98),
            Some(word) => {
                Setting::named(&word.text).filter(|it| matches!(it, Setting::Language(_))).ok_or_else(|| {
                    let known = "Haskell98, Haskell2010, GHC2021 and GHC2024";
                    package.invalid(&word.span, format!("there is no language `{}`; there are {known}", word.text))
                })?
            }
        };
        let mut settings = Settings { extensions: vec![language], ..Settings::default() };
        for word in &component.extensions {
            settings.extensions.push(setting(&word.text, word)?);
        }
        if let Some(signature) = component.signatures.first() {
            return Err(unsupported(package, &signature.span, "module signatures"));
        }
        let mut options = component.cpp_options.iter().chain(&component.ghc_options);
        while let Some(word) = options.next() {
            let option = word.text.strip_prefix("-optP").unwrap_or(&word.text);
            match option.split_at_checked(2).unwrap_or((option, "")) {
                ("-X", name) => settings.extensions.push(setting(name, word)?),
                ("-D" | "-U", _) => settings.preprocessor.push(option.to_string()),
                ("-I", folder) => settings.include(package, folder),
                ("-F", "") => return Err(unsupported(package, &word.span, "a preprocessor of a package's own")),
                _ if option.starts_with("-fplugin=") => return Err(unsupported(package, &word.span, "plugins")),
                _ if option == "-cpp" => settings.extensions.push(Setting::On(Extension::CPP)),
                _ if let Some(flag) = Flag::parse(option) => settings.flags.push(flag),
                _ if option == "-main-is" => settings.main_function = main_function(package, options.next())?,
                _ => {
                    let depth = option.strip_prefix("-freduction-depth=").and_then(|depth| depth.parse().ok());
                    // To GHC, 0 means no limit. Here a reduction that never ends must still be stopped.
                    settings.reduction_depth =
                        depth.map(|it| if it == 0 { 10_000 } else { it }).or(settings.reduction_depth);
                }
            }
        }
        component.include_folders.iter().for_each(|folder| settings.include(package, &folder.text));
        let version = &package.description.version;
        settings.preprocessor.push(format!("-DCURRENT_PACKAGE_VERSION=\"{version}\""));
        for name in ["CURRENT_PACKAGE_KEY", "CURRENT_COMPONENT_ID"] {
            settings.preprocessor.push(format!("-D{name}=\"{}-{version}-inplace\"", package.name()));
        }
        Ok(settings)
    }

    fn include(&mut self, package: &Package, folder: &str) {
        let folder = joined(&package.folder, folder).to_string_lossy().into_owned();
        self.preprocessor.push(format!("-I{}", if folder.is_empty() { "." } else { &folder }));
    }
}

fn main_function(package: &Package, word: Option<&Word>) -> Result<Option<(String, String)>, Failure> {
    let Some(word) = word.filter(|word| !is_module_name(&word.text)) else { return Ok(None) };
    match word.text.rsplit_once('.').unwrap_or(("Main", &word.text)) {
        (_, "main") => Ok(None),
        ("Main", _) => Err(unsupported(package, &word.span, "`-main-is` with another function of `Main`")),
        (module, function) => Ok(Some((module.to_string(), function.to_string()))),
    }
}

impl Workspace {
    pub(super) fn options_of<'a>(&self, unit: Unit, given: &'a Options) -> Cow<'a, Options> {
        let plan = self.unit(unit);
        if plan.package.is_none() && plan.uses.is_empty() {
            return Cow::Borrowed(given);
        }
        // The command line is about the code that it names, not about what that depends on.
        let is_named = plan.package.is_none_or(|package| self.state.packages[package].origin == Origin::Target);
        let mut options = if is_named { given.clone() } else { Options::default() };
        options.stops_at_types = given.stops_at_types;
        options.settings.splice(..0, plan.settings.extensions.iter().copied());
        options.flags.splice(..0, plan.settings.flags.iter().cloned());
        options.reduction_depth = plan.settings.reduction_depth.unwrap_or(given.reduction_depth);
        let given_flags = std::mem::replace(&mut options.preprocessor, self.preprocessor(unit)).flags;
        options.preprocessor.flags.extend(given_flags);
        Cow::Owned(options)
    }

    fn preprocessor(&self, unit: Unit) -> preprocess::Options {
        let plan = self.unit(unit);
        let own = |unit: Unit| self.unit(unit).package.map(|package| &self.state.packages[package]);
        let version = |used: &Use| match used.provider {
            Provider::Unit(library) => own(library).map(|package| package.description.version.to_string()),
            _ => packages::version_with_ghc(&used.package).map(String::from),
        };
        let of_ghc = preprocess::GHC_PACKAGES.iter().copied().filter(|&(name, _)| self.is_open(unit) || name == "base");
        let mut versions: BTreeMap<_, _> = of_ghc.map(|(name, it)| (name.into(), it.into())).collect();
        versions.extend(plan.uses.iter().map(|it| (it.package.clone(), version(it).unwrap_or(UNKNOWN_VERSION.into()))));
        versions.extend(own(unit).map(|it| (it.name().to_string(), it.description.version.to_string())));
        let inherited = plan.uses.iter().flat_map(|used| match used.provider {
            Provider::Unit(library) => &self.unit(library).settings.preprocessor[..],
            _ => &[],
        });
        let flags = plan.settings.preprocessor.iter().chain(inherited.filter(|flag| flag.starts_with("-I")));
        preprocess::Options { flags: flags.cloned().collect(), packages: Some(versions.into_iter().collect()) }
    }
}
