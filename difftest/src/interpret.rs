//! What a program prints, by the informal semantics of the Haskell report. Types are ignored.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::syntax::*;

/// How many expressions a program may evaluate.
const FUEL: u32 = 3_000;

/// Gives `None` if the program takes too long, overflows an `Int`, or is plainly ill typed.
pub fn interpret(program: &Program) -> Option<String> {
    let built_in = prelude();
    let mut interpreter = Interpreter::new(&built_in, program);
    let line = |result| match interpreter.show(&delay(result, &Scope::default()), false) {
        Ok(shown) => Some(shown + "\n"),
        Err(Halt::Bottom) => Some("undefined\n".to_string()),
        Err(Halt::GiveUp) => None,
    };
    program.results.iter().map(line).collect()
}

#[derive(Clone, Copy)]
enum Halt {
    Bottom,
    GiveUp,
}

#[derive(Clone)]
enum Value<'p> {
    Int(i64),
    /// The field of a newtype is strict here, which makes it as defined as what it wraps.
    Data(&'p str, Vec<Thunk<'p>>),
    /// With the arguments that it has had.
    Function(Code<'p>, Vec<Thunk<'p>>),
}

#[derive(Clone)]
enum Code<'p> {
    /// With the name by which it calls itself.
    Clauses(Option<&'p str>, &'p [Clause], Scope<'p>),
    Constructor(&'p str),
    Method(&'p Class, &'p Function),
}

enum Work<'p> {
    Expression(&'p Expression, Scope<'p>),
    Start(Code<'p>),
    /// The field of a newtype.
    Unwrap(Thunk<'p>),
    /// A variable of a lazy pattern.
    Select(&'p Pattern, Thunk<'p>, &'p str, Scope<'p>),
    View(&'p Expression, Scope<'p>, Thunk<'p>),
}

type Thunk<'p> = Rc<(Work<'p>, OnceCell<Result<Value<'p>, Halt>>)>;

fn thunk(work: Work) -> Thunk {
    Rc::new((work, OnceCell::new()))
}

fn delay<'p>(expression: &'p Expression, scope: &Scope<'p>) -> Thunk<'p> {
    thunk(Work::Expression(expression, scope.clone()))
}

#[derive(Clone, Default)]
struct Scope<'p>(Option<Rc<(&'p str, Thunk<'p>, Scope<'p>)>>);

impl<'p> Scope<'p> {
    fn bind(&mut self, name: &'p str, value: Thunk<'p>) {
        *self = Scope(Some(Rc::new((name, value, self.clone()))));
    }

    fn find(&self, name: &str) -> Option<Thunk<'p>> {
        let entries = std::iter::successors(self.0.as_deref(), |(_, _, outer)| outer.0.as_deref());
        entries.into_iter().find(|entry| entry.0 == name).map(|entry| entry.1.clone())
    }
}

#[derive(Default)]
struct Interpreter<'p> {
    constructors: HashMap<&'p str, (&'p Data, &'p Constructor)>,
    synonyms: HashMap<&'p str, &'p Synonym>,
    instances: Vec<&'p Instance>,
    globals: Scope<'p>,
    spent: u32,
}

fn boolean<'p>(truth: bool) -> Value<'p> {
    Value::Data(if truth { "True" } else { "False" }, Vec::new())
}

fn value_patterns(clause: &Clause) -> impl Iterator<Item = &Pattern> {
    clause.patterns.iter().filter(|pattern| !matches!(pattern, Pattern::TypeBinder(_)))
}

impl<'p> Interpreter<'p> {
    fn new(built_in: &'p [Data], program: &'p Program) -> Self {
        let mut this = Interpreter::default();
        let mut types: Vec<&Data> = built_in.iter().collect();
        for declaration in &program.declarations {
            match declaration {
                Declaration::Data(data) => types.push(data),
                Declaration::Synonym(synonym) => drop(this.synonyms.insert(&synonym.signature.name, synonym)),
                Declaration::Instance(instance) => this.instances.push(instance),
                Declaration::Family(_) => {}
                Declaration::Class(class) => {
                    for method in &class.methods {
                        this.globals.bind(&method.name, thunk(Work::Start(Code::Method(class, method))));
                    }
                }
                Declaration::Function(Function { name, clauses, .. }) => {
                    this.globals.bind(name, thunk(Work::Start(Code::Clauses(None, clauses, Scope::default()))));
                }
            }
        }
        for data in types {
            this.constructors.extend(data.constructors.iter().map(|it| (&*it.name, (data, it))));
        }
        this
    }

