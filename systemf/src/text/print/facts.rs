//! What the printer needs to know about top-level names, whether or not their modules were checked.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Environment;
use crate::syntax::{Definition, Module, Name, Namespace, Store, Symbol, Type, TypeDeclaration, Types};
use crate::text::head::{self, Head};

pub(super) struct Facts<'p> {
    environment: &'p Environment,
    declarations: FxHashMap<Name, &'p TypeDeclaration>,
    promoted_kinds: FxHashMap<Name, Type>,
    /// Of bindings and of the fields of classes.
    value_types: FxHashMap<Name, Type>,
    modules: FxHashSet<Symbol>,
    /// The file's instances that no other instance shares a head with.
    unique_instances: FxHashSet<Name>,
    /// Whether the file has a `String` of its own.
    pub declares_string: bool,
}

impl<'p> Facts<'p> {
    pub fn new(modules: &[&'p Module], store: &Store, environment: &'p Environment) -> Self {
        let (mut declarations, mut promoted_kinds, mut value_types): (
            FxHashMap<_, _>,
            FxHashMap<_, _>,
            FxHashMap<_, _>,
        ) = Default::default();
        let mut heads = FxHashMap::<Head, Vec<Name>>::default();
        for module in modules {
            for declaration in &module.types {
                declarations.insert(declaration.name, declaration);
                promoted_kinds.extend(promoted_kinds_of(declaration));
                if let Definition::Class(fields) = &declaration.definition {
                    value_types.extend(fields.iter().map(|field| (field.name, field.ty)));
                }
            }
            for binding in &module.bindings {
                value_types.insert(binding.name, binding.ty);
                if let Some(head) = binding.is_instance.then(|| Head::of(&store.types, binding.ty)).flatten() {
                    heads.entry(head).or_default().push(binding.name);
                }
            }
        }
        if !heads.is_empty() {
            for &name in environment.instances().iter().filter(|name| !value_types.contains_key(name)) {
                let head = environment.binding_type(name).and_then(|ty| Head::of(&store.types, ty));
                head.and_then(|head| heads.remove(&head));
            }
        }
        let is_string = |module: &&Module| {
            let name = store.names.find(Namespace::Type, store.names.text(module.name), "String");
            name.is_some_and(|name| declarations.contains_key(&name))
        };
        Facts {
            environment,
            declares_string: modules.iter().any(is_string),
            declarations,
            promoted_kinds,
            value_types,
            modules: modules.iter().map(|module| module.name).collect(),
            unique_instances: heads.into_values().filter(|names| names.len() == 1).flatten().collect(),
        }
    }

    pub fn holds_module(&self, module: Symbol) -> bool {
        self.modules.contains(&module)
    }

    pub fn declaration(&self, name: Name) -> Option<&'p TypeDeclaration> {
        self.declarations.get(&name).copied().or_else(|| self.environment.declaration(name))
    }

    pub fn kind(&self, name: Name) -> Option<Type> {
        let own = self.declarations.get(&name).map(|declaration| declaration.kind);
        own.or_else(|| self.promoted_kinds.get(&name).copied()).or_else(|| self.environment.kind(name))
    }

    pub fn value_type(&self, name: Name) -> Option<Type> {
        let own = self.value_types.get(&name).copied();
        own.or_else(|| self.environment.binding_type(name)).or_else(|| Some(self.environment.member(name)?.ty))
    }

    /// The type of an instance that its head identifies.
    pub fn instance_type(&self, types: &Types, name: Name) -> Option<Type> {
        if let Some(&ty) = self.value_types.get(&name) {
            return self.unique_instances.contains(&name).then_some(ty);
        }
        let ty = self.environment.binding_type(name).filter(|&ty| self.is_evidence(types, ty))?;
        (self.environment.instances().contains(&name) && Head::of(types, ty).is_some()).then_some(ty)
    }

    /// Whether the type is a class, a boxed equality or a tuple of constraints.
    pub fn is_constraint(&self, types: &Types, ty: Type) -> bool {
        head::constructor(types, ty).is_some_and(|name| {
            matches!(name, Name::EQUAL | Name::HETERO_EQUAL | Name::COERCIBLE)
                || name.is_constraint_tuple()
                || self.declaration(name).is_some_and(|it| matches!(it.definition, Definition::Class(_)))
        })
    }

    /// Whether a value of this type is a dictionary, or makes one.
    pub fn is_evidence(&self, types: &Types, ty: Type) -> bool {
        self.is_constraint(types, head::conclusion(types, ty))
    }
}

pub(super) fn promoted_kinds_of(declaration: &TypeDeclaration) -> Vec<(Name, Type)> {
    match declaration.definition {
        Definition::Data(ref constructors) => {
            constructors.iter().filter_map(|it| Some((it.name, it.promoted_kind?))).collect()
        }
        Definition::Newtype { constructor, promoted_kind: Some(kind), .. } => vec![(constructor, kind)],
        _ => Vec::new(),
    }
}
