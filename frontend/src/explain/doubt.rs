//! Words for the warnings of the parser and the resolver.

use super::{ParseExplainer, suggest};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::extension::Extension;
use crate::names::{Name, Names, Notice, Sort};
use crate::problem::{Binder, Doubt, Origin, TextDoubt};
use crate::span::Span;
use crate::symbol::Symbol;
use crate::warning::{DEPRECATIONS, Flag, PARTIAL};

pub fn unknown_flag(span: Span, flag: &str) -> Diagnostic {
    let warning = Diagnostic::warning(Code::UnrecognisedWarningFlags, span, format!("`{flag}` names no warning"));
    suggest(Flag::nearest(flag).as_deref(), warning)
}

impl ParseExplainer<'_> {
    pub(super) fn text_doubt(&self, span: Span, doubt: TextDoubt) -> Diagnostic {
        match doubt {
            TextDoubt::UnknownFlag => unknown_flag(span, self.written(span)),
            TextDoubt::Tabs { count } => {
                let message =
                    if count == 1 { "this is a tab".into() } else { format!("this is the first of {count} tabs") };
                Diagnostic::warning(Code::Tabs, span, message)
                    .note("layout puts a tab stop at every eighth column, whatever an editor shows")
                    .help("use spaces")
            }
        }
    }
}

pub fn explain_doubt(names: &Names, span: Span, doubt: Doubt) -> Diagnostic {
    let text = |symbol| names.symbols.text(symbol);
    let warning = |code, message: &str| Diagnostic::warning(code, span, message);
    match doubt {
        Doubt::Shadows { text: name, is_type, outer } => shadows(names, span, text(name), is_type, outer),
        Doubt::UnusedVariable { text: name, binder, may_rename } => {
            unused_variable(span, text(name), binder, may_rename)
        }
        Doubt::UnusedBinding { text: name, idle_use } => {
            let warning = warning(Code::UnusedLocalBinds, &format!("`{}` is defined but never used", text(name)));
            idle(warning, idle_use).help("remove it, or begin its name with `_` to keep it")
        }
        Doubt::UnusedEntity { name, idle_use } => {
            let message = format!("{}`{}` is neither used nor exported", sort(names, name), names.text(name));
            idle(warning(Code::UnusedTopBinds, &message), idle_use).help("remove it, or add it to the export list")
        }
        Doubt::BindsNothing => warning(Code::UnusedPatternBinds, "this binding has no variable")
            .note("a binding is lazy, so the pattern is never matched")
            .help("to have it matched, put `!` before it in a `let` or `where`"),
        Doubt::UnusedWildcard => {
            warning(Code::UnusedRecordWildcards, "none of the fields that `..` binds is used").help("remove the `..`")
        }
        Doubt::RedundantWildcard => {
            warning(Code::RedundantRecordWildcards, "no field is left for `..` to bind").help("remove the `..`")
        }
        Doubt::UnusedImport { module, rival, may_remove } => {
            let module = text(module);
            let warning = warning(Code::UnusedImports, &format!("this import of `{module}` is not needed"));
            let warning = supplied_by(names, warning, rival);
            match may_remove {
                true => warning.help("remove it").edit(Edit::Remove(span)),
                false => warning.help(format!("remove it, or write `import {module} ()` to take only instances")),
            }
        }
        Doubt::UnusedItems { module, items, rival, removals } => {
            let listed = Vec::from_iter(items.iter().map(|&(name, _)| format!("`{}`", names.text(name)))).join(", ");
            let warning =
                warning(Code::UnusedImports, &format!("{listed} need not be imported from `{}`", text(module)));
            let others = items.iter().filter(|&&(_, place)| place != span);
            let warning = others.fold(supplied_by(names, warning, rival), |it, &(_, place)| it.label(place, ""));
            let help = format!("remove {} from the list", if items.len() == 1 { "it" } else { "them" });
            removals.into_iter().map(Edit::Remove).fold(warning.help(help), Diagnostic::edit)
        }
        Doubt::HidesNothing { module, text: name } => {
            warning(Code::DodgyImports, &format!("`{}` has no `{}` to hide", text(module), text(name)))
        }
        Doubt::NoMembers { name, is_export } => {
            let (code, name) = (if is_export { Code::DodgyExports } else { Code::DodgyImports }, names.text(name));
            let place = if is_export { "in scope" } else { "exported" };
            warning(code, &format!("`(..)` adds nothing: no constructor or method of `{name}` is {place}"))
                .help("remove the `(..)`")
        }
        Doubt::ExportsNothing(module) => {
            warning(Code::DodgyExports, &format!("`module {}` exports nothing", text(module)))
                .note("it stands for the names that are in scope both with this qualifier and without one")
        }
        Doubt::ExportedTwice { text: name, first } => {
            let warning = warning(Code::DuplicateExports, &format!("`{}` is exported twice", text(name)));
            if first == span { warning } else { warning.label(first, "this exports it already") }
        }
        Doubt::Noticed { text: name, notice } => noticed(names, span, text(name), notice),
        Doubt::Noncanonical { method, other, is_monad, is_reversed } => {
            let code = if is_monad { Code::NoncanonicalMonadInstances } else { Code::NoncanonicalMonoidInstances };
            let (derived, basic) = if is_reversed { (other, names.text(method)) } else { (names.text(method), other) };
            let message = match is_reversed {
                true => format!("`{basic}` is defined as `{derived}`, which should be the other way round"),
                false => format!("`{derived}` should be nothing but `{basic}`"),
            };
            warning(code, &message)
                .help(format!("put the definition in `{basic}`, and leave `{derived}` to its default"))
        }
        Doubt::Star => warning(Code::StarIsType, "`*` is an old spelling of `Type`, which GHC means to give up")
            .help("write `Type`, from `Data.Kind`"),
        Doubt::EqualityOutOfScope => {
            warning(Code::TypeEqualityOutOfScope, "`~` is not imported, which GHC means to refuse")
                .help("import it from `Prelude` or `Data.Type.Equality`")
        }
        Doubt::EqualityWithoutOperators => warning(
            Code::TypeEqualityRequiresOperators,
            "`~` is a type operator, and will come to need `TypeOperators`",
        )
        .help("add `{-# LANGUAGE TypeOperators #-}`")
        .edit(Edit::SwitchOn(Extension::TypeOperators)),
    }
}

