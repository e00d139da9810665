//! Clauses: the equations of a function, the alternatives of a `case`, and lambdas.

use std::borrow::Cow;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{Body, Clause, Expr, Guarded, Parameter, Pattern, PatternForm};
use skolem_frontend::rules::{StandsFor, TypeLambda};
use skolem_frontend::span::Span;

use super::Expected;
use super::stands_for::Extent;
use super::subsume::Layer;
use crate::context::Elaborator;
use crate::ir::{Failure, Guard, Pat, Row, Term, Var};
use crate::kind::Scoped;
use crate::solve::{Origin, Reason};
use crate::summary::BoundBy;
use crate::ty::{Provenance, Ty, Visibility};

pub struct Matched<'m, 'a> {
    pub span: Span,
    pub clauses: &'m [Clause],
    pub owner: Owner,
    /// What happens when no clause matches, given the result type.
    pub failure: &'m dyn Fn(&mut Elaborator<'a>, Ty) -> Failure,
}

/// What some clauses belong to.
#[derive(Clone, Copy)]
pub enum Owner {
    Definition(Extent),
    /// A lambda or a `case`.
    Expression,
}

/// What the parameters of a clause are matched against.
#[derive(Clone, Copy)]
pub(super) enum Input {
    Type(Ty),
    Term(Expected),
}

/// `patterns = result`, for generated syntax.
pub fn plain_clause(patterns: Vec<Pattern>, result: Expr) -> Clause {
    Clause {
        span: result.span,
        parameters: patterns.into_iter().map(Parameter::Term).collect(),
        result_signature: None,
        body: Body { bindings: Default::default(), branches: vec![Guarded { guards: Vec::new(), result }] },
    }
}

fn term_parameters(clause: &Clause) -> impl Iterator<Item = &Pattern> {
    clause
        .parameters
        .iter()
        .filter_map(|parameter| if let Parameter::Term(pattern) = parameter { Some(pattern) } else { None })
}

/// The variable that a pattern binds to the whole value.
fn whole_value(pattern: &Pattern) -> Option<skolem_frontend::resolved::Var> {
    match &pattern.form {
        PatternForm::Var(var) | PatternForm::As(var, _) => Some(*var),
        PatternForm::Bang(inner) | PatternForm::Annotated(inner, _) => whole_value(inner),
        _ => None,
    }
}

impl<'a> Elaborator<'a> {
    /// With `scoped`, the expected type is the function's own signature.
    pub fn check_function(
        &mut self,
        span: Span,
        name: &str,
        clauses: &[Clause],
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        self.define_function((span, name), false, clauses, expected, scoped)
    }

    /// Like [`Elaborator::check_function`] where the level may have been raised already, to generalise.
    pub(super) fn define_function(
        &mut self,
        (span, name): (Span, &str),
        is_generalised: bool,
        clauses: &[Clause],
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        let name = self.symbol(name);
        let failure = |_: &mut Self, _| Failure::Report(span, "function", Some(name));
        let outer = std::mem::replace(&mut self.ir.span, span);
        let owner =
            Owner::Definition(Extent { outside: self.level - u32::from(is_generalised), is_inferred: is_generalised });
        let term = self.check_clauses(Matched { span, clauses, owner, failure: &failure }, expected, scoped);
        self.ir.span = outer;
        term
    }

    pub fn check_clauses(&mut self, matched: Matched<'_, 'a>, expected: Expected, scoped: Option<&Scoped>) -> Term {
        let parameters = self.parameter_vars(matched.clauses);
        match expected {
            Expected::Check(ty) | Expected::Rigid(ty) => {
                let is_rigid = expected.is_rigid() || scoped.is_some();
                self.check_against(matched, &parameters, Expected::marked(ty, is_rigid), scoped)
            }
            Expected::Infer(_) if parameters.is_empty() => self.rows(matched, Vec::new(), &[], expected),
            Expected::Infer(_) => self.infer_clauses(matched, &parameters, expected),
        }
    }

    /// A variable for each term parameter, named as some clause names it. Its type comes later.
    fn parameter_vars(&mut self, clauses: &[Clause]) -> Vec<Var> {
        let mut names = vec![None; clauses.first().map_or(1, |clause| term_parameters(clause).count())];
        for clause in clauses {
            for (name, pattern) in names.iter_mut().zip(term_parameters(clause)) {
                *name = name.or(whole_value(pattern).map(|var| (var, pattern.span)));
            }
        }
        let var = |name| match name {
            Some((var, span)) => self.source_var(var, Ty::ERROR, span),
            None => self.fresh_var("arg", Ty::ERROR),
        };
        names.into_iter().map(var).collect()
    }

