//! Holes in terms and in types: what belongs there, and which names would do.

use std::mem::{replace, take};

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Spelt, Surroundings, Var};
use skolem_frontend::span::Span;
use skolem_frontend::symbol::Symbol;
use skolem_frontend::warning::Warning;

use super::Checker;
use super::expected::Expected;
use crate::constraint::{Origin, Reason};
use crate::env::{ConstructorForm, ValueForm};
use crate::facts::Rule;
use crate::ir::{Term, TermNode};
use crate::problem::{Fault, Filling, Fit, Hole, Search, TypeHole};
use crate::solve::{Quantified, Trial, try_within};
use crate::ty::{Node, Ty};

/// How many names are tried for one hole, and for all the holes of a module.
const MOST_TRIALS: usize = 5_000;
const MOST_TRIALS_IN_ALL: usize = 50_000;

impl Checker<'_> {
    /// A hole has whatever type is expected.
    ///
    /// ```text
    /// ───────── hole
    /// Γ ⊢ _ : τ
    /// ```
    pub(super) fn hole(&mut self, span: Span, source: &resolved::Hole, expected: Expected) -> Term {
        self.facts.cite(Rule::Hole);
        let (ty, surroundings) = (self.expected_type(expected), source.surroundings.clone().unwrap_or_default());
        let locals: Vec<_> = surroundings.locals.iter().rev().map(|&local| Var::Local(local)).collect();
        let hole = Hole {
            name: source.name,
            ty,
            level: self.solver.level(),
            scopes: self.solver.open_scopes(),
            bindings: self.types_here(locals),
            type_variables: self.meanings(&surroundings.type_vars),
            needs: Vec::new(),
            search: match source.surroundings {
                Some(_) => Search::Pending(surroundings, self.types_here(self.globals().map(Var::Global).collect())),
                None => Search::Skipped,
            },
        };
        self.report(span, Fault::Hole(Box::new(hole)));
        self.ir.term(TermNode::Deferred(span, ty))
    }

    /// A name whose error the resolver has put off.
    pub(super) fn unbound(&mut self, span: Span, name: Symbol, expected: Expected) -> Term {
        self.facts.cite(Rule::Hole);
        let ty = self.expected_type(expected);
        self.facts.clues.unbound.push((span, name));
        self.ir.term(TermNode::Deferred(span, ty))
    }

    /// The types that the variables would have if they were used now.
    fn types_here(&mut self, vars: Vec<Var>) -> Vec<(Var, Ty)> {
        let typed = |var| {
            let ty = self.entry(var)?.ty;
            Some((var, self.refine_marked(ty, self.mark_of_variable(var)).0))
        };
        vars.into_iter().filter_map(typed).collect()
    }

    #[inline]
    pub(super) fn note_wildcard(&mut self, span: Span, ty: Ty) -> Ty {
        if !self.module.holes.wildcards.is_empty() {
            self.wildcards.insert(span, Filling::Type(ty));
        }
        ty
    }

    /// An inferred context is known only after the holes that it covers, which are the problems from `first` on, and
    /// after the wildcards that stand for it.
    pub(super) fn note_inferred_context(&mut self, quantified: &Quantified, first: usize, wildcards: &[Span]) {
        if let Some(scope) = quantified.scope.filter(|_| self.problems.count() > first) {
            let depth = self.solver.open_scopes().len();
            self.problems
                .holes_mut(first)
                .for_each(|(_, hole)| hole.scopes.insert(depth.min(hole.scopes.len()), scope));
        }
        for &span in wildcards {
            let context = quantified.dictionaries.iter().map(|&var| self.ir.info(var).ty);
            let is_declared = |it| quantified.declared.iter().any(|&declared| self.types.same(declared, it));
            let inferred = context.filter(|&it| !is_declared(it)).collect();
            self.wildcards.insert(span, Filling::Constraints(inferred));
        }
    }

    /// Call this once all constraints are solved.
    pub fn complete_holes(&mut self) {
        self.report_wildcards();
        if self.module.holes.values.is_empty() {
            return;
        }
        let is_shown = !self.problems.deferring.holes || self.module.warnings.is_on(Warning::TypedHoles);
        let (mut problems, mut trials) = (take(&mut self.problems), if is_shown { MOST_TRIALS_IN_ALL } else { 0 });
        for (span, hole) in problems.holes_mut(0) {
            if let (Search::Pending(surroundings, own), true) = (replace(&mut hole.search, Search::Skipped), trials > 0)
            {
                let candidates = self.candidates(hole, &surroundings, &own);
                let allowed = candidates.len().min(MOST_TRIALS).min(trials);
                trials -= allowed;
                hole.search = self.search(span, hole, &candidates, allowed);
            }
        }
        self.problems = problems;
    }

    fn report_wildcards(&mut self) {
        let (module, is_allowed) = (self.module, self.has(Extension::PartialTypeSignatures));
        if is_allowed && !module.warnings.is_on(Warning::PartialTypeSignatures) {
            return;
        }
        for wildcard in &module.holes.wildcards {
            let filling = match wildcard.var {
                Some(var) => Filling::Type(self.meaning(var)),
                None => self.wildcards.get(&wildcard.span).cloned().unwrap_or(Filling::Unknown),
            };
            let filling = if matches!(filling, Filling::Type(ty) if self.types.has_error(ty)) {
                Filling::Unknown
            } else {
                filling
            };
            if !(is_allowed && matches!(filling, Filling::Unknown)) {
                let type_variables = self.meanings(&wildcard.type_vars);
                let hole = TypeHole { name: wildcard.var, filling, type_variables, is_allowed };
                self.report(wildcard.span, Fault::TypeHole(Box::new(hole)));
            }
        }
    }

    /// The local names, innermost first; then the module's own; then the imported. Of the last two, the less
    /// polymorphic come first, as their fitting says more.
    fn candidates(&mut self, hole: &Hole, surroundings: &Surroundings, own: &[(Var, Ty)]) -> Vec<Fit> {
        let module = self.module;
        let own: rustc_hash::FxHashMap<Var, Ty> = own.iter().copied().collect();
        let hidden: FxHashSet<_> = surroundings.locals.iter().map(|&local| module.locals[local].text).collect();
        let mut globals = Vec::new();
        // Nearly every name fits a hole of which nothing is known.
        let says_nothing = self.types.is_meta(hole.ty) && hole.needs.is_empty();
        for &Spelt { qualifier, name } in module.holes.values.iter().filter(|_| !says_nothing) {
            let var = Var::Global(name);
            let ty = if self.entry(var).is_some() { own.get(&var).copied() } else { self.type_of_declared(name) };
            let is_hidden = qualifier.is_none() && hidden.contains(&self.names.entity(name).text);
            globals.extend(
                ty.filter(|&ty| !is_hidden && !self.never_returns(ty)).map(|ty| (name, Fit { qualifier, var, ty })),
            );
        }
        globals.sort_by_cached_key(|&(name, Fit { ty, qualifier, .. })| {
            let (entity, variables) = (self.names.entity(name), self.types.split_foralls(ty).0.len());
            (entity.module != module.name, variables, qualifier.is_some(), self.names.text(name))
        });
        let locals = hole.bindings.iter().map(|&(var, ty)| Fit { qualifier: None, var, ty });
        locals.chain(globals.into_iter().map(|(_, fit)| fit)).filter(|fit| !self.types.has_error(fit.ty)).collect()
    }

    /// Of an import, a method, a field or a constructor, if it can stand in an expression.
    fn type_of_declared(&mut self, name: Name) -> Option<Ty> {
        match self.constructor(name) {
            Some(it) => (!matches!(it.form, ConstructorForm::Synonym { builder: None, .. })).then_some(it.signature),
            None => self.env.values.get(&name).filter(|it| !matches!(it.form, ValueForm::HiddenField)).map(|it| it.ty),
        }
    }

    /// `undefined` and `error` promise a type that nothing they are given mentions.
    fn never_returns(&mut self, ty: Ty) -> bool {
        let (variables, mut given, mut result) = self.open_quantifiers(ty, Span::NONE);
        while let Node::Fun(argument, rest) = self.types.view(result) {
            given.push(argument);
            result = rest;
        }
        let result = self.types.expand(result);
        variables.contains(&result) && !given.iter().any(|&it| self.types.mentions(it, result))
    }

    fn search(&mut self, span: Span, hole: &Hole, candidates: &[Fit], allowed: usize) -> Search {
        if self.types.has_error(hole.ty) {
            return Search::Skipped;
        }
        let (origin, mut fits) = (Origin::new(span, Reason::Expression), Vec::new());
        for &candidate in &candidates[..allowed] {
            let types = self.solver.with_new_unknowns(&[&[candidate.ty, hole.ty], &hole.needs[..]].concat());
            let trial = try_within(self, &hole.scopes, hole.level, |this| {
                let term = this.ir.hole();
                this.subsume(origin, term, types[0], types[1]);
                types[2..].iter().for_each(|&need| _ = this.solver.want(origin, need));
            });
            match trial {
                Trial::Holds => fits.push(candidate),
                Trial::Fails => {}
                Trial::GivesUp => return Search::Done { fits, is_complete: false },
            }
        }
        Search::Done { fits, is_complete: allowed == candidates.len() }
    }
}
