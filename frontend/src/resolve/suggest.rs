//! Unknown names, and what the writer may have meant.

use super::Resolver;
use crate::names::{Name, Namespace, Sort};
use crate::problem::{Advice, Listed, LookupFault, TypeScopeFault, Wanted};
use crate::surface::{Identifier, Path};
use crate::symbol::Symbol;

/// A longer name is compared with no other, as that takes time in the square of its length.
const LONGEST_COMPARED: usize = 80;

/// What to type for an operator that was pasted from a typeset page.
fn retyped(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "–" | "−" | "‐" | "‑" => "-",
        "—" => "--",
        "∗" | "×" => "*",
        "∘" | "◦" | "·" => ".",
        "…" => "..",
        "≤" | "⩽" => "<=",
        "≥" | "⩾" => ">=",
        "≠" => "/=",
        "≡" => "==",
        "∧" => "&&",
        "∨" => "||",
        "∼" => "~",
        _ => return None,
    })
}

impl Resolver<'_> {
    pub(super) fn not_in_scope(&mut self, path: Path, wanted: Wanted) {
        if self.globals.missed.contains(&path.text) {
            return;
        }
        if self.globals.incomplete {
            if let Some(lacking) = self.lacking_import(path, |source| source.is_whole && self.globals.lists_lacking) {
                self.report(path.span, lacking);
            }
            return;
        }
        if let Some(lacking) = self.lacking_import(path, |_| true) {
            return self.report(path.span, lacking);
        }
        if let Some(fault) = self.type_as_value(path, wanted) {
            self.suggestions_left = self.suggestions_left.saturating_sub(1);
            return self.report(path.span, fault);
        }
        let mut advice = retyped(self.text(path.text)).map(Advice::Retype);
        if advice.is_none() && self.suggestions_left > 0 {
            advice = self.advise(path, wanted);
            self.suggestions_left = self.suggestions_left.saturating_sub(1);
        }
        self.report(path.span, LookupFault::NotInScope { path, wanted, advice });
    }

    fn type_as_value(&self, path: Path, wanted: Wanted) -> Option<LookupFault> {
        match wanted {
            Wanted::Variable if path.qualifier.is_none() && self.types.get(path.text).is_some() => {
                Some(LookupFault::TypeVariableAsValue(path.text))
            }
            Wanted::Constructor => {
                let name = self.type_candidates(path).first()?.name;
                let advice = self.left_out_of_import(path, Namespace::Value).or_else(|| self.a_constructor_of(name));
                Some(LookupFault::TypeAsValue { path, advice })
            }
            _ => None,
        }
    }

    fn a_constructor_of(&self, ty: Name) -> Option<Advice> {
        let entries = self.globals.entries().take(if self.suggestions_left > 0 { usize::MAX } else { 0 });
        let children = entries.filter(|entry| entry.export.parent == Some(ty)).map(|entry| entry.export.name);
        let first = children.filter(|&name| matches!(self.names.entity(name).sort, Sort::Constructor { .. })).min()?;
        Some(Advice::UseConstructor(first))
    }

    /// The most certain explanation comes first.
    fn advise(&mut self, path: Path, wanted: Wanted) -> Option<Advice> {
        let namespace = wanted.namespace();
        if self.globals.matching(path.qualifier, path.text, namespace).iter().any(|it| !self.is_usable(it.name)) {
            return Some(Advice::NoSelector);
        }
        let certain = self.other_qualifier(path, namespace).or_else(|| self.left_out_of_import(path, namespace));
        if certain.is_some() {
            return certain;
        }
        let visible = self.globals.entries().filter(|entry| self.globals.answers_to(entry, path.qualifier));
        let mut spellings: Vec<Symbol> = visible
            .filter(|entry| entry.export.namespace == namespace)
            .filter(|entry| wanted != Wanted::Field || self.names.entity(entry.export.name).sort == Sort::Field)
            .map(|entry| entry.export.text)
            .collect();
        spellings.sort_unstable_by(|left, right| right.cmp(left));
        let locals = self.terms.texts().filter(|_| wanted == Wanted::Variable && path.qualifier.is_none());
        let spellings: Vec<Symbol> = locals.chain(spellings).collect();
        let meant = self.nearest(path.text, spellings.into_iter());
        if let Some((module, entry)) = self.missing_import(path, namespace) {
            return Some(Advice::Import { module: module.to_string(), entry, above: self.first_item, meant });
        }
        let unknown = path.qualifier.filter(|&qualifier| !self.globals.has_qualifier(qualifier));
        meant.map(Advice::Respell).or(unknown.map(Advice::UnknownQualifier))
    }

    fn other_qualifier(&self, path: Path, namespace: Namespace) -> Option<Advice> {
        let entry = self.globals.spelled(path.text, namespace).first().filter(|_| path.qualifier.is_none())?;
        Some(Advice::Qualify(self.globals.sources_of(entry).next()?.qualifier))
    }

    fn left_out_of_import(&self, path: Path, namespace: Namespace) -> Option<Advice> {
        let imports = self.globals.imports().iter();
        let mut reaching =
            imports.filter(|source| path.qualifier.is_none_or(|qualifier| qualifier == source.qualifier));
        reaching.find_map(|source| {
            let export = self.modules.interface(self.text(source.module))?.find(path.text, namespace)?;
            Some(Advice::LeftOutOfImport { module: source.module, entry: export.listed() })
        })
    }

    /// The module of the library that most likely has what `path` means.
    fn missing_import(&self, path: Path, namespace: Namespace) -> Option<(&str, Listed)> {
        let qualifier = path.qualifier.map(|qualifier| self.text(qualifier));
        if path.qualifier.is_some_and(|qualifier| self.globals.has_qualifier(qualifier)) {
            return None;
        }
        let public = self.modules.library().into_iter().filter(|module| !module.starts_with("Skolem."));
        let offers =
            public.filter_map(|module| Some((module, self.modules.interface(module)?.find(path.text, namespace)?)));
        // `M.insert` is likelier to mean `Data.Map` than `Data.List`, and `sort` the reverse.
        let (module, export) = offers.min_by_key(|&(module, _)| {
            let last = module.rsplit('.').next().unwrap_or(module);
            let fits =
                qualifier.map_or(matches!(module, "Prelude" | "Data.List"), |it| it == module || last.starts_with(it));
            (
                !fits,
                module.starts_with("GHC."),
                matches!(last, "Map" | "Set" | "NonEmpty"),
                module.matches('.').count(),
                module,
            )
        })?;
        Some((module, export.listed()))
    }

    pub(super) fn type_var_not_in_scope(&mut self, Identifier { text, span }: Identifier) {
        if let Some(outer) = self.unreached.get(text) {
            return self.report(span, TypeScopeFault::OutOfReach { text, outer });
        }
        let visible: Vec<Symbol> = if self.suggestions_left > 0 { self.types.texts().collect() } else { Vec::new() };
        let meant = self.nearest(text, visible.into_iter());
        self.report(span, TypeScopeFault::NotInScope { text, meant });
    }

    /// The first of the candidates that `written` is most likely a slip for.
    pub(super) fn nearest(&mut self, written: Symbol, candidates: impl Iterator<Item = Symbol>) -> Option<Symbol> {
        self.suggestions_left = self.suggestions_left.checked_sub(1)?;
        let text = self.text(written);
        let allowed = (text.chars().count() / 3).min(3);
        let starts_upper = |text: &str| text.starts_with(char::is_uppercase);
        let distances = candidates.filter(|&candidate| candidate != written).filter_map(|candidate| {
            let other = self.text(candidate);
            let comparable = text.len() <= LONGEST_COMPARED && other.len().abs_diff(text.len()) <= allowed;
            let penalty = usize::from(starts_upper(text) != starts_upper(other) && !text.eq_ignore_ascii_case(other));
            comparable.then(|| (strsim::osa_distance(text, other) + penalty, candidate))
        });
        distances
            .filter(|&(distance, _)| distance <= allowed)
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, meant)| meant)
    }
}
