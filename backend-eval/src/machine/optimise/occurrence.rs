//! Counts how each bound variable is used, which decides what the simplifier may move where.

use cranelift_entity::PrimaryMap;
use skolem_systemf::syntax::deeper;

use super::expr::{Atom, Expr, Form, Terms, Var};

#[derive(Clone, Copy, Default)]
pub struct Uses {
    /// Stops at 2.
    count: u8,
    /// Whether a use is under a lambda that may be entered twice for one binding of the variable.
    pub is_under_lambda: bool,
    /// Whether every use is a tail call with the same number of arguments. After the analysis, a
    /// `let` with this mark is a join point.
    pub is_join: bool,
    pub is_scrutinised: bool,
    pub fewest_arguments: u8,
    pub most_arguments: u8,
    /// [`Context::applied`] at the latest use.
    applied: u8,
    /// [`Context::lambdas`] and [`Context::region`] at the binder.
    lambdas: u32,
    region: u32,
}

impl Uses {
    pub fn is_dead(self) -> bool {
        self.count == 0
    }

    pub fn is_single(self) -> bool {
        self.count == 1
    }
}

#[derive(Clone, Copy)]
struct Context {
    /// How many enclosing lambdas may be entered more than once.
    lambdas: u32,
    /// Places of one region are in tail position of each other.
    region: u32,
    /// How many arguments the value is sure to get, in its one use.
    applied: usize,
}

impl Terms<'_> {
    /// Fills in [`Terms::uses`] for the variables that `expr` binds, given that it will be applied
    /// to so many arguments. Uses in dead bindings do not count.
    pub fn analyse(&mut self, expr: &Expr, applied: usize) {
        Analysis { uses: &mut self.uses, regions: 0 }.expr(expr, Context { lambdas: 0, region: 0, applied });
    }
}

struct Analysis<'t> {
    uses: &'t mut PrimaryMap<Var, Uses>,
    regions: u32,
}

impl Analysis<'_> {
    fn bind(&mut self, var: Var, Context { lambdas, region, .. }: Context) {
        self.uses[var] = Uses { lambdas, region, is_join: true, ..Uses::default() };
    }

    fn count(&mut self, var: Var, arguments: usize, context: Context) {
        let uses = &mut self.uses[var];
        let clamp = |count: usize| count.min(255) as u8;
        uses.fewest_arguments = if uses.count == 0 { 255 } else { uses.fewest_arguments }.min(clamp(arguments));
        uses.most_arguments = uses.most_arguments.max(clamp(arguments));
        uses.count = (uses.count + 1).min(2);
        uses.is_under_lambda |= uses.lambdas != context.lambdas;
        uses.is_join &=
            uses.region == context.region && uses.fewest_arguments == uses.most_arguments && arguments < 255;
        uses.applied = clamp(context.applied + arguments);
    }

    /// The context of a part that is not in tail position.
    fn inside(&mut self, context: Context, applied: usize) -> Context {
        self.regions += 1;
        Context { region: self.regions, applied, ..context }
    }

    fn operands(&mut self, operands: &[Expr], context: Context) {
        for operand in operands {
            let context = self.inside(context, 0);
            self.expr(operand, context);
        }
    }

    #[inline]
    fn expr(&mut self, expr: &Expr, context: Context) {
        match *expr {
            Expr::Atom(Atom::Var(var)) => self.count(var, 0, context),
            Expr::Atom(_) => {}
            _ => deeper(|| self.compound(expr, context)),
        }
    }

    fn compound(&mut self, expr: &Expr, context: Context) {
        match *expr {
            Expr::Atom(_) => self.expr(expr, context),
            Expr::Lambda(parameters, body) => {
                let mut inner = self.inside(context, context.applied.saturating_sub(parameters.len()));
                inner.lambdas += u32::from(context.applied < parameters.len());
                self.body(parameters, body, inner);
            }
            Expr::Apply(head, arguments) => {
                if let Expr::Atom(Atom::Var(var)) = *head {
                    self.count(var, arguments.len(), context);
                } else {
                    let inner = self.inside(context, context.applied + arguments.len());
                    self.expr(head, inner);
                }
                self.operands(arguments, context);
            }
            Expr::Form(form, operands) => {
                if let Form::Jump(label) = form {
                    self.count(label, operands.len(), context);
                }
                self.operands(operands, context);
            }
            Expr::Let(var, bound, body) => {
                self.body(&[var], body, context);
                self.bound(var, bound, context);
            }
            Expr::Join(label, bound, body) => {
                self.body(&[label], body, context);
                if let (Expr::Lambda(parameters, bound), false) = (bound, self.uses[label].is_dead()) {
                    self.body(parameters, bound, context);
                }
            }
            Expr::LetRec(group, body) => {
                group.iter().for_each(|&(var, _)| self.bind(var, context));
                self.expr(body, context);
                if group.iter().any(|&(var, _)| !self.uses[var].is_dead()) {
                    group.iter().for_each(|(_, bound)| self.operands(std::slice::from_ref(bound), context));
                }
            }
            Expr::Case(scrutinee, binder, alternatives) => {
                self.operands(std::slice::from_ref(scrutinee), context);
                if let Expr::Atom(Atom::Var(var)) = *scrutinee {
                    self.uses[var].is_scrutinised = true;
                }
                self.bind(binder, context);
                for alternative in alternatives {
                    self.body(alternative.pattern.variables(), &alternative.body, context);
                }
            }
        }
    }

    fn body(&mut self, binders: &[Var], body: &Expr, context: Context) {
        binders.iter().for_each(|&var| self.bind(var, context));
        self.expr(body, context);
    }

    /// The right side of a `let`, once its uses are known.
    fn bound(&mut self, var: Var, bound: &Expr, context: Context) {
        let uses = &mut self.uses[var];
        let arguments = usize::from(uses.fewest_arguments);
        uses.is_join &= arguments == 0 || arguments == bound.parameters().len();
        match (*uses, *bound) {
            (uses, _) if uses.is_dead() => {}
            (uses, Expr::Lambda(parameters, body)) if uses.is_join && arguments > 0 => {
                self.body(parameters, body, context);
            }
            (uses, _) if uses.is_join => self.expr(bound, context),
            (uses, _) => {
                let applied = if uses.is_single() && !uses.is_under_lambda { uses.applied.into() } else { 0 };
                let inner = self.inside(context, applied);
                self.expr(bound, inner);
            }
        }
    }
}
