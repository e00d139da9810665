//! Where the modules of a program come from.

use skolem_frontend::source::Source;

/// The text of one module.
pub struct ModuleText {
    pub source: Source,
    /// More top-level declarations of the same module, which are read under its pragmas.
    pub continuations: Vec<Source>,
    /// The library is compiled with the default [`Options`](super::Options), and may import primitives.
    pub is_library: bool,
}

impl From<Source> for ModuleText {
    fn from(source: Source) -> Self {
        ModuleText { source, continuations: Vec::new(), is_library: false }
    }
}

/// Finds the modules that a program imports. It is asked before the library, once for each name.
pub trait Loader {
    /// An error says which file cannot be read, and why.
    fn load(&mut self, module: &str) -> Result<Option<ModuleText>, String>;
}

/// For a program that imports only from the library.
impl Loader for () {
    fn load(&mut self, _: &str) -> Result<Option<ModuleText>, String> {
        Ok(None)
    }
}
