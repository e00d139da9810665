//! From source text to checked Core, one module after another. Internal to skolem: this crate has no stable API.
//!
//! Nothing here touches files, the terminal or the process: modules come from a [`Loader`], and a
//! running program sees only a [`Host`](skolem_backend_eval::Host). The driver's build script compiles the
//! library with this crate, so it knows nothing of the embedded image.

mod boot;
mod core_file;
mod editing;
mod exports;
mod image;
mod interfaces;
mod line;
mod loader;
mod preprocess;
mod repair;
pub mod report;
mod run;
mod simplify;
mod sources;
mod step;
mod units;
mod unsafe_bindings;
mod verdict;
mod warnings;

use std::sync::Arc;

use skolem_elaborate as elaborate;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Setting;
use skolem_frontend::names::{Names, Namespace};
use skolem_frontend::resolve::{self, Dependency, Doubts, Interface};
use skolem_frontend::rules::Rules;
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};
use skolem_frontend::surface::{self, Identifier};
use skolem_frontend::warning::Flag;
use skolem_frontend::{parse, resolved};
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{self as fc, Store, deeper};
use skolem_systemf::text;

pub use editing::{CURSOR, Surveyed, Visit};
pub use elaborate::typing;
pub use elaborate::{BindingType, Paper, Rule, derivation, summary};
pub use elaborate::{Describer, Nature, Viewpoint};
pub use exports::{LibraryExports, synonym_of};
pub use image::Packed;
use interfaces::{Interfaces, Link, Progress, View};
pub use line::{Defined, PROMPT_SETTINGS, on_large_stack};
pub use loader::{Home, Loader, ModuleId, ModuleText, Request, Unit};
pub use run::DEFAULT_MAX_HEAP;
pub use sources::Sources;
pub use step::evaluation_fault;
pub use units::Root;
pub use verdict::{HOW_TO_REPORT, Verdict};

pub const DEFAULT_REDUCTION_DEPTH: u32 = 200;

#[derive(Clone, Debug)]
pub struct Options {
    pub rules: Rules,
    /// What `-X` says.
    pub settings: Vec<Setting>,
    /// What `-W` and its kin say.
    pub flags: Vec<Flag>,
    /// The macros, include folders and package versions for a module with `CPP`.
    pub preprocessor: skolem_frontend::preprocess::Options,
    pub reduction_depth: u32,
    /// Whether the first module must define `main` even if it is not called `Main`.
    pub needs_main: bool,
    /// Whether a file without a header may do without `main`, which GHC refuses.
    pub may_lack_main: bool,
    /// Whether to fill [`Session::types`].
    pub keeps_types: bool,
    /// Whether to fill [`Session::summaries`].
    pub summarises: bool,
    /// Whether to fill [`Session::derivations`].
    pub derives: bool,
    /// Whether to try out changes that may mend an error. That compiles a faulty module many times.
    pub tries_repairs: bool,
    /// Whether to keep what is in scope inside each of the user's modules, for [`Session::expression`] and the prompt.
    pub keeps_scopes: bool,
    /// Whether only the diagnostics are wanted. No Core is made, and each module can be [forgotten](Session::forget).
    pub stops_at_types: bool,
    /// Asks for [`Session::surveyed`].
    pub survey: Option<resolved::Inquiry>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            rules: Rules::default(),
            settings: Vec::new(),
            flags: Vec::new(),
            preprocessor: Default::default(),
            reduction_depth: DEFAULT_REDUCTION_DEPTH,
            needs_main: false,
            may_lack_main: false,
            keeps_types: false,
            summarises: false,
            derives: false,
            tries_repairs: false,
            keeps_scopes: false,
            stops_at_types: false,
            survey: None,
        }
    }
}

/// The Core of one of the user's modules.
#[derive(Clone)]
pub struct Compiled {
    /// The file that its spans are in.
    pub file: FileId,
    pub core: Arc<fc::Module>,
}

