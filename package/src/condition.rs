//! `if`, `elif` and `else`.

use std::collections::BTreeMap;

use crate::layout::Item;
use crate::scanner::Scanner;
use crate::{Fault, Result, Version, Word};

/// What conditions may ask about, besides flags.
#[derive(Clone, Debug)]
pub struct Platform {
    pub os: String,
    pub arch: String,
    pub ghc: Version,
}

/// The spellings that mean the same system or processor.
const SYNONYMS: &[&[&str]] = &[
    &["windows", "mingw32", "win32", "cygwin32"],
    &["osx", "darwin", "macos"],
    &["x86_64", "amd64"],
    &["i386", "i486", "i586", "i686", "x86"],
    &["aarch64", "arm64"],
    &["ppc", "powerpc"],
    &["ppc64", "powerpc64"],
];

fn is_same(written: &str, actual: &str) -> bool {
    written == actual || SYNONYMS.iter().any(|names| names.contains(&written) && names.contains(&actual))
}

pub struct Conditions<'a> {
    pub platform: &'a Platform,
    /// Each flag that is declared, by its name in lower case.
    pub flags: &'a BTreeMap<String, bool>,
}

impl Conditions<'_> {
    /// Visits every field and every section that is no conditional, and says of each whether its conditions hold.
    pub fn walk(
        &self,
        items: &[Item],
        is_active: bool,
        visit: &mut dyn FnMut(&Item, bool) -> Result<()>,
    ) -> Result<()> {
        // After an `if` or `elif`: whether a branch has been taken.
        let mut taken = None;
        for item in items {
            let earlier = taken.take();
            let (name, arguments, items) = match item {
                Item::Section { name, arguments, items } if ["if", "elif", "else"].contains(&&*name.text) => {
                    (name, arguments, items)
                }
                _ => {
                    visit(item, is_active)?;
                    continue;
                }
            };
            let Some(is_taken) = (name.text == "if").then_some(false).or(earlier) else {
                return Fault::malformed(&name.span, format!("this `{}` follows no `if`", name.text));
            };
            let mut scanner = Scanner::new(std::slice::from_ref(arguments), &name.span);
            let holds = name.text == "else" || self.disjunction(&mut scanner)?;
            scanner.finish("the end of the line")?;
            self.walk(items, is_active && holds && !is_taken, visit)?;
            taken = (name.text != "else").then_some(is_taken || holds);
        }
        Ok(())
    }

    fn disjunction(&self, scanner: &mut Scanner) -> Result<bool> {
        let conjunction = |scanner: &mut Scanner| Ok(!scanner.separated("&&", |it| self.test(it))?.contains(&false));
        Ok(scanner.separated("||", conjunction)?.contains(&true))
    }

    fn test(&self, scanner: &mut Scanner) -> Result<bool> {
        let mut is_negated = false;
        while scanner.eat("!") {
            is_negated = !is_negated;
        }
        if scanner.eat("(") {
            return Ok(scanner.until(")", |scanner| self.disjunction(scanner))? != is_negated);
        }
        let name = scanner.name("a condition")?;
        let holds = match &*name.text.to_lowercase() {
            "true" => true,
            "false" => false,
            "os" => is_same(&argument(scanner)?.text, &self.platform.os),
            "arch" => is_same(&argument(scanner)?.text, &self.platform.arch),
            "flag" => {
                let Word { text, span } = argument(scanner)?;
                let undeclared = || Fault::malformed(&span, format!("the flag `{text}` is not declared"));
                self.flags.get(&text).copied().map_or_else(undeclared, Ok)?
            }
            "impl" => {
                scanner.expect("(")?;
                let (compiler, range) = scanner.until(")", |it| Ok((it.name("a compiler")?, it.optional_range()?)))?;
                compiler.text.eq_ignore_ascii_case("ghc") && range.contains(&self.platform.ghc)
            }
            other => {
                let message = format!("`{other}` is no condition: those are `flag`, `impl`, `os` and `arch`");
                return Fault::malformed(&name.span, message);
            }
        };
        Ok(holds != is_negated)
    }
}

fn argument(scanner: &mut Scanner) -> Result<Word> {
    scanner.expect("(")?;
    scanner.until(")", |it| it.name("a name")).map(|word| Word { text: word.text.to_lowercase(), ..word })
}
