//! Required type arguments: `forall a ->` in the type of a term.
//!
//! The argument is parsed as an expression and the parameter as a pattern, since only the function's type shows that
//! they are types. They are read again as types here.

use skolem_frontend::resolved::{
    self, Expr, ExprForm, Literal, Local, Pattern, PatternForm, Type, TypeForm, TypePattern, TypeVar,
};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Checker;
use super::type_pattern::Aliases;
use crate::facts::BoundBy;
use crate::problem::{KindFault, TermFault};
use crate::ty::Ty;

impl Checker<'_> {
    pub(super) fn expression_as_type(&mut self, expr: &Expr) -> Type {
        let span = expr.span;
        let form = deeper(|| match &expr.form {
            ExprForm::Type(ty) => ty.form.clone(),
            &ExprForm::Var(var) => self.variable_as_type(span, var),
            &ExprForm::Con(name) => TypeForm::Con(name),
            ExprForm::Literal(literal) => self.literal_as_type(span, literal),
            ExprForm::Apply(function, arguments) => {
                let function = self.expression_as_type(function);
                let apply = |function, argument: &resolved::Argument| match argument {
                    resolved::Argument::Term(expr) => Type {
                        span,
                        form: TypeForm::Apply(Box::new(function), Box::new(self.expression_as_type(expr))),
                    },
                    resolved::Argument::Type(kind) => {
                        Type { span, form: TypeForm::ApplyKind(Box::new(function), Box::new(kind.clone())) }
                    }
                };
                arguments.iter().fold(function, apply).form
            }
            ExprForm::List(elements) => {
                let elements = elements.iter().map(|it| self.expression_as_type(it)).collect();
                TypeForm::PromotedList(elements)
            }
            ExprForm::Tuple(parts) if parts.iter().all(Option::is_some) => {
                let parts = parts.iter().flatten().map(|it| self.expression_as_type(it)).collect();
                TypeForm::PromotedTuple(parts)
            }
            ExprForm::Annotated(inner, kind) if kind.implicit.is_empty() => {
                TypeForm::Annotated(Box::new(self.expression_as_type(inner)), Box::new(kind.body.clone()))
            }
            // A longer hole has a name.
            ExprForm::Hole(_) if span.end - span.start == 1 => TypeForm::Wildcard,
            ExprForm::Error => TypeForm::Error,
            _ => self.not_a_type(span),
        });
        Type { span, form }
    }

    /// Matches a parameter against the variable of a `forall a ->`.
    pub(super) fn required_parameter(&mut self, pattern: &Pattern, target: Ty) -> Aliases {
        let pattern = match &pattern.form {
            // The bang that `Strict` adds has no text of its own.
            PatternForm::Bang(inner) if inner.span == pattern.span => inner,
            _ => pattern,
        };
        if let PatternForm::Var(resolved::Var::Local(local)) = pattern.form {
            self.variables.bound_to_types.insert(local, target);
            return Aliases::new();
        }
        let mut binds = Vec::new();
        let body = self.pattern_as_type(pattern, &mut binds);
        let pattern = TypePattern { binds, body };
        let aliases = self.match_type_pattern(&pattern, target);
        self.note_variables(pattern.binds, BoundBy::TypeAbstraction, pattern.body.span);
        aliases
    }

    fn pattern_as_type(&mut self, pattern: &Pattern, binds: &mut Vec<TypeVar>) -> Type {
        let span = pattern.span;
        let mut all = |this: &mut Self, parts: &[Pattern]| {
            parts.iter().map(|it| deeper(|| this.pattern_as_type(it, binds))).collect::<Vec<_>>()
        };
        let form = match &pattern.form {
            PatternForm::Wildcard => TypeForm::Wildcard,
            &PatternForm::Var(resolved::Var::Local(local)) => {
                let kind = self.solver.fresh_kind();
                let unknown = self.solver.fresh_meta(kind);
                self.variables.bound_to_types.insert(local, unknown);
                TypeForm::Term(local)
            }
            PatternForm::Literal { literal, negated: false } => self.literal_as_type(span, literal),
            PatternForm::List(elements) => TypeForm::PromotedList(all(self, elements)),
            PatternForm::Tuple(parts) => TypeForm::PromotedTuple(all(self, parts)),
            PatternForm::Con { name, types, fields } => {
                let fields = all(self, fields);
                binds.extend(types.iter().flat_map(|it| &it.binds));
                let head = Type { span, form: TypeForm::Con(*name) };
                let head = types.iter().fold(head, |head, it| Type {
                    span,
                    form: TypeForm::ApplyKind(Box::new(head), Box::new(it.body.clone())),
                });
                fields
                    .into_iter()
                    .fold(head, |head, it| Type { span, form: TypeForm::Apply(Box::new(head), Box::new(it)) })
                    .form
            }
            PatternForm::Type(written) => {
                binds.extend(&written.binds);
                written.body.form.clone()
            }
            PatternForm::Annotated(inner, kind) => {
                binds.extend(&kind.binds);
                TypeForm::Annotated(Box::new(self.pattern_as_type(inner, binds)), Box::new(kind.body.clone()))
            }
            PatternForm::Error(_) => TypeForm::Error,
            _ => self.not_a_type(span),
        };
        Type { span, form }
    }

    fn variable_as_type(&mut self, span: Span, var: resolved::Var) -> TypeForm {
        match var {
            resolved::Var::Local(local) => TypeForm::Term(local),
            resolved::Var::Global(_) => {
                self.report(span, KindFault::Term(var));
                TypeForm::Error
            }
        }
    }

    fn literal_as_type(&mut self, span: Span, literal: &Literal) -> TypeForm {
        let literal = match literal {
            Literal::Integer(value) if let Some(value) = value.to_biguint() => resolved::TypeLiteral::Natural(value),
            Literal::String(text) => resolved::TypeLiteral::Symbol(text.clone()),
            &Literal::Char(code) => resolved::TypeLiteral::Char(code),
            _ => return self.not_a_type(span),
        };
        TypeForm::Literal(literal)
    }

    fn not_a_type(&mut self, span: Span) -> TypeForm {
        self.report(span, TermFault::NotAType);
        TypeForm::Error
    }

    /// What a term variable stands for in a type.
    pub(super) fn type_of_term(&mut self, span: Span, local: Local) -> Ty {
        self.variables.bound_to_types.get(&local).copied().unwrap_or_else(|| {
            self.report(span, KindFault::Term(resolved::Var::Local(local)));
            Ty::ERROR
        })
    }
}
