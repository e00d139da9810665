//! Evaluation contexts: finding the next redex, and returning a value to the frame that waits for it.

use skolem_systemf::syntax::{Coercion, Literal, Name, Term, TermNode, Type, TypeNode, Var};

use super::arena::{Argument, Spine};
use super::exception::Exception;
use super::heap::{Marks, State};
use super::{Attempt, Move, Progress, Reduction, Stepper, Stop};
use crate::Signal;

pub struct Frame {
    pub hole: Hole,
    /// The type of the term that the frame makes around its hole.
    pub ty: Type,
}

/// A term with a hole, written `[]`.
pub enum Hole {
    /// `[] arguments`. The head is what was last in the hole, and so names the function if anything does.
    Apply { spine: Spine, is_own: bool },
    /// This case expression, with a hole for its scrutinee.
    Case(Term),
    /// `[] |> coercion`
    Cast { coercion: Coercion, is_own: bool },
    /// The cell gets the value. It was entered after so many steps.
    Update(Var, u64),
    /// `retry` is stuck until `atom` has a value.
    Demand { atom: Term, retry: Term },
    /// The hole holds an action that is being run: the one inside this `ioBind`, `ioCatch` or the like.
    Run(Term),
    /// Runs an action under a cast.
    RunCast(Coercion),
    /// Runs an action, and goes on with its result.
    Perform,
    /// Runs the program.
    Main,
    /// Evaluates the fields of the value, and theirs.
    Deepen,
    /// Drops the value, and evaluates this field in full.
    Field(Term),
    /// Ends with the value of this atom.
    Answer(Term),
}

