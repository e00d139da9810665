//! Types, classes and axioms.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role, deeper};

use super::Lowerer;
use super::kinds::Telescope;
use crate::context::Predicate;
use crate::env::{Class, Constructor, Equation, FamilySort, Sort};
use crate::ty::{Node, Ty, Variable};

impl Lowerer<'_, '_> {
    pub fn type_declaration(&mut self, name: Name, span: Span) -> Option<fc::TypeDeclaration> {
        let (declared, mut telescope) = (self.env.types.get(&name)?.clone(), Telescope::default());
        let kind = self.under(&telescope, declared.kind, |this, kind| this.at_kind(kind, Ty::TYPE));
        let (kind, mut parameters) =
            (self.with_constraint(declared.kind, kind), self.parameters(&mut telescope, &declared.parameters));
        for (parameter, variable) in parameters.iter_mut().zip(&declared.parameters) {
            parameter.kind = self.with_constraint(variable.kind, parameter.kind);
        }
        let constructors: Vec<_> =
            declared.constructors().iter().filter_map(|name| self.env.constructors.get(name).cloned()).collect();
        let definition = match &declared.sort {
            Sort::Data { is_newtype: true, .. } => {
                let (constructor, kind) = (constructors.first()?, self.kind_under(&telescope, name, None));
                fc::Definition::Newtype {
                    constructor: self.name(constructor.name),
                    promoted_kind: self.promoted_kind(constructor),
                    representation: self.under(&telescope, constructor.fields[0], |this, ty| this.at_kind(ty, kind)),
                }
            }
            Sort::Data { .. } => {
                fc::Definition::Data(constructors.iter().map(|it| self.data_constructor(it)).collect())
            }
            Sort::Class => fc::Definition::Class(self.class_fields(&telescope, &self.env.class(name))),
            Sort::Family(family) => match family.sort {
                FamilySort::Data => fc::Definition::DataFamily,
                FamilySort::Open => fc::Definition::OpenFamily,
                FamilySort::Closed => {
                    fc::Definition::ClosedFamily(self.env.equations.get(&name)?.first().map(|first| first.axiom))
                }
            },
            Sort::Pending | Sort::Primitive | Sort::Synonym(_) => return None,
        };
        let (name, span, roles) = (self.name(name), self.place(span), declared.roles.clone());
        Some(fc::TypeDeclaration { name, span, kind, parameters, roles, definition })
    }

    fn promoted_kind(&mut self, constructor: &Constructor) -> Option<fc::Type> {
        let is_promotable = constructor.provided.is_empty() && self.is_lifted(constructor.signature);
        let kind = is_promotable.then(|| self.under(&Telescope::default(), constructor.signature, Self::of_values))?;
        Some(self.with_constraint(constructor.signature, kind))
    }

    /// Puts `Constraint` back into a declared kind that has been lowered, for the sake of `typeRepKind`.
    fn with_constraint(&mut self, kind: Ty, lowered: fc::Type) -> fc::Type {
        if !self.types.any_part(kind, |part, _| part == Ty::CONSTRAINT_OF) {
            return lowered;
        }
        let (kind, node) = (self.types.expand(kind), self.store.types.node(lowered));
        let restored = deeper(|| match (self.types.view(kind), node) {
            _ if self.types.same(kind, Ty::CONSTRAINT) && lowered == fc::Type::TYPE => {
                fc::TypeNode::Con(fc::Name::CONSTRAINT)
            }
            _ if kind == Ty::CONSTRAINT_OF && lowered == fc::Type::TYPE_OF => {
                fc::TypeNode::Con(fc::Name::CONSTRAINT_OF)
            }
            (_, fc::TypeNode::Cast(inner, proof)) => fc::TypeNode::Cast(self.with_constraint(kind, inner), proof),
            (Node::App(left, right), fc::TypeNode::App(first, second))
            | (Node::Fun(left, right), fc::TypeNode::Fun(first, second))
            | (
                Node::Forall(Variable { kind: left, .. }, right),
                fc::TypeNode::Forall { kind: first, body: second, .. },
            ) => node.with_children(self.with_constraint(left, first), self.with_constraint(right, second)),
            _ => node,
        });
        self.store.types.intern(restored)
    }

    /// An equality in the context is a coercion; any other constraint is a field.
    fn data_constructor(&mut self, constructor: &Constructor) -> fc::Constructor {
        let (mut telescope, mut equalities, mut fields) = (Telescope::default(), Vec::new(), Vec::new());
        let existentials = self.parameters(&mut telescope, &constructor.variables).split_off(constructor.universals);
        for &(position, ty) in &constructor.refinements {
            let universal = self.types.intern(Node::Bound((constructor.variables.len() - 1 - position) as u32));
            equalities.push((Role::Nominal, universal, ty));
        }
        for &predicate in &constructor.provided {
            match self.classify(predicate) {
                Predicate::Equality { role, left, right } => equalities.push((role, left, right)),
                _ => fields.push((predicate, false)),
            }
        }
        fields.extend(constructor.fields.iter().copied().zip(constructor.strict.iter().copied()));
        let equality = |(role, left, right)| {
            let [left, right] = [left, right].map(|side| self.under(&telescope, side, Self::kinded));
            self.store.types.intern(fc::TypeNode::Equality(role, left, right))
        };
        let equalities = equalities.into_iter().map(equality).collect();
        let field = |(ty, strict)| fc::Field { ty: self.under(&telescope, ty, Self::of_values), strict };
        let fields = fields.into_iter().map(field).collect();
        let (name, span) = (self.name(constructor.name), self.place(constructor.span));
        fc::Constructor { name, span, existentials, equalities, fields, promoted_kind: self.promoted_kind(constructor) }
    }

    fn class_fields(&mut self, telescope: &Telescope, class: &Class) -> Vec<fc::ClassField> {
        let superclass =
            |&(name, ty)| fc::ClassField { name, ty: self.under(telescope, ty, Self::of_values), default: None };
        let mut fields: Vec<_> = class.superclasses.iter().map(superclass).collect();
        fields.extend(class.methods.iter().map(|method| fc::ClassField {
            name: self.name(method.name),
            ty: self.under(telescope, method.ty, Self::of_values),
            // A default with a signature of its own is filled in by each instance.
            default: method.default.filter(|_| method.default_signature.is_none()),
        }));
        fields
    }

    pub fn axiom(&mut self, equations: &[Arc<Equation>]) -> fc::Axiom {
        let (branches, first) = (equations.iter().map(|equation| self.branch(equation)).collect(), &equations[0]);
        fc::Axiom { name: first.axiom, span: self.place(first.span), family: self.name(first.family), branches }
    }

    fn branch(&mut self, equation: &Equation) -> fc::Branch {
        let mut telescope = Telescope::default();
        let parameters = self.parameters(&mut telescope, &equation.variables);
        let argument = |(index, &argument)| {
            let function = self.kind_under(&telescope, equation.family, Some(&equation.arguments[..index]));
            self.under(&telescope, argument, |this, argument| this.argument_for(function, argument).0)
        };
        let arguments = equation.arguments.iter().enumerate().map(argument).collect();
        let kind = self.kind_under(&telescope, equation.family, Some(&equation.arguments));
        fc::Branch {
            parameters,
            arguments,
            result: self.under(&telescope, equation.result, |this, ty| this.at_kind(ty, kind)),
        }
    }
}
