//! The names, types and expressions in pragmas.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::types::Place;
use crate::names::{Name, Namespace};
use crate::problem::{Annotation, DefinitionFault, PragmaFault, Wanted};
use crate::resolved::{Expr, ExprForm, Formula, Pragmas, Rule, Signature, Var, VarSignature};
use crate::span::Span;
use crate::surface::{self, Constructor, Declaration, DeclarationForm, Path, Pragma};
use crate::symbol::Symbol;

/// A name may have one pragma of each of these sorts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    Inline,
    CostCentre,
    Warning(Namespace),
}

pub(super) fn pragmas(block: &[Declaration]) -> impl Iterator<Item = (Span, &Pragma)> {
    block.iter().filter_map(|declaration| match &declaration.form {
        DeclarationForm::Pragma(pragma) => Some((declaration.span, pragma)),
        _ => None,
    })
}

impl<'a> Resolver<'a> {
    /// Checks the names in the pragmas of one block, which binds the keys of `bound`. `class` is the class that it
    /// is the body of, and `is_top` says whether it is the module.
    pub(super) fn check_pragmas<T>(
        &mut self,
        block: &[Declaration],
        bound: &FxHashMap<Symbol, T>,
        class: Option<Name>,
        is_top: bool,
    ) {
        self.sight_block(block, class, is_top);
        let (mut seen, mut minimal) = (FxHashMap::default(), None);
        let is_bound = |path: Path| path.qualifier.is_none() && bound.contains_key(&path.text);
        let mut check = |this: &mut Self, path: Path, is_known: bool, sorts: &[Sort]| {
            if !is_known {
                this.missing_definition(Annotation::Pragma, path.identifier(), bound.keys().copied());
            } else if let Some(first) = sorts.iter().filter_map(|&sort| seen.insert((sort, path.text), path.span)).min()
            {
                this.repeated(Annotation::Pragma, path.identifier(), first);
            }
        };
        for (span, pragma) in pragmas(block) {
            match *pragma {
                Pragma::Inline(path) => check(self, path, is_bound(path), &[Sort::Inline]),
                Pragma::CostCentre(path) => check(self, path, is_bound(path), &[Sort::CostCentre]),
                Pragma::Specialise(path, _) => {
                    check(self, path, is_bound(path) || is_top && !self.value_candidates(path).is_empty(), &[]);
                }
                Pragma::Minimal(ref methods) => {
                    if let Some(first) = minimal.replace(span) {
                        self.report(span, DefinitionFault::DuplicateMinimal { first });
                    }
                    for path in methods.methods() {
                        let method = class.and_then(|class| self.member(class, path, Namespace::Value));
                        check(self, path, method.is_some(), &[]);
                    }
                }
                Pragma::Warning(ref names) => {
                    for &(written, path, _) in names {
                        let meant = written.map_or(vec![Namespace::Value, Namespace::Type], |only| vec![only]);
                        let is_known = meant.iter().any(|&namespace| self.globals.own(path.text, namespace).is_some());
                        check(self, path, is_known, &Vec::from_iter(meant.into_iter().map(Sort::Warning)));
                    }
                }
                _ => {}
            }
        }
    }

    /// The `MINIMAL` pragma in the body of a class.
    pub(super) fn minimal(&self, class: Name, body: &[Declaration]) -> Option<Formula<Name>> {
        let formula = pragmas(body).find_map(|(_, it)| if let Pragma::Minimal(it) = it { Some(it) } else { None })?;
        let mut method = |path| self.member(class, path, Namespace::Value).map(|export| export.name);
        Some(formula.remainder(&mut method).unwrap_or(Formula::All(Vec::new())))
    }

    pub(super) fn is_defined_here(&self, text: Symbol) -> bool {
        [Namespace::Value, Namespace::Type].iter().any(|&namespace| self.globals.own(text, namespace).is_some())
    }

    /// The `SPECIALISE` pragmas of the variables that a block binds. As in GHC when it does not optimise, the type in
    /// that of any other is only resolved.
    pub(super) fn specialisations(
        &mut self,
        block: &[Declaration],
        bound: &FxHashMap<Symbol, Var>,
    ) -> Vec<VarSignature> {
        let mut found = Vec::new();
        for (span, pragma) in pragmas(block) {
            let Pragma::Specialise(path, types) = pragma else { continue };
            for ty in types {
                let signature = self.signature(ty);
                found.extend(bound.get(&path.text).map(|&var| VarSignature { var, span, signature }));
            }
        }
        found
    }

