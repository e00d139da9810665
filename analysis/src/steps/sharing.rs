//! Which cells are written where they are used and which get a `let`, and the notations that show once they are.

use skolem_systemf::syntax::deeper;

use super::expression::{Expr, Form};
use super::read::ReadCell;

/// A larger value that is used twice gets a `let`.
const LARGEST_COPIED: usize = 32;

enum Fate {
    Open,
    Deciding,
    InPlace(Expr),
    Bound,
}

pub struct Sharing<'c> {
    cells: &'c mut [ReadCell],
    fates: Vec<Fate>,
    /// Each after those that it uses.
    pub definitions: Vec<(usize, Expr)>,
}

impl<'c> Sharing<'c> {
    pub fn new(cells: &'c mut [ReadCell]) -> Self {
        Sharing { fates: cells.iter().map(|_| Fate::Open).collect(), cells, definitions: Vec::new() }
    }

    pub fn resolve(&mut self, expr: Expr) -> Expr {
        match expr.form {
            Form::Cell(index) => self.cell(index),
            form => tidy(form.of(expr.parts.into_iter().map(|part| deeper(|| self.resolve(part))))),
        }
    }

    fn cell(&mut self, index: usize) -> Expr {
        if let Fate::Open = self.fates[index] {
            self.fates[index] = Fate::Deciding;
            let contents = self.cells[index].contents.take().unwrap_or(Form::Elided.leaf());
            let contents = deeper(|| self.resolve(contents));
            let cell = &self.cells[index];
            let is_mutable = matches!(contents.form, Form::Mutable);
            let is_plain = cell.mentions <= 1 && !cell.is_under_lambda && !cell.is_local;
            if is_plain && !cell.is_cyclic && !is_mutable {
                return contents;
            }
            let is_named_knot =
                (cell.is_global || cell.is_local) && contents.any(&mut |it| matches!(it.form, Form::Cell(_)));
            let is_copied = matches!(contents.form, Form::Elided | Form::Cell(_))
                || (cell.is_global
                    && matches!(contents.form, Form::Redex)
                    && matches!(contents.parts[0].form, Form::Name(_)))
                || ((cell.is_evaluated && !contents.has_redex() || contents.is_value())
                    && (cell.mentions <= 1 || (contents.size() <= LARGEST_COPIED && !is_named_knot)));
            self.fates[index] = if is_copied && !cell.is_cyclic {
                Fate::InPlace(contents)
            } else {
                self.definitions.push((index, contents));
                Fate::Bound
            };
        }
        if let Fate::InPlace(expr) = &self.fates[index] { expr.clone() } else { Form::Cell(index).leaf() }
    }
}

/// The parts are tidy already.
fn tidy(mut expr: Expr) -> Expr {
    match &expr.form {
        Form::Apply if matches!(expr.parts[0].form, Form::Apply | Form::Elided) => {
            let arguments = expr.parts.split_off(1);
            tidy(expr.parts.swap_remove(0).applied(arguments))
        }
        Form::Apply if matches!(expr.parts[0].form, Form::Section) => {
            let mut parts = expr.parts.into_iter();
            let (mut section, left) = (parts.next().map(|it| it.parts).unwrap_or_default(), parts.next());
            let right = section.pop();
            tidy(section.swap_remove(0).applied(left.into_iter().chain(right).chain(parts)))
        }
        Form::Name(_) if expr.call_of("[]").is_some() => Form::List.leaf(),
        Form::Apply if expr.call_of(":").is_some_and(|parts| parts.len() == 2) => {
            let (rest, first) = (expr.parts.swap_remove(2), expr.parts.swap_remove(1));
            cons(first, rest)
        }
        Form::Apply => {
            if let Some([_, limit]) = expr.call_of("enumFromTo")
                && (limit.call_of("maxBound").is_some()
                    || matches!(&limit.form, Form::Number(it) if it.parse() == Ok(i64::MAX)))
            {
                return Expr::library("enumFrom").applied([expr.parts.swap_remove(1)]);
            }
            match (expr.head(), &expr.parts[1..]) {
                (Some(head), [Expr { form: Form::Unwrap(constructor, _), .. }]) if head.text == *constructor => {
                    expr.parts.swap_remove(1).parts.swap_remove(0)
                }
                _ => expr,
            }
        }
        Form::Unwrap(constructor, _) => match expr.parts[0].head() {
            Some(head) if head.text == *constructor && expr.parts[0].parts.len() == 2 => {
                expr.parts.swap_remove(0).parts.swap_remove(1)
            }
            _ => expr,
        },
        Form::Sequence => statements(expr),
        _ => expr,
    }
}

fn cons(first: Expr, mut rest: Expr) -> Expr {
    match (&first.form, &mut rest.form) {
        (&Form::Char(code), Form::String(text)) => text.insert(0, code),
        (&Form::Char(code), Form::List) if rest.parts.is_empty() => rest.form = Form::String(vec![code]),
        (_, Form::String(text)) if text.is_empty() => return Form::List.of([first]),
        (_, Form::List | Form::Prefix) => rest.parts.insert(0, first),
        _ => return Form::Prefix.of([first, rest]),
    }
    rest
}

