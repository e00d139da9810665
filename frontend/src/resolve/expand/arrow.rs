//! Arrow notation, after *A New Notation for Arrows* (Paterson, 2001), with the stack of GHC's user's guide.
//!
//! A command becomes an arrow from `(xs, stack)`, where `xs` are the variables of the `proc` that it uses.
//!
//! ```text
//! proc p -> c    =   arr (\p -> (xs, ())) >>> c
//! f -< e         =   arr (\(xs, _) -> e) >>> f
//! f -<< e        =   arr (\(xs, _) -> (f, e)) >>> app
//! c e            =   arr (\(xs, s) -> (ys, (e, s))) >>> c
//! \p -> c        =   arr (\(xs, (p, s)) -> (ys, s)) >>> c
//! p <- c; d      =   arr (\(xs, ()) -> ((ys, ()), zs)) >>> first c >>> arr (\(p, zs) -> (ws, ())) >>> d
//! ```

use super::Resolver;
use super::build::At;
use crate::names::{KERNEL_MODULE, Namespace};
use crate::problem::{DefinitionFault, Enclosure, Feature, NotationFault};
use crate::resolve::deeper;
use crate::resolve::operators::{Chain, Operand};
use crate::resolve::patterns::{Binder, Site};
use crate::resolved::{Body, Clause, Expr, ExprForm, Guarded, Local, Parameter, Pattern, PatternForm, Var};
use crate::span::Span;
use crate::surface::{self, Argument, DoKeyword, Link};

/// Where the innermost `proc` starts.
#[derive(Clone, Copy)]
struct Procedure {
    mark: usize,
    first_local: Local,
}

struct Command {
    inputs: Vec<Local>,
    arrow: Expr,
}

impl Command {
    /// What its arrow takes.
    fn input(&self, at: At, stack: Expr) -> Expr {
        at.tuple([at.pack(&self.inputs), stack])
    }
}

/// Where a command starts.
#[derive(Clone, Copy)]
struct Start {
    at: At,
    procedure: Procedure,
    mentions: usize,
    next_local: Local,
}

/// Commands between infix operators, grouped by fixity.
enum Infix<'s> {
    Command(&'s surface::Expr),
    Control(Span, Expr, Box<[Infix<'s>; 2]>),
}

impl Infix<'_> {
    fn span(&self) -> Span {
        match self {
            Infix::Command(command) => command.span,
            Infix::Control(span, ..) => *span,
        }
    }
}

impl Operand for Infix<'_> {
    type Infix = Expr;

    fn join(left: Self, operator: Expr, right: Self) -> Self {
        Infix::Control(left.span().to(right.span()), operator, Box::new([left, right]))
    }

    fn faulty(self) -> Self {
        self
    }
}

/// Tells `x + 1` from an operator between commands, so that it is one mistake.
fn may_be_command(mut expr: &surface::Expr) -> bool {
    use surface::ExprForm::*;
    while let Parenthesised(inner) | Apply(inner, _) = &expr.form {
        expr = inner;
    }
    matches!(
        expr.form,
        Feed { .. } | Control(..) | Operators(_) | Let(..) | If(..) | Case(..) | Lambda(_) | Do(..) | Error
    )
}

/// The branches of an `if` or a `case`, as far as they have been read.
struct Choice {
    stack: Local,
    count: usize,
    arrows: Vec<Expr>,
}

/// The rest of a `do` command.
type Following<'f, 'a> = &'f mut dyn FnMut(&mut Resolver<'a>) -> Command;

impl<'a> Resolver<'a> {
    pub(in crate::resolve) fn procedure(
        &mut self,
        span: Span,
        parameter: &surface::Pattern,
        command: &surface::Expr,
    ) -> ExprForm {
        let (at, procedure) = (At(span), Procedure { mark: self.terms.mark(), first_local: self.next_local() });
        let (parameter, body) = self.scoped(|this| {
            (this.command_pattern(parameter, &mut this.binder(Site::Match)), this.command(procedure, command))
        });
        let input = body.input(at, at.pack(&[]));
        self.after_function(at, parameter, input, body.arrow).form
    }

