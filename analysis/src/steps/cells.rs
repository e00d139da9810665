//! What a reader has been shown of the heap, and what is fit to be shown.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use skolem_backend_eval::stepper::{Arena, Argument, State, Stepper};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, Term, TermNode, Type, Types, Var};

use super::program::{Program, Site};

/// Of a larger argument, no more is looked at to see whether it is a value.
const LARGEST_INSPECTED: usize = 200;

/// How the evaluation of a cell is shown. A cell without one is the library's own business.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sight {
    /// Step by step.
    Seen,
    /// It is the rest of the result of a library operation. While that goes on with values, it takes no more steps.
    Rest,
    /// As `…`, since its term is in the library's private names.
    Opaque,
}

/// What a cell was made for, where that is more than an argument or a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A `let` or `where` of the user's.
    Local,
    /// A top-level binding of the user's, or one of its instances at a type.
    Global(Name),
    Method(Name),
    /// Where a match goes on when a clause fails.
    Join,
    /// The loop of a list comprehension.
    Generator,
    /// The tuple of all the variables of a pattern binding.
    Parts,
    /// One of those variables.
    Part,
}

#[derive(Clone, Default)]
pub struct Note {
    pub sight: Option<Sight>,
    pub purpose: Option<Purpose>,
    /// While it is being evaluated, the index of its region.
    pub region: Option<usize>,
    /// The user's name for it, if that is not the name of its variable.
    pub hint: Option<Rc<str>>,
    /// What it was last called in a `let`.
    pub name: Option<Rc<str>>,
}

/// The stepper, with the view's notes on it.
pub struct Scene<'a> {
    pub stepper: Stepper<'a>,
    pub program: Program<'a>,
    /// By the serial number of the cell.
    pub notes: FxHashMap<u64, Note>,
    /// A function, an action or an abstract value is shown as the call that made it. Its tag is an index here, plus one.
    pub aliases: Vec<Term>,
    /// The value of a polymorphic entry, at the one type where it was evaluated.
    pub answer: Option<Term>,
}

