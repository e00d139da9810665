//! Clears away what the solver and the match compiler leave behind, for the sake of a reader.
//!
//! What the programmer wrote stays: only a binder without a place in the source is inlined or
//! dropped. Nothing here is trusted, so the result must go through the checker again.

mod coercion;
mod term;
mod uses;

use rustc_hash::FxHashSet;

use crate::check::Checked;
use crate::syntax::{Definition, Module, Name, Store, Type, TypeNode, Types};
use crate::walk;

/// One rewrite can reveal another, but a reader gains little after a few rounds.
const MOST_ROUNDS: usize = 4;

/// The whole of a program but its library. `checked` holds these modules.
pub fn simplify(modules: &[&Module], checked: &Checked, store: &mut Store) -> Vec<Module> {
    let mut modules: Vec<Module> = modules.iter().map(|&module| module.clone()).collect();
    for module in &mut modules {
        for binding in &mut module.bindings {
            for _ in 0..MOST_ROUNDS {
                if !term::round(binding, checked, store) {
                    break;
                }
            }
        }
        module.bindings.sort_by_key(|binding| (binding.span.is_empty(), binding.span.start));
    }
    forget_unused_promotions(&mut modules, checked, &store.types);
    modules
}

/// Nearly every constructor could be used as a type, and hardly any is.
fn forget_unused_promotions(modules: &mut [Module], checked: &Checked, types: &Types) {
    let (mut pending, mut used): (Vec<Type>, FxHashSet<Name>) = Default::default();
    for module in modules.iter() {
        walk::mentions(module, |mention| match mention {
            walk::Mention::Type(ty) => pending.push(ty),
            walk::Mention::TypeConstructor(name) => {
                pending.extend(used.insert(name).then(|| checked.kind(name)).flatten());
            }
        });
    }
    // The checker's kinds have lost their casts, which may mention constructors too.
    let declarations = modules.iter().flat_map(|module| &module.types);
    for declaration in declarations.filter(|declaration| checked.has_kind_coercions(declaration.name)) {
        match &declaration.definition {
            Definition::Data(constructors) => pending.extend(constructors.iter().filter_map(|it| it.promoted_kind)),
            Definition::Newtype { promoted_kind, .. } => pending.extend(promoted_kind),
            _ => {}
        }
    }
    let mut seen = FxHashSet::default();
    while let Some(ty) = pending.pop() {
        match types.node(ty) {
            _ if !seen.insert(ty) => {}
            TypeNode::Con(name) => pending.extend(used.insert(name).then(|| checked.kind(name)).flatten()),
            node => pending.extend(node.children().into_iter().flat_map(|(left, right)| [left, right])),
        }
    }
    for declaration in modules.iter_mut().flat_map(|module| &mut module.types) {
        match &mut declaration.definition {
            Definition::Data(constructors) => {
                constructors.iter_mut().filter(|it| !used.contains(&it.name)).for_each(|it| it.promoted_kind = None);
            }
            Definition::Newtype { constructor, promoted_kind, .. } if !used.contains(constructor) => {
                *promoted_kind = None
            }
            _ => {}
        }
    }
}
