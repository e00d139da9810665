//! What a variable that a pattern signature binds may stand for: the switch `stands-for`.
//!
//! Such a variable always starts out as an unknown, so a dialect that restricts it only adds a
//! [`Demand`] on the solution. Levels say whose variable a solution is: a function's own, whether
//! generalised, from its signature or opened by its patterns, are deeper than its surroundings.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{BindingForm, Bindings, Clause, Parameter, Pattern, PatternForm, TypePattern, TypeVar};
use skolem_frontend::rules::{
    BindingSignature, ExprFreeVariable, PatternBindingBinds, PatternSignature, StandsFor, TypeLambda,
};
use skolem_frontend::span::Span;

use super::Expected;
use super::function::{Input, Owner};
use crate::context::Elaborator;
use crate::ir::Row;
use crate::solve::{Origin, Reason};
use crate::ty::{Level, Ty};

/// The rule that makes a demand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    StandsFor,
    /// `v :: t = e` as a function of no arguments.
    BindingSignature,
    ImplicitLambda,
    ExplicitLambda,
}

/// These variables must turn out to be type variables.
pub(super) struct Demand {
    pub rule: Rule,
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

enum Breach {
    NotVariable,
    SameAs(TypeVar),
    Outer,
    Unquantified,
}

/// The state of the rules that today's Haskell does not have.
#[derive(Default)]
pub struct Naming {
    pub(super) demands: Vec<Demand>,
    /// The variables of pattern bindings, which exist before their patterns are checked.
    pub(super) early: FxHashSet<TypeVar>,
    /// For a definition without a signature, what its `@a` parameters stand for.
    pub(super) parameters: FxHashMap<Span, Vec<Ty>>,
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
            PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Literal { .. } | PatternForm::NPlusK(..) => {}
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

impl Elaborator<'_> {
    pub(super) fn meanings(&self, vars: &[TypeVar]) -> Vec<(TypeVar, Ty)> {
        vars.iter().map(|&var| (var, self.type_vars[var.0 as usize])).collect()
    }

    /// Asks what `stands-for=var` asks of a pattern or result signature that has just been read.
    pub(super) fn restrict_signature(&mut self, signature: &TypePattern) {
        if self.input.rules.stands_for == StandsFor::Var && !signature.binds.is_empty() {
            let variables = self.meanings(&signature.binds);
            self.naming.demands.push(Demand { rule: Rule::StandsFor, variables, inside: None });
        }
    }

    /// Checks a clause, and asks what `stands-for=rigid` asks of the variables that it binds.
    pub(super) fn restricted_row(&mut self, clause: &Clause, owner: Owner, inputs: &[Input], result: Expected) -> Row {
        let rule = match self.input.rules.stands_for {
            _ if clause.parameters.is_empty() && clause.result_signature.is_some() => Rule::BindingSignature,
            StandsFor::Rigid => Rule::StandsFor,
            StandsFor::Any | StandsFor::Var | StandsFor::Own => return self.row(clause, inputs, result),
        };
        let vars = bound_by_clause(clause);
        match owner {
            _ if vars.is_empty() => self.row(clause, inputs, result),
            Owner::Expression => self.polymorphic_row(clause, &vars, inputs, result),
            Owner::Definition(extent) => {
                let row = self.row(clause, inputs, result);
                self.naming.demands.push(Demand { rule, variables: self.meanings(&vars), inside: Some(extent) });
                row
            }
        }
    }

    /// A lambda or alternative is inferred alone and tested, and only then fitted to its context. So
    /// `case (True, 1) of (x :: a, _) -> x` passes, although `a` ends up as `Bool`.
    ///
    /// It is used at one type only, so its unknowns need not be generalised, only left for later.
    fn polymorphic_row(&mut self, clause: &Clause, vars: &[TypeVar], inputs: &[Input], result: Expected) -> Row {
        let outside = self.level;
        self.level += 1;
        let (mut actual, mut own_inputs) = (Vec::new(), inputs.to_vec());
        for input in &mut own_inputs {
            if let Input::Term(expected) = input {
                let own = self.fresh_type();
                actual.push((std::mem::replace(expected, Expected::Check(own)), own));
            }
        }
        let own_result = self.fresh_type();
        let row = self.solving_now(|this| this.row(clause, &own_inputs, Expected::Check(own_result)));
        self.enforce(&Demand {
            rule: Rule::StandsFor,
            variables: self.meanings(vars),
            inside: Some(Extent { outside, is_inferred: true }),
        });
        self.level = outside;

        actual.iter().map(|&(_, own)| own).chain([own_result]).for_each(|ty| self.types.promote(ty, outside));
        let fit = |(pattern, (expected, own))| self.scrutinise(clause.span, expected, own).around(pattern);
        let patterns = row.patterns.into_iter().zip(actual).map(fit).collect();
        let proof = self.meet(Origin::new(clause.span, Reason::Expression), own_result, result);
        let branches = row.branches.into_iter().map(|(guards, term)| (guards, self.ir.cast(term, proof))).collect();
        Row { patterns, branches, ..row }
    }

