//! The library's imports of Core's primitives.

use skolem_frontend::resolved::PrimitiveImport;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::Role;

use super::Declarer;
use crate::constraint::{Assumer, Origin, Reason};
use crate::env::{Value, ValueForm};
use crate::ir::{Proof, Term, TermNode};
use crate::problem::DataFault;
use crate::solve::Solving;
use crate::ty::{Node, Provenance, Ty};

impl Declarer<'_> {
    pub(super) fn declare_primitive(&mut self, import: &PrimitiveImport) {
        let ty = self.checker.check_signature(&import.signature).ty;
        let ty = self.checker.solver.export(ty, &[]);
        let text = self.names.symbols.text(import.primitive);
        let form = match Primitive::from_name(text) {
            Some(primitive) => ValueForm::Primitive(primitive),
            None if let Some(term) = self.evidence_function(text, import, ty) => {
                let name = self.core_name(import.name);
                let var = self.global_var(name, ty, import.span);
                self.emit(var, term);
                ValueForm::Binding
            }
            None => return self.report(import.span, DataFault::UnknownPrimitive(import.primitive)),
        };
        self.env.values.insert(import.name, Value { ty, form });
    }

    /// The functions that Core can define and Haskell cannot, because they open or build evidence.
    fn evidence_function(&mut self, text: &str, import: &PrimitiveImport, ty: Ty) -> Option<Term> {
        match text {
            "coerce" => self.coerce_function(import, ty),
            "withTypeable" | "withDictionary" => {
                self.checker.solver.with_dictionary(Origin::new(import.span, Reason::Expression), ty)
            }
            "unsafeCoerce" => self.unsafe_function(import, ty),
            _ => None,
        }
    }

    /// A cast by the unsafe axiom.
    fn unsafe_function(&mut self, import: &PrimitiveImport, ty: Ty) -> Option<Term> {
        let (variables, function) = self.types.split_foralls(ty);
        let skolems = self.checker.solver.open_deeper(&variables, import.span, Provenance::Signature);
        let function = self.types.instantiate(function, &skolems);
        let Node::Fun(from, to) = self.types.view(function) else { return None };
        let proof = self.ir.proof(Proof::Unsafe(from, to));
        let cast = self.ir.term(TermNode::Coerce(from, proof));
        Some(self.ir.abstraction(&skolems, &[], cast))
    }

    /// `coerce` is no primitive, but a cast by the coercion that its constraint holds.
    fn coerce_function(&mut self, import: &PrimitiveImport, ty: Ty) -> Option<Term> {
        let (variables, body) = self.types.split_foralls(ty);
        let skolems = self.checker.solver.open_deeper(&variables, import.span, Provenance::Signature);
        let body = self.types.instantiate(body, &skolems);
        let (context, function) = self.types.split_context(body);
        let Node::Fun(from, to) = self.types.view(function) else { return None };
        let ((dictionaries, scope), proof) = self.region(|this, region| {
            this.checker.solver.descend(region);
            let assumed = this.checker.solver.assume_context(region, &context, import.span, Assumer::Signature);
            let origin = Origin::new(import.span, Reason::Expression);
            (assumed, this.checker.solver.want_equality(origin, Role::Representational, from, to))
        });
        let cast = self.ir.term(TermNode::Coerce(from, proof));
        let body = self.ir.term(TermNode::Scope(scope?, cast, function));
        Some(self.ir.abstraction(&skolems, &dictionaries, body))
    }
}
