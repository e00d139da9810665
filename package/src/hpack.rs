//! `package.yaml`, as the fields and sections of the `.cabal` file that hpack makes of it.

use std::collections::BTreeSet;

use crate::layout::Item;
use crate::yaml::{self, Form, Node};
use crate::{Component, Fault, Kind, Result, Span, Word};

/// Fields that mark a list of modules as left to be inferred. No `.cabal` file can have a name with a space.
const INFER_EXPOSED: &str = "infer exposed-modules";
const INFER_OTHER: &str = "infer other-modules";

/// Each key that holds components, with the name of their section, and whether it holds several by name.
const COMPONENTS: [(&str, &str, bool); 6] = [
    ("library", "library", false),
    ("internal-libraries", "library", true),
    ("executable", "executable", false),
    ("executables", "executable", true),
    ("tests", "test-suite", true),
    ("benchmarks", "benchmark", true),
];

fn word(text: impl Into<String>, span: &Span) -> Word {
    Word { text: text.into(), span: span.clone() }
}

fn field(name: &str, span: &Span, lines: Vec<Word>) -> Item {
    Item::Field { name: word(name, span), lines }
}

fn quoted(Word { text, span }: Word) -> Word {
    Word { text: format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")), span }
}

pub fn parse(text: &str, folder_name: &str) -> Result<Vec<Item>> {
    let (root, start) = (yaml::parse(text)?, &(0..0));
    root.entries()?;
    let given = |key, default: &str| root.get(key).map_or_else(|| Ok(word(default, start)), Node::word);
    let name = given("name", &folder_name.replace(|it: char| !it.is_alphanumeric(), "-"))?;
    let version = given("version", "0.0.0")?;
    let mut items = vec![field("name", start, vec![name.clone()]), field("version", start, vec![version])];
    for key in ["data-dir", "synopsis", "copyright", "homepage"] {
        items.extend(root.get(key).map(|node| field(key, start, node.list().iter().flat_map(Node::word).collect())));
    }
    for (flag, settings) in root.get("flags").map(Node::entries).transpose()?.unwrap_or_default() {
        let default = settings.get("default").map(Node::word).transpose()?;
        let default = vec![field("default", &flag.span, vec![default.unwrap_or(word("false", &flag.span))])];
        items.push(Item::Section { name: word("flag", &flag.span), arguments: flag.clone(), items: default });
    }
    let mut shared = vec![field("default-language", start, vec![word("Haskell2010", start)])];
    shared.extend(stanza(&root)?);
    items.push(Item::Section { name: word("common", start), arguments: word("shared", start), items: shared });
    for (key, node) in root.entries()? {
        let Some(&(_, section, is_plural)) = COMPONENTS.iter().find(|(known, ..)| *known == key.text) else { continue };
        let single = [(word(if section == "library" { "" } else { &name.text }, &key.span), node.clone())];
        for (arguments, node) in if is_plural { node.entries()? } else { &single } {
            let mut own = vec![field("import", &key.span, vec![word("shared", &key.span)])];
            own.extend(stanza(node)?);
            let unlisted = [("exposed-modules", INFER_EXPOSED), ("other-modules", INFER_OTHER)].into_iter();
            own.extend(unlisted.filter(|(key, _)| node.get(key).is_none()).map(|(_, mark)| field(mark, start, vec![])));
            items.push(Item::Section { name: word(section, &key.span), arguments: arguments.clone(), items: own });
        }
    }
    Ok(items)
}

fn stanza(node: &Node) -> Result<Vec<Item>> {
    let (mut items, mut conditionals) = (Vec::new(), Vec::new());
    for (key, value) in node.entries()? {
        let words = || value.list().iter().map(Node::word).collect::<Result<Vec<_>>>();
        let paths = || words().map(|words| words.into_iter().map(quoted).collect());
        let mut add = |name: &str, lines| items.push(field(name, &key.span, lines));
        match &*key.text {
            "source-dirs" => add("hs-source-dirs", paths()?),
            "include-dirs" => add("include-dirs", paths()?),
            "language" => add("default-language", vec![value.word().unwrap_or(word("Haskell98", &key.span))]),
            "generated-exposed-modules" => add("exposed-modules", words()?),
            "generated-other-modules" => add("other-modules", words()?),
            "default-extensions" | "ghc-options" | "cpp-options" | "exposed-modules" | "other-modules"
            | "signatures" | "buildable" => add(&key.text, words()?),
            "reexported-modules" => words()?.into_iter().for_each(|line| add(&key.text, vec![line])),
            "main" => items.extend(main(value.word()?)),
            "dependencies" => items.extend(dependencies(value)?),
            "when" => {
                for branch in value.list() {
                    conditionals.extend(conditional(branch)?);
                }
            }
            "defaults" => return Fault::unsupported(&key.span, "hpack's `defaults`"),
            _ => {}
        }
    }
    Ok(items.into_iter().chain(conditionals).collect())
}

/// `main` is a file, a module, or a function with its module.
fn main(main: Word) -> Vec<Item> {
    let span = &main.span.clone();
    let module = Some(&*main.text).into_iter().chain(main.text.rsplit_once('.').map(|(module, _)| module));
    let is_file = [".hs", ".lhs", ".hsc", ".c"].iter().any(|end| main.text.ends_with(end));
    let Some(module) = module.into_iter().find(|text| !is_file && crate::is_module_name(text)) else {
        return vec![field("main-is", span, vec![quoted(main)])];
    };
    let file = word(format!("{}.hs", module.replace('.', "/")), span);
    vec![field("main-is", span, vec![file]), field("ghc-options", span, vec![word("-main-is", span), main])]
}

fn conditional(node: &Node) -> Result<Vec<Item>> {
    node.entries()?;
    let Some(condition) = node.get("condition") else {
        return Fault::malformed(&node.span, "this branch of `when` has no `condition`");
    };
    let branch = |name, arguments, node| {
        Ok(Item::Section { name: word(name, &condition.span), arguments, items: stanza(node)? })
    };
    let otherwise = node.get("else").map(|node| branch("else", Word::default(), node));
    [branch("if", condition.word()?, node.get("then").unwrap_or(node))].into_iter().chain(otherwise).collect()
}

/// A list of strings and of maps with a `name`, or a map from names.
fn dependencies(node: &Node) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    let mut add = |package: Word, details: Option<&Node>| {
        let span = &package.span.clone();
        for mixin in details.and_then(|details| details.get("mixin")).map_or(&[][..], Node::list) {
            items.push(field("mixins", span, vec![package.clone(), mixin.word()?]));
        }
        let range = details.and_then(|details| details.get("version").unwrap_or(details).word().ok());
        let is_bare = range.as_ref().is_some_and(|range| range.text.starts_with(char::is_numeric));
        let lines = [Some(package), is_bare.then(|| word("==", span)), range].into_iter().flatten().collect();
        items.push(field("build-depends", span, lines));
        Ok(())
    };
    match &*node.form {
        Form::Map(entries) => entries.iter().try_for_each(|(package, details)| add(package.clone(), Some(details)))?,
        _ => node.list().iter().try_for_each(|entry| match entry.get("name") {
            Some(name) => add(name.word()?, Some(entry)),
            None => add(entry.word()?, None),
        })?,
    }
    Ok(items)
}

