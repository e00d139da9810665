//! Types, which are also kinds.
//!
//! Types are hash-consed and locally nameless. A variable bound by a `forall` or by the parameters
//! of a declaration is a de Bruijn index; one bound by a term is a [`TypeVar`].

use cranelift_entity::{EntityRef, entity_impl};
use serde::{Deserialize, Serialize};
use skolem_image::{Index, Reader, Words, Writer, hash};
use smallvec::SmallVec;

use super::{Name, Parameter, Step, Symbol};

/// `==` tells binder hints and casts apart; [`Types::same`] does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Type(u32);
entity_impl!(Type);

impl Type {
    /// The kind `Type`.
    pub const TYPE: Type = Type(0);
    /// The constructor `TYPE`.
    pub const TYPE_OF: Type = Type(1);
    /// `BoxedRep Lifted`. Applying [`Type::TYPE_OF`] to it gives [`Type::TYPE`].
    pub const LIFTED_REP: Type = Type(4);
    /// `FUN` with that representation once. With it twice, it is [`Name::ARROW`].
    const FUN_FROM_LIFTED: Type = Type(6);
}

/// An index into the `type_vars` of the [`Body`](super::Body) in which the type stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct TypeVar(pub u32);
entity_impl!(TypeVar);

/// Ordered from the finest equality to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TypeNode {
    /// Zero is the innermost binder.
    Bound(u32),
    Var(TypeVar),
    /// A type, class, family or promoted constructor.
    Con(Name),
    /// Kind arguments are explicit: a type of kind `forall k. ..` is applied to a kind. A family
    /// is applied like anything else, but always to at least its arity.
    App(Type, Type),
    /// `(->) a b` and `FUN q r a b` are always stored in this form.
    Fun(Type, Type),
    /// The hint takes no part in equality.
    Forall {
        hint: Symbol,
        kind: Type,
        body: Type,
    },
    /// The type of a coercion. It stands only on the left of a [`TypeNode::Fun`]. The kinds of its sides may differ.
    Equality(Role, Type, Type),
    /// A type, and a nominal proof that leads from its kind to another. [`Types::cast`] makes one.
    /// The checker erases them, so a [`Checked`](crate::check::Checked) program has none.
    Cast(Type, Type),
    /// Not a type, but a part of the proof in a cast. [`Types::proof`] reads those.
    Step(Step),
}

pub type Arguments = SmallVec<[Type; 6]>;

/// The words of a stored type: first its node, then what is cached about it.
type Record = [u32; 7];
const NODE_BYTES: usize = 12;
const CANONICAL: usize = 3;
const LOOSE: usize = 4;
const VARIABLES: usize = 5;
const SIZE: usize = 6;

/// Two bits of the word `VARIABLES` are not for type variables.
const HAS_CAST: u32 = 1 << 31;
const HAS_COERCION_VARIABLE: u32 = 1 << 30;

pub(super) const ROLES: [Role; 3] = [Role::Nominal, Role::Representational, Role::Phantom];

impl TypeNode {
    #[inline]
    fn encode(self) -> [u32; 3] {
        match self {
            TypeNode::Bound(index) => [0, index, 0],
            TypeNode::Var(var) => [1, var.0, 0],
            TypeNode::Con(name) => [2, name.0, 0],
            TypeNode::App(left, right) => [3, left.0, right.0],
            TypeNode::Fun(left, right) => [4, left.0, right.0],
            TypeNode::Forall { hint, kind, body } => [5 | hint.0 << 3, kind.0, body.0],
            TypeNode::Equality(role, left, right) => [6 | (role as u32) << 3, left.0, right.0],
            TypeNode::Cast(ty, proof) => [7, ty.0, proof.0],
            TypeNode::Step(step) => [7 | 1 << 3, step.rule, step.operand],
        }
    }

    #[inline]
    fn decode([tag, left, right, ..]: Record) -> TypeNode {
        match tag & 7 {
            0 => TypeNode::Bound(left),
            1 => TypeNode::Var(TypeVar(left)),
            2 => TypeNode::Con(Name(left)),
            3 => TypeNode::App(Type(left), Type(right)),
            4 => TypeNode::Fun(Type(left), Type(right)),
            5 => TypeNode::Forall { hint: Symbol(tag >> 3), kind: Type(left), body: Type(right) },
            6 => TypeNode::Equality(ROLES[tag as usize >> 3], Type(left), Type(right)),
            _ if tag == 7 => TypeNode::Cast(Type(left), Type(right)),
            _ => TypeNode::Step(Step { rule: left, operand: right }),
        }
    }

