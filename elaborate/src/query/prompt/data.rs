//! The constructors of a data type, in the syntax that can express them.

use std::sync::Arc;

use skolem_frontend::names::Name;

use super::declaration::{Shown, with_dots};
use super::{Describer, RIBBON, hang, indent, width};
use crate::env::{Constructor, ConstructorForm};
use crate::ty::Ty;

impl Describer<'_> {
    /// `parameters` are those of the type that holds the constructors.
    pub(super) fn data(&mut self, head: &str, constructors: &[Name], parameters: &[Ty], shown: Shown) -> String {
        let constructors: Vec<Arc<Constructor>> =
            constructors.iter().filter_map(|&it| self.context.constructor(it)).collect();
        let is_generalised = constructors.iter().any(|constructor| !constructor.refinements.is_empty());
        let parts = constructors.iter().map(|constructor| {
            let is_shown = shown(constructor.name) || constructor.labels.iter().any(|&label| shown(label));
            is_shown.then(|| match is_generalised {
                true => self.signature(constructor, shown),
                false => self.alternative(constructor, parameters, shown),
            })
        });
        let parts = with_dots(parts.collect());
        let alternatives = format!("= {}", parts.join(" | "));
        match parts.len() {
            0 => head.to_string(),
            _ if is_generalised => format!("{head} where\n{}", indent(&parts.join("\n"))),
            _ if width(&alternatives) <= RIBBON => hang(head, &alternatives),
            _ => hang(head, &format!("= {}", parts.join("\n| "))),
        }
    }

    /// `forall a. Show a => K a b`
    fn alternative(&mut self, constructor: &Constructor, parameters: &[Ty], shown: Shown) -> String {
        let mut variables = parameters[..constructor.universals.min(parameters.len())].to_vec();
        let more = &constructor.variables[variables.len()..];
        self.context.types.open_more(&mut variables, more, 0, constructor.span, crate::ty::Provenance::Signature);
        let [context, fields] =
            [&constructor.provided, &constructor.fields].map(|it| self.context.types.instantiate_all(it, &variables));
        let mut printer = self.printer(&variables);
        let binders = Vec::from_iter(variables[constructor.universals..].iter().map(|&it| printer.show_binder(it)));
        let forall = if binders.is_empty() { String::new() } else { format!("forall {}. ", binders.join(" ")) };
        let is_infix = matches!(constructor.form, ConstructorForm::Data { is_infix: true, .. });
        let arguments =
            (0..fields.len()).map(|at| format!("{}{}", bang(constructor, at), printer.show_argument(fields[at])));
        let applied = match &Vec::from_iter(arguments)[..] {
            _ if !constructor.labels.is_empty() => {
                format!("{} {}", self.prefix(constructor.name), self.record(constructor, &fields, &variables, shown))
            }
            [left, right] if is_infix => format!("{left} {} {right}", self.infix(constructor.name)),
            arguments => arguments.iter().fold(self.prefix(constructor.name), |text, argument| text + " " + argument),
        };
        format!("{forall}{}{applied}", self.qualifier(&context, &variables))
    }

    /// `K :: Show a => a -> T a`
    fn signature(&mut self, constructor: &Constructor, shown: Shown) -> String {
        let (variables, body) = self.open_scheme(constructor.signature);
        let (context, mut result) = self.context.types.split_context(body);
        let mut fields = Vec::new();
        while let crate::ty::Node::Fun(field, rest) = self.context.types.view(result) {
            fields.push(field);
            result = rest;
        }
        let mut printer = self.printer(&variables);
        let argument = |(at, &field)| match bang(constructor, at) {
            "" => printer.show_before_arrow(field),
            bang => format!("{bang}{}", printer.show_argument(field)),
        };
        let mut parts = match constructor.labels.is_empty() {
            true => Vec::from_iter(fields.iter().enumerate().map(argument)),
            false => vec![self.record(constructor, &fields, &variables, shown)],
        };
        parts.push(printer.show_whole(result));
        format!("{} :: {}{}", self.prefix(constructor.name), self.qualifier(&context, &variables), parts.join(" -> "))
    }

    fn record(&self, constructor: &Constructor, fields: &[Ty], variables: &[Ty], shown: Shown) -> String {
        let mut printer = self.printer(variables);
        let field = |(at, (&label, &ty)): (usize, (&Name, &Ty))| {
            let bang = bang(constructor, at);
            let ty = if bang.is_empty() { printer.show_whole(ty) } else { printer.show_argument(ty) };
            shown(label).then(|| format!("{} :: {bang}{ty}", self.prefix(label)))
        };
        format!("{{{}}}", with_dots(constructor.labels.iter().zip(fields).enumerate().map(field).collect()).join(", "))
    }
}

fn bang(constructor: &Constructor, field: usize) -> &'static str {
    if constructor.strict.get(field) == Some(&true) { "!" } else { "" }
}
