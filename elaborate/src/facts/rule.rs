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
    /// No source has the syntax, or says how a constraint is solved.
    Ours,
}

macro_rules! rules {
    ($($paper:ident { $($variant:ident $name:literal,)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    Ours {
        Literal "literal",
        Negation "negation",
        LeftSection "left section",
        RightSection "right section",
        Let "let",
        If "if",
        MultiIf "multi-way if",
        Do "do",
        Tuple "tuple",
        List "list",
        Range "range",
        Comprehension "comprehension",
        Record "record",
        Update "record update",
        Annotation "annotation",
        Hole "hole",
        Skolemise "for all",
        Instantiate "instantiation",
        Subsume "subsumption",
        Faulty "faulty",
        Clause "clause",
        Guarded "guards",
        Bind "bind",
        Inferred "inferred",
        Member "member",
        PatternBinding "pattern binding",
        ImplicitBinding "implicit binding",
        Method "method",
        InstanceDeclaration "instance declaration",
        Derived "derived",
        Synonym "pattern synonym",
        Builder "builder",
        Wildcard "wildcard",
        As "as-pattern",
        Lazy "lazy pattern",
        Bang "bang pattern",
        LiteralPattern "literal pattern",
        TuplePattern "tuple pattern",
        ListPattern "list pattern",
        View "view pattern",
        Successor "n+k pattern",
        TypeParameter "type parameter",
        Given "given",
        Quantified "quantified over",
        Instance "instance",
        Superclass "superclass",
        Family "family equation",
        Newtype "newtype",
        Unification "unification",
        Defaulting "defaulting",
        Rewriting "rewriting",
        Conjunction "conjunction",
        Implication "implication",
        BuiltIn "built in",
        Shared "as above",
        MoreGeneral "more general",
        Unsolved "unsolved",
        Refused "refused",
    }
}
