//! Words for an import that finds no module.

use super::suggest;
use crate::diagnostic::{Code, Diagnostic};
use crate::packages::{Absence, home_of};
use crate::span::Span;

fn listed(packages: &[String], conjunction: &str) -> String {
    let mut quoted: Vec<String> = packages.iter().map(|package| format!("`{package}`")).collect();
    let last = quoted.pop().unwrap_or_default();
    if quoted.is_empty() { last } else { format!("{} {conjunction} {last}", quoted.join(", ")) }
}

/// The help for a package whose source is nowhere.
pub fn how_to_supply(package: &str) -> String {
    format!(
        "get its source, as with `cabal get {package}`, and name that folder with `--package DIR` or in `cabal.project`"
    )
}

pub(super) fn absent(span: Span, module: &str, absence: Absence) -> Diagnostic {
    let not_found = Diagnostic::error(Code::ModuleNotFound, span, format!("cannot find the module `{module}`"));
    let file = module.replace('.', "/");
    match absence {
        Absence::Unknown => not_found.help(format!(
            "put `{file}.hs` beside the main file, or name its folder with `-i` or its package with `--package`"
        )),
        Absence::NotFound { meant, .. } => {
            let help = format!("put `{file}.hs` in a source folder, or add its package to `build-depends`");
            suggest(meant.as_deref(), not_found.help(help))
        }
        Absence::NotIn { package } => {
            let error =
                Diagnostic { message: format!("the package `{package}` has no module `{module}`"), ..not_found };
            match home_of(module).filter(|&home| home != package) {
                Some(home) => error.help(format!("it is in `{home}`")),
                None => error,
            }
        }
        Absence::Hidden { package } => {
            Diagnostic { message: format!("the module `{module}` is hidden in the package `{package}`"), ..not_found }
                .help("a package offers only its `exposed-modules`")
        }
        Absence::Undeclared { package } => Diagnostic {
            message: format!("the module `{module}` is in `{package}`, which is no dependency"),
            ..not_found
        }
        .help(format!("add `{package}` to the dependencies in the package file")),
        Absence::Ambiguous { packages } => {
            let message = format!("{} each have a module `{module}`", listed(&packages, "and"));
            Diagnostic::error(Code::AmbiguousName, span, message)
                .help(format!("with `PackageImports`, write `import \"{}\" {module}`", packages[0]))
        }
        Absence::Unsupplied { packages } => {
            let (needs, example) = match &packages[..] {
                [package] => ("needs the package", package.as_str()),
                _ => ("needs one of the packages", "NAME"),
            };
            let message =
                format!("the module `{module}` {needs} {}, whose source is not here", listed(&packages, "or"));
            Diagnostic::error(Code::Unsupported, span, message).help(how_to_supply(example))
        }
        Absence::Generated { file } => Diagnostic::unsupported(span, &format!("making `{module}` from `{file}`"))
            .help("skolem runs no other program: generate the `.hs` file, and put it in a source folder"),
    }
}
