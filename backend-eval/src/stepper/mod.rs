//! The small-step semantics of typed Core, which `docs/core-rules.md` states.
//!
//! A configuration is a heap of typed cells, a stack of typed frames and a closed term in focus.
//! A step rewrites the focus and the top frames, and may add or update cells. The checker then
//! confirms that the new term has the old type, and that each new cell has its own. Nothing else
//! has changed, so the whole configuration is still well typed. That is preservation. Progress is
//! that [`Fault::Stuck`] never happens.

mod action;
mod arena;
mod arithmetic;
mod bytes;
mod collect;
mod control;
mod copy;
mod data;
mod exception;
mod heap;
mod kinds;
mod observe;
mod primitive;
mod push;
mod reduce;
mod reflect;
mod rule;
mod show;
mod slots;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::check::{Checked, Context, Proof, Violation};
use skolem_systemf::syntax::{Body, Coercion, Name, Store, Symbol, Term, TermNode, Type, TypeNode, Var};

pub use self::arena::{Arena, Argument, Origin, Spine};
pub use self::control::{Frame, Hole};
use self::exception::Exception;
pub use self::heap::{Cell, State};
pub use self::observe::Event;
pub use self::rule::Reduction;
pub use self::show::Shown;
use crate::files::Files;
use crate::{Host, Outcome};

/// What to evaluate.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// A binding. An `IO` action is run, and anything else is evaluated in full.
    pub name: Name,
    /// A binding of type `forall a. IO a -> IO ()`, to run an action under.
    pub wrapper: Option<Name>,
}

/// A step that the checker has confirmed. Its terms are valid until the next one.
#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Reduction,
    /// Whether it works on code of a module that was added to the library.
    pub is_own: bool,
    pub before: Term,
    pub after: Term,
    /// The type of both.
    ty: Type,
    /// The cells that it made.
    pub cells: Vec<(Var, Term)>,
}

#[derive(Clone, Debug)]
pub enum Progress {
    Step(Step),
    /// The entry is not an action, and this is its value.
    Value(Term),
    Ended(Outcome),
}

/// A failure of type safety, and so a fault in skolem.
#[derive(Clone, Debug)]
pub enum Fault {
    /// This term is no value, yet no rule applies.
    Stuck(Term),
    /// The checker refused what a rule made. There is no rule if it was only finding the next redex.
    IllTyped(Option<Reduction>, Box<Violation>),
}

/// Why a rule did not finish.
enum Stop {
    /// It must be tried again once this atom has been evaluated.
    Need(Term),
    Raise(Exception),
    End(Outcome),
    Fault(Fault),
}

impl From<Box<Violation>> for Stop {
    fn from(violation: Box<Violation>) -> Stop {
        Stop::Fault(Fault::IllTyped(None, violation))
    }
}

impl From<Outcome> for Stop {
    fn from(outcome: Outcome) -> Stop {
        Stop::End(outcome)
    }
}

type Attempt<T> = Result<T, Stop>;

/// One transition. Most only look for the next redex, and make no progress that is worth showing.
type Move = Attempt<Option<Progress>>;

pub struct Stepper<'a> {
    store: &'a mut Store,
    checked: &'a Checked,
    context: Context<'a>,
    /// Whether evaluation has reached code with kind coercions, so that kinds can no longer be checked.
    ignores_kinds: bool,
    files: Files<'a>,
    entry: Name,
    own: FxHashSet<Name>,

    arena: Arena,
    cells: FxHashMap<Var, Cell>,
    globals: FxHashMap<Name, Var>,
    /// The cells of the step in hand, which have yet to be checked.
    unchecked: Vec<(Var, Term)>,
    stack: Vec<Frame>,
    focus: Term,
    focus_type: Type,
    is_value: bool,

    steps: u64,
    /// How many cells there have been.
    reserved: u64,
    /// What an observer has been told is about to unwind the stack.
    raised: Option<Exception>,
    /// How many cells have been given a number for display.
    numbered: u32,
    anonymous: Symbol,
    collect_at: usize,
    max_heap: u64,
    /// In bits. Arithmetic on a larger operand exhausts the heap, since one such reduction may take any time.
    pub largest_integer: u64,
}

