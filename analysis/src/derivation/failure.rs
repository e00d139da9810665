//! Where in a derivation each error belongs. The front end's errors have a place in it too: a dialect's rule of scope
//! is a premise like any other.

use skolem_driver::derivation::{Assumption, Condition, Form, Rigidity};
use skolem_driver::report::printable;
use skolem_driver::{Rule, Session};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::notation::distinct;
use super::{Failure, Node};

/// The way from the root to a node, as the position of a premise at each step.
type Path = Vec<usize>;

pub(super) fn follow<'n>(root: &'n mut Node, path: &[usize]) -> &'n mut Node {
    path.iter().fold(root, |node, &position| &mut node.premises[position])
}

fn covers(node: &Node, span: Span) -> bool {
    node.span.contains(span) || node.signature.is_some_and(|signature| signature.contains(span))
}

/// The nodes that pass the test, each before its premises.
pub(super) fn paths(root: &Node, test: &dyn Fn(&Node) -> bool) -> Vec<Path> {
    fn visit(node: &Node, test: &dyn Fn(&Node) -> bool, path: &mut Path, found: &mut Vec<Path>) {
        found.extend(test(node).then(|| path.clone()));
        for (position, premise) in node.premises.iter().enumerate() {
            path.push(position);
            deeper(|| visit(premise, test, path, found));
            path.pop();
        }
    }
    let mut found = Vec::new();
    visit(root, test, &mut Vec::new(), &mut found);
    found
}

/// The smallest phrase round a place.
fn innermost(root: &Node, span: Span) -> Path {
    let (mut node, mut path) = (root, Vec::new());
    loop {
        let phrases =
            node.premises.iter().enumerate().filter(|(_, it)| !it.form.is_entailment() && it.form != Form::Condition);
        let inner = phrases.filter(|(_, it)| covers(it, span) && it.applied != Rule::FBase).filter(|(_, it)| {
            it.form != Form::Patterns || it.walk().any(|part| part.form == Form::Pattern && covers(part, span))
        });
        let Some((position, inner)) = inner.min_by_key(|(_, it)| it.span.end - it.span.start) else { return path };
        path.push(position);
        node = inner;
    }
}

/// Whether the solver reports it, for a constraint that is left.
fn is_of_solver(code: Code) -> bool {
    use Code::*;
    matches!(
        code,
        TypeMismatch
            | InfiniteType
            | MissingInstance
            | AmbiguousType
            | OverlappingInstances
            | NotCoercible
            | EscapingTypeVariable
            | TypeNeedsSignature
            | MonomorphismRestriction
            | CustomTypeError
            | UnboundImplicitParameter
            | UnscopedTypeVariable
            | PolymorphicArgument
            | WobblyType
            | DeferredTypeErrors
    )
}

/// An error that is deferred is a warning, and its premise fails all the same.
pub fn mark(session: &Session, root: &mut Node) {
    let is_own = |it: &&Diagnostic| (it.is_error() || is_of_solver(it.code)) && covers(root, it.primary.span);
    let errors: Vec<_> = session.diagnostics.iter().filter(is_own).collect();
    for error in errors {
        let (span, message) = (error.primary.span, printable(&error.message).into_owned());
        let failure = Failure { code: error.code.as_str(), message, switch: error.rule.clone() };
        let is_open = |node: &Node| node.applied == Rule::Unsolved && node.failure.is_none();
        let tests: [&dyn Fn(&Node) -> bool; 3] = [
            &|node| is_open(node) && node.span == span,
            &|node| is_open(node) && (node.span.contains(span) || span.contains(node.span)),
            &|node| is_open(node) && error.code != Code::WobblyType,
        ];
        match tests.iter().filter(|_| is_of_solver(error.code)).find_map(|test| paths(root, test).into_iter().next()) {
            Some(path) => follow(root, &path).failure = Some(failure),
            None if error.is_error() => refuse(session, root, error, failure),
            None => {}
        }
    }
}