/// From `first >> rest` or `first >>= \pattern -> rest` to a `do` block.
fn statements(mut sequence: Expr) -> Expr {
    let is_bind = sequence.parts[0].call_of(">>=").is_some();
    if is_bind && !(matches!(sequence.parts[2].form, Form::Lambda) && sequence.parts[2].parts.len() == 2) {
        return Form::Apply.of(sequence.parts);
    }
    let (mut rest, mut first) = (sequence.parts.swap_remove(2), sequence.parts.swap_remove(1));
    if is_bind {
        let body = rest.parts.swap_remove(1);
        first = Form::Draw.of([std::mem::replace(&mut rest, body).parts.swap_remove(0), first]);
    }
    let mut statements = vec![first];
    while let Form::Let = rest.form {
        let body = rest.parts.last_mut().map(|body| std::mem::replace(body, Form::Wildcard.leaf()));
        statements.push(std::mem::replace(&mut rest, body.unwrap_or(Form::Elided.leaf())));
    }
    if let Form::Do = rest.form {
        statements.extend(rest.parts)
    } else {
        statements.push(rest)
    }
    Form::Do.of(statements)
}

/// Keeps so many statements after the one with the redex.
pub fn shorten_blocks(expr: &mut Expr, kept: usize) {
    let length = expr.parts.iter().position(Expr::has_redex).unwrap_or(0) + 1 + kept;
    if matches!(expr.form, Form::Do) && expr.parts.len() > length + 1 {
        expr.parts.splice(length.., [Form::Elided.leaf()]);
    }
    expr.parts.iter_mut().for_each(|part| deeper(|| shorten_blocks(part, kept)));
}

/// Leaves out what is more than `radius` deep in a part that does not hold the redex, and the middle of what is long.
pub fn prune(expr: &mut Expr, radius: usize) {
    cut(expr, radius, radius);
}

fn cut(expr: &mut Expr, left: usize, radius: usize) {
    let way = expr.parts.iter().position(Expr::has_redex);
    // A pattern that lost a variable would leave its uses unbound.
    let patterns = match expr.form {
        Form::Definition | Form::Alternative | Form::Draw => 1,
        Form::Lambda => expr.parts.len() - 1,
        _ => 0,
    };
    let is_on_way = way.is_some() || matches!(expr.form, Form::Redex);
    let is_clause = matches!(expr.form, Form::Definition | Form::Equations | Form::Alternative | Form::Draw);
    if let Form::String(text) = &mut expr.form
        && text.len() > 16 * radius
    {
        text.truncate(12 * radius);
        *expr = Expr::library("++").applied([expr.clone(), Form::Elided.leaf()]);
        return;
    }
    if left == 0 && !is_on_way && !is_clause && !expr.parts.is_empty() {
        *expr = Form::Elided.leaf();
        return;
    }
    let most = match expr.form {
        Form::List | Form::Prefix => 3 * radius,
        Form::Do => radius / 2 + 2,
        Form::Let | Form::Case => radius + 2,
        _ => usize::MAX,
    };
    if expr.parts.len() > most.saturating_add(1) {
        let (keeps_last, length) = (!matches!(expr.form, Form::Do | Form::Case), expr.parts.len());
        let is_kept = |index: usize| {
            index < if keeps_last { most / 2 } else { most }
                || (keeps_last && index + most / 2 >= length)
                || way.is_some_and(|way| index.abs_diff(way) <= 1)
        };
        let parts = std::mem::take(&mut expr.parts).into_iter().enumerate();
        let part = |(index, part)| match is_kept(index) {
            true => Some(part),
            false => is_kept(index - 1).then(|| Form::Elided.leaf()),
        };
        expr.parts = parts.filter_map(part).collect();
    }
    let left = if is_on_way { radius } else { left.saturating_sub(usize::from(!is_clause)) };
    expr.parts[patterns..].iter_mut().for_each(|part| deeper(|| cut(part, left, radius)));
}

/// The part that holds the redex at most so many levels down, if the whole is deeper.
pub fn close_in(expr: &mut Expr, levels: usize) {
    let mut way = Vec::new();
    let mut at = &*expr;
    while let Some(index) = at.parts.iter().position(Expr::has_redex) {
        way.push(index);
        at = &at.parts[index];
    }
    if way.len() <= levels {
        return;
    }
    let mut inner = std::mem::replace(expr, Form::Elided.leaf());
    for (taken, &index) in way.iter().enumerate() {
        let is_clause = matches!(inner.form, Form::Definition | Form::Equations | Form::Alternative | Form::Draw);
        if way.len() - taken <= levels && !is_clause {
            break;
        }
        inner = inner.parts.swap_remove(index);
    }
    *expr = Form::Within.of([inner]);
}
