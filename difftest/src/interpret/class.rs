//! Types at run time, and the choice of an instance by them.

use super::Interpreter;
use super::value::*;
use crate::syntax::*;

impl<'p> Interpreter<'p> {
    pub(super) fn declare_class(&mut self, class: &'p Class) {
        self.methods.extend(class.methods.iter().map(|method| (&*method.name, (class, method))));
        let family = |name: &Name| Family { name: name.clone(), style: FamilyStyle::Associated, equations: Vec::new() };
        self.families.extend(class.family.iter().map(family));
    }

    pub(super) fn declare_instance(&mut self, instance: &'p Instance) {
        self.instances.push(instance);
        if let Some((name, result)) = &instance.equation
            && let Some(family) = self.families.iter_mut().find(|family| family.name == *name)
        {
            family.equations.push((instance.head.arguments[0].clone(), result.clone()));
        }
    }

    /// What a hidden type stands for here, in normal form.
    pub(super) fn ground(&self, ty: &Type, scope: &Scope) -> Type {
        match ty.map(&mut |part| self.ground(part, scope)) {
            Type::Var(skolem) => scope.find_type(skolem).cloned().unwrap_or(Type::Var(skolem)),
            Type::Family(name, arguments) => match reduce(&self.families, &name, &arguments) {
                Some(reduct) => self.ground(&reduct, &Scope::default()),
                None => Type::Family(name, arguments),
            },
            normal => normal,
        }
    }

    pub(super) fn instantiate(&self, ty: &Type, values: &[(TypeVar, Type)]) -> Type {
        self.ground(&ty.substitute(values), &Scope::default())
    }

    /// Whatever depends on types has to ask this first.
    pub(super) fn trust(&self, types: &[Type]) -> Result<(), Halt> {
        let is_lost = |ty: &Type| ty.has_variable() && !ty.is_polymorphic();
        if self.has_stale_types || types.is_empty() || types.iter().any(is_lost) { Err(Halt::GiveUp) } else { Ok(()) }
    }

    /// The instance that has the methods, if the program has one, with the values of its variables. `arguments`
    /// become the ones that it is for: a derived instance may only borrow those of another type.
    pub(super) fn resolve(
        &self,
        class: &str,
        arguments: &mut [Type],
    ) -> Result<Option<(&'p Instance, Substitution)>, Halt> {
        self.trust(arguments)?;
        let mut candidates = self.instances.iter().rev().filter(|instance| *instance.head.class == *class);
        let found =
            candidates.find_map(|&it| Some((it, match_types(&it.head.variables, &it.head.arguments, arguments)?)));
        if let Some((Instance { deriving: Some(deriving), .. }, values)) = &found
            && let Strategy::Newtype(other) | Strategy::Via(other) = &deriving.strategy
        {
            arguments[arguments.len() - 1] = self.instantiate(other, values);
            return self.resolve(class, arguments);
        }
        Ok(found)
    }

    pub(super) fn method(&mut self, class: &'p Class, method: &'p Function, mut types: Vec<Type>) -> Outcome<'p> {
        let count = class.parameters.len().min(types.len());
        let (instance, values) = self.resolve(&class.name, &mut types[..count])?.ok_or(Halt::GiveUp)?;
        let own = instance.methods.iter().find(|own| own.name == method.name);
        if own.is_some() {
            types.splice(..count, instance.head.variables.iter().map(|&it| Type::Var(it).substitute(&values)));
        }
        let function = own.unwrap_or(method);
        self.close(&function.clauses, Scope::default().with_types(&function.skolems, types))
    }
}
