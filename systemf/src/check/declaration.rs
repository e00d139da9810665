//! Declarations of types and bindings.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::{Checker, Judgement, located};
use super::{Problem, Rule};
use crate::syntax::{Binding, ClassField, Constructor, Definition, Name, Role, Type, TypeDeclaration, TypeNode};

impl Checker<'_> {
    /// Header: the kind is a closed kind that mentions only earlier types, and takes the
    /// parameters in order. After them a type with values has kind `Type`. Each parameter has a
    /// role, which is nominal in a family and for a parameter bound by a `forall`.
    pub fn header(&mut self, declaration: &TypeDeclaration, positions: &FxHashMap<Name, usize>) -> Judgement<()> {
        let TypeDeclaration { name, kind, parameters, roles, definition, .. } = declaration;
        self.well_founded(*name, *kind, positions)?;
        let mut rest = self.of_kind(Rule::Header, *kind, Type::TYPE)?;
        self.same_count(Rule::Header, "roles", parameters.len(), roles.len())?;
        let is_family =
            matches!(definition, Definition::OpenFamily | Definition::ClosedFamily(_) | Definition::DataFamily);
        for (&parameter, &role) in parameters.iter().zip(roles) {
            let (expected, result, is_kind) = match self.types.node(rest) {
                TypeNode::Forall { kind, body, .. } => (kind, body, true),
                TypeNode::Fun(kind, result) => (kind, self.types.shift(result, 1), false),
                _ => return Err(self.misshapen(Rule::Header, "a kind that takes another parameter", rest)),
            };
            self.same(Rule::Header, expected, parameter.kind)?;
            self.bind_parameter(Rule::Header, parameter)?;
            if is_family || is_kind {
                self.same_role(Rule::Header, Role::Nominal, role)?;
            }
            rest = result;
        }
        if is_family { Ok(()) } else { self.same(Rule::Header, Type::TYPE, rest) }
    }

    fn well_founded(&self, declared: Name, kind: Type, positions: &FxHashMap<Name, usize>) -> Judgement<()> {
        let is_later = |name| {
            let ty = self.environment.member(name).map_or(name, |member| member.parent);
            positions.get(&ty).is_some_and(|other| Some(other) >= positions.get(&declared))
        };
        match self.types.find_con(kind, is_later) {
            Some(name) => Err(self.misnamed(Rule::Header, name, "is not declared before this kind")),
            None => Ok(()),
        }
    }

    /// Promotion: a promoted kind is a closed kind, with an arrow for each field, that ends in
    /// the constructor's type or in a data family.
    pub fn promotions(&mut self, declaration: &TypeDeclaration) -> Judgement<()> {
        match &declaration.definition {
            Definition::Data(constructors) => constructors.iter().try_for_each(|constructor| {
                let Constructor { promoted_kind, fields, span, .. } = constructor;
                self.promotion(declaration.name, *promoted_kind, fields.len()).map_err(located(*span))
            }),
            Definition::Newtype { promoted_kind, .. } => self.promotion(declaration.name, *promoted_kind, 1),
            _ => Ok(()),
        }
    }

    fn promotion(&mut self, parent: Name, kind: Option<Type>, fields: usize) -> Judgement<()> {
        let Some(kind) = kind else { return Ok(()) };
        let (mut rest, mut arrows) = (self.of_kind(Rule::Promotion, kind, Type::TYPE)?, 0);
        while let node @ (TypeNode::Forall { body, .. } | TypeNode::Fun(_, body)) = self.types.node(rest) {
            arrows += usize::from(matches!(node, TypeNode::Fun(..)));
            rest = body;
        }
        self.same_count(Rule::Promotion, "arrows", fields, arrows)?;
        let result = self.environment.definition_of(self.types, rest);
        let fits = result.is_some_and(|(name, found, _)| name == parent || matches!(found, Definition::DataFamily));
        let problem = Problem::Shape { expected: "a kind that ends in the constructor's type", found: kind };
        self.require(Rule::Promotion, fits, problem)
    }

    /// Definition: under the parameters, every field and representation is a type of kind `Type`.
    /// Only Core itself declares primitive types.
    pub fn definition(&mut self, declaration: &TypeDeclaration) -> Judgement<()> {
        for &parameter in &declaration.parameters {
            self.bind_parameter(Rule::Header, parameter)?;
        }
        let roles = &declaration.roles;
        match &declaration.definition {
            Definition::Primitive => Err(self.misnamed(Rule::Definition, declaration.name, "is not built in")),
            Definition::Data(constructors) => constructors.iter().try_for_each(|constructor| {
                self.data_constructor(roles, constructor).map_err(located(constructor.span))
            }),
            Definition::Newtype { representation, .. } => self.field(roles, *representation),
            Definition::Class(fields) => fields.iter().try_for_each(|field| {
                self.field(roles, field.ty)?;
                self.default_method(field)
            }),
            Definition::ClosedFamily(Some(axiom)) => self.closed_family(declaration.name, *axiom),
            Definition::ClosedFamily(None) | Definition::OpenFamily | Definition::DataFamily => Ok(()),
        }?;
        self.kind_parameters(declaration.kind)
    }

    fn data_constructor(&mut self, roles: &[Role], constructor: &Constructor) -> Judgement<()> {
        for &existential in &constructor.existentials {
            self.bind_parameter(Rule::Definition, existential)?;
        }
        for &equality in &constructor.equalities {
            self.equality_type(Rule::Definition, equality)?;
            self.roles(roles, equality)?;
        }
        constructor.fields.iter().try_for_each(|field| self.field(roles, field.ty))?;
        self.scope.bound.truncate(roles.len());
        Ok(())
    }

    fn field(&mut self, roles: &[Role], ty: Type) -> Judgement<()> {
        self.of_kind(Rule::Definition, ty, Type::TYPE)?;
        self.roles(roles, ty)
    }

    /// Roles: a parameter's role is as fine as that of each place where it occurs. A field is a
    /// representational place, the side of an equality has that equality's role, the argument of
    /// a constructor has the role of its parameter, and the argument of a variable is nominal.
    /// Kinds are left to [`Checker::kind_parameters`].
    fn roles(&mut self, declared: &[Role], ty: Type) -> Judgement<()> {
        let existentials = (self.scope.bound.len() - declared.len()) as u32;
        let mut pending = vec![(ty, Role::Representational, existentials)];
        let mut seen = FxHashSet::default();
        while let Some(place @ (ty, role, depth)) = pending.pop() {
            if role == Role::Phantom || self.types.loose(ty) <= depth || !seen.insert(place) {
                continue;
            }
            match self.types.node(ty) {
                TypeNode::Bound(index) => {
                    let position = declared.len() - 1 - (index - depth) as usize;
                    let complaint = match role {
                        Role::Nominal => "is used at the nominal role, but is declared with a coarser one",
                        _ => "is used at the representational role, but is declared phantom",
                    };
                    let problem = Problem::Variable { name: self.scope.bound[position].name, complaint };
                    self.require(Rule::Roles, declared[position] <= role, problem)?;
                }
                TypeNode::Fun(domain, result) => pending.extend([(domain, role, depth), (result, role, depth)]),
                TypeNode::Forall { body, .. } => pending.push((body, role, depth + 1)),
                TypeNode::Equality(stated, left, right) => {
                    pending.extend([left, right].map(|side| (side, role.min(stated), depth)));
                }
                TypeNode::App(..) => {
                    let (head, arguments) = self.types.spine(ty);
                    let role_of = |index| match self.types.node(head) {
                        TypeNode::Con(name) => self.environment.argument_role(name, index, role),
                        _ => Role::Nominal,
                    };
                    pending.push((head, role, depth));
                    pending.extend(arguments.iter().enumerate().map(|(index, &ty)| (ty, role_of(index), depth)));
                }
                TypeNode::Var(_) | TypeNode::Con(_) => {}
            }
        }
        Ok(())
    }

    /// KindParameter: a parameter that occurs in a kind anywhere in the definition is bound by a
    /// `forall`, so that the rule KindArgument holds it fixed.
    fn kind_parameters(&self, mut kind: Type) -> Judgement<()> {
        for parameter in &self.scope.bound {
            let node = self.types.node(kind);
            let complaint = "occurs in a kind, so the kind of its type must bind it by `forall`";
            let is_fixed = !parameter.in_kind || matches!(node, TypeNode::Forall { .. });
            self.require(Rule::KindParameter, is_fixed, Problem::Variable { name: parameter.name, complaint })?;
            kind = node.children().map_or(kind, |(_, result)| result);
        }
        Ok(())
    }

    /// Default: the default of a method is a binding with the type of the method's selector.
    fn default_method(&mut self, field: &ClassField) -> Judgement<()> {
        let Some((name, member)) = field.default.zip(self.environment.member(field.name)) else { return Ok(()) };
        let found = self.environment.binding_type(name);
        self.same(
            Rule::Default,
            member.ty,
            found.ok_or_else(|| self.misnamed(Rule::Default, name, "is not a binding"))?,
        )
    }

    /// Binding, first premise: the declared type is closed and of kind `Type`.
    pub fn signature(&mut self, binding: &Binding) -> Judgement<()> {
        self.of_kind(Rule::Binding, binding.ty, Type::TYPE).map(drop)
    }

    /// ```text
    /// ⊢ τ : Type    ⊢ e : τ
    /// ───────────────────── Binding
    ///     ⊢ x : τ = e
    /// ```
    pub fn binding(&mut self, binding: &Binding) -> Judgement<()> {
        self.of_type(Rule::Binding, binding.body.root, binding.ty)
    }
}
