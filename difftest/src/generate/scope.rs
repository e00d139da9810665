//! What is known at a place in a program.
//!
//! The types here are *meant*: their variables are skolems. A *written* type has scoped type
//! variables instead, each of which stands for some meant type.

use super::Generator;
use crate::syntax::*;

/// Something that can be applied: a variable, function, method or constructor.
#[derive(Clone)]
pub struct Head {
    pub name: Name,
    pub ty: Type,
    pub is_constructor: bool,
    /// For a recursive call, the variables that may be its first argument.
    pub smaller: Option<Vec<Name>>,
}

impl Head {
    pub fn new(name: &Name, ty: Type) -> Head {
        Head { name: name.clone(), ty, is_constructor: false, smaller: None }
    }

    pub fn expression(&self) -> Expression {
        if self.is_constructor {
            Expression::Constructor(self.name.clone())
        } else {
            Expression::Var(self.name.clone())
        }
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
    pub dictionaries: Vec<(Name, Type)>,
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
            Type::Family(name, argument) => match self.reduce(&name, &argument) {
                Some(reduct) => reduct,
                None => {
                    let call = Type::Family(name, argument);
                    return scope.calls.iter().find(|known| known.0 == call).map_or(call, |known| known.1.clone());
                }
            },
            normal => return normal,
        };
        self.normalise(scope, &reduct)
    }

    fn reduce(&self, family: &Name, argument: &Type) -> Option<Type> {
        let head = argument.head()?;
        let equations = &self.families.iter().find(|it| it.name == *family)?.equations;
        let (pattern, result) = equations.iter().find(|(pattern, _)| pattern.head().is_none_or(|it| it == head))?;
        let parts = pattern.arguments().iter().zip(argument.arguments()).chain([(pattern, argument)]);
        let bind =
            |(part, value): (&Type, &Type)| if let Type::Var(it) = part { Some((*it, value.clone())) } else { None };
        Some(result.substitute(&parts.filter_map(bind).collect::<Vec<_>>()))
    }

    /// Learns that two types are equal. Fails if they cannot be, or if more than one call of a family is in the way.
    pub(super) fn assume_equal(&self, scope: &mut Scope, left: &Type, right: &Type) -> Option<()> {
        let is_plain = |ty: &Type| !ty.any(&|part| matches!(part, Type::Family(..)));
        match (self.normalise(scope, left), self.normalise(scope, right)) {
            (left, right) if left == right => return Some(()),
            (Type::Var(older), Type::Var(newer)) if older.id < newer.id => {
                scope.equalities.push((newer, Type::Var(older)))
            }
            (Type::Var(variable), ty) | (ty, Type::Var(variable)) if !ty.mentions(variable) => {
                scope.equalities.push((variable, ty));
            }
            (Type::Con(left, lefts), Type::Con(right, rights)) if left == right => {
                return lefts.iter().zip(&rights).try_for_each(|(left, right)| self.assume_equal(scope, left, right));
            }
            (Type::Family(name, argument), ty) | (ty, Type::Family(name, argument))
                if is_plain(&argument) && is_plain(&ty) && ty.head().is_some() && !self.has_wobbly_types() =>
            {
                scope.calls.push((Type::Family(name, argument), ty));
                return Some(());
            }
            _ => return None,
        }
        // A variable is known now, so these may reduce.
        std::mem::take(&mut scope.calls).iter().try_for_each(|(call, ty)| self.assume_equal(scope, call, ty))
    }

    pub(super) fn assume(&self, scope: &mut Scope, predicate: &Predicate) -> Option<()> {
        match predicate {
            Predicate::Equal(left, right) => self.assume_equal(scope, left, right),
            Predicate::Class(name, ty) => {
                scope.dictionaries.push((name.clone(), ty.clone()));
                let superclass = self.classes.iter().find(|class| class.name == *name)?.superclass.clone();
                superclass.map_or(Some(()), |superclass| self.assume(scope, &Predicate::Class(superclass, ty.clone())))
            }
        }
    }

    pub(super) fn entails(&self, scope: &Scope, predicate: &Predicate) -> bool {
        match predicate.map(&mut |ty| self.normalise(scope, ty)) {
            Predicate::Equal(left, right) => left == right,
            Predicate::Class(class, ty) => {
                let holds_of =
                    |argument: &Type| self.entails(scope, &Predicate::Class(class.clone(), argument.clone()));
                scope.dictionaries.iter().any(|(given, of)| *given == class && self.normalise(scope, of) == ty)
                    || self.instances.iter().any(|(of, head)| *of == class && ty.head() == Some(head))
                        && ty.arguments().iter().all(holds_of)
            }
        }
    }

    /// Opens a scheme with new skolems. Gives the skolem for each variable, and the body.
    pub(super) fn skolemise(&mut self, scope: &mut Scope, scheme: &Type) -> Option<(Vec<(TypeVar, Type)>, Type)> {
        let (variables, context, body) = scheme.scheme();
        let skolems: Vec<_> = variables.iter().map(|&variable| (variable, Type::Var(self.skolem()))).collect();
        context.iter().try_for_each(|given| self.assume(scope, &given.map(&mut |ty| ty.substitute(&skolems))))?;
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
        let mut inner = None;
        if let Type::Forall(variables, ..) = ty {
            inner.insert(scope.clone()).names.extend(variables.iter().map(|&bound| (bound, Type::Var(bound))));
        }
        let mut is_written = !matches!(ty, Type::Var(_));
        let written = ty.map(&mut |part| {
            let written = self.write(inner.as_ref().unwrap_or(scope), part);
            is_written &= written.is_some();
            written.unwrap_or(Type::Wildcard)
        });
        is_written.then_some(written).or(name)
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
        head.expression()
    }
}
