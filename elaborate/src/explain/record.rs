//! `HasField`, and updates of fields that several types have.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::env::{Special, ValueForm};
use crate::problem::VirtualFieldFlaw;
use crate::ty::Ty;

impl Explainer<'_, '_> {
    pub(super) fn virtual_field(&self, span: Span, flaw: VirtualFieldFlaw) -> Diagnostic {
        let text = |name| self.names.text(name);
        let reason = match flaw {
            VirtualFieldFlaw::AnyRecord => "must name its record type".into(),
            VirtualFieldFlaw::DataFamily(family) => format!("cannot be for the family `{}`", text(family)),
            VirtualFieldFlaw::Declared { owner, field } => {
                format!("cannot be for `{}`, which is a field of `{}` already", text(field), text(owner))
            }
            VirtualFieldFlaw::AnyLabel(owner) => format!("must name its label, since `{}` has fields", text(owner)),
        };
        Diagnostic::error(Code::InvalidInstance, span, format!("an instance of `HasField` {reason}"))
            .note("it could overlap those that the compiler makes for the fields of records")
    }

    /// Why the solver made no instance, if the constraint is `HasField` of a known label and type.
    pub(super) fn why_no_field(&self, predicate: Ty) -> Option<String> {
        let (class, arguments) = self.types.split_con(predicate)?;
        let (Some(Special::HasField), &[_, label, record, _]) = (self.env.special(class), &arguments[..]) else {
            return None;
        };
        let label = self.symbol_text(label)?;
        let owner = self.types.head_con(record).filter(|&owner| self.env.family_sort(owner).is_none())?;
        let Some(field) = self.field_named(owner, &label) else {
            return Some(format!("`{}` has no field `{label}`", self.show(record)));
        };
        let reason = match self.env.values.get(&field)?.form {
            _ if !self.facts.module.visible_fields.contains(&field) => "is not in scope",
            ValueForm::HiddenField => "has a type that its constructor hides",
            _ => "is polymorphic",
        };
        Some(format!("the field `{label}` of `{}` {reason}", self.names.text(owner)))
    }

    /// `fields` has one of the updated fields for each type that could be meant.
    pub(super) fn ambiguous_update(&self, span: Span, fields: &[Name], known: Option<Ty>) -> Diagnostic {
        let error = match known {
            Some(ty) => {
                let message = format!("no constructor of `{}` has the fields of this update", self.show(ty));
                Diagnostic::error(Code::UnknownField, span, message)
            }
            None => Diagnostic::error(Code::AmbiguousName, span, "several types have the fields of this update")
                .help("give the update or its record a signature, as in `(r :: T) { ... }`"),
        };
        let owners = fields.iter().filter_map(|&field| {
            let entity = self.names.entity(field);
            entity.parent.or(entity.members.first().copied()).map(|owner| (entity.span, self.names.text(owner)))
        });
        owners.fold(error, |error, (place, owner)| match place.file == span.file {
            true => error.label(place, format!("`{owner}` has them")),
            false => error.note(format!("`{owner}` has them")),
        })
    }
}
