//! Finds the variables that an expression is sure to evaluate, and computes those without a thunk.
//!
//! Two things count as evaluating nothing, so that programs behave as they do unoptimised: raising
//! an exception, and whatever follows an effect. In `check n y = if n < 0 then error ".." else y`,
//! computing `y` first could loop where the error was meant to be seen.

use rustc_hash::FxHashMap;
use skolem_systemf::syntax::deeper;
use smallvec::SmallVec;

use super::builtin::{is_strict, is_unobservable};
use super::expr::{Alternative, Atom, Expr, Form, Global, List, Pattern, Shape, Var};
use super::{Optimiser, Signature};

/// Variables in the order in which they are first evaluated.
#[derive(Clone, Default)]
struct Demand(SmallVec<[Var; 8]>);

/// Forgetting the variables after so many keeps the analysis linear.
const LARGEST_DEMAND: usize = 32;

impl Demand {
    fn add(&mut self, atom: Atom) {
        if let Atom::Var(var) = atom
            && self.0.len() < LARGEST_DEMAND
            && !self.0.contains(&var)
        {
            self.0.push(var);
        }
    }

    fn then(mut self, later: &Demand) -> Demand {
        later.0.iter().for_each(|&var| self.add(Atom::Var(var)));
        self
    }

    fn without(mut self, bound: &[Var]) -> Demand {
        self.0.retain(|var| !bound.contains(var));
        self
    }
}

impl<'a> Optimiser<'a> {
    /// The signature of a simplified global, and its new form if any thunk could go.
    pub(super) fn find_strictness(&mut self, global: Global, expr: &'a Expr<'a>) -> (Signature, Option<&'a Expr<'a>>) {
        let (parameters, body) = expr.function();
        // A function's calls of itself are first assumed to evaluate every argument.
        let mut assumed = Signature { arity: parameters.len(), strict: (0..parameters.len().min(255) as u8).collect() };
        loop {
            let labels = FxHashMap::default();
            let mut analysis =
                Analysis { optimiser: self, global, assumed, labels, is_recursive: false, is_changed: false };
            let (body, demand) = analysis.expr(body);
            let Analysis { is_recursive, is_changed, assumed: old, .. } = analysis;
            let values = parameters.iter().filter(|var| var.is_evaluated());
            let needed = values.chain(demand.0.iter().filter(|var| !var.is_evaluated()));
            let positions =
                needed.filter_map(|var| u8::try_from(parameters.iter().position(|other| other == var)?).ok());
            assumed = Signature { arity: old.arity, strict: positions.filter(|at| old.strict.contains(at)).collect() };
            if !is_recursive || assumed.strict.len() == old.strict.len() {
                let function = Expr::Lambda(parameters, self.terms.node(body));
                return (assumed, is_changed.then(|| self.terms.node(function)));
            }
        }
    }
}

struct Analysis<'o, 'a> {
    optimiser: &'o mut Optimiser<'a>,
    global: Global,
    assumed: Signature,
    labels: FxHashMap<Var, (&'a [Var], Demand)>,
    is_recursive: bool,
    is_changed: bool,
}

impl<'a> Analysis<'_, 'a> {
    fn node(&mut self, expr: &'a Expr<'a>) -> (&'a Expr<'a>, Demand) {
        let (expr, demand) = self.expr(expr);
        (self.optimiser.terms.node(expr), demand)
    }

