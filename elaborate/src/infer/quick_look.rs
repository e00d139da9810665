//! *A Quick Look at Impredicativity* (Serrano, Hage, Peyton Jones and Vytiniotis, 2020).
//!
//! Before the arguments of an application are checked, their heads may show that a variable of the function stands for
//! a polymorphic type. The look leaves no goal and builds no term.

use skolem_frontend::resolved::{Expr, ExprForm};
use skolem_systemf::syntax::deeper;
use smallvec::SmallVec;

use super::Checker;
use super::application::Argument;
use super::expected::Expected;
use super::subsume::Implicit;
use crate::constraint::{Origin, Reason};
use crate::env::Features;
use crate::solve::Solving;
use crate::ty::{Flags, Node, Ty};

impl Checker<'_> {
    /// `instantiating` are the unknowns that stand for the variables of the applications so far.
    pub(super) fn look_at_argument(&mut self, instantiating: &mut Vec<Ty>, argument: &Expr, parameter: Ty) {
        if self.types.is_quantified(parameter) || !self.mentions_any(parameter, instantiating) {
            return;
        }
        let is_guarded = matches!(self.types.view(parameter), Node::App(..) | Node::Fun(..));
        let mut own = Vec::new();
        let Some(result) = deeper(|| self.look_at_application(&mut own, argument)) else { return };
        // Otherwise the argument's own variables could be instantiated, or generalised, in more than one way.
        if is_guarded || !self.mentions_any(result, &own) {
            instantiating.append(&mut own);
            self.solver.quick_unify(instantiating, parameter, result);
        }
    }

    fn mentions_any(&self, ty: Ty, unknowns: &[Ty]) -> bool {
        self.types.any(ty, Flags::META, |part, _| unknowns.contains(&part))
    }

    /// The type of an application, if the type of its head is known without inference.
    fn look_at_application(&mut self, instantiating: &mut Vec<Ty>, expr: &Expr) -> Option<Ty> {
        let (head, arguments) = self.flatten(expr, SmallVec::new());
        let mut ty = match &head.form {
            &ExprForm::Var(var) => self.type_of_variable(var)?,
            &ExprForm::Con(name) => self.constructor(name)?.signature,
            ExprForm::Annotated(_, signature) if !signature.is_partial() => self.check_signature(signature).ty,
            _ => return None,
        };
        for argument in arguments {
            ty = self.look_past_quantifiers(instantiating, ty, matches!(argument, Argument::Type(_)));
            ty = match (argument, self.types.view(ty)) {
                (Argument::Type(written), Node::Forall(variable, body)) => {
                    self.bind_passed_wildcards(written);
                    let argument = self.check_type(written, variable.kind);
                    self.types.instantiate(body, &[argument])
                }
                (Argument::Term(expr), Node::Fun(parameter, result)) => {
                    self.look_at_argument(instantiating, expr, parameter);
                    result
                }
                _ => return None,
            };
        }
        Some(self.look_past_quantifiers(instantiating, ty, false))
    }

    fn look_past_quantifiers(&mut self, instantiating: &mut Vec<Ty>, ty: Ty, stop_at_specified: bool) -> Ty {
        let origin = Origin::new(self.ir.span, Reason::Expression);
        let note =
            |implicit| instantiating.extend(if let Implicit::Type(unknown) = implicit { Some(unknown) } else { None });
        self.capture(|this| this.instantiate_with(origin, ty, stop_at_specified, note)).0
    }

    /// Lets the new unknowns of a list, a tuple or a pattern be what the expected type says, polymorphic or not.
    #[inline]
    pub(super) fn look_at_expected(&mut self, ty: Ty, expected: Expected) {
        if self.uses(Features::IMPREDICATIVE)
            && let Some(known) = self.known_expectation(expected)
            && self.types.is_polytype(known)
            && !self.types.is_quantified(known)
        {
            let unknowns = self.types.free_variables(&[ty]);
            self.solver.quick_unify(&unknowns, ty, known);
        }
    }
}