impl Stepper<'_> {
    /// Makes the focus a frame, and goes into a part of it.
    pub(super) fn enter(&mut self, hole: Hole, part: Term) -> Move {
        self.stack.push(Frame { hole, ty: self.focus_type });
        self.look_at(part)
    }

    fn look_at(&mut self, term: Term) -> Move {
        (self.focus, self.focus_type, self.is_value) = (term, self.type_of(term)?, false);
        Ok(None)
    }

    /// Takes the top frame off. What it made around the focus is about to be rewritten.
    pub(super) fn leave(&mut self) -> Hole {
        let frame = self.stack.pop().expect("the bottom frame ends evaluation");
        self.focus_type = frame.ty;
        frame.hole
    }

    pub(super) fn found(&mut self, value: Term) -> Move {
        (self.focus, self.is_value) = (value, true);
        Ok(None)
    }

    /// The focus is not known to be a value.
    pub(super) fn descend(&mut self) -> Move {
        use TermNode::*;
        let term = self.focus;
        let is_own = self.arena.is_own(term);
        self.arena.origin = is_own;
        match *self.arena.node(term) {
            Var(_) | Global(_) => self.variable(term),
            Literal(self::Literal::String(_)) => self.string(term),
            Literal(_) | Lambda(..) | TypeLambda(..) | CoercionLambda(..) | TypeRep(_) => self.found(term),
            Let(..) | LetRec(..) | LetType(..) => self.definitions(term),
            Case { scrutinee, .. } => self.enter(Hole::Case(term), scrutinee),
            Cast(inner, coercion) => self.enter(Hole::Cast { coercion, is_own }, inner),
            Absurd(..) => self.stuck(term),
            Dictionary { .. } => self.dictionary(term),
            TypeRepApply(function, argument) => self.type_rep(term, function, argument),
            Constructor(_) | Method(_) | Primitive(_) | Apply(..) | ApplyType(..) | ApplyCoercion(..) => {
                self.application(term)
            }
        }
    }

    fn variable(&mut self, term: Term) -> Move {
        let Some(var) = self.address(term)? else { return self.stuck(term) };
        if let Some(Frame { hole: Hole::Apply { spine, .. }, .. }) = self.stack.last_mut() {
            spine.head = term;
        }
        let update = Frame { hole: Hole::Update(var, self.steps), ty: self.focus_type };
        match self.cells[&var].state {
            State::Value(value) => self.found(value),
            State::Slots(_) | State::Bytes(_) => self.found(term),
            State::Running => Err(Stop::Raise(Exception::Signal(Signal::Loop))),
            State::Raised(exception) => Err(Stop::Raise(exception)),
            State::Thunk(thunk) => {
                self.cell(var).state = State::Running;
                self.stack.push(update);
                self.focus = thunk;
                Ok(None)
            }
            State::Deferred(action) => {
                self.cell(var).state = State::Running;
                self.stack.push(update);
                self.enter(Hole::Perform, action)
            }
        }
    }

    /// How many arguments a constructor, method or primitive takes, types and coercions included.
    fn arity(&self, head: Term) -> Option<usize> {
        let mut ty = match *self.arena.node(head) {
            TermNode::Constructor(name) => self.checked.member(name)?.ty,
            TermNode::Primitive(primitive) => self.checked.primitive_type(primitive),
            TermNode::Method(name) => {
                return Some(self.checked.declaration(self.checked.member(name)?.parent)?.parameters.len() + 1);
            }
            _ => return None,
        };
        let mut arity = 0;
        while let TypeNode::Forall { body, .. } | TypeNode::Fun(_, body) = self.store.types.node(ty) {
            (ty, arity) = (body, arity + 1);
        }
        Some(arity)
    }

    fn application(&mut self, term: Term) -> Move {
        let mut spine = self.arena.spine(term);
        let arity = self.arity(spine.head);
        if spine.arguments.len() > arity.unwrap_or(0) {
            spine.head = self.arena.apply(spine.head, &spine.arguments[..arity.unwrap_or(0)]);
            spine.arguments.drain(..arity.unwrap_or(0));
            let head = spine.head;
            return self.enter(Hole::Apply { spine, is_own: self.arena.origin }, head);
        }
        if !spine.terms().iter().all(|&argument| self.arena.is_atom(argument)) {
            return self.share_arguments(term, spine);
        }
        match *self.arena.node(spine.head) {
            _ if Some(spine.arguments.len()) != arity => self.found(term),
            TermNode::Constructor(name) => self.construct(term, name, &spine),
            TermNode::Method(name) => self.select(term, name, &spine),
            TermNode::Primitive(primitive) => self.primitive(term, primitive, &spine),
            _ => self.stuck(term),
        }
    }

    /// A saturated constructor is a value once its strict fields are.
    fn construct(&mut self, term: Term, name: Name, spine: &Spine) -> Move {
        let Some((_, constructor)) = self.checked.constructor(name) else { return self.stuck(term) };
        for (_, atom) in constructor.fields.iter().zip(spine.terms()).filter(|(field, _)| field.strict) {
            self.value(atom)?;
        }
        self.found(term)
    }

    pub(super) fn demand(&mut self, atom: Term) -> Move {
        self.enter(Hole::Demand { atom, retry: self.focus }, atom)
    }

    /// The focus is a value.
    pub(super) fn resume(&mut self) -> Move {
        let value = self.focus;
        match self.stack.last().map(|frame| &frame.hole) {
            Some(Hole::Case(_) | Hole::Demand { .. } | Hole::Deepen) if self.hides_work(value) => {
                return self.force_abstraction(value);
            }
            Some(&Hole::Case(case)) => return self.case(case, value),
            Some(Hole::Run(_) | Hole::RunCast(_) | Hole::Perform | Hole::Main) => return self.run(value),
            _ => {}
        }
        match self.leave() {
            Hole::Apply { spine, is_own } => {
                self.arena.origin = is_own;
                self.apply(value, spine)
            }
            Hole::Cast { coercion, is_own } => {
                self.arena.origin = is_own;
                self.cast(value, coercion)
            }
            Hole::Update(var, entered) => self.update(var, entered, value),
            Hole::Demand { atom, retry } => {
                if let Some(var) = self.address(atom)? {
                    self.cell(var).mark(Marks::FORCED);
                }
                (self.focus, self.is_value) = (retry, false);
                Ok(None)
            }
            Hole::Deepen => self.deepen(value),
            Hole::Field(atom) => self.enter(Hole::Deepen, atom),
            Hole::Answer(atom) => Ok(Some(Progress::Value(atom))),
            Hole::Case(_) | Hole::Run(_) | Hole::RunCast(_) | Hole::Perform | Hole::Main => self.stuck(value),
        }
    }

    /// `seq` sees through a type lambda. No term can ask what a type is, so evaluating the body at
    /// `Any` is evaluating it at every type. The frames that come here drop the value, or take any.
    fn force_abstraction(&mut self, value: Term) -> Move {
        let (abstraction, _) = self.arena.uncast(value);
        let TermNode::TypeLambda(var, _) = *self.arena.node(abstraction) else { return self.stuck(value) };
        let any = self.store.types.apply_con(Name::ANY, &[self.arena.body.type_vars[var].ty]);
        let instance = self.arena.apply(abstraction, &[Argument::Type(any)]);
        self.look_at(instance)
    }

    /// Update: a cell that took steps to evaluate is overwritten with its value.
    fn update(&mut self, var: Var, entered: u64, value: Term) -> Move {
        self.cell(var).state = State::Value(value);
        if entered == self.steps {
            return self.found(value);
        }
        self.focus_type = self.body().vars[var].ty;
        self.arena.origin = self.arena.is_own(value);
        let before = self.arena.term(TermNode::Var(var));
        self.rewrite(Reduction::Update, before, value)
    }

    fn deepen(&mut self, value: Term) -> Move {
        let spine = self.arena.spine(self.arena.uncast(value).0);
        if let TermNode::Constructor(_) = self.arena.node(spine.head) {
            for atom in spine.terms().into_iter().rev() {
                if self.is_first_visit(atom)? {
                    self.stack.push(Frame { hole: Hole::Field(atom), ty: self.focus_type });
                }
            }
        }
        Ok(None)
    }

    fn is_first_visit(&mut self, atom: Term) -> Attempt<bool> {
        Ok(self.address(atom)?.is_some_and(|var| self.cell(var).mark(Marks::DEEPENED)))
    }
}
