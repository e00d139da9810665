//! Two types that had to be equal, and are not.

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{Unsolved, count};
use crate::context::Elaborator;
use crate::solve::{Obstacle, Origin, Reason};
use crate::ty::{Node, Printer, Provenance, Ty};

impl Elaborator<'_> {
    pub(super) fn explain_mismatch(&self, item: &Unsolved, role: Role, left: Ty, right: Ty) -> Diagnostic {
        let (origin, mut printer) = (item.goal.origin, self.printer());
        if role != Role::Nominal {
            return self.not_coercible(origin, &mut printer, left, right);
        }
        let here = self.both_sides(origin, &mut printer, left, right);
        let mut unknowns = [(left, right), (right, left)].into_iter().filter(|&(side, _)| self.types.is_meta(side));
        let diagnostic =
            match unknowns.next().map(|(meta, ty)| (meta, ty, self.check_assignment(self.types.expand(meta), ty))) {
                Some((meta, ty, Ok(_))) => self.untouchable(item, &mut printer, meta, ty),
                Some((meta, ty, Err(Obstacle::Occurs))) => {
                    let message =
                        format!("`{}` would have to be `{}`, which contains it", printer.show(meta), printer.show(ty));
                    Diagnostic::error("infinite-type", origin.span, message)
                }
                Some((_, _, Err(Obstacle::Escape(skolem)))) => self.escape(origin.span, &mut printer, skolem),
                Some((_, ty, Err(Obstacle::Polytype))) => Diagnostic::error(
                    "polymorphic-argument",
                    origin.span,
                    format!("a type variable cannot stand for `{}`", printer.show(ty)),
                )
                .note("inference never guesses a type with a `forall` or a context inside")
                .help("add a type signature, or wrap the value in a `newtype`"),
                _ => self.plain_mismatch(origin, &mut printer, left, right),
            };
        let diagnostic = diagnostic.here(here);
        match origin.reason {
            Reason::Subsumption(purpose) => diagnostic.note(purpose),
            Reason::Derived(_) => diagnostic
                .note("newtype deriving coerces each method, and no coercion may change an argument whose role is nominal")
                .help("write the instance by hand"),
            _ => diagnostic,
        }
    }

    /// The text under the place at fault.
    fn both_sides(&self, origin: Origin, printer: &mut Printer, left: Ty, right: Ty) -> String {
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
        let is_function = |ty| matches!(self.types.view(ty), Node::Fun(..));
        let call = [left, right].into_iter().find(|&side| self.types.split_family(side).is_some());
        let message = match origin.reason {
            Reason::Applied(_) if call.is_none() => format!("too many arguments: `{first}` is not a function"),
            Reason::Defined(_) if call.is_none() => format!("too many parameters: `{first}` is not a function"),
            _ if first == second => {
                format!("the two types called `{first}` differ in their kinds or in where they are declared")
            }
            _ => format!("`{first}` is not `{second}`"),
        };
        let mut diagnostic = Diagnostic::error("type-mismatch", origin.span, message);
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
            None if origin.reason == Reason::Expression
                && is_function(left)
                && self.types.head_con(right).is_some() =>
            {
                diagnostic.help("an argument may be missing")
            }
            None if self.types.is_quantified(left) != self.types.is_quantified(right) => diagnostic
                .note(
                    "a `forall` or context to the right or left of an arrow is never moved or instantiated on its own",
                )
                .help("apply the function to its arguments, as in `\\x -> f x`"),
            None => diagnostic,
        }
    }

    fn escape(&self, span: Span, printer: &mut Printer, skolem: Ty) -> Diagnostic {
        let name = printer.show(skolem);
        let (message, help) = match self.types.skolem(skolem).map(|skolem| skolem.provenance) {
            Some(Provenance::Existential(constructor)) => (
                format!("the type `{name}` that `{}` hides would escape from its match", self.names.text(constructor)),
                "use the value inside a `case` or function that matches the constructor, and return something of another type",
            ),
            _ => (
                format!("`{name}` would be used outside the `forall` that binds it"),
                "something here has its type fixed further out; if it should be polymorphic, give it a signature",
            ),
        };
        self.describe_skolem(Diagnostic::error("escaping-type-variable", span, message).help(help), printer, skolem)
    }

    fn untouchable(&self, item: &Unsolved, printer: &mut Printer, meta: Ty, ty: Ty) -> Diagnostic {
        let message =
            format!("`{}` cannot be inferred to be `{}` under an equality", printer.show(meta), printer.show(ty));
        let mut diagnostic = Diagnostic::error("type-needs-signature", item.goal.origin.span, message);
        if let Some(scope) =
            item.scopes.iter().rev().map(|&scope| self.solver.scope(scope)).find(|scope| scope.has_equalities)
        {
            let text = match scope.constructor {
                Some(constructor) => format!("matching `{}` brings an equality", self.names.text(constructor)),
                None => "this assumes an equality".into(),
            };
            diagnostic = diagnostic.label(scope.span, text);
        }
        diagnostic
            .note("where types are known to be equal several choices may fit, and none is the best, so the choice must come from outside")
            .help("add a type signature")
    }

    fn not_coercible(&self, origin: Origin, printer: &mut Printer, left: Ty, right: Ty) -> Diagnostic {
        let message = format!(
            "`{}` and `{}` are not known to have the same representation",
            printer.show(left),
            printer.show(right)
        );
        let (from, to) = origin.sides.unwrap_or((left, right));
        let here = format!("{} coerces `{}` to `{}`", self.cause(origin.reason), printer.show(from), printer.show(to));
        let mut diagnostic = Diagnostic::error("not-coercible", origin.span, message).here(here);
        for side in [left, right] {
            let declared =
                self.types.head_con(side).and_then(|name| self.env.types.get(&name)).filter(|it| it.is_newtype());
            let hidden = declared
                .and_then(|it| it.constructors().first())
                .filter(|it| !self.module.visible_constructors.contains(it));
            if let Some(&constructor) = hidden {
                diagnostic =
                    diagnostic.help(format!("import the newtype's constructor `{}`", self.names.text(constructor)));
            }
            diagnostic = self.describe_skolem(diagnostic, printer, side);
        }
        if matches!(self.types.view(left), Node::App(..)) && self.types.head_con(left).is_none() {
            diagnostic = diagnostic.note("a type variable that is applied might treat its argument nominally");
        }
        diagnostic
    }
}
