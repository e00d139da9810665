//! Declarations of the library, made into modules that can be printed.

use skolem_driver::Session;
use skolem_systemf::check::Context;
use skolem_systemf::simplify::simplify;
use skolem_systemf::syntax::{Binding, Module, Name, Store};

pub(super) fn is_in_library(session: &Session, name: Name) -> bool {
    let module = session.store.names.qualified(name).module;
    session.modules.iter().all(|own| own.core.name != module)
}

/// Those of the names that are the library's, simplified, with the store that their types are in.
pub(super) fn excerpts(session: &Session, names: &[Name]) -> Option<(Store, Vec<Module>)> {
    let mut modules: Vec<Module> = Vec::new();
    for &name in names.iter().filter(|&&name| is_in_library(session, name)) {
        let home = session.store.names.qualified(name).module;
        let position = modules.iter().position(|module| module.name == home).unwrap_or_else(|| {
            modules.push(Module { name: home, joins_next: false, types: vec![], axioms: vec![], bindings: vec![] });
            modules.len() - 1
        });
        modules[position].types.extend(session.checked.declaration(name).cloned());
        modules[position].axioms.extend(session.checked.axiom(name).cloned());
        modules[position].bindings.extend(session.checked.binding(name).cloned());
    }
    if modules.is_empty() {
        return None;
    }
    let mut store = session.store.clone();
    let mut simplified = simplify(&Vec::from_iter(&modules), &session.checked, &mut store);
    for binding in simplified.iter_mut().flat_map(|module| &mut module.bindings) {
        if !is_well_typed(session, &mut store, binding) {
            binding.clone_from(session.checked.binding(binding.name)?);
        }
    }
    Some((store, simplified))
}

/// The simplifier is not trusted.
fn is_well_typed(session: &Session, store: &mut Store, binding: &Binding) -> bool {
    let mut context = Context::new(&session.checked, binding.name);
    if session.checked.has_kind_coercions(binding.name) {
        context.ignore_kinds();
    }
    context.expect(store, &binding.body, binding.body.root, binding.ty).is_ok()
}
