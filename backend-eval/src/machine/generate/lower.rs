//! Turns a final form into steps: finds live variables, and takes constant data out of the code.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::deeper;
use smallvec::SmallVec;

use super::speculate;
use super::step::{Action, Callee, Destination, Object, Operand, Step};
use crate::machine::code::{BlockId, Constant, MOST_APPLIED, Op, Static, StaticId};
use crate::machine::optimise::Optimiser;
use crate::machine::optimise::expr::{Alternative, Atom, Expr, Form, List, Pattern, Shape, Var};

pub struct Lowering<'o, 'a> {
    optimiser: &'o mut Optimiser<'a>,
    pub statics: PrimaryMap<StaticId, Static>,
    /// Closed local functions. They are the blocks from 1 on.
    pub functions: Vec<(&'a [Var], &'a Step<'a>)>,
    /// Variables that need no slot of their own.
    replaced: FxHashMap<Var, Operand>,
    /// What each join point needs besides its parameters.
    labels: FxHashMap<Var, &'a [Var]>,
}

#[derive(Default)]
struct Live(SmallVec<[Var; 16]>);

impl Live {
    fn add<'o>(&mut self, operands: impl IntoIterator<Item = &'o Operand>) {
        self.0.extend(operands.into_iter().filter_map(Operand::var));
    }

    fn after(&mut self, step: &Step, bound: &[Var]) {
        self.0.extend(step.live.iter().copied().filter(|var| !bound.contains(var)));
    }

    fn call(&mut self, callee: Callee, arguments: &[Operand]) {
        if let Callee::Unknown(function) = callee {
            self.add([&function]);
        }
        self.add(arguments);
    }
}

impl<'o, 'a> Lowering<'o, 'a> {
    pub fn new(optimiser: &'o mut Optimiser<'a>) -> Self {
        let (replaced, labels) = Default::default();
        Lowering { optimiser, statics: PrimaryMap::new(), functions: Vec::new(), replaced, labels }
    }

    fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.optimiser.terms.slice(items)
    }

    fn step(&self, action: Action<'a>) -> &'a Step<'a> {
        let mut live = Live::default();
        match action {
            Action::Enter(operand) | Action::Return(operand) => live.add([&operand]),
            Action::TailCall(callee, arguments) => live.call(callee, arguments),
            Action::Jump(label, arguments) => {
                live.0.extend_from_slice(self.labels[&label]);
                live.add(arguments);
            }
            Action::Call((var, _), callee, arguments, next) => {
                live.after(next, &[var]);
                live.call(callee, arguments);
            }
            Action::Compute((var, _), _, operands, next) => {
                live.after(next, &[var]);
                live.add(operands);
            }
            Action::Caught(var, operand, next) | Action::Load(var, operand, next) => {
                live.after(next, &[var]);
                live.add([&operand]);
            }
            Action::Allocate(objects, next) => {
                live.after(next, &[]);
                objects.iter().for_each(|(_, object)| live.add(object.fields()));
                let mut bound: List<Var> = objects.iter().map(|&(var, _)| var).collect();
                bound.sort_unstable();
                live.0.retain(|var| bound.binary_search(var).is_err());
            }
            Action::Branch(var, arms) => {
                arms.iter().for_each(|(pattern, arm)| live.after(arm, pattern.variables()));
                live.0.push(var);
            }
            Action::Test(_, left, right, arms) => {
                arms.iter().for_each(|arm| live.after(arm, &[]));
                live.add([&left, &right]);
            }
            Action::Ready(_, arms) => arms.iter().for_each(|arm| live.after(arm, &[])),
            Action::Join(_, _, _, body) => live.after(body, &[]),
        }
        live.0.sort();
        live.0.dedup();
        self.optimiser.terms.arena.alloc(Step { live: self.slice(&live.0), action })
    }

    fn add_static(&mut self, object: Static) -> Operand {
        Operand::Constant(Constant::Static(self.statics.push(object)))
    }

    fn operand(&mut self, atom: Atom) -> Operand {
        match atom {
            Atom::Var(var) => self.replaced.get(&var).copied().unwrap_or(Operand::Var(var)),
            Atom::Global(global) if self.optimiser.is_value(global) => Operand::Constant(Constant::Global(global)),
            Atom::Global(global) => Operand::Lazy(global),
            Atom::Small(number) => Operand::small(number),
            Atom::Double(bits) => self.add_static(Static::Double(bits)),
            Atom::World => Operand::small(0),
        }
    }

    fn operands(&mut self, atoms: &[Expr]) -> &'a [Operand] {
        let operands: List<Operand> = atoms.iter().map(|atom| self.operand(atom.atom())).collect();
        self.slice(&operands)
    }

    pub fn expr(&mut self, expr: &Expr<'a>) -> &'a Step<'a> {
        deeper(|| match *expr {
            Expr::Atom(atom) => match self.operand(atom) {
                constant @ Operand::Constant(_) => self.step(Action::Return(constant)),
                operand => self.step(Action::Enter(operand)),
            },
            Expr::Apply(function, arguments) => {
                let (function, arguments) = (self.operand(function.atom()), self.operands(arguments));
                self.call(function, arguments, None)
            }
            Expr::Form(Form::Result, [result]) => {
                let result = self.operand(result.atom());
                self.step(Action::Return(result))
            }
            Expr::Form(Form::Jump(label), arguments) => {
                let arguments = self.operands(arguments);
                self.step(Action::Jump(label, arguments))
            }
            Expr::Lambda(..) | Expr::Form(Form::Construct(_), _) => {
                let (var, terms) = (self.optimiser.terms.fresh(), &self.optimiser.terms);
                self.bind(var, expr, &terms.form(Form::Result, &[var.into()]))
            }
            Expr::Form(..) => {
                // The result of an action's primitive is returned unevaluated, like any other.
                let terms = &mut self.optimiser.terms;
                let var = terms.fresh();
                let pattern =
                    if let Expr::Form(Form::Select(_), _) = expr { Pattern::Default } else { Pattern::Result(var) };
                self.case(
                    expr,
                    var,
                    &[Alternative { pattern, body: self.optimiser.terms.form(Form::Result, &[var.into()]) }],
                )
            }
            Expr::Let(var, bound, body) => self.bind(var, bound, body),
            Expr::LetRec(group, body) => {
                let objects: Vec<_> = group.iter().map(|(var, bound)| (*var, self.object(bound))).collect();
                let body = self.expr(body);
                self.allocate(&objects, body)
            }
            Expr::Join(label, bound, body) => {
                let (parameters, bound) = bound.function();
                let bound = self.expr(bound);
                self.join(label, parameters, bound, |lowering| lowering.expr(body))
            }
            Expr::Case(scrutinee, binder, alternatives) => self.case(scrutinee, binder, alternatives),
        })
    }

    fn join(
        &mut self,
        label: Var,
        parameters: &[Var],
        bound: &'a Step<'a>,
        scope: impl FnOnce(&mut Self) -> &'a Step<'a>,
    ) -> &'a Step<'a> {
        let mut live = Live::default();
        live.after(bound, parameters);
        self.labels.insert(label, self.slice(&live.0));
        let scope = scope(self);
        self.step(Action::Join(label, self.slice(parameters), bound, scope))
    }

    /// A call in tail position, or one that goes on with its result.
    fn call(
        &mut self,
        function: Operand,
        arguments: &'a [Operand],
        after: Option<(Destination, &'a Step<'a>)>,
    ) -> &'a Step<'a> {
        let known = match function.constant() {
            Some(Constant::Global(global)) => self.optimiser.signature(global).map(|signature| (global, signature)),
            _ => None,
        };
        let (callee, count) = match known {
            Some((global, signature)) if (1..=arguments.len()).contains(&signature.arity) => {
                (Callee::Known(global, self.slice(&signature.strict)), signature.arity)
            }
            _ => (Callee::Unknown(function), arguments.len().min(MOST_APPLIED)),
        };
        let (now, later) = arguments.split_at(count);
        let after = if later.is_empty() {
            after
        } else {
            let partial = self.optimiser.terms.fresh();
            Some(((partial, true), deeper(|| self.call(Operand::Var(partial), later, after))))
        };
        self.step(match after {
            Some((destination, next)) => Action::Call(destination, callee, now, next),
            None => Action::TailCall(callee, now),
        })
    }

    fn object(&mut self, bound: &Expr<'a>) -> Object<'a> {
        let (parameters, body) = match *bound {
            Expr::Form(Form::Construct(shape), fields) => return Object::Data(shape, self.operands(fields)),
            Expr::Lambda(parameters, body) => (parameters, self.expr(body)),
            _ => match self.complete(bound) {
                Some((parameters, call)) => (parameters, self.expr(&call)),
                None => (&[][..], self.expr(bound)),
            },
        };
        let selects = match (parameters, body.action) {
            ([], Action::TailCall(Callee::Known(function, strict), arguments)) => {
                return Object::Call(function, strict, arguments);
            }
            // The collector would select without a guard.
            _ if self.optimiser.is_guarded => None,
            ([], Action::Branch(_, &[(Pattern::Object(_, fields), &Step { action: Action::Enter(field), .. })])) => {
                fields.iter().position(|&var| Some(var) == field.var()).map(|index| index as u32)
            }
            _ => None,
        };
        let captured: List<Operand> =
            body.live.iter().filter(|var| !parameters.contains(var)).map(|&var| Operand::Var(var)).collect();
        Object::Closure { parameters, captured: self.slice(&captured), body, selects }
    }

    /// The parameters that a known call lacks, and the call with them.
    fn complete(&mut self, call: &Expr<'a>) -> Option<(&'a [Var], Expr<'a>)> {
        let Expr::Apply(&Expr::Atom(Atom::Global(function)), given) = *call else { return None };
        let missing = self.optimiser.signature(function)?.arity.checked_sub(given.len()).filter(|&count| count > 0)?;
        let terms = &mut self.optimiser.terms;
        let parameters = terms.fresh_list(missing);
        Some((parameters, terms.apply(function, &[given, terms.variables(parameters)].concat())))
    }

    fn make_static(&mut self, object: Object<'a>) -> Option<Operand> {
        let object = match object {
            Object::Data(shape, fields) => {
                let constant = |(index, field): (usize, &Operand)| match field {
                    Operand::Lazy(_) if shape.is_strict(index) => None,
                    _ => field.constant(),
                };
                Static::Data(shape.tag, fields.iter().enumerate().map(constant).collect::<Option<_>>()?)
            }
            Object::Closure { parameters: parameters @ [_, ..], captured: [], body, .. } => {
                self.functions.push((parameters, body));
                Static::Function(BlockId::new(self.functions.len()))
            }
            _ => return None,
        };
        Some(self.add_static(object))
    }

    fn allocate(&self, objects: &[(Var, Object<'a>)], next: &'a Step<'a>) -> &'a Step<'a> {
        let is_needed = objects.iter().any(|(var, _)| next.live.binary_search(var).is_ok());
        if is_needed { self.step(Action::Allocate(self.slice(objects), next)) } else { next }
    }

    fn bind(&mut self, var: Var, bound: &Expr<'a>, body: &Expr<'a>) -> &'a Step<'a> {
        let object = self.object(bound);
        if let Some(constant) = self.make_static(object) {
            self.replaced.insert(var, constant);
            return self.expr(body);
        }
        let (body, label) = (self.expr(body), self.optimiser.terms.fresh());
        let cheap = speculate::cheap(&mut self.optimiser.terms, bound, label);
        // A guard can fail, and must not do so for a thunk that is never needed.
        let is_worthwhile = !self.optimiser.is_guarded && body.live.binary_search(&var).is_ok();
        let Some((eager, needed)) = cheap.filter(|_| is_worthwhile) else {
            return self.allocate(&[(var, object)], body);
        };
        let needed: List<Operand> = needed.into_iter().map(|var| self.operand(Atom::Var(var))).collect();
        if needed.iter().any(|operand| matches!(operand, Operand::Lazy(_))) {
            return self.allocate(&[(var, object)], body);
        }
        self.join(label, &[var], body, |lowering| {
            let jump = lowering.step(Action::Jump(label, lowering.slice(&[Operand::Var(var)])));
            let arms = [lowering.expr(&eager), lowering.allocate(&[(var, object)], jump)];
            let needed: List<Var> = needed.iter().filter_map(Operand::var).collect();
            lowering.step(Action::Ready(lowering.slice(&needed), arms))
        })
    }

    fn case(&mut self, scrutinee: &Expr<'a>, binder: Var, alternatives: &[Alternative<'a>]) -> &'a Step<'a> {
        if let Expr::Form(Form::Primitive(primitive), [left, right]) = *scrutinee
            && let Some(test) = comparison(primitive)
        {
            return self.test(test, [left, right], binder, alternatives);
        }
        match *scrutinee {
            Expr::Atom(atom) => match self.operand(atom) {
                Operand::Var(var) => {
                    self.replaced.insert(binder, Operand::Var(var));
                    self.branch(var, alternatives)
                }
                constant => {
                    let branch = self.branch(binder, alternatives);
                    self.step(Action::Load(binder, constant, branch))
                }
            },
            Expr::Form(Form::Select(index), [dictionary]) => {
                let terms = &mut self.optimiser.terms;
                let fields = terms.fresh_list(index as usize + 1);
                let method = match alternatives {
                    [Alternative { body: Expr::Form(Form::Result, [Expr::Atom(Atom::Var(var))]), .. }]
                        if *var == binder =>
                    {
                        fields[index as usize].into()
                    }
                    _ => Expr::Case(terms.node(fields[index as usize]), binder, terms.slice(alternatives)),
                };
                let select = terms.case(*dictionary, &[(Pattern::Object(Shape::RECORD, fields), method)]);
                self.expr(&select)
            }
            Expr::Apply(function, arguments) => {
                let after = self.receive(binder, alternatives);
                let (function, arguments) = (self.operand(function.atom()), self.operands(arguments));
                self.call(function, arguments, Some(after))
            }
            Expr::Form(Form::Primitive(primitive), operands) => {
                let ((destination, next), operands) = (self.receive(binder, alternatives), self.operands(operands));
                self.step(Action::Compute(destination, primitive, operands, next))
            }
            Expr::Form(Form::Caught, [wanted]) => {
                let (next, wanted) = (self.branch(binder, alternatives), self.operand(wanted.atom()));
                self.step(Action::Caught(binder, wanted, next))
            }
            // A value that no alternative matches, in code that cannot be reached.
            _ => {
                let terms = &mut self.optimiser.terms;
                let value = terms.fresh();
                let case = Expr::Case(terms.node(value), binder, terms.slice(alternatives));
                self.bind(value, scrutinee, &case)
            }
        }
    }

    fn receive(&mut self, binder: Var, alternatives: &[Alternative<'a>]) -> (Destination, &'a Step<'a>) {
        match alternatives {
            [Alternative { pattern: Pattern::Result(result), body }] => ((*result, false), self.expr(body)),
            _ => ((binder, true), self.branch(binder, alternatives)),
        }
    }

    fn branch(&mut self, var: Var, alternatives: &[Alternative<'a>]) -> &'a Step<'a> {
        // No value matches the end of an action. They meet only in code that cannot be reached.
        let possible = alternatives.iter().filter(|arm| !matches!(arm.pattern, Pattern::Result(_)));
        let arms: List<_> = possible.map(|arm| (arm.pattern, self.expr(&arm.body))).collect();
        self.step(Action::Branch(var, self.slice(&arms)))
    }

    fn test(
        &mut self,
        test: Comparison,
        sides: [&Expr; 2],
        binder: Var,
        alternatives: &[Alternative<'a>],
    ) -> &'a Step<'a> {
        let [left, right] = sides.map(|side| self.operand(side.atom()));
        let action = |[holds, fails]: [&'a Step<'a>; 2]| match test {
            Comparison::Direct(op) => Action::Test(op, left, right, [holds, fails]),
            Comparison::NotGreater => Action::Test(Op::Less, right, left, [fails, holds]),
        };
        if let [first @ Alternative { pattern: Pattern::Small(truth), .. }, second, ..] = alternatives
            && second.pattern.variables().is_empty()
        {
            let arms = if *truth == 1 { [(1, first), (0, second)] } else { [(1, second), (0, first)] };
            let arms = arms.map(|(truth, arm)| {
                self.replaced.insert(binder, Operand::small(truth));
                self.expr(&arm.body)
            });
            return self.step(action(arms));
        }
        let (((var, _), next), label) = (self.receive(binder, alternatives), self.optimiser.terms.fresh());
        if matches!(next.action, Action::Return(result) if result.var() == Some(var)) {
            return self.step(action([1, 0].map(|truth| self.step(Action::Return(Operand::small(truth))))));
        }
        self.join(label, &[var], next, |lowering| {
            let jump = |truth| lowering.step(Action::Jump(label, lowering.slice(&[Operand::small(truth)])));
            lowering.step(action([1, 0].map(jump)))
        })
    }
}

#[derive(Clone, Copy)]
enum Comparison {
    Direct(Op),
    NotGreater,
}

/// `Int` and `Integer` have one representation, so they share their tests.
fn comparison(primitive: Primitive) -> Option<Comparison> {
    Some(Comparison::Direct(match primitive {
        Primitive::IntEqual | Primitive::IntegerEqual => Op::Equal,
        Primitive::IntLess | Primitive::IntegerLess => Op::Less,
        Primitive::IntLessEqual | Primitive::IntegerLessEqual => return Some(Comparison::NotGreater),
        Primitive::DoubleEqual => Op::DoubleEqual,
        Primitive::DoubleLess => Op::DoubleLess,
        Primitive::DoubleLessEqual => Op::DoubleLessEqual,
        _ => return None,
    }))
}