impl Scene<'_> {
    pub fn arena(&self) -> &Arena {
        self.stepper.arena()
    }

    pub fn types(&self) -> &Types {
        &self.stepper.store().types
    }

    pub fn node(&self, term: Term) -> &TermNode {
        self.arena().node(term)
    }

    pub fn var_text(&self, var: Var) -> &str {
        self.stepper.store().names.text(self.arena().body.vars[var].name)
    }

    pub fn var_type(&self, var: Var) -> Type {
        self.arena().body.vars[var].ty
    }

    /// Whether the source has no name for this variable of a term.
    pub fn is_invented(&self, var: Var) -> bool {
        self.arena().body.vars[var].span.is_empty()
    }

    pub fn is_character(&self, ty: Type) -> bool {
        self.types().split_con(ty).is_some_and(|(name, _)| name == Name::CHAR)
    }

    pub fn note(&self, var: Var) -> Option<&Note> {
        self.notes.get(&self.stepper.cell_of(var)?.serial)
    }

    pub fn note_mut(&mut self, var: Var) -> &mut Note {
        self.notes.entry(self.stepper.cell_of(var).map_or(0, |cell| cell.serial)).or_default()
    }

    pub fn sight(&self, var: Var) -> Option<Sight> {
        self.note(var)?.sight
    }

    pub fn purpose(&self, var: Var) -> Option<Purpose> {
        self.note(var)?.purpose
    }

    /// The term in a cell that is not being evaluated.
    pub fn contents(&self, var: Var) -> Option<Term> {
        match self.stepper.cell_of(var)?.state {
            State::Thunk(term) | State::Value(term) => Some(term),
            _ => None,
        }
    }

    /// A term itself, or what the cell that it names holds.
    pub fn behind(&self, term: Term) -> Term {
        if let TermNode::Var(var) = *self.node(term) { self.contents(var).unwrap_or(term) } else { term }
    }

    /// Where the user wrote a term.
    pub fn site(&self, term: Term) -> Option<Site> {
        let binding = self.arena().origins[term].binding.filter(|&binding| self.program.is_written(binding))?;
        Some(Site { binding, span: self.arena().body.spans[term] })
    }

    pub fn alias(&self, term: Term) -> Option<Term> {
        Some(self.aliases[self.arena().origins[term].tag.checked_sub(1)? as usize])
    }

    /// The first name that a value gets stays.
    pub fn show_as(&mut self, value: Term, call: Term) {
        if value != call && self.alias(value).is_none() {
            self.aliases.push(call);
            self.stepper.tag(value, self.aliases.len() as u32);
        }
    }

    pub fn head(&self, mut term: Term) -> Term {
        use TermNode::*;
        while let Apply(inner, _) | ApplyType(inner, _) | ApplyCoercion(inner, _) = *self.node(term) {
            term = inner;
        }
        term
    }

    pub fn without_casts(&self, mut term: Term) -> Term {
        while let TermNode::Cast(inner, _) = *self.node(term) {
            term = inner;
        }
        term
    }

    /// Whether the term is a dictionary, by what it applies.
    pub fn is_evidence(&self, mut term: Term) -> bool {
        use TermNode::*;
        let is_evidence = |ty| self.program.is_evidence(self.types(), ty);
        loop {
            term = match *self.node(term) {
                Apply(inner, _) | ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => inner,
                LetRec(ref group, body) if group.iter().all(|&(var, _)| is_evidence(self.var_type(var))) => body,
                TypeLambda(_, body) => body,
                Lambda(var, body) if is_evidence(self.var_type(var)) => body,
                Var(var) => {
                    // The type of a constraint that a family computes does not show that it is one.
                    let held = self.node(self.without_casts(self.behind(term)));
                    let is_empty = matches!(*held, Constructor(name) if name == Name::constraint_tuple_constructor(0));
                    return is_empty || is_evidence(self.var_type(var));
                }
                Global(name) | Method(name) | Constructor(name) => {
                    return self.program.type_of(name).is_some_and(is_evidence);
                }
                ref node => return matches!(node, Dictionary { .. }),
            }
        }
    }

    /// The arguments that Haskell writes.
    pub fn operands(&self, arguments: &[Argument]) -> Vec<Term> {
        let operand = |&it| if let Argument::Term(term) = it { Some(term) } else { None };
        arguments.iter().filter_map(operand).filter(|&term| !self.is_evidence(term)).collect()
    }

    pub fn operands_of(&self, call: Term) -> Vec<Term> {
        self.operands(&self.arena().spine(call).arguments)
    }

    /// The head and the operands of a call as it is shown, where a partial application stands for its cell.
    pub fn as_shown(&self, mut call: Term) -> (Term, Vec<Term>) {
        let mut operands = Vec::new();
        // An alias may lead back to its own cell.
        for _ in 0..16 {
            call = self.alias(call).unwrap_or(call);
            operands.splice(..0, self.operands_of(call));
            call = self.without_casts(self.head(call));
            let is_named = matches!(*self.node(call), TermNode::Var(var) if self.is_shown_by_name(var));
            let inner = self.behind(call);
            if is_named || (self.alias(inner).is_none() && self.head(inner) == inner && inner == call) {
                break;
            }
            call = inner;
        }
        (call, operands)
    }

    /// A function or a top-level action keeps its name, however far it has been evaluated.
    pub fn is_shown_by_name(&self, var: Var) -> bool {
        let (types, ty) = (self.types(), self.var_type(var));
        match self.purpose(var) {
            Some(Purpose::Global(name)) if name == self.program.entry && self.program.is_expression => false,
            Some(Purpose::Global(_)) => self.program.is_function(types, ty) || self.program.is_action(types, ty),
            Some(Purpose::Local) => self.program.is_function(types, ty),
            Some(Purpose::Method(_) | Purpose::Generator) => true,
            Some(Purpose::Join | Purpose::Parts | Purpose::Part) | None => false,
        }
    }

    /// Whether an argument that is an atom is a function or an action.
    pub fn is_code(&self, atom: Term) -> bool {
        let ty = match *self.node(atom) {
            TermNode::Var(var) => Some(self.var_type(var)),
            TermNode::Global(name) | TermNode::Constructor(name) | TermNode::Method(name) => self.program.type_of(name),
            ref node => return matches!(node, TermNode::Lambda(..)),
        };
        ty.is_some_and(|ty| self.program.is_function(self.types(), ty) || self.program.is_action(self.types(), ty))
    }

    /// Whether these are data with no work left in them.
    pub fn are_values(&self, mut pending: Vec<Term>) -> bool {
        for _ in 0..LARGEST_INSPECTED {
            let Some(term) = pending.pop().map(|term| self.without_casts(term)) else { return true };
            match *self.node(self.head(term)) {
                TermNode::Literal(_) => {}
                TermNode::Constructor(_) => pending.extend(self.operands_of(term)),
                TermNode::Var(_) if self.behind(term) != term => pending.push(self.behind(term)),
                TermNode::Global(name) if self.program.is_library(name) && self.head(term) == term => {}
                _ if self.overloaded_literal(term).is_some() => {}
                _ => return false,
            }
        }
        true
    }

    /// Whether a term can be written without the library's private names and local functions.
    pub fn is_presentable(&self, term: Term) -> bool {
        self.is_public(term, true)
    }

    /// Whether it is presentable, and has no lambda of the library's but `\_ -> x`.
    pub fn is_plain(&self, term: Term) -> bool {
        self.is_public(term, false)
    }

    fn is_public(&self, term: Term, allows_lambdas: bool) -> bool {
        use TermNode::*;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            if self.site(term).is_some() || self.alias(term).is_some() || self.is_evidence(term) {
                continue;
            }
            match *self.node(term) {
                Global(name) | Method(name) | Constructor(name) if self.program.spelling(name).is_some() => {}
                Literal(_) | Primitive(self::Primitive::IoReturn | self::Primitive::StReturn) => {}
                Var(var) if self.stepper.cell_of(var).is_none() => {}
                Lambda(var, body) if allows_lambdas || matches!(*self.node(body), Var(it) if it != var) => {
                    pending.push(body)
                }
                Var(var) if self.sight(var) == Some(Sight::Opaque) && self.is_code(term) => return false,
                Var(var) if self.sight(var).is_some() || self.purpose(var).is_some() || !self.is_code(term) => {}
                Var(var) => match self.contents(var) {
                    // An action or a function may be defined by itself.
                    Some(inner) if self.alias(inner).is_some() || self.site(inner).is_some() => {}
                    Some(inner) if self.is_flat(inner) => {}
                    _ => return false,
                },
                Apply(function, argument) => pending.extend([function, argument]),
                ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => pending.push(inner),
                Case { scrutinee, ref alternatives, .. } if let Some(branches) = self.branches(alternatives) => {
                    pending.push(scrutinee);
                    pending.extend(branches);
                }
                _ => return false,
            }
        }
        true
    }

    /// A call of something that has been shown or has a public name.
    fn is_flat(&self, term: Term) -> bool {
        match *self.node(self.head(term)) {
            TermNode::Global(name) | TermNode::Method(name) => self.program.spelling(name).is_some(),
            TermNode::Var(var) => {
                self.sight(var).is_some() || self.contents(var).is_some_and(|it| self.alias(it).is_some())
            }
            _ => false,
        }
    }

    /// The reader gets to see a cell, and the cells that the library has put in it.
    pub fn reveal(&mut self, var: Var, sight: Sight) {
        self.reveal_all(vec![var], sight);
    }

    pub fn reveal_in(&mut self, term: Term, sight: Sight) {
        let mut cells = Vec::new();
        self.library_cells(term, &mut cells);
        self.reveal_all(cells, sight);
    }

    fn reveal_all(&mut self, mut pending: Vec<Var>, sight: Sight) {
        while let Some(var) = pending.pop() {
            if self.sight(var).is_some() || self.program.is_evidence(self.types(), self.var_type(var)) {
                continue;
            }
            let shown = self.contents(var).filter(|&term| self.is_presentable(term));
            self.note_mut(var).sight = Some(if shown.is_some() { sight } else { Sight::Opaque });
            shown.into_iter().for_each(|term| self.library_cells(term, &mut pending));
        }
    }

    fn library_cells(&self, term: Term, cells: &mut Vec<Var>) {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match *self.node(term) {
                TermNode::Var(var) => cells.extend(self.stepper.cell_of(var).map(|_| var)),
                _ if self.site(term).is_some() || self.alias(term).is_some() => {}
                ref node => skolem_systemf::walk::subterms(node, |part| pending.push(part)),
            }
        }
    }
}
