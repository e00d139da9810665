//! What a variable that a pattern signature binds may stand for: the switch `stands-for`.
//!
//! Such a variable always starts out as an unknown, so a dialect that restricts it only adds a
//! [`Demand`] on the solution. Levels say whose variable a solution is: a function's own, whether
//! generalised, from its signature or opened by its patterns, are deeper than its surroundings.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::resolved::{
    BindingForm, Bindings, Clause, Parameter, Pattern, PatternForm, TypeBinder, TypePattern, TypeVar,
};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::Expected;
use super::function::{Input, Owner};
use crate::constraint::{Claim, Origin, Reason};
use crate::context::Context;
use crate::facts::{Condition, Rule};
use crate::ir::Row;
use crate::problem::{Breach, Cause, Fault, Restriction, TermFault};
use crate::solve::Solving;
use crate::ty::{Level, Provenance, Ty};

/// These variables must turn out to be type variables.
pub(super) struct Demand {
    pub by: Restriction,
    pub variables: Vec<(TypeVar, Ty)>,
    /// If given, they must also differ from one another, and be the function's own.
    pub inside: Option<Extent>,
}

/// How to tell the type variables of one function from those of its surroundings.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Its own are deeper than this.
    pub outside: Level,
    /// If so, an unknown that nothing constrains is as good as a variable of its own.
    pub is_inferred: bool,
}

/// The state of the rules that today's Haskell does not have.
#[derive(Default)]
pub struct Naming {
    pub(super) demands: Vec<Demand>,
    /// The variables of pattern bindings, which exist before their patterns are checked.
    pub(super) early: FxHashSet<TypeVar>,
    /// For a definition without a signature, what its `@a` parameters stand for.
    pub(super) parameters: FxHashMap<Span, Vec<Ty>>,
    /// The type variables of explicit `forall`s, where no pattern may name them again.
    pub(super) quantified: Vec<TypeVar>,
}

/// The variables that the signatures within a pattern bind.
pub(super) fn bound_by_signatures(pattern: &Pattern) -> Vec<TypeVar> {
    let (mut bound, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        match &pattern.form {
            PatternForm::Annotated(inner, signature) => {
                bound.extend(&signature.binds);
                pending.push(inner);
            }
            PatternForm::As(_, inner)
            | PatternForm::Lazy(inner)
            | PatternForm::Bang(inner)
            | PatternForm::InCommand(inner)
            | PatternForm::View(_, inner) => {
                pending.push(inner);
            }
            PatternForm::Con { fields: parts, .. }
            | PatternForm::Tuple(parts)
            | PatternForm::List(parts)
            | PatternForm::Error(parts) => {
                pending.extend(parts.iter().rev());
            }
            PatternForm::Record { fields, .. } => pending.extend(fields.iter().rev().map(|field| &field.value)),
            PatternForm::Wildcard
            | PatternForm::Var(_)
            | PatternForm::Literal { .. }
            | PatternForm::NPlusK(..)
            | PatternForm::Type(_) => {}
        }
    }
    bound
}

fn bound_by_clause(clause: &Clause) -> Vec<TypeVar> {
    let in_patterns = clause.parameters.iter().flat_map(|parameter| match parameter {
        Parameter::Term(pattern) => bound_by_signatures(pattern),
        Parameter::Type(_) => Vec::new(),
    });
    in_patterns.chain(clause.result_signature.iter().flat_map(|signature| signature.binds.iter().copied())).collect()
}