    fn force(&mut self, thunk: &Thunk<'p>) -> Result<Value<'p>, Halt> {
        let (work, result) = &**thunk;
        if let Some(result) = result.get() {
            return result.clone();
        }
        let outcome = self.work(work);
        result.get_or_init(|| outcome).clone()
    }

    fn work(&mut self, work: &Work<'p>) -> Result<Value<'p>, Halt> {
        match work {
            Work::Expression(expression, scope) => self.evaluate(expression, scope),
            Work::Start(code) => self.call(code.clone(), Vec::new()),
            Work::Unwrap(wrapped) => match self.force(wrapped)? {
                Value::Data(_, fields) => self.force(fields.first().ok_or(Halt::GiveUp)?),
                _ => Err(Halt::GiveUp),
            },
            Work::View(view, scope, subject) => {
                let function = self.evaluate(view, scope)?;
                self.apply(function, subject.clone())
            }
            Work::Select(pattern, subject, name, outer) => {
                let mut scope = outer.clone();
                if !self.matches(pattern, subject, &mut scope)? {
                    return Err(Halt::Bottom);
                }
                self.force(&scope.find(name).ok_or(Halt::GiveUp)?)
            }
        }
    }

    fn evaluate(&mut self, expression: &'p Expression, scope: &Scope<'p>) -> Result<Value<'p>, Halt> {
        self.spent += 1;
        if self.spent > FUEL {
            return Err(Halt::GiveUp);
        }
        stacker::maybe_grow(64 << 10, 1 << 20, || match expression {
            Expression::Var(name) => self.force(&scope.find(name).or(self.globals.find(name)).ok_or(Halt::GiveUp)?),
            Expression::Constructor(name) => self.call(Code::Constructor(name), Vec::new()),
            Expression::Int(number) => Ok(Value::Int(*number)),
            Expression::Undefined => Err(Halt::Bottom),
            Expression::Annotated(inner, _) => self.evaluate(inner, scope),
            Expression::Apply(head, _, arguments) => {
                let function = self.evaluate(head, scope)?;
                arguments.iter().try_fold(function, |function, argument| self.apply(function, delay(argument, scope)))
            }
            Expression::Lambda(clause) => {
                self.call(Code::Clauses(None, std::slice::from_ref(clause), scope.clone()), Vec::new())
            }
            Expression::Let(function, body) => {
                let code = Code::Clauses(Some(&function.name), &function.clauses, scope.clone());
                let mut inner = scope.clone();
                inner.bind(&function.name, thunk(Work::Start(code)));
                self.evaluate(body, &inner)
            }
            Expression::Case(scrutinee, clauses) => self.choose(clauses, &[delay(scrutinee, scope)], scope),
            Expression::If(parts) => {
                let branch = if self.holds(&parts[0], scope)? { 1 } else { 2 };
                self.evaluate(&parts[branch], scope)
            }
            Expression::Operator(operator, operands) => self.operate(*operator, operands, scope),
        })
    }

    fn holds(&mut self, condition: &'p Expression, scope: &Scope<'p>) -> Result<bool, Halt> {
        Ok(matches!(self.evaluate(condition, scope)?, Value::Data("True", _)))
    }

    fn operate(
        &mut self,
        operator: Operator,
        [left, right]: &'p [Expression; 2],
        scope: &Scope<'p>,
    ) -> Result<Value<'p>, Halt> {
        let left = self.evaluate(left, scope)?;
        if let (Operator::And, Value::Data("False", _)) = (operator, &left) {
            return Ok(left);
        }
        let number = match (operator, left, self.evaluate(right, scope)?) {
            (Operator::Seq | Operator::And, _, right) => return Ok(right),
            (Operator::Less, Value::Int(left), Value::Int(right)) => return Ok(boolean(left < right)),
            (Operator::Add, Value::Int(left), Value::Int(right)) => left.checked_add(right),
            (Operator::Subtract, Value::Int(left), Value::Int(right)) => left.checked_sub(right),
            (Operator::Multiply, Value::Int(left), Value::Int(right)) => left.checked_mul(right),
            _ => None,
        };
        number.map(Value::Int).ok_or(Halt::GiveUp)
    }

