//! Calls of known functions: what is inlined and what is specialised.

use skolem_systemf::syntax::deeper;

use super::super::expr::{Atom, Expr, Form, Global, List, Var};
use super::super::{Fixed, Origin, Outline};
use super::{Context, Meaning, Simplifier};

/// The sizes, in nodes, up to which a function is inlined, and what promising circumstances add.
const SMALL: usize = 18;
const FOR_A_FUNCTION_ARGUMENT: usize = 50;
const FOR_A_CONSTRUCTOR_ARGUMENT: usize = 20;
const FOR_A_SCRUTINISED_RESULT: usize = 14;

/// The position of an argument, the constant that it is, and what that is applied to.
type Known<'a> = (usize, Atom, &'a [Expr<'a>]);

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
            Atom::Global(function) if !arguments.is_empty() => deeper(|| self.call(function, arguments, rest)),
            atom => self.rebuild(Expr::Atom(atom), context),
        }
    }

    fn call(&mut self, function: Global, arguments: &'a [Expr<'a>], rest: Context<'a>) -> Expr<'a> {
        let context = self.applied(arguments, rest);
        if self.fuel == 0 || skolem_stack::is_short() {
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
        if outline.is_some_and(|outline| outline.raises && arity > 0) {
            return Expr::Apply(self.node(function.into()), self.names(&arguments[..arity]));
        }
        if let Some(outline) = outline
            && !self.optimiser.summary(function).breaks_loop
            && self.is_worth_inlining(outline, arguments, rest)
        {
            let template = self.optimiser.best(function);
            return self.inline(template, outline.size, arguments, rest);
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
        let (arguments, rest) = self.arguments(context);
        let size = function.size(SMALL + 1);
        if arguments.len() >= function.parameters().len() && size <= SMALL.min(self.fuel) {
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
        for (position, argument) in arguments.iter().enumerate().take(outline.arity) {
            let known = match self.resolve(*argument) {
                Expr::Atom(Atom::Var(var)) => match self.meaning(var) {
                    Meaning::Value(value) => *value,
                    _ => continue,
                },
                expr => expr,
            };
            if outline.called.contains(position) {
                limit += FOR_A_FUNCTION_ARGUMENT;
                gets_lambda |= !matches!(known, Expr::Atom(_));
            }
            let is_constructor = matches!(known, Expr::Atom(Atom::Small(_)) | Expr::Form(Form::Construct(_), _));
            if outline.scrutinised.contains(position) && is_constructor {
                limit += FOR_A_CONSTRUCTOR_ARGUMENT;
            }
        }
        if matches!(rest, Context::Select(..) | Context::SharedSelect(_)) {
            limit += FOR_A_SCRUTINISED_RESULT;
        }
        outline.arity > 0 && outline.size <= limit.min(self.fuel) && (gets_lambda || !outline.has_loop)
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
        let (arity, instance) = (self.optimiser.arity(function), self.optimiser.summary(function).instance);
        let known = |(position, argument): (usize, &Expr<'a>)| match self.resolve(*argument) {
            // The box of an equality, which an instance may ask for.
            Expr::Atom(small @ Atom::Small(_)) if instance.is_some() => Some((position, small, &[][..])),
            _ => Some((position, Atom::Global(self.dictionary(argument)?), &[][..])),
        };
        let known: List<Known> = arguments.iter().take(arity).enumerate().filter_map(known).collect();
        instance
            .is_none_or(|count| count as usize == known.len())
            .then(|| self.specialise(function, &known, arguments))?
    }

    fn for_functions(
        &mut self,
        function: Global,
        outline: Outline,
        atoms: &[Expr<'a>],
    ) -> Option<(Global, &'a [Expr<'a>])> {
        let known = |(position, atom): (usize, &Expr)| match atom.atom() {
            _ if !outline.specialisable.contains(position) => None,
            Atom::Global(global) if self.optimiser.arity(global) > 0 => Some((position, Atom::Global(global), &[][..])),
            Atom::Var(var) => match self.meaning(var) {
                Meaning::Value(&Expr::Apply(lifted, captured)) => Some((position, lifted.atom(), captured)),
                _ => None,
            },
            _ => None,
        };
        let known: List<Known> = atoms.iter().enumerate().filter_map(known).collect();
        self.specialise(function, &known, atoms)
    }

    /// The function for these known arguments, and what it is to be applied to.
    fn specialise(
        &mut self,
        function: Global,
        known: &[Known<'a>],
        arguments: &[Expr<'a>],
    ) -> Option<(Global, &'a [Expr<'a>])> {
        if known.is_empty() {
            return None;
        }
        let fixed =
            known.iter().map(|&(position, constant, captured)| Fixed { position, constant, captured: captured.len() });
        let special = self.optimiser.special(function, fixed.collect())?;
        let passed = arguments.iter().enumerate().flat_map(|(position, argument)| {
            known.iter().find(|known| known.0 == position).map_or(std::slice::from_ref(argument), |known| known.2)
        });
        Some((special, self.optimiser.terms.slice(&passed.copied().collect::<List<Expr>>())))
    }

    /// Whether this is a lifted function applied to fewer arguments than it takes. That is kept as
    /// it is, for [`Self::for_functions`] to recognise.
    pub(super) fn is_closure(&mut self, expr: &Expr) -> bool {
        let Expr::Apply(&Expr::Atom(Atom::Global(function)), arguments) = *expr else { return false };
        matches!(self.optimiser.summary(function).origin, Origin::Anonymous(_))
            && arguments.len() < self.optimiser.arity(function)
    }

    /// The dictionary that a piece of input is known to give. The input is left as it is.
    pub(super) fn dictionary(&mut self, expr: &Expr<'a>) -> Option<Global> {
        let global = self.evidence(expr)?;
        self.optimiser.is_dictionary(global).then_some(global)
    }

    /// A constant dictionary, or a constant function that gives one.
    fn evidence(&mut self, expr: &Expr<'a>) -> Option<Global> {
        let global = deeper(|| match self.resolve(*expr) {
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
