//! `ApplicativeDo`, after *Desugaring Haskell's do-Notation into Applicative Operations* (Marlow, Peyton Jones, Kmett and
//! Mokhov, 2016), with the heuristic that GHC uses by default.
//!
//! Statements are first arranged into a [`Plan`], which never reorders effects, and that is then translated.

use super::Resolver;
use super::block::{Block, Link, Step, Used, continuation, passed_on};
use super::build::At;
use crate::resolve::deeper;
use crate::resolved::{Argument, Expr, ExprForm, Local, Pattern, PatternForm, Var};
use crate::span::Span;

enum Plan {
    One(Box<Step>),
    /// Each may use the results of those before it.
    Sequence(Vec<Plan>),
    /// None uses the results of another.
    Independent(Vec<Plan>),
}

/// What follows some statements.
enum Rest {
    /// `return value`, with the function as it was written.
    Value {
        value: Expr,
        unit: Expr,
    },
    Action(Expr),
}

impl Rest {
    fn into_action(self) -> Expr {
        match self {
            Rest::Value { value, unit } => At(unit.span.to(value.span)).call(unit, [value]),
            Rest::Action(action) => action,
        }
    }
}

/// Matching it forces the statement's result, so whatever follows depends on the statement.
fn is_strict(pattern: &Pattern) -> bool {
    deeper(|| match &pattern.form {
        PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Lazy(_) => false,
        PatternForm::As(_, inner) | PatternForm::Annotated(inner, _) | PatternForm::View(_, inner) => is_strict(inner),
        _ => true,
    })
}

fn binds_strictly(step: &Step) -> bool {
    matches!(step.link(), Some(Link::Bind { pattern, .. }) if is_strict(pattern))
}

fn is_let(step: &Step) -> bool {
    matches!(step.link(), Some(Link::Let(_)))
}

/// Cuts wherever nothing after the cut depends on anything before it.
/// A run of `let`s alone joins the next run, since with the one before it would need a monad.
fn independent_runs(steps: Vec<Step>) -> Vec<Vec<Step>> {
    let defined: Used = steps.iter().flat_map(|step| &step.defines).copied().collect();
    let (mut runs, mut awaited) = (Vec::<Vec<Step>>::new(), Used::default());
    for step in steps.into_iter().rev() {
        if runs.is_empty() || awaited.is_empty() && !binds_strictly(&step) {
            runs.push(Vec::new());
        }
        awaited.extend(step.uses.iter().filter(|local| defined.contains(local)));
        step.defines.iter().for_each(|local| _ = awaited.remove(local));
        runs.last_mut().into_iter().zip([step]).for_each(|(run, step)| run.push(step));
    }
    let mut joined: Vec<Vec<Step>> = Vec::new();
    for run in runs.into_iter().rev() {
        match joined.last_mut() {
            Some(lets) if lets.iter().all(is_let) => lets.extend(run.into_iter().rev()),
            _ => joined.push(run.into_iter().rev().collect()),
        }
    }
    joined
}

/// Takes from a run that cannot be cut what is to come first: the leading statements that can go together, or just one.
fn take_front(steps: &mut Vec<Step>) -> Vec<Step> {
    let (mut bound, mut lets, mut binds) = (Used::default(), 0, 0);
    for step in steps.iter() {
        match step.link() {
            _ if step.uses.iter().any(|local| bound.contains(local)) => break,
            Some(Link::Let(_)) => lets += 1,
            Some(Link::Bind { pattern, .. }) if !is_strict(pattern) => {
                bound.extend(&step.defines);
                binds += 1;
            }
            _ => break,
        }
    }
    if binds < 2 || steps.len() == 2 {
        return vec![steps.remove(0)];
    }
    steps[..lets + binds].sort_by_key(|step| !is_let(step));
    let count = if lets >= 2 { lets } else { lets + binds };
    // The whole run would be planned again as it is.
    steps.drain(..if count == steps.len() { lets.max(1) } else { count }).collect()
}

fn plan(mut steps: Vec<Step>) -> Plan {
    let mut sequence = Vec::new();
    while steps.len() > 1 {
        let mut runs = independent_runs(steps);
        if runs.len() > 1 {
            sequence.push(Plan::Independent(runs.into_iter().map(|run| deeper(|| plan_run(run))).collect()));
            return Plan::Sequence(sequence);
        }
        steps = runs.pop().unwrap_or_default();
        let front = take_front(&mut steps);
        sequence.push(deeper(|| plan(front)));
    }
    sequence.extend(steps.pop().map(|step| Plan::One(Box::new(step))));
    Plan::Sequence(sequence)
}

fn plan_run(mut run: Vec<Step>) -> Plan {
    if run.len() == 1 { Plan::One(Box::new(run.remove(0))) } else { plan(run) }
}

impl Plan {
    fn passed_on(&self, used: &Used) -> Vec<Local> {
        match self {
            Plan::One(step) => passed_on(std::slice::from_ref(step), used),
            Plan::Sequence(parts) | Plan::Independent(parts) => {
                deeper(|| parts.iter().flat_map(|part| part.passed_on(used)).collect())
            }
        }
    }
}

/// An action whose result a pattern takes.
struct Operand {
    pattern: Pattern,
    action: Expr,
    fail: Option<Box<Expr>>,
}

