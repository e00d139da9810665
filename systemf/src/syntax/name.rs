//! Interned identifiers, and the names of top-level things.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

pub const BUILTIN_MODULE: &str = "Skolem.Builtin";
pub const LARGEST_TUPLE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Namespace {
    Type,
    /// Data constructors, promoted or not.
    Constructor,
    /// Bindings, and the fields of dictionaries.
    Value,
    Axiom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct QualifiedName {
    pub namespace: Namespace,
    pub module: Symbol,
    pub text: Symbol,
}

impl Name {
    /// `Type :: Type`. Constraints have this kind too.
    pub const TYPE: Name = Name(0);
    pub const ARROW: Name = Name(1);
    /// `Any :: forall k. k`, a family of arity one without equations.
    pub const ANY: Name = Name(2);
    pub const LIST: Name = Name(3);
    pub const NIL: Name = Name(4);
    pub const CONS: Name = Name(5);
    /// `(~) :: forall k. k -> k -> Type`, a data type whose one constructor holds a nominal coercion.
    pub const EQUAL: Name = Name(6);
    pub const MK_EQUAL: Name = Name(7);
    /// Like [`Name::EQUAL`] for a representational coercion.
    pub const COERCIBLE: Name = Name(8);
    pub const MK_COERCIBLE: Name = Name(9);
    pub const BOOL: Name = Name(10);
    pub const FALSE: Name = Name(11);
    pub const TRUE: Name = Name(12);
    pub const INT: Name = Name(13);
    pub const INTEGER: Name = Name(14);
    pub const DOUBLE: Name = Name(15);
    pub const FLOAT: Name = Name(16);
    pub const CHAR: Name = Name(17);
    pub const IO: Name = Name(18);
    /// `TypeRep :: forall k. k -> Type`
    pub const TYPE_REP: Name = Name(19);
    const FIRST_TUPLE: u32 = 20;

    /// Arity 0 is `()`.
    pub const fn tuple_type(arity: usize) -> Name {
        Name(Self::FIRST_TUPLE + 2 * arity as u32)
    }

    pub const fn tuple_constructor(arity: usize) -> Name {
        Name(Self::tuple_type(arity).0 + 1)
    }

    /// The arity of a tuple type or constructor.
    pub fn tuple_arity(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_TUPLE).map(|offset| offset as usize / 2).filter(|&arity| arity <= LARGEST_TUPLE)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Names {
    symbols: IndexSet<Box<str>, FxBuildHasher>,
    names: IndexSet<QualifiedName, FxBuildHasher>,
}

impl Default for Names {
    fn default() -> Self {
        use Namespace::{Constructor, Type};
        let mut names = Names { symbols: IndexSet::default(), names: IndexSet::default() };
        let fixed = [
            (Type, "Type"),
            (Type, "->"),
            (Type, "Any"),
            (Type, "List"),
            (Constructor, "[]"),
            (Constructor, ":"),
            (Type, "~"),
            (Constructor, "MkEqual"),
            (Type, "Coercible"),
            (Constructor, "MkCoercible"),
            (Type, "Bool"),
            (Constructor, "False"),
            (Constructor, "True"),
            (Type, "Int"),
            (Type, "Integer"),
            (Type, "Double"),
            (Type, "Float"),
            (Type, "Char"),
            (Type, "IO"),
            (Type, "TypeRep"),
        ];
        for (namespace, text) in fixed {
            names.name(namespace, BUILTIN_MODULE, text);
        }
        for arity in 0..=LARGEST_TUPLE {
            let commas = if arity == 1 { "_".to_string() } else { ",".repeat(arity.saturating_sub(1)) };
            names.name(Type, BUILTIN_MODULE, &format!("({commas})"));
            names.name(Constructor, BUILTIN_MODULE, &format!("({commas})"));
        }
        names
    }
}

impl Names {
    pub fn symbol(&mut self, text: &str) -> Symbol {
        let index = self.symbols.get_index_of(text).unwrap_or_else(|| self.symbols.insert_full(text.into()).0);
        Symbol(index as u32)
    }

    pub fn name(&mut self, namespace: Namespace, module: &str, text: &str) -> Name {
        let qualified = QualifiedName { namespace, module: self.symbol(module), text: self.symbol(text) };
        Name(self.names.insert_full(qualified).0 as u32)
    }

    pub fn find(&self, namespace: Namespace, module: &str, text: &str) -> Option<Name> {
        let symbol = |text| self.symbols.get_index_of(text).map(|index| Symbol(index as u32));
        let qualified = QualifiedName { namespace, module: symbol(module)?, text: symbol(text)? };
        self.names.get_index_of(&qualified).map(|index| Name(index as u32))
    }

    pub fn qualified(&self, name: Name) -> QualifiedName {
        self.names[name.0 as usize]
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.0 as usize]
    }
}
