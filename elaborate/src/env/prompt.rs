//! What the lines at a prompt leave for the later ones, besides their declarations.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::resolved::Module;
use skolem_frontend::span::{FileId, Span};

use super::Environment;
use crate::ty::Ty;

#[derive(Clone, Default)]
pub(crate) struct Prompt {
    /// The files of the lines that declare types or instances.
    pub lines: FxHashSet<FileId>,
    /// The places of the instances that a line has declared again, each with the file of that line.
    pub superseded: FxHashMap<Span, FileId>,
    pub defaults: Defaults,
}

/// The list of the last `default` declaration at the prompt.
#[derive(Clone, Default)]
pub struct Defaults(pub(crate) Option<Vec<Ty>>);

impl Environment {
    pub fn prompt_defaults(&self) -> Defaults {
        self.prompt.defaults.clone()
    }

    /// Takes back what needs no name to be used, of a line that was refused. It must be the last.
    pub fn withdraw(&mut self, line: &Module, defaults: Defaults) {
        let file = line.span.file;
        self.prompt.defaults = defaults;
        if !self.prompt.lines.remove(&file) {
            return;
        }
        self.prompt.superseded.retain(|_, by| *by != file);
        for instances in self.instances.values_mut().filter(|all| all.last().is_some_and(|it| it.span.file == file)) {
            instances.drop_last(|instance| instance.span.file == file);
        }
        for equations in self.equations.values_mut().filter(|all| all.last().is_some_and(|it| it.span.file == file)) {
            equations.drop_last(|equation| equation.span.file == file);
        }
    }
}
