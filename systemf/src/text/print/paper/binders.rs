//! Abstractions, patterns, and the names of what they bind.
//!
//! `expected` is a type that the reader knows from a signature. Only its quantifiers and arrows matter, so its
//! indices may be loose, and `Type` stands for a type that is known in some other way.

use pretty::DocAllocator;

use super::super::Style;
use super::super::layout::{Doc, Level, Writer};
use super::Sort;
use super::arguments::is_box;
use crate::syntax::{Alternative, Binder, CoercionVar, Name, Pattern, Term, TermNode, Type, TypeNode, Variable};

/// A binder, which for a kind variable is written only if the text in its scope mentions it.
pub(super) struct Bound<'a> {
    variable: Variable,
    doc: Doc<'a>,
    is_kind: bool,
}

impl<'a> Writer<'a, '_, '_> {
    /// Finds what a name's choice depends on.
    pub fn paper_survey(&mut self, root: Term) {
        let mut pending = vec![root];
        while let Some(term) = pending.pop() {
            let node = self.term_node(term);
            if let Some((coercion, scrutinee, _)) = self.opened_box(term) {
                let holder = if let TermNode::Var(var) = *self.term_node(scrutinee) { Some(var) } else { None };
                let known = self.printer.survey.boxes.entry(coercion).or_insert(holder);
                *known = known.filter(|_| *known == holder);
            }
            if let TermNode::Var(var) | TermNode::Lambda(var, _) = *node
                && let Some(Binder { name, ty, .. }) = self.binder_of(Variable::Value(var))
                && self.printer.sort_of_type(ty) == Sort::Dictionary
            {
                let known = self.printer.survey.dictionary_types.entry(name).or_insert(Some(ty));
                *known = known.filter(|&known| known == ty);
            }
            crate::walk::subterms(node, |child| pending.push(child));
        }
    }

    /// The parts of `case scrutinee of MkEqual co → body`.
    pub(super) fn opened_box(&self, term: Term) -> Option<(CoercionVar, Term, Term)> {
        let TermNode::Case { scrutinee, ref alternatives, .. } = *self.term_node(term) else { return None };
        let [Alternative { pattern: Pattern::Constructor { name, ref coercions, .. }, body, .. }] = alternatives[..]
        else {
            return None;
        };
        Some((*coercions.first().filter(|_| is_box(name))?, scrutinee, body))
    }

