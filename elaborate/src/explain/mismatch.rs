//! Two types that had to be equal, and are not.

use skolem_frontend::diagnostic::{Code, Diagnostic};

use super::{Explainer, count};
use crate::constraint::{Origin, Promise, Reason};
use crate::print::Printer;
use crate::problem::Unsolved;
use crate::ty::{Provenance, Ty};

impl Explainer<'_, '_> {
    pub(super) fn mismatch(&self, item: &Unsolved, left: Ty, right: Ty) -> Diagnostic {
        let (origin, mut printer) = (item.goal.origin, self.printer_for(item));
        if let Some(diagnostic) = self.nominal_argument(origin, &mut printer, left, right) {
            return diagnostic;
        }
        let here = self.both_sides(origin, &mut printer, left, right);
        let diagnostic = self.plain_mismatch(origin, &mut printer, left, right).here(here);
        let diagnostic = self.with_matches(item, &mut printer, diagnostic);
        match origin.reason {
            Reason::Subsumption(promise) => diagnostic.note(match promise {
                Promise::Binding => "a variable must have the type that is declared or inferred for it",
                Promise::Method => "the signature of a method must be at least as general as its type in the class",
                Promise::Specialisation => "a `SPECIALISE` pragma must give a special case of the declared type",
                Promise::ForeignExport => "a variable must be usable at the type at which it is exported",
                Promise::Main => "`main` must be an `IO` action",
                Promise::PatternSynonym => "a pattern synonym must provide what its signature promises",
            }),
            Reason::Derived(_) => diagnostic.help("write the instance by hand"),
            _ => diagnostic,
        }
    }

    /// The text under the place at fault.
    pub(super) fn both_sides(&self, origin: Origin, printer: &mut Printer, left: Ty, right: Ty) -> String {
        let (actual, expected) = origin.sides.unwrap_or((left, right));
        let (actual, expected) = (printer.show(actual), printer.show(expected));
        match origin.reason {
            Reason::Pattern => format!("this pattern has type `{actual}`, but the value has type `{expected}`"),
            Reason::TypePattern => format!("this is `{actual}`, but the type here is `{expected}`"),
            Reason::Applied(arguments) => {
                format!("the function has type `{actual}`, and is given {}", count(arguments, "argument"))
            }
            Reason::Defined(parameters) => {
                format!("this takes {}, but its type is `{actual}`", count(parameters, "argument"))
            }
            Reason::Expression | Reason::Literal | Reason::Subsumption(_) => {
                format!("this has type `{actual}`, but `{expected}` is needed")
            }
            reason => format!("{} needs `{actual}` to be `{expected}`", self.cause(reason)),
        }
    }

    fn plain_mismatch(&self, origin: Origin, printer: &mut Printer, left: Ty, right: Ty) -> Diagnostic {
        let (first, second) = (printer.show(left), printer.show(right));

        let call = [left, right].into_iter().find(|&side| self.types.split_family(side).is_some());
        let message = match origin.reason {
            Reason::Applied(_) if call.is_none() => format!("too many arguments: `{first}` is not a function"),
            Reason::Defined(_) if call.is_none() => format!("too many parameters: `{first}` is not a function"),
            _ if let [Some(one), Some(other)] =
                [left, right].map(|side| self.types.skolem(self.types.expand(side)))
                && one.variable.name == other.variable.name =>
            {
                format!("two different types are both called `{}`", self.store.names.text(one.variable.name))
            }
            _ if first == second => {
                format!("the two types called `{first}` differ in their kinds or in where they are declared")
            }
            _ => format!("`{first}` is not `{second}`"),
        };
        let mut diagnostic = Diagnostic::error(Code::TypeMismatch, origin.span, message);
        for side in [left, right] {
            diagnostic = self.describe_skolem(diagnostic, printer, side);
        }
        match call {
            Some(call) if self.types.has_metas(call) => diagnostic
                .note(format!(
                    "the result of a type family does not determine its arguments, and `{}` has unknown ones",
                    printer.show(call)
                ))
                .help("add a type signature or a type argument"),
            Some(call) => {
                diagnostic.note(format!("no equation of the family is known to apply to `{}`", printer.show(call)))
            }

            None if self.types.is_quantified(left) != self.types.is_quantified(right) => diagnostic
                .note(
                    "a `forall` or context to the right or left of an arrow is never moved or instantiated on its own",
                )
                .help("apply the function to its arguments, as in `\\x -> f x`"),
            None => self.explain_fixed_variable(diagnostic, printer, left, right),
        }
    }

    /// Says who chooses a variable that the program treats as a particular type.
    fn explain_fixed_variable(&self, diagnostic: Diagnostic, printer: &mut Printer, left: Ty, right: Ty) -> Diagnostic {
        let provenance = |ty| self.types.skolem(self.types.expand(ty)).map(|skolem| skolem.provenance);
        let sides = [(left, right), (right, left)];
        for (hidden, other) in sides {
            let Some(Provenance::Existential(constructor)) = provenance(hidden) else { continue };
            let (name, constructor) = (printer.show(hidden), self.names.text(constructor));
            let diagnostic =
                diagnostic.note(format!("whoever built the value chose `{name}`, so here it could be any type"));
            return match provenance(other) {
                Some(Provenance::Signature | Provenance::Expected) => diagnostic.help(format!(
                    "no signature can name what `{constructor}` hides: use the value inside the match, or wrap it in `{constructor}` again"
                )),
                _ => diagnostic,
            };
        }
        match sides.iter().find(|it| provenance(it.0) == Some(Provenance::Signature) && provenance(it.1).is_none()) {
            Some(&(variable, ty)) if !self.types.mentions(ty, self.types.expand(variable)) => diagnostic.help(format!(
                "write `{}` for `{1}` in the signature, or make the definition work for every `{1}`",
                printer.show(ty),
                printer.show(variable)
            )),
            _ => diagnostic,
        }
    }
}
