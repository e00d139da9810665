//! Files that are checked together: those of a package or project, or those of a folder that is in none.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use skolem_analysis::editor::{Problem, Project};
use skolem_driver::{Options, Root, Sources, Unit};
use skolem_frontend::parse::module_name;
use skolem_frontend::source::Source;

use super::documents::Documents;
use crate::command::common::Common;
use crate::command::workspace::{Anchor, Failure, Workspace, real_path};

/// Enough of a file's state to notice that it was saved, made or removed.
type Stamp = Option<(Option<SystemTime>, u64)>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().map(|metadata| (metadata.modified().ok(), metadata.len()))
}

pub struct Group {
    pub workspace: Workspace,
    /// None until a document belongs here.
    pub project: Option<Project>,
    /// The open documents that belong here.
    members: BTreeMap<String, Unit>,
    /// What else is kept checked: the modules that a package lists, or the files that import a member.
    others: Vec<Root>,
    /// What may need checking, most urgent first.
    pending: VecDeque<Pending>,
    stamps: HashMap<PathBuf, Stamp>,
    /// What is wrong with the package files.
    failures: Vec<Problem>,
    /// The same, for what has no place. The user has not been told yet.
    complaints: Vec<String>,
    is_planned: bool,
}

enum Pending {
    Member(String),
    Other(usize),
}

impl Group {
    fn new(anchor: &Anchor, mut workspace: Workspace, documents: &Documents) -> Group {
        let buffers = documents.open.iter().map(|(name, document)| (name.into(), document.source.clone())).collect();
        let plan = workspace.plan_anchor(anchor, buffers);
        let (project, members, others, pending, stamps, failures, complaints) = Default::default();
        let mut group = Group {
            workspace,
            project,
            members,
            others,
            pending,
            stamps,
            failures,
            complaints,
            is_planned: plan.is_ok(),
        };
        match plan {
            Ok(roots) => group.others = roots,
            Err(failure) => group.fail(failure),
        }
        group.take_stock();
        group
    }

    fn fail(&mut self, failure: Failure) {
        match failure {
            Failure::Usage(message) => self.complaints.push(message),
            Failure::InFile(failure) => {
                let mut sources = Sources::default();
                sources.add(failure.0);
                self.failures.extend(Problem::new(&failure.1, &sources, None).filter(|it| !self.failures.contains(it)));
            }
        }
    }

    /// Takes over what the workspace has noted, which would otherwise grow with every check.
    fn take_stock(&mut self) {
        for path in self.workspace.take_involved() {
            self.stamps.entry(path).or_insert_with_key(|path| stamp(path));
        }
        self.workspace.take_failures().into_iter().for_each(|failure| self.fail(failure));
    }

    /// Everything is looked at again. What is still checked costs next to nothing.
    fn schedule(&mut self, first: Option<&str>) {
        let first = first.filter(|&file| self.members.contains_key(file));
        let members =
            first.into_iter().chain(self.members.keys().map(String::as_str)).map(|file| Pending::Member(file.into()));
        self.pending =
            members.chain((0..self.others.len()).map(Pending::Other)).filter(|_| self.project.is_some()).collect();
    }

    fn check(&mut self, pending: Pending) -> Option<()> {
        let root = match pending {
            Pending::Member(file) if !self.project.as_ref()?.has(&file) => {
                Root::File(*self.members.get(&file)?, self.workspace.text(&file)?)
            }
            Pending::Member(_) => return None,
            Pending::Other(index) => match self.others.get(index)? {
                Root::File(_, source) if self.project.as_ref()?.has(source.name()) => return None,
                Root::File(unit, source) if Path::new(source.name()).is_absolute() => {
                    Root::File(*unit, self.workspace.text(source.name())?)
                }
                root => root.clone(),
            },
        };
        self.project.as_mut()?.check(&root, &mut self.workspace);
        self.take_stock();
        Some(())
    }

    pub fn check_member(&mut self, file: &str) {
        self.check(Pending::Member(file.to_string()));
    }

    /// Says whether there was anything to look at.
    fn step(&mut self) -> bool {
        self.pending.pop_front().map(|next| self.check(next)).is_some()
    }