/// One program, with all that is known of it and of the library.
#[derive(Clone)]
pub struct Session {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub names: Names,
    pub environment: elaborate::Environment,
    pub store: Store,
    pub checked: Checked,
    /// The user's modules that passed the checker, each after those that it imports.
    pub modules: Vec<Compiled>,
    /// The module that the checker refused, if it did.
    pub refused: Option<Compiled>,
    /// The top-level variables of the last module, if [`Options::keeps_types`].
    pub types: Vec<BindingType>,
    /// What `skolem types` shows of the last module, if [`Options::summarises`].
    pub summaries: Vec<summary::Summary>,
    /// The typing derivations of the last module's definitions, if [`Options::derives`].
    pub derivations: Arc<[derivation::Inference]>,
    /// The names of the first module with their types, if [`Options::survey`].
    pub surveyed: Option<Surveyed>,
    visits: Vec<Visit>,
    interfaces: Interfaces,
    /// The modules whose imports are being compiled, outermost first, with the import that each is at.
    importing: Vec<(ModuleId, Span)>,
    knot: boot::Knot,
    /// The library of a thawed session, compiled for the machine.
    library_code: &'static [u8],
    /// Whether this is a copy in which a change is tried out. Only its errors matter.
    is_trial: bool,
}

/// Syntax trees are dropped and cloned by plain recursion, so they need room that is only reserved until it is used.
/// WebAssembly cannot reserve without taking, and its engine's own stack runs out long before this one.
const STACK_SIZE: usize = if cfg!(target_family = "wasm") { 32 << 20 } else { 256 << 20 };

impl Session {
    /// A session in which the library too must come from the loader.
    pub fn without_library() -> Session {
        let mut store = Store::default();
        let checked = Checked::new(&mut store);
        Session::from_parts(Sources::default(), Default::default(), Interfaces::default(), store, checked)
    }

    fn from_parts(
        sources: Sources,
        (names, environment): (Names, elaborate::Environment),
        interfaces: Interfaces,
        store: Store,
        checked: Checked,
    ) -> Session {
        let (diagnostics, modules, refused, types, summaries, derivations, importing) = Default::default();
        Session {
            sources,
            diagnostics,
            names,
            environment,
            store,
            checked,
            modules,
            refused,
            types,
            summaries,
            derivations,
            interfaces,
            importing,
            surveyed: None,
            visits: Vec::new(),
            knot: boot::Knot::default(),
            library_code: &[],
            is_trial: false,
        }
    }

    /// Compiles a program: a Haskell module with all that it imports, or a file of Core if its name ends in `.fc`.
    pub fn compile(&mut self, source: Source, options: &Options, loader: &mut dyn Loader) {
        self.compile_root(Root::File(Unit::default(), source), options, loader);
    }

