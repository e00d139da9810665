//! Types and kinds.

use super::doubt::Route;
use super::operators::{Chain, Operand, Operator};
use super::wildcards::{Part, Wildcards};
use super::{Resolver, deeper};
use crate::extension::Extension;
use crate::names::{BUILTIN_MODULE, Name, Sort};
use crate::problem::{Binder, DefinitionFault, Feature, Gate, LookupFault, Signed, Wanted};
use crate::resolved::{BinderStyle, Expected, Signature, Target, Type, TypeBinder, TypeForm, TypeVar};
use crate::span::Span;
use crate::surface::{self, Identifier, Path, SpecialType, TypeArgument};

/// What may be written where a type stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    is_kind: bool,
    pub wildcards: Wildcards,
    pub part: Part,
    /// It is a type argument, which binds nothing.
    is_passed: bool,
}

impl Place {
    pub const TYPE: Place = Place { is_kind: false, wildcards: Wildcards::Refused, part: Part::Body, is_passed: false };
    pub const KIND: Place = Place { is_kind: true, ..Place::TYPE };
    /// After `@`, or on the left of a family's equation.
    pub const ARGUMENT: Place = Place { wildcards: Wildcards::Free, is_passed: true, ..Place::TYPE };
    /// The signature of a variable, an expression or a pattern.
    pub const PARTIAL: Place = Place { wildcards: Wildcards::Partial, ..Place::TYPE };

    pub fn within(self, part: Part) -> Place {
        Place { part, ..self }
    }

    /// The place of the `k` in `T @k`.
    fn kind_argument(self) -> Place {
        let wildcards = if self.wildcards == Wildcards::Partial { Wildcards::Free } else { self.wildcards };
        Place { wildcards, ..self.kind() }
    }

    pub fn kind(self) -> Place {
        Place { is_kind: true, ..self }
    }
}

impl Operand for Type {
    type Infix = Type;

    fn faulty(self) -> Type {
        Type { span: self.span, form: TypeForm::Error }
    }

    fn join(left: Type, operator: Type, right: Type) -> Type {
        apply(apply(operator, left), right)
    }
}

pub(super) fn apply(function: Type, argument: Type) -> Type {
    Type { span: function.span.to(argument.span), form: TypeForm::Apply(Box::new(function), Box::new(argument)) }
}

/// The type that `ty` applies to arguments.
pub(super) fn head(mut ty: &Type) -> &Type {
    while let TypeForm::Apply(inner, _)
    | TypeForm::ApplyKind(inner, _)
    | TypeForm::Parenthesised(inner)
    | TypeForm::Annotated(inner, _) = &ty.form
    {
        ty = inner;
    }
    ty
}

/// The binders of a signature's outermost `forall`.
pub(super) fn outer_binders(signature: &Signature) -> &[TypeBinder] {
    match &signature.body.form {
        TypeForm::Forall { binders, visible: false, .. } => binders,
        _ => &[],
    }
}

pub(super) fn outer_vars(signature: &Signature) -> impl Iterator<Item = TypeVar> {
    outer_binders(signature).iter().map(|binder| binder.var)
}

pub(super) fn unparenthesised(mut ty: &surface::Type) -> &surface::Type {
    while let surface::TypeForm::Parenthesised(inner) = &ty.form {
        ty = inner;
    }
    ty
}

pub(super) fn starts_with_forall(ty: &surface::Type) -> bool {
    matches!(ty.form, surface::TypeForm::Forall { visible: false, .. })
}