fn shadows(names: &Names, span: Span, name: &str, is_type: bool, outer: Origin) -> Diagnostic {
    let warning = |message| Diagnostic::warning(Code::NameShadowing, span, message);
    match outer {
        Origin::Imported(module) => {
            warning(format!("this `{name}` hides the one from `{}`", names.symbols.text(module)))
        }
        Origin::Defined(outer) if is_type => {
            warning(format!("this `{name}` is a new type variable, and hides an outer one"))
                .label(outer, "the outer one")
                .help(format!("rename it, or if the two are meant to be one type, do not bind `{name}` again"))
        }
        Origin::Defined(outer) => warning(format!("this `{name}` hides an outer one")).label(outer, "the outer one"),
    }
}

fn unused_variable(span: Span, name: &str, binder: Binder, may_rename: bool) -> Diagnostic {
    let (code, what) = match binder {
        Binder::Pattern => (Code::UnusedMatches, ""),
        Binder::Recursive => (Code::UnusedLocalBinds, ""),
        Binder::TypePattern => (Code::UnusedMatches, "the type variable "),
        Binder::Equation => (Code::UnusedTypePatterns, "the type variable "),
        Binder::Forall => {
            let message = format!("`{name}` does not occur in the type that quantifies it");
            return Diagnostic::warning(Code::UnusedForalls, span, message).help("remove it from the `forall`");
        }
    };
    let warning = Diagnostic::warning(code, span, format!("{what}`{name}` is bound but never used"));
    if !may_rename {
        return warning.help("if that is meant, match `_` in its place");
    }
    warning.help(format!("if that is meant, call it `_{name}`")).edit(Edit::Respell(
        span,
        name.into(),
        format!("_{name}"),
    ))
}

fn idle(warning: Diagnostic, idle_use: Option<Span>) -> Diagnostic {
    idle_use.into_iter().fold(warning, |it, span| it.label(span, "this use is in a definition that nothing needs"))
}

fn supplied_by(names: &Names, warning: Diagnostic, rival: Option<Symbol>) -> Diagnostic {
    let note = |rival| format!("what is used of it comes by another import, of `{}`", names.symbols.text(rival));
    rival.map(note).into_iter().fold(warning, Diagnostic::note)
}

fn sort(names: &Names, name: Name) -> &'static str {
    match names.entity(name).sort {
        Sort::Variable => "",
        Sort::Method => "the method ",
        Sort::Field => "the field ",
        Sort::Constructor { .. } => "the constructor ",
        Sort::PatternSynonym { .. } => "the pattern synonym ",
        Sort::Data | Sort::Synonym => "the type ",
        Sort::Class => "the class ",
        Sort::TypeFamily | Sort::DataFamily => "the family ",
    }
}

fn noticed(names: &Names, span: Span, name: &str, notice: Notice) -> Diagnostic {
    let category = names.symbols.text(notice.category);
    let (code, message) = match category {
        PARTIAL => (Code::XPartial, format!("`{name}` is partial")),
        DEPRECATIONS if notice.is_deprecation => (Code::Deprecations, format!("`{name}` is deprecated")),
        DEPRECATIONS => (Code::Deprecations, format!("`{name}` comes with a warning")),
        _ => (Code::ExtendedWarnings, format!("`{name}` comes with a warning of the category `{category}`")),
    };
    let notes = names.symbols.text(notice.text).lines().map(String::from).collect();
    Diagnostic { notes, category: Some(category.into()), ..Diagnostic::warning(code, span, message) }
}
