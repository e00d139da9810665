//! The types that are built into the syntax.

use std::sync::Arc;

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::Context;
use crate::env::{Constructor, ConstructorForm, Family, FamilySort, Sort, TypeConstructor};
use crate::ty::{Node, Ty, Variable, Visibility};

impl Context<'_> {
    pub fn declare_builtins(&mut self) {
        self.declare_simple(Name::TYPE, 0, Ty::TYPE, Sort::Primitive);
        self.declare_simple(Name::CONSTRAINT, 0, Ty::TYPE, Sort::Primitive);
        self.declare_simple(Name::ARROW, 2, Ty::TYPE, Sort::Primitive);
        self.declare_arrow();

        let [zero, one] = [0, 1].map(|index| self.types.intern(Node::Bound(index)));
        let list = self.types.list(zero);
        self.declare_simple_data(
            Name::LIST,
            1,
            Ty::TYPE,
            vec![(Name::NIL, Vec::new()), (Name::CONS, vec![zero, list])],
        );

        let kind = Variable { name: self.symbol("k"), kind: Ty::TYPE, visibility: Visibility::Specified };
        let sort = Sort::Family(Family { sort: FamilySort::Closed, injective: Vec::new(), class: None, builtin: None });
        let any = self.types.quantify(&[kind], zero);
        let any = TypeConstructor { kind: any, parameters: vec![kind], roles: vec![Role::Nominal], sort };
        self.env.types.insert(Name::ANY, Arc::new(any));

        let relation = self.types.functions(&[zero, zero], Ty::CONSTRAINT);
        let relation = self.types.quantify(&[kind], relation);
        let sides = [("a", zero), ("b", one)].map(|(name, kind)| Variable {
            name: self.symbol(name),
            kind,
            visibility: Visibility::Required,
        });
        for (name, role) in [(Name::EQUAL, Role::Nominal), (Name::COERCIBLE, Role::Representational)] {
            let (parameters, roles) = (vec![kind, sides[0], sides[1]], vec![Role::Nominal, role, role]);
            let declared = TypeConstructor { kind: relation, parameters, roles, sort: Sort::Primitive };
            self.env.types.insert(name, Arc::new(declared));
        }
    }

    /// `(->) :: forall {q} {r}. TYPE q -> TYPE r -> Type`
    fn declare_arrow(&mut self) {
        let [second, first] = [0, 1].map(|index| {
            let representation = self.types.intern(Node::Bound(index));
            self.types.app(Ty::TYPE_OF, representation)
        });
        let [q, r] = ["q", "r"].map(|name| Variable {
            name: self.symbol(name),
            kind: Ty::RUNTIME_REP,
            visibility: Visibility::Inferred,
        });
        let [a, b] =
            ["a", "b"].map(|name| Variable { name: self.symbol(name), kind: first, visibility: Visibility::Required });
        let arrows = self.types.functions(&[first, second], Ty::TYPE);
        let (kind, roles) = (
            self.types.quantify(&[q, r], arrows),
            vec![Role::Nominal, Role::Nominal, Role::Representational, Role::Representational],
        );
        self.env.types.insert(
            Name::FUN,
            Arc::new(TypeConstructor { kind, parameters: vec![q, r, a, b], roles, sort: Sort::Primitive }),
        );
    }

    /// Declares the tuples of this name's arity on first use. Any other name is left alone.
    #[inline]
    pub fn declare_tuple(&mut self, name: Name) {
        if let Some(arity) = name.tuple_arity()
            && !self.env.types.contains_key(&Name::tuple_type(arity))
        {
            let fields: Vec<_> = (0..arity as u32).rev().map(|index| self.types.intern(Node::Bound(index))).collect();
            self.declare_simple_data(
                Name::tuple_type(arity),
                arity,
                Ty::TYPE,
                vec![(Name::tuple_constructor(arity), fields.clone())],
            );
            let constructor = self.env.invent(fc::Name::constraint_tuple_constructor(arity));
            self.declare_simple_data(Name::constraint_tuple(arity), arity, Ty::CONSTRAINT, vec![(constructor, fields)]);
        }
    }

    /// The type and each of its parameters have the given kind.
    fn declare_simple(&mut self, name: Name, arity: usize, kind: Ty, sort: Sort) -> Vec<Variable> {
        let parameter = |position: usize| {
            let letter = char::from(b'a' + (position % 26) as u8).to_string();
            let name = if position < 26 { letter } else { format!("{letter}{}", position / 26) };
            Variable { name: self.symbol(&name), kind, visibility: Visibility::Required }
        };
        let parameters: Vec<_> = (0..arity).map(parameter).collect();
        let declared = TypeConstructor {
            kind: self.types.functions(&vec![kind; arity], kind),
            parameters: parameters.clone(),
            roles: vec![Role::Representational; arity],
            sort,
        };
        self.env.types.insert(name, Arc::new(declared));
        parameters
    }

    fn declare_simple_data(&mut self, owner: Name, arity: usize, kind: Ty, constructors: Vec<(Name, Vec<Ty>)>) {
        let sort = Sort::Data { constructors: constructors.iter().map(|&(name, _)| name).collect(), is_newtype: false };
        let mut variables = self.declare_simple(owner, arity, kind, sort);
        variables.iter_mut().for_each(|variable| variable.visibility = Visibility::Specified);
        let parameters: Vec<_> = (0..arity as u32).rev().map(|index| self.types.intern(Node::Bound(index))).collect();
        let result = self.types.apply_con(owner, &parameters);
        for (name, fields) in constructors {
            let function = self.types.functions(&fields, result);
            let is_infix = name == Name::CONS;
            let constructor = Constructor {
                name,
                span: Span::NONE,
                signature: self.types.quantify(&variables, function),
                written_order: (0..arity).collect(),
                variables: variables.clone(),
                universals: arity,
                refinements: Vec::new(),
                required: Vec::new(),
                provided: Vec::new(),
                strict: vec![false; fields.len()],
                marks: Vec::new(),
                fields,
                labels: Vec::new(),
                result,
                form: ConstructorForm::Data { owner, is_newtype: false, instance: None, is_infix, is_record: false },
            };
            self.env.constructors.insert(name, Arc::new(constructor));
        }
    }
}