    fn check_against(
        &mut self,
        matched: Matched<'_, 'a>,
        parameters: &[Var],
        expected: Expected,
        scoped: Option<&Scoped>,
    ) -> Term {
        let whole = self.expected_type(expected);
        let (mark, span, mut layers, mut ty) = (self.mark(), matched.span, Vec::new(), whole);
        let origin = Origin::new(span, Reason::Defined(parameters.len()));
        for &parameter in parameters {
            ty = self.skolemise(ty, span, &mut layers);
            let (argument, result, proof) = self.as_function(Origin { sides: Some((whole, ty)), ..origin }, ty);
            self.ir.info_mut(parameter).ty = argument;
            layers.extend([Layer::Cast(self.ir.sym(proof)), Layer::Argument(parameter)]);
            ty = result;
        }
        ty = self.skolemise_fully(ty, span, &mut layers);
        if let Some(scoped) = scoped {
            self.scope_signature(scoped, &layers);
        }
        let input = |layer: &Layer| match *layer {
            Layer::Type(skolem) => Some(Input::Type(skolem)),
            Layer::Argument(var) => Some(Input::Term(expected.with(self.ir.info(var).ty))),
            _ => None,
        };
        let inputs: Vec<_> = layers.iter().filter_map(input).collect();
        let scrutinees = parameters.iter().map(|&var| self.ir.var(var)).collect();
        let body = self.rows(matched, scrutinees, &inputs, expected.with(ty));
        self.leave(mark);
        self.wrap(layers, body)
    }

    /// Makes the variables of a signature stand for the skolems of its leading `forall`s.
    pub(super) fn scope_signature(&mut self, scoped: &Scoped, layers: &[Layer]) {
        let skolems: Vec<_> = layers
            .iter()
            .map_while(|layer| if let Layer::Type(skolem) = *layer { Some(skolem) } else { None })
            .collect();
        self.bring_into_scope(scoped, &skolems);
        self.note_variables(scoped.iter().map(|&(var, _)| var), BoundBy::Signature, self.ir.span);
        for &(var, position) in scoped {
            let span = self.type_var_span(var);
            if let Some(skolem) = skolems.get(position).and_then(|&skolem| self.types.skolem_mut(skolem)) {
                (skolem.span, skolem.provenance) = (span, Provenance::Signature);
            }
        }
    }

    fn infer_clauses(&mut self, matched: Matched<'_, 'a>, parameters: &[Var], expected: Expected) -> Term {
        let (span, result) = (matched.span, self.new_slot());
        let slots: Vec<_> = parameters.iter().map(|_| self.new_slot()).collect();
        let inputs: Vec<_> = slots.iter().map(|&slot| Input::Term(slot)).collect();
        let scrutinees = parameters.iter().map(|&var| self.ir.var(var)).collect();
        let body = self.rows(matched, scrutinees, &inputs, result);
        let types: Vec<_> = slots.into_iter().map(|slot| self.expected_type(slot)).collect();
        parameters.iter().zip(&types).for_each(|(&var, &ty)| self.ir.info_mut(var).ty = ty);
        let result = self.expected_type(result);
        let ty = self.types.functions(&types, result);
        self.with_type(span, ty, expected, |this| this.ir.abstraction(&[], parameters, body))
    }

    pub(super) fn case(&mut self, scrutinee: &Expr, matched: Matched<'_, 'a>, expected: Expected) -> Term {
        let (term, ty) = self.infer_expr(scrutinee);
        let position = self.position_of(scrutinee, ty);
        self.rows(matched, vec![term], &[Input::Term(position)], expected)
    }

    fn rows(&mut self, matched: Matched<'_, 'a>, scrutinees: Vec<Term>, inputs: &[Input], result: Expected) -> Term {
        let mut inputs = Cow::from(inputs);
        if let Owner::Definition(extent) = matched.owner
            && let lambdas @ [_, ..] = &self.enter_type_lambdas(matched.span, extent)[..]
        {
            inputs = [lambdas, &inputs].concat().into();
        }
        let rows =
            matched.clauses.iter().map(|clause| self.restricted_row(clause, matched.owner, &inputs, result)).collect();
        let types =
            inputs.iter().filter_map(|input| if let Input::Term(expected) = *input { Some(expected) } else { None });
        let scrutinees = scrutinees.into_iter().zip(types).map(|(term, ty)| (term, self.expected_type(ty))).collect();
        let result = self.expected_type(result);
        let failure = (matched.failure)(self, result);
        self.ir.matching(scrutinees, rows, result, failure)
    }

