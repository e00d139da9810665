//! The declarations that Core has built in.

use crate::primitive::PRIMITIVE_TYPES;
use crate::syntax::{
    BUILTIN_MODULE, Constructor, Definition, Field, LARGEST_TUPLE, Module, Name, Namespace, Parameter,
    REPRESENTATION_TYPES, Role, Span, Store, Type, TypeDeclaration, TypeNode,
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
    types.extend(REPRESENTATION_TYPES.map(|(ty, constructors)| representation_type(store, ty, constructors)));
    types.extend([type_of(store), plain(store, Name::SYMBOL, 0, Definition::Primitive), heterogeneous_equality(store)]);
    types.push(function(store));
    types.extend((0..=LARGEST_TUPLE).flat_map(|arity| tuples(store, arity)));
    for primitive in PRIMITIVE_TYPES {
        let name = store.names.name(Namespace::Type, BUILTIN_MODULE, primitive.name);
        let kind = primitive.kind(store);
        types.push(declaration(store, name, kind, primitive.roles.to_vec(), Definition::Primitive));
    }
    Module {
        name: store.names.symbol(BUILTIN_MODULE),
        joins_next: false,
        types,
        axioms: Vec::new(),
        bindings: Vec::new(),
    }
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

/// That of values, and that of dictionaries.
fn tuples(store: &mut Store, arity: usize) -> [TypeDeclaration; 2] {
    let fields: Vec<_> = (0..arity as u32).rev().map(|index| store.types.intern(TypeNode::Bound(index))).collect();
    let of_values = data(store, Name::tuple_type(arity), arity, &[(Name::tuple_constructor(arity), &fields)]);
    let constructor = (Name::constraint_tuple_constructor(arity), &fields[..]);
    let (of_dictionaries, sort) =
        (data(store, Name::constraint_tuple(arity), arity, &[constructor]), store.types.con(Name::CONSTRAINT));
    let kind = (0..arity).fold(sort, |result, _| store.types.fun(sort, result));
    [of_values, TypeDeclaration { kind, ..of_dictionaries }]
}

fn function(store: &mut Store) -> TypeDeclaration {
    let sides = [0, 1].map(|index| store.types.intern(TypeNode::Bound(index)));
    let arrows = sides.into_iter().fold(Type::TYPE, |result, representation| {
        let side = store.types.apply(Type::TYPE_OF, &[representation]);
        store.types.fun(side, result)
    });
    let kind = store.types.con(Name::RUNTIME_REP);
    let parameters = ["q", "r"].map(|name| Parameter { name: store.names.symbol(name), kind });
    let kind = store.types.quantify(&parameters, arrows);
    let roles = vec![Role::Nominal, Role::Nominal, Role::Representational, Role::Representational];
    declaration(store, Name::FUN, kind, roles, Definition::Primitive)
}

fn representation_type(store: &mut Store, ty: &str, constructors: &[&str]) -> TypeDeclaration {
    let [levity, count, element, representation] =
        [Name::LEVITY, Name::VEC_COUNT, Name::VEC_ELEM, Name::RUNTIME_REP].map(|name| store.types.con(name));
    let (vector, parts, boxed) = ([count, element], [store.types.apply_con(Name::LIST, &[representation])], [levity]);
    let constructor = |text: &&str| match store.names.name(Namespace::Constructor, BUILTIN_MODULE, text) {
        name @ Name::VEC_REP => (name, &vector[..]),
        name @ (Name::TUPLE_REP | Name::SUM_REP) => (name, &parts[..]),
        name @ Name::BOXED_REP => (name, &boxed[..]),
        name => (name, &[][..]),
    };
    let constructors: Vec<_> = constructors.iter().map(constructor).collect();
    let name = store.names.name(Namespace::Type, BUILTIN_MODULE, ty);
    data(store, name, 0, &constructors)
}

fn type_of(store: &mut Store) -> TypeDeclaration {
    let representation = store.types.con(Name::RUNTIME_REP);
    let kind = store.types.fun(representation, Type::TYPE);
    declaration(store, Name::TYPE_OF, kind, vec![Role::Nominal], Definition::Primitive)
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
    let zero = store.types.intern(TypeNode::Bound(0));
    let relation =
        [zero, zero].into_iter().fold(store.types.con(Name::CONSTRAINT), |result, side| store.types.fun(side, result));
    let kind = over_kinds(store, relation);
    let definition = coercion_box(store, constructor, role);
    declaration(store, name, kind, vec![Role::Nominal, role, role], definition)
}

fn heterogeneous_equality(store: &mut Store) -> TypeDeclaration {
    let sides = [0, 1].map(|index| store.types.intern(TypeNode::Bound(index)));
    let relation =
        sides.into_iter().fold(store.types.con(Name::CONSTRAINT), |result, side| store.types.fun(side, result));
    let (hint, body) = (store.names.symbol("j"), over_kinds(store, relation));
    let kind = store.types.intern(TypeNode::Forall { hint, kind: Type::TYPE, body });
    let definition = coercion_box(store, Name::MK_HETERO_EQUAL, Role::Nominal);
    declaration(store, Name::HETERO_EQUAL, kind, vec![Role::Nominal; 4], definition)
}

/// One constructor, which holds a coercion between the last two parameters.
fn coercion_box(store: &mut Store, constructor: Name, role: Role) -> Definition {
    let [zero, one] = [0, 1].map(|index| store.types.intern(TypeNode::Bound(index)));
    Definition::Data(vec![Constructor {
        name: constructor,
        span: Span::default(),
        existentials: Vec::new(),
        equalities: vec![store.types.intern(TypeNode::Equality(role, one, zero))],
        fields: Vec::new(),
        promoted_kind: None,
    }])
}

#[cfg(test)]
mod tests {
    use super::super::scope::{Checker, Scope};
    use super::super::{Checked, Rule};
    use super::*;
    use crate::primitive::Primitive;
    use crate::syntax::Body;

    #[test]
    fn fixed_names_and_types_are_what_they_are_called() {
        let mut store = Store::default();
        let names = [Name::TYPE_OF, Name::MK_HETERO_EQUAL, Name::UNLIFTED, Name::VEC_ELEM, Name::BOXED_REP];
        let texts = names.map(|name| store.names.text(store.names.qualified(name).text));
        assert_eq!(texts, ["TYPE", "MkHeteroEqual", "Unlifted", "VecElem", "BoxedRep"]);
        assert!(Name(store.names.count() - 1).is_fixed() && !Name(store.names.count()).is_fixed());
        let lifted = store.types.con(Name::LIFTED);
        let representation = store.types.apply_con(Name::BOXED_REP, &[lifted]);
        assert_eq!(store.types.apply_con(Name::TYPE_OF, &[representation]), Type::TYPE);
    }

    #[test]
    fn built_in_declarations_obey_the_rules_and_primitives_are_well_kinded() {
        let mut store = Store::default();
        let checked = Checked::new(&mut store);
        let mut module = module(&mut store);
        let (primitive, ordinary): (Vec<_>, _) =
            module.types.drain(..).partition(|ty| matches!(ty.definition, Definition::Primitive));
        module.types = ordinary;
        super::super::module::check(&checked, &mut store, &module).unwrap();

        let (body, mut scope) = (Body::default(), Scope::default());
        let mut checker = Checker::new(&checked, (&mut store).into(), &body, &mut scope, Name::TYPE);
        // Those that mention the library's types are checked with the library, which imports each.
        let is_built_in =
            |operation: &&Primitive| !["Natural", "Cmp"].iter().any(|word| operation.signature().contains(word));
        for &operation in Primitive::ALL.iter().filter(is_built_in) {
            checker.of_kind(Rule::Binding, checked.primitive_type(operation), Type::TYPE).unwrap();
        }
        for declaration in &primitive {
            checker.scope.clear();
            checker.header(declaration, &Default::default()).unwrap();
        }
    }
}
