//! What the declarations say, by name. No type here has a cast.

use std::sync::Arc;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use skolem_image::{Blobs, LazyTable, Reader, Writer, decode, encode};

use super::erase;
use super::module::Findings;
use crate::primitive::Primitive;
use crate::syntax::{
    Arguments, Axiom, Binding, ClassField, Constructor, Definition, Module, Name, Role, Span, Store, TermNode, Type,
    TypeDeclaration, TypeNode, Types,
};

/// A constructor of a data type or newtype, or a field of a class.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Member {
    pub parent: Name,
    /// Its position in the parent's definition.
    pub index: u32,
    /// Its type as a term.
    pub ty: Type,
}

#[derive(Serialize, Deserialize)]
enum Entry {
    /// Each of these two comes with its [`Environment::reflected_kind`].
    Type(TypeDeclaration, Type),
    Member(Member, Option<Type>),
    Axiom(Axiom),
    Binding(Type),
}

#[derive(Clone)]
pub struct Environment {
    frozen_entries: LazyTable<Entry>,
    frozen_bindings: LazyTable<Binding>,
    entries: FxHashMap<Name, Arc<Entry>>,
    /// The positions of the module and of the binding in it.
    bindings: FxHashMap<Name, (u32, u32)>,
    modules: Vec<Arc<Module>>,
    /// For each of those modules, its bindings with the default methods that their dictionaries take.
    defaults_taken: Vec<Arc<[(Name, Name)]>>,
    tables: Tables,
}

#[derive(Clone, Serialize, Deserialize)]
struct Tables {
    primitives: Vec<Type>,
    instances: Vec<Name>,
    axioms: FxHashMap<Name, Vec<Name>>,
    heterogeneous: FxHashSet<Name>,
    /// The bindings that use the unsafe axiom. In an image, also those that do so through others.
    unsafe_bindings: FxHashSet<Name>,
}

/// What has been entered of a module, so that it can be taken out if it is refused. A copy of the environment would make
/// each module cost as much as all before it.
pub(super) struct Journal {
    names: Vec<Name>,
    /// The family of each axiom.
    families: Vec<Name>,
    instances: usize,
    modules: usize,
}

impl Environment {
    fn entry(&self, name: Name) -> Option<&Entry> {
        self.frozen_entries.get(name.index()).or_else(|| self.entries.get(&name).map(Arc::as_ref))
    }

    pub fn contains(&self, name: Name) -> bool {
        self.entry(name).is_some()
    }

    pub fn declaration(&self, name: Name) -> Option<&TypeDeclaration> {
        if let Entry::Type(declaration, _) = self.entry(name)? { Some(declaration) } else { None }
    }

    pub fn member(&self, name: Name) -> Option<Member> {
        if let Entry::Member(member, _) = self.entry(name)? { Some(*member) } else { None }
    }

    /// A constructor of a data type. That of a newtype is only a [`Environment::member`].
    pub fn constructor(&self, name: Name) -> Option<(Member, &Constructor)> {
        let member = self.member(name)?;
        let Definition::Data(constructors) = &self.declaration(member.parent)?.definition else { return None };
        Some((member, &constructors[member.index as usize]))
    }

    pub fn class_field(&self, name: Name) -> Option<(Member, &ClassField)> {
        let member = self.member(name)?;
        let Definition::Class(fields) = &self.declaration(member.parent)?.definition else { return None };
        Some((member, &fields[member.index as usize]))
    }

    pub fn axiom(&self, name: Name) -> Option<&Axiom> {
        if let Entry::Axiom(axiom) = self.entry(name)? { Some(axiom) } else { None }
    }

    pub fn axioms_of(&self, family: Name) -> &[Name] {
        self.tables.axioms.get(&family).map_or(&[], Vec::as_slice)
    }

    /// Does not decode the body.
    pub fn binding_type(&self, name: Name) -> Option<Type> {
        if let Entry::Binding(ty) = self.entry(name)? { Some(*ty) } else { None }
    }

