//! Required type arguments, which put types among terms and terms among types.
//!
//! ```haskell
//! largest :: forall a -> Bounded a => a
//! largest t = maxBound :: t
//! flag = largest Bool
//! ```
//!
//! A name is looked up in the namespace of its place first, and in the other only if it is not there.

use super::operators::Chain;
use super::patterns::{Binder, Site};
use super::types::{Place, apply};
use super::{Resolver, deeper};
use crate::extension::Extension;
use crate::names::Name;
use crate::problem::{TypeScopeFault, Wanted};
use crate::resolved::{Literal, Type, TypeForm, TypeLiteral, TypePattern, TypeVar, Var};
use crate::span::Span;
use crate::surface::{self, Constructor, Identifier, Path, PatternForm};

fn unqualified(Identifier { text, span }: Identifier) -> Path {
    Path { qualifier: None, text, span }
}

impl Resolver<'_> {
    fn is_term(&self, path: Path) -> bool {
        (path.qualifier.is_none() && self.terms.get(path.text).is_some()) || !self.value_candidates(path).is_empty()
    }

    /// Whether `name`, where it is no type variable, means a term.
    pub(super) fn captures_term(&self, name: Identifier) -> bool {
        self.extensions.has(Extension::RequiredTypeArguments) && self.is_term(unqualified(name))
    }

    pub(super) fn term_in_type(&mut self, name: Identifier) -> Option<TypeForm> {
        let Some(local) = self.terms.get(name.text) else {
            self.report(name.span, TypeScopeFault::TermInType(name.text));
            return None;
        };
        self.mentioned_vars.push(Var::Local(local));
        self.note_local_use(local, name.span);
        Some(TypeForm::Term(local))
    }

    /// Whether `path`, in an expression or a pattern, means a type.
    pub(super) fn names_only_type(&self, path: Path) -> bool {
        let is_variable = || path.qualifier.is_none() && self.types.get(path.text).is_some();
        self.takes_types && !self.is_term(path) && (is_variable() || !self.type_candidates(path).is_empty())
    }

    pub(super) fn type_in_term(&mut self, path: Path) -> Type {
        let is_variable = path.qualifier.is_none() && self.types.get(path.text).is_some();
        let form = if is_variable { surface::TypeForm::Var(path.identifier()) } else { surface::TypeForm::Con(path) };
        self.ty(&surface::Type { span: path.span, form }, Place::ARGUMENT)
    }

    /// Whether `pattern` applies a name that means a type.
    pub(super) fn applies_type(&self, pattern: &surface::Pattern) -> bool {
        match &pattern.form {
            PatternForm::Con { constructor: Constructor::Named(path), .. } => self.names_only_type(*path),
            PatternForm::Operators(_, rest) => rest.iter().any(|(operator, _)| self.names_only_type(*operator)),
            _ => false,
        }
    }

    pub(super) fn type_pattern(&mut self, pattern: &surface::Pattern, binder: &Binder) -> TypePattern {
        let mut binds = Vec::new();
        let body = self.pattern_as_type(pattern, binder, &mut binds);
        if binder.site != Site::Match
            && let Some(name) = binds.first().map(|&var| self.type_var(var))
        {
            self.report(name.span, TypeScopeFault::BoundByPatternBinding(name.text));
        }
        TypePattern { binds, body }
    }

    fn pattern_as_type(&mut self, pattern: &surface::Pattern, binder: &Binder, binds: &mut Vec<TypeVar>) -> Type {
        let span = pattern.span;
        let form = deeper(|| match &pattern.form {
            PatternForm::Type(ty) => self.written_in_pattern(ty, binder, binds).form,
            PatternForm::Wildcard => TypeForm::Wildcard,
            PatternForm::Var(name) => {
                let variable = surface::Type { span, form: surface::TypeForm::Var(*name) };
                self.written_in_pattern(&variable, binder, binds).form
            }
            PatternForm::Parenthesised(inner) => {
                TypeForm::Parenthesised(Box::new(self.pattern_as_type(inner, binder, binds)))
            }
            PatternForm::Annotated(inner, kind) => {
                binds.extend(self.bind_unbound([&**kind]));
                let kind = Box::new(self.ty(kind, Place::ARGUMENT.kind()));
                TypeForm::Annotated(Box::new(self.pattern_as_type(inner, binder, binds)), kind)
            }
            PatternForm::Literal { literal, negated: false } => match literal {
                Literal::Integer(value) => match value.try_into() {
                    Ok(natural) => TypeForm::Literal(TypeLiteral::Natural(natural)),
                    Err(_) => self.not_a_type(span),
                },
                Literal::Char(code) => TypeForm::Literal(TypeLiteral::Char(*code)),
                Literal::String(codes) => TypeForm::Literal(TypeLiteral::Symbol(codes.clone())),
                Literal::Fraction { .. } => self.not_a_type(span),
            },
            PatternForm::Tuple(parts) => {
                TypeForm::PromotedTuple(parts.iter().map(|part| self.pattern_as_type(part, binder, binds)).collect())
            }
            PatternForm::List(parts) => {
                TypeForm::PromotedList(parts.iter().map(|part| self.pattern_as_type(part, binder, binds)).collect())
            }
            PatternForm::Con { constructor, types, fields } => {
                let mut ty = self.constructor_as_type(*constructor, span);
                for kind in types {
                    let kind = Box::new(self.written_in_pattern(kind, binder, binds));
                    ty = Type { span, form: TypeForm::ApplyKind(Box::new(ty), kind) };
                }
                fields.iter().fold(ty, |ty, field| apply(ty, self.pattern_as_type(field, binder, binds))).form
            }
            PatternForm::Operators(first, rest) => {
                let mut chain = Chain::new();
                let mut operand = self.pattern_as_type(first, binder, binds);
                for (path, next) in rest {
                    let infix = self.constructor_as_type(Constructor::Named(*path), path.span);
                    let operator = self.type_operator(&infix);
                    chain.infix(self, operand, operator, infix);
                    operand = self.pattern_as_type(next, binder, binds);
                }
                chain.finish(operand).0.form
            }
            _ => self.not_a_type(span),
        });
        Type { span, form }
    }

    fn written_in_pattern(&mut self, ty: &surface::Type, binder: &Binder, binds: &mut Vec<TypeVar>) -> Type {
        binds.extend(self.bind_afresh(ty, binder));
        self.ty(ty, Place::ARGUMENT)
    }

    fn constructor_as_type(&mut self, constructor: Constructor, span: Span) -> Type {
        let name = match constructor {
            Constructor::Named(path) if self.names_only_type(path) => self.global(path, Wanted::Type),
            Constructor::Named(path) => self.promoted(path),
            Constructor::Nil => Some(Name::NIL),
            Constructor::Tuple(arity) => Some(Name::tuple_constructor(arity)),
            Constructor::Unlifted(..) => return Type { span, form: self.not_a_type(span) },
        };
        Type { span, form: name.map_or(TypeForm::Error, TypeForm::Con) }
    }

    fn not_a_type(&mut self, span: Span) -> TypeForm {
        self.report(span, TypeScopeFault::NotATypePattern);
        TypeForm::Error
    }
}
