//! What goes beyond the module's extensions, beyond a limit, or beyond skolem.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::parse::DEEPEST_NESTING;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::{Feature, Form, HeadShape, LARGEST_TYPE, Limit, MOST_EXPLAINED, MOST_STEPS};

impl Explainer<'_, '_> {
    pub(super) fn extension_off(&self, span: Span, extension: Extension, form: &Form) -> Diagnostic {
        let phrase = match *form {
            Form::HiddenUnboxedType => "a synonym for an unboxed tuple or sum".into(),
            Form::UnliftedForeignType(ty) => format!("the unlifted type `{}` in a foreign call", self.show(ty)),
            Form::QuantifiedConstraint => "a constraint with a `forall` or a context of its own".into(),
            Form::PolymorphicSynonymArgument => "a polymorphic type as the argument of a synonym".into(),
            Form::ExistentialConstructor => {
                "a constructor that hides a type, has a context or refines its result type".into()
            }
            Form::RoleAnnotation => "a role annotation".into(),
            Form::ConstraintSynonym => "a synonym for a constraint".into(),
            Form::ConstraintOnClassVariables(ty) => {
                format!("the constraint `{}`, which is on the class's variables alone,", self.show(ty))
            }
            Form::InstanceHead(head, ref shape) => {
                let shape = match shape {
                    HeadShape::Synonym => "for a synonym",
                    HeadShape::Flexible => "not for a type constructor applied to distinct variables",
                    HeadShape::SeveralTypes => "for several types",
                    HeadShape::NoType => "for no type",
                };
                format!("the instance `{}`, which is {shape},", self.show(head))
            }
            Form::VisibleForall(ty) => {
                let phrase = format!("a visible `forall` in the type of a term, as in `{}`,", self.show(ty));
                return extension.needed(span, &phrase).help("write a dot after the variables, in place of `->`");
            }
            Form::Polytype(ty) => format!("the polymorphic type `{}` in this position", self.show(ty)),
            Form::NestedConstraintTuple(ty) => format!("the nested tuple of constraints `{}`", self.show(ty)),
            Form::ConcreteConstraint(ty) => {
                format!("the constraint `{}`, which is not on a type variable,", self.show(ty))
            }
        };
        extension.needed(span, &phrase)
    }

    pub(super) fn limit(&self, span: Span, limit: &Limit) -> Diagnostic {
        let error = |message| Diagnostic::error(Code::LimitExceeded, span, message);
        match *limit {
            Limit::Steps { last } => error(format!("a constraint takes more than {MOST_STEPS} steps to solve"))
                .note(format!("the last step was on `{}`", self.show(last))),
            Limit::Depth { limit, reached } => {
                error(format!("family reduction or instance search goes more than {limit} deep"))
                    .note(format!("it had reached `{}`", self.show(reached)))
                    .help("if it does end, raise the limit with `--reduction-depth`")
            }
            Limit::TypeSize => error(format!("this type has more than {LARGEST_TYPE} parts when it is written out")),
            Limit::TypeVariables => error(format!("this type has more variables than the limit of {DEEPEST_NESTING}")),
            Limit::Explanations => {
                error(format!("this is a type error too, but only {MOST_EXPLAINED} in a module are explained"))
                    .help("mend the others, and check again: there may be more after this one")
            }
        }
    }
}

pub fn unsupported(span: Span, feature: Feature) -> Diagnostic {
    let phrase = match feature {
        Feature::LibraryName(text) => &format!("this form without `{text}` in the library"),
        Feature::KindEqualities => "equalities between kinds under wobbly types",
    };
    Diagnostic::unsupported(span, phrase)
}
