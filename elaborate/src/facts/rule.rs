//! The typing rules of the source documents, as values. `docs/architecture.md` leads from each to its function.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    /// *Type Variables in Patterns* (Eisenberg, Breitner and Peyton Jones, 2018).
    Patterns,
    /// *Simple Unification-based Type Inference for GADTs* (Peyton Jones, Vytiniotis, Weirich and Washburn, 2006).
    Wobbly,
    /// The user's guide of GHC 4, which states its rules in prose. Their names here are ours.
    Guide,
    /// The Haskell Prime wiki's page on scoped type variables, likewise.
    Prime,
}

macro_rules! rules {
    ($($paper:ident { $($variant:ident $name:literal,)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule { $($($variant,)+)+ }

        impl Rule {
            pub const ALL: &[Rule] = &[$($(Rule::$variant,)+)+];

            /// What its paper calls it.
            pub fn name(self) -> &'static str {
                match self { $($(Rule::$variant => $name,)+)+ }
            }

            pub fn paper(self) -> Paper {
                match self { $($(Rule::$variant)|+ => Paper::$paper,)+ }
            }
        }
    };
}

rules! {
    Patterns {
        Abs "Abs",
        App "App",
        VarCon "VarCon",
        VarConQ "VarConQ",
        Eq "Eq",
        CaseTv "CaseTv",
        LetTv "LetTv",
        LetForall "LetForall",
        PatVar "PatVar",
        PatCon98 "PatCon98",
        PatCon "PatCon",
        PatConTyApp "PatConTyApp",
        PatSeq "PatSeq",
        PatSig "PatSig",
        PatSigTv "PatSigTv",
        TypeLambda "type lambda",
        ImplicitLambda "implicit type lambda",
    }
    Wobbly {
        Atm "ATM",
        WobblyApp "APP",
        WobblyAbs "ABS",
        LetW "LET-W",
        LetR "LET-R",
        WobblyCase "CASE",
        ScrVar "SCR-VAR",
        ScrApp "SCR-APP",
        ScrSig "SCR-SIG",
        ScrOther "SCR-OTHER",
        Pat "PAT",
        PatR "PAT-R",
        PatNr "PAT-NR",
        Pvar "PVAR",
        PconW "PCON-W",
        PconR "PCON-R",
        PconNr "PCON-NR",
        Pann "PANN",
        FBase "F-BASE",
        FRec "F-REC",
    }
    Guide {
        ResultSignature "result signature",
        PolymorphicEquation "polymorphic equation",
        PolymorphicAlternative "polymorphic alternative",
    }
    Prime {
        BlockVariable "pattern binding's variable",
    }
}
