//! What an editor needs of a session: forgetting the modules that have changed, and all that is known of one module.
//!
//! A module that is forgotten leaves its names and types behind, where nothing leads to them any more. Its instances
//! and equations would still be found, and so are removed.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_elaborate::typing::Typings;
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::parse;
use skolem_frontend::resolved::{self, Cursor, Inquiry, Local, Spelling, Target, TypeVar};
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};
use skolem_frontend::surface;

use crate::interfaces::Link;
use crate::{Home, Loader, ModuleId, Options, Root, STACK_SIZE, Session, Unit};

/// Stands in a module's text for the name that [`Options::survey`] has a cursor for.
pub const CURSOR: &str = "skolem'cursor";

/// One module that has been read under [`Options::stops_at_types`].
#[derive(Clone, Debug)]
pub struct Visit {
    /// None if no import can lead to it.
    id: Option<ModuleId>,
    pub unit: Unit,
    /// Its own file, then those that it includes and what the preprocessor made of them.
    files: Range<u32>,
    imports: Vec<ModuleId>,
    pub is_parsed: bool,
}

impl Visit {
    pub fn file(&self) -> FileId {
        FileId(self.files.start)
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        self.files.clone().map(FileId)
    }

    pub fn has(&self, file: FileId) -> bool {
        self.files.contains(&file.0)
    }
}

/// What [`Options::survey`] asks for.
#[derive(Clone)]
pub struct Surveyed {
    pub survey: resolved::Survey,
    pub typings: Typings,
    /// Whether skolem supports all that the module uses. If not, names may be missing, and none has a type.
    pub is_whole: bool,
    /// The numbers of the module's files.
    pub files: Range<u32>,
    locals: Vec<Spelling>,
    type_vars: Vec<Spelling>,
}

impl Surveyed {
    /// The binder of a local variable or a type variable.
    pub fn spelling(&self, target: Target) -> Option<Spelling> {
        match target {
            Target::Local(Local(index)) => self.locals.get(index as usize).copied(),
            Target::TypeVar(TypeVar(index)) => self.type_vars.get(index as usize).copied(),
            Target::Global(_) | Target::Module(..) => None,
        }
    }
}

/// A boot file and its module stand or fall together.
fn without_boot(id: &ModuleId) -> (Unit, &str) {
    (id.unit, id.name.trim_end_matches(".hs-boot"))
}

impl Session {
    /// In the order in which they were begun.
    pub fn visits(&self) -> &[Visit] {
        &self.visits
    }

    /// The modules that pass the test, and those that import them, directly or not. Each is known by its file.
    pub fn with_importers(&self, test: impl Fn(&Visit) -> bool) -> FxHashSet<FileId> {
        let mut importers = FxHashMap::<_, Vec<&Visit>>::default();
        for visit in &self.visits {
            for id in visit.imports.iter().chain(&visit.id) {
                importers.entry(without_boot(id)).or_default().push(visit);
            }
        }
        let (mut pending, mut found) = (Vec::from_iter(self.visits.iter().filter(|it| test(it))), FxHashSet::default());
        while let Some(visit) = pending.pop() {
            if found.insert(visit.file()) {
                pending
                    .extend(visit.id.as_ref().and_then(|id| importers.remove(&without_boot(id))).into_iter().flatten());
            }
        }
        found
    }

    /// Lets these modules be compiled anew. Their importers must be among them.
    pub fn forget(&mut self, modules: &FxHashSet<FileId>) {
        let forgotten: Vec<Visit> = self.visits.extract_if(.., |visit| modules.contains(&visit.file())).collect();
        let known: FxHashSet<&ModuleId> = self.visits.iter().filter_map(|visit| visit.id.as_ref()).collect();
        for visit in &forgotten {
            visit.id.iter().for_each(|id| drop(self.interfaces.take(id)));
            // That a module cannot be read is said only to its first importer.
            visit.imports.iter().filter(|id| !known.contains(id)).for_each(|id| self.interfaces.forget_if_absent(id));
        }
        if !forgotten.is_empty() {
            let files = FxHashSet::from_iter(forgotten.iter().flat_map(Visit::files));
            self.names.disown(|file| files.contains(&file));
            self.environment.retire(|file| files.contains(&file));
        }
    }

