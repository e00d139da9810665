//! The kinds of elaborated types.

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Context;
use crate::env::Features;
use crate::ir::Term;
use crate::ty::{Node, Provenance, Ty, Variable};

impl Context<'_> {
    /// The kind of a well-kinded type.
    pub fn kind_of(&mut self, ty: Ty) -> Ty {
        if ty == Ty::TYPE || ty == Ty::CONSTRAINT {
            return Ty::TYPE;
        }
        let (head, arguments) = self.types.spine(ty);
        let kind = match self.types.node(head) {
            Node::Meta(_) | Node::Skolem(_) => self.types.kind_and_level(head).0,
            Node::Con(name) => self.kind_of_name(name).unwrap_or(Ty::ERROR),
            Node::Family(call) => self.kind_of(call),
            Node::Fun(..) => Ty::TYPE,
            Node::Qualified(_, body) => {
                let kind = deeper(|| self.kind_of(body));
                self.types.sort_of(kind).unwrap_or(Ty::TYPE)
            }
            Node::Forall(variable, body) => {
                let skolem = self.types.open(&[variable], 0, Span::NONE, Provenance::Expected);
                let body = self.types.instantiate(body, &skolem);
                deeper(|| self.kind_of(body))
            }
            Node::Bound(_) | Node::App(..) | Node::Synonym(..) | Node::Error => Ty::ERROR,
        };
        arguments.iter().fold(kind, |kind, &argument| match self.types.view(kind) {
            Node::Fun(_, result) => result,
            Node::Forall(_, body) => self.types.instantiate(body, &[argument]),
            _ => Ty::ERROR,
        })
    }

    /// The kind of a type constructor or a promoted data constructor.
    pub fn kind_of_name(&mut self, name: Name) -> Option<Ty> {
        self.declare_tuple(name);
        let promoted = || self.env.constructors.get(&name).map(|constructor| constructor.signature);
        self.env.types.get(&name).map(|declared| declared.kind).or_else(promoted)
    }

    /// Like [`crate::ty::Types::split_lifted_app`], where the sides of a function type may have any representation.
    pub fn split_app(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        match self.types.view(ty) {
            Node::Fun(argument, result) if self.uses(Features::REPRESENTATIONS) => {
                let [from, to] = [argument, result].map(|side| self.representation_shown(side));
                Some((self.types.apply_con(Name::FUN, &[from, to, argument]), result))
            }
            _ => self.types.split_lifted_app(ty),
        }
    }

    /// The parts of two applications, for a unifier that builds no proof. Under one constructor any argument comes off.
    pub fn split_both(&mut self, left: Ty, right: Ty) -> Option<[(Ty, Ty); 2]> {
        match (self.types.view(left), self.types.view(right)) {
            (Node::App(f, a), Node::App(g, b)) if self.types.is_arrow(left) == self.types.is_arrow(right) => {
                Some([(f, a), (g, b)])
            }
            _ => Some([self.split_app(left)?, self.split_app(right)?]),
        }
    }

    /// The `r` of a type whose kind is written `TYPE r`. Any other type of values is taken to be lifted.
    fn representation_shown(&mut self, ty: Ty) -> Ty {
        let kind = self.kind_of(ty);
        self.types.split_sort(kind).map_or(Ty::LIFTED_REP, |(_, representation)| representation)
    }

    /// `f`, if the type is `f a b` for these variables and `f` mentions none of them.
    pub fn eta_reduce(&mut self, ty: Ty, variables: &[Ty]) -> Option<Ty> {
        variables.iter().rev().try_fold(ty, |ty, &variable| {
            let (function, argument) = self.split_app(ty)?;
            (self.types.expand(argument) == variable && !self.types.mentions(function, variable)).then_some(function)
        })
    }

    /// For each of the first `count` arguments of a constructor, whether the kinds of later ones may mention it.
    pub fn dependent_arguments(&mut self, name: Name, count: usize) -> smallvec::SmallVec<[bool; 8]> {
        let mut kind = self.kind_of_name(name).unwrap_or(Ty::ERROR);
        let next = |_| {
            let node = self.types.view(kind);
            if let Node::Fun(_, rest) | Node::Forall(_, rest) = node {
                kind = rest;
            }
            matches!(node, Node::Forall(..))
        };
        (0..count).map(next).collect()
    }

    /// The parts of a type that stand in a kind: the kinds of binders, and the kind arguments of constructors.
    pub fn kinds_within(&mut self, ty: Ty) -> Vec<Ty> {
        let (mut kinds, mut applications) = (Vec::new(), Vec::new());
        self.types.any_part(ty, |part, node| {
            match node {
                Node::Forall(variable, _) => kinds.push(variable.kind),
                Node::App(..) => applications.push(part),
                _ => {}
            }
            false
        });
        for application in applications {
            if let Some((name, arguments)) = self.types.split_con(application)
                && self.dependent_arguments(name, arguments.len()).last() == Some(&true)
            {
                kinds.extend(arguments.last());
            }
        }
        kinds
    }

    /// Whether the kind of the type is `Type` as things stand.
    pub fn is_plainly_lifted(&mut self, ty: Ty) -> bool {
        !self.uses(Features::HETEROGENEOUS) || {
            let kind = self.kind_of(ty);
            self.types.same(kind, Ty::TYPE)
        }
    }

    /// The type as the argument for a variable of this kind. Lowering casts it if it has to.
    pub fn used_at(&mut self, ty: Ty, kind: Ty) -> Ty {
        if self.uses(Features::KIND_EQUALITIES) { self.types.used_at(ty, kind) } else { ty }
    }

    /// Like [`Context::used_at`] for the arguments of these binders.
    pub fn used_for(&mut self, variables: &[Variable], arguments: &[Ty]) -> Vec<Ty> {
        if !self.uses(Features::KIND_EQUALITIES) {
            return arguments.to_vec();
        }
        let fit = |(index, (variable, &argument)): (usize, (&Variable, &Ty))| {
            let kind = self.types.instantiate(variable.kind, &arguments[..index]);
            self.types.used_at(argument, kind)
        };
        variables.iter().zip(arguments).enumerate().map(fit).collect()
    }

    /// Applies a term to the arguments of a type or class, as a constructor or a method takes them, and then to terms.
    pub fn call_at(&mut self, function: fc::TermNode, owner: Name, types: &[Ty], arguments: &[Term]) -> Term {
        let function = self.ir.leaf(function);
        if self.uses(Features::KIND_EQUALITIES)
            && let Some(declared) = self.type_constructor(owner)
        {
            let types = self.used_for(&declared.parameters, types);
            return self.ir.call(function, &types, arguments);
        }
        self.ir.call(function, types, arguments)
    }
}
