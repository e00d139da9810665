//! Defines each primitive as a function. Those that only arrange control never reach the machine.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, TypeNode};

use super::Optimiser;
use super::expr::{Atom, Expr, Form, Pattern, Shape, Var};

/// Whether the machine's operation needs this operand evaluated.
pub fn is_strict(primitive: Primitive, operand: usize) -> bool {
    use Primitive::*;
    !matches!(
        (primitive, operand),
        (RefNew, 0) | (IntegerShow | RefWrite | VectorNew | Raise | FileGetBuffered, 1) | (VectorWrite, 2)
    )
}

/// Whether an action that is this one operation may be overtaken by an exception unnoticed.
pub fn is_unobservable(primitive: Primitive) -> bool {
    use Primitive::*;
    matches!(primitive, RefNew | RefRead | VectorNew | VectorRead | VectorIndex | BytesNew | BytesRead)
}

const DUMMY: Expr = Expr::Atom(Atom::DUMMY);

impl<'a> Optimiser<'a> {
    pub(super) fn define_primitive(&mut self, primitive: Primitive) -> Expr<'a> {
        use Primitive::*;
        let (arity, is_action) = self.primitive_arity(primitive);
        let parameters = self.terms.fresh_list(arity + usize::from(is_action));
        let body = match (primitive, parameters) {
            (IntToInteger | CharToInt | FloatToDouble | StToIO | IoToST, &[value, ..]) => {
                return self.terms.lambda(&[value], value.into());
            }
            (IoReturn | StReturn, &[value, _]) => self.result(value),
            (IoBind | StBind, &[action, next, world]) => {
                let result = self.terms.fresh();
                let rest = self.call(next, &[result, world]);
                self.terms.case(self.call(action, &[world]), &[(self.received(result), rest)])
            }
            (StRun, &[action]) => self.perform(action),
            (IoPerform, &[ty, action]) => self.perform_at(ty, action),
            (StInterleave, &[action, _]) => {
                let later = self.perform(action);
                self.result(later)
            }
            (IoEvaluate, &[thunk, _]) => {
                let value = self.terms.fresh_evaluated();
                self.terms.evaluate(thunk, value, self.result(value))
            }
            (IoRaise, [operands @ .., _]) => self.operation(Raise, operands),
            (IoCatch, &[wanted, translate, action, handler, world]) => {
                self.catch(wanted, translate, action, handler, world)
            }
            (VectorIndex, _) => {
                let (read, element) = (self.operation(VectorIndex, parameters), self.terms.fresh());
                self.terms.case(read, &[(Pattern::Result(element), element.into())])
            }
            (FileOpen, &[path, mode, _]) => {
                let (forced, open) = (self.force_string(path), self.effect(FileOpen, &[path, mode]));
                self.terms.case(forced, &[(Pattern::Default, open)])
            }
            (TypeRepEqual | TypeRepSame, &[left, right, different, same]) => {
                let (test, same) = (self.operation(TypeRepEqual, &[left, right]), self.terms.apply(same, &[DUMMY]));
                self.terms.case(test, &[(Pattern::Small(1), same), (Pattern::Default, different.into())])
            }
            (TypeRepFunction, &[ty, otherwise, function]) => self.split_function(ty, otherwise, function),
            (TypeRepApplication | TypeRepParts, &[ty, otherwise, function]) => {
                self.split_application(primitive, ty, otherwise, function)
            }
            (TypeRepFromNatural | TypeRepFromSymbol | TypeRepFromChar, &[value, next]) => {
                let (made, ty) = (self.operation(primitive, &[value]), self.terms.fresh_evaluated());
                let rest = self.terms.evaluate(made, ty, self.call(next, &[ty]));
                let forced = if primitive == TypeRepFromSymbol { self.force_string(value) } else { DUMMY };
                self.terms.case(forced, &[(Pattern::Default, rest)])
            }
            (TypeRepCompareNatural | TypeRepCompareSymbol | TypeRepCompareChar, &[left, right, less, same, more]) => {
                let arms = [(Pattern::Small(0), less), (Pattern::Small(1), same), (Pattern::Default, more)];
                let arms = arms.map(|(pattern, next)| (pattern, self.terms.apply(next, &[DUMMY])));
                let order = self.operation(primitive, &[left, right]);
                self.terms.case(order, &arms)
            }
            _ if is_action => self.effect(primitive, &parameters[..arity]),
            _ => self.operation(primitive, parameters),
        };
        self.terms.lambda(parameters, body)
    }

    /// The number of arguments in the primitive's type, and whether it then gives an action.
    fn primitive_arity(&self, primitive: Primitive) -> (usize, bool) {
        let (mut ty, mut arity) = (self.checked.primitive_type(primitive), 0);
        loop {
            (ty, arity) = match self.store.types.node(ty) {
                TypeNode::Forall { body, .. } => (body, arity),
                TypeNode::Fun(_, result) => (result, arity + 1),
                _ => break,
            };
        }
        let is_action = |name| matches!(self.store.names.text(self.store.names.qualified(name).text), "IO" | "ST");
        (arity, self.store.types.split_con(ty).is_some_and(|(name, _)| is_action(name)))
    }

    fn operation(&mut self, primitive: Primitive, operands: &[Var]) -> Expr<'a> {
        self.strictly(Form::Primitive(primitive), operands, |operand| is_strict(primitive, operand))
    }

    /// An operation that ends an action.
    fn effect(&mut self, primitive: Primitive, operands: &[Var]) -> Expr<'a> {
        let operation = self.operation(primitive, operands);
        if !self.is_guarded {
            return operation;
        }
        let result = self.terms.fresh();
        self.terms.case(operation, &[(Pattern::Result(result), self.result(result))])
    }

    fn call(&self, function: Var, arguments: &[Var]) -> Expr<'a> {
        self.terms.apply(function, self.terms.variables(arguments))
    }

    fn result(&self, value: impl Into<Expr<'a>>) -> Expr<'a> {
        self.terms.form(if self.is_guarded { Form::Construct(Shape::RESULT) } else { Form::Result }, &[value.into()])
    }

    fn received(&self, result: Var) -> Pattern<'a> {
        if self.is_guarded {
            Pattern::Object(Shape::RESULT, self.terms.slice(&[result]))
        } else {
            Pattern::Result(result)
        }
    }

    fn perform(&mut self, action: Var) -> Expr<'a> {
        let result = self.terms.fresh();
        self.terms.case(self.terms.apply(action, &[DUMMY]), &[(self.received(result), result.into())])
    }

    /// Type lambdas are erased, so one thunk serves `\ @a -> ioPerform# r (refNew# [])` at every `a`. That
    /// would be an unsafe coercion, were it not that no such `r` has a value. So `r` is evaluated first.
    fn perform_at(&mut self, ty: Var, action: Var) -> Expr<'a> {
        let performed = self.perform(action);
        self.terms.case(ty, &[(Pattern::Default, performed)])
    }

    /// The machine finds the handler by the [`Form::Caught`] that follows the call, so this is never inlined.
    fn catch(&mut self, wanted: Var, translate: Var, action: Var, handler: Var, world: Var) -> Expr<'a> {
        let (value, result) = (self.terms.fresh_evaluated(), self.terms.fresh());
        let signalled = self.terms.apply(handler, &[self.call(translate, &[result]), world.into()]);
        let ends = [
            (Pattern::Small(0), if self.is_guarded { result.into() } else { self.result(result) }),
            (Pattern::Small(1), self.call(handler, &[result, world])),
            (Pattern::Default, signalled),
        ];
        let after = self.terms.case(self.terms.form(Form::Caught, &[value.into()]), &ends);
        let mut run = self.terms.case(self.call(action, &[world]), &[(Pattern::Result(result), after)]);
        if self.is_guarded {
            // For the guard on its operand: nothing tests that of `Caught`.
            let test = self.operation(Primitive::TypeRepEqual, &[value, value]);
            run = self.terms.case(test, &[(Pattern::Default, run)]);
        }
        self.terms.evaluate(wanted, value, run)
    }

    fn force_string(&mut self, string: Var) -> Expr<'a> {
        let (force, rest, cell) = (self.terms.fresh(), self.terms.fresh(), self.terms.fresh_list(2));
        let next = self.terms.case(cell[0], &[(Pattern::Default, self.call(force, &cell[1..]))]);
        let body = self.terms.case(rest, &[(Pattern::Object(Shape::CONS, cell), next), (Pattern::Default, DUMMY)]);
        let group = self.terms.slice(&[(force, self.terms.lambda(&[rest], body))]);
        Expr::LetRec(group, self.terms.node(self.call(force, &[string])))
    }

    /// The machine's operation only says whether an application may be split.
    fn split_application(&mut self, primitive: Primitive, ty: Var, otherwise: Var, function: Var) -> Expr<'a> {
        let parts = [(); 2].map(|()| self.terms.fresh_evaluated());
        let arguments = [DUMMY, parts[0].into(), parts[1].into()];
        // Only one of the two gives evidence.
        let found = self.terms.apply(function, &arguments[usize::from(primitive == Primitive::TypeRepParts)..]);
        let (test, otherwise) = (self.operation(primitive, &[ty]), (Pattern::Default, otherwise.into()));
        let tested = self.terms.case(test, &[(Pattern::Small(1), found), otherwise]);
        self.terms.case(ty, &[(Pattern::Object(Shape::TYPE_APPLICATION, self.terms.slice(&parts)), tested), otherwise])
    }

    /// A function type is the arrow applied twice.
    fn split_function(&mut self, ty: Var, otherwise: Var, function: Var) -> Expr<'a> {
        let [partial, result, head, argument] = [(); 4].map(|()| self.terms.fresh_evaluated());
        let application = |parts: [Var; 2]| Pattern::Object(Shape::TYPE_APPLICATION, self.terms.slice(&parts));
        let tests = [
            (head, Pattern::Small(Name::ARROW.0.into())),
            (partial, application([head, argument])),
            (ty, application([partial, result])),
        ];
        let found = self.terms.apply(function, &[DUMMY, argument.into(), result.into()]);
        tests.into_iter().fold(found, |inner, (var, pattern)| {
            self.terms.case(var, &[(pattern, inner), (Pattern::Default, otherwise.into())])
        })
    }
}
