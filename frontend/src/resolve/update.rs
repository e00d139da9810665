//! Record update: which type's fields its names mean.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::doubt::Route;
use crate::extension::Extension;
use crate::names::{Name, Namespace, Sort};
use crate::problem::LookupFault;
use crate::resolved::{ExprForm, Field};
use crate::span::Span;
use crate::surface::{self, Path};

impl Resolver<'_> {
    pub(super) fn record_update(
        &mut self,
        span: Span,
        record: &surface::Expr,
        written: &[surface::Field<surface::Expr>],
    ) -> Option<ExprForm> {
        let record = self.boxed(record);
        let mut named = FxHashMap::default();
        let (mut meanings, mut values) = (Vec::new(), Vec::new());
        for field @ surface::Field { name: Path { text, span, .. }, .. } in written {
            let candidates = self.updatable(field.name);
            meanings.push(match named.insert(text, *span).filter(|_| candidates.is_some()) {
                Some(first) => {
                    self.report(*span, LookupFault::RepeatedField { text: *text, first });
                    None
                }
                None => candidates,
            });
            values.push(self.field_value(field));
        }
        let meanings: Vec<Vec<Name>> = meanings.into_iter().collect::<Option<_>>()?;
        let mut readings = self.readings(&meanings);
        readings.iter().for_each(|reading| self.mention_value(reading[0]));
        for (&name, field) in readings.iter().flat_map(|reading| reading.iter().zip(written)) {
            self.note_use(field.name, name, Route::Written(field.name.qualifier));
        }
        if readings.is_empty() {
            self.report(span, LookupFault::NoCommonConstructor { fields: meanings.iter().map(|it| it[0]).collect() });
            return None;
        }
        let fields = readings.remove(0).into_iter().zip(written).zip(values);
        let fields = fields.map(|((name, field), value)| Field { name, span: field.name.span, value });
        Some(ExprForm::Update(record, fields.collect(), readings))
    }

    /// The fields that a name may mean. Without `DisambiguateRecordFields` it must have one meaning of any sort.
    fn updatable(&mut self, path: Path) -> Option<Vec<Name>> {
        let candidates = self.globals.matching(path.qualifier, path.text, Namespace::Value).into_iter();
        let fields: Vec<Name> =
            candidates.map(|export| export.name).filter(|&name| self.names.entity(name).sort == Sort::Field).collect();
        if self.extensions.has(Extension::DisambiguateRecordFields) && !fields.is_empty() {
            return Some(fields);
        }
        Some(vec![self.field(path)?])
    }

    /// Each way to take one meaning of every name so that some constructor has them all. There is at most one for a type.
    fn readings(&self, meanings: &[Vec<Name>]) -> Vec<Vec<Name>> {
        let Some((first, others)) = meanings.split_first() else { return Vec::new() };
        let owners = |field: Name| self.names.entity(field).members.iter().copied();
        let by_owner = |fields: &Vec<Name>| -> FxHashMap<Name, Name> {
            fields.iter().flat_map(|&field| owners(field).map(move |owner| (owner, field))).collect()
        };
        let others: Vec<_> = others.iter().map(by_owner).collect();
        let reading = |field: Name, owner: Name| -> Option<Vec<Name>> {
            [Some(field)].into_iter().chain(others.iter().map(|fields| fields.get(&owner).copied())).collect()
        };
        first.iter().filter_map(|&field| owners(field).find_map(|owner| reading(field, owner))).collect()
    }
}
