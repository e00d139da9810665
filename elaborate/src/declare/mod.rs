//! The top-level declarations of a module, in the order in which they can be checked.
//!
//! The [`Declarer`] fills the environment. It hands terms and written types to the checker, and does
//! not know how they are checked.

mod boot;
mod class;
mod constructor;
mod data;
mod derive;
mod doubt;
mod family;
mod foreign;
mod group;
mod header;
mod instance;
mod line;

mod pattern_synonym;
mod primitive;
mod roles;
mod selector;
mod summary;
mod validity;

use std::mem::take;
use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Binding, BindingForm, BindingGroup, DataBody, FamilyInstance, Module};
use skolem_frontend::span::Span;

use crate::constraint::{Construct, Origin, Promise, Reason};
use crate::context::Context;
use crate::coverage;
use crate::env::{CompleteSet, Features, Value, ValueForm};
use crate::infer::{Checker, Checking, Scoped, Signatures};
use crate::ir::{Output, Term, Var};
use crate::outcome::{Input, Outcome};
use crate::problem::DataFault;
use crate::solve::INTERACTIVE_CLASSES;
use crate::solve::{Solver, Solving};
use crate::ty::Ty;

pub use instance::PendingInstance;

/// A data type, newtype or data instance of this module.
#[derive(Clone)]
pub struct DataType<'a> {
    pub span: Span,
    pub body: &'a DataBody,
    /// The type that holds the constructors. Its parameters bind `applied` and `context`, and `scoped` counts among them.
    pub owner: Name,
    pub scoped: Scoped,
    /// `T a b`, or for an instance the family applied to its patterns.
    pub applied: Ty,
    pub context: Vec<Ty>,
    /// For an instance, its left side as written.
    pub left: Option<&'a resolved::Type>,
}

/// What one phase of checking declarations leaves for a later one.
#[derive(Default)]
pub struct Declared<'a> {
    /// For each type, class and family, the variables of its head among its parameters.
    pub scoped: FxHashMap<Name, Scoped>,
    pub data_types: Vec<DataType<'a>>,
    pub instances: Vec<PendingInstance<'a>>,

    /// The variables of each method's signature, or of its default signature if it has one.
    method_variables: FxHashMap<Name, Scoped>,
    synonym_signatures: FxHashMap<Name, Scoped>,
    selectors: Vec<(Name, Span)>,
}

enum Waiting<'a> {
    Family(&'a FamilyInstance),
    Class(&'a resolved::Instance),
}

struct Declarer<'a> {
    checker: Checker<'a>,
    declared: Declared<'a>,
    output: Output,
}

impl<'a> Deref for Declarer<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.checker
    }
}

impl<'a> DerefMut for Declarer<'a> {
    fn deref_mut(&mut self) -> &mut Context<'a> {
        &mut self.checker
    }
}

impl<'a> Solving<'a> for Declarer<'a> {
    fn solver(&mut self) -> &mut Solver<'a> {
        &mut self.checker.solver
    }
}

pub fn check_module<'a>(input: Input<'a>, context: Context<'a>) -> Outcome<'a> {
    let mut declarer =
        Declarer { checker: Checker::new(input, context), declared: Declared::default(), output: Output::default() };
    declarer.check_declarations();
    declarer.checker.finish_recording();
    let Declarer { checker: Checker { solver, facts, .. }, output, .. } = declarer;
    let (context, scopes) = solver.finish();
    Outcome { input, context, scopes, facts, output }
}

