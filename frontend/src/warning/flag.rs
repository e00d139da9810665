//! The flags that concern warnings, as GHC spells them.

use super::table::{COMPAT, Level, UNUSED_BINDS};
use super::{Deferral, Set, Warning};

/// The flags that only shape GHC's own messages. They are accepted, with or without `no-` or a value.
const WITHOUT_EFFECT: &[&str] = &[
    "abstract-refinement-hole-fits",
    "defer-diagnostics",
    "diagnostics-",
    "enable-th-splice-warnings",
    "helpful-errors",
    "hide-source-paths",
    "keep-going",
    "max-errors",
    "max-pmcheck-iterations",
    "max-refinement-hole-fits",
    "max-relevant-binds",
    "max-uncovered-patterns",
    "max-valid-hole-fits",
    "print-",
    "refinement-level-hole-fits",
    "reverse-errors",
    "show-",
    "sort-",
    "unclutter-valid-hole-fits",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flag {
    Change(Change, Subject),
    /// `-fdefer-…` if true, or else `-fno-defer-…`.
    Defer(Deferral, bool),
    /// `-fmax-pmcheck-models=N`
    MostModels(u32),
    WithoutEffect,
    /// It is spelt as a warning's flag, but there is no such warning.
    Unknown(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    On,
    Off,
    /// `-Werror=NAME`, which unlike a plain `-Werror` also switches on.
    OnAndFatal,
    Fatal,
    NotFatal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Warnings(Set),
    /// These, and every category of `WARNING` pragmas.
    WarningsAndCategories(Set),
    /// `deprecations`, or a name that begins with `x-`.
    Category(String),
}

impl Subject {
    fn named(name: &str) -> Option<Subject> {
        let up_to = |level| Subject::WarningsAndCategories(Set::up_to(level));
        Some(match name {
            "default" => up_to(Level::Default),
            "extra" => up_to(Level::Extra),
            "all" => up_to(Level::All),
            "everything" => up_to(Level::Everything),
            "compat" => Subject::Warnings(Set::of(COMPAT)),
            "unused-binds" => Subject::Warnings(Set::of(UNUSED_BINDS)),
            "extended-warnings" => Subject::WarningsAndCategories(Set::of(&[])),
            "deprecations" | "warnings-deprecations" => Subject::Category(super::DEPRECATIONS.to_string()),
            _ if name.starts_with("x-") => Subject::Category(name.to_string()),
            _ => Subject::Warnings(Set::of(&[Warning::named(name)?])),
        })
    }
}

impl Flag {
    /// Gives nothing for a flag that is about something else.
    pub fn parse(flag: &str) -> Option<Flag> {
        const PREFIXES: [(&str, Change); 7] = [
            ("-Werror=", Change::OnAndFatal),
            ("-Wwarn=", Change::NotFatal),
            ("-Wno-error=", Change::NotFatal),
            ("-Wno-", Change::Off),
            ("-W", Change::On),
            ("-fwarn-", Change::On),
            ("-fno-warn-", Change::Off),
        ];
        let prefixed = || PREFIXES.iter().find_map(|&(prefix, change)| Some((change, flag.strip_prefix(prefix)?)));
        let (change, name) = match flag {
            "-W" => (Change::On, "extra"),
            "-w" | "-Wnot" => (Change::Off, "everything"),
            "-Werror" => (Change::Fatal, "everything"),
            "-Wwarn" => (Change::NotFatal, "everything"),
            _ => match prefixed() {
                Some(parts) => parts,
                None => return Flag::feature(flag.strip_prefix("-f")?),
            },
        };
        Some(Subject::named(name).map_or_else(|| Flag::Unknown(flag.to_string()), |it| Flag::Change(change, it)))
    }

    fn feature(name: &str) -> Option<Flag> {
        if let Some(count) = name.strip_prefix("max-pmcheck-models") {
            return count.strip_prefix('=').unwrap_or(count).parse().ok().map(Flag::MostModels);
        }
        let (name, is_on) = name.strip_prefix("no-").map_or((name, true), |name| (name, false));
        match name {
            "defer-type-errors" => Some(Flag::Defer(Deferral::TypeErrors, is_on)),
            "defer-typed-holes" => Some(Flag::Defer(Deferral::TypedHoles, is_on)),
            "defer-out-of-scope-variables" => Some(Flag::Defer(Deferral::OutOfScopeVariables, is_on)),
            _ => WITHOUT_EFFECT.iter().any(|start| name.starts_with(start)).then_some(Flag::WithoutEffect),
        }
    }

    /// The flag that an unknown one may be a slip for.
    pub fn nearest(flag: &str) -> Option<String> {
        let prefixes = ["-Werror=", "-Wwarn=", "-Wno-error=", "-Wno-", "-W", "-fwarn-", "-fno-warn-"];
        let (prefix, name) = prefixes.iter().find_map(|prefix| Some((prefix, flag.strip_prefix(prefix)?)))?;
        let groups = ["all", "extra", "everything", "compat", "unused-binds", "deprecations"];
        let known = Warning::ALL.iter().map(|warning| warning.as_str()).chain(groups);
        let (distance, meant) = known.map(|known| (strsim::osa_distance(known, name), known)).min()?;
        (distance <= name.len() / 3).then(|| format!("{prefix}{meant}"))
    }
}
