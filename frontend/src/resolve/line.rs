//! A line at the prompt, as a module inside the scope that the lines before it have left.
//!
//! An expression or a statement becomes bindings. It is resolved before they are declared, so that `it + 1` and
//! `x <- f x` mean the earlier `it` and `x`.

use super::expand::At;
use super::{Doubts, Input, Interface, Resolver, TopLevel};
use crate::diagnostic::Diagnostic;
use crate::names::{Name, Names, Namespace, Sort};
use crate::problem::Feature;
use crate::resolved::{self, AskedKind, Binding, BindingForm, BindingGroup, Clause, Expr, ExprForm, Var};
use crate::span::Span;
use crate::surface::{self, Identifier, Phrase};
use crate::symbol::Symbol;

/// The module of the library that the bindings of a line call.
pub const PROMPT_MODULE: &str = "Skolem.Prompt";
/// The value of an expression.
pub const IT: &str = "it";
/// The action that a line runs.
pub const RUN: &str = "$run";
/// Stands for that action's result.
pub const RESULT: &str = "$result";
/// The action that shows `it`.
pub const PRINT: &str = "$print";
/// The synonym for the normal form of the type after `:kind`.
pub const ASKED_TYPE: &str = "$asked";

/// What to make of an expression `e`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plan {
    /// `it = e`, at its most general type.
    General,
    /// `it = e`, where the constrained variables get their defaults.
    Defaulted,
    /// `it = e`, where the variables that have no default are generalised.
    PartlyDefaulted,
    /// `it = e`, at some type `IO t`.
    Action,
    /// `let it = e; print it`
    Print,
    /// `it <- e`
    Run,
    /// `it <- e; print it`
    RunAndPrint,
}

pub struct Entered<'a> {
    /// The name of its module.
    pub name: Symbol,
    pub scope: &'a TopLevel,
    pub phrase: Option<&'a Phrase>,
    pub plan: Plan,
}

/// Like [`resolve`](super::resolve), for a module without imports. The interface has what the line defines.
pub fn resolve_line(
    input: Input,
    entered: Entered,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (resolved::Module, Interface, Doubts) {
    let mut resolver = Resolver::new(&input, names);
    resolver.module = entered.name;
    resolver.enter_top_level(entered.scope);
    let declarations = match entered.phrase {
        Some(Phrase::Let(declarations)) => declarations,
        _ => &input.module.declarations,
    };
    let (mut module, interface) = resolver.module(input.module, declarations, |this, module| {
        let mut line = Builder { at: At(input.module.span), module, line: resolved::Line::default() };
        match entered.phrase {
            Some(Phrase::Expression(expression)) => this.entered_expression(expression, entered.plan, &mut line),
            Some(Phrase::Statement(statement)) => this.entered_statement(statement, &mut line),
            Some(Phrase::Type(ty)) => this.entered_type(ty, &mut line),
            Some(Phrase::Let(_)) | None => {}
        }
        line.module.line = Some(line.line);
    });
    module.visible_constructors.extend(&entered.scope.constructors);
    module.visible_fields.extend(&entered.scope.fields);
    resolver.hand_over(&input, (module, interface), diagnostics)
}

struct Builder<'m> {
    at: At,
    module: &'m mut resolved::Module,
    line: resolved::Line,
}

impl Builder<'_> {
    /// The place of a binding that holds nothing of the user's.
    fn nowhere(&self) -> Span {
        Span { end: self.at.0.start, ..self.at.0 }
    }

    fn bind(&mut self, name: Name, span: Span, value: Expr) -> Expr {
        let clauses = vec![Clause::plain(Vec::new(), value)];
        let form = BindingForm::Function { var: Var::Global(name), clauses };
        let binding = Binding { span, mentions: Vec::new(), mentioned_types: Vec::new(), form };
        self.module.bindings.groups.push(BindingGroup { recursive: false, components: vec![vec![binding]] });
        self.at.expr(ExprForm::Var(Var::Global(name)))
    }

    fn bind_monomorphic(&mut self, name: Name, span: Span, value: Expr) -> Expr {
        self.line.monomorphic.push(name);
        self.bind(name, span, value)
    }
}

