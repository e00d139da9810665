//! `HasField`, for the fields that a record type declares.

use skolem_frontend::names::Name;
use skolem_systemf::syntax as fc;

use super::Solver;
use super::dictionary::Solved;
use crate::env::{FamilySort, Value, ValueForm};
use crate::ir::Term;
use crate::ty::Ty;

impl Solver<'_> {
    /// The type that holds the constructors of `ty`, which for a data family is that of an instance.
    pub fn record_owner(&mut self, ty: Ty) -> Option<Name> {
        let (name, arguments) = self.types.split_con(ty)?;
        if self.env.family_sort(name) != Some(FamilySort::Data) {
            return Some(name);
        }
        let (equation, _) = self.find_equation(name, &arguments)?;
        self.types.head_con(equation.result)
    }

    /// The field that solves `HasField` with these arguments, and the type of its selector. It must be in scope, and
    /// neither polymorphic nor existential.
    pub(super) fn selector_for(&mut self, arguments: &[Ty]) -> Option<(Name, Ty)> {
        let &[_, label, record, _] = arguments else { return None };
        let (label, owner) = (self.symbol_text(label)?, self.record_owner(record)?);
        let field = self.field_named(owner, &label).filter(|field| self.settings.visible_fields.contains(field))?;
        let &Value { ty, form: ValueForm::Binding } = self.env.values.get(&field)? else { return None };
        let function = self.types.split_context(self.types.split_foralls(ty).1).1;
        (!self.types.is_polytype(function)).then_some((field, ty))
    }

    /// The method `getField`. Its selector's type may tell more of the record, and tells the type of the field.
    pub(super) fn field_getter(&mut self, arguments: &[Ty], solved: &mut Solved) -> Option<Term> {
        let (field, ty) = self.selector_for(arguments)?;
        self.implicit_uses.insert(field);
        let (variables, body) = self.types.split_foralls(ty);
        let values = self.fresh_instances(&variables);
        let body = self.types.instantiate(body, &values);
        let (context, actual) = self.types.split_context(body);
        let expected = self.types.fun(arguments[2], arguments[3]);
        let proof = self.unify(self.origin, actual, expected);
        let evidence: Vec<_> = context.into_iter().map(|premise| self.solve_premise(premise, solved)).collect();
        let selector = fc::TermNode::Global(self.core_name(field));
        let selector = self.ir.leaf(selector);
        let getter = self.ir.call(selector, &values, &evidence);
        Some(self.ir.cast(getter, proof))
    }
}
