//! A loader that gives other texts for some files.

use std::borrow::Cow;
use std::collections::HashMap;

use skolem_driver::{Home, Loader, ModuleId, ModuleText, Options, Request, Unit};
use skolem_frontend::source::Source;

pub struct Overlay<'a> {
    pub loader: &'a mut dyn Loader,
    /// By name.
    pub sources: HashMap<String, Source>,
}

impl Overlay<'_> {
    pub fn current(&self, source: Source) -> Source {
        self.sources.get(source.name()).cloned().unwrap_or(source)
    }
}

impl Loader for Overlay<'_> {
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String> {
        Ok(self.loader.load(module)?.map(|text| ModuleText { source: self.current(text.source), ..text }))
    }

    fn load_boot(&mut self, module: &ModuleId) -> Result<Option<Source>, String> {
        Ok(self.loader.load_boot(module)?.map(|source| self.current(source)))
    }

    fn include(&mut self, path: &str) -> Result<Option<Source>, String> {
        Ok(self.loader.include(path)?.map(|source| self.current(source)))
    }

    fn locate(&mut self, request: Request) -> Home {
        self.loader.locate(request)
    }

    fn options<'a>(&self, unit: Unit, given: &'a Options) -> Cow<'a, Options> {
        self.loader.options(unit, given)
    }

    fn is_settled(&self, unit: Unit) -> bool {
        self.loader.is_settled(unit)
    }
}
