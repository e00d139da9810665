//! Interned identifiers, and the names of top-level things.

use cranelift_entity::{EntityRef, entity_impl};
use serde::{Deserialize, Serialize};
use skolem_image::{Blobs, Index, Reader, Words, Writer, hash, hash_text};

pub const BUILTIN_MODULE: &str = "Skolem.Builtin";
pub const LARGEST_TUPLE: usize = 64;

/// The data types that describe representations, with their constructors.
#[rustfmt::skip]
pub(crate) const REPRESENTATION_TYPES: [(&str, &[&str]); 4] = [
    ("Levity", &["Lifted", "Unlifted"]),
    ("VecCount", &["Vec2", "Vec4", "Vec8", "Vec16", "Vec32", "Vec64"]),
    ("VecElem", &[
        "Int8ElemRep", "Int16ElemRep", "Int32ElemRep", "Int64ElemRep", "Word8ElemRep", "Word16ElemRep",
        "Word32ElemRep", "Word64ElemRep", "FloatElemRep", "DoubleElemRep",
    ]),
    ("RuntimeRep", &[
        "VecRep", "TupleRep", "SumRep", "BoxedRep", "IntRep", "Int8Rep", "Int16Rep", "Int32Rep", "Int64Rep",
        "WordRep", "Word8Rep", "Word16Rep", "Word32Rep", "Word64Rep", "AddrRep", "FloatRep", "DoubleRep",
    ]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(pub(crate) u32);
entity_impl!(Symbol);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name(pub u32);
entity_impl!(Name);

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
    /// `TYPE :: RuntimeRep -> Type`. [`Name::TYPE`] is this applied to `BoxedRep Lifted`.
    pub const TYPE_OF: Name = Name(Self::tuple_constructor(LARGEST_TUPLE).0 + 1);
    pub const SYMBOL: Name = Self::TYPE_OF.plus(1);
    /// `(~~) :: forall j k. j -> k -> Type`, like [`Name::EQUAL`] for types of any two kinds.
    pub const HETERO_EQUAL: Name = Self::TYPE_OF.plus(2);
    pub const MK_HETERO_EQUAL: Name = Self::TYPE_OF.plus(3);
    pub const LEVITY: Name = Self::TYPE_OF.plus(4);
    pub const LIFTED: Name = Self::LEVITY.plus(1);
    pub const UNLIFTED: Name = Self::LEVITY.plus(2);
    pub const VEC_COUNT: Name = Self::LEVITY.after(0);
    pub const VEC_ELEM: Name = Self::VEC_COUNT.after(1);
    pub const RUNTIME_REP: Name = Self::VEC_ELEM.after(2);
    pub const VEC_REP: Name = Self::RUNTIME_REP.plus(1);
    pub const TUPLE_REP: Name = Self::RUNTIME_REP.plus(2);
    pub const SUM_REP: Name = Self::RUNTIME_REP.plus(3);
    pub const BOXED_REP: Name = Self::RUNTIME_REP.plus(4);
    /// `FUN :: forall q r. TYPE q -> TYPE r -> Type`. [`Name::ARROW`] is this applied to `BoxedRep Lifted` twice.
    pub const FUN: Name = Self::RUNTIME_REP.after(3);
    /// Other words for [`Name::TYPE_OF`] and [`Name::TYPE`], in the kind of a declared type. Only a `TypeRep` shows them.
    pub const CONSTRAINT_OF: Name = Self::FUN.plus(1);
    pub const CONSTRAINT: Name = Self::FUN.plus(2);

    const fn plus(self, offset: u32) -> Name {
        Name(self.0 + offset)
    }

    /// The name that follows this type of [`REPRESENTATION_TYPES`] and its constructors.
    const fn after(self, position: usize) -> Name {
        self.plus(1 + REPRESENTATION_TYPES[position].1.len() as u32)
    }

    /// Whether it has a number that no [`Names`] changes.
    pub fn is_fixed(self) -> bool {
        self <= Self::constraint_tuple_constructor(LARGEST_TUPLE)
    }

    /// Arity 0 is `()`.
    pub const fn tuple_type(arity: usize) -> Name {
        Name(Self::FIRST_TUPLE + 2 * arity as u32)
    }

    pub const fn tuple_constructor(arity: usize) -> Name {
        Name(Self::tuple_type(arity).0 + 1)
    }

    /// A data type like [`Name::tuple_type`], for dictionaries.
    pub const fn constraint_tuple(arity: usize) -> Name {
        Self::CONSTRAINT.plus(1 + 2 * arity as u32)
    }

    pub const fn constraint_tuple_constructor(arity: usize) -> Name {
        Self::constraint_tuple(arity).plus(1)
    }

    /// Whether it is the type or the constructor of a tuple of dictionaries.
    pub fn is_constraint_tuple(self) -> bool {
        self > Self::CONSTRAINT && self.is_fixed()
    }

    /// The type that this names, where [`Name::CONSTRAINT`] or [`Name::CONSTRAINT_OF`] may stand.
    pub fn without_constraint(self) -> Name {
        match self {
            Name::CONSTRAINT => Name::TYPE,
            Name::CONSTRAINT_OF => Name::TYPE_OF,
            name => name,
        }
    }

    /// The arity of a tuple type or constructor.
    pub fn tuple_arity(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_TUPLE).map(|offset| offset as usize / 2).filter(|&arity| arity <= LARGEST_TUPLE)
    }
}

