//! What programs use of `base`, and the helpers that turn its results into an `Int`.
//!
//! In the types here a variable's letter gives its kind: see [`binders`].

use std::iter::Peekable;
use std::rc::Rc;
use std::vec::IntoIter;

use super::*;

/// The ids up to this one are the library's.
pub const LAST_VARIABLE: u32 = 25;

#[derive(Debug)]
pub struct Entry {
    /// It may end in type arguments.
    pub name: &'static str,
    /// With the kind arguments of classes and types.
    pub ty: &'static str,
    /// Its signature and equations, unless it is imported.
    pub definition: &'static str,
}

const fn imported(name: &'static str, ty: &'static str) -> Entry {
    Entry { name, ty, definition: "" }
}

/// A helper uses only `digest` of the others.
pub const ENTRIES: &[Entry] = &[
    Entry {
        name: "digest",
        ty: "[] Char -> Int",
        definition: "digest :: String -> Int\ndigest [] = 0\ndigest (c : rest) = (fromEnum c + 3 * digest rest) `rem` 997",
    },
    Entry {
        name: "shown",
        ty: "Show a => a -> Int",
        definition: "shown :: Show a => a -> Int\nshown x = digest (show x)",
    },
    // One primitive fills the nursery, which would take the stepper far too many steps otherwise.
    Entry {
        name: "spill",
        ty: "Int -> Int",
        definition: "spill :: Int -> Int\nspill n = if shiftL (toInteger n * 2 + 1) 4300000 == 0 then 0 else n",
    },
    Entry {
        name: "natural",
        ty: "KnownNat n => Proxy Nat n -> Int",
        definition: "natural :: KnownNat n => Proxy n -> Int\nnatural p = fromInteger (natVal p)",
    },
    Entry {
        name: "symbol",
        ty: "KnownSymbol s => Proxy Symbol s -> Int",
        definition: "symbol :: KnownSymbol s => Proxy s -> Int\nsymbol p = digest (symbolVal p)",
    },
    Entry {
        name: "character",
        ty: "KnownChar h => Proxy Character h -> Int",
        definition: "character :: KnownChar c => Proxy c -> Int\ncharacter p = fromEnum (charVal p)",
    },
    Entry {
        name: "sameType",
        ty: "Typeable k p => Typeable k q => Proxy k p -> Proxy k q -> Bool",
        definition: "sameType :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> Bool\nsameType p q = typeRep p == typeRep q",
    },
    // GHCi panics on some other uses of `tagToEnum#`.
    Entry { name: "truth", ty: "Int# -> Bool", definition: "truth :: Int# -> Bool\ntruth n = tagToEnum# n" },
    imported("cast", "Typeable Type a => Typeable Type b => a -> Maybe b"),
    imported("coerce", "Coercible a b => a -> b"),
    imported("getField", "HasField s a b => a -> b"),
    imported("(==)", "Eq a => a -> a -> Bool"),
    imported("(<)", "Ord a => a -> a -> Bool"),
    imported("(>=)", "Ord a => a -> a -> Bool"),
    imported("fromEnum", "Enum a => a -> Int"),
    imported("succ", "Enum a => a -> a"),
    imported("enumFromTo", "Enum a => a -> a -> [] a"),
    imported("maxBound", "Bounded a => a"),
    imported("negate", "Num a => a -> a"),
    imported("fmap", "Functor f => (a -> b) -> f a -> f b"),
    imported("length", "Foldable f => f a -> Int"),
    imported("toList", "Foldable f => f a -> [] a"),
    imported("pure", "Applicative f => a -> f a"),
    imported("(>>=)", "Monad f => f a -> (a -> f b) -> f b"),
    imported("id", "a -> a"),
    imported("($)", "(a -> b) -> a -> b"),
    imported("(.)", "(b -> c) -> (a -> b) -> a -> c"),
    imported("fst", "(,) a b -> a"),
    imported("snd", "(,) a b -> b"),
    imported("head", "[] a -> a"),
    imported("(++)", "[] a -> [] a -> [] a"),
    imported("fromInteger @Int", "Integer -> Int"),
    imported("truncate @Double @Int", "Double -> Int"),
    imported("ord", "Char -> Int"),
    imported("I#", "Int# -> Int"),
    imported("(+#)", "Int# -> Int# -> Int#"),
    imported("(-#)", "Int# -> Int# -> Int#"),
    imported("double2Int#", "Double# -> Int#"),
    imported("dataToTag#", "DataToTag a => a -> Int#"),
];

