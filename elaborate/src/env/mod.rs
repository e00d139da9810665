//! What the modules checked so far have declared. Every type here is ground.

mod core_names;
mod index;
mod prompt;
mod special;
mod visibility;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{FieldMarks, Formula};
use skolem_frontend::span::{FileId, Span};
use skolem_image::{Lazy, LazyMap};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{self as fc, Role};

use crate::ty::{Ground, Ty, Tys, Variable, Visibility};

pub use core_names::{CoreNames, SYNONYM_PREFIXES};
pub use index::{Index, Indexed, Search, only};
pub use prompt::Defaults;
pub use special::{Builtin, Features, LITERALS_MODULE, LiteralSort, Special};
pub use visibility::{ImportGraph, ORPHAN_MODULES};

const FIRST_INVENTED: u32 = 1 << 31;

/// Whether the name is that of a literal or of a data instance's own type, which the front end does not know.
pub(crate) fn is_invented(name: Name) -> bool {
    name.0 >= FIRST_INVENTED
}

/// The declarations of all modules checked so far. It belongs with the names and the Core store of those modules.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Environment {
    pub(crate) ground: Ground,
    pub(crate) types: LazyMap<Name, Arc<TypeConstructor>>,
    /// Data constructors and pattern synonyms.
    pub(crate) constructors: LazyMap<Name, Arc<Constructor>>,
    pub(crate) classes: LazyMap<Name, Arc<Class>>,
    /// By class.
    pub(crate) instances: FxHashMap<Name, Lazy<Indexed<Instance>>>,
    /// By family, in the order written.
    pub(crate) equations: FxHashMap<Name, Lazy<Indexed<Equation>>>,
    pub(crate) values: LazyMap<Name, Value>,
    /// For each record field, the constructors that have it.
    pub(crate) fields: FxHashMap<Name, Vec<Name>>,
    /// The names of the type-level literals so far, by their names in Core.
    pub(crate) literals: FxHashMap<fc::Name, Name>,
    /// What importing each library module brings, and what the user's modules so far do.
    pub(crate) library_features: FxHashMap<skolem_frontend::symbol::Symbol, Features>,
    pub(crate) user_features: Features,
    pub(crate) complete_sets: Vec<CompleteSet>,
    pub(crate) imports: ImportGraph,
    /// The types and classes of boot files whose definitions are still to come, and the instances of each such file.
    pub(crate) abstract_types: FxHashSet<Name>,
    pub(crate) boot_instances: FxHashMap<FileId, Vec<Arc<Instance>>>,
    #[serde(skip)]
    pub(crate) prompt: prompt::Prompt,
    invented: Vec<fc::Name>,
}

/// What a `COMPLETE` pragma says: these patterns cover every value, or every value of this type.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct CompleteSet {
    pub members: Vec<Name>,
    pub ty: Option<Name>,
}

impl Environment {
    /// Removes the instances and equations of files that no import leads to any more. What is not decoded has none.
    pub fn retire(&mut self, is_gone: impl Fn(FileId) -> bool) {
        for all in
            self.instances.values_mut().filter(|all| all.is_decoded() && all.iter().any(|it| is_gone(it.span.file)))
        {
            all.retain(|it| !is_gone(it.span.file));
        }
        for all in
            self.equations.values_mut().filter(|all| all.is_decoded() && all.iter().any(|it| is_gone(it.span.file)))
        {
            all.retain(|it| !is_gone(it.span.file));
        }
    }

    pub(crate) fn invent(&mut self, name: fc::Name) -> Name {
        self.invented.push(name);
        Name(FIRST_INVENTED + self.invented.len() as u32 - 1)
    }

    pub(crate) fn invented(&self, name: Name) -> Option<fc::Name> {
        name.0.checked_sub(FIRST_INVENTED).map(|index| self.invented[index as usize])
    }

    pub(crate) fn family_sort(&self, family: Name) -> Option<FamilySort> {
        Some(self.types.get(&family)?.family()?.sort)
    }

    pub(crate) fn builtin(&self, family: Name) -> Option<Builtin> {
        self.types.get(&family)?.family()?.builtin
    }

    pub(crate) fn special(&self, class: Name) -> Option<Special> {
        self.classes.get(&class)?.special
    }

    /// Empty for a class whose declaration is not yet checked.
    pub(crate) fn class(&self, name: Name) -> Arc<Class> {
        self.classes.get(&name).cloned().unwrap_or_default()
    }

    /// The role at which a coercion at `role` between two applications of a type relates one of their arguments.
    pub(crate) fn argument_role(&self, role: Role, name: Name, index: usize) -> Role {
        let declared = || self.types.get(&name)?.roles.get(index).copied();
        if role == Role::Nominal { role } else { declared().unwrap_or(Role::Nominal) }
    }

    /// The arguments of a call that its result determines.
    pub(crate) fn injective_arguments(&self, family: Name, arguments: &[Ty]) -> Vec<Ty> {
        let injective = self.types.get(&family).and_then(|it| it.family()).map_or(&[][..], |it| &it.injective);
        arguments.iter().zip(injective).filter(|&(_, &is_injective)| is_injective).map(|(&ty, _)| ty).collect()
    }

