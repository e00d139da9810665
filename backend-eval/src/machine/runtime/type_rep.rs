//! A `TypeRep` is the name of a constructor, as a small number, or a pair of two others. That of a literal is a
//! pair too: the complement of its sort, which is negative, and its [number](literal::encode).

use num_bigint::BigUint;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{LITERALS_MODULE, Name, Namespace, Type, TypeLiteral, TypeNode, deeper};
use smallvec::{SmallVec, smallvec};

use super::integer::{self, big};
use super::primitive::read_string;
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine};
use crate::host::{Outcome, Signal};
use crate::literal;

pub unsafe fn equal(left: Value, right: Value) -> bool {
    let mut pending: SmallVec<[_; 8]> = smallvec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        if left == right {
            continue;
        }
        if left.is_small() || right.is_small() {
            return false;
        }
        if !is_literal(left) {
            pending.extend([1, 0].map(|side| (left.field(side), right.field(side))));
        } else if left.field(0) != right.field(0) || integer::compare(left.field(1), right.field(1)).is_ne() {
            return false;
        }
    }
    true
}

unsafe fn is_literal(ty: Value) -> bool {
    !ty.is_small() && ty.field(0).is_small() && ty.field(0).number() < 0
}

unsafe fn as_literal(ty: Value) -> Option<TypeLiteral> {
    let sort = is_literal(ty).then(|| u8::try_from(!ty.field(0).number()).ok())??;
    literal::decode(sort, big(ty.field(1)).to_biguint()?)
}

/// The function and the argument of an application.
pub unsafe fn parts(ty: Value) -> Option<(Value, Value)> {
    (!ty.is_small() && !is_literal(ty)).then(|| (ty.field(0), ty.field(1)))
}

/// A constructor or literal, and its arguments from the last to the first.
unsafe fn spine(mut head: Value) -> (Value, SmallVec<[Value; 8]>) {
    let mut arguments = SmallVec::new();
    while let Some((function, argument)) = parts(head) {
        arguments.push(argument);
        head = function;
    }
    (head, arguments)
}

fn constructor(name: Name) -> Value {
    Value::small(name.0.into())
}