    /// A node has two children or none. Only the second child of a `forall` is under its binder.
    #[inline]
    pub fn children(self) -> Option<(Type, Type)> {
        match self {
            TypeNode::Bound(_) | TypeNode::Var(_) | TypeNode::Con(_) | TypeNode::Step(_) => None,
            TypeNode::App(left, right)
            | TypeNode::Fun(left, right)
            | TypeNode::Equality(_, left, right)
            | TypeNode::Cast(left, right) => Some((left, right)),
            TypeNode::Forall { kind, body, .. } => Some((kind, body)),
        }
    }

    #[inline]
    pub fn with_children(self, left: Type, right: Type) -> TypeNode {
        match self {
            TypeNode::Bound(_) | TypeNode::Var(_) | TypeNode::Con(_) | TypeNode::Step(_) => self,
            TypeNode::App(..) => TypeNode::App(left, right),
            TypeNode::Fun(..) => TypeNode::Fun(left, right),
            TypeNode::Cast(..) => TypeNode::Cast(left, right),
            TypeNode::Equality(role, ..) => TypeNode::Equality(role, left, right),
            TypeNode::Forall { hint, .. } => TypeNode::Forall { hint, kind: left, body: right },
        }
    }
}

impl TypeVar {
    /// This variable's bit in [`Types::variable_mask`].
    pub(crate) fn bit(self) -> u32 {
        1 << (self.0 % 30)
    }
}

/// The ids of a thawed image come first.
#[derive(Clone)]
pub struct Types {
    frozen: Words,
    frozen_count: u32,
    fresh: Vec<Record>,
    index: Index,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Types { frozen: Words::default(), frozen_count: 0, fresh: Vec::new(), index: Index::default() };
        let [.., lifted] = [Name::TYPE, Name::TYPE_OF, Name::LIFTED].map(|name| types.con(name));
        types.apply_con(Name::BOXED_REP, &[lifted]);
        types.apply_con(Name::FUN, &[Type::LIFTED_REP]);
        types
    }
}

impl Types {
    pub fn intern(&mut self, node: TypeNode) -> Type {
        match node {
            TypeNode::App(Type::TYPE_OF, Type::LIFTED_REP) => return Type::TYPE,
            TypeNode::App(Type::FUN_FROM_LIFTED, Type::LIFTED_REP) => return self.con(Name::ARROW),
            _ => {}
        }
        if let TypeNode::App(partial, result) = node
            && let TypeNode::App(head, argument) = self.node(partial)
            && self.arrow_representations(head).is_some()
        {
            return self.intern(TypeNode::Fun(argument, result));
        }
        let key = node.encode();
        let hash = hash(key);
        let matches = |id| matches!(self.record(Type(id)), [tag, left, right, ..] if [tag, left, right] == key);
        let found = match node.children() {
            Some((left, right)) if left.0.max(right.0) >= self.frozen_count => self.index.find_fresh(hash, matches),
            _ => self.index.find(hash, matches),
        };
        found.map_or_else(|| self.insert(node, hash), Type)
    }

    fn insert(&mut self, node: TypeNode, hash: u32) -> Type {
        let (plain, loose, variables, size) = match (node, node.children()) {
            (TypeNode::Bound(index), _) => (node, index.saturating_add(1), 0, 1),
            (TypeNode::Var(var), _) => (node, 0, var.bit(), 1),
            (TypeNode::Step(step), _) if step.is_variable() => (node, 0, HAS_CAST | HAS_COERCION_VARIABLE, 1),
            (TypeNode::Step(_), _) => (node, 0, HAS_CAST, 1),
            (_, None) => (node, 0, 0, 1),
            (_, Some((left, right))) => {
                let (left, right) = (self.record(left), self.record(right));
                let (plain, binders) = match node.with_children(Type(left[CANONICAL]), Type(right[CANONICAL])) {
                    TypeNode::Forall { kind, body, .. } => (TypeNode::Forall { hint: Symbol(0), kind, body }, 1),
                    TypeNode::Cast(ty, _) => (self.node(ty), 0),
                    plain => (plain, 0),
                };
                let loose = left[LOOSE].max(right[LOOSE].saturating_sub(binders));
                let size = left[SIZE].saturating_add(right[SIZE]).saturating_add(1);
                let cast = if let TypeNode::Cast(..) = node { HAS_CAST } else { 0 };
                (plain, loose, left[VARIABLES] | right[VARIABLES] | cast, size)
            }
        };
        let canonical = (plain != node).then(|| self.intern(plain));
        let ty = Type(self.count());
        let [tag, left, right] = node.encode();
        self.fresh.push([tag, left, right, canonical.unwrap_or(ty).0, loose, variables, size]);
        self.index.insert(hash, ty.0);
        ty
    }

