//! Recording the derivation while the rules are applied. Unless a reader has asked, each method here is one test.

use cranelift_entity::EntityRef;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, TypeVar};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::{Expected, SlotId};
use super::function::Input;
use super::subsume::Layer;
use super::wobbly::Mark;
use crate::constraint::{Construct, Given, Origin, Reason};
use crate::context::is_operator;
use crate::facts::{Assumption, BoundBy, Condition, Evidence, Form, Judgement, Marked, Piece, Rule, StepId};
use crate::ir::{Co, Term};
use crate::solve::Quantified;
use crate::ty::Ty;

/// As it is written where no operands follow.
pub(super) fn prefix_name(text: &str) -> String {
    if is_operator(text) && !text.starts_with('?') { format!("({text})") } else { text.to_string() }
}

impl Checker<'_> {
    #[inline]
    pub fn is_recording(&self) -> bool {
        self.facts.recording.is_some()
    }

    /// Begins the step for a phrase that is checked against these types. [`crate::facts::Facts::end`] ends it.
    #[inline]
    pub(super) fn begin(&mut self, form: Form, span: Span, types: &[Expected]) {
        if self.is_recording() {
            self.begin_step(form, span, types);
        }
    }

    #[inline]
    pub(super) fn begin_rule(&mut self, rule: Rule, form: Form, span: Span, types: &[Expected]) {
        if self.is_recording() {
            self.begin_step(form, span, types);
            self.facts.cite(rule);
        }
    }

    #[cold]
    fn begin_step(&mut self, form: Form, span: Span, types: &[Expected]) {
        let marked = |&expected: &Expected| Marked {
            ty: self.known_expectation(expected).unwrap_or(Ty::ERROR),
            mark: self.rigidity(expected.mark()),
        };
        let judgement = Judgement::new(form, span, types.iter().map(marked).collect());
        let Some(recording) = &mut self.facts.recording else { return };
        let step = recording.begin(None, judgement);
        for (position, expected) in types.iter().enumerate() {
            if let Expected::Infer(slot) = expected {
                recording.awaited.push((step, position, slot.index() as u32));
            }
        }
    }

    #[inline]
    pub(super) fn begin_clause(&mut self, rule: Rule, span: Span, inputs: &[Input], result: Expected) {
        if self.is_recording() {
            let terms = inputs.iter().filter_map(|it| if let Input::Term(ty) = *it { Some(ty) } else { None });
            self.begin_rule(rule, Form::Clause, span, &Vec::from_iter(terms.chain([result])));
        }
    }

    /// Begins the step for a declaration that binds no variable of its own: a method or a pattern synonym.
    pub fn begin_definition(&mut self, rule: Rule, span: Span, name: Name, ty: Ty) {
        if self.is_recording() {
            self.begin_rule(rule, Form::Binding, span, &[]);
            self.record_binder(resolved::Var::Global(name), ty, Mark::RIGID);
        }
    }

    pub fn begin_instance(&mut self, rule: Rule, span: Span, ty: Ty) {
        if let Some(recording) = &mut self.facts.recording {
            recording.begin(Some(rule), Judgement::new(Form::Instance, span, vec![Marked::plain(ty)]));
        }
    }

    /// Call this once the module is checked.
    pub fn finish_recording(&mut self) {
        let Some(mut recording) = self.facts.recording.take() else { return };
        for (step, position, slot) in std::mem::take(&mut recording.awaited) {
            let known = self.known_expectation(Expected::Infer(SlotId::new(slot as usize)));
            let awaited = &mut recording.steps[step].judgement.types[position].ty;
            *awaited = known.filter(|_| *awaited == Ty::ERROR).unwrap_or(*awaited);
        }
        self.facts.recording = Some(recording);
    }

    pub(super) fn typed_variable(&self, var: resolved::Var, ty: Ty, mark: Mark) -> Assumption<Ty> {
        let name = prefix_name(self.facts.var_text(var));
        Assumption::Variable { name, ty: Marked { ty, mark: self.rigidity(mark) } }
    }

    /// Adds to the `Γ` of the current step's premises.
    #[inline]
    pub(super) fn record_assumptions(&mut self, make: impl FnOnce(&mut Self) -> Vec<Assumption<Ty>>) {
        if self.is_recording() {
            let assumptions = make(self);
            self.facts.current().into_iter().for_each(|step| step.judgement.assumes.extend_from_slice(&assumptions));
        }
    }

    #[inline]
    pub(super) fn record_condition(&mut self, make: impl FnOnce(&mut Self) -> Condition<Ty>) {
        if self.is_recording() {
            let condition = make(self);
            if let Some(step) = self.facts.current() {
                step.judgement.conditions.push(condition);
            }
        }
    }

    /// The current step, which is a binding, gives this type to a variable.
    #[inline]
    pub(super) fn record_binder(&mut self, var: resolved::Var, ty: Ty, mark: Mark) {
        let Some(recording) = &self.facts.recording else { return };
        let (signature, binder) = (recording.signatures.get(&var).copied(), self.typed_variable(var, ty, mark));
        if let Some(step) = self.facts.current() {
            step.judgement.binds.push(binder);
            step.judgement.signature = step.judgement.signature.or(signature);
        }
    }

    /// The type of a pattern synonym is known only after its pattern.
    pub fn record_type_of_definition(&mut self, known: Ty) {
        if let Some(Assumption::Variable { ty, .. }) =
            self.facts.current().and_then(|it| it.judgement.binds.first_mut())
        {
            ty.ty = known;
        }
    }

    #[inline]
    pub fn record_quantifiers(&mut self, skolems: &[Ty], context: &[Ty]) {
        self.record_assumptions(|_| {
            let variables = skolems.iter().map(|&variable| Assumption::TypeVariable { variable });
            variables.chain(context.iter().map(|&constraint| Assumption::Given { constraint })).collect()
        });
    }

    #[inline]
    pub(super) fn record_layers(&mut self, layers: &[Layer]) {
        if !self.is_recording() {
            return;
        }
        for layer in layers {
            match layer {
                &Layer::Type(skolem) => self.record_quantifiers(&[skolem], &[]),
                Layer::Context(dictionaries, ..) => {
                    self.record_quantifiers(&[], &Vec::from_iter(dictionaries.iter().map(|&it| self.ir.info(it).ty)))
                }
                _ => continue,
            }
            self.facts.cite(Rule::Skolemise);
        }
    }

    #[inline]
    pub fn record_generalisation(&mut self, quantified: &Quantified) {
        let Some(recording) = &mut self.facts.recording else { return };
        recording.generalised.extend(quantified.scope);
        let context = Vec::from_iter(quantified.dictionaries.iter().map(|&it| self.ir.info(it).ty));
        self.record_quantifiers(&quantified.skolems, &context);
    }

    #[inline]
    pub(super) fn record_givens(&mut self, givens: &[Given]) {
        self.record_assumptions(|this| {
            let constraint = |&given| match given {
                Given::Equal(role, left, right, _) => this.equality_predicate(role, left, right),
                Given::Holds(predicate, _) => predicate,
            };
            givens.iter().map(constraint).map(|constraint| Assumption::Given { constraint }).collect()
        });
    }

    /// The variable of a signature or head is in `Γ` only if the dialect lets it scope.
    #[inline]
    pub(super) fn record_type_name(&mut self, var: TypeVar, form: BoundBy) {
        self.record_assumptions(|this| {
            let (name, span) = (this.facts.type_var_text(var).to_string(), this.facts.type_var_span(var));
            let is_quantified = matches!(form, BoundBy::Signature | BoundBy::ClassHead | BoundBy::InstanceHead);
            let scopes = !is_quantified || this.module.scoping_binders.contains(&span);
            Vec::from_iter(scopes.then(|| Assumption::TypeName { name, stands_for: this.meaning(var), span }))
        });
    }

    /// A premise that only brings type variables into scope.
    pub(super) fn record_type_binders(&mut self, rule: Rule, span: Span, vars: &[TypeVar]) {
        if !self.is_recording() || vars.is_empty() {
            return;
        }
        self.begin_rule(rule, Form::Statement, span, &[]);
        let names: Vec<_> = vars.iter().map(|&var| self.facts.type_var_text(var)).collect();
        let lambda = if rule == Rule::BlockVariable { "" } else { "Λ" };
        self.record_subject(|| vec![Piece::Text(format!("{lambda}{}", names.join(" ")))]);
        vars.iter().for_each(|&var| self.record_type_name(var, BoundBy::ImplicitLambda));
        self.facts.end();
    }

    #[inline]
    pub(super) fn record_name(&mut self, var: resolved::Var) {
        if self.is_recording() {
            let name = prefix_name(self.facts.var_text(var));
            self.record_subject(|| vec![Piece::Text(name)]);
        }
    }

    #[inline]
    pub(super) fn record_subject(&mut self, subject: impl FnOnce() -> Vec<Piece>) {
        if let Some(step) = self.facts.current() {
            step.judgement.subject = subject();
        }
    }

    pub(super) fn entailment(&mut self, span: Span, types: &[Ty], evidence: Evidence) -> Option<StepId> {
        let recording = self.facts.recording.as_mut()?;
        let form = if types.len() == 1 { Form::Constraint } else { Form::Equality };
        let judgement = Judgement::new(form, span, types.iter().copied().map(Marked::plain).collect());
        let step = recording.step(None, judgement, Vec::new());
        recording.steps[step].evidence = Some(evidence);
        Some(step)
    }

    /// Asks for a constraint, as a premise of the current step.
    #[inline]
    pub fn want(&mut self, origin: Origin, predicate: Ty) -> Term {
        let evidence = self.solver.want(origin, predicate);
        if self.is_recording() {
            self.record_wanted(origin, predicate, evidence);
        }
        evidence
    }

    /// A step lists a constraint once. That on the monad of a `do` block is the block's, though each statement asks.
    #[cold]
    pub(super) fn record_wanted(&mut self, origin: Origin, predicate: Ty, evidence: Term) {
        let Some(wanted) = self.entailment(origin.span, &[predicate], Evidence::Dictionary(evidence)) else { return };
        let Some(recording) = &mut self.facts.recording else { return };
        let is_of_block = origin.reason == Reason::Syntax(Construct::Do);
        let is_owner = |step: &crate::facts::Step| !is_of_block || step.rule == Some(Rule::Do);
        let Some(earlier) = recording.enclosing(is_owner).map(|it| Vec::from_iter(it.premises.iter().copied().take(8)))
        else {
            return;
        };
        let is_repeated = earlier
            .iter()
            .map(|&id| &recording.steps[id].judgement)
            .any(|other| other.form == Form::Constraint && self.solver.types.same(other.types[0].ty, predicate));
        if let Some(owner) = recording.enclosing(is_owner).filter(|_| !is_repeated) {
            owner.premises.push(wanted);
        }
    }

    /// A premise `Γ ⊩ τ₁ ~ τ₂`. If it turns out to need no proof, only the rules whose figures have it keep it.
    #[inline]
    pub(super) fn record_equality(&mut self, span: Span, left: Ty, right: Ty, proof: Co) {
        if self.is_recording()
            && let Some(equality) = self.entailment(span, &[left, right], Evidence::Coercion(proof))
            && let Some(step) = self.facts.current()
        {
            step.premises.push(equality);
        }
    }

    /// The rule of the current step gives its term the type `actual`, and rule Eq leads on to the expected one.
    #[inline]
    pub(super) fn record_conversion(&mut self, span: Span, actual: Ty, expected: Expected, proof: Co) {
        if self.is_recording() {
            let expected = self.known_expectation(expected).unwrap_or(actual);
            self.record_equality(span, actual, expected, proof);
            self.convert_by_last_premise(actual);
        }
    }

    /// Swaps the sides of the equality that has just been recorded.
    #[inline]
    pub(super) fn turn_last_equality(&mut self) {
        if let Some(recording) = &mut self.facts.recording
            && let Some(&equality) = recording.current().and_then(|step| step.premises.last())
        {
            recording.steps[equality].judgement.types.reverse();
        }
    }

    pub(super) fn convert_by_last_premise(&mut self, actual: Ty) {
        let Some(step) = self.facts.current() else { return };
        let Some(conversion) = step.premises.pop() else { return };
        if step.judgement.form == Form::Term {
            step.conversions.insert(0, conversion);
            step.judgement.types[0].ty = actual;
        }
    }

    /// The term that has just been checked has the type `actual`, which a match says is the expected one.
    #[inline]
    pub(super) fn record_refined_branch(&mut self, span: Span, actual: Ty, expected: Expected, proof: Co) {
        if self.is_recording()
            && !self.dialect.uses_wobbly_types()
            && let Some(expected) = self.known_expectation(expected)
            && let Some(equality) = self.entailment(span, &[actual, expected], Evidence::Coercion(proof))
            && let Some(recording) = &mut self.facts.recording
            && let Some(&branch) = recording.current().and_then(|step| step.premises.last())
        {
            recording.steps[branch].conversions.push(equality);
        }
    }

    /// Begins the premise `Γ ⊩ σ₁ ≤ σ₂`.
    #[inline]
    pub(super) fn begin_subsumption(&mut self, span: Span, actual: Ty, expected: Ty) {
        if let Some(recording) = &mut self.facts.recording {
            let types = vec![Marked::plain(actual), Marked::plain(expected)];
            recording.begin(Some(Rule::MoreGeneral), Judgement::new(Form::Subsumption, span, types));
        }
    }
}