    fn command_pattern(&mut self, pattern: &surface::Pattern, binder: &mut Binder) -> Pattern {
        let pattern = self.pattern(pattern, binder);
        At(pattern.span).pattern(PatternForm::InCommand(Box::new(self.with_default_strictness(pattern))))
    }

    fn lift(&mut self, at: At, parameter: Pattern, result: Expr) -> Expr {
        at.call(self.rebindable("arr", at.0), [at.lambda([parameter], result)])
    }

    fn compose(&mut self, at: At, first: Expr, second: Expr) -> Expr {
        at.call(self.rebindable(">>>", at.0), [first, second])
    }

    /// `arr (\parameter -> result) >>> arrow`
    fn after_function(&mut self, at: At, parameter: Pattern, result: Expr, arrow: Expr) -> Expr {
        let function = self.lift(at, parameter, result);
        self.compose(at, function, arrow)
    }

    fn start(&self, procedure: Procedure, span: Span) -> Start {
        Start { at: At(span), procedure, mentions: self.mentioned_vars.len(), next_local: self.next_local() }
    }

    /// The variables of the `proc` that were bound before `start` and have been used since.
    fn inputs(&self, start: Start) -> Vec<Local> {
        let mut inputs = self.locals_mentioned_since(start.mentions);
        inputs.retain(|local| (start.procedure.first_local..start.next_local).contains(local));
        inputs
    }

    /// The command `arr (\(xs, stack) -> result) >>> arrow`.
    fn finish(&mut self, start: Start, stack: Pattern, result: Expr, arrow: Expr) -> Command {
        let (at, inputs) = (start.at, self.inputs(start));
        let parameter = at.tuple_pattern([at.unpack(&inputs), stack]);
        Command { arrow: self.after_function(at, parameter, result, arrow), inputs }
    }

    fn command(&mut self, procedure: Procedure, source: &surface::Expr) -> Command {
        let start = self.start(procedure, source.span);
        deeper(|| self.scoped(|this| this.command_form(start, &source.form))).unwrap_or_else(|| {
            self.report(source.span, NotationFault::NotACommand);
            Command { inputs: Vec::new(), arrow: start.at.expr(ExprForm::Error) }
        })
    }

    fn command_form(&mut self, start: Start, form: &surface::ExprForm) -> Option<Command> {
        use surface::ExprForm as Surface;
        let Start { at, procedure, .. } = start;
        Some(match form {
            Surface::Parenthesised(inner) => self.command(procedure, inner),
            Surface::Feed { arrow, input, is_computed: false } => {
                let (arrow, input) = (self.outside(procedure.mark, |this| this.expr(arrow)), self.expr(input));
                self.finish(start, at.wildcard(), input, arrow)
            }
            Surface::Feed { arrow, input, is_computed: true } => {
                let (pair, apply) = (at.tuple([self.expr(arrow), self.expr(input)]), self.rebindable("app", at.0));
                self.finish(start, at.wildcard(), pair, apply)
            }
            Surface::Apply(function, arguments) => self.applied_command(start, function, arguments)?,
            Surface::Let(declarations, body) => {
                let stack = self.invented("stack", at.0);
                self.refuse_implicit_bindings(declarations, Enclosure::Command);
                let (bindings, body) = (self.local_bindings(declarations), self.command(procedure, body));
                self.finish(start, at.binder(stack), at.let_in(bindings, body.input(at, at.var(stack))), body.arrow)
            }
            Surface::If(condition, yes, no) => {
                let mut choice = self.choice(at, 2);
                let parts =
                    [self.expr(condition), self.branch(start, &mut choice, yes), self.branch(start, &mut choice, no)];
                let result = at.expr(self.conditional(at.0, parts));
                self.finish_choice(start, choice, Vec::new(), result)
            }
            Surface::Case(scrutinee, clauses) => {
                let scrutinee = self.boxed(scrutinee);
                let (choice, clauses) = self.command_clauses(start, clauses)?;
                self.finish_choice(start, choice, Vec::new(), at.expr(ExprForm::Case(scrutinee, clauses)))
            }
            Surface::Lambda(clauses) => {
                let arity = clauses.first().map_or(1, |clause| clause.parameters.len());
                let popped: Vec<Local> = (0..arity).map(|_| self.invented("argument", at.0)).collect();
                let (choice, clauses) = self.command_clauses(start, clauses)?;
                let function = at.expr(ExprForm::Lambda(clauses));
                let result = match arity {
                    0 => function,
                    _ => at.call(function, popped.iter().map(|&argument| at.var(argument))),
                };
                self.finish_choice(start, choice, popped, result)
            }
            Surface::Do(DoKeyword { qualifier: None, is_recursive: false }, statements, last) => {
                self.command_statements(procedure, statements, &mut |this| this.last_command(procedure, last))
            }
            Surface::Control(operator, operands) => {
                let operator = self.outside(procedure.mark, |this| this.expr(operator));
                let operands = operands.iter().map(|operand| self.command(procedure, operand)).collect();
                self.control(start, operator, operands)
            }
            Surface::Operators(links) => {
                let grouped = self.group_commands(procedure, links)?;
                self.infix_command(procedure, grouped)
            }
            Surface::Error => Command { inputs: Vec::new(), arrow: at.expr(ExprForm::Error) },
            _ => return None,
        })
    }

