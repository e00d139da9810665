//! Types and kinds during inference.
//!
//! Types are locally nameless: a variable bound by a `forall` or by a declaration is a de Bruijn
//! index, and is replaced by a skolem or an unknown before anything looks at it. Types with neither
//! are *ground*. They are shared, and outlive the module; all others are dropped with it.

mod traverse;
mod variables;

use std::cell::Cell;

use bitflags::bitflags;
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use skolem_frontend::names::Name;
use skolem_image::LazyVec;
use smallvec::SmallVec;

pub use variables::{Level, Meta, MetaId, Provenance, Skolem, SkolemId, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Ty(u32);

const TEMPORARY: u32 = 1 << 31;

impl Ty {
    /// Stands for a type whose fault has been reported, and agrees with everything.
    pub const ERROR: Ty = Ty(0);
    /// `TYPE` and `CONSTRAINT`, which take a representation.
    pub const TYPE_OF: Ty = Ty(1);
    pub const CONSTRAINT_OF: Ty = Ty(2);
    pub const BOXED_REP: Ty = Ty(3);
    pub const LIFTED: Ty = Ty(4);
    pub const RUNTIME_REP: Ty = Ty(5);
    pub const LEVITY: Ty = Ty(6);
    pub const LIFTED_REP: Ty = Ty(7);
    /// `Type` is `TYPE (BoxedRep Lifted)`, and is taken apart like any application.
    pub const TYPE: Ty = Ty(8);
    pub const CONSTRAINT: Ty = Ty(9);

    pub fn is_ground(self) -> bool {
        self.0 & TEMPORARY == 0
    }
}

pub type Tys = SmallVec<[Ty; 4]>;

/// How the argument of a `forall` is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Visibility {
    /// Never written: `forall {a}.`
    Inferred,
    /// Written with `@`, or left out.
    Specified,
    /// Always written: `forall k ->`, and the ordinary parameters of a declaration.
    Required,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Node {
    /// An unknown.
    Meta(MetaId),
    /// A variable that is equal only to itself.
    Skolem(SkolemId),
    /// Zero is the innermost binder.
    Bound(u32),
    /// A data type, class, data family or promoted constructor. Kind arguments are explicit.
    Con(Name),
    App(Ty, Ty),
    Fun(Ty, Ty),
    /// `c => t`
    Qualified(Ty, Ty),
    Forall(Variable, Ty),
    /// Wraps a type family applied to exactly its arity, which nothing may take apart like an application.
    Family(Ty),
    /// What the user wrote, a synonym or a variable bound by a pattern, and what it stands for.
    Synonym(Ty, Ty),
    Error,
}

impl Node {
    /// Only the second child of a `forall` is under its binder.
    fn children(self) -> (Option<Ty>, Option<Ty>) {
        match self {
            Node::Meta(_) | Node::Skolem(_) | Node::Bound(_) | Node::Con(_) | Node::Error => (None, None),
            Node::Family(call) => (Some(call), None),
            Node::Forall(variable, body) => (Some(variable.kind), Some(body)),
            Node::App(left, right)
            | Node::Fun(left, right)
            | Node::Qualified(left, right)
            | Node::Synonym(left, right) => (Some(left), Some(right)),
        }
    }
}

/// What a type holds, not counting the solutions of its unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flags(u8);

bitflags! {
    impl Flags: u8 {
        const META = 1;
        const SKOLEM = 1 << 1;
        const FAMILY = 1 << 2;
        /// A `forall` or a context.
        const POLYTYPE = 1 << 3;
        const ERROR = 1 << 4;
        /// A variable bound by a pattern.
        const ALIAS = 1 << 5;
        const VARIABLE = Flags::META.bits() | Flags::SKOLEM.bits();
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Record {
    node: Node,
    flags: Flags,
    /// How many binders must surround the type for all its indices to be bound.
    loose: u32,
    /// The number of nodes without sharing, saturating.
    size: u32,
}

/// The ground types of all modules so far.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Ground(LazyVec<Record>);

pub struct Types {
    ground: LazyVec<Record>,
    /// Finds the ground types of this module only, so that starting costs nothing. Equal types may thus differ as [`Ty`]s.
    shared: FxHashMap<Node, Ty>,
    temporary: Vec<Record>,
    metas: PrimaryMap<MetaId, Meta>,
    /// For each solved unknown, the furthest type that it is known to lead to.
    solutions: PrimaryMap<MetaId, Cell<Option<Ty>>>,
    skolems: PrimaryMap<SkolemId, Skolem>,
    /// How many unknowns have been solved.
    pub assignments: u64,
    /// The outermost level of an unknown solved since this was last reset.
    pub outermost_assigned: Level,
}

impl Types {
    /// `constants` is asked for the constructors from [`Ty::TYPE_OF`] to [`Ty::LEVITY`] if there is no type yet.
    pub fn new(ground: Ground, constants: impl FnOnce() -> [Name; 6]) -> Types {
        let mut types = Types {
            ground: ground.0,
            shared: FxHashMap::default(),
            temporary: Vec::new(),
            metas: PrimaryMap::new(),
            solutions: PrimaryMap::new(),
            skolems: PrimaryMap::new(),
            assignments: 0,
            outermost_assigned: Level::MAX,
        };
        if types.ground.count() == 0 {
            let applications =
                [(Ty::BOXED_REP, Ty::LIFTED), (Ty::TYPE_OF, Ty::LIFTED_REP), (Ty::CONSTRAINT_OF, Ty::LIFTED_REP)];
            let nodes = [Node::Error].into_iter().chain(constants().map(Node::Con));
            nodes
                .chain(applications.map(|(function, argument)| Node::App(function, argument)))
                .for_each(|node| _ = types.intern(node));
        }
        for constant in (0..=Ty::CONSTRAINT.0).map(Ty) {
            types.shared.insert(types.node(constant), constant);
        }
        types.shared.extend([(Node::Con(Name::TYPE), Ty::TYPE), (Node::Con(Name::CONSTRAINT), Ty::CONSTRAINT)]);
        types
    }

    /// Leaves no type behind.
    pub fn take_ground(&mut self) -> Ground {
        Ground(std::mem::take(&mut self.ground))
    }

    #[inline]
    fn record(&self, ty: Ty) -> &Record {
        if ty.is_ground() { &self.ground[ty.0 as usize] } else { &self.temporary[(ty.0 ^ TEMPORARY) as usize] }
    }

    pub fn intern(&mut self, node: Node) -> Ty {
        let own = match node {
            Node::Meta(_) => Flags::META,
            Node::Skolem(_) => Flags::SKOLEM,
            Node::Family(_) => Flags::FAMILY,
            Node::Forall(..) | Node::Qualified(..) => Flags::POLYTYPE,
            Node::Error => Flags::ERROR,
            Node::Synonym(shown, _) if matches!(self.node(shown), Node::Skolem(_)) => Flags::ALIAS,
            _ => Flags::empty(),
        };
        let loose = if let Node::Bound(index) = node { index + 1 } else { 0 };
        let mut record = Record { node, flags: own, loose, size: 1 };
        let (first, second) = node.children();
        for (child, binders) in [(first, 0), (second, u32::from(matches!(node, Node::Forall(..))))] {
            let Some(child) = child else { break };
            let child = self.record(child);
            record.flags |= child.flags;
            record.loose = record.loose.max(child.loose.saturating_sub(binders));
            record.size = record.size.saturating_add(child.size);
        }
        if let Node::Synonym(_, expansion) = node {
            record.size = self.size(expansion);
        }
        if record.flags.intersects(Flags::VARIABLE) {
            self.temporary.push(record);
            return Ty((self.temporary.len() - 1) as u32 | TEMPORARY);
        }
        *self.shared.entry(node).or_insert_with(|| {
            self.ground.push(record);
            Ty(self.ground.count() as u32 - 1)
        })
    }

    #[inline]
    pub fn node(&self, ty: Ty) -> Node {
        self.record(ty).node
    }

    #[inline]
    pub fn flags(&self, ty: Ty) -> Flags {
        self.record(ty).flags
    }

    pub fn size(&self, ty: Ty) -> u32 {
        self.record(ty).size
    }

    /// Whether every de Bruijn index is bound inside the type.
    pub fn is_closed(&self, ty: Ty) -> bool {
        self.record(ty).loose == 0
    }

    /// Looks through solved unknowns, and halves the path that it takes: `1 + 1 + ... + 1` makes a long one.
    #[inline]
    pub fn follow(&self, mut ty: Ty) -> Ty {
        let mut previous: Option<&Cell<Option<Ty>>> = None;
        while !ty.is_ground()
            && let Node::Meta(index) = self.node(ty)
            && let Some(solution) = self.solutions[index].get()
        {
            if let Some(previous) = previous.replace(&self.solutions[index]) {
                previous.set(Some(solution));
            }
            ty = solution;
        }
        ty
    }

    /// Looks through solved unknowns and synonyms.
    #[inline]
    pub fn expand(&self, mut ty: Ty) -> Ty {
        loop {
            ty = self.follow(ty);
            let Node::Synonym(_, expansion) = self.node(ty) else { return ty };
            ty = expansion;
        }
    }

    /// What a type really is: never a synonym or a solved unknown, and `(->) a b` is a function.
    #[inline]
    pub fn view(&self, ty: Ty) -> Node {
        let node = match self.node(ty) {
            Node::Meta(_) | Node::Synonym(..) => self.node(self.expand(ty)),
            node => node,
        };
        if let Node::App(partial, result) = node
            && let Node::App(head, argument) = self.node(self.expand(partial))
            && self.is_arrow(head)
        {
            return Node::Fun(argument, result);
        }
        node
    }

    /// Whether it is `(->)` with its representations, and nothing more.
    #[inline]
    pub fn is_arrow(&self, ty: Ty) -> bool {
        match self.node(self.expand(ty)) {
            Node::App(partial, _) if let Node::App(head, _) = self.node(self.expand(partial)) => {
                self.node(self.expand(head)) == Node::Con(Name::FUN)
            }
            node => node == Node::Con(Name::ARROW),
        }
    }

    pub fn con(&mut self, name: Name) -> Ty {
        self.intern(Node::Con(name))
    }

    pub fn app(&mut self, function: Ty, argument: Ty) -> Ty {
        self.intern(Node::App(function, argument))
    }

    pub fn fun(&mut self, argument: Ty, result: Ty) -> Ty {
        self.intern(Node::Fun(argument, result))
    }

    pub fn apply(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(head, |function, &argument| self.app(function, argument))
    }

    pub fn apply_con(&mut self, name: Name, arguments: &[Ty]) -> Ty {
        let head = self.con(name);
        self.apply(head, arguments)
    }

    pub fn family(&mut self, name: Name, arguments: &[Ty]) -> Ty {
        let call = self.apply_con(name, arguments);
        self.intern(Node::Family(call))
    }

    pub fn list(&mut self, element: Ty) -> Ty {
        self.apply_con(Name::LIST, &[element])
    }

    pub fn functions(&mut self, arguments: &[Ty], result: Ty) -> Ty {
        arguments.iter().rev().fold(result, |result, &argument| self.fun(argument, result))
    }

    pub fn qualified(&mut self, context: &[Ty], body: Ty) -> Ty {
        context.iter().rev().fold(body, |body, &predicate| self.intern(Node::Qualified(predicate, body)))
    }

    /// The head and arguments of nested applications.
    pub fn spine(&self, ty: Ty) -> (Ty, Tys) {
        let mut head = self.expand(ty);
        let mut arguments = Tys::new();
        while let Node::App(function, argument) = self.node(head) {
            arguments.push(argument);
            head = self.expand(function);
        }
        arguments.reverse();
        (head, arguments)
    }

    /// A constructor and its arguments. A function type is `(->)` with two.
    pub fn split_con(&self, ty: Ty) -> Option<(Name, Tys)> {
        let (head, arguments) = self.spine(ty);
        match self.node(head) {
            Node::Con(Name::FUN) if arguments.len() == 4 => Some((Name::ARROW, arguments[2..].into())),
            Node::Con(name) => Some((name, arguments)),
            Node::Fun(argument, result) => Some((Name::ARROW, Tys::from_slice(&[argument, result]))),
            _ => None,
        }
    }

    /// The constructor of [`Types::split_con`].
    pub fn head_con(&self, ty: Ty) -> Option<Name> {
        let mut head = ty;
        loop {
            match self.node(self.expand(head)) {
                Node::App(function, _) => head = function,
                Node::Con(Name::FUN) if matches!(self.view(ty), Node::Fun(..)) => return Some(Name::ARROW),
                Node::Con(name) => return Some(name),
                Node::Fun(..) => return Some(Name::ARROW),
                _ => return None,
            }
        }
    }

    /// Whether the type is written as a synonym, perhaps with further arguments.
    pub fn is_headed_by_synonym(&self, ty: Ty) -> bool {
        let mut head = self.follow(ty);
        while let Node::App(function, _) = self.node(head) {
            head = function;
        }
        matches!(self.node(head), Node::Synonym(..))
    }

    pub fn split_family(&self, ty: Ty) -> Option<(Name, Tys)> {
        let Node::Family(call) = self.view(ty) else { return None };
        self.split_con(call)
    }

    /// An application's two parts, where all values are lifted. A function type is one too, but `(->)` is not parted
    /// from its representations.
    pub fn split_lifted_app(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        match self.view(ty) {
            Node::App(function, argument) if !self.is_arrow(ty) => Some((function, argument)),
            Node::Fun(argument, result) => {
                Some((self.apply_con(Name::FUN, &[Ty::LIFTED_REP, Ty::LIFTED_REP, argument]), result))
            }
            _ => None,
        }
    }

    /// Whether the type begins with a context, or a `forall` whose argument is left out.
    pub fn is_quantified(&self, ty: Ty) -> bool {
        match self.node(self.expand(ty)) {
            Node::Forall(variable, _) => variable.visibility != Visibility::Required,
            node => matches!(node, Node::Qualified(..)),
        }
    }

    /// For a kind `TYPE r` or `CONSTRAINT r`: [`Ty::TYPE`] or [`Ty::CONSTRAINT`], and `r`.
    pub fn split_sort(&self, kind: Ty) -> Option<(Ty, Ty)> {
        let Node::App(head, representation) = self.node(self.expand(kind)) else { return None };
        match self.expand(head) {
            Ty::TYPE_OF => Some((Ty::TYPE, representation)),
            Ty::CONSTRAINT_OF => Some((Ty::CONSTRAINT, representation)),
            _ => None,
        }
    }

    pub fn sort_of(&self, kind: Ty) -> Option<Ty> {
        self.split_sort(kind).map(|(sort, _)| sort)
    }

    /// Core has one type for `TYPE` and `CONSTRAINT`.
    pub fn as_in_core(&self, name: Name) -> Name {
        match self.node(Ty::TYPE_OF) {
            Node::Con(type_of) if self.node(Ty::CONSTRAINT_OF) == Node::Con(name) => type_of,
            _ => name,
        }
    }
}
