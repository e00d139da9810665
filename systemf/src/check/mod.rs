//! The checker of Core. It infers nothing, and is the only way to get a [`Checked`] program.
//!
//! Each rule of `docs/core-rules.md` is one function. Start at `module.rs`, which gives their order.

mod arrow;
mod ascription;
mod builtin;
mod case;
mod circularity;
mod coercion;
mod declaration;
mod environment;
mod erase;
mod evidence;
mod family;
mod kind;
mod kindless;
mod module;
mod open;
mod overlap;
mod scope;
mod siblings;
mod term;
mod violation;

use std::ops::Deref;
use std::sync::Arc;

use skolem_image::{Reader, Writer};

pub use coercion::Proof;
pub use environment::{Environment, Member};
pub use open::{Context, Proofs};
pub use violation::{Problem, Rule, Violation};

use crate::syntax::{Module, Names, Span, Store, Types};

/// Modules that have passed the checker, without the casts in their types. Its ids belong to the one
/// [`Store`] that it was made with.
///
/// A clone shares the modules, so it is a cheap way to try a module without keeping it.
#[derive(Clone)]
pub struct Checked(Environment);

impl Deref for Checked {
    type Target = Environment;

    fn deref(&self) -> &Environment {
        &self.0
    }
}

impl Checked {
    /// The built-in module alone.
    pub fn new(store: &mut Store) -> Checked {
        let mut environment = Environment::new(store);
        let module = Arc::new(builtin::module(store));
        environment.declare(store, &module, &mut environment.journal()).expect("the built-in names are distinct");
        Checked(environment)
    }

    /// Checks a module and adds it. If it is refused, nothing is added, and each faulty declaration gives one violation.
    pub fn add(&mut self, store: &mut Store, module: impl Into<Arc<Module>>) -> Result<(), Vec<Violation>> {
        let module = module.into();
        let mut journal = self.0.journal();
        let declared = self.0.declare(store, &module, &mut journal).map_err(|(name, span): (_, Span)| {
            let problem = Problem::Name { name, complaint: "is declared twice" };
            vec![Violation { rule: Rule::Unique, problem, owner: name, bound: Vec::new(), span, coercion: None }]
        });
        let findings = declared.and_then(|()| module::check(&self.0, store, &module));
        findings.map(|findings| self.0.finish(&mut store.types, findings)).inspect_err(|_| self.0.undo(journal))
    }

    /// As it was when it was thawed.
    pub fn without_added_modules(&self) -> Checked {
        Checked(self.0.frozen_part())
    }

    /// An image of the store and of all that has been checked. Every id keeps its meaning.
    pub fn freeze(&self, store: &Store) -> Vec<u8> {
        let mut writer = Writer::default();
        store.names.freeze(&mut writer);
        store.types.freeze(&mut writer);
        self.0.freeze(store.names.count(), &mut writer);
        writer.0
    }

    /// Reads an image in place, decoding each declaration and body on first use.
    ///
    /// The image must come from [`Checked::freeze`] of this same build: it is not checked again.
    pub fn thaw(image: &'static [u8]) -> (Store, Checked) {
        let mut reader = Reader(image);
        let store = Store { names: Names::thaw(&mut reader), types: Types::thaw(&mut reader) };
        (store, Checked(Environment::thaw(&mut reader)))
    }

    /// Writes an image in a form that compresses well, without the bodies of its bindings. Those are the result.
    pub fn pack(image: &'static [u8], writer: &mut Writer) -> &'static [u8] {
        let mut reader = Reader(image);
        writer.bytes(reader.skip(Names::thaw));
        Types::thaw(&mut reader).pack(writer);
        writer.bytes(reader.skip(|reader| (reader.blobs(), reader.bytes())));
        reader.0
    }

    /// The image that was packed. Without the bodies it has only the types of its bindings, which is all that
    /// checking another module needs.
    pub fn unpack(reader: &mut Reader, bodies: Option<&[u8]>) -> Vec<u8> {
        let mut writer = Writer(reader.bytes().to_vec());
        Types::unpack(reader).freeze(&mut writer);
        writer.0.extend(reader.bytes());
        match bodies {
            Some(bodies) => writer.0.extend(bodies),
            None => writer.blobs::<&[u8]>([]),
        }
        writer.0
    }
}
