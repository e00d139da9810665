//! Watching the configuration between transitions, for views that show more than the redex.
//!
//! Nothing here changes what is evaluated, or in which order.

use skolem_systemf::syntax::{Name, Store, Term, TermNode, Var};

use super::{Arena, Argument, Cell, Fault, Frame, Origin, Progress, Stepper};

#[derive(Clone, Debug)]
pub enum Event {
    /// The focus moved in search of a redex.
    Moved,
    /// An exception was raised. The stack is as it was, and the next transition unwinds it.
    Raised,
    Progress(Progress),
}

impl Stepper<'_> {
    /// Makes one transition. Unlike [`Stepper::step`] it never collects, so terms stay valid.
    pub fn advance(&mut self) -> Result<Event, Fault> {
        let outcome = match self.raised.take() {
            Some(exception) => self.unwind(exception),
            None if self.is_value => self.resume(),
            None => self.descend(),
        };
        self.event(outcome)
    }

    /// Collects, if that is due and no exception is on its way. Of the observer's terms, only `kept` stay valid.
    pub fn collect_keeping(&mut self, kept: &mut [&mut Term]) -> Result<Event, Fault> {
        let outcome = if self.raised.is_none() { self.collect_if_due(kept) } else { Ok(()) };
        self.event(outcome.map(|()| None))
    }

    pub fn store(&self) -> &Store {
        self.store
    }

    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    pub fn stack(&self) -> &[Frame] {
        &self.stack
    }

    pub fn focus(&self) -> Term {
        self.focus
    }

    /// Whether the focus has been found to be a value, which the top frame is about to get.
    pub fn has_value(&self) -> bool {
        self.is_value
    }

    /// `None` for a variable that a term binds.
    pub fn cell_of(&self, var: Var) -> Option<&Cell> {
        self.cells.get(&var)
    }

    /// The cell of a top-level binding that has been needed.
    pub fn global(&self, name: Name) -> Option<Var> {
        self.globals.get(&name).copied()
    }

    /// A term that stands for the cell.
    pub fn mention(&mut self, var: Var) -> Term {
        self.arena.term(TermNode::Var(var))
    }

    /// An application that is only for showing, from the same place as `like`.
    pub fn rebuild(&mut self, like: Term, head: Term, arguments: &[Argument]) -> Term {
        let (origin, span) = (Origin { tag: 0, ..self.arena.origins[like] }, self.body().spans[like]);
        arguments.iter().fold(head, |function, &argument| {
            let node = match argument {
                Argument::Term(term) => TermNode::Apply(function, term),
                Argument::Type(ty) => TermNode::ApplyType(function, ty),
                Argument::Coercion(coercion) => TermNode::ApplyCoercion(function, coercion),
            };
            self.arena.placed(node, origin, span)
        })
    }

    /// The term again, from the same place as `like`.
    pub fn copy_from(&mut self, like: Term, term: Term) -> Term {
        let (origin, span) = (Origin { tag: 0, ..self.arena.origins[like] }, self.body().spans[like]);
        self.arena.placed(self.arena.node(term).clone(), origin, span)
    }

    pub fn tag(&mut self, term: Term, tag: u32) {
        self.arena.origins[term].tag = tag;
    }
}
