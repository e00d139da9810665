//! Well-typed programs, made from their types.
//!
//! Invariant: the type of each expression is fixed from outside it, by a signature, a type argument
//! or the type of a variable. No inference then depends on a GADT match or on defaulting, so every
//! compiler that follows OutsideIn must accept the program.
//!
//! A type may have no term in a scope, so most functions here can fail, and their callers try
//! something else.

mod call;
mod class;
mod coerce;
mod data;
mod derive;
mod entail;
mod expression;
mod family;
mod features;
mod forms;
mod function;
mod kinds;
mod pattern;
mod record;
mod scope;
mod signature;
mod statement;
mod types;

use std::collections::HashSet;
use std::rc::Rc;

use skolem_frontend::rules::Rules;

use self::features::Feature;
use self::scope::{Head, Scope};
use crate::interpret::interpret;
use crate::random::Random;
use crate::syntax::*;
use crate::walk::{Site, walk};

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
    features: Vec<Feature>,
    declarations: Vec<Declaration>,
    binders: Binders,
    /// With the Prelude's.
    types: Vec<Rc<Data>>,
    synonyms: Vec<Synonym>,
    families: Vec<Family>,
    classes: Vec<Class>,
    /// With the library's.
    instances: Vec<Axiom>,
    /// The heads of overlapping instances, which have no variables.
    overlaps: Vec<Axiom>,
    /// Functions and methods.
    globals: Vec<Head>,
    /// The fields that can be selected, each with the type of its selector.
    selectors: Vec<Head>,
    /// The constructors whose patterns may bind their labels. Their selectors are not used, so none is shadowed.
    punned: Vec<Name>,
    /// The local variables that have occurred. The others are preferred.
    used: HashSet<Name>,
    last_id: u32,
    last_name: u32,
    next_spelling: u32,
    fuel: u32,
}

impl Generator {
    fn new(mut random: Random, rules: Rules) -> Generator {
        Generator {
            features: features::choose(&mut random, &rules),
            random,
            rules,
            declarations: Vec::new(),
            binders: library::binders(),
            types: library::types()[..4].to_vec(),
            synonyms: Vec::new(),
            families: Vec::new(),
            classes: Vec::new(),
            instances: library::instances(),
            overlaps: Vec::new(),
            globals: Vec::new(),
            selectors: Vec::new(),
            punned: Vec::new(),
            used: HashSet::new(),
            last_id: library::LAST_VARIABLE,
            last_name: 0,
            next_spelling: 0,
            fuel: 0,
        }
    }

    fn program(mut self) -> Option<Program> {
        let functions = self.declare_all();
        let mut results = Vec::new();
        for function in &functions {
            for _ in 0..1 + usize::from(self.random.percent(35)) {
                results.extend(self.retry(8, |this| this.result(function)));
            }
        }
        for index in 0..1 + self.features.len().min(2) {
            let number = self.retry(4, |this| {
                let (scope, int) = (Scope::default(), Type::int());
                if index == 0 { this.probe(&scope, &int, 0) } else { this.optional_form(&scope, &int, 2) }
            });
            results.extend(number.map(|number| (number.annotated(Type::int()), Type::int())));
        }
        self.assemble(results)
    }

    /// Gives the functions.
    fn declare_all(&mut self) -> Vec<Head> {
        self.begin_module();
        if self.random.percent(35) {
            self.declare_family();
        }
        self.declare_wrappers();
        let wants_class = [Feature::Classes, Feature::Quantified, Feature::Deriving].iter().any(|&it| self.has(it));
        for _ in 0..self.random.weighted(&[if wants_class { 0 } else { 4 }, 4, 2]) {
            self.declare_class();
        }
        self.end_module(50);
        let mut functions = Vec::new();
        for _ in 0..1 + self.random.weighted(&[5, 4, 1]) {
            let data = self.declare_data();
            self.derive_instances(&data);
            self.end_module(40);
            functions.extend(self.declare_function(Some(&data)));
            self.declare_instances(&data);
            self.end_module(30);
        }
        for _ in 0..self.random.weighted(&[1, 3, 1]) {
            let subject = self.random.pick(&self.types).filter(|_| self.random.percent(45));
            functions.extend(self.declare_function(subject.as_deref()));
        }
        if self.has(Feature::Inference) {
            functions.extend(self.declare_inferred_function());
        }
        functions
    }

    /// Every module has a constant of one name, so that a wrong import shows.
    fn begin_module(&mut self) {
        if self.has(Feature::Modules) {
            let (name, value) = (self.name(OWN), Expression::Int(self.random.below(100) as i64));
            self.globals.push(Head::new(&name, Type::int()));
            self.declarations.push(Declaration::Function(Function::value(name, Some(Type::int()), value)));
        }
    }

