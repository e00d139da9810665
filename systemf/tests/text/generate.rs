//! Modules that are well scoped but seldom well typed, with names chosen to trip the printer.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::*;

const HINTS: &[&str] =
    &["x", "x", "x1", "a", "_", "sym", "kind", "rec", "f", "+", "Upper", "$d", "", "λ", "two words", "co'"];
const VALUES: &[&str] = &[
    "f",
    "x",
    "+",
    "-",
    "*",
    "++",
    ".",
    "$",
    ">>=",
    ">>",
    "|>",
    "--",
    "rec",
    "$a.==",
    "$match.I#",
    "Big",
    "a`b",
    "▷",
    "core",
];
const CONSTRUCTORS: &[&str] = &["K", "A'", ":+", "True", "small", "NaN", "I#"];
const TYPES: &[&str] = &["T", "Int", "+", "~", "$D.0", "String", "lower", "Symbol", "Raw#"];
const ROLES: [Role; 3] = [Role::Nominal, Role::Representational, Role::Phantom];

pub struct Generator<'a> {
    choices: std::slice::Iter<'a, u16>,
    store: &'a mut Store,
    values: Vec<Name>,
    methods: Vec<Name>,
    constructors: Vec<Name>,
    types: Vec<Name>,
    axioms: Vec<Name>,
    body: Body,
    /// The values, types and coercions in scope.
    scope: [Vec<u32>; 3],
    /// How many casts are around the type in hand.
    casts: u32,
}

/// Each choice is the next number, and zero once they run out, so shorter lists give smaller modules.
pub fn modules(choices: &[u16], store: &mut Store) -> Vec<Module> {
    let tuples = [0, 1, 2];
    let mut generator = Generator {
        choices: choices.iter(),
        store,
        values: Vec::new(),
        methods: Vec::new(),
        constructors: [Name::CONS, Name::NIL, Name::TRUE]
            .into_iter()
            .chain(tuples.map(Name::tuple_constructor))
            .collect(),
        types: [
            Name::TYPE,
            Name::CHAR,
            Name::INT,
            Name::LIST,
            Name::ARROW,
            Name::EQUAL,
            Name::TYPE_OF,
            Name::SYMBOL,
            Name::HETERO_EQUAL,
        ]
        .into_iter()
        .chain(tuples.map(Name::tuple_type))
        .collect(),
        axioms: Vec::new(),
        body: Body::default(),
        scope: Default::default(),
        casts: 0,
    };
    vec![generator.module("Some.Library"), generator.module("Main")]
}

