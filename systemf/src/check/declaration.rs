//! Declarations of types and bindings.

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::{Checker, Judgement, located};
use super::{Problem, Rule};
use crate::syntax::{Binding, ClassField, Constructor, Definition, Name, Role, Type, TypeDeclaration, TypeNode};

impl Checker<'_> {
    /// Header: the kind is a closed kind that mentions only earlier types, and takes the
    /// parameters in order. After them a type with values has a kind `TYPE r`. Each parameter has a
    /// role, which is nominal in a family and for a parameter bound by a `forall`.
    pub fn header(&mut self, declaration: &TypeDeclaration, positions: &FxHashMap<Name, usize>) -> Judgement<()> {
        let TypeDeclaration { name, kind, parameters, roles, definition, .. } = declaration;
        let erased = self.types.erase(*kind);
        self.well_founded(*name, erased, positions)?;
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
        if is_family { Ok(()) } else { self.value_kind(Rule::Header, rest) }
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
    /// the constructor's type or in a data family. An equality, bare or in a box, may have an arrow or none.
    pub fn promotions(&mut self, declaration: &TypeDeclaration) -> Judgement<()> {
        match &declaration.definition {
            Definition::Data(constructors) => constructors.iter().try_for_each(|constructor| {
                let Constructor { promoted_kind, equalities, fields, span, .. } = constructor;
                let is_box = |ty| matches!(self.types.split_con(ty), Some((Name::EQUAL | Name::HETERO_EQUAL, _)));
                let arrows = fields.iter().filter(|field| !is_box(field.ty)).count()..=fields.len() + equalities.len();
                self.promotion(declaration.name, *promoted_kind, arrows).map_err(located(*span))
            }),
            Definition::Newtype { promoted_kind, .. } => self.promotion(declaration.name, *promoted_kind, 1..=1),
            _ => Ok(()),
        }
    }

    fn promotion(&mut self, parent: Name, kind: Option<Type>, allowed: RangeInclusive<usize>) -> Judgement<()> {
        let Some(kind) = kind else { return Ok(()) };
        let (mut rest, mut arrows) = (self.of_kind(Rule::Promotion, kind, Type::TYPE)?, 0);
        while let node @ (TypeNode::Forall { body, .. } | TypeNode::Fun(_, body)) = self.types.node(rest) {
            arrows += usize::from(matches!(node, TypeNode::Fun(..)));
            rest = body;
        }
        self.same_count(Rule::Promotion, "arrows", arrows.clamp(*allowed.start(), *allowed.end()), arrows)?;
        let result = self.environment.definition_of(self.types, rest);
        let fits = result.is_some_and(|(name, found, _)| name == parent || matches!(found, Definition::DataFamily));
        let problem = Problem::Shape { expected: "a kind that ends in the constructor's type", found: kind };
        self.require(Rule::Promotion, fits, problem)
    }

    /// Definition: under the parameters, every field has a kind `TYPE r`, and a representation has the
    /// kind of its newtype. Only Core itself declares primitive types.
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
            Definition::Newtype { representation, .. } => self.representation(declaration, *representation),
            Definition::Class(fields) => fields.iter().try_for_each(|field| {
                self.field(roles, field.ty)?;
                self.default_method(field)
            }),
            Definition::ClosedFamily(Some(axiom)) => self.closed_family(declaration.name, *axiom),
            Definition::ClosedFamily(None) | Definition::OpenFamily | Definition::DataFamily => Ok(()),
        }?;
        self.kind_parameters(declaration.kind, roles)
    }

    fn data_constructor(&mut self, roles: &[Role], constructor: &Constructor) -> Judgement<()> {
        for &existential in &constructor.existentials {
            self.bind_parameter(Rule::Definition, existential)?;
        }
        for &equality in &constructor.equalities {
            let equality = self.equality_type(Rule::Definition, equality)?.ty(self.types);
            self.roles(roles, equality)?;
        }
        constructor.fields.iter().try_for_each(|field| self.field(roles, field.ty))?;
        self.scope.bound.truncate(roles.len());
        Ok(())
    }

    fn field(&mut self, roles: &[Role], ty: Type) -> Judgement<()> {
        let ty = self.of_values(Rule::Definition, ty)?.ty;
        self.roles(roles, ty)
    }

    fn representation(&mut self, newtype: &TypeDeclaration, ty: Type) -> Judgement<()> {
        let itself = self.types.apply_to_parameters(newtype.name, newtype.parameters.len(), 0);
        let kind = self.kind_by_head(itself).unwrap_or(Type::TYPE);
        let ty = self.of_kind(Rule::Definition, ty, kind)?;
        self.roles(&newtype.roles, ty)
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
                TypeNode::Var(_) | TypeNode::Con(_) | TypeNode::Cast(..) | TypeNode::Step(_) => {}
            }
        }
        Ok(())
    }

    /// KindParameter: a parameter that occurs in a kind anywhere in the definition is nominal.
    ///
    /// Take `data T k = forall (a :: k). MkT (Proxy a)`. After a cast from `T k₁` to `T k₂`, a match
    /// takes `a` to have the kind `k₂`, and `kind` would turn that into a nominal equality.
    fn kind_parameters(&mut self, kind: Type, roles: &[Role]) -> Judgement<()> {
        let mut kind = self.types.erase(kind);
        for (parameter, &role) in self.scope.bound.iter().zip(roles) {
            let problem =
                Problem::Variable { name: parameter.name, complaint: "occurs in a kind, so it must be nominal" };
            self.require(Rule::KindParameter, !parameter.in_kind || role == Role::Nominal, problem)?;
            // KindArgument holds only a `forall`'s argument fixed, so any coercion for this one changes a kind.
            let node = self.types.node(kind);
            self.scope.met.kind_coercion |= parameter.in_kind && !matches!(node, TypeNode::Forall { .. });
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

    /// Binding, first premise: the declared type is closed and of a kind `TYPE r`.
    pub fn signature(&mut self, binding: &Binding) -> Judgement<()> {
        self.of_values(Rule::Binding, binding.ty).map(drop)
    }

    /// ```text
    /// ⊢ τ : TYPE r    ⊢ e : τ
    /// ─────────────────────── Binding
    ///     ⊢ x : τ = e
    /// ```
    pub fn binding(&mut self, binding: &Binding) -> Judgement<()> {
        self.of_type(Rule::Binding, binding.body.root, binding.ty)
    }
}
