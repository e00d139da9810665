//! What the names given to `--only` stand for.

use skolem_driver::Session;
use skolem_systemf::syntax::{Definition, Name};

use crate::command::Exit;

/// Every declaration of the user's.
pub fn all(session: &Session) -> Vec<Name> {
    offers(session).into_iter().filter(|(name, declaration)| name == declaration).map(|(name, _)| name).collect()
}

/// Each name with a declaration that it selects: a constructor or method its type, a family its axioms.
fn offers(session: &Session) -> Vec<(Name, Name)> {
    let mut offers = Vec::new();
    for module in session.modules.iter().map(|module| &module.core) {
        for declaration in &module.types {
            let members = match &declaration.definition {
                Definition::Data(constructors) => constructors.iter().map(|constructor| constructor.name).collect(),
                Definition::Newtype { constructor, .. } => vec![*constructor],
                Definition::Class(fields) => fields.iter().map(|field| field.name).collect(),
                _ => Vec::new(),
            };
            offers.extend([declaration.name].into_iter().chain(members).map(|name| (name, declaration.name)));
        }
        offers.extend(module.axioms.iter().flat_map(|axiom| [(axiom.name, axiom.name), (axiom.family, axiom.name)]));
        offers.extend(module.bindings.iter().map(|binding| (binding.name, binding.name)));
    }
    offers
}

/// `(+)` is `+`, and `$Show(Tree _)` is `$Show(Tree)`.
fn normal(text: &str) -> String {
    let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    text.replace(" _", "").replace(' ', "")
}

pub fn declarations(session: &Session, wanted: &[String]) -> Result<Vec<Name>, Exit> {
    let names = &session.store.names;
    let spelled = |(name, declaration)| {
        let qualified = names.qualified(name);
        (names.text(qualified.module), names.text(qualified.text), declaration)
    };
    let offers: Vec<_> = offers(session).into_iter().map(spelled).collect();
    let mut selected = Vec::new();
    for wanted in wanted {
        let (before, target) = (selected.len(), normal(wanted));
        for &(module, text, declaration) in &offers {
            let text = normal(text);
            let of_synonym = skolem_driver::synonym_of(&text);
            if target == text || target == format!("{module}.{text}") || of_synonym == Some(&target) {
                selected.push(declaration);
            }
        }
        if selected.len() == before {
            let scored = offers.iter().map(|&(_, text, _)| (strsim::damerau_levenshtein(text, &target), text));
            let nearest = scored.min().filter(|&(distance, _)| distance <= target.len().div_ceil(3));
            let hint = nearest.map_or(String::new(), |(_, text)| format!("; did you mean `{text}`?"));
            return Err(Exit::usage(&format!("the program declares no `{wanted}` at top level{hint}")));
        }
    }
    Ok(selected)
}