    fn expr(&mut self, expr: &'a Expr<'a>) -> (Expr<'a>, Demand) {
        deeper(|| match *expr {
            Expr::Atom(_) | Expr::Apply(..) | Expr::Form(..) => (*expr, self.leaf(expr)),
            Expr::Lambda(parameters, body) => (Expr::Lambda(parameters, self.node(body).0), Demand::default()),
            Expr::Let(var, bound, body) => {
                let ((body, later), (bound, first)) = (self.expr(body), self.expr(bound));
                let is_value = match bound {
                    Expr::Apply(&Expr::Atom(Atom::Global(function)), given) => {
                        given.len() < self.optimiser.arity(function)
                    }
                    _ => matches!(bound, Expr::Lambda(..) | Expr::Form(Form::Construct(_), _)),
                };
                let terms = &self.optimiser.terms;
                if is_value || !later.0.contains(&var) {
                    return (terms.bind(var, bound, body), later.without(&[var]));
                }
                self.is_changed = true;
                (terms.evaluate(bound, var, body), first.then(&later.without(&[var])))
            }
            Expr::LetRec(group, body) => {
                let group: Vec<_> = group.iter().map(|(var, bound)| (*var, self.expr(bound).0)).collect();
                let (body, demand) = self.node(body);
                (Expr::LetRec(self.optimiser.terms.slice(&group), body), demand)
            }
            Expr::Join(label, bound, body) => {
                let (parameters, bound) = bound.function();
                let (bound, demand) = self.node(bound);
                self.labels.insert(label, (parameters, demand));
                let (body, demand) = self.node(body);
                (Expr::Join(label, self.optimiser.terms.node(Expr::Lambda(parameters, bound)), body), demand)
            }
            Expr::Case(scrutinee, binder, alternatives) => self.case(scrutinee, binder, alternatives),
        })
    }

    fn case(
        &mut self,
        scrutinee: &'a Expr<'a>,
        binder: Var,
        alternatives: &'a [Alternative<'a>],
    ) -> (Expr<'a>, Demand) {
        let mut common: Option<Demand> = None;
        let branch = |Alternative { pattern, body }: &'a Alternative<'a>| {
            let (body, mut demand) = self.expr(body);
            demand = demand.without(pattern.variables()).without(&[binder]);
            match &mut common {
                Some(common) => common.0.retain(|var| demand.0.contains(var)),
                None => common = Some(demand),
            }
            Alternative { pattern: *pattern, body }
        };
        let alternatives: List<Alternative> = alternatives.iter().map(branch).collect();
        let is_effect = matches!(
            alternatives[..],
            [Alternative { pattern: Pattern::Result(_) | Pattern::Object(Shape::RESULT, _), .. }]
        ) && !matches!(scrutinee, Expr::Form(Form::Primitive(primitive), _) if is_unobservable(*primitive));
        let later = common.filter(|_| !is_effect).unwrap_or_default();
        let (scrutinee, first) = self.node(scrutinee);
        // An action under a handler has to be evaluated there, where its exceptions are caught.
        let is_handled =
            matches!(alternatives[..], [Alternative { body: Expr::Case(Expr::Form(Form::Caught, _), ..), .. }]);
        let first = if is_handled { Demand::default() } else { first };
        (Expr::Case(scrutinee, binder, self.optimiser.terms.slice(&alternatives)), first.then(&later))
    }

    fn leaf(&mut self, expr: &Expr<'a>) -> Demand {
        let mut demand = Demand::default();
        match *expr {
            Expr::Apply(&Expr::Atom(Atom::Global(function)), arguments) => {
                self.is_recursive |= function == self.global;
                let signature = if function == self.global {
                    Some(self.assumed.clone())
                } else {
                    self.optimiser.signature(function)
                };
                let strict =
                    signature.filter(|signature| signature.arity <= arguments.len()).unwrap_or_default().strict;
                strict.iter().for_each(|&position| demand.add(arguments[usize::from(position)].atom()));
            }
            Expr::Atom(atom) | Expr::Apply(&Expr::Atom(atom), _) | Expr::Form(Form::Select(_), &[Expr::Atom(atom)]) => {
                demand.add(atom);
            }
            Expr::Form(Form::Primitive(primitive), operands) => {
                let strict = operands.iter().enumerate().filter(|&(position, _)| is_strict(primitive, position));
                strict.for_each(|(_, operand)| demand.add(operand.atom()));
            }
            Expr::Form(Form::Jump(label), arguments) => {
                let (parameters, needed) = &self.labels[&label];
                for var in &needed.0 {
                    let position = parameters.iter().position(|parameter| parameter == var);
                    demand.add(position.map_or(Atom::Var(*var), |position| arguments[position].atom()));
                }
            }
            _ => {}
        }
        demand
    }
}
