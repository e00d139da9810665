//! Clauses: the equations of a function, the alternatives of a `case`, and lambdas.

use std::borrow::Cow;

use skolem_frontend::resolved::{Body, Clause, Expr, Guarded, Parameter, Pattern, PatternForm};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::Expected;
use super::pattern::Binders;
use super::stands_for::Extent;
use super::subsume::Layer;
use super::type_pattern::Aliases;
use super::written::Scoped;
use crate::constraint::{Origin, Reason};
use crate::facts::{BoundBy, Form, Piece, Rule};
use crate::ir::{Failure, Guard, Matcher, Pat, Row, Term, Var};
use crate::problem::{Holder, Need, TermFault};
use crate::solve::{Region, Solving};
use crate::ty::{Node, Provenance, Ty, Visibility};

pub struct Matched<'m, 'a> {
    pub span: Span,
    pub clauses: &'m [Clause],
    pub owner: Owner,
    /// What happens when no clause matches, given the result type.
    pub failure: &'m dyn Fn(&mut Checker<'a>, Ty) -> Failure,
}

/// What some clauses belong to.
#[derive(Clone, Copy)]
pub enum Owner {
    Definition(Extent),
    /// A lambda or a `case`.
    Expression,
}

/// What the parameters of a clause are matched against.
#[derive(Clone, Copy)]
pub(super) enum Input {
    Type(Ty),
    /// The variable of a `forall a ->`, which a term parameter binds.
    Required(Ty),
    Term(Expected),
}

fn term_parameters(clause: &Clause) -> impl Iterator<Item = &Pattern> {
    clause
        .parameters
        .iter()
        .filter_map(|parameter| if let Parameter::Term(pattern) = parameter { Some(pattern) } else { None })
}

/// The variable that a pattern binds to the whole value.
fn whole_value(pattern: &Pattern) -> Option<skolem_frontend::resolved::Var> {
    match &pattern.form {
        PatternForm::Var(var) | PatternForm::As(var, _) => Some(*var),
        PatternForm::Bang(inner) | PatternForm::Annotated(inner, _) => whole_value(inner),
        _ => None,
    }
}

impl<'a> Checker<'a> {
    /// Checks the equations of a function against its signature, whose `scoped` variables scope over them.
    pub fn check_function(&mut self, span: Span, name: &str, clauses: &[Clause], ty: Ty, scoped: &Scoped) -> Term {
        self.define_function((span, name), false, clauses, Expected::rigid(ty), Some(scoped))
    }

    /// Like [`Checker::check_function`] where the level may have been raised already, to generalise.
    pub(super) fn define_function(
        &mut self,
        (span, name): (Span, &str),
        is_generalised: bool,
        clauses: &[Clause],
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        let name = self.symbol(name);
        let failure = |_: &mut Self, _| Failure::Report(span, Matcher::Function, Some(name));
        let outer = std::mem::replace(&mut self.ir.span, span);
        let owner = Owner::Definition(Extent {
            outside: self.solver.level() - u32::from(is_generalised),
            is_inferred: is_generalised,
        });
        let term = self.check_clauses(Matched { span, clauses, owner, failure: &failure }, expected, scoped);
        self.ir.span = outer;
        term
    }

    pub(super) fn check_clauses(
        &mut self,
        matched: Matched<'_, 'a>,
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        let parameters = self.parameter_vars(matched.clauses);
        match expected {
            Expected::Check(..) => self.check_against(matched, &parameters, expected, scoped),
            Expected::Infer(_) if parameters.is_empty() => self.rows(matched, Vec::new(), &[], expected),
            Expected::Infer(_) => self.infer_clauses(matched, &parameters, expected),
        }
    }

    /// A variable for each term parameter, named as some clause names it. Its type comes later.
    fn parameter_vars(&mut self, clauses: &[Clause]) -> Vec<Var> {
        let mut names = vec![None; clauses.first().map_or(1, |clause| term_parameters(clause).count())];
        for clause in clauses {
            for (name, pattern) in names.iter_mut().zip(term_parameters(clause)) {
                *name = name.or(whole_value(pattern).map(|var| (var, pattern.span)));
            }
        }
        let var = |name| match name {
            Some((var, span)) => self.source_var(var, Ty::ERROR, span),
            None => self.fresh_var("arg", Ty::ERROR),
        };
        names.into_iter().map(var).collect()
    }

    fn type_parameter(&mut self, function: Span, parameter: Var, ty: Ty) {
        let info = self.ir.info_mut(parameter);
        info.ty = ty;
        let span = if info.span == Span::NONE { function } else { info.span };
        self.solver.demand_representation(span, ty, Need::Fixed(Holder::Binder));
    }