impl Resolver<'_> {
    pub(super) fn signature(&mut self, ty: &surface::Type) -> Signature {
        self.signature_at(ty, Place::TYPE)
    }

    /// A signature that starts with `forall` quantifies nothing implicitly.
    pub(super) fn signature_at(&mut self, ty: &surface::Type, place: Place) -> Signature {
        self.scoped(|this| {
            let implicit = if starts_with_forall(ty) { Vec::new() } else { this.bind_unbound([ty]) };
            Signature { implicit, wildcards: Vec::new(), body: this.ty(ty, place) }
        })
    }

    /// Reports `forall {a}.` in a signature to which no type argument can be given.
    pub(super) fn forbid_inferred(&mut self, binders: &[TypeBinder], what: Signed) {
        for binder in binders.iter().filter(|binder| binder.style == BinderStyle::Inferred) {
            self.report(binder.span, DefinitionFault::InferredVariable(what));
        }
    }

    pub(super) fn plain_types(&mut self, types: &[surface::Type]) -> Vec<Type> {
        self.types_at(types, Place::TYPE)
    }

    pub(super) fn types_at(&mut self, types: &[surface::Type], place: Place) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty, place)).collect()
    }

    fn boxed_type(&mut self, ty: &surface::Type, place: Place) -> Box<Type> {
        Box::new(self.ty(ty, place))
    }

    pub(super) fn ty(&mut self, ty: &surface::Type, place: Place) -> Type {
        self.sight_phrase(ty.span, Expected::Type);
        Type { span: ty.span, form: deeper(|| self.type_form(ty, place)).unwrap_or(TypeForm::Error) }
    }

    fn type_form(&mut self, ty: &surface::Type, place: Place) -> Option<TypeForm> {
        use surface::TypeForm as Surface;
        let span = ty.span;
        if let Surface::PromotedList(_) | Surface::PromotedTuple(_) | Surface::Special(SpecialType::PromotedTuple(_)) =
            ty.form
        {
            self.require(Extension::DataKinds, span, Feature::Promotion);
        }
        Some(match &ty.form {
            Surface::Var(name) => self.variable_in_type(*name, place)?,
            Surface::Literal(literal) => TypeForm::Literal(literal.clone()),
            Surface::Implicit(name, ty) => self.implicit_constraint(*name, ty, place)?,
            Surface::Con(path) => TypeForm::Con(self.type_constructor(*path)?),
            Surface::Promoted(path) => TypeForm::Con(self.ticked(*path, span)?),
            Surface::Special(special) => TypeForm::Con(self.special_type(*special, span)?),
            Surface::Apply(function, arguments) => self.type_application(function, arguments, place).form,
            Surface::Operators(first, rest) => self.type_operators(first, rest, place).form,
            Surface::Function(from, to) => TypeForm::Function(self.boxed_type(from, place), self.boxed_type(to, place)),
            Surface::Forall { binders, visible, body } => self.scoped(|this| {
                if place.is_kind {
                    this.require(Extension::PolyKinds, span, Feature::KindForall);
                }
                let binders = this.bind_binders(binders, place);
                TypeForm::Forall { binders, visible: *visible, body: this.boxed_type(body, place) }
            }),
            Surface::Qualified { context, body } => TypeForm::Qualified {
                context: self.types_at(context, place.within(Part::InnerContext)),
                body: self.boxed_type(body, place),
            },
            Surface::List(element) => {
                self.check_kind_level(place, span, Feature::ListKind);
                TypeForm::List(self.boxed_type(element, place))
            }
            Surface::Tuple(parts) => {
                self.check_kind_level(place, span, Feature::TupleKind);
                TypeForm::Tuple(self.types_at(parts, place))
            }
            Surface::PromotedList(elements) => TypeForm::PromotedList(self.types_at(elements, place)),
            Surface::PromotedTuple(parts) => TypeForm::PromotedTuple(self.types_at(parts, place)),
            Surface::Annotated(inner, kind) => {
                TypeForm::Annotated(self.boxed_type(inner, place), self.boxed_type(kind, place.kind()))
            }
            Surface::Parenthesised(inner) => TypeForm::Parenthesised(self.boxed_type(inner, place)),
            Surface::Wildcard => self.admit_wildcard(span, None, place).then_some(TypeForm::Wildcard)?,
            Surface::Strict(inner) => self.ty(inner, place).form,
        })
    }

    fn special_type(&mut self, special: SpecialType, span: Span) -> Option<Name> {
        Some(match special {
            SpecialType::Star => {
                self.doubt_star(span);
                Name::TYPE
            }
            SpecialType::Arrow => Name::FUN,
            SpecialType::List => Name::LIST,
            SpecialType::Tuple(arity) => Name::tuple_type(arity),
            SpecialType::PromotedTuple(arity) => Name::tuple_constructor(arity),
            SpecialType::UnboxedTuple(arity) => self.unboxed_tuple_type(arity, span)?,
            SpecialType::UnboxedSum(arity) => self.unboxed_sum_type(arity, span)?,
        })
    }

    /// Binds the variables of a `forall` from left to right.
    pub(super) fn bind_binders(&mut self, binders: &[surface::TypeBinder], place: Place) -> Vec<TypeBinder> {
        let first = self.next_type_var();
        let bind = |binder: &surface::TypeBinder| {
            let kind = binder.kind.as_ref().map(|kind| self.ty(kind, place.kind()));
            self.doubt_type_shadowing(binder.name);
            self.note_variable(binder.name, Binder::Forall);
            TypeBinder {
                var: self.bind_distinct_type_var(binder.name, first),
                span: binder.span,
                kind,
                style: binder.style,
            }
        };
        binders.iter().map(bind).collect()
    }

    fn variable_in_type(&mut self, name: Identifier, place: Place) -> Option<TypeForm> {
        match self.types.get(name.text) {
            None if self.captures_term(name) => self.term_in_type(name),
            Some(var) if self.own_wildcards.contains(&var) => {
                self.sight(name.span, Target::TypeVar(var));
                let is_anonymous = place.is_passed && !self.passed_wildcards.contains(&var);
                let form = if is_anonymous { TypeForm::Wildcard } else { TypeForm::Var(var) };
                self.admit_wildcard(name.span, Some(name), place).then_some(form)
            }
            _ => self.type_variable(name, place).map(TypeForm::Var),
        }
    }

    pub(super) fn type_variable(&mut self, name: Identifier, place: Place) -> Option<TypeVar> {
        let Some(var) = self.types.get(name.text) else {
            self.type_var_not_in_scope(name);
            return None;
        };
        if place.is_kind {
            self.require(Extension::PolyKinds, name.span, Feature::KindVariable);
        }
        self.mentioned_type_vars.push(var);
        self.note_type_var_use(var, name.span);
        Some(var)
    }

    /// A name that is no type's may be a data constructor's, promoted without a tick.
    fn type_constructor(&mut self, path: Path) -> Option<Name> {
        let candidates = self.type_candidates(path);
        let is_constructor =
            |name| matches!(self.names.entity(name).sort, Sort::Constructor { .. } | Sort::PatternSynonym { .. });
        if candidates.is_empty() && self.value_candidates(path).iter().any(|export| is_constructor(export.name)) {
            if self.extensions.has(Extension::DataKinds) {
                return self.promoted(path);
            }
            let parent = self.value_candidates(path).first().and_then(|export| export.parent);
            let form = Feature::ConstructorAsType(path, parent.map(|parent| self.names.entity(parent).text));
            self.report(path.span, Gate::ExtensionOff(Extension::DataKinds, form));
            return None;
        }
        let name = self.choose(path, Wanted::Type, &candidates)?.name;
        self.note_use(
            path,
            name,
            if self.family_owner.is_some() { Route::Any } else { Route::Written(path.qualifier) },
        );
        if name == Name::EQUAL {
            self.doubt_equality(path);
        }
        self.mention_type(name);
        Some(name)
    }

    /// As in GHC, the constructors that describe representations take a tick without `DataKinds`.
    fn ticked(&mut self, path: Path, span: Span) -> Option<Name> {
        let name = self.promoted(path)?;
        let entity = self.names.entity(name);
        let parent = entity.parent.filter(|_| self.text(entity.module) == BUILTIN_MODULE);
        if !parent
            .is_some_and(|parent| matches!(self.names.text(parent), "RuntimeRep" | "Levity" | "VecCount" | "VecElem"))
        {
            self.require(Extension::DataKinds, span, Feature::Promotion);
        }
        Some(name)
    }

    pub(super) fn promoted(&mut self, path: Path) -> Option<Name> {
        let name = self.global(path, Wanted::Constructor)?;
        if !matches!(self.names.entity(name).sort, Sort::Constructor { .. }) {
            self.report(path.span, LookupFault::Unpromotable { path, found: name });
            return None;
        }
        self.mention_type(name);
        Some(name)
    }

    pub(super) fn mention_type(&mut self, name: Name) {
        if self.is_own(name) {
            self.mentioned_types.push(name);
        }
    }

    /// GHC asks this only of list and tuple syntax; a named data type in a kind gets by.
    fn check_kind_level(&mut self, place: Place, span: Span, form: Feature) {
        if place.is_kind {
            self.require(Extension::DataKinds, span, form);
        }
    }

    fn type_application(&mut self, function: &surface::Type, arguments: &[TypeArgument], place: Place) -> Type {
        let function = self.ty(function, place);
        arguments.iter().fold(function, |function, argument| match argument {
            TypeArgument::Type(argument) => apply(function, self.ty(argument, place)),
            TypeArgument::Kind(kind) => Type {
                span: function.span.to(kind.span),
                form: TypeForm::ApplyKind(Box::new(function), self.boxed_type(kind, place.kind_argument())),
            },
        })
    }

    fn type_operators(&mut self, first: &surface::Type, rest: &[(surface::Type, surface::Type)], place: Place) -> Type {
        let mut chain = Chain::new();
        let mut operand = self.ty(first, place);
        for (infix, next) in rest {
            let infix = match infix.form {
                // GHC asks for no `DataKinds` here.
                surface::TypeForm::Promoted(path) => {
                    Type { span: infix.span, form: self.promoted(path).map_or(TypeForm::Error, TypeForm::Con) }
                }
                _ => self.ty(infix, place),
            };
            let operator = self.type_operator(&infix);
            chain.infix(self, operand, operator, infix);
            operand = self.ty(next, place);
        }
        chain.finish(operand).0
    }

    pub(super) fn type_operator(&self, infix: &Type) -> Operator {
        match infix.form {
            TypeForm::Con(name) => self.global_operator(name, infix.span),
            TypeForm::Var(var) => Operator::without_fixity(self.type_var(var).text, infix.span),
            _ => Operator::unknown(infix.span),
        }
    }
}