    /// Where a pattern binding may bind a type variable, that scopes over the block's signatures too,
    /// and belongs to the level of the block, so that no binding is generalised over it.
    pub(super) fn bind_block_variables(&mut self, bindings: &Bindings) {
        if self.input.rules.pattern_binding_binds == PatternBindingBinds::No {
            return;
        }
        for binding in bindings.groups.iter().flat_map(|group| group.components.iter().flatten()) {
            if let BindingForm::Pattern { pattern, .. } = &binding.form {
                for var in bound_by_signatures(pattern) {
                    self.bind_to_unknown(var);
                    self.naming.early.insert(var);
                }
            }
        }
    }

    pub(super) fn bind_to_unknown(&mut self, var: TypeVar) -> Ty {
        let (kind, name) = (self.fresh_kind(), self.symbol(self.type_var_text(var)));
        self.type_vars[var.0 as usize] = self.types.new_meta(kind, self.level, Some(name));
        self.type_vars[var.0 as usize]
    }

    /// Call this once all constraints are solved.
    pub fn enforce_demands(&mut self) {
        for demand in take(&mut self.naming.demands) {
            self.enforce(&demand);
        }
    }

    fn enforce(&mut self, demand: &Demand) {
        let mut names: FxHashMap<Ty, TypeVar> = FxHashMap::default();
        for &(var, meaning) in &demand.variables {
            // A family call is the type that it reduces to, which may be a variable.
            let (reduced, _) = self.rewrite_at(self.type_var_span(var), meaning);
            let solution = self.types.expand(reduced);
            let breach = match (demand.inside, names.insert(solution, var)) {
                _ if self.types.has_error(solution) => continue,
                _ if !self.types.is_variable(solution) => Breach::NotVariable,
                (Some(extent), _) if !extent.is_inferred && self.types.is_meta(solution) => Breach::Unquantified,
                (Some(extent), _) if self.types.level(solution) <= extent.outside => Breach::Outer,
                (Some(_), Some(other)) => Breach::SameAs(other),
                _ => continue,
            };
            return self.report(self.explain_breach(demand.rule, var, solution, breach));
        }
    }

    fn explain_breach(&self, rule: Rule, var: TypeVar, solution: Ty, breach: Breach) -> Diagnostic {
        let (name, rules) = (self.type_var_text(var), self.input.rules);
        let error = |message| Diagnostic::error(Code::RestrictedTypeVariable, self.type_var_span(var), message);
        let error = match breach {
            Breach::NotVariable => {
                let ty = self.show(solution);
                let error =
                    error(format!("`{name}` would have to be `{ty}`, but it may stand only for a type variable"));
                if self.types.free_variables(&[solution]).is_empty() {
                    error.help(format!("write `{ty}` in its place"))
                } else {
                    error
                }
            }
            Breach::SameAs(other) => {
                let first = self.type_var_text(other);
                error(format!(
                    "`{name}` and `{first}` would have to be the same type, but each must be able to vary alone"
                ))
                .label(self.type_var_span(other), format!("`{first}` is bound here"))
                .help(format!("write `{first}` for both"))
            }
            Breach::Unquantified => {
                error(format!("`{name}` must be one of the type variables that the function quantifies over"))
            }
            Breach::Outer => {
                error(format!("`{name}` would have to be a type that is fixed outside, but it must be able to vary"))
                    .help("bind the variable further out, where that type is introduced")
            }
        };
        let error = error.here(match rule {
            Rule::ImplicitLambda => {
                format!("nothing else binds `{name}`, so the enclosing function must work for every `{name}`")
            }
            _ => format!("`{name}` is bound here"),
        });
        match rule {
            Rule::StandsFor => rules.blame(error, StandsFor::SWITCH, |it| match it.stands_for {
                StandsFor::Any => true,
                StandsFor::Var => !matches!(breach, Breach::NotVariable),
                StandsFor::Rigid | StandsFor::Own => false,
            }),
            Rule::BindingSignature => {
                rules.blame(error, BindingSignature::SWITCH, |it| it.binding_signature == BindingSignature::Pattern)
            }
            Rule::ImplicitLambda if rules.pattern_signature == PatternSignature::Lambda => {
                rules.blame(error, PatternSignature::SWITCH, |it| it.pattern_signature == PatternSignature::Bind)
            }
            Rule::ImplicitLambda => {
                rules.blame(error, ExprFreeVariable::SWITCH, |it| it.expr_free_variable == ExprFreeVariable::Forall)
            }
            Rule::ExplicitLambda => rules.blame(error, TypeLambda::SWITCH, |it| it.type_lambda == TypeLambda::Check),
        }
    }
}
