//! The kinds of elaborated types, and the sorts of constraint.

use rustc_hash::FxHashSet;
use skolem_frontend::names::Name;
use skolem_systemf::syntax::Role;

use super::{Node, Ty, Tys, Visibility};
use crate::context::Elaborator;
use crate::environment::Sort;

pub enum Predicate {
    Class(Name, Tys),
    /// `~` or `Coercible`.
    Equality {
        role: Role,
        left: Ty,
        right: Ty,
    },
    Tuple(Tys),
    /// Headed by a variable or a family.
    Irreducible,
}

impl Elaborator<'_> {
    /// The kind of a well-kinded type.
    pub fn kind_of(&mut self, ty: Ty) -> Ty {
        let (head, arguments) = self.types.spine(ty);
        let kind = match self.types.node(head) {
            Node::Meta(_) | Node::Skolem(_) => self.types.kind_and_level(head).0,
            Node::Con(name) => self.kind_of_name(name).unwrap_or(Ty::ERROR),
            Node::Family(call) => self.kind_of(call),
            Node::Fun(..) | Node::Qualified(..) | Node::Forall(..) => Ty::TYPE,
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

    /// For each of the first `count` arguments of a constructor, whether it is a kind, which no coercion may change.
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

    /// The arguments of a type constructor that are written without `@`.
    pub fn visible_arguments(&self, name: Name, arguments: &[Ty]) -> Tys {
        let parameters = self.env.types.get(&name).map_or(&[][..], |declared| &declared.parameters);
        let is_visible = |at: usize| parameters.get(at).is_none_or(|it| it.visibility == Visibility::Required);
        (0..arguments.len()).filter(|&at| is_visible(at)).map(|at| arguments[at]).collect()
    }

    pub fn classify(&self, predicate: Ty) -> Predicate {
        let Some((name, arguments)) = self.types.split_con(predicate) else { return Predicate::Irreducible };
        match (name, &arguments[..]) {
            (Name::EQUAL, &[_, left, right]) => Predicate::Equality { role: Role::Nominal, left, right },
            (Name::COERCIBLE, &[_, left, right]) => Predicate::Equality { role: Role::Representational, left, right },
            _ if name.tuple_arity().is_some() => Predicate::Tuple(arguments),
            _ if self.env.types.get(&name).is_some_and(|declared| matches!(declared.sort, Sort::Class)) => {
                Predicate::Class(name, arguments)
            }
            _ => Predicate::Irreducible,
        }
    }

    /// Whether the test holds of a constraint, a part of it or a superclass. Superclasses are not
    /// instantiated, so each class is looked into once.
    pub fn implies_any(&self, predicate: Ty, test: impl Fn(&Predicate) -> bool) -> bool {
        let (mut pending, mut seen) = (Tys::from_slice(&[predicate]), FxHashSet::default());
        while let Some(predicate) = pending.pop() {
            match self.classify(predicate) {
                implied if test(&implied) => return true,
                Predicate::Tuple(parts) => pending.extend(parts),
                Predicate::Class(name, _) => {
                    let superclasses = self.env.classes.get(&name).map_or(&[][..], |class| &class.superclasses);
                    if !superclasses.is_empty() && seen.insert(name) {
                        pending.extend(superclasses.iter().map(|&(_, superclass)| superclass));
                    }
                }
                Predicate::Equality { .. } | Predicate::Irreducible => {}
            }
        }
        false
    }

    /// `left ~ right` or `Coercible left right`.
    pub fn equality_predicate(&mut self, role: Role, left: Ty, right: Ty) -> Ty {
        let kind = self.kind_of(left);
        self.types.apply_con(if role == Role::Nominal { Name::EQUAL } else { Name::COERCIBLE }, &[kind, left, right])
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
}
