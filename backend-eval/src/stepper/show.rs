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

/// A term of more nodes is not laid out just to count the lines that are left out.
const LARGEST_COUNTED: usize = 4_000;
/// More than a line can show.
const NODES_FOR_EACH_LINE: usize = 64;

pub struct Shown {
    /// The texts below that stop short of their term, by position: `before`, `after`, then the cells.
    pub abridged: Vec<bool>,
    pub before: Printed,
    pub after: Printed,
    /// The type of both.
    pub ty: Printed,
    /// The variable and the term of each new cell.
    pub cells: Vec<(Printed, Printed)>,
}

impl Stepper<'_> {
    /// The step must be the last one taken. Only so many `lines` of each term are wanted, or all for 0.
    pub fn show(&mut self, step: &Step, options: &Options, lines: usize) -> Shown {
        let whole = Vec::from_iter([step.before, step.after].into_iter().chain(step.cells.iter().map(|cell| cell.1)));
        let terms: Vec<_> = whole.iter().map(|&term| self.first_lines(term, lines)).collect();
        let cells = step.cells.iter().zip(&terms[2..]);
        let cells: Vec<_> = cells.map(|(&(var, _), &term)| [self.arena.term(TermNode::Var(var)), term]).collect();
        terms[..2].iter().chain(cells.iter().flatten()).for_each(|&term| self.number_cells(term));
        let mut fragments = self.fragments(options);
        Shown {
            abridged: whole.iter().zip(&terms).map(|(whole, shown)| whole != shown).collect(),
            before: fragments.term(terms[0]),
            after: fragments.term(terms[1]),
            ty: fragments.ty(step.ty),
            cells: cells.iter().map(|&[name, term]| (fragments.term(name), fragments.term(term))).collect(),
        }
    }

    /// The term itself, or for a huge one a copy of its start, which is ill typed and only for printing.
    fn first_lines(&mut self, term: Term, lines: usize) -> Term {
        let mut budget = lines.saturating_mul(NODES_FOR_EACH_LINE);
        if lines == 0 || !self.is_larger(term, budget.max(LARGEST_COUNTED)) {
            return term;
        }
        let rest = self.arena.var(self.store.names.symbol("..."), self.focus_type);
        self.abridge(term, rest, &mut budget)
    }

    fn is_larger(&self, term: Term, nodes: usize) -> bool {
        let mut pending = vec![term];
        (0..=nodes)
            .all(|_| pending.pop().map(|it| walk::subterms(self.arena.node(it), |it| pending.push(it))).is_some())
    }

    fn abridge(&mut self, term: Term, rest: Var, budget: &mut usize) -> Term {
        let Some(left) = budget.checked_sub(1) else { return self.arena.term(TermNode::Var(rest)) };
        *budget = left;
        let mut node = self.arena.node(term).clone();
        walk::subterms_mut(&mut node, |part| *part = deeper(|| self.abridge(*part, rest, budget)));
        self.arena.term(node)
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
