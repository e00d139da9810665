//! Which warnings a module asks for, and which errors it puts off until it runs.
//!
//! A pass asks [`Warnings::is_on`] before it does any work for a warning. It need not ask before it reports one:
//! the pipeline hands all of a module's diagnostics to [`Warnings::judge`].

mod flag;
mod table;

pub use crate::explain::unknown_flag;
pub use flag::Flag;
pub use table::Warning;

use crate::diagnostic::{Diagnostic, Severity};
use flag::{Change, Subject};
use table::Level;

/// The category of a `DEPRECATED` pragma, and of a `WARNING` pragma that names none.
pub const DEPRECATIONS: &str = "deprecations";

/// The category of `head` and `tail`.
pub const PARTIAL: &str = "x-partial";

/// A set of warnings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set(u128);

const _: () = assert!(Warning::ALL.len() <= u128::BITS as usize);

impl Set {
    fn of<'a>(warnings: impl IntoIterator<Item = &'a Warning>) -> Set {
        Set(warnings.into_iter().fold(0, |bits, &warning| bits | 1 << warning as u32))
    }

    fn up_to(level: Level) -> Set {
        Set::of(Warning::ALL.iter().filter(|warning| warning.level() <= level))
    }
}

/// A yes or a no for each warning, and for each category of `WARNING` pragmas.
#[derive(Clone, Debug)]
struct Choice {
    warnings: Set,
    /// For the categories that are not listed.
    by_default: bool,
    /// The last word on a category counts.
    categories: Vec<(String, bool)>,
}

impl Choice {
    fn set(&mut self, subject: &Subject, answer: bool) {
        let Set(bits) = match subject {
            Subject::Category(category) => return self.categories.push((category.clone(), answer)),
            Subject::Warnings(set) => set,
            Subject::WarningsAndCategories(set) => {
                (self.by_default, self.categories) = (answer, Vec::new());
                set
            }
        };
        self.warnings.0 = if answer { self.warnings.0 | bits } else { self.warnings.0 & !bits };
    }

    fn has(&self, warning: Warning) -> bool {
        self.warnings.0 >> warning as u32 & 1 == 1
    }

    fn has_category(&self, category: &str) -> bool {
        self.categories.iter().rev().find(|(name, _)| name == category).map_or(self.by_default, |&(_, answer)| answer)
    }
}

/// Errors that a flag `-fdefer-…` turns into warnings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deferral {
    /// Its flag sets the other two as well.
    TypeErrors,
    TypedHoles,
    OutOfScopeVariables,
}

/// What the flags of one module add up to.
#[derive(Clone, Debug)]
pub struct Warnings {
    on: Choice,
    fatal: Choice,
    deferred: [bool; 3],
    /// How many sets of values the coverage of a match may keep apart: `-fmax-pmcheck-models`.
    pub most_models: u32,
}

impl Default for Warnings {
    fn default() -> Self {
        let choice = |warnings, by_default| Choice { warnings, by_default, categories: Vec::new() };
        let (on, fatal) = (choice(Set::up_to(Level::Default), true), choice(Set(0), false));
        Warnings { on, fatal, deferred: [false; 3], most_models: 30 }
    }
}

impl Warnings {
    pub fn apply(&mut self, flag: &Flag) {
        match *flag {
            Flag::Change(change, ref subject) => {
                if matches!(change, Change::On | Change::Off | Change::OnAndFatal) {
                    self.on.set(subject, change != Change::Off);
                }
                if matches!(change, Change::Fatal | Change::NotFatal | Change::OnAndFatal) {
                    self.fatal.set(subject, change != Change::NotFatal);
                }
            }
            Flag::Defer(Deferral::TypeErrors, is_on) => self.deferred = [is_on; 3],
            Flag::Defer(deferral, is_on) => self.deferred[deferral as usize] = is_on,
            Flag::MostModels(count) => self.most_models = count,
            Flag::WithoutEffect | Flag::Unknown(_) => {}
        }
    }

    /// The defaults of a dialect that is older than the changes which some warnings announce.
    pub(crate) fn of_old_dialect() -> Warnings {
        let mut warnings = Warnings::default();
        warnings.on.set(&Subject::Warnings(Set::of(table::ABOUT_CHANGES)), false);
        warnings.on.set(&Subject::Category(PARTIAL.to_string()), false);
        warnings
    }

    /// The library may use what it warns others about.
    pub(crate) fn of_library() -> Warnings {
        let mut warnings = Warnings::default();
        warnings.on.set(&Subject::WarningsAndCategories(Set::of(table::ABOUT_CHANGES)), false);
        warnings
    }

    /// Switches every warning off, as `-w` does.
    pub fn silence(&mut self) {
        self.on.set(&Subject::WarningsAndCategories(Set::up_to(Level::Everything)), false);
    }

    #[inline]
    pub fn is_on(&self, warning: Warning) -> bool {
        self.on.has(warning)
    }

    pub fn is_category_on(&self, category: &str) -> bool {
        self.on.has_category(category)
    }

    pub fn defers(&self, deferral: Deferral) -> bool {
        self.deferred[deferral as usize]
    }

    /// Drops a warning that is off, and makes an error of one that is fatal. A warning's code names its flag.
    pub fn judge(&self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        let (flag, is_on, is_fatal) = match (&diagnostic.category, Warning::named(diagnostic.code.as_str())) {
            _ if diagnostic.is_error() => return Some(diagnostic),
            (Some(category), _) => (&**category, self.on.has_category(category), self.fatal.has_category(category)),
            (None, Some(warning)) => (warning.as_str(), self.on.has(warning), self.fatal.has(warning)),
            (None, None) => return Some(diagnostic),
        };
        if !(is_on && is_fatal) {
            return is_on.then_some(diagnostic);
        }
        let note = format!("`-Werror` makes this warning an error, and `-Wwarn={flag}` would undo that");
        Some(Diagnostic { severity: Severity::Error, ..diagnostic }.note(note))
    }
}
