//! Applications: a head, whose type is known, with its term and type arguments.

use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace, UNLIFTED_MODULE};
use skolem_frontend::resolved::{self, Expr, ExprForm, Type};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;
use smallvec::SmallVec;

use super::Checker;
use super::expected::Expected;
use super::subsume::Implicit;
use super::variables::Meaning;
use super::written::Site;
use crate::constraint::{Construct, Origin, Reason};
use crate::env::{Constructor, ConstructorForm, Features, Value, ValueForm};
use crate::facts::{Form, Rule};
use crate::ir::{Co, Term, TermNode};
use crate::problem::{Filled, Holder, Need, TermFault};
use crate::ty::{Node, Ty, Visibility};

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
#[derive(Clone, Copy)]
pub(super) enum Step<'e> {
    Implicit(Implicit),
    Cast(Co),
    /// With its type, and that of the application.
    Argument(Argument<'e>, Ty, Ty),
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
        let (head, mut arguments) = self.flatten(expr, SmallVec::new());
        // Nothing is known of the variables that a missing function would have.
        if matches!(head.form, ExprForm::Unbound(_) | ExprForm::Hole(_)) {
            arguments.retain(|argument| !matches!(argument, Argument::Type(_)));
        }
        // A section with an argument is its operator applied to both operands.
        let section = match &head.form {
            ExprForm::LeftSection { operator, operand } if self.has(Extension::ImpredicativeTypes) => {
                Some((operator, operand, 0))
            }
            ExprForm::RightSection { operator, operand } if !self.dialect.uses_wobbly_types() => {
                Some((operator, operand, 1))
            }
            _ => None,
        };
        if let (Some((operator, operand, position)), [Argument::Term(_), ..]) = (section, &arguments[..]) {
            arguments.insert(position, Argument::Term(operand));
            let head = self.head(operator);
            return self.apply_looking(expr.span, head, &arguments, expected, true);
        }
        let head = self.head(head);
        self.apply_head(expr.span, head, &arguments, expected)
    }

    /// ```text
    /// Γ ⊢ op : τ₁ → τ₂     Γ ⊢ e : τ₁
    /// ─────────────────────────────── left section
    ///         Γ ⊢ (e op) : τ₂
    /// ```
    pub(super) fn left_section(&mut self, span: Span, operator: &Expr, operand: &Expr, mut expected: Expected) -> Term {
        self.facts.cite(Rule::LeftSection);
        if matches!(operator.form, ExprForm::Var(resolved::Var::Global(name)) if self.is_dollar(name))
            && self.known_expectation(expected).is_none_or(|known| matches!(self.types.view(known), Node::Fun(..)))
        {
            let head = self.head(operator);
            return self.apply_looking(span, head, &[Argument::Term(operand)], expected, true);
        }
        let mut proof = Co::Refl(Ty::ERROR);
        if !self.has(Extension::PostfixOperators) {
            let ty = self.expected_type(expected);
            let (argument, result, as_function) = self.as_function(Origin::new(span, Reason::Defined(1)), ty);
            let function = self.types.fun(argument, result);
            if !as_function.is_refl() {
                self.turn_last_equality();
                self.convert_by_last_premise(function);
            }
            (expected, proof) = (Expected::wobbly(function), self.ir.sym(as_function));
        }
        let head = self.head(operator);
        let term = self.apply_head(span, head, &[Argument::Term(operand)], expected);
        self.ir.cast(term, proof)
    }

    /// `f $ x` is read as `f x`, so that `x` may be polymorphic.
    pub(super) fn flatten<'e>(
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
                    if self.is_dollar(name) =>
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

    fn is_dollar(&mut self, name: Name) -> bool {
        self.names.text(name) == "$" && self.known(Namespace::Value, "$") == Some(name)
    }

    /// ```text
    ///    Γ ⊢ e : σ
    /// ──────────────── annotation
    /// Γ ⊢ (e :: σ) : σ
    /// ```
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
            ExprForm::Annotated(inner, signature) if signature.is_partial() => {
                self.begin_rule(Rule::Annotation, Form::Term, expr.span, &[Expected::wobbly(Ty::ERROR)]);
                let (term, ty) = self.partially_annotated(inner, signature);
                self.facts.current().into_iter().for_each(|step| step.judgement.types[0].ty = ty);
                self.facts.end();
                head((term, ty), Reason::Syntax(Construct::Signature))
            }
            ExprForm::Annotated(inner, signature) => {
                let scheme = self.check_signature(signature);
                self.validate_type(Site::Annotation, scheme.ty, signature.body.span);
                self.begin_rule(Rule::Annotation, Form::Term, expr.span, &[Expected::wobbly(scheme.ty)]);
                let term = self.check_annotated(inner, scheme.ty, &scheme.scoped);
                self.facts.end();
                head((term, scheme.ty), Reason::Syntax(Construct::Signature))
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
    pub(super) fn atom(&mut self, head: Head) -> Head {
        if self.is_recording() {
            self.record_atom(&head);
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
        let resolved::Var::Global(name) = var else {
            if matches!(var, resolved::Var::Local(local) if self.variables.bound_to_types.contains_key(&local)) {
                let span = self.ir.span;
                self.report(span, TermFault::NotAValue);
            }
            return (self.ir.hole(), self.tainted_type());
        };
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
        self.apply_looking(span, head, arguments, expected, self.has(Extension::ImpredicativeTypes))
    }

    /// GHC takes a quick look at the arguments of `$` and of a section even without `ImpredicativeTypes`.
    fn apply_looking(
        &mut self,
        span: Span,
        head: Head,
        arguments: &[Argument],
        expected: Expected,
        looks: bool,
    ) -> Term {
        let (mut steps, mut ty) = (SmallVec::<[Step; 8]>::new(), head.ty);
        let mut instantiating = looks.then(Vec::new);
        let mut is_sited = false;
        let terms = arguments.iter().filter(|argument| !matches!(argument, Argument::Type(_))).count();
        for argument in arguments.iter().copied().map(Some).chain([None]) {
            ty = self.instantiate_with(head.origin, ty, matches!(argument, Some(Argument::Type(_))), |implicit| {
                if let (Some(unknowns), Implicit::Type(unknown)) = (&mut instantiating, implicit) {
                    unknowns.push(unknown);
                }
                steps.push(Step::Implicit(implicit));
            });
            if self.facts.sites.is_some()
                && !matches!(argument, Some(Argument::Type(_)))
                && !std::mem::replace(&mut is_sited, true)
            {
                let given = |step: &Step| if let Step::Implicit(Implicit::Type(ty)) = step { Some(*ty) } else { None };
                self.site_head(&head, arguments, steps.iter().filter_map(given).collect(), ty);
            }
            let (given, rest) = match argument {
                None => break,
                Some(Argument::Type(written)) => self.type_argument(&head, ty, written, Visibility::Specified),
                Some(Argument::Term(expr)) if matches!(self.types.view(ty), Node::Forall(..)) => {
                    let written = self.expression_as_type(expr);
                    self.type_argument(&head, ty, &written, Visibility::Required)
                }
                Some(argument) => {
                    let origin = Origin { span, reason: Reason::Applied(terms), sides: Some((head.ty, ty)) };
                    let is_instantiating = instantiating.as_ref().is_some_and(|it| it.contains(&self.types.expand(ty)));
                    let (parameter, result, proof) = self.as_function(origin, ty);
                    if let (Some(unknowns), Argument::Term(expr)) = (&mut instantiating, argument) {
                        unknowns.extend([parameter, result].into_iter().filter(|_| is_instantiating));
                        self.look_at_argument(unknowns, expr, parameter);
                    }
                    steps.extend((!proof.is_refl()).then_some(Step::Cast(proof)));
                    steps.push(Step::Argument(argument, parameter, result));
                    ty = result;
                    continue;
                }
            };
            steps.push(Step::Implicit(Implicit::Type(given)));
            ty = rest;
        }
        if let Some((unknowns, known)) = instantiating.zip(self.known_expectation(expected)) {
            self.solver.quick_unify(&unknowns, ty, known);
        }
        self.demand_missing_arguments(span, &head, terms, ty);
        let recorded = self.is_recording().then(|| (head.ty, steps.to_vec()));
        let term = self.with_type(span, ty, expected, |this| this.take_steps(head, arguments, steps));
        if let Some((head_type, steps)) = recorded {
            self.record_spine(span, head_type, arguments, &steps);
        }
        term
    }

    /// In GHC a constructor, a primitive operation and `coerce` have no code of their own, so one that lacks arguments is
    /// a lambda that binds them.
    fn demand_missing_arguments(&mut self, span: Span, head: &Head, given: usize, mut ty: Ty) {
        let arity = match (&head.callee, head.origin.reason) {
            _ if !self.uses(Features::REPRESENTATIONS) => return,
            (Callee::Constructor(constructor), _) => constructor.fields.len(),
            (_, Reason::Use(resolved::Var::Global(name))) if self.module_of(name).starts_with(UNLIFTED_MODULE) => {
                let result =
                    |&ty: &Ty| if let Node::Fun(_, result) = self.types.view(ty) { Some(result) } else { None };
                std::iter::successors(Some(self.types.split_foralls(head.ty).1), result).count() - 1
            }
            (_, Reason::Use(resolved::Var::Global(name))) => usize::from(
                ["coerce", "unsafeCoerce#"].contains(&self.names.text(name))
                    && self.module_of(name) != self.names.symbols.text(self.module.name),
            ),
            _ => 0,
        };
        for _ in given..arity {
            let Node::Fun(argument, result) = self.types.view(ty) else { return };
            self.solver.demand_representation(span, argument, Need::Fixed(Holder::MissingArgument));
            ty = result;
        }
        if let Callee::Constructor(constructor) = &head.callee {
            self.demand_constructed(span, constructor, ty);
        }
    }

    /// A newtype's value is its field, and an unboxed sum has room for all its alternatives.
    pub(super) fn demand_constructed(&mut self, span: Span, constructor: &Constructor, ty: Ty) {
        if self.module_of(constructor.name) == UNLIFTED_MODULE {
            self.solver.demand_representation(span, ty, Need::Fixed(Holder::Constructed));
        } else if matches!(constructor.form, ConstructorForm::Data { is_newtype: true, .. }) {
            self.solver.demand_representation(span, ty, Need::Evident(Holder::Constructed));
        }
    }

    fn take_steps(&mut self, head: Head, arguments: &[Argument], steps: SmallVec<[Step; 8]>) -> Term {
        let whole = std::mem::replace(&mut self.ir.span, head.origin.span);
        let mut steps = steps.into_iter().peekable();
        let mut leading = SmallVec::<[Implicit; 4]>::new();
        while let Some(Step::Implicit(implicit)) = steps.next_if(|step| matches!(step, Step::Implicit(_))) {
            leading.push(implicit);
        }
        let function = match head.callee {
            Callee::Constructor(constructor) => self.construct(head.origin, &constructor, &leading),
            Callee::Term(term) => {
                // By its span a reader of Core can tell a type application that the programmer wrote.
                let written =
                    arguments.iter().map_while(|it| if let Argument::Type(ty) = it { Some(ty.span) } else { None });
                self.ir.span.end = written.last().map_or(self.ir.span.end, |last| last.end.max(self.ir.span.end));
                leading.into_iter().fold(term, |function, argument| self.apply_implicit(function, argument))
            }
        };
        self.ir.span = whole;
        steps.fold(function, |function, step| {
            let argument = match step {
                Step::Implicit(implicit) => return self.apply_implicit(function, implicit),
                Step::Cast(proof) => return self.ir.cast(function, proof),
                Step::Argument(Argument::Term(expr), ty, result) => {
                    self.remember_argument(head.origin, head.ty, expr.span, ty);
                    let argument = self.check_marked(expr, ty, self.mark_of_parameter(head.origin.reason, ty));
                    if self.uses(Features::REPRESENTATIONS) && !self.is_plainly_lifted(ty) {
                        self.solver.demand_representation(expr.span, ty, Need::Fixed(Holder::Argument));
                        return self.ir.term(TermNode::ApplyStrictly(function, argument, ty, result));
                    }
                    argument
                }
                Step::Argument(Argument::Omitted(message), ty, _) => {
                    self.run_time_error("recordConstructionError", ty, message)
                }
                Step::Argument(Argument::Type(_), ..) => return function,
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

    /// The argument, and the type that remains.
    fn type_argument(&mut self, head: &Head, ty: Ty, written: &Type, visibility: Visibility) -> (Ty, Ty) {
        match self.types.view(ty) {
            Node::Forall(variable, body) if variable.visibility == visibility => {
                let [function_type] = if head.ty.is_ground() { [head.ty] } else { self.snapshot([head.ty]) };
                let filled = Filled { function: head.origin.span, function_type, variable: variable.name };
                let mut argument = self.check_type_argument(written, variable.kind, filled);
                self.validate_type(Site::TypeArgument, argument, written.span);
                if self.types.is_polytype(argument) && !self.has(Extension::ImpredicativeTypes) {
                    argument = self.tainted_type();
                }
                return (self.used_at(argument, variable.kind), self.types.instantiate(body, &[argument]));
            }
            _ if self.types.has_error(ty) => {}
            _ => {
                let [ty] = self.snapshot([head.ty]);
                self.report(written.span, TermFault::SurplusTypeArgument { function: head.origin, ty });
            }
        }
        (Ty::ERROR, Ty::ERROR)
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
                Node::Forall(variable, body) if supplied < types.len() => {
                    let kind = self.types.instantiate(variable.kind, &types[..supplied]);
                    let argument = self.used_at(types[supplied], kind);
                    supplied += 1;
                    (self.ir.term(TermNode::ApplyType(term, argument)), body)
                }
                Node::Qualified(predicate, body) => {
                    let predicate = self.types.instantiate(predicate, &types[..supplied]);
                    let dictionary = self.want(origin, predicate);
                    (self.ir.apply(term, dictionary), body)
                }
                _ => return term,
            };
        }
    }

    /// A term of any type that raises the library's exception with this message.
    pub fn run_time_error(&mut self, function: &'static str, ty: Ty, message: &str) -> Term {
        if !self.is_plainly_lifted(ty) {
            let delayed = self.delayed_type(ty);
            let error = self.run_time_error(function, delayed, message);
            return self.undelay(error);
        }
        let function = self.library_call(Origin::new(self.ir.span, Reason::Expression), function, &[ty]);
        let message = self.ir.string(message);
        self.ir.apply(function, message)
    }
}
