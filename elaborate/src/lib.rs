//! Type inference, and elaboration to System FC. Internal to skolem: this crate has no stable API.
//!
//! [`infer`] walks the resolved syntax, builds [`ir`] with holes for evidence and leaves constraints
//! to [`solve`], which fills the holes. [`lower`] then turns a module without errors into Core.

mod builtin;
mod context;
mod declare;
mod derive;
mod environment;
mod index;
mod infer;
mod ir;
mod kind;
mod lower;
mod report;
mod solve;
pub mod summary;
mod ty;
mod validity;

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::names::Names;
use skolem_frontend::resolved::{Module, Var};
use skolem_frontend::rules::Rules;
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

pub use environment::Environment;

/// The matcher and the builder of the pattern synonym `P` have these Core names, followed by `P`.
pub const SYNONYM_PREFIXES: [&str; 2] = ["$match.", "$build."];

/// One module, and the settings under which it is checked.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub module: &'a Module,
    pub names: &'a Names,
    pub rules: &'a Rules,
    /// How deep family reduction and instance search may go.
    pub reduction_depth: u32,
    /// Spells a place as GHC does, `File.hs:3:1-14`, for run-time errors.
    pub locate: &'a dyn Fn(Span) -> String,
}

/// Checks a module and adds its declarations to the environment.
///
/// There is no Core if the module has an error, and then the environment is fit only for finding further errors.
pub fn elaborate(
    input: Input,
    environment: &mut Environment,
    store: &mut fc::Store,
    diagnostics: &mut Vec<Diagnostic>,
    summaries: Option<&mut Vec<summary::Summary>>,
) -> Option<fc::Module> {
    let mut elaborator = context::Elaborator::new(input, environment, store);
    elaborator.notes = summaries.is_some().then(Vec::new);
    elaborator.check_module();
    if let Some(summaries) = summaries.filter(|_| !elaborator.has_failed()) {
        *summaries = elaborator.summarise();
    }
    let core = (!elaborator.has_failed()).then(|| elaborator.lower_module());
    elaborator.finish(diagnostics);
    core
}

/// A top-level variable, and its type as Haskell.
#[derive(Clone, Debug, serde::Serialize)]
pub struct BindingType {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
}

/// The types of the top-level variables of a module that has been elaborated, in source order.
pub fn binding_types(input: Input, environment: &mut Environment, store: &mut fc::Store) -> Vec<BindingType> {
    let elaborator = context::Elaborator::new(input, environment, store);
    let bindings = input.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
    let global = |&var| if let Var::Global(name) = var { Some(name) } else { None };
    let mut names: Vec<_> = bindings.flat_map(infer::binders_of).filter_map(global).collect();
    names.sort_by_key(|&name| input.names.entity(name).span);
    let show = |name| {
        let ty = elaborator.show(elaborator.env.values.get(&name)?.ty);
        Some(BindingType { name: input.names.text(name).to_string(), ty })
    };
    let types = names.into_iter().filter_map(show).collect();
    elaborator.finish(&mut Vec::new());
    types
}
