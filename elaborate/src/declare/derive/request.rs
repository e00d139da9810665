//! From what the user wrote to the head of an instance.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{BUILTIN_MODULE, Name};
use skolem_frontend::resolved::{Deriving, StandaloneDeriving, Strategy, TypeForm};
use skolem_frontend::span::Span;

use super::{Request, Target};
use crate::context::Predicate;
use crate::declare::instance::InstanceHead;
use crate::declare::{DataType, Declarer};
use crate::env::{FamilySort, Sort};
use crate::infer::{Checker, written_parts};
use crate::problem::DeriveFault;
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};

/// The two halves of a clause's head. Their variables are unknowns, since deriving may fix a kind:
/// `data P (a :: k) = P deriving Functor` is an instance for `P @Type`.
struct Halves {
    /// The class without its last argument.
    class: Ty,
    last_kind: Ty,
    applied: Ty,
    owner_arguments: Vec<Ty>,
    via: Option<Ty>,
}

impl<'a> Declarer<'a> {
    pub(super) fn read_clause(&mut self, declaration: &DataType<'a>, clause: &Deriving) -> Option<Request<'a>> {
        let halves = self.read_halves(declaration, clause)?;
        let span = clause.class.as_ref()?.body.span;
        let Halves { class, last_kind, applied, owner_arguments, via } = halves;
        let (subject, dropped) = self.drop_arguments(span, class, last_kind, applied)?;
        let predicate = self.types.app(class, subject);
        let Predicate::Class(class, arguments) = self.classify(predicate) else {
            self.report(span, DeriveFault::NotAClass(predicate));
            return None;
        };
        let mut target = Target { owner: declaration.owner, arguments: owner_arguments, dropped };
        if !matches!(clause.strategy, Some(Strategy::AnyClass | Strategy::Via)) {
            self.settle_functor_kinds(class, &target, span);
        }
        self.checker.solver.generalise_kinds(span, &[&arguments[..], &target.arguments, via.as_slice()].concat());
        let variables = self.types.free_variables(&[&arguments[..], via.as_slice()].concat());
        target.dropped = target.dropped.iter().map(|&variable| self.types.expand(variable)).collect();
        if !self.are_droppable(&target.dropped, &variables) || self.repeats_dropped(declaration, &target) {
            self.report(span, DeriveFault::NotDroppable { predicate, applied });
            return None;
        }
        let arguments = arguments.iter().map(|&argument| self.types.zonk(argument)).collect();
        let head = InstanceHead {
            variables,
            scoped: Vec::new(),
            context: Vec::new(),
            class,
            arguments,
            via,
            infers_context: true,
        };
        let declaration = Some(declaration.clone());
        Some(Request { span, strategy: clause.strategy, overlap: None, head, target: Some(target), declaration })
    }

    fn read_halves(&mut self, declaration: &DataType, clause: &Deriving) -> Option<Halves> {
        let declared = self.type_constructor(declaration.owner)?;
        let parameters = self.checker.solver.open(&declared.parameters, declaration.span, Provenance::Head);
        self.checker.bring_into_scope(&declaration.scoped, &parameters);
        let via = clause.via.as_ref().map(|via| (via.body.span, self.read_via(via)));
        let written = clause.class.as_ref()?;
        let (span, (binders, body)) = (written.body.span, Checker::outermost_forall(&written.body));
        let outer = self.checker.bind_outer(&written.implicit, binders);
        let (class, kind) = self.checker.infer_type(body);
        let applied = self.types.instantiate(declaration.applied, &parameters);
        // A constructor is missing if its declaration was refused.
        let is_whole = declared.constructors().iter().all(|name| self.env.constructors.contains_key(name));
        if !is_whole || [class, kind, applied].iter().any(|&ty| self.types.has_error(ty)) {
            self.problems.taint();
            return None;
        }
        let last_kind = self.checker.solver.fresh_kind();
        let unary = self.types.fun(last_kind, Ty::CONSTRAINT);
        if !self.checker.solver.unify_kinds(kind, unary) {
            self.report(span, DeriveFault::NotUnary { class, kind });
            return None;
        }
        if !self.checker.has(Extension::PolyKinds) {
            // The kinds that the class leaves open become `Type`, whatever the declaration would have made of them.
            self.checker.solver.generalise_kinds(span, &[class]);
        }
        let of_via = via.as_ref().map_or(&[][..], |(_, (variables, ..))| variables);
        let skolems =
            self.types.sort_by_dependency(&[&parameters[..], of_via, &outer.implicit, &outer.explicit].concat());
        let binders = self.types.binders(&skolems);
        let unknowns = self.checker.solver.fresh_instances(&binders);
        let mut loosen = |ty| {
            let closed = self.types.close(ty, &skolems);
            self.types.instantiate(closed, &unknowns)
        };
        let (class, last_kind, applied) = (loosen(class), loosen(last_kind), loosen(applied));
        let via = via.map(|(span, (_, ty, kind))| (span, loosen(ty), loosen(kind)));
        let owner_arguments = parameters.into_iter().map(loosen).collect();
        let via = via.map(|(span, ty, kind)| self.checker.expect_kind(span, ty, kind, last_kind));
        Some(Halves { class, last_kind, applied, owner_arguments, via })
    }

    /// Takes arguments off the type until it has the kind that the class expects.
    fn drop_arguments(&mut self, span: Span, class: Ty, expected: Ty, applied: Ty) -> Option<(Ty, Vec<Ty>)> {
        let (mut subject, mut dropped, mut rest) = (applied, Vec::new(), expected);
        while let Node::Fun(_, result) = self.types.view(rest)
            && let Some((function, argument)) = self.split_app(subject)
        {
            dropped.insert(0, argument);
            (subject, rest) = (function, result);
        }
        let actual = self.kind_of(subject);
        if self.checker.solver.unify_kinds(actual, expected) {
            return Some((subject, dropped));
        }
        self.report(span, DeriveFault::WrongKind { class, applied, expected });
        None
    }

    /// Whether the left side of an instance has one of the dropped variables twice, if only where a synonym ignores it.
    fn repeats_dropped(&self, declaration: &DataType, target: &Target) -> bool {
        let Some(left) = declaration.left else { return false };
        declaration.scoped.iter().any(|&(var, position)| {
            let occurrences = written_parts(left).filter(|part| matches!(part.form, TypeForm::Var(it) if it == var));
            target.dropped.contains(&self.types.expand(target.arguments[position])) && occurrences.count() > 1
        })
    }

    fn are_droppable(&self, dropped: &[Ty], kept: &[Ty]) -> bool {
        let is_new = |(index, ty): (usize, &Ty)| !kept.contains(ty) && !dropped[..index].contains(ty);
        dropped.iter().all(|&ty| self.types.is_variable(ty)) && dropped.iter().enumerate().all(is_new)
    }

    pub(super) fn read_standalone(&mut self, source: &StandaloneDeriving) -> Option<Request<'a>> {
        let span = source.signature.body.span;
        let head = self.check_instance_head(&source.signature, source.via.as_ref())?;
        let target = head.arguments.last().and_then(|&subject| self.find_target(subject, span));
        let declared = target.as_ref().and_then(|target| self.type_constructor(target.owner));
        let constructors = declared.as_ref().map_or(&[][..], |declared| declared.constructors());
        if head.arguments.iter().any(|&argument| self.types.has_error(argument))
            || constructors.iter().any(|&name| self.constructor(name).is_none())
        {
            self.problems.taint();
            return None;
        }
        Some(Request { span, strategy: source.strategy, overlap: source.overlap, head, target, declaration: None })
    }

