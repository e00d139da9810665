//! Primitives that are not actions, and the passage of data between terms and Rust.

use num_traits::{ToPrimitive, Zero};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{BUILTIN_MODULE, Coercion, Literal, Name, Namespace, Term, TermNode, Type, TypeNode, Var};

use super::action::Exception;
use super::arena::{Argument, Spine};
use super::arithmetic::{self, Datum};
use super::control::Hole;
use super::heap::State;
use super::{Attempt, Move, Reduction, Stepper, Stop};
use crate::{Outcome, Signal};

impl Stepper<'_> {
    /// Primitive: a saturated primitive gives its result. An action is a value until it is run.
    pub(super) fn primitive(&mut self, before: Term, primitive: Primitive, spine: &Spine) -> Move {
        use Primitive::*;
        let (types, operands) = (spine.types(), spine.terms());
        let after = match primitive {
            _ if self.is_action(primitive) => return self.found(before),
            // No term can ask what a type is, so one type will do for every state thread.
            StRun => {
                let world = self.real_world();
                let action = self.arena.apply(operands[0], &[Argument::Type(world)]);
                return self.enter(Hole::Perform, action);
            }
            IoPerform => {
                self.value(operands[0])?;
                return self.enter(Hole::Perform, operands[1]);
            }
            Raise => return Err(self.exception(operands[0], operands[1])?),
            TypeRepEqual => self.type_rep_equal(&types, &operands)?,
            TypeRepFunction => self.type_rep_function(&types, &operands)?,
            TypeRepApplication => self.type_rep_application(&types, &operands)?,
            TypeRepDescribe => self.type_rep_describe(operands[0])?,
            IntegerShow => {
                let digits = arithmetic::whole(&self.literal(operands[0])?).unwrap_or_default().to_string();
                self.prepend(digits.chars().map(u32::from).collect(), operands[1])?
            }
            RefSame => {
                let is_same = self.slots(operands[0])?.0 == self.slots(operands[1])?.0;
                self.embed(Datum::whole(is_same), self.focus_type)?
            }
            VectorLength => {
                let (vector, _) = self.slots(operands[0])?;
                let length = self.contents(vector).len();
                self.embed(Datum::whole(length), self.focus_type)?
            }
            VectorIndex => self.read(operands[0], Some(operands[1]))?,
            _ => self.arithmetic(before, primitive, &operands)?,
        };
        self.rewrite(Reduction::Primitive, before, after)
    }

    fn is_action(&self, primitive: Primitive) -> bool {
        let mut ty = self.checked.primitive_type(primitive);
        while let TypeNode::Forall { body, .. } | TypeNode::Fun(_, body) = self.store.types.node(ty) {
            ty = body;
        }
        let names = &self.store.names;
        let head = self.store.types.split_con(ty).map(|(name, _)| names.text(names.qualified(name).text));
        matches!(head, Some("IO" | "ST"))
    }

    fn real_world(&mut self) -> Type {
        self.store.types.con(self.store.names.name(Namespace::Type, BUILTIN_MODULE, "RealWorld"))
    }

    fn arithmetic(&mut self, before: Term, primitive: Primitive, operands: &[Term]) -> Attempt<Term> {
        let literals = operands.iter().map(|&atom| self.literal(atom)).collect::<Attempt<Vec<_>>>()?;
        if let (Primitive::IntegerShift, [Literal::Integer(number), Literal::Int(bits)]) = (primitive, &literals[..])
            && !number.is_zero()
        {
            self.make_room(u64::try_from(*bits).unwrap_or(0) / 8)?;
        }
        match arithmetic::compute(primitive, &literals) {
            Some(Ok(result)) => self.embed(result, self.focus_type),
            Some(Err(signal)) => Err(signal.into()),
            None => self.stuck(before),
        }
    }

    pub(super) fn make_room(&self, bytes: u64) -> Attempt<()> {
        if bytes > self.max_heap { Err(Outcome::HeapExhausted.into()) } else { Ok(()) }
    }

    fn literal(&mut self, atom: Term) -> Attempt<Literal> {
        let value = self.value(atom)?;
        match self.arena.node(self.arena.uncast(value).0) {
            TermNode::Literal(literal) => Ok(literal.clone()),
            _ => self.stuck(value),
        }
    }

    /// The value of an `Int` or `Char`.
    pub(super) fn int(&mut self, atom: Term) -> Attempt<i64> {
        match self.literal(atom)? {
            Literal::Int(number) => Ok(number),
            Literal::Char(code) => Ok(code.into()),
            _ => self.stuck(atom),
        }
    }

    /// The value of a string, in full.
    pub(super) fn text(&mut self, mut atom: Term) -> Attempt<String> {
        let mut text = String::new();
        loop {
            let value = self.value(atom)?;
            let [first, rest] = self.arena.spine(self.arena.uncast(value).0).terms()[..] else { return Ok(text) };
            text.push(char::from_u32(self.int(first)? as u32).unwrap_or(char::REPLACEMENT_CHARACTER));
            atom = rest;
        }
    }

    /// The term of this type for a result.
    pub(super) fn embed(&mut self, datum: Datum, ty: Type) -> Attempt<Term> {
        let Some((name, arguments)) = self.store.types.split_con(ty) else { return self.stuck(self.focus) };
        let literal = match (datum, name) {
            (Datum::Whole(number), Name::BOOL) => {
                return Ok(self.arena.term(TermNode::Constructor(if number.is_zero() {
                    Name::FALSE
                } else {
                    Name::TRUE
                })));
            }
            (Datum::Whole(number), Name::INT) => number.to_i64().map(Literal::Int),
            (Datum::Whole(number), Name::CHAR) => number.to_u32().map(Literal::Char),
            (Datum::Whole(number), _) => Some(Literal::Integer(Box::new(number))),
            (Datum::Real(number), Name::FLOAT) => Some(Literal::Float((number as f32).to_bits())),
            (Datum::Real(number), _) => Some(Literal::Double(number.to_bits())),
            (Datum::Text(text), _) => Some(Literal::String(text.chars().map(u32::from).collect())),
            (Datum::Tuple(parts), _) => {
                let constructor = TermNode::Constructor(Name::tuple_constructor(parts.len()));
                let parts = parts.into_iter().zip(&arguments).map(|(part, &ty)| self.embed(part, ty));
                let parts = parts.collect::<Attempt<Vec<_>>>()?;
                return Ok(self.arena.instance(constructor, &arguments, &parts));
            }
            (Datum::List(items), _) => {
                let nil = self.arena.instance(TermNode::Constructor(Name::NIL), &arguments, &[]);
                return self.list(items, ty, nil);
            }
        };
        literal.map_or_else(|| self.stuck(self.focus), Ok).map(|literal| self.arena.term(TermNode::Literal(literal)))
    }

    /// The items before `rest`, with a cell for each tail.
    fn list(&mut self, items: Vec<Datum>, ty: Type, rest: Term) -> Attempt<Term> {
        let TypeNode::App(_, element) = self.store.types.node(ty) else { return self.stuck(self.focus) };
        items.into_iter().try_rfold(rest, |rest, item| {
            let parts = [self.embed(item, element)?, self.allocate(self.anonymous, ty, rest)?];
            Ok(self.arena.instance(TermNode::Constructor(Name::CONS), &[element], &parts))
        })
    }

    pub(super) fn prepend(&mut self, characters: Vec<u32>, rest: Term) -> Attempt<Term> {
        let ty = self.type_of(rest)?;
        self.list(characters.into_iter().map(Datum::whole).collect(), ty, rest)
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
        let (_, arguments) = self.store.types.spine(self.body().vars[var.0 as usize].ty);
        Ok((var, cast.map(|cast| self.arena.nth(arguments.len() - 1, cast))))
    }

    pub(super) fn contents(&mut self, var: Var) -> &mut [Term] {
        if let State::Slots(slots) = &mut self.cell(var).state { slots } else { &mut [] }
    }

    /// A reference has no index, and one slot.
    pub(super) fn position(&mut self, var: Var, index: Option<Term>) -> Attempt<usize> {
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
}

impl From<Signal> for Stop {
    fn from(signal: Signal) -> Stop {
        Stop::Raise(Exception::Signal(signal))
    }
}
