//! Lines that are entered in the scope of a program: at the prompt, or after `-e`.
//!
//! Each is a module of its own, and passes the checker as any other does. Its cost does not depend on how many came before.

use std::sync::Arc;

use skolem_frontend::extension::{Extension, Setting};
use skolem_frontend::parse::{self, Grammar};
use skolem_frontend::resolve::{self, Entered, IT, Interface, Plan, TopLevel};
use skolem_frontend::source::Source;
use skolem_frontend::surface::{self, Identifier, Line};
use skolem_frontend::warning::Flag;
use skolem_systemf::syntax as fc;

use crate::interfaces::{Link, Progress, View};
use crate::{Home, Loader, ModuleId, Options, STACK_SIZE, Session, Unit, Verdict};

/// The extensions in which the prompt differs from a file.
pub const PROMPT_SETTINGS: [Setting; 2] =
    [Setting::On(Extension::ExtendedDefaultRules), Setting::Off(Extension::MonomorphismRestriction)];

/// These warnings are about a module as a whole.
const IDLE_WARNINGS: [&str; 7] = [
    "-Wno-unused-imports",
    "-Wno-unused-top-binds",
    "-Wno-missing-signatures",
    "-Wno-missing-pattern-synonym-signatures",
    "-Wno-missing-export-lists",
    "-Wno-implicit-prelude",
    "-Wno-orphans",
];

/// What a line has defined.
pub struct Defined {
    /// The name of its module.
    pub module: String,
    pub interface: Interface,
}

/// Runs a pass over syntax on a stack that is large enough, which is the present one if that is.
pub fn on_large_stack<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_SIZE / 2, STACK_SIZE, pass)
}

impl Session {
    /// Compiles an expression in the whole top-level scope of the program's first file, under that file's extensions
    /// and with extended defaulting, as the binding `it` of a new last module. Its constrained type variables get their
    /// defaults, and an action of any monad is one of `IO`.
    ///
    /// The program must have been accepted, with [`Options::keeps_scopes`]. Without a program, the scope is the
    /// Prelude's. If there is no binding, [`Session::diagnostics`] says why.
    pub fn expression(&mut self, source: Source, options: &Options) -> Option<fc::Name> {
        on_large_stack(|| {
            let mut scope = TopLevel::new(&mut self.names);
            let pragmas = self.sources.get(self.sources.start().file).map(parse::settings).unwrap_or_default();
            let inside = self.first_module().and_then(|module| self.top_level_of(&module));
            let settings = [&PROMPT_SETTINGS[..], &options.settings, &pragmas].concat();
            let options = &Options { settings, ..options.clone() };
            let line = self.parse_line(source, Grammar::Expression, options)?;
            scope.absorb(&*inside.or_else(|| self.prelude(options))?);
            self.defaulted_expression(&line, &format!("Expression{}", self.sources.next().0), &scope, options)
        })
    }

    /// What [`Session::expression`] does once it has a line and a scope.
    pub fn defaulted_expression(
        &mut self,
        line: &Line,
        name: &str,
        scope: &TopLevel,
        options: &Options,
    ) -> Option<fc::Name> {
        let before = self.diagnostics.len();
        let defined = self.compile_line(line, (name, Plan::Defaulted), scope, options).or_else(|| {
            let errors = self.diagnostics.split_off(before);
            let action = self.compile_line(line, (&format!("{name}'"), Plan::Action), scope, options);
            if action.is_none() {
                self.diagnostics.splice(before.., errors);
            }
            action
        })?;
        self.store.names.find(fc::Namespace::Value, &defined.module, IT)
    }

    /// The module at which compiling began, if it was accepted.
    pub fn first_module(&self) -> Option<ModuleId> {
        self.interfaces.in_file(self.sources.start().file, |file| self.sources.as_read(file))
    }

    /// All that is in scope inside one of the user's modules, if it was compiled with [`Options::keeps_scopes`].
    pub fn top_level_of(&self, module: &ModuleId) -> Option<Arc<TopLevel>> {
        self.interfaces.of(module)?.top_level().cloned()
    }

    /// The exports of a module that has been compiled, or else of the library's module of its name.
    pub fn interface_of(&self, module: &ModuleId) -> Option<&Interface> {
        self.interfaces.of(module)
    }

    /// The library's modules and the user's, by name.
    pub fn module_names(&self) -> impl Iterator<Item = &str> {
        self.interfaces.library.keys().map(|name| &**name).chain(self.interfaces.user().map(|module| &*module.name))
    }

    /// The user's modules whose declarations are known.
    pub fn user_modules(&self) -> impl Iterator<Item = &ModuleId> {
        self.interfaces.user()
    }

    fn prelude(&mut self, options: &Options) -> Option<Arc<TopLevel>> {
        let line = self.parse_line(Source::decode("<prelude>", b"import Prelude".into()), Grammar::Any, options)?;
        self.import_line(&line.module, Unit::default(), options, &mut ())
    }

