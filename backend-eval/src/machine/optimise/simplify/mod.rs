//! Inlining and the local rewrites that it exposes, after *Secrets of the Glasgow Haskell Compiler
//! inliner* and *Compiling without Continuations*.
//!
//! In the output every operand and every function in a call is an atom, and a scrutinee is an
//! atom, a call or a form.
//!
//! Invariant: each piece of input is simplified at most once, so its binders serve in the output
//! too. Whatever is needed twice is copied and analysed first.

mod call;
mod case;
mod fold;

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::deeper;

use super::Optimiser;
use super::expr::{Alternative, Atom, Expr, Form, List, Pattern, Shape, Var};
use super::occurrence::Uses;
use super::scope::is_closed;

/// What the simplifier knows about a variable in scope.
#[derive(Clone, Copy, Default)]
pub enum Meaning<'a> {
    #[default]
    Unknown,
    Evaluated,
    /// Replaced by this atom.
    Alias(Atom),
    /// Used once, and replaced there by this input.
    Deferred(&'a Expr<'a>),
    /// Known to equal this output: a lambda, a closure of a lifted function, a constructor of atoms or a small number.
    Value(&'a Expr<'a>),
    /// A join point of so many parameters, with its lambda if that is small enough to replace each jump.
    Label(usize, Option<&'a Expr<'a>>),
}

/// What happens to the value of the expression in hand. Its parts are input.
#[derive(Clone, Copy)]
enum Context<'a> {
    Stop,
    Apply(&'a [Expr<'a>], &'a Context<'a>),
    Select(Selection<'a>, &'a Context<'a>),
    /// A selection whose alternatives only jump, and which is copied for each use.
    SharedSelect(Selection<'a>),
}

#[derive(Clone, Copy)]
struct Selection<'a> {
    binder: Var,
    alternatives: &'a [Alternative<'a>],
}

/// Output that still waits for the body that it will enclose.
#[derive(Clone, Copy)]
enum Statement<'a> {
    Let(Var, &'a Expr<'a>),
    LetRec(&'a [(Var, Expr<'a>)]),
    Join(Var, &'a Expr<'a>),
    Case(&'a Expr<'a>, Var, Pattern<'a>),
}

