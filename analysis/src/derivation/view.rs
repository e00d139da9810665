//! Leaving out parts of a derivation.

use std::collections::HashSet;
use std::mem::take;

use skolem_driver::Rule;
use skolem_driver::derivation::{Condition, Form};
use skolem_systemf::syntax::deeper;

use super::{Derivation, Node};

#[derive(Clone, Copy, Debug, Default)]
pub struct View {
    /// How many steps above the conclusion are shown.
    pub depth: Option<usize>,
    /// Whether to show only the patterns, with the bindings and clauses that hold them.
    pub patterns_only: bool,
    /// Whether to show the rules that only walk along a list of patterns: PatSeq, F-REC and F-BASE. It also repeats a
    /// polymorphic type at each use, and shows premises such as `a ≤ a`.
    pub is_full: bool,
}

impl Derivation {
    pub fn view(mut self, view: &View) -> Derivation {
        if !view.is_full {
            keep(&mut self.root, &|_, node| node.form != Form::Patterns && !is_reflexive(node));
        }
        if view.patterns_only {
            keep(&mut self.root, &is_about_patterns);
        }
        view.depth.into_iter().for_each(|depth| cut(&mut self.root, depth));
        if !view.is_full {
            look_up_once(&mut self.root);
        }
        self
    }
}

/// As `⊩ a ≤ a` is, where the program has written what the type is called anyway.
fn is_reflexive(node: &Node) -> bool {
    node.applied == Rule::Unification && node.types.iter().all(|it| it.ty.text == node.subject)
}

fn look_up_once(root: &mut Node) {
    let (mut pending, mut shown) = (vec![root], HashSet::new());
    while let Some(node) = pending.pop() {
        let is_refined = node.conditions.iter().any(|it| matches!(it, Condition::Refined { .. }));
        if let Some(Condition::Lookup { name, ty }) = node.conditions.first()
            && !is_refined
            && !shown.insert((name.clone(), ty.ty.text.clone()))
        {
            node.conditions.remove(0);
            node.word();
        }
        pending.extend(node.premises.iter_mut().rev());
    }
}

/// Its premises have been thinned out already.
fn is_about_patterns(parent: Form, node: &Node) -> bool {
    match node.form {
        _ if node.fails && node.premises.is_empty() => true,
        Form::Pattern | Form::Patterns => true,
        Form::Constraint | Form::Equality | Form::Subsumption => parent == Form::Pattern || parent.is_entailment(),
        Form::Statement => node.applied != Rule::ImplicitBinding,
        Form::Clause | Form::Binding => !node.premises.is_empty(),
        Form::Term => matches!(node.applied, Rule::Abs | Rule::WobblyAbs | Rule::ResultSignature),
        Form::Scrutinee | Form::Instance | Form::Condition => false,
    }
}

/// The premises of a phrase that fails the test take its place. Those of an entailment go with it.
fn keep(node: &mut Node, test: &dyn Fn(Form, &Node) -> bool) {
    for mut premise in take(&mut node.premises) {
        deeper(|| keep(&mut premise, test));
        if test(node.form, &premise) {
            node.premises.push(premise);
        } else if !premise.form.is_entailment() || premise.fails {
            node.premises.append(&mut premise.premises);
        }
    }
}

/// The way to a failed premise is cut like any other, and its error moves to where that ends.
fn cut(node: &mut Node, depth: usize) {
    match depth.checked_sub(1) {
        Some(depth) => node.premises.iter_mut().for_each(|premise| deeper(|| cut(premise, depth))),
        None if node.premises.is_empty() => {}
        None => {
            let failure = node.walk().filter_map(|it| it.failure.clone()).last();
            (node.failure, node.is_cut) = (failure, true);
            node.premises.clear();
        }
    }
}
