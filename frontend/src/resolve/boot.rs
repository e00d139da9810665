//! A module that has a boot file. Other modules already know the entities of that file, so the module defines those
//! very entities again.

use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::interface::Interface;
use crate::names::{Fixity, Name, Namespace, Sort};
use crate::problem::BootFault;
use crate::resolved::Boot;
use crate::span::Span;
use crate::surface::Identifier;
use crate::symbol::Symbol;

#[derive(Default)]
pub(super) struct Booted {
    /// The entities of the boot file that the module has not yet defined.
    awaited: FxHashMap<(Symbol, Namespace), Name>,
    /// The others, with their places in the boot file.
    pub defined: FxHashMap<Name, Span>,
}

impl Resolver<'_> {
    pub(super) fn await_boot(&mut self) {
        for &name in self.modules.own_boot().into_iter().flat_map(|boot| &boot.promised) {
            let entity = self.names.entity(name);
            self.booted.awaited.entry((entity.text, entity.namespace)).or_insert(name);
        }
    }

    /// The entity of the boot file that this binder defines, if there is one.
    pub(super) fn redefine(&mut self, binder: Identifier, sort: Sort) -> Option<Name> {
        let key = (binder.text, sort.namespace());
        let name = *self.booted.awaited.get(&key)?;
        let entity = self.names.entity_mut(name);
        if discriminant(&entity.sort) != discriminant(&sort) && (entity.sort, sort) != (Sort::Variable, Sort::Field) {
            return None;
        }
        self.booted.awaited.remove(&key);
        self.booted.defined.insert(name, entity.span);
        (entity.span, entity.sort, entity.fixity) = (binder.span, sort, Fixity::DEFAULT);
        entity.members.clear();
        Some(name)
    }

    /// Reports what the boot file offers and the module does not.
    pub(super) fn match_boot(&mut self, interface: &Interface) -> Option<Boot> {
        let boot = self.modules.own_boot()?;
        let mut defined = Vec::new();
        for &name in &boot.promised {
            let entity = self.names.entity(name);
            let (text, namespace, span) = (entity.text, entity.namespace, entity.span);
            let is_exported = boot.lookup(text, namespace) == Some(name);
            match self.booted.defined.get(&name) {
                Some(&span) if is_exported && interface.lookup(text, namespace) != Some(name) => {
                    self.report(span, BootFault::NotExported(text));
                }
                Some(&span) => defined.push((name, span)),
                None if is_exported || entity.sort != Sort::Variable => self.report(span, BootFault::NotDefined(text)),
                None => {}
            }
        }
        Some(Boot { file: boot.file?, defined })
    }
}
