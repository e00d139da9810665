//! What is wrong with a module, as data. The words are in [`crate::explain`].
//!
//! A type in a fault is shown as it stands when the module ends. One that may change until then is
//! first passed through [`crate::context::Context::snapshot`].

mod boot;
mod coverage;
mod declaration;
mod deferral;
mod derive;
mod doubt;
mod foreign;
mod hole;
mod kind;
mod representation;
mod term;
mod unsolved;

use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;

use crate::ty::Ty;

pub use boot::{BootFault, Difference};
pub use coverage::{CoverageFault, Example, Incomplete};
pub use declaration::{
    ClassFault, DataFault, Dependency, FamilyFault, FieldUse, Growth, NotInjective, OpenEquation, SynonymFault,
    VirtualFieldFlaw,
};
pub use deferral::Deferring;
pub use derive::{ConstructorObstacle, DeriveFault, FamilyObstacle, Misplacement, Refusal, Remedy};
pub use doubt::Doubt;
pub use foreign::ForeignFault;
pub use hole::{Filling, Fit, Hole, Search, TypeHole};
pub use kind::{Filled, KindFault, Unpromotable};
pub use representation::{Delay, Holder, Need, RepresentationFault};
pub use term::{Breach, Restriction, TermFault, Unnameable};
pub use unsolved::{Cause, Unsolved};

pub struct Problem {
    pub span: Span,
    pub fault: Fault,
}

pub enum Fault {
    Kind(KindFault),
    Term(TermFault),
    Unsolved(Box<Unsolved>),
    Hole(Box<Hole>),
    TypeHole(Box<TypeHole>),
    Data(DataFault),
    Class(ClassFault),
    Family(FamilyFault),
    Synonym(SynonymFault),
    Derive(DeriveFault),
    Foreign(ForeignFault),
    Doubt(Doubt),
    Boot(BootFault),
    Representation(RepresentationFault),
    Coverage(CoverageFault),
    /// The message of a `TypeError`.
    Custom(Ty),
    ExtensionOff(Extension, Form),
    Limit(Limit),
    Unsupported(Feature),
}

macro_rules! into_fault {
    ($($variant:ident($fault:ty)),*) => {
        $(impl From<$fault> for Fault {
            fn from(fault: $fault) -> Fault {
                Fault::$variant(fault.into())
            }
        })*
    };
}

into_fault! {
    Coverage(CoverageFault), Doubt(Doubt),
    Kind(KindFault), Term(TermFault), Unsolved(Unsolved), Data(DataFault), Class(ClassFault), Family(FamilyFault),
    Synonym(SynonymFault), Derive(DeriveFault), Representation(RepresentationFault), Limit(Limit), Unsupported(Feature),
    Foreign(ForeignFault), Boot(BootFault)
}

impl Fault {
    pub fn is_error(&self) -> bool {
        !matches!(
            self,
            Fault::Term(TermFault::Inaccessible { is_refused: false, .. }) | Fault::Coverage(_) | Fault::Doubt(_)
        ) && !matches!(self, Fault::TypeHole(hole) if hole.is_allowed)
    }
}

/// Something that needs an extension, and that only types reveal.
pub enum Form {
    QuantifiedConstraint,
    PolymorphicSynonymArgument,
    HiddenUnboxedType,
    UnliftedForeignType(Ty),
    ExistentialConstructor,
    RoleAnnotation,
    ConstraintSynonym,
    /// In the type of a method.
    ConstraintOnClassVariables(Ty),
    InstanceHead(Ty, HeadShape),
    VisibleForall(Ty),
    Polytype(Ty),
    NestedConstraintTuple(Ty),
    ConcreteConstraint(Ty),
}

/// How the head of an instance goes beyond Haskell 2010.
pub enum HeadShape {
    Synonym,
    Flexible,
    SeveralTypes,
    NoType,
}

/// The most work that one constraint may take.
pub const MOST_STEPS: u32 = 1_000_000;
/// The most nodes that a type may have when it is written out.
pub const LARGEST_TYPE: u32 = 1_000_000;
/// Explaining a goal may search the whole module, and nobody reads more.
pub const MOST_EXPLAINED: usize = 100;

pub enum Limit {
    Steps { last: Ty },
    Depth { limit: u32, reached: Ty },
    TypeSize,
    TypeVariables,
    Explanations,
}

/// What GHC can do and skolem cannot.
#[derive(Clone, Copy)]
pub enum Feature {
    /// Syntax that stands for this name, in a library that lacks it.
    LibraryName(&'static str),
    /// Under wobbly types.
    KindEqualities,
}

/// The problems of a module, in the order in which they were found.
#[derive(Default)]
pub struct Problems {
    found: Vec<Problem>,
    has_error: bool,
    pub deferring: Deferring,
}

impl Problems {
    pub fn push(&mut self, span: Span, fault: Fault) {
        let problem = Problem { span, fault };
        self.has_error |= problem.fault.is_error() && !self.is_deferred(&problem);
        self.found.push(problem);
    }

    /// Records meeting a fault that was reported before, perhaps by the front end.
    pub fn taint(&mut self) {
        self.has_error = true;
    }

    pub fn has_error(&self) -> bool {
        self.has_error
    }

    pub fn iter(&self) -> impl Iterator<Item = &Problem> {
        self.found.iter()
    }

    /// Takes back the first problem that passes the test, for a better account of the same mistake to replace it.
    pub fn withdraw<T>(&mut self, test: impl Fn(&Problem) -> Option<T>) -> Option<T> {
        let (index, found) = self.found.iter().enumerate().find_map(|(index, it)| Some((index, test(it)?)))?;
        self.found.remove(index);
        Some(found)
    }
}
