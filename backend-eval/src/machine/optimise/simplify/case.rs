//! Case expressions and join points.

use skolem_systemf::syntax::deeper;

use super::super::expr::{Alternative, Atom, Expr, Form, List, Pattern, Terms, Var};
use super::{Context, Meaning, Selection, Simplifier, Statement};

/// A selection with more alternatives is not copied into the branches of its scrutinee.
const MOST_SHARED_ALTERNATIVES: usize = 6;

/// How many of the latest assumptions are searched for a constructor that need not be built again.
const NEAREST_CASES: usize = 8;
/// A selection with more alternatives does not take in those of its default, as each pair would be compared.
const MOST_MERGED_ALTERNATIVES: usize = 8;

impl<'a> Simplifier<'_, 'a> {
    pub(super) fn select(&mut self, scrutinee: Expr<'a>, selection: Selection<'a>, context: Context<'a>) -> Expr<'a> {
        let Selection { binder, alternatives } = selection;
        let (value, is_evaluated) = match scrutinee {
            Expr::Atom(Atom::Var(var)) => match self.meaning(var) {
                Meaning::Value(value) => (*value, true),
                meaning => (scrutinee, var.is_evaluated() || matches!(meaning, Meaning::Evaluated)),
            },
            Expr::Atom(Atom::Global(global)) => (scrutinee, self.optimiser.is_value(global)),
            Expr::Atom(_) | Expr::Lambda(..) | Expr::Form(Form::Construct(_) | Form::Result, _) => (scrutinee, true),
            _ => (scrutinee, false),
        };
        if is_evaluated && let Some(alternative) = choose(&value, alternatives) {
            return self.known(scrutinee, &value, binder, alternative, context);
        }
        if let [only] = alternatives {
            self.push(Statement::Case(self.node(scrutinee), binder, only.pattern));
            self.learn(scrutinee, is_evaluated, binder, only.pattern);
            return self.expr(&only.body, context);
        }
        let context = if alternatives.is_empty() { Context::Stop } else { self.share(context) };
        let branch = |&Alternative { pattern, ref body }| {
            let body = self.block(|simplifier| {
                simplifier.learn(scrutinee, is_evaluated, binder, pattern);
                simplifier.expr(body, context)
            });
            Alternative { pattern, body }
        };
        let alternatives: List<Alternative> = alternatives.iter().map(branch).collect();
        let subject = match scrutinee {
            Expr::Atom(Atom::Var(var)) if is_evaluated => var,
            _ => binder,
        };
        Expr::Case(self.node(scrutinee), binder, merge(&self.optimiser.terms, subject, &alternatives))
    }

    fn known(
        &mut self,
        scrutinee: Expr<'a>,
        value: &Expr<'a>,
        binder: Var,
        alternative: &Alternative<'a>,
        context: Context<'a>,
    ) -> Expr<'a> {
        self.is_changed = true;
        if let Expr::Form(_, fields) = value {
            for (&var, field) in alternative.pattern.variables().iter().zip(*fields) {
                self.set(var, Meaning::Alias(field.atom()));
            }
        }
        if let Expr::Atom(atom) = scrutinee {
            self.set(binder, Meaning::Alias(atom));
        } else if !self.uses(binder).is_dead() {
            let value = self.node(scrutinee);
            self.set(binder, Meaning::Value(value));
            self.push(Statement::Let(binder, value));
        }
        self.expr(&alternative.body, context)
    }

    /// Records what holds inside an alternative.
    fn learn(&mut self, scrutinee: Expr<'a>, is_evaluated: bool, binder: Var, pattern: Pattern<'a>) {
        pattern.variables().iter().for_each(|&field| self.set(field, Meaning::Unknown));
        self.set(binder, Meaning::Evaluated);
        let subject = match scrutinee {
            Expr::Atom(Atom::Var(var)) if is_evaluated => {
                self.set(binder, Meaning::Alias(Atom::Var(var)));
                var
            }
            Expr::Atom(Atom::Var(var)) => {
                self.assume(var, Meaning::Alias(Atom::Var(binder)));
                binder
            }
            _ => binder,
        };
        let value = match pattern {
            Pattern::Small(number) => Expr::Atom(Atom::Small(number)),
            Pattern::Object(shape, fields) => {
                Expr::Form(Form::Construct(shape), self.optimiser.terms.variables(fields))
            }
            Pattern::Result(_) | Pattern::Default => return,
        };
        self.assume(subject, Meaning::Value(self.node(value)));
    }

    /// A variable in scope that is known to be this constructor with these fields.
    pub(super) fn existing(&self, form: Form, fields: &[Expr]) -> Option<Var> {
        let is_same = |&var: &Var| match self.meaning(var) {
            Meaning::Value(&Expr::Form(known, atoms)) => {
                known == form && atoms.iter().map(Expr::atom).eq(fields.iter().map(Expr::atom))
            }
            _ => false,
        };
        self.trail.iter().rev().take(NEAREST_CASES).map(|&(var, _)| var).find(is_same)
    }

    /// A context that does the same and is small enough to use in several branches.
    fn share(&mut self, context: Context<'a>) -> Context<'a> {
        let (Selection { binder, alternatives }, rest) = match context {
            Context::Stop | Context::SharedSelect(_) => return context,
            Context::Apply(..) => {
                let (arguments, rest) = self.arguments(context);
                let rest = self.share(rest);
                let arguments = self.names(arguments);
                return self.applied(arguments, rest);
            }
            Context::Select(selection, rest) => (selection, *rest),
        };
        self.is_changed = true;
        if alternatives.len() > MOST_SHARED_ALTERNATIVES {
            let terms = &mut self.optimiser.terms;
            let value = terms.fresh_evaluated();
            let whole = Expr::Case(terms.node(value), binder, alternatives);
            let body = self.jump_to(&[value], &whole, rest);
            let alternatives = self.optimiser.terms.slice(&[Alternative { pattern: Pattern::Default, body }]);
            return Context::SharedSelect(Selection { binder: value, alternatives });
        }
        let rest = if alternatives.len() > 1 { deeper(|| self.share(rest)) } else { rest };
        let binder_is_used = !self.uses(binder).is_dead();
        let jump = |&Alternative { pattern, ref body }| {
            let used = pattern.variables().iter().copied().filter(|&var| !self.uses(var).is_dead());
            let parameters: List<Var> = used.chain(binder_is_used.then_some(binder)).collect();
            let body = self.jump_to(&parameters, body, rest);
            Alternative { pattern, body }
        };
        let jumps: List<Alternative> = alternatives.iter().map(jump).collect();
        Context::SharedSelect(Selection { binder, alternatives: self.optimiser.terms.slice(&jumps) })
    }

    /// Makes a join point with a parameter for each of these variables, and gives a jump that passes them.
    fn jump_to(&mut self, passed: &[Var], body: &Expr<'a>, context: Context<'a>) -> Expr<'a> {
        let terms = &mut self.optimiser.terms;
        let parameters =
            &*terms.arena.alloc_slice_fill_iter(passed.iter().map(|var| terms.fresh_if(var.is_evaluated())));
        let label = terms.fresh();
        passed
            .iter()
            .zip(parameters)
            .for_each(|(&var, &parameter)| self.set(var, Meaning::Alias(Atom::Var(parameter))));
        self.define_label(label, parameters, body, context);
        Expr::Form(Form::Jump(label), self.optimiser.terms.variables(passed))
    }

    pub(super) fn copy_selection(&mut self, Selection { binder, alternatives }: Selection<'a>) -> Selection<'a> {
        let terms = &mut self.optimiser.terms;
        let copy = terms.copy(&Expr::Case(&Expr::Atom(Atom::DUMMY), binder, alternatives));
        terms.analyse(copy, 0);
        let Expr::Case(_, binder, alternatives) = *copy else { unreachable!("a copy has the same shape") };
        Selection { binder, alternatives }
    }

    pub(super) fn join(
        &mut self,
        label: Var,
        parameters: &'a [Var],
        bound: &'a Expr<'a>,
        body: &'a Expr<'a>,
        context: Context<'a>,
    ) -> Expr<'a> {
        if self.uses(label).is_single() {
            self.set(label, Meaning::Deferred(self.node(Expr::Lambda(parameters, bound))));
            return self.expr(body, context);
        }
        let context = self.share(context);
        self.define_label(label, parameters, bound, context);
        self.expr(body, context)
    }

    fn define_label(&mut self, label: Var, parameters: &'a [Var], body: &Expr<'a>, context: Context<'a>) {
        let function = self.function(parameters, body, context);
        let function = self.node(function);
        let is_tiny = matches!(function.function().1, Expr::Atom(_) | Expr::Apply(..) | Expr::Form(..));
        self.set(label, Meaning::Label(parameters.len(), is_tiny.then_some(function)));
        if !is_tiny {
            self.push(Statement::Join(label, function));
        }
    }

    /// The context has gone into the join point already, unless this is the only jump.
    pub(super) fn jump(&mut self, label: Var, arguments: &'a [Expr<'a>], context: Context<'a>) -> Expr<'a> {
        match self.meaning(label) {
            Meaning::Deferred(function) => self.expr(function, self.applied(arguments, context)),
            Meaning::Label(_, Some(function)) => {
                let function = self.optimiser.terms.copy(function);
                self.optimiser.terms.analyse(function, arguments.len());
                self.expr(function, self.applied(arguments, Context::Stop))
            }
            _ => Expr::Form(Form::Jump(label), self.names(arguments)),
        }
    }
}

