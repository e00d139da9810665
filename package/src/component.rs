//! A library, executable, test suite or benchmark, once its conditions are decided.

use crate::scanner::Scanner;
use crate::{Dependency, Fault, Mixin, Reexport, Result, Word};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Library,
    Executable,
    Test,
    Benchmark,
}

impl Kind {
    pub(crate) fn prefix(self) -> &'static str {
        match self {
            Kind::Library => "lib",
            Kind::Executable => "exe",
            Kind::Test => "test",
            Kind::Benchmark => "bench",
        }
    }
}

/// Its paths are relative to the package's folder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Component {
    pub kind: Kind,
    /// The main library has its package's name.
    pub name: Word,
    pub is_unbuildable: bool,
    pub main_file: Option<Word>,
    /// Never empty.
    pub source_folders: Vec<Word>,
    pub exposed_modules: Vec<Word>,
    pub other_modules: Vec<Word>,
    /// Those of its modules that the build writes.
    pub generated_modules: Vec<Word>,
    pub reexports: Vec<Reexport>,
    pub signatures: Vec<Word>,
    pub dependencies: Vec<Dependency>,
    pub mixins: Vec<Mixin>,
    pub language: Option<Word>,
    pub extensions: Vec<Word>,
    pub ghc_options: Vec<Word>,
    pub cpp_options: Vec<Word>,
    pub include_folders: Vec<Word>,
}

impl Component {
    /// Such as `exe:name`.
    pub fn full_name(&self) -> String {
        format!("{}:{}", self.kind.prefix(), self.name.text)
    }

    pub fn is_called(&self, name: &str) -> bool {
        name == self.name.text || name == self.full_name()
    }

    pub fn modules(&self) -> impl Iterator<Item = &Word> {
        self.exposed_modules.iter().chain(&self.other_modules)
    }

    /// Adds what a field says. Those that have no bearing on a verdict are passed over.
    pub(crate) fn add_field(&mut self, name: &Word, lines: &[Word]) -> Result<()> {
        let mut value = Scanner::new(lines, &name.span);
        let path = |value: &mut Scanner| value.token(true);
        match &*name.text {
            "buildable" => self.is_unbuildable |= !value.truth()?,
            "main-is" => self.main_file = Some(value.only_token()?),
            "default-language" => self.language = Some(value.only_token()?),
            "hs-source-dirs" | "hs-source-dir" => self.source_folders.extend(value.entries(path)?),
            "include-dirs" => self.include_folders.extend(value.entries(path)?),
            "exposed-modules" => self.exposed_modules.extend(value.entries(Scanner::module)?),
            "other-modules" | "test-module" => self.other_modules.extend(value.entries(Scanner::module)?),
            "autogen-modules" => self.generated_modules.extend(value.entries(Scanner::module)?),
            "signatures" => self.signatures.extend(value.entries(Scanner::module)?),
            "reexported-modules" => self.reexports.extend(value.with_commas(Scanner::reexport)?),
            "build-depends" => self.dependencies.extend(value.with_commas(Scanner::dependency)?),
            "mixins" => self.mixins.extend(value.with_commas(Scanner::mixin)?),
            "default-extensions" | "extensions" => self.extensions.extend(value.entries(|it| it.name("an extension"))?),
            "ghc-options" => self.ghc_options.extend(value.entries(|it| it.token(false))?),
            "cpp-options" => self.cpp_options.extend(value.entries(|it| it.token(false))?),
            _ => {}
        }
        Ok(())
    }

    /// Adds a common stanza.
    pub(crate) fn import(&mut self, common: Component) {
        self.is_unbuildable |= common.is_unbuildable;
        self.language = common.language.or(self.language.take());
        self.source_folders.extend(common.source_folders);
        self.other_modules.extend(common.other_modules);
        self.dependencies.extend(common.dependencies);
        self.mixins.extend(common.mixins);
        self.extensions.extend(common.extensions);
        self.ghc_options.extend(common.ghc_options);
        self.cpp_options.extend(common.cpp_options);
        self.include_folders.extend(common.include_folders);
    }

    /// How many entries [`Component::import`] would copy.
    pub(crate) fn size(&self) -> usize {
        let lists = [&self.source_folders, &self.other_modules, &self.extensions, &self.include_folders];
        let words: usize = lists.into_iter().chain([&self.ghc_options, &self.cpp_options]).map(Vec::len).sum();
        words + self.dependencies.len() + self.mixins.len()
    }
}

impl Scanner<'_> {
    pub(crate) fn only_token(&mut self) -> Result<Word> {
        let token = self.token(false)?;
        self.finish("only one value").map(|()| token)
    }

    pub(crate) fn truth(&mut self) -> Result<bool> {
        let Word { text, span } = self.only_token()?;
        let neither = |_| Fault::malformed(&span, format!("expected `True` or `False`, but found `{text}`"));
        text.to_lowercase().parse().map_or_else(neither, Ok)
    }
}
