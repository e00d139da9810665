//! Unknown names, and what the writer may have meant.

use super::Resolver;
use super::interface::Export;
use super::lookup::Wanted;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::names::{Name, Namespace, Sort};
use crate::surface::{Identifier, Path};
use crate::symbol::Symbol;

/// A longer name is compared with no other, as that takes time in the square of its length.
const LONGEST_COMPARED: usize = 80;

fn is_operator(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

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
        if self.globals.incomplete || self.globals.missed.contains(&path.text) {
            return;
        }
        if let Some(diagnostic) = self.type_as_value(path, wanted) {
            self.suggestions_left = self.suggestions_left.saturating_sub(1);
            return self.report(diagnostic);
        }
        let mut reaching = self.globals.imports().iter().filter(|source| match path.qualifier {
            Some(qualifier) => source.qualifier == qualifier,
            None => !source.qualified_only,
        });
        if let Some(lacking) = reaching.find_map(|source| self.lacking(source.module, path.identifier())) {
            return self.report(lacking);
        }
        let noun = match wanted {
            Wanted::Variable if is_operator(self.text(path.text)) => "operator",
            Wanted::Variable => "variable",
            Wanted::Field => "field",
            Wanted::Constructor => "data constructor",
            Wanted::Type => "type or class",
        };
        let message = format!("the {noun} `{}` is not in scope", self.path_text(path));
        let mut diagnostic = Diagnostic::error(Code::NotInScope, path.span, message);
        if let Some(plain) = retyped(self.text(path.text)) {
            diagnostic = diagnostic.help(format!("this is a typographic character; type `{plain}` instead"));
        } else if self.suggestions_left > 0 {
            diagnostic = self.advise(path, wanted, diagnostic);
            self.suggestions_left = self.suggestions_left.saturating_sub(1);
        }
        self.report(diagnostic);
    }

    fn type_as_value(&self, path: Path, wanted: Wanted) -> Option<Diagnostic> {
        let text = self.path_text(path);
        let (noun, help) = match wanted {
            Wanted::Variable if path.qualifier.is_none() && self.types.get(path.text).is_some() => {
                ("type variable", Some(format!("to pass it as a type argument, write `@{text}`")))
            }
            Wanted::Constructor => {
                let name = self.type_candidates(path).first()?.name;
                ("type", self.left_out_of_import(path, Namespace::Value).or_else(|| self.a_constructor_of(name)))
            }
            _ => return None,
        };
        let diagnostic =
            Diagnostic::error(Code::TypeAsValue, path.span, format!("the {noun} `{text}` is used as a value"));
        Some(Diagnostic { help, ..diagnostic.note("no value of this name is in scope") })
    }

    fn a_constructor_of(&self, ty: Name) -> Option<String> {
        let entries = self.globals.entries().take(if self.suggestions_left > 0 { usize::MAX } else { 0 });
        let children = entries.filter(|entry| entry.export.parent == Some(ty)).map(|entry| entry.export.name);
        let first = children.filter(|&name| matches!(self.names.entity(name).sort, Sort::Constructor { .. })).min()?;
        Some(format!("use one of its constructors, such as `{}`", self.names.text(first)))
    }

    /// The most certain explanation comes first.
    fn advise(&mut self, path: Path, wanted: Wanted, error: Diagnostic) -> Diagnostic {
        let namespace = wanted.namespace();
        let certain = self.other_qualifier(path, namespace).or_else(|| self.left_out_of_import(path, namespace));
        if let Some(help) = certain {
            return error.help(help);
        }
        let import = self.missing_import(path, namespace);
        let visible = self.globals.entries().filter(|entry| self.globals.answers_to(entry, path.qualifier));
        let mut spellings: Vec<Symbol> = visible
            .filter(|entry| entry.export.namespace == namespace)
            .filter(|entry| wanted != Wanted::Field || self.names.entity(entry.export.name).sort == Sort::Field)
            .map(|entry| entry.export.text)
            .collect();
        spellings.sort_unstable_by(|left, right| right.cmp(left));
        let locals = self.terms.texts().filter(|_| wanted == Wanted::Variable && path.qualifier.is_none());
        let spellings: Vec<Symbol> = locals.chain(spellings).collect();
        let meant = self.nearest(path.text, spellings.into_iter()).map(|text| self.path_text(Path { text, ..path }));
        let add = |line| self.first_item.map(|item| Edit::LineAbove(item, line));
        let (help, edit) = match (import, meant) {
            (Some(import), Some(meant)) => (format!("add `{import}`; or did you mean `{meant}`?"), add(import)),
            (Some(import), None) => (format!("add `{import}`"), add(import)),
            (None, Some(meant)) => {
                (format!("did you mean `{meant}`?"), Some(Edit::Respell(path.span, self.path_text(path), meant)))
            }
            (None, None) => match path.qualifier.filter(|&qualifier| !self.globals.has_qualifier(qualifier)) {
                Some(unknown) => (format!("no module is imported as `{}`", self.text(unknown)), None),
                None => return error,
            },
        };
        edit.into_iter().fold(error.help(help), Diagnostic::edit)
    }

    fn other_qualifier(&self, path: Path, namespace: Namespace) -> Option<String> {
        let entry = self.globals.spelled(path.text, namespace).first().filter(|_| path.qualifier.is_none())?;
        let qualifier = Some(self.globals.sources_of(entry).next()?.qualifier);
        Some(format!("it is imported qualified: write `{}`", self.path_text(Path { qualifier, ..path })))
    }

    fn left_out_of_import(&self, path: Path, namespace: Namespace) -> Option<String> {
        let imports = self.globals.imports().iter();
        imports.filter(|source| path.qualifier.is_none_or(|qualifier| qualifier == source.qualifier)).find_map(
            |source| {
                let module = self.text(source.module);
                let export = self.modules.interface(module)?.find(path.text, namespace)?;
                Some(format!("`{module}` exports it, but the import leaves out `{}`", self.import_entry(export)))
            },
        )
    }

    fn missing_import(&self, path: Path, namespace: Namespace) -> Option<String> {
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
            (!fits, matches!(last, "Map" | "Set" | "NonEmpty"), module.matches('.').count(), module)
        })?;
        Some(match qualifier {
            Some(qualifier) if qualifier == module => format!("import qualified {module}"),
            Some(qualifier) => format!("import qualified {module} as {qualifier}"),
            None => format!("import {module} ({})", self.import_entry(export)),
        })
    }

    /// How an import list asks for `export`.
    fn import_entry(&self, export: Export) -> String {
        match (self.names.entity(export.name).sort, export.parent) {
            (Sort::Constructor { .. } | Sort::PatternSynonym { .. }, Some(parent)) => {
                format!("{}(..)", self.list_entry(self.names.entity(parent).text))
            }
            (Sort::PatternSynonym { .. }, None) => format!("pattern {}", self.list_entry(export.text)),
            _ => self.list_entry(export.text),
        }
    }

    /// A name as a list spells it, an operator in parentheses.
    pub(super) fn list_entry(&self, text: Symbol) -> String {
        let text = self.text(text);
        if is_operator(text) { format!("({text})") } else { text.to_string() }
    }

    pub(super) fn type_var_not_in_scope(&mut self, name: Identifier) {
        let text = self.text(name.text);
        let diagnostic =
            Diagnostic::error(Code::NotInScope, name.span, format!("the type variable `{text}` is not in scope"));
        if let Some(outer) = self.unreached.get(name.text) {
            return self.report(outer.explain(text, self.rules, |var| self.text(self.type_var(var).text), diagnostic));
        }
        let visible: Vec<Symbol> = if self.suggestions_left > 0 { self.types.texts().collect() } else { Vec::new() };
        let help = match self.nearest(name.text, visible.into_iter()) {
            Some(meant) => format!("did you mean `{}`?", self.text(meant)),
            None => format!("bind `{}` with the other variables, in the `forall` or the head", self.text(name.text)),
        };
        self.report(diagnostic.help(help));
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