impl<'a> Stepper<'a> {
    /// Panics unless the entry is a binding.
    pub fn new(
        store: &'a mut Store,
        checked: &'a Checked,
        entry: Entry,
        max_heap: u64,
        host: &'a mut dyn Host,
    ) -> Self {
        Self::at_types(store, checked, (entry, &[]), max_heap, host)
    }

    /// Starts from the entry applied to these types, one for each of its first `forall`s.
    pub fn at_types(
        store: &'a mut Store,
        checked: &'a Checked,
        (entry, types): (Entry, &[Type]),
        max_heap: u64,
        host: &'a mut dyn Host,
    ) -> Self {
        let mut focus_type = checked.binding_type(entry.name).expect("the entry is a binding");
        for &ty in types {
            let TypeNode::Forall { body, .. } = store.types.node(focus_type) else { break };
            focus_type = store.types.instantiate(body, &[ty]);
        }
        let mut arena = Arena::default();
        let mut focus = arena.instance(TermNode::Global(entry.name), types, &[]);
        let action = store.types.split_con(focus_type).filter(|(name, _)| *name == Name::IO);
        let stack = match action {
            Some((_, result)) => {
                if let Some(wrapper) = entry.wrapper {
                    let arguments = [Argument::Type(result[0]), Argument::Term(focus)];
                    focus = arena.call(TermNode::Global(wrapper), &arguments);
                    let unit = store.types.con(Name::tuple_type(0));
                    focus_type = store.types.apply_con(Name::IO, &[unit]);
                }
                vec![Hole::Main]
            }
            None => vec![Hole::Answer(focus), Hole::Deepen],
        };
        Stepper {
            anonymous: store.names.symbol("x"),
            store,
            checked,
            context: Context::new(checked, entry.name),
            ignores_kinds: false,
            files: Files::new(host),
            entry: entry.name,
            own: checked.modules().iter().flat_map(|module| &module.bindings).map(|binding| binding.name).collect(),
            arena,
            cells: FxHashMap::default(),
            globals: FxHashMap::default(),
            unchecked: Vec::new(),
            stack: stack.into_iter().map(|hole| Frame { hole, ty: focus_type }).collect(),
            focus,
            focus_type,
            is_value: false,
            steps: 0,
            reserved: 0,
            raised: None,
            numbered: 0,
            collect_at: collect::SMALLEST_ARENA,
            max_heap,
            largest_integer: u64::MAX,
        }
    }

    /// Takes one step and checks it. Do not call it again after anything but [`Progress::Step`].
    pub fn step(&mut self) -> Result<Progress, Fault> {
        let mut event = self.collect_keeping(&mut [])?;
        loop {
            match event {
                Event::Progress(progress) => return Ok(progress),
                Event::Moved | Event::Raised => event = self.advance()?,
            }
        }
    }

    /// What came of a transition, for an observer.
    fn event(&mut self, mut outcome: Move) -> Result<Event, Fault> {
        loop {
            outcome = match outcome {
                Ok(None) => return Ok(Event::Moved),
                Ok(Some(progress)) => return Ok(Event::Progress(progress)),
                Err(Stop::Need(atom)) => self.demand(atom),
                Err(Stop::Raise(exception)) => {
                    self.raised = Some(exception);
                    return Ok(Event::Raised);
                }
                Err(Stop::End(outcome)) => return Ok(Event::Progress(Progress::Ended(self.files.finish(outcome)))),
                // The unsafe axiom voids preservation and progress, so here the fault is the program's.
                Err(Stop::Fault(_)) if self.checked.unsafe_bindings().contains(&self.entry) => {
                    Err(Outcome::Misused.into())
                }
                Err(Stop::Fault(fault)) => return Err(fault),
            };
        }
    }

    /// How many steps have been taken.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Writes out what the program has buffered.
    pub fn flush(&mut self) {
        self.files.finish(Outcome::Exit(0));
    }

