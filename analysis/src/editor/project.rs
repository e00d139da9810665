//! A program that stays checked while its files change.
//!
//! A change makes the session forget that module and its importers, and nothing else is checked again. What is forgotten
//! still takes memory, so the project also keeps the session as it was before those modules were checked. The next
//! change is mostly to the same file, and goes back to that, which leaves nothing behind.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use skolem_driver::{Loader, ModuleId, Options, Root, Session, Unit, Visit};
use skolem_frontend::parse::module_name;
use skolem_frontend::resolved::{Cursor, Inquiry};
use skolem_frontend::source::Source;
use skolem_frontend::span::FileId;
use skolem_frontend::surface::Module;

use super::mend::{Mended, mend};
use super::overlay::Overlay;
use super::{Index, Location, Problem};

/// Once the forgotten modules outweigh the others by this many bytes of text, checking starts afresh.
const MOST_LITTER: usize = 4 << 20;
/// What even the shortest module counts for.
const LEAST_WEIGHT: usize = 16 << 10;

#[derive(Clone)]
pub struct Project {
    options: Options,
    /// The library and the packages that are only depended on.
    foundation: Session,
    /// As `current` was at the last change.
    earlier: Session,
    current: Session,
    /// The weight of the modules that `earlier` has forgotten.
    litter: usize,
    /// Each with the file of its module, unless the foundation has it.
    problems: Vec<(Option<FileId>, Problem)>,
    /// The files of the modules that have been checked since [`Project::take_checked`].
    checked: Vec<String>,
    /// By file, until its module is forgotten.
    answers: HashMap<String, Answers>,
}

/// What is worked out only when it is asked for.
#[derive(Clone, Default)]
struct Answers {
    index: Option<Option<Arc<Index>>>,
    mended: Option<Option<Arc<Mended>>>,
    repaired: Option<Vec<Problem>>,
}

impl Project {
    pub fn new(mut foundation: Session, options: &Options) -> Project {
        let diagnostics = std::mem::take(&mut foundation.diagnostics);
        let problems = diagnostics.iter().filter_map(|it| Some((None, Problem::new(it, &foundation.sources, None)?)));
        Project {
            options: Options { stops_at_types: true, tries_repairs: false, summarises: false, ..options.clone() },
            problems: problems.collect(),
            earlier: foundation.clone(),
            current: foundation.clone(),
            foundation,
            litter: 0,
            checked: Vec::new(),
            answers: HashMap::new(),
        }
    }

    fn name(&self, file: FileId) -> &str {
        self.current.sources.get(file).map_or("", Source::name)
    }

    fn is_made_of(&self, visit: &Visit, file: &str) -> bool {
        visit.files().any(|it| self.name(it) == file)
    }

    pub(super) fn visit(&self, file: &str) -> Option<&Visit> {
        self.current.visits().iter().find(|visit| self.name(visit.file()) == file)
    }

    /// The unit and the text of a module that is checked.
    pub(super) fn module(&self, file: &str) -> Option<(Unit, &Source)> {
        self.visit(file).and_then(|visit| Some((visit.unit, self.current.sources.get(visit.file())?)))
    }

    /// Whether a module that is checked is in this file, or includes it.
    pub fn has(&self, file: &str) -> bool {
        self.current.visits().iter().any(|visit| self.is_made_of(visit, file))
    }

    /// The files of the modules that are checked.
    pub fn files(&self) -> BTreeSet<String> {
        self.current.visits().iter().map(|visit| self.name(visit.file()).to_string()).collect()
    }

    /// Those of this file and its importers.
    pub(super) fn dependents(&self, file: &str) -> BTreeSet<String> {
        let files = self.current.with_importers(|visit| self.is_made_of(visit, file));
        files.into_iter().map(|file| self.name(file).to_string()).collect()
    }

    pub(super) fn session(&self) -> &Session {
        &self.current
    }