    fn check_against(
        &mut self,
        matched: Matched<'_, 'a>,
        parameters: &[Var],
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        let (whole, span, mut layers) = (self.expected_type(expected), matched.span, Vec::new());
        let origin = Origin::new(span, Reason::Defined(parameters.len()));
        let body = self.region(|this, region| {
            let (mut ty, mut scrutinees) = (whole, Vec::new());
            for &parameter in parameters {
                ty = this.skolemise(region, ty, span, &mut layers);
                if let Node::Forall(variable, body) = this.types.view(ty) {
                    this.descend_for_quantifier(region, &layers);
                    let skolem = this.solver.fresh_skolem(variable, span, Provenance::Expected);
                    layers.push(Layer::Type(skolem));
                    ty = this.types.instantiate(body, &[skolem]);
                    continue;
                }
                let (argument, result, proof) = this.as_function(Origin { sides: Some((whole, ty)), ..origin }, ty);
                this.type_parameter(span, parameter, argument);
                scrutinees.push(this.ir.var(parameter));
                layers.extend([Layer::Cast(this.ir.sym(proof)), Layer::Argument(parameter)]);
                ty = result;
            }
            ty = this.skolemise_fully(region, ty, span, &mut layers);
            this.record_layers(&layers);
            if let Some(scoped) = scoped {
                this.scope_signature(scoped, &layers);
            }
            let input = |layer: &Layer| match *layer {
                Layer::Type(skolem) if this.types.skolem(skolem)?.variable.visibility == Visibility::Required => {
                    Some(Input::Required(skolem))
                }
                Layer::Type(skolem) => Some(Input::Type(skolem)),
                Layer::Argument(var) => Some(Input::Term(expected.with(this.ir.info(var).ty))),
                _ => None,
            };
            let inputs: Vec<_> = layers.iter().filter_map(input).collect();

            this.rows(matched, scrutinees, &inputs, expected.with(ty))
        });
        self.wrap(layers, body)
    }

    /// Makes the variables of a signature stand for the skolems of its leading `forall`s.
    pub(super) fn scope_signature(&mut self, scoped: &Scoped, layers: &[Layer]) {
        let skolems: Vec<_> = layers
            .iter()
            .map_while(|layer| if let Layer::Type(skolem) = *layer { Some(skolem) } else { None })
            .collect();
        self.bring_into_scope(scoped, &skolems);
        self.note_variables(scoped.iter().map(|&(var, _)| var), BoundBy::Signature, self.ir.span);
        for &(var, position) in scoped {
            let span = self.facts.type_var_span(var);
            if let Some(skolem) = skolems.get(position).and_then(|&skolem| self.types.skolem_mut(skolem)) {
                (skolem.span, skolem.provenance) = (span, Provenance::Signature);
            }
        }
    }

    fn infer_clauses(&mut self, matched: Matched<'_, 'a>, parameters: &[Var], expected: Expected) -> Term {
        let (span, result) = (matched.span, self.new_slot());
        let slots: Vec<_> = parameters.iter().map(|_| self.new_slot()).collect();
        let inputs: Vec<_> = slots.iter().map(|&slot| Input::Term(slot)).collect();
        let scrutinees = parameters.iter().map(|&var| self.ir.var(var)).collect();
        let body = self.rows(matched, scrutinees, &inputs, result);
        let types: Vec<_> = slots.into_iter().map(|slot| self.expected_type(slot)).collect();
        parameters.iter().zip(&types).for_each(|(&var, &ty)| self.type_parameter(span, var, ty));
        let result = self.expected_type(result);
        let ty = self.types.functions(&types, result);
        self.with_type(span, ty, expected, |this| this.ir.abstraction(&[], parameters, body))
    }

    /// *Type Variables in Patterns*, figure 4, which adds the last premise to figure 3's Case; and the wobbly paper's figure 2.
    /// Levels uphold that premise: the result is an unknown or a type from outside the alternatives.
    ///
    /// ```text
    ///            Γ ⊢ e : υ
    /// Γ ⊢ pᵢ : υ ⇒ Γᵢ     Γᵢ ⊢ eᵢ : τ
    ///         ftv(τ) ⊆ dom(Γ)
    /// ─────────────────────────────── CaseTv
    ///   Γ ⊢ case e of { p̄ → ē } : τ
    ///
    ///        Γ ⊢ u : τp ↑ mp
    /// Γ ⊢ pᵢ → tᵢ :⟨mp, mt⟩ τp → τt
    /// ───────────────────────────── CASE
    ///  Γ ⊢ case u of p̄ → t̄ :ᵐᵗ τt
    /// ```
    pub(super) fn case(&mut self, scrutinee: &Expr, matched: Matched<'_, 'a>, expected: Expected) -> Term {
        self.cite_either(Rule::CaseTv, Rule::WobblyCase);
        let (term, ty) = self.infer_expr(scrutinee);
        self.solver.demand_representation(scrutinee.span, ty, Need::Fixed(Holder::Scrutinee));
        let position = self.position_of(scrutinee, ty);
        self.rows(matched, vec![term], &[Input::Term(position)], expected)
    }

