//! Faults in declarations.

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, Symbol};

use crate::ty::Ty;

pub enum DataFault {
    InvalidNewtype(Name),
    WrongResult {
        constructor: Name,
        expected: Ty,
    },
    /// Two constructors share a field, and differ in its type or else in their results.
    ConflictingFields {
        label: Name,
        first: FieldUse,
        second: FieldUse,
        is_in_result: bool,
    },
    RoleCount {
        name: Name,
        parameters: usize,
        given: usize,
    },
    WrongRole {
        parameter: Symbol,
        written: Role,
        needed: Role,
        head: Span,
    },
    InvalidDefault(Ty),
    UnknownPrimitive(skolem_frontend::symbol::Symbol),
}

pub struct FieldUse {
    pub constructor: Name,
    pub span: Span,
    pub ty: Ty,
}

pub enum ClassFault {
    /// The `path` leads from the class to the culprit.
    SuperclassCycle {
        path: Vec<Name>,
        culprit: Ty,
    },
    DefaultSignature {
        method: Name,
        particular: Ty,
        general: Ty,
        signature: Span,
    },
    UnrelatedFamily {
        family: Name,
        class: Name,
    },
    SecondDefault {
        family: Name,
        first: Span,
    },
    NotAClass(Ty),
    /// The solver alone gives this class its instances.
    ByHand(Name),
    VirtualField(VirtualFieldFlaw),
    /// `Generic` or `Generic1`, in a `Safe` module.
    OnlyDerived(Name),
    CallInHead(Ty),
    Duplicate {
        head: Ty,
        other: Span,
    },
    /// The left of a dependency does not determine the `loose` variables.
    Uncovered {
        head: Ty,
        dependency: Dependency,
        loose: Vec<Ty>,
        is_covered_by_context: bool,
    },
    Inconsistent {
        dependency: Dependency,
        head: Ty,
        other: (Span, Ty),
    },
    Undecidable {
        head: Ty,
        needed: Ty,
        growth: Growth,
    },
}

/// A functional dependency, by its position among those of a class.
#[derive(Clone, Copy)]
pub struct Dependency {
    pub class: Name,
    pub index: usize,
}

/// Why what a rule leads to is not smaller than what it matches.
pub enum Growth {
    Call(Ty),
    NoSmaller,
    Repeats(Ty),
}

pub enum FamilyFault {
    Closed(Name),
    SurplusArguments(Name),
    UnboundOnRight(Ty),
    UnusedVariable(Ty),
    DiffersFromInstance {
        family: Name,
        actual: Ty,
        expected: Ty,
    },
    DefaultArguments,
    CallInPattern(Ty),
    Undecidable {
        left: Ty,
        call: Ty,
        growth: Growth,
    },
    Conflict {
        family: Name,
        own: OpenEquation,
        other: OpenEquation,
    },
    NotInjective(Name, NotInjective),
    /// Two equations give one result for different arguments.
    Collision {
        family: Name,
        own: OpenEquation,
        other: OpenEquation,
    },
}

/// An equation with skolems for its variables.
pub struct OpenEquation {
    pub span: Span,
    /// The family applied to the `arguments`.
    pub left: Ty,
    pub arguments: Vec<Ty>,
    pub result: Ty,
}

pub enum NotInjective {
    ResultIsCall,
    ResultIsVariable,
    /// The result does not determine these, though it might by the injectivity of the families in it.
    Loose {
        variables: Vec<Ty>,
        is_mended_by_injectivity: bool,
    },
}

pub enum SynonymFault {
    Recursive(Name),
    Arity {
        name: Name,
        parameters: usize,
        signature: Span,
    },
    ExistentialInResult {
        name: Name,
        variable: Ty,
        pattern: Span,
    },
    NotInferable(Name),
    /// It is exported as part of a type that it cannot match.
    WrongBundle {
        name: Name,
        ty: Name,
        matched: Ty,
    },
}

/// Why an instance of `HasField` could overlap one that the solver makes.
#[derive(Clone, Copy)]
pub enum VirtualFieldFlaw {
    AnyRecord,
    DataFamily(Name),
    Declared { owner: Name, field: Name },
    AnyLabel(Name),
}
