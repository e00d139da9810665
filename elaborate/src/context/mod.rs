//! What all layers share while a module is elaborated: the arenas of types and terms, the
//! declarations that give them meaning, and the problems so far.
//!
//! The layers above dereference to it. It knows no level, solves no unknown and reads no syntax.

mod builtin;
mod kinds;
mod matching;
mod predicate;
mod size;
mod terms;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name, Names, Namespace};
use skolem_frontend::span::Span;
use skolem_frontend::symbol;
use skolem_systemf::syntax::{self as fc, Symbol};

use crate::env::{Constructor, CoreNames, Environment, Sort, TypeConstructor};
use crate::ir::Ir;
use crate::problem::{Fault, Feature, Problems};
use crate::ty::{Node, Provenance, Skolem, Ty, Types, Variable, Visibility};

pub use kinds::PINNED;
pub use matching::{Overlap, Unifier};
pub use predicate::Predicate;

pub struct Context<'a> {
    pub names: &'a Names,
    pub env: &'a mut Environment,
    pub store: &'a mut fc::Store,
    pub core_names: CoreNames,
    pub types: Types,
    pub ir: Ir,
    pub problems: Problems,
    module: symbol::Symbol,
    /// How often each name has been invented, to keep them distinct.
    invented: FxHashMap<(fc::Namespace, String), u32>,
    known: FxHashMap<(Namespace, &'static str), Option<Name>>,
}

impl Drop for Context<'_> {
    /// The ground types outlive the module.
    fn drop(&mut self) {
        self.env.ground = self.types.take_ground();
    }
}

impl<'a> Context<'a> {
    pub fn new(
        (module, span): (symbol::Symbol, Span),
        names: &'a Names,
        env: &'a mut Environment,
        store: &'a mut fc::Store,
    ) -> Self {
        let mut context = Context {
            names,
            types: Types::new(std::mem::take(&mut env.ground)),
            env,
            store,
            core_names: CoreNames::default(),
            ir: Ir::new(span),
            problems: Problems::default(),
            module,
            invented: FxHashMap::default(),
            known: FxHashMap::default(),
        };
        if context.env.types.is_empty() {
            context.declare_builtins();
        }
        context
    }

    pub fn report(&mut self, span: Span, fault: impl Into<Fault>) {
        self.problems.push(span, fault.into());
    }

    /// Stands for a type whose fault has been reported.
    pub fn tainted_type(&mut self) -> Ty {
        self.problems.taint();
        Ty::ERROR
    }

    /// Copies of some types that nothing later changes, for a problem to show them as they were.
    pub fn snapshot<const COUNT: usize>(&mut self, types: [Ty; COUNT]) -> [Ty; COUNT] {
        let (mut copies, env, names) = (FxHashMap::default(), &*self.env, &mut self.store.names);
        let mut copy = |types: &mut Types, part: Ty| match types.node(part) {
            Node::Meta(_) => Some(*copies.entry(part).or_insert_with(|| types.copy_meta(part))),
            // Generalising its kind will give it invisible arguments that this use lacks.
            Node::Con(name)
                if let Some(&TypeConstructor { kind, sort: Sort::Pending, .. }) =
                    env.types.get(&name).map(|it| &**it)
                    && !types.is_polytype(kind) =>
            {
                let variable = Variable { name: names.symbol("_"), kind, visibility: Visibility::Required };
                Some(types.new_skolem(Skolem {
                    variable,
                    level: 0,
                    span: Span::NONE,
                    provenance: Provenance::Drafted(name),
                }))
            }
            _ => None,
        };
        types.map(|ty| self.types.replace_any(ty, &mut copy))
    }

    pub fn symbol(&mut self, text: &str) -> Symbol {
        self.store.names.symbol(text)
    }

    pub fn name_text(&self, name: Name) -> &str {
        match self.env.invented(name) {
            Some(invented) => self.store.names.text(self.store.names.qualified(invented).text),
            None => self.names.text(name),
        }
    }

    /// The module that declares an entity of the source.
    pub fn module_of(&self, name: Name) -> &'a str {
        self.names.symbols.text(self.names.entity(name).module)
    }

    pub fn core_name(&mut self, name: Name) -> fc::Name {
        self.core_names.get(name, self.names, self.env, self.store)
    }

    /// A Core name of this module that nothing else has.
    pub fn invent_name(&mut self, namespace: fc::Namespace, text: String) -> fc::Name {
        let uses = self.invented.entry((namespace, text.clone())).or_default();
        *uses += 1;
        let text = if *uses == 1 { text } else { format!("{text}.{uses}") };
        self.store.names.name(namespace, self.names.symbols.text(self.module), &text)
    }

    /// An entity of the library that syntax is translated into, whatever is in scope.
    pub fn known(&mut self, namespace: Namespace, text: &'static str) -> Option<Name> {
        let names = self.names;
        let find =
            || names.find(KERNEL_MODULE, namespace, text).or_else(|| names.find(BUILTIN_MODULE, namespace, text));
        *self.known.entry((namespace, text)).or_insert_with(find)
    }

    pub fn known_type(&mut self, text: &'static str) -> Ty {
        match self.known(Namespace::Type, text) {
            Some(name) => self.types.con(name),
            None => self.missing_from_library(text),
        }
    }

    pub fn missing_from_library(&mut self, text: &'static str) -> Ty {
        self.report(self.ir.span, Feature::LibraryName(text));
        Ty::ERROR
    }

    pub fn string_type(&mut self) -> Ty {
        let char = self.known_type("Char");
        self.types.list(char)
    }

    pub fn is_typeable(&mut self, class: Name) -> bool {
        self.known(Namespace::Type, "Typeable") == Some(class)
    }

    pub fn type_constructor(&mut self, name: Name) -> Option<Arc<TypeConstructor>> {
        self.declare_tuple(name);
        self.env.types.get(&name).cloned()
    }

    pub fn constructor(&mut self, name: Name) -> Option<Arc<Constructor>> {
        self.declare_tuple(name);
        self.env.constructors.get(&name).cloned()
    }
}

pub fn is_operator(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_alphabetic() || "_([".contains(first))
}
