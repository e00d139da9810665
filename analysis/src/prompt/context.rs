//! What is in scope: the file that is loaded, the imports, and the definitions so far.

use std::sync::Arc;

use skolem_driver::{Defined, ModuleId, Options, Session, Unit, Verdict};
use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::{Extension, Extensions};
use skolem_frontend::lexer::{self, Kind};
use skolem_frontend::names::Name;
use skolem_frontend::parse::Grammar;
use skolem_frontend::resolve::TopLevel;
use skolem_frontend::source::Source;
use skolem_frontend::surface;
use skolem_frontend::symbol::Symbol;

use super::{Done, INPUT_NAME, Input, Prompt, Stop, World, refuse};

pub(super) struct Context {
    /// All of the following together.
    pub scope: TopLevel,
    pub definitions: TopLevel,
    pub imports: Vec<Import>,
    /// The modules that have come into scope, qualified, by being named in a line.
    pub mentioned: Vec<Symbol>,
}

pub(super) struct Import {
    pub module: String,
    /// The declaration. A module whose whole top level is in scope has none.
    pub text: Option<String>,
    scope: Arc<TopLevel>,
}

impl Context {
    pub fn new(session: &mut Session) -> Context {
        let scope = TopLevel::new(&mut session.names);
        Context { definitions: scope.clone(), scope, imports: Vec::new(), mentioned: Vec::new() }
    }

    /// Gives the earlier definitions that can no longer be named.
    pub fn define(&mut self, line: &Defined, session: &Session) -> Vec<Name> {
        self.scope.define(&line.interface, &session.names);
        self.definitions.define(&line.interface, &session.names)
    }

    /// A whole top level brings the Prelude if its module does.
    pub fn has_own_prelude(&self) -> bool {
        self.imports.iter().any(|import| import.module == "Prelude" || import.text.is_none())
    }
}

impl Prompt {
    /// Those of a file.
    pub(super) fn file_options(&self) -> Options {
        Options { keeps_scopes: true, may_lack_main: true, ..self.setup.options.clone() }
    }

    /// Starts again from the target. Of what has been entered, only the imports and the settings remain.
    pub(super) fn reload(&mut self, world: &mut dyn World) -> Done {
        self.stop_machine(world);
        let (target, options) = (self.target.clone(), self.file_options());
        let loaded = world.load(target.as_deref(), &options);
        let was_read = loaded.is_some();
        self.session = loaded.unwrap_or_else(skolem_driver::library);
        if self.session.user_modules().next().is_none() {
            // An empty file is where a student starts.
            self.session.diagnostics.retain(|diagnostic| diagnostic.code != Code::MissingMain);
        }
        let verdict = if was_read { self.report(world) } else { Verdict::Unreadable };
        if verdict != Verdict::Accepted {
            self.session = skolem_driver::library();
        }
        let earlier = std::mem::replace(&mut self.context, Context::new(&mut self.session)).imports;
        (self.retention, self.derivations) = Default::default();
        if let Some(ModuleId { name, .. }) = self.session.first_module() {
            self.add_top_level(&name, world)?;
        }
        for text in earlier.into_iter().filter_map(|import| import.text) {
            // One that fails now is dropped, and its error has been seen or is no news.
            let _ = self.add_import(&text, world);
            self.session.diagnostics.clear();
        }
        self.rebuild_scope(world);
        if target.is_some() {
            world.remark(&match (verdict, self.session.modules.len()) {
                (Verdict::Accepted, 0) => "Ok, no modules loaded.".to_string(),
                (Verdict::Accepted, 1) => "Ok, one module loaded.".to_string(),
                (Verdict::Accepted, count) => format!("Ok, {count} modules loaded."),
                _ => "Failed, no modules loaded.".to_string(),
            });
        }
        if verdict == Verdict::Accepted { Ok(()) } else { Err(Stop::Refused(verdict)) }
    }

    pub(super) fn rebuild_scope(&mut self, world: &mut dyn World) {
        let mut scope = self.context.definitions.clone();
        self.context.imports.iter().for_each(|import| scope.absorb(&import.scope));
        if !self.context.has_own_prelude() && self.extensions().has(Extension::ImplicitPrelude) {
            self.imported_by("import Prelude", world).inspect(|prelude| scope.absorb(prelude));
        }
        (self.context.scope, self.context.mentioned) = (scope, Vec::new());
    }

    pub(super) fn extensions(&self) -> Extensions {
        Extensions::new(&self.line_options().settings)
    }

    /// What an import brings, with its diagnostics left in the session.
    fn imported_by(&mut self, declaration: &str, world: &mut dyn World) -> Option<Arc<TopLevel>> {
        let source = Source::decode(INPUT_NAME, declaration.into()).after_lines(self.lines_read.saturating_sub(1));
        let line = self.session.parse_line(source, Grammar::Any, &self.line_options())?;
        self.session.import_line(&line.module, Unit::default(), &self.file_options(), world.loader())
    }

