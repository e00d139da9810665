//! Patterns, put together again from the `case`s and `let`s that take a value apart.

use std::mem::replace;

use skolem_systemf::syntax::{Var, deeper};

use super::expression::{Expr, Form};
use super::program::Spelling;

pub fn substitute(expr: &mut Expr, var: Var, value: &Expr) {
    match expr.form {
        Form::Local(found, _) if found == var => *expr = value.clone(),
        _ => expr.parts.iter_mut().for_each(|part| deeper(|| substitute(part, var, value))),
    }
}

fn variable(expr: &Expr) -> Option<Var> {
    if let Form::Local(var, _) = expr.form { Some(var) } else { None }
}

/// While the body only takes apart a variable of the patterns, that becomes a nested pattern.
pub fn nest(patterns: &mut [Expr], mut body: Expr) -> Expr {
    loop {
        let (taken, pattern, rest) = match (&body.form, &body.parts[..]) {
            (Form::Case, [scrutinee, only]) if !matches!(only.parts[0].form, Form::Written(_)) => {
                (scrutinee, &only.parts[0], &only.parts[1])
            }
            (Form::Let, [only, rest]) if only.parts[0].head().is_some() => (&only.parts[1], &only.parts[0], rest),
            _ => return body,
        };
        match variable(taken) {
            Some(var) if patterns.iter().any(|it| it.mentions(var)) && !rest.mentions(var) => {
                patterns.iter_mut().for_each(|it| substitute(it, var, pattern));
                body = rest.clone();
            }
            _ => return body,
        }
    }
}

/// The items of a tuple, if all are variables.
fn tuple(expr: &Expr) -> Option<Vec<Var>> {
    expr.head().filter(|head| head.text.starts_with("(,"))?;
    expr.parts.get(1..)?.iter().map(variable).collect()
}

/// For `case whole of (_, part) -> part`, the whole and the position.
fn selection(expr: &Expr) -> Option<(&Expr, usize)> {
    let (Form::Case, [whole, only]) = (&expr.form, &expr.parts[..]) else { return None };
    let part = variable(only.parts.get(1)?)?;
    Some((whole, tuple(&only.parts[0])?.iter().position(|&var| var == part)?))
}

fn is_same(left: &Expr, right: &Expr) -> bool {
    match (&left.form, &right.form) {
        (Form::Local(left, _), Form::Local(right, _)) => left == right,
        (Form::Cell(left), Form::Cell(right)) => left == right,
        _ => false,
    }
}

/// `let (a, b) = e` is a definition for all of the variables and one for each, and `let Age n = e` has a cast.
pub fn restore_bindings(definitions: &mut Vec<Expr>) {
    let mut index = 0;
    while let Some(definition) = definitions.get_mut(index) {
        if let [left, Expr { form: Form::Unwrap(constructor, field), parts }] = &mut definition.parts[..]
            && (&*field.text == "coerce" || variable(&parts[0]).is_some())
            && !matches!(left.form, Form::Written(_))
        {
            let constructor = Form::Name(Spelling { is_library: false, ..Spelling::plain(constructor) }).leaf();
            definition.parts = vec![constructor.applied([left.clone()]), parts.swap_remove(0)];
        }
        index += 1 - restore_binding(definitions, index).unwrap_or(0).min(1);
    }
}

/// Gives how many definitions went, if the one at this index is for all the variables of a pattern.
fn restore_binding(definitions: &mut Vec<Expr>, index: usize) -> Option<usize> {
    let [whole, value] = &definitions[index].parts[..] else { return None };
    let is_redex = matches!(value.form, Form::Redex);
    let value = if is_redex { &value.parts[0] } else { value };
    let (Form::Case, [scrutinee, only]) = (&value.form, &value.parts[..]) else { return None };
    let mut pattern = [only.parts.first()?.clone()];
    let vars = tuple(&nest(&mut pattern, only.parts[1].clone()))?;
    let position = |it: &Expr| selection(it.parts.get(1)?).filter(|it| is_same(it.0, whole)).map(|it| it.1);
    let positions: Vec<_> = definitions.iter().map(position).collect();
    positions.iter().flatten().next()?;
    for (position, &var) in vars.iter().enumerate() {
        let part = positions.iter().position(|&it| it == Some(position));
        substitute(&mut pattern[0], var, &part.map_or(Form::Wildcard.leaf(), |it| definitions[it].parts[0].clone()));
    }
    let scrutinee = if is_redex { Form::Redex.of([scrutinee.clone()]) } else { scrutinee.clone() };
    definitions[index].parts = vec![replace(&mut pattern[0], Form::Wildcard.leaf()), scrutinee];
    let mut is_part = positions.iter().map(Option::is_some);
    definitions.retain(|_| is_part.next() != Some(true));
    Some(positions.iter().flatten().count())
}