impl Checker<'_> {
    pub(super) fn meanings(&self, vars: &[TypeVar]) -> Vec<(TypeVar, Ty)> {
        vars.iter().map(|&var| (var, self.meaning(var))).collect()
    }

    fn types_named(&self, vars: &[TypeVar]) -> Vec<Ty> {
        vars.iter().map(|&var| self.meaning(var)).collect()
    }

    fn distinct(&self, vars: &[TypeVar], types: Vec<Ty>) -> Condition<Ty> {
        Condition::Distinct {
            names: vars.iter().map(|&var| self.facts.type_var_text(var).to_string()).collect(),
            types,
        }
    }

    /// The premise `isInternalTypeVar` of PatSigTv, in the dialects that have it.
    pub(super) fn demand_internal_type_variables(&mut self, signature: &TypePattern) {
        if self.dialect.pattern_names_only_variables() && !signature.binds.is_empty() {
            let variables = self.meanings(&signature.binds);
            self.naming.demands.push(Demand { by: Restriction::StandsFor, variables, inside: None });
            self.record_condition(|this| Condition::Internal { types: this.types_named(&signature.binds) });
        }
    }

    /// Checks a clause, and asks what `stands-for=rigid` asks of the variables that it binds.
    pub(super) fn restricted_row(&mut self, clause: &Clause, owner: Owner, inputs: &[Input], result: Expected) -> Row {
        let by = if clause.parameters.is_empty() && clause.result_signature.is_some() {
            Restriction::BindingSignature
        } else if self.dialect.pattern_names_only_quantified_variables() {
            Restriction::StandsFor
        } else {
            return self.row(clause, inputs, result);
        };
        let vars = bound_by_clause(clause);
        match owner {
            _ if vars.is_empty() => self.row(clause, inputs, result),
            Owner::Expression => self.polymorphic_alternative(clause, &vars, inputs, result),
            Owner::Definition(extent) => self.polymorphic_equation(clause, &vars, (by, extent), inputs, result),
        }
    }

    /// The guide of GHC 4 gives this in prose: a function is polymorphic in the variables that its equation binds.
    ///
    /// ```text
    ///          the signatures of p̄ bind c̄
    ///         Γ, c̄ : *, c̄ ~ ā ⊢ λp̄. e : τ
    /// ā are distinct type variables     ā # ftv(Γ)
    /// ──────────────────────────────────────────── polymorphic equation
    ///              Γ ⊢ (f p̄ = e) : τ
    /// ```
    fn polymorphic_equation(
        &mut self,
        clause: &Clause,
        vars: &[TypeVar],
        (by, extent): (Restriction, Extent),
        inputs: &[Input],
        result: Expected,
    ) -> Row {
        self.begin_clause(Rule::PolymorphicEquation, clause.span, inputs, result);
        let row = self.row(clause, inputs, result);
        self.naming.demands.push(Demand { by, variables: self.meanings(vars), inside: Some(extent) });
        self.record_condition(|this| this.distinct(vars, this.types_named(vars)));
        self.facts.end();
        row
    }

    /// Likewise. A lambda or alternative is inferred alone and tested, and only then fitted to its context. So
    /// `case (True, 1) of (x :: a, _) -> x` passes, although `a` ends up as `Bool`. It is used at one type only, so
    /// its unknowns need not be generalised, only left for later.
    ///
    /// ```text
    ///          the signatures of p̄ bind c̄
    ///         Γ, c̄ : *, c̄ ~ ā ⊢ λp̄. e : τ
    /// ā are distinct type variables     ā # ftv(Γ)
    /// ──────────────────────────────────────────── polymorphic alternative
    ///            Γ ⊢ (p̄ → e) : [ā ↦ ῡ]τ
    /// ```
    fn polymorphic_alternative(
        &mut self,
        clause: &Clause,
        vars: &[TypeVar],
        inputs: &[Input],
        result: Expected,
    ) -> Row {
        self.begin_clause(Rule::PolymorphicAlternative, clause.span, inputs, result);
        let (mut actual, mut own_inputs) = (Vec::new(), inputs.to_vec());
        let inside = Some(Extent { outside: self.solver.level(), is_inferred: true });
        let (row, own_result) = self.nested(|this| {
            for input in &mut own_inputs {
                if let Input::Term(expected) = input {
                    let own = this.solver.fresh_type();
                    actual.push((std::mem::replace(expected, Expected::wobbly(own)), own));
                }
            }
            let own_result = this.solver.fresh_type();
            let row = this.solving_now(|this| this.row(clause, &own_inputs, Expected::wobbly(own_result)));
            this.enforce(&Demand { by: Restriction::StandsFor, variables: this.meanings(vars), inside });
            this.record_condition(|this| {
                let types = this.types_named(vars).into_iter().map(|ty| this.snapshot([ty])[0]).collect();
                this.distinct(vars, types)
            });
            (row, own_result)
        });

        actual.iter().map(|&(_, own)| own).chain([own_result]).for_each(|ty| self.solver.promote(ty));
        let fit = |(pattern, (expected, own))| self.scrutinise(clause.span, expected, own).around(pattern);
        let patterns = row.patterns.into_iter().zip(actual).map(fit).collect();
        let proof = self.meet(Origin::new(clause.span, Reason::Expression), own_result, result);
        self.record_equality(clause.span, own_result, self.known_expectation(result).unwrap_or(own_result), proof);
        self.facts.end();
        let branches = row.branches.into_iter().map(|(guards, term)| (guards, self.ir.cast(term, proof))).collect();
        Row { patterns, branches, ..row }
    }

    /// Where a pattern binding may bind a type variable, that scopes over the block's signatures too, and belongs to the
    /// level of the block, so that no binding is generalised over it. The Haskell Prime page gives this in prose.
    ///
    /// ```text
    /// a signature in a pattern binding of the block binds c
    /// ───────────────────────────────────────────────────── pattern binding's variable
    ///                Γ ⊢ c ⇒ Γ, c : *, c ~ τ
    /// ```
    pub(super) fn bind_block_variables(&mut self, bindings: &Bindings) {
        if !self.dialect.pattern_bindings_bind_type_variables() {
            return;
        }
        for binding in bindings.groups.iter().flat_map(|group| group.components.iter().flatten()) {
            if let BindingForm::Pattern { pattern, .. } = &binding.form {
                for var in bound_by_signatures(pattern) {
                    self.bind_to_unknown(var);
                    self.record_type_binders(Rule::BlockVariable, self.facts.type_var_span(var), &[var]);
                    self.naming.early.insert(var);
                }
            }
        }
    }

    pub(super) fn bind_to_unknown(&mut self, var: TypeVar) -> Ty {
        let (kind, name) = (self.solver.fresh_kind(), self.type_var_symbol(var));
        let unknown = self.solver.named_meta(kind, name);
        self.set_meaning(var, unknown);
        unknown
    }

    /// Call this once all constraints are solved.
    pub fn enforce_demands(&mut self) {
        for demand in take(&mut self.naming.demands) {
            if !self.names_existential(&demand) {
                self.enforce(&demand);
            }
        }
    }

    /// The variable of an implicit lambda is bound outside every match, so to the solver naming an existential looks
    /// like an escape. Reports it as what it is.
    fn names_existential(&mut self, demand: &Demand) -> bool {
        let mut names_one = false;
        for &(var, meaning) in demand.variables.iter().filter(|_| demand.by == Restriction::ImplicitLambda) {
            let Context { types, problems, .. } = &mut *self.solver;
            let hidden = problems.withdraw(|problem| {
                let Fault::Unsolved(unsolved) = &problem.fault else { return None };
                let (Cause::Escape { skolem, within }, Claim::Equal { left, right, .. }) =
                    (&unsolved.cause, unsolved.goal.claim)
                else {
                    return None;
                };
                let is_existential = matches!(types.skolem(*skolem)?.provenance, Provenance::Existential(_));
                (is_existential && (types.same(left, meaning) || types.same(right, meaning)))
                    .then_some((*skolem, *within))
            });
            if let Some((skolem, solution)) = hidden {
                let (span, breach) = (self.facts.type_var_span(var), Breach::Existential(skolem));
                self.report(span, TermFault::Restricted { by: demand.by, var, solution, breach });
                names_one = true;
            }
        }
        names_one
    }

    fn enforce(&mut self, demand: &Demand) {
        let mut names: FxHashMap<Ty, TypeVar> = FxHashMap::default();
        for &(var, meaning) in &demand.variables {
            // A family call is the type that it reduces to, which may be a variable.
            let (reduced, _) = self.solver.rewrite_at(self.facts.type_var_span(var), meaning);
            let solution = self.types.expand(reduced);
            let breach = match (demand.inside, names.insert(solution, var)) {
                _ if self.types.has_error(solution) => continue,
                _ if !self.types.is_variable(solution) => Breach::NotVariable,
                (Some(extent), _) if !extent.is_inferred && self.types.is_meta(solution) => Breach::Unquantified,
                (Some(extent), _) if self.types.level(solution) <= extent.outside => Breach::Outer,
                (Some(_), Some(other)) => Breach::SameAs(other),
                _ => continue,
            };
            let ([solution], span) = (self.snapshot([solution]), self.facts.type_var_span(var));
            return self.report(span, TermFault::Restricted { by: demand.by, var, solution, breach });
        }
    }

    pub(super) fn note_named_variables(&mut self, binders: &[TypeBinder]) {
        if self.dialect.pattern_names_only_its_own_variables() {
            self.naming.quantified.extend(binders.iter().map(|binder| binder.var));
        }
    }
}
