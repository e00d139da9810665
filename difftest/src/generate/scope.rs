//! What is known at a place in a program.
//!
//! The types here are *meant*: their variables are skolems. A *written* type has scoped type
//! variables instead, each of which stands for some meant type.

use super::{Feature, Generator};
use crate::syntax::*;

/// Something that can be applied: a variable, function, method or constructor.
#[derive(Clone)]
pub struct Head {
    pub name: Name,
    pub ty: Type,
    pub form: Expression,
    /// Whether its variables can be given with `@`.
    pub takes_types: bool,
    /// Whether the interpreter needs to know them.
    pub keeps_types: bool,
    /// For a recursive call, the variables that may be its first argument.
    pub smaller: Option<Vec<Name>>,
}

impl Head {
    pub fn new(name: &Name, ty: Type) -> Head {
        let form = Expression::Var(name.clone());
        Head { name: name.clone(), ty, form, takes_types: true, keeps_types: true, smaller: None }
    }

    pub fn constructor(constructor: &Constructor) -> Head {
        Head {
            form: Expression::Constructor(constructor.name.clone()),
            takes_types: !library::has_inferred_variables(&constructor.name),
            keeps_types: !constructor.is_ordinary(),
            ..Head::new(&constructor.name, constructor.ty())
        }
    }

    pub fn library(name: &str) -> Head {
        let entry = library::entry(name).expect("the generator names only entries of the library");
        let takes_types = !matches!(name, "($)" | "sameType" | "dataToTag#");
        Head { takes_types, ..Head::new(&name.into(), library::scheme(entry.ty)) }
    }
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Head>,
    /// The scoped type variables, and what each stands for.
    pub names: Vec<(TypeVar, Type)>,
    /// What matches have revealed about skolems.
    pub equalities: Vec<(TypeVar, Type)>,
    /// What they have revealed about calls of families, in normal form.
    pub calls: Vec<(Type, Type)>,
    /// Whether any of that came from a constructor that is not ordinary.
    pub is_refined: bool,
    /// With their superclasses.
    pub dictionaries: Vec<Axiom>,
    pub implicits: Vec<Name>,
    /// Whether the type of an enclosing function is being inferred. Nothing may then assume an equality.
    pub is_inferred: bool,
    /// The variables, and the scoped type variables, whose types no signature is sure to give.
    pub wobbly: Vec<Name>,
    pub wobbly_names: Vec<TypeVar>,
}

impl Scope {
    /// What a substitution on rigid types refines, as given equalities would.
    pub fn rigid_part(&self) -> Scope {
        let mut rigid = self.clone();
        rigid.variables.retain(|variable| !self.wobbly.contains(&variable.name));
        rigid.names.retain(|(name, _)| !self.wobbly_names.contains(name));
        rigid
    }
}

impl Generator {
    /// Applies the equalities and reduces families. Equal types have one normal form.
    pub(super) fn normalise(&self, scope: &Scope, ty: &Type) -> Type {
        let reduct = match ty.map(&mut |part| self.normalise(scope, part)) {
            Type::Var(variable) => match scope.equalities.iter().find(|(known, _)| *known == variable) {
                Some((_, value)) => value.clone(),
                None => return Type::Var(variable),
            },
            Type::Family(name, arguments) => match reduce(&self.families, &name, &arguments) {
                Some(reduct) => reduct,
                None => {
                    let call = Type::Family(name, arguments);
                    return scope.calls.iter().find(|known| known.0 == call).map_or(call, |known| known.1.clone());
                }
            },
            normal => return normal,
        };
        self.normalise(scope, &reduct)
    }

    /// Learns that two types are equal. Fails if they cannot be, or if more than one call of a family is in the way.
    pub(super) fn assume_equal(&self, scope: &mut Scope, left: &Type, right: &Type) -> Option<()> {
        // Of two variables the newer goes, unless only the other's kind is a variable: normal forms stay well kinded.
        let rank = |variable| (matches!(self.binders.kind(variable), Type::Var(_)), variable.id);
        let (variable, ty) = match (self.normalise(scope, left), self.normalise(scope, right)) {
            (left, right) if left == right => return Some(()),
            (Type::Var(kept), Type::Var(gone)) if rank(kept) < rank(gone) => (gone, Type::Var(kept)),
            (Type::Var(variable), ty) | (ty, Type::Var(variable)) if !ty.mentions(variable) => (variable, ty),
            (Type::Con(left, lefts), Type::Con(right, rights)) if left == right => {
                return lefts.iter().zip(&rights).try_for_each(|(left, right)| self.assume_equal(scope, left, right));
            }
            (Type::App(parts), other) | (other, Type::App(parts)) => {
                let (function, argument) = match other.arguments() {
                    [domain, result] if other.head() == Some("->") && !self.has(Feature::Unlifted) => {
                        (Type::con("->", [domain.clone()]), result)
                    }
                    _ => other.unapply()?,
                };
                self.assume_equal(scope, &parts[0], &function)?;
                return self.assume_equal(scope, &parts[1], argument);
            }
            (call @ Type::Family(..), ty) | (ty, call @ Type::Family(..))
                if !call.parts().iter().chain([&ty]).any(Type::has_family)
                    && ty.head().is_some()
                    && !self.has_wobbly_types() =>
            {
                scope.calls.push((call, ty));
                return Some(());
            }
            _ => return None,
        };
        self.assume_equal(scope, &self.binders.kind(variable), &self.kind_of(&ty))?;
        if self.normalise(scope, &Type::Var(variable)) != Type::Var(variable) {
            return None;
        }
        scope.equalities.push((variable, ty));
        // A variable is known now, so these may reduce.
        std::mem::take(&mut scope.calls).iter().try_for_each(|(call, ty)| self.assume_equal(scope, call, ty))
    }

