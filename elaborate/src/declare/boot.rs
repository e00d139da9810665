//! Boot files. One is checked like a module that has no code, and its module later declares the same entities again.
//! The modules in between rely on what the boot file said, so the two must agree.

use std::borrow::Cow;
use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Boot, DeclarationForm, TypeDeclaration};
use skolem_frontend::span::Span;
use skolem_image::Lazy;
use skolem_systemf::syntax as fc;

use super::{Declarer, PendingInstance};
use crate::constraint::{Origin, Promise, Reason};
use crate::env::{
    Class, Constructor, Equation, FamilySort, Indexed, Instance, Sort, TypeConstructor, Value, ValueForm,
};
use crate::infer::Site;
use crate::problem::{BootFault, Difference};
use crate::ty::Ty;

/// All that the environment says of one entity.
pub(super) struct Said {
    ty: Option<Arc<TypeConstructor>>,
    class: Option<Arc<Class>>,
    equations: Option<Lazy<Indexed<Equation>>>,
    constructor: Option<Arc<Constructor>>,
    value: Option<Value>,
    is_abstract: bool,
}

impl Declarer<'_> {
    /// Whether this is a type or class of a boot file that leaves its definition out.
    pub(super) fn is_abstract(&self, declaration: &TypeDeclaration) -> bool {
        self.checker.module.is_boot
            && match &declaration.form {
                DeclarationForm::Data(body) => body.constructors.is_empty(),
                DeclarationForm::Class(it) => {
                    it.superclasses.is_empty() && it.methods.is_empty() && it.families.is_empty()
                }
                DeclarationForm::Synonym(_) | DeclarationForm::Family(_) => false,
            }
    }

    /// Ends the checking of a boot file, whose types and instances have been declared.
    pub(super) fn declare_promises(&mut self) {
        let module = self.checker.module;
        for (name, signature) in &module.promises {
            let ty = self.checker.check_signature(signature).ty;
            self.checker.validate_type(Site::Signature, ty, signature.body.span);
            let ty = self.checker.solver.export(ty, &[]);
            self.env.values.insert(*name, Value { ty, form: ValueForm::Binding });
        }
        for declaration in module.type_groups.iter().flatten() {
            if self.is_abstract(declaration) {
                self.env.abstract_types.insert(declaration.head.name);
            }
        }
        let instances = self.declared.instances.drain(..).map(|pending| pending.instance).collect();
        self.env.boot_instances.insert(module.span.file, instances);
    }

    /// Reports an instance that would be made from a definition which is not yet known.
    pub(super) fn refuse_abstract_instances(&mut self) {
        let known = &self.env.abstract_types;
        let needed = |pending: &PendingInstance| {
            let is_stock = matches!(&pending.methods, Cow::Owned(derived) if !derived.is_empty());
            let subject =
                pending.instance.arguments.last().filter(|_| is_stock).and_then(|&ty| self.types.head_con(ty));
            Some((pending.span, subject.into_iter().chain([pending.instance.class]).find(|name| known.contains(name))?))
        };
        let faults: Vec<_> = self.declared.instances.iter().filter(|_| !known.is_empty()).filter_map(needed).collect();
        faults.into_iter().for_each(|(span, name)| self.report(span, BootFault::Abstract(name)));
    }

    fn said(&self, name: Name) -> Said {
        Said {
            ty: self.env.types.get(&name).cloned(),
            class: self.env.classes.get(&name).cloned(),
            equations: self.env.equations.get(&name).cloned(),
            constructor: self.env.constructors.get(&name).cloned(),
            value: self.env.values.get(&name).copied(),
            is_abstract: self.env.abstract_types.contains(&name),
        }
    }

    /// What the boot file said of each entity that the module is about to declare again.
    pub(super) fn recall_boot(&mut self, boot: &Boot) -> Vec<Said> {
        let recall = |&(name, _): &(Name, Span)| {
            let said = self.said(name);
            self.env.fields.remove(&name);
            self.env.abstract_types.remove(&name);
            said
        };
        boot.defined.iter().map(recall).collect()
    }

    pub(super) fn compare_with_boot(&mut self, boot: &Boot, earlier: &[Said]) {
        if self.problems.has_error() {
            return;
        }
        for (&(name, span), earlier) in boot.defined.iter().zip(earlier) {
            if let Some(difference) = self.difference(earlier, &self.said(name)) {
                self.report(span, BootFault::Differs(name, difference));
            }
        }
    }

    fn difference(&self, boot: &Said, module: &Said) -> Option<Difference> {
        let type_of = |said: &Said| said.value.map(|it| it.ty).or(said.constructor.as_ref().map(|it| it.signature));
        if let (Some(boot), Some(module)) = (type_of(boot), type_of(module))
            && !self.types.same(boot, module)
        {
            return Some(Difference::Type { boot, module });
        }
        if let (Some(first), Some(second)) = (&boot.constructor, &module.constructor) {
            return (first.strict != second.strict || first.labels != second.labels).then_some(Difference::Definition);
        }
        let (first, second) = (boot.ty.as_ref()?, module.ty.as_ref()?);
        if !self.types.same(first.kind, second.kind) {
            return Some(Difference::Kind { boot: first.kind, module: second.kind });
        }
        let is_same = first.parameters.len() == second.parameters.len()
            && match (&first.sort, &second.sort) {
                (Sort::Data { .. }, Sort::Data { .. }) => {
                    boot.is_abstract
                        || (first.constructors(), first.is_newtype()) == (second.constructors(), second.is_newtype())
                }
                (Sort::Synonym(first), Sort::Synonym(second)) => self.types.same(*first, *second),
                (Sort::Family(first), Sort::Family(second)) => {
                    (first.sort, &first.injective) == (second.sort, &second.injective)
                        && self.has_same_equations(boot, module, first.sort)
                }
                _ => boot.class.as_ref().zip(module.class.as_ref()).is_some_and(|(first, second)| {
                    first.dependencies == second.dependencies && (boot.is_abstract || self.is_same_class(first, second))
                }),
            };
        if is_same { (first.roles != second.roles).then_some(Difference::Roles) } else { Some(Difference::Definition) }
    }

    /// A closed family may leave all its equations out of the boot file.
    fn has_same_equations(&self, boot: &Said, module: &Said, sort: FamilySort) -> bool {
        let sides = |said: &Said| -> Vec<Ty> {
            let equations = said.equations.iter().flat_map(|equations| equations.iter());
            equations.flat_map(|it| it.arguments.iter().copied().chain([it.result])).collect()
        };
        let (first, second) = (sides(boot), sides(module));
        sort != FamilySort::Closed || first.is_empty() || self.are_same(&first, &second)
    }

    fn are_same(&self, first: &[Ty], second: &[Ty]) -> bool {
        first.len() == second.len() && self.types.all_same(first, second)
    }

    /// The types of the methods are compared on their own.
    fn is_same_class(&self, first: &Class, second: &Class) -> bool {
        let methods = |class: &Class| Vec::from_iter(class.methods.iter().map(|it| (it.name, it.default.is_some())));
        let types = |class: &Class| {
            let defaults = class.methods.iter().filter_map(|method| method.default_signature);
            let families = class.family_defaults.iter().map(|equation| equation.result);
            Vec::from_iter(class.superclasses.iter().map(|it| it.1).chain(defaults).chain(families))
        };
        methods(first) == methods(second)
            && first.families == second.families
            && self.are_same(&types(first), &types(second))
    }

    /// Defines the dictionary of each instance of the boot file as that of the module's own.
    pub(super) fn define_boot_instances(&mut self, boot: &Boot) {
        for promised in self.env.boot_instances.remove(&boot.file).unwrap_or_default() {
            let ty = self.instance_type(&promised);
            let Some(own) = self.own_instance(&promised) else {
                self.report(promised.span, BootFault::MissingInstance(ty));
                continue;
            };
            let (dictionary, actual) = (self.ir.leaf(fc::TermNode::Global(own.dictionary)), self.instance_type(&own));
            let origin = Origin::new(promised.span, Reason::Subsumption(Promise::Binding));
            let term = self.checker.subsume(origin, dictionary, actual, ty);
            let var = self.global_var(promised.dictionary, ty, own.span);
            self.emit(var, term);
        }
    }

    /// The module's instance with the same head.
    fn own_instance(&mut self, promised: &Instance) -> Option<Arc<Instance>> {
        let Declarer { declared, checker, .. } = self;
        let mut candidates = declared.instances.iter().map(|it| &it.instance).filter(|it| it.class == promised.class);
        candidates
            .find(|own| checker.solver.is_instance_of(own, promised) && checker.solver.is_instance_of(promised, own))
            .cloned()
    }
}
