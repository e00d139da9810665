//! Language extensions: their names, the languages that bundle them, and what each implies.

use enumset::{EnumSet, EnumSetType};

use Extension::*;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// Every extension of GHC 9.10, spelled as there.
        #[derive(Debug, EnumSetType)]
        #[enumset(no_ops)]
        #[allow(clippy::upper_case_acronyms)]
        pub enum Extension { $($name),* }

        impl Extension {
            pub const ALL: &[Extension] = &[$($name),*];

            pub fn name(self) -> &'static str {
                match self { $($name => stringify!($name)),* }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
    AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs ConstrainedClassMethods
    ConstraintKinds DataKinds DatatypeContexts DeepSubsumption DefaultSignatures DeriveAnyClass DeriveDataTypeable
    DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia
    DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls EmptyDataDeriving
    ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules ExtendedLiterals FieldSelectors
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs
    GHCForeignImportPrim GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams ImplicitPrelude
    ImportQualifiedPost ImpredicativeTypes IncoherentInstances InstanceSigs InterruptibleFFI KindSignatures
    LambdaCase LexicalNegation LiberalTypeSynonyms LinearTypes ListTuplePuns MagicHash MonadComprehensions
    MonoLocalBinds MonomorphismRestriction MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns
    NamedWildCards NegativeLiterals NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores
    OverlappingInstances OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedRecordUpdate
    OverloadedStrings PackageImports ParallelArrays ParallelListComp PartialTypeSignatures PatternGuards
    PatternSynonyms PolyKinds PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes RankNTypes
    RebindableSyntax RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec RequiredTypeArguments RoleAnnotations
    Safe ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures StarIsType StaticPointers Strict StrictData
    TemplateHaskell TemplateHaskellQuotes TraditionalRecordSyntax TransformListComp Trustworthy TupleSections
    TypeAbstractions TypeApplications TypeData TypeFamilies TypeFamilyDependencies TypeInType TypeOperators
    TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances UndecidableSuperClasses UnicodeSyntax
    UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes Unsafe ViewPatterns
}

const ALIASES: &[(&str, Extension)] = &[
    ("GeneralisedNewtypeDeriving", GeneralizedNewtypeDeriving),
    ("Rank2Types", RankNTypes),
    ("PolymorphicComponents", RankNTypes),
    ("DoRec", RecursiveDo),
    ("RecordPuns", NamedFieldPuns),
    ("PatternSignatures", ScopedTypeVariables),
];

/// On unless switched off.
#[rustfmt::skip]
const EVERY_LANGUAGE: &[Extension] = &[
    FieldSelectors, ImplicitPrelude, ListTuplePuns, MonomorphismRestriction, StarIsType, TraditionalRecordSyntax,
];

/// In Haskell 98 and Haskell 2010 only.
#[rustfmt::skip]
const REPORTS: &[Extension] = &[
    CUSKs, DatatypeContexts, DeepSubsumption,
];

/// In Haskell 98 only.
#[rustfmt::skip]
const HASKELL_98: &[Extension] = &[
    NPlusKPatterns, NondecreasingIndentation,
];

/// In Haskell 2010 and every later language.
#[rustfmt::skip]
const SINCE_2010: &[Extension] = &[
    DoAndIfThenElse, EmptyDataDecls, ForeignFunctionInterface, PatternGuards, RelaxedPolyRec,
];

/// In GHC2021 and GHC2024.
#[rustfmt::skip]
const SINCE_2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable, DeriveFoldable,
    DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, EmptyCase, EmptyDataDeriving,
    ExistentialQuantification, ExplicitForAll, FlexibleContexts, FlexibleInstances, GADTSyntax,
    GeneralizedNewtypeDeriving, HexFloatLiterals, ImportQualifiedPost, InstanceSigs, KindSignatures,
    MultiParamTypeClasses, NamedFieldPuns, NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators,
    RankNTypes, ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections, TypeApplications,
    TypeOperators, TypeSynonymInstances,
];

/// In GHC2024 only.
#[rustfmt::skip]
const SINCE_2024: &[Extension] = &[
    DataKinds, DerivingStrategies, DisambiguateRecordFields, ExplicitNamespaces, GADTs, LambdaCase, MonoLocalBinds,
    RoleAnnotations,
];

/// Switching on one of these is `unsupported`. Any other that skolem lacks is reported where it is used.
///
/// They bring notation that the parser would take for something else, such as the `1` of `a %1 -> b` for a type.
#[rustfmt::skip]
const LEFT_OUT_NOTATIONS: &[Extension] = &[
    AlternativeLayoutRule, LinearTypes, ParallelArrays, QuasiQuotes, RelaxedLayout, StaticPointers, TemplateHaskell,
    TemplateHaskellQuotes,
];

/// How far a file can be read although it asks for an extension that skolem lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Legible {
    Imports,
    Declarations,
}

impl Extension {
    fn named(name: &str) -> Option<Extension> {
        let alias = || ALIASES.iter().find(|(alias, _)| *alias == name).map(|&(_, extension)| extension);
        Self::ALL.iter().copied().find(|extension| extension.name() == name).or_else(alias)
    }

