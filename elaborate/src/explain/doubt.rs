//! Words for the warnings that need types.

use num_bigint::BigInt;
use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Sort};
use skolem_frontend::resolved::Formula;
use skolem_frontend::span::Span;
use skolem_frontend::warning::Warning;

use super::Explainer;
use crate::context::is_operator;
use crate::env::is_invented;
use crate::problem::Doubt;
use crate::ty::{Node, Ty};

/// "a", "a and b", "a, b and c"
fn listed(mut parts: Vec<String>, conjunction: &str) -> String {
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} {conjunction} {last}", parts.join(", ")) }
}

impl Explainer<'_, '_> {
    pub(super) fn doubt(&self, span: Span, doubt: &Doubt) -> Diagnostic {
        let warning = |code, message: String| Diagnostic::warning(code, span, message);
        match *doubt {
            Doubt::MissingMembers { class, ref missing } => {
                let message =
                    format!("this instance of `{}` lacks {}", self.names.text(class), self.formula(missing, false));
                let has_default =
                    |name| self.env.class(class).methods.iter().any(|it| it.name == name && it.default.is_some());
                warning(Code::MissingMethods, message).note(match missing.methods() {
                    names if names.iter().all(|&name| has_default(name)) => {
                        "the class has defaults, but its `MINIMAL` pragma says that they are not enough: they may loop"
                    }
                    names if names.iter().any(|&name| self.names.entity(name).sort == Sort::Method) => {
                        "a method with neither a definition nor a default fails when it is called"
                    }
                    _ => "a family without an equation for this instance does not reduce",
                })
            }
            Doubt::MissingFields { constructor, ref labels } => {
                let missing = if labels.is_empty() { "its fields".to_string() } else { self.quoted(labels) };
                warning(
                    Code::MissingFields,
                    format!("this `{}` is built without {missing}", self.name_text(constructor)),
                )
                .note("a field that is left out fails when it is used")
            }
            Doubt::MissingSignature { name, binding } => self.missing_signature(span, name, binding),
            Doubt::Orphan(name) => {
                warning(Code::Orphans, format!("this instance of `{}` is an orphan", self.names.text(name)))
                    .note(
                        "a module that imports it and its types may still not see the instance, or may declare another",
                    )
                    .help("move it beside one of their declarations, or declare it for a `newtype` of this module")
            }
            Doubt::Defaulted { chosen, ref classes } => {
                let chosen = self.show(chosen);
                warning(Code::TypeDefaults, format!("nothing decides a type here, so it is `{chosen}` by default"))
                    .here(format!("it only has to be in {}", self.quoted(classes)))
                    .help(format!("say which type is meant, as with `:: {chosen}`"))
            }
            Doubt::Discarded { ty, is_action } => self.discarded(span, ty, is_action),
            Doubt::Overflow { ref value, ty, ref range } => self.overflow(span, value, ty, range),
            Doubt::EmptyRange { has_step } => {
                let warning = warning(Code::EmptyEnumerations, "this range is empty".into());
                match has_step {
                    true => warning.note("its step leads away from its end"),
                    false => warning.help("to count down, give the second element too, as in `[5, 4 .. 1]`"),
                }
            }
        }
    }

    fn quoted(&self, names: &[Name]) -> String {
        listed(names.iter().map(|&name| format!("`{}`", self.names.text(name))).collect(), "and")
    }

    fn formula(&self, formula: &Formula<Name>, is_inner: bool) -> String {
        let words = |parts: &[Formula<Name>]| parts.iter().map(|part| self.formula(part, true)).collect();
        let text = match formula {
            Formula::One(name) => return self.quoted(&[*name]),
            Formula::Any(parts) => format!("either {}", listed(words(parts), "or")),
            Formula::All(parts) => listed(words(parts), "and"),
        };
        if is_inner { format!("({text})") } else { text }
    }

    fn missing_signature(&self, span: Span, name: Name, binding: Span) -> Diagnostic {
        let text = self.names.text(name);
        let (code, keyword, ty) = match self.env.constructors.get(&name) {
            // Only then is its type as a pattern that of its builder.
            Some(synonym) => {
                (Code::MissingPatternSynonymSignatures, "pattern ", synonym.is_vanilla().then_some(synonym.signature))
            }
            None => (Code::MissingSignatures, "", self.env.values.get(&name).map(|value| value.ty)),
        };
        let warning = Diagnostic::warning(code, span, format!("`{text}` has no type signature"));
        let Some(ty) = ty else { return warning };
        let prefix = if is_operator(text) { format!("({text})") } else { text.to_string() };
        let signature = format!("{keyword}{prefix} :: {}", self.printer().show_signature(ty));
        let warning = warning.help(format!("add `{signature}`"));
        if self.is_writable(ty) && !signature.contains("...") {
            warning.edit(Edit::LineAbove(binding, signature))
        } else {
            warning
        }
    }

    /// Whether the type, as it is shown, surely means itself in this module.
    fn is_writable(&self, ty: Ty) -> bool {
        let module = self.facts.module;
        let (context, body) = self.types.split_context(self.types.split_foralls(ty).1);
        let is_simple = |&constraint: &Ty| match self.types.view(constraint) {
            Node::App(class, argument) => {
                matches!((self.types.view(class), self.types.view(argument)), (Node::Con(_), Node::Bound(_)))
            }
            _ => false,
        };
        let mut pending = [&context[..], &[body]].concat();
        while let Some(part) = pending.pop() {
            match self.types.node(self.types.follow(part)) {
                Node::Bound(_) => {}
                Node::Con(name) if is_invented(name) => return false,
                Node::Con(name) if name == Name::LIST || name.tuple_arity().is_some() => {}
                Node::Con(name) if module.nameable_types.contains(&name) && !is_operator(self.names.text(name)) => {}
                Node::App(left, right) | Node::Fun(left, right) => pending.extend([left, right]),
                Node::Synonym(written, _) => pending.push(written),
                _ => return false,
            }
        }
        module.extensions.has(Extension::FlexibleContexts) || context.iter().all(is_simple)
    }

    fn discarded(&self, span: Span, ty: Ty, is_action: bool) -> Diagnostic {
        let is_wrong = is_action && !self.facts.module.warnings.is_on(Warning::UnusedDoBind);
        let code = if is_wrong { Code::WrongDoBind } else { Code::UnusedDoBind };
        let warning = Diagnostic::warning(
            code,
            span,
            format!("this statement's result, of type `{}`, is dropped", self.show(ty)),
        );
        if is_action {
            return warning
                .note("the result is itself an action, which is never run")
                .help("run it with `join`, or if it is to be dropped write `_ <-` before the statement");
        }
        warning.help("if that is meant, write `_ <-` before the statement")
    }

    fn overflow(&self, span: Span, value: &BigInt, ty: Ty, (least, most): &(BigInt, Option<BigInt>)) -> Diagnostic {
        let warning = Diagnostic::warning(
            Code::OverflowedLiterals,
            span,
            format!("this number does not fit in `{}`", self.show(ty)),
        );
        let Some(most) = most else { return warning.note("it has no negative values, so this fails when it is used") };
        let wrapped = num_integer::Integer::mod_floor(&(value - least), &(most - least + 1)) + least;
        warning.here(format!("it becomes {wrapped}")).note(format!("the type goes from {least} to {most}"))
    }
}