/// The alternative that a value is known to take.
fn choose<'s, 'a>(value: &Expr, alternatives: &'s [Alternative<'a>]) -> Option<&'s Alternative<'a>> {
    let is_known = matches!(value, Expr::Atom(Atom::Small(_)) | Expr::Form(..));
    let candidates = if is_known { alternatives } else { alternatives.get(..1)? };
    candidates.iter().find(|alternative| match (alternative.pattern, value) {
        (Pattern::Small(number), Expr::Atom(Atom::Small(known))) => number == *known,
        (Pattern::Object(shape, fields), Expr::Form(Form::Construct(known), operands)) => {
            shape.tag == known.tag && fields.len() == operands.len()
        }
        (Pattern::Result(_), Expr::Form(Form::Result, _)) | (Pattern::Default, _) => true,
        _ => false,
    })
}

/// Takes in the alternatives of a default that only selects on `subject` again.
pub(super) fn merge<'a>(terms: &Terms<'a>, subject: Var, alternatives: &[Alternative<'a>]) -> &'a [Alternative<'a>] {
    let [outer @ .., Alternative { pattern: Pattern::Default, body: Expr::Case(scrutinee, _, inner) }] = alternatives
    else {
        return terms.slice(alternatives);
    };
    // The inner binder is unused: `learn` replaced it by `subject`, which was evaluated by then.
    if !matches!(scrutinee, Expr::Atom(Atom::Var(var)) if *var == subject) || outer.len() > MOST_MERGED_ALTERNATIVES {
        return terms.slice(alternatives);
    }
    if !outer.iter().all(|earlier| inner.iter().all(|later| may_share_a_type(earlier.pattern, later.pattern))) {
        return terms.slice(alternatives);
    }
    let is_taken = |pattern| {
        outer.iter().any(|earlier| match (earlier.pattern, pattern) {
            (Pattern::Small(left), Pattern::Small(right)) => left == right,
            (Pattern::Object(left, _), Pattern::Object(right, _)) => left.tag == right.tag,
            _ => false,
        })
    };
    let mut merged: Vec<_> =
        outer.iter().chain(inner.iter().filter(|later| !is_taken(later.pattern))).copied().collect();
    let is_complete = |arm: &Alternative| matches!(arm.pattern, Pattern::Object(shape, _) if shape.family as usize + 1 == merged.len());
    if merged.iter().any(is_complete) {
        merged.pop_if(|last| matches!(last.pattern, Pattern::Default));
    }
    terms.slice(&merged)
}

/// Code that cannot be reached may match one value as two types, which no single instruction tells apart.
fn may_share_a_type(first: Pattern, second: Pattern) -> bool {
    match (first, second) {
        (Pattern::Object(left, _), Pattern::Object(right, _)) => {
            left == right || left.family == right.family && !left.is_sole && !right.is_sole
        }
        (Pattern::Object(shape, _), Pattern::Small(tag)) | (Pattern::Small(tag), Pattern::Object(shape, _)) => {
            shape.is_sole || (0..i64::from(shape.family)).contains(&tag)
        }
        _ => true,
    }
}
