//! Which constraints hold. Where GHC's answer might depend on the order of its work, they are taken not to.

use super::{Generator, Scope};
use crate::syntax::*;

/// Instances may be undecidable.
const DEEPEST: usize = 12;

/// Whether some values of their variables could make the types equal.
pub(super) fn may_unify(lefts: &[Type], rights: &[Type]) -> bool {
    lefts.iter().zip(rights).all(|pair| match pair {
        (Type::Con(left, lefts), Type::Con(right, rights)) => left == right && may_unify(lefts, rights),
        _ => true,
    })
}

impl Generator {
    pub(super) fn assume(&self, scope: &mut Scope, predicate: &Predicate) -> Option<()> {
        let (variables, context, head) = match predicate {
            Predicate::Equal(left, right) => return self.assume_equal(scope, left, right),
            Predicate::Implicit(name) => {
                scope.implicits.push(name.clone());
                return Some(());
            }
            Predicate::Class(..) => (&[][..], &[][..], predicate),
            Predicate::Quantified(variables, context, head) => (&variables[..], &context[..], &**head),
        };
        let mut pending = vec![head.clone()];
        while let Some(Predicate::Class(class, arguments)) = pending.pop() {
            pending.extend(self.superclasses(&class, &arguments));
            scope.dictionaries.push(Axiom {
                variables: variables.to_vec(),
                context: context.to_vec(),
                class,
                arguments,
            });
        }
        Some(())
    }

    pub(super) fn superclasses(&self, name: &str, arguments: &[Type]) -> Vec<Predicate> {
        let Some(class) = self.classes.iter().find(|class| *class.name == *name) else {
            return Vec::from_iter(library::superclass(name).map(|it| Predicate::class(it, arguments.to_vec())));
        };
        let values = substitution(&class.parameters, arguments);
        class.superclasses.iter().map(|superclass| superclass.substitute(&values)).collect()
    }

    pub(super) fn has_dependency(&self, name: &str) -> bool {
        name == "HasField" || self.classes.iter().any(|class| *class.name == *name && class.has_dependency)
    }

    /// The assumptions of a class in normal form, the plain ones first, and then its instances from the latest.
    pub(super) fn axioms(&self, scope: &Scope, class: &str) -> Vec<Axiom> {
        let normal = |given: &Axiom| {
            let arguments = given.arguments.iter().map(|argument| self.normalise(scope, argument)).collect();
            Axiom { arguments, ..given.clone() }
        };
        let mut axioms: Vec<_> = scope.dictionaries.iter().filter(|it| *it.class == *class).map(normal).collect();
        axioms.sort_by_key(|given| !given.variables.is_empty());
        axioms.extend(self.instances.iter().rev().filter(|instance| *instance.class == *class).cloned());
        axioms
    }

    /// The last argument of a class with a dependency, if all that is known agrees on it.
    pub(super) fn determined(&self, scope: &Scope, class: &str, known: &[Type], depth: usize) -> Option<Type> {
        let mut answers = Vec::new();
        for Axiom { variables, context, arguments, .. } in self.axioms(scope, class) {
            let Some(mut values) = match_types(&variables, &arguments, known) else { continue };
            for premise in context.iter().filter(|_| depth < DEEPEST) {
                if let Predicate::Class(other, parts) = premise.substitute(&values)
                    && let (true, [from @ .., Type::Var(to)]) = (*other == *class, &parts[..])
                {
                    values.push((*to, self.determined(scope, class, from, depth + 1)?));
                }
            }
            answers.push(self.normalise(scope, &arguments.last()?.substitute(&values)));
        }
        answers.pop().filter(|last| answers.iter().all(|other| other == last))
    }

    pub(super) fn entails(&self, scope: &Scope, predicate: &Predicate) -> bool {
        self.entails_at(scope, predicate, 0)
    }

    pub(super) fn has_instance(&self, scope: &Scope, class: &str, ty: &Type) -> bool {
        self.entails(scope, &Predicate::class(class, [ty.clone()]))
    }

    fn entails_at(&self, scope: &Scope, predicate: &Predicate, depth: usize) -> bool {
        match predicate.map(&mut |ty| self.normalise(scope, ty)) {
            _ if depth > DEEPEST => false,
            Predicate::Equal(left, right) => left == right,
            Predicate::Implicit(name) => scope.implicits.contains(&name),
            Predicate::Quantified(_, premises, head) => {
                let mut inner = scope.clone();
                premises.iter().all(|premise| self.assume(&mut inner, premise).is_some())
                    && self.entails_at(&inner, &head, depth + 1)
            }
            Predicate::Class(class, arguments) => self.has_dictionary(scope, &class, &arguments, depth),
        }
    }

    fn has_dictionary(&self, scope: &Scope, class: &str, arguments: &[Type], depth: usize) -> bool {
        let Some((last, others)) = arguments.split_last() else { return false };
        if class == "Coercible" {
            return self.is_coercible(scope, &others[0], last);
        }
        if arguments.iter().any(Type::is_polymorphic)
            || self.has_dependency(class) && self.determined(scope, class, others, 0).as_ref() != Some(last)
        {
            return false;
        }
        let axioms = self.axioms(scope, class);
        let mut matches =
            axioms.iter().filter_map(|it| Some((it, match_types(&it.variables, &it.arguments, arguments)?)));
        let Some((axiom, values)) = matches.next() else { return self.is_built_in(scope, class, last, depth) };
        let is_assumed = |axiom: &Axiom| !self.instances.iter().any(|instance| instance.variables == axiom.variables);
        if !axiom.variables.is_empty() {
            let is_rival =
                |it: &Axiom| *it.class == *class && it.arguments != arguments && may_unify(&it.arguments, arguments);
            let is_in_doubt =
                if is_assumed(axiom) { matches.any(|it| is_assumed(it.0)) } else { self.overlaps.iter().any(is_rival) };
            if is_in_doubt {
                return false;
            }
        }
        axiom.context.iter().all(|premise| self.entails_at(scope, &premise.substitute(&values), depth + 1))
    }

    fn is_built_in(&self, scope: &Scope, class: &str, ty: &Type, depth: usize) -> bool {
        match class {
            "KnownNat" => ty.as_natural().is_some(),
            "KnownSymbol" => ty.as_symbol().is_some(),
            "KnownChar" => ty.as_character().is_some(),
            "Typeable" => {
                let holds = |part: &Type| {
                    self.entails_at(scope, &Predicate::class(class, [self.kind_of(part), part.clone()]), depth + 1)
                };
                matches!(ty, Type::Con(..) | Type::App(_)) && !self.is_unlifted(ty) && ty.parts().iter().all(holds)
            }
            _ => false,
        }
    }
}