    #[inline]
    fn record(&self, ty: Type) -> Record {
        match ty.0.checked_sub(self.frozen_count) {
            Some(fresh) => self.fresh[fresh as usize],
            None => self.frozen.record(ty.index()),
        }
    }

    fn count(&self) -> u32 {
        self.frozen_count + self.fresh.len() as u32
    }

    #[inline]
    pub fn node(&self, ty: Type) -> TypeNode {
        TypeNode::decode(self.record(ty))
    }

    /// The same type without binder hints and casts: a key for maps.
    #[inline]
    pub fn canonical(&self, ty: Type) -> Type {
        Type(self.record(ty)[CANONICAL])
    }

    /// Equality up to binder hints and casts.
    #[inline]
    pub fn same(&self, left: Type, right: Type) -> bool {
        left == right || self.canonical(left) == self.canonical(right)
    }

    /// How many binders must surround the type for all its de Bruijn indices to be bound.
    #[inline]
    pub fn loose(&self, ty: Type) -> u32 {
        self.record(ty)[LOOSE]
    }

    /// Whether any [`TypeVar`] occurs.
    #[inline]
    pub fn has_variables(&self, ty: Type) -> bool {
        self.variable_mask(ty) != 0
    }

    /// A variable whose bit is clear does not occur.
    #[inline]
    pub(crate) fn variable_mask(&self, ty: Type) -> u32 {
        self.record(ty)[VARIABLES] & !(HAS_CAST | HAS_COERCION_VARIABLE)
    }

    #[inline]
    pub fn has_cast(&self, ty: Type) -> bool {
        self.record(ty)[VARIABLES] & HAS_CAST != 0
    }

    /// Whether the proof of some cast uses a coercion variable.
    #[inline]
    pub fn has_coercion_variable(&self, ty: Type) -> bool {
        self.record(ty)[VARIABLES] & HAS_COERCION_VARIABLE != 0
    }

    /// The number of nodes without sharing, up to `u32::MAX`.
    #[inline]
    pub fn size(&self, ty: Type) -> u32 {
        self.record(ty)[SIZE]
    }

    pub fn con(&mut self, name: Name) -> Type {
        self.intern(TypeNode::Con(name))
    }

    pub fn var(&mut self, var: TypeVar) -> Type {
        self.intern(TypeNode::Var(var))
    }

    pub fn fun(&mut self, argument: Type, result: Type) -> Type {
        self.intern(TypeNode::Fun(argument, result))
    }

    pub fn apply(&mut self, head: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(head, |function, &argument| self.intern(TypeNode::App(function, argument)))
    }

    pub fn apply_con(&mut self, name: Name, arguments: &[Type]) -> Type {
        let head = self.con(name);
        self.apply(head, arguments)
    }

    /// `forall parameters. body`
    pub fn quantify(&mut self, parameters: &[Parameter], body: Type) -> Type {
        let bind = |body, &Parameter { name, kind }| self.intern(TypeNode::Forall { hint: name, kind, body });
        parameters.iter().rev().fold(body, bind)
    }

    /// `name` applied to `count` parameters, seen from under `depth` further binders.
    pub fn apply_to_parameters(&mut self, name: Name, count: usize, depth: usize) -> Type {
        let parameters = (depth..depth + count).rev().map(|index| self.intern(TypeNode::Bound(index as u32)));
        let parameters: Arguments = parameters.collect();
        self.apply_con(name, &parameters)
    }

