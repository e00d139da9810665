//! Top-level declarations. Each type has a standalone kind signature, and each constructor its
//! whole type, so their variables come in Core's order.

use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{
    Axiom, Branch, ClassField, Definition, Name, Parameter, Type, TypeDeclaration, TypeNode, TypeVar, Types,
};

use crate::expression::{Expressions, Node, Pattern};
use crate::names::{self, Scope};
use crate::types::Level;
use crate::{Emitter, lower, write};

pub fn class_fields<'a>(checked: &'a Checked, types: &Types, class: Type) -> &'a [ClassField] {
    match types.split_con(class).and_then(|(name, _)| checked.declaration(name)).map(|it| &it.definition) {
        Some(Definition::Class(fields)) => fields,
        _ => &[],
    }
}

impl Emitter<'_> {
    /// Nothing for what is built in, or is declared with its type.
    pub fn declaration(&mut self, name: Name) -> Option<String> {
        let checked = self.checked;
        if names::is_built_in(self.core_names, name)
            || names::alias(checked, name).is_some()
            || self.borrowed.names.contains_key(&name)
        {
            return None;
        }
        if let Some(binding) = checked.binding(name) {
            let (text, (expressions, root)) = (self.name(name), lower::lower(self, &binding.body));
            return Some(write::binding(self, &text, binding.ty, &expressions, root));
        }
        if let Some(axiom) = checked.axiom(name) {
            return self.axiom(axiom);
        }
        if let Some(member) = checked.member(name).filter(|_| self.reach.promoted.contains(&name))
            && !checked.kind(name).is_some_and(|kind| self.types.same(kind, member.ty))
        {
            self.refuse(format!(
                "the promoted constructor `{}`, whose kind is not its type in Core",
                self.text_of(name)
            ));
        }
        checked.declaration(name).map(|declaration| self.type_declaration(declaration))
    }

    fn type_declaration(&mut self, declaration: &TypeDeclaration) -> String {
        let name = self.name(declaration.name);
        let signature =
            format!("type {name} :: {}", self.type_text(declaration.kind, Level::Open, &mut Scope::default()));
        let header = self.header(declaration);
        let rest = match declaration.definition {
            Definition::Primitive => format!("data {header}"),
            Definition::Data(ref constructors) => {
                let constructors = constructors.iter().map(|it| {
                    let fields: Vec<_> = it.fields.iter().map(|field| (field.ty, field.strict)).collect();
                    let name = self.name(it.name);
                    self.constructor(declaration, &name, &it.existentials, &it.equalities, &fields)
                });
                format!("data {header} where{}", constructors.collect::<String>())
            }
            Definition::Newtype { constructor, representation, .. } => {
                let (constructor, selector) = (self.name(constructor), self.names.companion(declaration.name));
                let line = self.constructor(declaration, &constructor, &[], &[], &[(representation, false)]);
                let selector = self.selector(declaration, &selector, &constructor, representation, (0, 1));
                format!("newtype {header} where{line}\n\n{selector}")
            }
            Definition::Class(ref fields) => self.class(declaration, &header, fields),
            Definition::OpenFamily => format!("type family {header}"),
            Definition::DataFamily => format!("data family {header}"),
            Definition::ClosedFamily(axiom) => {
                let branches =
                    axiom.and_then(|axiom| self.checked.axiom(axiom)).map_or(&[][..], |axiom| &axiom.branches);
                let equations =
                    branches.iter().map(|branch| format!("\n  {}", self.equation(declaration.name, branch)));
                format!("type family {header} where{}", equations.collect::<String>())
            }
        };
        format!("{signature}\n{rest}")
    }

    /// A kind parameter is named only at the end, where it would not otherwise count towards a family's arity.
    fn header(&mut self, declaration: &TypeDeclaration) -> String {
        let (mut header, mut scope) = (self.name(declaration.name).to_string(), Scope::default());
        let positions = self.kind_positions(Some(declaration.name), declaration.parameters.len());
        let is_family = self.checked.family_arity(declaration.name).is_some();
        for (index, parameter) in declaration.parameters.iter().enumerate() {
            let name = scope.fresh_type(self.core_names.text(parameter.name));
            if !positions[index] {
                header += &format!(" {name}");
            } else if is_family && positions[index..].iter().all(|&is_kind| is_kind) {
                header += &format!(" @{name}");
            }
        }
        header
    }

    fn constructor(
        &mut self,
        declaration: &TypeDeclaration,
        name: &str,
        existentials: &[Parameter],
        equalities: &[Type],
        fields: &[(Type, bool)],
    ) -> String {
        let scope = &mut Scope::default();
        let result = self.types.apply_to_parameters(declaration.name, declaration.parameters.len(), existentials.len());
        let function = fields.iter().rfold(result, |result, &(field, _)| self.types.fun(field, result));
        let forall =
            self.forall(&[&declaration.parameters, existentials].concat(), &[&[function], equalities].concat(), scope);
        let mut text = format!("\n  {name} :: {forall}");
        if !equalities.is_empty() {
            let context: Vec<_> =
                equalities.iter().map(|&equality| self.type_text(equality, Level::Open, scope)).collect();
            text += &format!("({}) => ", context.join(", "));
        }
        for &(ty, is_strict) in fields {
            let (sign, level) = if is_strict { ("!", Level::Atom) } else { ("", Level::Application) };
            text += &format!("{sign}{} -> ", self.type_text(ty, level, scope));
        }
        text + &self.type_text(result, Level::Open, scope)
    }

    fn class(&mut self, declaration: &TypeDeclaration, header: &str, fields: &[ClassField]) -> String {
        let used: Vec<_> = fields.iter().filter(|field| self.reach.names.contains(&field.name)).collect();
        let constructor = self.names.companion(declaration.name);
        let types: Vec<_> = used.iter().map(|field| (field.ty, false)).collect();
        let mut text = format!("data {header} where{}", self.constructor(declaration, &constructor, &[], &[], &types));
        for (index, field) in used.iter().enumerate() {
            let name = self.name(field.name);
            text += &format!("\n\n{}", self.selector(declaration, &name, &constructor, field.ty, (index, used.len())));
        }
        text
    }

    /// The function that gives the field at `index` among `count`.
    fn selector(
        &mut self,
        declaration: &TypeDeclaration,
        name: &str,
        constructor: &str,
        field: Type,
        (index, count): (usize, usize),
    ) -> String {
        let (mut out, types, parameters) = (Expressions::default(), &mut self.types, &declaration.parameters);
        let arguments: Vec<_> = (0..parameters.len() as u32).map(|var| types.var(TypeVar(var))).collect();
        let (whole, part) = (types.apply_con(declaration.name, &arguments), types.instantiate(field, &arguments));
        let (record, selected) = (out.local("record", whole), out.local("field", part));
        let fields = (0..count).map(|position| (position == index).then_some(selected)).collect();
        let pattern =
            Pattern::Constructor { name: constructor.into(), universals: 0, existentials: Vec::new(), fields };
        let (scrutinee, result) = (out.variable(record), out.variable(selected));
        let mut root = out.push(Node::Case(scrutinee, vec![(pattern, result)]), part);
        root = out.push(Node::Lambda(record, root), types.fun(whole, part));
        for (position, parameter) in parameters.iter().enumerate().rev() {
            let var = TypeVar(position as u32);
            let (kind, body) =
                (types.instantiate(parameter.kind, &arguments[..position]), types.abstract_over(out.ty(root), &[var]));
            root = out
                .push(Node::TypeLambda(var, root), types.intern(TypeNode::Forall { hint: parameter.name, kind, body }));
        }
        write::binding(self, name, out.ty(root), &out, root)
    }

    fn axiom(&mut self, axiom: &Axiom) -> Option<String> {
        let branch = axiom.branches.first()?;
        match self.checked.declaration(axiom.family)?.definition {
            Definition::OpenFamily => Some(format!("type instance {}", self.equation(axiom.family, branch))),
            Definition::DataFamily => Some(self.data_instance(axiom, branch)),
            _ => None,
        }
    }

    fn left_side(&mut self, family: Name, branch: &Branch, scope: &mut Scope) -> String {
        let call = self.types.apply_con(family, &branch.arguments);
        if self.types.any(call, |_, _| true, |node, _| node == TypeNode::Con(Name::TYPE_OF)) {
            self.refuse(format!("an equation of `{}` that asks for a representation", self.text_of(family)));
        }
        self.forall(&branch.parameters, &[call], scope)
            + &self.name(family)
            + &self.arguments(Some(family), &branch.arguments, scope)
    }

    fn equation(&mut self, family: Name, branch: &Branch) -> String {
        let scope = &mut Scope::default();
        format!("{} = {}", self.left_side(family, branch, scope), self.type_text(branch.result, Level::Open, scope))
    }

    /// A newtype of the instance's own type, which `coerce` sees through. It must have the parameters that Core leaves off.
    fn data_instance(&mut self, axiom: &Axiom, branch: &Branch) -> String {
        let mut branch = branch.clone();
        while let Some((name, arguments)) = self.types.split_con(branch.result)
            && let Some(&parameter) = self.checked.declaration(name).and_then(|it| it.parameters.get(arguments.len()))
        {
            let (kind, last) =
                (self.types.instantiate(parameter.kind, &arguments), self.types.intern(TypeNode::Bound(0)));
            branch.parameters.push(Parameter { kind, ..parameter });
            branch.arguments =
                branch.arguments.iter().map(|&argument| self.types.shift(argument, 1)).chain([last]).collect();
            let shifted = self.types.shift(branch.result, 1);
            branch.result = self.types.apply(shifted, &[last]);
        }
        let scope = &mut Scope::default();
        let (left, constructor) = (self.left_side(axiom.family, &branch, scope), self.names.companion(axiom.name));
        format!("newtype instance {left} = {constructor} {}", self.type_text(branch.result, Level::Atom, scope))
    }
}
