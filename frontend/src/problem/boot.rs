//! Faults in a boot file, and in what its module makes of it.

use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum BootFault {
    Misplaced(NotInBoot),
    /// The module defines nothing of this name and sort.
    NotDefined(Symbol),
    NotExported(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NotInBoot {
    Binding,
    InstanceBody,
    FamilyInstance,
    Deriving,
    Other,
}
