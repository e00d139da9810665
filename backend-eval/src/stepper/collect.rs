//! Garbage collection: what the configuration can still reach is copied to a new arena.

use rustc_hash::FxHashMap;
use skolem_systemf::check::Context;
use skolem_systemf::syntax::Term;

use super::arena::Argument;
use super::control::Hole;
use super::copy::{Copier, Source, Substitution};
use super::exception::Exception;
use super::heap::State;
use super::{Attempt, Stepper};
use crate::Outcome;

/// In terms. Small enough to stay in the processor's cache.
pub const SMALLEST_ARENA: usize = 1 << 16;
/// An arena grows to so many times what was live.
const GROWTH: usize = 4;
/// With its share of binders, cells, frames and the checker's tables.
pub const BYTES_PER_TERM: u64 = 160;

impl Stepper<'_> {
    fn size(&self) -> usize {
        self.body().terms.len() + self.body().coercions.len() + self.arena.slots + self.stack.len()
    }

    pub fn is_collection_due(&self) -> bool {
        self.size() >= self.collect_at
    }

    /// `kept` are closed terms that an observer holds. They are replaced by their copies.
    pub(super) fn collect_if_due(&mut self, kept: &mut [&mut Term]) -> Attempt<()> {
        if !self.is_collection_due() {
            return Ok(());
        }
        self.collect(kept)?;
        self.collect_at = SMALLEST_ARENA.max(GROWTH * self.size());
        self.require_room((GROWTH * self.size()) as u64 * BYTES_PER_TERM)
    }

    /// Ends the program if so many bytes are more than it may have.
    pub(super) fn require_room(&self, bytes: u64) -> Attempt<()> {
        if bytes > self.max_heap { Err(Outcome::HeapExhausted.into()) } else { Ok(()) }
    }

    fn collect(&mut self, kept: &mut [&mut Term]) -> Attempt<()> {
        let (old, mut old_cells) = (std::mem::take(&mut self.arena), std::mem::take(&mut self.cells));
        let (arena, types, substitution) = (&mut self.arena, &mut self.store.types, &mut Substitution::default());
        let copier = Copier { source: Source::Old(&old), arena, types, substitution };
        let mut mover = Mover { copier, moved: FxHashMap::default() };
        mover.term(&mut self.focus);
        kept.iter_mut().for_each(|term| mover.term(term));
        self.stack.iter_mut().for_each(|frame| mover.hole(&mut frame.hole));
        self.globals.values_mut().for_each(|var| *var = mover.copier.cell(*var));
        while let Some((var, copy)) = mover.copier.substitution.moved.pop() {
            let mut cell = old_cells.remove(&var).expect("a free variable names a cell");
            mover.state(&mut cell.state);
            cell.instances.iter_mut().for_each(|(_, var)| *var = mover.copier.cell(*var));
            self.cells.insert(copy, cell);
        }
        self.context = Context::new(self.checked, self.entry);
        if self.ignores_kinds {
            self.ignore_kinds();
        }
        let (store, body) = (&mut *self.store, &self.arena.body);
        Ok(self.cells.keys().try_for_each(|&var| self.context.assume(store, body, var))?)
    }
}

struct Mover<'a> {
    copier: Copier<'a>,
    /// Many cells may hold one value.
    moved: FxHashMap<Term, Term>,
}

impl Mover<'_> {
    fn term(&mut self, term: &mut Term) {
        *term = *self.moved.entry(*term).or_insert_with(|| self.copier.term(*term));
    }

    fn state(&mut self, state: &mut State) {
        match state {
            State::Thunk(term) | State::Deferred(term) | State::Value(term) => self.term(term),
            State::Raised(Exception::Thrown { type_rep, value }) => {
                self.term(type_rep);
                self.term(value);
            }
            State::Slots(atoms) => {
                self.copier.arena.slots += atoms.len();
                atoms.iter_mut().for_each(|atom| self.term(atom));
            }
            State::Bytes(bytes) => self.copier.arena.slots += bytes.len() / BYTES_PER_TERM as usize,
            State::Running | State::Raised(Exception::Signal(_)) => {}
        }
    }

    fn hole(&mut self, hole: &mut Hole) {
        match hole {
            Hole::Apply { spine, .. } => {
                self.term(&mut spine.head);
                for argument in &mut spine.arguments {
                    match argument {
                        Argument::Term(term) => self.term(term),
                        Argument::Coercion(coercion) => *coercion = self.copier.coercion(*coercion),
                        Argument::Type(_) => {}
                    }
                }
            }
            Hole::Case(term) | Hole::Run(term) | Hole::Field(term) | Hole::Answer(term) => self.term(term),
            Hole::Cast { coercion, .. } | Hole::RunCast(coercion) => *coercion = self.copier.coercion(*coercion),
            Hole::Update(var, _) => *var = self.copier.cell(*var),
            Hole::Demand { atom, retry } => {
                self.term(atom);
                self.term(retry);
            }
            Hole::Perform | Hole::Main | Hole::Deepen => {}
        }
    }
}
