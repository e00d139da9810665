//! Applications: a head, whose type is known, with its term and type arguments.

use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{KERNEL_MODULE, Name, Namespace};
use skolem_frontend::resolved::{self, Expr, ExprForm, Type};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};
use smallvec::SmallVec;

use super::Checker;
use super::expected::Expected;
use super::subsume::Implicit;
use super::variables::Meaning;
use super::written::Site;
use crate::constraint::{Construct, Origin, Reason};
use crate::context::Predicate;
use crate::env::{Constructor, ConstructorForm, Value, ValueForm};
use crate::facts::Rule;
use crate::ir::{Co, Proof, Term, TermNode};
use crate::problem::{Filled, KindFault, TermFault};
use crate::ty::{Node, Ty};

#[derive(Clone, Copy)]
pub(super) enum Argument<'e> {
    Term(&'e Expr),
    Type(&'e Type),
    /// A field that a record construction leaves out, with the message for using it.
    Omitted(&'e str),
}

pub(super) enum Callee {
    Term(Term),
    /// It becomes a term once its type arguments and evidence are known.
    Constructor(Arc<Constructor>),
}

pub(super) struct Head {
    pub callee: Callee,
    pub ty: Ty,
    pub origin: Origin,
}

/// What happens to the head next. Term arguments are checked only after the result type is settled.
enum Step<'e> {
    Implicit(Implicit),
    Cast(Co),
    Argument(Argument<'e>, Ty),
}

impl Checker<'_> {
    /// *Type Variables in Patterns*, figure 3, and the wobbly paper's figure 2, for all the arguments of one head at once.
    ///
    /// ```text
    /// Γ ⊢ e₁ : τ₁ → τ₂     Γ ⊢ e₂ : τ₁
    /// ──────────────────────────────── App
    ///          Γ ⊢ e₁ e₂ : τ₂
    ///
    /// Γ ⊢ t :ʷ τ₁ → τ₂     Γ ⊢ u :ʷ τ₁
    /// ──────────────────────────────── APP
    ///          Γ ⊢ t u :ᵐ τ₂
    /// ```
    pub(super) fn application(&mut self, expr: &Expr, expected: Expected) -> Term {
        let (head, arguments) = self.flatten(expr, SmallVec::new());
        if !arguments.is_empty() {
            self.cite_either(Rule::App, Rule::WobblyApp, expr.span);
        }
        let head = self.head(head);
        self.apply_head(expr.span, head, &arguments, expected)
    }

    pub(super) fn left_section(&mut self, span: Span, operator: &Expr, operand: &Expr, mut expected: Expected) -> Term {
        let mut proof = Co::Refl(Ty::ERROR);
        if !self.has(Extension::PostfixOperators) {
            let ty = self.expected_type(expected);
            let (argument, result, as_function) = self.as_function(Origin::new(span, Reason::Defined(1)), ty);
            (expected, proof) = (Expected::wobbly(self.types.fun(argument, result)), self.ir.sym(as_function));
        }
        let head = self.head(operator);
        let term = self.apply_head(span, head, &[Argument::Term(operand)], expected);
        self.ir.cast(term, proof)
    }

    /// `f $ x` is read as `f x`, so that `x` may be polymorphic.
    fn flatten<'e>(
        &mut self,
        mut head: &'e Expr,
        mut reversed: SmallVec<[Argument<'e>; 4]>,
    ) -> (&'e Expr, SmallVec<[Argument<'e>; 4]>) {
        loop {
            match (&head.form, &reversed[..]) {
                (ExprForm::Apply(function, arguments), _) => {
                    reversed.extend(arguments.iter().rev().map(|argument| match argument {
                        resolved::Argument::Term(expr) => Argument::Term(expr),
                        resolved::Argument::Type(ty) => Argument::Type(ty),
                    }));
                    head = function;
                }
                (&ExprForm::Var(resolved::Var::Global(name)), &[.., Argument::Term(_), Argument::Term(function)])
                    if self.names.text(name) == "$" && self.known(Namespace::Value, "$") == Some(name) =>
                {
                    reversed.pop();
                    head = function;
                }
                _ => {
                    reversed.reverse();
                    return (head, reversed);
                }
            }
        }
    }

    pub(super) fn head(&mut self, expr: &Expr) -> Head {
        let outer = std::mem::replace(&mut self.ir.span, expr.span);
        let head = |(term, ty), reason| Head { callee: Callee::Term(term), ty, origin: Origin::new(expr.span, reason) };
        let head = match &expr.form {
            &ExprForm::Con(name) => {
                let head = self.constructor_head(expr.span, name);
                self.atom(head)
            }
            &ExprForm::Var(var) => {
                let (term, ty) = self.variable(var);
                let refined = self.refine_occurrence(var, term, ty);
                self.atom(head(refined, Reason::Use(var)))
            }
            ExprForm::Annotated(inner, signature) => {
                let scheme = self.check_signature(signature);
                self.validate_type(Site::Annotation, scheme.ty, signature.body.span);
                head(
                    (self.check_annotated(inner, scheme.ty, &scheme.scoped), scheme.ty),
                    Reason::Syntax(Construct::Signature),
                )
            }
            _ => head(self.infer_expr(expr), Reason::Expression),
        };
        self.ir.span = outer;
        head
    }

    /// *Type Variables in Patterns*, figures 3 and 4, and the wobbly paper's figure 2. The head has been looked up in `Γ`.
    /// As a type argument may give a `τ`, [`Checker::instantiate_with`] supplies the others, and asks for `Q`, while the
    /// arguments are read.
    ///
    /// ```text
    /// (ν : ∀ā. υ) ∈ Γ
    /// ──────────────── VarCon
    /// Γ ⊢ ν : [ā ↦ τ̄]υ
    ///
    /// (ν : ∀ā. Q ⇒ υ) ∈ Γ     Γ ⊩ [ā ↦ τ̄]Q
    /// ──────────────────────────────────── VarConQ
    ///           Γ ⊢ ν : [ā ↦ τ̄]υ
    ///
    ///  c :ⁿ ∀ā. τ ∈ Γ
    /// ───────────────── ATM
    /// Γ ⊢ c :ᵐ [ā ↦ ῡ]τ
    /// ```
    fn atom(&mut self, head: Head) -> Head {
        if self.facts.detail.is_some() {
            let has_context = matches!(self.types.view(self.types.split_foralls(head.ty).1), Node::Qualified(..));
            self.cite_either(if has_context { Rule::VarConQ } else { Rule::VarCon }, Rule::Atm, head.origin.span);
        }
        head
    }

    pub fn variable(&mut self, var: resolved::Var) -> (Term, Ty) {
        if let Some(entry) = self.entry(var) {
            let term = match entry.meaning {
                Meaning::Var(var) => self.ir.var(var),
                Meaning::Recursive(occurrence) => self.ir.term(TermNode::Solved(occurrence)),
            };
            return (term, entry.ty);
        }
        let resolved::Var::Global(name) = var else { return (self.ir.hole(), self.tainted_type()) };
        let Some(&Value { ty, form }) = self.env.values.get(&name) else {
            return (self.ir.hole(), self.tainted_type());
        };
        let node = match form {
            ValueForm::Binding => fc::TermNode::Global(self.core_name(name)),
            ValueForm::Method => fc::TermNode::Method(self.core_name(name)),
            ValueForm::Primitive(primitive) => fc::TermNode::Primitive(primitive),
            ValueForm::HiddenField => {
                let span = self.ir.span;
                self.report(span, TermFault::HiddenField(name));
                return (self.ir.hole(), Ty::ERROR);
            }
        };
        (self.ir.leaf(node), ty)
    }

    pub(super) fn constructor_head(&mut self, span: Span, name: Name) -> Head {
        let origin = Origin::new(span, Reason::Constructor(name));
        let (callee, ty) = match self.constructor(name) {
            None => (Callee::Term(self.ir.hole()), self.tainted_type()),
            Some(constructor) => match constructor.form {
                ConstructorForm::Data { .. } => (Callee::Constructor(constructor.clone()), constructor.signature),
                ConstructorForm::Synonym { builder: Some(builder), .. } => {
                    (Callee::Term(self.ir.leaf(fc::TermNode::Global(builder))), constructor.signature)
                }
                ConstructorForm::Synonym { builder: None, .. } => {
                    self.report(span, TermFault::Unidirectional(name));
                    (Callee::Term(self.ir.hole()), Ty::ERROR)
                }
            },
        };
        Head { callee, ty, origin }
    }

    pub(super) fn apply_head(&mut self, span: Span, head: Head, arguments: &[Argument], expected: Expected) -> Term {
        let mut steps: SmallVec<[Step; 8]> = SmallVec::new();
        let mut ty = head.ty;
        let mut representations =
            if let [Argument::Type(_), ..] = arguments { self.count_representation_arguments(&head) } else { 0 };
        let terms = arguments.iter().filter(|argument| !matches!(argument, Argument::Type(_))).count();
        for &argument in arguments {
            let is_type = matches!(argument, Argument::Type(_));
            ty = self.instantiate_with(head.origin, ty, is_type, |implicit| steps.push(Step::Implicit(implicit)));
            if let Argument::Type(written) = argument {
                if representations > 0 {
                    representations -= 1;
                    self.representation_argument(written);
                    continue;
                }
                let (argument, rest) = self.type_argument(&head, ty, written);
                steps.push(Step::Implicit(Implicit::Type(argument)));
                ty = rest;
                continue;
            }
            let origin = Origin { span, reason: Reason::Applied(terms), sides: Some((head.ty, ty)) };
            let (parameter, result, proof) = self.as_function(origin, ty);
            steps.extend((!proof.is_refl()).then_some(Step::Cast(proof)));
            steps.push(Step::Argument(argument, parameter));
            ty = result;
        }
        ty = self.instantiate_with(head.origin, ty, false, |implicit| steps.push(Step::Implicit(implicit)));
        self.with_type(span, ty, expected, |this| this.take_steps(head, steps))
    }

    fn take_steps(&mut self, head: Head, steps: SmallVec<[Step; 8]>) -> Term {
        let whole = std::mem::replace(&mut self.ir.span, head.origin.span);
        let mut steps = steps.into_iter().peekable();
        let mut leading = SmallVec::<[Implicit; 4]>::new();
        while let Some(Step::Implicit(implicit)) = steps.next_if(|step| matches!(step, Step::Implicit(_))) {
            leading.push(implicit);
        }
        let function = match head.callee {
            Callee::Constructor(constructor) => self.construct(head.origin, &constructor, &leading),
            Callee::Term(term) => {
                leading.into_iter().fold(term, |function, argument| self.apply_implicit(function, argument))
            }
        };
        self.ir.span = whole;
        steps.fold(function, |function, step| {
            let argument = match step {
                Step::Implicit(implicit) => return self.apply_implicit(function, implicit),
                Step::Cast(proof) => return self.ir.cast(function, proof),
                Step::Argument(Argument::Term(expr), ty) => {
                    self.remember_argument(head.origin, head.ty, expr.span, ty);
                    self.check_marked(expr, ty, self.mark_of_parameter(head.origin.reason, ty))
                }
                Step::Argument(Argument::Omitted(message), ty) => {
                    self.run_time_error("recordConstructionError", ty, message)
                }
                Step::Argument(Argument::Type(_), _) => return function,
            };
            self.ir.apply(function, argument)
        })
    }

    /// Keeps what an error in this argument may need to name its cause.
    fn remember_argument(&mut self, function: Origin, function_type: Ty, argument: Span, parameter: Ty) {
        if self.types.is_quantified(parameter) {
            self.facts.clues.polymorphic_arguments.push((argument, function));
        } else if let (Reason::Use(resolved::Var::Local(_)), Node::Meta(_)) =
            (function.reason, self.types.node(function_type))
        {
            self.facts.clues.arguments_of_unknowns.push((argument, function));
        }
    }

    /// How many of the first type arguments say, in GHC, how a value is represented, as in `undefined @_ @Int`.
    fn count_representation_arguments(&self, head: &Head) -> usize {
        let Reason::Use(resolved::Var::Global(name)) = head.origin.reason else { return 0 };
        match (self.module_of(name), self.names.text(name)) {
            (KERNEL_MODULE, "$") => 2,
            (KERNEL_MODULE, "$!" | "undefined" | "error" | "errorWithoutStackTrace" | "throw")
            | ("Data.Function", "&") => 1,
            _ => 0,
        }
    }

    fn representation_argument(&mut self, written: &Type) {
        if !matches!(written.form, resolved::TypeForm::Wildcard) {
            self.report(written.span, KindFault::Representation);
        }
    }

    /// The argument, and the type that remains.
    fn type_argument(&mut self, head: &Head, ty: Ty, written: &Type) -> (Ty, Ty) {
        match self.types.view(ty) {
            Node::Forall(variable, body) => {
                let [function_type] = if head.ty.is_ground() { [head.ty] } else { self.snapshot([head.ty]) };
                let filled = Filled { function: head.origin.span, function_type, variable: variable.name };
                let mut argument = self.check_type_argument(written, variable.kind, filled);
                self.validate_type(Site::TypeArgument, argument, written.span);
                if self.types.is_polytype(argument) {
                    argument = self.tainted_type();
                }
                return (argument, self.types.instantiate(body, &[argument]));
            }
            _ if self.types.has_error(ty) => {}
            _ => {
                let [ty] = self.snapshot([head.ty]);
                self.report(written.span, TermFault::SurplusTypeArgument { function: head.origin, ty });
            }
        }
        (Ty::ERROR, Ty::ERROR)
    }

    /// A data constructor as a function of its fields.
    fn construct(&mut self, origin: Origin, constructor: &Constructor, implicits: &[Implicit]) -> Term {
        let ConstructorForm::Data { owner, is_newtype, instance, .. } = constructor.form else { return self.ir.hole() };
        let (types, evidence) = implicits.split_at(constructor.written_order.len().min(implicits.len()));
        let mut values = vec![Ty::ERROR; constructor.variables.len()];
        for (&position, implicit) in constructor.written_order.iter().zip(types) {
            if let Implicit::Type(ty) = *implicit {
                values[position] = ty;
            }
        }
        for &(position, ty) in &constructor.refinements {
            values[position] = self.types.instantiate(ty, &values);
        }
        for predicate in self.types.instantiate_all(&constructor.required, &values) {
            self.solver.want(origin, predicate);
        }
        let universals = &values[..constructor.universals];
        let to_result = match instance {
            Some(axiom) => self.ir.proof(Proof::Axiom(Role::Representational, axiom, 0, universals.into())),
            None => Co::Refl(Ty::ERROR),
        };
        if is_newtype {
            let unwrap = self.ir.proof(Proof::Newtype(owner, universals.into()));
            let unwrap = self.ir.trans(to_result, unwrap);
            let (field, wrap) = (self.types.instantiate(constructor.fields[0], &values), self.ir.sym(unwrap));
            return self.ir.term(TermNode::Coerce(field, wrap));
        }
        let mut coercions: Vec<_> =
            constructor.refinements.iter().map(|&(position, _)| (Role::Nominal, Co::Refl(values[position]))).collect();
        let mut dictionaries = Vec::new();
        for (&predicate, &implicit) in constructor.provided.iter().zip(evidence) {
            match (self.classify(predicate), implicit) {
                (Predicate::Equality { role, .. }, Implicit::Evidence(_, Some(proof))) => coercions.push((role, proof)),
                (_, Implicit::Evidence(dictionary, _)) => dictionaries.push(dictionary),
                (_, Implicit::Type(_)) => {}
            }
        }
        let node = fc::TermNode::Constructor(self.core_name(constructor.name));
        let term = self.ir.leaf(node);
        let term = self.ir.call(term, &values, &[]);
        let term = coercions
            .into_iter()
            .fold(term, |function, (role, proof)| self.ir.term(TermNode::ApplyCoercion(function, role, proof)));
        let term = self.ir.call(term, &[], &dictionaries);
        if instance.is_none() {
            return term;
        }
        let fields = self.types.instantiate_all(&constructor.fields, &values);
        let result = self.ir.sym(to_result);
        let proof =
            fields.into_iter().rev().fold(result, |result, field| self.ir.proof(Proof::Fun(Co::Refl(field), result)));
        self.ir.cast(term, proof)
    }

    /// A function of the library at these types, with the evidence that it needs.
    pub(super) fn library_call(&mut self, origin: Origin, text: &'static str, types: &[Ty]) -> Term {
        let Some(name) = self.known(Namespace::Value, text) else {
            self.missing_from_library(text);
            return self.ir.hole();
        };
        let (mut term, mut ty) = self.variable(resolved::Var::Global(name));
        let mut supplied = 0;
        loop {
            (term, ty) = match self.types.view(ty) {
                Node::Forall(_, body) if supplied < types.len() => {
                    supplied += 1;
                    (self.ir.term(TermNode::ApplyType(term, types[supplied - 1])), body)
                }
                Node::Qualified(predicate, body) => {
                    let predicate = self.types.instantiate(predicate, &types[..supplied]);
                    let dictionary = self.solver.want(origin, predicate);
                    (self.ir.apply(term, dictionary), body)
                }
                _ => return term,
            };
        }
    }

    /// A term of any type that raises the library's exception with this message.
    pub fn run_time_error(&mut self, function: &'static str, ty: Ty, message: &str) -> Term {
        let function = self.library_call(Origin::new(self.ir.span, Reason::Expression), function, &[ty]);
        let message = self.ir.string(message);
        self.ir.apply(function, message)
    }
}