    /// The `SPECIALISE` pragmas in an instance of `class`, whose variables are in scope.
    pub(super) fn instance_specialisations(
        &mut self,
        class: Name,
        body: &[Declaration],
    ) -> Vec<(Option<Name>, Signature)> {
        let mut found = Vec::new();
        for (_, pragma) in pragmas(body) {
            match pragma {
                Pragma::Specialise(path, types) if let Some(method) = self.member(class, *path, Namespace::Value) => {
                    found
                        .extend(types.iter().map(|ty| (Some(method.name), self.under_head(|this| this.signature(ty)))));
                }
                Pragma::SpecialiseInstance(types) => {
                    found.extend(types.iter().map(|ty| (None, self.under_head(|this| this.instance_signature(ty)))));
                }
                _ => {}
            }
        }
        found
    }

    /// The pragmas that stand only at top level, and may mention anything in the module.
    pub(super) fn module_pragmas(&mut self, declarations: &'a [Declaration]) -> Pragmas {
        let mut found = Pragmas { in_instances: std::mem::take(&mut self.in_instances), ..Pragmas::default() };
        for (span, pragma) in pragmas(declarations) {
            match pragma {
                Pragma::Complete(constructors, ty) => self.check_complete(span, constructors, *ty),
                Pragma::Annotation(target, value) => found.annotations.push(self.annotation(*target, value)),
                Pragma::Rules(rules, extensions) => {
                    let outer = std::mem::replace(&mut self.extensions, extensions);
                    found.rules.extend(rules.iter().map(|rule| self.scoped(|this| this.rule(rule))));
                    self.extensions = outer;
                }
                _ => {}
            }
        }
        found
    }

    fn check_complete(&mut self, span: Span, constructors: &[Constructor], ty: Option<Constructor>) {
        let names: Vec<_> = constructors.iter().map(|&constructor| self.constructor(constructor)).collect();
        let ty = ty.and_then(|ty| match ty {
            Constructor::Named(path) => self.global(path, Wanted::Type),
            Constructor::Nil => Some(Name::LIST),
            Constructor::Tuple(arity) => Some(Name::tuple_type(arity)),
            Constructor::Unlifted(..) => None,
        });
        if names.iter().all(|name| name.is_some_and(|name| !self.is_own(name))) {
            self.report(span, DefinitionFault::OrphanComplete);
        }
        self.complete_sets.push((names.into_iter().flatten().collect(), ty));
    }

    fn annotation(&mut self, target: Option<(Namespace, Path)>, value: &surface::Expr) -> Expr {
        if let Some((namespace, path)) = target
            && !self
                .globals
                .spelled(path.text, namespace)
                .iter()
                .any(|it| it.is_own() && self.is_usable(it.export.name))
        {
            self.missing_definition(Annotation::Pragma, path.identifier(), std::iter::empty());
        }
        self.last_own_value = None;
        let value = self.expr(value);
        if let Some(name) = self.last_own_value {
            self.report(value.span, PragmaFault::OwnValueInAnnotation(self.names.entity(name).text));
        }
        value
    }

    fn rule(&mut self, source: &surface::Rule) -> Rule {
        let signatures = source.terms.iter().filter_map(|(_, ty)| ty.as_ref());
        let (implicit, types) = match &source.types {
            Some(binders) => (Vec::new(), self.bind_binders(binders, Place::TYPE)),
            None => (self.bind_unbound(signatures), Vec::new()),
        };
        let mut terms = Vec::new();
        for (name, ty) in &source.terms {
            if let Some(earlier) = self.terms.get(name.text) {
                self.duplicate(*name, self.local(earlier).span);
                continue;
            }
            let local = self.new_local(*name);
            self.terms.bind(name.text, local);
            terms.push((local, ty.as_ref().map(|ty| self.ty(ty, Place::PARTIAL))));
        }
        let (mark, reported) = (self.mentioned_vars.len(), self.problems.len());
        let left = self.expr(&source.left);
        let unused = terms.iter().find(|&&(local, _)| !self.mentioned_vars[mark..].contains(&Var::Local(local)));
        match unused.map(|&(local, _)| self.local(local)) {
            _ if self.problems.len() > reported => {}
            _ if !has_global_head(&source.left, &left) => self.report(left.span, PragmaFault::RuleWithoutHead),
            Some(name) => self.report(name.span, PragmaFault::UnusedRuleVariable(name.text)),
            None => {}
        }
        Rule { span: source.span, implicit, types, terms, left, right: self.expr(&source.right) }
    }
}

/// Only the expression as written shows its parentheses, and only the resolved one its outermost operator.
fn has_global_head(mut written: &surface::Expr, mut resolved: &Expr) -> bool {
    use surface::ExprForm::{Apply, Con, Operators, Var as Variable};
    while let Apply(function, _) = &written.form {
        written = function;
    }
    while let ExprForm::Apply(function, _) = &resolved.form {
        resolved = function;
    }
    matches!(written.form, Variable(_) | Con(_) | Operators(_))
        && matches!(resolved.form, ExprForm::Var(Var::Global(_)) | ExprForm::Con(_))
}
