//! Well-typed programs, made from their types.
//!
//! Invariant: the type of each expression is fixed from outside it, by a signature, a type argument
//! or the type of a variable. No inference then depends on a GADT match or on defaulting, so every
//! compiler that follows OutsideIn must accept the program.
//!
//! A type may have no term in a scope, so most functions here can fail, and their callers try
//! something else.

mod call;
mod declaration;
mod expression;
mod function;
mod pattern;
mod scope;
mod types;

use std::collections::HashSet;
use std::rc::Rc;

use skolem_frontend::rules::Rules;

use self::expression::operator;
use self::scope::{Head, Scope};
use crate::interpret::interpret;
use crate::random::Random;
use crate::syntax::*;

/// How many expressions may be tried for one declaration or result.
const FUEL: u32 = 400;

/// The program with this number, which is known to end soon.
pub fn generate(seed: u64, number: u64, rules: &Rules) -> Program {
    let attempt = |attempt| Generator::new(Random::new(&[seed, number, attempt]), *rules).program();
    (0..).find_map(attempt).expect("most attempts are usable")
}

struct Generator {
    random: Random,
    rules: Rules,
    declarations: Vec<Declaration>,
    /// With the Prelude's.
    types: Vec<Rc<Data>>,
    synonyms: Vec<Synonym>,
    families: Vec<Family>,
    classes: Vec<Class>,
    /// The class and the head of each.
    instances: Vec<(Name, Name)>,
    /// Functions and methods.
    globals: Vec<Head>,
    /// The local variables that have occurred. The others are preferred.
    used: HashSet<Name>,
    last_id: u32,
    last_name: u32,
    next_spelling: u32,
    fuel: u32,
}

impl Generator {
    fn new(random: Random, rules: Rules) -> Generator {
        Generator {
            random,
            rules,
            declarations: Vec::new(),
            types: prelude().into_iter().map(Rc::new).collect(),
            synonyms: Vec::new(),
            families: Vec::new(),
            classes: Vec::new(),
            instances: Vec::new(),
            globals: Vec::new(),
            used: HashSet::new(),
            // The Prelude's variables come first.
            last_id: 1,
            last_name: 0,
            next_spelling: 0,
            fuel: 0,
        }
    }

    fn program(mut self) -> Option<Program> {
        if self.random.percent(40) {
            self.declare_family();
        }
        for _ in 0..self.random.weighted(&[3, 4, 2]) {
            self.declare_class();
        }
        let first_function = self.globals.len();
        for _ in 0..1 + self.random.weighted(&[4, 5, 1]) {
            let data = self.declare_data();
            self.declare_function(Some(&data));
            self.declare_instances(&data.name, data.parameters.len());
        }
        for _ in 0..self.random.weighted(&[1, 3, 1]) {
            let subject = self.random.pick(&self.types).filter(|_| self.random.percent(60));
            self.declare_function(subject.as_deref());
        }
        let functions = self.globals[first_function..].to_vec();
        let mut results = Vec::new();
        for function in &functions {
            for _ in 0..self.random.between(1, 2) {
                results.extend(self.retry(8, |this| this.result(function)));
            }
        }
        let probe = self.retry(2, |this| this.probe(&Scope::default(), &Type::int(), 0));
        results.extend(probe.map(|probe| (Expression::Annotated(probe.into(), Type::int()), Type::int())));
        assemble(self.declarations, results)
    }

    /// Each attempt starts a top-level declaration afresh.
    fn retry<T>(&mut self, attempts: usize, mut attempt: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        (0..attempts).find_map(|_| {
            (self.fuel, self.next_spelling) = (FUEL, 0);
            attempt(self)
        })
    }

    /// A call of the function, or a number made from its result if that cannot be shown.
    fn result(&mut self, function: &Head) -> Option<(Expression, Type)> {
        let scope = Scope::default();
        let (call, ty) = self.call(&scope, function, None, None, 2)?;
        let cannot_be_shown = |part: &Type| !matches!(part.head(), Some("Int" | "Bool" | "Maybe" | "[]" | "(,)"));
        if !ty.any(&cannot_be_shown) {
            return Some((call, ty));
        }
        let number = self.with_value(&scope, call, &ty, &Type::int(), 3)?;
        Some((Expression::Annotated(number.into(), Type::int()), Type::int()))
    }

    fn name(&mut self, prefix: &str) -> Name {
        self.last_name += 1;
        format!("{prefix}{}", self.last_name).into()
    }

    /// A type that is known to nothing else, and has no name.
    fn skolem(&mut self) -> TypeVar {
        self.last_id += 1;
        TypeVar { id: self.last_id, spelling: 0 }
    }

    /// Its spelling is new within the declaration.
    fn type_variable(&mut self) -> TypeVar {
        self.next_spelling += 1;
        TypeVar { spelling: self.next_spelling - 1, ..self.skolem() }
    }

    fn type_variables(&mut self, count: usize) -> Vec<TypeVar> {
        (0..count).map(|_| self.type_variable()).collect()
    }

    fn data(&self, ty: &Type) -> Option<Rc<Data>> {
        self.types.iter().find(|data| Some(&*data.name) == ty.head()).cloned()
    }
}

/// Printing a result costs the stepper far more than computing it, so the numbers that are defined
/// are summed into one. Fails if the program has no result or does not end soon.
fn assemble(declarations: Vec<Declaration>, typed: Vec<(Expression, Type)>) -> Option<Program> {
    let (results, types): (Vec<_>, Vec<_>) = typed.into_iter().unzip();
    let mut program = Program { declarations, results };
    let output = interpret(&program).filter(|output| !output.is_empty())?;
    let mut numbers = Vec::new();
    for ((result, ty), line) in std::mem::take(&mut program.results).into_iter().zip(types).zip(output.lines()) {
        let is_small_number = ty == Type::int() && line.parse::<i32>().is_ok();
        if is_small_number { &mut numbers } else { &mut program.results }.push(result);
    }
    program.results.extend(numbers.into_iter().reduce(|sum, number| operator(Operator::Add, sum, number)));
    Some(program)
}

fn variables(variables: &[TypeVar]) -> Vec<Type> {
    variables.iter().copied().map(Type::Var).collect()
}
