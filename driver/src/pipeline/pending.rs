//! Stands in for the stages that have not landed yet. Each refuses, so nothing passes through it.
#![allow(dead_code)]

use skolem_frontend::{diagnostic::Diagnostic, names::Names, resolved::Module, rules::Rules, span::Span};
use skolem_systemf::syntax as fc;

#[derive(Default, serde::Serialize, serde::Deserialize)]
pub struct Environment {}

pub struct Input<'a> {
    pub module: &'a Module,
    pub names: &'a Names,
    pub rules: &'a Rules,
    pub reduction_depth: u32,
    pub locate: &'a dyn Fn(Span) -> String,
}

pub fn elaborate(
    input: Input,
    _: &mut Environment,
    store: &mut fc::Store,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<fc::Module> {
    let _ = store;
    diagnostics.push(Diagnostic::unsupported(input.module.span, "type checking yet"));
    None
}