struct Simplifier<'o, 'a> {
    optimiser: &'o mut Optimiser<'a>,
    /// Each with the number of statements up to the last, so far, that does more than allocate.
    statements: Vec<(Statement<'a>, usize)>,
    /// Meanings to restore at the end of a block.
    trail: Vec<(Var, Meaning<'a>)>,
    /// How many more nodes may be inlined. A negative data type can make inlining endless.
    fuel: usize,
    /// Whether another pass may find more to do.
    is_changed: bool,
}

impl<'a> Optimiser<'a> {
    /// Simplifies a closed term, in at most so many passes. The input is used up.
    pub(super) fn simplify(&mut self, mut expr: &'a Expr<'a>, passes: usize) -> &'a Expr<'a> {
        let mut simplifier = Simplifier::new(self, 1000 + 12 * expr.size(usize::MAX));
        for _ in 0..passes {
            simplifier.optimiser.terms.analyse(expr, 0);
            let simplified = simplifier.block(|simplifier| simplifier.expr(expr, Context::Stop));
            debug_assert!(is_closed(&simplified), "a variable has left its scope in {simplified:?}");
            expr = simplifier.node(simplified);
            if !std::mem::take(&mut simplifier.is_changed) {
                break;
            }
        }
        expr
    }

    /// One pass over the body of a function, without inlining.
    pub(super) fn simplify_body(&mut self, parameters: &'a [Var], body: &'a Expr<'a>) -> &'a Expr<'a> {
        self.terms.analyse(&Expr::Lambda(parameters, body), 0);
        let mut simplifier = Simplifier::new(self, 0);
        let function = simplifier.function(parameters, body, Context::Stop);
        debug_assert!(is_closed(&function), "a variable has left its scope in {function:?}");
        simplifier.node(function)
    }
}

impl<'o, 'a> Simplifier<'o, 'a> {
    fn new(optimiser: &'o mut Optimiser<'a>, fuel: usize) -> Self {
        Simplifier { optimiser, statements: Vec::new(), trail: Vec::new(), fuel, is_changed: false }
    }

    fn node(&self, expr: Expr<'a>) -> &'a Expr<'a> {
        self.optimiser.terms.node(expr)
    }

    fn keep(&self, context: Context<'a>) -> &'a Context<'a> {
        self.optimiser.terms.arena.alloc(context)
    }

    fn applied(&self, arguments: &'a [Expr<'a>], context: Context<'a>) -> Context<'a> {
        if arguments.is_empty() { context } else { Context::Apply(arguments, self.keep(context)) }
    }

    fn uses(&self, var: Var) -> Uses {
        self.optimiser.terms.uses[var]
    }

    fn meaning(&self, var: Var) -> Meaning<'a> {
        self.optimiser.meanings[var]
    }

    fn set(&mut self, var: Var, meaning: Meaning<'a>) {
        let Optimiser { meanings, terms, .. } = self.optimiser;
        // Left to itself, the table would grow by one variable at a time.
        if meanings.get(var).is_none() {
            meanings.resize(terms.uses.len());
        }
        meanings[var] = meaning;
    }

    /// Sets a meaning until the end of the block.
    fn assume(&mut self, var: Var, meaning: Meaning<'a>) {
        self.trail.push((var, self.meaning(var)));
        self.set(var, meaning);
    }

    /// Follows aliases and deferred variables.
    fn resolve(&self, mut expr: Expr<'a>) -> Expr<'a> {
        while let Expr::Atom(Atom::Var(var)) = expr {
            expr = match self.meaning(var) {
                Meaning::Alias(atom) => Expr::Atom(atom),
                Meaning::Deferred(deferred) => *deferred,
                _ => break,
            };
        }
        expr
    }

    fn push(&mut self, statement: Statement<'a>) {
        let active = match statement {
            Statement::Let(..) | Statement::LetRec(_) => self.active(),
            Statement::Join(..) | Statement::Case(..) => self.statements.len() + 1,
        };
        self.statements.push((statement, active));
    }

    fn active(&self) -> usize {
        self.statements.last().map_or(0, |&(_, active)| active)
    }

    fn block(&mut self, fill: impl FnOnce(&mut Self) -> Expr<'a>) -> Expr<'a> {
        let (statements, trail) = (self.statements.len(), self.trail.len());
        let tail = fill(self);
        self.close(statements, trail, tail)
    }

    /// Wraps the statements after the first so many around `body`, and forgets what they assumed.
    fn close(&mut self, statements: usize, trail: usize, body: Expr<'a>) -> Expr<'a> {
        for (var, meaning) in self.trail.drain(trail..).rev() {
            self.optimiser.meanings[var] = meaning;
        }
        let terms = &self.optimiser.terms;
        self.statements.drain(statements..).rfold(body, |body, (statement, _)| match (statement, body) {
            (Statement::Let(var, bound), Expr::Atom(Atom::Var(result))) if var == result => *bound,
            (Statement::Let(var, bound), _) => Expr::Let(var, bound, terms.node(body)),
            (Statement::LetRec(group), _) => Expr::LetRec(group, terms.node(body)),
            (Statement::Join(label, bound), _) => Expr::Join(label, bound, terms.node(body)),
            (
                Statement::Case(scrutinee, var, Pattern::Default | Pattern::Object(..)),
                Expr::Atom(Atom::Var(result)),
            )
            | (
                Statement::Case(scrutinee, _, Pattern::Result(var)),
                Expr::Form(Form::Result, &[Expr::Atom(Atom::Var(result))]),
            ) if var == result => *scrutinee,
            (Statement::Case(scrutinee, binder, pattern), _) => {
                Expr::Case(scrutinee, binder, case::merge(terms, binder, &[Alternative { pattern, body }]))
            }
        })
    }

    /// Gives the tail of the current block, having added the statements before it.
    fn expr(&mut self, expr: &Expr<'a>, context: Context<'a>) -> Expr<'a> {
        deeper(|| match *expr {
            Expr::Atom(atom) => self.atom(atom, context),
            Expr::Lambda(parameters, body) => self.lambda(parameters, body, context),
            Expr::Apply(head, arguments) => self.expr(head, self.applied(arguments, context)),
            Expr::Form(form, operands) => self.form(form, operands, context),
            Expr::Let(var, _, body) | Expr::Join(var, _, body) if self.uses(var).is_dead() => self.expr(body, context),
            Expr::Let(var, bound, body) if self.uses(var).is_join => {
                let has_parameters = self.uses(var).fewest_arguments > 0;
                let (parameters, bound) = if has_parameters { bound.function() } else { (&[][..], bound) };
                self.join(var, parameters, bound, body, context)
            }
            Expr::Let(var, bound, body) => {
                self.bind(var, bound);
                self.expr(body, context)
            }
            Expr::Join(label, bound, body) => {
                let (parameters, bound) = bound.function();
                self.join(label, parameters, bound, body, context)
            }
            Expr::LetRec(group, body) => {
                self.recursive(group);
                self.expr(body, context)
            }
            Expr::Case(scrutinee, binder, alternatives) => {
                self.expr(scrutinee, Context::Select(Selection { binder, alternatives }, self.keep(context)))
            }
        })
    }

    fn atom(&mut self, atom: Atom, context: Context<'a>) -> Expr<'a> {
        match self.resolve(Expr::Atom(atom)) {
            Expr::Atom(Atom::Global(global)) => self.global(global, context),
            Expr::Atom(Atom::Var(var)) => match (self.meaning(var), context) {
                (Meaning::Label(0, _), _) => self.jump(var, &[], context),
                (Meaning::Label(..), Context::Apply(arguments, rest)) => self.jump(var, arguments, *rest),
                (Meaning::Value(function @ Expr::Lambda(..)), Context::Apply(..)) => {
                    self.local_call(var, function, context)
                }
                (Meaning::Value(closure @ Expr::Apply(..)), Context::Apply(..)) => self.expr(closure, context),
                _ => self.rebuild(var.into(), context),
            },
            constant @ Expr::Atom(_) => self.rebuild(constant, context),
            deferred => self.expr(&deferred, context),
        }
    }

    fn lambda(&mut self, parameters: &'a [Var], body: &'a Expr<'a>, context: Context<'a>) -> Expr<'a> {
        let (arguments, rest) = self.arguments(context);
        let count = parameters.len().min(arguments.len());
        self.is_changed |= count > 0;
        if count == parameters.len() {
            parameters.iter().zip(arguments).for_each(|(&parameter, argument)| self.bind(parameter, argument));
            return self.expr(body, self.applied(&arguments[count..], rest));
        }
        // What remains of the lambda may be entered many times, so no argument moves into it.
        for (&parameter, argument) in parameters.iter().zip(arguments) {
            let atom = self.name(argument);
            self.set(parameter, Meaning::Alias(atom));
        }
        let remainder = self.function(&parameters[count..], body, Context::Stop);
        let (parameters, body) = self.node(remainder).function();
        self.rebuild(self.optimiser.terms.lambda(parameters, *body), rest)
    }

    /// A lambda with exactly these parameters, whose body goes on into the context.
    fn function(&mut self, parameters: &'a [Var], body: &Expr<'a>, context: Context<'a>) -> Expr<'a> {
        parameters.iter().for_each(|&parameter| self.set(parameter, Meaning::Unknown));
        let body = self.block(|simplifier| simplifier.expr(body, context));
        Expr::Lambda(parameters, self.node(body))
    }

    /// All the arguments that the context applies a value to, and what then happens.
    fn arguments(&self, mut context: Context<'a>) -> (&'a [Expr<'a>], Context<'a>) {
        let mut all: &'a [Expr<'a>] = &[];
        while let Context::Apply(arguments, rest) = context {
            all = if all.is_empty() { arguments } else { self.optimiser.terms.slice(&[all, arguments].concat()) };
            context = *rest;
        }
        (all, context)
    }

    fn form(&mut self, form: Form, operands: &'a [Expr<'a>], context: Context<'a>) -> Expr<'a> {
        match form {
            Form::Jump(label) => return self.jump(label, operands, context),
            Form::Select(index) => {
                let dictionary = self.dictionary(&operands[0]);
                if let Some(field) = dictionary.and_then(|dictionary| self.optimiser.field(dictionary, index)) {
                    return self.global(field, context);
                }
            }
            _ => {}
        }
        let operands = self.names(operands);
        match (form, operands) {
            (Form::Primitive(Primitive::Raise), _) => return Expr::Form(form, operands),
            (Form::Primitive(primitive), _) => {
                if let Some(atom) = fold::primitive(primitive, operands) {
                    return self.atom(atom, context);
                }
            }
            (Form::Construct(_), _) => {
                if let Some(var) = self.existing(form, operands) {
                    return self.rebuild(var.into(), context);
                }
            }
            (Form::Select(index), &[Expr::Atom(Atom::Var(var))]) => {
                if let Meaning::Value(Expr::Form(Form::Construct(Shape::RECORD), fields)) = self.meaning(var)
                    && let Some(field) = fields.get(index as usize)
                {
                    return self.expr(field, context);
                }
            }
            _ => {}
        }
        self.rebuild(Expr::Form(form, operands), context)
    }

    /// Puts finished output into its context.
    fn rebuild(&mut self, expr: Expr<'a>, context: Context<'a>) -> Expr<'a> {
        match context {
            Context::Stop => expr,
            Context::Apply(..) => {
                let head = if let Expr::Atom(_) = expr {
                    expr
                } else {
                    let function = self.optimiser.terms.fresh_evaluated();
                    self.push(Statement::Case(self.node(expr), function, Pattern::Default));
                    function.into()
                };
                let (arguments, rest) = self.arguments(context);
                let call = Expr::Apply(self.node(head), self.names(arguments));
                self.rebuild(call, rest)
            }
            Context::Select(selection, rest) => self.select(expr, selection, *rest),
            Context::SharedSelect(selection) => {
                let selection = self.copy_selection(selection);
                self.select(expr, selection, Context::Stop)
            }
        }
    }

    fn bind(&mut self, var: Var, bound: &Expr<'a>) {
        let uses = self.uses(var);
        let meaning = match self.resolve(*bound) {
            _ if uses.is_dead() => return,
            Expr::Atom(atom) => Meaning::Alias(atom),
            function @ Expr::Lambda(..) if uses.is_single() && uses.fewest_arguments > 0 => {
                Meaning::Deferred(self.node(function))
            }
            bound if uses.is_single() && !uses.is_under_lambda => Meaning::Deferred(self.node(bound)),
            bound => Meaning::Alias(self.name(&bound)),
        };
        self.set(var, meaning);
    }

    fn names(&mut self, exprs: &[Expr<'a>]) -> &'a [Expr<'a>] {
        let atoms: List<Expr> = exprs.iter().map(|expr| Expr::Atom(self.name(expr))).collect();
        self.optimiser.terms.slice(&atoms)
    }

    /// Simplifies an expression in a lazy place, and gives an atom for it.
    fn name(&mut self, expr: &Expr<'a>) -> Atom {
        let (statements, trail) = (self.statements.len(), self.trail.len());
        let mut bound = match self.resolve(*expr) {
            Expr::Atom(Atom::Global(global)) => return self.optimiser.unalias(global),
            Expr::Atom(atom) => return atom,
            closure @ Expr::Apply(lifted, captured) if self.is_closure(&closure) => {
                let (var, captured) = (self.optimiser.terms.fresh(), self.names(captured));
                let closure = self.node(Expr::Apply(lifted, captured));
                self.set(var, Meaning::Value(closure));
                self.push(Statement::Let(var, closure));
                return Atom::Var(var);
            }
            compound => self.expr(&compound, Context::Stop),
        };
        if !self.is_exposed(statements, &bound) {
            bound = self.close(statements, trail, bound);
        }
        if let Expr::Atom(atom) = bound {
            return atom;
        }
        let (var, bound) = (self.optimiser.terms.fresh(), self.node(bound));
        if let Expr::Lambda(..) | Expr::Form(Form::Construct(_), _) = bound {
            self.set(var, Meaning::Value(bound));
        }
        self.push(Statement::Let(var, bound));
        Atom::Var(var)
    }

    /// Whether the statements after the first so many only allocate, and end in a value or an atom.
    /// They then stay outside the binding, which needs no thunk.
    fn is_exposed(&mut self, first: usize, tail: &Expr<'a>) -> bool {
        let is_value = match *tail {
            Expr::Lambda(..) | Expr::Form(Form::Construct(_), _) => true,
            Expr::Atom(Atom::Var(var)) => matches!(self.meaning(var), Meaning::Value(_)),
            _ => false,
        };
        is_value && self.active() <= first
    }

    fn recursive(&mut self, group: &'a [(Var, Expr<'a>)]) {
        if group.iter().all(|&(var, _)| self.uses(var).is_dead()) {
            return;
        }
        for &(var, bound) in group {
            self.set(var, if let Expr::Lambda(..) = bound { Meaning::Evaluated } else { Meaning::Unknown });
        }
        let mut simplified = Vec::new();
        for (var, bound) in group {
            let (statements, trail) = (self.statements.len(), self.trail.len());
            let mut bound = self.expr(bound, Context::Stop);
            if self.is_exposed(statements, &bound) {
                for (statement, _) in self.statements.drain(statements..) {
                    match statement {
                        Statement::Let(var, bound) => simplified.push((var, *bound)),
                        Statement::LetRec(group) => simplified.extend(group),
                        Statement::Join(..) | Statement::Case(..) => unreachable!("only allocations are exposed"),
                    }
                }
            } else {
                bound = self.close(statements, trail, bound);
            }
            simplified.push((*var, bound));
        }
        self.push(Statement::LetRec(self.optimiser.terms.slice(&simplified)));
    }
}