impl Machine<'_> {
    /// Of any value: whether it is built as a `TypeRep` is. Its kinds need not fit.
    pub(super) unsafe fn is_type_rep(&self, value: Value) -> bool {
        let mut pending: SmallVec<[_; 8]> = smallvec![value];
        while let Some(value) = pending.pop() {
            let is_sound = if value.is_small() {
                (0..self.program.store.names.count().into()).contains(&value.number())
                    && self.declared_kind(value).is_some()
            } else if value.kind().is_none() || value.header() != Header::TYPE_APPLICATION {
                false
            } else if let Some((function, argument)) = parts(value) {
                pending.extend([function, argument]);
                true
            } else {
                (value.field(1).is_small() || value.field(1).kind() == Some(Kind::Integer))
                    && as_literal(value).is_some()
            };
            if !is_sound {
                return false;
            }
        }
        true
    }

    /// A literal has none.
    fn declared_kind(&self, head: Value) -> Option<Type> {
        head.is_small().then(|| self.program.checked.reflected_kind(Name(head.number() as u32)))?
    }

    /// Whether it is an application whose last argument is not for a `forall` in its constructor's kind.
    pub(super) unsafe fn ends_in_type(&self, ty: Value) -> bool {
        let ((head, arguments), types) = (spine(ty), &self.program.store.types);
        let mut rests =
            std::iter::successors(self.declared_kind(head).map(|kind| types.node(kind)), |node| match *node {
                TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest) => Some(types.node(rest)),
                _ => None,
            });
        !arguments.is_empty() && !matches!(rests.nth(arguments.len() - 1), Some(TypeNode::Forall { .. }))
    }

    pub(super) unsafe fn kind_of(&mut self, ty: Value) -> Result<Value, Interrupt> {
        let (store, (head, mut arguments)) = (self.program.store, spine(ty));
        if let Some(literal) = as_literal(head) {
            let kind = match literal {
                TypeLiteral::Natural(_) => store.names.find(Namespace::Type, "Numeric.Natural", "Natural"),
                TypeLiteral::Symbol(_) => Some(Name::SYMBOL),
                TypeLiteral::Char(_) => Some(Name::CHAR),
            };
            return Ok(constructor(kind.ok_or(Signal::OutOfRange)?));
        }
        let (mut kind, mut bound) = (self.declared_kind(head).ok_or(Signal::OutOfRange)?, Vec::new());
        while let node @ (TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest)) = store.types.node(kind)
            && let Some(argument) = arguments.pop()
        {
            bound.extend(matches!(node, TypeNode::Forall { .. }).then_some(argument));
            kind = rest;
        }
        // Any other arguments are for the arrows of a kind that was itself an argument.
        let mut kind = self.represent(kind, &bound)?;
        for _ in arguments {
            (_, kind) = parts(kind).ok_or(Signal::OutOfRange)?;
        }
        Ok(kind)
    }

    /// The `TypeRep` of a type, given those of the variables around it.
    unsafe fn represent(&mut self, ty: Type, bound: &[Value]) -> Result<Value, Interrupt> {
        let store = self.program.store;
        let (function, argument) = match store.types.node(ty) {
            TypeNode::Bound(index) => return Ok(bound[bound.len() - 1 - index as usize]),
            TypeNode::Con(Name::CONSTRAINT) => (constructor(Name::CONSTRAINT_OF), Type::LIFTED_REP),
            TypeNode::Con(name) if self.program.checked.family_arity(name).is_none() && name != Name::FUN => {
                return match store.names.as_literal(name) {
                    Some(literal) => Ok(self.literal(&literal)?),
                    None => Ok(constructor(name)),
                };
            }
            TypeNode::App(function, argument) => (deeper(|| self.represent(function, bound))?, argument),
            TypeNode::Fun(domain, result) => {
                let domain = deeper(|| self.represent(domain, bound))?;
                (self.heap.object(Header::TYPE_APPLICATION, &[constructor(Name::ARROW), domain])?, result)
            }
            _ => return Err(Signal::OutOfRange.into()),
        };
        let argument = deeper(|| self.represent(argument, bound))?;
        let is_lifted = parts(argument) == Some((constructor(Name::BOXED_REP), constructor(Name::LIFTED)));
        if function == constructor(Name::TYPE_OF) && is_lifted {
            return Ok(constructor(Name::TYPE));
        }
        Ok(self.heap.object(Header::TYPE_APPLICATION, &[function, argument])?)
    }

    fn literal(&mut self, literal: &TypeLiteral) -> Result<Value, Outcome> {
        let (sort, number) = literal::encode(literal);
        let number = self.heap.big(&number.into())?;
        self.heap.object(Header::TYPE_APPLICATION, &[Value::small(!i64::from(sort)), number])
    }

    #[inline(never)]
    pub(super) unsafe fn on_literals(
        &mut self,
        primitive: Primitive,
        first: Value,
        second: Value,
    ) -> Result<Value, Interrupt> {
        use Primitive::*;
        let read = |ty| as_literal(ty).ok_or(Signal::OutOfRange);
        Ok(match primitive {
            TypeRepFromNatural => {
                let number = BigUint::try_from(big(first)).map_err(|_| Signal::OutOfRange)?;
                self.literal(&TypeLiteral::Natural(number))?
            }
            TypeRepFromSymbol => self.literal(&TypeLiteral::Symbol(read_string(first).into()))?,
            TypeRepFromChar => self.literal(&TypeLiteral::Char(first.number() as u32))?,
            TypeRepToNatural | TypeRepToChar if is_literal(first) => first.field(1),
            TypeRepToNatural | TypeRepToChar | TypeRepToSymbol => match read(first)? {
                TypeLiteral::Symbol(text) => self.characters(&text, Value::ZERO)?,
                _ => return Err(Signal::OutOfRange.into()),
            },
            _ => Value::small(literal::compare(&read(first)?, &read(second)?).ok_or(Signal::OutOfRange)? as i64),
        })
    }

    pub(super) unsafe fn describe(&mut self, ty: Value) -> Result<Value, Outcome> {
        let (mut pending, mut rows) = (vec![ty], Vec::new());
        while let Some((head, arguments)) = pending.pop().map(|ty| spine(ty)) {
            if rows.len() * 64 > self.heap.maximum {
                return Err(Outcome::HeapExhausted);
            }
            let (module, name, kinds) = self.describe_head(head)?;
            let counts = [arguments.len(), kinds.min(arguments.len())].map(|count| Value::small(count as i64));
            rows.push(self.tuple(&[module, name, counts[0], counts[1]])?);
            pending.extend(arguments);
        }
        self.list(&rows, Value::ZERO)
    }

    /// Its module, its name, and how many kinds it takes first.
    unsafe fn describe_head(&mut self, head: Value) -> Result<(Value, Value, usize), Outcome> {
        if let Some(literal) = as_literal(head) {
            return Ok((self.string(LITERALS_MODULE, Value::ZERO)?, self.string(&literal.text(true), Value::ZERO)?, 0));
        }
        let store = self.program.store;
        let qualified = store.names.qualified(Name(head.number() as u32));
        let binders = std::iter::successors(self.declared_kind(head), |&kind| match store.types.node(kind) {
            TypeNode::Forall { body, .. } => Some(body),
            _ => None,
        });
        let tick = if qualified.namespace == Namespace::Constructor { "'" } else { "" };
        let module = self.string(store.names.text(qualified.module), Value::ZERO)?;
        let text = self.string(&format!("{tick}{}", store.names.text(qualified.text)), Value::ZERO)?;
        Ok((module, text, binders.skip(1).count()))
    }
}
