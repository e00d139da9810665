//! Why the checker refuses a module.

use crate::syntax::{Coercion, Name, Role, Span, Symbol, Type};

#[derive(Clone, Debug)]
pub struct Violation {
    pub rule: Rule,
    pub problem: Problem,
    /// The binding, type or axiom. The variables in `problem` index that binding's body.
    pub owner: Name,
    /// The binders of the loose de Bruijn indices in `problem`, outermost first.
    pub bound: Vec<Symbol>,
    /// Of the nearest term or declaration that has one.
    pub span: Span,
    /// The innermost coercion at fault, if any.
    pub coercion: Option<Coercion>,
}

#[derive(Clone, Copy, Debug)]
pub enum Problem {
    /// Two types or kinds differ.
    Mismatch {
        expected: Type,
        found: Type,
    },
    /// `expected` completes "expected ...", as in "a function type".
    Shape {
        expected: &'static str,
        found: Type,
    },
    Role {
        expected: Role,
        found: Role,
    },
    /// `of` completes "expected 2 ...", as in "fields".
    Count {
        of: &'static str,
        expected: usize,
        found: usize,
    },
    /// `complaint` follows the name, as in "is not a constructor".
    Name {
        name: Name,
        complaint: &'static str,
    },
    /// Likewise for a local variable or a parameter.
    Variable {
        name: Symbol,
        complaint: &'static str,
    },
    /// A whole clause.
    Other(&'static str),
}

macro_rules! rules {
    ($($variant:ident $name:literal)*) => {
        /// The rules of `docs/core-rules.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Rule {
            $($variant,)*
        }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$variant,)*];

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }
        }
    };
}

rules! {
    Arena "arena"
    Binder "binder"

    TypeVariable "type-variable"
    TypeConstructor "type-constructor"
    TypeApplication "type-application"
    Saturation "saturation"
    FunctionType "function-type"
    ForallType "forall-type"
    EqualityType "equality-type"
    TypeCast "type-cast"

    Variable "variable"
    Global "global"
    Constructor "constructor"
    Method "method"
    Literal "literal"
    Apply "apply"
    ApplyType "apply-type"
    ApplyCoercion "apply-coercion"
    Let "let"
    LetRec "let-rec"
    LetType "let-type"
    Case "case"
    ConstructorPattern "constructor-pattern"
    LiteralPattern "literal-pattern"
    Coverage "coverage"
    Cast "cast"
    Dictionary "dictionary"
    TypeRep "type-rep"
    TypeRepApply "type-rep-apply"
    Absurd "absurd"

    CoercionVariable "coercion-variable"
    Trans "trans"
    Sub "sub"
    Phantom "phantom"
    ConCoercion "constructor-coercion"
    KindArgument "kind-argument"
    AppCoercion "application-coercion"
    FunCoercion "function-coercion"
    ForallCoercion "forall-coercion"
    EqualityCoercion "equality-coercion"
    Instantiate "instantiate"
    Nth "nth"
    Left "left"
    Right "right"
    Newtype "newtype"
    Axiom "axiom"
    Apartness "apartness"
    Builtin "builtin"
    Ascription "ascription"
    Kind "kind"
    Unsafe "unsafe"

    Unique "unique"
    Binding "binding"
    Header "header"
    Promotion "promotion"
    Definition "definition"
    Roles "roles"
    KindParameter "kind-parameter"
    Default "default"
    Family "family"
    Branch "branch"
    Compatibility "compatibility"
    Circularity "circularity"
}
