//! Pattern bindings. `p = e` is `t = case e of p -> (x, y)`, with `x` and `y` selected from `t`.

use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{self, Body, Pattern, PatternForm};
use skolem_frontend::span::Span;

use super::Checker;
use super::binding::Member;
use super::expected::Expected;
use super::pattern::Binders;
use super::stands_for::bound_by_signatures;
use super::wobbly::{Alternative, Mark};
use super::written::Scheme;
use crate::facts::{Form, Rule};
use crate::ir::{Failure, Matcher, Pat, Row, Term, Var};
use crate::problem::{Holder, Need, TermFault};
use crate::solve::Solving;
use crate::ty::Ty;

/// `!x` or `x :: t`, which need no tuple.
fn is_lone_variable(pattern: &Pattern) -> bool {
    match &pattern.form {
        PatternForm::Var(_) => true,
        PatternForm::Bang(inner) | PatternForm::Annotated(inner, _) => is_lone_variable(inner),
        _ => false,
    }
}

/// The `x` of `!x`, which with a signature is checked like a function of no arguments.
pub(super) fn strict_variable(pattern: &Pattern) -> Option<resolved::Var> {
    let PatternForm::Bang(inner) = &pattern.form else { return None };
    if let PatternForm::Var(var) = inner.form { Some(var) } else { None }
}

impl Checker<'_> {
    /// The signature of a pattern's variable, with unknowns in place of its variables.
    pub(super) fn outline_of_signature(&mut self, var: resolved::Var, span: Span, scheme: &Scheme) -> Ty {
        let (variables, body) = self.types.split_foralls(scheme.ty);
        let unknowns = self.solver.fresh_instances(&variables);
        self.bring_into_scope(&scheme.scoped, &unknowns);
        let body = self.types.instantiate(body, &unknowns);
        let (context, body) = self.types.split_context(body);
        if !context.is_empty() && self.has(Extension::MonomorphismRestriction) {
            self.report(span, TermFault::RestrictedSignature(var));
        }
        body
    }

    pub(super) fn strict_binding(&mut self, span: Span, body: &Body, scheme: &Scheme) -> Term {
        self.under_signature(scheme.ty, Some(&scheme.scoped), span, |this, ty| {
            this.right_side(span, body, Expected::rigid(ty))
        })
    }

    fn right_side(&mut self, span: Span, body: &Body, expected: Expected) -> Term {
        let (row, ty) = (self.region(|this, region| this.body(region, body, expected)), self.expected_type(expected));
        self.ir.matching(Vec::new(), vec![row], ty, Failure::Report(span, Matcher::Guards, None))
    }

    /// Fills in the members for the pattern's variables. They select from a tuple, which is the member returned.
    ///
    /// ```text
    /// Γ ⊢ e : τ     Γ ⊢ p : τ ⇒ Γ′
    /// ──────────────────────────── pattern binding
    ///        Γ ⊢ p = e ⇒ Γ′
    /// ```
    pub(super) fn pattern_binding(
        &mut self,
        span: Span,
        pattern: &Pattern,
        body: &Body,
        own: &mut [Member],
    ) -> Option<Member> {
        self.facts.clues.patterns.push(pattern.span);
        let outer = std::mem::replace(&mut self.ir.span, span);
        self.begin_rule(Rule::PatternBinding, Form::Statement, span, &[]);
        let tuple = self.match_right_side(span, pattern, body, own).and_then(|(scrutinee, checked, vars)| {
            let is_forced = matches!(pattern.form, PatternForm::Bang(_));
            let types: Vec<_> = vars.iter().map(|&var| self.ir.info(var).ty).collect();
            if let ([only], true) = (&mut *own, is_lone_variable(pattern)) {
                let row = Row::plain(vec![checked], self.ir.var(vars[0]));
                only.term = self.ir.matching(
                    vec![scrutinee],
                    vec![row],
                    types[0],
                    Failure::Report(span, Matcher::PatternBinding, None),
                );
                only.is_forced = is_forced;
                return None;
            }
            let ((term, tuple), occurrence) = (self.match_into_tuple(span, scrutinee, checked, &vars), self.ir.hole());
            for (index, member) in own.iter_mut().enumerate() {
                member.term = self.select_variable((occurrence, tuple), (index, types.len()), types[index]);
            }
            Some(Member {
                source: None,
                span,
                ty: Expected::wobbly(tuple),
                term,
                occurrence,
                is_forced,
                mark: Mark::WOBBLY,
            })
        });
        self.facts.end();
        self.ir.span = outer;
        tuple
    }

    /// The right side with its type, the pattern, and the variable that it binds for each member.
    ///
    /// Without recursion or signatures the right side is inferred first, as the scrutinee of a `case` is.
    fn match_right_side(
        &mut self,
        span: Span,
        pattern: &Pattern,
        body: &Body,
        own: &mut [Member],
    ) -> Option<((Term, Ty), Pat, Vec<Var>)> {
        let is_rigid = self.has_rigid_right_side(body);
        let is_plain =
            own.iter().all(|member| matches!(member.ty, Expected::Infer(_))) && bound_by_signatures(pattern).is_empty();
        let mut position = self.new_slot();
        let inferred = (is_rigid || is_plain).then(|| self.right_side(span, body, position));
        if inferred.is_some() {
            position = Expected::Check(self.expected_type(position), if is_rigid { Mark::RIGID } else { Mark::WOBBLY });
        }
        let declared = own.iter().filter_map(|member| Some((member.source?, member.ty))).collect();

        // Inside the pattern, a view function sees the variables to its left as the pattern has just bound them.
        let outside: Vec<_> =
            own.iter().filter_map(|member| Some((member.source?, self.entry(member.source?)?))).collect();
        let (checked, bound) = self.region(|this, region| {
            let mut binders = Binders { declared: Some(declared), ..Binders::new(region, Alternative::default()) };
            (this.pattern(pattern, position, &mut binders), binders.bound.variables)
        });
        outside.into_iter().for_each(|(var, entry)| self.define(var, entry));
        own.iter_mut()
            .for_each(|member| member.mark = member.source.map_or(Mark::WOBBLY, |var| self.mark_of_variable(var)));

        let ty = self.expected_type(position);
        self.solver.demand_representation(pattern.span, ty, Need::Fixed(Holder::Scrutinee));
        let right = inferred.unwrap_or_else(|| {
            self.under_quantifiers(ty, span, |this, ty| this.right_side(span, body, Expected::wobbly(ty)))
        });
        let var = |member: &Member| bound.iter().find(|bound| Some(bound.0) == member.source).map(|bound| bound.1);
        let vars = own.iter().map(var).collect::<Option<Vec<_>>>();
        if vars.is_none() {
            self.problems.taint();
        }
        Some(((right, ty), checked, vars?))
    }
}