    fn end_module(&mut self, chance: usize) {
        if self.chance(Feature::Modules, chance) {
            let import = [Import::Hiding, Import::Listed, Import::Qualified, Import::Indirect][self.random.below(4)];
            let own = self.globals.iter().rposition(|head| head.name.starts_with(OWN));
            own.filter(|_| import != Import::Qualified).into_iter().for_each(|own| drop(self.globals.remove(own)));
            self.declarations.push(Declaration::EndOfModule(import));
            self.begin_module();
        }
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
        let scope = Scope { implicits: implicits(&function.ty), ..Scope::default() };
        let (mut result, mut ty) = self.call(&scope, function, None, None, 2)?;
        if ty.any(&|part| !matches!(part.head(), Some("Int" | "Bool" | "Maybe" | "[]" | "(,)"))) {
            result = self.with_value(&scope, result, &ty, &Type::int(), 3)?.annotated(Type::int());
            ty = Type::int();
        }
        for name in scope.implicits {
            result = Expression::BindImplicit(name, Box::new([Expression::Int(self.random.below(100) as i64), result]));
        }
        Some((result, ty))
    }

    fn name(&mut self, prefix: &str) -> Name {
        self.last_name += 1;
        format!("{prefix}{}", self.last_name).into()
    }

    /// A type that is known to nothing else, and has no name.
    fn skolem(&mut self, kind: Type) -> TypeVar {
        self.last_id += 1;
        if kind != Type::lifted() {
            self.binders.kinds.insert(self.last_id, kind);
        }
        TypeVar { id: self.last_id, spelling: 0 }
    }

    /// Its spelling is new within the declaration.
    fn variable_of_kind(&mut self, kind: Type) -> TypeVar {
        self.next_spelling += 1;
        TypeVar { spelling: self.next_spelling - 1, ..self.skolem(kind) }
    }

    fn type_variable(&mut self) -> TypeVar {
        self.variable_of_kind(Type::lifted())
    }

    fn type_variables(&mut self, count: usize) -> Vec<TypeVar> {
        (0..count).map(|_| self.type_variable()).collect()
    }

    /// The declaration of the type's head.
    fn data(&self, ty: &Type) -> Option<Rc<Data>> {
        let head = ty.head()?;
        self.types.iter().chain(&library::types()[4..]).find(|data| *data.name == *head).cloned()
    }

    /// Printing a result costs the stepper far more than computing it, so the numbers that are defined
    /// are summed into one. Fails if the program has no result or does not end soon.
    fn assemble(mut self, typed: Vec<(Expression, Type)>) -> Option<Program> {
        let (results, types): (Vec<_>, Vec<_>) = typed.into_iter().unzip();
        let mut program = Program {
            extensions: self.extensions(),
            flags: Vec::from_iter(self.random.percent(10).then_some("-Weverything")),
            binders: self.binders.into(),
            declarations: self.declarations,
            results,
            has_stale_types: false,
            has_other_meaning: false,
        };
        let output = interpret(&program).filter(|output| !output.is_empty())?;
        let mut numbers = Vec::new();
        for ((result, ty), line) in std::mem::take(&mut program.results).into_iter().zip(types).zip(output.lines()) {
            let is_small_number = ty == Type::int() && line.parse::<i32>().is_ok();
            if is_small_number { &mut numbers } else { &mut program.results }.push(result);
        }
        program.results.extend(numbers.into_iter().reduce(|sum, next| Expression::operator(Operator::Add, sum, next)));
        add_helpers(&mut program);
        interpret(&program).map(|_| program)
    }
}

fn implicits(scheme: &Type) -> Vec<Name> {
    let name =
        |predicate: &Predicate| if let Predicate::Implicit(name) = predicate { Some(name.clone()) } else { None };
    scheme.scheme().1.iter().filter_map(name).collect()
}

fn add_helpers(program: &mut Program) {
    let mut used = Vec::new();
    walk(program, &mut |site| {
        if let Site::Expression(Expression::Var(name)) = site {
            used.extend(library::entry(name));
        }
    });
    let is_needed = |entry: &&library::Entry| {
        !entry.definition.is_empty()
            && used.iter().any(|it| it.name == entry.name || entry.name == "digest" && it.definition.contains("digest"))
    };
    program.declarations.splice(..0, library::ENTRIES.iter().filter(is_needed).map(Declaration::Helper));
}
