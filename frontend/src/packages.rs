//! What is known of other packages without reading them: which come with GHC, and which has a well-known module.

pub use crate::explain::how_to_supply;
use crate::preprocess::GHC_PACKAGES;

/// The packages that skolem's library stands for.
const BUILT_IN: &str =
    "array base bytestring containers deepseq ghc-bignum ghc-internal ghc-prim integer-gmp mtl rts text transformers";

/// Each package with its modules. A module stands for those below it too, and the longest that fits decides.
#[rustfmt::skip]
const MODULES: &[(&str, &str)] = &[
    ("array", "Data.Array"),
    ("base", "Data.Array.Byte"),
    ("bytestring", "Data.ByteString"),
    ("containers", "Data.Containers Data.Graph Data.IntMap Data.IntSet Data.Map Data.Sequence Data.Set Data.Tree"),
    ("deepseq", "Control.DeepSeq"),
    ("mtl", "Control.Monad.Accum Control.Monad.Cont Control.Monad.Error Control.Monad.Except Control.Monad.Identity
        Control.Monad.RWS Control.Monad.Reader Control.Monad.Select Control.Monad.State Control.Monad.Trans
        Control.Monad.Writer"),
    ("text", "Data.Text"),
    ("transformers", "Control.Applicative.Backwards Control.Applicative.Lift Control.Monad.Signatures
        Control.Monad.Trans.Accum Control.Monad.Trans.Class Control.Monad.Trans.Cont Control.Monad.Trans.Except
        Control.Monad.Trans.Identity Control.Monad.Trans.Maybe Control.Monad.Trans.RWS Control.Monad.Trans.Reader
        Control.Monad.Trans.Select Control.Monad.Trans.State Control.Monad.Trans.Writer Data.Functor.Constant
        Data.Functor.Reverse"),

    ("Cabal", "Distribution"),
    ("binary", "Data.Binary"),
    ("directory", "System.Directory"),
    ("exceptions", "Control.Monad.Catch"),
    ("filepath", "System.FilePath System.OsPath"),
    ("haskeline", "System.Console.Haskeline"),
    ("parsec", "Text.Parsec Text.ParserCombinators.Parsec"),
    ("pretty", "Text.PrettyPrint"),
    ("process", "System.Cmd System.Process"),
    ("stm", "Control.Concurrent.STM Control.Monad.STM"),
    ("time", "Data.Time"),
    ("xhtml", "Text.XHtml"),

    ("HUnit", "Test.HUnit"),
    ("MonadRandom", "Control.Monad.Random"),
    ("QuickCheck", "Test.QuickCheck"),
    ("adjunctions", "Data.Functor.Adjunction Data.Functor.Rep"),
    ("aeson", "Data.Aeson"),
    ("ansi-terminal", "System.Console.ANSI"),
    ("ansi-wl-pprint", "Text.PrettyPrint.ANSI"),
    ("async", "Control.Concurrent.Async"),
    ("attoparsec", "Data.Attoparsec"),
    ("base-compat", "Prelude.Compat"),
    ("base-orphans", "Data.Orphans"),
    ("blaze-html", "Text.Blaze"),
    ("bound", "Bound.Scope Bound.Var"),
    ("boxes", "Text.PrettyPrint.Boxes"),
    ("brick", "Brick"),
    ("case-insensitive", "Data.CaseInsensitive"),
    ("cassava", "Data.Csv"),
    ("cereal", "Data.Serialize"),
    ("comonad", "Control.Comonad"),
    ("conduit", "Conduit Data.Conduit"),
    ("constraints", "Data.Constraint"),
    ("contravariant", "Data.Functor.Contravariant.Divisible"),
    ("criterion", "Criterion"),
    ("data-default", "Data.Default"),
    ("data-fix", "Data.Fix"),
    ("dependent-map", "Data.Dependent.Map"),
    ("dependent-sum", "Data.Dependent.Sum"),
    ("distributive", "Data.Distributive"),
    ("dlist", "Data.DList"),
    ("doctest", "Test.DocTest"),
    ("effectful", "Effectful"),
    ("extra", "Control.Monad.Extra Data.Either.Extra Data.List.Extra Data.Tuple.Extra"),
    ("fgl", "Data.Graph.Inductive"),
    ("fingertree", "Data.FingerTree"),
    ("first-class-families", "Fcf"),
    ("foldl", "Control.Foldl"),
    ("free", "Control.Applicative.Free Control.Comonad.Cofree Control.Monad.Free Control.Monad.Trans.Free"),
    ("fused-effects", "Control.Algebra Control.Carrier Control.Effect"),
    ("generic-lens", "Data.Generics.Labels Data.Generics.Product Data.Generics.Sum"),
    ("generics-sop", "Generics.SOP"),
    ("gloss", "Graphics.Gloss"),
    ("hashable", "Data.Hashable"),
    ("hedgehog", "Hedgehog"),
    ("hspec", "Test.Hspec"),
    ("http-client", "Network.HTTP.Client"),
    ("http-types", "Network.HTTP.Types"),
    ("kan-extensions", "Control.Monad.Codensity Data.Functor.Coyoneda Data.Functor.Day Data.Functor.Kan
        Data.Functor.Yoneda"),
    ("lens", "Control.Lens"),
    ("logict", "Control.Monad.Logic"),
    ("megaparsec", "Text.Megaparsec"),
    ("microlens", "Lens.Micro"),
    ("mmorph", "Control.Monad.Morph"),
    ("monad-control", "Control.Monad.Trans.Control"),
    ("monad-loops", "Control.Monad.Loops"),
    ("network", "Network.Socket"),
    ("optics", "Optics"),
    ("optparse-applicative", "Options.Applicative"),
    ("parallel", "Control.Parallel"),
    ("parser-combinators", "Control.Applicative.Combinators Control.Monad.Combinators"),
    ("parsers", "Text.Parser.Char Text.Parser.Combinators Text.Parser.Token"),
    ("pipes", "Pipes"),
    ("polysemy", "Polysemy"),
    ("pretty-show", "Text.Show.Pretty"),
    ("prettyprinter", "Data.Text.Prettyprint Prettyprinter"),
    ("primitive", "Control.Monad.Primitive Data.Primitive"),
    ("profunctors", "Data.Profunctor"),
    ("protolude", "Protolude"),
    ("random", "System.Random"),
    ("recursion-schemes", "Data.Functor.Base Data.Functor.Foldable"),
    ("reflection", "Data.Reflection"),
    ("regex-tdfa", "Text.Regex.TDFA"),
    ("relude", "Relude"),
    ("resourcet", "Control.Monad.Trans.Resource"),
    ("rio", "RIO"),
    ("safe-exceptions", "Control.Exception.Safe"),
    ("scientific", "Data.Scientific"),
    ("scotty", "Web.Scotty"),
    ("semigroupoids", "Data.Functor.Alt Data.Functor.Apply Data.Functor.Bind Data.Semigroupoid"),
    ("servant", "Servant"),
    ("singletons", "Data.Singletons"),
    ("smallcheck", "Test.SmallCheck"),
    ("some", "Data.GADT Data.Some"),
    ("split", "Data.List.Split"),
    ("splitmix", "System.Random.SplitMix"),
    ("streaming", "Streaming"),
    ("syb", "Data.Generics"),
    ("tagged", "Data.Tagged"),
    ("tasty", "Test.Tasty"),
    ("tasty-hunit", "Test.Tasty.HUnit"),
    ("tasty-quickcheck", "Test.Tasty.QuickCheck"),
    ("these", "Data.These"),
    ("transformers-base", "Control.Monad.Base"),
    ("trifecta", "Text.Trifecta"),
    ("uniplate", "Data.Generics.Uniplate"),
    ("unliftio", "UnliftIO"),
    ("unordered-containers", "Data.HashMap Data.HashSet"),
    ("vector", "Data.Vector"),
    ("wai", "Network.Wai"),
    ("wl-pprint", "Text.PrettyPrint.Leijen"),
    ("yaml", "Data.Yaml"),
];

pub fn is_built_in(package: &str) -> bool {
    BUILT_IN.split(' ').any(|name| name == package)
}

/// The version of a package that every installation of GHC has.
pub fn version_with_ghc(package: &str) -> Option<&'static str> {
    GHC_PACKAGES.iter().find(|&&(name, _)| name == package).map(|&(_, version)| version)
}

/// The package that a module is known to be in. For most of `base` this gives nothing.
pub fn home_of(module: &str) -> Option<&'static str> {
    let covers =
        |prefix: &str| module.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    let entries = MODULES.iter().flat_map(|&(package, list)| list.split_whitespace().map(move |it| (it, package)));
    entries.filter(|(prefix, _)| covers(prefix)).max_by_key(|(prefix, _)| prefix.len()).map(|(_, package)| package)
}

/// Whether a module of skolem's library belongs to this package. GHC's own are not told apart from `base`.
pub fn has_library_module(package: &str, module: &str) -> bool {
    let is_of_ghc = package.starts_with("ghc-") || package == "integer-gmp";
    home_of(module).unwrap_or("base") == package || (is_of_ghc && module.starts_with("GHC."))
}

/// Why an import finds no module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Absence {
    /// The importer does not say which packages it needs, so the module may be in any.
    Unknown,
    /// None of the importer's packages that could be read has it. `meant` is a module of theirs with nearly that name,
    /// and `unread` are the others.
    NotFound {
        meant: Option<String>,
        unread: Vec<String>,
    },
    /// The import names a package that lacks it.
    NotIn {
        package: String,
    },
    /// The package has it, but does not expose it.
    Hidden {
        package: String,
    },
    /// It is in a package that the importer does not depend on.
    Undeclared {
        package: String,
    },
    Ambiguous {
        packages: Vec<String>,
    },
    /// It may be in one of these, whose sources are nowhere.
    Unsupplied {
        packages: Vec<String>,
    },
    /// Another program makes it of this file.
    Generated {
        file: String,
    },
}

impl Absence {
    /// Whether GHC may well find the module.
    pub fn is_unsupported(&self) -> bool {
        matches!(self, Absence::Unsupplied { .. } | Absence::Generated { .. })
    }
}
