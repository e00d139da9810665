//! Record fields and their selectors.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::DataBody;
use skolem_frontend::span::Span;

use super::Declarer;
use crate::env::{Constructor, Value, ValueForm};
use crate::ty::{Provenance, Ty};

impl Declarer<'_> {
    pub(super) fn declare_fields(&mut self, body: &DataBody) {
        for source in &body.constructors {
            if let Some(constructor) = self.constructor(source.name) {
                self.declare_fields_of(&constructor);
            }
        }
    }

    pub(super) fn declare_fields_of(&mut self, constructor: &Constructor) {
        for (index, &label) in constructor.labels.iter().enumerate() {
            let owners = self.env.fields.entry(label).or_default();
            owners.push(constructor.name);
            if owners.len() > 1 {
                continue;
            }
            let value = match self.selector_type(constructor, index) {
                Some(ty) => {
                    self.declared.selectors.push((label, self.names.entity(label).span));
                    Value { ty, form: ValueForm::Binding }
                }
                None => Value { ty: Ty::ERROR, form: ValueForm::HiddenField },
            };
            self.env.values.insert(label, value);
        }
    }

    /// There is none if the field mentions a variable that the constructor's result does not.
    fn selector_type(&mut self, constructor: &Constructor, index: usize) -> Option<Ty> {
        let skolems = self.checker.solver.open_deeper(&constructor.variables, constructor.span, Provenance::Head);
        let refined = self.with_refinements(constructor, &skolems);
        let [record, field] =
            [constructor.result, constructor.fields[index]].map(|ty| self.types.instantiate(ty, &refined));
        let required = self.types.instantiate_all(&constructor.required, &refined);
        let determined = self.types.free_variables(&[&[record], &required[..]].concat());
        if !self.types.free_variables(&[field]).iter().all(|variable| determined.contains(variable)) {
            return None;
        }
        let written = constructor.written_order.iter().map(|&position| skolems[position]);
        let variables: Vec<_> = written.filter(|variable| determined.contains(variable)).collect();
        let function = self.types.fun(record, field);
        let function = self.types.qualified(&required, function);
        Some(self.specified_forall(&variables, function))
    }

    pub(super) fn define_selectors(&mut self) {
        for (label, span) in std::mem::take(&mut self.declared.selectors) {
            self.define_selector(label, span);
        }
    }

    fn define_selector(&mut self, label: Name, span: Span) {
        let (Some(&Value { ty, .. }), Some(owners)) =
            (self.env.values.get(&label), self.env.fields.get(&label).cloned())
        else {
            return;
        };
        self.ir.span = span;
        let term = self.checker.selector(span, label, &owners, ty);
        let name = self.core_name(label);
        let var = self.global_var(name, ty, span);
        self.emit(var, term);
    }
}
