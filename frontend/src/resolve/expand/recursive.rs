//! `rec` and `mdo`, after *A Recursive do for Haskell* (Erkök and Launchbury, 2002).
//!
//! ```text
//! rec ss   =   (vs) <- mfix (\ ~(vs) -> do { ss; return (vs) })
//! ```
//!
//! A use that comes before its variable's statement means a *forward* variable, which the lambda binds.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::block::{Block, Step, StepForm, Used, passed_on};
use super::build::At;
use crate::problem::{Binder, Enclosure};
use crate::resolve::deeper;
use crate::resolve::patterns::Site;
use crate::resolved::{Expr, Local, Pattern};
use crate::span::Span;
use crate::surface::{self, DeclarationForm, Identifier};

/// Statements that may use each other's results.
pub struct Knot {
    steps: Vec<Step>,
    forward: Vec<Forward>,
}

/// A variable that is used before it is bound.
#[derive(Clone, Copy)]
pub struct Forward {
    pub early: Local,
    pub bound: Local,
}

impl Resolver<'_> {
    /// Brings into scope a forward variable for each that the statements bind.
    pub(super) fn enter_forward_variables(&mut self, statements: &[surface::Statement]) -> Vec<Local> {
        let mut names = Vec::new();
        self.collect_binders(statements, &mut names);
        let mut seen = FxHashMap::default();
        let mut locals = Vec::new();
        for name in names {
            if let Some(first) = seen.insert(name.text, name.span) {
                self.duplicate(name, first);
                continue;
            }
            let local = self.new_local(name);
            self.terms.bind(name.text, local);
            locals.push(local);
        }
        locals
    }

    fn collect_binders(&mut self, statements: &[surface::Statement], names: &mut Vec<Identifier>) {
        for statement in statements {
            match statement {
                surface::Statement::Bind(pattern, _) => {
                    let bound = self.binders_of(pattern);
                    bound.iter().for_each(|&name| self.note_variable(name, Binder::Recursive));
                    names.extend(bound);
                }
                surface::Statement::Rec(_, inner) => deeper(|| self.collect_binders(inner, names)),
                surface::Statement::Let(declarations) => {
                    self.refuse_implicit_bindings(declarations, Enclosure::Recursive);
                    for declaration in declarations {
                        match &declaration.form {
                            DeclarationForm::Function(name, _) => {
                                self.doubt_shadowing(*name);
                                names.push(*name);
                            }
                            DeclarationForm::Pattern(pattern, _) => {
                                let bound = self.binders_of(pattern);
                                bound.iter().for_each(|&name| self.doubt_shadowing(name));
                                names.extend(bound);
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// Resolves the pattern and forgets it, since only that tells what a `..` binds.
    fn binders_of(&mut self, pattern: &surface::Pattern) -> Vec<Identifier> {
        let (reported, mentioned, mark) = (self.problems.len(), self.mentioned_vars.len(), self.terms.mark());
        let outer = std::mem::replace(&mut self.skips_views, true);

        let bound = self.scoped(|this| {
            this.pattern(pattern, &mut this.binder(Site::LocalBinding));
            this.terms.since(mark)
        });
        self.skips_views = outer;
        self.problems.truncate(reported);

        self.mentioned_vars.truncate(mentioned);
        bound.into_iter().map(|(_, local)| self.local(local)).collect()
    }

    /// Those of `early` that have been used since the log had the length `start`, once their statements are resolved.
    pub(super) fn forward_uses(&self, early: &[Local], start: usize) -> Vec<Forward> {
        let used = self.locals_mentioned_since(start);
        let pair = |&early: &Local| Some(Forward { early, bound: self.terms.get(self.local(early).text)? });
        early.iter().filter(|early| used.binary_search(early).is_ok()).filter_map(pair).collect()
    }

    /// Leaves the variables in scope, but no type variable: one may be existential, and `mfix` ends its match.
    pub(super) fn knot(&mut self, block: Block, statements: &[surface::Statement]) -> Knot {
        let (start, types) = (self.mentioned_vars.len(), self.types.mark());
        let early = self.enter_forward_variables(statements);
        let steps = self.steps(block, statements);
        self.types.restore(types);
        Knot { steps, forward: self.forward_uses(&early, start) }
    }

    /// The statements of an `mdo`, with a `rec` around each shortest run that holds a forward use and its binding.
    pub(super) fn segments(&mut self, block: Block, statements: &[surface::Statement]) -> Vec<Step> {
        let Knot { steps, forward } = self.knot(block, statements);
        let by_early: FxHashMap<Local, Forward> = forward.into_iter().map(|it| (it.early, it)).collect();
        let (mut segments, mut run) = (Vec::new(), Knot { steps: Vec::new(), forward: Vec::new() });
        let mut awaited = Used::default();
        for step in steps {
            let new = step.uses.iter().filter_map(|local| by_early.get(local));
            run.forward.extend(new.filter(|forward| awaited.insert(forward.bound)));
            step.defines.iter().for_each(|local| _ = awaited.remove(local));
            if run.forward.is_empty() {
                segments.push(step);
                continue;
            }
            run.steps.push(step);
            if awaited.is_empty() {
                let knot = Knot { steps: std::mem::take(&mut run.steps), forward: std::mem::take(&mut run.forward) };
                let span = knot.steps[0].span.to(knot.steps[knot.steps.len() - 1].span);
                // Only `ApplicativeDo` and enclosing statements read these, and neither sees the steps of an `mdo`.
                segments.push(Step { span, defines: Vec::new(), uses: Vec::new(), form: StepForm::Recursive(knot) });
            }
        }
        segments.extend(run.steps);
        segments
    }

    /// The two sides of the statement that a knot stands for.
    pub(super) fn tie(&mut self, span: Span, block: Block, knot: Knot, used: &mut Used) -> (Pattern, Expr) {
        let (at, Knot { steps, forward }) = (At(span), knot);
        used.extend(forward.iter().map(|forward| forward.bound));
        let results = passed_on(&steps, used);
        let early: FxHashMap<Local, Local> = forward.iter().map(|forward| (forward.bound, forward.early)).collect();
        let parameter = |result| early.get(result).map_or(at.wildcard(), |&early| at.binder(early));
        let parameter = at.lazy(at.tuple_pattern(results.iter().map(parameter).collect::<Vec<_>>()));
        let body = self.yielding(span, block, steps, at.pack(&results), used);
        let fix = self.qualified(block.qualifier(), "mfix", span);
        (at.unpack(&results), at.call(fix, [at.lambda([parameter], body)]))
    }
}
