//! Values, thunks and scopes.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::Interpreter;
use crate::syntax::*;

#[derive(Clone, Copy)]
pub(super) enum Halt {
    Bottom,
    GiveUp,
}

pub(super) type Outcome<'p> = Result<Value<'p>, Halt>;

type Work<'p> = Box<dyn FnOnce(&mut Interpreter<'p>) -> Outcome<'p> + 'p>;
type Code<'p> = Rc<dyn Fn(&mut Interpreter<'p>, &[Thunk<'p>]) -> Outcome<'p> + 'p>;
/// It gets the types, and the scope of its use for the implicit parameters.
type Instantiate<'p> = Rc<dyn Fn(&mut Interpreter<'p>, Vec<Type>, &Scope<'p>) -> Outcome<'p> + 'p>;

#[derive(Clone)]
pub(super) enum Value<'p> {
    Int(i64),
    /// With the types of the constructor's variables, unless it is ordinary.
    Data(&'p str, Rc<[Thunk<'p>]>, Rc<[Type]>),
    Function(Partial<'p>),
    Polymorphic(Instantiate<'p>),
}

#[derive(Clone)]
pub(super) struct Partial<'p> {
    arity: usize,
    code: Code<'p>,
    given: Vec<Thunk<'p>>,
}

#[derive(Clone)]
pub(super) struct Thunk<'p>(Rc<(Cell<Option<Work<'p>>>, OnceCell<Outcome<'p>>)>);

pub(super) fn later<'p>(work: impl FnOnce(&mut Interpreter<'p>) -> Outcome<'p> + 'p) -> Thunk<'p> {
    Thunk(Rc::new((Cell::new(Some(Box::new(work))), OnceCell::new())))
}

pub(super) fn ready(value: Value) -> Thunk {
    Thunk(Rc::new((Cell::new(None), OnceCell::from(Ok(value)))))
}

pub(super) fn polymorphic<'p>(
    code: impl Fn(&mut Interpreter<'p>, Vec<Type>, &Scope<'p>) -> Outcome<'p> + 'p,
) -> Value<'p> {
    Value::Polymorphic(Rc::new(code))
}

pub(super) fn data<'p>(name: &'p str, fields: impl IntoIterator<Item = Thunk<'p>>) -> Value<'p> {
    Value::Data(name, fields.into_iter().collect(), Rc::default())
}

pub(super) fn boolean<'p>(truth: bool) -> Value<'p> {
    data(if truth { "True" } else { "False" }, [])
}

pub(super) fn list(elements: Vec<Thunk>) -> Value {
    elements.into_iter().rfold(data("[]", []), |rest, element| data("(:)", [element, ready(rest)]))
}

enum Entry<'p> {
    Value(&'p str, Thunk<'p>),
    Type(TypeVar, Type),
}

#[derive(Clone, Default)]
pub(super) struct Scope<'p>(Option<Rc<(Entry<'p>, Scope<'p>)>>);

impl<'p> Scope<'p> {
    pub fn with(&self, name: &'p str, value: Thunk<'p>) -> Scope<'p> {
        Scope(Some(Rc::new((Entry::Value(name, value), self.clone()))))
    }

    /// The two lists end together, as a pattern synonym has more variables in front than its constructor.
    pub fn with_types(&self, skolems: &[TypeVar], types: Vec<Type>) -> Scope<'p> {
        let pairs = skolems.iter().rev().zip(types.into_iter().rev());
        pairs.fold(self.clone(), |outer, (&skolem, ty)| Scope(Some(Rc::new((Entry::Type(skolem, ty), outer)))))
    }

    fn entries(&self) -> impl Iterator<Item = &Entry<'p>> {
        std::iter::successors(self.0.as_deref(), |(_, outer)| outer.0.as_deref()).map(|(entry, _)| entry)
    }

    pub fn find(&self, name: &str) -> Option<Thunk<'p>> {
        self.entries().find_map(|entry| match entry {
            Entry::Value(own, value) if *own == name => Some(value.clone()),
            _ => None,
        })
    }

    pub fn find_type(&self, skolem: TypeVar) -> Option<&Type> {
        self.entries().find_map(|entry| match entry {
            Entry::Type(own, ty) if *own == skolem => Some(ty),
            _ => None,
        })
    }
}

impl<'p> Interpreter<'p> {
    pub(super) fn force(&mut self, thunk: &Thunk<'p>) -> Outcome<'p> {
        let (work, result) = &*thunk.0;
        if let Some(work) = work.take() {
            let outcome = stacker::maybe_grow(128 << 10, 1 << 20, || work(self));
            result.get_or_init(|| outcome);
        }
        result.get().cloned().unwrap_or(Err(Halt::GiveUp))
    }

    pub(super) fn number(&mut self, thunk: &Thunk<'p>) -> Result<i64, Halt> {
        if let Value::Int(number) = self.force(thunk)? { Ok(number) } else { Err(Halt::GiveUp) }
    }

    /// The constructor and the fields.
    pub(super) fn open(&mut self, thunk: &Thunk<'p>) -> Result<(&'p str, Rc<[Thunk<'p>]>), Halt> {
        self.spend()?;
        if let Value::Data(name, fields, _) = self.force(thunk)? { Ok((name, fields)) } else { Err(Halt::GiveUp) }
    }

    /// Of a list, whose spine it forces.
    pub(super) fn elements(&mut self, list: &Thunk<'p>) -> Result<Vec<Thunk<'p>>, Halt> {
        let (mut elements, mut rest) = (Vec::new(), list.clone());
        while let [element, next] = &*self.open(&rest)?.1 {
            elements.push(element.clone());
            rest = next.clone();
        }
        Ok(elements)
    }

    /// With no parameters, its result.
    pub(super) fn function(
        &mut self,
        arity: usize,
        code: impl Fn(&mut Interpreter<'p>, &[Thunk<'p>]) -> Outcome<'p> + 'p,
    ) -> Outcome<'p> {
        if arity == 0 {
            code(self, &[])
        } else {
            Ok(Value::Function(Partial { arity, code: Rc::new(code), given: Vec::new() }))
        }
    }

    pub(super) fn apply(&mut self, function: Value<'p>, argument: Thunk<'p>) -> Outcome<'p> {
        match function {
            Value::Function(mut partial) => {
                partial.given.push(argument);
                if partial.given.len() < partial.arity {
                    Ok(Value::Function(partial))
                } else {
                    (partial.code)(self, &partial.given)
                }
            }
            // Only a near miss uses a polymorphic function without its types.
            Value::Polymorphic(code) => {
                let function = code(self, Vec::new(), &Scope::default())?;
                self.apply(function, argument)
            }
            Value::Int(_) | Value::Data(..) => Err(Halt::GiveUp),
        }
    }

    pub(super) fn call(&mut self, function: &Thunk<'p>, argument: Thunk<'p>) -> Outcome<'p> {
        let function = self.force(function)?;
        self.apply(function, argument)
    }
}
