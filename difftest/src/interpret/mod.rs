//! What a program prints, by the informal semantics of the Haskell report.
//!
//! There are no dictionaries. Types are passed instead, so a method finds its instance when it runs, by types that have
//! no variables. A newtype is what it wraps.

mod class;
mod library;
mod pattern;
mod stock;
mod value;

use std::collections::HashMap;

use self::value::*;
use crate::syntax::{self, *};

/// How many expressions a program may evaluate.
const FUEL: u32 = 3_000;

/// Gives `None` if the program takes too long, overflows an `Int`, is plainly ill typed, or needs a stale type.
pub fn interpret(program: &Program) -> Option<String> {
    let mut interpreter = (!program.has_other_meaning).then(|| Interpreter::new(program))?;
    let line = |result| match interpreter.show_result(&delay(result, &Scope::default()), false) {
        Ok(shown) => Some(shown + "\n"),
        Err(Halt::Bottom) => Some("undefined\n".to_string()),
        Err(Halt::GiveUp) => None,
    };
    program.results.iter().map(line).collect()
}

#[derive(Default)]
struct Interpreter<'p> {
    types: HashMap<&'p str, &'p Data>,
    constructors: HashMap<&'p str, (&'p Data, &'p Constructor)>,
    synonyms: HashMap<&'p str, &'p Synonym>,
    functions: HashMap<&'p str, &'p Function>,
    methods: HashMap<&'p str, (&'p Class, &'p Function)>,
    instances: Vec<&'p Instance>,
    families: Vec<Family>,
    has_stale_types: bool,
    spent: u32,
}

fn delay<'p>(expression: &'p Expression, scope: &Scope<'p>) -> Thunk<'p> {
    let scope = scope.clone();
    later(move |this| this.evaluate(expression, &scope))
}

impl<'p> Interpreter<'p> {
    fn new(program: &'p Program) -> Self {
        let mut this = Interpreter { has_stale_types: program.has_stale_types, ..Interpreter::default() };
        let mut types: Vec<&Data> = syntax::library::types().iter().map(|data| &**data).collect();
        for declaration in &program.declarations {
            match declaration {
                Declaration::Data(data) => types.push(data),
                Declaration::Synonym(synonym) => drop(this.synonyms.insert(&synonym.signature.name, synonym)),
                Declaration::Function(function) => drop(this.functions.insert(&function.name, function)),
                Declaration::Family(family) => this.families.push(family.clone()),
                Declaration::Class(class) => this.declare_class(class),
                Declaration::Instance(instance) => this.declare_instance(instance),
                Declaration::Helper(_) | Declaration::Pragma(_) | Declaration::EndOfModule(_) => {}
            }
        }
        for data in types {
            this.types.insert(&data.name, data);
            this.constructors.extend(data.constructors.iter().map(|it| (&*it.name, (data, it))));
        }
        this
    }

    fn spend(&mut self) -> Result<(), Halt> {
        self.spent += 1;
        if self.spent > FUEL { Err(Halt::GiveUp) } else { Ok(()) }
    }

