//! Checks the kinds of types as written, and makes their kind arguments explicit.

mod ambiguity;
mod application;
mod rank;
mod signature;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{LARGEST_TUPLE, Name};
use skolem_frontend::resolved::{Type, TypeForm, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Checker;

use crate::problem::{Filled, Form, KindFault};
use crate::solve::Solving;
use crate::ty::{Flags, Node, Ty};

pub use rank::{Classifies, Rank, Site};
pub use signature::{Outer, Scheme, Scoped};

#[derive(Clone, Copy, Default)]
pub struct Mode {
    /// The first reading of a group of declarations, which only finds their kinds. The variables
    /// that a declaration binds are then unknowns that may turn out to be those of another.
    is_tentative: bool,
    /// Whether a synonym may lack arguments here, being itself the argument of one.
    allows_partial: bool,
    /// The type argument of an expression that is being read, and the variable that it is for.
    filling: Option<(Span, Filled)>,
}

/// A type as written, and all the types within it.
pub fn written_parts(written: &Type) -> impl Iterator<Item = &Type> {
    let mut pending = vec![written];
    std::iter::from_fn(move || {
        let part = pending.pop()?;
        match &part.form {
            TypeForm::Apply(left, right)
            | TypeForm::ApplyKind(left, right)
            | TypeForm::Function(left, right)
            | TypeForm::Annotated(left, right) => pending.extend([&**right, left]),
            TypeForm::Forall { binders, body, .. } => {
                pending.extend(binders.iter().filter_map(|binder| binder.kind.as_ref()).chain([&**body]));
            }
            TypeForm::Qualified { context, body } => pending.extend(context.iter().chain([&**body])),
            TypeForm::List(inner) | TypeForm::Parenthesised(inner) => pending.push(inner),
            TypeForm::Tuple(parts) | TypeForm::PromotedList(parts) | TypeForm::PromotedTuple(parts) => {
                pending.extend(parts)
            }
            TypeForm::Var(_)
            | TypeForm::Con(_)
            | TypeForm::Literal(_)
            | TypeForm::Term(_)
            | TypeForm::Wildcard
            | TypeForm::Error => {}
        }
        Some(part)
    })
}

impl Checker<'_> {
    pub fn check_type(&mut self, written: &Type, expected: Ty) -> Ty {
        deeper(|| match &written.form {
            TypeForm::Parenthesised(inner) => self.check_type(inner, expected),
            TypeForm::Function(..) => {
                let ty = self.function_type(written);
                self.expect_kind(written.span, ty, Ty::TYPE, expected)
            }
            TypeForm::Forall { .. } => self.forall_type(written, expected),
            TypeForm::Qualified { context, body } => {
                let context = self.check_context(context);
                let body = self.quantified_body(written.span, body, expected, true);
                self.types.qualified(&context, body)
            }
            TypeForm::List(element) => {
                let element = self.check_type(element, Ty::TYPE);
                let list = self.types.list(element);
                self.expect_kind(written.span, list, Ty::TYPE, expected)
            }
            TypeForm::Tuple(parts) => self.tuple_type(written.span, parts, expected),
            TypeForm::PromotedList(elements) if elements.is_empty() => {
                self.check_type(&Type { span: written.span, form: TypeForm::Con(Name::NIL) }, expected)
            }
            TypeForm::PromotedList(elements) => self.promoted_list(written.span, elements, expected),
            TypeForm::PromotedTuple(parts) => {
                let kinds: Vec<_> = parts.iter().map(|_| self.solver.fresh_type()).collect();
                let parts: Vec<_> = parts.iter().zip(&kinds).map(|(part, &kind)| self.check_type(part, kind)).collect();
                let kind = self.tuple_of(written.span, &kinds);
                let tuple = self.types.apply_con(Name::tuple_constructor(parts.len()), &[kinds, parts].concat());
                self.expect_kind(written.span, tuple, kind, expected)
            }
            TypeForm::Wildcard => {
                let unknown = self.solver.fresh_meta(expected);
                self.note_wildcard(written.span, unknown)
            }
            TypeForm::Var(var) if self.adopt_kind(*var, expected) => self.meaning(*var),
            TypeForm::Error => self.tainted_type(),
            _ => {
                let (ty, kind) = self.infer_application(written, Some(expected));
                self.expect_kind(written.span, ty, kind, expected)
            }
        })
    }

    pub(super) fn check_type_argument(&mut self, written: &Type, kind: Ty, filled: Filled) -> Ty {
        self.bind_passed_wildcards(written);
        self.kinds.filling = Some((written.span, filled));
        let argument = self.check_type(written, kind);
        self.kinds.filling = None;
        argument
    }

    /// Makes each named wildcard that a type argument repeats stand for one unknown.
    pub(super) fn bind_passed_wildcards(&mut self, written: &Type) {
        if self.module.passed_wildcards.is_empty() {
            return;
        }
        for part in written_parts(written) {
            if let TypeForm::Var(var) = part.form
                && self.module.passed_wildcards.contains(&var)
            {
                self.bind_to_unknown(var);
            }
        }
    }

    /// Sets whether what follows is the first reading of a group of declarations.
    pub fn set_tentative(&mut self, is_tentative: bool) {
        self.kinds.is_tentative = is_tentative;
    }

    /// A variable that a pattern binds takes the kind of its first place, even one with a `forall`.
    fn adopt_kind(&mut self, var: TypeVar, expected: Ty) -> bool {
        let Node::Synonym(alias, _) = self.types.node(self.meaning(var)) else { return false };
        self.solver.adopt_polymorphic_kind(self.types.kind_and_level(alias).0, expected)
    }

    /// A type and its kind, which has no invisible binder left at its front.
    pub fn infer_type(&mut self, written: &Type) -> (Ty, Ty) {
        let kind = self.solver.fresh_type();
        (self.check_type(written, kind), kind)
    }

    /// For `:kind`, where a synonym or family may lack arguments, and the kind keeps its invisible binders.
    pub fn infer_unsaturated(&mut self, written: &Type) -> (Ty, Ty) {
        self.kinds.allows_partial = true;
        let inferred = self.infer_application(written, None);
        self.kinds.allows_partial = false;
        inferred
    }

    pub fn check_kind(&mut self, written: &Type) -> Ty {
        let kind = self.check_type(written, Ty::TYPE);
        self.admit_as_kind(written.span, kind)
    }

    /// Families in it are reduced as far as they can be, which saves a cast at each use.
    pub fn admit_as_kind(&mut self, span: Span, kind: Ty) -> Ty {
        if self.types.any(kind, Flags::POLYTYPE, |_, node| matches!(node, Node::Qualified(..))) {
            self.report(span, KindFault::ConstraintInKind);
            return Ty::ERROR;
        }
        // GHC asks whether a representation is fixed as it is written.
        if self.types.split_sort(kind).is_some() {
            return kind;
        }
        self.solver.rewrite_at(span, kind).0
    }

    pub fn check_context(&mut self, context: &[Type]) -> Vec<Ty> {
        context.iter().map(|predicate| self.check_type(predicate, Ty::CONSTRAINT)).collect()
    }

    /// A long chain of arrows is no nesting.
    fn function_type(&mut self, mut written: &Type) -> Ty {
        let mut arguments = crate::ty::Tys::new();
        while let TypeForm::Function(argument, result) = &written.form {
            arguments.push(self.check_open_type(argument));
            written = result;
        }
        let result = self.check_open_type(written);
        self.types.functions(&arguments, result)
    }

    /// A `forall` has the kind of its body. So has a context before a constraint, and any other has the kind `Type`.
    fn quantified_body(&mut self, span: Span, body: &Type, expected: Ty, has_context: bool) -> Ty {
        let kind = match self.types.sort_of(expected) {
            Some(sort) if sort == Ty::CONSTRAINT || !has_context => expected,
            None if self.types.is_meta(expected) => {
                if has_context {
                    self.solver.fresh_type()
                } else {
                    expected
                }
            }
            _ => self.solver.open_kind(),
        };
        let mut ty = self.check_type(body, kind);
        match self.types.sort_of(kind) {
            Some(Ty::CONSTRAINT)
                if !self.has(Extension::QuantifiedConstraints) && !self.has(Extension::ImpredicativeTypes) =>
            {
                self.require(Extension::QuantifiedConstraints, span, Form::QuantifiedConstraint);
                return Ty::ERROR;
            }
            Some(Ty::CONSTRAINT) => return self.expect_kind(span, ty, kind, expected),
            Some(_) => {}
            None => {
                let open = self.solver.open_kind();
                ty = self.expect_kind(body.span, ty, kind, open);
            }
        }
        self.expect_kind(span, ty, if has_context { Ty::TYPE } else { kind }, expected)
    }

    /// A type of values, lifted or not.
    pub fn check_open_type(&mut self, written: &Type) -> Ty {
        let kind = self.solver.open_kind();
        self.check_type(written, kind)
    }

    /// Takes all adjacent `forall`s at once, so that the body is closed only once.
    fn forall_type(&mut self, mut body: &Type, expected: Ty) -> Ty {
        let (span, mut skolems) = (body.span, Vec::new());
        let (body, is_sound) = self.nested(|this| {
            while let TypeForm::Forall { binders, visible, body: inner } = &body.form {
                skolems.extend(binders.iter().map(|binder| this.bind_rigidly(binder, *visible)));
                body = inner;
            }
            let body = this.quantified_body(span, body, expected, false);
            (body, this.check_telescope(span, &skolems) && this.check_no_dependent_unknown(span, &skolems, &[body]))
        });
        let ty = self.types.forall(&skolems, body);
        self.solver.promote(ty);
        if is_sound { ty } else { Ty::ERROR }
    }

    /// `(a, b)` is a type or a constraint, as its context or else its parts say.
    fn tuple_type(&mut self, span: Span, written: &[Type], expected: Ty) -> Ty {
        let (sort, parts): (Ty, Vec<Ty>) = match self.types.sort_of(expected) {
            Some(sort) => (sort, written.iter().map(|part| self.check_type(part, sort)).collect()),
            None => {
                let inferred: Vec<_> = written.iter().map(|part| self.infer_type(part)).collect();
                let sort = inferred.iter().find_map(|&(_, kind)| self.types.sort_of(kind)).unwrap_or(Ty::TYPE);
                let check = |(part, (ty, kind)): (&Type, _)| self.expect_kind(part.span, ty, kind, sort);
                (sort, written.iter().zip(inferred).map(check).collect())
            }
        };
        let mut tuple = self.tuple_of(span, &parts);
        if sort == Ty::CONSTRAINT && tuple != Ty::ERROR {
            tuple = self.types.apply_con(Name::constraint_tuple(parts.len()), &parts);
        }
        self.expect_kind(span, tuple, sort, expected)
    }

    pub(super) fn tuple_of(&mut self, span: Span, parts: &[Ty]) -> Ty {
        if parts.len() > LARGEST_TUPLE {
            self.report(span, KindFault::TupleTooLarge);
            return Ty::ERROR;
        }
        self.declare_tuple(Name::tuple_type(parts.len()));
        self.types.apply_con(Name::tuple_type(parts.len()), parts)
    }

    fn promoted_list(&mut self, span: Span, elements: &[Type], expected: Ty) -> Ty {
        let kind = self.solver.fresh_type();
        let (list, nil) = (self.types.list(kind), self.types.apply_con(Name::NIL, &[kind]));
        let is_list = self.solver.unify_kinds(list, expected);
        let elements: Vec<_> = elements.iter().map(|element| self.check_type(element, kind)).collect();
        let ty =
            elements.iter().rev().fold(nil, |rest, &element| self.types.apply_con(Name::CONS, &[kind, element, rest]));
        if is_list { ty } else { self.expect_kind(span, ty, list, expected) }
    }

    pub fn fits_kind(&mut self, span: Span, ty: Ty, actual: Ty, expected: Ty) -> bool {
        self.solver.fit_kind(span, ty, [actual, expected], self.kinds.is_tentative)
    }

    /// The type, if its kind is the expected one.
    pub fn expect_kind(&mut self, span: Span, ty: Ty, actual: Ty, expected: Ty) -> Ty {
        if self.fits_kind(span, ty, actual, expected) {
            return ty;
        }
        if !self.types.has_error(ty) {
            let [ty, actual, expected] = self.snapshot([ty, actual, expected]);
            let fills = self.kinds.filling.filter(|&(argument, _)| argument == span).map(|(_, filled)| filled);
            self.report(span, KindFault::Mismatch { ty, actual, expected, fills });
        }
        Ty::ERROR
    }
}
