//! Partial type signatures. What has one is inferred and generalised, and the signature only guides that.

use skolem_frontend::resolved::{Expr, Signature, Type, TypeForm, TypeVar};
use skolem_frontend::span::Span;

use super::Checker;
use super::stands_for::{Demand, Extent};
use super::wobbly::Mark;
use super::written::{Classifies, Rank};
use crate::constraint::{Construct, Origin, Reason};
use crate::ir::Term;
use crate::problem::Restriction;
use crate::solve::{Quantified, Quantifying, Solving};
use crate::ty::Ty;

/// A signature whose wildcards are unknowns, and whose variables are unknowns that only variables may solve.
pub(super) struct Partial {
    pub ty: Ty,
    pub variables: Vec<(TypeVar, Ty)>,
    pub context: Vec<Ty>,
    /// The `_` that the context ends in.
    pub open_end: Option<Span>,
}

impl Partial {
    /// The monomorphism restriction spares a binding whose signature has any context.
    pub fn has_context(&self) -> bool {
        self.open_end.is_some() || !self.context.is_empty()
    }
}

impl Checker<'_> {
    /// The caller has raised the level, and is about to generalise.
    pub(super) fn read_partial(&mut self, signature: &Signature) -> Partial {
        let (span, (binders, mut body)) = (signature.body.span, Self::outermost_forall(&signature.body));
        signature.wildcards.iter().for_each(|&var| _ = self.bind_to_unknown(var));
        let mut variables = Vec::new();
        for &var in &signature.implicit {
            let kind = self.solver.fresh_kind();
            variables.push((var, self.bind_tentatively(var, kind)));
        }
        for binder in binders {
            let kind = self.binder_kind(binder);
            variables.push((binder.var, self.bind_tentatively(binder.var, kind)));
        }
        let (mut context, mut open_end) = (Vec::new(), None);
        if let TypeForm::Qualified { context: written, body: rest } = &body.form {
            open_end = written.last().filter(|last| is_wildcard(last)).map(|last| last.span);
            (context, body) = (self.check_context(&written[..written.len() - usize::from(open_end.is_some())]), rest);
        }
        let ty = self.check_open_type(body);
        self.check_constraints(&context, span);
        self.check_rank(ty, self.unless_rank_n(Rank::Simple), Classifies::Terms, span);
        // Asking for the constraints lets them say what they can about the wildcards.
        context
            .iter()
            .for_each(|&it| _ = self.solver.want(Origin::new(span, Reason::Syntax(Construct::PartialSignature)), it));
        let inside = Some(Extent { outside: self.solver.level() - 1, is_inferred: true });
        self.naming.demands.push(Demand { by: Restriction::PartialSignature, variables: variables.clone(), inside });
        Partial { ty, variables, context, open_end }
    }

    /// `e :: t` with wildcards is `let x :: t; x = e in x`.
    pub(super) fn partially_annotated(&mut self, expr: &Expr, signature: &Signature) -> (Term, Ty) {
        let reported = self.problems.count();
        let check = |this: &mut Self| {
            let partial = this.read_partial(signature);
            (this.check_marked(expr, partial.ty, Mark::RIGID), partial)
        };
        let ((term, partial), wanted) = self.nested(|this| this.capture(check));
        let named: Vec<_> = partial.variables.iter().map(|&(_, unknown)| unknown).collect();
        let (is_restricted, is_complete) = (!partial.has_context(), partial.open_end.is_none());
        let plan = Quantifying { is_restricted, is_complete, declared: partial.context, takes_defaults: false };
        let quantified = self.solver.generalise(wanted, &[&named[..], &[partial.ty]].concat(), plan, expr.span);
        self.note_inferred_context(&quantified, reported, partial.open_end.as_slice());
        self.record_generalisation(&quantified);
        let Quantified { skolems, dictionaries, scope, .. } = quantified;
        self.specify(&named);
        let context: Vec<_> = dictionaries.iter().map(|&var| self.ir.info(var).ty).collect();
        let body = self.ir.scoped(scope, term, partial.ty);
        (
            self.ir.abstraction(&skolems, &dictionaries, body),
            self.types.qualified_forall(&skolems, &context, partial.ty),
        )
    }
}

pub fn is_wildcard(written: &Type) -> bool {
    match &written.form {
        TypeForm::Parenthesised(inner) => is_wildcard(inner),
        form => matches!(form, TypeForm::Wildcard),
    }
}