const INSTANCES: &[&str] = &[
    "Num Int",
    "Enum Int",
    "Enum Bool",
    "Bounded Bool",
    "DataToTag Bool",
    "DataToTag (Maybe a)",
    "Functor Maybe",
    "Functor []",
    "Foldable Maybe",
    "Foldable []",
    "Applicative Maybe",
    "Applicative []",
    "Monad Maybe",
    "Monad []",
    "MonadFail Maybe",
    "MonadFail []",
];

/// For each of `Eq`, `Ord` and `Show`, which `X` stands for.
const STRUCTURAL: &[&str] = &["X Int", "X Bool", "X a => X (Maybe a)", "X a => X ([] a)", "X a => X b => X ((,) a b)"];

/// Each module, and what is imported from it if the text has the item's last name.
pub const IMPORTS: &[(&str, &[&str])] = &[
    ("Control.Exception", &["SomeException (..)", "catch"]),
    ("Data.Bits", &["shiftL"]),
    ("Data.Char", &["ord"]),
    ("Data.Coerce", &["Coercible", "coerce"]),
    ("Data.Foldable", &["toList"]),
    ("Data.Kind", &["Constraint", "Type"]),
    ("Data.Proxy", &["Proxy (..)"]),
    ("Data.Typeable", &["Typeable", "cast", "typeRep"]),
    ("GHC.Exts", &["Double#", "Int#", "LiftedRep", "RuntimeRep", "TYPE", "UnliftedRep", "DataToTag", "dataToTag#"]),
    ("GHC.Exts", &["Int (I#)", "double2Int#", "tagToEnum#", "(+#)", "(-#)"]),
    ("GHC.Exts", &["RuntimeRep (IntRep)", "RuntimeRep (DoubleRep)", "RuntimeRep (TupleRep)", "RuntimeRep (SumRep)"]),
    ("GHC.Records", &["HasField", "getField"]),
    ("GHC.TypeLits", &["Nat", "Symbol", "KnownNat", "KnownSymbol", "KnownChar", "natVal", "symbolVal", "charVal"]),
    ("GHC.TypeLits", &["type (+)", "type (-)", "type (*)", "type (^)", "Div", "Mod", "AppendSymbol", "ConsSymbol"]),
    ("GHC.TypeLits", &["CmpNat", "CmpSymbol", "CmpChar"]),
];

pub fn superclass(class: &str) -> Option<&'static str> {
    Some(match class {
        "Ord" => "Eq",
        "Applicative" => "Functor",
        "Monad" => "Applicative",
        "MonadFail" => "Monad",
        _ => return None,
    })
}

pub fn entry(name: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.name == name)
}

fn letter(letter: char) -> TypeVar {
    let id = letter as u32 - 'a' as u32;
    TypeVar { id, spelling: id }
}

pub fn binders() -> Binders {
    let kinds = [
        ('f', "Type -> Type"),
        ('h', "Character"),
        ('k', "Kind"),
        ('n', "Nat"),
        ('p', "k"),
        ('q', "k"),
        ('r', "RuntimeRep"),
        ('s', "Symbol"),
        ('t', "RuntimeRep"),
        ('u', "TYPE r"),
        ('v', "TYPE t"),
    ];
    Binders { kinds: kinds.map(|(name, kind)| (letter(name).id, read(kind))).into(), required: Vec::new() }
}

