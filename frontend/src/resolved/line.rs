//! What a module has besides its declarations when it is a line at the prompt.

use super::Type;
use crate::names::Name;

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The bindings whose types are not generalised at all. An action is run once, at one type.
    pub monomorphic: Vec<Name>,
    /// The binding that is under the monomorphism restriction, whatever the extensions say.
    pub restricted: Option<Name>,
    /// The binding in which each type variable that has a default gets it. The others are generalised.
    pub defaulted: Option<Name>,
    /// The binding that is there only for its type, in which families are then reduced.
    pub asked_type: Option<Name>,
    pub asked_kind: Option<AskedKind>,
}

/// The type after `:kind`.
#[derive(Clone, Debug)]
pub struct AskedKind {
    pub ty: Type,
    /// This becomes a synonym for its normal form.
    pub synonym: Name,
}
