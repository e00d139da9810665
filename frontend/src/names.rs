//! Top-level entities of every module seen so far.

use cranelift_entity::{EntityRef, entity_impl};

use serde::{Deserialize, Serialize};
use skolem_image::{LazyMap, LazyVec, Numbered};

use crate::span::Span;
use crate::symbol::{Symbol, Symbols};

/// The module of the primitive types and of the names that are built into the syntax.
pub const BUILTIN_MODULE: &str = "Skolem.Builtin";
/// The module of everything that syntax is translated into, such as `fromInteger` and `>>=`.
pub const KERNEL_MODULE: &str = "Skolem.Kernel";
/// The module of the primitive types with `#`, and of unboxed tuples and sums.
pub const UNLIFTED_MODULE: &str = "Skolem.Unlifted";
/// The module of `HasField`.
pub const RECORDS_MODULE: &str = "GHC.Records";
pub const LARGEST_TUPLE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name(pub u32);
entity_impl!(Name);

impl Name {
    pub const TYPE: Name = Name(0);
    pub const CONSTRAINT: Name = Name(1);
    pub const ARROW: Name = Name(2);
    pub const LIST: Name = Name(3);
    pub const NIL: Name = Name(4);
    pub const CONS: Name = Name(5);
    /// `~`
    pub const EQUAL: Name = Name(6);
    pub const COERCIBLE: Name = Name(7);
    pub const ANY: Name = Name(8);
    /// `(->)` as it is written by itself, which takes two representations first. With both sides it is [`Name::ARROW`].
    pub const FUN: Name = Name(9);
    const FIRST_TUPLE: u32 = 10;

    /// Arity 0 is `()`.
    pub const fn tuple_type(arity: usize) -> Name {
        Name(Self::FIRST_TUPLE + 3 * arity as u32)
    }

    pub const fn tuple_constructor(arity: usize) -> Name {
        Name(Self::tuple_type(arity).0 + 1)
    }

    /// The tuple of kind `Constraint`. It is written like [`Name::tuple_type`]; kinds tell them apart.
    pub const fn constraint_tuple(arity: usize) -> Name {
        Name(Self::tuple_type(arity).0 + 2)
    }

    /// The arity of any of the three sorts of tuple name.
    pub fn tuple_arity(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_TUPLE).map(|offset| offset as usize / 3).filter(|&arity| arity <= LARGEST_TUPLE)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Namespace {
    /// Variables, methods, fields, constructors and pattern synonyms.
    Value,
    /// Types, classes and families.
    Type,
}

/// What declares an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sort {
    Variable,
    Method,
    /// Of a data constructor or a pattern synonym.
    Field,
    Constructor {
        arity: u32,
    },
    PatternSynonym {
        arity: u32,
    },
    /// `data` or `newtype`
    Data,
    Synonym,
    Class,
    TypeFamily,
    DataFamily,
}

