//! Patterns other than constructors and literals.
//!
//! A pattern leaves open the scopes that its constructors bring, so that they cover the patterns to
//! its right and the body. Whoever checks the body closes them.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Expr, Pattern, PatternForm, TypePattern};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Expected;
use crate::context::{Elaborator, Entry, Meaning};
use crate::environment::ConstructorForm;
use crate::ir::{Co, Failure, Group, Pat, Row, Term, TermNode, Var};
use crate::solve::{Given, Origin, Reason};
use crate::summary::BoundBy;
use crate::ty::Ty;
use crate::validity::Site;

/// What a pattern binds, and in what manner.
#[derive(Default)]
pub struct Binders {
    pub variables: Vec<(resolved::Var, Var)>,
    pub existentials: Vec<Ty>,
    pub givens: Vec<Given>,
    pub alternative: super::wobbly::Alternative,
    /// The `~` that the pattern is under.
    pub(super) lazy: Option<Span>,
    /// In a pattern binding the variables exist already, with these types.
    pub(super) declared: Option<Vec<(resolved::Var, Expected)>>,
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

impl Elaborator<'_> {
    pub fn pattern(&mut self, pattern: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        let outer = std::mem::replace(&mut self.ir.span, pattern.span);
        let checked = deeper(|| self.dispatch_pattern(pattern, expected, binders));
        self.ir.span = outer;
        checked
    }

