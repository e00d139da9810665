//! Notations that are defined by what they expand to. The elaborator checks the expansion.
//!
//! An expansion calls functions of the library. Under `RebindableSyntax` it calls whatever is in scope under their
//! names, and in `M.do` whatever has them after `M.`. Ordinary literals, lists, `do` blocks and comprehensions are not
//! expanded: the elaborator has rules for them, which give better messages and plainer Core.

mod applicative;
mod arrow;
mod block;
mod build;
mod comprehension;
mod overloaded;
mod recursive;

pub(super) use build::At;

use super::Resolver;
use crate::extension::Extension;
use crate::names::{KERNEL_MODULE, Namespace};
use crate::problem::{Enclosure, Feature, LookupFault, NotationFault, Problem, ResolveFault};
use crate::resolved::{Expr, ExprForm, Local, Var};
use crate::span::Span;
use crate::surface::{Declaration, DeclarationForm, Identifier, Path};
use crate::symbol::Symbol;

/// The module of the library that defines a function which expansions call.
fn home(function: &str) -> &'static str {
    match function {
        "mfix" => "Control.Monad.Fix",
        "join" => "Control.Monad",
        "mzip" => "Control.Monad.Zip",
        ">>>" => "Control.Category",
        "arr" | "first" | "app" | "|||" | "loop" => "Control.Arrow",
        "fromList" | "fromListN" | "toList" => "GHC.IsList",
        "fromLabel" => "GHC.OverloadedLabels",
        "transformUsing" | "transformBy" | "groupUsing" | "groupUsingBy" | "withEnvironment" => "Skolem.Notation",
        _ => KERNEL_MODULE,
    }
}

impl Resolver<'_> {
    fn is_rebindable(&self) -> bool {
        self.extensions.has(Extension::RebindableSyntax)
    }

    /// The library's function, whatever is in scope.
    pub(super) fn standard(&mut self, function: &str, span: Span) -> Expr {
        let name = self.entity_for(Feature::Notation, span, home(function), Namespace::Value, function);
        Expr { span, form: name.map_or(ExprForm::Error, |name| ExprForm::Var(Var::Global(name))) }
    }

    fn rebindable(&mut self, function: &str, span: Span) -> Expr {
        self.qualified(None, function, span)
    }

    fn qualified(&mut self, qualifier: Option<Symbol>, function: &str, span: Span) -> Expr {
        if qualifier.is_none() && !self.is_rebindable() {
            return self.standard(function, span);
        }
        let path = Path { qualifier, text: self.names.symbols.intern(function), span };
        let reported = self.problems.len();
        let var = self.variable(path);
        if let [Problem { fault: fault @ ResolveFault::LookupFault(LookupFault::NotInScope { .. }), .. }] =
            &mut self.problems[reported..]
        {
            *fault = NotationFault::NotInScope(path).into();
        }
        Expr { span, form: var.map_or(ExprForm::Error, ExprForm::Var) }
    }

    /// A variable that no source can name.
    pub(super) fn invented(&mut self, text: &str, span: Span) -> Local {
        let text = self.names.symbols.intern(text);
        self.new_local(Identifier { text, span })
    }

    /// The locals that have been mentioned since the log had this length, in order and once each.
    fn locals_mentioned_since(&self, start: usize) -> Vec<Local> {
        let local = |var: &Var| if let Var::Local(local) = *var { Some(local) } else { None };
        let mut locals: Vec<Local> = self.mentioned_vars[start..].iter().filter_map(local).collect();
        locals.sort_unstable();
        locals.dedup();
        locals
    }

    fn refuse_implicit_bindings(&mut self, declarations: &[Declaration], enclosure: Enclosure) {
        if let Some(first @ Declaration { form: DeclarationForm::Implicit(..), .. }) = declarations.first() {
            self.report(first.span, NotationFault::ImplicitBinding(enclosure));
        }
    }
}
