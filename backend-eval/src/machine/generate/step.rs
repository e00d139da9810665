//! Code as a tree, with allocation and evaluation explicit and with variables in place of slots.

use skolem_systemf::primitive::Primitive;

use crate::machine::code::{Constant, Op};
use crate::machine::optimise::expr::{Global, Pattern, Shape, Var};

#[derive(Clone, Copy)]
pub struct Step<'a> {
    /// The variables that this step or a later one needs, in order.
    pub live: &'a [Var],
    pub action: Action<'a>,
}

#[derive(Clone, Copy)]
pub enum Operand {
    Var(Var),
    Constant(Constant),
    /// A global that may be a thunk.
    Lazy(Global),
}

/// A variable that an action binds, and whether it is then a value.
pub type Destination = (Var, bool);

#[derive(Clone, Copy)]
pub enum Action<'a> {
    /// Evaluates and returns.
    Enter(Operand),
    Return(Operand),
    TailCall(Callee<'a>, &'a [Operand]),
    Jump(Var, &'a [Operand]),
    Call(Destination, Callee<'a>, &'a [Operand], &'a Step<'a>),
    Compute(Destination, Primitive, &'a [Operand], &'a Step<'a>),
    /// The operand is the `TypeRep` of what is to be caught.
    Caught(Var, Operand, &'a Step<'a>),
    /// The objects may refer to each other.
    Allocate(&'a [(Var, Object<'a>)], &'a Step<'a>),
    Load(Var, Operand, &'a Step<'a>),
    /// Evaluates the variable in place. The last arm takes whatever the others do not.
    Branch(Var, &'a [(Pattern<'a>, &'a Step<'a>)]),
    /// One of the comparing instructions, and the steps for true and false.
    Test(Op, Operand, Operand, [&'a Step<'a>; 2]),
    /// The first step if the variables are values already, and else the second.
    Ready(&'a [Var], [&'a Step<'a>; 2]),
    /// A label, its parameters, its code and its scope.
    Join(Var, &'a [Var], &'a Step<'a>, &'a Step<'a>),
}

#[derive(Clone, Copy)]
pub enum Callee<'a> {
    /// A function that gets exactly its arity, with the positions of its strict parameters.
    Known(Global, &'a [u8]),
    Unknown(Operand),
}

#[derive(Clone, Copy)]
pub enum Object<'a> {
    Data(Shape, &'a [Operand]),
    /// A thunk that only makes a known call. Its code is the function's own.
    Call(Global, &'a [u8], &'a [Operand]),
    /// A thunk if it has no parameters. `selects` is the field that it only takes from its one variable.
    Closure {
        parameters: &'a [Var],
        captured: &'a [Operand],
        body: &'a Step<'a>,
        selects: Option<u32>,
    },
}

impl<'a> Object<'a> {
    pub fn fields(self) -> &'a [Operand] {
        match self {
            Object::Data(_, fields) | Object::Call(_, _, fields) | Object::Closure { captured: fields, .. } => fields,
        }
    }

    pub fn is_value(self) -> bool {
        matches!(self, Object::Data(..) | Object::Closure { parameters: [_, ..], .. })
    }
}

impl Operand {
    pub fn small(number: i64) -> Operand {
        Operand::Constant(Constant::Small(number))
    }

    pub fn var(&self) -> Option<Var> {
        if let Operand::Var(var) = self { Some(*var) } else { None }
    }

    pub fn constant(&self) -> Option<Constant> {
        match *self {
            Operand::Var(_) => None,
            Operand::Constant(constant) => Some(constant),
            Operand::Lazy(global) => Some(Constant::Global(global)),
        }
    }
}
