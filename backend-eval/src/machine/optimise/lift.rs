//! Turns local functions into globals that take their free variables first.
//!
//! They then need no closure, and get known calls, specialisation and strictness like any global.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::syntax::deeper;

use super::Optimiser;
use super::expr::{Atom, Expr, Form, List, Var, map_children};

/// With more free variables a closure is cheaper.
const MOST_FREE_VARIABLES: usize = 10;
/// A lifted function is simplified again with all that it encloses, so the work grows with the square of this.
const DEEPEST_NESTING: usize = 64;

impl<'a> Optimiser<'a> {
    /// Lifts the outermost local functions, if there are any. The result needs simplifying.
    pub(super) fn lift(&mut self, expr: &'a Expr<'a>, depth: u8) -> Option<&'a Expr<'a>> {
        let (mut has_functions, mut handed_on) = (false, FxHashSet::default());
        expr.all(|expr| {
            has_functions |= matches!(expr, Expr::LetRec(..) | Expr::Let(_, Expr::Lambda(..), _));
            self.for_specialisable(expr, |var| _ = handed_on.insert(var));
            true
        });
        if !has_functions || nesting(expr) > DEEPEST_NESTING {
            return None;
        }
        self.terms.analyse(expr, 0);
        let mut lifter =
            Lifter { optimiser: self, depth, handed_on, data: FxHashMap::default(), lifted: FxHashMap::default() };
        let expr = lifter.expr(expr);
        (!lifter.lifted.is_empty()).then(|| self.terms.node(expr))
    }
}

struct Lifter<'o, 'a> {
    optimiser: &'o mut Optimiser<'a>,
    depth: u8,
    /// Functions that are only lifted so that a callee can be specialised to them.
    handed_on: FxHashSet<Var>,
    /// Constant data. A lifted function gets a global copy of that, and not a parameter for it.
    data: FxHashMap<Var, &'a Expr<'a>>,
    /// For each lifted function, its free variables and its global applied to them.
    lifted: FxHashMap<Var, (&'a [Var], Expr<'a>)>,
}

impl<'a> Lifter<'_, 'a> {
    fn expr(&mut self, expr: &'a Expr<'a>) -> Expr<'a> {
        let uses = |var: Var| self.optimiser.terms.uses[var];
        let (group, body): (List<(Var, Expr)>, _) = match *expr {
            Expr::Let(var, _, body) if uses(var).is_dead() => return deeper(|| self.expr(body)),
            Expr::Let(var, bound @ Expr::Lambda(..), body)
                if uses(var).most_arguments > 0 || self.handed_on.contains(&var) =>
            {
                (smallvec::smallvec![(var, *bound)], body)
            }
            Expr::Let(var, bound @ Expr::Form(Form::Construct(_), fields), _) => {
                let is_constant =
                    |field: &Expr| !matches!(field.atom(), Atom::Var(var) if !self.data.contains_key(&var));
                if fields.iter().all(is_constant) {
                    self.data.insert(var, bound);
                }
                (List::new(), expr)
            }
            Expr::LetRec(group, body) if group.iter().all(|(_, bound)| matches!(bound, Expr::Lambda(..))) => {
                (group.into(), body)
            }
            _ => (List::new(), expr),
        };
        if group.is_empty() || !self.lift_group(&group) {
            return map_children(self.optimiser.terms.arena, expr, |child| deeper(|| self.expr(child)));
        }
        let body = deeper(|| self.expr(body));
        self.bind_lifted(group.iter().map(|&(var, _)| var), body)
    }

    fn bind_lifted(&self, functions: impl Iterator<Item = Var>, body: Expr<'a>) -> Expr<'a> {
        let lifted = functions.filter_map(|var| Some((var, self.lifted.get(&var)?.1)));
        lifted.fold(body, |body, (var, call)| self.optimiser.terms.bind(var, call, body))
    }

    fn lift_data(&mut self, var: Var) {
        let Some(&data) = self.data.get(&var).filter(|_| !self.lifted.contains_key(&var)) else { return };
        let fields = free_variables(data);
        fields.iter().for_each(|&field| deeper(|| self.lift_data(field)));
        let (global, source) = (self.optimiser.anonymous(self.depth), self.bind_lifted(fields.into_iter(), *data));
        self.optimiser.define(global, source);
        self.lifted.insert(var, (&[], global.into()));
    }

    fn lift_group(&mut self, group: &[(Var, Expr<'a>)]) -> bool {
        let mentioned: Vec<Vec<Var>> = group.iter().map(|(_, bound)| free_variables(bound)).collect();
        let members: FxHashSet<Var> = group.iter().map(|&(var, _)| var).collect();
        let mut free = Vec::new();
        for var in mentioned.iter().flatten().filter(|var| !members.contains(var) && !self.data.contains_key(var)) {
            free.extend(self.lifted.get(var).map_or(std::slice::from_ref(var), |&(free, _)| free));
        }
        free.sort_unstable();
        free.dedup();
        if free.len() > MOST_FREE_VARIABLES {
            return false;
        }
        mentioned.iter().flatten().for_each(|&var| self.lift_data(var));
        let free: &'a [Var] = self.optimiser.terms.slice(&free);
        let globals: Vec<_> = group.iter().map(|_| self.optimiser.anonymous(self.depth)).collect();
        for (&(var, _), &global) in group.iter().zip(&globals) {
            let terms = &self.optimiser.terms;
            self.lifted.insert(var, (free, terms.apply(global, terms.variables(free))));
        }
        for ((&(_, function), global), mentioned) in group.iter().zip(globals).zip(mentioned) {
            let (parameters, body) = self.optimiser.terms.node(function).function();
            let body = self.bind_lifted(mentioned.into_iter(), *body);
            let source = self.optimiser.terms.lambda(&[free, parameters].concat(), body);
            self.optimiser.define(global, source);
        }
        true
    }
}

/// How deeply local functions lie within one another.
fn nesting(expr: &Expr) -> usize {
    let (mut deepest, mut pending) = (0, vec![(expr, 0)]);
    while let Some((expr, depth)) = pending.pop() {
        let is_binding = matches!(expr, Expr::Let(..) | Expr::LetRec(..));
        expr.for_children(|child| {
            pending.push((child, depth + usize::from(is_binding && matches!(child, Expr::Lambda(..)))))
        });
        deepest = deepest.max(depth);
    }
    deepest
}

fn free_variables(expr: &Expr) -> Vec<Var> {
    let (mut seen, mut free) = (FxHashSet::default(), Vec::new());
    expr.all(|expr| {
        expr.for_binders(|var| _ = seen.insert(var));
        if let Expr::Atom(Atom::Var(var)) = *expr
            && seen.insert(var)
        {
            free.push(var);
        }
        true
    });
    free
}