    /// Says that the loader has another text for a file. Until they are checked again, nothing is known of its module
    /// and of those that import it.
    pub fn change(&mut self, file: &str) {
        // A module that cannot be parsed may import any other.
        if self.current.visits().iter().any(|visit| !visit.is_parsed) {
            self.answers.values_mut().for_each(|answers| answers.index = None);
        }
        // A message may point at an instance in a module that is not imported.
        let citing = self.problems.iter().filter(|(_, problem)| problem.related.iter().any(|(it, _)| it.file == file));
        let citing = Vec::from_iter(citing.filter_map(|&(owner, _)| owner));
        let stale = self.current.with_importers(|visit| self.is_made_of(visit, file) || citing.contains(&visit.file()));
        if stale.is_empty() {
            return;
        }
        for name in Vec::from_iter(stale.iter().map(|&file| self.name(file).to_string())) {
            self.answers.remove(&name);
        }
        self.problems.retain(|(owner, _)| owner.is_none_or(|owner| !stale.contains(&owner)));
        let is_needed =
            |visit: &Visit| !stale.contains(&visit.file()) && self.earlier.sources.get(visit.file()).is_none();
        if self.current.visits().iter().any(is_needed) {
            std::mem::swap(&mut self.earlier, &mut self.current);
        }
        let before = weight(&self.earlier);
        self.earlier.forget(&stale);
        let after = weight(&self.earlier);
        self.litter += before - after;
        if self.litter > after + MOST_LITTER {
            (self.earlier, self.litter) = (self.foundation.clone(), 0);
            self.problems.retain(|(owner, _)| owner.is_none());
            self.answers.clear();
        }
        self.current = self.earlier.clone();
    }

    /// Checks a module with all that it imports, but for what is checked already.
    pub fn check(&mut self, root: &Root, loader: &mut dyn Loader) {
        let known = self.current.visits().len();
        match root {
            Root::File(_, source) if source.is_core() || self.visit(source.name()).is_some() => return,
            Root::File(unit, source) if !is_importable(*unit, source, loader) => {
                self.current.compile_leaf(*unit, source.clone(), &self.options, loader);
            }
            _ => self.current.compile_root(root.clone(), &self.options, loader),
        }
        let diagnostics = std::mem::take(&mut self.current.diagnostics);
        let (visits, sources) = (&self.current.visits()[known..], &self.current.sources);
        let Some(first) = visits.first() else { return };
        let start = Location { file: self.name(first.file()).to_string(), start: 0, end: 0 };
        for diagnostic in &diagnostics {
            let owner = visits.iter().find(|visit| visit.has(diagnostic.primary.span.file)).unwrap_or(first);
            self.problems.extend(Problem::new(diagnostic, sources, Some(&start)).map(|it| (Some(owner.file()), it)));
        }
        let names = Vec::from_iter(visits.iter().map(|visit| self.name(visit.file()).to_string()));
        self.checked.extend(names);
    }

    /// The file of each module that has been checked since this was last called.
    pub fn take_checked(&mut self) -> Vec<String> {
        std::mem::take(&mut self.checked)
    }

    pub fn problems(&self, file: &str) -> Vec<Problem> {
        self.answers.get(file).and_then(|it| it.repaired.clone()).unwrap_or_else(|| self.found_problems(file))
    }

    /// As they were before any repair was tried.
    pub(super) fn found_problems(&self, file: &str) -> Vec<Problem> {
        let mut found: Vec<Problem> = Vec::new();
        // Two components may have one file.
        for (_, problem) in self.problems.iter().filter(|(_, it)| it.location.file == file) {
            if !found.contains(problem) {
                found.push(problem.clone());
            }
        }
        found
    }

    pub fn files_with_problems(&self) -> BTreeSet<String> {
        self.problems.iter().map(|(_, problem)| problem.location.file.clone()).collect()
    }

    /// Whether [`Project::repair`] has work to do.
    pub fn awaits_repair(&self, file: &str) -> bool {
        self.answers.get(file).is_none_or(|it| it.repaired.is_none())
            && self.problems.iter().any(|(_, it)| it.is_error && it.location.file == file)
            && self.visit(file).is_some()
    }

    /// Tries out changes that may mend a file's errors, which compiles it many times. Its [problems](Project::problems)
    /// are then those of `skolem check`: they have more fixes, and none that only echoes another.
    pub fn repair(&mut self, file: &str, loader: &mut dyn Loader) {
        let Some((unit, source)) = self.module(file).filter(|_| self.awaits_repair(file)) else { return };
        let mut session = self.without(&[file]);
        session.compile_root(
            Root::File(unit, source.clone()),
            &Options { tries_repairs: true, ..self.options.clone() },
            loader,
        );
        let problems = session.diagnostics.iter().filter_map(|it| Problem::new(it, &session.sources, None));
        let problems = Vec::from_iter(problems.filter(|it| it.location.file == file));
        // An error that comes of being imported, such as the wrong name, is not found this way.
        let problems = if problems.iter().any(|it| it.is_error) { problems } else { self.problems(file) };
        self.answers.entry(file.to_string()).or_default().repaired = Some(problems);
    }

    /// A session in which these files can be compiled again.
    fn without(&self, files: &[&str]) -> Session {
        let mut session = self.current.clone();
        session.forget(&self.current.with_importers(|visit| files.contains(&self.name(visit.file()))));
        session
    }