    fn rows(&mut self, matched: Matched<'_, 'a>, scrutinees: Vec<Term>, inputs: &[Input], result: Expected) -> Term {
        let mut inputs = Cow::from(inputs);
        if let Owner::Definition(extent) = matched.owner
            && let lambdas @ [_, ..] = &self.enter_type_lambdas(matched.span, extent)[..]
        {
            inputs = [lambdas, &inputs].concat().into();
        }
        let rows =
            matched.clauses.iter().map(|clause| self.restricted_row(clause, matched.owner, &inputs, result)).collect();
        let types =
            inputs.iter().filter_map(|input| if let Input::Term(expected) = *input { Some(expected) } else { None });
        let scrutinees = scrutinees.into_iter().zip(types).map(|(term, ty)| (term, self.expected_type(ty))).collect();
        let result = self.expected_type(result);
        let failure = (matched.failure)(self, result);
        self.ir.matching(scrutinees, rows, result, failure)
    }

    /// One alternative, or one equation. The wobbly paper's figures 4 and 6 give it a rule. Levels uphold the second line,
    /// [`Checker::pann`] the third, and [`Checker::pat_r`] takes over from PAT-NR if `θ ≠ ∅`.
    ///
    /// ```text
    /// Γ, (∅, ·, ∅) ⊢ p :ᵐᵖ τp ▶ (ā, Δ, θ)
    ///         ftv(Γ, τp, τt) # ā
    ///           bindings(Δ) ⊆ ā
    ///      θ(Γ ∪ Δ) ⊢ t :ᵐᵗ θᵐᵗ(τt)
    /// ─────────────────────────────────── PAT
    ///     Γ ⊢ p → t :⟨mp, mt⟩ τp → τt
    ///
    /// Γ, (∅, ·, ∅) ⊢ p :ᵐᵖ τp ▶ (ā, Δ, ∅)
    ///         ftv(Γ, τp, τt) # ā
    ///           bindings(Δ) ⊆ ā
    ///          Γ ∪ Δ ⊢ t :ᵐᵗ τt
    /// ─────────────────────────────────── PAT-NR
    ///     Γ ⊢ p → t :⟨mp, mt⟩ τp → τt
    ///
    /// Γ ⊢ p̄ : σ̄ ⇒ Γ′     Γ′ ⊢ x̄ : ῡ     Γ′, x̄ : ῡ ⊢ e : τ
    /// ─────────────────────────────────────────────────── clause
    ///           Γ ⊢ (p̄ → e where x̄ = ē) : σ̄ → τ
    /// ```
    pub(super) fn row(&mut self, clause: &Clause, inputs: &[Input], result: Expected) -> Row {
        if self.is_recording() {
            let wobbly = if self.dialect.refuses_wobbly_parts() { Rule::PatNr } else { Rule::Pat };
            self.begin_clause(self.either(Rule::Clause, wobbly), clause.span, inputs, result);
        }
        self.region(|this, region| {
            let infers_result = this.is_result_open(result);
            let (mut patterns, mut aliases) = this.parameters(region, clause, inputs, result);
            this.site_body(clause);
            let row = match &clause.result_signature {
                Some(signature) => {
                    let (row, mut more) = this.annotated_body(region, clause, signature, result);
                    aliases.append(&mut more);
                    row
                }
                None => this.body(region, &clause.body, result),
            };
            if let Some(last) = patterns.pop() {
                patterns.push(Pat::aliased(aliases, last));
            }
            this.end_refinements(clause.span, infers_result);
            this.facts.end();
            Row { patterns, span: clause.span, ..row }
        })
    }

