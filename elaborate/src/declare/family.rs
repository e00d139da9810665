//! Type families, and the equations of all families.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, FamilyInstance, TypeDeclaration, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Declarer;
use super::header::Header;
use crate::context::{Context, Overlap, Unifier};
use crate::env::{Builtin, Equation, Family, FamilySort, Indexed, Search};
use crate::infer::Outer;
use crate::problem::FamilyFault;
use crate::solve::Solving;
use crate::ty::{Provenance, Ty, Visibility};

/// The class instance around an associated instance.
pub struct Enclosing {
    pub arguments: Vec<Ty>,
    pub variables: Vec<TypeVar>,
}

/// An equation before it is closed over its variables.
struct Sides {
    variables: Vec<Ty>,
    arguments: Vec<Ty>,
    result: Ty,
}

impl<'a> Declarer<'a> {
    pub(super) fn describe_family(
        &mut self,
        name: Name,
        source: &resolved::Family,
        header: &Header,
        class: Option<&TypeDeclaration>,
    ) -> Family {
        let sort = match source.sort {
            resolved::FamilySort::Data => FamilySort::Data,
            resolved::FamilySort::Open => FamilySort::Open,
            resolved::FamilySort::Closed(_) => FamilySort::Closed,
        };
        let skolems = self.checker.solver.open(&header.parameters, Span::NONE, Provenance::Head);
        let position_of = |var: &TypeVar| header.scoped.iter().find(|entry| entry.0 == *var).map(|entry| entry.1);
        let injective = source.injectivity.as_ref().map_or_else(Vec::new, |annotation| {
            let named: Vec<_> =
                annotation.to.iter().filter_map(position_of).map(|position| skolems[position]).collect();
            let with_kinds = self.types.free_variables(&named);
            skolems.iter().map(|skolem| with_kinds.contains(skolem)).collect()
        });
        let class = class.map(|class| (class.head.name, self.positions_in_class(class.head.name, header, &skolems)));
        Family { sort, injective, class, builtin: Builtin::of(self.module_of(name), self.names.text(name)) }
    }

    /// The variables that a family shares with its class by name, and those in their kinds.
    fn positions_in_class(&mut self, class: Name, header: &Header, skolems: &[Ty]) -> Vec<Option<usize>> {
        let parameters = self.type_constructor(class).map(|declared| declared.parameters.clone()).unwrap_or_default();
        let of_class = self.checker.solver.open(&parameters, Span::NONE, Provenance::Head);
        let scoped = self.declared.scoped.get(&class).cloned().unwrap_or_default();
        let mut positions = vec![None; skolems.len()];
        for &(var, own) in &header.scoped {
            let Some(&(_, theirs)) = scoped.iter().find(|entry| entry.0 == var) else { continue };
            let (ours, theirs) =
                (self.types.free_variables(&[skolems[own]]), self.types.free_variables(&[of_class[theirs]]));
            for (ours, theirs) in ours.into_iter().zip(theirs) {
                if let Some(position) = skolems.iter().position(|&skolem| skolem == ours) {
                    positions[position] = of_class.iter().position(|&skolem| skolem == theirs);
                }
            }
        }
        positions
    }

    pub(super) fn define_family(&mut self, declaration: &TypeDeclaration, source: &resolved::Family) {
        let resolved::FamilySort::Closed(written) = &source.sort else { return };
        let family = declaration.head.name;
        let text = format!("${}.0", self.names.text(family));
        let axiom = self.invent_name(fc::Namespace::Axiom, text);
        let mut equations = Indexed::<Equation>::default();
        for source in written {
            let Some(sides) = self.check_equation(source, None) else { continue };
            let mut equation = self.close_equation(source.span, family, axiom, &sides);
            equation.branch = equations.len() as u32;
            let rivals = equations.search(&self.types, &equation.arguments, Search::Unifying);
            let conflicts = rivals.filter(|earlier| !self.are_compatible(earlier, &equation));
            equation.conflicts = conflicts.map(|earlier| earlier.branch).collect();
            equations.push(&self.types, Arc::new(equation));
        }
        self.output.equations.extend(equations.iter().cloned());
        self.env.equations.insert(family, equations.into());
    }

