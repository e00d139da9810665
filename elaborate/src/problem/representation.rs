//! A type whose kind does not allow its values where they stand.

use crate::ty::Ty;

pub struct RepresentationFault {
    pub need: Need,
    pub ty: Ty,
    pub kind: Ty,
}

#[derive(Clone, Copy)]
pub enum Need {
    /// The value is stored or moved, so its kind must say how it is represented.
    Fixed(Holder),
    /// Likewise, where GHC does not reduce the families in the kind.
    Evident(Holder),
    /// The value would be a thunk.
    Lifted(Delay),
}

#[derive(Clone, Copy)]
pub enum Holder {
    Binder,
    Argument,
    Scrutinee,
    Field,
    /// The argument that a constructor or `coerce` still waits for.
    MissingArgument,
    /// The value that a newtype constructor or an unboxed sum makes or matches.
    Constructed,
}

#[derive(Clone, Copy)]
pub enum Delay {
    TopLevel,
    Recursive,
    Polymorphic,
    LazyPattern,
    Method,
}
