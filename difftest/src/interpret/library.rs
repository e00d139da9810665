//! The meaning of [`library::ENTRIES`], and of `do` blocks and comprehensions.

use super::value::*;
use super::{Interpreter, delay};
use crate::syntax::*;

/// Longer ranges are not worth their steps.
const LONGEST_RANGE: i64 = 20;

/// Every other monad is a newtype of one of these.
#[derive(Clone, Copy)]
pub(super) enum Monad {
    Maybe,
    List,
}

impl Monad {
    fn pure<'p>(self, value: Thunk<'p>) -> Value<'p> {
        match self {
            Monad::Maybe => data("Just", [value]),
            Monad::List => list(vec![value]),
        }
    }

    fn fail<'p>(self) -> Value<'p> {
        data(if let Monad::Maybe = self { "Nothing" } else { "[]" }, [])
    }
}

fn digest(text: &str) -> i64 {
    text.chars().rfold(0, |rest, first| (first as i64 + 3 * rest) % 997)
}

impl<'p> Interpreter<'p> {
    /// `types` are for the variables of the entry's type, in the order of their first use there.
    pub(super) fn library(&mut self, name: &'p str, types: Vec<Type>) -> Outcome<'p> {
        let ty = library::entry(name).ok_or(Halt::GiveUp)?.ty;
        let arity = library::scheme(ty).scheme().2.arrows().0.len();
        if ty.contains("=>") && name != "coerce" {
            self.trust(&types)?;
        }
        self.function(arity, move |this, arguments| this.run(name, &types, arguments))
    }

    fn run(&mut self, name: &str, types: &[Type], arguments: &[Thunk<'p>]) -> Outcome<'p> {
        let number = |number: Option<i64>| number.map(Value::Int).ok_or(Halt::GiveUp);
        match (name, arguments) {
            ("shown", [value]) => Ok(Value::Int(digest(&self.show(&types[0], value, 0)?))),
            ("natural", _) => number(types[0].as_natural().map(i64::from)),
            ("symbol", _) => number(types[0].as_symbol().map(digest)),
            ("character", _) => number(types[0].as_character().map(|it| it as i64)),
            ("sameType", _) => Ok(boolean(types[1] == types[2])),
            ("cast", [value]) if types[0] == types[1] => Ok(Monad::Maybe.pure(value.clone())),
            ("cast", _) => Ok(Monad::Maybe.fail()),
            ("getField", [record]) => {
                let (constructor, position) =
                    types[0].as_symbol().and_then(|it| it.split_once('_')).ok_or(Halt::GiveUp)?;
                self.select(&constructor.to_uppercase(), position.parse().map_err(|_| Halt::GiveUp)?, record)
            }
            ("(==)", [left, right]) => Ok(boolean(self.compare("Eq", &types[0], left, right)?.is_eq())),
            ("(<)", [left, right]) => Ok(boolean(self.compare("Ord", &types[0], left, right)?.is_lt())),
            ("(>=)", [left, right]) => Ok(boolean(self.compare("Ord", &types[0], left, right)?.is_ge())),
            ("fromEnum" | "dataToTag#", [value]) => self.tag(value).map(Value::Int),
            ("succ", [value]) => {
                let tag = self.tag(value)?;
                self.untag("Enum", &types[0], Some(tag.checked_add(1).ok_or(Halt::GiveUp)?))
            }
            ("maxBound", _) => self.untag("Bounded", &types[0], None),
            ("enumFromTo", [first, last]) => {
                let (first, last) = (self.tag(first)?, self.tag(last)?);
                last.checked_sub(first).filter(|length| *length < LONGEST_RANGE).ok_or(Halt::GiveUp)?;
                let elements = (first..=last).map(|tag| self.untag("Enum", &types[0], Some(tag)).map(ready));
                Ok(list(elements.collect::<Result<_, _>>()?))
            }
            ("negate", [value]) => number(self.number(value)?.checked_neg()),
            ("fmap", [function, container]) => self.map(&types[0], function.clone(), container),
            ("length", [container]) => {
                let list = self.flatten(&types[0], container, ready(list(Vec::new())))?;
                Ok(Value::Int(self.elements(&ready(list))?.len() as i64))
            }
            ("toList", [container]) => self.flatten(&types[0], container, ready(list(Vec::new()))),
            ("pure", [value]) => Ok(self.monad_of("Applicative", types[0].clone())?.pure(value.clone())),
            ("(>>=)", [action, next]) => {
                let monad = self.monad(types[0].clone())?;
                self.bind(monad, action, next.clone())
            }
            ("($)", [function, argument]) => self.call(function, argument.clone()),
            ("(.)", [second, first, argument]) => {
                let (first, argument) = (first.clone(), argument.clone());
                self.call(second, later(move |this| this.call(&first, argument)))
            }
            ("fst", [pair]) => self.select("(,)", 0, pair),
            ("snd", [pair]) => self.select("(,)", 1, pair),
            ("head", [list]) => self.select("(:)", 0, list),
            ("(++)", [front, back]) => self.append(front, back.clone()),
            ("(+#)", [left, right]) => self.operate(Operator::Add, left, right),
            ("(-#)", [left, right]) => self.operate(Operator::Subtract, left, right),
            ("truth", [tag]) => match self.number(tag)? {
                tag @ 0..2 => Ok(boolean(tag == 1)),
                _ => Err(Halt::GiveUp),
            },
            (
                "id" | "coerce" | "spill" | "ord" | "I#" | "double2Int#" | "fromInteger @Int" | "truncate @Double @Int",
                [value],
            ) => self.force(value),
            _ => Err(Halt::GiveUp),
        }
    }

    fn append(&mut self, front: &Thunk<'p>, back: Thunk<'p>) -> Outcome<'p> {
        let Some(cell) = self.fields("(:)", front)? else { return self.force(&back) };
        Ok(data("(:)", [cell[0].clone(), later(move |this| this.append(&cell[1], back))]))
    }

    pub(super) fn monad(&self, ty: Type) -> Result<Monad, Halt> {
        self.monad_of("Monad", ty)
    }

    fn monad_of(&self, class: &str, ty: Type) -> Result<Monad, Halt> {
        match self.underlying(class, &ty)?.head() {
            Some("Maybe") => Ok(Monad::Maybe),
            Some("[]") => Ok(Monad::List),
            _ => Err(Halt::GiveUp),
        }
    }

    fn bind(&mut self, monad: Monad, action: &Thunk<'p>, next: Thunk<'p>) -> Outcome<'p> {
        match &*self.open(action)?.1 {
            [value] => self.call(&next, value.clone()),
            [value, others] => {
                let (front, others) = (ready(self.call(&next, value.clone())?), others.clone());
                self.append(&front, later(move |this| this.bind(monad, &others, next)))
            }
            _ => Ok(monad.fail()),
        }
    }

    /// A comprehension is a block of the list monad whose plain statements are conditions, and whose end is an element.
    pub(super) fn block(
        &mut self,
        monad: Monad,
        statements: &'p [Statement],
        last: &'p Expression,
        is_comprehension: bool,
        scope: Scope<'p>,
    ) -> Outcome<'p> {
        let Some((first, others)) = statements.split_first() else {
            return if is_comprehension { Ok(monad.pure(delay(last, &scope))) } else { self.evaluate(last, &scope) };
        };
        let go_on = move |this: &mut Self, scope| this.block(monad, others, last, is_comprehension, scope);
        let (pattern, action) = match first {
            Statement::Let(function) => return self.define(function, &scope).and_then(|scope| go_on(self, scope)),
            Statement::Plain(condition) if is_comprehension => {
                return if self.holds(condition, &scope)? { go_on(self, scope) } else { Ok(monad.fail()) };
            }
            Statement::Plain(action) => (None, delay(action, &scope)),
            Statement::Bind(pattern, action) => (Some(pattern), delay(action, &scope)),
        };
        let next = self.function(1, move |this, value| {
            let mut scope = scope.clone();
            let fits = pattern.map_or(Ok(true), |pattern| this.matches(pattern, &value[0], &mut scope))?;
            if fits { go_on(this, scope) } else { Ok(monad.fail()) }
        })?;
        self.bind(monad, &action, ready(next))
    }
}