impl<'a> Declarer<'a> {
    fn check_declarations(&mut self) {
        let module = self.checker.module;
        let promised = module.boot.as_ref().map(|boot| (boot, self.recall_boot(boot)));
        module.line.iter().for_each(|_| self.begin_line());
        self.declare_types();
        self.declare_derived_instances();
        self.validate_declarations();
        self.refuse_abstract_instances();
        if module.is_boot {
            self.declare_promises();
        }
        module.boot.iter().for_each(|boot| self.define_boot_instances(boot));
        self.declare_defaults();
        module.primitives.iter().for_each(|import| self.declare_primitive(import));
        module.foreign_imports.iter().for_each(|import| self.declare_foreign_import(import));

        module.idle_signatures.iter().for_each(|signature| drop(self.checker.check_signature(signature)));
        self.declare_synonym_signatures();
        let signatures = self.checker.declare_signatures(&module.bindings);
        module.bindings.groups.iter().for_each(|group| self.define_group(group, &signatures));
        self.define_builders();
        self.define_selectors();
        self.define_default_methods();
        for instance in take(&mut self.declared.instances) {
            self.define_instance(&instance);
        }
        self.check_main();
        module.line.iter().flat_map(|line| &line.asked_kind).for_each(|asked| self.declare_asked_kind(asked));
        module.foreign_exports.iter().for_each(|export| self.check_foreign_export(export));
        self.checker.check_specialisations(&module.bindings.specialisations);
        module.pragmas.rules.iter().for_each(|rule| self.checker.check_rule(rule));
        module.pragmas.annotations.iter().for_each(|value| self.checker.check_annotation(value));

        self.checker.solver.conclude(|| top_level_spans(module));
        self.check_bundles();
        self.checker.enforce_demands();
        self.checker.complete_holes();
        self.checker.judge_suspects();
        self.doubt_signatures();

        self.export_values();
        promised.iter().for_each(|(boot, said)| self.compare_with_boot(boot, said));
        self.note_declarations();
        self.checker.site_type_variables();
        self.check_matches();
    }

    fn check_matches(&mut self) {
        let Checker { solver, module, generated, is_library, .. } = &mut self.checker;
        let declared =
            module.complete_sets.iter().map(|(members, ty)| CompleteSet { members: members.clone(), ty: *ty });
        solver.env.complete_sets.extend(declared);
        // A false equality would let patterns of two types meet one value.
        if !*is_library && !solver.problems.has_error() && solver.problems.deferring.goals.is_empty() {
            coverage::check(solver, module, generated, &self.output);
        }
    }

    fn define_group(&mut self, source: &BindingGroup, signatures: &Signatures) {
        let mut checking = Checking::new(source, signatures, true);
        for component in &source.components {
            match &component[..] {
                [Binding { span, form: BindingForm::Synonym(synonym), .. }] => {
                    self.define_pattern_synonym(*span, synonym)
                }
                _ => self.checker.check_component(component, &mut checking),
            }
        }
        self.output.bindings.append(&mut checking.group.members);
        self.checker.solver.settle();
    }

    fn declare_types(&mut self) {
        let module = self.checker.module;
        let mut waiting = self.instances_by_last_group();
        for (index, group) in module.type_groups.iter().map(Some).chain([None]).enumerate() {
            for instance in waiting.remove(&index).unwrap_or_default() {
                match instance {
                    Waiting::Family(instance) => self.declare_family_instance(instance, None),
                    Waiting::Class(instance) => self.nested(|this| this.declare_written_instance(instance)),
                }
            }
            group.inspect(|group| self.declare_type_group(group));
        }
    }

