//! A package whose flags are still to be chosen.

use std::collections::{BTreeMap, BTreeSet};

use crate::condition::Conditions;
use crate::layout::{self, Item};
use crate::scanner::Scanner;
use crate::{Component, Fault, Kind, Platform, Result, Version, Word, hpack};

/// Fields of the package itself, which would be taken for unknown sections if their colon were missing.
const PACKAGE_FIELDS: [&str; 4] = ["name", "version", "cabal-version", "build-type"];

#[derive(Clone, Debug)]
pub struct Description {
    pub name: Word,
    pub version: Version,
    /// Each flag with its default, by its name in lower case.
    pub flags: BTreeMap<String, bool>,
    items: Vec<Item>,
}

impl Description {
    /// Reads a `.cabal` file.
    pub fn from_cabal(text: &str) -> Result<Description> {
        Description::new(layout::parse(text)?)
    }

    /// Reads a `package.yaml`. `folder_name` names the package unless the file does.
    pub fn from_hpack(text: &str, folder_name: &str) -> Result<Description> {
        Description::new(hpack::parse(text, folder_name)?)
    }

    fn new(items: Vec<Item>) -> Result<Description> {
        let (mut package, mut version, mut flags) = (None, None, BTreeMap::new());
        for item in &items {
            match item {
                Item::Field { name, lines } => {
                    let mut value = Scanner::new(lines, &name.span);
                    match &*name.text {
                        "name" => package = Some(value.name("the name of a package")?),
                        "version" => version = Some(value.only_token()?),
                        "exposed-modules" | "executable" => {
                            return Fault::unsupported(&name.span, "package files without sections");
                        }
                        _ => continue,
                    }
                    value.finish("only one value")?;
                }
                Item::Section { name, arguments, items } if name.text == "flag" => {
                    flags.insert(section_name(name, arguments)?.text.to_lowercase(), default_of(items)?);
                }
                Item::Section { name, .. } if PACKAGE_FIELDS.contains(&&*name.text) => return lacks_colon(name),
                Item::Section { .. } => {}
            }
        }
        let Some(name) = package else { return Fault::malformed(&(0..0), "this package has no `name` field") };
        let Some(Word { text, span }) = version else {
            return Fault::malformed(&name.span, "this package has no `version` field");
        };
        // Long ago a version could end with tags.
        match text.split('-').next().and_then(Version::parse) {
            Some(version) => Ok(Description { name, version, flags, items }),
            None => Fault::malformed(&span, format!("`{text}` is not a version")),
        }
    }

    /// The text of one of the package's own fields, which is empty if it has none of that name.
    pub fn field(&self, wanted: &str) -> String {
        let lines = self.items.iter().flat_map(|item| match item {
            Item::Field { name, lines } if name.text == wanted => &lines[..],
            _ => &[],
        });
        Vec::from_iter(lines.map(|line| &*line.text)).join("\n")
    }

    /// The components under these values of its [flags](Description::flags). For hpack, `modules_under` gives the
    /// modules in a source folder.
    pub fn components(
        &self,
        platform: &Platform,
        flags: &BTreeMap<String, bool>,
        modules_under: &dyn Fn(&str) -> Vec<String>,
    ) -> Result<Vec<Component>> {
        let mut reader = Reader { conditions: Conditions { platform, flags }, commons: BTreeMap::new(), copied: 0 };
        let (mut components, mut taken) = (Vec::new(), BTreeSet::new());
        for item in &self.items {
            let Item::Section { name: keyword, arguments, items } = item else { continue };
            let kind = match &*keyword.text {
                "library" | "foreign-library" => Kind::Library,
                "executable" => Kind::Executable,
                "test-suite" => Kind::Test,
                "benchmark" => Kind::Benchmark,
                "common" => {
                    let common = reader.stanza(items)?;
                    reader.commons.insert(section_name(keyword, arguments)?.text, common);
                    continue;
                }
                "if" | "elif" | "else" => {
                    return Fault::malformed(
                        &keyword.span,
                        "a conditional must be inside a section, such as `library`",
                    );
                }
                _ => continue,
            };
            let name = match (kind, arguments.text.is_empty()) {
                (Kind::Library, true) => Word { text: self.name.text.clone(), span: keyword.span.clone() },
                _ => section_name(keyword, arguments)?,
            };
            if !taken.insert((kind.prefix(), name.text.clone())) {
                return Fault::malformed(&name.span, format!("there is already a {} `{}`", keyword.text, name.text));
            }
            let mut component = Component { kind, name, ..reader.stanza(items)? };
            let lacks_main = component.main_file.is_none() && !component.is_unbuildable;
            if lacks_main && kind != Kind::Library && (kind != Kind::Test || component.other_modules.is_empty()) {
                return Fault::malformed(&component.name.span, format!("this {} names no main file", keyword.text));
            }
            hpack::infer_modules(&mut component, items, &self.name.text, modules_under);
            if component.source_folders.is_empty() {
                component.source_folders.push(Word { text: ".".to_string(), span: keyword.span.clone() });
            }
            components.push(component);
        }
        Ok(components)
    }
}

fn section_name(keyword: &Word, arguments: &Word) -> Result<Word> {
    if arguments.text.is_empty() {
        return Fault::malformed(&keyword.span, format!("`{}` needs a name after it", keyword.text));
    }
    Scanner::new(std::slice::from_ref(arguments), &keyword.span).only_token()
}

fn default_of(flag: &[Item]) -> Result<bool> {
    let written = flag.iter().rev().find_map(|item| match item {
        Item::Field { name, lines } if name.text == "default" => Some(Scanner::new(lines, &name.span).truth()),
        _ => None,
    });
    written.unwrap_or(Ok(true))
}

pub(crate) fn lacks_colon<T>(name: &Word) -> Result<T> {
    Fault::malformed(&name.span, format!("expected a colon after `{}`", name.text))
}

struct Reader<'a> {
    conditions: Conditions<'a>,
    commons: BTreeMap<String, Component>,
    /// How many entries `import` has copied.
    copied: usize,
}

impl Reader<'_> {
    fn stanza(&mut self, items: &[Item]) -> Result<Component> {
        // What a condition rules out must be well formed all the same.
        let (mut chosen, mut ruled_out) = (Component::default(), Component::default());
        self.conditions.walk(items, true, &mut |item, is_active| {
            let component = if is_active { &mut chosen } else { &mut ruled_out };
            match item {
                Item::Section { name, .. } => lacks_colon(name),
                Item::Field { name, lines } if name.text != "import" => component.add_field(name, lines),
                Item::Field { name, lines } => {
                    for Word { text, span } in Scanner::new(lines, &name.span).entries(|it| it.token(true))? {
                        let Some(common) = self.commons.get(&text) else {
                            return Fault::malformed(&span, format!("no common stanza `{text}` stands above this"));
                        };
                        self.copied += common.size();
                        Fault::check_size(self.copied, &span)?;
                        component.import(common.clone());
                    }
                    Ok(())
                }
            }
        })?;
        Ok(chosen)
    }
}
