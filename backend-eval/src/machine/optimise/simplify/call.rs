//! Calls of known functions: what is inlined and what is specialised.

use super::super::Outline;
use super::super::expr::{Atom, Expr, Form, Global, List, Var};
use super::{Context, Meaning, Simplifier};

/// The sizes, in nodes, up to which a function is inlined, and what promising circumstances add.
const SMALL: usize = 18;
const FOR_A_FUNCTION_ARGUMENT: usize = 50;
const FOR_A_CONSTRUCTOR_ARGUMENT: usize = 20;
const FOR_A_SCRUTINISED_RESULT: usize = 14;

/// A larger function is not copied for a function that it is given.
const LARGEST_SPECIALISED: u32 = 400;

impl<'a> Simplifier<'_, 'a> {
    pub(super) fn global(&mut self, global: Global, context: Context<'a>) -> Expr<'a> {
        let (arguments, rest) = self.arguments(context);
        if let [only] = arguments
            && let Expr::Atom(Atom::World) = self.resolve(*only)
            && self.optimiser.arity(global) == 0
            && let Some(run) = self.optimiser.run_once(global)
        {
            return self.global(run, context);
        }
        match self.optimiser.unalias(global) {
            Atom::Global(function) if !arguments.is_empty() => {
                skolem_systemf::syntax::deeper(|| self.call(function, arguments, rest))
            }
            atom => self.rebuild(Expr::Atom(atom), context),
        }
    }

    fn call(&mut self, function: Global, arguments: &'a [Expr<'a>], rest: Context<'a>) -> Expr<'a> {
        let context = self.applied(arguments, rest);
        if self.fuel == 0 {
            return self.rebuild(function.into(), context);
        }
        if let Some((special, remaining)) = self.for_dictionaries(function, arguments) {
            return self.global(special, self.applied(remaining, rest));
        }
        if self.optimiser.summary(function).instance.is_some() {
            return self.rebuild(function.into(), context);
        }
        // Saturating a function straight from its source saves simplifying it twice.
        let is_fresh = self.optimiser.summary(function).outline.is_none();
        if is_fresh && let Some(saturated) = self.for_arity(function, arguments) {
            return self.call(saturated, arguments, rest);
        }
        let outline = self.optimiser.outline(function);
        let arity = self.optimiser.arity(function);
        if arguments.len() < arity {
            return self.partial(function, arity, arguments, rest);
        }
        if let Some(outline) = outline
            && !self.optimiser.summary(function).breaks_loop
            && self.is_worth_inlining(outline, arguments, rest)
        {
            let template = self.optimiser.best(function);
            return self.inline(template, outline.size as usize, arguments, rest);
        }
        if let Some(saturated) = self.for_arity(function, arguments) {
            return self.call(saturated, arguments, rest);
        }
        let arguments = self.names(arguments);
        match outline.and_then(|outline| self.for_functions(function, outline, arguments)) {
            Some((special, remaining)) => self.global(special, self.applied(remaining, rest)),
            None => self.rebuild(Expr::Apply(self.node(function.into()), arguments), rest),
        }
    }

    pub(super) fn local_call(&mut self, var: Var, function: &'a Expr<'a>, context: Context<'a>) -> Expr<'a> {
        let ((arguments, rest), (parameters, body)) = (self.arguments(context), function.function());
        // A lambda that only calls a global is what stands for a partial application or a lifted function.
        let only_calls = matches!(body, Expr::Apply(Expr::Atom(Atom::Global(_)), _));
        let size = function.size(SMALL + 1);
        if arguments.len() >= parameters.len() && (only_calls || size <= SMALL) && size <= self.fuel {
            return self.inline(function, size, arguments, rest);
        }
        self.rebuild(var.into(), context)
    }

    fn inline(&mut self, function: &Expr<'a>, size: usize, arguments: &'a [Expr<'a>], rest: Context<'a>) -> Expr<'a> {
        self.fuel -= size;
        let copy = self.optimiser.terms.copy(function);
        self.optimiser.terms.analyse(copy, arguments.len());
        self.expr(copy, self.applied(arguments, rest))
    }

    fn is_worth_inlining(&mut self, outline: Outline, arguments: &[Expr<'a>], rest: Context<'a>) -> bool {
        let (mut limit, mut gets_lambda) = (SMALL, false);
        for (position, argument) in arguments.iter().enumerate().take(outline.arity.min(32) as usize) {
            let known = match self.resolve(*argument) {
                Expr::Atom(Atom::Var(var)) => match self.meaning(var) {
                    Meaning::Value(value) => *value,
                    _ => continue,
                },
                expr => expr,
            };
            if outline.called >> position & 1 == 1 {
                limit += FOR_A_FUNCTION_ARGUMENT;
                gets_lambda |= !matches!(known, Expr::Atom(_));
            }
            let is_constructor = matches!(known, Expr::Atom(Atom::Small(_)) | Expr::Form(Form::Construct(_), _));
            if outline.scrutinised >> position & 1 == 1 && is_constructor {
                limit += FOR_A_CONSTRUCTOR_ARGUMENT;
            }
        }
        if matches!(rest, Context::Select(..) | Context::SharedSelect(_)) {
            limit += FOR_A_SCRUTINISED_RESULT;
        }
        outline.arity > 0 && outline.size as usize <= limit.min(self.fuel) && (gets_lambda || !outline.has_loop)
    }

    /// A call with too few arguments becomes a lambda, in which it has them all.
    fn partial(&mut self, function: Global, arity: usize, arguments: &[Expr<'a>], rest: Context<'a>) -> Expr<'a> {
        self.fuel -= 1;
        let given = self.names(arguments);
        let terms = &mut self.optimiser.terms;
        let missing = terms.fresh_list(arity - given.len());
        let lambda = terms.lambda(missing, terms.apply(function, &[given, terms.variables(missing)].concat()));
        terms.analyse(&lambda, 0);
        self.is_changed = true;
        self.expr(&lambda, rest)
    }

    fn for_arity(&mut self, function: Global, arguments: &[Expr<'a>]) -> Option<Global> {
        let arity = self.optimiser.arity(function);
        (0 < arity && arity < arguments.len()).then(|| self.optimiser.saturated(function, arguments.len()))?
    }

    fn for_dictionaries(&mut self, function: Global, arguments: &[Expr<'a>]) -> Option<(Global, &'a [Expr<'a>])> {
        let arity = self.optimiser.arity(function);
        let instance = self.optimiser.summary(function).instance;
        let constants: Vec<_> = (0..)
            .zip(arguments.iter().take(arity))
            .filter_map(|(position, argument)| match self.resolve(*argument) {
                // The box of an equality, which an instance may ask for.
                Expr::Atom(small @ Atom::Small(_)) if instance.is_some() => Some((position, small)),
                _ => Some((position, Atom::Global(self.dictionary(argument)?))),
            })
            .collect();
        if instance.is_some_and(|count| count as usize != constants.len()) {
            return None;
        }
        self.specialise(function, constants, arguments)
    }

    fn for_functions(
        &mut self,
        function: Global,
        outline: Outline,
        atoms: &[Expr<'a>],
    ) -> Option<(Global, &'a [Expr<'a>])> {
        let is_constant = |&(position, atom): &(u32, Atom)| match atom {
            Atom::Global(global) => outline.called >> position & 1 == 1 && self.optimiser.arity(global) > 0,
            _ => false,
        };
        let constants = (0..32).zip(atoms.iter().map(Expr::atom)).filter(is_constant).collect();
        (outline.size <= LARGEST_SPECIALISED).then(|| self.specialise(function, constants, atoms))?
    }

    /// The function for these constants, and the other arguments.
    fn specialise(
        &mut self,
        function: Global,
        constants: Vec<(u32, Atom)>,
        arguments: &[Expr<'a>],
    ) -> Option<(Global, &'a [Expr<'a>])> {
        if constants.is_empty() {
            return None;
        }
        let is_free = |position: &u32| constants.iter().all(|(fixed, _)| fixed != position);
        let others = (0..).zip(arguments).filter(|(position, _)| is_free(position));
        let others: List<Expr> = others.map(|(_, argument)| *argument).collect();
        Some((self.optimiser.special(function, constants)?, self.optimiser.terms.slice(&others)))
    }

    /// The dictionary that a piece of input is known to give. The input is left as it is.
    pub(super) fn dictionary(&mut self, expr: &Expr<'a>) -> Option<Global> {
        let global = self.evidence(expr)?;
        self.optimiser.is_dictionary(global).then_some(global)
    }

    /// A constant dictionary, or a constant function that gives one.
    fn evidence(&mut self, expr: &Expr<'a>) -> Option<Global> {
        let global = skolem_systemf::syntax::deeper(|| match self.resolve(*expr) {
            Expr::Atom(Atom::Global(global)) => Some(global),
            Expr::Apply(head, arguments) => {
                let function = self.evidence(head)?;
                self.for_dictionaries(function, arguments).filter(|(_, others)| others.is_empty()).map(|found| found.0)
            }
            Expr::Form(Form::Select(index), [dictionary]) => {
                let dictionary = self.dictionary(dictionary)?;
                self.optimiser.field(dictionary, index)
            }
            _ => None,
        })?;
        match self.optimiser.summary(global).is_evidence.then(|| self.optimiser.unalias(global))? {
            Atom::Global(global) => Some(global),
            _ => None,
        }
    }
}