impl Resolver<'_> {
    pub(super) fn applicative_block(
        &mut self,
        span: Span,
        block: Block,
        steps: Vec<Step>,
        last: Expr,
        mut used: Used,
    ) -> Expr {
        let rest = match self.as_rest(block, last) {
            Rest::Value { value, .. } if steps.is_empty() => self.pure_value(block, value),
            rest => rest,
        };
        self.translate(At(span), block, plan(steps), rest, &mut used).into_action()
    }

    /// Recognises `return e` and `pure e`, also with a `$`.
    fn as_rest(&mut self, block: Block, mut last: Expr) -> Rest {
        let ExprForm::Apply(function, arguments) = &mut last.form else { return Rest::Action(last) };
        let (unit, value) = match &mut arguments[..] {
            [Argument::Term(value)] => (&**function, value),
            [Argument::Term(unit), Argument::Term(value)] if self.is_called(function, "$") => (&*unit, value),
            _ => return Rest::Action(last),
        };
        if !["return", "pure"].iter().any(|name| self.is_unit(block, unit, name)) {
            return Rest::Action(last);
        }
        Rest::Value { unit: unit.clone(), value: std::mem::replace(value, At(last.span).expr(ExprForm::Error)) }
    }

    fn is_called(&mut self, expr: &Expr, function: &str) -> bool {
        matches!((&expr.form, self.standard(function, expr.span).form), (&ExprForm::Var(var), ExprForm::Var(known)) if var == known)
    }

    fn is_unit(&mut self, block: Block, expr: &Expr, function: &str) -> bool {
        let ExprForm::Var(var) = expr.form else { return false };
        if block.qualifier().is_none() && !self.is_rebindable() {
            return self.is_called(expr, function);
        }
        let text = match var {
            Var::Local(local) => self.local(local).text,
            Var::Global(name) => self.names.entity(name).text,
        };
        self.text(text) == function
    }

    fn pure_value(&mut self, block: Block, value: Expr) -> Rest {
        Rest::Value { unit: self.qualified(block.qualifier(), "pure", value.span), value }
    }

    fn translate(&mut self, at: At, block: Block, plan: Plan, rest: Rest, used: &mut Used) -> Rest {
        match plan {
            Plan::Sequence(parts) => {
                parts.into_iter().rev().fold(rest, |rest, part| deeper(|| self.translate(at, block, part, rest, used)))
            }
            Plan::Independent(parts) => {
                let operands = parts.into_iter().map(|part| self.operand(at, block, part, used)).collect();
                Rest::Action(self.combine(at, block, operands, rest))
            }
            Plan::One(step) => {
                let (at, is_plain) = (At(step.span), step.link().is_some());
                let is_lazy = is_plain && !binds_strictly(&step);
                Rest::Action(match (self.simplify(block, *step, used), rest) {
                    (Link::Let(bindings), Rest::Value { value, .. }) => {
                        at.let_in(bindings, self.pure_value(block, value).into_action())
                    }
                    (link, rest @ Rest::Value { .. }) if is_lazy => {
                        self.combine(at, block, vec![link.into_operand(at)], rest)
                    }
                    (link, rest) => link.before(at, block, rest.into_action()),
                })
            }
        }
    }

    fn operand(&mut self, at: At, block: Block, plan: Plan, used: &mut Used) -> Operand {
        match plan {
            Plan::One(step) if matches!(step.link(), Some(Link::Bind { .. } | Link::Then { .. })) => {
                self.simplify(block, *step, used).into_operand(at)
            }
            plan => {
                let results = plan.passed_on(used);
                let rest = self.pure_value(block, at.pack(&results));
                let action = deeper(|| self.translate(at, block, plan, rest, used)).into_action();
                Operand { pattern: at.unpack(&results), action, fail: None }
            }
        }
    }

    /// `(\p q -> rest) <$> a <*> b`, with a `join` unless the rest is only a value.
    fn combine(&mut self, at: At, block: Block, operands: Vec<Operand>, rest: Rest) -> Expr {
        let (mut function, needs_join) = match rest {
            Rest::Value { value, .. } if operands.iter().all(|operand| operand.fail.is_none()) => (value, false),
            rest => (rest.into_action(), true),
        };
        let mut actions = Vec::new();
        for Operand { pattern, action, fail } in operands.into_iter().rev() {
            function = continuation(block, pattern, fail, function);
            actions.push(action);
        }
        let mut combined = function;
        for (index, action) in actions.into_iter().rev().enumerate() {
            let operator = self.qualified(block.qualifier(), if index == 0 { "fmap" } else { "<*>" }, action.span);
            combined = at.call(operator, [combined, action]);
        }
        if needs_join { at.call(self.qualified(block.qualifier(), "join", at.0), [combined]) } else { combined }
    }
}

impl Link {
    fn into_operand(self, at: At) -> Operand {
        match self {
            Link::Bind { pattern, source, fail, .. } => Operand { pattern, action: source, fail },
            Link::Then { action, .. } => Operand { pattern: at.wildcard(), action, fail: None },
            Link::Let(_) => Operand { pattern: at.wildcard(), action: at.expr(ExprForm::Error), fail: None },
        }
    }
}
