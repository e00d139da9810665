//! Matching.

use super::Interpreter;
use super::value::*;
use crate::syntax::*;

impl<'p> Interpreter<'p> {
    /// Clauses are tried from top to bottom, and their patterns from left to right.
    pub(super) fn choose(&mut self, clauses: &'p [Clause], arguments: &[Thunk<'p>], outer: &Scope<'p>) -> Outcome<'p> {
        for clause in clauses {
            let mut scope = outer.clone();
            let patterns = clause.patterns.iter().filter(|pattern| !pattern.is_type());
            if self.all_match(patterns.zip(arguments.iter().cloned()), &mut scope)?
                && self.all_hold(&clause.guards, &mut scope)?
            {
                return self.evaluate(&clause.body, &scope);
            }
        }
        Err(Halt::Bottom)
    }

    fn all_hold(&mut self, guards: &'p [Statement], scope: &mut Scope<'p>) -> Result<bool, Halt> {
        for guard in guards {
            let holds = match guard {
                Statement::Plain(condition) => self.holds(condition, scope)?,
                Statement::Bind(pattern, value) => {
                    let subject = self.pass(value, scope)?;
                    self.matches(pattern, &subject, scope)?
                }
                Statement::Let(function) => {
                    *scope = self.define(function, scope)?;
                    true
                }
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn all_match(
        &mut self,
        pairs: impl Iterator<Item = (&'p Pattern, Thunk<'p>)>,
        scope: &mut Scope<'p>,
    ) -> Result<bool, Halt> {
        for (pattern, subject) in pairs {
            if !self.matches(pattern, &subject, scope)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn matches(
        &mut self,
        pattern: &'p Pattern,
        subject: &Thunk<'p>,
        scope: &mut Scope<'p>,
    ) -> Result<bool, Halt> {
        match pattern {
            Pattern::Wildcard | Pattern::TypeBinder(_) | Pattern::RequiredType(..) => {}
            Pattern::Var(name) => *scope = scope.with(name, subject.clone()),
            Pattern::Int(number) | Pattern::Scalar(_, number) => return Ok(self.number(subject)? == *number),
            Pattern::Signature(inner, _) => return self.matches(inner, subject, scope),
            Pattern::Bang(inner) => return self.force(subject).and_then(|_| self.matches(inner, subject, scope)),
            Pattern::As(name, inner) => {
                *scope = scope.with(name, subject.clone());
                return self.matches(inner, subject, scope);
            }
            Pattern::Opening(skolems, inner) => {
                if matches!(**inner, Pattern::Constructor(..) | Pattern::Record(..))
                    && let Value::Data(_, _, types) = self.force(subject)?
                {
                    *scope = scope.with_types(skolems, types.to_vec());
                }
                return self.matches(inner, subject, scope);
            }
            Pattern::Lazy(inner) => {
                let outer = scope.clone();
                each_variable(inner, &mut |name| {
                    let (subject, mut own) = (subject.clone(), outer.clone());
                    let select = later(move |this| match this.matches(inner, &subject, &mut own)? {
                        true => this.force(&own.find(name).ok_or(Halt::GiveUp)?),
                        false => Err(Halt::Bottom),
                    });
                    *scope = scope.with(name, select);
                });
            }
            Pattern::View(view, inner) => {
                let (function, subject) = (super::delay(view, scope), subject.clone());
                return self.matches(inner, &later(move |this| this.call(&function, subject)), scope);
            }
            Pattern::List(patterns) => {
                let mut rest = subject.clone();
                for pattern in patterns {
                    let Some(cell) = self.fields("(:)", &rest)? else { return Ok(false) };
                    if !self.matches(pattern, &cell[0], scope)? {
                        return Ok(false);
                    }
                    rest = cell[1].clone();
                }
                return Ok(self.fields("[]", &rest)?.is_some());
            }
            Pattern::Record(name, patterns) => {
                let Some(fields) = self.fields(name, subject)? else { return Ok(false) };
                return self.all_match(patterns.iter().map(|(at, pattern)| (pattern, fields[*at].clone())), scope);
            }
            Pattern::Constructor(name, _, patterns) => {
                let Some(fields) = self.fields(name, subject)? else { return Ok(false) };
                return self.all_match(patterns.iter().zip(fields), scope);
            }
        }
        Ok(true)
    }

    /// If the value has this constructor.
    pub(super) fn fields(&mut self, name: &str, subject: &Thunk<'p>) -> Result<Option<Vec<Thunk<'p>>>, Halt> {
        if let Some(&Synonym { target, order, .. }) = self.synonyms.get(name).as_ref() {
            let fields = self.fields(target, subject)?;
            return Ok(fields.map(|fields| order.iter().map(|&field| fields[field].clone()).collect()));
        }
        if name == "I#" {
            return Ok(Some(vec![ready(self.force(subject)?)]));
        }
        if self.constructors.get(name).is_some_and(|(data, _)| data.style == Style::Newtype) {
            return Ok(Some(vec![subject.clone()]));
        }
        let (found, fields) = self.open(subject)?;
        Ok((found == name).then(|| fields.to_vec()))
    }
}

fn each_variable<'p>(pattern: &'p Pattern, visit: &mut impl FnMut(&'p str)) {
    match pattern {
        Pattern::Wildcard
        | Pattern::Int(_)
        | Pattern::Scalar(..)
        | Pattern::TypeBinder(_)
        | Pattern::RequiredType(..) => {}
        Pattern::Var(name) => visit(name),
        Pattern::Constructor(_, _, fields) | Pattern::List(fields) => {
            fields.iter().for_each(|field| each_variable(field, visit))
        }
        Pattern::Record(_, fields) => fields.iter().for_each(|(_, field)| each_variable(field, visit)),
        Pattern::Lazy(inner)
        | Pattern::Bang(inner)
        | Pattern::Signature(inner, _)
        | Pattern::View(_, inner)
        | Pattern::Opening(_, inner) => each_variable(inner, visit),
        Pattern::As(name, inner) => {
            visit(name);
            each_variable(inner, visit);
        }
    }
}