    /// Whether two equations agree wherever both apply.
    pub(super) fn are_compatible(&mut self, first: &Equation, second: &Equation) -> bool {
        let [(lefts, left), (rights, right)] = [first, second].map(|equation| {
            let values = self.checker.solver.fresh_instances(&equation.variables);
            (self.types.instantiate_all(&equation.arguments, &values), self.types.instantiate(equation.result, &values))
        });
        let unifier = self.unify_purely(&lefts, &rights, Unifier::any_variable);
        let [left, right] = [left, right].map(|result| unifier.apply(&mut self.types, result));
        unifier.overlap == Overlap::Apart || (unifier.overlap == Overlap::Unifies && self.types.same(left, right))
    }

    pub(super) fn declare_family_instance(&mut self, instance: &'a FamilyInstance, enclosing: Option<&Enclosing>) {
        self.nested(|this| match instance {
            FamilyInstance::Data(data) => this.declare_data_instance(data, enclosing),
            FamilyInstance::Type(equation) => {
                let family = equation.left.family;
                if this.env.family_sort(family) == Some(FamilySort::Closed) {
                    this.report(equation.span, FamilyFault::Closed(family));
                } else if let Some(Sides { variables, arguments, result }) = this.check_equation(equation, enclosing) {
                    this.doubt_orphan_equation(equation.span, family, &arguments);
                    this.add_open_equation(equation.span, family, &variables, &arguments, result);
                }
            }
        });
    }

    fn check_equation(&mut self, source: &resolved::Equation, enclosing: Option<&Enclosing>) -> Option<Sides> {
        let sides = self.nested(|this| this.read_equation(source, enclosing));
        sides.filter(|sides| self.is_well_scoped(source.span, sides))
    }

    fn read_equation(&mut self, source: &resolved::Equation, enclosing: Option<&Enclosing>) -> Option<Sides> {
        let (span, family) = (source.span, source.left.family);
        let outer = self.checker.bind_outer(&source.left.implicit, &source.left.binders);
        let (left, kind) = self.checker.infer_application(&source.left.application, None);
        let call = self.types.split_family(left).filter(|&(head, _)| head == family);
        if let Some((_, arguments)) = &call {
            self.agree_with_instance(span, family, arguments, enclosing);
        } else if !self.types.has_error(left) && self.types.split_family(self.types.spine(left).0).is_some() {
            self.report(source.left.application.span, FamilyFault::SurplusArguments(family));
        } else {
            self.problems.taint();
        }
        let result = self.checker.check_type(&source.right, kind);
        call.map(|(_, arguments)| {
            let variables = self.left_side_variables(span, &outer, &arguments);
            self.checker.check_determined(source.right.span, &[result]);
            Sides { variables, arguments: arguments.to_vec(), result }
        })
    }

    fn is_well_scoped(&mut self, span: Span, sides: &Sides) -> bool {
        let unbound = self.types.free_variables(&[sides.result]).into_iter().find(|it| !sides.variables.contains(it));
        if let Some(variable) = unbound.filter(|_| !self.problems.has_error()) {
            self.report(span, FamilyFault::UnboundOnRight(variable));
        }

        unbound.is_none()
    }

    /// The variables of an equation: all that its patterns mention, wildcards and unknown kinds included.
    pub(super) fn left_side_variables(&mut self, span: Span, outer: &Outer, arguments: &[Ty]) -> Vec<Ty> {
        self.checker.check_telescope(span, &outer.explicit);
        self.checker.solver.generalise_patterns(span, arguments);
        let variables = self.types.free_variables(arguments);
        let unused = outer.explicit.iter().chain(&outer.implicit).find(|variable| !variables.contains(variable));
        if let Some(&unused) = unused.filter(|_| !arguments.iter().any(|&argument| self.types.has_error(argument))) {
            self.report(span, FamilyFault::UnusedVariable(unused));
        }
        let written: Vec<_> = outer.explicit.iter().copied().filter(|variable| variables.contains(variable)).collect();
        let others = variables.into_iter().filter(|variable| !written.contains(variable));
        self.types.sort_by_dependency(&others.chain(written.iter().copied()).collect::<Vec<_>>())
    }

    /// Where a family has a parameter of its class, an associated instance must have the argument of the class instance.
    pub(super) fn agree_with_instance(
        &mut self,
        span: Span,
        family: Name,
        arguments: &[Ty],
        enclosing: Option<&Enclosing>,
    ) {
        let Some((declared, enclosing)) = self.type_constructor(family).zip(enclosing) else { return };
        let Some((_, positions)) = declared.family().and_then(|family| family.class.as_ref()) else { return };
        for (&actual, position) in arguments.iter().zip(positions) {
            let Some(&expected) = position.and_then(|position| enclosing.arguments.get(position)) else { continue };
            if !(self.checker.solver.unify_kinds_of(actual, expected)
                && self.checker.solver.unify_kinds(actual, expected))
            {
                let [actual, expected] = self.snapshot([actual, expected]);
                return self.report(span, FamilyFault::DiffersFromInstance { family, actual, expected });
            }
        }
    }

