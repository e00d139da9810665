//! Substitution in types. Every operation takes time in proportion to the size with sharing.

use rustc_hash::FxHashMap;

use super::{Name, Type, TypeNode, TypeVar, Types, deeper};

/// A type this small is cheaper to walk again than to remember.
const SMALL: u32 = 48;

/// Replaces leaves. Both functions also get the number of binders passed.
struct Rewrite<Affects, Leaf> {
    affects: Affects,
    leaf: Leaf,
    memory: Memory,
}

/// What a substitution has done so far. Keeping it lets many types share the work on their common parts.
#[derive(Default)]
pub(crate) struct Memory {
    done: FxHashMap<(Type, u32), Type>,
    pub steps: usize,
}

impl<Affects, Leaf> Rewrite<Affects, Leaf>
where
    Affects: Fn(&Types, Type, u32) -> bool,
    Leaf: FnMut(&mut Types, TypeNode, u32) -> Option<Type>,
{
    fn run(types: &mut Types, ty: Type, affects: Affects, leaf: Leaf) -> Type {
        Rewrite { affects, leaf, memory: Memory::default() }.visit(types, ty, 0)
    }

    fn visit(&mut self, types: &mut Types, ty: Type, depth: u32) -> Type {
        if !(self.affects)(types, ty, depth) {
            return ty;
        }
        if types.size(ty) <= SMALL {
            return self.rebuild(types, ty, depth);
        }
        if let Some(&result) = self.memory.done.get(&(ty, depth)) {
            return result;
        }
        let result = deeper(|| self.rebuild(types, ty, depth));
        self.memory.done.insert((ty, depth), result);
        result
    }

    fn rebuild(&mut self, types: &mut Types, ty: Type, depth: u32) -> Type {
        self.memory.steps += 1;
        let node = types.node(ty);
        let Some((left, right)) = node.children() else { return (self.leaf)(types, node, depth).unwrap_or(ty) };
        let inner = depth + u32::from(matches!(node, TypeNode::Forall { .. }));
        let rebuilt = node.with_children(self.visit(types, left, depth), self.visit(types, right, inner));
        if rebuilt == node { ty } else { types.intern(rebuilt) }
    }
}

fn has_loose(types: &Types, ty: Type, depth: u32) -> bool {
    types.loose(ty) > depth
}

impl Types {
    /// Removes the binders around `body`. The last argument replaces index zero.
    pub fn instantiate(&mut self, body: Type, arguments: &[Type]) -> Type {
        self.instantiate_again(body, arguments, &mut Memory::default())
    }

    /// The same, with the memory of earlier calls, all of which had these arguments.
    pub(crate) fn instantiate_again(&mut self, body: Type, arguments: &[Type], memory: &mut Memory) -> Type {
        if arguments.is_empty() {
            return body;
        }
        let count = arguments.len() as u32;
        let leaf = |types: &mut Types, node, depth| {
            let TypeNode::Bound(index) = node else { return None };
            Some(match (count - 1).checked_sub(index - depth) {
                Some(position) => types.shift(arguments[position as usize], depth),
                None => types.intern(TypeNode::Bound(index - count)),
            })
        };
        let mut rewrite = Rewrite { affects: has_loose, leaf, memory: std::mem::take(memory) };
        let result = rewrite.visit(self, body, 0);
        *memory = rewrite.memory;
        result
    }

    /// The same type, seen from under `count` more binders.
    pub fn shift(&mut self, ty: Type, count: u32) -> Type {
        if count == 0 || self.loose(ty) == 0 {
            return ty;
        }
        Rewrite::run(self, ty, has_loose, |types, node, _| {
            let TypeNode::Bound(index) = node else { return None };
            Some(types.intern(TypeNode::Bound(index + count)))
        })
    }

