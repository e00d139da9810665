//! Programs of several units, and the part of them that can be compiled ahead.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;
use skolem_frontend::surface::{Identifier, Module};
use skolem_frontend::{parse, resolve};

use crate::{Home, Link, Loader, ModuleId, Options, STACK_SIZE, Session, Sources, Unit, Verdict};

/// A place at which compiling starts.
#[derive(Clone)]
pub enum Root {
    /// A Haskell module of any name, or a file of Core if its name ends in `.fc`.
    File(Unit, Source),
    /// A module, as if a program imported it.
    Module(ModuleId),
}

impl Session {
    /// Compiles a root with all that it imports, but for what has been compiled before.
    pub fn compile_root(&mut self, root: Root, options: &Options, loader: &mut dyn Loader) {
        stacker::grow(STACK_SIZE, || match root {
            Root::File(_, source) if source.is_core() => self.core_file(source, options),
            Root::File(unit, source) => {
                // A later root may list or import it.
                let name = parse::module_name(&source).unwrap_or_else(|| "Main".to_string());
                let progress = self.module(unit, source.into(), None, options, loader);
                self.interfaces.set_outcome(ModuleId { unit, name }, progress);
            }
            Root::Module(module) => {
                let name = Identifier { text: self.names.symbols.intern(&module.name), span: Span::NONE };
                self.import(&module, name, options, loader);
            }
        });
        self.keep_promises(options, loader);
        self.keep_one_of_each_setting();
    }

    /// An unsupported setting from outside a file is reported at the start of every module that has it. The first will do.
    fn keep_one_of_each_setting(&mut self) {
        let is_setting = |it: &Diagnostic| it.code == Code::Unsupported && it.primary.span.end == 0;
        let mut first_files = FxHashMap::default();
        for Diagnostic { message, primary, .. } in self.diagnostics.iter().filter(|it| is_setting(it)) {
            let first = first_files.entry(message.clone()).or_insert(primary.span.file);
            *first = primary.span.file.min(*first);
        }
        self.diagnostics.retain(|it| !is_setting(it) || first_files[&it.message] == it.primary.span.file);
    }

    /// The modules of [settled](Loader::is_settled) units that the roots import, directly or through other units.
    pub fn survey(&self, roots: &[Root], options: &Options, loader: &mut dyn Loader) -> BTreeSet<ModuleId> {
        let (mut scratch, mut pending) = (self.clone(), roots.to_vec());
        let (mut seen, mut found) = (FxHashSet::default(), BTreeSet::new());
        stacker::grow(STACK_SIZE, || {
            while let Some(root) = pending.pop() {
                let (unit, text) = match root {
                    Root::File(unit, source) => (unit, (!source.is_core()).then(|| source.into())),
                    Root::Module(module) if !seen.insert(module.clone()) => continue,
                    Root::Module(module) if loader.is_settled(module.unit) => {
                        found.insert(module);
                        continue;
                    }
                    Root::Module(module) => (module.unit, loader.load(&module).ok().flatten()),
                };
                let options = loader.options(unit, options);
                let Some(module) = text.and_then(|text| scratch.parse(unit, text, &options, loader)) else { continue };
                for dependency in resolve::dependencies(&module, &mut scratch.names) {
                    if let Home::Module(module) = scratch.locate(unit, &dependency, loader) {
                        pending.push(Root::Module(module));
                    }
                }
            }
        });
        found
    }

    /// Treats what has been compiled so far as it does the library, whose text and warnings are not kept.
    pub fn settle(&mut self) {
        self.sources = Sources::starting_at(self.sources.next());
        self.diagnostics.clear();
        self.modules.clear();
    }

    /// For a module that cannot be checked because of an import: what else it needs that skolem lacks. If the program
    /// is known to be wrong and no more, that verdict is left to stand.
    pub(super) fn list_lacking(&mut self, module: &Module, id: &ModuleId, links: &[Link], options: &Options) {
        if self.verdict() == Verdict::Unsupported {
            let before = self.diagnostics.len();
            self.resolve(module, id, links, false, options, None);
            let found = self.diagnostics.split_off(before);
            self.diagnostics.extend(found.into_iter().filter(|diagnostic| diagnostic.code == Code::Unsupported));
        }
    }
}
