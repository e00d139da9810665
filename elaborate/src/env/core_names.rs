//! What Core calls the entities of the source.

use rustc_hash::FxHashMap;
use skolem_frontend::names::{Name, Names, Namespace};
use skolem_systemf::syntax as fc;

use super::Environment;

/// The matcher and the builder of the pattern synonym `P` have these Core names, followed by `P`.
pub const SYNONYM_PREFIXES: [&str; 2] = ["$match.", "$build."];

/// The Core names of the entities used so far.
#[derive(Default)]
pub struct CoreNames(FxHashMap<Name, fc::Name>);

impl CoreNames {
    pub fn get(&mut self, name: Name, names: &Names, env: &Environment, store: &mut fc::Store) -> fc::Name {
        *self.0.entry(name).or_insert_with(|| match (name, name.tuple_arity()) {
            _ if let Some(invented) = env.invented(name) => invented,
            (Name::CONSTRAINT, _) => fc::Name::TYPE,
            (_, Some(arity)) if name == Name::constraint_tuple(arity) => fc::Name::tuple_type(arity),
            _ => {
                let entity = names.entity(name);
                let is_constructor = env.constructors.contains_key(&name) || name.tuple_arity().is_some();
                let namespace = match entity.namespace {
                    Namespace::Type => fc::Namespace::Type,
                    Namespace::Value if is_constructor => fc::Namespace::Constructor,
                    Namespace::Value => fc::Namespace::Value,
                };
                store.names.name(namespace, names.symbols.text(entity.module), names.text(name))
            }
        })
    }
}
