//! Type inference, and elaboration to System FC. Internal to skolem: this crate has no stable API.
//!
//! [`infer`] walks the resolved syntax, builds [`ir`] with holes for evidence and leaves constraints
//! to [`solve`], which fills the holes. [`lower`] then turns a module without errors into Core.

mod builtin;
mod context;
mod declare;
mod derive;
mod environment;
mod infer;
mod ir;
mod kind;
mod lower;
mod report;
mod solve;
mod ty;
mod validity;

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::names::Names;
use skolem_frontend::resolved::Module;
use skolem_frontend::rules::Rules;
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

pub use environment::Environment;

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
) -> Option<fc::Module> {
    let mut elaborator = context::Elaborator::new(input, environment, store);
    elaborator.check_module();
    let core = (!elaborator.has_failed()).then(|| elaborator.lower_module());
    elaborator.finish(diagnostics);
    core
}
