//! Join points: where a match goes on when a clause fails.
//!
//! The jumps are made first, and their target is lowered only if there are any.

use skolem_systemf::syntax as fc;

use super::Lowerer;

/// An index into the join points of the binding.
#[derive(Clone, Copy)]
pub struct Join(usize);

/// Until a join point is placed, a jump to it is a variable that cannot exist.
fn jump_node(join: Join) -> fc::TermNode {
    fc::TermNode::Var(fc::Var(u32::MAX - join.0 as u32))
}

impl Lowerer<'_, '_> {
    pub fn new_join(&mut self) -> Join {
        self.scope.joins.push(Vec::new());
        Join(self.scope.joins.len() - 1)
    }

    pub fn jump(&mut self, join: Join) -> fc::Term {
        let jump = self.add(jump_node(join));
        self.scope.joins[join.0].push(jump);
        jump
    }

    /// For jumps in terms that are thrown away.
    pub fn forget_jumps(&mut self, join: Join) {
        self.scope.joins[join.0].clear();
    }

    pub fn is_jumped_to(&self, join: Join) -> bool {
        !self.scope.joins[join.0].is_empty()
    }

    /// Makes the jumps in `body` lead to `target`, which is put in place if there is only one.
    pub fn place_join(&mut self, join: Join, target: fc::Term, body: fc::Term, result: fc::Type) -> fc::Term {
        let jumps = std::mem::take(&mut self.scope.joins[join.0]);
        let onward = match self.body.terms[target] {
            fc::TermNode::Var(var) if var.0 as usize >= self.body.vars.len() => Some(Join((u32::MAX - var.0) as usize)),
            _ => None,
        };
        if let Some(onward) = onward {
            self.body.terms[target] = fc::TermNode::Literal(fc::Literal::Int(0));
            jumps.iter().for_each(|&jump| self.body.terms[jump] = jump_node(onward));
            self.scope.joins[onward.0].retain(|&jump| jump != target);
            self.scope.joins[onward.0].extend(jumps);
            return body;
        }
        if let [only] = jumps[..] {
            self.move_term(target, only);
            return body;
        }
        let var = self.invent_var("next", result);
        self.scope.join_vars.push(var);
        jumps.iter().for_each(|&jump| self.body.terms[jump] = fc::TermNode::Var(var));
        self.add(fc::TermNode::Let(var, target, body))
    }

    pub fn move_term(&mut self, from: fc::Term, to: fc::Term) {
        let fc::Body { terms, spans, .. } = &mut self.body;
        terms[to] = std::mem::replace(&mut terms[from], fc::TermNode::Literal(fc::Literal::Int(0)));
        (spans[from], spans[to]) = (spans[to], spans[from]);
    }
}
