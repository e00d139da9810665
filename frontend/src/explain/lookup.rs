//! Words for a name that means nothing, several things, or the wrong sort of thing.

use super::ResolveExplainer;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::names::{Associativity, Fixity, Name, Selector, Sort};
use crate::problem::{Advice, Listed, LookupFault, OperatorUse, Origin, Wanted};
use crate::span::Span;
use crate::surface::Path;
use crate::symbol::Symbol;

/// How many of a constructor's fields a note lists.
const MOST_FIELDS: usize = 12;

impl Sort {
    /// What a message calls it.
    pub fn noun(self) -> &'static str {
        match self {
            Sort::Variable => "variable",
            Sort::Method => "method",
            Sort::Field => "field",
            Sort::Constructor { .. } => "data constructor",
            Sort::PatternSynonym { .. } => "pattern synonym",
            Sort::Data => "data type",
            Sort::Synonym => "type synonym",
            Sort::Class => "class",
            Sort::TypeFamily => "type family",
            Sort::DataFamily => "data family",
        }
    }
}

fn is_operator(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

impl ResolveExplainer<'_> {
    pub(super) fn lookup(&self, span: Span, fault: LookupFault) -> Diagnostic {
        use LookupFault::*;
        let error = |code, message: String| Diagnostic::error(code, span, message);
        let as_value = |noun, text: &str| {
            error(Code::TypeAsValue, format!("the {noun} `{text}` is used as a value"))
                .note("no value of this name is in scope")
        };
        match fault {
            NotInScope { path, wanted, advice } => {
                let noun = match wanted {
                    Wanted::Variable if is_operator(self.text(path.text)) => "operator",
                    Wanted::Variable => "variable",
                    Wanted::Field => "field",
                    Wanted::Constructor => "data constructor",
                    Wanted::Type => "type or class",
                };
                let message = format!("the {noun} `{}` is not in scope", self.path(path));
                self.advise(path, advice, error(Code::NotInScope, message))
            }
            TypeAsValue { path, advice } => self.advise(path, advice, as_value("type", &self.path(path))),
            TypeVariableAsValue(text) => as_value("type variable", self.text(text))
                .help(format!("to pass it as a type argument, write `@{}`", self.text(text))),
            Ambiguous { path, meanings } => self.ambiguous(path, &meanings),
            AmbiguousField { path, wanted, meanings } => self.ambiguous_field(path, wanted, &meanings),
            Unpromotable { path, found } => {
                let message = format!("the {} `{}` cannot be used as a type", self.noun(found), self.path(path));
                error(Code::Unpromotable, message).note("only data constructors are promoted")
            }

            HiddenMethod { class, method } => {
                let (class, method) = (self.names.text(class), self.text(method));
                error(Code::NotAMethod, format!("the method `{method}` of `{class}` is not in scope"))
                    .help(format!("import the class with its methods, as `{class}(..)`"))
            }
            NotAMethod { class, text, meant } => {
                let (noun, class, text) = (self.noun(class), self.names.text(class), self.text(text));
                let error = error(Code::NotAMethod, format!("`{text}` is not a method of the {noun} `{class}`"))
                    .help("a method needs a signature in its class; a helper belongs in a `where` or at top level");
                self.suggest(meant, error)
            }

            NotAField { path, found } => {
                error(Code::UnknownField, format!("`{}` is a {}, not a field", self.path(path), self.noun(found)))
            }
            NoSuchField { owner, path } => {
                let note = match self.names.entity(owner).members.as_slice() {
                    [] => "it is not declared with record syntax".to_string(),
                    fields => format!("its fields include {}", self.list(&fields[..fields.len().min(MOST_FIELDS)])),
                };
                let message = format!("`{}` has no field `{}`", self.names.text(owner), self.path(path));
                error(Code::UnknownField, message).note(note)
            }
            NoCommonConstructor { fields } => {
                error(Code::UnknownField, format!("no constructor has all of the fields {}", self.list(&fields)))
            }
            RepeatedField { text, first } => {
                error(Code::DuplicateField, format!("the field `{}` is given more than once", self.text(text)))
                    .label(first, "first given here")
            }
            WildcardWithoutFields { owner } => {
                error(Code::UnknownField, format!("`..` needs named fields, and `{}` has none", self.names.text(owner)))
                    .help("write `{}` to ignore its fields")
            }

            CannotMix(first, second) => {
                let help = match second.text {
                    None => "put parentheses round the negation",
                    Some(_) => "add parentheses to say which is applied first",
                };
                let (first, second) = (self.operator(first), self.operator(second));
                error(Code::OperatorPrecedence, format!("cannot mix {first} and {second} without parentheses"))
                    .help(help)
            }
            MustBindTighter { inner, outer } => {
                let (inner, outer) = (self.operator(inner), self.operator(outer));
                error(Code::OperatorPrecedence, format!("{inner} must bind more tightly than {outer} here"))
                    .help("put parentheses round the operand")
            }
        }
    }

    fn advise(&self, path: Path, advice: Option<Advice>, error: Diagnostic) -> Diagnostic {
        let Some(advice) = advice else { return error };
        match advice {
            Advice::Retype(plain) => error.help(format!("this is a typographic character; type `{plain}` instead")),
            Advice::Respell(text) => {
                let meant = self.path(Path { text, ..path });
                error.help(format!("did you mean `{meant}`?")).edit(Edit::Respell(path.span, self.path(path), meant))
            }
            Advice::Qualify(qualifier) => {
                let qualified = self.path(Path { qualifier: Some(qualifier), ..path });
                error.help(format!("it is imported qualified: write `{qualified}`")).edit(Edit::Respell(
                    path.span,
                    self.path(path),
                    qualified,
                ))
            }
            Advice::UnknownQualifier(unknown) => {
                error.help(format!("no module is imported as `{}`", self.text(unknown)))
            }
            Advice::LeftOutOfImport { module, entry } => {
                let (module, entry) = (self.text(module), self.import_entry(entry));
                error.help(format!("`{module}` exports it, but the import leaves out `{entry}`"))
            }
            Advice::Import { module, entry, above, meant } => {
                let import = match path.qualifier.map(|qualifier| self.text(qualifier)) {
                    Some(qualifier) if qualifier == module => format!("import qualified {module}"),
                    Some(qualifier) => format!("import qualified {module} as {qualifier}"),
                    None => format!("import {module} ({})", self.import_entry(entry)),
                };
                let error = error.help(match meant {
                    Some(text) => format!("add `{import}`; or did you mean `{}`?", self.path(Path { text, ..path })),
                    None => format!("add `{import}`"),
                });
                above.map(|item| Edit::LineAbove(item, import)).into_iter().fold(error, Diagnostic::edit)
            }
            Advice::NoSelector => error
                .note("a field of this name is in scope, but `NoFieldSelectors` made no function of it")
                .help("match on the constructor, or select the field with `OverloadedRecordDot`"),
            Advice::UseConstructor(name) => {
                error.help(format!("use one of its constructors, such as `{}`", self.names.text(name)))
            }
        }
    }

    fn ambiguous(&self, path: Path, meanings: &[(Symbol, Origin)]) -> Diagnostic {
        let mut error =
            Diagnostic::error(Code::AmbiguousName, path.span, format!("`{}` is ambiguous", self.path(path)));
        let (mut spellings, mut hide) = (Vec::new(), String::new());
        for &(qualifier, origin) in meanings {
            spellings.push(format!("`{}.{}`", self.text(qualifier), self.text(path.text)));
            error = match origin {
                Origin::Defined(span) => error.label(span, "it could be the one defined here"),
                Origin::Imported(module) => {
                    let module = self.text(module);
                    hide = format!("hide one, as in `import {module} hiding ({})`", self.list_entry(path.text));
                    error.note(format!("it could be the one imported from `{module}`"))
                }
            };
        }
        spellings.dedup();
        error.help(if spellings.len() > 1 { format!("write {}; or {hide}", spellings.join(" or ")) } else { hide })
    }

    fn ambiguous_field(&self, path: Path, wanted: Wanted, meanings: &[Name]) -> Diagnostic {
        let mut error =
            Diagnostic::error(Code::AmbiguousName, path.span, format!("`{}` is ambiguous", self.path(path)));

        for entity in meanings.iter().map(|&name| self.names.entity(name)) {
            let meaning = match entity.members.first() {
                Some(&owner) => format!("it could be the field of `{}`", self.names.text(owner)),
                None => format!("it could be the {}", entity.sort.noun()),
            };
            error = if entity.span.file == path.span.file {
                error.label(entity.span, meaning)
            } else {
                error.note(meaning)
            };
        }
        error.help(if wanted == Wanted::Field {
            "add `{-# LANGUAGE DisambiguateRecordFields #-}`, so that the constructor or the type decides"
        } else {
            "match on the constructor or use `OverloadedRecordDot`; in an export list, name the field after its type"
        })
    }

    /// How an import list asks for an entity.
    fn import_entry(&self, Listed { name, parent }: Listed) -> String {
        let entry = |name| self.list_entry(self.names.entity(name).text);
        match (self.names.entity(name).sort, parent) {
            (Sort::Constructor { .. } | Sort::PatternSynonym { .. }, Some(parent)) => format!("{}(..)", entry(parent)),
            (Sort::Field, Some(parent)) if self.names.entity(name).selector == Selector::Absent => {
                format!("{}({})", entry(parent), entry(name))
            }
            (Sort::PatternSynonym { .. }, None) => format!("pattern {}", entry(name)),
            _ => entry(name),
        }
    }

    /// A name as a list spells it, an operator in parentheses.
    fn list_entry(&self, text: Symbol) -> String {
        let text = self.text(text);
        if is_operator(text) { format!("({text})") } else { text.to_string() }
    }

    fn list(&self, names: &[Name]) -> String {
        names.iter().map(|&name| format!("`{}`", self.names.text(name))).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn noun(&self, name: Name) -> &'static str {
        self.names.entity(name).sort.noun()
    }

    fn operator(&self, OperatorUse { text, fixity: Fixity { associativity, precedence } }: OperatorUse) -> String {
        let keyword = match associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        match text {
            Some(text) => format!("`{}` ({keyword} {precedence})", self.text(text)),
            None => format!("prefix `-` ({keyword} {precedence})"),
        }
    }
}

/// The warning that `-fdefer-out-of-scope-variables` makes of an unknown name.
pub fn deferred_name(error: Diagnostic) -> Diagnostic {
    match error.code {
        Code::NotInScope => error.deferred(Code::DeferredOutOfScopeVariables),
        _ => error,
    }
}
