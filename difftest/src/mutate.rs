//! Near misses: programs one small change away from a well-typed one. Some are still well typed.

use std::rc::Rc;

use crate::random::Random;
use crate::syntax::*;
use crate::walk::{Site, edit, walk};

/// What a change does to the hidden types.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Types {
    Kept,
    Stale,
}

/// Each can change which programs are accepted, or what they mean.
const EXTENSIONS: [&str; 16] = [
    "ApplicativeDo",
    "CUSKs",
    "DeepSubsumption",
    "ExtendedDefaultRules",
    "ImpredicativeTypes",
    "IncoherentInstances",
    "MonadComprehensions",
    "NoAllowAmbiguousTypes",
    "NoFlexibleContexts",
    "NoMonoLocalBinds",
    "NoMonomorphismRestriction",
    "NoRankNTypes",
    "NoScopedTypeVariables",
    "OverloadedLists",
    "Strict",
    "StrictData",
];

pub fn mutate(program: &Program, random: &mut Random) -> Program {
    let mut mutant = program.clone();
    let (mut sites, mut variables, mut rare, mut types) = (0, Vec::new(), Vec::new(), Vec::new());
    walk(&mut mutant, &mut |site| {
        match site {
            Site::Pattern(Pattern::Var(name)) => variables.push((sites, name.clone())),
            Site::Type(ty) if !ty.is_polymorphic() => types.push((sites, ty.clone())),
            Site::Program(_) | Site::Declaration(_) | Site::Function(_) | Site::Type(_) => rare.push(sites),
            _ => {}
        }
        sites += 1;
    });
    if random.percent(8) {
        mutant.extensions.extend(random.pick(&EXTENSIONS));
        mutant.has_other_meaning = true;
        return mutant;
    }
    // Every program has an expression, which can always be changed.
    mutant.has_stale_types = loop {
        let index = random.pick(&rare).filter(|_| random.percent(10)).unwrap_or_else(|| random.below(sites));
        // A clause's patterns come after its body, so these are likely to be in scope.
        let variables = variables.iter().filter(|(at, _)| *at > index).take(4).map(|it| it.1.clone()).collect();
        let types = types.iter().filter(|(at, _)| at.abs_diff(index) < 60).map(|it| it.1.clone()).collect();
        let mut mutator = Mutator { random, variables, types };
        if let Some(effect) = edit(&mut mutant, index, |site| mutator.change(site)).flatten() {
            break effect == Types::Stale;
        }
    };
    if random.percent(8) {
        defer_errors(&mut mutant);
    }
    mutant
}

/// Compilers differ in where a deferred error is raised, so nothing that may have one is run.
fn defer_errors(program: &mut Program) {
    program.flags.push("-fdefer-type-errors");
    let results = std::mem::replace(&mut program.results, vec![Expression::Int(0).annotated(Type::int())])
        .into_iter()
        .enumerate();
    let function = |(index, result)| Function::value(format!("result{index}").into(), None, result);
    program.declarations.extend(results.map(function).map(Declaration::Function));
}

struct Mutator<'r> {
    random: &'r mut Random,
    /// Both are from near the site.
    variables: Vec<Name>,
    types: Vec<Type>,
}

