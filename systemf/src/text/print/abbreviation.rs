//! Names for huge types.

use std::collections::BTreeSet;
use std::rc::Rc;

use pretty::DocAllocator;
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{self, Doc, Level, Writer};
use super::{Printed, Printer, Style};
use crate::syntax::{Type, TypeNode, TypeVar, deeper};

/// How many nodes in a row may bring no new variable, within a chain that is written out.
const LONGEST_GAP: usize = 8;

#[derive(Default)]
pub(super) struct Abbreviations {
    known: FxHashMap<Type, Abbreviation>,
    /// Huge parts of the definitions in hand that get no name.
    written_out: FxHashSet<Type>,
    count: u32,
    pub definitions: Printed,
}

#[derive(Clone)]
struct Abbreviation {
    name: Rc<str>,
    parameters: Rc<[Leaf]>,
}

/// A variable that is free in some type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Leaf {
    Var(TypeVar),
    Bound(u32),
}

impl<'a> Writer<'a, '_, '_> {
    /// A huge type by its name, unless it is a link of a [`Writer::chain_of_variables`].
    pub fn abbreviated(&mut self, ty: Type, level: Level) -> Doc<'a> {
        if self.printer.abbreviations.get_or_insert_default().written_out.remove(&ty) {
            return deeper(|| self.spelled_out(ty, level));
        }
        let Abbreviation { name, parameters } = self.abbreviation(ty);
        let own = if parameters.is_empty() { Level::Atom } else { Level::Application };
        self.at_level(own, level, |writer| {
            let arguments: Vec<_> = parameters.iter().map(|&leaf| writer.leaf(leaf)).collect();
            writer.styled(Style::Type, name.to_string()) + writer.filled(arguments).nest(2)
        })
    }

    /// The huge parts of a chain such as `a1 -> a2 -> ..`, as far as each link brings a new variable.
    /// Named, each would list all the variables after it.
    fn chain_of_variables(&self, mut ty: Type) -> Vec<Type> {
        let (mut links, mut length, mut leaves, mut depth) = (Vec::new(), 0, BTreeSet::new(), 0);
        while let Some((left, right)) = self.node(ty).children().filter(|_| links.len() - length < LONGEST_GAP) {
            let (next, other) = if self.is_huge(right) { (right, left) } else { (left, right) };
            let is_cast = matches!(self.node(ty), TypeNode::Cast(..));
            if is_cast || !self.is_huge(next) || self.is_huge(other) || self.known_abbreviation(next).is_some() {
                break;
            }
            let before = leaves.len();
            self.free_leaves(other, depth, &mut leaves);
            depth += u32::from(matches!(self.node(ty), TypeNode::Forall { .. }));
            links.push(next);
            length = if leaves.len() > before { links.len() } else { length };
            ty = next;
        }
        links.truncate(length);
        links
    }

    fn known_abbreviation(&self, ty: Type) -> Option<&Abbreviation> {
        self.printer.abbreviations.as_ref()?.known.get(&ty)
    }

    /// Declares `type $T1 a b = ...` at the top of the module, after the abbreviations that it uses.
    fn abbreviation(&mut self, ty: Type) -> Abbreviation {
        if let Some(known) = self.known_abbreviation(ty) {
            return known.clone();
        }
        let chain = self.chain_of_variables(ty);
        self.printer.abbreviations.get_or_insert_default().written_out.extend(&chain);
        let definition =
            self.printer.write(Some(self.body), |writer| writer.hanging(|it| it.spelled_out(ty, Level::Open)));
        let mut leaves = BTreeSet::new();
        self.free_leaves(ty, 0, &mut leaves);
        let name = self.printer.abbreviation_name();
        let parameters: Vec<_> = leaves.iter().map(|&leaf| self.text(" ") + self.leaf(leaf)).collect();
        let header = self.keyword("type") + " " + name.to_string() + self.arena.concat(parameters) + " =";
        let abbreviation = Abbreviation { name, parameters: leaves.into_iter().collect() };
        let all = self.printer.abbreviations.get_or_insert_default();
        chain.iter().for_each(|link| _ = all.written_out.remove(link));
        all.definitions.append(layout::render(header, usize::MAX));
        all.definitions.append(definition);
        all.definitions.text.push('\n');
        all.known.insert(ty, abbreviation.clone());
        abbreviation
    }

    fn free_leaves(&self, ty: Type, depth: u32, leaves: &mut BTreeSet<Leaf>) {
        let mut add = |leaf| match leaf {
            Leaf::Var(_) => leaves.extend([leaf]),
            Leaf::Bound(index) => leaves.extend(index.checked_sub(depth).map(Leaf::Bound)),
        };
        if let Some(known) = self.known_abbreviation(ty) {
            return known.parameters.iter().copied().for_each(add);
        }
        match self.node(ty) {
            TypeNode::Var(var) => add(Leaf::Var(var)),
            TypeNode::Bound(index) => add(Leaf::Bound(index)),
            // The parts of a proof get no names, so they must not be visited once for each use.
            TypeNode::Cast(inner, proof) => {
                let visit = |node, passed| {
                    match node {
                        TypeNode::Var(var) => add(Leaf::Var(var)),
                        TypeNode::Bound(index) if index >= passed => add(Leaf::Bound(index - passed)),
                        _ => {}
                    }
                    false
                };
                let types = &self.printer.types;
                types.any(proof, |part, passed| types.has_variables(part) || types.loose(part) > passed, visit);
                deeper(|| self.free_leaves(inner, depth, leaves));
            }
            node => {
                let Some((left, right)) = node.children() else { return };
                deeper(|| self.free_leaves(left, depth, leaves));
                deeper(|| self.free_leaves(right, depth + u32::from(matches!(node, TypeNode::Forall { .. })), leaves));
            }
        }
    }
}

impl Printer<'_> {
    fn abbreviation_name(&mut self) -> Rc<str> {
        let all = self.abbreviations.get_or_insert_default();
        loop {
            all.count += 1;
            let name = format!("$T{}", all.count);
            if self.names.find_symbol(&name).is_none() {
                return name.into();
            }
        }
    }
}
