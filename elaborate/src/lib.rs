//! Type inference, and elaboration to System FC. Internal to skolem: this crate has no stable API.
//!
//! The modules are layers, and each uses only those that are declared above it here.
//! `tests/layers.rs` holds them to that, and `docs/architecture.md` says what each is for.

mod ty;

mod env;

mod ir;

mod constraint;

mod facts;
mod problem;

mod context;

mod outcome;

mod solve;

mod coverage;
mod infer;

mod declare;

mod print;

mod explain;
mod lower;
mod query;

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::names::Name;
use skolem_systemf::syntax as fc;

pub use env::{Defaults, Environment, SYNONYM_PREFIXES};
pub use facts::{Paper, Rule};
pub use outcome::Input;
pub use query::{BindingType, Describer, Nature, Viewpoint};

/// What `skolem types` shows.
pub mod summary {
    pub use crate::facts::{BoundBy, SummarySort};
    pub use crate::query::{LocalBinding, Match, Meaning, ScopedVariable, Summary};
}

/// What `skolem derive` shows.
pub mod derivation {
    pub use crate::facts::{Assumption, Condition, Form, Judgement, Marked, Piece, Rigidity};
    pub use crate::query::{Inference, Shape, Type};
}

/// What an editor shows.
pub mod typing {
    pub use crate::query::{Equality, Typing, Typings};
}

/// An elaborated module, with or without errors. Every tool reads this.
pub struct Elaboration<'a>(outcome::Outcome<'a>);

/// Checks a module, and adds its declarations to the environment as far as they are known.
pub fn elaborate<'a>(input: Input<'a>, environment: &'a mut Environment, store: &'a mut fc::Store) -> Elaboration<'a> {
    let (module, file) = (input.module, input.module.span.file);
    // A line at the prompt is visible to all later ones, so it has no place among the imports.
    let importers = if module.line.is_some() { &module.imported_files[..] } else { &[file] };
    if module.line.is_none()
        && (!input.is_library || env::ORPHAN_MODULES.contains(&input.names.symbols.text(module.name)))
    {
        environment.imports.add(file, module.imported_files.clone(), module.boot.as_ref().map(|boot| boot.file));
    }
    let mut context = context::Context::new((input.module.name, input.module.span), input.names, environment, store);
    context.hidden = context.env.imports.hidden_from(importers);
    if input.has_faulty_import {
        context.problems.taint();
    }
    Elaboration(declare::check_module(input, context))
}

impl Elaboration<'_> {
    /// The problems in words, in source order.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        explain::diagnostics(&self.0)
    }

    /// The constructors and fields that the module uses without naming them.
    pub fn implicit_uses(&self) -> &FxHashSet<Name> {
        &self.0.context.implicit_uses
    }

    /// The types of the top-level variables, in source order.
    pub fn binding_types(&self) -> Vec<BindingType> {
        query::binding_types(&self.0)
    }

    /// The types of the names in the module's survey, if it has one.
    pub fn typings(&self) -> Option<typing::Typings> {
        query::typings(&self.0)
    }

    /// Empty without [`Input::keeps_detail`].
    pub fn summaries(&self) -> Vec<summary::Summary> {
        query::summaries(&self.0)
    }

    /// Those of the top-level definitions, in source order. Empty without [`Input::derives`].
    pub fn derivations(&mut self) -> Vec<derivation::Inference> {
        query::derivations(&mut self.0)
    }

    /// There is no Core if the module has an error that is not deferred, or is a boot file.
    pub fn into_core(mut self) -> Option<fc::Module> {
        (!self.0.context.problems.has_error() && !self.0.input.module.is_boot).then(|| {
            let messages = explain::run_time_messages(&self.0);
            lower::lower(&mut self.0, messages)
        })
    }
}
