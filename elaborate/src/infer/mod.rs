//! Bidirectional type inference for terms, patterns and written types, as in *Practical Type
//! Inference for Arbitrary-rank Types* and *Visible Type Application*.
//!
//! The [`Checker`] has one function for each typing rule, with the rule's figure above it. It leaves
//! goals to the solver, and does not know how they are solved.
//!
//! In the figures a bar, as in `ā`, stands for a sequence, `#` says that two sets of variables are
//! disjoint, and `Γ ⊩ Q` that the solver proves `Q`. The marks `ʳ`, `ʷ` and `ᵐ` are those of [`wobbly`].

mod application;
mod binding;
mod constructor;
mod constructor_pattern;
mod derivation;
mod dialect;
mod doubt;
mod expected;
mod expression;
mod function;
mod hole;
mod literal;
mod partial;
mod pattern;
mod pattern_binding;
mod pattern_signature;
mod pragma;
mod quick_look;
mod record;
mod required;
mod result_signature;
mod rigid_statement;
mod sites;
mod spine;
mod stands_for;
mod statement;
mod subsume;
mod type_lambda;
mod type_pattern;
mod variables;
mod wobbly;
mod written;

use std::ops::{Deref, DerefMut};

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{self, Module, Signature};
use skolem_frontend::span::Span;
use skolem_frontend::warning::{Deferral, Warning};

use self::dialect::Dialect;
use self::expected::{Slot, SlotId};
use self::stands_for::Naming;
use self::variables::Variables;
use self::wobbly::Wobbly;
use self::written::Mode;
use crate::context::Context;
use crate::env::{Environment, Features};
use crate::facts::{Facts, Rule};
use crate::outcome::Input;
use crate::problem::{Fault, Filling, Form};
use crate::solve::{Settings, Solver, Solving};
use crate::ty::Ty;

pub use binding::{Checking, Signatures};
pub use partial::is_wildcard;
pub use pattern::Bound;
pub use written::{Classifies, Outer, Rank, Scheme, Scoped, Site, written_parts};

pub struct Checker<'a> {
    pub solver: Solver<'a>,
    pub module: &'a Module,
    pub is_library: bool,
    pub facts: Facts<'a>,
    /// Spells a place for a run-time error.
    pub locate: &'a dyn Fn(Span) -> String,
    dialect: Dialect<'a>,
    variables: Variables,
    slots: PrimaryMap<SlotId, Slot>,
    naming: Naming,
    /// Each is read when its binding is.
    partial_signatures: FxHashMap<resolved::Var, Signature>,
    /// What inference has put for the wildcards of signatures, if there are any.
    wildcards: FxHashMap<Span, Filling>,
    kinds: Mode,
    wobbly: Wobbly,
    /// The places of deriving clauses and record fields, which all the code generated for them has.
    pub generated: FxHashSet<Span>,
    suspects: Vec<(Span, Ty, doubt::Suspect)>,
}

impl<'a> Deref for Checker<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.solver
    }
}

impl<'a> DerefMut for Checker<'a> {
    fn deref_mut(&mut self) -> &mut Context<'a> {
        &mut self.solver
    }
}

impl<'a> Solving<'a> for Checker<'a> {
    fn solver(&mut self) -> &mut Solver<'a> {
        &mut self.solver
    }
}

impl<'a> Checker<'a> {
    pub fn new(input: Input<'a>, mut context: Context<'a>) -> Self {
        let (module, dialect) = (input.module, Dialect::new(input.rules));
        context.features = features_of(input, context.env);
        context.problems.deferring.type_errors = module.warnings.defers(Deferral::TypeErrors);
        context.problems.deferring.holes = module.warnings.defers(Deferral::TypedHoles);
        let settings = Settings {
            reduction_depth: input.reduction_depth,
            poly_kinds: module.extensions.has(Extension::PolyKinds),
            overloaded_strings: module.extensions.has(Extension::OverloadedStrings),
            extended_defaults: module.extensions.has(Extension::ExtendedDefaultRules),
            incoherent_instances: module.extensions.has(Extension::IncoherentInstances),
            refuses_inaccessible: dialect.refuses_inaccessible_matches(),
            checks_representations: !input.is_library,
            families_may_loop: module.extensions.has(Extension::UndecidableInstances),
            visible_constructors: &module.visible_constructors,
            visible_fields: &module.visible_fields,
            reports_defaults: module.warnings.is_on(Warning::TypeDefaults),
        };
        Checker {
            solver: Solver::new(context, settings),
            module,
            is_library: input.is_library,
            partial_signatures: FxHashMap::default(),
            facts: Facts::new(module, input.names, input.keeps_detail, input.derives),
            locate: input.locate,
            dialect,
            variables: Variables::new(module),
            slots: PrimaryMap::new(),
            naming: Naming::default(),
            wildcards: FxHashMap::default(),
            kinds: Mode::default(),
            wobbly: Wobbly::default(),
            generated: FxHashSet::default(),
            suspects: Vec::new(),
        }
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.module.extensions.has(extension)
    }

    /// Reports `form` unless the extension is on.
    pub fn require(&mut self, extension: Extension, span: Span, form: Form) {
        if !self.has(extension) {
            self.report(span, Fault::ExtensionOff(extension, form));
        }
    }

    /// The matches at this place are the compiler's. They bring equalities in every dialect, and may be inaccessible.
    pub fn mark_generated(&mut self, span: Span) {
        self.generated.insert(span);
    }

    /// Whichever of two papers' names for one rule belongs to the dialect.
    #[inline]
    fn either(&self, usual: Rule, wobbly: Rule) -> Rule {
        if self.dialect.uses_wobbly_types() { wobbly } else { usual }
    }

    #[inline]
    fn cite_either(&mut self, usual: Rule, wobbly: Rule) {
        if self.is_recording() {
            self.facts.cite(self.either(usual, wobbly));
        }
    }
}

/// What the module's extensions and imports may bring. Kind equalities can also turn up later.
fn features_of(Input { module, is_library, .. }: Input, env: &Environment) -> Features {
    use Extension::{MagicHash, UnboxedSums, UnboxedTuples, UnliftedDatatypes, UnliftedNewtypes};
    let mut features = if is_library { Features::empty() } else { env.user_features };
    features.extend(module.imports.iter().filter_map(|import| env.library_features.get(import)).copied());
    if [MagicHash, UnboxedSums, UnboxedTuples, UnliftedDatatypes, UnliftedNewtypes]
        .into_iter()
        .any(|it| module.extensions.has(it))
    {
        features |= Features::REPRESENTATIONS;
    }
    if module.extensions.has(Extension::ImpredicativeTypes) {
        features |= Features::IMPREDICATIVE;
    }
    features
}