    fn apply(&mut self, function: Value<'p>, argument: Thunk<'p>) -> Result<Value<'p>, Halt> {
        let Value::Function(code, mut given) = function else { return Err(Halt::GiveUp) };
        given.push(argument);
        self.call(code, given)
    }

    /// Runs the code if it has all of its arguments.
    fn call(&mut self, code: Code<'p>, arguments: Vec<Thunk<'p>>) -> Result<Value<'p>, Halt> {
        match code {
            Code::Clauses(name, clauses, ref outer) if value_patterns(&clauses[0]).count() == arguments.len() => {
                let mut scope = outer.clone();
                name.into_iter().for_each(|name| scope.bind(name, thunk(Work::Start(code.clone()))));
                self.choose(clauses, &arguments, &scope)
            }
            Code::Constructor(name) => self.construct(name, arguments),
            Code::Method(class, method) if arguments.len() == 1 => {
                let ty = match self.force(&arguments[0])? {
                    Value::Int(_) => "Int",
                    Value::Data(name, _) => &self.constructors[name].0.name,
                    Value::Function(..) => return Err(Halt::GiveUp),
                };
                let instance = self.instances.iter().find(|it| it.class == class.name && it.head.head() == Some(ty));
                let own = instance.ok_or(Halt::GiveUp)?.methods.iter().find(|own| own.name == method.name);
                self.choose(&own.unwrap_or(method).clauses, &arguments, &Scope::default())
            }
            _ => Ok(Value::Function(code, arguments)),
        }
    }

    fn construct(&mut self, name: &'p str, arguments: Vec<Thunk<'p>>) -> Result<Value<'p>, Halt> {
        let synonym = self.synonyms.get(name).copied();
        let target = synonym.map_or(name, |synonym| &synonym.target);
        let &(data, constructor) = self.constructors.get(target).ok_or(Halt::GiveUp)?;
        if arguments.len() < constructor.fields.len() {
            return Ok(Value::Function(Code::Constructor(name), arguments));
        }
        let mut fields = arguments.clone();
        for (&field, argument) in synonym.iter().flat_map(|synonym| &synonym.order).zip(arguments) {
            fields[field] = argument;
        }
        for (field, &is_strict) in fields.iter().zip(&constructor.is_strict) {
            if is_strict || data.style == Style::Newtype {
                self.force(field)?;
            }
        }
        Ok(Value::Data(target, fields))
    }

    /// Clauses are tried from top to bottom, and their patterns from left to right.
    fn choose(&mut self, clauses: &'p [Clause], arguments: &[Thunk<'p>], outer: &Scope<'p>) -> Result<Value<'p>, Halt> {
        for clause in clauses {
            let mut scope = outer.clone();
            if self.all_match(value_patterns(clause).zip(arguments.iter().cloned()), &mut scope)?
                && clause.guard.as_ref().map_or(Ok(true), |guard| self.holds(guard, &scope))?
            {
                return self.evaluate(&clause.body, &scope);
            }
        }
        Err(Halt::Bottom)
    }

    fn all_match(
        &mut self,
        pairs: impl Iterator<Item = (&'p Pattern, Thunk<'p>)>,
        scope: &mut Scope<'p>,
    ) -> Result<bool, Halt> {
        for (pattern, subject) in pairs {
            if !self.matches(pattern, &subject, scope)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn matches(&mut self, pattern: &'p Pattern, subject: &Thunk<'p>, scope: &mut Scope<'p>) -> Result<bool, Halt> {
        match pattern {
            Pattern::Wildcard | Pattern::TypeBinder(_) => {}
            Pattern::Var(name) => scope.bind(name, subject.clone()),
            Pattern::Int(number) => return Ok(matches!(self.force(subject)?, Value::Int(found) if found == *number)),
            Pattern::Signature(inner, _) => return self.matches(inner, subject, scope),
            Pattern::Bang(inner) => return self.force(subject).and_then(|_| self.matches(inner, subject, scope)),
            Pattern::As(name, inner) => {
                scope.bind(name, subject.clone());
                return self.matches(inner, subject, scope);
            }
            Pattern::Lazy(inner) => {
                let outer = scope.clone();
                let select = |name| thunk(Work::Select(inner, subject.clone(), name, outer.clone()));
                each_variable(inner, &mut |name| scope.bind(name, select(name)));
            }
            Pattern::View(view, inner) => {
                return self.matches(inner, &thunk(Work::View(view, scope.clone(), subject.clone())), scope);
            }
            Pattern::Record(name, patterns) => {
                let Some(fields) = self.fields(name, subject)? else { return Ok(false) };
                return self.all_match(patterns.iter().map(|(at, pattern)| (pattern, fields[*at].clone())), scope);
            }
            Pattern::Constructor(name, _, patterns) => {
                let Some(fields) = self.fields(name, subject)? else { return Ok(false) };
                return self.all_match(patterns.iter().zip(fields), scope);
            }
        }
        Ok(true)
    }

    fn fields(&mut self, name: &str, subject: &Thunk<'p>) -> Result<Option<Vec<Thunk<'p>>>, Halt> {
        if let Some(&Synonym { target, order, .. }) = self.synonyms.get(name).as_ref() {
            let fields = self.fields(target, subject)?;
            return Ok(fields.map(|fields| order.iter().map(|&field| fields[field].clone()).collect()));
        }
        if self.constructors.get(name).is_some_and(|(data, _)| data.style == Style::Newtype) {
            return Ok(Some(vec![thunk(Work::Unwrap(subject.clone()))]));
        }
        match self.force(subject)? {
            Value::Data(found, fields) => Ok((found == name).then_some(fields)),
            _ => Err(Halt::GiveUp),
        }
    }

    fn show(&mut self, subject: &Thunk<'p>, is_argument: bool) -> Result<String, Halt> {
        let wrapped = |text: String| if is_argument { format!("({text})") } else { text };
        Ok(match self.force(subject)? {
            Value::Int(number) if number < 0 => wrapped(number.to_string()),
            Value::Int(number) => number.to_string(),
            Value::Data("Just", fields) => wrapped(format!("Just {}", self.show(&fields[0], true)?)),
            Value::Data("(,)", parts) => format!("({},{})", self.show(&parts[0], false)?, self.show(&parts[1], false)?),
            Value::Data("(:)", parts) => match (self.show(&parts[0], false)?, self.show(&parts[1], false)?) {
                (first, rest) if rest == "[]" => format!("[{first}]"),
                (first, rest) => format!("[{first},{}", &rest[1..]),
            },
            Value::Data(name, _) => name.to_string(),
            Value::Function(..) => return Err(Halt::GiveUp),
        })
    }
}

fn each_variable<'p>(pattern: &'p Pattern, visit: &mut impl FnMut(&'p str)) {
    match pattern {
        Pattern::Wildcard | Pattern::Int(_) | Pattern::TypeBinder(_) => {}
        Pattern::Var(name) => visit(name),
        Pattern::Constructor(_, _, fields) => fields.iter().for_each(|field| each_variable(field, visit)),
        Pattern::Record(_, fields) => fields.iter().for_each(|(_, field)| each_variable(field, visit)),
        Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::Signature(inner, _) | Pattern::View(_, inner) => {
            each_variable(inner, visit)
        }
        Pattern::As(name, inner) => {
            visit(name);
            each_variable(inner, visit);
        }
    }
}
