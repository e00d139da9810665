//! Faults in the declarations of data types and pattern synonyms.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{Explainer, count};
use crate::problem::{DataFault, SynonymFault};

fn role_text(role: Role) -> &'static str {
    match role {
        Role::Nominal => "nominal",
        Role::Representational => "representational",
        Role::Phantom => "phantom",
    }
}

impl Explainer<'_, '_> {
    pub(super) fn data_fault(&self, span: Span, fault: &DataFault) -> Diagnostic {
        let (error, text) =
            (|code, message: String| Diagnostic::error(code, span, message), |name| self.names.text(name));
        match *fault {
            DataFault::InvalidNewtype(name) => {
                let message = format!("`{}` cannot hide a type, have a context or refine its result type", text(name));
                error(Code::InvalidNewtype, message)
                    .here("this is a newtype's constructor")
                    .help("declare the type with `data`")
            }
            DataFault::WrongResult { constructor, expected } => {
                let (name, expected) = (text(constructor), self.show(expected));
                error(
                    Code::WrongResultType,
                    format!("the constructor `{name}` must return a type of the form `{expected}`"),
                )
            }
            DataFault::ConflictingFields { label, ref first, ref second, is_in_result } => {
                let [early, late, label] = [first.constructor, second.constructor, label].map(text);
                let message = match is_in_result {
                    true => {
                        format!("`{early}` and `{late}` share the field `{label}`, but have different result types")
                    }
                    false => format!("`{early}` and `{late}` give different types to the field `{label}`"),
                };
                error(Code::ConflictingFieldTypes, message)
                    .here(format!("here it is `{}`", self.show(second.ty)))
                    .label(first.span, format!("here it is `{}`", self.show(first.ty)))
                    .note(format!("the selector `{label}` is one function, and must have one type"))
                    .help("give one of the fields another name")
            }
            DataFault::RoleCount { name, parameters, given } => {
                let (has, given) = (count(parameters, "parameter"), count(given, "role"));
                error(Code::InvalidRoles, format!("`{}` has {has}, but this gives {given}", text(name)))
            }
            DataFault::WrongRole { parameter, written, needed, head } => {
                let (name, written, needed) = (self.store.names.text(parameter), role_text(written), role_text(needed));
                let message = format!("`{name}` cannot be {written}: the way it is used makes it {needed}");
                error(Code::InvalidRoles, message).label(head, "declared here")
            }
            DataFault::InvalidDefault(ty) => {
                let message = format!("`{}` cannot be a default type, as it is no instance of `Num`", self.show(ty));
                error(Code::InvalidDefault, message)
            }
            DataFault::UnknownPrimitive(name) => {
                error(Code::UnknownPrimitive, format!("there is no primitive `{}`", self.names.symbols.text(name)))
            }
        }
    }

    pub(super) fn synonym_fault(&self, span: Span, fault: &SynonymFault) -> Diagnostic {
        let (error, text) =
            (|code, message: String| Diagnostic::error(code, span, message), |name| self.names.text(name));
        match *fault {
            SynonymFault::Recursive(name) => {
                let message = format!("the pattern synonym `{}` is defined in terms of itself", text(name));
                error(Code::RecursivePatternSynonym, message)
            }
            SynonymFault::Arity { name, parameters, signature } => {
                let (name, has) = (text(name), count(parameters, "parameter"));
                let message = format!(
                    "`{name}` has {has}, and its signature must end in a type without `forall` after as many arrows"
                );
                error(Code::InvalidPatternSignature, message).label(signature, "its signature")
            }
            SynonymFault::ExistentialInResult { name, variable, pattern } => {
                let (name, variable) = (text(name), self.show(variable));
                let message =
                    format!("`{variable}` is existential in `{name}`, so the type that it matches cannot mention it");
                error(Code::InvalidPatternSignature, message).label(pattern, "the pattern")
            }
            SynonymFault::NotInferable(name) => {
                error(Code::EscapingTypeVariable, format!("the type of `{}` cannot be inferred", text(name)))
                    .help("give it a signature")
            }
            SynonymFault::WrongBundle { name, ty, matched } => {
                let (name, ty, matched) = (text(name), text(ty), self.show(matched));
                let message = format!("`{name}` matches a `{matched}`, so it cannot be exported as part of `{ty}`");
                error(Code::NotAMember, message).help(format!("export it by itself, as `pattern {name}`"))
            }
        }
    }
}
