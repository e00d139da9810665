//! Faults in the type of a foreign declaration.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::Entity;

use crate::ty::Ty;

#[derive(Clone, Copy)]
pub enum ForeignFault {
    /// If the type is a newtype, its constructor may be `hidden`.
    NotMarshalled {
        ty: Ty,
        is_result: bool,
        hidden: Option<Name>,
    },
    WrongShape(Entity),
    UnliftedConstant(Ty),
    PureInSafeModule,
}
