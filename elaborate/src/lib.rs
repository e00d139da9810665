//! Internal to skolem: this crate has no stable API.
