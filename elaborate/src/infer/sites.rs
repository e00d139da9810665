//! Noting [`Sites`](crate::facts::Sites). Each function does nothing unless they are asked for.

use skolem_frontend::resolved::{self, Clause, Expr, ExprForm, Parameter, Pattern, PatternForm, Target};
use skolem_frontend::span::Span;

use super::Checker;
use super::application::{Argument, Head};
use super::constructor::{Matching, Opened};
use super::expected::Expected;
use crate::constraint::Reason;
use crate::facts::{Phrase, Use};
use crate::ty::{Node, Provenance, Ty, Visibility};

impl Checker<'_> {
    #[inline]
    pub(super) fn site_expression(&mut self, expr: &Expr, expected: Expected) {
        if self.facts.sites.is_some() {
            let is_atom = matches!(expr.form, ExprForm::Literal(_) | ExprForm::Hole(_));
            self.site_phrase(expr.span, self.known_expectation(expected).filter(|_| is_atom));
        }
    }

    #[inline]
    pub(super) fn site_pattern(&mut self, pattern: &Pattern, expected: Expected) {
        if self.facts.sites.is_some() {
            let is_atom = matches!(pattern.form, PatternForm::Literal { .. } | PatternForm::Wildcard);
            self.site_phrase(pattern.span, self.known_expectation(expected).filter(|_| is_atom));
        }
    }

    /// All that follows the parameters of a clause.
    #[inline]
    pub(super) fn site_body(&mut self, clause: &Clause) {
        if self.facts.sites.is_some()
            && let Some(Parameter::Term(last)) = clause.parameters.last()
            && clause.span.contains(last.span)
        {
            self.site_phrase(Span { start: last.span.end, ..clause.span }, None);
        }
    }

    fn site_phrase(&mut self, span: Span, ty: Option<Ty>) {
        if let Some(sites) = self.facts.sites.as_mut().filter(|_| !self.generated.contains(&span)) {
            sites.phrases.push(Phrase { span, scope: self.solver.innermost_scope(), ty });
        }
    }

    #[inline]
    pub(super) fn site_variable(&mut self, var: resolved::Var, ty: Ty) {
        if let (Some(sites), resolved::Var::Local(local)) = (&mut self.facts.sites, var) {
            sites.locals.insert(local, (ty, self.solver.innermost_scope()));
        }
    }

    /// `given` are the types that the head is applied to before its first term, and `ty` is what remains.
    pub(super) fn site_head(&mut self, head: &Head, arguments: &[Argument], given: Vec<Ty>, ty: Ty) {
        let target = match head.origin.reason {
            Reason::Use(resolved::Var::Local(local)) => Target::Local(local),
            Reason::Use(resolved::Var::Global(name)) | Reason::Constructor(name) => Target::Global(name),
            _ => return,
        };
        let written = arguments.iter().map_while(|it| if let Argument::Type(ty) = it { Some(ty.span) } else { None });
        let written: Vec<_> = written.collect();
        let inferred = self.inferred_arguments(head.ty, given.into_iter().map(Some), written.len());
        self.site_use(Use { target, span: head.origin.span, ty, inferred, last_written: written.last().copied() });
    }

    #[inline]
    pub(super) fn site_constructor(&mut self, &Matching { span, constructor, types, .. }: &Matching, opened: &Opened) {
        if self.facts.sites.is_none() {
            return;
        }
        let first = if self.dialect.type_patterns_skip_universals() { constructor.universals } else { 0 };
        let given = constructor.written_order.iter().map(|&at| opened.values.get(at).copied().filter(|_| at >= first));
        let inferred = self.inferred_arguments(constructor.signature, given, types.len());
        let result = self.types.instantiate(constructor.result, &opened.values);
        let ty = self.types.functions(&opened.pattern.field_types, result);
        let (target, last_written) = (Target::Global(constructor.name), types.last().map(|it| it.body.span));
        self.site_use(Use { target, span, ty, inferred, last_written });
    }

    /// Each equation of a method names it at the type that it has in this instance.
    pub fn site_method(&mut self, definition: &resolved::MethodDefinition, ty: Ty) {
        for clause in definition.clauses.iter().take(if self.facts.sites.is_some() { usize::MAX } else { 0 }) {
            self.site_use(Use {
                target: Target::Global(definition.name),
                span: clause.span,
                ty,
                inferred: Vec::new(),
                last_written: None,
            });
        }
    }

    fn site_use(&mut self, used: Use) {
        if let Some(sites) = self.facts.sites.as_mut().filter(|_| !self.generated.contains(&used.span)) {
            sites.uses.push(used);
        }
    }

    /// Those of the arguments for the variables of `scheme` that come after the `written` ones. A kind that `@` cannot
    /// give is left out, since the arguments after it show it.
    fn inferred_arguments(
        &mut self,
        mut scheme: Ty,
        given: impl Iterator<Item = Option<Ty>>,
        mut written: usize,
    ) -> Vec<(Ty, bool)> {
        let (mut found, mut kinds) = (Vec::new(), Vec::new());
        for argument in given {
            while let Node::Qualified(_, body) = self.types.view(scheme) {
                scheme = body;
            }
            let Node::Forall(variable, body) = self.types.view(scheme) else { break };
            let skolem = self.types.open(&[variable], 0, Span::NONE, Provenance::Expected)[0];
            scheme = self.types.instantiate(body, &[skolem]);
            kinds.push(variable.kind);
            let is_specified = variable.visibility != Visibility::Inferred;
            match argument {
                Some(argument) if written == 0 => found.push((skolem, argument, is_specified)),
                Some(_) => written -= usize::from(is_specified),
                None => {}
            }
        }
        let in_kinds = self.types.free_variables(&kinds);
        found.retain(|(skolem, _, is_specified)| *is_specified || !in_kinds.contains(skolem));
        found.into_iter().map(|(_, argument, is_specified)| (argument, is_specified)).collect()
    }

    /// Comes last, when every type variable has its meaning.
    pub fn site_type_variables(&mut self) {
        let Some(mut sites) = self.facts.sites.take() else { return };
        for var in self.module.type_vars.keys() {
            let meaning = self.meaning(var);
            sites.type_vars.insert(var, (meaning, self.kind_of(meaning)));
        }
        self.facts.sites = Some(sites);
    }
}
