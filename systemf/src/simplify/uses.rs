//! How often each `let` is used.

use rustc_hash::FxHashMap;

use crate::syntax::{Body, CoercionVar, Pattern, Term, TermNode, deeper};
use crate::walk::subterms;

#[derive(Clone, Copy, Default)]
pub struct Use {
    pub count: u32,
    /// If so, moving the definition to its use could repeat work.
    pub is_under_lambda: bool,
}

#[derive(Default)]
pub struct Uses {
    /// By the `let` itself, since a variable may be bound in several places.
    pub of_lets: FxHashMap<Term, Use>,
    /// How many places bind each coercion variable.
    pub bindings: FxHashMap<CoercionVar, u32>,
    /// For each variable, the lambdas around its `let`, and its uses so far.
    open: Vec<(u32, Use)>,
}

impl Uses {
    pub fn of(body: &Body) -> Uses {
        let mut uses = Uses { open: vec![Default::default(); body.vars.len()], ..Uses::default() };
        uses.visit(body, body.root, 0);
        uses
    }

    fn visit(&mut self, body: &Body, term: Term, mut lambdas: u32) {
        let node = &body.terms[term.0 as usize];
        match *node {
            TermNode::Var(var) => {
                let (outside, uses) = &mut self.open[var.0 as usize];
                *uses = Use { count: uses.count + 1, is_under_lambda: uses.is_under_lambda || lambdas > *outside };
            }
            TermNode::Let(var, value, rest) => {
                self.open[var.0 as usize] = (lambdas, Use::default());
                deeper(|| self.visit(body, rest, lambdas));
                let uses = self.open[var.0 as usize].1;
                self.of_lets.insert(term, uses);
                if uses.count > 0 || !body.vars[var.0 as usize].span.is_empty() {
                    deeper(|| self.visit(body, value, lambdas));
                }
                return;
            }
            TermNode::Lambda(..) => lambdas += 1,
            TermNode::CoercionLambda(var, _) => {
                lambdas += 1;
                *self.bindings.entry(var).or_default() += 1;
            }
            TermNode::Case { ref alternatives, .. } => {
                for alternative in alternatives {
                    let Pattern::Constructor { coercions, .. } = &alternative.pattern else { continue };
                    coercions.iter().for_each(|&var| *self.bindings.entry(var).or_default() += 1);
                }
            }
            _ => {}
        }
        subterms(node, |child| deeper(|| self.visit(body, child, lambdas)));
    }
}
