//! The top-level declarations of a module, in the order in which they can be checked.

mod class;
mod constructor;
mod data;
mod family;
mod group;
mod header;
mod instance;
mod kind_parameters;
mod pattern_synonym;
mod primitive;
mod roles;
mod selector;

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::diagnostic::Code;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, DataBody, FamilyInstance};
use skolem_frontend::span::Span;

pub use instance::{InstanceHead, PendingInstance};
pub use kind_parameters::KIND_PARAMETER;

use crate::context::{Elaborator, Meaning};
use crate::environment::{Value, ValueForm};
use crate::ir::{Term, Var};
use crate::kind::Scoped;
use crate::solve::{Origin, Reason, Wanted};
use crate::ty::Ty;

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
}

/// What one phase of checking declarations leaves for a later one.
#[derive(Default)]
pub struct Declared<'a> {
    /// For each type, class and family, the variables of its head among its parameters.
    pub scoped: FxHashMap<Name, Scoped>,
    pub data_types: Vec<DataType<'a>>,
    pub instances: Vec<PendingInstance<'a>>,
    /// The constructors of data instances, which are declared after all types.
    pub later_constructors: FxHashSet<Name>,
    /// The variables of each method's signature, or of its default signature if it has one.
    method_variables: FxHashMap<Name, Scoped>,
    synonym_signatures: FxHashMap<Name, Scoped>,
    selectors: Vec<(Name, Span)>,
    /// Constraints that may yet be solved by later declarations or by defaulting.
    unsolved: Wanted,
}

impl<'a> Elaborator<'a> {
    pub fn check_module(&mut self) {
        let module = self.module;
        self.declare_types();
        self.declare_derived_instances();
        self.validate_declarations();
        self.declare_defaults();
        module.primitives.iter().for_each(|import| self.declare_primitive(import));

        self.declare_synonym_signatures();
        let signatures = self.declare_signatures(&module.bindings);
        for group in &module.bindings.groups {
            let mut group = self.check_group(group, &signatures, true);
            self.output.bindings.append(&mut group.members);
            self.settle();
        }
        self.define_builders();
        self.define_selectors();
        self.define_default_methods();
        for instance in take(&mut self.declared.instances) {
            self.define_instance(&instance);
        }
        self.check_main();

        self.settle();
        let unsolved = take(&mut self.declared.unsolved);
        let unsolved = self.solve_finally(unsolved);
        self.report_unsolved(unsolved);
        self.check_bundles();
        self.enforce_demands();
        self.explain_rebindings();
        self.explain_holes();
        self.export_values();
    }

    fn declare_types(&mut self) {
        let module = self.module;
        for instance in module.family_instances.iter().chain(module.instances.iter().flat_map(|it| &it.families)) {
            if let FamilyInstance::Data(data) = instance {
                self.declared.later_constructors.extend(data.body.constructors.iter().map(|it| it.name));
            }
        }
        let mut waiting = self.instances_by_last_group();
        let mut declare_ready = |this: &mut Self, groups| {
            for instance in waiting.remove(&groups).unwrap_or_default() {
                this.declare_family_instance(instance, None);
            }
        };
        for (index, group) in module.type_groups.iter().enumerate() {
            declare_ready(self, index);
            self.declare_type_group(group);
        }
        declare_ready(self, module.type_groups.len());
        module.instances.iter().for_each(|instance| self.declare_written_instance(instance));
    }

    /// The top-level family instances, by how many groups of types come before them. An equation comes
    /// as early as it can, since the kind of a later type may need it.
    fn instances_by_last_group(&self) -> FxHashMap<usize, Vec<&'a FamilyInstance>> {
        let module = self.module;
        let (mut after, mut instances) = (FxHashMap::default(), FxHashMap::<usize, Vec<_>>::default());
        for (index, group) in module.type_groups.iter().enumerate().filter(|_| !module.family_instances.is_empty()) {
            after.extend(group.iter().map(|declaration| (declaration.head.name, index + 1)));
        }
        let needs = |name: Name| after.get(&name).or_else(|| after.get(&self.names.entity(name).parent?)).copied();
        for instance in &module.family_instances {
            let groups = match instance {
                FamilyInstance::Data(_) => module.type_groups.len(),
                FamilyInstance::Type(resolved::Equation { left, right, .. }) => {
                    let kinds = left.binders.iter().filter_map(|binder| binder.kind.as_ref());
                    let names = kinds.chain([&left.application, right]).flat_map(group::mentioned_names);
                    names.filter_map(needs).max().unwrap_or(0)
                }
            };
            instances.entry(groups).or_default().push(instance);
        }
        instances
    }

    /// Solves what the latest declaration asks for, while it is fresh, and puts the rest aside.
    pub fn settle(&mut self) {
        let wanted = take(&mut self.solver.wanted);
        let rest = self.solve(wanted);
        self.declared.unsolved.append(rest);
    }

    /// Adds a binding to the Core module.
    pub fn emit(&mut self, var: Var, term: Term) {
        self.output.bindings.push((var, term));
        self.settle();
    }

    fn declare_defaults(&mut self) {
        let Some(declaration) = &self.module.default else { return };
        let mut types = Vec::new();
        for written in &declaration.types {
            let ty = self.check_type(written, Ty::TYPE);
            let origin = Origin::new(written.span, Reason::Syntax("a `default` declaration"));
            let mut classes = vec![self.known_type("Num")];
            if self.has(skolem_frontend::extension::Extension::OverloadedStrings) {
                classes.push(self.known_type("IsString"));
            }
            let constraints: Vec<_> = classes.into_iter().map(|class| self.types.app(class, ty)).collect();
            if constraints.iter().any(|&constraint| self.is_solvable(origin, &[constraint])) {
                types.push(ty);
            } else {
                let message = format!("`{}` cannot be a default type, as it is no instance of `Num`", self.show(ty));
                self.error(Code::InvalidDefault, written.span, message);
            }
        }
        self.solver.default_types = Some(types);
    }

    /// `main` may be more general than `IO t`, so the program starts from an instance of it, `$main`.
    fn check_main(&mut self) {
        let Some(main) = self.module.main else { return };
        let span = Some(self.names.entity(main).span).filter(|span| span.file == self.module.span.file);
        let span = span.unwrap_or(self.module.span);
        let (io, result) = (self.known_type("IO"), self.fresh_type());
        let expected = self.types.app(io, result);
        let (term, ty) = self.variable(resolved::Var::Global(main));
        let origin = Origin::new(span, Reason::Subsumption("`main` must be an `IO` action"));
        let entry = self.subsume(origin, term, ty, expected);
        let is_own = self.globals.contains_key(&main);
        if !is_own || self.types.is_quantified(ty) || !self.types.same(ty, expected) {
            let name = self.invent_name(skolem_systemf::syntax::Namespace::Value, "$main".into());
            let var = self.global_var(name, expected, span);
            self.emit(var, entry);
        }
    }

    fn export_values(&mut self) {
        let mut globals: Vec<_> = self.globals.iter().map(|(&name, &entry)| (name, entry)).collect();
        globals.sort_by_key(|&(name, _)| name);
        for (name, entry) in globals {
            let ty =
                if matches!(entry.meaning, Meaning::Var(_)) { self.types.export(entry.ty, &[]) } else { Ty::ERROR };
            self.env.values.insert(name, Value { ty, form: ValueForm::Binding });
        }
        self.export_pattern_synonyms();
    }
}