    pub(super) fn row(&mut self, clause: &Clause, mut inputs: &[Input], result: Expected) -> Row {
        let mark = self.mark();
        let (mut patterns, mut aliases) = (Vec::new(), Vec::new());
        let mut binders = self.binders_of_clause(inputs, result);
        for parameter in &clause.parameters {
            match parameter {
                Parameter::Term(pattern) => {
                    let position = inputs.iter().position(|input| matches!(input, Input::Term(_)));
                    let expected = match position.and_then(|position| inputs.split_off(..=position)?.last()) {
                        Some(&Input::Term(expected)) => expected,
                        _ => Expected::Check(self.tainted_type()),
                    };
                    patterns.push(self.pattern(pattern, expected, &mut binders));
                }
                Parameter::Type(pattern) => {
                    let target = self.next_type_input(&mut inputs, pattern.body.span, result);
                    aliases.append(&mut self.match_type_pattern(pattern, target));
                    self.note_variables(pattern.binds.iter().copied(), BoundBy::TypeAbstraction, clause.span);
                }
            }
        }
        let row = match &clause.result_signature {
            Some(signature) => {
                let (row, mut more) = self.annotated_body(signature, &clause.body, result);
                self.note_variables(signature.binds.iter().copied(), BoundBy::ResultSignature, clause.span);
                aliases.append(&mut more);
                row
            }
            None => self.body(&clause.body, result),
        };
        if let Some(last) = patterns.pop() {
            patterns.push(if aliases.is_empty() { last } else { Pat::Aliases(aliases, Box::new(last)) });
        }
        self.leave(mark);
        Row { patterns, ..row }
    }

    /// The variable that the next `@a` of a clause binds.
    fn next_type_input(&mut self, inputs: &mut &[Input], span: Span, result: Expected) -> Ty {
        while let Some(&Input::Type(skolem)) = inputs.first() {
            *inputs = &inputs[1..];
            if self.types.skolem(skolem).is_none_or(|skolem| skolem.variable.visibility != Visibility::Inferred) {
                return skolem;
            }
        }
        let diagnostic =
            Diagnostic::error(Code::UnboundTypePattern, span, "there is no type variable here for `@` to bind");
        match result {
            Expected::Check(ty) | Expected::Rigid(ty) if self.types.has_error(ty) => {}
            Expected::Check(_) | Expected::Rigid(_) => {
                self.report(diagnostic.here("the expected type has no specified `forall` at this point"))
            }
            Expected::Infer(_) => {
                let help = match self.top_level_function_at(self.ir.span).map(|var| self.var_text(var)) {
                    Some(name) => format!("give `{name}` a type signature that begins `{name} :: forall`"),
                    None => "give the function a type signature that begins with `forall`".to_string(),
                };
                let diagnostic = diagnostic
                    .note("`@` names a variable of a `forall` that is known beforehand, and inference supplies none")
                    .help(help);
                self.report(
                    self.input
                        .rules
                        .blame(diagnostic, TypeLambda::SWITCH, |it| it.type_lambda == TypeLambda::Definition),
                );
            }
        }
        Ty::ERROR
    }

    /// A right-hand side, as a row without patterns.
    pub(super) fn body(&mut self, body: &Body, result: Expected) -> Row {
        let bindings = self.check_bindings(&body.bindings);
        let branches = body.branches.iter().map(|branch| self.guarded(branch, result)).collect();
        Row { patterns: Vec::new(), bindings, branches }
    }

    /// The right side of an alternative, checked against what the matches around it say of its type.
    pub(super) fn branch(&mut self, expr: &Expr, expected: Expected) -> Term {
        let (refined, proof) = match expected {
            Expected::Rigid(ty) if self.uses_wobbly_types() => self.refine(ty),
            // The solver would find this too, but in `eval (Add x y) = eval x + eval y` it would cast every part
            // from `Int` to `a`, and not just the sum. It must not change what a restricted pattern variable stands for.
            Expected::Check(ty) | Expected::Rigid(ty)
                if self.input.rules.stands_for == StandsFor::Any
                    && let Some(known) = self.matched_refinement(ty) =>
            {
                known
            }
            _ => return self.expr(expr, expected),
        };
        let (term, back) = (self.expr(expr, expected.with(refined)), self.ir.sym(proof));
        self.ir.cast(term, back)
    }

    pub(super) fn guarded(&mut self, branch: &Guarded, result: Expected) -> (Vec<Guard>, Term) {
        let mark = self.mark();
        let guards = branch.guards.iter().filter_map(|statement| self.guard(statement, result)).collect();
        let term = self.branch(&branch.result, result);
        self.leave(mark);
        (guards, term)
    }
}
