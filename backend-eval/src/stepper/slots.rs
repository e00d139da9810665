//! References and vectors. One that is under a cast casts what is read from it, and casts back what is written.

use skolem_systemf::syntax::{Coercion, Term, TermNode, Type, Var};

use super::heap::State;
use super::{Attempt, Stepper};
use crate::Signal;

impl Stepper<'_> {
    /// The store is typed: whatever goes into a slot is checked against the type of its cell.
    fn storable(&mut self, container: Type, atom: Term) -> Attempt<()> {
        let element = self.last_argument(container)?;
        Ok(self.context.expect(self.store, &self.arena.body, atom, element)?)
    }

    pub(super) fn new_slots(&mut self, ty: Type, atoms: Vec<Term>) -> Attempt<Term> {
        atoms.iter().try_for_each(|&atom| self.storable(ty, atom))?;
        let name = self.store.names.symbol("address");
        let var = self.reserve(name, ty)?;
        self.arena.slots += atoms.len();
        self.cell(var).state = State::Slots(atoms);
        Ok(self.arena.term(TermNode::Var(var)))
    }

    /// The cell of a reference or vector. If a cast hides the type of what it holds, the coercion
    /// leads from that type to the one that the primitive sees.
    pub(super) fn slots(&mut self, atom: Term) -> Attempt<(Var, Option<Coercion>)> {
        let value = self.value(atom)?;
        let (inner, cast) = self.arena.uncast(value);
        let var = match self.address(inner)? {
            Some(var) if matches!(self.cells[&var].state, State::Slots(_)) => var,
            _ => return self.stuck(value),
        };
        let (head, arguments) = self.store.types.spine(self.body().vars[var].ty);
        if let Some(seen) = cast.map(|cast| self.proof_of(cast)).transpose()?
            && self.store.types.spine(seen.right).0 != head
        {
            return self.stuck(value);
        }
        Ok((var, cast.map(|cast| self.arena.nth(arguments.len() - 1, cast))))
    }

    pub(super) fn contents(&mut self, var: Var) -> &mut [Term] {
        if let State::Slots(slots) = &mut self.cell(var).state { slots } else { &mut [] }
    }

    /// A reference has no index, and one slot.
    fn position(&mut self, var: Var, index: Option<Term>) -> Attempt<usize> {
        let index = index.map_or(Ok(0), |index| self.int(index))?;
        let position = usize::try_from(index).ok().filter(|&position| position < self.contents(var).len());
        position.ok_or(Signal::OutOfRange.into())
    }

    pub(super) fn read(&mut self, container: Term, index: Option<Term>) -> Attempt<Term> {
        let (var, cast) = self.slots(container)?;
        let position = self.position(var, index)?;
        let atom = self.contents(var)[position];
        cast.map_or(Ok(atom), |cast| self.convert(atom, cast))
    }

    pub(super) fn write(&mut self, container: Term, index: Option<Term>, mut atom: Term) -> Attempt<()> {
        let (var, cast) = self.slots(container)?;
        let position = self.position(var, index)?;
        if let Some(cast) = cast {
            let backwards = self.arena.sym(cast);
            atom = self.convert(atom, backwards).and_then(|term| self.share(term))?;
        }
        self.storable(self.body().vars[var].ty, atom)?;
        self.contents(var)[position] = atom;
        Ok(())
    }
}
