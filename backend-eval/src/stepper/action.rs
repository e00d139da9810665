//! Running `IO` and `ST` actions.
//!
//! An action is a value. It has its effect only in the hole of a frame that runs it, where it is
//! rewritten to a `return` of the same type.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, Term, TermNode, Type};

use super::arena::{Argument, Spine};
use super::arithmetic::Datum;
use super::collect::BYTES_PER_TERM;
use super::control::Hole;
use super::heap::State;
use super::{Attempt, Move, Reduction, Stepper};
use crate::{Outcome, packed};

impl Stepper<'_> {
    pub(super) fn action(&self, term: Term) -> Attempt<(Primitive, Spine)> {
        let spine = self.arena.spine(term);
        if let TermNode::Primitive(primitive) = *self.arena.node(spine.head) {
            Ok((primitive, spine))
        } else {
            self.stuck(term)
        }
    }

    /// `return result`, at the type of the focus.
    fn returning(&mut self, result: Term) -> Attempt<Term> {
        let Some((monad, arguments)) = self.store.types.split_con(self.focus_type) else { return self.stuck(result) };
        let primitive = if monad == Name::IO { Primitive::IoReturn } else { Primitive::StReturn };
        Ok(self.arena.instance(TermNode::Primitive(primitive), &arguments, &[result]))
    }

    /// The `a` of `IO a`, `ST s a`, `Ref s a` and the like.
    pub(super) fn last_argument(&self, ty: Type) -> Attempt<Type> {
        self.store.types.spine(ty).1.last().copied().map_or_else(|| self.stuck(self.focus), Ok)
    }

    /// The top frame runs the action in focus.
    pub(super) fn run(&mut self, action: Term) -> Move {
        use Primitive::*;
        self.arena.origin = self.arena.is_own(action);
        if let (inner, Some(coercion)) = self.arena.uncast(action) {
            return self.enter(Hole::RunCast(coercion), inner);
        }
        let (primitive, spine) = self.action(action)?;
        let operands = spine.terms();
        match primitive {
            IoReturn | StReturn => self.returned(action, operands[0]),
            IoBind | StBind | StToIO | IoToST => self.enter(Hole::Run(action), operands[0]),
            IoCatch => {
                self.represented(operands[0])?;
                self.enter(Hole::Run(action), operands[2])
            }
            IoRaise => Err(self.exception(operands[0], operands[1])?),
            ProcessExit => Err(Outcome::Exit(self.int(operands[0])? as i32).into()),
            _ => {
                let result = self.effect(primitive, &operands, self.last_argument(self.focus_type)?)?;
                let after = self.returning(result)?;
                self.rewrite(Reduction::Effect, action, after)
            }
        }
    }

    /// ```text
    /// bind (return x) k            ⟶  k x                        Bind
    /// catch r s (return x) h       ⟶  return x                   Return, and so for stToIO and ioToST
    /// stRun (\ @s -> return x)     ⟶  x                          Return, and so for ioPerform
    /// return x |> γ                ⟶  return (x |> nth n γ)      PushReturn, with n the last argument
    /// ```
    fn returned(&mut self, action: Term, result: Term) -> Move {
        match self.leave() {
            Hole::Run(outer) => {
                let (primitive, mut spine) = self.action(outer)?;
                self.arena.origin = self.arena.is_own(outer);
                let (rule, after, following) = match primitive {
                    Primitive::IoBind | Primitive::StBind => {
                        (Reduction::Bind, self.arena.apply(spine.terms()[1], &[Argument::Term(result)]), 1)
                    }
                    _ => (Reduction::Return, self.returning(result)?, usize::from(primitive == Primitive::IoCatch)),
                };
                let hole = spine.arguments.len() - 1 - following;
                spine.arguments[hole] = Argument::Term(action);
                let before = self.arena.apply(spine.head, &spine.arguments);
                self.rewrite(rule, before, after)
            }
            Hole::RunCast(coercion) => {
                let last = self.arena.spine(action).types().len() - 1;
                let cast = self.arena.nth(last, coercion);
                let result = self.convert(result, cast)?;
                let (before, after) = (self.arena.cast(action, coercion), self.returning(result)?);
                self.rewrite(Reduction::PushReturn, before, after)
            }
            Hole::Perform => self.rewrite(Reduction::Return, action, result),
            Hole::Main => Err(Outcome::Exit(0).into()),
            _ => self.stuck(action),
        }
    }

    /// Effect: does what the action says, and gives its result, which has the type `ty`.
    fn effect(&mut self, primitive: Primitive, operands: &[Term], ty: Type) -> Attempt<Term> {
        use Primitive::*;
        match (primitive, operands) {
            (IoEvaluate, &[atom]) => self.value(atom).map(|_| atom),
            (StInterleave, &[action]) => {
                let var = self.reserve(self.anonymous, ty)?;
                self.cell(var).state = State::Deferred(action);
                Ok(self.arena.term(TermNode::Var(var)))
            }
            (RefNew, &[atom]) => self.new_slots(ty, vec![atom]),
            (VectorNew, &[length, atom]) => {
                let length = packed::length(self.int(length)?)?;
                self.require_room((length as u64).saturating_mul(BYTES_PER_TERM))?;
                self.new_slots(ty, vec![atom; length])
            }
            (RefRead | VectorRead, &[container, ref index @ ..]) => self.read(container, index.first().copied()),
            (RefWrite | VectorWrite, &[container, ref index @ .., atom]) => {
                self.write(container, index.first().copied(), atom)?;
                self.embed(Datum::UNIT, ty)
            }
            (VectorFreeze | VectorThaw, &[vector]) => {
                let (var, cast) = self.slots(vector)?;
                let mut atoms = self.contents(var).to_vec();
                if let Some(cast) = cast {
                    for atom in &mut atoms {
                        *atom = self.convert(*atom, cast).and_then(|term| self.share(term))?;
                    }
                }
                self.new_slots(ty, atoms)
            }
            (BytesNew | BytesRead | BytesWrite | BytesCopy | BytesFreeze | Utf8Write, _)
            | (FileWriteBytes | FileGetBytes | FileGetUtf8, _) => self.on_bytes(primitive, operands, ty),
            (FileGetBuffered, &[descriptor, rest]) => {
                let descriptor = self.int(descriptor)?;
                let characters = self.files.get_buffered(descriptor);
                self.prepend(characters, rest)
            }
            _ => self.outside(primitive, operands).and_then(|result| self.embed(result, ty)),
        }
    }

    fn outside(&mut self, primitive: Primitive, operands: &[Term]) -> Attempt<Datum> {
        use Primitive::*;
        if let (FileOpen, &[path, mode]) = (primitive, operands) {
            let (path, mode) = (self.text(path)?, self.int(mode)?);
            return Ok(Datum::whole(self.files.open(&path, mode)));
        }
        let numbers = operands.iter().map(|&atom| self.int(atom)).collect::<Attempt<Vec<_>>>()?;
        Ok(match (primitive, &numbers[..]) {
            (FilePut, &[descriptor, code]) => self.files.put(descriptor, code as u32).map(|()| Datum::UNIT)?,
            (FileWrite, &[descriptor, code]) => Datum::whole(self.files.write(descriptor, code as u32)?),
            (FileFailure, []) => {
                let (category, description) = self.files.failure();
                Datum::Tuple(vec![Datum::whole(category), Datum::text(description)])
            }
            (FilePeek, &[descriptor]) => Datum::whole(self.files.peek(descriptor)?),
            (FileAwaitBytes, &[descriptor]) => Datum::whole(self.files.await_bytes(descriptor)?),
            (FilePeekByte, &[descriptor]) => Datum::whole(self.files.peek_byte(descriptor)?),
            (FileTell | FileSize | FileIsTerminal, &[descriptor]) => {
                Datum::whole(self.files.control(primitive, descriptor, 0)?)
            }
            (FileSeek | FileResize | FileEcho | FileHasInput, &[descriptor, number]) => {
                Datum::whole(self.files.control(primitive, descriptor, number)?)
            }
            (ProcessTime, []) => Datum::whole(self.files.processor_time()),
            (FileGet, &[descriptor]) => Datum::whole(self.files.get(descriptor)?),
            (FileBuffering, &[descriptor, mode]) => Datum::whole(self.files.buffering(descriptor, mode)?),
            (FileFlush, &[descriptor]) => Datum::whole(self.files.flush(descriptor)?),
            (FileClose, &[descriptor]) => Datum::whole(self.files.close(descriptor)?),
            (ProcessArguments, []) => Datum::List(self.files.arguments().into_iter().map(Datum::Text).collect()),
            (ProcessEnvironment, []) => {
                let pair = |[name, value]: [_; 2]| Datum::Tuple(vec![Datum::Text(name), Datum::Text(value)]);
                Datum::List(self.files.environment().into_iter().map(pair).collect())
            }
            _ => return self.stuck(self.focus),
        })
    }
}
