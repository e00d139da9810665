//! What Core calls the entities of the source.

use rustc_hash::FxHashMap;
use skolem_frontend::names::{Name, Names, Namespace, Selector};
use skolem_systemf::syntax as fc;

use super::Environment;

/// The matcher and the builder of the pattern synonym `P` have these Core names, followed by `P`.
pub const SYNONYM_PREFIXES: [&str; 2] = ["$match.", "$build."];

/// The Core names of the entities used so far.
#[derive(Default)]
pub struct CoreNames(FxHashMap<Name, fc::Name>);

impl CoreNames {
    pub fn get(&mut self, name: Name, names: &Names, env: &Environment, store: &mut fc::Store) -> fc::Name {
        *self.0.entry(name).or_insert_with(|| match env.invented(name) {
            Some(invented) => invented,
            None if let Some(arity) = name.tuple_arity()
                && name == Name::constraint_tuple(arity) =>
            {
                fc::Name::constraint_tuple(arity)
            }
            None => {
                let entity = names.entity(name);
                let is_constructor = env.constructors.contains_key(&name) || name.tuple_arity().is_some();
                let (module, text) = (names.symbols.text(entity.module), names.text(name));
                match entity.namespace {
                    // A constructor of `type data` may be spelled like one of an ordinary type.
                    Namespace::Type if env.constructors.contains_key(&name) => {
                        let prime = if names.find(module, Namespace::Value, text).is_some() { "'" } else { "" };
                        store.names.name(fc::Namespace::Constructor, module, &format!("{text}{prime}"))
                    }
                    Namespace::Type => store.names.name(fc::Namespace::Type, module, text),
                    // The field's name may be another's too, so it is told apart by its first constructor.
                    Namespace::Value if entity.selector != Selector::Plain => {
                        let owner = entity.members.first().map_or("", |&owner| names.text(owner));
                        store.names.name(fc::Namespace::Value, module, &format!("$field.{owner}.{text}"))
                    }
                    Namespace::Value if is_constructor => store.names.name(fc::Namespace::Constructor, module, text),
                    Namespace::Value => store.names.name(fc::Namespace::Value, module, text),
                }
            }
        })
    }
}