    /// Opens a scheme with new skolems. Gives the skolem for each variable, and the body.
    pub(super) fn skolemise(&mut self, scope: &mut Scope, scheme: &Type) -> Option<(Substitution, Type)> {
        let (variables, context, body) = scheme.scheme();
        let mut skolems = Vec::new();
        for &variable in variables {
            let skolem = self.skolem(self.binders.kind(variable).substitute(&skolems));
            skolems.push((variable, Type::Var(skolem)));
        }
        context.iter().try_for_each(|given| self.assume(scope, &given.substitute(&skolems)))?;
        let body = body.substitute(&skolems);
        Some((skolems, body))
    }

    /// A scoped type variable that stands for this normal type.
    pub(super) fn name_of(&mut self, scope: &Scope, ty: &Type) -> Option<Type> {
        let names = scope.names.iter().filter(|(_, meant)| self.normalise(scope, meant) == *ty);
        let names: Vec<_> = names.map(|(name, _)| Type::Var(*name)).collect();
        self.random.pick(&names)
    }

    /// A way to write a normal type here, with scoped type variables wherever they can serve.
    pub(super) fn write(&mut self, scope: &Scope, ty: &Type) -> Option<Type> {
        let name = self.name_of(scope, ty);
        if name.is_some() && self.random.percent(70) {
            return name;
        }
        if let Some((function, argument)) = ty.unapply().filter(|_| self.has(Feature::HigherKinds))
            && let Some(function) = self.name_of(scope, &function)
        {
            return Some(function.apply(self.write(scope, argument)?));
        }
        let mut inner = None;
        match ty {
            Type::Var(_) => return name,
            Type::Forall(variables, context, _) => {
                let local =
                    context.iter().flat_map(|it| if let Predicate::Quantified(own, ..) = it { &own[..] } else { &[] });
                let bound = variables.iter().chain(local).map(|&bound| (bound, Type::Var(bound)));
                inner.insert(scope.clone()).names.extend(bound);
            }
            _ => {}
        }
        self.map_printed(ty, |this, part| this.write(inner.as_ref().unwrap_or(scope), part)).or(name)
    }

    /// Changes the parts of a type that will be printed. The others become wildcards.
    pub(super) fn map_printed(
        &mut self,
        ty: &Type,
        mut change: impl FnMut(&mut Self, &Type) -> Option<Type>,
    ) -> Option<Type> {
        if *ty == Type::lifted() {
            return Some(ty.clone());
        }
        let is_inferred = |data: &Data| {
            data.kind_arguments == KindArguments::Inferred && data.parameters.len() == ty.arguments().len()
        };
        let mut hidden = 0..self.data(ty).filter(|data| is_inferred(data)).map_or(0, |data| data.kind_parameters);
        let mut is_whole = true;
        let changed = ty.map(&mut |part| {
            let changed = if hidden.next().is_some() { Some(Type::Wildcard) } else { change(self, part) };
            is_whole &= changed.is_some();
            changed.unwrap_or(Type::Wildcard)
        });
        is_whole.then_some(changed)
    }

    /// The local variables in random order, but those not yet used first.
    pub(super) fn locals(&mut self, scope: &Scope) -> Vec<Head> {
        let normal = scope.variables.iter().map(|head| Head { ty: self.normalise(scope, &head.ty), ..head.clone() });
        let normal: Vec<_> = normal.collect();
        let mut locals = self.random.shuffled(normal);
        locals.sort_by_key(|head| self.used.contains(&head.name));
        locals
    }

    pub(super) fn mention(&mut self, head: &Head) -> Expression {
        self.used.insert(head.name.clone());
        head.form.clone()
    }
}

/// The skolems that [`Generator::skolemise`] made.
pub fn skolems_of(opened: &[(TypeVar, Type)]) -> Vec<TypeVar> {
    opened.iter().filter_map(|(_, ty)| if let Type::Var(skolem) = ty { Some(*skolem) } else { None }).collect()
}
