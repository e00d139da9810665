//! Near misses: programs one small change away from a well-typed one. Some are still well typed.

use crate::random::Random;
use crate::syntax::*;
use crate::walk::{Site, edit, walk};

pub fn mutate(program: &Program, random: &mut Random) -> Program {
    let mut mutant = program.clone();
    let (mut sites, mut variables) = (0, Vec::new());
    walk(&mut mutant, &mut |site| {
        if let Site::Pattern(Pattern::Var(name)) = site {
            variables.push((sites, name.clone()));
        }
        sites += 1;
    });
    // Every program has a function with a signature, which can always be changed.
    loop {
        let index = random.below(sites);
        // A clause's patterns come after its body, so these are likely to be in scope.
        let nearby: Vec<_> = variables.iter().filter(|(at, _)| *at > index).take(4).map(|it| it.1.clone()).collect();
        if edit(&mut mutant, index, |site| change(site, &nearby, random)).flatten().is_some() {
            return mutant;
        }
    }
}

fn swap_two<T>(items: &mut [T], random: &mut Random) -> Option<()> {
    let second = 1 + random.below(items.len().checked_sub(1).filter(|&others| others > 0)?);
    items.swap(random.below(second), second);
    Some(())
}

fn change(site: Site, nearby: &[Name], random: &mut Random) -> Option<()> {
    match site {
        Site::Program(_) => None,
        Site::Function(function) => function.signature.take().map(drop),
        Site::Clauses(clauses) => swap_two(clauses, random),
        Site::Clause(clause) if random.percent(30) => let_out(clause, random),
        Site::Clause(clause) => swap_two(&mut clause.patterns, random),
        Site::Pattern(pattern) => change_pattern(pattern, random),
        Site::Expression(expression) => change_expression(expression, nearby, random),
        Site::Type(ty) => {
            *ty = match &*ty {
                Type::Forall(variables, context, body) if !variables.is_empty() && random.percent(60) => {
                    Type::quantified(Vec::new(), context.clone(), (**body).clone())
                }
                Type::Forall(variables, context, body) if !context.is_empty() => {
                    Type::quantified(variables.clone(), context[1..].to_vec(), (**body).clone())
                }
                Type::Var(variable) if random.percent(40) => {
                    Type::Var(TypeVar { spelling: variable.spelling ^ 1, ..*variable })
                }
                Type::Var(_) if random.percent(40) => Type::int(),
                _ => return None,
            };
            Some(())
        }
    }
}

/// Adds a local function that returns a field of one of the clause's constructors, which may be of a hidden type.
fn let_out(clause: &mut Clause, random: &mut Random) -> Option<()> {
    let Pattern::Constructor(constructor, _, fields) = random.pick(&clause.patterns)? else { return None };
    let mut patterns = vec![Pattern::Wildcard; fields.len()];
    *patterns.get_mut(random.below(fields.len()))? = Pattern::Var("field".into());
    let patterns = vec![Pattern::Constructor(constructor, Vec::new(), patterns)];
    let clauses = vec![Clause { patterns, guard: None, body: Expression::Var("field".into()) }];
    let function = Function { name: "peek".into(), signature: None, clauses };
    clause.body = Expression::Let(function.into(), clause.body.clone().into());
    Some(())
}

fn change_pattern(pattern: &mut Pattern, random: &mut Random) -> Option<()> {
    match pattern {
        Pattern::Signature(inner, _) => *pattern = (**inner).clone(),
        Pattern::Record(_, fields) => swap_two(fields, random)?,
        Pattern::Constructor(_, types, fields) => match random.below(4) {
            0 => swap_two(types, random)?,
            1 => swap_two(fields, random)?,
            2 if !types.is_empty() => drop(types.remove(0)),
            2 => types.push(Type::Wildcard),
            _ => *pattern = Pattern::Lazy(pattern.clone().into()),
        },
        _ => return None,
    }
    Some(())
}

fn change_expression(expression: &mut Expression, nearby: &[Name], random: &mut Random) -> Option<()> {
    match expression {
        Expression::Var(name) if random.percent(25) => *name = random.pick(nearby).filter(|other| other != name)?,
        Expression::Annotated(inner, _) => *expression = (**inner).clone(),
        Expression::Apply(_, types, _) if !types.is_empty() => swap_two(types, random).unwrap_or_else(|| types.clear()),
        // Nothing outside then says what the result is, so an existential or a refinement may get out.
        Expression::Case(..) => {
            let clause = Clause { patterns: Vec::new(), guard: None, body: expression.clone() };
            let definition = Function { name: "floated".into(), signature: None, clauses: vec![clause] };
            *expression = Expression::Let(definition.into(), Expression::Var("floated".into()).into());
        }
        _ => return None,
    }
    Some(())
}
