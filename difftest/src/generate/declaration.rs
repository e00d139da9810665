//! Declarations of types, pattern synonyms, families, classes and instances.

use std::rc::Rc;

use skolem_frontend::rules::HeadScope;

use super::function::Shape;
use super::{Generator, Head, Scope, variables};
use crate::syntax::*;

/// The types that classes and families have instances for, with their arities.
const STANDARD: [(&str, usize); 4] = [("Int", 0), ("Bool", 0), ("[]", 1), ("(,)", 2)];

impl Generator {
    pub(super) fn declare_family(&mut self) {
        let (name, is_closed) = (self.name("F"), self.random.percent(50));
        let mut equations = Vec::new();
        for (head, arity) in self.random.shuffled(STANDARD) {
            self.next_spelling = 0;
            let arguments = variables(&self.type_variables(arity));
            let calls = arguments.iter().map(|argument| Type::Family(name.clone(), argument.clone().into()));
            let leaves: Vec<_> = calls.chain(arguments.clone()).collect();
            equations.push((Type::con(head, arguments), self.simple_type(&leaves, 1)));
        }
        if is_closed && self.random.percent(60) {
            self.next_spelling = 0;
            let variable = self.type_variable();
            let other = [Type::Var(variable)];
            equations.truncate(self.random.between(1, STANDARD.len()));
            // If it agreed with every equation above, a call would reduce whatever its argument.
            let (result, (first, first_result)) = (self.simple_type(&other, 1), &equations[0]);
            let agrees = result.substitute(&[(variable, first.clone())]) == *first_result;
            equations.push((other[0].clone(), if agrees { Type::con("[]", [result]) } else { result }));
        }
        let family = Family { name, is_closed, equations };
        self.families.push(family.clone());
        self.declarations.push(Declaration::Family(family));
    }

    pub(super) fn declare_class(&mut self) {
        self.next_spelling = 0;
        let (name, variable) = (self.name("C"), self.type_variable());
        let superclass = self.classes.last().map(|class| class.name.clone()).filter(|_| self.random.percent(70));
        let mut class = Class { name: name.clone(), variable, superclass, methods: Vec::new() };
        self.classes.push(class.clone());
        for index in 0..self.random.between(1, 2) {
            let result = if index == 0 { Type::int() } else { self.simple_type(&[Type::Var(variable)], 1) };
            let ty = Type::function(&[Type::Var(variable)], result);
            let scheme =
                Type::quantified(vec![variable], vec![Predicate::Class(name.clone(), Type::Var(variable))], ty.clone());
            let default = if index > 0 && self.random.percent(70) { self.method(&scheme) } else { None };
            let method = self.name("method");
            self.globals.push(Head::new(&method, scheme));
            class.methods.push(Function { name: method, signature: Some(ty), clauses: default.unwrap_or_default() });
        }
        self.classes.splice(self.classes.len() - 1.., [class.clone()]);
        self.declarations.push(Declaration::Class(class.clone()));
        for (head, arity) in STANDARD {
            if arity == 0 || self.random.percent(50) {
                self.declare_instance(&class, head, arity);
            }
        }
    }

    pub(super) fn declare_instances(&mut self, head: &str, arity: usize) {
        for class in self.classes.clone() {
            if self.random.percent(40) {
                self.declare_instance(&class, head, arity);
            }
        }
    }

    /// The instance is not known in its own methods, so they end.
    fn declare_instance(&mut self, class: &Class, name: &str, arity: usize) {
        let has_instance = |class: &Name| self.instances.contains(&(class.clone(), name.into()));
        if !class.superclass.as_ref().is_none_or(has_instance) {
            return;
        }
        self.next_spelling = 0;
        let parameters = self.type_variables(arity);
        let head = Type::con(name, variables(&parameters));
        let context: Vec<_> =
            head.arguments().iter().map(|it| Predicate::Class(class.name.clone(), it.clone())).collect();
        let mut methods = Vec::new();
        for Function { name, signature, clauses: default } in &class.methods {
            let Some(ty) = signature.as_ref().filter(|_| default.is_empty() || self.random.percent(40)) else {
                continue;
            };
            let ty = ty.substitute(&[(class.variable, head.clone())]);
            let Some(clauses) = self.method(&Type::quantified(parameters.clone(), context.clone(), ty)) else { return };
            methods.push(Function { name: name.clone(), signature: None, clauses });
        }
        self.instances.push((class.name.clone(), name.into()));
        self.declarations.push(Declaration::Instance(Instance { class: class.name.clone(), head, methods }));
    }

    /// The clauses of a method, in a class or instance whose head binds the scheme's variables.
    fn method(&mut self, scheme: &Type) -> Option<Vec<Clause>> {
        self.retry(4, |this| {
            let mut scope = Scope::default();
            let (names, ty) = this.skolemise(&mut scope, scheme)?;
            this.next_spelling = names.len() as u32;
            if this.rules.head_scope == HeadScope::Yes {
                scope.names = names;
            }
            let (parameters, result) = ty.arrows();
            this.clauses(&scope, &Shape::rigid(&parameters, &result, 1))
        })
    }