    /// The arguments of a type constructor that are written without `@`.
    pub(crate) fn visible_arguments(&self, name: Name, arguments: &[Ty]) -> Tys {
        let parameters = self.types.get(&name).map_or(&[][..], |declared| &declared.parameters);
        let is_visible = |at: usize| parameters.get(at).is_none_or(|it| it.visibility == Visibility::Required);
        (0..arguments.len()).filter(|&at| is_visible(at)).map(|at| arguments[at]).collect()
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct TypeConstructor {
    pub kind: Ty,
    /// Kind parameters included. A synonym or type family has as many as its arity, anything else all that its kind allows.
    pub parameters: Vec<Variable>,
    /// One for each parameter.
    pub roles: Vec<Role>,
    pub sort: Sort,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Sort {
    /// In the group whose kinds are being inferred.
    Pending,
    Primitive,
    Data {
        constructors: Vec<Name>,
        is_newtype: bool,
    },
    /// The right side, under the parameters.
    Synonym(Ty),
    Class,
    Family(Family),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FamilySort {
    Data,
    Open,
    Closed,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Family {
    pub sort: FamilySort,
    /// For each parameter, whether the result determines it. Empty without an annotation.
    pub injective: Vec<bool>,
    /// The class that it is associated with, and for each parameter its position among the class's.
    pub class: Option<(Name, Vec<Option<usize>>)>,
    pub builtin: Option<Builtin>,
}

impl TypeConstructor {
    pub fn family(&self) -> Option<&Family> {
        if let Sort::Family(family) = &self.sort { Some(family) } else { None }
    }

    pub fn is_type_family(&self) -> bool {
        self.family().is_some_and(|family| family.sort != FamilySort::Data)
    }

    pub fn is_newtype(&self) -> bool {
        matches!(self.sort, Sort::Data { is_newtype: true, .. })
    }

    pub fn constructors(&self) -> &[Name] {
        if let Sort::Data { constructors, .. } = &self.sort { constructors } else { &[] }
    }
}

/// A data constructor or pattern synonym, as a match sees it:
/// `forall universals. required => forall existentials. (equalities, provided) => fields -> result`.
///
/// Every type but `signature` is under all the `variables`.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Constructor {
    pub name: Name,
    pub span: Span,
    /// Its type in an expression, with the variables and the context as the user wrote them.
    pub signature: Ty,
    /// For each leading binder of `signature`, its position in `variables`.
    pub written_order: Vec<usize>,
    /// The universals, then the existentials.
    pub variables: Vec<Variable>,
    pub universals: usize,
    /// What a GADT's result type says of a universal, given by its position.
    pub refinements: Vec<(usize, Ty)>,
    /// A datatype context, or the required context of a pattern synonym.
    pub required: Vec<Ty>,
    pub provided: Vec<Ty>,
    pub fields: Vec<Ty>,
    pub strict: Vec<bool>,
    /// Empty if it is built in or a pattern synonym.
    pub marks: Vec<FieldMarks>,
    /// Empty unless it is a record.
    pub labels: Vec<Name>,
    /// Mentions only universals.
    pub result: Ty,
    pub form: ConstructorForm,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum ConstructorForm {
    Data {
        /// The type whose parameters the universals are. For a data instance it is invented.
        owner: Name,
        is_newtype: bool,
        /// The axiom of a data instance, from `result` to `owner`.
        instance: Option<fc::Name>,
        is_infix: bool,
        is_record: bool,
    },
    Synonym {
        /// `forall universals r. required => result -> (forall existentials. provided => fields -> r) -> r -> r`
        matcher: fc::Name,
        builder: Option<fc::Name>,
    },
}

impl Constructor {
    /// Whether a match brings no type, equality or dictionary.
    pub fn is_vanilla(&self) -> bool {
        self.variables.len() == self.universals && self.refinements.is_empty() && self.provided.is_empty()
    }
}

/// Its types are under the class's parameters.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Class {
    /// Each with its field in the dictionary.
    pub superclasses: Vec<(fc::Name, Ty)>,
    pub methods: Vec<Method>,
    /// Positions of parameters: the first determine the second.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub families: Vec<Name>,
    /// The default equations of its families.
    pub family_defaults: Vec<Equation>,
    pub special: Option<Special>,
    /// Without a pragma, an instance needs each method that has no default.
    pub minimal: Option<Formula<Name>>,
}

/// The items at these positions, as on one side of a dependency.
pub(crate) fn pick<T: Copy>(items: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().filter_map(|&position| items.get(position).copied()).collect()
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Method {
    pub name: Name,
    pub ty: Ty,
    /// A binding of type `forall parameters. C parameters => ty`.
    pub default: Option<fc::Name>,
    /// Takes the place of `ty` in the type of the default.
    pub default_signature: Option<Ty>,
}

/// `forall variables. context => class arguments`
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub dictionary: fc::Name,
    pub span: Span,
    pub class: Name,
    pub variables: Vec<Variable>,
    pub context: Vec<Ty>,
    pub arguments: Vec<Ty>,
    pub overlappable: bool,
    pub overlapping: bool,
    pub incoherent: bool,
}

/// `forall variables. family arguments ~ result`. For a data family, `result` is the instance's own type.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Equation {
    pub axiom: fc::Name,
    pub branch: u32,
    pub span: Span,
    pub family: Name,
    pub variables: Vec<Variable>,
    pub arguments: Vec<Ty>,
    pub result: Ty,
    /// The earlier branches of a closed family that a call must be apart from.
    pub conflicts: Vec<u32>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Value {
    pub ty: Ty,
    pub form: ValueForm,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum ValueForm {
    Binding,
    Method,
    Primitive(Primitive),
    /// A field whose type mentions an existential, and so has no selector.
    HiddenField,
}
