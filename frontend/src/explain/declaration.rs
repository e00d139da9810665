//! Words for faults in the form of a declaration.

use super::ParseExplainer;
use crate::diagnostic::{Code, Diagnostic};
use crate::problem::{DeclarationFault, Misplaced, Place, TypeDataFlaw};
use crate::span::Span;

impl ParseExplainer<'_> {
    pub(super) fn declaration(&self, span: Span, fault: DeclarationFault) -> Diagnostic {
        use DeclarationFault::*;
        let error = |code, message: &str| Diagnostic::error(code, span, message);
        let this = self.quoted(span);
        match fault {
            Misplaced(what, place) => self.misplaced(span, what, place),
            BareExpression(place) => {
                // At the top level, Template Haskell would read it as a splice.
                let code = if place == Place::TopLevel { Code::TopLevelExpression } else { Code::ParseError };
                error(code, &format!("{this} is an expression, but a declaration is needed"))
                    .help("give it a name, as in `main = ...`; or indent it, if it continues the line before")
            }
            SignatureOfNoVariable => {
                error(Code::InvalidSignature, &format!("a signature declares variables, and {this} is not one"))
                    .help("write `name :: type`")
            }
            InvalidPrecedence => error(Code::InvalidPrecedence, "a precedence is a digit from 0 to 9"),
            FixityOfArrow => error(Code::ReservedName, "`->` is built into the language, and cannot be given a fixity"),
            InvalidImplicitBinding => error(Code::ParseError, &format!("{this} must be followed by `=`"))
                .note("the binding of an implicit parameter has no signature, parameters or guards"),
            MixedImplicitBindings { first } => {
                error(Code::MisplacedDeclaration, "a block that binds implicit parameters can hold nothing else")
                    .label(first, "the block begins with this")
                    .help("put the implicit parameters in a `let` of their own")
            }

            InvalidTypeName => {
                error(Code::InvalidDeclarationHead, &format!("{this} cannot be the name of a new type or class"))
                    .help("write a name that starts with a capital letter, then its parameters")
            }
            InvalidParameter => {
                let message = format!("a parameter must be a type variable, and {this} is not one");
                error(Code::InvalidDeclarationHead, &message).help("write a lower-case name")
            }
            InvalidKindSignature => {
                error(Code::InvalidSignature, "a standalone kind signature declares one name, without parameters")
            }
            UnknownRole => error(Code::UnknownRole, &format!("there is no role `{}`", self.written(span)))
                .help("write `nominal`, `representational`, `phantom` or `_`"),

            InvalidConstructorName => {
                error(Code::InvalidConstructor, &format!("{this} cannot be the name of a constructor"))
                    .help("a constructor's name starts with a capital letter, or with `:` if it is an operator")
            }
            TypeArgumentAsField => error(Code::InvalidConstructor, "a field cannot be a type argument"),
            AfterCompleteConstructor => {
                error(Code::InvalidConstructor, &format!("{this} follows a constructor that is already complete"))
                    .help("a constructor has plain fields, or fields in braces, or one operator between two fields")
            }
            FieldsWithoutResult => error(
                Code::InvalidConstructor,
                "these fields must be followed by `->` and the constructor's result type",
            ),
            InvalidTypeData(flaw) => {
                let (code, what) = match flaw {
                    TypeDataFlaw::Context => (Code::InvalidDeclarationHead, "a context"),
                    TypeDataFlaw::NamedField => (Code::InvalidConstructor, "a field with a name"),
                    TypeDataFlaw::StrictField => (Code::MisplacedStrictness, "a strict field"),
                    TypeDataFlaw::Deriving => (Code::CannotDerive, "a `deriving` clause"),
                };
                error(code, &format!("`type data` cannot have {what}"))
                    .note("its constructors are types, and it has no values")
            }

            InvalidInjectivity => error(
                Code::InvalidFamilyDeclaration,
                "an injectivity annotation is the result, `->`, and the parameters that it determines",
            ),
            InjectivityWithoutResult => {
                error(Code::InvalidFamilyDeclaration, "an injectivity annotation needs a named result")
                    .help("name it first, as in `type family F a = r | r -> a`")
            }
            AbstractClosedFamily => error(
                Code::InvalidFamilyDeclaration,
                "`..` can stand for a family's equations only in an `.hs-boot` file",
            ),
            BracesInFamily => {
                error(Code::MisplacedInferredVariable, "this variable cannot be in braces").help("remove the braces")
            }

            InvalidSynonymName => {
                error(Code::InvalidPatternSynonym, "the name of a pattern synonym starts with a capital letter or `:`")
            }
            EmptyBuilder => {
                error(Code::InvalidPatternSynonym, "the `where` of a pattern synonym needs an equation that builds it")
            }
            StrangerInBuilder(synonym) => {
                let message = format!("this `where` may hold only equations for `{}`", self.symbols.text(synonym.text));
                error(Code::InvalidPatternSynonym, &message).label(synonym.span, "the synonym")
            }
        }
    }

    fn misplaced(&self, span: Span, what: Misplaced, place: Place) -> Diagnostic {
        let what = match what {
            Misplaced::Keyword(keyword) => &format!("a declaration with `{}`", self.written(keyword)),
            Misplaced::PatternBinding => "a pattern binding",
            Misplaced::Pragma => "this pragma",
            Misplaced::StrictBinding => "a strict binding",
            Misplaced::ImplicitBinding => "the binding of an implicit parameter",
        };
        let place = match place {
            Place::TopLevel => "at the top level",
            Place::Local => "in a `let` or `where`",
            Place::Class => "in a class",
            Place::Instance => "in an instance",
        };
        Diagnostic::error(Code::MisplacedDeclaration, span, format!("{what} is not allowed {place}"))
    }
}