    pub(super) fn declare_data(&mut self) -> Rc<Data> {
        self.next_spelling = 0;
        let style = [Style::Plain, Style::Gadt, Style::Newtype][self.random.weighted(&[3, 5, 1])];
        let arity = self.random.weighted(&[if style == Style::Gadt { 0 } else { 3 }, 6, 2]);
        let (name, parameters, is_instance) = (self.name("T"), self.type_variables(arity), self.random.percent(12));
        let mut data = Data { name, parameters, style, is_instance, constructors: Vec::new() };
        let count = if style == Style::Newtype { 1 } else { self.random.between(1, 4) };
        for index in 0..count {
            let constructor = match style {
                Style::Gadt => self.gadt_constructor(&data, index),
                Style::Plain | Style::Newtype => self.plain_constructor(&data, index),
            };
            data.constructors.push(constructor);
        }
        self.declarations.push(Declaration::Data(data.clone()));
        if style != Style::Newtype && self.random.percent(30) {
            let target = &data.constructors[self.random.below(count)];
            self.declare_synonym(&data, target);
        }
        self.types.push(data.into());
        self.types[self.types.len() - 1].clone()
    }

    fn plain_constructor(&mut self, data: &Data, index: usize) -> Constructor {
        self.next_spelling = data.parameters.len() as u32;
        let result = Type::Con(data.name.clone(), variables(&data.parameters));
        if data.style == Style::Newtype {
            let fields = vec![self.any_type(result.arguments(), 2)];
            let (name, variables) = (self.name("N"), data.parameters.clone());
            let (is_strict, is_record) = (vec![false], self.random.percent(20));
            return Constructor { name, variables, context: Vec::new(), fields, is_strict, is_record, result };
        }
        let count = self.random.weighted(&[5, 4, 1]);
        let all = [data.parameters.clone(), self.type_variables(count)].concat();
        self.constructor(data, index, all, Vec::new(), result)
    }

    fn gadt_constructor(&mut self, data: &Data, index: usize) -> Constructor {
        self.next_spelling = 0;
        let count = self.random.weighted(if index == 0 { &[3, 1] } else { &[2, 4, 3] });
        let mut all = self.type_variables(count);
        let leaves = variables(&all);
        let (mut equalities, mut indices) = (Vec::new(), Vec::new());
        for _ in &data.parameters {
            let mut ty = self.simple_type(&leaves, 1);
            if count > 0 && self.random.percent(40) {
                let (first, last) = (leaves[0].clone(), leaves[count - 1].clone());
                ty = if count == 1 { Type::con("[]", [first]) } else { Type::con("(,)", [first, last]) };
            }
            if self.random.percent(20) {
                all.insert(0, self.type_variable());
                equalities.push(Predicate::Equal(Type::Var(all[0]), std::mem::replace(&mut ty, Type::Var(all[0]))));
            }
            indices.push(ty);
        }
        self.constructor(data, index, all, equalities, Type::Con(data.name.clone(), indices))
    }

    /// Each variable gets a field that gives values of it, and a hidden one a way to use them.
    /// The first constructor of a type is not recursive.
    fn constructor(
        &mut self,
        data: &Data,
        index: usize,
        all: Vec<TypeVar>,
        mut context: Vec<Predicate>,
        result: Type,
    ) -> Constructor {
        let is_index =
            |variable| context.iter().any(|it| matches!(it, Predicate::Equal(Type::Var(left), _) if *left == variable));
        let free: Vec<_> = all.iter().copied().filter(|&variable| !is_index(variable)).collect();
        let mut fields = Vec::new();
        for &variable in &free {
            let own = Type::Var(variable);
            if index > 0 && data.style == Style::Gadt && self.random.percent(55) {
                fields.push(Type::Con(data.name.clone(), vec![own; data.parameters.len()]));
                continue;
            }
            fields.push(own.clone());
            if !result.mentions(variable) || self.random.percent(15) {
                match self.class_context(&[variable], 60).pop() {
                    Some(predicate) => context.push(predicate),
                    None => fields.push(Type::function(&[own], self.simple_type(&[], 0))),
                }
            }
        }
        for _ in 0..self.random.weighted(if fields.is_empty() { &[1, 4, 2] } else { &[5, 3] }) {
            let is_recursive = index > 0 && data.style == Style::Plain && self.random.percent(50);
            fields.push(if is_recursive { result.clone() } else { self.any_type(&variables(&free), 1) });
        }
        let is_strict = fields.iter().map(|_| self.random.percent(12)).collect();
        Constructor {
            name: self.name("K"),
            variables: all,
            context,
            is_record: !fields.is_empty() && self.random.percent(20),
            fields: self.random.shuffled(fields),
            is_strict,
            result,
        }
    }

    /// The indices of a GADT's constructor become equalities that the synonym provides.
    fn declare_synonym(&mut self, data: &Data, target: &Constructor) {
        let order = self.random.shuffled(0..target.fields.len());
        let fields = order.iter().map(|&field| target.fields[field].clone()).collect();
        let mut signature = Constructor { name: self.name("P"), fields, is_record: false, ..target.clone() };
        if data.style == Style::Gadt {
            if target.context.iter().any(|predicate| matches!(predicate, Predicate::Equal(..))) {
                return;
            }
            self.next_spelling = target.variables.len() as u32;
            let universals = self.type_variables(data.parameters.len());
            signature.result = Type::Con(data.name.clone(), variables(&universals));
            let indices = variables(&universals).into_iter().zip(target.result.arguments().to_vec());
            signature.context.extend(indices.map(|(universal, index)| Predicate::Equal(universal, index)));
            signature.variables.splice(..0, universals);
        }
        let synonym = Synonym { signature, target: target.name.clone(), order };
        self.synonyms.push(synonym.clone());
        self.declarations.push(Declaration::Synonym(synonym));
    }

    /// The constructor, or now and then a synonym for it.
    pub(super) fn spelling_of(&mut self, constructor: &Constructor) -> Constructor {
        let synonym = self.synonyms.iter().find(|synonym| synonym.target == constructor.name);
        synonym.filter(|_| self.random.percent(60)).map_or(constructor, |synonym| &synonym.signature).clone()
    }
}
