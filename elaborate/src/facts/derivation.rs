//! The typing derivations of a module, recorded while it is checked.
//!
//! The checker begins a step when it starts on a phrase and ends it afterwards, so the steps nest as its calls do. Types
//! may hold unknowns, and a constraint holds the hole for its evidence: both are read once the module is solved.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::resolved::Var;
use skolem_frontend::span::Span;

use super::{Facts, Form, Judgement, Rigidity, Rule};
use crate::ir::{Co, ScopeId, Term};
use crate::ty::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepId(u32);
entity_impl!(StepId);

/// What the solver gives for a constraint.
#[derive(Clone, Copy)]
pub enum Evidence {
    Dictionary(Term),
    Coercion(Co),
}

pub struct Step {
    /// An entailment gets its rule from its evidence.
    pub rule: Option<Rule>,
    pub judgement: Judgement<Ty>,
    pub evidence: Option<Evidence>,
    pub premises: Vec<StepId>,
    /// The entailments that lead from the type of a term to the expected one, innermost first.
    pub conversions: Vec<StepId>,
}

#[derive(Default)]
pub struct Recording {
    pub steps: PrimaryMap<StepId, Step>,
    /// The definitions at top level.
    pub roots: Vec<StepId>,
    open: Vec<StepId>,
    /// The types that were still to be inferred: a step, a position among its types, and the checker's slot.
    pub awaited: Vec<(StepId, usize, u32)>,
    pub signatures: FxHashMap<Var, Span>,
    /// The scopes of inferred contexts.
    pub generalised: Vec<ScopeId>,
    /// The expressions that the judgement `↑` starts from, and its rule and mark for them and their parts.
    pub scrutinees: FxHashSet<Span>,
    pub scrutinies: FxHashMap<Span, (Rule, Rigidity)>,
    pub scrutiny_rule: Option<Rule>,
}

impl Recording {
    pub fn step(&mut self, rule: Option<Rule>, judgement: Judgement<Ty>, premises: Vec<StepId>) -> StepId {
        self.steps.push(Step { rule, judgement, evidence: None, premises, conversions: Vec::new() })
    }

    pub fn begin(&mut self, rule: Option<Rule>, judgement: Judgement<Ty>) -> StepId {
        let step = self.step(rule, judgement, Vec::new());
        self.open.push(step);
        step
    }

    /// A step that cited no rule of its own is its one premise.
    pub fn end(&mut self) {
        let Some(mut id) = self.open.pop() else { return };
        if let Step { rule: None, judgement, premises, conversions, .. } = &mut self.steps[id]
            && let (&[only], Some(outer)) = (&premises[..], judgement.types.first())
        {
            let (mark, mut conversions) = (outer.mark, std::mem::take(conversions));
            let inner = &mut self.steps[only];
            inner.conversions.append(&mut conversions);
            inner.judgement.types.iter_mut().take(1).for_each(|it| it.mark = mark);
            id = only;
        }
        match self.open.last() {
            Some(&parent) => self.steps[parent].premises.push(id),
            None if matches!(self.steps[id].judgement.form, Form::Binding | Form::Instance) => self.roots.push(id),
            None => {}
        }
    }

    /// The step that has been begun last, and has not ended.
    pub fn current(&mut self) -> Option<&mut Step> {
        Some(&mut self.steps[*self.open.last()?])
    }

    /// The innermost open step that passes the test.
    pub fn enclosing(&mut self, test: impl Fn(&Step) -> bool) -> Option<&mut Step> {
        let id = *self.open.iter().rfind(|&&id| test(&self.steps[id]))?;
        Some(&mut self.steps[id])
    }
}

impl Facts<'_> {
    #[inline]
    pub fn current(&mut self) -> Option<&mut Step> {
        self.recording.as_mut()?.current()
    }

    /// Says which rule the current step is. A rule that is made of another's function cites itself first, and that stands.
    #[inline]
    pub fn cite(&mut self, rule: Rule) {
        if let Some(step) = self.current() {
            step.rule.get_or_insert(rule);
        }
    }

    /// Corrects the rule of the clause that a pattern belongs to, once the pattern has shown which it is.
    pub fn cite_instead(&mut self, cited: Rule, rule: Rule) {
        let owner = self.recording.as_mut().and_then(|it| it.enclosing(|step| !step.judgement.form.is_pattern()));
        if let Some(step) = owner.filter(|step| step.rule == Some(cited)) {
            step.rule = Some(rule);
        }
    }

    /// Says which rule of the judgement `↑` is being applied.
    pub fn cite_scrutiny(&mut self, rule: Rule) {
        if let Some(recording) = &mut self.recording {
            recording.scrutiny_rule = Some(rule);
        }
    }

    #[inline]
    pub fn end(&mut self) {
        if let Some(recording) = &mut self.recording {
            recording.end();
        }
    }
}
