//! The sorts of constraint, and what follows from one.

use rustc_hash::FxHashSet;
use skolem_frontend::names::{KERNEL_MODULE, Name};
use skolem_systemf::syntax::Role;

use super::Context;
use crate::constraint::{Claim, Goal};
use crate::env::{Features, Sort, Special, pick};
use crate::ty::{Flags, Ty, Tys};

pub enum Predicate {
    Class(Name, Tys),
    /// `~` or `Coercible`.
    Equality {
        role: Role,
        left: Ty,
        right: Ty,
    },
    /// `~~`, whose sides may have two kinds.
    Heterogeneous {
        left: Ty,
        right: Ty,
    },
    Tuple(Tys),
    /// With a `forall` or a context of its own.
    Quantified,
    /// Headed by a variable or a family.
    Irreducible,
}

impl Context<'_> {
    /// The arguments of a constraint by which an instance is chosen. The type of a field plays no part in that.
    pub fn choosing_arguments(&self, predicate: Ty) -> Tys {
        let mut arguments = self.types.spine(predicate).1;
        if self.types.head_con(predicate).is_some_and(|class| self.env.special(class) == Some(Special::HasField)) {
            arguments.pop();
        }
        arguments
    }

    pub fn classify(&self, predicate: Ty) -> Predicate {
        let Some((name, arguments)) = self.types.split_con(predicate) else {
            return if self.types.is_quantified(predicate) { Predicate::Quantified } else { Predicate::Irreducible };
        };
        match (name, &arguments[..]) {
            (Name::EQUAL, &[_, left, right]) => Predicate::Equality { role: Role::Nominal, left, right },
            (Name::COERCIBLE, &[_, left, right]) => Predicate::Equality { role: Role::Representational, left, right },
            (_, &[_, _, left, right]) if self.hetero_equality == Some(name) => Predicate::Heterogeneous { left, right },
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
                _ => {}
            }
        }
        false
    }

    /// `left ~ right`, `left ~~ right` or `Coercible left right`.
    pub fn equality_predicate(&mut self, role: Role, left: Ty, right: Ty) -> Ty {
        let kind = self.kind_of(left);
        if let Some(name) =
            self.hetero_equality.filter(|_| role == Role::Nominal && self.uses(Features::KIND_EQUALITIES))
            && let other = self.kind_of(right)
            && !self.types.same(kind, other)
        {
            return self.types.apply_con(name, &[kind, other, left, right]);
        }
        self.types.apply_con(if role == Role::Nominal { Name::EQUAL } else { Name::COERCIBLE }, &[kind, left, right])
    }

    /// The name and the type of an implicit parameter.
    pub fn as_implicit_parameter(&self, predicate: Ty) -> Option<(Ty, Ty)> {
        let class =
            self.types.head_con(predicate).filter(|&it| self.env.special(it) == Some(Special::ImplicitParameter));
        if let [name, ty] = class.map(|_| self.types.spine(predicate).1)?[..] { Some((name, ty)) } else { None }
    }

    pub fn is_call_stack(&self, predicate: Ty) -> bool {
        let head = self.as_implicit_parameter(predicate).and_then(|(_, ty)| self.types.head_con(ty));
        head.is_some_and(|name| self.module_of(name) == KERNEL_MODULE && self.name_text(name) == "CallStack")
    }

    pub fn may_hold_equality(&self, predicate: Ty) -> bool {
        self.implies_any(predicate, |implied| {
            matches!(implied, Predicate::Equality { .. } | Predicate::Heterogeneous { .. } | Predicate::Irreducible)
        })
    }

    /// A goal as a constraint.
    pub fn predicate_of(&mut self, goal: &Goal) -> Ty {
        match goal.claim {
            Claim::Holds { predicate, .. } => predicate,
            Claim::Equal { role, left, right, .. } => self.equality_predicate(role, left, right),
        }
    }

    /// The constraints, with each tuple replaced by its parts.
    pub fn flatten_constraints(&self, context: &[Ty]) -> Vec<Ty> {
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

    /// The constraints, and all that follows from them by superclasses and tuples.
    pub fn with_superclasses(&mut self, constraints: &[Ty]) -> Vec<Ty> {
        const DEEPEST: u32 = 12;
        let (mut all, mut next) = (constraints.iter().map(|&predicate| (predicate, 0)).collect::<Vec<_>>(), 0);
        while let Some(&(predicate, depth)) = all.get(next) {
            next += 1;
            let implied = match self.classify(predicate) {
                Predicate::Class(class, arguments) if depth < DEEPEST && all.len() < constraints.len() + 1000 => {
                    let superclasses: Vec<_> = self.env.class(class).superclasses.iter().map(|entry| entry.1).collect();
                    self.types.instantiate_all(&superclasses, &arguments)
                }
                Predicate::Tuple(parts) => parts.to_vec(),
                _ => Vec::new(),
            };
            all.extend(implied.into_iter().map(|predicate| (predicate, depth + 1)));
        }
        all.into_iter().map(|(predicate, _)| predicate).collect()
    }

    /// Drops repeated constraints, and those that are superclasses of others.
    pub fn without_implied(&mut self, constraints: &[Ty]) -> Vec<Ty> {
        let mut kept: Vec<(Ty, Vec<Ty>)> = Vec::new();
        for &predicate in constraints {
            if !kept.iter().flat_map(|(_, implied)| implied).any(|&other| self.types.same(other, predicate)) {
                let implied = self.with_superclasses(&[predicate]);
                kept.retain(|&(other, _)| !implied.iter().any(|&superclass| self.types.same(superclass, other)));
                kept.push((predicate, implied));
            }
        }
        kept.into_iter().map(|(predicate, _)| predicate).collect()
    }

    /// Adds the variables that the constraints determine from the known ones.
    pub fn close_under_dependencies(&mut self, mut known: Vec<Ty>, constraints: &[Ty]) -> Vec<Ty> {
        let mut dependencies: Vec<(Vec<Ty>, Vec<Ty>)> = Vec::new();
        for predicate in self.with_superclasses(constraints) {
            match self.classify(predicate) {
                Predicate::Equality { role: Role::Nominal, left, right } | Predicate::Heterogeneous { left, right } => {
                    dependencies.extend([(vec![left], vec![right]), (vec![right], vec![left])]);
                }
                Predicate::Class(class, arguments) => {
                    let side = |positions: &[usize]| pick(&arguments, positions);
                    dependencies
                        .extend(self.env.class(class).dependencies.iter().map(|(from, to)| (side(from), side(to))));
                }
                _ => {}
            }
        }
        loop {
            let is_ready = |(from, _): &mut (Vec<Ty>, Vec<Ty>)| {
                self.types.free_variables(from).iter().all(|variable| known.contains(variable))
            };
            let determined: Vec<Ty> = dependencies.extract_if(.., is_ready).flat_map(|(_, to)| to).collect();
            if determined.is_empty() {
                return known;
            }
            known.extend(self.determined_variables(&determined, true));
        }
    }

    /// The variables that can be read off the types, with those of their kinds.
    ///
    /// A call of a family hides its arguments, but for the injective ones if `trust_injectivity`.
    pub fn determined_variables(&mut self, types: &[Ty], trust_injectivity: bool) -> Vec<Ty> {
        let (mut pending, mut visible) = (types.to_vec(), Vec::new());
        while let Some(ty) = pending.pop() {
            let mut calls = Vec::new();
            visible.push(self.types.replace(ty, Flags::FAMILY, |types, part| {
                calls.push(types.split_family(part)?);
                Some(Ty::TYPE)
            }));
            for (family, arguments) in calls.into_iter().filter(|_| trust_injectivity) {
                pending.extend(self.env.injective_arguments(family, &arguments));
            }
        }
        self.types.free_variables(&visible)
    }
}
