//! Types, classes and axioms.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::Lowerer;
use crate::env::{Class, Constructor, ConstructorForm, Equation, FamilySort, Sort};

impl Lowerer<'_> {
    pub fn type_declaration(&mut self, name: Name, span: Span) -> Option<fc::TypeDeclaration> {
        let env = self.env;
        let declared = env.types.get(&name)?;
        let mut constructors = declared.constructors().iter().filter_map(|name| env.constructors.get(name));
        let definition = match &declared.sort {
            Sort::Data { is_newtype: true, .. } => {
                let constructor = constructors.next()?;
                fc::Definition::Newtype {
                    constructor: self.name(constructor.name),
                    promoted_kind: self.promoted_kind(constructor),
                    representation: self.plain_type(constructor.fields[0]),
                }
            }
            Sort::Data { .. } => {
                fc::Definition::Data(constructors.map(|constructor| self.constructor(constructor)).collect())
            }
            Sort::Class => fc::Definition::Class(self.class_fields(env.classes.get(&name)?)),
            Sort::Family(family) => match family.sort {
                FamilySort::Data => fc::Definition::DataFamily,
                FamilySort::Open => fc::Definition::OpenFamily,
                FamilySort::Closed => {
                    fc::Definition::ClosedFamily(env.equations.get(&name)?.first().map(|first| first.axiom))
                }
            },
            Sort::Pending | Sort::Primitive | Sort::Synonym(_) => return None,
        };
        Some(fc::TypeDeclaration {
            name: self.name(name),
            span: self.place(span),
            kind: self.plain_type(declared.kind),
            parameters: self.parameters(&declared.parameters),
            roles: declared.roles.clone(),
            definition,
        })
    }

    fn promoted_kind(&mut self, constructor: &Constructor) -> Option<fc::Type> {
        let is_promotable =
            matches!(constructor.form, ConstructorForm::Data { instance: None, .. }) && constructor.provided.is_empty();
        is_promotable.then(|| self.plain_type(constructor.signature))
    }

    /// An equality in the context is a coercion; any other constraint is a field.
    fn constructor(&mut self, constructor: &Constructor) -> fc::Constructor {
        let (mut equalities, mut fields) = (Vec::new(), Vec::new());
        for &(position, ty) in &constructor.refinements {
            let universal =
                self.store.types.intern(fc::TypeNode::Bound((constructor.variables.len() - 1 - position) as u32));
            equalities.push(fc::TypeNode::Equality(Role::Nominal, universal, self.plain_type(ty)));
        }
        for &predicate in &constructor.provided {
            match self.types.split_con(predicate) {
                Some((name @ (Name::EQUAL | Name::COERCIBLE), arguments)) => {
                    let role = if name == Name::EQUAL { Role::Nominal } else { Role::Representational };
                    equalities.push(fc::TypeNode::Equality(
                        role,
                        self.plain_type(arguments[1]),
                        self.plain_type(arguments[2]),
                    ));
                }
                _ => fields.push(fc::Field { ty: self.plain_type(predicate), strict: false }),
            }
        }
        let declared = constructor.fields.iter().zip(&constructor.strict);
        fields.extend(declared.map(|(&ty, &strict)| fc::Field { ty: self.plain_type(ty), strict }));
        fc::Constructor {
            name: self.name(constructor.name),
            span: self.place(constructor.span),
            existentials: self.parameters(&constructor.variables[constructor.universals..]),
            equalities: equalities.into_iter().map(|equality| self.store.types.intern(equality)).collect(),
            fields,
            promoted_kind: self.promoted_kind(constructor),
        }
    }

    fn class_fields(&mut self, class: &Class) -> Vec<fc::ClassField> {
        let superclass = |&(name, ty)| fc::ClassField { name, ty: self.plain_type(ty), default: None };
        let mut fields: Vec<_> = class.superclasses.iter().map(superclass).collect();
        fields.extend(class.methods.iter().map(|method| fc::ClassField {
            name: self.name(method.name),
            ty: self.plain_type(method.ty),
            // A default with a signature of its own is filled in by each instance.
            default: method.default.filter(|_| method.default_signature.is_none()),
        }));
        fields
    }

    pub fn axiom(&mut self, equations: &[Arc<Equation>]) -> fc::Axiom {
        let branch = |equation: &Arc<Equation>| fc::Branch {
            parameters: self.parameters(&equation.variables),
            arguments: equation.arguments.iter().map(|&argument| self.plain_type(argument)).collect(),
            result: self.plain_type(equation.result),
        };
        let (branches, first) = (equations.iter().map(branch).collect(), &equations[0]);
        fc::Axiom { name: first.axiom, span: self.place(first.span), family: self.name(first.family), branches }
    }
}
