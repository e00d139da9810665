//! What goes into elaborating a module, and all that comes out.

use skolem_frontend::names::Names;
use skolem_frontend::resolved::Module;
use skolem_frontend::rules::Rules;
use skolem_frontend::span::Span;

use crate::constraint::Scopes;
use crate::context::Prover;
use crate::facts::Facts;
use crate::ir::Output;

/// One module, and the settings under which it is checked.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub module: &'a Module,
    pub names: &'a Names,
    pub is_library: bool,
    /// Whether an imported module had an error. Some of its declarations may then be missing.
    pub has_faulty_import: bool,
    pub rules: &'a Rules,
    /// How deep family reduction and instance search may go.
    pub reduction_depth: u32,
    /// Whether to keep the facts that only [`crate::Elaboration::summaries`] reads.
    pub keeps_detail: bool,
    /// Whether to record what [`crate::Elaboration::derivations`] reads.
    pub derives: bool,
    /// Spells a place as GHC does, `File.hs:3:1-14`, for run-time errors.
    pub locate: &'a dyn Fn(Span) -> String,
}

/// What the readers read. The module's interface is in the context's environment.
pub struct Outcome<'a> {
    pub input: Input<'a>,
    pub context: Box<dyn Prover<'a> + 'a>,
    pub scopes: Scopes,
    pub facts: Facts<'a>,
    pub output: Output,
}