    /// The instances, by how many groups of types come before them. An equation comes as early as it can, since the kind of a
    /// later type may need it.
    fn instances_by_last_group(&self) -> FxHashMap<usize, Vec<Waiting<'a>>> {
        let module = self.checker.module;
        let has_equations =
            !module.family_instances.is_empty() || module.instances.iter().any(|it| !it.families.is_empty());
        let (mut after, mut instances) = (FxHashMap::default(), FxHashMap::<usize, Vec<_>>::default());
        for (index, group) in module.type_groups.iter().enumerate().filter(|_| has_equations) {
            after.extend(group.iter().map(|declaration| (declaration.head.name, index + 1)));
        }
        let needs = |name: Name| after.get(&name).or_else(|| after.get(&self.names.entity(name).parent?)).copied();
        let last = module.type_groups.len();
        let groups_for =
            |written: &resolved::Type| group::mentioned_names(written).into_iter().filter_map(needs).max().unwrap_or(0);
        let groups_before = |instance: &FamilyInstance| match instance {
            FamilyInstance::Data(_) => last,
            FamilyInstance::Type(resolved::Equation { left, right, .. }) => {
                let kinds = left.binders.iter().filter_map(|binder| binder.kind.as_ref());
                kinds.chain([&left.application, right]).map(groups_for).max().unwrap_or(0)
            }
        };
        for instance in &module.family_instances {
            instances.entry(groups_before(instance)).or_default().push(Waiting::Family(instance));
        }
        for instance in &module.instances {
            let groups = instance
                .families
                .iter()
                .map(groups_before)
                .max()
                .map_or(last, |it| it.max(groups_for(&instance.signature.body)));
            instances.entry(groups).or_default().push(Waiting::Class(instance));
        }
        instances
    }

    /// Adds a binding to the Core module.
    fn emit(&mut self, var: Var, term: Term) {
        self.output.bindings.push((var, term));
        self.checker.solver.settle();
    }

    fn declare_defaults(&mut self) {
        let Some(declaration) = &self.checker.module.default else { return };
        let mut types = Vec::new();
        for written in &declaration.types {
            let is_extended = self.checker.has(Extension::ExtendedDefaultRules);
            let kind = if is_extended { self.checker.solver.fresh_kind() } else { Ty::TYPE };
            let ty = self.checker.check_type(written, kind);
            let origin = Origin::new(written.span, Reason::Syntax(Construct::DefaultDeclaration));
            let mut classes = vec!["Num"];
            classes.extend(self.checker.has(Extension::OverloadedStrings).then_some("IsString"));
            classes.extend(INTERACTIVE_CLASSES.iter().filter(|_| is_extended));
            let mut constraints = Vec::new();
            for class in classes {
                let class = self.known_type(class);
                let (class_kind, wanted) = (self.kind_of(class), self.types.fun(kind, Ty::CONSTRAINT));
                if self.types.same(class_kind, wanted) {
                    constraints.push(self.types.app(class, ty));
                }
            }
            if constraints.iter().any(|&constraint| self.checker.solver.is_solvable(origin, &[constraint])) {
                types.push(ty);
            } else {
                self.report(written.span, DataFault::InvalidDefault(ty));
            }
        }
        if self.checker.module.line.is_some() {
            self.env.prompt.defaults.0 = Some(self.checker.solver.export_all(&types, &[]));
        }
        self.checker.solver.set_default_types(types);
    }

    /// `main` may be more general than `IO t`, so the program starts from an instance of it, `$main`.
    fn check_main(&mut self) {
        let Some(main) = self.checker.module.main else { return };
        let span = Some(self.names.entity(main).span).filter(|span| span.file == self.checker.module.span.file);
        let span = span.unwrap_or(self.checker.module.span);
        let (io, result) = (self.known_type("IO"), self.checker.solver.fresh_type());
        let expected = self.types.app(io, result);
        let (term, ty) = self.checker.variable(resolved::Var::Global(main));
        let origin = Origin::new(span, Reason::Subsumption(Promise::Main));
        let entry = self.checker.subsume(origin, term, ty, expected);
        let is_own = self.checker.type_of_global(main).is_some();
        if !is_own || self.types.is_quantified(ty) || !self.types.same(ty, expected) {
            let name = self.invent_name(skolem_systemf::syntax::Namespace::Value, "$main".into());
            let var = self.global_var(name, expected, span);
            self.emit(var, entry);
        }
    }

    fn export_values(&mut self) {
        let mut globals: Vec<_> = self.checker.globals().collect();
        globals.sort();
        for name in globals {
            let Some(ty) = self.checker.type_of_global(name) else { continue };
            let ty = self.reduced_if_asked(name, ty);
            let ty = self.checker.solver.export_finally(ty);
            self.env.values.insert(name, Value { ty, form: ValueForm::Binding });
        }
        self.export_pattern_synonyms();
        self.export_features();
    }

    /// A library module shows unlifted types to its importers only if it has `MagicHash`.
    fn export_features(&mut self) {
        let (name, mut features) = (self.checker.module.name, self.features);
        if self.checker.is_library {
            features.set(Features::REPRESENTATIONS, self.checker.has(Extension::MagicHash));
            self.env.library_features.insert(name, features);
        } else {
            self.env.user_features |= features;
        }
    }
}

fn top_level_spans(module: &Module) -> Vec<Span> {
    let bindings = module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
    let methods = module.instances.iter().flat_map(|instance| &instance.methods);
    let types = module.type_groups.iter().flatten();
    bindings.map(|it| it.span).chain(methods.map(|it| it.span)).chain(types.map(|it| it.span)).collect()
}
