//! Language extensions.

#[derive(Clone, Debug, Default)]
pub struct Extensions;
