//! The primitive operations and their types.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Primitive {
    IntAdd,
}

impl Primitive {
    pub fn from_name(name: &str) -> Option<Primitive> {
        (name == "intAdd").then_some(Primitive::IntAdd)
    }
}