    fn applied_command(&mut self, start: Start, function: &surface::Expr, arguments: &[Argument]) -> Option<Command> {
        let (at, function) = (start.at, self.command(start.procedure, function));
        let stack = self.invented("stack", at.0);
        let mut pushed = at.var(stack);
        for argument in arguments.iter().rev() {
            let Argument::Term(argument) = argument else { return None };
            pushed = at.tuple([self.expr(argument), pushed]);
        }
        Some(self.finish(start, at.binder(stack), function.input(at, pushed), function.arrow))
    }

    fn choice(&mut self, at: At, count: usize) -> Choice {
        Choice { stack: self.invented("stack", at.0), count, arrows: Vec::new() }
    }

    /// The input of one more branch, inside the `Left`s and `Right`s that lead to it.
    fn branch(&mut self, start: Start, choice: &mut Choice, source: &surface::Expr) -> Expr {
        let (at, command) = (At(source.span), self.command(start.procedure, source));
        let (mut index, mut count, mut path) = (choice.arrows.len(), choice.count, Vec::new());
        while count > 1 {
            let half = count / 2;
            path.push(if index < half { "Left" } else { "Right" });
            (index, count) = if index < half { (index, half) } else { (index - half, count - half) };
        }
        let input = command.input(at, at.var(choice.stack));
        choice.arrows.push(command.arrow);
        path.into_iter().rev().fold(input, |inner, side| {
            let name = self.entity_for(Feature::Notation, at.0, KERNEL_MODULE, Namespace::Value, side);
            at.call(at.expr(name.map_or(ExprForm::Error, ExprForm::Con)), [inner])
        })
    }

    /// `c ||| d ||| …`, as a balanced tree.
    fn either_of(&mut self, at: At, mut arrows: Vec<Expr>) -> Expr {
        if arrows.len() > 1 {
            let right = arrows.split_off(arrows.len() / 2);
            let halves = [self.either_of(at, arrows), self.either_of(at, right)];
            return at.call(self.rebindable("|||", at.0), halves);
        }
        arrows.pop().unwrap_or_else(|| {
            let value = self.invented("absurd", at.0);
            self.lift(at, at.binder(value), at.var(value))
        })
    }

    fn finish_choice(&mut self, start: Start, choice: Choice, popped: Vec<Local>, result: Expr) -> Command {
        let (at, rest) = (start.at, start.at.binder(choice.stack));
        let stack = popped.into_iter().rev().fold(rest, |rest, top| at.tuple_pattern([at.binder(top), rest]));
        let arrow = self.either_of(at, choice.arrows);
        self.finish(start, stack, result, arrow)
    }

    /// Clauses whose right sides are commands, as clauses that give the inputs of those.
    fn command_clauses(&mut self, start: Start, sources: &[surface::Clause]) -> Option<(Choice, Vec<Clause>)> {
        let mut choice = self.choice(start.at, sources.iter().map(|clause| clause.body.branches.len()).sum());
        let mut clauses = Vec::new();
        for source in sources {
            let clause = self.scoped(|this| this.command_clause(start, &mut choice, source))?;
            let (count, first_count) = (source.parameters.len(), sources[0].parameters.len());
            if count == first_count {
                clauses.push(clause);
            } else {
                self.report(
                    source.span,
                    DefinitionFault::DifferingParameters { count, first: sources[0].span, first_count },
                );
            }
        }
        Some((choice, clauses))
    }

