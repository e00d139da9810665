//! Unknowns, skolems, and the binders that they come from and go back to.

use cranelift_entity::entity_impl;
use serde::{Deserialize, Serialize};
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Symbol;

use super::{Flags, Node, Ty, Types, Visibility};

/// How many scopes of type variables enclose a place.
pub type Level = u32;

/// A binder. In a list of them, each kind sees the binders before it, and the last is index zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Variable {
    pub name: Symbol,
    pub kind: Ty,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct MetaId(u32);
entity_impl!(MetaId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SkolemId(u32);
entity_impl!(SkolemId);

#[derive(Clone, Copy, Debug)]
pub struct Meta {
    pub is_solved: bool,
    pub kind: Ty,
    /// A solution mentions no variable of a deeper level.
    pub level: Level,
    /// The variable that it instantiates.
    pub name: Option<Symbol>,
    /// Whether only a variable may solve it.
    pub variable_only: bool,
}

/// What binds a skolem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// A signature, with an explicit `forall` or not.
    Signature,
    /// A `forall` inside the type that the context expects.
    Expected,
    /// The head of a declaration or instance.
    Head,
    /// A match on this constructor.
    Existential(Name),
    /// Generalisation.
    Inferred,
    /// A pattern, which gives a name to some other type.
    Alias,
    /// The solver, which hides this family call to break a cycle such as `a ~ [F a]`.
    Hides(Ty),
    /// The fresh unifier of wobbly types, which puts it in the place of this variable and another.
    Merges(Ty),
    /// A problem, which keeps this type as it was while its kind was being inferred.
    Drafted(Name),
}

#[derive(Clone, Copy, Debug)]
pub struct Skolem {
    pub variable: Variable,
    pub level: Level,
    pub span: Span,
    pub provenance: Provenance,
}

impl Types {
    pub fn new_meta(&mut self, kind: Ty, level: Level, name: Option<Symbol>) -> Ty {
        let id = self.metas.push(Meta { is_solved: false, kind, level, name, variable_only: false });
        self.solutions.push(None.into());
        self.intern(Node::Meta(id))
    }

    /// An unknown like this one, and independent of it.
    pub fn copy_meta(&mut self, meta: Ty) -> Ty {
        let Some(&model) = self.meta(meta) else { return meta };
        self.solutions.push(None.into());
        let id = self.metas.push(model);
        self.intern(Node::Meta(id))
    }

    /// The same type, remembering the kind at which it is used. That differs from its own only by a proof.
    pub fn used_at(&mut self, ty: Ty, kind: Ty) -> Ty {
        self.solutions.push(Some(ty).into());
        let id = self.metas.push(Meta { is_solved: true, kind, level: 0, name: None, variable_only: false });
        self.intern(Node::Meta(id))
    }

    pub fn unsolved_metas(&mut self) -> Vec<Ty> {
        let ids: Vec<_> = self.metas.iter().filter(|(_, meta)| !meta.is_solved).map(|(id, _)| id).collect();
        ids.into_iter().map(|id| self.intern(Node::Meta(id))).collect()
    }

    pub fn new_skolem(&mut self, skolem: Skolem) -> Ty {
        let id = self.skolems.push(skolem);
        self.intern(Node::Skolem(id))
    }

    /// Looks through nothing.
    pub fn meta(&self, ty: Ty) -> Option<&Meta> {
        if let Node::Meta(index) = self.node(ty) { Some(&self.metas[index]) } else { None }
    }

    pub fn meta_mut(&mut self, ty: Ty) -> Option<&mut Meta> {
        if let Node::Meta(index) = self.node(ty) { Some(&mut self.metas[index]) } else { None }
    }

    /// Looks through nothing.
    pub fn skolem(&self, ty: Ty) -> Option<&Skolem> {
        if let Node::Skolem(index) = self.node(ty) { Some(&self.skolems[index]) } else { None }
    }

    pub fn skolem_mut(&mut self, ty: Ty) -> Option<&mut Skolem> {
        if let Node::Skolem(index) = self.node(ty) { Some(&mut self.skolems[index]) } else { None }
    }

    pub fn is_meta(&self, ty: Ty) -> bool {
        matches!(self.node(self.expand(ty)), Node::Meta(_))
    }

    pub fn is_variable(&self, ty: Ty) -> bool {
        matches!(self.node(self.expand(ty)), Node::Meta(_) | Node::Skolem(_))
    }

    /// The kind and level of an unknown or skolem.
    pub fn kind_and_level(&self, variable: Ty) -> (Ty, Level) {
        match self.node(variable) {
            Node::Meta(index) => (self.metas[index].kind, self.metas[index].level),
            Node::Skolem(index) => (self.skolems[index].variable.kind, self.skolems[index].level),
            _ => (Ty::ERROR, 0),
        }
    }

