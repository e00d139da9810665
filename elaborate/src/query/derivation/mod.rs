//! The recorded derivations, read once every unknown is solved and every hole is filled.

mod evidence;
mod scrutinee;
mod types;

use std::mem::take;

use skolem_systemf::syntax::deeper;

use self::evidence::Sources;
use crate::context::Context;
use crate::facts::{Assumption, Form, Judgement, Marked, Piece, Recording, Rule, StepId};
use crate::outcome::Outcome;
use crate::ty::Ty;

pub use types::{Shape, Type};

/// A rule that was applied: its conclusion, and the derivations of its premises.
#[derive(Debug)]
pub struct Inference<T = Type> {
    pub rule: Rule,
    pub judgement: Judgement<T>,
    pub premises: Vec<Inference<T>>,
}

impl<T> Drop for Inference<T> {
    fn drop(&mut self) {
        if !self.premises.is_empty() {
            deeper(|| drop(take(&mut self.premises)));
        }
    }
}

type Tree = Inference<Ty>;

struct Reader<'o, 'a> {
    context: &'o mut Context<'a>,
    recording: &'o Recording,
    sources: Sources,
}

pub fn derivations(Outcome { context, facts, scopes, .. }: &mut Outcome) -> Vec<Inference> {
    let Some(recording) = &facts.recording else { return Vec::new() };
    let sources = Sources::new(context, scopes, recording);
    let (mut reader, mut shapes) = (Reader { context, recording, sources }, types::Shapes::default());
    let mut roots = recording.roots.clone();
    roots.sort_by_key(|&root| recording.steps[root].judgement.span.start);
    let read = |root| {
        let tree = reader.read(root);
        types::spell(reader.context, &mut shapes, &tree)
    };
    roots.into_iter().map(read).collect()
}

fn is_trivial(premise: &Tree) -> bool {
    premise.rule == Rule::Unification && premise.judgement.form == Form::Equality
}

impl Reader<'_, '_> {
    fn read(&mut self, id: StepId) -> Tree {
        let step = &self.recording.steps[id];
        if let Some(evidence) = step.evidence {
            return self.explain(step.judgement.clone(), evidence);
        }
        let rule = step.rule.unwrap_or(Rule::Faulty);
        let premises = deeper(|| step.premises.iter().map(|&premise| self.read(premise)).collect());
        let mut tree = Inference { rule, judgement: step.judgement.clone(), premises };
        keep_written_equalities(&mut tree);
        self.find_scrutinee(&mut tree);
        hide_generated_syntax(&mut tree);
        merge_lone_premises(&mut tree);
        gather_bindings(&mut tree);
        step.conversions.iter().fold(tree, |tree, &conversion| converted(tree, self.read(conversion)))
    }
}

/// The term at the type that the entailment leads to.
fn converted(term: Tree, entailment: Tree) -> Tree {
    if is_trivial(&entailment) {
        return term;
    }
    let Judgement { span, ref subject, ref types, .. } = term.judgement;
    let converted = Marked { ty: entailment.judgement.types[1].ty, mark: types[0].mark };
    let judgement = Judgement { subject: subject.clone(), ..Judgement::new(Form::Term, span, vec![converted]) };
    let rule = if entailment.judgement.form == Form::Equality { Rule::Eq } else { Rule::Subsume };
    Inference { rule, judgement, premises: vec![term, entailment] }
}

/// An equality that unification alone has solved says nothing, unless the program wrote one side of it. That side is
/// then its subject.
fn keep_written_equalities(tree: &mut Tree) {
    let Inference { rule, judgement, premises } = tree;
    let signature = judgement.signature.take_if(|_| judgement.form != Form::Binding);
    let has_type_arguments = judgement.form == Form::Pattern && signature.is_none();
    for Inference { judgement: premise, .. } in premises.iter_mut().filter(|it| it.judgement.form == Form::Equality) {
        let written = signature.or(Some(premise.span).filter(|&span| has_type_arguments && span != judgement.span));
        premise.subject.extend(written.map(Piece::Source));
        match rule {
            Rule::PatSig | Rule::PatSigTv => premise.form = Form::Subsumption,
            Rule::Pann => premise.types.reverse(),
            _ => {}
        }
    }
    premises.retain(|premise| !is_trivial(premise) || !premise.judgement.subject.is_empty());
}

/// The `case` that a record update stands for, and derived methods, have no text to show.
fn hide_generated_syntax(tree: &mut Tree) {
    match tree.rule {
        Rule::Update => {
            let is_own = |case: &mut Tree| case.judgement.span == tree.judgement.span;
            let mut case = tree.premises.pop_if(|it| matches!(it.rule, Rule::CaseTv | Rule::WobblyCase) && is_own(it));
            tree.premises.splice(..0, case.iter_mut().flat_map(|case| case.premises.drain(..).next()));
        }
        Rule::Derived => tree.premises.retain(|premise| premise.judgement.form.is_entailment()),
        _ => {}
    }
}

/// The figures have no step for the one member of a group, the one clause of `x = e`, or that of a plain lambda.
fn merge_lone_premises(tree: &mut Tree) {
    let is_part = |it: &Tree| it.rule == Rule::Member || matches!(it.judgement.form, Form::Clause | Form::Statement);
    let is_binder = |it: &Tree| matches!(it.rule, Rule::TypeLambda | Rule::ImplicitLambda);
    let mut parts = tree.premises.iter().enumerate().filter(|(_, it)| is_part(it) && !is_binder(it));
    let (Some((position, only)), None) = (parts.next(), parts.next()) else { return };
    let mut patterns = only.premises.iter().filter(|premise| premise.judgement.form == Form::Pattern);
    let merges = match (tree.rule, only.rule) {
        (_, Rule::Member) | (Rule::Abs, Rule::Clause) => true,
        (Rule::WobblyAbs, Rule::Pat | Rule::PatNr) => patterns.all(|pattern| pattern.rule == Rule::Pvar),
        (_, Rule::Clause | Rule::Pat | Rule::PatNr) => only.judgement.types.len() == 1,
        _ => false,
    };
    if merges {
        let mut only = tree.premises.remove(position);
        tree.judgement.assumes.append(&mut only.judgement.assumes);
        tree.premises.splice(position..position, take(&mut only.premises));
    }
}

/// A pattern or statement binds what it assumes itself, and what its parts bind.
fn gather_bindings(tree: &mut Tree) {
    let Inference { rule, judgement, premises } = tree;
    if !matches!(judgement.form, Form::Pattern | Form::Patterns | Form::Statement) {
        return;
    }
    let inner = premises.iter().flat_map(|premise| &premise.judgement.binds);
    judgement.binds = judgement.assumes.iter().chain(inner).cloned().collect();
    if *rule == Rule::Lazy {
        judgement.binds.retain(|it| matches!(it, Assumption::Variable { .. } | Assumption::TypeName { .. }));
    }
    if judgement.form == Form::Statement {
        judgement.assumes.clear();
    } else if judgement.form == Form::Patterns {
        let pieces = |premise: &Tree| match premise.judgement.form {
            Form::Pattern => vec![Piece::Operand(premise.judgement.span)],
            _ => premise.judgement.subject.clone(),
        };
        judgement.subject = premises.iter().flat_map(pieces).collect();
        judgement.types = premises.iter().flat_map(|premise| &premise.judgement.types).cloned().collect();
    }
}