    /// What is left of a module that cannot be parsed.
    pub(super) fn mended(&mut self, file: &str, loader: &mut dyn Loader) -> Option<Arc<Mended>> {
        if let Some(known) = self.answers.get(file).and_then(|it| it.mended.clone()) {
            return known;
        }
        let (unit, source) = self.module(file).filter(|_| self.visit(file).is_some_and(|visit| !visit.is_parsed))?;
        let mended = self.mend(unit, source, loader).map(Arc::new);
        self.answers.entry(file.to_string()).or_default().mended.insert(mended).clone()
    }

    pub(super) fn mend(&self, unit: Unit, source: &Source, loader: &mut dyn Loader) -> Option<Mended> {
        mend(self.foundation.clone(), unit, source, &self.options, loader)
    }

    /// Compiles this text for a file, with what is left of each module that cannot be parsed.
    pub(super) fn survey(
        &mut self,
        unit: Unit,
        source: Source,
        cursor: Option<Cursor>,
        loader: &mut dyn Loader,
    ) -> Session {
        let unparsed = self.current.visits().iter().filter(|visit| !visit.is_parsed);
        let unparsed = Vec::from_iter(unparsed.map(|visit| self.name(visit.file()).to_string()));
        let others = unparsed.into_iter().filter(|file| file != source.name());
        let sources: HashMap<_, _> =
            others.filter_map(|file| Some((file.clone(), self.mended(&file, loader)?.source.clone()))).collect();
        let mut session = self.without(&Vec::from_iter(sources.keys().map(String::as_str).chain([source.name()])));
        let options = Options { summarises: true, survey: Some(Inquiry { cursor }), ..self.options.clone() };
        session.compile_root(Root::File(unit, source.clone()), &options, &mut Overlay { loader, sources });
        // What a module that cannot be parsed imports comes to light only now, and may need mending itself.
        let visited = session.visits().iter().filter_map(|visit| Some((visit, session.sources.get(visit.file())?)));
        let new = Vec::from_iter(visited.filter(|(_, it)| !it.is_boot() && self.visit(it.name()).is_none()));
        new.iter().for_each(|&(visit, source)| self.check(&Root::File(visit.unit, source.clone()), loader));
        if new.iter().any(|(visit, source)| !visit.is_parsed && self.visit(source.name()).is_some()) {
            return self.survey(unit, source, options.survey.and_then(|it| it.cursor), loader);
        }
        session
    }

    /// Nothing, unless the file's module is checked and its imports can be read.
    pub fn index(&mut self, file: &str, loader: &mut dyn Loader) -> Option<Arc<Index>> {
        if let Some(known) = self.answers.get(file).and_then(|it| it.index.clone()) {
            return known;
        }
        let mended = self.mended(file, loader);
        let (unit, source) = self.module(file)?;
        let source = mended.as_ref().map_or(source, |mended| &mended.source).clone();
        let session = self.survey(unit, source.clone(), None, loader);
        let index = Index::new(session, source, mended.map_or_else(Vec::new, |it| it.gaps.clone())).map(Arc::new);
        self.answers.entry(file.to_string()).or_default().index.insert(index).clone()
    }

    /// Compiles a module and its imports all the way to Core.
    pub(super) fn compile(&self, file: &str, loader: &mut dyn Loader) -> Option<Session> {
        let ((unit, source), mut session) = (self.module(file)?, self.foundation.clone());
        let options = Options { stops_at_types: false, may_lack_main: true, ..self.options.clone() };
        session.compile_root(Root::File(unit, source.clone()), &options, loader);
        Some(session)
    }

    /// Parses a text, and gives its syntax to `read`.
    pub(super) fn parse<T>(
        &self,
        unit: Unit,
        source: Source,
        loader: &mut dyn Loader,
        read: impl FnOnce(&Module, &Session) -> T,
    ) -> Option<T> {
        self.foundation.clone().parse_only(unit, source, &self.options, loader, read).ok()
    }
}

fn weight(session: &Session) -> usize {
    let sources = session.visits().iter().filter_map(|visit| session.sources.get(visit.file()));
    sources.map(|source| source.text().len().max(LEAST_WEIGHT)).sum()
}

/// Whether an import of the module's name would lead to this file.
fn is_importable(unit: Unit, source: &Source, loader: &mut dyn Loader) -> bool {
    let found = module_name(source).and_then(|name| loader.load(&ModuleId { unit, name }).ok()?);
    found.is_some_and(|found| found.source.name() == source.name())
}
