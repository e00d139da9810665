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
        Site::Clause(clause) if choice == 0 => drop(clause.guard.take()?),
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
    let Some(&index) = removable.get(choice) else { return remove_constructor(program, choice - removable.len()) };
    if let Declaration::Class(Class { name, .. }) | Declaration::Data(Data { name, .. }) =
        program.declarations.remove(index)
    {
        let is_orphaned = |instance: &Instance| instance.class == name || instance.head.head() == Some(&name);
        program.declarations.retain(|other| !matches!(other, Declaration::Instance(instance) if is_orphaned(instance)));
    }
    Some(())
}

fn remove_constructor(program: &mut Program, mut choice: usize) -> Option<()> {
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
    None
}

fn smaller_patterns(pattern: &Pattern, edits: Edits) -> Vec<Pattern> {
    match pattern {
        Pattern::Bang(inner) | Pattern::As(_, inner) => vec![(**inner).clone()],
        Pattern::Var(_) | Pattern::Int(_) => vec![Pattern::Wildcard],
        _ if edits == Edits::Typed => Vec::new(),
        Pattern::Wildcard | Pattern::TypeBinder(_) => Vec::new(),
        Pattern::Record(..) => vec![Pattern::Wildcard],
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
        Expression::Undefined => return Vec::new(),
        Expression::Int(0) => return vec![Expression::Undefined],
        Expression::Let(_, body) => vec![body],
        Expression::If(parts) => vec![&parts[1], &parts[2]],
        Expression::Operator(Operator::Seq, operands) => vec![&operands[1]],
        Expression::Operator(operator, operands) if is_any || *operator != Operator::Less => operands.iter().collect(),
        Expression::Annotated(inner, _) if is_any => vec![inner],
        Expression::Apply(_, _, arguments) if is_any => arguments.iter().collect(),
        Expression::Case(scrutinee, clauses) if is_any => {
            clauses.iter().map(|it| &it.body).chain([&**scrutinee]).collect()
        }
        _ => Vec::new(),
    };
    let constants = [Some(Expression::Undefined), is_any.then_some(Expression::Int(0))];
    constants.into_iter().flatten().chain(parts.into_iter().cloned()).collect()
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
        assert!(fails(&small) && small.declarations.len() <= 1 && small.results.len() == 1, "{}", text(&small));
        assert!(text(&small).contains("undefined `seq` undefined") && text(&small).len() < text(&large).len() / 2);
    }
}
