//! What all layers share while a module is elaborated: the arenas of types and terms, the
//! declarations that give them meaning, and the problems so far.
//!
//! The layers above dereference to it. It knows no level, solves no unknown and reads no syntax.

mod builtin;
mod kinds;
mod literal;
mod matching;
mod predicate;
mod sides;
mod size;
mod terms;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name, Names, Namespace};
use skolem_frontend::span::{FileId, Span};
use skolem_frontend::symbol;
use skolem_systemf::syntax::{self as fc, Symbol};

use crate::env::{Constructor, CoreNames, Environment, Features, Sort, Special, TypeConstructor, is_invented};
use crate::ir::{Co, Ir, ScopeId, Term};
use crate::problem::{Fault, Feature, Problems};
use crate::ty::{Node, Provenance, Skolem, Ty, Types, Variable, Visibility};

pub use matching::{Overlap, Unifier};
pub use predicate::Predicate;
pub use terms::box_constructor;

pub struct Context<'a> {
    pub names: &'a Names,
    pub env: &'a mut Environment,
    pub store: &'a mut fc::Store,
    pub core_names: CoreNames,
    pub types: Types,
    pub ir: Ir,
    pub problems: Problems,
    /// The constructors and fields that the module uses without naming them, as `coerce` and deriving do.
    pub implicit_uses: FxHashSet<Name>,
    /// The evidence of the constraints that defaulting settled, each with the type that it chose.
    pub defaulted: Vec<(Term, Ty)>,
    pub features: Features,
    /// `~~`
    pub hetero_equality: Option<Name>,
    /// The files whose instances and equations this module does not import.
    pub hidden: FxHashSet<FileId>,
    module: symbol::Symbol,
    /// How often each name has been invented, to keep them distinct.
    invented: FxHashMap<(fc::Namespace, String), u32>,
    known: FxHashMap<(Namespace, &'static str), Option<Name>>,
}

impl Drop for Context<'_> {
    /// The ground types outlive the module.
    fn drop(&mut self) {
        self.env.ground = self.types.take_ground();
    }
}

impl<'a> Context<'a> {
    pub fn new(
        (module, span): (symbol::Symbol, Span),
        names: &'a Names,
        env: &'a mut Environment,
        store: &'a mut fc::Store,
    ) -> Self {
        let builtin = |text: &str| {
            [Namespace::Type, Namespace::Value].into_iter().find_map(|it| names.find(BUILTIN_MODULE, it, text))
        };
        let constants = ["TYPE", "CONSTRAINT", "BoxedRep", "Lifted", "RuntimeRep", "Levity"];
        let constants = || constants.map(|text| builtin(text).expect("the library declares the kinds"));
        let mut context = Context {
            names,
            features: Features::empty(),
            hetero_equality: builtin("~~"),
            types: Types::new(std::mem::take(&mut env.ground), constants),
            env,
            store,
            core_names: CoreNames::default(),
            ir: Ir::new(span),
            problems: Problems::default(),
            implicit_uses: FxHashSet::default(),
            defaulted: Vec::new(),
            hidden: FxHashSet::default(),
            module,
            invented: FxHashMap::default(),
            known: FxHashMap::default(),
        };
        if context.env.types.is_empty() {
            context.declare_builtins();
        }
        context
    }

    pub fn report(&mut self, span: Span, fault: impl Into<Fault>) {
        self.problems.push(span, fault.into());
    }

    /// Stands for a type whose fault has been reported.
    pub fn tainted_type(&mut self) -> Ty {
        self.problems.taint();
        Ty::ERROR
    }

    /// Copies of some types that nothing later changes, for a problem to show them as they were.
    pub fn snapshot<const COUNT: usize>(&mut self, types: [Ty; COUNT]) -> [Ty; COUNT] {
        let (mut copies, env, names) = (FxHashMap::default(), &*self.env, &mut self.store.names);
        let mut copy = |types: &mut Types, part: Ty| match types.node(part) {
            Node::Meta(_) => Some(*copies.entry(part).or_insert_with(|| types.copy_meta(part))),
            // Generalising its kind will give it invisible arguments that this use lacks.
            Node::Con(name)
                if let Some(&TypeConstructor { kind, sort: Sort::Pending, .. }) =
                    env.types.get(&name).map(|it| &**it)
                    && !types.is_polytype(kind) =>
            {
                let variable = Variable { name: names.symbol("_"), kind, visibility: Visibility::Required };
                Some(types.new_skolem(Skolem {
                    variable,
                    level: 0,
                    span: Span::NONE,
                    provenance: Provenance::Drafted(name),
                }))
            }
            _ => None,
        };
        types.map(|ty| self.types.replace_any(ty, &mut copy))
    }