    fn find_target(&mut self, subject: Ty, span: Span) -> Option<Target> {
        let (name, written) = self.types.split_con(subject)?;
        let declared = self.type_constructor(name)?;
        let mut arguments = written.to_vec();
        let missing = declared.parameters.get(written.len()..)?.iter();
        let missing: Vec<_> = missing.map(|&it| Variable { visibility: Visibility::Specified, ..it }).collect();
        self.checker.solver.open_more(&mut arguments, &missing, span, Provenance::Head);
        let dropped = arguments[written.len()..].to_vec();
        let (owner, arguments) = match &declared.sort {
            // The primitive types are declared as if they had no values.
            Sort::Data { constructors, .. } if constructors.is_empty() && self.is_built_in(name) => return None,
            Sort::Data { .. } => (name, arguments),
            Sort::Family(family) if family.sort == FamilySort::Data => self.find_data_instance(name, &arguments)?,
            _ => return None,
        };
        Some(Target { owner, arguments, dropped })
    }

    fn is_built_in(&self, name: Name) -> bool {
        self.module_of(name) == BUILTIN_MODULE
    }

    fn find_data_instance(&mut self, family: Name, arguments: &[Ty]) -> Option<(Name, Vec<Ty>)> {
        let (equation, values) = self.checker.solver.find_equation(family, arguments)?;
        let own_type = self.types.instantiate(equation.result, &values);
        self.types.split_con(own_type).map(|(owner, arguments)| (owner, arguments.to_vec()))
    }
}
