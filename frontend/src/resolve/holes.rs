//! Holes, wildcards, and the unknown names that a flag lets stand.

use super::Resolver;
use crate::names::{Name, Namespace};
use crate::problem::{LookupFault, ResolveFault};
use crate::resolved::{ExprForm, Hole, Holes, Spelt, Surroundings, TypeVar, Wildcard};
use crate::span::Span;
use crate::surface::Path;
use crate::symbol::Symbol;

/// How many holes of one module are told what is in scope. Each is then tried against every name.
const MOST_SURROUNDED: usize = 100;

#[derive(Default)]
pub(super) struct Log {
    holes: usize,
    wildcards: Vec<Wildcard>,
    defers_unknown_names: bool,
    /// The places of the unknown names whose errors are put off, in no order.
    pub deferred: rustc_hash::FxHashSet<Span>,
}

impl Log {
    pub fn new(defers_unknown_names: bool) -> Log {
        Log { defers_unknown_names, ..Log::default() }
    }
}

impl Resolver<'_> {
    pub(super) fn hole(&mut self, name: Option<Symbol>) -> ExprForm {
        self.hole_log.holes += 1;
        let surroundings = (self.hole_log.holes <= MOST_SURROUNDED)
            .then(|| Surroundings { locals: self.terms.visible(), type_vars: self.types.visible() });
        let name = name.unwrap_or_else(|| self.names.symbols.intern("_"));
        ExprForm::Hole(Box::new(Hole { name, surroundings }))
    }

    pub(super) fn note_wildcard(&mut self, span: Span, var: Option<TypeVar>) {
        if var.is_some_and(|var| self.type_var(var).span != span) {
            return;
        }
        let mut type_vars = self.types.visible();
        type_vars.retain(|var| !self.own_wildcards.contains(var));
        self.hole_log.wildcards.push(Wildcard { span, var, type_vars });
    }

    /// Looks a name of an expression up. One that is simply unknown may stand, to fail when it is evaluated.
    pub(super) fn or_unbound(
        &mut self,
        path: Path,
        look_up: impl FnOnce(&mut Self) -> Option<ExprForm>,
    ) -> Option<ExprForm> {
        let reported = self.problems.len();
        look_up(self).or_else(|| {
            let [problem] = &self.problems[reported..] else { return None };
            let is_unknown = matches!(problem.fault, ResolveFault::LookupFault(LookupFault::NotInScope { .. }));
            (is_unknown && self.hole_log.defers_unknown_names).then(|| {
                self.hole_log.deferred.insert(path.span);
                ExprForm::Unbound(path.text)
            })
        })
    }

    pub(super) fn holes(&mut self) -> Holes {
        let values = if self.hole_log.holes > 0 { self.nameable_values() } else { Vec::new() };
        Holes { wildcards: std::mem::take(&mut self.hole_log.wildcards), values }
    }

    /// Each by the shortest spelling that means nothing else.
    fn nameable_values(&self) -> Vec<Spelt> {
        let entries = self.globals.entries().filter(|entry| entry.export.namespace == Namespace::Value);
        let spelt = entries.filter_map(|entry| {
            let (name, text) = (entry.export.name, entry.export.text);
            let means_it = |&qualifier: &Option<Symbol>| {
                matches!(self.value_candidates(Path { qualifier, text, span: Span::NONE })[..], [only] if only.name == name)
            };
            let qualifiers = self.globals.sources_of(entry).map(|source| Some(source.qualifier));
            [None].into_iter().chain(qualifiers).find(means_it).map(|qualifier| Spelt { qualifier, name })
        });
        let built_in = [Name::NIL, Name::CONS, Name::tuple_constructor(0)].map(|name| Spelt { qualifier: None, name });
        let mut values: Vec<_> = spelt.chain(built_in).collect();
        values.sort_by_key(|it| it.name);
        values.dedup_by_key(|it| it.name);
        values
    }
}
