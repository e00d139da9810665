//! Classes, and instances that are written out.

use skolem_frontend::rules::{HeadScope, TypeExtensions};

use super::entail::may_unify;
use super::function::Shape;
use super::scope::skolems_of;
use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

impl Generator {
    pub(super) fn declare_class(&mut self) {
        self.next_spelling = 0;
        let mut class = self.class_head();
        self.classes.push(class.clone());
        if let Some(name) = class.family.clone() {
            self.families.push(Family { name, style: FamilyStyle::Associated, equations: Vec::new() });
        }
        let constraint = Predicate::Class(class.name.clone(), variables(&class.parameters));
        for index in 0..self.random.between(1, 2) {
            self.next_spelling = class.parameters.len() as u32;
            let (name, ty) = (self.name("method"), self.method_type(&class, index));
            let scheme = under(&class.parameters, vec![constraint.clone()], &ty);
            let default =
                (index > 0 && self.random.percent(60)).then(|| self.method(&name, &scheme, class.parameters.len()));
            self.globals.push(Head::new(&name, scheme));
            let method = default.flatten().unwrap_or_else(|| Function::new(name, None, Vec::new()));
            class.methods.push(Function { signature: Some(ty), ..method });
        }
        self.classes.splice(self.classes.len() - 1.., [class.clone()]);
        self.declarations.push(Declaration::Class(class.clone()));
        let mut heads = vec![(Type::int(), 100), (Type::bool(), 60)];
        heads.extend(
            self.types.iter().skip(1).map(|data| (data.ty(), if class.parameters.len() == 1 { 40 } else { 25 })),
        );
        heads.extend(
            [(Type::named("Int#"), 100), (Type::named("Double#"), 40)]
                .into_iter()
                .filter(|_| self.has(Feature::Unlifted)),
        );
        heads.extend(
            [(Type::named("2"), 80), (Type::symbol("a"), 50)].into_iter().filter(|_| self.has(Feature::Literals)),
        );
        let is_higher = self.binders.kind(class.parameters[0]) == Type::container();
        for (head, chance) in heads {
            if is_higher || self.random.percent(chance) {
                self.declare_instance_for(&class, &head);
            }
        }
    }

    fn class_head(&mut self) -> Class {
        let representations = 6 * usize::from(self.has_since(Feature::Unlifted, TypeExtensions::Of2018));
        let is_needed_plain = self.classes.is_empty() && self.has(Feature::Quantified);
        let weights = [
            5,
            self.with(Feature::HigherKinds, 5),
            self.with(Feature::Classes, 7),
            self.with(Feature::PolyKinds, 6),
            representations,
        ];
        let sort = if is_needed_plain { 0 } else { self.random.weighted(&weights) };
        let first = [Type::lifted(), Type::container(), Type::lifted(), Type::sort(), Type::named("RuntimeRep")];
        let mut parameters = vec![self.variable_of_kind(first[sort].clone())];
        let first = Type::Var(parameters[0]);
        let second = [None, None, Some(Type::lifted()), Some(first.clone()), Some(Type::con("TYPE", [first.clone()]))];
        parameters.extend(second[sort].clone().map(|kind| self.variable_of_kind(kind)));
        let is_alike = |class: &&Class| {
            class.parameters.len() == 1 && self.binders.kind(class.parameters[0]) == self.kind_of(&first)
        };
        let superclass =
            self.classes.iter().rfind(is_alike).map(|class| Predicate::class(&class.name, [first.clone()]));
        Class {
            name: self.name("C"),
            parameters,
            kind_parameters: usize::from(sort > 2),
            has_dependency: sort == 2 && self.random.percent(65),
            superclasses: Vec::from_iter(superclass.filter(|_| self.random.percent(70))),
            family: (sort == 0 && self.chance(Feature::Classes, 55)).then(|| self.name("F")),
            methods: Vec::new(),
        }
    }

    /// The first method of a class tells its instances apart. The others may also make values of its types.
    fn method_type(&mut self, class: &Class, index: usize) -> Type {
        let written = &class.parameters[class.kind_parameters..];
        let is_higher = self.binders.kind(written[0]) == Type::container();
        let own = self.type_variables(usize::from(is_higher));
        let mut leaves = variables(&[written, &own].concat());
        leaves.extend(class.family.iter().map(|name| Type::Family(name.clone(), variables(written))));
        let mut carriers: Vec<_> = written.iter().map(|&it| self.carrier(it, &variables(&own))).collect();
        let result = match index {
            0 if class.has_dependency => carriers.remove(1),
            0 if class.family.is_some() && self.random.percent(50) => leaves[1].clone(),
            0 => Type::int(),
            _ if self.random.percent(25) && self.has_fixed_representation(&carriers[0]) => {
                let made = carriers.remove(0);
                carriers.extend(variables(&own));
                made
            }
            _ => self.simple_type(&leaves, 1),
        };
        Type::quantified(own, Vec::new(), Type::function(&carriers, result))
    }

    pub(super) fn declare_instances(&mut self, data: &Data) {
        for class in self.classes.clone() {
            if self.random.percent(40) {
                self.declare_instance_for(&class, &data.ty());
            }
        }
    }

