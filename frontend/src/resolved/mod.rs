//! Resolved syntax: what the front end hands to the elaborator.
//!
//! Every name is known to exist and points at its binder, operators are grouped by fixity, puns
//! and record wildcards are expanded, and declarations are in dependency order. Which type
//! variable is in scope where has been decided too: two occurrences mean the same variable
//! exactly when they hold the same [`TypeVar`].

mod declaration;
mod expression;
mod hole;
mod line;
mod pragma;
mod rebinding;
mod survey;
mod types;

pub use declaration::*;
pub use expression::*;
pub use hole::{Hole, Holes, Spelt, Surroundings, Wildcard};
pub use line::{AskedKind, Line};
pub use pragma::*;
pub use rebinding::*;
pub use survey::{Cursor, Expected, Inquiry, Mention, Survey, Target};
pub use types::*;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::extension::Extensions;
use crate::names::Name;
use crate::span::{FileId, Span};
use crate::symbol::Symbol;
use crate::warning::Warnings;

/// A term variable that is not top-level; an index into [`Module::locals`]. An expanded notation that passes one on
/// binds it again. A use then means the binding that comes last before it in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Local(pub u32);
entity_impl!(Local);

/// An index into [`Module::type_vars`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeVar(pub u32);
entity_impl!(TypeVar);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Var {
    Local(Local),
    Global(Name),
}

/// The name of a variable and the place that binds it. An implicitly bound type variable is
/// placed at its first occurrence.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    pub text: Symbol,
    pub span: Span,
}

#[derive(Debug)]
pub struct Module {
    pub name: Symbol,
    /// The header, or the start of a file that has none.
    pub span: Span,
    pub extensions: Extensions,
    pub warnings: Warnings,
    /// Every module that it imports, an implicit `Prelude` too.
    pub imports: Vec<Symbol>,
    /// The files of those modules.
    pub imported_files: Vec<FileId>,
    pub is_boot: bool,
    /// The variables of a boot file.
    pub promises: Vec<(Name, Signature)>,
    /// Its own boot file, if a module has imported that.
    pub boot: Option<Boot>,
    pub locals: PrimaryMap<Local, Spelling>,
    pub type_vars: PrimaryMap<TypeVar, Spelling>,
    /// Strongly connected groups, each after those it mentions. Mentioning a promoted constructor
    /// or an associated family counts as mentioning the declaration that holds it.
    pub type_groups: Vec<Vec<TypeDeclaration>>,
    /// Top-level `type instance`, `data instance` and `newtype instance`, in source order.
    pub family_instances: Vec<FamilyInstance>,
    pub instances: Vec<Instance>,
    pub standalone_derivings: Vec<StandaloneDeriving>,
    pub default: Option<DefaultDeclaration>,
    pub primitives: Vec<PrimitiveImport>,
    pub foreign_imports: Vec<ForeignImport>,
    pub foreign_exports: Vec<ForeignExport>,
    pub pragmas: Pragmas,
    pub bindings: Bindings,
    /// The `main` of a module called `Main`, which must be an `IO` action.
    pub main: Option<Name>,
    /// The data constructors in scope under any spelling. `coerce` and deriving may see only these.
    pub visible_constructors: FxHashSet<Name>,
    /// The fields in scope under any spelling. Only these give `HasField`.
    pub visible_fields: FxHashSet<Name>,
    /// The types and classes that need no qualifier. Empty unless missing signatures are warned about.
    pub nameable_types: FxHashSet<Name>,
    /// The signatures for fields of pattern synonyms. As in GHC they must be well kinded, and mean nothing.
    pub idle_signatures: Vec<Signature>,
    /// The variables that implicit type lambdas bind, by the span of their [`Binding`] or
    /// [`MethodDefinition`]. Each is in scope in all of its equations.
    pub type_lambdas: FxHashMap<Span, Vec<TypeVar>>,
    /// Where those variables of signatures and heads are bound that scope over a definition.
    pub scoping_binders: FxHashSet<Span>,
    /// The named wildcards that occur more than once in a type argument. Nothing else binds them.
    pub passed_wildcards: FxHashSet<TypeVar>,
    pub bundles: Vec<Bundle>,
    /// The patterns of each `COMPLETE` pragma, and the type that it names.
    pub complete_sets: Vec<(Vec<Name>, Option<Name>)>,
    pub rebindings: Vec<Rebinding>,
    pub holes: Holes,
    /// Present if it was entered at the prompt.
    pub line: Option<Line>,
    /// Only if it was asked for.
    pub survey: Option<Box<Survey>>,
}

/// An export list makes a pattern synonym, or a field of one, part of a data type: `T(.., P)`.
#[derive(Clone, Copy, Debug)]
pub struct Bundle {
    pub span: Span,
    pub ty: Name,
    pub synonym: Name,
}

#[derive(Debug)]
pub struct Boot {
    pub file: FileId,
    /// The entities of the boot file that the module defines again, each with its place in that file.
    pub defined: Vec<(Name, Span)>,
}