    /// The patterns of a clause, and the names that its `@a` parameters give.
    ///
    /// ```text
    /// b is the next quantified variable
    /// ───────────────────────────────── type parameter
    ///         Γ ⊢ @a ⇒ Γ, a ↪ b
    /// ```
    fn parameters(
        &mut self,
        region: Region,
        clause: &Clause,
        mut inputs: &[Input],
        result: Expected,
    ) -> (Vec<Pat>, Aliases) {
        let (mut patterns, mut aliases) = (Vec::new(), Vec::new());
        let mut binders = Binders::new(region, self.alternative_of_clause(inputs, result));
        for parameter in &clause.parameters {
            match parameter {
                Parameter::Term(pattern) => {
                    let position = inputs.iter().position(|input| !matches!(input, Input::Type(_)));
                    let expected = match position.and_then(|position| inputs.split_off(..=position)?.last()) {
                        Some(&Input::Required(skolem)) => {
                            self.begin_rule(Rule::TypeParameter, Form::Statement, pattern.span, &[]);
                            aliases.append(&mut self.required_parameter(pattern, skolem));
                            self.facts.end();
                            continue;
                        }
                        Some(&Input::Term(expected)) => expected,
                        _ => Expected::wobbly(self.tainted_type()),
                    };
                    patterns.push(self.pattern(pattern, expected, &mut binders));
                }
                Parameter::Type(pattern) => {
                    self.begin_rule(Rule::TypeParameter, Form::Statement, pattern.body.span, &[]);
                    self.record_subject(|| vec![Piece::TypeOperand(pattern.body.span)]);
                    let target = self.next_type_input(&mut inputs, pattern.body.span, result);
                    aliases.append(&mut self.match_type_pattern(pattern, target));
                    self.note_variables(pattern.binds.iter().copied(), BoundBy::TypeAbstraction, clause.span);
                    self.facts.end();
                }
            }
        }
        (patterns, aliases)
    }

    /// The variable that the next `@a` of a clause binds.
    fn next_type_input(&mut self, inputs: &mut &[Input], span: Span, result: Expected) -> Ty {
        while let Some(&Input::Type(skolem)) = inputs.first() {
            *inputs = &inputs[1..];
            if self.types.skolem(skolem).is_none_or(|skolem| skolem.variable.visibility != Visibility::Inferred) {
                return skolem;
            }
        }
        let function = self.ir.span;
        match result {
            Expected::Check(ty, _) if self.types.has_error(ty) => {}
            Expected::Check(..) => self.report(span, TermFault::NoVariableToBind),
            Expected::Infer(_) => self.report(span, TermFault::NoTypeToBind(function)),
        }
        Ty::ERROR
    }

    /// A right-hand side, as a row without patterns.
    pub(super) fn body(&mut self, region: Region, body: &Body, result: Expected) -> Row {
        let bindings = self.check_bindings(region, &body.bindings);
        let branches = body.branches.iter().map(|branch| self.guarded(branch, result)).collect();
        Row::of_branches(bindings, branches, &body.branches)
    }

    /// The right side of an alternative, checked against what the matches around it say of its type.
    pub(super) fn branch(&mut self, expr: &Expr, expected: Expected) -> Term {
        let (refined, proof) = match expected {
            Expected::Check(ty, mark) if let Some(refined) = self.refine_result(ty, mark) => refined,
            // The solver would find this too, but in `eval (Add x y) = eval x + eval y` it would cast every part
            // from `Int` to `a`, and not just the sum. It must not change what a restricted pattern variable stands for.
            Expected::Check(ty, _)
                if self.dialect.pattern_names_any_type()
                    && let Some(known) = self.solver.matched_refinement(ty) =>
            {
                known
            }
            _ => return self.expr(expr, expected),
        };
        let (term, back) = (self.expr(expr, expected.with(refined)), self.ir.sym(proof));
        self.record_refined_branch(expr.span, refined, expected, back);
        self.ir.cast(term, back)
    }

    /// ```text
    /// Γ ⊢ ḡ ⇒ Γ′     Γ′ ⊢ e : τ
    /// ───────────────────────── guards
    ///     Γ ⊢ (| ḡ → e) : τ
    /// ```
    pub(super) fn guarded(&mut self, branch: &Guarded, result: Expected) -> (Vec<Guard>, Term) {
        let is_step = self.begin_guards(branch, result);
        let checked = self
            .region(|this, region| (this.guards(region, &branch.guards, result), this.branch(&branch.result, result)));
        if is_step {
            self.facts.end();
        }
        checked
    }

    /// Says whether it began a step, as it does for a branch that has guards.
    #[inline]
    pub(super) fn begin_guards(&mut self, branch: &Guarded, result: Expected) -> bool {
        let Some(guards) = self.is_recording().then(|| branch.span_of_guards()).flatten() else { return false };
        let span = guards.to(branch.result.span);
        self.begin_rule(Rule::Guarded, Form::Term, span, &[result]);
        self.record_subject(|| vec![Piece::Text("|".into()), Piece::Source(span)]);
        true
    }
}