    fn implies(self) -> &'static [Extension] {
        match self {
            RankNTypes => &[ExplicitForAll],
            QuantifiedConstraints => &[ExplicitForAll],
            ScopedTypeVariables => &[ExplicitForAll],
            LiberalTypeSynonyms => &[ExplicitForAll],
            ExistentialQuantification => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeOperators => &[ExplicitNamespaces],
            ImpredicativeTypes => &[RankNTypes],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            GADTs => &[MonoLocalBinds, GADTSyntax],
            TypeFamilies => &[MonoLocalBinds, ExplicitNamespaces, KindSignatures],
            PolyKinds => &[KindSignatures],
            TypeInType => &[DataKinds, PolyKinds, KindSignatures],
            AutoDeriveTypeable => &[DeriveDataTypeable],
            RecordWildCards => &[DisambiguateRecordFields],
            DuplicateRecordFields => &[DisambiguateRecordFields],
            ParallelArrays => &[ParallelListComp],

            Strict => &[StrictData],
            TemplateHaskell => &[TemplateHaskellQuotes],
            UnboxedTuples => &[UnboxedSums],
            UnliftedDatatypes => &[DataKinds, StandaloneKindSignatures],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    Haskell98,
    Haskell2010,
    #[default]
    GHC2021,
    GHC2024,
}

impl Language {
    const NAMES: [(&str, Language); 4] = [
        ("Haskell98", Language::Haskell98),
        ("Haskell2010", Language::Haskell2010),
        ("GHC2021", Language::GHC2021),
        ("GHC2024", Language::GHC2024),
    ];

    fn bundles(self) -> &'static [&'static [Extension]] {
        match self {
            Language::Haskell98 => &[EVERY_LANGUAGE, REPORTS, HASKELL_98],
            Language::Haskell2010 => &[EVERY_LANGUAGE, REPORTS, SINCE_2010],
            Language::GHC2021 => &[EVERY_LANGUAGE, SINCE_2010, SINCE_2021],
            Language::GHC2024 => &[EVERY_LANGUAGE, SINCE_2010, SINCE_2021, SINCE_2024],
        }
    }
}

/// One word of a `LANGUAGE` pragma, or what follows `-X`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Language(Language),
    On(Extension),
    Off(Extension),
}

impl Setting {
    pub fn named(name: &str) -> Option<Setting> {
        if let Some(&(_, language)) = Language::NAMES.iter().find(|(known, _)| *known == name) {
            return Some(Setting::Language(language));
        }
        let off = || {
            let extension = Extension::named(name.strip_prefix("No")?)?;
            (!matches!(extension, Safe | Trustworthy | Unsafe)).then_some(Setting::Off(extension))
        };
        Extension::named(name).map(Setting::On).or_else(off)
    }

    /// The error suggests a name.
    pub fn parse(name: &str) -> Result<Setting, String> {
        Setting::named(name).ok_or_else(|| match Setting::nearest(name) {
            Some(nearest) => format!("there is no extension `{name}`; did you mean `{nearest}`?"),
            None => format!("there is no extension `{name}`"),
        })
    }

    /// The known name that `name` is most likely a slip for.
    pub(crate) fn nearest(name: &str) -> Option<&'static str> {
        let known = Extension::ALL.iter().map(|extension| extension.name());
        let lower = name.to_lowercase();
        known
            .chain(Language::NAMES.iter().map(|&(name, _)| name))
            .map(|known| (strsim::damerau_levenshtein(&known.to_lowercase(), &lower), known))
            .min()
            .filter(|&(distance, _)| distance <= 3)
            .map(|(_, known)| known)
    }

    /// If this setting asks for something that skolem does not implement, how far a file with it can be read.
    pub(crate) fn left_out(self) -> Option<Legible> {
        match self {
            Setting::On(extension) if LEFT_OUT_NOTATIONS.contains(&extension) => Some(Legible::Imports),
            Setting::Off(ListTuplePuns) => Some(Legible::Declarations),
            _ => None,
        }
    }
}

/// The extensions that are on in one module.
#[derive(Clone, Debug)]
pub struct Extensions(EnumSet<Extension>);

impl Default for Extensions {
    fn default() -> Self {
        Extensions::new(&[])
    }
}

impl Extensions {
    /// The last language named is the base, wherever it stands. The other settings apply in order.
    pub fn new(settings: &[Setting]) -> Self {
        let named = settings.iter().rev().find_map(|setting| match setting {
            Setting::Language(language) => Some(*language),
            _ => None,
        });
        let bundles = named.unwrap_or_default().bundles();
        let mut extensions = Extensions(bundles.iter().copied().flatten().collect());
        for setting in settings {
            match *setting {
                Setting::Language(_) => {}
                Setting::On(extension) => extensions.switch_on(extension),
                Setting::Off(extension) => extensions.switch_off(extension),
            }
        }
        extensions
    }

    #[inline]
    pub fn has(&self, extension: Extension) -> bool {
        self.0.contains(extension)
    }

    /// Switches on `extension` with all that it implies.
    pub(crate) fn switch_on(&mut self, extension: Extension) {
        self.0.insert(extension);
        for &implied in extension.implies() {
            self.switch_on(implied);
        }
        match extension {
            RebindableSyntax => self.switch_off(ImplicitPrelude),
            StandaloneKindSignatures => self.switch_off(CUSKs),
            _ => {}
        }
    }

    fn switch_off(&mut self, extension: Extension) {
        self.0.remove(extension);
    }
}
