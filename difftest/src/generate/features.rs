//! The optional parts of the language. A program has a few of them, so that each is common in it and they meet in every
//! combination, while the program stays small.

use skolem_frontend::rules::{PatternSignature, Refinement, Rules, StandsFor, TypeExtensions};

use super::Generator;
use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    PolyKinds,
    KindEqualities,
    Literals,
    HigherKinds,
    /// Several parameters, dependencies, associated types and overlapping instances.
    Classes,
    Monads,
    Modules,
    Unlifted,
    Quantified,
    Impredicative,
    Required,
    Deriving,
    Records,
    Coercions,
    Implicits,
    /// Functions with no signature, or a partial one.
    Inference,
    Typeable,
    /// Allocation that makes the machine collect.
    Collection,
    /// Other literals, sections, `\case`, pragmas and so on.
    Notation,
}

use Feature::*;
use TypeExtensions::*;

/// Each with the first type system that has it, and the extensions that it needs.
const FEATURES: [(Feature, TypeExtensions, &[&str]); 19] = [
    (PolyKinds, Of2018, &["DataKinds", "PolyKinds"]),
    (KindEqualities, Of2018, &[]),
    (Literals, Of2018, &["DataKinds", "NoStarIsType", "UndecidableInstances"]),
    (HigherKinds, None, &[]),
    (Classes, None, &["FunctionalDependencies", "TypeFamilyDependencies", "UndecidableInstances"]),
    (Monads, None, &["DerivingStrategies"]),
    (Modules, None, &[]),
    (Unlifted, Of1999, &["DataKinds", "MagicHash", "UnboxedTuples"]),
    (Quantified, Of2018, &["QuantifiedConstraints", "UndecidableInstances"]),
    (Impredicative, Of2018, &["ImpredicativeTypes"]),
    (Required, Of2024, &["RequiredTypeArguments"]),
    (Deriving, None, &["DerivingStrategies", "UndecidableInstances"]),
    (Records, None, &["NamedFieldPuns", "RecordWildCards"]),
    (Coercions, Of2018, &[]),
    (Implicits, Of2005, &["ImplicitParams"]),
    (Inference, None, &[]),
    (Typeable, Of2018, &["PolyKinds"]),
    (Collection, None, &[]),
    (Notation, None, &["LambdaCase", "MultiWayIf"]),
];

/// What a feature gains in later type systems.
const ADDITIONS: [(Feature, TypeExtensions, &[&str]); 6] = [
    (Unlifted, Of2018, &["PolyKinds", "UnboxedSums"]),
    (Unlifted, Of2024, &["UnliftedDatatypes", "UnliftedNewtypes"]),
    (Deriving, Of2018, &["DerivingVia"]),
    (Records, Of2018, &["DataKinds"]),
    (Records, Of2024, &["OverloadedRecordDot"]),
    (Inference, Of2018, &["PartialTypeSignatures"]),
];

const ALWAYS: [&str; 6] =
    ["AllowAmbiguousTypes", "GADTs", "PatternSynonyms", "TypeAbstractions", "TypeFamilies", "ViewPatterns"];

/// The chance of each, in percent.
const CHANCE: usize = 14;

pub fn choose(random: &mut Random, rules: &Rules) -> Vec<Feature> {
    let is_allowed = |&&(feature, year, _): &&(Feature, TypeExtensions, _)| match feature {
        Inference => rules.pattern_signature != PatternSignature::No && rules.stands_for != StandsFor::Own,
        // A substitution refines neither the calls of families nor kinds.
        _ if rules.refinement != Refinement::Equalities && (year == Of2018 || feature == Classes) => false,
        _ => rules.type_extensions as usize >= year as usize,
    };
    let mut chosen: Vec<_> =
        FEATURES.iter().filter(is_allowed).map(|it| it.0).filter(|_| random.percent(CHANCE)).collect();
    for (feature, needed) in [(KindEqualities, PolyKinds), (Quantified, HigherKinds), (Monads, HigherKinds)] {
        if chosen.contains(&feature) && !chosen.contains(&needed) {
            chosen.push(needed);
        }
    }
    chosen
}

impl Generator {
    pub(super) fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub(super) fn has_since(&self, feature: Feature, year: TypeExtensions) -> bool {
        self.has(feature) && self.rules.type_extensions as usize >= year as usize
    }

    /// A weight that counts only with the feature.
    pub(super) fn with(&self, feature: Feature, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    pub(super) fn chance(&mut self, feature: Feature, percent: usize) -> bool {
        self.has(feature) && self.random.percent(percent)
    }

    pub(super) fn extensions(&self) -> Vec<&'static str> {
        let wanted = FEATURES.iter().chain(&ADDITIONS).filter(|(feature, year, _)| self.has_since(*feature, *year));
        let mut extensions: Vec<_> = wanted.flat_map(|it| it.2).chain(&ALWAYS).copied().collect();
        if !extensions.contains(&"PolyKinds") {
            extensions.push("NoPolyKinds");
        }
        extensions.sort_unstable();
        extensions.dedup();
        extensions
    }
}