    fn add_import(&mut self, declaration: &str, world: &mut dyn World) -> Option<()> {
        let source = Source::decode(INPUT_NAME, declaration.into()).after_lines(self.lines_read.saturating_sub(1));
        let mut line = self.session.parse_line(source, Grammar::Any, &self.line_options())?;
        self.add_imports(&mut line.module, world)
    }

    /// Takes the imports out of a line, and brings them into scope one by one.
    pub(super) fn add_imports(&mut self, line: &mut surface::Module, world: &mut dyn World) -> Option<()> {
        for import in std::mem::take(&mut line.imports) {
            let module = self.session.names.symbols.text(import.module.text).to_string();
            let written = &self.session.sources.get(import.span.file)?.text()[import.span.range()];
            let text = Some(Vec::from_iter(written.lines().map(str::trim_end)).join("\n"));
            line.imports = vec![import];
            let scope = self.session.import_line(line, Unit::default(), &self.file_options(), world.loader());
            let qualifier = line.imports.pop().map(|import| import.alias.unwrap_or(import.module).text);
            let scope = scope?;
            if self.context.imports.iter().any(|earlier| earlier.text == text) {
                continue;
            }
            self.context.scope.absorb(&scope);
            let must_rebuild = module == "Prelude" || self.context.mentioned.iter().any(|&it| Some(it) == qualifier);
            self.context.imports.push(Import { module, text, scope });
            if must_rebuild {
                self.rebuild_scope(world);
            }
        }
        Some(())
    }

    /// As in GHCi, `Data.List.sort` needs no import.
    pub(super) fn import_mentioned(&mut self, text: &str, world: &mut dyn World) {
        use Kind::{QualifiedConstructor, QualifiedConstructorOperator, QualifiedOperator, QualifiedVariable};
        for token in lexer::tokenize(text, &self.extensions()) {
            if !matches!(
                token.kind,
                QualifiedVariable | QualifiedConstructor | QualifiedOperator | QualifiedConstructorOperator
            ) {
                continue;
            }
            let (module, name) = lexer::split_qualified(&text[token.start as usize..token.end as usize]);
            let qualifier = self.session.names.symbols.intern(module);
            let is_known = self.session.module_names().any(|known| known == module);
            if is_known && !self.context.mentioned.contains(&qualifier) && self.meanings(Some(module), name).is_empty()
            {
                let before = self.session.diagnostics.len();
                if let Some(scope) = self.imported_by(&format!("import qualified {module}"), world) {
                    self.context.scope.absorb(&scope);
                    self.context.mentioned.push(qualifier);
                }
                self.session.diagnostics.truncate(before);
            }
        }
    }

    pub(super) fn module_named(&self, name: &str) -> ModuleId {
        let own = self.session.user_modules().find(|module| module.name == name).cloned();
        own.unwrap_or_else(|| ModuleId { unit: Unit::default(), name: name.to_string() })
    }

    /// Compiles a module if it has not been, and reports it if there is none.
    pub(super) fn find_module(&mut self, name: &str, world: &mut dyn World) -> Done<ModuleId> {
        check_module_name(name, world)?;
        let found = self.imported_by(&format!("import {name} ()"), world);
        self.reported(found, world).map(|_| self.module_named(name))
    }

    fn add_top_level(&mut self, module: &str, world: &mut dyn World) -> Done {
        let Some(scope) = self.session.top_level_of(&self.module_named(module)) else {
            return refuse(&format!("`*{module}` needs a module that is loaded from a file"), world);
        };
        self.context.imports.retain(|import| import.module != module || import.text.is_some());
        self.context.imports.push(Import { module: module.to_string(), text: None, scope });
        Ok(())
    }

    /// `:module A *B`, `:module + A` or `:module - A`
    pub(super) fn change_modules(&mut self, input: Input, world: &mut dyn World) -> Done {
        let rest = input.rest();
        let names = Vec::from_iter(rest.trim_start_matches(['+', '-']).split_whitespace());
        for name in &names {
            let name = name.trim_start_matches('*');
            if rest.starts_with('-') { check_module_name(name, world)? } else { _ = self.find_module(name, world)? }
        }
        if !rest.starts_with(['+', '-']) {
            self.context.imports.clear();
        }
        let changed = names.into_iter().try_for_each(|name| match name.strip_prefix('*') {
            _ if rest.starts_with('-') => {
                self.context.imports.retain(|it| it.module != name.trim_start_matches('*'));
                Ok(())
            }
            Some(module) => self.add_top_level(module, world),
            None => {
                let added = self.add_import(&format!("import {name}"), world);
                self.reported(added, world)
            }
        });
        self.rebuild_scope(world);
        changed
    }
}

fn check_module_name(name: &str, world: &mut dyn World) -> Done {
    let is_word = |word: &str| {
        word.starts_with(char::is_uppercase) && word.chars().all(|it| it.is_alphanumeric() || "_'".contains(it))
    };
    if name.split('.').all(is_word) { Ok(()) } else { refuse(&format!("`{name}` is not the name of a module"), world) }
}