impl Resolver<'_> {
    fn entered_expression(&mut self, expression: &surface::Expr, plan: Plan, line: &mut Builder) {
        let (at, nowhere) = (line.at, line.nowhere());
        let value = self.under_type_lambdas(at.0, |this| this.expr(expression));
        let text = self.names.symbols.intern(IT);
        let name = self.declare(Identifier { text, span: at.0 }, Sort::Variable, None);
        line.line.restricted = matches!(plan, Plan::Defaulted | Plan::Action).then_some(name);
        line.line.defaulted = (plan == Plan::PartlyDefaulted).then_some(name);
        line.line.asked_type = matches!(plan, Plan::General | Plan::PartlyDefaulted).then_some(name);
        let it = match plan {
            Plan::General | Plan::Defaulted | Plan::PartlyDefaulted | Plan::Print => line.bind(name, at.0, value),
            Plan::Action => line.bind(name, at.0, self.call_for_prompt("asAction", value)),
            Plan::Run | Plan::RunAndPrint => {
                let result = self.bind_action(value, line);
                line.bind_monomorphic(name, nowhere, result)
            }
        };
        if matches!(plan, Plan::Print | Plan::RunAndPrint) {
            let print = at.call(self.standard("print", at.0), [it]);
            line.bind_monomorphic(self.hidden(PRINT, Sort::Variable, nowhere), nowhere, print);
        }
    }

    /// The action gives all the variables as a tuple, and each is defined as its part of that.
    fn entered_statement(&mut self, statement: &surface::Statement, line: &mut Builder) {
        let (at, nowhere, mark) = (line.at, line.nowhere(), self.terms.mark());
        let (statement, locals) = self.scoped(|this| {
            let statement = this.statement(statement);
            (statement, Vec::from_iter(this.terms.since(mark).into_iter().map(|(_, local)| local)))
        });
        locals.iter().for_each(|&local| self.note_local_use(local, nowhere));
        let last = self.call_for_prompt("yield", at.pack(&locals));
        let result = self.bind_action(at.expr(ExprForm::Do(Vec::from_iter(statement), Box::new(last))), line);
        for &local in &locals {
            let copies = Vec::from_iter(locals.iter().map(|_| self.invented("part", nowhere)));
            let own = copies[locals.iter().position(|&other| other == local).unwrap_or(0)];
            let part = at.call(at.lambda([at.unpack(&copies)], at.var(own)), [result.clone()]);
            let name = self.declare(self.local(local), Sort::Variable, None);
            line.bind_monomorphic(name, nowhere, if locals.len() == 1 { result.clone() } else { part });
        }
    }

    /// Gives what stands for the action's result.
    fn bind_action(&mut self, action: Expr, line: &mut Builder) -> Expr {
        let (span, nowhere) = (line.at.0, line.nowhere());
        let action = self.call_for_prompt("asAction", action);
        let run = line.bind_monomorphic(self.hidden(RUN, Sort::Variable, nowhere), span, action);
        let result = self.call_for_prompt("resultOf", run);
        line.bind_monomorphic(self.hidden(RESULT, Sort::Variable, nowhere), nowhere, result)
    }

    fn entered_type(&mut self, ty: &surface::Type, line: &mut Builder) {
        let ty = self.ty(ty, super::types::Place::ARGUMENT);
        let synonym = self.hidden(ASKED_TYPE, Sort::Synonym, ty.span);
        line.line.asked_kind = Some(AskedKind { ty, synonym });
    }

    /// An entity that is never in scope.
    fn hidden(&mut self, text: &str, sort: Sort, span: Span) -> Name {
        let text = self.names.symbols.intern(text);
        self.names.define(self.module, sort, text, span)
    }

    fn call_for_prompt(&mut self, function: &str, argument: Expr) -> Expr {
        let at = At(argument.span);
        let name = self.entity_for(Feature::Notation, at.0, PROMPT_MODULE, Namespace::Value, function);
        at.call(at.expr(name.map_or(ExprForm::Error, |name| ExprForm::Var(Var::Global(name)))), [argument])
    }
}
