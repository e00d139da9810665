//! The checks that refuse a well-kinded type or declaration.
//!
//! Some keep inference decidable or predictable, and an extension lifts them. Others keep the
//! axioms of families consistent, and the Core checker would refuse what they let through.

mod ambiguity;
mod class;
mod data;
mod dependency;
mod equation;
mod injectivity;
mod instance;
mod rank;
mod termination;

use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{DeclarationForm, Type, TypeDeclaration};
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::environment::Sort;
use crate::ty::{Flags, Node, Provenance, Ty, Variable};
use rank::{Classifies, Rank};

/// The most nodes that a type may have when it is written out.
const LARGEST_TYPE: u32 = 1_000_000;

/// Where a type is written in term-level code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Signature,
    /// `e :: t`
    Annotation,
    PatternSignature,
    TypeArgument,
    PatternSynonym,
}

impl Elaborator<'_> {
    pub fn validate_type(&mut self, site: Site, ty: Ty, span: Span) {
        let rank = match site {
            Site::Signature | Site::Annotation | Site::PatternSynonym => self.unless_rank_n(Rank::Outermost),
            Site::PatternSignature => self.unless_rank_n(Rank::Simple),
            Site::TypeArgument => Rank::Argument,
        };
        if site == Site::Signature && self.types.flags(ty).meets(Flags::FAMILY) {
            // GHC reduces the families in a type that it uses, so one that loops is an error even if nothing needs its value.
            self.rewrite_at(span, ty);
        }
        if self.check_rank(ty, rank, Classifies::Terms, span) {
            self.refuse_ambiguous(ty, span);
        }
    }

    /// Runs once every type, equation and instance of the module is declared.
    pub fn validate_declarations(&mut self) {
        self.level += 1;
        for declaration in self.module.type_groups.iter().flatten() {
            self.validate_kind(declaration);
            match &declaration.form {
                DeclarationForm::Synonym(right) => self.validate_synonym(declaration, right),
                DeclarationForm::Class(class) => {
                    self.validate_class(declaration, class);
                    class.families.iter().for_each(|family| self.validate_kind(family));
                }
                DeclarationForm::Data(_) | DeclarationForm::Family(_) => {}
            }
        }
        for data in self.declared.data_types.clone() {
            self.validate_data(&data);
        }
        self.validate_equations();
        self.validate_instances();
        self.level -= 1;
    }

    /// Reports a type that sharing has made too large to write out, and says whether it fits.
    pub fn check_size(&mut self, span: Span, ty: Ty) -> bool {
        let ty = self.types.zonk(ty);
        let fits = self.types.size(ty) <= LARGEST_TYPE;
        if !fits && !self.types.has_error(ty) {
            self.error(
                Code::LimitExceeded,
                span,
                format!("this type has more than {LARGEST_TYPE} parts when it is written out"),
            );
        }
        fits
    }

    fn validate_kind(&mut self, declaration: &TypeDeclaration) {
        let head = &declaration.head;
        let Some(kind) = self.kind_of_name(head.name) else { return };
        // An inferred kind may have a `forall` after an arrow, whatever the extensions.
        let (rank, span) = match &head.kind_signature {
            Some(signature) => (self.unless_rank_n(Rank::Outermost), signature.body.span),
            None => (Rank::Any, head.span),
        };
        if self.check_rank(kind, rank, Classifies::Types, span)
            && !self.has(Extension::RankNTypes)
            && self.types.is_polytype(kind)
        {
            self.open_header(head.name, head.span);
            let parameters = head.parameters.iter().filter_map(|binder| Some((binder.kind.as_ref()?, Rank::Simple)));
            for (written, rank) in parameters.chain(head.result_kind.iter().map(|kind| (kind, Rank::Outermost))) {
                let kind = self.check_kind(written);
                self.check_rank(kind, rank, Classifies::Types, written.span);
            }
        }
    }

    fn validate_synonym(&mut self, declaration: &TypeDeclaration, written: &Type) {
        let Some(declared) = self.type_constructor(declaration.head.name) else { return };
        let Sort::Synonym(right) = declared.sort else { return };
        let parameters = self.open_variables(&declared.parameters, declaration.head.span);
        let right = self.types.instantiate(right, &parameters);
        let mut kind = self.kind_of(right);
        while let Node::Fun(_, result) | Node::Forall(_, result) = self.types.view(kind) {
            kind = result;
        }
        if self.types.expand(kind) == Ty::CONSTRAINT {
            self.require(Extension::ConstraintKinds, declaration.span, "a synonym for a constraint");
        }
        self.check_rank(right, self.unless_rank_n(Rank::Simple), Classifies::Types, written.span);
    }

    fn open_variables(&mut self, variables: &[Variable], span: Span) -> Vec<Ty> {
        self.types.open(variables, self.level, span, Provenance::Head)
    }

    /// Takes all the `forall`s and contexts off the front of a type: its variables, its constraints and the rest.
    fn open_quantifiers(&mut self, mut ty: Ty, span: Span) -> (Vec<Ty>, Vec<Ty>, Ty) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        loop {
            let (binders, body) = self.types.split_foralls(ty);
            let skolems = self.open_variables(&binders, span);
            let body = self.types.instantiate(body, &skolems);
            let (constraints, rest) = self.types.split_context(body);
            if skolems.is_empty() && constraints.is_empty() {
                return (variables, context, ty);
            }
            variables.extend(skolems);
            context.extend(constraints);
            ty = rest;
        }
    }

    /// The variables that can be read off the types, with those of their kinds.
    ///
    /// A call of a family hides its arguments, but for the injective ones if `trust_injectivity`.
    pub fn determined_variables(&mut self, types: &[Ty], trust_injectivity: bool) -> Vec<Ty> {
        let (mut pending, mut visible) = (types.to_vec(), Vec::new());
        while let Some(ty) = pending.pop() {
            let mut calls = Vec::new();
            visible.push(self.types.replace(ty, Flags::FAMILY, |types, part| {
                calls.push(types.split_family(part)?);
                Some(Ty::TYPE)
            }));
            for (family, arguments) in calls.into_iter().filter(|_| trust_injectivity) {
                pending.extend(self.injective_arguments(family, &arguments));
            }
        }
        self.types.free_variables(&visible)
    }

    /// The types in backquotes, separated by commas.
    fn show_list(&self, types: &[Ty]) -> String {
        let mut printer = self.printer();
        types.iter().map(|&ty| format!("`{}`", printer.show(ty))).collect::<Vec<_>>().join(", ")
    }
}
