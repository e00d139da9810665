//! Patterns other than constructors, signatures and literals: `Γ ⊢ p : σ ⇒ Γ′`.
//!
//! What a pattern's constructors bring covers the patterns to its right and the body. So it lasts
//! until the end of the region that its [`Binders`] were made in.

use skolem_frontend::names::{LARGEST_TUPLE, Name};
use skolem_frontend::resolved::{self, Expr, Pattern, PatternForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Checker;
use super::expected::Expected;
use super::variables::{Entry, Meaning};
use super::wobbly::Alternative;
use crate::constraint::{Given, Origin, Reason};
use crate::env::ConstructorForm;
use crate::facts::{Form, Rule};
use crate::ir::{Co, Failure, Group, Matcher, Pat, Row, Term, Var};
use crate::problem::{Delay, Holder, Need, TermFault};
use crate::solve::{Region, Solving};
use crate::ty::Ty;

/// The `Γ′` that patterns extend from left to right, and the manner in which they bind.
pub(super) struct Binders<'r> {
    pub region: Region<'r>,
    pub bound: Bound,
    pub alternative: Alternative,
    /// The `~` that the pattern is under.
    pub lazy: Option<Span>,
    /// Whether it is the pattern of a command, in arrow notation.
    pub is_in_command: bool,
    /// In a pattern binding the variables exist already, with these types.
    pub declared: Option<Vec<(resolved::Var, Expected)>>,
}

/// What a pattern brings into scope.
#[derive(Default)]
pub struct Bound {
    pub variables: Vec<(resolved::Var, Var)>,
    pub existentials: Vec<Ty>,
    pub givens: Vec<Given>,
}

impl<'r> Binders<'r> {
    pub fn new(region: Region<'r>, alternative: Alternative) -> Self {
        Binders { region, bound: Bound::default(), alternative, lazy: None, is_in_command: false, declared: None }
    }
}

/// Brings a scrutinee to the type that a pattern needs.
pub(super) enum Adapter {
    Cast(Co, Ty),
    View(Var, Term, Ty),
    /// A rigid position is first cast by the substitution so far.
    Refined(Co, Ty, Box<Adapter>),
}

impl Adapter {
    pub(super) fn around(self, pattern: Pat) -> Pat {
        match self {
            Adapter::Cast(proof, ty) => Pat::cast(proof, ty, pattern),
            Adapter::Refined(proof, ty, rest) => Pat::cast(proof, ty, rest.around(pattern)),
            Adapter::View(var, term, ty) => Pat::View(var, term, ty, Box::new(pattern)),
        }
    }
}

