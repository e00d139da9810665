//! Derived instances, as chapter 11 of the Haskell report and GHC's user's guide describe them. The Prelude's own
//! types have them too.

use std::cmp::Ordering;

use super::Interpreter;
use super::value::*;
use crate::syntax::*;

/// The precedence of an argument.
const ARGUMENT: u8 = 11;

/// A constructor, and its fields with their types.
type Parts<'p> = (&'p Constructor, Vec<(Type, Thunk<'p>)>);

/// In the types of fields, what `Functor` and `Foldable` reach.
fn element() -> Type {
    Type::named("(element)")
}

fn has_element(ty: &Type) -> bool {
    ty.any(&|part| *part == element())
}

impl<'p> Interpreter<'p> {
    /// The type whose stock or built-in instance serves for this one.
    pub(super) fn underlying(&self, class: &str, ty: &Type) -> Result<Type, Halt> {
        let mut arguments = [ty.clone()];
        self.resolve(class, &mut arguments)?;
        let [ty] = arguments;
        Ok(ty)
    }

    fn data_of(&self, ty: &Type) -> Result<&'p Data, Halt> {
        ty.head().and_then(|name| self.types.get(name)).copied().ok_or(Halt::GiveUp)
    }

    fn parts(&mut self, ty: &Type, value: &Thunk<'p>) -> Result<Parts<'p>, Halt> {
        let data = self.data_of(ty)?;
        let values = substitution(&data.parameters, ty.arguments());
        for constructor in &data.constructors {
            if let Some(fields) = self.fields(&constructor.name, value)? {
                let types = constructor.fields.iter().map(|field| self.instantiate(field, &values));
                return Ok((constructor, types.zip(fields).collect()));
            }
        }
        Err(Halt::GiveUp)
    }

    pub(super) fn tag(&mut self, value: &Thunk<'p>) -> Result<i64, Halt> {
        match self.force(value)? {
            Value::Int(number) => Ok(number),
            Value::Data(name, ..) => {
                let siblings = &self.constructors[name].0.constructors;
                Ok(siblings.iter().take_while(|sibling| *sibling.name != *name).count() as i64)
            }
            _ => Err(Halt::GiveUp),
        }
    }

    /// Without a tag, the last value.
    pub(super) fn untag(&mut self, class: &str, ty: &Type, tag: Option<i64>) -> Outcome<'p> {
        let ty = self.underlying(class, ty)?;
        if ty == Type::int() {
            return tag.map(Value::Int).ok_or(Halt::GiveUp);
        }
        let constructors = &self.data_of(&ty)?.constructors;
        let found = tag.map_or(constructors.last(), |tag| constructors.get(tag as usize));
        Ok(data(&found.ok_or(Halt::Bottom)?.name, []))
    }

    pub(super) fn compare(
        &mut self,
        class: &str,
        ty: &Type,
        left: &Thunk<'p>,
        right: &Thunk<'p>,
    ) -> Result<Ordering, Halt> {
        let ty = self.underlying(class, ty)?;
        if ty == Type::int() {
            return Ok(self.number(left)?.cmp(&self.number(right)?));
        }
        let ((first, lefts), (second, rights)) = (self.parts(&ty, left)?, self.parts(&ty, right)?);
        if first.name != second.name {
            return Ok(self.tag(left)?.cmp(&self.tag(right)?));
        }
        for ((ty, left), (_, right)) in lefts.iter().zip(&rights) {
            let order = self.compare(class, ty, left, right)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    pub(super) fn show(&mut self, ty: &Type, value: &Thunk<'p>, precedence: u8) -> Result<String, Halt> {
        let ty = self.underlying("Show", ty)?;
        let wrapped = |text: String| if precedence == ARGUMENT { format!("({text})") } else { text };
        let all = |this: &mut Self, parts: Vec<(Type, Thunk<'p>)>, precedence| {
            parts.iter().map(|(ty, part)| this.show(ty, part, precedence)).collect::<Result<Vec<_>, _>>()
        };
        match (ty.head(), ty.arguments()) {
            (Some("Int"), _) => {
                let number = self.number(value)?;
                return Ok(if number < 0 { wrapped(number.to_string()) } else { number.to_string() });
            }
            (Some("[]"), [element]) => {
                let elements = self.elements(value)?.into_iter().map(|it| (element.clone(), it)).collect();
                return Ok(format!("[{}]", all(self, elements, 0)?.join(",")));
            }
            _ => {}
        }
        let (Constructor { name, is_record, .. }, fields) = self.parts(&ty, value)?;
        Ok(match &**name {
            "(,)" => format!("({})", all(self, fields, 0)?.join(",")),
            _ if fields.is_empty() => name.to_string(),
            _ if *is_record => {
                let fields = all(self, fields, 0)?.into_iter().enumerate();
                let fields: Vec<_> = fields.map(|(at, text)| format!("{} = {text}", label(name, at))).collect();
                wrapped(format!("{name} {{{}}}", fields.join(", ")))
            }
            _ => wrapped(format!("{name} {}", all(self, fields, ARGUMENT)?.join(" "))),
        })
    }

    /// `fmap`
    pub(super) fn map(&mut self, functor: &Type, function: Thunk<'p>, container: &Thunk<'p>) -> Outcome<'p> {
        let ty = self.underlying("Functor", functor)?.apply(element());
        self.map_fields(&ty, function, container)
    }

    fn map_fields(&mut self, ty: &Type, function: Thunk<'p>, value: &Thunk<'p>) -> Outcome<'p> {
        let (constructor, fields) = self.parts(ty, value)?;
        let fields = fields.into_iter().map(|(ty, field)| Self::map_part(ty, function.clone(), field));
        self.construct(&constructor.name, fields.collect(), Vec::new())
    }

    fn map_part(ty: Type, function: Thunk<'p>, value: Thunk<'p>) -> Thunk<'p> {
        later(move |this| match (ty.head(), ty.unapply()) {
            _ if !has_element(&ty) => this.force(&value),
            (Some("(,)"), _) => this.map_fields(&ty, function, &value),
            (_, Some((functor, inner))) => {
                let inner = inner.clone();
                let lifted = this.function(1, move |this, part| {
                    this.force(&Self::map_part(inner.clone(), function.clone(), part[0].clone()))
                })?;
                this.map(&functor, ready(lifted), &value)
            }
            _ => this.call(&function, value),
        })
    }

    /// `foldr (:) rest container`
    pub(super) fn flatten(&mut self, foldable: &Type, container: &Thunk<'p>, rest: Thunk<'p>) -> Outcome<'p> {
        self.flatten_part(foldable.clone().apply(element()), container, rest)
    }

    fn flatten_part(&mut self, ty: Type, value: &Thunk<'p>, rest: Thunk<'p>) -> Outcome<'p> {
        if !has_element(&ty) {
            return self.force(&rest);
        }
        let Some((outer, inner)) = ty.unapply() else { return Ok(data("(:)", [value.clone(), rest])) };
        let ty = if ty.head() == Some("(,)") {
            ty.clone()
        } else {
            self.underlying("Foldable", &outer)?.apply(inner.clone())
        };
        let fields = self.parts(&ty, value)?.1.into_iter();
        let whole = fields.rfold(rest, |rest, (ty, field)| later(move |this| this.flatten_part(ty, &field, rest)));
        self.force(&whole)
    }
}
