//! The method bodies of stock deriving, as resolved syntax.
//!
//! Nothing here knows about types: the result is checked like an instance that a user wrote. So
//! that it passes for GADTs too, constructors are matched only where the result type is known.
//! The helpers that it calls are in `Skolem/Kernel/Deriving.hs`.

mod comparison;
mod data;
mod enumeration;
mod folding;
mod generic;
mod indexing;
mod mapping;
mod syntax;
mod text;

use skolem_frontend::names::{KERNEL_MODULE, Name, Names};
use skolem_frontend::resolved::{ConstructorStyle, Local, MethodDefinition};
use skolem_frontend::span::Span;

pub use self::generic::balanced;
use self::syntax::Builder;

pub const GENERICS_MODULE: &str = "Skolem.Generics";
pub const DATA_MODULE: &str = "Skolem.Data";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StockClass {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    Generic,
    Generic1,
    Data,
}

/// What deriving needs to know of a data type.
#[derive(Clone, Debug)]
pub struct Shape {
    pub name: Name,
    pub constructors: Vec<ConstructorShape>,
    /// Whether the last parameter is a phantom. Mapping and folding then never look at the value.
    pub is_phantom: bool,
    pub description: Option<Description>,
}

impl Shape {
    /// The constructors and fields that GHC counts as used by an instance. It compares and enumerates constants by number.
    pub fn needed_by(&self, class: StockClass) -> impl Iterator<Item = Name> {
        use StockClass::*;
        let count = self.constructors.len();
        let is_enumeration = self.constructors.iter().all(|constructor| constructor.fields.is_empty());
        let needed = self.constructors.iter().enumerate().filter(move |&(index, constructor)| match class {
            Eq | Enum | Ix => !constructor.fields.is_empty(),
            Ord => count <= 2 || !is_enumeration,
            Bounded => index == 0 || index == count - 1,
            _ => true,
        });
        let has_labels = matches!(class, Show | Read | Generic | Generic1);
        needed.flat_map(move |(_, it)| it.labels.iter().copied().filter(move |_| has_labels).chain([it.name]))
    }
}

/// What only `Data` needs.
#[derive(Clone, Debug)]
pub struct Description {
    pub qualified_name: String,
    /// The number in `dataCast1` or `dataCast2`, if the type has the kind for one.
    pub cast: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct ConstructorShape {
    pub name: Name,
    pub style: ConstructorStyle,
    /// One for each field of a record.
    pub labels: Vec<Name>,
    pub fields: Vec<FieldShape>,
    /// For each field that is compared or shown as the value inside it, as an `Int#` is: its position and the constructor of its type.
    /// For `Generic`, it is the constructor of `URec` that holds the field.
    pub primitives: Vec<(usize, Name)>,
}

/// How the type of a field mentions the last type parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldShape {
    Constant,
    Parameter,
    /// `f t`, where only `t` mentions it.
    Applied(Box<FieldShape>),
    Tuple(Vec<FieldShape>),
    Function(Box<FieldShape>, Box<FieldShape>),
}

impl ConstructorShape {
    fn primitive(&self, field: usize) -> Option<Name> {
        self.primitives.iter().find(|it| it.0 == field).map(|it| it.1)
    }
}

impl Shape {
    fn is_enumeration(&self) -> bool {
        self.constructors.iter().all(|constructor| constructor.fields.is_empty())
    }

    fn fields(&self) -> impl Iterator<Item = &FieldShape> {
        self.constructors.iter().flat_map(|constructor| &constructor.fields)
    }
}

/// The methods of the instance. The caller has checked that `class` can be derived for `shape`.
pub fn methods(
    class: StockClass,
    shape: &Shape,
    names: &Names,
    span: Span,
    fresh: &mut dyn FnMut(&'static str) -> Local,
) -> Vec<MethodDefinition> {
    let home = match class {
        StockClass::Generic | StockClass::Generic1 => GENERICS_MODULE,
        StockClass::Data => DATA_MODULE,
        _ => KERNEL_MODULE,
    };
    let build = &Builder::new(names, home, span, fresh);
    match class {
        StockClass::Eq => comparison::derive_eq(build, shape),
        StockClass::Ord => comparison::derive_ord(build, shape),
        StockClass::Enum => enumeration::derive_enum(build, shape),
        StockClass::Bounded => enumeration::derive_bounded(build, shape),
        StockClass::Ix => indexing::derive_ix(build, shape),
        StockClass::Show => text::derive_show(build, shape),
        StockClass::Read => text::derive_read(build, shape),
        StockClass::Functor => mapping::derive_functor(build, shape),
        StockClass::Foldable => folding::derive_foldable(build, shape),
        StockClass::Traversable => mapping::derive_traversable(build, shape),
        StockClass::Generic => generic::derive_generic(build, shape, ["from", "to"]),
        StockClass::Generic1 => generic::derive_generic(build, shape, ["from1", "to1"]),
        StockClass::Data => data::derive_data(build, shape),
    }
}