impl Checker<'_> {
    pub(super) fn pattern(&mut self, pattern: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        let outer = std::mem::replace(&mut self.ir.span, pattern.span);
        self.begin(Form::Pattern, pattern.span, &[expected]);
        let checked = deeper(|| self.dispatch_pattern(pattern, expected, binders));
        self.facts.end();
        self.site_pattern(pattern, expected);
        self.ir.span = outer;
        checked
    }

    /// The pattern of a synonym, and the type that it matches, which is inferred if it is not given.
    pub fn synonym_pattern(&mut self, region: Region, pattern: &Pattern, matched: Option<Ty>) -> (Pat, Ty, Bound) {
        let expected = matched.map_or_else(|| self.new_slot(), Expected::wobbly);
        let mut binders = Binders::new(region, Alternative::of_synonym());
        let (checked, ty) = (self.pattern(pattern, expected, &mut binders), self.expected_type(expected));
        self.solver.demand_representation(pattern.span, ty, Need::Fixed(Holder::Scrutinee));
        (checked, ty, binders.bound)
    }

    /// ```text
    /// ───────────── wildcard
    /// Γ ⊢ _ : σ ⇒ Γ
    ///
    /// Γ, x : σ ⊢ p : σ ⇒ Γ′
    /// ───────────────────── as-pattern
    ///   Γ ⊢ x@p : σ ⇒ Γ′
    ///
    /// Γ ⊢ p : σ ⇒ Γ′
    /// ─────────────── bang pattern
    /// Γ ⊢ !p : σ ⇒ Γ′
    /// ```
    fn dispatch_pattern(&mut self, pattern: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        let span = pattern.span;
        match &pattern.form {
            PatternForm::Wildcard => {
                self.facts.cite(Rule::Wildcard);
                Pat::Wild
            }
            PatternForm::Var(var) => self.pat_var(span, *var, expected, binders, |_, _, _| Pat::Wild),
            PatternForm::As(var, inner) => {
                self.facts.cite(Rule::As);
                self.pat_var(span, *var, expected, binders, |this, ty, binders| {
                    this.pattern(inner, expected.with(ty), binders)
                })
            }
            PatternForm::Lazy(inner) => self.lazy_pattern(span, inner, expected, binders),
            PatternForm::Bang(inner) => {
                self.facts.cite(Rule::Bang);
                Pat::Force(Box::new(self.pattern(inner, expected, binders)))
            }
            PatternForm::InCommand(inner) => {
                binders.is_in_command = true;
                self.pattern(inner, expected, binders)
            }
            PatternForm::Literal { literal, negated } => self.literal_pattern(span, literal, *negated, expected),
            PatternForm::Con { name, types, fields } => {
                self.positional_pattern(span, *name, types, fields, expected, binders)
            }
            PatternForm::Record { name, fields } => self.record_pattern(span, *name, fields, expected, binders),
            PatternForm::Tuple(parts) => self.tuple_pattern(span, parts, expected, binders),
            PatternForm::List(elements) => self.list_pattern(span, elements, expected, binders),
            PatternForm::Annotated(inner, signature) => {
                self.annotated_pattern(span, inner, signature, expected, binders)
            }
            PatternForm::View(function, inner) => self.view_pattern(span, function, inner, expected, binders),
            PatternForm::NPlusK(var, offset) => {
                self.facts.cite(Rule::Successor);
                let ty = self.solver.fresh_type();
                let adapter = self.scrutinise(span, expected, ty);
                let binder = self.pat_var(span, *var, Expected::wobbly(ty), binders, |_, _, _| Pat::Wild);
                adapter.around(self.successor_pattern(span, offset, ty, binder))
            }
            PatternForm::Type(_) => {
                self.report(span, TermFault::NotAValue);
                Pat::Wild
            }
            PatternForm::Error(parts) => self.faulty_pattern(parts.iter(), binders),
        }
    }

    /// Binds the variables of the parts to types that agree with everything.
    pub(super) fn faulty_pattern<'p>(
        &mut self,
        parts: impl Iterator<Item = &'p Pattern>,
        binders: &mut Binders,
    ) -> Pat {
        self.facts.cite(Rule::Faulty);
        let error = self.tainted_type();
        parts.for_each(|part| _ = self.pattern(part, Expected::wobbly(error), binders));
        Pat::Wild
    }

    /// The scrutinee must have at least this type. It is instantiated if it is polymorphic.
    pub(super) fn scrutinise(&mut self, span: Span, expected: Expected, ty: Ty) -> Adapter {
        if let Expected::Check(position, mark) = expected
            && let (refined, proof) = self.refine_marked(position, mark)
            && refined != position
        {
            return Adapter::Refined(proof, refined, Box::new(self.scrutinise(span, Expected::wobbly(refined), ty)));
        }
        let origin = Origin::new(span, Reason::Pattern);
        let is_polymorphic = |actual| {
            self.types.is_quantified(actual) || self.types.is_quantified(ty) || self.needs_deep_subsumption(actual, ty)
        };
        match expected {
            Expected::Check(actual, _) if is_polymorphic(actual) && !self.types.same(actual, ty) => {
                let var = self.fresh_var("x", actual);
                let term = self.ir.var(var);
                Adapter::View(var, self.subsume(Origin { sides: Some((ty, actual)), ..origin }, term, actual, ty), ty)
            }
            _ => {
                self.look_at_expected(ty, expected);
                let proof = self.meet(origin, ty, expected);
                if self.is_recording() {
                    self.record_equality(span, self.known_expectation(expected).unwrap_or(ty), ty, proof);
                }
                Adapter::Cast(self.ir.sym(proof), ty)
            }
        }
    }

    /// *Type Variables in Patterns*, figure 3, and the wobbly paper's figure 4. The resolver has checked that `x` is new.
    /// `inner` checks what else is matched against the variable's value, as in `x@p`.
    ///
    /// ```text
    /// ──────────────────── PatVar
    /// Γ ⊢ x : σ ⇒ Γ, x : σ
    ///
    ///                 x ∉ dom(Δ)
    /// ─────────────────────────────────────────── PVAR
    /// Γ, (ā, Δ, θ) ⊢ x :ᵐ τ ▶ (ā, (Δ, x :ᵐ τ), θ)
    /// ```
    fn pat_var(
        &mut self,
        span: Span,
        source: resolved::Var,
        expected: Expected,
        binders: &mut Binders,
        inner: impl FnOnce(&mut Self, Ty, &mut Binders) -> Pat,
    ) -> Pat {
        self.cite_either(Rule::PatVar, Rule::Pvar);
        let actual = self.expected_type(expected);
        if matches!(expected, Expected::Infer(_)) && self.types.is_polytype(actual) {
            // Another clause's signature does not make this variable polymorphic.
            let guessed = self.solver.fresh_open_type();
            self.solver.unify(Origin::new(span, Reason::Pattern), actual, guessed);
        }
        let declared = binders.declared.as_ref().and_then(|all| all.iter().find(|it| it.0 == source)).map(|it| it.1);
        let (adapter, ty) = match declared {
            None => (Adapter::Cast(Co::Refl(actual), actual), actual),
            Some(Expected::Check(ty, _)) => (self.scrutinise(span, Expected::wobbly(actual), ty), ty),
            Some(slot) => {
                let (proof, ty) =
                    (self.meet(Origin::new(span, Reason::Expression), actual, slot), self.expected_type(slot));
                (Adapter::Cast(proof, ty), ty)
            }
        };
        self.solver.demand_representation(span, ty, Need::Fixed(Holder::Binder));
        if binders.lazy.is_some() {
            self.solver.demand_representation(span, ty, Need::Lifted(Delay::LazyPattern));
        }
        let var = self.source_var(source, ty, span);
        self.define(source, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
        self.mark_variable(source, expected.mark());
        self.record_assumptions(|this| vec![this.typed_variable(source, ty, expected.mark())]);
        binders.bound.variables.push((source, var));
        adapter.around(Pat::Bind(var, Box::new(inner(self, ty, binders))))
    }

    /// ```text
    /// Γ ⊢ e : τ₁ → τ₂     Γ ⊢ p : τ₂ ⇒ Γ′
    /// ─────────────────────────────────── view pattern
    ///       Γ ⊢ (e -> p) : τ₁ ⇒ Γ′
    /// ```
    fn view_pattern(
        &mut self,
        span: Span,
        function: &Expr,
        inner: &Pattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        self.facts.cite(Rule::View);
        let (term, ty) = self.infer_expr(function);
        let (argument, result, proof) = self.as_function(Origin::new(function.span, Reason::Applied(1)), ty);
        let adapter = self.scrutinise(span, expected, argument);
        let var = self.fresh_var("x", argument);
        let (function, value) = (self.ir.cast(term, proof), self.ir.var(var));
        let view = self.ir.apply(function, value);
        adapter.around(Pat::View(var, view, result, Box::new(self.pattern(inner, Expected::wobbly(result), binders))))
    }

    /// ```text
    ///   Γ ⊢ p̄ : σ̄ ⇒ Γ′
    /// ────────────────── tuple pattern
    /// Γ ⊢ (p̄) : (σ̄) ⇒ Γ′
    /// ```
    fn tuple_pattern(&mut self, span: Span, parts: &[Pattern], expected: Expected, binders: &mut Binders) -> Pat {
        self.facts.cite(Rule::TuplePattern);
        let types: Vec<_> = parts.iter().map(|_| self.solver.fresh_type()).collect();
        let tuple = self.tuple_of(span, &types);
        let adapter = self.scrutinise(span, expected, tuple);
        let fields =
            parts.iter().zip(types).map(|(part, ty)| (ty, self.pattern(part, expected.with(ty), binders))).collect();
        adapter.around(Pat::vanilla(Name::tuple_constructor(parts.len()), fields))
    }

    /// ```text
    ///   Γ ⊢ p̄ : σ ⇒ Γ′
    /// ────────────────── list pattern
    /// Γ ⊢ [p̄] : [σ] ⇒ Γ′
    /// ```
    fn list_pattern(&mut self, span: Span, elements: &[Pattern], expected: Expected, binders: &mut Binders) -> Pat {
        self.facts.cite(Rule::ListPattern);
        let element = self.solver.fresh_type();
        let list = self.types.list(element);
        let adapter = self.scrutinise(span, expected, list);
        let patterns: Vec<_> = elements.iter().map(|it| self.pattern(it, expected.with(element), binders)).collect();
        let nil = Pat::vanilla(Name::NIL, Vec::new());
        adapter.around(patterns.into_iter().rev().fold(nil, |tail, head| self.cons_pattern(element, head, tail)))
    }

    /// `~p` binds each variable of `p` to a match that happens when the variable is needed.
    ///
    /// ```text
    ///          Γ ⊢ p : σ ⇒ Γ, Δ
    /// ────────────────────────────────── lazy pattern
    /// Γ ⊢ ~p : σ ⇒ Γ, the variables of Δ
    /// ```
    fn lazy_pattern(&mut self, span: Span, inner: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        self.facts.cite(Rule::Lazy);
        let (first, outer) = (binders.bound.variables.len(), binders.lazy.replace(span));
        let known = (binders.bound.existentials.len(), binders.bound.givens.len());
        let pattern = self.region(|this, _| this.pattern(inner, expected, binders));
        binders.lazy = outer;
        binders.bound.existentials.truncate(known.0);
        binders.bound.givens.truncate(known.1);

        let ty = self.expected_type(expected);
        self.solver.demand_representation(span, ty, Need::Lifted(Delay::LazyPattern));
        let inner_vars: Vec<_> = binders.bound.variables[first..].iter().map(|&(_, var)| var).collect();
        let types: Vec<_> = inner_vars.iter().map(|&var| self.ir.info(var).ty).collect();
        let whole = self.fresh_var("lazy", ty);
        let scrutinee = self.ir.var(whole);
        let (matched, tuple_type) = self.match_into_tuple(inner.span, (scrutinee, ty), pattern, &inner_vars);
        let tuple = self.fresh_var("parts", tuple_type);
        let mut members = vec![(tuple, matched)];
        for (index, (source, var)) in binders.bound.variables[first..].iter_mut().enumerate() {
            *var = self.source_var(*source, types[index], self.ir.info(*var).span);
            self.define(*source, Entry { meaning: Meaning::Var(*var), ty: types[index], is_closed: false });
            let tuple = self.ir.var(tuple);
            members.push((*var, self.select_variable((tuple, tuple_type), (index, types.len()), types[index])));
        }
        Pat::Let(whole, vec![Group { members, ..Group::default() }])
    }

    /// `case scrutinee of pattern -> (vars)`, and its type. A variable that may be unlifted is delayed.
    pub(super) fn match_into_tuple(
        &mut self,
        span: Span,
        scrutinee: (Term, Ty),
        pattern: Pat,
        vars: &[Var],
    ) -> (Term, Ty) {
        let part = |&var: &Var| {
            let (term, ty) = (self.ir.var(var), self.ir.info(var).ty);
            if self.is_plainly_lifted(ty) { (term, ty) } else { (self.delay(term), self.delayed_type(ty)) }
        };
        let (mut parts, mut types): (Vec<_>, Vec<_>) = vars.iter().map(part).unzip();
        while parts.len() > LARGEST_TUPLE {
            // Each tuple but the innermost has the next as its last part.
            let start = (parts.len() - 2) / (LARGEST_TUPLE - 1) * (LARGEST_TUPLE - 1);
            let (inner, inner_types) = (parts.split_off(start), types.split_off(start));
            parts.push(self.tuple_term(&inner_types, &inner));
            types.push(self.tuple_of(span, &inner_types));
        }
        let (tuple, ty) = (self.tuple_term(&types, &parts), self.tuple_of(span, &types));
        let failure = Failure::Report(span, Matcher::PatternBinding, None);
        (self.ir.matching(vec![scrutinee], vec![Row::plain(vec![pattern], tuple)], ty, failure), ty)
    }

    /// The value of one variable, of type `ty`, from what [`Checker::match_into_tuple`] gives.
    pub(super) fn select_variable(
        &mut self,
        (tuple, whole): (Term, Ty),
        (index, count): (usize, usize),
        ty: Ty,
    ) -> Term {
        let Some((_, parts)) = self.types.split_con(whole) else { return self.ir.hole() };
        if let last = LARGEST_TUPLE - 1
            && count > LARGEST_TUPLE
            && index >= last
        {
            let inner = self.select_component(tuple, whole, &parts, last);
            return self.select_variable((inner, parts[last]), (index - last, count - last), ty);
        }
        let part = self.select_component(tuple, whole, &parts, index);
        if parts[index] == ty { part } else { self.undelay(part) }
    }

    /// Whether a match cannot fail, though it may diverge.
    pub(super) fn is_irrefutable(&mut self, pattern: &Pattern) -> bool {
        deeper(|| match &pattern.form {
            PatternForm::Wildcard
            | PatternForm::Var(_)
            | PatternForm::Lazy(_)
            | PatternForm::Type(_)
            | PatternForm::Error(_) => true,
            PatternForm::As(_, inner)
            | PatternForm::Bang(inner)
            | PatternForm::InCommand(inner)
            | PatternForm::Annotated(inner, _)
            | PatternForm::View(_, inner) => self.is_irrefutable(inner),
            PatternForm::Tuple(parts) => parts.iter().all(|part| self.is_irrefutable(part)),
            PatternForm::Con { name, fields, .. } => {
                self.is_only_constructor(*name) && fields.iter().all(|it| self.is_irrefutable(it))
            }
            PatternForm::Record { name, fields } => {
                self.is_only_constructor(*name) && fields.iter().all(|field| self.is_irrefutable(&field.value))
            }
            PatternForm::Literal { .. } | PatternForm::List(_) | PatternForm::NPlusK(..) => false,
        })
    }

    fn is_only_constructor(&mut self, name: Name) -> bool {
        self.constructor(name).is_none_or(|constructor| match constructor.form {
            ConstructorForm::Data { owner, .. } => {
                self.type_constructor(owner).is_some_and(|it| it.constructors().len() == 1)
            }
            ConstructorForm::Synonym { .. } => false,
        })
    }
}
