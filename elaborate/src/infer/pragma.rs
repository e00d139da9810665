//! The types and expressions in pragmas. They are checked, and no term comes of them.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Namespace;
use skolem_frontend::resolved::{self, Expr, Rule, Signature, VarSignature};

use super::Checker;
use super::variables::{Entry, Meaning};
use super::written::Site;
use crate::constraint::{Construct, Origin, Promise, Reason};
use crate::solve::Solving;
use crate::ty::Ty;

impl Checker<'_> {
    /// Checks that what has the type `general` may be used at the type of `signature`, and gives that.
    pub fn check_instance_of(&mut self, general: Ty, signature: &Signature, promise: Promise) -> Ty {
        let (special, span) = (self.check_signature(signature).ty, signature.body.span);
        self.validate_type(Site::Signature, special, span);
        let term = self.ir.hole();
        self.subsume(Origin::new(span, Reason::Subsumption(promise)), term, general, special);
        special
    }

    pub fn check_specialisations(&mut self, pragmas: &[VarSignature]) {
        for VarSignature { var, signature, .. } in pragmas {
            let general = self.type_of_variable(*var).unwrap_or(Ty::ERROR);
            self.check_instance_of(general, signature, Promise::Specialisation);
        }
    }

    /// The value of an `ANN` pragma must be one that can be stored, which `Data` says.
    pub fn check_annotation(&mut self, value: &Expr) {
        let (_, ty) = self.infer_expr(value);
        if let Some(class) = self.names.find("Skolem.Data", Namespace::Type, "Data") {
            let predicate = self.types.apply_con(class, &[ty]);
            self.solver.want(Origin::new(value.span, Reason::Syntax(Construct::Annotation)), predicate);
        }
    }

    /// Both sides have one type, and the right one may need only the constraints that the left one does.
    pub fn check_rule(&mut self, rule: &Rule) {
        let (types, left, right) = self.nested(|this| {
            this.bind_outer(&rule.implicit, &rule.types);
            let (types, left) = this.capture(|this| {
                let mut types: Vec<Ty> =
                    rule.terms.iter().map(|(local, ty)| this.bind_rule_variable(*local, ty.as_ref())).collect();
                types.push(this.infer_expr(&rule.left).1);
                types
            });
            let (_, right) = this.capture(|this| this.check_expr(&rule.right, types[types.len() - 1]));
            (types, left, right)
        });
        self.solver.generalise_rule(left, right, &types, rule.span);
    }

    fn bind_rule_variable(&mut self, local: resolved::Local, written: Option<&resolved::Type>) -> Ty {
        let ty = match written {
            Some(written) => self.check_open_type(written),
            None => self.solver.fresh_open_type(),
        };
        // A rule may bind a polymorphic variable in any language.
        if let Some(written) = written.filter(|_| self.has(Extension::RankNTypes)) {
            self.validate_type(Site::PatternSignature, ty, written.span);
        }
        let source = resolved::Var::Local(local);
        let var = self.source_var(source, ty, self.module.locals[local].span);
        self.define(source, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
        ty
    }
}