    /// `ty` is a constructor and its own parameters, of which the instance leaves off what the class's kind asks for.
    fn declare_instance_for(&mut self, class: &Class, ty: &Type) -> Option<()> {
        self.next_spelling = 0;
        let parameters = self.data(ty).map_or(Vec::new(), |data| data.parameters.clone());
        let kind = self.binders.kind(class.parameters[class.kind_parameters]);
        let is_partial = kind == Type::container() || matches!(kind, Type::Var(_)) && self.random.percent(40);
        let mut own = self.copy_variables(&parameters[..parameters.len().saturating_sub(usize::from(is_partial))]);
        let subject = Type::con(ty.head()?, variables(&own));
        let kinds = match_types(&class.parameters, std::slice::from_ref(&kind), &[self.kind_of(&subject)])?;
        if matches!(kind, Type::Var(_)) && self.is_unlifted(&subject) {
            return None;
        }
        let mut arguments: Vec<_> = kinds.into_iter().map(|it| it.1).chain([subject]).collect();
        let plain = self.leaves_of_kind(&variables(&own), &Type::lifted());
        let mut context = Vec::new();
        if arguments.len() < class.parameters.len() {
            let mut leaves = plain.clone();
            if let Some(part) = plain.first().filter(|_| self.random.percent(50)) {
                own.push(self.type_variable());
                leaves = variables(&own[own.len() - 1..]);
                context.push(Predicate::class(&class.name, [part.clone(), leaves[0].clone()]));
            }
            arguments.push(if context.is_empty() { self.simple_type(&leaves, 1) } else { Type::con("[]", leaves) });
            let about_parts = |it: &Predicate| {
                Vec::from_iter(plain.iter().map(|part| it.substitute(&[(class.parameters[0], part.clone())])))
            };
            context.extend(class.superclasses.iter().flat_map(about_parts));
        } else if kind != Type::container() {
            context.extend(plain.iter().map(|part| self.constraint(&class.name, part.clone())));
        }
        let head = Axiom { variables: own, context, class: class.name.clone(), arguments };
        let deciding = head.arguments.len() - usize::from(class.has_dependency);
        if self
            .instances
            .iter()
            .any(|it| it.class == class.name && may_unify(&it.arguments[..deciding], &head.arguments))
        {
            return None;
        }
        self.declare_instance(class, head.clone(), false)?;
        if class.parameters.len() == 1
            && class.family.is_none()
            && !head.variables.is_empty()
            && self.chance(Feature::Classes, 50)
        {
            let values = substitution(&head.variables, &self.arguments_for(&head.variables, &[], 0)?);
            let arguments = vec![head.arguments[0].substitute(&values)];
            let special = Axiom { variables: Vec::new(), context: Vec::new(), class: head.class, arguments };
            self.overlaps.push(special.clone());
            self.declare_instance(class, special, true)?;
        }
        Some(())
    }

    /// What holds inside an instance, if its superclasses do.
    pub(super) fn inside_instance(&self, head: &Axiom) -> Option<Scope> {
        let mut scope = Scope::default();
        head.context.iter().try_for_each(|premise| self.assume(&mut scope, premise))?;
        self.superclasses(&head.class, &head.arguments).iter().all(|it| self.entails(&scope, it)).then_some(scope)
    }

    /// The equations of an associated type.
    pub(super) fn equations_of(&mut self, name: &Name) -> Option<&mut Vec<(Type, Type)>> {
        self.families.iter_mut().find(|family| family.name == *name).map(|family| &mut family.equations)
    }

    /// The instance is not known in its own methods, so they end.
    fn declare_instance(&mut self, class: &Class, head: Axiom, is_overlapping: bool) -> Option<()> {
        self.inside_instance(&head)?;
        let equation = class.family.clone().map(|family| {
            let plain = self.leaves_of_kind(&variables(&head.variables), &Type::lifted());
            (family, self.simple_type(&plain, 1))
        });
        if let Some((family, result)) = &equation {
            self.equations_of(family)?.push((head.arguments[0].clone(), result.clone()));
        }
        let Some(methods) = self.methods(class, &head) else {
            self.equations_of(&equation?.0)?.pop();
            return None;
        };
        self.instances.push(head.clone());
        self.declarations.push(Declaration::Instance(Instance {
            head,
            is_overlapping,
            equation,
            methods,
            deriving: None,
        }));
        Some(())
    }

    fn methods(&mut self, class: &Class, head: &Axiom) -> Option<Vec<Function>> {
        let mut methods = Vec::new();
        for Function { name, signature, clauses: default, .. } in &class.methods {
            if default.is_empty() || self.random.percent(40) {
                let ty = signature.as_ref()?.substitute(&substitution(&class.parameters, &head.arguments));
                let mut method =
                    self.method(name, &under(&head.variables, head.context.clone(), &ty), head.variables.len())?;
                let may_repeat_type =
                    self.rules.head_scope == HeadScope::Yes && !ty.is_polymorphic() && !self.has_wobbly_types();
                method.signature = (may_repeat_type && self.random.percent(15)).then_some(ty);
                methods.push(method);
            }
        }
        Some(methods)
    }

    /// A method in a class or instance whose head binds so many of the scheme's variables.
    fn method(&mut self, name: &Name, scheme: &Type, bound: usize) -> Option<Function> {
        self.retry(4, |this| {
            let mut scope = Scope::default();
            let (names, ty) = this.skolemise(&mut scope, scheme)?;
            this.next_spelling = names.len() as u32;
            if this.rules.head_scope == HeadScope::Yes {
                scope.names = names[..bound].to_vec();
            }
            let (parameters, result) = ty.arrows();
            let clauses = this.clauses(&scope, &Shape::rigid(&parameters, &result, 1))?;
            Some(Function { skolems: skolems_of(&names), ..Function::new(name.clone(), None, clauses) })
        })
    }
}

/// The type of a method under the variables and the context of a head.
fn under(outer: &[TypeVar], context: Vec<Predicate>, ty: &Type) -> Type {
    let (own, _, body) = ty.scheme();
    Type::quantified([outer, own].concat(), context, body.clone())
}
