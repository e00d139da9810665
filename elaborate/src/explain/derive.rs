//! Why an instance cannot be derived.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::{ConstructorObstacle, DeriveFault, FamilyObstacle, Misplacement, Refusal, Remedy};
use crate::ty::Ty;

const STANDALONE: &str = "state the context yourself, in a declaration of its own";

impl Explainer<'_, '_> {
    pub(super) fn derive_fault(&self, span: Span, fault: &DeriveFault) -> Diagnostic {
        let error = |message| Diagnostic::error(Code::CannotDerive, span, message);
        match *fault {
            DeriveFault::NotAClass(predicate) => {
                error(format!("cannot derive `{}`, which is not a class", self.show(predicate)))
            }
            DeriveFault::NotDroppable { predicate, applied } => {
                let [predicate, applied] = self.show_all([predicate, applied]);
                error(format!(
                    "cannot derive `{predicate}`: what it leaves off `{applied}` must be variables that occur nowhere else"
                ))
            }
            DeriveFault::NotUnary { class, kind } => {
                let [class, kind] = self.show_all([class, kind]);
                error(format!("cannot derive `{class}`: a clause names a class with all its arguments but the last"))
                    .here(format!("this has kind `{kind}`, and must have a kind `k -> Constraint`"))
            }
            DeriveFault::WrongKind { class, applied, expected } => {
                let [class, applied, expected] = self.show_all([class, applied, expected]);
                error(format!("cannot derive `{class}` for `{applied}`: it is a class of types of kind `{expected}`"))
                    .note(format!("neither `{applied}` nor what remains without its last arguments has that kind"))
            }
            DeriveFault::Refused { class, head, ref refusal } => self.refusal(span, class, head, refusal),
        }
    }

    fn cannot_derive(&self, span: Span, head: Ty, reason: &str) -> Diagnostic {
        Diagnostic::error(Code::CannotDerive, span, format!("cannot derive `{}`: {reason}", self.show(head)))
    }

