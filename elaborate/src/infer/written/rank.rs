//! Where a `forall` or a context may stand, and what a context may hold.

use rustc_hash::FxHashSet;
use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;

use crate::context::Predicate;
use crate::infer::Checker;
use crate::problem::{Fault, Form, KindFault};
use crate::ty::{Flags, Node, Ty, Visibility};

/// How polymorphic the type at some place may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rank {
    Any,
    /// Quantifiers at the front only, for want of `RankNTypes`.
    Outermost,
    /// No quantifier, for want of `RankNTypes`.
    Simple,
    /// No quantifier: the type instantiates a variable.
    Argument,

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
            Site::TypeArgument => Rank::Argument,
        };
        if site == Site::Signature && self.types.flags(ty).intersects(Flags::FAMILY) {
            // GHC reduces the families in a type that it uses, so one that loops is an error even if nothing needs its value.
            self.solver.rewrite_at(span, ty);
        }
        if self.check_rank(ty, rank, Classifies::Terms, span) {
            self.refuse_ambiguous(ty, span);
        }
    }

    pub fn unless_rank_n(&self, rank: Rank) -> Rank {
        if self.has(Extension::RankNTypes) { Rank::Any } else { rank }
    }

    /// Reports the first fault in the type, and says whether there was none.
    pub fn check_rank(&mut self, ty: Ty, rank: Rank, classifies: Classifies, span: Span) -> bool {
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
        let argument_rank = if rank == Rank::Matched { rank } else { Rank::Argument };
        match self.types.view(ty) {
            Node::Forall(..) | Node::Qualified(..) if !matches!(rank, Rank::Any | Rank::Outermost) => {
                return Err(self.misplaced_polytype(ty, rank));
            }
            Node::Forall(variable, _)
                if variable.visibility == Visibility::Required && classifies == Classifies::Terms =>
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
                pending.extend([(body, rank, classifies), (predicate, Rank::Argument, classifies)]);
            }
            Node::Fun(argument, result) => {
                let rank = if rank == Rank::Outermost { Rank::Simple } else { rank };
                pending.extend([(result, rank, classifies), (argument, rank, classifies)]);
            }
            Node::App(function, argument) => {
                pending.extend([(argument, argument_rank, classifies), (function, rank, classifies)])
            }
            Node::Family(call) => pending.push((call, rank, classifies)),
            _ => {}
        }
        Ok(())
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
            Ok(()) => self.check_rank(predicate, Rank::Argument, Classifies::Terms, span),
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
            if !self.env.visible_arguments(class, &arguments).iter().all(is_variable) {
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