    /// Compiles the module of this name as if a program imported it, and says whether it passed.
    pub fn compile_named(&mut self, module: &str, loader: &mut dyn Loader) -> bool {
        let module = ModuleId { unit: Unit::default(), name: module.to_string() };
        self.compile_root(Root::Module(module.clone()), &Options::default(), loader);
        self.interfaces.outcome(&module) == Some(Progress::Passed) && self.interfaces.of(&module).is_some()
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.diagnostics)
    }

    /// The action that the last module runs. `$main` is `main` at the type `IO t`, where that is not its own type.
    pub fn main(&self) -> Option<fc::Name> {
        let module = self.store.names.text(self.modules.last()?.core.name);
        let mut candidates = ["$main", "main"].into_iter();
        candidates.find_map(|text| {
            let name = self.store.names.find(fc::Namespace::Value, module, text)?;
            let (head, _) = self.store.types.split_con(self.checked.binding_type(name)?)?;
            (head == fc::Name::IO).then_some(name)
        })
    }

    fn missing_main(&self) -> Diagnostic {
        Diagnostic::error(Code::MissingMain, self.sources.start(), "this program has no `main` to run")
            .help("define `main :: IO ()`")
    }

    /// The Core of the user's modules, ending with the refused one if there is one.
    pub fn print_core(&self, options: &text::Options) -> text::Printed {
        let modules: Vec<&fc::Module> = self.modules.iter().chain(&self.refused).map(|module| &*module.core).collect();
        let library = text::Library { environment: &self.checked, exports: &self.exports() };
        text::print(&modules, &self.store, library, options)
    }

    fn locate(&self, importer: Unit, dependency: &Dependency, loader: &mut dyn Loader) -> Home {
        let text = |symbol| self.names.symbols.text(symbol);
        let (package, module) = (dependency.package.map(text), text(dependency.module.text));
        loader.locate(Request { importer, package, module, is_in_library: self.interfaces.is_in_library(module) })
    }

    /// Makes a module ready to be imported. That it is missing, the resolver reports.
    fn import(&mut self, module: &ModuleId, name: Identifier, options: &Options, loader: &mut dyn Loader) -> Progress {
        if let Some(first) = self.importing.iter().position(|(importer, _)| importer == module) {
            self.diagnostics.push(import_cycle(&self.importing[first..]));
            return Progress::Unknown;
        }
        if let Some(progress) = self.interfaces.outcome(module) {
            return progress;
        }
        let progress = match loader.load(module) {
            Ok(Some(text)) => deeper(|| self.module(module.unit, text, Some(name), options, loader)),
            Ok(None) => Progress::Passed,
            Err(message) => {
                self.diagnostics.push(Diagnostic::error(Code::UnreadableFile, name.span, message));
                Progress::Unknown
            }
        };
        self.interfaces.set_outcome(module.clone(), progress);
        progress
    }

    /// Compiles a module after its imports. Only the first has no `import`.
    fn module(
        &mut self,
        unit: Unit,
        text: ModuleText,
        import: Option<Identifier>,
        given: &Options,
        loader: &mut dyn Loader,
    ) -> Progress {
        let (file, first) = (self.sources.next(), self.diagnostics.len());
        let progress = self.module_as_written(unit, text, import, given, loader);
        if given.tries_repairs && !self.is_trial && progress != Progress::Passed {
            self.try_repairs(repair::Patient { unit, file, import, options: given }, first, loader);
        }
        progress
    }

    fn module_as_written(
        &mut self,
        unit: Unit,
        text: ModuleText,
        import: Option<Identifier>,
        given: &Options,
        loader: &mut dyn Loader,
    ) -> Progress {
        let is_library = text.is_library;
        let options = if is_library { &Options::default() } else { &*loader.options(unit, given) };
        let before = self.diagnostics.len();
        let (file, parsed) = (self.sources.next(), self.parse(unit, text, options, loader));
        if given.stops_at_types {
            self.begin_visit(unit, file, import, parsed.is_some());
        }
        let Some(module) = parsed else { return Progress::Unknown };
        if import.is_none() && module.header.is_none() && module.imports.is_empty() && module.declarations.is_empty() {
            let error =
                Diagnostic { message: "this file is empty, or holds only comments".into(), ..self.missing_main() };
            self.diagnostics.push(error);
            return Progress::Unknown;
        }
        if import.is_none() {
            self.doubt_flags(&given.flags, module.span);
        }
        let mut parse_faults = self.diagnostics.split_off(before);
        let name =
            module.header.as_ref().map_or("Main", |header| self.names.symbols.text(header.name.text)).to_string();
        if let Some(import) = import
            && self.names.symbols.text(import.text) != name
        {
            let wanted = self.names.symbols.text(import.text);
            let error = Diagnostic::error(
                Code::WrongModuleName,
                module.span,
                format!("this module should be `{wanted}`, not `{name}`"),
            )
            .label(import.span, "it is imported here")
            .help(format!("begin the file with `module {wanted} where`"));
            self.diagnostics.push(error);
            return Progress::Unknown;
        }
        let id = ModuleId { unit, name: name.clone() };
        let key = if module.is_boot { id.boot() } else { id.clone() };
        let (mut imports, mut links) = (Progress::Passed, Vec::new());
        for dependency in resolve::dependencies(&module, &mut self.names) {
            let mut home = self.locate(unit, &dependency, loader);
            self.importing.push((key.clone(), dependency.module.span));
            if dependency.is_source {
                // Only a module of the same unit can be in a cycle with this one.
                let own = ModuleId { unit, name: self.names.symbols.text(dependency.module.text).to_string() };
                let (found, progress) = self.import_boot(&own, dependency.module, given, loader);
                (home, imports) = (Home::Module(found), imports.min(progress));
            } else if let Home::Module(imported) = &home {
                // A package may offer a module under another name than its own.
                let name = Identifier { text: self.names.symbols.intern(&imported.name), ..dependency.module };
                imports = imports.min(self.import(imported, name, given, loader));
            }
            self.importing.pop();
            links.push(Link { dependency, written: self.names.symbols.text(dependency.module.text).to_string(), home });
        }
        self.note_imports(file, &links);
        let reported = self.diagnostics.len();
        self.diagnostics.append(&mut parse_faults);
        if imports == Progress::Unknown {
            self.judge_warnings(reported, &module.warnings, imports);
            self.list_lacking(&module, &id, &links, options);
            self.note_root(import, key, imports);
            return imports;
        }
        let parsed = self.diagnostics.len();
        let inquiry = self.inquiry(module.span, options).filter(|_| import.is_none());
        let (mut resolved, interface, doubts) =
            self.resolve(&module, &id, &links, is_library, options, inquiry.as_ref());
        self.keep_survey(&resolved, module.gaps.is_none());
        let is_whole = module.gaps.is_none();
        drop(module);
        if is_whole && import.is_none() && options.needs_main && name != "Main" {
            self.find_main(&mut resolved);
        }
        let is_summarised = import.is_none() && (options.summarises || options.derives);
        let has_faulty_import = imports != Progress::Passed;
        let core = is_whole
            .then(|| self.elaborate((&resolved, doubts), options, is_library, is_summarised, has_faulty_import))
            .flatten();
        let progress = match Verdict::of(&self.diagnostics[reported..]) {
            _ if self.is_trial => return Progress::Unknown,
            Verdict::Accepted if is_whole && !has_faulty_import && resolved.is_boot => Progress::Passed,
            Verdict::Accepted if is_whole && !has_faulty_import => {
                let joins_next = self.knot.admit(&id);
                match options.stops_at_types {
                    true => Progress::Passed,
                    false => self.verify(core.map(|core| fc::Module { joins_next, ..core }), resolved.span, is_library),
                }
            }
            Verdict::Accepted | Verdict::Rejected if is_whole => Progress::Declared,
            _ => Progress::Unknown,
        };
        // The program is known to be wrong, and what skolem lacks for this module must not hide that verdict.
        if has_faulty_import && progress == Progress::Unknown {
            self.diagnostics.truncate(parsed);
        }
        self.judge_warnings(reported, &resolved.warnings, progress);
        self.diagnostics[reported..].sort_by_key(|diagnostic| diagnostic.primary.span);
        if progress != Progress::Unknown {
            self.interfaces.insert(key.clone(), interface, is_library);
        }
        self.note_root(import, key, progress);
        progress
    }

    fn parse(
        &mut self,
        unit: Unit,
        text: ModuleText,
        options: &Options,
        loader: &mut dyn Loader,
    ) -> Option<surface::Module> {
        // A boot file leaves out all that the warnings would ask for.
        let (is_library, is_quiet) = (text.is_library, loader.is_settled(unit) || text.source.is_boot());
        let mut read = |source: Source, settings: &[Setting]| {
            let file = self.preprocess(source, settings, options, loader)?;
            let options =
                parse::Options { settings, flags: &options.flags, is_quiet, rules: &options.rules, is_library };
            parse::parse(self.sources.get(file)?, file, &options, &mut self.names.symbols, &mut self.diagnostics)
        };
        let inherited = if text.continuations.is_empty() { Vec::new() } else { parse::settings(&text.source) };
        let module = read(text.source, &options.settings);
        let continuations: Vec<_> = text.continuations.into_iter().map(|source| read(source, &inherited)).collect();
        let mut module = module?;
        for continuation in continuations {
            module.declarations.extend(continuation?.declarations);
        }
        Some(module)
    }

    fn resolve(
        &mut self,
        module: &surface::Module,
        id: &ModuleId,
        links: &[Link],
        is_library: bool,
        options: &Options,
        inquiry: Option<&resolved::Inquiry>,
    ) -> (resolved::Module, Interface, Doubts) {
        let first = self.names.next();
        let modules = &View { interfaces: &self.interfaces, links, importer: id };
        let (may_lack_main, keeps_scope) = (options.may_lack_main, options.keeps_scopes);
        let input =
            resolve::Input { module, rules: &options.rules, is_library, may_lack_main, keeps_scope, modules, inquiry };
        let (mut resolved, interface, doubts) = resolve::resolve(input, &mut self.names, &mut self.diagnostics);
        // The library or another unit may go on using its own module of this name, so Core must tell them apart.
        if let Some(name) = (!is_library).then(|| self.interfaces.core_name(id)).filter(|name| *name != id.name) {
            resolved.name = self.names.symbols.intern(&name);
            self.names.relocate(first, resolved.name);
        }
        (resolved, interface, doubts)
    }

    fn find_main(&mut self, module: &mut resolved::Module) {
        let name = self.names.symbols.text(module.name);
        module.main = self.names.find(name, Namespace::Value, "main");
        if module.main.is_none() {
            self.diagnostics.push(self.missing_main());
        }
    }

    fn elaborate(
        &mut self,
        (module, doubts): (&resolved::Module, Doubts),
        options: &Options,
        is_library: bool,
        keeps_detail: bool,
        has_faulty_import: bool,
    ) -> Option<fc::Module> {
        let input = elaborate::Input {
            module,
            names: &self.names,
            is_library,
            has_faulty_import,
            rules: &options.rules,
            reduction_depth: options.reduction_depth,
            keeps_detail,
            derives: keeps_detail && options.derives && !self.is_trial,
            locate: &|span| self.sources.locate(span),
        };
        let mut elaboration = elaborate::elaborate(input, &mut self.environment, &mut self.store);
        // What the resolver could not find might have determined a type.
        let has_gaps = self
            .diagnostics
            .iter()
            .any(|it| it.code == Code::NotInScope && it.is_error() && it.primary.span.file == module.span.file);
        self.diagnostics
            .extend(elaboration.diagnostics().into_iter().filter(|it| !has_gaps || it.code != Code::AmbiguousType));
        self.diagnostics.extend(doubts.conclude(&self.names, elaboration.implicit_uses()));
        (self.summaries, self.derivations) = (elaboration.summaries(), elaboration.derivations().into());
        if let (Some(surveyed), Some(typings)) = (&mut self.surveyed, elaboration.typings()) {
            surveyed.typings = typings;
        }
        if options.keeps_types {
            self.types = elaboration.binding_types();
        }
        // The front end goes on past a form that it refuses, and the elaborator need not make sense of that form.
        let is_refused = self.diagnostics.iter().any(|it| it.is_error() && it.primary.span.file == module.span.file);
        if self.is_trial || is_refused || options.stops_at_types { None } else { elaboration.into_core() }
    }

    /// Hands the Core of a module without errors to the checker. Whatever goes wrong here is skolem's fault.
    fn verify(&mut self, core: Option<fc::Module>, span: Span, is_library: bool) -> Progress {
        let Some(core) = core else {
            let error = Diagnostic::error(Code::InternalError, span, "this module has neither Core nor an error");
            self.diagnostics.push(error.help(HOW_TO_REPORT));
            return Progress::Unknown;
        };
        let errors = self.check(Compiled { file: span.file, core: Arc::new(core) }, is_library, Code::InternalError);
        let progress = if errors.is_empty() { Progress::Passed } else { Progress::Unknown };
        self.diagnostics.extend(errors.into_iter().map(|error| {
            Diagnostic { message: format!("the Core that skolem made is ill typed: {}", error.message), ..error }
                .help(HOW_TO_REPORT)
        }));
        progress
    }

    /// Hands a module to the checker, and gives an error with this code for each violation. One that joins the next
    /// waits for that.
    fn check(&mut self, module: Compiled, is_library: bool, code: Code) -> Vec<Diagnostic> {
        let must_wait = module.core.joins_next;
        self.knot.waiting.push(module);
        if must_wait {
            return Vec::new();
        }
        let knot = std::mem::take(&mut self.knot.waiting);
        let whole = boot::tie(&knot, &self.store.types);
        let Err(violations) = self.checked.add(&mut self.store, whole.clone()) else {
            if !is_library {
                self.modules.extend(knot);
            }
            return Vec::new();
        };
        let home = |owner| {
            let module = self.store.names.qualified(owner).module;
            knot.iter().find(|it| it.core.name == module).unwrap_or(&knot[0])
        };
        let errors = violations.iter().map(|violation| {
            let text::Explanation { message, label, notes, span } =
                text::explain(violation, &whole, &self.store, &self.checked);
            let span = Span { file: home(violation.owner).file, start: span.start, end: span.end };
            Diagnostic { notes, ..Diagnostic::error(code, span, message).here(label) }
        });
        let errors = errors.collect();
        self.refused.get_or_insert(home(violations[0].owner).clone());
        errors
    }
}

/// Each module of `cycle` imports the next, and the last imports the first.
fn import_cycle(cycle: &[(ModuleId, Span)]) -> Diagnostic {
    let cycle: &[_] = &Vec::from_iter(cycle.iter().map(|(module, span)| (&module.name, *span)));
    let (first, span) = &cycle[0];
    let names: Vec<String> =
        cycle.iter().map(|(name, _)| name).chain([first]).map(|name| format!("`{name}`")).collect();
    let message = match cycle {
        [_] => format!("the module `{first}` imports itself"),
        _ => format!("modules import each other in a cycle: {}", names.join(" → ")),
    };
    let error = Diagnostic::error(Code::ImportCycle, *span, message)
        .help("remove an import, or move what the modules share into a new one");
    cycle[1..].iter().fold(error, |error, (name, span)| error.label(*span, format!("`{name}` goes on here")))
}
