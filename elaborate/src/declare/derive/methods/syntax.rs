//! Shorthand for writing resolved syntax, all of it placed at the deriving clause.

use std::cell::RefCell;

use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name, Names, Namespace};
use skolem_frontend::resolved::{
    Argument, Clause, Expr, ExprForm, Literal, Local, MethodDefinition, Pattern, PatternForm, Var,
};
use skolem_frontend::span::Span;

use super::ConstructorShape;

pub struct Builder<'a> {
    pub names: &'a Names,
    /// The module of the class, where names are looked for first.
    home: &'static str,
    span: Span,
    /// In a cell, so that calls of the builder can be nested as the syntax is.
    fresh: RefCell<&'a mut dyn FnMut(&'static str) -> Local>,
}

impl<'a> Builder<'a> {
    pub fn new(
        names: &'a Names,
        home: &'static str,
        span: Span,
        fresh: &'a mut dyn FnMut(&'static str) -> Local,
    ) -> Self {
        Builder { names, home, span, fresh: RefCell::new(fresh) }
    }

    pub fn library_name(&self, text: &str) -> Name {
        let found = |module| self.names.find(module, Namespace::Value, text);
        [self.home, KERNEL_MODULE, BUILTIN_MODULE]
            .into_iter()
            .find_map(found)
            .unwrap_or_else(|| panic!("deriving needs `{text}` from {}", self.home))
    }

    pub fn fresh(&self, hint: &'static str) -> Local {
        (self.fresh.borrow_mut())(hint)
    }

    pub fn several(&self, hint: &'static str, count: usize) -> Vec<Local> {
        (0..count).map(|_| self.fresh(hint)).collect()
    }

    pub fn expr(&self, form: ExprForm) -> Expr {
        Expr { span: self.span, form }
    }

    pub fn var(&self, local: Local) -> Expr {
        self.expr(ExprForm::Var(Var::Local(local)))
    }

    pub fn global(&self, text: &str) -> Expr {
        self.expr(ExprForm::Var(Var::Global(self.library_name(text))))
    }

    pub fn constant(&self, text: &str) -> Expr {
        self.construct(self.library_name(text), [])
    }

    pub fn integer(&self, value: usize) -> Expr {
        self.expr(ExprForm::Literal(Literal::Integer(value.into())))
    }

    pub fn string(&self, text: &str) -> Expr {
        self.expr(ExprForm::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments: Vec<_> = arguments.into_iter().map(Argument::Term).collect();
        if arguments.is_empty() { function } else { self.expr(ExprForm::Apply(Box::new(function), arguments)) }
    }

    pub fn call(&self, function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.global(function), arguments)
    }

    pub fn construct(&self, constructor: Name, fields: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expr(ExprForm::Con(constructor)), fields)
    }

    /// `x op (y op z)`, or `empty` if there are no operands.
    pub fn chain(&self, operator: &str, operands: Vec<Expr>, empty: impl FnOnce() -> Expr) -> Expr {
        operands.into_iter().rev().reduce(|rest, first| self.call(operator, [first, rest])).unwrap_or_else(empty)
    }

    /// A conjunction that builds no thunks.
    pub fn all_of(&self, conditions: Vec<Expr>) -> Expr {
        let both = |rest, first| self.choose(first, rest, self.constant("False"));
        conditions.into_iter().rev().reduce(both).unwrap_or_else(|| self.constant("True"))
    }

    pub fn choose(&self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        self.expr(ExprForm::If(Box::new(condition), Box::new(yes), Box::new(no)))
    }

    pub fn lambda(&self, parameters: &[Local], result: Expr) -> Expr {
        if parameters.is_empty() {
            return result;
        }
        self.expr(ExprForm::Lambda(vec![self.clause(parameters.iter().map(|&local| self.bind(local)), result)]))
    }

    /// `\x -> body x`
    pub fn function(&self, body: impl FnOnce(Expr) -> Expr) -> Expr {
        let parameter = self.fresh("x");
        self.lambda(&[parameter], body(self.var(parameter)))
    }

    pub fn case(&self, scrutinee: Expr, alternatives: Vec<Clause>) -> Expr {
        self.expr(ExprForm::Case(Box::new(scrutinee), alternatives))
    }

    /// `case scrutinee of (a, b) -> body [a, b]`
    pub fn open_tuple(&self, scrutinee: Expr, arity: usize, body: impl FnOnce(&[Local]) -> Expr) -> Expr {
        let components = self.several("c", arity);
        let pattern = self.tuple_pattern(components.iter().map(|&local| self.bind(local)));
        self.case(scrutinee, vec![self.clause([pattern], body(&components))])
    }

    fn pattern(&self, form: PatternForm) -> Pattern {
        Pattern { span: self.span, form }
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternForm::Wildcard)
    }

    pub fn bind(&self, local: Local) -> Pattern {
        self.pattern(PatternForm::Var(Var::Local(local)))
    }

    pub fn integer_pattern(&self, value: usize) -> Pattern {
        self.pattern(PatternForm::Literal { literal: Literal::Integer(value.into()), negated: false })
    }

    pub fn tuple_pattern(&self, components: impl IntoIterator<Item = Pattern>) -> Pattern {
        self.pattern(PatternForm::Tuple(components.into_iter().collect()))
    }

    pub fn constant_pattern(&self, text: &str) -> Pattern {
        self.pattern(PatternForm::Con { name: self.library_name(text), types: Vec::new(), fields: Vec::new() })
    }

    pub fn constructor_pattern(&self, name: Name, fields: impl IntoIterator<Item = Pattern>) -> Pattern {
        self.pattern(PatternForm::Con { name, types: Vec::new(), fields: fields.into_iter().collect() })
    }

    /// `[a, b]`
    pub fn list(&self, elements: Vec<Expr>) -> Expr {
        if elements.is_empty() { self.construct(Name::NIL, []) } else { self.expr(ExprForm::List(elements)) }
    }

    /// `K _ _`
    pub fn recognise(&self, constructor: &ConstructorShape) -> Pattern {
        let fields = constructor.fields.iter().map(|_| self.wildcard()).collect();
        self.pattern(PatternForm::Con { name: constructor.name, types: Vec::new(), fields })
    }

    /// `K a1 a2`, and its variables.
    pub fn open(&self, constructor: &ConstructorShape, hint: &'static str) -> (Pattern, Vec<Local>) {
        let locals = self.several(hint, constructor.fields.len());
        let field = |(position, &local)| match constructor.primitive(position) {
            Some(name) => self.pattern(PatternForm::Con { name, types: Vec::new(), fields: vec![self.bind(local)] }),
            None => self.bind(local),
        };
        let fields = locals.iter().enumerate().map(field).collect();
        (self.pattern(PatternForm::Con { name: constructor.name, types: Vec::new(), fields }), locals)
    }

    pub fn clause(&self, patterns: impl IntoIterator<Item = Pattern>, result: Expr) -> Clause {
        Clause::plain(patterns.into_iter().collect(), result)
    }

    pub fn method(&self, name: &str, clauses: impl IntoIterator<Item = Clause>) -> MethodDefinition {
        let clauses = clauses.into_iter().collect();
        MethodDefinition { name: self.library_name(name), span: self.span, signature: None, clauses }
    }

    /// `name = value`
    pub fn define(&self, name: &str, value: Expr) -> MethodDefinition {
        self.method(name, [self.clause([], value)])
    }

    /// `name _ z = wrap (case z of {})`, for a type without constructors.
    pub fn absurd_method(&self, name: &str, wrap: impl FnOnce(Expr) -> Expr) -> MethodDefinition {
        let value = self.fresh("z");
        let result = wrap(self.case(self.var(value), Vec::new()));
        self.method(name, [self.clause([self.wildcard(), self.bind(value)], result)])
    }
}
