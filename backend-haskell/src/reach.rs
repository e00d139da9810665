//! What a program needs. A method that nothing selects is left out of its class, and so is all that only it needs.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use skolem_systemf::check::Checked;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::*;
use skolem_systemf::walk::{subcoercions, subterms};

pub struct Reach {
    /// In the order in which they were found.
    pub names: IndexSet<Name, FxBuildHasher>,
    /// Constructors that are used as types.
    pub promoted: FxHashSet<Name>,
    pub primitives: FxHashSet<Primitive>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Name(Name),
    Type(Type),
    /// These two are in the body of a binding.
    Term(Name, Term),
    Coercion(Name, Coercion),
}

struct Search<'a> {
    checked: &'a Checked,
    types: &'a Types,
    reach: Reach,
    pending: std::collections::VecDeque<Item>,
    seen: FxHashSet<Item>,
    /// What each method will need if anything selects it.
    waiting: FxHashMap<Name, Vec<Item>>,
}

impl Reach {
    pub fn from(roots: impl Iterator<Item = Name>, checked: &Checked, types: &Types) -> Reach {
        let reach =
            Reach { names: IndexSet::default(), promoted: FxHashSet::default(), primitives: FxHashSet::default() };
        let pending = roots.map(Item::Name).collect();
        let mut search =
            Search { checked, types, reach, pending, seen: FxHashSet::default(), waiting: FxHashMap::default() };
        while let Some(item) = search.pending.pop_front() {
            match item {
                _ if !search.seen.insert(item) => {}
                Item::Name(name) => search.name(name),
                Item::Type(ty) => search.ty(ty),
                Item::Term(owner, term) => search.term(owner, term),
                Item::Coercion(owner, coercion) => search.coercion(owner, coercion),
            }
        }
        search.reach
    }
}

impl<'a> Search<'a> {
    fn types(&mut self, types: impl IntoIterator<Item = Type>) {
        self.pending.extend(types.into_iter().map(Item::Type));
    }

    fn name(&mut self, name: Name) {
        let checked = self.checked;
        self.reach.names.insert(name);
        self.pending.extend(self.waiting.remove(&name).unwrap_or_default());
        if let Some(binding) = checked.binding(name) {
            self.pending.extend([Item::Type(binding.ty), Item::Term(name, binding.body.root)]);
        } else if let Some(member) = checked.member(name) {
            self.pending.extend([Item::Name(member.parent), Item::Type(member.ty)]);
        } else if let Some(axiom) = checked.axiom(name) {
            self.pending.push_back(Item::Name(axiom.family));
            for Branch { parameters, arguments, result } in &axiom.branches {
                self.types(
                    parameters.iter().map(|parameter| parameter.kind).chain(arguments.iter().copied()).chain([*result]),
                );
            }
        } else if let Some(declaration) = checked.declaration(name) {
            self.types([declaration.kind]);
            match declaration.definition {
                Definition::Data(ref constructors) => {
                    self.pending.extend(constructors.iter().map(|it| Item::Name(it.name)))
                }
                Definition::Newtype { constructor: part, .. } | Definition::ClosedFamily(Some(part)) => {
                    self.pending.push_back(Item::Name(part));
                }
                _ => {}
            }
        }
    }

    fn type_constructor(&mut self, name: Name) {
        self.reach.promoted.extend(self.checked.member(name).map(|_| name));
        self.pending.push_back(Item::Name(name));
    }

    fn ty(&mut self, ty: Type) {
        match self.types.node(ty) {
            TypeNode::Con(name) => self.type_constructor(name),
            node => self.types(node.children().into_iter().flat_map(|(left, right)| [left, right])),
        }
    }

    fn body(&self, owner: Name) -> &'a Body {
        &self.checked.binding(owner).expect("only a binding has terms").body
    }

    fn term(&mut self, owner: Name, term: Term) {
        use TermNode::*;
        let body = self.body(owner);
        let node = &body.terms[term];
        let type_of = |&var: &self::Var| body.vars[var].ty;
        match *node {
            Global(name) | Constructor(name) | Method(name) => self.pending.push_back(Item::Name(name)),
            TypeRep(name) => self.type_constructor(name),
            Lambda(var, _) | Let(var, ..) => self.types([type_of(&var)]),
            LetRec(ref group, _) => self.types(group.iter().map(|(var, _)| type_of(var))),
            TypeLambda(var, _) => self.types([body.type_vars[var].ty]),
            CoercionLambda(var, _) => self.types([body.coercion_vars[var].ty]),
            ApplyType(_, ty) | LetType(_, ty, _) | Case { result: ty, .. } => self.types([ty]),
            ApplyCoercion(_, coercion) | Cast(_, coercion) => self.pending.push_back(Item::Coercion(owner, coercion)),
            Absurd(ty, _) => self.types([ty]),
            Dictionary { ty, ref fields } => return self.dictionary(owner, ty, fields),
            Primitive(primitive) => {
                self.reach.primitives.insert(primitive);
                self.types([self.checked.primitive_type(primitive)]);
            }
            Var(_) | Literal(_) | Apply(..) | TypeRepApply(..) => {}
        }
        subterms(node, |child| self.pending.push_back(Item::Term(owner, child)));
    }

    fn dictionary(&mut self, owner: Name, ty: Type, given: &[(Name, Term)]) {
        self.types([ty]);
        for field in crate::declaration::class_fields(self.checked, self.types, ty) {
            let given = given.iter().find(|(name, _)| *name == field.name).map(|&(_, term)| Item::Term(owner, term));
            let need = given.or(field.default.map(Item::Name));
            if self.reach.names.contains(&field.name) {
                self.pending.extend(need);
            } else {
                self.waiting.entry(field.name).or_default().extend(need);
            }
        }
    }

    fn coercion(&mut self, owner: Name, coercion: Coercion) {
        use CoercionNode::*;
        let body = self.body(owner);
        let node = &body.coercions[coercion];
        match *node {
            Refl(ty) | Instantiate(_, ty) => self.types([ty]),
            Phantom(left, right) | Unsafe(left, right) | Ascribe(_, left, right) => self.types([left, right]),
            Con(_, name, _) => self.type_constructor(name),
            Forall(var, _) => self.types([body.type_vars[var].ty]),
            Newtype(name, ref arguments) | Builtin(name, ref arguments) | Axiom { name, ref arguments, .. } => {
                self.pending.push_back(Item::Name(name));
                self.types(arguments.iter().copied());
            }
            _ => {}
        }
        subcoercions(node, |part| self.pending.push_back(Item::Coercion(owner, part)));
    }
}
