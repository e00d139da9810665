//! Faults in expressions and patterns that need no solver to be found.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::{Explainer, count};
use crate::problem::TermFault;

impl Explainer<'_, '_> {
    pub(super) fn term_fault(&self, span: Span, fault: &TermFault) -> Diagnostic {
        let (error, text) =
            (|code, message: String| Diagnostic::error(code, span, message), |name| self.names.text(name));
        match *fault {
            TermFault::HiddenField(name) => {
                error(Code::EscapingTypeVariable, format!("the field `{}` has no selector function", text(name)))
                    .here("its type mentions a type that the constructor hides")
                    .help("match on the constructor instead")
            }
            TermFault::AmbiguousUpdate { ref fields, known } => self.ambiguous_update(span, fields, known),
            TermFault::Unidirectional(name) => {
                let message = format!("the pattern synonym `{}` can only be matched, not built", text(name));
                error(Code::UnidirectionalPattern, message)
                    .label(self.declared_at(name), "it is defined with `<-` and no `where`")
            }
            TermFault::SurplusTypeArgument { function, ty } => self.surplus_type_argument(function, ty, span),
            TermFault::Arity { constructor, given } => {
                let has = count(self.env.constructors.get(&constructor).map_or(0, |it| it.fields.len()), "field");
                let message = format!("`{}` has {has}, but this pattern gives it {given}", text(constructor));
                error(Code::ConstructorArity, message).label(self.declared_at(constructor), "declared here")
            }
            TermFault::SurplusTypePattern { constructor, takes, ref written } => {
                self.surplus_type_pattern(span, constructor, takes, written)
            }
            TermFault::ExistentialInCommand(constructor) => error(
                Code::InvalidCommand,
                format!(
                    "a command cannot match `{}`, which hides a type or brings a constraint",
                    self.names.text(constructor)
                ),
            )
            .help("match it in an ordinary `case`, within an expression"),
            TermFault::LazyExistential { constructor, tilde } => error(
                Code::LazyExistential,
                format!("`{}` hides a type, so it cannot be matched lazily", text(constructor)),
            )
            .label(tilde, "this does not look at the value, which is where the type is kept")
            .help("remove the `~`"),
            TermFault::NoVariableToBind => self.unbound_type_pattern(span, None),
            TermFault::NoTypeToBind(function) => self.unbound_type_pattern(span, Some(function)),

            TermFault::NotAType => Diagnostic::error(Code::NotAType, span, "a type is needed here")
                .here("this meets a `forall a ->`, and no type is written like it")
                .help("to use the syntax of types, write `(type ...)`"),
            TermFault::NotAValue => {
                Diagnostic::error(Code::TypeAsValue, span, "this is a type, but a value is needed here")
                    .note("a type is an argument or a parameter only where a known type has `forall a ->`")
            }
            TermFault::RestrictedSignature(var) => {
                let name = self.facts.var_text(var);
                let message = format!("`{name}` is bound by a pattern, so its signature cannot have a context");
                error(Code::MonomorphismRestriction, message).help("switch on `NoMonomorphismRestriction`")
            }
            TermFault::MissingStrictField { constructor, label } => {
                let field =
                    label.map_or("a strict field".to_string(), |label| format!("the strict field `{}`", text(label)));
                error(Code::MissingField, format!("this leaves out {field} of `{}`", text(constructor)))
                    .label(self.declared_at(constructor), "declared here")
            }
            TermFault::Inaccessible { constructor, left, right, is_refused } => {
                self.inaccessible(span, constructor, [left, right], is_refused)
            }
            TermFault::Restricted { by, var, solution, breach } => self.breach(by, var, solution, breach),
            TermFault::NotNameable(var, cause) => self.not_nameable(span, var, cause),
            TermFault::WobblyVariable { var, refining } => self.wobbly_variable(span, var, refining),
            TermFault::WobblyScrutinee(constructor) => {
                let help = "give that value, or the function that takes it, a signature";
                self.wobbly_part(span, constructor, "the value that it matches", help)
            }
            TermFault::WobblyResult(constructor) => {
                let help = "give the whole `case`, or the function around it, a signature";
                self.wobbly_part(span, constructor, "the result of the match", help)
            }
        }
    }
}
