//! The modules that Cabal writes for a package.

use skolem_frontend::source::Source;

use super::disk;
use super::package::Package;

/// They are compiled under the package's own extensions, but for these.
const PRAGMAS: &str = "{-# LANGUAGE NoRebindableSyntax, NoOverloadedStrings, NoOverloadedLists, PackageImports #-}";

const FOLDER_FUNCTIONS: [&str; 6] =
    ["getBinDir", "getLibDir", "getDynLibDir", "getDataDir", "getLibexecDir", "getSysconfDir"];

/// `Paths_name` or `PackageInfo_name`. Nothing is installed, so every folder is the package's data folder.
pub fn module(package: &Package, module: &str) -> Option<Source> {
    let (prefix, name) = module.split_once('_').filter(|(_, name)| *name == package.name().replace('-', "_"))?;
    let text = |name: &str, value: &str| format!("{name} :: String\n{name} = {}\n", literal(value));
    let description = &package.description;
    let definitions = match prefix {
        "Paths" => {
            let folder = disk::joined(&disk::identity(&package.folder), description.field("data-dir"));
            let folder = literal(&folder.to_string_lossy());
            let functions = FOLDER_FUNCTIONS.map(|name| format!("{name} :: IO FilePath\n{name} = return {folder}\n"));
            functions.concat()
                + "getDataFileName :: FilePath -> IO FilePath\n\
                   getDataFileName file = fmap (\\folder -> folder ++ '/' : file) getDataDir\n"
        }
        "PackageInfo" => {
            let fields = ["synopsis", "copyright", "homepage"].map(|name| text(name, &description.field(name)));
            text("name", name) + &fields.concat()
        }
        _ => return None,
    };
    let source = format!(
        "{PRAGMAS}\nmodule {module} where\nimport \"base\" Prelude\nimport \"base\" Data.Version (Version, makeVersion)\n\
         version :: Version\nversion = makeVersion {:?}\n{definitions}",
        description.version.0
    );
    Some(Source::decode(format!("<{module}>"), source.into_bytes()))
}

/// A `Main` for `-main-is Module.function`.
pub fn main(module: &str, function: &str) -> Source {
    let source = format!("module Main (main) where\nimport qualified {module}\nmain = {module}.{function}\n");
    Source::decode("<-main-is>", source.into_bytes())
}

fn literal(text: &str) -> String {
    let escaped = |character: char| match character {
        ' '..='~' if !"\"\\".contains(character) => character.to_string(),
        _ => format!("\\{}\\&", u32::from(character)),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}