    /// The head and arguments of nested [`TypeNode::App`]s.
    pub fn spine(&self, mut ty: Type) -> (Type, Arguments) {
        let mut arguments = Arguments::new();
        while let TypeNode::App(function, argument) = self.node(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (ty, arguments)
    }

    /// A constructor and its arguments. A function type is `(->)` with two.
    pub fn split_con(&self, ty: Type) -> Option<(Name, Arguments)> {
        let (head, arguments) = self.spine(ty);
        match self.node(head) {
            TypeNode::Con(name) => Some((name, arguments)),
            TypeNode::Fun(argument, result) => Some((Name::ARROW, Arguments::from_slice(&[argument, result]))),
            _ => None,
        }
    }

    /// Like [`Types::split_con`], but as equality has it: `Type` is `TYPE` with an argument, and `FUN q r` is `(->)`.
    pub fn decompose(&self, ty: Type) -> Option<(Name, Arguments)> {
        match self.split_con(ty)? {
            (Name::TYPE, _) if ty == Type::TYPE => Some((Name::TYPE_OF, Arguments::from_slice(&[Type::LIFTED_REP]))),
            (Name::FUN, arguments) => Some((Name::ARROW, arguments.get(2..)?.into())),
            split => Some(split),
        }
    }

    /// The `q` and `r` of `FUN q r`, or of `(->)`.
    #[inline]
    pub fn arrow_representations(&self, ty: Type) -> Option<[Type; 2]> {
        match self.node(ty) {
            TypeNode::Con(Name::ARROW) => Some([Type::LIFTED_REP; 2]),
            TypeNode::App(partial, result)
                if let TypeNode::App(head, domain) = self.node(partial)
                    && self.node(head) == TypeNode::Con(Name::FUN) =>
            {
                Some([domain, result])
            }
            _ => None,
        }
    }

    /// The two sides of a function type that does not take a coercion.
    pub fn split_function(&self, ty: Type) -> Option<[Type; 2]> {
        let TypeNode::Fun(domain, result) = self.node(ty) else { return None };
        (!matches!(self.node(domain), TypeNode::Equality(..))).then_some([domain, result])
    }

    /// The `r` of a kind `TYPE r`.
    pub fn representation(&self, kind: Type) -> Option<Type> {
        if kind == Type::TYPE {
            return Some(Type::LIFTED_REP);
        }
        if let TypeNode::App(Type::TYPE_OF, representation) = self.node(kind) { Some(representation) } else { None }
    }

    /// An application's two parts. `Type` is one too, and `FUN q r` is not. Those of a function type depend on kinds.
    pub fn split_app(&self, ty: Type) -> Option<(Type, Type)> {
        match self.node(ty) {
            TypeNode::App(function, argument) if self.arrow_representations(ty).is_none() => Some((function, argument)),
            TypeNode::Con(Name::TYPE) => Some((Type::TYPE_OF, Type::LIFTED_REP)),
            _ => None,
        }
    }

    pub(crate) fn freeze(&self, writer: &mut Writer) {
        writer.words((0..self.count()).flat_map(|id| self.record(Type(id))));
        self.index.freeze(writer);
    }

    pub(crate) fn thaw(reader: &mut Reader) -> Types {
        let frozen = reader.words();
        let frozen_count = (frozen.count() * size_of::<u32>() / size_of::<Record>()) as u32;
        Types { frozen, frozen_count, fresh: Vec::new(), index: Index::thaw(reader) }
    }

    /// The nodes alone, from which all else follows. Each of their bytes has a section, since like compresses with like.
    pub(crate) fn pack(&self, writer: &mut Writer) {
        for byte in 0..NODE_BYTES {
            let column = (0..self.count()).map(|id| self.record(Type(id))[byte / 4].to_le_bytes()[byte % 4]);
            writer.bytes(&column.collect::<Vec<_>>());
        }
    }

    pub(crate) fn unpack(reader: &mut Reader) -> Types {
        let columns: [&[u8]; NODE_BYTES] = std::array::from_fn(|_| reader.bytes());
        let mut types = Types { frozen: Words::default(), frozen_count: 0, fresh: Vec::new(), index: Index::default() };
        let word = |id: usize, first: usize| u32::from_le_bytes(std::array::from_fn(|byte| columns[first + byte][id]));
        for key in (0..columns[0].len()).map(|id| [0, 4, 8].map(|first| word(id, first))) {
            // A type's canonical form came before it, so this adds just one.
            types.insert(TypeNode::decode([key[0], key[1], key[2], 0, 0, 0, 0]), hash(key));
        }
        types
    }
}
