//! Result signatures, as in `f x :: t = e`, in the dialects that have them.

use skolem_frontend::resolved::{Body, TypePattern};

use super::Expected;
use super::type_pattern::Aliases;
use crate::context::Elaborator;
use crate::ir::Row;
use crate::solve::{Origin, Reason};
use crate::ty::Ty;
use crate::validity::Site;

impl Elaborator<'_> {
    /// Each branch is checked as if the signature were written on it, so guards still fall through.
    pub(super) fn annotated_body(&mut self, signature: &TypePattern, body: &Body, result: Expected) -> (Row, Aliases) {
        let (ty, aliases) = self.bind_type_pattern(signature, Ty::TYPE, Site::PatternSignature);
        self.restrict_signature(signature);
        let origin = Origin::new(signature.body.span, Reason::Expression);
        let mut arguments = Vec::new();
        let instance = self.instantiate_with(origin, ty, false, |argument| arguments.push(argument));
        let proof = self.meet(origin, instance, result);
        let bindings = self.check_bindings(&body.bindings);
        let mut branches = Vec::new();
        for branch in &body.branches {
            let mark = self.mark();
            let guards =
                branch.guards.iter().filter_map(|statement| self.guard(statement, Expected::Check(ty))).collect();
            let term = self.check_expr(&branch.result, ty);
            self.leave(mark);
            let term = arguments.iter().fold(term, |function, &argument| self.apply_implicit(function, argument));
            branches.push((guards, self.ir.cast(term, proof)));
        }
        (Row { patterns: Vec::new(), bindings, branches }, aliases)
    }
}