    fn evaluate(&mut self, expression: &'p Expression, scope: &Scope<'p>) -> Outcome<'p> {
        self.spend()?;
        stacker::maybe_grow(128 << 10, 1 << 20, || self.evaluate_form(expression, scope))
    }

    fn evaluate_form(&mut self, expression: &'p Expression, scope: &Scope<'p>) -> Outcome<'p> {
        match expression {
            Expression::Var(_) | Expression::Constructor(_) => self.name(expression, Vec::new(), scope, false),
            Expression::At(name, types) => {
                let types = types.iter().map(|ty| self.ground(ty, scope)).collect();
                self.name(name, types, scope, true)
            }
            Expression::Generalised(skolems, inner) => {
                let outer = scope.clone();
                Ok(polymorphic(move |this, types, _| this.evaluate(inner, &outer.with_types(skolems, types))))
            }
            Expression::Int(number) | Expression::Scalar(_, number) => Ok(Value::Int(*number)),
            Expression::Undefined => Err(Halt::Bottom),
            Expression::Type(..) => Err(Halt::GiveUp),
            Expression::Annotated(inner, _) | Expression::Unlifted(inner) => self.evaluate(inner, scope),
            Expression::Apply(head, _, arguments) => {
                let values = arguments.iter().filter(|argument| !matches!(argument, Expression::Type(..)));
                let values: Vec<_> = values.map(|argument| self.pass(argument, scope)).collect::<Result<_, _>>()?;
                let function = self.evaluate(head, scope)?;
                values.into_iter().try_fold(function, |function, argument| self.apply(function, argument))
            }
            Expression::Lambda(clause) => self.close(std::slice::from_ref(clause), scope.clone()),
            Expression::Cases(clauses) => self.close(clauses, scope.clone()),
            Expression::Let(function, body) => {
                let inner = self.define(function, scope)?;
                self.evaluate(body, &inner)
            }
            Expression::Case(scrutinee, clauses) => {
                let subject = self.pass(scrutinee, scope)?;
                self.choose(clauses, &[subject], scope)
            }
            Expression::If(parts) => {
                let branch = if self.holds(&parts[0], scope)? { 1 } else { 2 };
                self.evaluate(&parts[branch], scope)
            }
            Expression::Operator(operator, operands) => {
                self.operate(*operator, &delay(&operands[0], scope), &delay(&operands[1], scope))
            }
            Expression::Section(operator, right) => {
                let right = delay(right, scope);
                self.function(1, move |this, left| this.operate(*operator, &left[0], &right))
            }
            Expression::List(elements) => Ok(list(elements.iter().map(|element| delay(element, scope)).collect())),
            Expression::Do(monad, statements, last) => {
                let monad = self.monad(self.ground(monad, scope))?;
                self.block(monad, statements, last, false, scope.clone())
            }
            Expression::Comprehension(statements, element) => {
                self.block(library::Monad::List, statements, element, true, scope.clone())
            }
            Expression::Selector(constructor, position) => {
                self.function(1, move |this, record| this.select(constructor, *position, &record[0]))
            }
            Expression::Dot(record, constructor, position) => {
                self.select(constructor, *position, &delay(record, scope))
            }
            Expression::Update(record, constructor, changes) => {
                let mut fields = self.fields(constructor, &delay(record, scope))?.ok_or(Halt::Bottom)?;
                changes.iter().for_each(|(position, value)| fields[*position] = delay(value, scope));
                self.construct(constructor, fields, Vec::new())
            }
            Expression::Implicit(_) if self.has_stale_types => Err(Halt::GiveUp),
            Expression::Implicit(name) => self.force(&scope.find(name).ok_or(Halt::GiveUp)?),
            Expression::BindImplicit(name, parts) => {
                self.evaluate(&parts[1], &scope.with(name, delay(&parts[0], scope)))
            }
        }
    }

    /// Without types, what is polymorphic stays so.
    fn name(&mut self, name: &'p Expression, types: Vec<Type>, scope: &Scope<'p>, has_types: bool) -> Outcome<'p> {
        let value = match name {
            Expression::Constructor(name) => return self.constructor(name, types),
            Expression::Var(name) if let Some(local) = scope.find(name) => self.force(&local)?,
            Expression::Var(name) if let Some(function) = self.functions.get(&**name) => {
                self.start(function, Scope::default())?
            }
            Expression::Var(name) if let Some(&(class, method)) = self.methods.get(&**name) => {
                return self.method(class, method, types);
            }
            Expression::Var(name) => return self.library(name, types),
            other => self.evaluate(other, scope)?,
        };
        match value {
            Value::Polymorphic(code) if has_types => code(self, types, scope),
            value => Ok(value),
        }
    }

    /// An argument, or anything else that a variable may be bound to.
    fn pass(&mut self, expression: &'p Expression, scope: &Scope<'p>) -> Result<Thunk<'p>, Halt> {
        match expression {
            Expression::Unlifted(inner) => self.evaluate(inner, scope).map(ready),
            _ => Ok(delay(expression, scope)),
        }
    }

    fn define(&mut self, function: &'p Function, scope: &Scope<'p>) -> Result<Scope<'p>, Halt> {
        let value = match &function.clauses[..] {
            [Clause { patterns, body, .. }] if patterns.is_empty() => self.pass(body, scope)?,
            _ => ready(self.start(function, scope.clone())?),
        };
        if function.is_strict {
            self.force(&value)?;
        }
        Ok(scope.with(&function.name, value))
    }

    fn start(&mut self, function: &'p Function, outer: Scope<'p>) -> Outcome<'p> {
        let enter = move |this: &mut Self, types, caller: &Scope<'p>| {
            let again = outer.clone();
            let mut scope = outer.with(&function.name, later(move |this| this.start(function, again)));
            for name in &function.implicits {
                scope = scope.with(name, caller.find(name).ok_or(Halt::GiveUp)?);
            }
            this.close(&function.clauses, scope.with_types(&function.skolems, types))
        };
        let is_plain = function.skolems.is_empty() && function.implicits.is_empty();
        if is_plain { enter(self, Vec::new(), &Scope::default()) } else { Ok(polymorphic(enter)) }
    }

    fn close(&mut self, clauses: &'p [Clause], scope: Scope<'p>) -> Outcome<'p> {
        let first = clauses.first().ok_or(Halt::GiveUp)?;
        let arity = first.patterns.iter().filter(|pattern| !pattern.is_type()).count();
        self.function(arity, move |this, arguments| this.choose(clauses, arguments, &scope))
    }

    fn holds(&mut self, condition: &'p Expression, scope: &Scope<'p>) -> Result<bool, Halt> {
        Ok(matches!(self.evaluate(condition, scope)?, Value::Data("True", ..)))
    }

    fn operate(&mut self, operator: Operator, left: &Thunk<'p>, right: &Thunk<'p>) -> Outcome<'p> {
        if operator == Operator::Power && self.number(right)? == 0 {
            return Ok(Value::Int(1));
        }
        match (operator, self.force(left)?) {
            (Operator::And, no @ Value::Data("False", ..)) => return Ok(no),
            (Operator::And | Operator::Seq, _) => return self.force(right),
            _ => {}
        }
        let (left, right) = (self.number(left)?, self.number(right)?);
        let number = match operator {
            Operator::Add => left.checked_add(right),
            Operator::Subtract => left.checked_sub(right),
            Operator::Multiply => left.checked_mul(right),
            Operator::Divide if right == 0 => return Err(Halt::Bottom),
            Operator::Divide => left.checked_div(right),
            Operator::Power => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
            Operator::Less | Operator::And | Operator::Seq => return Ok(boolean(left < right)),
        };
        number.map(Value::Int).ok_or(Halt::GiveUp)
    }

    fn constructor(&mut self, name: &'p str, types: Vec<Type>) -> Outcome<'p> {
        let synonym = self.synonyms.get(name).copied();
        let target = synonym.map_or(name, |synonym| &synonym.target);
        let arity = self.constructors.get(target).ok_or(Halt::GiveUp)?.1.fields.len();
        self.function(arity, move |this, arguments| {
            let mut fields = arguments.to_vec();
            for (&field, argument) in synonym.iter().flat_map(|synonym| &synonym.order).zip(arguments) {
                fields[field] = argument.clone();
            }
            this.construct(target, fields, types.clone())
        })
    }

    fn construct(&mut self, name: &'p str, fields: Vec<Thunk<'p>>, types: Vec<Type>) -> Outcome<'p> {
        let &(data, constructor) = self.constructors.get(name).ok_or(Halt::GiveUp)?;
        if data.style == Style::Newtype {
            return self.force(&fields[0]);
        }
        for (field, _) in fields.iter().zip(&constructor.is_strict).filter(|(_, is_strict)| **is_strict) {
            self.force(field)?;
        }
        Ok(Value::Data(name, fields.into(), types.into()))
    }

    fn select(&mut self, constructor: &str, position: usize, record: &Thunk<'p>) -> Outcome<'p> {
        let fields = self.fields(constructor, record)?.ok_or(Halt::Bottom)?;
        self.force(&fields[position])
    }

    /// The types of results have no newtypes, so their values say how to show them.
    fn show_result(&mut self, subject: &Thunk<'p>, is_argument: bool) -> Result<String, Halt> {
        let wrapped = |text: String| if is_argument { format!("({text})") } else { text };
        Ok(match self.force(subject)? {
            Value::Int(number) if number < 0 => wrapped(number.to_string()),
            Value::Int(number) => number.to_string(),
            Value::Data("Just", fields, _) => wrapped(format!("Just {}", self.show_result(&fields[0], true)?)),
            Value::Data("(,)", parts, _) => {
                format!("({},{})", self.show_result(&parts[0], false)?, self.show_result(&parts[1], false)?)
            }
            Value::Data("(:)", ..) => {
                let elements = self.elements(subject)?.into_iter().map(|element| self.show_result(&element, false));
                format!("[{}]", elements.collect::<Result<Vec<_>, _>>()?.join(","))
            }
            Value::Data(name, ..) => name.to_string(),
            Value::Function(_) | Value::Polymorphic(_) => return Err(Halt::GiveUp),
        })
    }
}