/// Adds the premise that an error other than a constraint's breaks.
fn refuse(session: &Session, root: &mut Node, error: &Diagnostic, failure: Failure) {
    let (span, mut path) = (error.primary.span, innermost(root, error.primary.span));
    if error.code == Code::RestrictedTypeVariable {
        let demands = |node: &Node| {
            let is_distinct = node.conditions.iter().any(|it| matches!(it, Condition::Distinct { .. }));
            let binds = |it: &Assumption<_>| matches!(it, Assumption::TypeName { span: own, .. } if *own == span);
            node.span.contains(span) && is_distinct
                || matches!(node.applied, Rule::TypeLambda | Rule::ImplicitLambda) && node.binds.iter().any(binds)
        };
        path = paths(root, &demands).pop().unwrap_or(path);
    }
    let node = follow(root, &path);
    if matches!(node.applied, Rule::Faulty | Rule::Hole) && node.failure.is_none() {
        node.premises.clear();
        return node.failure = Some(failure);
    }
    let mut premise = Node::leaf(session, Rule::Refused, Form::Condition, span);
    (premise.subject, premise.failure) = (broken_premise(node, error), Some(failure));
    premise.word();
    node.word();
    let is_before = |it: &Node| it.span.end <= span.start && node.signature.is_none_or(|own| !own.contains(span));
    let position = match node.applied {
        Rule::Annotation => 0,
        Rule::PolymorphicEquation | Rule::PolymorphicAlternative => node.premises.len(),
        _ => node.premises.iter().take_while(|it| is_before(it)).count(),
    };
    node.premises.insert(position, premise);
}

/// In the words of the rule's figure, or else in those of the error. A side condition that the node shows is taken from it.
fn broken_premise(node: &mut Node, error: &Diagnostic) -> String {
    let names =
        |types: &[skolem_driver::derivation::Type]| Vec::from_iter(types.iter().map(|it| it.text.clone())).join(", ");
    let is_demand = |it: &mut Condition<_>| matches!(it, Condition::Internal { .. } | Condition::Distinct { .. });
    let demand =
        node.conditions.extract_if(.., |it| error.code == Code::RestrictedTypeVariable && is_demand(it)).next();
    let named = node.assumes.iter().chain(&node.binds).find_map(|it| match it {
        Assumption::TypeName { stands_for, span, .. } if *span == error.primary.span => Some(&stands_for.text),
        _ => None,
    });
    let is_rigid = node.types.first().is_some_and(|it| it.mark == Some(Rigidity::Rigid));
    match (error.code, node.applied, demand, named) {
        (_, _, Some(Condition::Internal { types }), _) => format!("isInternalTypeVar(`{}`)", names(&types)),
        (_, _, Some(Condition::Distinct { names, .. }), _) => {
            format!("`{}` must stand for {}", names.join(", "), distinct(names.len()))
        }
        (Code::RestrictedTypeVariable, Rule::Pann, _, Some(named)) => {
            format!("`{named}` must be a variable that this pattern introduces, with no other name")
        }
        (Code::RestrictedTypeVariable, Rule::TypeLambda | Rule::ImplicitLambda, _, Some(named)) => {
            format!("`{named}` must be a type variable not free in Γ")
        }
        (Code::WobblyType, Rule::Atm | Rule::ScrVar | Rule::ScrApp, ..) => format!("`{}` ∈ rigid(Γ)", node.subject),
        (Code::WobblyType, Rule::PconR, ..) if is_rigid => "the whole scrutinee and the result must be rigid".into(),
        (Code::WobblyType, Rule::PconR, ..) => "the scrutinee must be rigid".into(),
        (Code::InaccessibleBranch, ..) if node.form == Form::Pattern => {
            format!("the constructor's result type must unify with `{}`", node.types[0].ty.text)
        }
        (Code::NotInDialect, ..) => "the dialect must have this form".into(),
        (Code::ExtensionOff, ..) => "the extension for this form must be on".into(),
        (Code::UnscopedTypeVariable | Code::NotInScope, ..) => "the name must be in scope".into(),
        (Code::TypeVariableInPatternBinding, ..) => "a pattern binding must bind no type variable".into(),
        (Code::ConstructorArity, ..) => "the constructor must have a pattern for each field".into(),
        _ => printable(&error.message).into_owned(),
    }
}

/// Drops all that comes after the first premise that failed. A constraint that is only left unsolved counts if no error
/// has a place here.
pub fn end_at_first(root: &mut Node) {
    let tests: [&dyn Fn(&Node) -> bool; 2] =
        [&|node| node.failure.is_some(), &|node| matches!(node.applied, Rule::Unsolved | Rule::Faulty)];
    let Some(path) = tests.iter().find_map(|test| paths(root, test).into_iter().next()) else { return };
    end_at(root, &path);
}

/// A pattern on the way binds only what it had got to.
fn end_at(node: &mut Node, path: &[usize]) {
    node.fails = true;
    node.premises.truncate(path.first().map_or(0, |position| position + 1));
    if let Some(last) = node.premises.last_mut() {
        deeper(|| end_at(last, &path[1..]));
    }
    if node.form.is_pattern() {
        node.binds = node.assumes.iter().chain(node.premises.iter().flat_map(|it| &it.binds)).cloned().collect();
        node.word();
    }
}