    fn command_clause(&mut self, start: Start, choice: &mut Choice, source: &surface::Clause) -> Option<Clause> {
        let mut binder = self.binder(Site::Match);
        let parameter = |parameter: &surface::Parameter| match parameter {
            surface::Parameter::Term(pattern) if source.result_signature.is_none() => {
                Some(Parameter::Term(self.command_pattern(pattern, &mut binder)))
            }
            _ => None,
        };
        let parameters = source.parameters.iter().map(parameter).collect::<Option<_>>()?;
        self.refuse_implicit_bindings(&source.body.declarations, Enclosure::Command);
        let bindings = self.local_bindings(&source.body.declarations);
        let guarded = |branch: &surface::Guarded| {
            self.scoped(|this| Guarded {
                guards: this.statements(&branch.guards),
                result: this.branch(start, choice, &branch.result),
            })
        };
        let body = Body { bindings, branches: source.body.branches.iter().map(guarded).collect() };
        Some(Clause { span: source.span, parameters, result_signature: None, body })
    }

    /// The stack of a `do` command is empty.
    fn last_command(&mut self, procedure: Procedure, source: &surface::Expr) -> Command {
        let start = self.start(procedure, source.span);
        let (at, last) = (start.at, self.command(procedure, source));
        self.finish(start, at.unpack(&[]), last.input(at, at.pack(&[])), last.arrow)
    }

    fn command_statements(
        &mut self,
        procedure: Procedure,
        statements: &[surface::Statement],
        following: Following<'_, 'a>,
    ) -> Command {
        let Some((first, others)) = statements.split_first() else { return following(self) };
        let mut rest = |this: &mut Self| deeper(|| this.command_statements(procedure, others, following));
        match first {
            surface::Statement::Bind(pattern, source) => self.bind_command(procedure, Some(pattern), source, &mut rest),
            surface::Statement::Expr(source) => self.bind_command(procedure, None, source, &mut rest),
            surface::Statement::Rec(span, inner) => self.loop_command(self.start(procedure, *span), inner, &mut rest),
            surface::Statement::Let(declarations) if let [first, ..] = &declarations[..] => {
                let start = self.start(procedure, first.span);
                self.refuse_implicit_bindings(declarations, Enclosure::Command);
                let (at, bindings, rest) = (start.at, self.local_bindings(declarations), rest(self));
                self.finish(start, at.unpack(&[]), at.let_in(bindings, rest.input(at, at.pack(&[]))), rest.arrow)
            }
            _ => rest(self),
        }
    }

    fn bind_command(
        &mut self,
        procedure: Procedure,
        pattern: Option<&surface::Pattern>,
        source: &surface::Expr,
        following: Following<'_, 'a>,
    ) -> Command {
        let start = self.start(procedure, pattern.map_or(source.span, |pattern| pattern.span.to(source.span)));
        let (at, action) = (start.at, self.command(procedure, source));
        let after = Start { mentions: self.mentioned_vars.len(), ..start };
        // GHC lets this pattern, unlike the others of a command, match any constructor.
        let pattern = pattern.map(|it| self.pattern(it, &mut self.binder(Site::Match)));
        let pattern = pattern.map_or(at.wildcard(), |it| self.with_default_strictness(it));
        let rest = following(self);
        let kept = self.inputs(after);
        let split = at.tuple([action.input(at, at.pack(&[])), at.pack(&kept)]);
        let action = at.call(self.rebindable("first", at.0), [action.arrow]);
        // A view in the pattern may use what is kept, so that is bound first.
        let (result, outcome) = (self.invented("result", at.0), rest.input(at, at.pack(&[])));
        let matched = At(pattern.span).call(At(pattern.span).lambda([pattern], outcome), [at.var(result)]);
        let rest =
            self.after_function(at, at.tuple_pattern([at.binder(result), at.unpack(&kept)]), matched, rest.arrow);
        let arrow = self.compose(at, action, rest);
        self.finish(start, at.unpack(&[]), split, arrow)
    }

