//! The stack as terms around the focus.

use skolem_backend_eval::stepper::Hole;
use skolem_systemf::syntax::{Term, TermNode, Var};

use super::Reader;
use crate::steps::expression::{Expr, Form};
use crate::steps::follow::{Kind, Mask, Stage};

/// Of the evaluations that the whole term does not show, only the innermost are added to it.
const MOST_ASIDES: usize = 3;

impl Reader<'_, '_> {
    /// The whole term, then what is being evaluated for it out of sight.
    pub fn configuration(&mut self) -> Vec<Expr> {
        let (regions, window) = (self.regions, self.window);
        let mut visible = (window..regions.len()).filter(|&index| regions[index].is_visible());
        let Some(first) = visible.next() else { return vec![Form::Elided.leaf()] };
        let whole = self.region(first);
        let mut terms = vec![if first == 0 { whole } else { Form::Within.of([whole]) }];
        for index in visible {
            if !self.has_read[index - window] {
                terms.push(self.region(index));
            }
        }
        terms.drain(1..terms.len().saturating_sub(MOST_ASIDES).max(1));
        terms
    }

    fn region(&mut self, index: usize) -> Expr {
        let scene = self.scene;
        match self.regions[index].kind {
            Kind::Answer => {
                self.has_read[index - self.window] = true;
                if let Some(Kind::Instance) = self.regions.get(1).map(|region| &region.kind) {
                    return self.segment(1);
                }
                if let Some(value) = scene.answer {
                    return self.term(value);
                }
                let entry = scene.stepper.global(scene.program.entry).filter(|&var| scene.sight(var).is_some());
                match entry {
                    Some(var) => self.shared(var),
                    None => self.named(scene.program.entry),
                }
            }
            Kind::Cell if let Some(var) = self.updated(index) => self.shared(var),
            _ => self.segment(index),
        }
    }

    fn updated(&self, region: usize) -> Option<Var> {
        match self.scene.stepper.stack().get(self.regions[region].depth.checked_sub(1)?)?.hole {
            Hole::Update(var, _) => Some(var),
            _ => None,
        }
    }

    /// The frames of a visible region, around what the next region shows or else the focus.
    pub(super) fn segment(&mut self, index: usize) -> Expr {
        self.has_read[index - self.window] = true;
        let (stack, next) = (self.scene.stepper.stack(), self.regions.get(index + 1));
        let start = self.regions[index].depth;
        let end = next.map_or(stack.len(), |next| next.depth - usize::from(matches!(next.kind, Kind::Cell)));
        let is_last = self.regions[index + 1..].iter().all(|region| !region.is_visible());
        let redex = self.redex.filter(|_| is_last);
        let mark = |term: Expr, height| if redex == Some(height) { Form::Redex.of([term]) } else { term };
        let depth = std::mem::take(&mut self.depth);
        // The way to the redex is read even when the rest has used up all that is allowed.
        self.nodes = self.nodes.min(self.extent.nodes.saturating_sub(32));
        let hole = match next.map(|next| &next.kind) {
            None => self.term(self.scene.stepper.focus()),
            Some(&Kind::Mask(Mask { stage: Stage::Definition(name, _), .. })) => self.named(name),
            Some(Kind::Mask(mask)) => mask.shown.map_or(Form::Elided.leaf(), |shown| self.term(shown)),
            Some(Kind::Cell) if let Some(var) = self.updated(index + 1) => self.shared(var),
            Some(_) => Form::Elided.leaf(),
        };
        let mut term = mark(hole, end);
        let first = start.max(end.saturating_sub(self.extent.levels));
        for height in (first..end).rev() {
            term = mark(self.frame(&stack[height].hole, term), height);
        }
        self.depth = depth;
        if first > start { Form::Within.of([term]) } else { term }
    }

    fn frame(&mut self, hole: &Hole, inner: Expr) -> Expr {
        match *hole {
            Hole::Apply { ref spine, .. } => {
                let arguments = self.arguments(&spine.arguments);
                inner.applied(arguments)
            }
            Hole::Case(case) => self.case(case, Some(inner)),
            Hole::Cast { coercion, .. } | Hole::RunCast(coercion) => self.cast(inner, coercion),
            Hole::Demand { retry, .. } => {
                self.forget(&inner);
                self.term(retry)
            }
            Hole::Run(action) => self.running(action, inner),
            Hole::Update(..) | Hole::Perform | Hole::Main | Hole::Deepen | Hole::Field(_) | Hole::Answer(_) => inner,
        }
    }

    /// A cell that was read for a hole will be mentioned again by the term around it.
    fn forget(&mut self, hole: &Expr) {
        if let Form::Cell(index) = hole.form {
            self.cells[index].mentions -= 1;
        }
    }

    /// An action such as `first >> second`, with `first` as far as it has run.
    fn running(&mut self, action: Term, inner: Expr) -> Expr {
        let scene = self.scene;
        let Some((call, position)) = scene.running_operand(action) else { return inner };
        let spine = scene.arena().spine(call);
        let mut arguments = self.arguments(&spine.arguments[..position]);
        arguments.push(inner);
        arguments.extend(self.arguments(&spine.arguments[position + 1..]));
        let head =
            if let TermNode::Var(var) = *scene.node(spine.head) { self.cell(var) } else { self.term(spine.head) };
        self.notation(call, head.applied(arguments))
    }
}
