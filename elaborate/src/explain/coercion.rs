//! What `coerce` or newtype deriving cannot convert.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_systemf::syntax::Role;

use super::Explainer;
use crate::constraint::{Given, Origin, Reason};
use crate::context::Predicate;
use crate::print::Printer;
use crate::problem::Unsolved;
use crate::ty::{Node, Provenance, Ty};

impl Explainer<'_, '_> {
    pub(super) fn not_coercible(&self, item: &Unsolved, printer: &mut Printer, left: Ty, right: Ty) -> Diagnostic {
        let origin = item.goal.origin;
        let message = format!(
            "`{}` and `{}` are not known to have the same representation",
            printer.show(left),
            printer.show(right)
        );
        let (from, to) = origin.sides.unwrap_or((left, right));
        let here = format!("{} coerces `{}` to `{}`", self.cause(origin.reason), printer.show(from), printer.show(to));
        let mut diagnostic = Diagnostic::error(Code::NotCoercible, origin.span, message).here(here);
        for side in [left, right] {
            let declared =
                self.types.head_con(side).and_then(|name| self.env.types.get(&name)).filter(|it| it.is_newtype());
            let hidden = declared
                .and_then(|it| it.constructors().first())
                .filter(|it| !self.facts.module.visible_constructors.contains(it));
            if let Some(&constructor) = hidden {
                diagnostic =
                    diagnostic.help(format!("import the newtype's constructor `{}`", self.names.text(constructor)));
            }
            diagnostic = self.describe_skolem(diagnostic, printer, side);
        }
        if matches!(self.types.view(left), Node::App(..)) && self.types.head_con(left).is_none() {
            diagnostic = diagnostic
                .note("a type variable that is applied might stand for a type that tells its arguments apart");
        }
        if let Some((from, to)) = self.assumed_coercible_newtype(item) {
            let (from, to) = (printer.show(from), printer.show(to));
            diagnostic = diagnostic.note(format!(
                "that `{from}` coerces to `{to}` says nothing of their arguments, which a newtype need not contain"
            ));
        }
        let is_callers =
            |ty| self.types.skolem(self.types.expand(ty)).is_some_and(|it| it.provenance == Provenance::Signature);
        if diagnostic.help.is_none() && (is_callers(left) || is_callers(right)) {
            let [left, right] = [left, right].map(|ty| match printer.show(ty) {
                text if text.contains(' ') && !text.starts_with(['(', '[']) => format!("({text})"),
                text => text,
            });
            diagnostic = diagnostic.help(format!("add `Coercible {left} {right}` to the context of the signature"));
        }
        diagnostic
    }

    /// A newtype applied to arguments, where an assumption coerces it to itself with others.
    fn assumed_coercible_newtype(&self, item: &Unsolved) -> Option<(Ty, Ty)> {
        let givens = item.scopes.iter().flat_map(|&scope| &self.scopes[scope].givens);
        let mut coercions = givens.filter_map(|given| match *given {
            Given::Holds(predicate, _) => match self.classify(predicate) {
                Predicate::Equality { role: Role::Representational, left, right, .. } => Some((left, right)),
                _ => None,
            },
            Given::Equal(role, left, right, _) => (role == Role::Representational).then_some((left, right)),
        });
        coercions.find(|&(left, right)| {
            let name = self.types.head_con(left).filter(|&name| self.types.head_con(right) == Some(name));
            name.and_then(|name| self.env.types.get(&name)).is_some_and(|declared| declared.is_newtype())
        })
    }

    /// Two types had to be equal, and not only alike, because a coercion met them in a nominal argument.
    pub(super) fn nominal_argument(
        &self,
        origin: Origin,
        printer: &mut Printer,
        left: Ty,
        right: Ty,
    ) -> Option<Diagnostic> {
        let is_derived = matches!(origin.reason, Reason::Derived(_));
        if !is_derived && self.callee(origin.reason) != Some("coerce") {
            return None;
        }
        let (from, to) = origin.sides?;
        let mut owner = None;
        self.types.any_part(from, |part, _| {
            owner = self.types.split_con(part).and_then(|(name, arguments)| {
                let mut roles = self.env.types.get(&name)?.roles.iter().zip(arguments);
                roles
                    .any(|(&role, ty)| role == Role::Nominal && self.types.expand(ty) == self.types.expand(left))
                    .then_some(name)
            });
            owner.is_some()
        });
        let (owner, [left, right, from, to]) =
            (self.name_text(owner?), [left, right, from, to].map(|ty| printer.show(ty)));
        let message = format!("`{left}` cannot be coerced to `{right}` as an argument of `{owner}`");
        let (here, help) = match is_derived {
            true => (
                format!("{} coerces a method from `{from}` to `{to}`", self.cause(origin.reason)),
                "write the instance by hand",
            ),
            false => (format!("this coerces `{from}` to `{to}`"), "convert the value with a function of your own"),
        };
        let note = format!(
            "`{owner}` may treat the two differently, through a type family, a GADT, a class or its `type role`: \
             that argument is called nominal"
        );
        Some(Diagnostic::error(Code::TypeMismatch, origin.span, message).here(here).note(note).help(help))
    }
}