    /// `loop (arr (\((xs, ()), ~(vs)) -> (ys, ())) >>> ss >>> arr (\(zs, ()) -> ((ws, ()), vs))) >>> rest`
    fn loop_command(
        &mut self,
        start: Start,
        statements: &[surface::Statement],
        following: Following<'_, 'a>,
    ) -> Command {
        let (at, early) = (start.at, self.enter_forward_variables(statements));
        let (mut forward, mut after) = (Vec::new(), at.expr(ExprForm::Error));
        let body = self.command_statements(start.procedure, statements, &mut |this| {
            forward = this.forward_uses(&early, start.mentions);
            let (end, bound) =
                (this.start(start.procedure, at.0), forward.iter().map(|it| it.bound).collect::<Vec<_>>());
            this.mentioned_vars.extend(bound.iter().copied().map(Var::Local));
            let rest = following(this);
            let (inputs, result) = (this.inputs(end), at.tuple([rest.input(at, at.pack(&[])), at.pack(&bound)]));
            after = rest.arrow;
            Command { arrow: this.lift(at, at.tuple_pattern([at.unpack(&inputs), at.wildcard()]), result), inputs }
        });
        let (inputs, early) = (self.inputs(start), forward.iter().map(|it| it.early).collect::<Vec<_>>());
        let parameter =
            at.tuple_pattern([at.tuple_pattern([at.unpack(&inputs), at.unpack(&[])]), at.lazy(at.unpack(&early))]);
        let body = self.after_function(at, parameter, body.input(at, at.pack(&[])), body.arrow);
        let looped = at.call(self.rebindable("loop", at.0), [body]);
        Command { arrow: self.compose(at, looped, after), inputs }
    }

    fn group_commands<'s>(&mut self, procedure: Procedure, links: &'s [Link]) -> Option<Infix<'s>> {
        let (mut chain, mut operand) = (Chain::new(), None);
        for link in links {
            match link {
                Link::Operand(command) if !may_be_command(command) => return None,
                Link::Operand(command) => operand = Some(Infix::Command(command)),
                Link::Negate(_) => return None,
                Link::Operator(infix) => {
                    let (infix, operator) = self.outside(procedure.mark, |this| this.operator(infix));
                    chain.infix(self, operand.take()?, operator, infix);
                }
            }
        }
        Some(chain.finish(operand?).0)
    }

    fn infix_command(&mut self, procedure: Procedure, infix: Infix) -> Command {
        match infix {
            Infix::Command(command) => self.command(procedure, command),
            Infix::Control(span, operator, operands) => {
                let start = self.start(procedure, span);
                let operands = operands.map(|operand| deeper(|| self.infix_command(procedure, operand)));
                self.control(start, operator, operands.into())
            }
        }
    }

    /// The operator must not look at the variables, so it gets them at a type `w` of which it knows nothing.
    ///
    /// ```text
    /// withEnvironment (\hide reveal -> arr (\(xs, s) -> (hide xs, s)) >>> operator c̄)
    ///   where each c is arr (\(reveal -> xs, s) -> (ys, s)) >>> command
    /// ```
    fn control(&mut self, start: Start, operator: Expr, operands: Vec<Command>) -> Command {
        let (at, inputs) = (start.at, self.inputs(start));
        let [hide, reveal, stack] = ["hide", "reveal", "stack"].map(|text| self.invented(text, at.0));
        let operand = |operand: Command| {
            let at = At(operand.arrow.span);
            let parameter = at.tuple_pattern([at.view(at.var(reveal), at.unpack(&inputs)), at.binder(stack)]);
            self.after_function(at, parameter, operand.input(at, at.var(stack)), operand.arrow)
        };
        let operands: Vec<Expr> = operands.into_iter().map(operand).collect();
        let applied = if operands.is_empty() { operator } else { at.call(operator, operands) };
        let hidden = at.tuple([at.call(at.var(hide), [at.pack(&inputs)]), at.var(stack)]);
        let whole = self.after_function(at, at.tuple_pattern([at.unpack(&inputs), at.binder(stack)]), hidden, applied);
        let function = at.lambda([at.binder(hide), at.binder(reveal)], whole);
        Command { arrow: at.call(self.standard("withEnvironment", at.0), [function]), inputs }
    }
}