    /// Puts `after` in focus, in place of a term of type `focus_type`. Every step ends here.
    fn rewrite(&mut self, rule: Reduction, before: Term, after: Term) -> Move {
        let cells = std::mem::take(&mut self.unchecked);
        let refused = |violation| Stop::Fault(Fault::IllTyped(Some(rule), violation));
        let (store, body) = (&mut *self.store, &self.arena.body);
        self.context.expect(store, body, after, self.focus_type).map_err(refused)?;
        for &(var, term) in &cells {
            self.context.expect(store, body, term, body.vars[var].ty).map_err(refused)?;
        }
        (self.focus, self.is_value) = (after, false);
        self.steps += 1;
        let is_own = self.arena.is_own(before) || self.arena.is_own(after);
        Ok(Some(Progress::Step(Step { rule, is_own, before, after, ty: self.focus_type, cells })))
    }

    fn stuck<T>(&self, term: Term) -> Attempt<T> {
        Err(Stop::Fault(Fault::Stuck(term)))
    }

    fn body(&self) -> &Body {
        &self.arena.body
    }

    fn type_of(&mut self, term: Term) -> Attempt<Type> {
        Ok(self.context.type_of(self.store, &self.arena.body, term)?)
    }

    /// Only a closed coercion has a proof here, so it need never be copied again.
    fn proof_of(&mut self, coercion: Coercion) -> Attempt<Proof> {
        let proof = self.context.proof_of(self.store, &self.arena.body, coercion)?;
        self.arena.is_closed[coercion] = true;
        Ok(proof)
    }
}

#[cfg(test)]
mod tests {
    use skolem_systemf::syntax::{Literal, Namespace};
    use skolem_systemf::text::{Library, parse};

    use super::*;
    use crate::MemoryHost;

    /// What is said when a faulty rule is applied to `answer :: Int`.
    fn complaint(rule: fn(&mut Stepper) -> Move) -> String {
        let (mut store, mut host) = (Store::default(), MemoryHost::default());
        let mut checked = Checked::new(&mut store);
        let source = "core format 1\nmodule Main where\nanswer :: Int = 1";
        let module = parse(source, &mut store, Library::unrestricted(&checked)).unwrap().remove(0);
        checked.add(&mut store, module).unwrap();
        let entry = Entry { name: store.names.find(Namespace::Value, "Main", "answer").unwrap(), wrapper: None };
        let mut stepper = Stepper::new(&mut store, &checked, entry, u64::MAX, &mut host);
        let Err(Stop::Fault(fault)) = rule(&mut stepper) else { panic!("the fault went unnoticed") };
        stepper.explain(&fault)
    }

    fn character(stepper: &mut Stepper) -> Term {
        stepper.arena.term(TermNode::Literal(Literal::Char(120)))
    }

    #[test]
    fn a_step_that_changes_the_type_is_a_fault() {
        let text = complaint(|stepper| {
            let after = character(stepper);
            stepper.rewrite(Reduction::Beta, stepper.focus, after)
        });
        assert!(text.starts_with("step 1, by the rule `beta`, does not preserve types"), "{text}");
        assert!(text.contains("expected: Int") && text.contains("found: Char"), "{text}");
    }

    #[test]
    fn a_step_that_makes_an_ill_typed_cell_is_a_fault() {
        let text = complaint(|stepper| {
            let (cell, term) = (stepper.reserve(stepper.anonymous, stepper.focus_type)?, character(stepper));
            stepper.fill(cell, term);
            stepper.rewrite(Reduction::Let, stepper.focus, stepper.focus)
        });
        assert!(text.contains("found: Char"), "{text}");
    }

    #[test]
    fn without_kinds_a_step_that_changes_the_type_is_still_a_fault() {
        let text = complaint(|stepper| {
            stepper.ignore_kinds();
            let after = character(stepper);
            stepper.rewrite(Reduction::Beta, stepper.focus, after)
        });
        assert!(text.contains("expected: Int") && text.contains("found: Char"), "{text}");
    }

    #[test]
    fn an_ill_kinded_cell_is_a_fault_in_a_program_without_kind_coercions() {
        let text = complaint(|stepper| {
            stepper.address(stepper.focus)?;
            let list = stepper.store.types.con(Name::LIST);
            stepper.reserve(stepper.anonymous, list).map(|_| None)
        });
        assert!(text.contains("found: Type -> Type"), "{text}");
    }

    #[test]
    fn a_term_to_which_no_rule_applies_is_a_fault() {
        let text = complaint(|stepper| {
            let action = character(stepper);
            stepper.run(action)
        });
        assert_eq!(text, "evaluation is stuck at step 1: no rule applies to\n'x'");
    }
}
