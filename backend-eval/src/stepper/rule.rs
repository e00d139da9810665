//! The names of the reduction rules.

macro_rules! reductions {
    ($($variant:ident $name:literal)*) => {
        /// The reduction rules of `docs/core-rules.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Reduction {
            $($variant,)*
        }

        impl Reduction {
            pub const ALL: &[Reduction] = &[$(Reduction::$variant,)*];

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }
        }
    };
}

reductions! {
    Beta "beta"
    Instance "instance"
    Let "let"
    Share "share"
    Update "update"
    String "string"
    Match "match"
    Dictionary "dictionary"
    Select "select"

    CastRefl "cast-refl"
    CastTrans "cast-trans"
    Push "push"
    PushType "push-type"
    PushCoercion "push-coercion"
    PushConstructor "push-constructor"
    PushSelect "push-select"
    PushReturn "push-return"

    Primitive "primitive"
    Effect "effect"
    Bind "bind"
    Return "return"
    Catch "catch"
}
