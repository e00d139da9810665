//! The declarations that Core has built in.

use crate::primitive::PRIMITIVE_TYPES;
use crate::syntax::{
    BUILTIN_MODULE, Constructor, Definition, Field, LARGEST_TUPLE, Module, Name, Namespace, Parameter, Role, Span,
    Store, Type, TypeDeclaration, TypeNode,
};

pub fn module(store: &mut Store) -> Module {
    let mut types = vec![
        plain(store, Name::TYPE, 0, Definition::Primitive),
        plain(store, Name::ARROW, 2, Definition::Primitive),
        any(store),
        list(store),
        equality(store, Name::EQUAL, Name::MK_EQUAL, Role::Nominal),
        equality(store, Name::COERCIBLE, Name::MK_COERCIBLE, Role::Representational),
        data(store, Name::BOOL, 0, &[(Name::FALSE, &[]), (Name::TRUE, &[])]),
    ];
    types.extend((0..=LARGEST_TUPLE).map(|arity| tuple(store, arity)));
    for primitive in PRIMITIVE_TYPES {
        let name = store.names.name(Namespace::Type, BUILTIN_MODULE, primitive.name);
        let kind = primitive.kind(store);
        types.push(declaration(store, name, kind, primitive.roles.to_vec(), Definition::Primitive));
    }
    Module { name: store.names.symbol(BUILTIN_MODULE), types, axioms: Vec::new(), bindings: Vec::new() }
}

/// Takes one parameter for each role from the kind.
fn declaration(store: &mut Store, name: Name, kind: Type, roles: Vec<Role>, definition: Definition) -> TypeDeclaration {
    let mut rest = kind;
    let parameter = |position| match store.types.node(rest) {
        TypeNode::Forall { hint, kind, body } => {
            rest = body;
            Parameter { name: hint, kind }
        }
        TypeNode::Fun(kind, result) => {
            rest = store.types.shift(result, 1);
            Parameter { name: store.names.symbol(&format!("a{position}")), kind }
        }
        _ => unreachable!("a built-in type has a role for each parameter"),
    };
    let parameters = (1..=roles.len()).map(parameter).collect();
    TypeDeclaration { name, span: Span::default(), kind, parameters, roles, definition }
}

/// Every parameter is a representational `Type`.
fn plain(store: &mut Store, name: Name, arity: usize, definition: Definition) -> TypeDeclaration {
    let kind = (0..arity).fold(Type::TYPE, |result, _| store.types.fun(Type::TYPE, result));
    declaration(store, name, kind, vec![Role::Representational; arity], definition)
}

fn data(store: &mut Store, name: Name, arity: usize, constructors: &[(Name, &[Type])]) -> TypeDeclaration {
    let declaration = plain(store, name, arity, Definition::Primitive);
    let result = store.types.apply_to_parameters(name, arity, 0);
    let constructors = constructors.iter().map(|&(name, fields)| {
        let function = fields.iter().rev().fold(result, |result, &field| store.types.fun(field, result));
        Constructor {
            name,
            span: Span::default(),
            existentials: Vec::new(),
            equalities: Vec::new(),
            fields: fields.iter().map(|&ty| Field { ty, strict: false }).collect(),
            promoted_kind: Some(store.types.quantify(&declaration.parameters, function)),
        }
    });
    TypeDeclaration { definition: Definition::Data(constructors.collect()), ..declaration }
}

fn list(store: &mut Store) -> TypeDeclaration {
    let element = store.types.intern(TypeNode::Bound(0));
    let list = store.types.apply_con(Name::LIST, &[element]);
    data(store, Name::LIST, 1, &[(Name::NIL, &[]), (Name::CONS, &[element, list])])
}

fn tuple(store: &mut Store, arity: usize) -> TypeDeclaration {
    let fields: Vec<_> = (0..arity as u32).rev().map(|index| store.types.intern(TypeNode::Bound(index))).collect();
    data(store, Name::tuple_type(arity), arity, &[(Name::tuple_constructor(arity), &fields)])
}

/// `forall k. body`
fn over_kinds(store: &mut Store, body: Type) -> Type {
    let hint = store.names.symbol("k");
    store.types.intern(TypeNode::Forall { hint, kind: Type::TYPE, body })
}

fn any(store: &mut Store) -> TypeDeclaration {
    let result = store.types.intern(TypeNode::Bound(0));
    let kind = over_kinds(store, result);
    declaration(store, Name::ANY, kind, vec![Role::Nominal], Definition::ClosedFamily(None))
}

fn equality(store: &mut Store, name: Name, constructor: Name, role: Role) -> TypeDeclaration {
    let [zero, one] = [0, 1].map(|index| store.types.intern(TypeNode::Bound(index)));
    let relation = [zero, zero].into_iter().fold(Type::TYPE, |result, side| store.types.fun(side, result));
    let kind = over_kinds(store, relation);
    let constructor = Constructor {
        name: constructor,
        span: Span::default(),
        existentials: Vec::new(),
        equalities: vec![store.types.intern(TypeNode::Equality(role, one, zero))],
        fields: Vec::new(),
        promoted_kind: None,
    };
    declaration(store, name, kind, vec![Role::Nominal, role, role], Definition::Data(vec![constructor]))
}

#[cfg(test)]
mod tests {
    use super::super::scope::{Checker, Scope};
    use super::super::{Checked, Rule};
    use super::*;
    use crate::primitive::Primitive;
    use crate::syntax::Body;

    #[test]
    fn built_in_declarations_obey_the_rules_and_primitives_are_well_kinded() {
        let mut store = Store::default();
        let checked = Checked::new(&mut store);
        let mut module = module(&mut store);
        let (primitive, ordinary): (Vec<_>, _) =
            module.types.drain(..).partition(|ty| matches!(ty.definition, Definition::Primitive));
        module.types = ordinary;
        super::super::module::check(&checked, &mut store.types, &module).unwrap();

        let (body, mut scope) = (Body::default(), Scope::default());
        let mut checker = Checker::new(&checked, &mut store.types, &body, &mut scope, Name::TYPE);
        for &operation in Primitive::ALL {
            checker.of_kind(Rule::Binding, checked.primitive_type(operation), Type::TYPE).unwrap();
        }
        for declaration in &primitive {
            checker.scope.clear();
            checker.header(declaration, &Default::default()).unwrap();
        }
    }
}
