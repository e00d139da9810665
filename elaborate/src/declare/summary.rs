//! Noting each declaration with its type, for a reader who has asked for detail.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Binding, BindingForm, DeclarationForm};
use skolem_frontend::span::Span;

use super::Declarer;
use crate::facts::{BoundBy, SummarySort};
use crate::ty::Ty;

impl Declarer<'_> {
    pub(super) fn note_declarations(&mut self) {
        if self.checker.facts.detail.is_none() {
            return;
        }
        let module = self.checker.module;
        for (&span, vars) in &module.type_lambdas {
            self.checker.note_variables(vars.iter().copied(), BoundBy::ImplicitLambda, span);
        }
        for binding @ &Binding { span, .. } in self.checker.facts.bindings() {
            if let BindingForm::Synonym(synonym) = &binding.form {
                let ty = self.constructor(synonym.name).map_or(Ty::ERROR, |constructor| constructor.signature);
                self.note(SummarySort::PatternSynonym, synonym.name, ty, span);
            }
            for &var in binding.binders() {
                if let resolved::Var::Global(name) = var
                    && let Some(ty) = self.checker.type_of_global(name)
                {
                    self.note(SummarySort::Binding, name, ty, span);
                }
            }
        }
        for declaration in module.type_groups.iter().flatten().filter(|it| matches!(it.form, DeclarationForm::Class(_)))
        {
            let (name, span) = (declaration.head.name, declaration.span);
            let parameters = self.open_header(name, span);
            let head = self.types.apply_con(name, &parameters);
            self.note(SummarySort::Class, name, head, span);
        }
    }

    pub(super) fn note(&mut self, sort: SummarySort, name: Name, ty: Ty, span: Span) {
        if let Some(detail) = &mut self.checker.facts.detail {
            detail.declarations.push(crate::facts::Declaration { sort, name, ty, span });
        }
    }
}
