//! Steps, values and faults as text.

use skolem_systemf::syntax::{Binding, Module, Span, Term, TermNode, Var, deeper};
use skolem_systemf::text::{self, Fragments, Library, Options, Printed};
use skolem_systemf::walk;

use super::arena::Argument;
use super::heap::Marks;
use super::heap::State;
use super::{Fault, Step, Stepper};

/// How many constructors of a value are written out. Beyond them it shows the variables of cells.
const LARGEST_VALUE: usize = 10_000;

pub struct Shown {
    pub before: Printed,
    pub after: Printed,
    /// The type of both.
    pub ty: Printed,
    /// The variable and the term of each new cell.
    pub cells: Vec<(Printed, Printed)>,
}

impl Stepper<'_> {
    /// The step must be the last one taken.
    pub fn show(&mut self, step: &Step, options: &Options) -> Shown {
        let cells: Vec<_> = step.cells.iter().map(|&(var, term)| [self.arena.term(TermNode::Var(var)), term]).collect();
        [step.before, step.after].iter().chain(cells.iter().flatten()).for_each(|&term| self.number_cells(term));
        let mut fragments = self.fragments(options);
        Shown {
            before: fragments.term(step.before),
            after: fragments.term(step.after),
            ty: fragments.ty(step.ty),
            cells: cells.iter().map(|&[name, term]| (fragments.term(name), fragments.term(term))).collect(),
        }
    }

    /// The term of [`Progress::Value`](super::Progress::Value), with cells replaced by what they hold.
    pub fn show_value(&mut self, atom: Term, options: &Options) -> Printed {
        let term = self.read_back(atom, &mut Vec::new(), &mut { LARGEST_VALUE });
        self.number_cells(term);
        self.fragments(options).term(term)
    }

    pub fn explain(&mut self, fault: &Fault) -> String {
        let number = self.steps + 1;
        let (rule, violation) = match fault {
            Fault::IllTyped(rule, violation) => (rule, violation),
            Fault::Stuck(term) => {
                let term = self.fragments(&Options::default()).term(*term).text;
                return format!("evaluation is stuck at step {number}: no rule applies to\n{term}");
            }
        };
        let (name, body) = (self.entry, self.body().clone());
        let bindings = vec![Binding { name, span: Span::default(), ty: self.focus_type, is_instance: false, body }];
        let module = Module {
            name: self.store.names.qualified(name).module,
            joins_next: false,
            types: vec![],
            axioms: vec![],
            bindings,
        };
        let explanation = text::explain(violation, &module, self.store, self.checked);
        let by = rule.map(|rule| format!(", by the rule `{}`,", rule.name())).unwrap_or_default();
        format!("step {number}{by} does not preserve types: {explanation}")
    }

    fn fragments<'p>(&'p self, options: &'p Options) -> Fragments<'p> {
        Fragments::new(&[], Some(self.body()), self.store, Library::unrestricted(self.checked), options)
    }

    /// A cell gets a number when it is first shown, so that its name means one thing in a whole trace.
    fn number_cells(&mut self, term: Term) {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            let start = pending.len();
            walk::subterms(self.arena.node(term), |part| pending.push(part));
            pending[start..].reverse();
            if let TermNode::Var(var) = *self.arena.node(term)
                && self.cells.get_mut(&var).is_some_and(|cell| cell.mark(Marks::NUMBERED))
            {
                self.numbered += 1;
                let name = &mut self.arena.body.vars[var].name;
                let stem = self.store.names.text(*name).split('_').next().unwrap_or_default();
                let is_plain = stem.starts_with(char::is_lowercase) && stem.chars().all(char::is_alphanumeric);
                *name = self.store.names.symbol(&format!("{}_{}", if is_plain { stem } else { "x" }, self.numbered));
            }
        }
    }

    /// `path` holds the cells around this one, so that a cycle ends at a variable.
    fn read_back(&mut self, term: Term, path: &mut Vec<Var>, budget: &mut usize) -> Term {
        let var = match *self.arena.node(term) {
            TermNode::Var(var) => Some(var),
            TermNode::Global(name) => self.globals.get(&name).copied(),
            TermNode::Cast(inner, coercion) => {
                let inner = self.read_back(inner, path, budget);
                return self.arena.cast(inner, coercion);
            }
            _ => return self.read_fields(term, path, budget),
        };
        let Some(var) = var.filter(|var| *budget > 0 && !path.contains(var)) else { return term };
        let State::Value(value) = self.cells[&var].state else { return term };
        if self.is_dictionary(value) {
            return term;
        }
        *budget -= 1;
        path.push(var);
        let value = deeper(|| self.read_back(value, path, budget));
        path.pop();
        value
    }

    fn is_dictionary(&self, value: Term) -> bool {
        matches!(self.arena.node(self.arena.uncast(value).0), TermNode::Dictionary { .. })
    }

    fn read_fields(&mut self, value: Term, path: &mut Vec<Var>, budget: &mut usize) -> Term {
        let mut spine = self.arena.spine(value);
        let TermNode::Constructor(_) = self.arena.node(spine.head) else { return value };
        for argument in &mut spine.arguments {
            if let Argument::Term(field) = argument {
                *field = self.read_back(*field, path, budget);
            }
        }
        self.arena.apply(spine.head, &spine.arguments)
    }
}