    fn refusal(&self, span: Span, class: Name, head: Ty, refusal: &Refusal) -> Diagnostic {
        let (error, text) = (|reason: &str| self.cannot_derive(span, head, reason), |name| self.name_text(name));
        match *refusal {
            Refusal::NeedsAnyClass => Extension::DeriveAnyClass.needed(span, "`deriving anyclass`"),
            Refusal::NeedsNewtypeDeriving => Extension::GeneralizedNewtypeDeriving.needed(span, "`deriving newtype`"),
            Refusal::NeedsExtension(extension) => extension.needed(span, &format!("deriving `{}`", text(class))),
            Refusal::NoConstructors => {
                Extension::EmptyDataDeriving.needed(span, "deriving for a type without constructors")
            }
            Refusal::Safe => error("`Safe` switches `GeneralizedNewtypeDeriving` off"),
            Refusal::NotStock { has_strategy } => {
                let diagnostic =
                    error(&format!("`{}` is not a class whose methods the compiler can write", text(class)))
                        .note("those are Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable, Traversable, Generic, Generic1 and Data");
                let help = "write the instance, or add `{-# LANGUAGE DeriveAnyClass #-}` for one with only the default methods";
                if has_strategy { diagnostic } else { diagnostic.help(help) }
            }
            Refusal::ThoughCoercible(ref refusal) => self.refusal(span, class, head, refusal).help(
                "add `{-# LANGUAGE GeneralizedNewtypeDeriving #-}` to reuse the instance of the type that it wraps",
            ),
            Refusal::NoDataInstance => error("no instance of the data family covers this type"),
            Refusal::BuiltIn => error("the type is built in, and has no constructors to derive from"),
            Refusal::NotData => error("the last argument of the class must be a data type or newtype"),
            Refusal::HiddenConstructor(name) => error(&format!("its constructor `{}` is not in scope", text(name)))
                .help("import the type with all its constructors"),
            Refusal::NotNewtype => error("only a newtype can reuse the instance of the type that it wraps"),
            Refusal::NotEtaReducible(ref dropped) => {
                let dropped: Vec<_> = dropped.iter().map(|&variable| self.show(variable)).collect();
                error(&format!("the type that it wraps must end in `{}`, with no other use of that", dropped.join(" ")))
            }
            Refusal::Family(family, ref obstacle) => {
                let obstacle = match obstacle {
                    FamilyObstacle::IsData => "is a data family, and two types cannot share an instance of one",
                    FamilyObstacle::LacksSubject => "does not have the last parameter of the class",
                    FamilyObstacle::SubjectInKind => "uses the last parameter of the class in a kind",
                };
                error(&format!("the associated family `{}` {obstacle}", text(family)))
            }
            Refusal::Constructor(name, ref obstacle) => self.faulty_constructor(span, head, name, obstacle),
            Refusal::NoRepresentation(name, ref obstacle) => self.blame_constructor(span, head, name, obstacle),
            Refusal::DatatypeContext => error("a type with a datatype context has no generic representation"),
            Refusal::NotEnumeration { allows_product, culprit } => {
                let diagnostic = error(match allows_product {
                    true => "the type must have just one constructor, or several without fields",
                    false => "the type must have constructors, none of them with fields",
                });
                match culprit.and_then(|name| self.env.constructors.get(&name)) {
                    Some(it) if it.fields.is_empty() => diagnostic.label(it.span, "this brings a type or a constraint"),
                    Some(it) => diagnostic.label(it.span, "this has a field"),
                    None => diagnostic,
                }
            }
            Refusal::Unmet { need, field, is_superclass, ref remedy } => {
                let shown = self.show(need);
                let diagnostic = error(&match (remedy, is_superclass) {
                    (Some(Remedy::Standalone), _) => {
                        format!("it needs `{shown}`, and an inferred context can hold only distinct variables")
                    }
                    (_, true) => format!("its superclass needs `{shown}`, and there is no such instance"),
                    (_, false) => format!("it needs `{shown}`, and there is no such instance"),
                });
                let diagnostic = field
                    .into_iter()
                    .fold(diagnostic, |it, field| it.label(field, format!("this field needs `{shown}`")));
                match *remedy {
                    Some(Remedy::Standalone) => {
                        let [need, head] = self.show_all([need, head]);
                        diagnostic.help(format!("{STANDALONE}: `deriving instance {need} => {head}`"))
                    }
                    Some(Remedy::AddToClause { class, owner }) => {
                        diagnostic.help(format!("add `{}` to the classes that `{}` derives", text(class), text(owner)))
                    }
                    None => diagnostic,
                }
            }
        }
    }

    fn blame_constructor(&self, span: Span, head: Ty, name: Name, obstacle: &ConstructorObstacle) -> Diagnostic {
        let fault = match *obstacle {
            ConstructorObstacle::Refines => "refines its result type".into(),
            ConstructorObstacle::Hides => "hides a type".into(),
            ConstructorObstacle::HasContext => "has a context".into(),
            ConstructorObstacle::PolymorphicField => "has a polymorphic field".into(),
            ConstructorObstacle::UnliftedField => "has an unlifted field that the class cannot handle".into(),
            ConstructorObstacle::Constrains(parameter) => format!("does not work for every `{}`", self.show(parameter)),
            ConstructorObstacle::Misplaces(parameter, place) => {
                let place = match place {
                    Misplacement::Contravariant => "as the argument of a function",
                    Misplacement::InFunction => "in a function type",
                    Misplacement::NotLast => "as an argument that is not the last of its type",
                    Misplacement::InFamily => "as the argument of a type family",
                    Misplacement::UnderOtherKind => "inside an argument whose kind is not `Type`",
                };
                format!("uses `{}` {place}", self.show(parameter))
            }
        };
        self.cannot_derive(span, head, &format!("the constructor `{}` {fault}", self.names.text(name)))
            .label(self.declared_at(name), format!("this {fault}"))
    }

    fn faulty_constructor(&self, span: Span, head: Ty, name: Name, obstacle: &ConstructorObstacle) -> Diagnostic {
        let diagnostic = self.blame_constructor(span, head, name, obstacle);
        match obstacle {
            ConstructorObstacle::Constrains(_) | ConstructorObstacle::Misplaces(..) => diagnostic,
            _ => diagnostic.help(format!("{STANDALONE}: `deriving instance {}`", self.show(head))),
        }
    }
}
