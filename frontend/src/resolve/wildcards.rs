//! Wildcards: the types that may have them, and where in those they may stand.

use super::Resolver;
use super::occurrences::Occurrences;
use super::patterns::Binder;
use super::types::{Place, starts_with_forall, unparenthesised};
use crate::extension::Extension;
use crate::problem::{TypeScopeFault, WildcardFlaw};
use crate::resolved::{Signature, Type, TypeForm, TypeVar};
use crate::span::Span;
use crate::surface::{self, Identifier};

/// Whether a type may have wildcards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wildcards {
    Refused,
    /// Each is a hole, which the elaborator reports with its type, unless it is in a kind argument.
    Partial,
    Free,
}

/// The part of a type that is being resolved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Body,
    /// The outermost context of a signature.
    OuterContext,
    InnerContext,
}

impl Resolver<'_> {
    /// Checks `_`, or the named wildcard `name`, and says whether it may stand at `place`.
    pub(super) fn admit_wildcard(&mut self, span: Span, name: Option<Identifier>, place: Place) -> bool {
        let flaw = match (place.wildcards, place.part) {
            (Wildcards::Refused, _) => WildcardFlaw::InDeclaration,
            (_, Part::InnerContext) => WildcardFlaw::InConstraint,
            (_, Part::OuterContext) if name.is_none() => WildcardFlaw::InConstraint,
            (Wildcards::Partial, _) => {
                self.note_wildcard(span, name.and_then(|name| self.types.get(name.text)));
                return true;
            }
            _ => return true,
        };
        self.report(span, TypeScopeFault::MisplacedWildcard(name.map(|name| name.text), flaw));
        false
    }

    /// The variables of `ty` that are not in scope: the ordinary ones, and the named wildcards.
    pub(super) fn unbound_and_wildcards(&self, ty: &surface::Type) -> (Vec<Identifier>, Vec<Identifier>) {
        let has_named = self.extensions.has(Extension::NamedWildCards);
        self.unbound([ty]).into_iter().partition(|name| !(has_named && self.text(name.text).starts_with('_')))
    }

    /// Runs `inner` with `names` in scope as wildcards, and also gives their variables.
    pub(super) fn with_wildcards<T>(
        &mut self,
        names: Vec<Identifier>,
        inner: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<TypeVar>) {
        self.scoped(|this| {
            this.own_wildcards = this.bind_type_vars(names);
            (inner(this), std::mem::take(&mut this.own_wildcards))
        })
    }

    /// A type that is passed to a function. Nothing outside it can refer to its named wildcards, so one that it
    /// has only once becomes `_`.
    pub(super) fn type_argument(&mut self, ty: &surface::Type) -> Type {
        let (_, names) = self.unbound_and_wildcards(ty);
        let found = if names.is_empty() { Vec::new() } else { Occurrences::of([ty]).found };
        let resolve = |this: &mut Self| {
            for var in this.own_wildcards.clone() {
                if found.iter().filter(|(name, _)| name.text == this.type_var(var).text).count() > 1 {
                    this.passed_wildcards.insert(var);
                }
            }
            this.ty(ty, Place::ARGUMENT)
        };
        self.with_wildcards(names, resolve).0
    }

    /// The patterns of a match may not bind a named wildcard twice, although it scopes over nothing.
    pub(super) fn refuse_repeated_wildcard(&mut self, name: Identifier, binder: &Binder) {
        if let Some(first) = binder.wildcards.iter().find(|earlier| earlier.text == name.text) {
            self.duplicate(name, first.span);
        }
    }

    /// The signature of a variable or an expression, which may be partial.
    pub(super) fn partial_signature(&mut self, ty: &surface::Type) -> Signature {
        self.signature_with_wildcards(ty, Place::PARTIAL)
    }

    /// The signature of a standalone `deriving`, whose only wildcard may be its whole context.
    pub(super) fn derived_signature(&mut self, ty: &surface::Type) -> Signature {
        self.signature_with_wildcards(ty, Place::TYPE)
    }

    fn signature_with_wildcards(&mut self, ty: &surface::Type, place: Place) -> Signature {
        self.scoped(|this| {
            let (ordinary, named) = this.unbound_and_wildcards(ty);
            let implicit = if starts_with_forall(ty) { Vec::new() } else { this.bind_type_vars(ordinary) };
            let reported = this.problems.len();
            let (body, wildcards) = this.with_wildcards(named, |this| this.outermost(ty, place));
            // What would be inferred for a refused wildcard is no further mistake.
            if !wildcards.is_empty() && this.problems.len() > reported {
                let body = Type { span: ty.span, form: TypeForm::Error };
                return Signature { implicit: Vec::new(), wildcards: Vec::new(), body };
            }
            Signature { implicit, wildcards, body }
        })
    }

    /// A signature, whose first context may end in `_`.
    fn outermost(&mut self, ty: &surface::Type, place: Place) -> Type {
        let surface::TypeForm::Forall { binders, visible: false, body } = &ty.form else {
            return self.after_forall(ty, place);
        };
        let binders = self.bind_binders(binders, place);
        let body = Box::new(self.after_forall(body, place));
        Type { span: ty.span, form: TypeForm::Forall { binders, visible: false, body } }
    }

    fn after_forall(&mut self, ty: &surface::Type, place: Place) -> Type {
        let surface::TypeForm::Qualified { context: written, body } = &ty.form else { return self.ty(ty, place) };
        let last = written.last().map(unparenthesised).filter(|last| matches!(last.form, surface::TypeForm::Wildcard));
        let named = &written[..written.len() - usize::from(last.is_some())];
        let mut context = self.types_at(named, place.within(Part::OuterContext));
        if let Some(&surface::Type { span, .. }) = last {
            let form = if place.wildcards == Wildcards::Refused && !named.is_empty() {
                self.report(span, TypeScopeFault::MisplacedWildcard(None, WildcardFlaw::AmongDerivedConstraints));
                context.clear();
                TypeForm::Wildcard
            } else {
                self.ty(&surface::Type { span, form: surface::TypeForm::Wildcard }, Place::PARTIAL).form
            };
            context.push(Type { span, form });
        }
        Type { span: ty.span, form: TypeForm::Qualified { context, body: Box::new(self.ty(body, place)) } }
    }
}
