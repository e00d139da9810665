//! The checks that refuse a well-kinded type or declaration.
//!
//! Some keep inference decidable or predictable, and an extension lifts them. Others keep the
//! axioms of families consistent, and the Core checker would refuse what they let through.

mod class;
mod data;
mod dependency;
mod equation;
mod injectivity;
mod instance;

mod termination;

use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{DeclarationForm, Type, TypeDeclaration};
use skolem_frontend::span::Span;

use super::Declarer;
use crate::env::Sort;
use crate::infer::{Classifies, Rank};
use crate::problem::Form;
use crate::solve::Solving;
use crate::ty::{Node, Ty};

impl Declarer<'_> {
    /// Runs once every type, equation and instance of the module is declared.
    pub(super) fn validate_declarations(&mut self) {
        self.nested(|this| {
            for declaration in this.checker.module.type_groups.iter().flatten() {
                this.validate_kind(declaration);
                match &declaration.form {
                    DeclarationForm::Synonym(right) => this.validate_synonym(declaration, right),
                    DeclarationForm::Class(class) => {
                        this.validate_class(declaration, class);
                        class.families.iter().for_each(|family| this.validate_kind(family));
                    }
                    DeclarationForm::Data(_) | DeclarationForm::Family(_) => {}
                }
            }
            for data in this.declared.data_types.clone() {
                this.validate_data(&data);
            }
            this.validate_equations();
            this.validate_instances();
        });
    }

    fn validate_kind(&mut self, declaration: &TypeDeclaration) {
        let head = &declaration.head;
        let Some(kind) = self.kind_of_name(head.name) else { return };
        // An inferred kind may have a `forall` after an arrow, whatever the extensions.
        let (rank, span) = match &head.kind_signature {
            Some(signature) => (self.checker.unless_rank_n(Rank::Outermost), signature.body.span),
            None => (Rank::Any, head.span),
        };
        if self.checker.check_rank(kind, rank, Classifies::Types, span)
            && !self.checker.has(Extension::RankNTypes)
            && self.types.is_polytype(kind)
        {
            self.open_header(head.name, head.span);
            let parameters = head.parameters.iter().filter_map(|binder| Some((binder.kind.as_ref()?, Rank::Simple)));
            for (written, rank) in parameters.chain(head.result_kind.iter().map(|kind| (kind, Rank::Outermost))) {
                let kind = self.checker.check_kind(written);
                self.checker.check_rank(kind, rank, Classifies::Types, written.span);
            }
        }
    }

    fn validate_synonym(&mut self, declaration: &TypeDeclaration, written: &Type) {
        let Some(declared) = self.type_constructor(declaration.head.name) else { return };
        let Sort::Synonym(right) = declared.sort else { return };
        let parameters = self.checker.open_variables(&declared.parameters, declaration.head.span);
        let right = self.types.instantiate(right, &parameters);
        let mut kind = self.kind_of(right);
        while let Node::Fun(_, result) | Node::Forall(_, result) = self.types.view(kind) {
            kind = result;
        }
        let is_constraint = self.types.sort_of(kind) == Some(Ty::CONSTRAINT);
        if is_constraint {
            self.checker.require(Extension::ConstraintKinds, declaration.span, Form::ConstraintSynonym);
        }
        self.checker.check_rank(
            right,
            if is_constraint { Rank::Constraint } else { self.checker.unless_rank_n(Rank::Simple) },
            Classifies::Types,
            written.span,
        );
    }
}

/// Where a fault between two declarations is reported. As in GHC it is at the first, though the `other` may be in any module.
fn first_of(own: Span, other: Span) -> Span {
    if other.file == own.file && other.start < own.start { other } else { own }
}
