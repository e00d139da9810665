//! Where a `forall` or a context may stand, and what a context may hold.

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::UNLIFTED_MODULE;
use skolem_frontend::span::Span;

use crate::context::Predicate;
use crate::env::{Features, Special};
use crate::infer::Checker;
use crate::problem::{ClassFault, Fault, Form, KindFault};
use crate::ty::{Flags, Node, Ty, Visibility};

/// How polymorphic the type at some place may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rank {
    Any,
    /// Quantifiers at the front only, for want of `RankNTypes`.
    Outermost,
    /// No quantifier, for want of `RankNTypes`.
    Simple,
    /// No quantifier, for want of `ImpredicativeTypes`: the type instantiates a variable.
    Argument,

    /// Quantifiers at the front only, which make a quantified constraint.
    Constraint,

    /// No quantifier: the type is in an equation or in the head of an instance.
    Matched,
}

/// What a type classifies. Only a kind may have `forall k ->`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Classifies {
    Terms,
    Types,
}

/// Where a type is written in term-level code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Signature,
    /// `e :: t`
    Annotation,
    PatternSignature,
    TypeArgument,
    PatternSynonym,
}

/// The parts of a type that are still to be looked at.
type Pending = Vec<(Ty, Rank, Classifies)>;

impl Checker<'_> {
    pub fn validate_type(&mut self, site: Site, ty: Ty, span: Span) {
        let rank = match site {
            Site::Signature | Site::Annotation | Site::PatternSynonym => self.unless_rank_n(Rank::Outermost),
            Site::PatternSignature => self.unless_rank_n(Rank::Simple),
            Site::TypeArgument => self.rank_of_argument(),
        };
        if site == Site::Signature && self.types.has_family(ty) {
            // GHC's check for ambiguity reduces the families, so one that loops is an error here.
            if self.types.is_quantified(ty) {
                self.solver.rewrite_at(span, ty);
            }
            if self.refuse_type_error(ty, span) {
                return;
            }
        }
        if self.check_rank(ty, rank, Classifies::Terms, span) {
            self.refuse_ambiguous(ty, span);
        }
    }

    /// Reports a `TypeError` in the type of a binding, unless a variable could yet make it disappear.
    pub fn refuse_type_error(&mut self, ty: Ty, span: Span) -> bool {
        let is_plain =
            self.types.flags(ty).intersects(Flags::FAMILY) && !matches!(self.types.view(ty), Node::Forall(..));
        let message = if is_plain { self.type_error_in(ty, false) } else { None };
        message.inspect(|&message| self.report(span, Fault::Custom(message))).is_some()
    }

    pub fn unless_rank_n(&self, rank: Rank) -> Rank {
        if self.has(Extension::RankNTypes) { Rank::Any } else { rank }
    }

    fn rank_of_argument(&self) -> Rank {
        if self.has(Extension::ImpredicativeTypes) { Rank::Any } else { Rank::Argument }
    }

    /// Reports the first fault in the type, and says whether there was none.
    pub fn check_rank(&mut self, ty: Ty, rank: Rank, classifies: Classifies, span: Span) -> bool {
        if self.uses(Features::REPRESENTATIONS) && self.hides_unboxed_type(ty) {
            self.report(span, Fault::ExtensionOff(Extension::UnboxedTuples, Form::HiddenUnboxedType));
            return false;
        }
        if self.has_plain_quantifiers(ty, rank) {
            return true;
        }
        let (mut pending, mut seen) = (vec![(ty, rank, classifies)], FxHashSet::default());
        while let Some(place @ (part, rank, classifies)) = pending.pop() {
            if self.types.flags(self.types.follow(part)).intersects(Flags::POLYTYPE)
                && seen.insert(place)
                && let Err(fault) = self.check_part(self.types.follow(part), rank, classifies, span, &mut pending)
            {
                self.report(span, fault);
                return false;
            }
        }
        true
    }

    /// Whether a synonym brings in an unboxed tuple or sum that could not have been written here.
    fn hides_unboxed_type(&self, ty: Ty) -> bool {
        let is_unboxed = |name| {
            self.module_of(name) == UNLIFTED_MODULE
                && ["Unit#", "Solo#", "Tuple", "Sum"].iter().any(|stem| self.names.text(name).starts_with(stem))
        };
        !self.has(Extension::UnboxedSums)
            && !self.is_library
            && self.types.any_part(ty, |_, node| matches!(node, Node::Con(name) if is_unboxed(name)))
    }

    /// A quick test that passes nearly every signature.
    fn has_plain_quantifiers(&self, mut ty: Ty, rank: Rank) -> bool {
        let is_monotype = |ty| !self.types.flags(self.types.follow(ty)).intersects(Flags::POLYTYPE);
        let is_lenient = self.has(Extension::FlexibleContexts) && self.has(Extension::ConstraintKinds);
        while !is_monotype(ty) {
            ty = match self.types.node(ty) {
                _ if !matches!(rank, Rank::Any | Rank::Outermost) => return false,
                Node::Forall(variable, body)
                    if variable.visibility != Visibility::Required && is_monotype(variable.kind) =>
                {
                    body
                }
                Node::Qualified(predicate, body) if is_lenient && is_monotype(predicate) => body,
                _ => return false,
            };
        }
        true
    }

    fn check_part(
        &mut self,
        ty: Ty,
        rank: Rank,
        classifies: Classifies,
        span: Span,
        pending: &mut Pending,
    ) -> Result<(), Fault> {
        let argument_rank = match (rank, self.types.head_con(ty)) {
            (Rank::Matched, _) => rank,
            (Rank::Constraint, Some(name))
                if name.tuple_arity().is_some() && self.has(Extension::ImpredicativeTypes) =>
            {
                rank
            }

            _ => self.rank_of_argument(),
        };
        match self.types.view(ty) {
            Node::Forall(..) | Node::Qualified(..) if rank == Rank::Constraint => {
                self.check_quantified(ty, span, pending)?
            }
            Node::Forall(..) | Node::Qualified(..) if !matches!(rank, Rank::Any | Rank::Outermost) => {
                return Err(self.misplaced_polytype(ty, rank));
            }
            Node::Forall(variable, _)
                if variable.visibility == Visibility::Required
                    && classifies == Classifies::Terms
                    && !self.has(Extension::RequiredTypeArguments) =>
            {
                let [ty] = self.snapshot([ty]);
                return Err(Fault::ExtensionOff(Extension::RequiredTypeArguments, Form::VisibleForall(ty)));
            }
            Node::Forall(variable, body) => {
                let skolem = self.open_variables(&[variable], span);
                pending.push((self.types.instantiate(body, &skolem), rank, classifies));
                pending.push((variable.kind, self.unless_rank_n(Rank::Simple), Classifies::Types));
            }
            Node::Qualified(predicate, body) => {
                self.check_constraint_form(predicate)?;
                pending.extend([(body, rank, classifies), (predicate, Rank::Constraint, classifies)]);
            }
            Node::Fun(argument, result) => {
                let rank = if rank == Rank::Outermost { Rank::Simple } else { rank };
                pending.extend([(result, rank, classifies), (argument, rank, classifies)]);
            }
            Node::App(..) => {
                let (head, arguments) = self.types.spine(ty);
                pending.extend(arguments.iter().rev().map(|&argument| (argument, argument_rank, classifies)));
                pending.push((head, rank, classifies));
            }
            Node::Family(call) => pending.push((call, argument_rank, classifies)),
            _ => {}
        }
        Ok(())
    }

    /// A quantified constraint is a local instance, and obeys the rules for instances.
    fn check_quantified(&mut self, predicate: Ty, span: Span, pending: &mut Pending) -> Result<(), Fault> {
        if !self.has(Extension::QuantifiedConstraints) {
            return Err(Fault::ExtensionOff(Extension::QuantifiedConstraints, Form::QuantifiedConstraint));
        }
        let (_, context, head) = self.open_quantifiers(predicate, span);
        context.iter().chain([&head]).try_for_each(|&part| self.check_constraint_form(part))?;
        pending.extend(context.iter().chain([&head]).map(|&part| (part, Rank::Constraint, Classifies::Terms)));
        match self.classify(head) {
            Predicate::Equality { .. } | Predicate::Heterogeneous { .. } => return Ok(()),
            Predicate::Class(..) if let Some(&call) = self.types.outermost_calls(head).first() => {
                return Err(ClassFault::CallInHead(call).into());
            }
            Predicate::Class(..) if self.as_implicit_parameter(head).is_none() => {}
            Predicate::Irreducible
                if self.types.is_variable(self.types.spine(head).0) || self.types.has_error(head) => {}
            _ => return Err(KindFault::QuantifiedHead(head).into()),
        }
        self.check_termination(&context, head, span).map_err(Fault::from)
    }

    /// The Paterson conditions for an instance, which make the search for one end.
    pub fn check_termination(&mut self, context: &[Ty], head: Ty, span: Span) -> Result<(), ClassFault> {
        for needed in
            if self.has(Extension::UndecidableInstances) { Vec::new() } else { self.flatten_constraints(context) }
        {
            let (bound, _, conclusion) = self.open_quantifiers(needed, span);
            let parts = match self.classify(conclusion) {
                Predicate::Class(class, arguments)
                    if !arguments.is_empty()
                        && !matches!(
                            self.env.special(class),
                            Some(Special::Typeable | Special::Unsatisfiable | Special::ImplicitParameter)
                        ) =>
                {
                    [&[self.types.con(class)], &self.env.visible_arguments(class, &arguments)[..]].concat()
                }
                Predicate::Irreducible if self.type_error_in(conclusion, false).is_none() => vec![conclusion],
                _ => continue,
            };
            if let Some(growth) = self.why_not_smaller(&parts, &[head], &bound, span) {
                return Err(ClassFault::Undecidable { head, needed, growth });
            }
        }
        Ok(())
    }

    /// The context of a class or an instance cannot have one, as its value would depend on where that is used.
    pub fn refuse_implicit_parameters(&mut self, context: &[Ty], span: Span) -> bool {
        let found = self.flatten_constraints(context).into_iter().find(|&it| self.as_implicit_parameter(it).is_some());
        found.inspect(|&predicate| self.report(span, KindFault::ImplicitParameter(predicate))).is_none()
    }

    fn misplaced_polytype(&mut self, ty: Ty, rank: Rank) -> Fault {
        let [ty] = self.snapshot([ty]);
        match rank {
            Rank::Argument => KindFault::PolymorphicArgument(ty).into(),
            Rank::Matched => KindFault::PolymorphicPattern(ty).into(),
            _ => Fault::ExtensionOff(Extension::RankNTypes, Form::Polytype(ty)),
        }
    }

    /// Checks a context that is inferred, or is that of a class, an instance or a data type.
    pub fn check_constraints(&mut self, context: &[Ty], span: Span) -> bool {
        context.iter().all(|&predicate| match self.check_constraint_form(predicate) {
            Ok(()) => self.check_rank(predicate, Rank::Constraint, Classifies::Terms, span),
            Err(fault) => {
                self.report(span, fault);
                false
            }
        })
    }

    fn check_constraint_form(&self, predicate: Ty) -> Result<(), Fault> {
        let is_synonym = matches!(self.types.node(self.types.follow(predicate)), Node::Synonym(..));
        if !is_synonym
            && !self.has(Extension::ConstraintKinds)
            && matches!(self.classify(predicate), Predicate::Tuple(_))
        {
            return Err(Fault::ExtensionOff(Extension::ConstraintKinds, Form::NestedConstraintTuple(predicate)));
        }
        for part in
            if self.has(Extension::FlexibleContexts) { Vec::new() } else { self.flatten_constraints(&[predicate]) }
        {
            let Predicate::Class(class, arguments) = self.classify(part) else { continue };
            let is_variable = |&argument: &Ty| self.types.is_variable(self.types.spine(argument).0);
            if !self.env.visible_arguments(class, &arguments).iter().all(is_variable)
                && self.as_implicit_parameter(part).is_none()
            {
                return Err(Fault::ExtensionOff(Extension::FlexibleContexts, Form::ConcreteConstraint(part)));
            }
        }
        Ok(())
    }

    /// Checks types that are matched against: they hold no quantifier and no call of a family.
    pub fn check_patterns(&mut self, patterns: &[Ty], span: Span, misplaced_call: fn(Ty) -> Fault) -> bool {
        patterns.iter().all(|&pattern| {
            let Some(&call) = self.types.outermost_calls(pattern).first() else {
                return self.check_rank(pattern, Rank::Matched, Classifies::Types, span);
            };
            self.report(span, misplaced_call(call));
            false
        })
    }
}