    pub fn binding(&self, name: Name) -> Option<&Binding> {
        match self.bindings.get(&name) {
            Some(&(module, position)) => Some(&self.modules[module as usize].bindings[position as usize]),
            None => self.frozen_bindings.get(name.index()),
        }
    }

    /// The bindings that are class instances.
    pub fn instances(&self) -> &[Name] {
        &self.tables.instances
    }

    /// The modules added since the environment was made or thawed, in order.
    pub fn modules(&self) -> &[Arc<Module>] {
        &self.modules
    }

    /// Whether a binding, type or axiom was written with a cast in a type, an ascription, the unsafe axiom,
    /// an equality between types of two kinds, or a parameter in a kind that no `forall` binds. If so, what is kept
    /// of it, or what evaluation makes of it, need not be well kinded.
    pub fn has_kind_coercions(&self, name: Name) -> bool {
        self.tables.heterogeneous.contains(&name)
    }

    /// The bindings that rest on the unsafe axiom: they use it, mention a binding that rests on it, or build a
    /// dictionary that takes such a binding as a default.
    pub fn unsafe_bindings(&self) -> FxHashSet<Name> {
        let mut found = self.tables.unsafe_bindings.clone();
        let mut users = FxHashMap::<Name, Vec<Name>>::default();
        for binding in self.modules.iter().flat_map(|module| &module.bindings).filter(|_| !found.is_empty()) {
            let global = |node: &TermNode| if let TermNode::Global(name) = *node { Some(name) } else { None };
            for name in binding.body.terms.values().filter_map(global) {
                users.entry(name).or_default().push(binding.name);
            }
        }
        for &(binding, default) in self.defaults_taken.iter().flat_map(|taken| taken.iter()) {
            users.entry(default).or_default().push(binding);
        }
        let mut pending = Vec::from_iter(found.iter().copied());
        while let Some(name) = pending.pop() {
            pending.extend(users.remove(&name).into_iter().flatten().filter(|&user| found.insert(user)));
        }
        found
    }

    pub fn primitive_type(&self, primitive: Primitive) -> Type {
        self.tables.primitives[primitive as usize]
    }

    /// The kind of a type or of a promoted constructor.
    pub fn kind(&self, name: Name) -> Option<Type> {
        match self.entry(name)? {
            Entry::Type(declaration, _) => Some(declaration.kind),
            Entry::Member(member, _) => promoted_kind(self.declaration(member.parent)?, member.index as usize),
            Entry::Axiom(_) | Entry::Binding(_) => None,
        }
    }

    /// The kind that a `TypeRep` reports. It has `Constraint` wherever the declaration does.
    pub fn reflected_kind(&self, name: Name) -> Option<Type> {
        match *self.entry(name.without_constraint())? {
            Entry::Type(_, kind) => Some(kind),
            Entry::Member(_, kind) => kind,
            Entry::Axiom(_) | Entry::Binding(_) => None,
        }
    }

    /// The arity of a type family. A data family is not one: it is generative, and may be partly applied.
    pub fn family_arity(&self, name: Name) -> Option<usize> {
        let declaration = self.declaration(name)?;
        matches!(declaration.definition, Definition::OpenFamily | Definition::ClosedFamily(_))
            .then_some(declaration.parameters.len())
    }

    /// Whether the type is a type family with exactly its arity of arguments.
    pub fn is_family_call(&self, types: &Types, ty: Type) -> bool {
        types.split_con(ty).is_some_and(|(name, arguments)| self.family_arity(name) == Some(arguments.len()))
    }

    /// The declared type at the head of a type, its definition and its arguments.
    pub fn definition_of(&self, types: &Types, ty: Type) -> Option<(Name, &Definition, Arguments)> {
        let (name, arguments) = types.split_con(ty)?;
        Some((name, &self.declaration(name)?.definition, arguments))
    }

