//! Making a failing program small.

use crate::syntax::*;
use crate::walk::{Site, edit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edits {
    Any,
    /// Only those that can at worst leave a name unbound or a type ambiguous. For when the failure is
    /// that a well-typed program is rejected.
    Typed,
}

/// Takes each edit after which the program still fails, until none is left or the attempts run out.
pub fn shrink(
    mut program: Program,
    edits: Edits,
    mut attempts: usize,
    mut fails: impl FnMut(&Program) -> bool,
) -> Program {
    let (mut index, mut choice, mut has_shrunk) = (0, 0, false);
    while attempts > 0 {
        let mut candidate = program.clone();
        match edit(&mut candidate, index, |site| simplify(site, choice, edits)) {
            None if has_shrunk => (index, has_shrunk) = (0, false),
            None => break,
            Some(None) => (index, choice) = (index + 1, 0),
            Some(Some(())) if fails(&candidate) => (program, has_shrunk, attempts) = (candidate, true, attempts - 1),
            Some(Some(())) => (choice, attempts) = (choice + 1, attempts - 1),
        }
    }
    program
}

/// Makes the edit with this number, if the site has so many.
fn simplify(site: Site, choice: usize, edits: Edits) -> Option<()> {
    match site {
        Site::Program(program) => return remove(program, choice, edits),
        Site::Clauses(clauses) if clauses.len() > 1 && choice < clauses.len() => drop(clauses.remove(choice)),
        Site::Statements(statements) if choice < statements.len() => drop(statements.remove(choice)),
        Site::Declaration(Declaration::Instance(instance))
            if choice < instance.methods.len() && edits == Edits::Any =>
        {
            drop(instance.methods.remove(choice))
        }
        Site::Pattern(pattern) => *pattern = smaller_patterns(pattern, edits).into_iter().nth(choice)?,
        Site::Expression(expression) => *expression = smaller_expressions(expression, edits).into_iter().nth(choice)?,
        _ => return None,
    }
    Some(())
}

fn remove(program: &mut Program, choice: usize, edits: Edits) -> Option<()> {
    let results = if program.results.len() > 1 { program.results.len() } else { 0 };
    let Some(choice) = choice.checked_sub(results) else {
        program.results.remove(choice);
        return Some(());
    };
    let is_removable =
        |&index: &usize| edits == Edits::Any || !matches!(program.declarations[index], Declaration::Instance(_));
    let removable: Vec<_> = (0..program.declarations.len()).rev().filter(is_removable).collect();
    let Some(&index) = removable.get(choice) else { return remove_part(program, choice - removable.len(), edits) };
    if let Declaration::Class(Class { name, .. }) | Declaration::Data(Data { name, .. }) =
        program.declarations.remove(index)
    {
        let is_orphaned = |Instance { head, .. }: &Instance| {
            head.class == name || head.arguments.iter().any(|argument| argument.head() == Some(&name))
        };
        program.declarations.retain(|other| !matches!(other, Declaration::Instance(instance) if is_orphaned(instance)));
    }
    Some(())
}

/// A constructor, a flag or an extension.
fn remove_part(program: &mut Program, mut choice: usize, edits: Edits) -> Option<()> {
    for declaration in &mut program.declarations {
        match declaration {
            Declaration::Data(Data { constructors, .. }) if constructors.len() > 1 => {
                if choice < constructors.len() {
                    constructors.remove(choice);
                    return Some(());
                }
                choice -= constructors.len();
            }
            _ => {}
        }
    }
    let Some(choice) = choice.checked_sub(program.flags.len()) else {
        program.flags.remove(choice);
        return Some(());
    };
    (edits == Edits::Any && choice < program.extensions.len()).then(|| _ = program.extensions.remove(choice))
}

fn smaller_patterns(pattern: &Pattern, edits: Edits) -> Vec<Pattern> {
    match pattern {
        Pattern::Bang(inner) | Pattern::As(_, inner) => vec![(**inner).clone()],
        Pattern::Var(_) | Pattern::Int(_) | Pattern::Scalar(..) => vec![Pattern::Wildcard],
        _ if edits == Edits::Typed => Vec::new(),
        Pattern::Wildcard | Pattern::TypeBinder(_) | Pattern::RequiredType(..) | Pattern::Opening(..) => Vec::new(),
        Pattern::Record(..) | Pattern::List(_) => vec![Pattern::Wildcard],
        Pattern::Lazy(inner) | Pattern::View(_, inner) | Pattern::Signature(inner, _) => {
            vec![Pattern::Wildcard, (**inner).clone()]
        }
        Pattern::Constructor(_, types, _) if types.is_empty() => vec![Pattern::Wildcard],
        Pattern::Constructor(name, _, fields) => {
            vec![Pattern::Wildcard, Pattern::Constructor(name.clone(), Vec::new(), fields.clone())]
        }
    }
}

fn smaller_expressions(expression: &Expression, edits: Edits) -> Vec<Expression> {
    let is_any = edits == Edits::Any;
    let parts: Vec<&Expression> = match expression {
        Expression::Undefined | Expression::Type(..) => return Vec::new(),
        // Nothing else might tell the types of its arguments.
        Expression::Var(_) | Expression::Constructor(_) | Expression::Selector(..) if !is_any => return Vec::new(),
        Expression::Int(0) => return vec![Expression::Undefined],
        Expression::Let(_, body) => vec![body],
        Expression::If(parts) => vec![&parts[1], &parts[2]],
        Expression::Operator(Operator::Seq, operands) => vec![&operands[1]],
        Expression::Operator(operator, operands) if is_any || *operator != Operator::Less => operands.iter().collect(),
        Expression::Cases(clauses) if clauses[0].patterns.is_empty() => clauses.iter().map(|it| &it.body).collect(),
        Expression::Do(_, _, last) => vec![last],
        Expression::BindImplicit(_, parts) if is_any => vec![&parts[1]],
        Expression::Update(record, ..) if is_any => vec![record],
        Expression::Annotated(inner, _) if is_any => vec![inner],
        Expression::Apply(_, _, parts) | Expression::List(parts) if is_any => parts.iter().collect(),
        Expression::Case(scrutinee, clauses) if is_any => {
            clauses.iter().map(|it| &it.body).chain([&**scrutinee]).collect()
        }
        _ => Vec::new(),
    };
    let constants = [Some(Expression::Undefined), is_any.then_some(Expression::Int(0))];
    constants
        .into_iter()
        .flatten()
        .chain(parts.into_iter().filter(|part| !matches!(part, Expression::Type(..))).cloned())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::generate;
    use crate::print::{self, Spelling};

    #[test]
    fn a_program_shrinks_to_little_more_than_what_makes_it_fail() {
        let text = |program: &Program| print::program(program, Spelling::USUAL);
        let fails = |program: &Program| text(program).contains("`seq`");
        let large = (0..).map(|number| generate(1, number, &Default::default())).find(fails).unwrap();
        let small = shrink(large.clone(), Edits::Any, 10_000, fails);
        assert!(fails(&small) && small.declarations.len() <= 2 && small.results.len() == 1, "{}", text(&small));
        assert!(text(&small).contains("undefined `seq` undefined") && text(&small).len() < text(&large).len() / 2);
    }
}
