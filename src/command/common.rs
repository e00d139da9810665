//! The options that every command which reads a program has.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use skolem_driver::{DEFAULT_REDUCTION_DEPTH, Options, Session, Verdict};
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::extension::Setting;
use skolem_frontend::preprocess;
use skolem_frontend::rules::{DEFAULT_DIALECT, Dialect, Rules};
use skolem_frontend::source::Source;

use super::Exit;
use super::output::Output;
use super::workspace::{Choices, Plan, Wanted, Workspace};

#[derive(Args)]
#[command(next_help_heading = "Language")]
pub struct Common {
    /// The rules for scoped type variables and GADTs
    #[arg(long, value_name = "NAME", default_value = DEFAULT_DIALECT, value_parser = dialects())]
    dialect: String,

    /// Override one switch of the dialect
    #[arg(long = "rule", value_name = "SWITCH=VALUE", value_parser = rule)]
    rules: Vec<(String, String)>,

    /// Switch an extension on or off, or choose a language: -XGADTs, -XNoPolyKinds, -XHaskell2010
    #[arg(short = 'X', value_name = "EXTENSION", value_parser = Setting::parse)]
    settings: Vec<Setting>,

    /// Look for imported modules in this folder too: -isrc
    #[arg(short = 'i', value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folders: Vec<OsString>,

    /// Define a macro for CPP: -DDEBUG, -DLEVEL=2
    #[arg(short = 'D', value_name = "NAME[=TEXT]")]
    macros: Vec<String>,

    /// Look for `#include` files in this folder too: -Iinclude
    #[arg(short = 'I', value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    include_folders: Vec<String>,

    /// Let a file without a header do without `main`, which GHC refuses
    #[arg(long)]
    no_main: bool,

    /// How deep type family reduction and instance search may go
    #[arg(long, value_name = "N", default_value_t = DEFAULT_REDUCTION_DEPTH, value_parser = clap::value_parser!(u32).range(1..))]
    reduction_depth: u32,

    #[command(flatten)]
    packages: Choices,

    #[command(flatten)]
    warnings: super::warnings::Flags,

    #[command(flatten)]
    pub output: Output,
}

/// What becomes of the packages that a program only depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dependencies {
    /// They are like the library, and may come from the cache.
    Settled,
    /// Their modules are the program's own.
    Included,
}

fn dialects() -> PossibleValuesParser {
    Dialect::all().map(|dialect| PossibleValue::new(dialect.name).help(dialect.summary)).collect::<Vec<_>>().into()
}

fn rule(text: &str) -> Result<(String, String), String> {
    let (switch, value) = text.split_once('=').ok_or("write a switch and its value, as in `stands-for=var`")?;
    Rules::default().set(switch, value)?;
    Ok((switch.to_string(), value.to_string()))
}

impl Common {
    /// Those of the command line, or of another dialect with the same `--rule`s.
    pub fn rules(&self, dialect: Option<&str>) -> Result<Rules, String> {
        let name = dialect.unwrap_or(&self.dialect);
        let preset =
            Dialect::find(name).ok_or_else(|| format!("there is no dialect `{name}`; `skolem dialects` lists them"))?;
        preset.rules.with(&self.rules)
    }

    pub fn options(&self) -> Options {
        let refuse = |reason| clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, format!("{reason}\n")).exit();
        let rules = self.rules(None).unwrap_or_else(refuse);
        let macros = self.macros.iter().map(|definition| format!("-D{definition}"));
        let flags = macros.chain(self.include_folders.iter().map(|folder| format!("-I{folder}"))).collect();
        Options {
            rules,
            tries_repairs: true,
            preprocessor: preprocess::Options { flags, packages: None },
            settings: self.settings.clone(),
            flags: self.warnings.0.clone(),
            reduction_depth: self.reduction_depth,
            may_lack_main: self.no_main,
            ..Options::default()
        }
    }

    /// What to call the dialect if `--rule` changes it: `ghc8.6+stands-for=rigid`.
    pub fn changed_dialect(&self) -> Option<String> {
        let changes: String = self.rules.iter().map(|(switch, value)| format!("+{switch}={value}")).collect();
        (!changes.is_empty()).then(|| format!("{}{changes}", self.dialect))
    }

    /// One in which nothing has been read yet.
    pub fn workspace(&self) -> Workspace {
        Workspace::new(self.packages.clone(), self.folders.iter().flat_map(std::env::split_paths).collect())
    }

    fn plan(&self, path: Option<&Path>) -> Result<(Plan, Workspace), Exit> {
        let mut workspace = self.workspace();
        let plan = workspace.plan(path, Wanted::Program).map_err(|failure| failure.report(&self.output))?;
        Ok((plan, workspace))
    }

    /// A program's first file with the loader of the rest, for compiling it more than once.
    pub fn open(&self, path: &Path) -> Result<(Source, Workspace), Exit> {
        let (plan, workspace) = self.plan(Some(path))?;
        Ok((plan.source().expect("a program has a first file").clone(), workspace))
    }

    /// Compiles a file or a package's executable without reporting its diagnostics, and gives its name too.
    pub fn compile(
        &self,
        path: Option<&Path>,
        options: &Options,
        dependencies: Dependencies,
    ) -> Result<(Session, PathBuf), Exit> {
        let (mut plan, mut workspace) = self.plan(path)?;
        let session = workspace.compile(&mut plan, options, dependencies == Dependencies::Settled).remove(0);
        match workspace.report_failures(&self.output) {
            Verdict::Accepted => Ok((session, plan.name)),
            verdict => Err(verdict.into()),
        }
    }

    /// Reports the diagnostics of a session, and fails unless it was accepted.
    pub fn accept(&self, session: &Session) -> Result<(), Exit> {
        self.output.report(&session.sources, &session.diagnostics);
        match session.verdict() {
            Verdict::Accepted => Ok(()),
            verdict => Err(verdict.into()),
        }
    }

    /// Reports an error that came up after the program was accepted.
    pub fn fail(&self, session: &Session, error: Diagnostic) -> Result<(), Exit> {
        let errors = [error];
        self.output.report(&session.sources, &errors);
        Err(Verdict::of(&errors).into())
    }

    /// Ends as a program that was run did: with its exit code, or with the error that stopped it.
    pub fn conclude(&self, session: &Session, outcome: Result<i32, Box<Diagnostic>>) -> Result<(), Exit> {
        match outcome {
            Ok(0) => Ok(()),
            Ok(code) => Err(Exit(u8::try_from(code).unwrap_or(u8::MAX))),
            Err(error) => self.fail(session, *error),
        }
    }
}