    /// The role at which an argument is related when two applications of `name` are related at `role`.
    pub fn argument_role(&self, name: Name, index: usize, role: Role) -> Role {
        if role != Role::Representational {
            return role;
        }
        self.declaration(name).and_then(|declaration| declaration.roles.get(index)).copied().unwrap_or(Role::Nominal)
    }

    pub(super) fn new(store: &mut Store) -> Environment {
        let primitives = Primitive::ALL.iter().map(|primitive| primitive.ty(store)).collect();
        let tables = Tables {
            primitives,
            instances: Vec::new(),
            axioms: FxHashMap::default(),
            heterogeneous: FxHashSet::default(),
            unsafe_bindings: FxHashSet::default(),
        };
        Environment::from_parts(Blobs::default(), Blobs::default(), tables)
    }

    fn from_parts(entries: Blobs, bindings: Blobs, tables: Tables) -> Environment {
        Environment {
            frozen_entries: LazyTable::new(entries),
            frozen_bindings: LazyTable::new(bindings),
            entries: FxHashMap::default(),
            bindings: FxHashMap::default(),
            modules: Vec::new(),
            defaults_taken: Vec::new(),
            tables,
        }
    }

    pub(super) fn frozen_part(&self) -> Environment {
        let is_frozen = |name: &Name| !self.entries.contains_key(name);
        let mut tables = self.tables.clone();
        tables.instances.retain(is_frozen);
        tables.axioms.values_mut().for_each(|axioms| axioms.retain(is_frozen));
        tables.heterogeneous.retain(is_frozen);
        tables.unsafe_bindings.retain(is_frozen);
        let (frozen_entries, frozen_bindings) = (self.frozen_entries.clone(), self.frozen_bindings.clone());
        let (entries, bindings, modules, defaults_taken) = Default::default();
        Environment { frozen_entries, frozen_bindings, entries, bindings, modules, defaults_taken, tables }
    }

    pub(super) fn journal(&self) -> Journal {
        Journal {
            names: Vec::new(),
            families: Vec::new(),
            instances: self.tables.instances.len(),
            modules: self.modules.len(),
        }
    }

    pub(super) fn undo(&mut self, journal: Journal) {
        for name in &journal.names {
            self.entries.remove(name);
            self.bindings.remove(name);
        }
        journal.families.iter().for_each(|family| _ = self.tables.axioms.get_mut(family).and_then(Vec::pop));
        self.tables.instances.truncate(journal.instances);
        self.modules.truncate(journal.modules);
    }

    /// Enters a module on trust. Fails with a name that is declared twice.
    pub(super) fn declare(
        &mut self,
        store: &mut Store,
        module: &Arc<Module>,
        journal: &mut Journal,
    ) -> Result<(), (Name, Span)> {
        let types = &mut store.types;
        for written in &module.types {
            let mut declaration = erase::without_constraint(types, written);
            if store.names.as_literal(declaration.name).is_some() {
                return Err((declaration.name, declaration.span));
            }
            erase::declaration(types, &mut declaration);
            self.insert(
                declaration.name,
                declaration.span,
                Entry::Type(declaration.clone(), types.erase(written.kind)),
                journal,
            )?;
            for (index, (name, ty)) in members(types, &declaration).into_iter().enumerate() {
                let ty = types.quantify(&declaration.parameters, ty);
                let member = Member { parent: declaration.name, index: index as u32, ty };
                let kind = promoted_kind(written, index).map(|kind| types.erase(kind));
                self.insert(name, declaration.span, Entry::Member(member, kind), journal)?;
            }
        }
        for mut axiom in module.axioms.iter().cloned() {
            erase::axiom(types, &mut axiom);
            self.tables.axioms.entry(axiom.family).or_default().push(axiom.name);
            journal.families.push(axiom.family);
            self.insert(axiom.name, axiom.span, Entry::Axiom(axiom), journal)?;
        }
        for (position, binding) in module.bindings.iter().enumerate() {
            self.insert(binding.name, binding.span, Entry::Binding(types.erase(binding.ty)), journal)?;
            self.bindings.insert(binding.name, (self.modules.len() as u32, position as u32));
            self.tables.instances.extend(binding.is_instance.then_some(binding.name));
        }
        self.modules.push(module.clone());
        Ok(())
    }