impl Generator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.choices.next().map_or(0, |&choice| choice as usize % bound)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn several<T, C: FromIterator<T>>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> C {
        (0..self.below(most + 1)).map(|_| item(self)).collect()
    }

    fn hint(&mut self) -> Symbol {
        let hint = self.pick(HINTS);
        self.store.names.symbol(hint)
    }

    fn names(&mut self, namespace: Namespace, module: &str, texts: &[&str]) -> Vec<Name> {
        let chosen: Vec<_> = texts.iter().enumerate().filter(|(index, _)| *index == 0 || self.below(3) > 0).collect();
        chosen.into_iter().map(|(_, text)| self.store.names.name(namespace, module, text)).collect()
    }

    fn module(&mut self, name: &str) -> Module {
        let values = self.names(Namespace::Value, name, VALUES);
        let methods = self.names(Namespace::Value, name, &["==", "of"]);
        let constructors = self.names(Namespace::Constructor, name, CONSTRUCTORS);
        let types = self.names(Namespace::Type, name, TYPES);
        let class = self.store.names.name(Namespace::Type, name, "C");
        let axiom = self.store.names.name(Namespace::Axiom, name, "$F.0");
        self.values.extend(&values);
        self.methods.extend(&methods);
        self.constructors.extend(&constructors);
        self.types.extend(types.iter().chain([&class]));
        self.axioms.push(axiom);

        let mut declarations = vec![self.declaration(types[0], |it, bound| {
            Definition::Data(constructors.iter().map(|&name| it.constructor(name, bound)).collect())
        })];
        declarations.push(self.declaration(class, |it, bound| {
            let field = |&name| ClassField { name, ty: it.ty(2, bound), default: it.pick(&[None, Some(values[0])]) };
            Definition::Class(methods.iter().map(field).collect())
        }));
        for &name in &types[1..] {
            let families = [Definition::OpenFamily, Definition::DataFamily, Definition::ClosedFamily(Some(axiom))];
            declarations.push(self.declaration(name, |it, _| families[it.below(3)].clone()));
        }
        let mut branches: Vec<_> = self.several(2, Self::branch);
        branches.push(self.branch());
        let bindings = values.iter().map(|&name| self.binding(name, class, name != values[0])).collect();
        let axioms = vec![Axiom { name: axiom, span: Span::default(), family: types[0], branches }];
        Module { name: self.store.names.symbol(name), joins_next: false, types: declarations, axioms, bindings }
    }

    fn parameters(&mut self) -> Vec<Parameter> {
        self.several(2, |it| Parameter { name: it.hint(), kind: it.ty(1, 0) })
    }

    fn declaration(&mut self, name: Name, define: impl FnOnce(&mut Self, usize) -> Definition) -> TypeDeclaration {
        let parameters = self.parameters();
        let mut kind = self.ty(1, 0);
        for parameter in parameters.iter().rev() {
            let forall = TypeNode::Forall { hint: parameter.name, kind: parameter.kind, body: kind };
            let node = self.pick(&[TypeNode::Fun(parameter.kind, kind), forall]);
            kind = self.store.types.intern(node);
        }
        let roles = parameters.iter().map(|_| self.pick(&ROLES)).collect();
        TypeDeclaration {
            name,
            span: Span::default(),
            kind,
            roles,
            definition: define(self, parameters.len()),
            parameters,
        }
    }

    fn constructor(&mut self, name: Name, bound: usize) -> Constructor {
        let existentials = self.parameters();
        let bound = bound + existentials.len();
        let equalities = self.several(1, |it| it.equality(bound));
        let fields = self.several(2, |it| Field { ty: it.ty(1, bound), strict: it.below(2) == 1 });
        let promoted_kind = (self.below(3) == 1).then(|| self.ty(1, 0));
        Constructor { name, span: Span::default(), existentials, equalities, fields, promoted_kind }
    }

    fn branch(&mut self) -> Branch {
        let parameters = self.parameters();
        let bound = parameters.len();
        Branch { parameters, arguments: self.several(2, |it| it.ty(1, bound)), result: self.ty(2, bound) }
    }

    fn binding(&mut self, name: Name, class: Name, may_be_instance: bool) -> Binding {
        let is_instance = may_be_instance && self.below(5) == 1;
        let mut ty = self.ty(3, 0);
        if is_instance {
            let parameters = self.parameters();
            let arguments: Vec<_> = self.several(2, |it| it.ty(2, parameters.len()));
            ty = self.store.types.apply_con(class, &arguments);
            ty = self.store.types.quantify(&parameters, ty);
        }
        let root = self.term(4, ty);
        Binding { name, span: Span::default(), ty, is_instance, body: Body { root, ..std::mem::take(&mut self.body) } }
    }

    fn type_constructor(&mut self) -> Name {
        if self.below(8) == 1 {
            let literal = match self.literal() {
                Literal::Char(point) => TypeLiteral::Char(point),
                Literal::String(points) => TypeLiteral::Symbol(points),
                _ => TypeLiteral::Natural(self.pick(&[0, 7, u128::MAX]).into()),
            };
            return self.store.names.literal(&literal);
        }
        let names = if self.below(4) == 1 { self.constructors.clone() } else { self.types.clone() };
        self.pick(&names)
    }

    fn equality(&mut self, bound: usize) -> Type {
        let node = TypeNode::Equality(self.pick(&ROLES), self.ty(1, bound), self.ty(1, bound));
        self.store.types.intern(node)
    }

    fn ty(&mut self, depth: u32, bound: usize) -> Type {
        let node = match self.below(if depth == 0 { 3 } else { 10 }) {
            1 if bound > 0 => TypeNode::Bound(self.below(bound) as u32),
            2 if !self.scope[1].is_empty() => TypeNode::Var(TypeVar(self.in_scope(1))),
            3 => TypeNode::App(self.ty(depth - 1, bound), self.ty(depth - 1, bound)),
            4 => TypeNode::Fun(self.ty(depth - 1, bound), self.ty(depth - 1, bound)),
            5 => TypeNode::Fun(self.equality(bound), self.ty(depth - 1, bound)),
            6 => TypeNode::Forall {
                hint: self.hint(),
                kind: self.ty(depth - 1, bound),
                body: self.ty(depth - 1, bound + 1),
            },
            7 => {
                let (name, arguments): (_, Vec<_>) =
                    (self.type_constructor(), self.several(3, |it| it.ty(depth - 1, bound)));
                return self.store.types.apply_con(name, &arguments);
            }
            8 => {
                let (nil, first) = (self.store.types.apply_con(Name::NIL, &[Type::TYPE]), self.ty(depth - 1, bound));
                return self.store.types.apply_con(Name::CONS, &[Type::TYPE, first, nil]);
            }
            9 if self.casts < 2 => {
                self.casts += 1;
                let (ty, proof) = (self.ty(depth - 1, bound), self.coercion(2, bound));
                self.casts -= 1;
                return self.store.types.cast(ty, &self.body, proof);
            }
            _ => TypeNode::Con(self.type_constructor()),
        };
        self.store.types.intern(node)
    }

    fn in_scope(&mut self, sort: usize) -> u32 {
        let index = self.below(self.scope[sort].len());
        self.scope[sort][index]
    }

    fn declare(&mut self, sort: usize) -> u32 {
        let ty = if sort == 2 { self.equality(0) } else { self.ty(1, 0) };
        let binder = Binder { name: self.hint(), ty, span: Span::default() };
        match sort {
            0 => self.body.vars.push(binder).as_u32(),
            1 => self.body.type_vars.push(binder).as_u32(),
            _ => self.body.coercion_vars.push(binder).as_u32(),
        }
    }

    fn bind(&mut self, sort: usize) -> u32 {
        let index = self.declare(sort);
        self.scope[sort].push(index);
        index
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = inside(self);
        self.scope = outer;
        result
    }

    fn coercion(&mut self, depth: u32, bound: usize) -> Coercion {
        use CoercionNode::*;
        let part = |it: &mut Self| it.coercion(depth - 1, bound);
        let node = self.scoped(|it| match it.below(if depth == 0 { 5 } else { 22 }) {
            1 if !it.scope[2].is_empty() => Var(CoercionVar(it.in_scope(2))),
            2 => Phantom(it.ty(1, bound), it.ty(1, bound)),
            3 => Newtype(it.pick(&[Name::INT, it.types[it.types.len() - 2]]), it.several(2, |it| it.ty(1, bound))),
            4 => Axiom {
                name: it.pick(&it.axioms.clone()),
                branch: it.below(2) as u32,
                arguments: it.several(2, |it| it.ty(1, bound)),
            },
            5 => Sym(part(it)),
            6 => Sub(part(it)),
            7 => Trans(part(it), part(it)),
            8 => Con(it.pick(&ROLES), it.type_constructor(), it.several(2, part)),
            9 => App(part(it), part(it)),
            10 => Fun(part(it), part(it)),
            11 => Forall(TypeVar(it.bind(1)), part(it)),
            12 => Equality(it.pick(&ROLES), part(it), part(it)),
            13 => Instantiate(part(it), it.ty(1, bound)),
            14 => Nth(it.below(3) as u32, part(it)),
            15 => Left(part(it)),
            16 => Right(part(it)),
            17 => {
                let shared = part(it);
                Trans(shared, shared)
            }
            18 => Builtin(it.types[it.types.len() - 2], it.several(2, |it| it.ty(1, bound))),
            19 => Ascribe(part(it), it.ty(1, bound), it.ty(1, bound)),
            20 => Kind(part(it)),
            21 => Unsafe(it.ty(1, bound), it.ty(1, bound)),
            _ => Refl(it.ty(1, bound)),
        });
        self.body.coercions.push(node)
    }

    fn literal(&mut self) -> Literal {
        let point = |it: &mut Self| it.pick(&[97, 0, 10, 34, 39, 49, 92, 96, 0x3bb, 0x2028, 0xd800, 0x10ffff]);
        match self.below(6) {
            0 => Literal::Int(self.pick(&[0, -1, i64::MIN, i64::MAX])),
            1 => Literal::Integer(Box::new(self.pick(&[3, i128::MIN]).into())),
            2 => Literal::Double(self.pick(&[0.1, -0.0, 1e300, 5e-324, f64::NEG_INFINITY, f64::NAN]).to_bits()),
            3 => Literal::Float(self.pick(&[0.1f32, -2e20, f32::INFINITY]).to_bits()),
            4 => Literal::Char(point(self)),
            _ => Literal::String(self.several(4, point)),
        }
    }

    fn pattern(&mut self) -> Pattern {
        match self.below(5) {
            0 => Pattern::Default,
            1 => Pattern::Literal(self.literal()),
            choice => Pattern::Constructor {
                name: self.pick(&self.constructors.clone()),
                existentials: self.several(usize::from(choice == 2), |it| TypeVar(it.bind(1))),
                coercions: self.several(usize::from(choice == 2), |it| CoercionVar(it.bind(2))),
                fields: self.several(2, |it| Var(it.bind(0))),
            },
        }
    }

    fn push(&mut self, node: TermNode) -> Term {
        self.body.add_term(node, Span::default())
    }

    fn call(&mut self, head: TermNode, types: usize, values: &[Term]) -> Term {
        let head = self.push(head);
        let head = (0..types).fold(head, |head, _| self.push(TermNode::ApplyType(head, Type::TYPE)));
        values.iter().fold(head, |head, &value| self.push(TermNode::Apply(head, value)))
    }

    /// A `case` often has the type `likely`, which lets the printer leave it out.
    fn term(&mut self, depth: u32, likely: Type) -> Term {
        use TermNode::*;
        let part = |it: &mut Self| it.term(depth - 1, likely);
        let choice = self.below(if depth == 0 { 7 } else { 26 });
        if choice >= 20 {
            let parts = [part(self), part(self)];
            let (head, types) = match choice {
                20 => (Constructor(Name::tuple_constructor(2)), 2),
                21 => {
                    let nil = self.call(Constructor(Name::NIL), 1, &[]);
                    return self.call(Constructor(Name::CONS), 1, &[parts[0], nil]);
                }
                22 => (Constructor(Name::CONS), 1),
                _ => (Global(self.pick(&self.values.clone())), self.below(2)),
            };
            return self.call(head, types, &parts);
        }
        let node = self.scoped(|it| match choice {
            1 if !it.scope[0].is_empty() => Var(skolem_systemf::syntax::Var(it.in_scope(0))),
            2 => Global(it.pick(&it.values.clone())),
            3 => Constructor(it.pick(&it.constructors.clone())),
            4 => Method(it.pick(&it.methods.clone())),
            5 => Primitive(it.pick(self::Primitive::ALL)),
            6 => TypeRep(it.type_constructor()),
            7 => Lambda(self::Var(it.bind(0)), part(it)),
            8 => TypeLambda(TypeVar(it.bind(1)), part(it)),
            9 => CoercionLambda(CoercionVar(it.bind(2)), part(it)),
            10 => Apply(part(it), part(it)),
            11 => ApplyType(part(it), it.ty(2, 0)),
            12 => ApplyCoercion(part(it), it.coercion(3, 0)),
            13 => {
                let value = part(it);
                Let(self::Var(it.bind(0)), value, part(it))
            }
            14 => {
                let vars: Vec<_> = it.several(2, |it| self::Var(it.bind(0)));
                LetRec(vars.into_iter().map(|var| (var, part(it))).collect(), part(it))
            }
            15 => {
                let ty = it.ty(1, 0);
                LetType(TypeVar(it.bind(1)), ty, part(it))
            }
            16 => Case {
                scrutinee: part(it),
                result: it.pick(&[likely, Type::TYPE]),
                alternatives: it.several(2, |it| it.scoped(|it| Alternative::new(it.pattern(), part(it)))),
            },
            17 => Cast(part(it), it.coercion(4, 0)),
            18 => Dictionary { ty: it.ty(1, 0), fields: it.several(2, |it| (it.pick(&it.methods.clone()), part(it))) },
            19 => TypeRepApply(part(it), part(it)),
            0 => Absurd(it.ty(2, 0), it.coercion(3, 0)),
            _ => Literal(it.literal()),
        });
        self.push(node)
    }
}
