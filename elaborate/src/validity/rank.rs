//! Where a `forall` or a context may stand, and what a context may hold.

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::ty::{Flags, Node, Predicate, Ty, Visibility};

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

/// The parts of a type that are still to be looked at.
type Pending = Vec<(Ty, Rank, Classifies)>;

impl Elaborator<'_> {
    pub(super) fn unless_rank_n(&self, rank: Rank) -> Rank {
        if self.has(Extension::RankNTypes) { Rank::Any } else { rank }
    }

    /// Reports the first fault in the type, and says whether there was none.
    pub(super) fn check_rank(&mut self, ty: Ty, rank: Rank, classifies: Classifies, span: Span) -> bool {
        if self.has_plain_quantifiers(ty, rank) {
            return true;
        }
        let (mut pending, mut seen) = (vec![(ty, rank, classifies)], FxHashSet::default());
        while let Some(place @ (part, rank, classifies)) = pending.pop() {
            if self.types.flags(self.types.follow(part)).meets(Flags::POLYTYPE)
                && seen.insert(place)
                && let Err(diagnostic) = self.check_part(self.types.follow(part), rank, classifies, span, &mut pending)
            {
                self.report(*diagnostic);
                return false;
            }
        }
        true
    }

    /// A quick test that passes nearly every signature.
    fn has_plain_quantifiers(&self, mut ty: Ty, rank: Rank) -> bool {
        let is_monotype = |ty| !self.types.flags(self.types.follow(ty)).meets(Flags::POLYTYPE);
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
    ) -> Result<(), Box<Diagnostic>> {
        let argument_rank = if rank == Rank::Matched { rank } else { Rank::Argument };
        match self.types.view(ty) {
            Node::Forall(..) | Node::Qualified(..) if !matches!(rank, Rank::Any | Rank::Outermost) => {
                return Err(Box::new(self.misplaced_polytype(ty, rank, span)));
            }
            Node::Forall(variable, _)
                if variable.visibility == Visibility::Required && classifies == Classifies::Terms =>
            {
                let form = format!("a visible `forall` in the type of a term, as in `{}`,", self.show(ty));
                let diagnostic = Extension::RequiredTypeArguments.needed(span, &form);
                return Err(Box::new(diagnostic.help("write a dot after the variables, in place of `->`")));
            }
            Node::Forall(variable, body) => {
                let skolem = self.open_variables(&[variable], span);
                pending.push((self.types.instantiate(body, &skolem), rank, classifies));
                pending.push((variable.kind, self.unless_rank_n(Rank::Simple), Classifies::Types));
            }
            Node::Qualified(predicate, body) => {
                self.check_constraint_form(predicate, span)?;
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

    fn misplaced_polytype(&self, ty: Ty, rank: Rank, span: Span) -> Diagnostic {
        let shown = self.show(ty);
        let error = |place: &str| {
            Diagnostic::error(
                Code::IllegalPolymorphicType,
                span,
                format!("the polymorphic type `{shown}` cannot be {place}"),
            )
        };
        let wrap = "wrap it in a newtype, whose field may be polymorphic";
        match rank {
            Rank::Argument => error("a type argument")
                .note("a type variable stands only for a type without `forall` or `=>`")
                .help(wrap),
            Rank::Matched => error("part of an instance or of a family's equation").help(wrap),
            _ => Extension::RankNTypes.needed(span, &format!("the polymorphic type `{shown}` in this position")),
        }
    }

    /// Checks a context that is inferred, or is that of a class, an instance or a data type.
    pub fn check_constraints(&mut self, context: &[Ty], span: Span) -> bool {
        context.iter().all(|&predicate| match self.check_constraint_form(predicate, span) {
            Ok(()) => self.check_rank(predicate, Rank::Argument, Classifies::Terms, span),
            Err(diagnostic) => {
                self.report(*diagnostic);
                false
            }
        })
    }

    fn check_constraint_form(&self, predicate: Ty, span: Span) -> Result<(), Box<Diagnostic>> {
        let is_synonym = matches!(self.types.node(self.types.follow(predicate)), Node::Synonym(..));
        if !is_synonym
            && !self.has(Extension::ConstraintKinds)
            && matches!(self.classify(predicate), Predicate::Tuple(_))
        {
            let form = format!("the nested tuple of constraints `{}`", self.show(predicate));
            return Err(Box::new(Extension::ConstraintKinds.needed(span, &form)));
        }
        for part in
            if self.has(Extension::FlexibleContexts) { Vec::new() } else { self.flatten_constraints(&[predicate]) }
        {
            let Predicate::Class(class, arguments) = self.classify(part) else { continue };
            let is_variable = |&argument: &Ty| self.types.is_variable(self.types.spine(argument).0);
            if !self.visible_arguments(class, &arguments).iter().all(is_variable) {
                let form = format!("the constraint `{}`, which is not on a type variable,", self.show(part));
                return Err(Box::new(Extension::FlexibleContexts.needed(span, &form)));
            }
        }
        Ok(())
    }

    /// The constraints, with each tuple replaced by its parts.
    pub(super) fn flatten_constraints(&self, context: &[Ty]) -> Vec<Ty> {
        let mut pending: Vec<_> = context.iter().rev().copied().collect();
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(predicate) = pending.pop() {
            match self.classify(predicate) {
                _ if !seen.insert(predicate) => {}
                Predicate::Tuple(inner) => pending.extend(inner.iter().rev()),
                _ => parts.push(predicate),
            }
        }
        parts
    }

    /// Checks types that are matched against: they hold no quantifier and no call of a family.
    pub(super) fn check_patterns(&mut self, patterns: &[Ty], code: Code, place: &str, span: Span) -> bool {
        patterns.iter().all(|&pattern| {
            let Some(&call) = self.outermost_calls(pattern).first() else {
                return self.check_rank(pattern, Rank::Matched, Classifies::Types, span);
            };
            let message = format!("the type family call `{}` cannot stand in {place}", self.show(call));
            let diagnostic = Diagnostic::error(code, span, message)
                .note("a family is a function, and a type cannot be matched against a call of one");
            self.report(diagnostic);
            false
        })
    }

    /// The calls of families that are not inside another.
    pub(super) fn outermost_calls(&self, ty: Ty) -> Vec<Ty> {
        let mut calls = Vec::new();
        let mut pending = vec![ty];
        let mut seen = FxHashSet::default();
        while let Some(part) = pending.pop() {
            let part = self.types.expand(part);
            match self.types.node(part) {
                _ if !self.types.flags(part).meets(Flags::FAMILY) || !seen.insert(part) => {}
                Node::Family(_) => calls.push(part),
                Node::App(left, right) | Node::Fun(left, right) | Node::Qualified(left, right) => {
                    pending.extend([right, left]);
                }
                Node::Forall(_, body) => pending.push(body),
                _ => {}
            }
        }
        calls
    }
}