    /// Checks all that may refer to what the members refer to.
    pub fn check_all(&mut self) {
        while self.step() {}
        let files = self.project.iter().flat_map(Project::files).collect();
        self.add_importers(files);
        while self.step() {}
    }

    fn add_importers(&mut self, files: Vec<String>) {
        let modules = files.iter().filter_map(|file| module_name(&self.workspace.text(file)?)).collect();
        for source in self.workspace.neighbours_importing(modules) {
            if !self.others.iter().any(|root| matches!(root, Root::File(_, known) if known.name() == source.name())) {
                self.others.push(Root::File(Unit::default(), source));
            }
        }
        self.schedule(None);
    }

    fn change(&mut self, file: &str, buffer: Option<Source>) {
        let is_same = buffer
            .as_ref()
            .is_some_and(|new| self.workspace.known_text(file).is_some_and(|old| old.text() == new.text()));
        self.workspace.set_text(file, buffer);
        if let Some(project) = self.project.as_mut().filter(|_| !is_same) {
            project.change(file);
            self.schedule(Some(file));
        }
    }

    /// Follows the files that have changed on disk. Says whether that could be done without planning anew.
    fn refresh(&mut self, documents: &Documents) -> bool {
        self.take_stock();
        let changed =
            Vec::from_iter(self.stamps.iter().filter(|&(path, known)| stamp(path) != *known).map(|it| it.0.clone()));
        changed.into_iter().all(|path| {
            let (file, now) = (real_path(&path).to_string_lossy().into_owned(), stamp(&path));
            let is_edited = self.stamps.insert(path.clone(), now).flatten().is_some() && now.is_some();
            let is_module = self.project.as_ref().is_some_and(|project| project.has(&file));
            if documents.open.get(&file).is_some_and(|document| document.is_haskell) {
                return true;
            }
            // A folder's time changes whenever an editor saves in it.
            let is_followed = is_edited && (is_module || path.is_dir());
            if is_followed && !documents.open.contains_key(&file) {
                self.change(&file, None);
            }
            is_followed
        })
    }
}

pub struct Groups<'a> {
    common: &'a Common,
    options: Options,
    all: BTreeMap<Anchor, Group>,
    /// What each open document may belong to, best first.
    anchors: HashMap<String, Vec<Anchor>>,
    /// The group of the last change, whose work comes first.
    urgent: Option<Anchor>,
}

impl<'a> Groups<'a> {
    pub fn new(common: &'a Common, options: Options) -> Self {
        Groups { common, options, all: BTreeMap::new(), anchors: HashMap::new(), urgent: None }
    }

    /// Without a name, that of the command line is meant.
    pub fn set_dialect(&mut self, dialect: Option<&str>, documents: &Documents) -> Result<(), String> {
        let rules = self.common.rules(dialect)?;
        if std::mem::replace(&mut self.options.rules, rules) != self.options.rules {
            self.reset(documents);
        }
        Ok(())
    }

    pub fn reset(&mut self, documents: &Documents) {
        self.all.clear();
        self.arrange(documents);
    }

    /// Puts each document in the best group that takes it, and ends the groups that nothing needs.
    pub fn arrange(&mut self, documents: &Documents) {
        let haskell = documents.open.iter().filter(|(_, document)| document.is_haskell);
        self.anchors = haskell.map(|(file, it)| (file.clone(), self.common.workspace().anchors(&it.source))).collect();
        let mut members = BTreeMap::<&Anchor, BTreeMap<String, Unit>>::new();
        for (file, anchors) in &self.anchors {
            for anchor in anchors {
                let group = self
                    .all
                    .entry(anchor.clone())
                    .or_insert_with(|| Group::new(anchor, self.common.workspace(), documents));
                let unit = group.workspace.unit_of(file).filter(|_| group.is_planned);
                members.entry(anchor).or_default().extend(unit.map(|unit| (file.clone(), unit)));
                if unit.is_some() {
                    break;
                }
            }
        }
        // A package stays checked, since its problems are of interest with no file open.
        self.all.retain(|anchor, group| {
            members.contains_key(anchor) || matches!(anchor, Anchor::Package(_)) && group.project.is_some()
        });
        for (anchor, group) in &mut self.all {
            let before = std::mem::replace(&mut group.members, members.remove(anchor).unwrap_or_default());
            if let Some(project) = &mut group.project {
                before.keys().filter(|file| !group.members.contains_key(*file)).for_each(|file| project.change(file));
            } else if !group.members.is_empty() {
                let member = |(file, &unit): (&String, _)| Root::File(unit, documents.open[file].source.clone());
                let roots = Vec::from_iter(group.members.iter().map(member).chain(group.others.iter().cloned()));
                group.project = Some(Project::new(group.workspace.foundation(&roots, &self.options), &self.options));
            }
            group.add_importers(group.members.keys().filter(|file| !before.contains_key(*file)).cloned().collect());
        }
    }