    /// Gives no line if it has an error.
    pub fn parse_line(&mut self, source: Source, grammar: Grammar, options: &Options) -> Option<Line> {
        let flags =
            Vec::from_iter(options.flags.iter().cloned().chain(IDLE_WARNINGS.into_iter().filter_map(Flag::parse)));
        // The scope that the line is entered in has the Prelude, if it should.
        let settings = [&options.settings[..], &[Setting::Off(Extension::ImplicitPrelude)]].concat();
        let options = parse::Options {
            settings: &settings,
            flags: &flags,
            is_quiet: false,
            rules: &options.rules,
            is_library: false,
        };
        let ((file, source), before) = (self.sources.add(source), self.diagnostics.len());
        let line =
            parse::parse_line((source, file), grammar, &options, &mut self.names.symbols, &mut self.diagnostics)?;
        self.judge_warnings(before, &line.module.warnings, Progress::Passed);
        self.is_accepted_since(before).then_some(line)
    }

    fn is_accepted_since(&self, first: usize) -> bool {
        Verdict::of(&self.diagnostics[first..]) == Verdict::Accepted
    }

    /// What the imports of a line bring into scope. Their modules are compiled if they have not been.
    pub fn import_line(
        &mut self,
        line: &surface::Module,
        unit: Unit,
        options: &Options,
        loader: &mut dyn Loader,
    ) -> Option<Arc<TopLevel>> {
        let module = &surface::Module {
            extensions: line.extensions.clone(),
            warnings: line.warnings.clone(),
            header: None,
            imports: line.imports.clone(),
            declarations: Vec::new(),
            gaps: None,
            ..*line
        };
        let (before, mut links, mut progress) = (self.diagnostics.len(), Vec::new(), Progress::Passed);
        for dependency in resolve::dependencies(module, &mut self.names) {
            let home = self.locate(unit, &dependency, loader);
            if let Home::Module(imported) = &home {
                let name = Identifier { text: self.names.symbols.intern(&imported.name), ..dependency.module };
                progress = progress.min(self.import(imported, name, options, loader));
            }
            links.push(Link { dependency, written: self.names.symbols.text(dependency.module.text).to_string(), home });
        }
        if progress != Progress::Passed {
            if self.is_accepted_since(before) {
                let error = crate::Diagnostic::error(crate::Code::UnreadableFile, line.span, "this module has errors");
                self.diagnostics.push(error.help("mend them, and `:reload`"));
            }
            return None;
        }
        let (reported, importer) = (self.diagnostics.len(), &ModuleId { unit, name: String::new() });
        let modules = &View { interfaces: &self.interfaces, links: &links, importer };
        let (rules, is_library, may_lack_main, keeps_scope) = (&options.rules, false, true, true);
        let input = resolve::Input { module, rules, is_library, may_lack_main, keeps_scope, modules, inquiry: None };
        let (_, interface, doubts) = resolve::resolve(input, &mut self.names, &mut self.diagnostics);
        self.diagnostics.extend(doubts.conclude(&self.names, &Default::default()));
        self.judge_warnings(reported, &module.warnings, Progress::Passed);
        interface.top_level().filter(|_| self.is_accepted_since(reported)).cloned()
    }

    /// Compiles a line without imports as the module `name`, which no other may have had. If it has an error, it leaves
    /// nothing that a later line could use.
    pub fn compile_line(
        &mut self,
        line: &Line,
        (name, plan): (&str, Plan),
        scope: &TopLevel,
        options: &Options,
    ) -> Option<Defined> {
        let (before, importer) = (self.diagnostics.len(), &ModuleId { unit: Unit::default(), name: name.to_string() });
        let modules = &View { interfaces: &self.interfaces, links: &[], importer };
        let (module, rules, is_library, may_lack_main, keeps_scope) =
            (&line.module, &options.rules, false, true, false);
        let input = resolve::Input { module, rules, is_library, may_lack_main, keeps_scope, modules, inquiry: None };
        let entered = Entered { name: self.names.symbols.intern(name), scope, phrase: line.phrase.as_ref(), plan };
        let (resolved, interface, doubts) =
            resolve::resolve_line(input, entered, &mut self.names, &mut self.diagnostics);
        let defaults = self.environment.prompt_defaults();
        let core = self.elaborate((&resolved, doubts), options, false, options.summarises || options.derives, false);
        let progress = if self.is_accepted_since(before) { Progress::Passed } else { Progress::Declared };
        self.judge_warnings(before, &resolved.warnings, progress);
        self.diagnostics[before..].sort_by_key(|diagnostic| diagnostic.primary.span);
        if self.is_accepted_since(before) && self.verify(core, resolved.span, false) == Progress::Passed {
            return Some(Defined { module: name.to_string(), interface });
        }
        self.environment.withdraw(&resolved, defaults);
        None
    }
}
