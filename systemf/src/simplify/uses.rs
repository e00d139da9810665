//! How often each `let` is used, and what would keep its definition from moving there.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::syntax::{Body, Pattern, Term, TermNode, Var, Variable, deeper};
use crate::walk::subterms;

#[derive(Clone, Copy, Default)]
pub struct Use {
    pub count: u32,
    /// If so, moving the definition to its use could repeat work.
    pub is_under_lambda: bool,
    /// If so, moving the definition to its use could bind a variable inside its own scope.
    pub may_shadow: bool,
}

/// What lies around a term.
#[derive(Clone, Copy, Default)]
struct Depth {
    lambdas: u32,
    /// Binders of a variable that is also bound elsewhere.
    repeated: u32,
}

#[derive(Default)]
pub struct Uses {
    /// By the `let` itself, since a variable may be bound in several places.
    pub of_lets: FxHashMap<Term, Use>,
    /// How many places bind each variable.
    pub bindings: FxHashMap<Variable, u32>,
    /// For each variable, the depth of its `let`, and its uses so far.
    open: SecondaryMap<Var, (Depth, Use)>,
    /// How many repeated binders have been visited.
    repeated: u32,
}

impl Uses {
    pub fn of(body: &Body) -> Uses {
        let mut uses = Uses { open: SecondaryMap::with_capacity(body.vars.len()), ..Uses::default() };
        let mut pending = vec![body.root];
        while let Some(term) = pending.pop() {
            let node = &body.terms[term];
            binders(node, |bound| *uses.bindings.entry(bound).or_default() += 1);
            subterms(node, |child| pending.push(child));
        }
        uses.visit(body, body.root, Depth::default());
        uses
    }

    fn visit(&mut self, body: &Body, term: Term, mut depth: Depth) {
        let node = &body.terms[term];
        binders(node, |bound| {
            let is_repeated = u32::from(self.bindings[&bound] > 1);
            (depth.repeated, self.repeated) = (depth.repeated + is_repeated, self.repeated + is_repeated);
        });
        match *node {
            TermNode::Var(var) => {
                let (outside, uses) = &mut self.open[var];
                uses.count += 1;
                uses.is_under_lambda |= depth.lambdas > outside.lambdas;
                uses.may_shadow |= depth.repeated > outside.repeated;
            }
            TermNode::Let(var, value, rest) => {
                self.open[var] = (depth, Use::default());
                deeper(|| self.visit(body, rest, depth));
                let (uses, before) = (self.open[var].1, self.repeated);
                if uses.count > 0 || !body.vars[var].span.is_empty() {
                    deeper(|| self.visit(body, value, depth));
                }
                self.of_lets.insert(term, Use { may_shadow: uses.may_shadow && self.repeated > before, ..uses });
                return;
            }
            TermNode::Lambda(..) | TermNode::CoercionLambda(..) => depth.lambdas += 1,
            _ => {}
        }
        subterms(node, |child| deeper(|| self.visit(body, child, depth)));
    }
}

fn binders(node: &TermNode, mut visit: impl FnMut(Variable)) {
    match *node {
        TermNode::Lambda(var, _) | TermNode::Let(var, ..) => visit(Variable::Value(var)),
        TermNode::LetRec(ref group, _) => group.iter().for_each(|&(var, _)| visit(Variable::Value(var))),
        TermNode::TypeLambda(var, _) | TermNode::LetType(var, ..) => visit(Variable::Type(var)),
        TermNode::CoercionLambda(var, _) => visit(Variable::Coercion(var)),
        TermNode::Case { ref alternatives, .. } => {
            for alternative in alternatives {
                let Pattern::Constructor { existentials, coercions, fields, .. } = &alternative.pattern else {
                    continue;
                };
                existentials.iter().for_each(|&var| visit(Variable::Type(var)));
                coercions.iter().for_each(|&var| visit(Variable::Coercion(var)));
                fields.iter().for_each(|&var| visit(Variable::Value(var)));
            }
        }
        _ => {}
    }
}
