//! Groups the stepper's reductions into the steps that a reader expects.
//!
//! The stack is divided into regions. In a visible one, frames are shown as the terms they are. When a call becomes the
//! focus there, a [`Mask`] goes over it: the call stays on view while the stepper passes arguments, selects methods and
//! matches patterns underneath. An argument that the call needs is a visible region again, and so changes in place.
//! Once a right side or a result is reached, the whole term is written with the mask as its redex, and the mask comes off.

mod action;
mod call;
mod commit;
mod heap;
mod snapshot;

use std::collections::VecDeque;

use skolem_backend_eval::Outcome;
use skolem_backend_eval::stepper::{self, Event, Hole, Progress, Reduction, Stepper};
use skolem_systemf::syntax::{Name, Term, TermNode};
use skolem_systemf::text::Hide;

use super::cells::Scene;
use super::program::{Program, Site};
use super::reason::Reason;
use super::tap::Written;
use super::{End, Ending, Options, Rule, Step};

pub struct Region {
    /// The height of the stack where it starts.
    pub depth: usize,
    pub kind: Kind,
}

pub enum Kind {
    /// The entry, which is evaluated in full.
    Answer,
    /// The entry, which is run.
    Main,
    /// The body of a polymorphic entry.
    Instance,
    /// The contents of the cell that the frame below will update.
    Cell,
    /// The user's code, called from under a mask. It began after so many steps.
    Aside(usize),
    Mask(Mask),
}

