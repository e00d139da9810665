//! Core's built-in types and primitives, in Haskell. Only the paragraphs of `support.hs` that a program needs are emitted.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use skolem_systemf::primitive::Primitive;

use crate::Emitter;
use crate::names::Scope;
use crate::types::Level;

const SOURCE: &str = include_str!("support.hs");

pub struct Support {
    paragraphs: Vec<Paragraph>,
    providers: FxHashMap<&'static str, usize>,
    needed: BTreeSet<usize>,
}

/// Its first line lists the names that it provides. It may start with imports.
struct Paragraph {
    first_name: &'static str,
    imports: Vec<&'static str>,
    code: Vec<&'static str>,
}

impl Support {
    pub fn new() -> Support {
        let (mut paragraphs, mut providers) = (Vec::new(), FxHashMap::default());
        for text in SOURCE.split("\n-- # ").skip(1) {
            let mut lines = text.lines().filter(|line| !line.is_empty());
            let names: Vec<_> = lines.next().unwrap_or_default().split(' ').collect();
            providers.extend(names.iter().map(|&name| (name, paragraphs.len())));
            let (imports, code) = lines.partition(|line| line.starts_with("import "));
            paragraphs.push(Paragraph { first_name: names[0], imports, code });
        }
        Support { paragraphs, providers, needed: BTreeSet::new() }
    }

    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        self.providers.keys().copied()
    }

    /// Notes that the program uses the name, if it is one of these.
    pub fn demand<'t>(&mut self, name: &'t str) -> &'t str {
        if let Some(&index) = self.providers.get(name)
            && self.needed.insert(index)
        {
            for line in self.paragraphs[index].code.clone() {
                line.split(|character: char| !(character.is_alphanumeric() || character == '.')).for_each(|word| {
                    self.demand(word);
                });
            }
        }
        name
    }

    pub fn imports(&self) -> String {
        let mut lines = BTreeSet::from([
            "import Data.Kind (Type)",
            "import Prelude (Bool (..), Char, Double, Float, IO, Int, Integer)",
            "import qualified Prelude as H",
        ]);
        lines.extend(self.needed.iter().flat_map(|&index| &self.paragraphs[index].imports));
        Vec::from_iter(lines).join("\n")
    }
}

impl Emitter<'_> {
    pub fn primitive(&mut self, primitive: Primitive) -> Rc<str> {
        if !self.support.providers.contains_key(primitive.name()) {
            self.refuse(format!("the primitive `{}`", primitive.name()));
        }
        self.support.demand(primitive.name()).into()
    }

    /// A primitive's signature comes from Core's table, and may need further paragraphs.
    pub fn support_declarations(&mut self) -> Vec<String> {
        let mut texts = std::collections::BTreeMap::new();
        while let Some(&index) = self.support.needed.iter().find(|index| !texts.contains_key(*index)) {
            let name = self.support.paragraphs[index].first_name;
            let signature = Primitive::from_name(name).map(|primitive| {
                let ty = self.type_text(self.checked.primitive_type(primitive), Level::Open, &mut Scope::default());
                format!("{name} :: {ty}\n")
            });
            texts.insert(index, signature.unwrap_or_default() + &self.support.paragraphs[index].code.join("\n"));
        }
        texts.into_values().filter(|text| !text.is_empty()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_taking_a_type_apart_has_no_haskell() {
        let support = Support::new();
        let missing = Primitive::ALL.iter().filter(|primitive| !support.providers.contains_key(primitive.name()));
        let names = Vec::from_iter(missing.map(|primitive| primitive.name()));
        assert_eq!(names, ["typeRepFunction", "typeRepApplication", "typeRepParts", "typeRepOfKind"]);
    }
}