    fn dispatch_pattern(&mut self, pattern: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        let span = pattern.span;
        match &pattern.form {
            PatternForm::Wildcard => Pat::Wild,
            PatternForm::Var(var) => self.bind_variable(span, *var, expected, binders, |_, _, _| Pat::Wild),
            PatternForm::As(var, inner) => self.bind_variable(span, *var, expected, binders, |this, ty, binders| {
                this.pattern(inner, expected.with(ty), binders)
            }),
            PatternForm::Lazy(inner) => self.lazy_pattern(span, inner, expected, binders),
            PatternForm::Bang(inner) => Pat::Force(Box::new(self.pattern(inner, expected, binders))),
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
                let ty = self.fresh_type();
                let adapter = self.scrutinise(span, expected, ty);
                let binder = self.bind_variable(span, *var, Expected::Check(ty), binders, |_, _, _| Pat::Wild);
                adapter.around(self.successor_pattern(span, offset, ty, binder))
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
        let error = self.tainted_type();
        parts.for_each(|part| _ = self.pattern(part, Expected::Check(error), binders));
        Pat::Wild
    }

    /// The scrutinee must have at least this type. It is instantiated if it is polymorphic.
    pub(super) fn scrutinise(&mut self, span: Span, expected: Expected, ty: Ty) -> Adapter {
        if let Expected::Rigid(position) = expected {
            let (refined, proof) = self.refine(position);
            return match self.scrutinise(span, Expected::Check(refined), ty) {
                adapter if refined == position => adapter,
                adapter => Adapter::Refined(proof, refined, Box::new(adapter)),
            };
        }
        let origin = Origin::new(span, Reason::Pattern);
        let is_polymorphic = |actual: &Ty| {
            self.types.is_quantified(*actual)
                || self.types.is_quantified(ty)
                || self.needs_deep_subsumption(*actual, ty)
        };
        match self.known_expectation(expected).filter(is_polymorphic) {
            Some(actual) if matches!(expected, Expected::Check(_)) && !self.types.same(actual, ty) => {
                let var = self.fresh_var("x", actual);
                let term = self.ir.var(var);
                Adapter::View(var, self.subsume(Origin { sides: Some((ty, actual)), ..origin }, term, actual, ty), ty)
            }
            _ => {
                let proof = self.meet(origin, ty, expected);
                Adapter::Cast(self.ir.sym(proof), ty)
            }
        }
    }

    /// `inner` checks what else is matched against the variable's value.
    fn bind_variable(
        &mut self,
        span: Span,
        source: resolved::Var,
        expected: Expected,
        binders: &mut Binders,
        inner: impl FnOnce(&mut Self, Ty, &mut Binders) -> Pat,
    ) -> Pat {
        let actual = self.expected_type(expected);
        let declared = binders.declared.as_ref().and_then(|all| all.iter().find(|it| it.0 == source)).map(|it| it.1);
        let (adapter, ty) = match declared {
            None => (Adapter::Cast(Co::Refl(actual), actual), actual),
            Some(Expected::Check(ty)) => (self.scrutinise(span, Expected::Check(actual), ty), ty),
            Some(slot) => {
                let (proof, ty) =
                    (self.meet(Origin::new(span, Reason::Expression), actual, slot), self.expected_type(slot));
                (Adapter::Cast(proof, ty), ty)
            }
        };
        let var = self.source_var(source, ty, span);
        self.define(source, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
        self.mark_variable(source, expected.is_rigid());
        binders.variables.push((source, var));
        adapter.around(Pat::Bind(var, Box::new(inner(self, ty, binders))))
    }

    fn annotated_pattern(
        &mut self,
        span: Span,
        inner: &Pattern,
        signature: &TypePattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let (ty, aliases) = self.bind_type_pattern(signature, Ty::TYPE, Site::PatternSignature);
        self.restrict_signature(signature);
        self.note_variables(signature.binds.iter().copied(), BoundBy::PatternSignature, span);
        let adapter = self.scrutinise(span, expected, ty);
        self.check_names_own_variables(signature, binders);
        let inner = adapter.around(self.pattern(inner, Expected::Rigid(ty), binders));
        if aliases.is_empty() { inner } else { Pat::Aliases(aliases, Box::new(inner)) }
    }

    fn view_pattern(
        &mut self,
        span: Span,
        function: &Expr,
        inner: &Pattern,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let (term, ty) = self.infer_expr(function);
        let (argument, result, proof) = self.as_function(Origin::new(function.span, Reason::Applied(1)), ty);
        let adapter = self.scrutinise(span, expected, argument);
        let var = self.fresh_var("x", argument);
        let (function, value) = (self.ir.cast(term, proof), self.ir.var(var));
        let view = self.ir.apply(function, value);
        adapter.around(Pat::View(var, view, result, Box::new(self.pattern(inner, Expected::Check(result), binders))))
    }

    fn tuple_pattern(&mut self, span: Span, parts: &[Pattern], expected: Expected, binders: &mut Binders) -> Pat {
        let types: Vec<_> = parts.iter().map(|_| self.fresh_type()).collect();
        let tuple = self.tuple_of(span, &types);
        let adapter = self.scrutinise(span, expected, tuple);
        let fields =
            parts.iter().zip(types).map(|(part, ty)| (ty, self.pattern(part, expected.with(ty), binders))).collect();
        adapter.around(Pat::vanilla(Name::tuple_constructor(parts.len()), fields))
    }

    fn list_pattern(&mut self, span: Span, elements: &[Pattern], expected: Expected, binders: &mut Binders) -> Pat {
        let element = self.fresh_type();
        let list = self.types.list(element);
        let adapter = self.scrutinise(span, expected, list);
        let patterns: Vec<_> = elements.iter().map(|it| self.pattern(it, expected.with(element), binders)).collect();
        let nil = Pat::vanilla(Name::NIL, Vec::new());
        adapter.around(patterns.into_iter().rev().fold(nil, |tail, head| self.cons_pattern(element, head, tail)))
    }

    /// `~p` binds each variable of `p` to a match that happens when the variable is needed.
    fn lazy_pattern(&mut self, span: Span, inner: &Pattern, expected: Expected, binders: &mut Binders) -> Pat {
        let (mark, first, outer) = (self.mark(), binders.variables.len(), binders.lazy.replace(span));
        let known = (binders.existentials.len(), binders.givens.len());
        let pattern = self.pattern(inner, expected, binders);
        self.leave(mark);
        binders.lazy = outer;
        binders.existentials.truncate(known.0);
        binders.givens.truncate(known.1);

        let ty = self.expected_type(expected);
        let inner_vars: Vec<_> = binders.variables[first..].iter().map(|&(_, var)| var).collect();
        let types: Vec<_> = inner_vars.iter().map(|&var| self.ir.info(var).ty).collect();
        let whole = self.fresh_var("lazy", ty);
        let scrutinee = self.ir.var(whole);
        let (matched, tuple_type) = self.match_into_tuple(inner.span, (scrutinee, ty), pattern, &inner_vars);
        let tuple = self.fresh_var("parts", tuple_type);
        let mut members = vec![(tuple, matched)];
        for (index, (source, var)) in binders.variables[first..].iter_mut().enumerate() {
            *var = self.source_var(*source, types[index], self.ir.info(*var).span);
            self.define(*source, Entry { meaning: Meaning::Var(*var), ty: types[index], is_closed: false });
            let tuple = self.ir.var(tuple);
            members.push((*var, self.select_component(tuple, tuple_type, &types, index)));
        }
        Pat::Let(whole, vec![Group { members, ..Group::default() }])
    }

    /// `case scrutinee of pattern -> (vars)`, and its type.
    pub(super) fn match_into_tuple(
        &mut self,
        span: Span,
        scrutinee: (Term, Ty),
        pattern: Pat,
        vars: &[Var],
    ) -> (Term, Ty) {
        let types: Vec<_> = vars.iter().map(|&var| self.ir.info(var).ty).collect();
        let parts: Vec<_> = vars.iter().map(|&var| self.ir.term(TermNode::Var(var))).collect();
        let (tuple, ty) = (self.tuple_term(&types, &parts), self.tuple_of(span, &types));
        let failure = Failure::Report(span, "pattern binding", None);
        (self.ir.matching(vec![scrutinee], vec![Row::plain(vec![pattern], tuple)], ty, failure), ty)
    }

    /// Whether a match cannot fail, though it may diverge.
    pub(super) fn is_irrefutable(&mut self, pattern: &Pattern) -> bool {
        deeper(|| match &pattern.form {
            PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Lazy(_) | PatternForm::Error(_) => true,
            PatternForm::As(_, inner)
            | PatternForm::Bang(inner)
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
