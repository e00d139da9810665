//! Words for faults in what a module imports and exports.

use super::package::absent;
use super::{ResolveExplainer, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Selector};
use crate::problem::{Listed, ModuleFault, Origin};
use crate::span::Span;

impl ResolveExplainer<'_> {
    pub(super) fn module(&self, span: Span, fault: ModuleFault) -> Diagnostic {
        use ModuleFault::*;
        let error = |code, message: &str| Diagnostic::error(code, span, message);
        match fault {
            Absent { module, absence, meant } => suggest(meant.as_deref(), absent(span, self.text(module), absence)),
            UnsupportedModule(module) => Diagnostic::unsupported(span, &format!("the module `{}`", self.text(module))),
            UnsupportedExport { module, text } => {
                Diagnostic::unsupported(span, &format!("`{}` of the module `{}`", self.text(text), self.text(module)))
            }
            NotExported { module, text, namesake, meant } => {
                let message = format!("`{}` does not export `{}`", self.text(module), self.text(text));
                match namesake {
                    Some(namesake) => error(Code::NotExported, &message).help(self.how_to_import(namesake)),
                    None => self.suggest(meant, error(Code::NotExported, &message)),
                }
            }
            MemberNotExported { module, text, parent, meant } => {
                let (module, text, parent) = (self.text(module), self.text(text), self.names.text(parent));
                let message = format!("`{module}` does not export `{text}` as part of `{parent}`");
                self.suggest(meant, error(Code::NotExported, &message))
            }

            ConflictingExports { text, origin, first, first_origin, are_fields } => {
                let exports = |origin| match origin {
                    Origin::Defined(_) => "this exports the one defined in this module".to_string(),
                    Origin::Imported(module) => format!("this exports the one imported from `{}`", self.text(module)),
                };
                let message = format!("two different things called `{}` are exported", self.text(text));
                let mut error = error(Code::ConflictingExports, &message);
                if first != span || origin != first_origin {
                    error = error.here(exports(origin)).label(first, exports(first_origin));
                }
                if are_fields {
                    error.help("both are fields, which `{-# LANGUAGE DuplicateRecordFields #-}` allows")
                } else {
                    error
                }
            }
            NotImported(module) => {
                let message = format!("the export list names `module {}`, which is not imported", self.text(module));
                error(Code::ModuleNotImported, &message)
            }
            CannotBundle { parent, synonym } => {
                let (noun, parent) = (self.noun(parent), self.names.text(parent));
                let message = format!("a pattern synonym cannot be exported as part of the {noun} `{parent}`");
                error(Code::NotAMember, &message)
                    .help(format!("export it by itself, as `pattern {}`", self.text(synonym)))
            }
            NotAMember { text, parent, actual } => {
                let message = format!("`{}` is not part of `{}`", self.text(text), self.names.text(parent));
                error(Code::NotAMember, &message).help(match actual {
                    Some(actual) => format!("it is part of `{}`", self.names.text(actual)),
                    None => "list it by itself".to_string(),
                })
            }

            NoMain { has_header } => error(Code::MissingMain, "the module `Main` has no `main`").help(if has_header {
                "define `main :: IO ()`, or give the module another name"
            } else {
                "a file without a header is `Main`: define `main :: IO ()`, begin with `module Name where`, \
                 or check it with `--no-main`"
            }),
            MainNotExported => error(Code::MissingMain, "the module `Main` does not export `main`")
                .help("add `main` to the export list"),
        }
    }

    fn how_to_import(&self, Listed { name, parent }: Listed) -> String {
        let text = self.names.text(name);
        match (self.names.entity(name).namespace, parent.map(|parent| self.names.text(parent))) {
            (Namespace::Type, _) => format!("it exports a type of that name: write `type ({text})`"),
            (_, parent) if self.names.entity(name).selector == Selector::Absent => match parent {
                Some(parent) => format!("`{text}` is a field without a selector: import it as `{parent}({text})`"),
                None => format!("`{text}` is a field without a selector: only an import without a list brings it in"),
            },
            (_, Some(parent)) => {
                format!("`{text}` is a constructor: import it as `{parent}({text})` or `{parent}(..)`")
            }
            (_, None) => format!("`{text}` is a pattern synonym: import it as `pattern {text}`"),
        }
    }
}
