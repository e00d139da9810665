//! Where a module and its boot file disagree.

use skolem_frontend::names::Name;

use crate::ty::Ty;

#[derive(Clone, Copy)]
pub enum BootFault {
    Differs(Name, Difference),
    MissingInstance(Ty),
    /// An instance needs to know what only the module of this class or type says.
    Abstract(Name),
}

#[derive(Clone, Copy)]
pub enum Difference {
    Type { boot: Ty, module: Ty },
    Kind { boot: Ty, module: Ty },
    Roles,
    Definition,
}