    /// The inverse of [`Types::instantiate`], for a type without loose indices below their count:
    /// the last variable becomes index zero.
    pub fn abstract_over(&mut self, ty: Type, variables: &[TypeVar]) -> Type {
        if !self.has_variables(ty) {
            return ty;
        }
        let mask = variables.iter().fold(0, |mask, var| mask | var.bit());
        let affects = |types: &Types, ty, _| types.variable_mask(ty) & mask != 0;
        Rewrite::run(self, ty, affects, |types, node, depth| {
            let index = variables.iter().rev().position(|&var| node == TypeNode::Var(var))?;
            Some(types.intern(TypeNode::Bound(index as u32 + depth)))
        })
    }

    /// Replaces variables, all at once, by types without loose indices.
    pub fn substitute(&mut self, ty: Type, mut replace: impl FnMut(&mut Types, TypeVar) -> Option<Type>) -> Type {
        let affects = |types: &Types, ty, _| types.has_variables(ty);
        Rewrite::run(self, ty, affects, |types, node, _| {
            let TypeNode::Var(var) = node else { return None };
            replace(types, var)
        })
    }

    /// The type without its casts. It may no longer be well kinded.
    pub fn erase(&mut self, ty: Type) -> Type {
        if self.has_cast(ty) { self.erase_parts(ty, &mut FxHashMap::default()) } else { ty }
    }

    fn erase_parts(&mut self, ty: Type, done: &mut FxHashMap<Type, Type>) -> Type {
        let node = self.node(ty);
        let Some((left, right)) = node.children().filter(|_| self.has_cast(ty)) else { return ty };
        if let Some(&erased) = done.get(&ty) {
            return erased;
        }
        let erased = deeper(|| {
            let left = self.erase_parts(left, done);
            if let TypeNode::Cast(..) = node {
                return left;
            }
            let right = self.erase_parts(right, done);
            self.intern(node.with_children(left, right))
        });
        done.insert(ty, erased);
        erased
    }

    /// With `Type` for `Constraint`, and `TYPE` for `CONSTRAINT`.
    pub fn without_constraint(&mut self, kind: Type) -> Type {
        let leaf = |types: &mut Types, node, _| match node {
            TypeNode::Con(name @ (Name::CONSTRAINT | Name::CONSTRAINT_OF)) => {
                Some(types.con(name.without_constraint()))
            }
            _ => None,
        };
        Rewrite::run(self, kind, |_: &Types, _, _| true, leaf)
    }

    /// Whether the loose index occurs.
    pub fn mentions_bound(&self, ty: Type, index: u32) -> bool {
        let affects = |ty, depth| self.loose(ty) > index + depth;
        self.any(ty, affects, |node, depth| node == TypeNode::Bound(index + depth))
    }

    /// Visits each loose index, at least once.
    pub fn each_loose(&self, ty: Type, mut visit: impl FnMut(u32)) {
        let test = |node, depth| {
            if let TypeNode::Bound(index) = node {
                visit(index - depth);
            }
            false
        };
        self.any(ty, |ty, depth| has_loose(self, ty, depth), test);
    }

    /// The first constructor that passes `test`.
    pub fn find_con(&self, ty: Type, test: impl Fn(Name) -> bool) -> Option<Name> {
        let mut found = None;
        let test = |node, _| {
            if let TypeNode::Con(name) = node {
                found = Some(name).filter(|&name| test(name));
            }
            found.is_some()
        };
        self.any(ty, |_, _| true, test);
        found
    }

    /// Whether some node passes `test`, among the parts that pass `enter`. Both also get the number of binders passed.
    pub fn any(
        &self,
        ty: Type,
        enter: impl Fn(Type, u32) -> bool,
        mut test: impl FnMut(TypeNode, u32) -> bool,
    ) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending: smallvec::SmallVec<[_; 16]> = smallvec::smallvec![(ty, 0)];
        while let Some((ty, depth)) = pending.pop() {
            if !enter(ty, depth) || (self.size(ty) > SMALL && !seen.insert((ty, depth))) {
                continue;
            }
            let node = self.node(ty);
            if test(node, depth) {
                return true;
            }
            if let Some((left, right)) = node.children() {
                pending.extend([(right, depth + u32::from(matches!(node, TypeNode::Forall { .. }))), (left, depth)]);
            }
        }
        false
    }
}
