//! What is doubtful in a module that is well typed.

use num_bigint::BigInt;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Formula;
use skolem_frontend::span::Span;

use crate::ty::Ty;

pub enum Doubt {
    /// The methods and families that an instance still needs.
    MissingMembers {
        class: Name,
        missing: Formula<Name>,
    },
    /// `labels` is empty unless it is a record.
    MissingFields {
        constructor: Name,
        labels: Vec<Name>,
    },
    /// Of a variable or a pattern synonym, which is defined by the declaration at `binding`.
    MissingSignature {
        name: Name,
        binding: Span,
    },
    /// An instance of this class or family.
    Orphan(Name),
    Defaulted {
        chosen: Ty,
        classes: Vec<Name>,
    },
    /// The result of a statement. `is_action` if it is an action of the block's own monad.
    Discarded {
        ty: Ty,
        is_action: bool,
    },
    /// The least and the greatest value of `ty`.
    Overflow {
        value: BigInt,
        ty: Ty,
        range: (BigInt, Option<BigInt>),
    },
    EmptyRange {
        has_step: bool,
    },
}