    pub fn level(&self, variable: Ty) -> Level {
        self.kind_and_level(variable).1
    }

    /// Solves an unknown without any check.
    pub fn assign(&mut self, meta: Ty, solution: Ty) {
        let Node::Meta(index) = self.node(meta) else { return };
        self.solutions[index].set(Some(solution));
        let meta = &mut self.metas[index];
        meta.is_solved = true;
        let level = meta.level;
        self.assignments += 1;
        self.outermost_assigned = self.outermost_assigned.min(level);
    }

    /// Moves the deeper unknowns of a type out to `level`.
    pub fn promote(&mut self, ty: Ty, level: Level) {
        for variable in self.free_variables(&[ty]) {
            if let Some(meta) = self.meta_mut(variable) {
                meta.level = meta.level.min(level);
            }
        }
    }

    /// A skolem for each binder.
    pub fn open(&mut self, variables: &[Variable], level: Level, span: Span, provenance: Provenance) -> Vec<Ty> {
        let mut skolems = Vec::with_capacity(variables.len());
        self.open_more(&mut skolems, variables, level, span, provenance);
        skolems
    }

    /// Like [`Types::open`] for binders that come after those which `opened` stands for.
    pub fn open_more(&mut self, opened: &mut Vec<Ty>, more: &[Variable], level: Level, span: Span, by: Provenance) {
        for &variable in more {
            let variable = Variable { kind: self.instantiate(variable.kind, opened), ..variable };
            opened.push(self.new_skolem(Skolem { variable, level, span, provenance: by }));
        }
    }

    /// The inverse of [`Types::open`].
    pub fn binders(&mut self, skolems: &[Ty]) -> Vec<Variable> {
        let variables: Vec<_> = skolems.iter().filter_map(|&ty| Some(self.skolem(ty)?.variable)).collect();
        let close = |(index, variable): (usize, Variable)| Variable {
            kind: self.close(variable.kind, &skolems[..index]),
            ..variable
        };
        variables.into_iter().enumerate().map(close).collect()
    }

    /// `forall skolems. body`
    pub fn forall(&mut self, skolems: &[Ty], body: Ty) -> Ty {
        let (binders, body) = (self.binders(skolems), self.close(body, skolems));
        self.quantify(&binders, body)
    }

    /// `forall skolems. context => body`
    pub fn qualified_forall(&mut self, skolems: &[Ty], context: &[Ty], body: Ty) -> Ty {
        let qualified = self.qualified(context, body);
        self.forall(skolems, qualified)
    }

    /// Wraps the binders around a body that is already under them.
    pub fn quantify(&mut self, binders: &[Variable], body: Ty) -> Ty {
        binders.iter().rev().fold(body, |body, &variable| self.intern(Node::Forall(variable, body)))
    }

    /// The leading binders that are not required, and the body under them.
    pub fn split_foralls(&self, mut ty: Ty) -> (Vec<Variable>, Ty) {
        let mut variables = Vec::new();
        while let Node::Forall(variable, body) = self.view(ty)
            && variable.visibility != Visibility::Required
        {
            variables.push(variable);
            ty = body;
        }
        (variables, ty)
    }

    pub fn split_context(&self, mut ty: Ty) -> (Vec<Ty>, Ty) {
        let mut context = Vec::new();
        while let Node::Qualified(predicate, body) = self.view(ty) {
            context.push(predicate);
            ty = body;
        }
        (context, ty)
    }

    /// The unsolved unknowns and the skolems, left to right, each after those of its own kind.
    pub fn free_variables(&self, types: &[Ty]) -> Vec<Ty> {
        let mut found = indexmap::IndexSet::with_hasher(rustc_hash::FxBuildHasher);
        for &ty in types {
            self.collect_variables(ty, &mut found);
        }
        found.into_iter().collect()
    }

    fn collect_variables(&self, ty: Ty, found: &mut indexmap::IndexSet<Ty, rustc_hash::FxBuildHasher>) {
        self.any(ty, Flags::VARIABLE, |part, node| {
            if matches!(node, Node::Meta(_) | Node::Skolem(_)) && !found.contains(&part) {
                self.collect_variables(self.kind_and_level(part).0, found);
                found.insert(part);
            }
            false
        });
    }

    /// The same variables, moved as little as needed for each to come after those in its kind.
    pub fn sort_by_dependency(&self, variables: &[Ty]) -> Vec<Ty> {
        if variables.iter().all(|&variable| self.follow(self.kind_and_level(variable).0).is_ground()) {
            return variables.to_vec();
        }
        self.free_variables(variables).into_iter().filter(|variable| variables.contains(variable)).collect()
    }
}