/// The ids of a thawed image come first.
#[derive(Clone)]
pub struct Names {
    frozen_symbols: Blobs,
    symbols: Vec<Box<str>>,
    symbol_index: Index,
    frozen_names: Words,
    names: Vec<QualifiedName>,
    name_index: Index,
}

impl Default for Names {
    fn default() -> Self {
        use Namespace::{Constructor, Type};
        let mut names = Names {
            frozen_symbols: Blobs::default(),
            symbols: Vec::new(),
            symbol_index: Index::default(),
            frozen_names: Words::default(),
            names: Vec::new(),
            name_index: Index::default(),
        };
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
        for (namespace, text) in [(Type, "TYPE"), (Type, "Symbol"), (Type, "~~"), (Constructor, "MkHeteroEqual")] {
            names.name(namespace, BUILTIN_MODULE, text);
        }
        for (ty, constructors) in REPRESENTATION_TYPES {
            names.name(Type, BUILTIN_MODULE, ty);
            constructors.iter().for_each(|text| _ = names.name(Constructor, BUILTIN_MODULE, text));
        }
        for text in ["FUN", "CONSTRAINT", "Constraint"] {
            names.name(Type, BUILTIN_MODULE, text);
        }
        for arity in 0..=LARGEST_TUPLE {
            let text = match arity {
                0 => "CUnit".to_string(),
                1 => "CSolo".to_string(),
                _ => format!("CTuple{arity}"),
            };
            names.name(Type, BUILTIN_MODULE, &text);
            names.name(Constructor, BUILTIN_MODULE, &format!("Mk{text}"));
        }
        names
    }
}

impl Names {
    pub fn symbol(&mut self, text: &str) -> Symbol {
        self.find_symbol(text).unwrap_or_else(|| {
            let symbol = Symbol(self.symbol_count());
            self.symbols.push(text.into());
            self.symbol_index.insert(hash_text(text), symbol.0);
            symbol
        })
    }

    pub fn find_symbol(&self, text: &str) -> Option<Symbol> {
        self.symbol_index.find(hash_text(text), |id| self.text(Symbol(id)) == text).map(Symbol)
    }

    pub fn name(&mut self, namespace: Namespace, module: &str, text: &str) -> Name {
        let qualified = QualifiedName { namespace, module: self.symbol(module), text: self.symbol(text) };
        self.find_qualified(qualified).unwrap_or_else(|| {
            let name = Name(self.count());
            self.names.push(qualified);
            self.name_index.insert(hash(qualified.record()), name.0);
            name
        })
    }

    pub fn find(&self, namespace: Namespace, module: &str, text: &str) -> Option<Name> {
        self.find_qualified(QualifiedName {
            namespace,
            module: self.find_symbol(module)?,
            text: self.find_symbol(text)?,
        })
    }

    pub fn find_qualified(&self, qualified: QualifiedName) -> Option<Name> {
        self.name_index.find(hash(qualified.record()), |id| self.qualified(Name(id)) == qualified).map(Name)
    }

    pub fn qualified(&self, name: Name) -> QualifiedName {
        use Namespace::{Axiom, Constructor, Type, Value};
        if let Some(fresh) = name.index().checked_sub(self.frozen_names.count() / 3) {
            return self.names[fresh];
        }
        let [namespace, module, text] = self.frozen_names.record(name.index());
        let namespace = [Type, Constructor, Value, Axiom][namespace as usize];
        QualifiedName { namespace, module: Symbol(module), text: Symbol(text) }
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        match symbol.index().checked_sub(self.frozen_symbols.count()) {
            Some(fresh) => &self.symbols[fresh],
            None => std::str::from_utf8(self.frozen_symbols.get(symbol.index())).expect("frozen from a string"),
        }
    }

    /// Every [`Name`] is below this.
    pub fn count(&self) -> u32 {
        (self.frozen_names.count() / 3 + self.names.len()) as u32
    }

    fn symbol_count(&self) -> u32 {
        (self.frozen_symbols.count() + self.symbols.len()) as u32
    }

    pub(crate) fn freeze(&self, writer: &mut Writer) {
        writer.blobs((0..self.symbol_count()).map(|id| self.text(Symbol(id))));
        self.symbol_index.freeze(writer);
        writer.words((0..self.count()).flat_map(|id| self.qualified(Name(id)).record()));
        self.name_index.freeze(writer);
    }

    pub(crate) fn thaw(reader: &mut Reader) -> Names {
        Names {
            frozen_symbols: reader.blobs(),
            symbols: Vec::new(),
            symbol_index: Index::thaw(reader),
            frozen_names: reader.words(),
            names: Vec::new(),
            name_index: Index::thaw(reader),
        }
    }
}

impl QualifiedName {
    fn record(self) -> [u32; 3] {
        [self.namespace as u32, self.module.0, self.text.0]
    }
}