    /// Binds a variable. `origin` is a word for where it comes from, after which a coercion is named.
    pub(super) fn bind_from(&mut self, variable: Variable, origin: &str) -> Doc<'a> {
        let binder = self.binder_of(variable);
        let hint = match (self.sort_of_variable(variable), binder, variable) {
            (Sort::Coercion, ..) => Some(format!("co{origin}")),
            (Sort::Dictionary, Some(binder), _) => self.dictionary_hint(binder),
            (Sort::Value, Some(binder), Variable::Value(var)) if binder.span.is_empty() => {
                (!self.printer.locals.is_used(var)).then(|| "_".to_string())
            }
            _ => None,
        };
        self.printer.survey.hints.extend(hint.map(|hint| (variable, hint)));
        self.bind(variable)
    }

    /// `dShow_a`, where there is a `dShow_b` too.
    fn dictionary_hint(&mut self, binder: Binder) -> Option<String> {
        let TypeNode::App(_, subject) = self.node(binder.ty) else { return None };
        let TypeNode::Var(var) = self.node(subject) else { return None };
        self.printer.survey.dictionary_types.get(&binder.name).filter(|only| only.is_none())?;
        Some(format!("{}_{}", self.printer.names.text(binder.name), self.local(Variable::Type(var)).text))
    }

    /// Passes the quantifier or arrow for a binder, and says whether that binds only a kind.
    fn pass_binder(&self, expected: &mut Option<Type>, variable: Variable) -> bool {
        match (expected.map(|ty| self.node(ty)), variable) {
            (Some(TypeNode::Forall { body, .. }), Variable::Type(_)) => {
                *expected = Some(body);
                self.printer.is_kind_variable(body)
            }
            (Some(TypeNode::Fun(_, result)), Variable::Value(_) | Variable::Coercion(_)) => {
                *expected = Some(result);
                false
            }
            _ => {
                *expected = expected.map(|_| Type::TYPE);
                false
            }
        }
    }

    fn is_written(&self, bound: &Bound) -> bool {
        !bound.is_kind || matches!(bound.variable, Variable::Type(var) if self.printer.survey.mentioned.contains(&var))
    }

    /// `Λa. λx y.`, unless nothing of it is written, and the body as `write_body` lays it out.
    pub(super) fn abstraction_parts(
        &mut self,
        mut term: Term,
        mut expected: Option<Type>,
        write_body: impl FnOnce(&mut Self, Term, Option<Type>) -> Doc<'a>,
    ) -> (Option<Doc<'a>>, Doc<'a>) {
        let mut binders = Vec::new();
        loop {
            let inner = self.unwrapped(term);
            let Some((variable, body)) = self.lambda(inner) else { break };
            let (is_kind, sort) = (self.pass_binder(&mut expected, variable), self.sort_of_variable(variable));
            let mut doc = self.bind_from(variable, "Given");
            let needs_type = expected.is_none() && sort != Sort::Type && !self.hides(Sort::Type);
            if let Some(binder) = self.binder_of(variable).filter(|_| needs_type && !self.hides(sort)) {
                doc = (doc + self.signature(binder.ty)).parens();
            }
            binders.extend((!self.hides(sort)).then_some(Bound { variable, doc, is_kind }));
            term = body;
        }
        let body = write_body(self, term, expected);
        binders.retain(|bound| self.is_written(bound));
        let is_type = |bound: &Bound| matches!(bound.variable, Variable::Type(_));
        let run = |run: &[Bound<'a>]| {
            let sign = if is_type(&run[0]) { self.either("/\\", "Λ") } else { self.either("\\", "λ") };
            self.keyword(sign) + self.joined(run.iter().map(|bound| bound.doc.clone()), self.line().group()) + "."
        };
        let runs = binders.chunk_by(|left, right| is_type(left) == is_type(right)).map(run);
        ((!binders.is_empty()).then(|| self.joined(runs, self.line().group()).nest(4)), body)
    }

    /// Binds what the pattern does, for [`Writer::paper_pattern`].
    pub(super) fn pattern_binders(&mut self, pattern: &Pattern) -> Vec<Bound<'a>> {
        let Pattern::Constructor { name, existentials, coercions, fields } = pattern else { return Vec::new() };
        let environment = self.printer.library.environment;
        let mut expected = environment.member(*name).and_then(|member| {
            let universals = environment.declaration(member.parent)?.parameters.len();
            (0..universals).try_fold(member.ty, |ty, _| Some(self.node(ty).children()?.1))
        });
        let mut variables: Vec<_> = existentials.iter().map(|&var| Variable::Type(var)).collect();
        variables.extend(coercions.iter().map(|&var| Variable::Coercion(var)));
        variables.extend(fields.iter().map(|&var| Variable::Value(var)));
        let (origin, mut binders) = (self.printer.word_for(*name), Vec::new());
        for variable in variables {
            let (is_kind, sort) = (self.pass_binder(&mut expected, variable), self.sort_of_variable(variable));
            let sign = if sort == Sort::Type { self.styled(Style::Type, "@") } else { self.arena.nil() };
            let doc = sign + self.bind_from(variable, &origin);
            binders.extend((!self.hides(sort)).then_some(Bound { variable, doc, is_kind }));
        }
        binders
    }

    /// Comes after the alternative's body, which decides whether a kind variable is written.
    pub(super) fn paper_pattern(&mut self, pattern: &Pattern, binders: Vec<Bound<'a>>) -> Doc<'a> {
        let (name, fields) = match pattern {
            Pattern::Default => return self.text("_"),
            Pattern::Literal(literal) => return self.literal(literal, Level::Open),
            Pattern::Constructor { name, fields, .. } => (*name, fields.len()),
        };
        let binders: Vec<_> = binders.into_iter().filter(|bound| self.is_written(bound)).collect();
        let are_values = binders.iter().all(|bound| self.sort_of_variable(bound.variable) == Sort::Value);
        let mut binders: Vec<_> = binders.into_iter().map(|bound| bound.doc).collect();
        if binders.len() > 1 && (name == Name::tuple_constructor(fields) || name.is_constraint_tuple()) {
            return self.bracketed("(", ")", |_| binders);
        }
        let spelling = self.printer.spelling(name);
        if are_values && binders.len() == 2 && spelling.can_be_infix() {
            let operator = self.styled(Style::Constructor, spelling.text.to_string());
            return binders.remove(0) + " " + operator + self.filled(binders).nest(4);
        }
        self.global(name) + self.filled(binders).nest(4)
    }
}
