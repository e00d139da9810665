//! The library's source, in the folder `base`.

use std::io;
use std::path::{Path, PathBuf};

use skolem_frontend::names::KERNEL_MODULE;
use skolem_frontend::source::Source;
use skolem_pipeline::{Loader, ModuleId, ModuleText};

pub struct Folder(PathBuf);

impl Folder {
    pub fn base() -> Folder {
        Folder(Path::new(env!("CARGO_MANIFEST_DIR")).join("base"))
    }

    /// The names of all modules, in alphabetical order.
    pub fn modules(&self) -> io::Result<Vec<String>> {
        let files = self.files_under("")?;
        let modules = files.iter().filter_map(|file| file.strip_suffix(".hs")).map(|stem| stem.replace('/', "."));
        Ok(modules.filter(|module| !module.starts_with(&format!("{KERNEL_MODULE}."))).collect())
    }

    /// The Haskell files at any depth under `prefix`, which is empty or ends with a slash.
    fn files_under(&self, prefix: &str) -> io::Result<Vec<String>> {
        let mut files = Vec::new();
        for entry in self.0.join(prefix).read_dir()? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                files.extend(self.files_under(&format!("{name}/"))?);
            } else if name.ends_with(".hs") {
                files.push(name);
            }
        }
        files.sort();
        Ok(files)
    }

    fn read(&self, file: &str) -> io::Result<Source> {
        std::fs::read(self.0.join(file)).map(|bytes| Source::decode(file, bytes))
    }

    /// The files of the kernel's folder continue the kernel itself.
    fn text(&self, module: &str) -> io::Result<ModuleText> {
        let stem = module.replace('.', "/");
        let source = self.read(&format!("{stem}.hs"))?;
        let others = if module == KERNEL_MODULE { self.files_under(&format!("{stem}/"))? } else { Vec::new() };
        let continuations = others.iter().map(|file| self.read(file)).collect::<io::Result<_>>()?;
        Ok(ModuleText { source, continuations, is_library: true })
    }
}

impl Loader for Folder {
    fn load(&mut self, ModuleId { name: module, .. }: &ModuleId) -> Result<Option<ModuleText>, String> {
        match self.text(module) {
            Ok(text) => Ok(Some(text)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(format!("cannot read the library's module `{module}`: {error}")),
        }
    }
}
