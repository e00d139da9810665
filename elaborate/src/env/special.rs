//! The parts of the library that the solver has rules of its own for, and the parts of the type system that cost time.

use bitflags::bitflags;
use serde::{Deserialize, Serialize};
use skolem_frontend::names::{KERNEL_MODULE, RECORDS_MODULE};

pub const LITERALS_MODULE: &str = "Skolem.Literals";
const TAGS_MODULE: &str = "Skolem.Unlifted.Tags";

/// What a module may meet. Inference and lowering skip the work for the rest.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Features(u8);

bitflags! {
    impl Features: u8 {
        /// Types of values whose kind is not `Type`.
        const REPRESENTATIONS = 1;
        /// Kinds that are equal only by a proof.
        const KIND_EQUALITIES = 1 << 1;
        /// Polymorphic types as arguments.
        const IMPREDICATIVE = 1 << 2;
        /// With either, the two sides of an equality may be written at different kinds.
        const HETEROGENEOUS = Features::REPRESENTATIONS.bits() | Features::KIND_EQUALITIES.bits();
    }
}

/// A class whose instances the solver makes.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Special {
    Typeable,
    ImplicitParameter,
    Known(LiteralSort),
    Unsatisfiable,
    WithDict,
    DataToTag,
    /// The class of `tagToEnum#`, which no standard module exports.
    TagToEnum,
    /// The one that may have written instances too.
    HasField,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum LiteralSort {
    Natural,
    Symbol,
    Char,
}

impl Special {
    pub fn of(module: &str, class: &str) -> Option<Special> {
        Some(match (module, class) {
            (KERNEL_MODULE, "Typeable") => Special::Typeable,
            (KERNEL_MODULE, "IP") => Special::ImplicitParameter,
            (LITERALS_MODULE, "KnownNat") => Special::Known(LiteralSort::Natural),
            (LITERALS_MODULE, "KnownSymbol") => Special::Known(LiteralSort::Symbol),
            (LITERALS_MODULE, "KnownChar") => Special::Known(LiteralSort::Char),
            (LITERALS_MODULE, "Unsatisfiable") => Special::Unsatisfiable,
            (LITERALS_MODULE, "WithDict") => Special::WithDict,
            (TAGS_MODULE, "DataToTag") => Special::DataToTag,
            (TAGS_MODULE, "TagToEnum") => Special::TagToEnum,
            (RECORDS_MODULE, "HasField") => Special::HasField,
            _ => return None,
        })
    }
}

/// A family whose equations nobody writes.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Builtin {
    Add,
    Multiply,
    Power,
    Subtract,
    Div,
    Mod,
    Log2,
    /// `CmpNat`, `CmpSymbol` or `CmpChar`.
    Compare,
    AppendSymbol,
    ConsSymbol,
    UnconsSymbol,
    CharToNat,
    NatToChar,
    /// It never reduces, and a goal that is stuck on it gets its message.
    TypeError,
}

impl Builtin {
    pub fn of(module: &str, family: &str) -> Option<Builtin> {
        Some(match family {
            _ if module != LITERALS_MODULE => return None,
            "+" => Builtin::Add,
            "*" => Builtin::Multiply,
            "^" => Builtin::Power,
            "-" => Builtin::Subtract,
            "Div" => Builtin::Div,
            "Mod" => Builtin::Mod,
            "Log2" => Builtin::Log2,
            "CmpNat" | "CmpSymbol" | "CmpChar" => Builtin::Compare,
            "AppendSymbol" => Builtin::AppendSymbol,
            "ConsSymbol" => Builtin::ConsSymbol,
            "UnconsSymbol" => Builtin::UnconsSymbol,
            "CharToNat" => Builtin::CharToNat,
            "NatToChar" => Builtin::NatToChar,
            "TypeError" => Builtin::TypeError,
            _ => return None,
        })
    }
}
