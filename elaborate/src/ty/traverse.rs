//! Walks over types. Each takes time in proportion to the size with sharing.

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::syntax::deeper;
use smallvec::{SmallVec, smallvec};

use super::variables::Variable;
use super::{Flags, Node, Record, Ty, Types, Visibility};

/// Up to this many steps, walking a part again is cheaper than remembering it.
pub const SHORT_WALK: u32 = 200;

/// Rebuilds a type. Both functions also get the number of binders passed.
struct Rebuild<Affects, Replace> {
    affects: Affects,
    replace: Replace,
    steps: u32,
    done: FxHashMap<(Ty, u32), Ty>,
}

impl<Affects, Replace> Rebuild<Affects, Replace>
where
    Affects: Fn(&Record, u32) -> bool,
    Replace: FnMut(&mut Types, Ty, u32) -> Option<Ty>,
{
    fn run(types: &mut Types, ty: Ty, affects: Affects, replace: Replace) -> Ty {
        Rebuild { affects, replace, steps: 0, done: FxHashMap::default() }.visit(types, ty, 0)
    }

    fn visit(&mut self, types: &mut Types, ty: Ty, depth: u32) -> Ty {
        if !(self.affects)(types.record(ty), depth) {
            return ty;
        }
        if self.steps < SHORT_WALK {
            self.steps += 1;
            return self.rebuild(types, ty, depth);
        }
        if let Some(&result) = self.done.get(&(ty, depth)) {
            return result;
        }
        let result = deeper(|| self.rebuild(types, ty, depth));
        self.done.insert((ty, depth), result);
        result
    }

    fn rebuild(&mut self, types: &mut Types, ty: Ty, depth: u32) -> Ty {
        let followed = types.follow(ty);
        if followed != ty {
            return self.visit(types, followed, depth);
        }
        if let Some(replacement) = (self.replace)(types, ty, depth) {
            return replacement;
        }
        let node = types.node(ty);
        let mut visit = |part| self.visit(types, part, depth);
        let rebuilt = match node {
            Node::App(function, argument) => Node::App(visit(function), visit(argument)),
            Node::Fun(argument, result) => Node::Fun(visit(argument), visit(result)),
            Node::Qualified(predicate, body) => Node::Qualified(visit(predicate), visit(body)),
            Node::Synonym(shown, expansion) => Node::Synonym(visit(shown), visit(expansion)),
            Node::Family(call) => Node::Family(visit(call)),
            Node::Forall(variable, body) => {
                Node::Forall(Variable { kind: visit(variable.kind), ..variable }, self.visit(types, body, depth + 1))
            }
            _ => node,
        };
        if rebuilt == node { ty } else { types.intern(rebuilt) }
    }
}

impl Types {
    /// Removes the binders around `body`. The last argument replaces index zero.
    pub fn instantiate(&mut self, body: Ty, arguments: &[Ty]) -> Ty {
        if arguments.is_empty() || self.is_closed(body) {
            return body;
        }
        let count = arguments.len() as u32;
        let replace = |types: &mut Types, ty, depth| {
            let Node::Bound(index) = types.node(ty) else { return None };
            Some(match (count - 1).checked_sub(index - depth) {
                Some(position) => arguments[position as usize],
                None => types.intern(Node::Bound(index - count)),
            })
        };
        Rebuild::run(self, body, |record, depth| record.loose > depth, replace)
    }

    pub fn instantiate_all(&mut self, bodies: &[Ty], arguments: &[Ty]) -> Vec<Ty> {
        bodies.iter().map(|&body| self.instantiate(body, arguments)).collect()
    }

    /// The inverse of [`Types::instantiate`]. It also puts in the solutions of unknowns.
    pub fn close(&mut self, ty: Ty, variables: &[Ty]) -> Ty {
        let replace = |types: &mut Types, ty, depth| {
            let index = types.skolem(ty).and_then(|_| variables.iter().rev().position(|&variable| variable == ty))?;
            Some(types.intern(Node::Bound(index as u32 + depth)))
        };
        Rebuild::run(self, ty, |record, _| record.flags.intersects(Flags::VARIABLE), replace)
    }

    /// Puts in the solutions of unknowns.
    pub fn zonk(&mut self, ty: Ty) -> Ty {
        Rebuild::run(self, ty, |record, _| record.flags.intersects(Flags::META), |_, _, _| None)
    }

    /// Replaces the outermost parts that `replace` picks, among those that may hold one of `flags`.
    pub fn replace(&mut self, ty: Ty, flags: Flags, mut replace: impl FnMut(&mut Types, Ty) -> Option<Ty>) -> Ty {
        let affects = |record: &Record, _| record.flags.intersects(flags | Flags::META);
        Rebuild::run(self, ty, affects, |types, part, _| replace(types, part))
    }

    /// Like [`Types::replace`] for every part.
    pub fn replace_any(&mut self, ty: Ty, mut replace: impl FnMut(&mut Types, Ty) -> Option<Ty>) -> Ty {
        Rebuild::run(self, ty, |_, _| true, |types, part, _| replace(types, part))
    }

    /// The same type without the synonyms that hide a variable.
    pub fn expand_open_synonyms(&mut self, ty: Ty) -> Ty {
        self.replace(ty, Flags::VARIABLE, |types, part| match types.node(part) {
            Node::Synonym(shown, expansion) if !types.zonk(shown).is_ground() => {
                Some(deeper(|| types.expand_open_synonyms(expansion)))
            }
            _ => None,
        })
    }

