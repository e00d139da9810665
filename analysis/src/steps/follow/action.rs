//! Running actions, and exceptions.

use skolem_backend_eval::stepper::{Argument, Hole, State};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, Term, TermNode};

use super::{Kind, Mask, Region, Stage, Walk};
use crate::steps::cells::Scene;
use crate::steps::reason::Reason;

impl Scene<'_> {
    /// For an action that starts by running one of its operands, the call that it is shown as and that operand's position.
    pub fn running_operand(&self, action: Term) -> Option<(Term, usize)> {
        let spine = self.arena().spine(action);
        let operand = match *self.node(spine.head) {
            TermNode::Primitive(Primitive::IoBind | Primitive::StBind) => spine.terms()[0],
            TermNode::Primitive(Primitive::IoCatch) => spine.terms()[2],
            _ => return None,
        };
        let call = self.alias(action).or(self.program.is_core.then_some(action))?;
        let is_operand = |argument: &Argument| match (argument, self.node(operand)) {
            (&Argument::Term(term), &TermNode::Var(var)) => matches!(*self.node(term), TermNode::Var(it) if it == var),
            (&Argument::Term(term), &TermNode::Global(name)) => {
                matches!(*self.node(term), TermNode::Global(it) if it == name)
            }
            _ => false,
        };
        Some((call, self.arena().spine(call).arguments.iter().position(is_operand)?))
    }
}

impl Walk<'_> {
    pub(super) fn is_unfinished_action(&self, value: Term) -> bool {
        let inner = self.scene.without_casts(value);
        match *self.scene.node(self.scene.head(inner)) {
            TermNode::Primitive(Primitive::IoReturn | Primitive::StReturn) => inner != value,
            ref node => matches!(node, TermNode::Primitive(_)),
        }
    }

    /// A top-level action is evaluated only once, but its name gives way to its definition each time that it is run.
    pub(super) fn see_action_again(&mut self, name: Name) {
        let scene = &self.scene;
        let Some(var) = scene.stepper.global(name).filter(|&var| scene.is_shown_by_name(var)) else { return };
        if let Some(&State::Value(action)) = scene.stepper.cell_of(var).map(|cell| &cell.state)
            && scene.program.is_action(scene.types(), scene.var_type(var))
        {
            let site = scene.site(scene.alias(action).unwrap_or(action));
            self.emit(self.height(), Reason::Equation(scene.program.text_of(name).into(), None), site);
        }
    }

    /// The top frame is about to run the action in focus, or to take its result.
    pub(super) fn see_running(&mut self, action: Term) {
        let height = self.height();
        if self.regions.is_empty() || self.scene.without_casts(action) != action {
            return;
        }
        if !self.is_unfinished_action(action) {
            return self.see_return(action);
        }
        if !self.is_visible() {
            let is_masked = self.regions.last().is_some_and(|region| region.depth == height);
            if is_masked || self.scene.alias(action).is_none_or(|call| self.scene.site(call).is_none()) {
                return;
            }
            self.push(height, Kind::Aside(self.count));
        }
        if self.scene.running_operand(action).is_none() {
            let shown = self.scene.alias(action).unwrap_or(action);
            self.push(height, Kind::Mask(Mask::new(Some(shown), Stage::Running)));
            let store = self.snapshot_of_store(height).map(|term| (self.count, term));
            self.mask().into_iter().for_each(|mask| mask.store = store.clone());
        }
    }

    /// `return x >>= next` becomes `next x`, which an action that has just been run needs no step for.
    fn see_return(&mut self, action: Term) {
        let Some(&Hole::Run(outer)) = self.top_frame() else { return };
        let is_ahead = std::mem::take(&mut self.is_ahead);
        let Some((call, position)) = self.scene.running_operand(outer).filter(|_| self.is_frame_visible()) else {
            return;
        };
        let mut spine = self.scene.arena().spine(call);
        spine.arguments[position] = Argument::Term(action);
        let shown = self.scene.stepper.rebuild(call, spine.head, &spine.arguments);
        let mask = Mask { is_bind: true, has_matched: true, ..Mask::new(Some(shown), Stage::Library) };
        self.push(self.height() - 1, Kind::Mask(mask.silent(is_ahead)));
    }

    pub(super) fn raised(&mut self) {
        let (height, stepper) = (self.height(), &self.scene.stepper);
        let needed = match *self.scene.node(stepper.focus()) {
            TermNode::Var(var) => Some(var),
            TermNode::Global(name) => stepper.global(name),
            _ => None,
        };
        let is_loop =
            needed.and_then(|var| stepper.cell_of(var)).is_some_and(|cell| matches!(cell.state, State::Running));
        let (depth, reason, shown) = match self.regions.last() {
            None => return,
            Some(Region { depth, kind: Kind::Mask(mask) }) => {
                let name = self.name_of(mask.shown);
                let reason = match mask.stage {
                    _ if mask.is_silent && mask.shown.is_none() && *depth + 1 == height => None,
                    _ if is_loop => Some(Reason::Loop),
                    Stage::Unmatched => Some(Reason::Unmatched(name)),
                    _ => Some(Reason::Raise(name)),
                };
                (*depth, reason, mask.shown)
            }
            Some(_) => (
                height,
                Some(if is_loop { Reason::Loop } else { Reason::Raise(None) }),
                Some(self.scene.stepper.focus()),
            ),
        };
        let site = shown.and_then(|shown| self.scene.site(shown));
        self.raising = Some((depth, reason.map(|reason| (self.snapshot(Some(depth)), reason, site))));
    }

    /// After the stack has been unwound. An exception that the library catches for itself is no step.
    pub(super) fn settle_exception(&mut self, has_ended: bool) {
        let Some((depth, step)) = self.raising.take() else { return };
        let height = self.height();
        if let Some((term, reason, site)) = step.filter(|_| has_ended || height < depth) {
            self.record(term, depth, reason, site);
        }
        while self.regions.last().is_some_and(|region| region.depth > height) {
            self.pop();
        }
        self.unfinished.truncate(self.unfinished.partition_point(|&depth| depth <= height));
    }
}