/// Quantifies over the variables in the order of their first use.
pub fn scheme(text: &str) -> Type {
    let mut parts: Vec<Type> = text.split("=>").map(read).collect();
    let mut own = Vec::new();
    for word in words(text) {
        if let Type::Var(variable) = atom(word)
            && !own.contains(&variable)
        {
            own.push(variable);
        }
    }
    let body = parts.pop().expect("splitting gives a part");
    let class = |part: &Type| Some(Predicate::class(part.head()?, part.arguments().to_vec()));
    Type::quantified(own, parts.iter().filter_map(class).collect(), body)
}

pub fn instances() -> Vec<Axiom> {
    let structural =
        ["Eq", "Ord", "Show"].into_iter().flat_map(|class| STRUCTURAL.iter().map(|it| it.replace('X', class)));
    let axiom = |text: String| {
        let scheme = scheme(&text);
        let (variables, context, head) = scheme.scheme();
        let (variables, context, arguments) = (variables.to_vec(), context.to_vec(), head.arguments().to_vec());
        Some(Axiom { variables, context, class: head.head()?.into(), arguments })
    };
    structural.chain(INSTANCES.iter().map(|it| it.to_string())).filter_map(axiom).collect()
}

/// The first four are the Prelude's.
pub fn types() -> &'static [Rc<Data>] {
    thread_local! {
        static TYPES: &'static [Rc<Data>] = declare_types().leak();
    }
    TYPES.with(|types| *types)
}

fn declare_types() -> Vec<Rc<Data>> {
    let data = |name: &str, parameters: &str, kind: &str, constructors: &[(&str, &[&str])]| {
        let mut data = Data::new(name.into(), parameters.chars().map(letter).collect(), Style::Plain);
        data.kind_parameters = parameters.chars().filter(|it| "krt".contains(*it)).count();
        data.kind = read(kind);
        let constructor = |&(name, fields): &(&str, &[&str])| {
            Constructor::ordinary(name.into(), &data, fields.iter().copied().map(read).collect())
        };
        data.constructors = constructors.iter().map(constructor).collect();
        Rc::new(data)
    };
    vec![
        data("Bool", "", "Type", &[("False", &[]), ("True", &[])]),
        data("Maybe", "a", "Type", &[("Nothing", &[]), ("Just", &["a"])]),
        data("[]", "a", "Type", &[("[]", &[]), ("(:)", &["a", "[] a"])]),
        data("(,)", "ab", "Type", &[("(,)", &["a", "b"])]),
        data("Proxy", "kp", "Type", &[("Proxy", &[])]),
        data("(#,#)", "rtuv", "TYPE (TupleRep r t)", &[("(#,#)", &["u", "v"])]),
        data("(#|#)", "rtuv", "TYPE (SumRep r t)", &[("(#_|#)", &["u"]), ("(#|_#)", &["v"])]),
    ]
}

/// Whether a constructor's variables are not all to be given with `@`.
pub fn has_inferred_variables(constructor: &str) -> bool {
    constructor == "Proxy" || constructor.starts_with("(#")
}

fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut word in text.split_whitespace() {
        while word.starts_with('(') && !word.starts_with("(,)") {
            words.push("(");
            word = &word[1..];
        }
        let name = if word == "(,)" { word } else { word.trim_end_matches(')') };
        words.push(name);
        words.extend(std::iter::repeat_n(")", word.len() - name.len()));
    }
    words
}

fn atom(word: &str) -> Type {
    match word.as_bytes() {
        b"Type" => Type::lifted(),
        &[only @ b'a'..=b'z'] => Type::Var(letter(only.into())),
        _ => Type::named(word),
    }
}

fn read(text: &str) -> Type {
    fn arrows(words: &mut Peekable<IntoIter<&str>>) -> Type {
        let mut parts = Vec::new();
        while let Some(word) = words.next_if(|word| !matches!(*word, ")" | "->")) {
            parts.push(if word == "(" { arrows(words) } else { atom(word) });
        }
        let applied = parts.into_iter().reduce(Type::apply).expect("the library's types are well formed");
        if words.next() == Some("->") { Type::function(&[applied], arrows(words)) } else { applied }
    }
    arrows(&mut words(text).into_iter().peekable())
}