    /// Whether a part passes `test`, among those that may hold one of `flags`. Synonyms are expanded.
    pub fn any(&self, ty: Ty, flags: Flags, test: impl FnMut(Ty, Node) -> bool) -> bool {
        self.search(ty, |record| record.flags.intersects(flags | Flags::META), test)
    }

    /// Like [`Types::any`] for every part.
    pub fn any_part(&self, ty: Ty, test: impl FnMut(Ty, Node) -> bool) -> bool {
        self.search(ty, |_| true, test)
    }

    fn search(&self, ty: Ty, enter: impl Fn(&Record) -> bool, mut test: impl FnMut(Ty, Node) -> bool) -> bool {
        let mut pending: SmallVec<[Ty; 16]> = smallvec![ty];
        let mut seen = FxHashSet::default();
        let mut steps = 0;
        while let Some(part) = pending.pop() {
            let part = self.expand(part);
            let record = self.record(part);
            steps += 1;
            if !enter(record) || (steps > SHORT_WALK && !seen.insert(part)) {
                continue;
            }
            if test(part, record.node) {
                return true;
            }
            let (first, second) = record.node.children();
            pending.extend(second.into_iter().chain(first));
        }
        false
    }

    pub fn mentions(&self, ty: Ty, variable: Ty) -> bool {
        self.any(ty, Flags::VARIABLE, |part, _| part == variable)
    }

    /// Like [`Types::mentions`], where the part may also be a family call.
    pub fn contains(&self, whole: Ty, part: Ty) -> bool {
        self.any(whole, Flags::VARIABLE | Flags::FAMILY, |candidate, node| {
            matches!(node, Node::Meta(_) | Node::Skolem(_) | Node::Family(_)) && self.same(candidate, part)
        })
    }

    pub fn has_metas(&self, ty: Ty) -> bool {
        self.any(ty, Flags::META, |_, node| matches!(node, Node::Meta(_)))
    }

    pub fn has_family(&self, ty: Ty) -> bool {
        self.any(ty, Flags::FAMILY, |_, node| matches!(node, Node::Family(_)))
    }

    pub fn has_error(&self, ty: Ty) -> bool {
        self.any(ty, Flags::ERROR, |_, node| node == Node::Error)
    }

    /// The calls of families that are not inside another.
    pub fn outermost_calls(&self, ty: Ty) -> Vec<Ty> {
        let mut calls = Vec::new();
        let mut pending = vec![ty];
        let mut seen = FxHashSet::default();
        while let Some(part) = pending.pop() {
            let part = self.expand(part);
            match self.node(part) {
                _ if !self.flags(part).intersects(Flags::FAMILY) || !seen.insert(part) => {}
                Node::Family(_) => calls.push(part),
                Node::App(left, right) | Node::Fun(left, right) | Node::Qualified(left, right) => {
                    pending.extend([right, left]);
                }
                Node::Forall(_, body) => pending.push(body),
                _ => {}
            }
        }
        calls
    }

    pub fn is_polytype(&self, ty: Ty) -> bool {
        self.any(ty, Flags::POLYTYPE, |_, node| matches!(node, Node::Forall(..) | Node::Qualified(..)))
    }

    /// Equality up to synonyms, solved unknowns and the names of binders.
    pub fn same(&self, left: Ty, right: Ty) -> bool {
        let mut pending: SmallVec<[(Ty, Ty); 8]> = smallvec![(left, right)];
        let mut seen = FxHashSet::default();
        let mut steps = 0;
        while let Some(pair @ (left, right)) = pending.pop() {
            steps += 1;
            if left == right || (steps > SHORT_WALK && !seen.insert(pair)) {
                continue;
            }
            match (self.view(left), self.view(right)) {
                (Node::App(a, b), Node::App(c, d))
                | (Node::Fun(a, b), Node::Fun(c, d))
                | (Node::Qualified(a, b), Node::Qualified(c, d)) => pending.extend([(b, d), (a, c)]),
                (Node::Family(left), Node::Family(right)) => pending.push((left, right)),
                (Node::Forall(first, left), Node::Forall(second, right)) if first.is_like(second) => {
                    pending.extend([(left, right), (first.kind, second.kind)]);
                }
                (left, right) if left == right => {}
                _ => return false,
            }
        }
        true
    }

    pub fn all_same(&self, left: &[Ty], right: &[Ty]) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(&left, &right)| self.same(left, right))
    }

    /// Agrees with [`Types::same`], and looks at the first few nodes only.
    pub fn rough_hash(&self, ty: Ty) -> u64 {
        let (mut hash, mut pending): (u64, SmallVec<[Ty; 16]>) = (0, smallvec![ty]);
        for _ in 0..32 {
            let Some(part) = pending.pop() else { break };
            let node = self.view(part);
            let word = match node {
                Node::Con(name) => name.0,
                Node::Meta(id) => !id.as_u32(),
                Node::Skolem(id) => !id.as_u32(),
                _ => 1,
            };
            hash = (hash.rotate_left(5) ^ u64::from(word)).wrapping_mul(0x517c_c1b7_2722_0a95);
            let (first, second) = node.children();
            pending.extend(second.into_iter().chain(first));
        }
        hash
    }
}

impl Variable {
    /// Types that differ only in `a` against `{a}` are equal.
    pub fn is_like(self, other: Variable) -> bool {
        (self.visibility == Visibility::Required) == (other.visibility == Visibility::Required)
    }
}
