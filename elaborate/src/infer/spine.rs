//! Recording an application. The checker takes all the arguments of a head at once, and the figures take one at a time.

use skolem_frontend::span::Span;

use super::Checker;
use super::application::{Argument, Head, Step};
use super::constructor::{Matching, Opened};
use super::derivation::prefix_name;
use super::subsume::Implicit;
use super::wobbly::Mark;
use crate::constraint::{Origin, Reason};
use crate::facts::{Condition, Evidence, Form, Judgement, Marked, Piece, Recording, Rule, StepId};
use crate::ty::{Node, Ty, Visibility};

/// The text of a partial application goes no further than this.
const MOST_PIECES: usize = 12;

/// How a step's phrase is written as the function or an argument of another.
fn as_operand(judgement: &Judgement<Ty>) -> Piece {
    match &judgement.subject[..] {
        [name @ Piece::Text(_)] => name.clone(),
        _ => Piece::Operand(judgement.span),
    }
}

fn as_function(judgement: &Judgement<Ty>) -> Vec<Piece> {
    match &judgement.subject[..] {
        [Piece::Source(_)] => vec![as_operand(judgement)],
        pieces => pieces.to_vec(),
    }
}

impl Checker<'_> {
    /// The step for a variable or constructor. Its instantiation follows with the arguments.
    #[cold]
    pub(super) fn record_atom(&mut self, head: &Head) {
        let Some(var) = head.origin.reason.used() else { return };
        let mut body = head.ty;
        while let Node::Forall(_, inner) = self.types.view(body) {
            body = inner;
        }
        let has_context = matches!(self.types.view(body), Node::Qualified(..));
        self.begin(Form::Term, head.origin.span, &[super::expected::Expected::wobbly(head.ty)]);
        self.cite_either(if has_context { Rule::VarConQ } else { Rule::VarCon }, Rule::Atm);
        let name = prefix_name(self.facts.var_text(var));
        self.record_subject(|| vec![Piece::Text(name.clone())]);
        let declared = self.type_of_variable(var).filter(|_| matches!(head.origin.reason, Reason::Use(_)));
        let (ty, mark) = (declared.unwrap_or(head.ty), self.rigidity(self.mark_of_variable(var)));
        self.record_condition(|_| Condition::Lookup { name, ty: Marked { ty, mark } });
        if !self.types.same(ty, head.ty) {
            self.record_condition(|_| Condition::Refined { to: head.ty });
        }
        self.facts.end();
    }

    /// The premise `(K : σ) ∈ Γ` of a pattern, with what the variables of `σ` are here.
    #[cold]
    pub(super) fn record_constructor(&mut self, &Matching { constructor, .. }: &Matching, opened: &Opened) {
        let name = prefix_name(self.names.text(constructor.name));
        let ty = Marked { ty: constructor.signature, mark: self.rigidity(Mark::RIGID) };
        self.record_condition(|_| Condition::Lookup { name, ty });
        let variables = self.types.split_foralls(constructor.signature).0;
        for (variable, &position) in variables.iter().zip(&constructor.written_order) {
            let (variable, to) = (self.store.names.text(variable.name).to_string(), opened.values[position]);
            self.record_condition(|_| Condition::Instantiation { variable, to, is_written: false });
        }
    }

    /// Records on the current step how `ty` was instantiated.
    #[cold]
    pub(super) fn record_instantiation(&mut self, origin: Origin, mut ty: Ty, arguments: &[Implicit]) {
        let Some(mut recording) = self.facts.recording.take() else { return };
        let collector = recording.step(None, Judgement::new(Form::Term, origin.span, Vec::new()), Vec::new());
        for &argument in arguments {
            ty = self.supply(&mut recording, collector, (ty, argument), false);
        }
        let collected = &mut recording.steps[collector];
        let (mut premises, mut conditions) =
            (std::mem::take(&mut collected.premises), std::mem::take(&mut collected.judgement.conditions));
        if let Some(step) = recording.current() {
            step.premises.append(&mut premises);
            step.judgement.conditions.append(&mut conditions);
        }
        self.facts.recording = Some(recording);
    }

    /// Notes on a step the argument that `ty` was given, and gives the type that remains.
    fn supply(
        &mut self,
        recording: &mut Recording,
        step: StepId,
        (ty, argument): (Ty, Implicit),
        is_written: bool,
    ) -> Ty {
        match (self.types.view(ty), argument) {
            (Node::Forall(variable, body), Implicit::Type(to)) => {
                let variable = self.store.names.text(variable.name).to_string();
                recording.steps[step].judgement.conditions.push(Condition::Instantiation { variable, to, is_written });
                self.types.instantiate(body, &[to])
            }
            (Node::Qualified(predicate, body), Implicit::Evidence(evidence, _)) => {
                let span = recording.steps[step].judgement.span;
                let judgement = Judgement::new(Form::Constraint, span, vec![Marked::plain(predicate)]);
                let wanted = recording.step(None, judgement, Vec::new());
                recording.steps[wanted].evidence = Some(Evidence::Dictionary(evidence));
                recording.steps[step].premises.push(wanted);
                body
            }
            _ => Ty::ERROR,
        }
    }

    /// The premises of the current step are the head and the arguments. This nests them as rule App does. A record or a
    /// section has cited its own rule, and only its head is instantiated.
    #[cold]
    pub(super) fn record_spine(&mut self, span: Span, head_type: Ty, arguments: &[Argument], steps: &[Step]) {
        let Some(mut recording) = self.facts.recording.take() else { return };
        self.lay_out(&mut recording, (span, head_type), arguments, steps);
        self.facts.recording = Some(recording);
    }

    fn lay_out(
        &mut self,
        recording: &mut Recording,
        (span, mut ty): (Span, Ty),
        mut arguments: &[Argument],
        steps: &[Step],
    ) -> Option<()> {
        let frame = recording.current()?;
        let (is_flat, mut premises) = (frame.rule.is_some(), frame.premises.clone());
        let (terms, casts): (Vec<_>, Vec<_>) =
            premises.iter().partition(|&&id| recording.steps[id].judgement.form == Form::Term);
        let (mut terms, mut casts) = (terms.into_iter(), casts.into_iter());
        let head: StepId = terms.next()?;
        let (mut function, head_span) = (head, recording.steps[head].judgement.span);
        let (rule, mark) = (self.either(Rule::App, Rule::WobblyApp), self.rigidity(Mark::WOBBLY));
        for step in steps.iter().take_while(|step| !is_flat || matches!(step, Step::Implicit(_))) {
            let (inner_rule, inner) = (recording.steps[function].rule, &recording.steps[function].judgement);
            let outer = |ty| Judgement::new(Form::Term, inner.span, vec![Marked { ty, mark }]);
            match *step {
                Step::Implicit(implicit) => {
                    let written = match (self.types.view(ty), arguments.first()) {
                        (Node::Forall(variable, _), _) if variable.visibility == Visibility::Inferred => None,
                        (Node::Qualified(..), _) => None,
                        (_, Some(Argument::Type(written))) => Some(Piece::TypeOperand(written.span)),
                        (Node::Forall(variable, _), Some(Argument::Term(written))) => {
                            (variable.visibility == Visibility::Required).then_some(Piece::Operand(written.span))
                        }
                        _ => None,
                    };
                    if !matches!(inner_rule, Some(Rule::VarCon | Rule::VarConQ | Rule::Atm | Rule::Instantiate)) {
                        let judgement = Judgement { subject: as_function(inner), ..outer(ty) };
                        function = recording.step(Some(Rule::Instantiate), judgement, vec![function]);
                    }
                    arguments = &arguments[usize::from(written.is_some())..];
                    ty = self.supply(recording, function, (ty, implicit), written.is_some());
                    let judgement = &mut recording.steps[function].judgement;
                    judgement.types[0].ty = ty;
                    match written {
                        // `?x` and `#x` stand for a name with a type argument.
                        Some(Piece::TypeOperand(place)) if place == judgement.span => {
                            judgement.subject = vec![Piece::Source(place)]
                        }
                        Some(piece @ (Piece::TypeOperand(place) | Piece::Operand(place))) => {
                            judgement.span = judgement.span.to(place);
                            judgement.subject.push(piece);
                        }
                        _ => {}
                    }
                }
                Step::Cast(_) => recording.steps[function].conversions.extend(casts.next()),
                Step::Argument(_, _, result) => {
                    let argument: StepId = terms.next()?;
                    let (mut subject, operand) = (as_function(inner), &recording.steps[argument].judgement);
                    match subject.len() {
                        ..MOST_PIECES => subject.push(as_operand(operand)),
                        MOST_PIECES => subject.push(Piece::Text("…".into())),
                        _ => {}
                    }
                    let judgement = Judgement { subject, span: inner.span.to(operand.span), ..outer(result) };
                    function = recording.step(Some(rule), judgement, vec![function, argument]);
                    (ty, arguments) = (result, arguments.get(1..)?);
                }
            }
        }
        if is_flat {
            premises.iter_mut().filter(|id| **id == head).for_each(|id| *id = function);
        } else {
            premises = vec![function];
            // All the parts of generated syntax have one place, whose text is not theirs.
            if span != head_span {
                let judgement = &mut recording.steps[function].judgement;
                (judgement.span, judgement.subject) = (span, vec![Piece::Source(span)]);
            }
        }
        recording.current()?.premises = premises;
        Some(())
    }
}
