//! Modules, with their pragmas, exports and imports.

use std::collections::HashSet;

use super::*;

const REPORT: &str = "\
report :: Show a => a -> IO ()
report x = catch (putStrLn (whole text)) (\\(SomeException _) -> putStrLn \"undefined\")
  where { text = show x; whole [] = text; whole (_ : rest) = whole rest }";

struct Module<'p> {
    name: String,
    declarations: &'p [Declaration],
    /// The main module has none.
    import: Option<Import>,
}

impl Module<'_> {
    /// What an import list calls its declarations.
    fn items(&self) -> Vec<String> {
        let item = |declaration: &Declaration| match declaration {
            Declaration::Data(Data { name, .. }) | Declaration::Class(Class { name, .. }) => {
                Some(format!("{name} (..)"))
            }
            Declaration::Synonym(synonym) => Some(format!("pattern {}", synonym.signature.name)),
            Declaration::Family(family) => Some(family.name.to_string()),
            Declaration::Function(function) => (!function.name.starts_with(OWN)).then(|| function.name.to_string()),
            Declaration::Helper(helper) => Some(helper.name.to_string()),
            Declaration::Instance(_) | Declaration::Pragma(_) | Declaration::EndOfModule(_) => None,
        };
        self.declarations.iter().filter_map(item).collect()
    }
}

fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| it.is_whitespace() || "()[]{},;@!~.`".contains(it)).filter(|word| !word.is_empty())
}

fn names(declaration: &Declaration) -> Vec<&str> {
    match declaration {
        Declaration::Data(data) => data.constructors.iter().map(|it| &*it.name).chain([&*data.name]).collect(),
        Declaration::Class(class) => {
            class.methods.iter().map(|it| &*it.name).chain([&*class.name]).chain(class.family.as_deref()).collect()
        }
        Declaration::Synonym(synonym) => vec![&synonym.signature.name],
        Declaration::Family(Family { name, .. }) | Declaration::Function(Function { name, .. }) => vec![name],
        Declaration::Helper(helper) => vec![helper.name],
        Declaration::Instance(_) | Declaration::Pragma(_) | Declaration::EndOfModule(_) => Vec::new(),
    }
}

impl<'p> Printer<'p> {
    pub(super) fn modules(mut self) -> String {
        let parts = self.program.declarations.split(|it| matches!(it, Declaration::EndOfModule(_)));
        let mut imports = self.program.declarations.iter().filter_map(|it| match it {
            Declaration::EndOfModule(import) => Some(*import),
            _ => None,
        });
        let module =
            |(index, declarations)| Module { name: format!("M{}", index + 1), declarations, import: imports.next() };
        let modules: Vec<Module> = parts.enumerate().map(module).collect();
        let mut texts: Vec<String> =
            (0..modules.len()).map(|index| self.module(&modules[..index], &modules[index])).collect();
        let main = texts.pop().unwrap_or_default();
        modules.iter().zip(texts).fold(main, |all, (module, text)| format!("{all}\n-- FILE {}.hs\n{text}", module.name))
    }

    fn module(&mut self, earlier: &[Module<'p>], module: &Module<'p>) -> String {
        let imports = self.import_modules(earlier);
        let declarations = module.declarations.iter().filter_map(|declaration| self.declaration(declaration));
        let mut paragraphs: Vec<_> = declarations.map(|doc| doc.pretty(WIDTH).to_string()).collect();
        let mut header = self.pragmas();
        if module.import.is_some() {
            let passed_on = earlier.last().filter(|last| last.import == Some(Import::Indirect));
            let exports = passed_on.map(|last| format!(" (module {}, module {})", module.name, last.name));
            header += &format!("module {}{} where\n", module.name, exports.unwrap_or_default());
        } else {
            let results =
                self.program.results.iter().map(|result| words([text("report"), self.expression(result, ATOM)]));
            let main = lines([text("main :: IO ()"), indented(text("main = do"), results)]);
            paragraphs.extend([main.pretty(WIDTH).to_string(), REPORT.to_string()]);
        }
        let body = paragraphs.join("\n\n");
        format!("{header}\n{}{imports}\n{body}\n", self.import_library(&body))
    }

    fn pragmas(&self) -> String {
        let extensions =
            self.program.extensions.chunks(6).map(|chunk| format!("{{-# LANGUAGE {} #-}}\n", chunk.join(", ")));
        let flags = self.program.flags.iter().map(|flag| format!("{{-# OPTIONS_GHC {flag} #-}}\n"));
        extensions.chain(flags).collect()
    }

    /// Also settles which names are qualified.
    fn import_modules(&mut self, earlier: &[Module<'p>]) -> String {
        self.qualifiers.clear();
        let (mut imports, mut owners) = (String::new(), Vec::new());
        for (index, module) in earlier.iter().enumerate() {
            owners.push(module);
            let name = &module.name;
            imports += &match module.import {
                Some(Import::Indirect) if index + 1 < earlier.len() => continue,
                Some(Import::Listed) => {
                    let items: Vec<_> = owners.iter().flat_map(|owner| owner.items()).collect();
                    format!("import {name} ({})\n", items.join(", "))
                }
                Some(Import::Qualified) => {
                    let all = owners.iter().flat_map(|owner| owner.declarations).flat_map(names);
                    self.qualifiers.extend(all.map(|it| (it, format!("Q{name}."))));
                    format!("import qualified {name} as Q{name}\n")
                }
                _ => format!("import {name} hiding ({OWN})\n"),
            };
            owners.clear();
        }
        imports
    }

    fn import_library(&self, body: &str) -> String {
        let words: HashSet<&str> = words_of(body).collect();
        let is_used = |item: &&str| {
            (!item.starts_with("type ") || self.has("NoStarIsType"))
                && (!item.contains('#') || self.has("MagicHash"))
                && words_of(item).last().is_some_and(|word| words.contains(word))
        };
        let import = |(module, items): &(&str, &[&'static str])| {
            let items: Vec<_> = items.iter().copied().filter(is_used).collect();
            (!items.is_empty()).then(|| format!("import {module} ({})\n", items.join(", ")))
        };
        library::IMPORTS.iter().filter_map(import).collect()
    }
}
