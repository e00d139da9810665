//! Words for definitions that clash, are missing, or do not hold together.

use super::ResolveExplainer;
use crate::diagnostic::{Code, Diagnostic};
use crate::problem::{Annotation, DefinitionFault, NewtypeFlaw, Obstacle, Signed};
use crate::span::Span;

const FIRST: &str = "the first is here";

impl ResolveExplainer<'_> {
    pub(super) fn definition(&self, span: Span, fault: DefinitionFault) -> Diagnostic {
        use DefinitionFault::*;
        let error = |code, message: &str| Diagnostic::error(code, span, message);
        let instance = |message: String| error(Code::MalformedFamilyInstance, &message);
        let cycle = |code, name, through: Vec<Span>| {
            let message = format!("the {} `{}` is defined in terms of itself", self.noun(name), self.names.text(name));
            through.into_iter().fold(error(code, &message), |error, other| error.label(other, "through this"))
        };
        let spell = |name| self.names.text(name);
        match fault {
            Duplicate { text, first } => {
                error(Code::DuplicateDefinition, &format!("`{}` is defined more than once", self.text(text)))
                    .here("defined again here")
                    .label(first, "first defined here")
            }
            DuplicateInPatterns { text, first } => {
                let message = format!("`{}` is bound more than once in these patterns", self.text(text));
                error(Code::DuplicateDefinition, &message)
                    .label(first, "first bound here")
                    .help("give each its own name; to ask that they be equal, add a guard with `==`")
            }
            DuplicateFixity { text, other } => {
                error(Code::DuplicateSignature, &format!("`{}` has more than one fixity declaration", self.text(text)))
                    .label(other, "another is here")
            }
            DuplicateDefault { first } => {
                error(Code::DuplicateDefault, "a module may have only one `default` declaration").label(first, FIRST)
            }
            DuplicateMinimal { first } => {
                error(Code::DuplicateSignature, "a class may have only one `MINIMAL` pragma").label(first, FIRST)
            }
            RepeatedAnnotation { annotation, text, first } => {
                let sort = if annotation == Annotation::Pragma { " of this sort" } else { "" };
                let message = format!("`{}` has more than one {}{sort}", self.text(text), annotation_noun(annotation));
                error(Code::DuplicateSignature, &message).label(first, FIRST)
            }
            LoneAnnotation { annotation, text, meant } => {
                let (noun, text) = (annotation_noun(annotation), self.text(text));
                let error =
                    error(Code::MissingDefinition, &format!("the {noun} for `{text}` has no definition beside it"))
                        .help(format!("define `{text}` in the same block, or remove the {noun}"));
                self.suggest(meant, error)
            }
            OrphanComplete => error(
                Code::MissingDefinition,
                "a `COMPLETE` pragma must name a constructor or pattern synonym of this module",
            ),
            RedefinedCons => error(Code::ReservedName, "`:` is built into the language, and cannot be defined again"),
            DifferingParameters { count, first, first_count } => {
                let has = |count| format!("this has {count} parameter{}", if count == 1 { "" } else { "s" });
                error(Code::DifferingParameters, "these equations have different numbers of parameters")
                    .here(has(count))
                    .label(first, has(first_count))
                    .help("give each the same number; a constructor with its fields needs parentheses, as in `f (Just x)`")
            }
            ViewOutOfReach(text) => {
                let text = self.text(text);
                let message = format!("a view in a top-level binding cannot use `{text}`, which is defined beside it");
                error(Code::ViewOutOfReach, &message)
                    .help(format!("apply `{text}` on the right side, as in `x = {text} e`"))
            }

            ContextOnGadt => error(Code::ContextOnGadt, "a type in GADT syntax cannot have a context")
                .help("put the context in the signatures of its constructors"),
            ConstraintInTypeData => {
                error(Code::ConstraintInKind, "the context of a constructor of `type data` can hold only equalities")
                    .note("the constructor is a type, so its signature is a kind")
            }
            MalformedNewtype(flaw) => error(Code::MalformedNewtype, &newtype_rule(flaw)).help("declare it with `data`"),
            NestedQuantifier(signed) => {
                let message = format!("{} cannot have a nested `forall` or context", signed_noun(signed));
                error(Code::NestedQuantifier, &message).help(match signed {
                    Signed::Via => "write one `forall` at the very front, without parentheses round it, and no context",
                    _ => "write one `forall` and then one context at the very front, without parentheses round them",
                })
            }
            InferredVariable(signed) => {
                let message = format!("{} cannot have an inferred variable", signed_noun(signed));
                error(Code::MisplacedInferredVariable, &message).help("remove the braces")
            }
            MisplacedRoles(name) => {
                let message = format!("the {} `{}` cannot have a role annotation", self.noun(name), spell(name));
                error(Code::MisplacedRoles, &message).note("only data types, newtypes and classes can")
            }
            SynonymCycle { name, through } => cycle(Code::SynonymCycle, name, through)
                .help("a recursive type needs a `newtype` or `data` declaration"),

            MalformedInjectivity => {
                let message =
                    "an injectivity annotation says that the result, alone, determines some of the parameters";
                error(Code::MalformedInjectivity, message).help("write it as in `type family F a = r | r -> a`")
            }
            UnboundOnLeft { text, binder } => {
                instance(format!("the right side mentions `{}`, which the left side does not", self.text(text)))
                    .label(binder, "it is a variable of the instance")
            }
            NotAFamilyApplication => instance("the left side must be a family applied to types".into()),
            EquationOfAnother { family, own } => {
                instance(format!("an equation of `{}` cannot define `{}`", spell(own), spell(family)))
            }
            WrongSortOfFamily { family, wanted } => {
                instance(format!("`{}` is a {}, not a {}", spell(family), self.noun(family), wanted.noun()))
            }
            NotAssociated { family, class } => {
                instance(format!("`{}` is not an associated type of the class `{}`", spell(family), spell(class)))
            }
            OutsideClassInstance { family, class } => {
                let (family, class) = (spell(family), spell(class));
                instance(format!("an instance of `{family}` must be inside an instance of its class `{class}`"))
            }

            RecursivePatternSynonym { name, through } => cycle(Code::RecursivePatternSynonym, name, through),
            UnboundSynonymParameter(text) => {
                error(Code::NotInScope, &format!("the parameter `{}` is not bound by the pattern", self.text(text)))
            }
            OneWayPattern { synonym, obstacle } => {
                let synonym = self.text(synonym);
                let message =
                    format!("`{synonym}` is declared with `=`, but its pattern cannot be used as an expression");
                error(Code::OneWayPattern, &message)
                    .here(format!("{} builds no value", obstacle_noun(obstacle)))
                    .help("declare it with `<-`, and if it should build values too, say how in a `where` clause")
            }
        }
    }
}

