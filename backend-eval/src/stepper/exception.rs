//! Raising and catching exceptions.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{CoercionNode, Literal, Term, TermNode};

use super::arena::Argument;
use super::control::Hole;
use super::heap::State;
use super::{Attempt, Move, Reduction, Stepper, Stop};
use crate::{Outcome, Signal};

#[derive(Clone, Copy)]
pub enum Exception {
    /// Two atoms: a `TypeRep` that has been evaluated in full, and a term of that type.
    Thrown {
        type_rep: Term,
        value: Term,
    },
    Signal(Signal),
}

impl From<Signal> for Stop {
    fn from(signal: Signal) -> Stop {
        Stop::Raise(Exception::Signal(signal))
    }
}

impl Stepper<'_> {
    pub(super) fn exception(&mut self, type_rep: Term, value: Term) -> Attempt<Stop> {
        self.represented(type_rep)?;
        Ok(Stop::Raise(Exception::Thrown { type_rep, value }))
    }

    /// Catch: frames go until one catches the exception. A cell that was under evaluation will raise it again.
    ///
    /// ```text
    /// catch r s E[raise r' x] h  ⟶  h (x |> sub γ)   if r' and r are equal, as γ proves
    /// catch r s E[signal n] h    ⟶  h (s n)
    /// ```
    pub(super) fn unwind(&mut self, exception: Exception) -> Move {
        while !self.stack.is_empty() {
            match self.leave() {
                Hole::Update(var, _) => self.cell(var).state = State::Raised(exception),
                Hole::Run(outer) => {
                    if let Some(after) = self.handle(outer, exception)? {
                        return self.rewrite(Reduction::Catch, self.focus, after);
                    }
                }
                _ => {}
            }
        }
        Err(Outcome::Uncaught(if let Exception::Signal(signal) = exception { Some(signal) } else { None }).into())
    }

    fn handle(&mut self, frame: Term, exception: Exception) -> Attempt<Option<Term>> {
        let (Primitive::IoCatch, spine) = self.action(frame)? else { return Ok(None) };
        let [wanted, translate, _, handler] = spine.terms()[..] else { return self.stuck(frame) };
        let caught = match exception {
            Exception::Signal(signal) => {
                let number = self.arena.term(TermNode::Literal(Literal::Int(signal as i64)));
                self.arena.apply(translate, &[Argument::Term(number)])
            }
            Exception::Thrown { type_rep, value } => {
                let Some(proof) = self.compare(type_rep, wanted)? else { return Ok(None) };
                let cast = self.arena.coercion(CoercionNode::Sub(proof));
                self.convert(value, cast)?
            }
        };
        Ok(Some(self.arena.apply(handler, &[Argument::Term(caught)])))
    }
}