impl Mutator<'_> {
    fn swap_two<T>(&mut self, items: &mut [T]) -> Option<()> {
        let second = 1 + self.random.below(items.len().checked_sub(1).filter(|&others| others > 0)?);
        items.swap(self.random.below(second), second);
        Some(())
    }

    fn remove_one<T>(&mut self, items: &mut Vec<T>) -> Option<()> {
        (!items.is_empty()).then(|| drop(items.remove(self.random.below(items.len()))))
    }

    /// For a signature to bind. What it may then stand for is where the dialects differ most.
    fn new_variable(&self) -> Type {
        Type::Var(TypeVar { id: u32::MAX, spelling: 99 })
    }

    fn change(&mut self, site: Site) -> Option<Types> {
        match site {
            Site::Clauses(clauses) => return self.swap_two(clauses).map(|()| Types::Kept),
            Site::Clause(clause) if self.random.percent(30) => return self.let_out(clause).map(|()| Types::Kept),
            Site::Clause(clause) if !clause.patterns.is_empty() && self.random.percent(10) => {
                clause.result.replace(self.new_variable()).is_none().then_some(())
            }
            Site::Pattern(pattern) => return self.change_pattern(pattern),
            Site::Program(program) => self.change_program(program),
            Site::Declaration(declaration) => self.change_declaration(declaration),
            Site::Function(function) => function.signature.take().map(drop),
            Site::Clause(clause) => self.swap_two(&mut clause.patterns),
            Site::Statements(statements) => self.swap_two(statements),
            Site::Expression(expression) => self.change_expression(expression),
            Site::Type(ty) => self.change_type(ty),
        }?;
        Some(Types::Stale)
    }

    fn change_program(&mut self, program: &mut Program) -> Option<()> {
        let declarations = &mut program.declarations;
        match self.random.below(4) {
            0 => {
                // Without these, the printer would write something else.
                let extension =
                    self.random.pick(&program.extensions).filter(|it| !["PolyKinds", "NoStarIsType"].contains(it))?;
                program.extensions.retain(|it| *it != extension);
            }
            1 => {
                let instances: Vec<_> = (0..declarations.len())
                    .filter(|&at| matches!(declarations[at], Declaration::Instance(_)))
                    .collect();
                let at = self.random.pick(&instances)?;
                if self.random.percent(70) {
                    drop(declarations.remove(at))
                } else {
                    declarations.push(declarations[at].clone())
                }
            }
            _ => {
                let mut ids: Vec<_> =
                    program.binders.kinds.keys().copied().filter(|&id| id > library::LAST_VARIABLE).collect();
                ids.sort_unstable();
                let kind = if self.random.percent(50) { Type::lifted() } else { Type::container() };
                let id = self.random.pick(&ids[..ids.len().min(12)])?;
                Rc::make_mut(&mut program.binders).kinds.insert(id, kind.clone()).filter(|old| *old != kind)?;
            }
        }
        Some(())
    }

    fn change_declaration(&mut self, declaration: &mut Declaration) -> Option<()> {
        match (declaration, self.random.below(4)) {
            (Declaration::Data(data), 0) => std::mem::take(&mut data.has_signature).then_some(()),
            (Declaration::Data(data), choice) => {
                let count = data.constructors.len();
                let (constructor, first_own) =
                    (&mut data.constructors[self.random.below(count)], data.parameters.len());
                match choice {
                    1 => self.remove_one(&mut constructor.context),
                    2 => self
                        .swap_two(&mut constructor.variables[if data.style == Style::Gadt { 0 } else { first_own }..]),
                    _ => constructor.fields.first_mut().and_then(|field| self.change_type(field)),
                }
            }
            (Declaration::Class(class), 0 | 1) => std::mem::take(&mut class.has_dependency).then_some(()),
            (Declaration::Class(class), _) => self.remove_one(&mut class.superclasses),
            (Declaration::Instance(instance), 0) => std::mem::take(&mut instance.is_overlapping).then_some(()),
            (Declaration::Instance(instance), 1) => instance.equation.take().map(drop),
            (Declaration::Instance(instance), _) => self.remove_one(&mut instance.head.context),
            (Declaration::Family(family), 0 | 1) => self.swap_two(&mut family.equations),
            (Declaration::Family(family), _) if family.equations.len() > 1 => {
                let other = self.random.pick(&family.equations)?;
                family.equations.insert(0, (other.0, Type::int()));
                Some(())
            }
            (Declaration::Synonym(synonym), _) => self.remove_one(&mut synonym.signature.context),
            _ => None,
        }
    }

    fn change_type(&mut self, ty: &mut Type) -> Option<()> {
        *ty = match &*ty {
            Type::Forall(variables, context, body) => {
                let (mut variables, mut context) = (variables.clone(), context.clone());
                match self.random.below(5) {
                    0 | 1 => (!variables.is_empty()).then(|| variables.clear())?,
                    2 => self.swap_two(&mut variables)?,
                    3 => self.remove_one(&mut context)?,
                    _ => return self.move_forall(ty),
                }
                Type::quantified(variables, context, (**body).clone())
            }
            Type::Var(variable) if self.random.percent(30) => {
                Type::Var(TypeVar { spelling: variable.spelling ^ 1, ..*variable })
            }
            Type::Var(_) if self.random.percent(20) => Type::int(),
            _ if self.random.percent(80) => return None,
            _ if self.random.percent(25) => Type::Wildcard,
            _ if let Some((function, _)) = ty.unapply().filter(|_| self.random.percent(30)) => function,
            _ => self.random.pick(&self.types).filter(|other| other != ty)?,
        };
        Some(())
    }

    /// Moves the quantifier past the first parameter, or on to that alone.
    fn move_forall(&mut self, ty: &mut Type) -> Option<()> {
        let (variables, context, body) = ty.scheme();
        let (Some("->"), [parameter, result]) = (body.head(), body.arguments()) else { return None };
        let mut sides = [parameter.clone(), result.clone()];
        let side = &mut sides[self.random.below(2)];
        *side = Type::quantified(variables.to_vec(), context.to_vec(), side.clone());
        *ty = Type::con("->", sides);
        Some(())
    }

    /// Adds a local function that returns a field of one of the clause's constructors, which may be of a hidden type.
    fn let_out(&mut self, clause: &mut Clause) -> Option<()> {
        let pattern = self.random.pick(&clause.patterns)?;
        let Pattern::Constructor(constructor, _, fields) = pattern.visible() else { return None };
        let mut patterns = vec![Pattern::Wildcard; fields.len()];
        *patterns.get_mut(self.random.below(fields.len()))? = Pattern::Var("field".into());
        let pattern = Pattern::Constructor(constructor.clone(), Vec::new(), patterns);
        let function =
            Function::new("peek".into(), None, vec![Clause::new(vec![pattern], Expression::Var("field".into()))]);
        clause.body = Expression::Let(function.into(), clause.body.clone().into());
        Some(())
    }

    fn change_pattern(&mut self, pattern: &mut Pattern) -> Option<Types> {
        match pattern {
            Pattern::Var(_) if self.random.percent(30) => {
                *pattern = Pattern::Signature(pattern.clone().into(), self.new_variable())
            }
            Pattern::Signature(inner, _) => *pattern = (**inner).clone(),
            Pattern::Record(_, fields) => return self.swap_two(fields).map(|()| Types::Kept),
            Pattern::Constructor(name, types, fields) => match self.random.below(4) {
                0 => self.swap_two(types)?,
                1 => self.swap_two(fields)?,
                2 if !types.is_empty() => drop(types.remove(0)),
                2 if !name.starts_with("(#") => types.push(Type::Wildcard),
                _ => {
                    *pattern = Pattern::Lazy(pattern.clone().into());
                    return Some(Types::Kept);
                }
            },
            _ => return None,
        }
        Some(Types::Stale)
    }

    fn change_expression(&mut self, expression: &mut Expression) -> Option<()> {
        match expression {
            Expression::Type(..) => return None,
            _ if self.random.percent(2) => {
                *expression = Expression::Var(["_", "_", "missing"][self.random.below(3)].into())
            }
            Expression::Var(name) if self.random.percent(25) => {
                *name = self.random.pick(&self.variables).filter(|it| it != name)?
            }
            Expression::Annotated(inner, _) => *expression = (**inner).clone(),
            Expression::Apply(_, types, _) if !types.is_empty() => {
                self.swap_two(types).unwrap_or_else(|| types.clear())
            }
            Expression::Apply(head, _, arguments)
                if matches!(head.visible(), Expression::Var(_)) && self.random.percent(25) =>
            {
                if self.random.percent(50) { self.swap_two(arguments) } else { self.remove_one(arguments) }?;
            }
            Expression::BindImplicit(_, parts) => *expression = parts[1].clone(),
            // Nothing outside then says what the result is, so an existential or a refinement may get out.
            Expression::Case(..) | Expression::Do(..) => {
                let definition = Function::value("floated".into(), None, expression.clone());
                *expression = Expression::Let(definition.into(), Expression::Var("floated".into()).into());
            }
            _ => return None,
        }
        Some(())
    }
}