fn annotation_noun(annotation: Annotation) -> &'static str {
    match annotation {
        Annotation::Signature => "signature",
        Annotation::DefaultSignature => "default signature",
        Annotation::KindSignature => "kind signature",
        Annotation::Fixity => "fixity declaration",
        Annotation::Roles => "role annotation",
        Annotation::Pragma => "pragma",
    }
}

fn newtype_rule(flaw: NewtypeFlaw) -> String {
    match flaw {
        NewtypeFlaw::Constructors(count) => format!("a newtype has exactly one constructor, and this has {count}"),
        NewtypeFlaw::Fields(count) => format!("a newtype has exactly one field, and this has {count}"),
        NewtypeFlaw::Strict => "the field of a newtype cannot be strict".into(),
        NewtypeFlaw::Context => "the constructor of a newtype cannot have a context".into(),
    }
}

fn signed_noun(signed: Signed) -> &'static str {
    match signed {
        Signed::Via => "the type after `via`",
        Signed::Instance => "the head of an instance",
        Signed::Constructor => "the signature of a constructor",
    }
}

fn obstacle_noun(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::OtherVariable => "a variable that is not a parameter",
        Obstacle::Wildcard => "a wildcard",
        Obstacle::As => "an as-pattern",
        Obstacle::Bang => "a bang pattern",
        Obstacle::Lazy => "a lazy pattern",
        Obstacle::View => "a view pattern",
        Obstacle::NPlusK => "an n+k pattern",
    }
}