    fn close_equation(&mut self, span: Span, family: Name, axiom: fc::Name, sides: &Sides) -> Equation {
        Equation {
            axiom,
            branch: 0,
            span,
            family,
            variables: self.checker.solver.export_binders(&sides.variables),
            arguments: self.checker.solver.export_all(&sides.arguments, &sides.variables),
            result: self.checker.solver.export(sides.result, &sides.variables),
            conflicts: Vec::new(),
        }
    }

    /// Adds an instance of an open or data family, and returns its axiom.
    pub(super) fn add_open_equation(
        &mut self,
        span: Span,
        family: Name,
        variables: &[Ty],
        arguments: &[Ty],
        result: Ty,
    ) -> fc::Name {
        let number = self.env.equations.get(&family).map_or(0, |equations| equations.len());
        // Files of Core name the library's axioms, and a number would change as the library grows.
        let subject = arguments.last().and_then(|&last| self.types.head_con(last)).filter(|_| self.checker.is_library);
        let subject = subject.map(|name| self.names.text(name)).filter(|text| text.starts_with(char::is_uppercase));
        let text = format!("${}.{}", self.names.text(family), subject.map_or_else(|| number.to_string(), String::from));
        self.add_named_equation(span, (family, text), variables, arguments, result)
    }

    /// Like [`Declarer::add_open_equation`], with a text for the name of the axiom.
    pub(super) fn add_named_equation(
        &mut self,
        span: Span,
        (family, text): (Name, String),
        variables: &[Ty],
        arguments: &[Ty],
        result: Ty,
    ) -> fc::Name {
        let axiom = self.invent_name(fc::Namespace::Axiom, text);
        let sides = Sides { variables: variables.to_vec(), arguments: arguments.to_vec(), result };
        let equation = Arc::new(self.close_equation(span, family, axiom, &sides));
        let Context { env, types, .. } = &mut **self;
        env.equations.entry(family).or_default().push(types, equation.clone());
        self.output.equations.push(equation);
        axiom
    }

    /// The default of an associated family. It is no axiom, but a model for those of instances.
    pub(super) fn check_default_equation(&mut self, source: &resolved::Equation) -> Option<Equation> {
        let sides = self.check_equation(source, None)?;
        let arguments: Vec<_> = sides.arguments.iter().map(|&argument| self.types.expand(argument)).collect();
        let is_new_variable =
            |(index, &argument)| self.types.is_variable(argument) && !arguments[..index].contains(&argument);
        if !arguments.iter().enumerate().all(is_new_variable) {
            self.report(source.span, FamilyFault::DefaultArguments);
            return None;
        }
        Some(self.close_equation(source.span, source.left.family, fc::Name::ANY, &sides))
    }

    /// The arguments of an associated family for a class instance. Its other parameters get new skolems.
    pub(super) fn family_arguments_for(&mut self, family: Name, class_arguments: &[Ty], span: Span) -> Option<Vec<Ty>> {
        let declared = self.type_constructor(family)?;
        let (_, positions) = declared.family()?.class.as_ref()?;
        let mut arguments = Vec::new();
        for (&parameter, position) in declared.parameters.iter().zip(positions) {
            let parameter = crate::ty::Variable { visibility: Visibility::Specified, ..parameter };
            match *position {
                Some(position) => arguments.push(*class_arguments.get(position)?),
                None => self.checker.solver.open_more(&mut arguments, &[parameter], span, Provenance::Head),
            }
        }
        Some(arguments)
    }

    /// Gives a class instance the default equations of the families that it does not define.
    pub(super) fn apply_family_defaults(&mut self, span: Span, class: Name, class_arguments: &[Ty], defined: &[Name]) {
        for default in self.env.class(class).family_defaults.iter().filter(|default| !defined.contains(&default.family))
        {
            let Some(arguments) = self.family_arguments_for(default.family, class_arguments, span) else { continue };
            let Some(slots) = self.match_types(&default.variables, &default.arguments, &arguments) else { continue };
            let values = self.checker.solver.complete_match(&default.variables, &slots);
            let result = self.types.instantiate(default.result, &values);
            let variables = self.types.free_variables(&arguments);
            self.add_open_equation(span, default.family, &variables, &arguments, result);
        }
    }
}
