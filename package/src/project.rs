//! `cabal.project`: which packages are local, and what is asked of their flags and versions.

use std::collections::BTreeMap;

use crate::condition::Conditions;
use crate::description::lacks_colon;
use crate::layout::{self, Item};
use crate::scanner::Scanner;
use crate::{Platform, Range, Result, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlagChoice {
    /// Without one, it is for each local package that has the flag.
    pub package: Option<String>,
    /// In lower case.
    pub flag: String,
    pub is_on: bool,
}

impl FlagChoice {
    /// Reads `flag`, `+flag` or `-flag`.
    pub fn new(package: Option<&str>, text: &str) -> FlagChoice {
        let flag = text.strip_prefix(['+', '-']).unwrap_or(text).to_lowercase();
        FlagChoice { package: package.map(String::from), flag, is_on: !text.starts_with('-') }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Project {
    /// [Patterns](crate::glob) for folders, package files and archives. Each must match something.
    pub packages: Vec<Word>,
    pub optional_packages: Vec<Word>,
    /// More files of this kind.
    pub imports: Vec<Word>,
    pub flags: Vec<FlagChoice>,
    pub constraints: Vec<(String, Range)>,
}

impl Project {
    pub fn parse(text: &str, platform: &Platform) -> Result<Project> {
        let (mut project, mut ruled_out) = (Project::default(), Project::default());
        let conditions = Conditions { platform, flags: &BTreeMap::new() };
        conditions.walk(&layout::parse(text)?, true, &mut |item, is_active| {
            if is_active { project.add(item, None) } else { ruled_out.add(item, None) }
        })?;
        Ok(project)
    }

    fn add(&mut self, item: &Item, package: Option<&str>) -> Result<()> {
        let (name, lines) = match item {
            Item::Field { name, lines } => (name, lines),
            Item::Section { name, arguments, items } if name.text == "package" => {
                return items.iter().try_for_each(|item| self.add(item, Some(&arguments.text)));
            }
            Item::Section { name, .. } if name.text.ends_with("packages") => return lacks_colon(name),
            Item::Section { .. } => return Ok(()),
        };
        let lines = &Vec::from_iter(lines.iter().map(without_comment));
        let value = Scanner::new(lines, &name.span);
        let token = |value: &mut Scanner| value.token(true);
        match &*name.text {
            "packages" => self.packages.extend(value.entries(token)?),
            "optional-packages" => self.optional_packages.extend(value.entries(token)?),
            "import" => self.imports.extend(value.entries(token)?),
            "flags" => self.flags.extend(value.entries(token)?.iter().map(|it| FlagChoice::new(package, &it.text))),
            "constraints" => _ = value.entries(|value| self.add_constraint(value))?,
            _ => {}
        }
        Ok(())
    }

    /// `text == 2.1`, `any.text +simdutf -developer` or `base installed`.
    fn add_constraint(&mut self, value: &mut Scanner) -> Result<()> {
        let is_in_name = |character: char| character.is_alphanumeric() || "-_.:".contains(character);
        let qualified = value.take("the name of a package", is_in_name)?.text;
        let package = qualified.strip_prefix("any.").unwrap_or(&qualified);
        self.constraints.push((package.to_string(), value.optional_range()?));
        while !value.is_done() && !value.is_at(",") {
            let Word { text, .. } = value.token(true)?;
            if !["installed", "source", "test", "bench"].contains(&&*text) {
                self.flags.push(FlagChoice::new(Some(package), &text));
            }
        }
        Ok(())
    }
}

/// People write these after a value, though Cabal means a comment to have a line of its own.
fn without_comment(line: &Word) -> Word {
    let text = line.text.split(" -- ").next().unwrap_or_default();
    Word { text: text.to_string(), span: line.span.start..line.span.start + text.len() }
}
