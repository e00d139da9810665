//! What a component takes from other packages, and passes on.

use crate::scanner::Scanner;
use crate::{Range, Result, Word};

/// An entry of `build-depends`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dependency {
    pub package: Word,
    /// The main library has its package's name.
    pub libraries: Vec<String>,
    pub range: Range,
}

/// An entry of `mixins`: which modules of a dependency are seen, and under what names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mixin {
    pub package: String,
    pub library: String,
    /// Whether the modules that are not listed are seen, and those that are listed are not.
    pub is_hiding: bool,
    /// Each with the name under which it is seen.
    pub modules: Vec<(String, String)>,
}

impl Mixin {
    /// The dependency's name for the module that is imported as `seen`.
    pub fn original<'a>(&'a self, seen: &'a str) -> Option<&'a str> {
        let listed = self.modules.iter().find(|(_, name)| name == seen).map(|(original, _)| original.as_str());
        if self.is_hiding { listed.is_none().then_some(seen) } else { listed }
    }
}

/// An entry of `reexported-modules`: `package:Original as Name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reexport {
    pub package: Option<String>,
    pub original: Word,
    pub name: String,
}

impl Scanner<'_> {
    pub(crate) fn dependency(&mut self) -> Result<Dependency> {
        let package = self.name("the name of a package")?;
        let library = |this: &mut Self| Ok(this.name("the name of a library")?.text);
        let libraries = match self.eat(":") {
            false => vec![package.text.clone()],
            true if self.eat("{") => self.until("}", |this| this.separated(",", library))?,
            true => vec![library(self)?],
        };
        Ok(Dependency { package, libraries, range: self.optional_range()? })
    }

    pub(crate) fn mixin(&mut self) -> Result<Mixin> {
        let package = self.name("the name of a package")?.text;
        let library = if self.eat(":") { self.name("the name of a library")?.text } else { package.clone() };
        let is_hiding = self.eat("hiding") || !self.is_at("(");
        let renaming = |this: &mut Self| this.renaming().map(|(original, name)| (original.text, name));
        let is_listed = self.eat("(") && !self.eat(")");
        let modules = if is_listed { self.until(")", |this| this.separated(",", renaming))? } else { Vec::new() };
        if self.is_at("requires") {
            return crate::Fault::unsupported(&self.name("`requires`")?.span, "module signatures");
        }
        Ok(Mixin { package, library, is_hiding, modules })
    }

    pub(crate) fn reexport(&mut self) -> Result<Reexport> {
        let mut ahead = self.clone();
        let package = ahead.name("").ok().filter(|_| ahead.eat(":")).map(|package| package.text);
        if package.is_some() {
            *self = ahead;
        }
        let (original, name) = self.renaming()?;
        Ok(Reexport { package, original, name })
    }

    fn renaming(&mut self) -> Result<(Word, String)> {
        let original = self.module()?;
        let name = if self.eat("as") { self.module()?.text } else { original.text.clone() };
        Ok((original, name))
    }
}
