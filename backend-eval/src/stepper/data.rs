//! The passage of plain data between terms and Rust.

use num_traits::{ToPrimitive, Zero};
use skolem_systemf::syntax::{Literal, Name, Term, TermNode, Type, TypeNode};

use super::arithmetic::Datum;
use super::{Attempt, Stepper};

impl Stepper<'_> {
    pub(super) fn literal(&mut self, atom: Term) -> Attempt<Literal> {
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
    pub(super) fn text(&mut self, mut atom: Term) -> Attempt<Vec<u32>> {
        let mut text = Vec::new();
        loop {
            let value = self.value(atom)?;
            let [first, rest] = self.arena.spine(self.arena.uncast(value).0).terms()[..] else { return Ok(text) };
            text.push(self.int(first)? as u32);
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
            (Datum::Text(text), _) => Some(Literal::String(text.into())),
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
}