    /// A document was opened, edited or closed.
    pub fn change(&mut self, file: &str, documents: &Documents) {
        let buffer = documents.open.get(file).map(|document| &document.source);
        self.all.values_mut().for_each(|group| group.change(file, buffer.cloned()));
        self.urgent =
            self.all.iter().find(|(_, group)| group.members.contains_key(file)).map(|(anchor, _)| anchor.clone());
    }

    /// Whether an edit has given a document a module name that implies another folder.
    pub fn has_moved(&self, source: &Source) -> bool {
        matches!(&self.urgent, Some(anchor @ Anchor::Folder(_)) if module_name(source).is_some() && Anchor::folder_of(source) != *anchor)
    }

    pub fn refresh(&mut self, documents: &Documents) {
        let count = self.all.len();
        self.all.retain(|_, group| group.refresh(documents));
        if self.all.len() < count {
            self.arrange(documents);
        }
    }

    /// Does a little of the checking that is due, and says whether there was any.
    pub fn step(&mut self) -> bool {
        let urgent = self.urgent.as_ref().and_then(|anchor| self.all.get_mut(anchor));
        urgent.is_some_and(Group::step) || self.all.values_mut().any(Group::step)
    }

    /// The group of an open document, in which that is now checked.
    pub fn of(&mut self, file: &str) -> Option<&mut Group> {
        let group = self.all.values_mut().find(|group| group.members.contains_key(file))?;
        group.check_member(file);
        Some(group)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Group> {
        self.all.values_mut()
    }

    pub fn take_checked(&mut self) -> Vec<String> {
        self.all.values_mut().filter_map(|group| group.project.as_mut()).flat_map(Project::take_checked).collect()
    }

    pub fn take_complaints(&mut self) -> Vec<String> {
        self.all.values_mut().flat_map(|group| std::mem::take(&mut group.complaints)).collect()
    }

    /// Nothing, unless a group has checked the file as it is now.
    pub fn problems(&self, file: &str) -> Option<Vec<Problem>> {
        let home = self.all.values().find(|group| group.members.contains_key(file));
        let of = |group: &Group| {
            let failures = Vec::from_iter(group.failures.iter().filter(|it| it.location.file == file).cloned());
            let Some(project) = group.project.as_ref() else { return Some(failures).filter(|it| !it.is_empty()) };
            let problems = [failures, project.problems(file)].concat();
            (project.has(file) || !problems.is_empty()).then_some(problems)
        };
        home.map_or_else(|| self.all.values().find_map(of), of)
    }

    pub fn files_with_problems(&self) -> BTreeSet<String> {
        let failures = self.all.values().flat_map(|group| &group.failures).map(|it| it.location.file.clone());
        self.all
            .values()
            .filter_map(|group| group.project.as_ref())
            .flat_map(Project::files_with_problems)
            .chain(failures)
            .collect()
    }

    /// An open document for whose errors no repairs have been tried.
    pub fn awaiting_repair(&self) -> Option<String> {
        self.all.values().find_map(|group| {
            group
                .members
                .keys()
                .find(|file| group.project.as_ref().is_some_and(|project| project.awaits_repair(file)))
                .cloned()
        })
    }
}