    pub fn symbol(&mut self, text: &str) -> Symbol {
        self.store.names.symbol(text)
    }

    pub fn name_text(&self, name: Name) -> &str {
        match self.env.invented(name) {
            Some(invented) => self.store.names.text(self.store.names.qualified(invented).text),
            None => self.names.text(if name == Name::FUN { Name::ARROW } else { name }),
        }
    }

    /// The module that declares an entity of the source.
    pub fn module_of(&self, name: Name) -> &'a str {
        if is_invented(name) { "" } else { self.names.symbols.text(self.names.entity(name).module) }
    }

    pub fn core_name(&mut self, name: Name) -> fc::Name {
        self.core_names.get(self.types.as_in_core(name), self.names, self.env, self.store)
    }

    /// A Core name of this module that nothing else has.
    pub fn invent_name(&mut self, namespace: fc::Namespace, text: String) -> fc::Name {
        let uses = self.invented.entry((namespace, text.clone())).or_default();
        *uses += 1;
        let text = if *uses == 1 { text } else { format!("{text}.{uses}") };
        self.store.names.name(namespace, self.names.symbols.text(self.module), &text)
    }

    /// An entity of the library that syntax is translated into, whatever is in scope.
    pub fn known(&mut self, namespace: Namespace, text: &'static str) -> Option<Name> {
        let names = self.names;
        let find =
            || names.find(KERNEL_MODULE, namespace, text).or_else(|| names.find(BUILTIN_MODULE, namespace, text));
        *self.known.entry((namespace, text)).or_insert_with(find)
    }

    pub fn known_type(&mut self, text: &'static str) -> Ty {
        match self.known(Namespace::Type, text) {
            Some(name) => self.types.con(name),
            None => self.missing_from_library(text),
        }
    }

    pub fn missing_from_library(&mut self, text: &'static str) -> Ty {
        self.report(self.ir.span, Feature::LibraryName(text));
        Ty::ERROR
    }

    pub fn string_type(&mut self) -> Ty {
        let char = self.known_type("Char");
        self.types.list(char)
    }

    /// Whether the instance or equation that is declared at this place may be used.
    #[inline]
    pub fn sees(&self, declared: Span) -> bool {
        !self.hidden.contains(&declared.file) && !self.env.prompt.superseded.contains_key(&declared)
    }

    pub fn is_typeable(&self, class: Name) -> bool {
        self.env.special(class) == Some(Special::Typeable)
    }

    #[inline]
    pub fn uses(&self, features: Features) -> bool {
        self.features.intersects(features)
    }

    /// A binding of the library, whatever is in scope.
    pub fn library_binding(&mut self, module: &str, text: &str) -> Option<Term> {
        let name = self.names.find(module, Namespace::Value, text)?;
        let name = self.core_name(name);
        Some(self.ir.leaf(fc::TermNode::Global(name)))
    }

    pub fn type_constructor(&mut self, name: Name) -> Option<Arc<TypeConstructor>> {
        self.declare_tuple(name);
        self.env.types.get(&name).cloned()
    }

    /// The fields of a data type, each as often as a constructor has it.
    pub fn fields_of(&self, owner: Name) -> impl Iterator<Item = Name> {
        let constructors = self.env.types.get(&owner).map_or(&[][..], |declared| declared.constructors());
        constructors.iter().flat_map(|&name| &self.names.entity(name).members).copied()
    }

    pub fn field_named(&self, owner: Name, label: &str) -> Option<Name> {
        self.fields_of(owner).find(|&field| self.names.text(field) == label)
    }

    pub fn constructor(&mut self, name: Name) -> Option<Arc<Constructor>> {
        self.declare_tuple(name);
        self.env.constructors.get(&name).cloned()
    }
}

pub fn is_operator(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_alphanumeric() || "_([\"'".contains(first))
}

/// The context, with the one thing that lowering needs of the solver.
///
/// Types have no casts during inference: two kinds are the same if they are provably equal. Lowering asks for those proofs.
pub trait Prover<'a>: std::ops::DerefMut<Target = Context<'a>> {
    /// Rewrites a type by the equations of families and the equalities of a scope.
    fn normalise(&mut self, scope: Option<ScopeId>, ty: Ty) -> (Ty, Co);
}
