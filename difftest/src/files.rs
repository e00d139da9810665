//! A program of several modules as one text: the main module, then each other after a line `-- FILE Name.hs`.

use std::io;
use std::path::{Path, PathBuf};

use skolem_driver::{Loader, ModuleId, ModuleText};
use skolem_frontend::source::Source;

const MARKER: &str = "\n-- FILE ";
const MAIN: &str = "Main.hs";

pub struct Files<'t> {
    main: &'t str,
    /// Each module's name, with its text.
    others: Vec<(&'t str, &'t str)>,
}

impl<'t> Files<'t> {
    pub fn split(text: &'t str) -> Files<'t> {
        let mut parts = text.split(MARKER);
        let main = parts.next().unwrap_or_default();
        let module = |part: &'t str| {
            let (file, text) = part.split_once('\n').unwrap_or((part, ""));
            let is_plain = |name: &&str| !name.is_empty() && name.chars().all(char::is_alphanumeric);
            Some((file.trim_end().strip_suffix(".hs").filter(is_plain)?, text))
        };
        Files { main, others: parts.filter_map(module).collect() }
    }

    pub fn main(&self) -> Source {
        Source::decode(if crate::core::is_core(self.main) { "Main.fc" } else { MAIN }, self.main.as_bytes().to_vec())
    }

    /// Gives the path of the main module.
    pub fn write(&self, folder: &Path) -> io::Result<PathBuf> {
        self.others.iter().try_for_each(|(name, text)| std::fs::write(folder.join(format!("{name}.hs")), text))?;
        std::fs::write(folder.join(MAIN), self.main).map(|()| folder.join(MAIN))
    }
}

impl Loader for Files<'_> {
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String> {
        let found = self.others.iter().find(|(name, _)| *name == module.name);
        Ok(found.map(|(name, text)| Source::decode(format!("{name}.hs"), text.as_bytes().to_vec()).into()))
    }
}