/// The modules that any branch lists, and the main files. Inference leaves them alone, whichever branch is taken.
fn mentioned(items: &[Item], found: &mut BTreeSet<String>) {
    for item in items {
        match item {
            Item::Field { name, lines } if name.text.ends_with("-modules") || name.text == "main-is" => {
                let stem = |text: &str| {
                    text.trim_matches('"').trim_end_matches(".hs").trim_end_matches(".lhs").replace('/', ".")
                };
                found.extend(lines.iter().map(|line| stem(&line.text)));
            }
            Item::Field { .. } => {}
            Item::Section { items, .. } => mentioned(items, found),
        }
    }
}

/// Fills the lists of modules that a `package.yaml` leaves out with those in the source folders.
pub fn infer_modules(
    component: &mut Component,
    items: &[Item],
    package: &str,
    modules_under: &dyn Fn(&str) -> Vec<String>,
) {
    let has = |mark| items.iter().any(|item| matches!(item, Item::Field { name, .. } if name.text == mark));
    let list = match component.kind {
        Kind::Library if has(INFER_EXPOSED) => &mut component.exposed_modules,
        _ if has(INFER_OTHER) => &mut component.other_modules,
        _ => return,
    };
    let mut taken = BTreeSet::from(["Setup".to_string()]);
    mentioned(items, &mut taken);
    if component.kind != Kind::Library {
        taken.insert("Main".to_string());
    }
    for folder in &component.source_folders {
        let modules = modules_under(&folder.text).into_iter().filter(|module| taken.insert(module.clone()));
        list.extend(modules.map(|module| word(module, &folder.span)));
    }
    let paths = format!("Paths_{}", package.replace('-', "_"));
    if has(INFER_OTHER) && !taken.contains(&paths) {
        component.other_modules.push(word(paths, &component.name.span));
    }
}
