//! Finds thunks that cost more to make than to run.
//!
//! `go (n + 1)` need not suspend the addition if `n` is a value already, whether or not `go` is
//! strict. The machine looks, and makes the thunk only if it is not. What runs early cannot fail
//! or loop, so no program can tell.

use skolem_systemf::primitive::Primitive;

use crate::machine::optimise::expr::{Alternative, Atom, Expr, Form, List, Pattern, Shape, Terms, Var};

const MOST_STEPS: usize = 8;

/// If the thunk is cheap: code that jumps to `label` with its result, and the variables that have
/// to be values first.
pub fn cheap<'a>(terms: &mut Terms<'a>, thunk: &Expr<'a>, label: Var) -> Option<(Expr<'a>, List<Var>)> {
    let mut search = Search { terms, label, bound: List::new(), needed: List::new() };
    let eager = search.expr(thunk, MOST_STEPS)?;
    Some((eager, search.needed))
}

struct Search<'t, 'a> {
    terms: &'t mut Terms<'a>,
    label: Var,
    /// Variables of the thunk's own, and whether each is a value.
    bound: List<(Var, bool)>,
    needed: List<Var>,
}

impl<'a> Search<'_, 'a> {
    fn expr(&mut self, expr: &Expr<'a>, steps: usize) -> Option<Expr<'a>> {
        let jump = Form::Jump(self.label);
        match *expr {
            Expr::Atom(_) => Some(self.terms.form(jump, &[*expr])),
            Expr::Form(Form::Construct(_), _) if !self.bound.is_empty() => {
                let value = self.terms.fresh();
                Some(self.terms.bind(value, *expr, self.terms.form(jump, &[value.into()])))
            }
            Expr::Form(Form::Select(index), [dictionary]) => {
                self.scrutinee(dictionary)?;
                let fields = self.terms.fresh_list(index as usize + 1);
                let pattern = Pattern::Object(Shape::RECORD, fields);
                Some(
                    self.terms.case(*dictionary, &[(pattern, self.terms.form(jump, &[fields[index as usize].into()]))]),
                )
            }
            Expr::Form(..) => {
                self.scrutinee(expr)?;
                let value = self.terms.fresh();
                Some(self.terms.evaluate(*expr, value, self.terms.form(jump, &[value.into()])))
            }
            Expr::Case(scrutinee, binder, [Alternative { pattern, body }]) => {
                self.scrutinee(scrutinee)?;
                self.bound.push((binder, true));
                self.bound.extend(pattern.variables().iter().map(|&var| (var, var.is_evaluated())));
                let body = self.expr(body, steps.checked_sub(1)?)?;
                Some(Expr::Case(scrutinee, binder, self.terms.slice(&[Alternative { pattern: *pattern, body }])))
            }
            _ => None,
        }
    }

    fn scrutinee(&mut self, expr: &Expr) -> Option<()> {
        match *expr {
            Expr::Atom(Atom::Var(var)) => match self.bound.iter().find(|(bound, _)| *bound == var) {
                Some(&(_, is_value)) => is_value.then_some(()),
                None => {
                    self.needed.extend((!self.needed.contains(&var)).then_some(var));
                    Some(())
                }
            },
            Expr::Atom(Atom::Small(_) | Atom::Double(_)) => Some(()),
            Expr::Form(Form::Primitive(primitive), operands) if is_cheap(primitive, operands) => {
                operands.iter().try_for_each(|operand| self.scrutinee(operand))
            }
            _ => None,
        }
    }
}

fn is_cheap(primitive: Primitive, operands: &[Expr]) -> bool {
    use Primitive::*;
    match primitive {
        IntAdd | IntSubtract | IntMultiply | IntAnd | IntOr | IntXor | IntShiftLeft | IntShiftRight
        | WordShiftRight | IntEqual | IntLess | IntLessEqual | IntegerAdd | IntegerSubtract | IntegerEqual
        | IntegerLess | IntegerLessEqual | IntegerToInt | IntegerToDouble | DoubleAdd | DoubleSubtract
        | DoubleMultiply | DoubleDivide | DoubleNegate | DoubleAbs | DoubleToFloat | DoubleEqual | DoubleLess
        | DoubleLessEqual => true,
        IntQuot | IntRem | IntDiv | IntMod | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod => {
            matches!(operands[1].atom(), Atom::Small(1..))
        }
        // Squaring again and again would soon exhaust the heap.
        IntegerMultiply => operands.iter().any(|operand| matches!(operand.atom(), Atom::Small(_))),
        _ => false,
    }
}