    /// Compiles a file that no import leads to, whatever its module is called.
    pub fn compile_leaf(&mut self, unit: Unit, source: Source, options: &Options, loader: &mut dyn Loader) {
        let id = ModuleId { unit, name: parse::module_name(&source).unwrap_or_else(|| "Main".to_string()) };
        let (file, namesakes) = (self.sources.next(), [id.boot(), id].map(|id| (self.interfaces.take(&id), id)));
        self.compile_root(Root::File(unit, source), options, loader);
        namesakes.into_iter().for_each(|(entry, id)| self.interfaces.restore(id, entry));
        if let Some(visit) = self.visits.iter_mut().find(|visit| visit.file() == file) {
            visit.id = None;
            self.environment.retire(|file| visit.has(file));
        }
    }

    /// Only parses a module, and gives its syntax to `read`. Its files are added to the session.
    pub fn parse_only<T>(
        &mut self,
        unit: Unit,
        source: Source,
        options: &Options,
        loader: &mut dyn Loader,
        read: impl FnOnce(&surface::Module, &Session) -> T,
    ) -> Result<T, Vec<Diagnostic>> {
        let (options, before) = (loader.options(unit, options), self.diagnostics.len());
        let parse = || self.parse(unit, source.into(), &options, loader).map(|module| read(&module, self));
        let result = stacker::grow(STACK_SIZE, parse);
        result.ok_or(self.diagnostics.split_off(before))
    }

    /// Follows the parsing of the module in `file`.
    pub(super) fn begin_visit(
        &mut self,
        unit: Unit,
        file: FileId,
        import: Option<surface::Identifier>,
        is_parsed: bool,
    ) {
        let Some(source) = self.sources.get(file) else { return };
        let name =
            import.map(|name| self.names.symbols.text(name.text).to_string()).or_else(|| parse::module_name(source));
        let id = ModuleId { unit, name: name.unwrap_or_else(|| "Main".to_string()) };
        let id = Some(if source.is_boot() { id.boot() } else { id });
        self.visits.push(Visit { id, unit, files: file.0..self.sources.next().0, imports: Vec::new(), is_parsed });
    }

    pub(super) fn note_imports(&mut self, file: FileId, links: &[Link]) {
        if let Some(visit) = self.visits.iter_mut().rfind(|visit| visit.file() == file) {
            let module = |link: &Link| if let Home::Module(id) = &link.home { Some(id.clone()) } else { None };
            visit.imports = links.iter().filter_map(module).collect();
        }
    }

    /// With the cursor placed in the text that was parsed, which the preprocessor may have moved.
    pub(super) fn inquiry(&self, module: Span, options: &Options) -> Option<Inquiry> {
        let offset = || self.sources.get(module.file)?.text().find(CURSOR);
        let place = |cursor: Cursor| Cursor { offset: offset().map_or(u32::MAX, |it| it as u32), ..cursor };
        Some(Inquiry { cursor: options.survey.clone()?.cursor.map(place) })
    }

    pub(super) fn keep_survey(&mut self, module: &resolved::Module, is_whole: bool) {
        if let Some(survey) = &module.survey {
            self.surveyed = Some(Surveyed {
                survey: (**survey).clone(),
                typings: Typings::default(),
                is_whole,
                files: self
                    .visits
                    .iter()
                    .rfind(|visit| visit.has(module.span.file))
                    .map_or(0..0, |visit| visit.files.clone()),
                locals: module.locals.values().copied().collect(),
                type_vars: module.type_vars.values().copied().collect(),
            });
        }
    }

    /// The module whose entities say that they are in the one of this name.
    pub fn module_of_entities(&self, name: &str) -> Option<&ModuleId> {
        self.interfaces.with_core_name(name)
    }

    pub fn is_in_library(&self, module: &str) -> bool {
        self.interfaces.is_in_library(module)
    }

    /// The names of the library's modules.
    pub fn library_modules(&self) -> impl Iterator<Item = &str> {
        self.interfaces.library.keys().map(|name| &**name)
    }
}

impl crate::Sources {
    /// Where a span was written, if it stands there as it is, and so is no part of a macro.
    pub fn verbatim(&self, span: Span) -> Option<Span> {
        self.origins(span.file).is_none_or(|origins| origins.is_copied(span)).then(|| self.written(span))
    }

    /// The changes that carry out a diagnostic's help, if all can be made.
    pub fn changes(&self, diagnostic: &Diagnostic) -> Option<Vec<(Span, String)>> {
        let change =
            |edit| self.change(diagnostic.primary.span.file, edit).map(|(span, text)| (self.written(span), text));
        diagnostic.edits.iter().map(change).collect()
    }
}
