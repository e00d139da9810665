//! What callers know about a template without reading it.

use serde::{Deserialize, Serialize};
use skolem_systemf::primitive::Primitive;

use super::Optimiser;
use super::expr::{Alternative, Atom, Expr, Form, Global, Var};

/// A larger function is not copied for a function that it is given.
const LARGEST_SPECIALISED: usize = 400;

/// A set of positions among the first parameters of a function.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Positions(u32);

impl Positions {
    fn of(parameters: &[Var], has: impl Fn(usize, Var) -> bool) -> Positions {
        Positions(parameters.iter().take(32).enumerate().map(|(at, &var)| u32::from(has(at, var)) << at).sum())
    }

    pub fn contains(self, position: usize) -> bool {
        position < 32 && self.0 >> position & 1 == 1
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Outline {
    pub arity: usize,
    pub size: usize,
    pub has_loop: bool,
    /// Whether it has no branches and ends in an exception, like `error`.
    pub raises: bool,
    pub called: Positions,
    pub scrutinised: Positions,
    /// The functions that a loop calls and never changes, so that a copy for a known one pays.
    pub specialisable: Positions,
    /// The whole template, if it is an atom.
    pub alias: Option<Atom>,
}

impl<'a> Optimiser<'a> {
    pub(super) fn sketch(&mut self, global: Global, template: &'a Expr<'a>) -> Outline {
        let parameters = template.parameters();
        let (mut size, mut has_loop, mut is_recursive) = (0, false, self.summary(global).breaks_loop);
        let (mut changed, mut handed_on) = (0, Vec::new());
        template.all(|expr| {
            size += 1;
            match *expr {
                Expr::LetRec(..) => has_loop = true,
                Expr::Apply(&Expr::Atom(Atom::Global(function)), arguments) if function == global => {
                    is_recursive = true;
                    let differs =
                        |at, var| arguments.get(at).is_none_or(|argument: &Expr| argument.atom() != Atom::Var(var));
                    changed |= Positions::of(parameters, differs).0;
                }
                _ => self.for_specialisable(expr, |var| handed_on.push(var)),
            }
            true
        });
        let raises = self.raises(template.function().1);
        self.terms.analyse(template, 0);
        let uses = |var: Var| self.terms.uses[var];
        let called = Positions::of(parameters, |_, var| uses(var).most_arguments > 0);
        let pays = |at, var| (has_loop || is_recursive) && called.contains(at) || handed_on.contains(&var);
        let specialisable = if size <= LARGEST_SPECIALISED { Positions::of(parameters, pays).0 & !changed } else { 0 };
        Outline {
            arity: parameters.len(),
            size,
            has_loop,
            raises,
            called,
            scrutinised: Positions::of(parameters, |_, var| uses(var).is_scrutinised),
            specialisable: Positions(specialisable),
            alias: if let Expr::Atom(atom) = *template { Some(atom) } else { None },
        }
    }

    fn raises(&mut self, mut body: &Expr) -> bool {
        loop {
            body = match *body {
                Expr::Let(_, _, rest) | Expr::Case(_, _, [Alternative { body: rest, .. }]) => rest,
                Expr::Apply(&Expr::Atom(Atom::Global(function)), arguments) => {
                    return self
                        .summary(function)
                        .outline
                        .is_some_and(|callee| callee.raises && callee.arity <= arguments.len());
                }
                _ => return matches!(body, Expr::Form(Form::Primitive(Primitive::Raise), _)),
            };
        }
    }

    /// If this is a known call, visits the variables that it passes where they are specialisable.
    pub(super) fn for_specialisable(&mut self, call: &Expr, mut visit: impl FnMut(Var)) {
        let Expr::Apply(&Expr::Atom(Atom::Global(function)), arguments) = *call else { return };
        let positions = self.summary(function).outline.map(|outline| outline.specialisable).unwrap_or_default();
        for (position, argument) in arguments.iter().enumerate() {
            if let (Atom::Var(var), true) = (argument.atom(), positions.contains(position)) {
                visit(var);
            }
        }
    }
}
