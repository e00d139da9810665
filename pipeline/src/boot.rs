//! Modules that import each other through boot files.
//!
//! A boot file promises what its module will define. Core that relies on a promise cannot be checked until that is
//! kept, so all modules from the first promise to the keeping of the last form a knot, which the checker takes as one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::surface::Identifier;
use skolem_systemf::syntax::{self as fc, deeper};

use crate::interfaces::Progress;
use crate::{Compiled, Loader, ModuleId, Options, STACK_SIZE, Session};

#[derive(Clone, Default)]
pub struct Knot {
    /// The modules of the boot files so far that have not yet passed, each with the import that named it.
    promised: Vec<(ModuleId, Identifier)>,
    /// The modules that have passed but for the checker.
    members: Vec<ModuleId>,
    pub waiting: Vec<Compiled>,
}

impl Knot {
    /// Takes note of a module without errors, and says whether its Core must wait for a later one's.
    pub fn admit(&mut self, module: &ModuleId) -> bool {
        self.promised.retain(|(promised, _)| promised != module);
        if self.promised.is_empty() {
            self.members.clear()
        } else {
            self.members.push(module.clone())
        }
        !self.promised.is_empty()
    }

    fn is_open(&self) -> bool {
        !self.promised.is_empty()
    }
}

impl ModuleId {
    /// What its boot file is known by. No module has such a name.
    pub(crate) fn boot(&self) -> ModuleId {
        ModuleId { unit: self.unit, name: format!("{}.hs-boot", self.name) }
    }
}

impl Session {
    /// Makes ready what `import {-# SOURCE #-}` means, and says what that is: the boot file, unless the module itself
    /// has been compiled without it.
    pub(super) fn import_boot(
        &mut self,
        module: &ModuleId,
        name: Identifier,
        options: &Options,
        loader: &mut dyn Loader,
    ) -> (ModuleId, Progress) {
        let boot = module.boot();
        if let Some(first) = self.importing.iter().position(|(importer, _)| *importer == boot) {
            self.diagnostics.push(crate::import_cycle(&self.importing[first..]));
            return (boot, Progress::Unknown);
        }
        if let Some(progress) = self.interfaces.outcome(&boot) {
            return (boot, progress.min(self.interfaces.outcome(module).unwrap_or(progress)));
        }
        let error = match (loader.load_boot(module), self.interfaces.outcome(module)) {
            (Ok(Some(_)), Some(progress)) => return (module.clone(), progress),
            (Ok(Some(source)), None) => {
                let progress = deeper(|| self.module(module.unit, source.into(), Some(name), options, loader));
                self.interfaces.set_outcome(boot.clone(), progress);
                self.knot.promised.push((module.clone(), name));
                return (boot, progress);
            }
            (Ok(None), _) => missing_boot(module, name),
            (Err(message), _) => Diagnostic::error(Code::UnreadableFile, name.span, message),
        };
        self.diagnostics.push(error);
        (boot, Progress::Unknown)
    }

    /// A module that no import led to may yet be imported by one whose boot file it has used.
    pub(super) fn note_root(&mut self, import: Option<Identifier>, module: ModuleId, progress: Progress) {
        if import.is_none() && self.knot.is_open() {
            self.interfaces.set_outcome(module, progress);
        }
    }

    /// Compiles the modules that were imported only through their boot files. The module that was compiled last stays
    /// the last, since a program starts there.
    pub(super) fn keep_promises(&mut self, options: &Options, loader: &mut dyn Loader) {
        if !self.knot.is_open() {
            return;
        }
        let last = self.knot.waiting.last().map(|module| module.file);
        let shown = (self.types.clone(), self.summaries.clone(), self.derivations.clone());
        let options = &Options { keeps_types: false, summarises: false, ..options.clone() };
        while let Some((module, name)) =
            self.knot.promised.iter().find(|(module, _)| self.interfaces.outcome(module).is_none()).cloned()
        {
            let progress = stacker::grow(STACK_SIZE, || self.import(&module, name, options, loader));
            if progress == Progress::Passed && self.interfaces.of(&module).is_none() {
                let message = format!("there is a boot file for `{}`, but no such module", module.name);
                self.diagnostics.push(Diagnostic::error(Code::ModuleNotFound, name.span, message));
            }
        }
        (self.types, self.summaries, self.derivations) = shown;
        // What is left of the knot relies on a module with errors.
        for module in std::mem::take(&mut self.knot).members {
            self.interfaces.set_outcome(module, Progress::Declared);
        }
        if let Some(position) = self.modules.iter().position(|module| Some(module.file) == last) {
            let knot = &mut self.modules[position..];
            knot.rotate_left(1);
            for (index, module) in knot.iter_mut().rev().enumerate() {
                Arc::make_mut(&mut module.core).joins_next = index > 0;
            }
        }
    }
}

fn missing_boot(module: &ModuleId, name: Identifier) -> Diagnostic {
    Diagnostic::error(Code::ModuleNotFound, name.span, format!("there is no boot file for `{}`", module.name)).help(
        format!("put `{}.hs-boot` beside the module's own file", module.name.rsplit('.').next().unwrap_or_default()),
    )
}

/// The declarations of a knot as one module. Nothing rests on this being right, since the checker gets the result.
pub fn tie(knot: &[Compiled], types: &fc::Types) -> Arc<fc::Module> {
    if let [only] = knot {
        return only.core.clone();
    }
    let modules = || knot.iter().map(|module| &*module.core);
    Arc::new(fc::Module {
        name: knot[knot.len() - 1].core.name,
        joins_next: false,
        types: in_order_of_kinds(modules().flat_map(|module| &module.types).collect(), types),
        axioms: modules().flat_map(|module| module.axioms.clone()).collect(),
        bindings: modules().flat_map(|module| module.bindings.clone()).collect(),
    })
}

/// Puts each type after those that its kind mentions, as far as that can be done.
fn in_order_of_kinds(mut rest: Vec<&fc::TypeDeclaration>, types: &fc::Types) -> Vec<fc::TypeDeclaration> {
    let mut owners = FxHashMap::default();
    for declaration in &rest {
        let constructors = match &declaration.definition {
            fc::Definition::Data(constructors) => constructors.iter().map(|constructor| constructor.name).collect(),
            fc::Definition::Newtype { constructor, .. } => vec![*constructor],
            _ => Vec::new(),
        };
        owners.extend(constructors.into_iter().chain([declaration.name]).map(|name| (name, declaration.name)));
    }
    let (mut ordered, mut placed) = (Vec::new(), FxHashSet::default());
    loop {
        let before = rest.len();
        rest.retain(|&declaration| {
            let is_later = |name| owners.get(&name).is_some_and(|owner| !placed.contains(owner));
            let must_wait = types.find_con(declaration.kind, is_later).is_some();
            if !must_wait {
                placed.insert(declaration.name);
                ordered.push(declaration.clone());
            }
            must_wait
        });
        if rest.len() == before {
            return ordered.into_iter().chain(rest.into_iter().cloned()).collect();
        }
    }
}
