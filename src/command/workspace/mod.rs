//! From what is named on the command line to the units of a program: a package's components and all that they need.
//!
//! [`target`] decides where compiling starts, [`units`] follows the dependencies from there, and [`imports`] is the
//! loader over the result. Every file is read through [`disk`]. No command is ever run, and only [`Cache`] writes.

mod archive;
mod cache;
mod disk;
mod downloads;
mod editing;
mod failure;
mod file;
mod folder;
mod generated;
mod imports;
mod package;
mod project;
mod settings;
mod target;
mod units;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use clap::Args;
use skolem_driver::{Home, Options, Root, Session, Unit, Verdict};
use skolem_package::{FlagChoice, Range};

use super::output::Output;
pub use cache::Cache;
use disk::Disk;
pub use disk::real_path;
pub use editing::Anchor;
pub use failure::Failure;
pub use folder::contents;
use package::Package;
pub use target::{Plan, Wanted};
use units::UnitPlan;

#[derive(Args, Clone)]
#[command(next_help_heading = "Packages")]
pub struct Choices {
    /// Use the package in this folder, package file or .tar.gz; may be repeated
    #[arg(long = "package", value_name = "DIR", value_hint = clap::ValueHint::AnyPath)]
    packages: Vec<PathBuf>,

    /// Take only this component, as NAME or with lib:, exe:, test: or bench:; may be repeated
    #[arg(long = "component", value_name = "NAME")]
    components: Vec<String>,

    /// Set a package's flag: fast, -fast, or for a dependency text:-simdutf
    #[arg(long = "flag", value_name = "FLAG", allow_hyphen_values = true, value_parser = flag)]
    flags: Vec<FlagChoice>,

    /// Take a file by itself, whatever package it is in
    #[arg(long)]
    standalone: bool,

    /// Neither read nor write the cache of checked packages
    #[arg(long)]
    no_cache: bool,
}

fn flag(text: &str) -> Result<FlagChoice, &'static str> {
    let (package, flag) = text.split_once(':').map_or((None, text), |(package, flag)| (Some(package), flag));
    Some(FlagChoice::new(package, flag)).filter(|choice| !choice.flag.is_empty()).ok_or("write the name of a flag")
}

pub struct Workspace {
    choices: Choices,
    /// What `-i` says.
    search_folders: Vec<PathBuf>,
    disk: Disk,
    /// All that has been asked of the version of each package that comes from cabal's downloads.
    ranges: BTreeMap<String, Vec<Range>>,
    state: State,
}

/// What is thrown away when planning starts again.
#[derive(Default)]
struct State {
    packages: Vec<Package>,
    units: Vec<UnitPlan>,
    /// What `cabal.project` says.
    flags: Vec<FlagChoice>,
    /// Whether a whole package is asked for, which may then use only what it declares.
    is_strict: bool,
    /// Whether a version was chosen that a later range rules out.
    is_stale: bool,
    /// Whether an import that finds a download should fail for now, so that the download can be compiled ahead.
    defers_downloads: bool,
    /// Where the reexported modules lead that one import has come upon.
    reexports: BTreeMap<(Unit, String), Option<Home>>,
    /// What is wrong with a package file, but lets compiling go on.
    failures: Vec<Failure>,
}

impl Workspace {
    pub fn new(choices: Choices, search_folders: Vec<PathBuf>) -> Workspace {
        Workspace { choices, search_folders, disk: Disk::default(), ranges: BTreeMap::new(), state: State::default() }
    }

    /// Every path that has had a bearing so far, whether or not a file was there.
    pub fn into_involved(self) -> BTreeSet<PathBuf> {
        self.disk.tried.into_iter().collect()
    }

    /// Reports what is wrong with the package files but has let compiling go on.
    pub fn report_failures(&mut self, output: &Output) -> Verdict {
        self.state.failures.drain(..).map(|failure| failure.report(output)).max().unwrap_or(Verdict::Accepted)
    }

    /// Gives a session for each of the plan's programs. If `settles`, the packages that are only depended on are
    /// compiled ahead or come from the cache, and the sessions have neither their text nor their list of modules.
    pub fn compile(&mut self, plan: &mut Plan, options: &Options, settles: bool) -> Vec<Session> {
        let sessions = self.attempt(plan, options, settles);
        if sessions.iter().all(|session| session.verdict() == Verdict::Accepted) {
            return sessions;
        }
        self.reconsider(plan).map_or(sessions, |()| self.attempt(plan, options, settles))
    }

    fn attempt(&mut self, plan: &Plan, options: &Options, settles: bool) -> Vec<Session> {
        if !settles || !self.has_settled_units() {
            self.state.defers_downloads = settles;
            let sessions = self.continued(skolem_driver::library(), plan, options);
            if !std::mem::take(&mut self.state.defers_downloads) || !self.has_settled_units() {
                return sessions;
            }
        }
        let roots: Vec<Root> = plan.libraries.iter().chain(plan.programs.iter().flatten()).cloned().collect();
        let session = self.with_dependencies(&roots, options);
        self.continued(session, plan, options)
    }

    /// Each program goes on from the libraries by itself, since each has its own `Main`.
    fn continued(&mut self, mut session: Session, plan: &Plan, options: &Options) -> Vec<Session> {
        let options = &Options { needs_main: options.needs_main || self.state.is_strict, ..options.clone() };
        let mut compile = |session: &mut Session, roots: &[Root]| {
            roots.iter().for_each(|root| session.compile_root(root.clone(), options, self));
        };
        compile(&mut session, &plan.libraries);
        let mut sessions = vec![session; plan.programs.len().max(1)];
        sessions.iter_mut().zip(&plan.programs).for_each(|(session, roots)| compile(session, roots));
        sessions
    }
}
