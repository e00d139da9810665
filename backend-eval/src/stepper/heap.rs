//! The heap and the store. A cell is named by a variable, and has the type on that variable's binder.

use bitflags::bitflags;
use skolem_systemf::syntax::{Arguments, Name, Symbol, Term, TermNode, Type, Var};

use super::copy::{Copier, Source, Substitution};
use super::exception::Exception;
use super::{Attempt, Stepper, Stop};

pub enum State {
    Thunk(Term),
    /// An `ST` action that runs when its result is first needed.
    Deferred(Term),
    /// Under evaluation, so needing it again is a loop.
    Running,
    Value(Term),
    Raised(Exception),
    /// The atoms in a reference or vector. Its variable is a value.
    Slots(Vec<Term>),
    /// An array of bytes, mutable or not. Its variable is a value too.
    Bytes(Vec<u8>),
}

pub struct Cell {
    pub state: State,
    /// For a type abstraction, the cells that hold it at the types where it has been used.
    pub instances: Vec<(Arguments, Var)>,
    marks: Marks,
    /// Its own among all cells. Unlike its variable, it outlasts a collection.
    pub serial: u64,
}

bitflags! {
    /// What has been done to a cell.
    #[derive(Clone, Copy)]
    pub struct Marks: u8 {
        /// It has been evaluated under its type lambdas too.
        const FORCED = 1;
        /// Its fields have been put down for evaluation.
        const DEEPENED = 1 << 1;
        /// Its name is fit to show: it has a number, or is that of a top-level binding.
        const NUMBERED = 1 << 2;
    }
}

impl Cell {
    /// Whether the mark is new.
    pub fn mark(&mut self, mark: Marks) -> bool {
        let is_new = !self.marks.contains(mark);
        self.marks.insert(mark);
        is_new
    }
}

impl Stepper<'_> {
    /// A cell whose contents come later.
    pub(super) fn reserve(&mut self, name: Symbol, ty: Type) -> Attempt<Var> {
        let var = self.arena.var(name, ty);
        self.context.assume(self.store, &self.arena.body, var)?;
        self.reserved += 1;
        let cell = Cell { state: State::Running, instances: Vec::new(), marks: Marks::empty(), serial: self.reserved };
        self.cells.insert(var, cell);
        Ok(var)
    }

    /// The step that does this checks the term.
    pub(super) fn fill(&mut self, var: Var, term: Term) {
        self.cell(var).state = State::Thunk(term);
        self.unchecked.push((var, term));
    }

    pub(super) fn cell(&mut self, var: Var) -> &mut Cell {
        self.cells.get_mut(&var).expect("the checker knows no free variable but those of cells")
    }

    /// An atom for a term that is to have this type: itself, or a new cell.
    pub(super) fn allocate(&mut self, name: Symbol, ty: Type, term: Term) -> Attempt<Term> {
        if self.arena.is_atom(term) {
            return Ok(term);
        }
        let var = self.reserve(name, ty)?;
        self.fill(var, term);
        Ok(self.arena.term(TermNode::Var(var)))
    }

    pub(super) fn share(&mut self, term: Term) -> Attempt<Term> {
        let ty = self.type_of(term)?;
        self.allocate(self.anonymous, ty, term)
    }

    pub(super) fn substitute(&mut self, substitution: &mut Substitution, term: Term) -> Term {
        Copier { source: Source::Same, arena: &mut self.arena, types: &mut self.store.types, substitution }.term(term)
    }

    /// The cell that a variable or top-level name stands for.
    pub(super) fn address(&mut self, term: Term) -> Attempt<Option<Var>> {
        Ok(match *self.arena.node(term) {
            TermNode::Var(var) => Some(var),
            TermNode::Global(name) => Some(self.globals.get(&name).copied().map_or_else(|| self.load(term, name), Ok)?),
            _ => None,
        })
    }

    /// A top-level binding enters the heap when it is first needed.
    fn load(&mut self, term: Term, name: Name) -> Attempt<Var> {
        let Some(binding) = self.checked.binding(name) else { return self.stuck(term) };
        self.admit(binding);
        let var = self.reserve(self.store.names.qualified(name).text, binding.ty)?;
        let origin = std::mem::replace(&mut self.arena.origin, self.own.contains(&name));
        let (source, substitution) = (Source::Binding(binding), &mut Substitution::default());
        let (arena, types) = (&mut self.arena, &mut self.store.types);
        let copy = Copier { source, arena, types, substitution }.term(binding.body.root);
        self.arena.origin = origin;
        self.context.expect(self.store, &self.arena.body, copy, binding.ty)?;
        let cell = self.cell(var);
        cell.state = State::Thunk(copy);
        cell.mark(Marks::NUMBERED);
        self.globals.insert(name, var);
        Ok(var)
    }

    /// The value of an atom, if it has been evaluated as far as `seq` would.
    pub(super) fn value(&mut self, atom: Term) -> Attempt<Term> {
        let Some(var) = self.address(atom)? else { return Ok(atom) };
        match self.cells[&var] {
            Cell { state: State::Slots(_) | State::Bytes(_), .. } => Ok(atom),
            Cell { state: State::Value(value), marks, .. }
                if marks.contains(Marks::FORCED) || !self.hides_work(value) =>
            {
                Ok(value)
            }
            _ => Err(Stop::Need(atom)),
        }
    }

    /// Whether a value is a type abstraction, which `seq` sees through.
    pub(super) fn hides_work(&self, value: Term) -> bool {
        matches!(self.arena.node(self.arena.uncast(value).0), TermNode::TypeLambda(..))
    }
}
