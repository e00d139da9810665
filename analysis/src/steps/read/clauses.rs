//! Nested patterns and several equations, as they were written and not as the flat `case`s that they became.

use std::collections::BTreeMap;

use skolem_systemf::syntax::{Pattern, RightSide, Span, Term, TermNode, Var};

use super::Reader;
use crate::steps::cells::Purpose;
use crate::steps::expression::{Expr, Form};
use crate::steps::program::Site;

/// A match with more tests is shown as Core has it.
const MOST_TESTS: usize = 400;

/// The right sides of a match by position, and the variables that its tests bind.
#[derive(Default)]
struct Leaves {
    sides: BTreeMap<u32, (RightSide, Term)>,
    bound: Vec<Var>,
}

impl Reader<'_, '_> {
    /// `None` if the match has guards, synonyms or a `where`.
    fn leaves(&self, whole: Site, root: Term) -> Option<Leaves> {
        let (scene, mut leaves, mut pending) = (self.scene, Leaves::default(), vec![root]);
        for _ in 0..MOST_TESTS {
            let Some(term) = pending.pop() else { return Some(leaves).filter(|it| !it.sides.is_empty()) };
            if let Some(side) = scene.site(term).and_then(|site| scene.program.right_side(whole, site)) {
                side.guards.is_empty().then_some(())?;
                leaves.sides.insert(side.position, (side, term));
                continue;
            }
            match *scene.node(term) {
                TermNode::Case { ref alternatives, .. } => {
                    for alternative in alternatives {
                        if let Pattern::Constructor { fields, .. } = &alternative.pattern {
                            leaves.bound.extend(fields);
                        }
                        pending.push(alternative.body);
                    }
                }
                TermNode::Let(var, value, body) if scene.is_join(var) => pending.extend([value, body]),
                TermNode::Lambda(var, body) => {
                    leaves.bound.push(var);
                    pending.push(body);
                }
                TermNode::Cast(inner, _) | TermNode::TypeLambda(_, inner) => pending.push(inner),
                TermNode::Var(var) if scene.purpose(var) == Some(Purpose::Join) => pending.extend(scene.contents(var)),
                _ if matches!(*scene.node(scene.head(term)), TermNode::Var(var) if scene.is_join(var)) => {}
                _ => self.is_failure(term).then_some(())?,
            }
        }
        None
    }

    /// Each clause, with the text before its `sign` for a left side.
    fn clauses(&mut self, whole: Site, leaves: Leaves, sign: &str, form: Form) -> Option<Vec<Expr>> {
        let left = |&(side, _): &(RightSide, Term)| {
            let span = Span { start: side.clause.start, end: side.span.start };
            let text = self.scene.program.source_text(Site { span, ..whole })?.trim_end().strip_suffix(sign)?.trim();
            (!text.contains('\n')).then_some(text)
        };
        let lefts = leaves.sides.values().map(left).collect::<Option<Vec<_>>>()?;
        let outer = self.spelled.len();
        self.spelled.extend(leaves.bound);
        let clause = |(left, (_, term)): (&str, (_, Term))| {
            form.clone().of([Form::Written(left.into()).leaf(), self.term(term)])
        };
        let clauses = lefts.into_iter().zip(leaves.sides.into_values()).map(clause).collect();
        self.spelled.truncate(outer);
        Some(clauses)
    }

    /// `None` if the `flat` alternatives, where they would do, are all that the source has.
    pub(super) fn nested_alternatives(&mut self, case: Term, flat: Option<&[Term]>) -> Option<Vec<Expr>> {
        let (scene, whole) = (self.scene, self.scene.site(case)?);
        let is_chosen = |&body: &Term| {
            self.is_failure(body)
                || scene.site(body).is_some_and(|site| scene.program.right_side(whole, site).is_some())
        };
        flat.is_none_or(|flat| !flat.iter().all(is_chosen)).then_some(())?;
        self.clauses(whole, self.leaves(whole, case)?, "->", Form::Alternative)
    }

    /// The equations of a local function, if it has several.
    pub(super) fn equations(&mut self, function: Term) -> Option<Vec<Expr>> {
        let whole = self.scene.site(self.scene.first_value_lambda(function)?)?;
        let leaves = self.leaves(whole, function).filter(|leaves| leaves.sides.len() > 1)?;
        self.lambdas += 1;
        let equations = self.clauses(whole, leaves, "=", Form::Definition);
        self.lambdas -= 1;
        equations
    }

    /// Clauses share the variables of Core, so each use has the name that is written there.
    pub(super) fn spelled(&self, var: Var, occurrence: Term) -> Option<Expr> {
        self.spelled.contains(&var).then_some(())?;
        let text = self.scene.site(occurrence).and_then(|site| self.scene.program.source_text(site));
        let is_name = |text: &&str| text.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '\''));
        let text = text.map(|text| text.trim_matches(['(', ')', '`'])).filter(is_name);
        Some(Form::Written(text.unwrap_or(self.scene.var_text(var)).into()).leaf())
    }
}
