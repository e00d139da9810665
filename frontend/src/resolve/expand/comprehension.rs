//! Parallel branches and `then` in comprehensions, after *Comprehensive Comprehensions* (Peyton Jones and Wadler, 2007).
//! `vs` stands for the variables of `Q` that are used later.
//!
//! ```text
//! Q | R                           =   (vs, ws) <- zip [vs | Q] [ws | R]
//! Q, then f by e                  =   vs <- f (\vs -> e) [vs | Q]
//! Q, then group by e using f      =   (unzip -> vs) <- f (\vs -> e) [vs | Q]
//! ```

use rustc_hash::FxHashMap;

use super::Resolver;
use super::block::{Block, Step, StepForm, Used, passed_on};
use super::build::At;
use crate::problem::Enclosure;
use crate::resolved::{Expr, Local, Pattern};
use crate::span::Span;
use crate::surface;

pub struct Transformation {
    groups: bool,
    function: Expr,
    key: Option<Expr>,
    uses: Vec<Local>,
}

impl Resolver<'_> {
    /// No branch sees the variables of another. Afterwards those of all are in scope.
    pub(super) fn parallel_branches(&mut self, block: Block, branches: &[Vec<surface::Statement>]) -> StepForm {
        let (mut resolved, mut bound) = (Vec::new(), Vec::new());
        for branch in branches {
            for statement in branch {
                if let surface::Statement::Let(declarations) = statement {
                    self.refuse_implicit_bindings(declarations, Enclosure::Parallel);
                }
            }
            self.scoped(|this| {
                let mark = this.terms.mark();
                resolved.push(this.steps(block, branch));
                bound.extend(this.terms.since(mark));
            });
        }
        let mut seen = FxHashMap::default();
        for (text, local) in bound {
            match seen.insert(text, local) {
                Some(first) => self.duplicate(self.local(local), self.local(first).span),
                None => self.terms.bind(text, local),
            }
        }
        StepForm::Parallel(resolved)
    }

    pub(super) fn zip_branches(
        &mut self,
        span: Span,
        block: Block,
        branches: Vec<Vec<Step>>,
        used: &mut Used,
    ) -> (Pattern, Expr) {
        let at = At(span);
        let mut zipped: Option<(Pattern, Expr)> = None;
        for branch in branches.into_iter().rev() {
            let results = passed_on(&branch, used);
            let (pattern, source) = (at.unpack(&results), self.yielding(span, block, branch, at.pack(&results), used));
            zipped = Some(match zipped {
                None => (pattern, source),
                Some((later_pattern, later)) => {
                    let zip = self.monadic(block, "mzip", span).unwrap_or_else(|| self.standard("zip", span));
                    (at.tuple_pattern([pattern, later_pattern]), at.call(zip, [source, later]))
                }
            });
        }
        zipped.unwrap_or_else(|| (at.wildcard(), at.pack(&[])))
    }

    /// The key sees the variables that have been bound since `mark`, and the function does not.
    pub(super) fn transformation(&mut self, source: &surface::Transform, mark: usize) -> Transformation {
        let start = self.mentioned_vars.len();
        let function = self.outside(mark, |this| this.expr(&source.function));
        let key = source.key.as_ref().map(|key| self.expr(key));
        Transformation { groups: source.groups, function, key, uses: self.locals_mentioned_since(start) }
    }

    pub(super) fn apply_transformation(
        &mut self,
        span: Span,
        block: Block,
        before: Vec<Step>,
        Transformation { groups, function, key, uses }: Transformation,
        used: &mut Used,
    ) -> (Pattern, Expr) {
        let at = At(span);
        let later = passed_on(&before, used);
        used.extend(uses);
        let results = passed_on(&before, used);
        let source = self.yielding(span, block, before, at.pack(&results), used);
        // These helpers only make sure that the function is polymorphic in the elements.
        let helper = match (groups, key.is_some()) {
            (false, false) => "transformUsing",
            (false, true) => "transformBy",
            (true, false) => "groupUsing",
            (true, true) => "groupUsingBy",
        };
        let key = key.map(|key| at.lambda([at.unpack(&results)], key));
        let whole = at.call(self.standard(helper, span), [source].into_iter().chain(key).chain([function]));
        if !groups {
            return (at.unpack(&results), whole);
        }
        let group = self.invented("group", span);
        let column = |&local: &Local| {
            let map = self.monadic(block, "fmap", span).unwrap_or_else(|| self.standard("map", span));
            at.call(map, [at.lambda([at.unpack(&results)], at.var(local)), at.var(group)])
        };
        let columns: Vec<Expr> = later.iter().map(column).collect();
        (at.view(at.lambda([at.binder(group)], at.tuple(columns)), at.unpack(&later)), whole)
    }
}
