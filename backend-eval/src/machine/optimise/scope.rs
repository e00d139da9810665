//! Checks, in debug builds, that a pass has left each variable inside its scope.

use rustc_hash::FxHashSet;
use skolem_systemf::syntax::deeper;

use super::expr::{Atom, Expr, Form, Var};

#[derive(Default)]
struct Scope(FxHashSet<Var>);

pub fn is_closed(expr: &Expr) -> bool {
    Scope::default().covers(expr)
}

impl Scope {
    fn covers(&mut self, expr: &Expr) -> bool {
        deeper(|| match *expr {
            Expr::Atom(Atom::Var(var)) => self.0.contains(&var),
            Expr::Form(Form::Jump(label), _) if !self.0.contains(&label) => false,
            Expr::Let(var, bound, body) | Expr::Join(var, bound, body) => {
                self.covers(bound) && self.with(&[var], |scope| scope.covers(body))
            }
            Expr::Case(scrutinee, binder, alternatives) => {
                self.covers(scrutinee)
                    && alternatives.iter().all(|alternative| {
                        let bound = [&[binder], alternative.pattern.variables()].concat();
                        self.with(&bound, |scope| scope.covers(&alternative.body))
                    })
            }
            _ => {
                let (mut bound, mut children) = (Vec::new(), Vec::new());
                expr.for_binders(|var| bound.push(var));
                expr.for_children(|child| children.push(child));
                self.with(&bound, |scope| children.into_iter().all(|child| scope.covers(child)))
            }
        })
    }

    /// Fails too if a variable is in scope already.
    fn with(&mut self, vars: &[Var], check: impl FnOnce(&mut Self) -> bool) -> bool {
        vars.iter().all(|&var| self.0.insert(var)) && check(self) && vars.iter().all(|var| self.0.remove(var))
    }
}

#[cfg(test)]
mod tests {
    use super::super::expr::{Terms, Var};
    use super::is_closed;

    #[test]
    fn a_variable_is_bound_once_around_its_uses() {
        let arena = bumpalo::Bump::new();
        let (terms, x, y) = (Terms::new(&arena), Var(2), Var(4));
        assert!(is_closed(&terms.lambda(&[x], terms.bind(y, x.into(), y.into()))));
        assert!(!is_closed(&terms.lambda(&[x], terms.bind(y, y.into(), x.into()))));
        assert!(!is_closed(&terms.lambda(&[x], terms.bind(x, x.into(), x.into()))));
    }
}
