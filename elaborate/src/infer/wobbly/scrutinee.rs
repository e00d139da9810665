//! Whether the type of an expression is rigid, going by its syntax alone (figure 2 and section 5.1).

use skolem_frontend::resolved::{self, Argument, Body, Expr, ExprForm, Literal, TypeForm};
use skolem_systemf::syntax::deeper;

use crate::context::Elaborator;
use crate::infer::Expected;
use crate::kind::written_parts;
use crate::ty::{Node, Ty, Visibility};

/// What rule SCR-APP needs to know of an argument.
#[derive(Clone, Copy)]
enum Operand {
    /// `@_` leaves its variable to be inferred.
    Type {
        is_written: bool,
    },
    Term {
        is_rigid: bool,
    },
}

impl Elaborator<'_> {
    /// What the patterns for a scrutinee of this type are checked against.
    pub(in crate::infer) fn position_of(&mut self, scrutinee: &Expr, ty: Ty) -> Expected {
        Expected::marked(ty, self.uses_wobbly_types() && self.is_rigid(scrutinee))
    }

    /// The expression that a right side is, if it is rigid (section 5.2). Guards and `where` make it wobbly.
    pub(in crate::infer) fn rigid_right_side<'b>(&mut self, body: &'b Body) -> Option<&'b Expr> {
        let [only] = &body.branches[..] else { return None };
        let is_plain = self.uses_wobbly_types() && only.guards.is_empty() && body.bindings.groups.is_empty();
        (is_plain && self.is_rigid(&only.result)).then_some(&only.result)
    }

    fn is_rigid(&mut self, expr: &Expr) -> bool {
        deeper(|| match &expr.form {
            ExprForm::Annotated(..) | ExprForm::Literal(Literal::Char(_)) => true,
            ExprForm::Literal(Literal::String(_)) => {
                !self.has(skolem_frontend::extension::Extension::OverloadedStrings)
            }
            ExprForm::Var(_) | ExprForm::Con(_) | ExprForm::Apply(..) => self.is_rigid_application(expr, Vec::new()),
            ExprForm::LeftSection { operator, operand } => {
                let operand = self.operand(operand);
                self.is_rigid_application(operator, vec![operand])
            }
            ExprForm::Negate(operand) => self.is_rigid(operand),
            ExprForm::Tuple(parts) => parts.iter().all(|part| part.as_ref().is_some_and(|part| self.is_rigid(part))),
            ExprForm::List(elements) => elements.iter().any(|element| self.is_rigid(element)),
            ExprForm::Range { from, then, to } => {
                [Some(from), then.as_ref(), to.as_ref()].into_iter().flatten().any(|it| self.is_rigid(it))
            }
            ExprForm::Record(name, fields) => self.constructor(*name).is_some_and(|constructor| {
                let mut operands = vec![Operand::Term { is_rigid: false }; constructor.fields.len()];
                for field in fields {
                    let operand = self.operand(&field.value);
                    constructor
                        .labels
                        .iter()
                        .zip(&mut operands)
                        .filter(|it| *it.0 == field.name)
                        .for_each(|it| *it.1 = operand);
                }
                self.determines_result(constructor.signature, &operands)
            }),
            _ => false,
        })
    }

    fn operand(&mut self, expr: &Expr) -> Operand {
        Operand::Term { is_rigid: self.is_rigid(expr) }
    }

    fn is_rigid_application(&mut self, head: &Expr, operands: Vec<Operand>) -> bool {
        let declared = match &head.form {
            ExprForm::Apply(function, arguments) => {
                let operand = |argument: &Argument| match argument {
                    Argument::Term(expr) => self.operand(expr),
                    Argument::Type(ty) => Operand::Type {
                        is_written: !written_parts(ty).any(|part| matches!(part.form, TypeForm::Wildcard)),
                    },
                };
                let operands = arguments.iter().map(operand).chain(operands).collect();
                return self.is_rigid_application(function, operands);
            }
            &ExprForm::Var(var) if self.is_rigid_variable(var) => {
                self.entry(var).map(|entry| entry.ty).or_else(|| match var {
                    resolved::Var::Global(name) => self.env.values.get(&name).map(|value| value.ty),
                    resolved::Var::Local(_) => None,
                })
            }
            ExprForm::Con(name) => self.constructor(*name).map(|constructor| constructor.signature),
            _ => None,
        };
        declared.is_some_and(|ty| {
            let (refined, _) = self.refine(ty);
            self.determines_result(refined, &operands)
        })
    }

    /// Rule SCR-APP: each quantified variable left in the result occurs in the parameter of a rigid argument.
    fn determines_result(&mut self, mut ty: Ty, mut operands: &[Operand]) -> bool {
        let (mut quantified, mut rigid) = (Vec::new(), Vec::new());
        loop {
            ty = match (self.types.view(ty), operands) {
                (Node::Forall(variable, body), _) => {
                    let skolem = self.local_skolem(variable);
                    match operands {
                        [Operand::Type { is_written }, rest @ ..] if variable.visibility != Visibility::Inferred => {
                            quantified.extend((!is_written).then_some(skolem));
                            operands = rest;
                        }
                        _ => quantified.push(skolem),
                    }
                    self.types.instantiate(body, &[skolem])
                }
                (Node::Qualified(_, body), _) => body,
                (Node::Fun(parameter, result), [Operand::Term { is_rigid }, rest @ ..]) => {
                    rigid.extend(is_rigid.then_some(parameter));
                    operands = rest;
                    result
                }
                (_, [_, ..]) => return false,
                (_, []) => break,
            };
        }
        let determined = self.types.free_variables(&rigid);
        self.types
            .free_variables(&[ty])
            .iter()
            .all(|variable| !quantified.contains(variable) || determined.contains(variable))
    }
}