impl Sort {
    pub fn namespace(self) -> Namespace {
        match self {
            Sort::Data | Sort::Synonym | Sort::Class | Sort::TypeFamily | Sort::DataFamily => Namespace::Type,
            _ => Namespace::Value,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
}

/// Whether a field is a function too. Whatever is no field counts as `Plain`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Selector {
    Plain,
    /// It is one, but its module has another field of this name.
    Shared,
    /// It was declared under `NoFieldSelectors`.
    Absent,
}

/// What a `WARNING` or `DEPRECATED` pragma says to other modules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notice {
    pub is_deprecation: bool,
    pub category: Symbol,
    pub text: Symbol,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entity {
    pub module: Symbol,
    pub text: Symbol,
    pub namespace: Namespace,
    pub span: Span,
    pub fixity: Fixity,
    pub sort: Sort,
    /// The class of a method or associated family; the type or data family of a constructor or its field.
    pub parent: Option<Name>,
    /// The fields of a constructor or pattern synonym, in order; for a field, all that have it.
    pub members: Vec<Name>,
    pub selector: Selector,
    pub notice: Option<Notice>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Origin {
    module: Symbol,
    namespace: Namespace,
    text: Symbol,
}

impl Numbered for Origin {
    fn number(self) -> usize {
        self.text.as_u32() as usize
    }
}

impl Numbered for Name {
    fn number(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Names {
    pub symbols: Symbols,
    entities: LazyVec<Entity>,
    by_origin: LazyMap<Origin, Name>,
}

impl Default for Names {
    fn default() -> Self {
        use Sort::{Class, Constructor, Data};
        let mut names =
            Names { symbols: Symbols::default(), entities: LazyVec::default(), by_origin: LazyMap::default() };
        let module = names.symbols.intern(BUILTIN_MODULE);
        let mut builtin = |sort, text: &str| {
            let text = names.symbols.intern(text);
            names.define(module, sort, text, Span::NONE);
        };
        let fixed = [
            (Data, "Type"),
            (Data, "Constraint"),
            (Data, "->"),
            (Data, "List"),
            (Constructor { arity: 0 }, "[]"),
            (Constructor { arity: 2 }, ":"),
            (Class, "~"),
            (Class, "Coercible"),
            (Sort::TypeFamily, "Any"),
            (Data, "FUN"),
        ];
        for (sort, text) in fixed {
            builtin(sort, text);
        }
        for arity in 0..=LARGEST_TUPLE {
            let commas = if arity == 1 { "_".to_string() } else { ",".repeat(arity.saturating_sub(1)) };
            builtin(Data, &format!("({commas})"));
            builtin(Constructor { arity: arity as u32 }, &format!("({commas})"));
            builtin(Class, &format!("(%{commas}%)"));
        }
        names.entity_mut(Name::CONS).fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
        names.entity_mut(Name::EQUAL).fixity = Fixity { associativity: Associativity::None, precedence: 4 };
        names
    }
}

impl Names {
    pub fn define(&mut self, module: Symbol, sort: Sort, text: Symbol, span: Span) -> Name {
        self.define_with(module, sort, Selector::Plain, text, span)
    }

    pub(crate) fn define_with(
        &mut self,
        module: Symbol,
        sort: Sort,
        selector: Selector,
        text: Symbol,
        span: Span,
    ) -> Name {
        let (name, namespace) = (self.next(), sort.namespace());
        let (fixity, parent, members) = (Fixity::DEFAULT, None, Vec::new());
        self.entities.push(Entity {
            module,
            text,
            namespace,
            span,
            fixity,
            sort,
            parent,
            members,
            selector,
            notice: None,
        });
        self.register(Origin { module, namespace, text }, name);
        name
    }

    /// The name that the next entity will get. Every existing name is below it.
    pub fn next(&self) -> Name {
        Name::new(self.entities.count())
    }

    /// Moves the entities from `first` on into another module.
    pub fn relocate(&mut self, first: Name, module: Symbol) {
        for name in (first.index()..self.entities.count()).map(Name::new) {
            let entity = &mut self.entities[name.index()];
            entity.module = module;
            let origin = Origin { module, namespace: entity.namespace, text: entity.text };
            self.register(origin, name);
        }
    }

    /// Lets later entities take the origins of those in these files, unless they were deserialized.
    pub fn disown(&mut self, is_gone: impl Fn(crate::span::FileId) -> bool) {
        self.by_origin.retain(|name| !is_gone(self.entities[name.index()].span.file));
    }

    pub(crate) fn entity_mut(&mut self, name: Name) -> &mut Entity {
        &mut self.entities[name.index()]
    }

    /// Finds an entity by the module that defines it, whatever is imported or exported.
    pub fn find(&self, module: &str, namespace: Namespace, text: &str) -> Option<Name> {
        self.by_origin
            .get(&Origin { module: self.symbols.find(module)?, namespace, text: self.symbols.find(text)? })
            .copied()
    }

    /// The first entity of an origin keeps it, unless that is a field without a selector.
    fn register(&mut self, origin: Origin, name: Name) {
        if self.entity(name).selector != Selector::Absent && !self.by_origin.contains_key(&origin) {
            self.by_origin.insert(origin, name);
        }
    }

    pub fn entity(&self, name: Name) -> &Entity {
        &self.entities[name.index()]
    }

    pub fn text(&self, name: Name) -> &str {
        self.symbols.text(self.entity(name).text)
    }
}