impl Region {
    pub fn is_visible(&self) -> bool {
        !matches!(self.kind, Kind::Mask(_))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The function is still being found, or has had only types and dictionaries.
    Fresh,
    Library,
    /// Choosing among the clauses of this function or lambda.
    Function(Site),
    /// Choosing among the alternatives of this `case`.
    Case(Site),
    /// Choosing among the guards of a top-level variable.
    Definition(Name, Site),
    /// No clause was left.
    Unmatched,
    /// An action of the library is being run.
    Running,
}

impl Stage {
    /// The match that it chooses a right side of.
    fn whole(self) -> Option<Site> {
        match self {
            Stage::Function(whole) | Stage::Case(whole) | Stage::Definition(_, whole) => Some(whole),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Mask {
    /// What stays on view.
    pub shown: Option<Term>,
    pub stage: Stage,
    /// Whether it makes no step of its own.
    is_silent: bool,
    /// Whether it passes on what an action returned.
    is_bind: bool,
    /// Whether it is a statement of a `do` block, whose continuation is entered in the same step.
    is_statement: bool,
    has_operands: bool,
    has_matched: bool,
    /// Whether one of its operands is a function or an action, once they are in cells.
    is_higher_order: Option<bool>,
    /// How many of its last operands have only been handed on.
    passed: usize,
    /// The constructor that a cast was pushed through.
    pushed: Option<Name>,
    /// After so many steps, the whole term with references that an action has since written to.
    store: Option<(usize, super::Term)>,
}

impl Mask {
    fn new(shown: Option<Term>, stage: Stage) -> Mask {
        let (is_silent, is_bind, is_statement, has_operands, has_matched, is_higher_order, pushed, store) =
            Default::default();
        Mask {
            shown,
            stage,
            is_silent,
            is_bind,
            is_statement,
            has_operands,
            has_matched,
            is_higher_order,
            passed: usize::MAX,
            pushed,
            store,
        }
    }

    fn silent(self, is_silent: bool) -> Mask {
        Mask { is_silent, ..self }
    }
}

type Raise = (super::Term, Reason, Option<Site>);

pub struct Walk<'a> {
    scene: Scene<'a>,
    options: &'a Options,
    written: &'a Written,
    regions: Vec<Region>,
    has_started: bool,
    /// Whether the entry has a value, whose fields are now evaluated.
    has_fields: bool,
    asides: usize,
    /// For each earlier step whose result has no value yet, the height of the stack there.
    unfinished: Vec<usize>,
    /// Whether the last step has accounted for the next choice of a branch, or the next bind.
    is_ahead: bool,
    /// The step to take if the exception on its way leaves the term that raised it, which is at this height.
    raising: Option<(usize, Option<Raise>)>,
    count: usize,
    ready: VecDeque<Step>,
    last_term: Option<super::Term>,
    end: Option<End>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(stepper: Stepper<'a>, program: Program<'a>, options: &'a Options, written: &'a Written) -> Self {
        let is_action = matches!(stepper.stack()[0].hole, Hole::Main);
        Walk {
            scene: Scene { stepper, program, notes: Default::default(), aliases: Vec::new(), answer: None },
            options,
            written,
            regions: Vec::from_iter((!is_action).then_some(Region { depth: 0, kind: Kind::Answer })),
            has_started: !is_action,
            has_fields: false,
            asides: 0,
            unfinished: Vec::new(),
            is_ahead: false,
            raising: None,
            count: 0,
            ready: VecDeque::new(),
            last_term: None,
            end: None,
        }
    }

    /// The next step, or else how it all ended.
    pub fn advance(&mut self) -> Result<Step, Box<End>> {
        loop {
            // The last step of an aside says what it gave, and one of the library may turn out to change nothing.
            let may_change = self.asides > 0 || self.ready.front().is_some_and(|step| step.rule == Rule::Library);
            if (self.ready.len() > 1 || !may_change || self.end.is_some())
                && let Some(step) = self.ready.pop_front()
            {
                return Ok(step);
            }
            if let Some(end) = &self.end {
                return Err(Box::new(end.clone()));
            }
            self.transition();
        }
    }

    fn height(&self) -> usize {
        self.scene.stepper.stack().len()
    }

    fn top_frame(&self) -> Option<&Hole> {
        self.scene.stepper.stack().last().map(|frame| &frame.hole)
    }

    fn is_visible(&self) -> bool {
        self.regions.last().is_some_and(Region::is_visible)
    }

    /// Whether the top frame is shown.
    fn is_frame_visible(&self) -> bool {
        self.regions.last().is_some_and(|region| region.is_visible() && region.depth < self.height())
    }

    fn mask(&mut self) -> Option<&mut Mask> {
        if let Kind::Mask(mask) = &mut self.regions.last_mut()?.kind { Some(mask) } else { None }
    }

    fn push(&mut self, depth: usize, kind: Kind) {
        self.asides += usize::from(matches!(kind, Kind::Aside(_)));
        self.regions.push(Region { depth, kind });
    }

    fn pop(&mut self) {
        self.asides -= usize::from(matches!(self.regions.pop(), Some(Region { kind: Kind::Aside(_), .. })));
    }

    fn transition(&mut self) {
        if self.scene.stepper.steps() >= self.options.work {
            let term = self.snapshot(self.regions.last().map(|region| region.depth));
            let message = format!("stopped at the limit: it needs more than {} reductions", self.options.work);
            return self.finish(Ending::Limit, term, message, None);
        }
        let mut event = self.collect();
        if let Ok(Event::Moved) = event {
            if self.raising.is_none() {
                self.look();
            }
            if self.end.is_some() {
                return;
            }
            let (height, focus) = (self.height(), self.scene.stepper.focus());
            let case = if let Some(&Hole::Case(case)) = self.top_frame() { Some(case) } else { None };
            event = self.scene.stepper.advance();
            self.settle_exception(matches!(event, Ok(Event::Progress(Progress::Ended(_)))));
            match &event {
                Ok(Event::Moved) => return self.moved(height, focus),
                Ok(Event::Progress(Progress::Step(step))) => return self.reduced(step, case),
                _ => {}
            }
        }
        match event {
            Ok(Event::Raised) => self.raised(),
            Ok(Event::Progress(Progress::Value(_))) => {
                let term = self.snapshot(None);
                self.finish(Ending::Finished, term, "it is a value".into(), None);
            }
            Ok(Event::Progress(Progress::Ended(outcome))) => self.ended(outcome),
            Ok(Event::Moved | Event::Progress(Progress::Step(_))) => {}
            Err(fault) => {
                let message = self.scene.stepper.explain(&fault);
                self.finish(Ending::Fault, Default::default(), message, None);
            }
        }
    }

    /// An argument is known by its term until it has a cell, and a collection would copy the two apart.
    fn collect(&mut self) -> Result<Event, stepper::Fault> {
        let is_passing = self.mask().is_some_and(|mask| mask.stage == Stage::Fresh);
        if !self.scene.stepper.is_collection_due() || (is_passing && self.is_in_tail()) {
            return Ok(Event::Moved);
        }
        let shown = self.regions.iter_mut().filter_map(|region| match &mut region.kind {
            Kind::Mask(mask) => mask.shown.as_mut(),
            _ => None,
        });
        self.scene.stepper.collect_keeping(
            &mut shown.chain(&mut self.scene.aliases).chain(&mut self.scene.answer).collect::<Vec<_>>(),
        )
    }

    /// What the stepper is about to do.
    fn look(&mut self) {
        let focus = self.scene.stepper.focus();
        if !self.has_started
            && matches!(*self.scene.node(self.scene.head(focus)), TermNode::Global(it) if it == self.scene.program.entry)
        {
            self.has_started = true;
            self.push(self.height() - usize::from(matches!(self.top_frame(), Some(Hole::Update(..)))), Kind::Main);
        }
        if self.regions.is_empty() {
            return;
        }
        if !self.scene.stepper.has_value() {
            self.see_progress(focus);
            if self.is_visible() {
                self.see_term(focus);
            }
            return;
        }
        self.see_value(focus);
        match self.top_frame() {
            Some(Hole::Apply { .. }) => self.see_application(focus),
            Some(Hole::Deepen) if self.is_polymorphic(focus) && self.regions.len() == 1 && !self.has_fields => {
                self.push(self.height(), Kind::Instance);
            }
            Some(Hole::Deepen) => self.has_fields |= self.regions.len() == 1,
            Some(Hole::Run(_) | Hole::RunCast(_) | Hole::Perform | Hole::Main) => self.see_running(focus),
            _ => {}
        }
        let (height, goes_on) = (self.height(), self.is_unfinished_action(focus));
        let finished = self.unfinished.partition_point(|&depth| depth < height);
        match self.top_frame() {
            Some(Hole::Update(..)) if goes_on => self.unfinished[finished..].fill(height - 1),
            Some(Hole::Run(_) | Hole::RunCast(_) | Hole::Perform | Hole::Main) if goes_on => {}
            _ => self.unfinished.truncate(finished),
        }
    }

    /// The regions that start here end, unless the value is an action that is now run.
    fn see_value(&mut self, value: Term) {
        let is_run = matches!(self.top_frame(), Some(Hole::Run(_) | Hole::RunCast(_) | Hole::Perform | Hole::Main));
        let goes_on = is_run && self.is_unfinished_action(value);
        while let Some(region) = self.regions.last().filter(|region| region.depth == self.scene.stepper.stack().len()) {
            match region.kind {
                Kind::Mask(Mask { stage: Stage::Running, .. }) | Kind::Aside(_) | Kind::Main if goes_on => return,
                Kind::Mask(_) => self.conclude(value),
                Kind::Aside(start) => {
                    self.say_result(value, start);
                    self.pop();
                }
                Kind::Main => {
                    self.last_term = Some(self.snapshot(None));
                    self.pop();
                }
                Kind::Instance if self.is_polymorphic(value) => return,
                Kind::Instance => {
                    self.scene.answer = Some(value);
                    self.pop();
                }
                Kind::Cell => self.pop(),
                Kind::Answer => return,
            }
        }
    }

    fn reduced(&mut self, step: &stepper::Step, case: Option<Term>) {
        if self.regions.is_empty() {
            return;
        }
        self.note_cells(step);
        use Reduction::*;
        let (is_visible, height) = (self.is_visible(), self.height());
        match step.rule {
            Match if is_visible => self.see_match(step.before, case),
            Let if is_visible => self.see_definitions(step),
            Instance => self.see_instance(step),
            Catch if is_visible => self.push(height, Kind::Mask(Mask::new(None, Stage::Library).silent(true))),
            CastRefl | CastTrans | Push | PushType | PushCoercion | PushConstructor | PushReturn
                if is_visible && !self.options.hide.contains(Hide::COERCIONS) =>
            {
                let reason = Reason::Cast(step.rule, self.constructor_of(step.after));
                self.at_once(step.before, reason, None);
            }
            Match | Primitive | PushConstructor => {
                let pushed = self.constructor_of(step.after).filter(|_| step.rule == PushConstructor);
                let (is_in_tail, Some(mask)) = (self.is_in_tail(), self.mask()) else { return };
                if matches!(mask.stage, Stage::Function(_) | Stage::Case(_)) {
                    mask.pushed = mask.pushed.or(pushed);
                }
                mask.has_matched |= is_in_tail;
                if is_in_tail && mask.stage == Stage::Fresh {
                    mask.stage = Stage::Library;
                }
            }
            _ => {}
        }
    }

    fn is_polymorphic(&self, value: Term) -> bool {
        matches!(self.scene.node(value), TermNode::TypeLambda(..))
    }

    fn constructor_of(&self, value: Term) -> Option<Name> {
        if let TermNode::Constructor(name) = *self.scene.node(self.scene.head(value)) { Some(name) } else { None }
    }

    /// A step that is one reduction, which has just been made.
    fn at_once(&mut self, before: Term, reason: Reason, site: Option<Site>) {
        self.push(self.height(), Kind::Mask(Mask::new(Some(before), Stage::Library)));
        self.emit(self.height(), reason, site);
        self.pop();
    }

    fn ended(&mut self, outcome: Outcome) {
        // An action that ends the program never returns.
        if let Some(Region { depth, kind: Kind::Mask(mask) }) = self.regions.last()
            && mask.stage == Stage::Running
            && matches!(outcome, Outcome::Exit(_))
        {
            let (depth, shown) = (*depth, mask.shown);
            self.emit(depth, Reason::Action(self.name_of(shown)), shown.and_then(|it| self.scene.site(it)));
        }
        let (kind, message) = match outcome {
            Outcome::Exit(0) | Outcome::ClosedPipe => (Ending::Finished, "the program ends".into()),
            Outcome::Exit(code) => (Ending::Failed, format!("the program ends with exit code {code}")),
            Outcome::Uncaught(_) => (Ending::Failed, "nothing catches the exception".into()),
            Outcome::HeapExhausted | Outcome::MemoryRefused => {
                (Ending::Failed, "the program runs out of memory".into())
            }
            Outcome::Misused => (Ending::Failed, "a value is used at a type that it does not have".into()),
            Outcome::ForeignCall(_) => (Ending::Failed, "the program calls foreign code".into()),
        };
        let term = self.last_term.take().unwrap_or_default();
        self.finish(kind, term, message, Some(outcome));
    }

    fn finish(&mut self, kind: Ending, term: super::Term, message: String, outcome: Option<Outcome>) {
        self.scene.stepper.flush();
        let ([output, errors], reductions) = (self.written.take(), self.scene.stepper.steps());
        self.end.get_or_insert(End { kind, term, message, steps: self.count, reductions, output, errors, outcome });
    }
}
