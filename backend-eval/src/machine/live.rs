//! A machine that runs one action after another and keeps its heap, for the prompt.
//!
//! Any later action may rest on the unsafe axiom, and values cannot be moved from code without guards to code with
//! them. So all its code has guards, and it compiles what it needs of the library.

use std::sync::atomic::AtomicBool;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use skolem_systemf::syntax::Name;
use smallvec::SmallVec;

use super::library::Library;
use super::optimise::expr::Global;
use super::optimise::{Optimiser, Origin};
use super::runtime::{Resident, Start};
use super::{Program, compile};
use crate::files::OpenFiles;
use crate::host::{Host, Outcome};

/// How one action ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Returned,
    Interrupted,
    /// In a way that would have ended a program.
    Stopped(Outcome),
}

/// Every program that it is given must have the store and the modules of the one before, and perhaps more.
pub struct Live {
    /// All that has been optimised so far.
    library: Library,
    resident: Resident,
    files: Option<OpenFiles>,
    /// The constants that hold each binding's value.
    holders: FxHashMap<Name, SmallVec<[Global; 2]>>,
}

impl Live {
    pub fn new(max_heap: u64) -> Result<Live, Outcome> {
        let resident = Resident::new(max_heap)?;
        Ok(Live { library: Library::default(), resident, files: None, holders: FxHashMap::default() })
    }

    /// Runs `main`, whose wrapper must give what it does. From then on the binding `result`, which nothing may have used
    /// so far, is that result. Setting `interrupt` ends the action, and leaves what it was evaluating able to go on.
    ///
    /// # Panics
    ///
    /// If `main` is not an action, or `result` does not have the type of its result.
    pub fn run(
        &mut self,
        program: Program,
        result: Option<Name>,
        host: &mut dyn Host,
        interrupt: &AtomicBool,
    ) -> Ending {
        assert!(program.is_action() && result.is_none_or(|it| program.gives(it)), "only an action can be run");
        let cell = result.map(|name| (name, self.library.add_cell(name)));
        let arena = Bump::new();
        let mut optimiser =
            Optimiser::new(&arena, program.store, program.checked, std::mem::take(&mut self.library), true);
        let start = optimiser.start(program.main, program.wrapper);
        let units = compile(&mut optimiser, vec![start]);
        optimiser.prepare_image(|global| units.contains_key(&global));
        let mut holders = Vec::from_iter(cell);
        for global in optimiser.touched() {
            if let Origin::Binding(name) = optimiser.summary(global).origin {
                holders.extend([Some(global), optimiser.alias(global)].into_iter().flatten().map(|it| (name, it)));
            }
        }
        holders.into_iter().for_each(|(name, global)| self.hold(name, global));
        let is_linked = self.resident.has_room_for(&units);
        self.library = Library::grown(optimiser, |global| is_linked && units.contains_key(&global));
        if !is_linked {
            return Ending::Stopped(Outcome::MemoryRefused);
        }
        let start = Start { program, units, action: start, cell: cell.map(|(_, global)| global), interrupt };
        self.resident.run(start, host, &mut self.files)
    }

    fn hold(&mut self, name: Name, global: Global) {
        let holders = self.holders.entry(name).or_default();
        if !holders.contains(&global) {
            holders.push(global);
            self.resident.pin(global, true);
        }
    }

    /// Lets the value of a binding be collected. No later program may mention it.
    pub fn release(&mut self, binding: Name) {
        self.holders.remove(&binding).into_iter().flatten().for_each(|global| self.resident.pin(global, false));
    }

    /// Frees memory after the heap was exhausted. If that is not enough, the constants that `may_recompute` go back to
    /// being unevaluated. Says whether at least half of the heap is free.
    pub fn recover(&mut self, may_recompute: impl Fn(Name) -> bool) -> bool {
        self.resident.collect() || {
            let holders = self.holders.iter().filter(|(name, _)| may_recompute(**name));
            holders.flat_map(|(_, globals)| globals).for_each(|&global| self.resident.reset(global));
            self.resident.collect()
        }
    }

    /// Flushes the files that are still open, and closes them.
    pub fn close(self, host: &mut dyn Host) {
        self.files.into_iter().for_each(|files| files.close(host));
    }
}

impl Program<'_> {
    /// Whether `main` has the type `IO t`, and this binding the type `t`.
    fn gives(&self, result: Name) -> bool {
        let action = self.checked.binding_type(self.main).and_then(|ty| self.store.types.split_con(ty));
        action.is_some_and(|(head, arguments)| {
            head == Name::IO && arguments.last().copied() == self.checked.binding_type(result)
        })
    }
}
