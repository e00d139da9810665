//! The judgement `Γ ⊢ t : τ ↑ m` (figure 2 and section 5.1).
//!
//! The type comes from ordinary inference. The functions here find the mark, which goes by syntax alone.

use skolem_frontend::resolved::{self, Argument, Body, Expr, ExprForm, Literal, TypeForm};
use skolem_systemf::syntax::deeper;

use super::Mark;
use crate::facts::Rule;
use crate::infer::Checker;
use crate::infer::expected::Expected;
use crate::infer::written::written_parts;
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

impl Checker<'_> {
    /// What the patterns for a scrutinee of this type are checked against.
    pub(in crate::infer) fn position_of(&mut self, scrutinee: &Expr, ty: Ty) -> Expected {
        Expected::Check(ty, Mark(self.dialect.uses_wobbly_types() && self.is_rigid_scrutinee(scrutinee)))
    }

    /// Whether a right side is one rigid expression (section 5.2). Guards and `where` make it wobbly.
    pub(in crate::infer) fn has_rigid_right_side(&mut self, body: &Body) -> bool {
        let [only] = &body.branches[..] else { return false };
        let is_plain = only.guards.is_empty() && body.bindings.groups.is_empty();
        self.dialect.uses_wobbly_types() && is_plain && self.is_rigid_scrutinee(&only.result)
    }

    fn is_rigid_scrutinee(&mut self, expr: &Expr) -> bool {
        self.facts.recording.iter_mut().for_each(|recording| _ = recording.scrutinees.insert(expr.span));
        self.is_rigid(expr)
    }

    fn is_rigid(&mut self, expr: &Expr) -> bool {
        let is_rigid = self.find_mark(expr);
        if let Some((mark, recording)) = self.rigidity(Mark(is_rigid)).zip(self.facts.recording.as_mut()) {
            let rule = recording.scrutiny_rule.take().unwrap_or(Rule::ScrApp);
            recording.scrutinies.insert(expr.span, (rule, mark));
        }
        is_rigid
    }

    fn find_mark(&mut self, expr: &Expr) -> bool {
        deeper(|| match &expr.form {
            ExprForm::Annotated(..) => self.scr_sig(),
            // Literals and brackets are read as applications of constructors.
            ExprForm::Literal(Literal::Char(_)) => true,
            ExprForm::Literal(Literal::String(_)) => {
                !self.has(skolem_frontend::extension::Extension::OverloadedStrings)
            }
            &ExprForm::Var(var) => self.scr_var(var),
            ExprForm::Con(_) | ExprForm::Apply(..) => self.is_rigid_application(expr, Vec::new()),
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
                self.scr_app(constructor.signature, &operands)
            }),
            _ => self.scr_other(),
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
            &ExprForm::Var(var) => self.rigid_type_of(var),
            ExprForm::Con(name) => self.constructor(*name).map(|constructor| constructor.signature),
            _ => None,
        };
        match declared {
            Some(ty) => {
                let (refined, _) = self.solver.refine(ty);
                self.scr_app(refined, &operands)
            }
            None => self.scr_other(),
        }
    }

    fn rigid_type_of(&self, var: resolved::Var) -> Option<Ty> {
        self.type_of_variable(var).filter(|_| self.mark_of_variable(var).is_rigid())
    }

    /// Figure 2. A polymorphic variable is an application to no arguments.
    ///
    /// ```text
    ///  v :ᵐ τ ∈ Γ
    /// ───────────── SCR-VAR
    /// Γ ⊢ v : τ ↑ m
    /// ```
    fn scr_var(&mut self, var: resolved::Var) -> bool {
        let declared = self.rigid_type_of(var);
        if let Some(ty) = declared.filter(|&ty| self.types.is_quantified(ty)) {
            let (refined, _) = self.solver.refine(ty);
            return self.scr_app(refined, &[]);
        }
        self.facts.cite_scrutiny(Rule::ScrVar);
        declared.is_some()
    }

    /// Section 5.1.
    ///
    /// ```text
    /// ⟦tau⟧ = τ     Γ ⊢ t :ʳ τ
    /// ──────────────────────── SCR-SIG
    ///  Γ ⊢ (t :: tau) : τ ↑ r
    /// ```
    fn scr_sig(&mut self) -> bool {
        self.facts.cite_scrutiny(Rule::ScrSig);
        true
    }

    /// Figure 2.
    ///
    /// ```text
    ///  Γ ⊢ t :ʷ τ
    /// ───────────── SCR-OTHER
    /// Γ ⊢ t : τ ↑ w
    /// ```
    fn scr_other(&mut self) -> bool {
        self.facts.cite_scrutiny(Rule::ScrOther);
        false
    }

    /// Section 5.1. The `operands` hold the `mᵢ`.
    ///
    /// ```text
    ///  c :ʳ ∀ā. τ̄ → τr ∈ Γ     Γ ⊢ uᵢ : [ā ↦ ῡ]τᵢ ↑ mᵢ
    /// ār = {a ∈ ā | a ∈ ftv(τᵢ) and mᵢ = r, for some i}
    ///      m = r if ftv(τr) ⊆ ār, and otherwise w
    /// ───────────────────────────────────────────────── SCR-APP
    ///              Γ ⊢ c ū : [ā ↦ ῡ]τr ↑ m
    /// ```
    fn scr_app(&mut self, mut ty: Ty, mut operands: &[Operand]) -> bool {
        self.facts.cite_scrutiny(Rule::ScrApp);
        let (mut quantified, mut rigid) = (Vec::new(), Vec::new());
        loop {
            ty = match (self.types.view(ty), operands) {
                (Node::Forall(variable, body), _) => {
                    let skolem = self.solver.local_skolem(variable);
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
