//! Which of a program's bindings rest on the unsafe axiom.

use serde::Serialize;
use skolem_frontend::span::Span;

use crate::Session;
use crate::report::Place;

/// One line of `check --list-unsafe`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct UnsafeBinding {
    /// With its module, as Core names it.
    #[serde(rename = "unsafe")]
    pub name: String,
    #[serde(flatten)]
    pub place: Place,
}

impl Session {
    /// Those of the user's modules, each module after its imports.
    pub fn unsafe_bindings(&self) -> Vec<UnsafeBinding> {
        let (resting, names) = (self.checked.unsafe_bindings(), &self.store.names);
        let mut found = Vec::new();
        for module in &self.modules {
            for binding in module.core.bindings.iter().filter(|binding| resting.contains(&binding.name)) {
                let qualified = names.qualified(binding.name);
                let span = Span { file: module.file, start: binding.span.start, end: binding.span.end };
                let name = format!("{}.{}", names.text(qualified.module), names.text(qualified.text));
                found.push(UnsafeBinding { name, place: self.sources.place(span).unwrap_or_default() });
            }
        }
        found
    }
}
