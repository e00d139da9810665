//! Data types, newtypes and data instances.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use crate::declare::{DataType, Declarer};
use crate::env::Constructor;
use crate::infer::Site;
use crate::problem::{DataFault, FieldUse};
use crate::ty::Ty;

/// A field as one constructor declares it.
struct Field {
    constructor: Arc<Constructor>,
    position: usize,
    span: Span,
}

impl Declarer<'_> {
    pub(super) fn validate_data(&mut self, data: &DataType) {
        if let Some(declared) = self.type_constructor(data.owner).filter(|_| !data.context.is_empty()) {
            let parameters = self.checker.open_variables(&declared.parameters, data.span);
            let context = self.types.instantiate_all(&data.context, &parameters);
            self.checker.check_constraints(&context, data.span);
        }
        let mut first: FxHashMap<Name, Field> = FxHashMap::default();
        for source in &data.body.constructors {
            let Some(constructor) = self.constructor(source.name) else { continue };
            self.checker.validate_type(Site::Signature, constructor.signature, source.span);
            for (position, &label) in constructor.labels.iter().enumerate() {
                let field = Field { constructor: constructor.clone(), position, span: source.span };
                match first.get(&label) {
                    Some(earlier) => self.check_fields_agree(label, earlier, &field),
                    None => drop(first.insert(label, field)),
                }
            }
        }
    }

    /// One selector serves all constructors, so they give it one type, up to the names of variables.
    fn check_fields_agree(&mut self, label: Name, first: &Field, second: &Field) {
        let [one, other] = [first, second].map(|field| self.record_and_field(field));
        if one.iter().chain(&other).any(|&ty| self.types.has_error(ty)) {
            return;
        }
        let Some(count) = [1, 2].into_iter().find(|&count| !self.are_variants(&one[..count], &other[..count])) else {
            return;
        };
        let used = |field: &Field, types: [Ty; 2]| FieldUse {
            constructor: field.constructor.name,
            span: field.span,
            ty: types[count - 1],
        };
        let (first, second) = (used(first, one), used(second, other));
        self.report(second.span, DataFault::ConflictingFields { label, first, second, is_in_result: count == 1 });
    }

    /// The constructor's result type as written, and the type of the field.
    fn record_and_field(&mut self, field: &Field) -> [Ty; 2] {
        let constructor = &field.constructor;
        let skolems = self.checker.open_variables(&constructor.variables, field.span);
        let refined = self.with_refinements(constructor, &skolems);
        [constructor.result, constructor.fields[field.position]].map(|ty| self.types.instantiate(ty, &refined))
    }

    /// Whether the lists are equal once their variables are renamed.
    pub(super) fn are_variants(&mut self, left: &[Ty], right: &[Ty]) -> bool {
        let [left, right] = [left, right].map(|types| {
            let variables = self.types.free_variables(types);
            let whole = self.types.functions(types, Ty::TYPE);
            self.types.close(whole, &variables)
        });
        self.types.same(left, right)
    }
}