    /// Keeps what checking the last module has found, and erases that module.
    pub(super) fn finish(&mut self, types: &mut Types, findings: Findings) {
        if let Some(module) = self.modules.last_mut().filter(|_| !findings.heterogeneous.is_empty()) {
            let module = Arc::make_mut(module);
            module.types.iter_mut().for_each(|declaration| erase::declaration(types, declaration));
            module.axioms.iter_mut().for_each(|axiom| erase::axiom(types, axiom));
            for binding in &mut module.bindings {
                if let Some(kinds) = findings.heterogeneous.get(&binding.name) {
                    erase::binding(types, binding, kinds);
                }
            }
        }
        self.tables.heterogeneous.extend(findings.heterogeneous.into_keys());
        self.tables.unsafe_bindings.extend(findings.unsafe_bindings);
        self.defaults_taken.push(findings.defaults_taken.into());
    }

    fn insert(&mut self, name: Name, span: Span, entry: Entry, journal: &mut Journal) -> Result<(), (Name, Span)> {
        if self.contains(name) {
            return Err((name, span));
        }
        self.entries.insert(name, Arc::new(entry));
        journal.names.push(name);
        Ok(())
    }

    pub(super) fn freeze(&self, name_count: u32, writer: &mut Writer) {
        let names = || (0..name_count).map(Name);
        writer.blobs(names().map(|name| self.entry(name).map(encode).unwrap_or_default()));
        writer.bytes(&encode(&Tables { unsafe_bindings: self.unsafe_bindings(), ..self.tables.clone() }));
        // The bodies come last, so that `Checked::pack` can cut them off.
        writer.blobs(names().map(|name| self.binding(name).map(encode).unwrap_or_default()));
    }

    pub(super) fn thaw(reader: &mut Reader) -> Environment {
        let (entries, tables) = (reader.blobs(), decode(reader.bytes()));
        Environment::from_parts(entries, reader.blobs(), tables)
    }
}

fn promoted_kind(parent: &TypeDeclaration, index: usize) -> Option<Type> {
    match &parent.definition {
        Definition::Data(constructors) => constructors[index].promoted_kind,
        Definition::Newtype { promoted_kind, .. } => *promoted_kind,
        _ => None,
    }
}

/// Each member with its type under the declaration's parameters.
fn members(types: &mut Types, declaration: &TypeDeclaration) -> Vec<(Name, Type)> {
    let itself = types.apply_to_parameters(declaration.name, declaration.parameters.len(), 0);
    match &declaration.definition {
        Definition::Data(constructors) => {
            let member = |constructor: &Constructor| {
                let result = types.shift(itself, constructor.existentials.len() as u32);
                let fields = constructor.fields.iter().map(|field| field.ty);
                let arguments = constructor.equalities.iter().copied().chain(fields);
                let function = arguments.rfold(result, |result, argument| types.fun(argument, result));
                (constructor.name, types.quantify(&constructor.existentials, function))
            };
            constructors.iter().map(member).collect()
        }
        Definition::Newtype { constructor, representation, .. } => {
            vec![(*constructor, types.intern(TypeNode::Fun(*representation, itself)))]
        }
        Definition::Class(fields) => fields.iter().map(|field| (field.name, types.fun(itself, field.ty))).collect(),
        Definition::Primitive | Definition::OpenFamily | Definition::ClosedFamily(_) | Definition::DataFamily => {
            Vec::new()
        }
    }
}
