//! Making the syntax of expansions.

use crate::names::{LARGEST_TUPLE, Name};
use crate::resolved::{Argument, Bindings, Clause, Expr, ExprForm, Local, Pattern, PatternForm, Var};
use crate::span::Span;

/// The place that the syntax is given.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn expr(self, form: ExprForm) -> Expr {
        Expr { span: self.0, form }
    }

    pub fn pattern(self, form: PatternForm) -> Pattern {
        Pattern { span: self.0, form }
    }

    pub fn var(self, local: Local) -> Expr {
        self.expr(ExprForm::Var(Var::Local(local)))
    }

    pub fn binder(self, local: Local) -> Pattern {
        self.pattern(PatternForm::Var(Var::Local(local)))
    }

    pub fn wildcard(self) -> Pattern {
        self.pattern(PatternForm::Wildcard)
    }

    pub fn lazy(self, pattern: Pattern) -> Pattern {
        self.pattern(PatternForm::Lazy(Box::new(pattern)))
    }

    pub fn view(self, function: Expr, result: Pattern) -> Pattern {
        self.pattern(PatternForm::View(Box::new(function), Box::new(result)))
    }

    pub fn constructor_pattern(self, name: Name) -> Pattern {
        self.pattern(PatternForm::Con { name, types: Vec::new(), fields: Vec::new() })
    }

    pub fn call(self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprForm::Apply(Box::new(function), arguments.into_iter().map(Argument::Term).collect()))
    }

    pub fn lambda(self, parameters: impl Into<Vec<Pattern>>, body: Expr) -> Expr {
        self.expr(ExprForm::Lambda(vec![Clause { span: self.0, ..Clause::plain(parameters.into(), body) }]))
    }

    pub fn let_in(self, bindings: Bindings, body: Expr) -> Expr {
        self.expr(ExprForm::Let(bindings, Box::new(body)))
    }

    /// One part stands for itself, and too many are nested.
    pub fn tuple(self, parts: impl Into<Vec<Expr>>) -> Expr {
        nest(parts.into(), &|parts| match parts.len() {
            0 => self.expr(ExprForm::Con(Name::tuple_constructor(0))),
            _ => self.expr(ExprForm::Tuple(parts.into_iter().map(Some).collect())),
        })
    }

    /// Matches what [`At::tuple`] makes.
    pub fn tuple_pattern(self, parts: impl Into<Vec<Pattern>>) -> Pattern {
        nest(parts.into(), &|parts| match parts.len() {
            0 => self.constructor_pattern(Name::tuple_constructor(0)),
            _ => self.pattern(PatternForm::Tuple(parts)),
        })
    }

    pub fn pack(self, locals: &[Local]) -> Expr {
        self.tuple(locals.iter().map(|&local| self.var(local)).collect::<Vec<_>>())
    }

    pub fn unpack(self, locals: &[Local]) -> Pattern {
        self.tuple_pattern(locals.iter().map(|&local| self.binder(local)).collect::<Vec<_>>())
    }
}

fn nest<T>(mut parts: Vec<T>, tuple: &impl Fn(Vec<T>) -> T) -> T {
    while parts.len() > LARGEST_TUPLE {
        let last = parts.split_off(parts.len() - LARGEST_TUPLE);
        parts.push(tuple(last));
    }
    if parts.len() == 1 { parts.remove(0) } else { tuple(parts) }
}
