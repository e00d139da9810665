//! The claims that are tested, and their outcomes.

use serde::{Deserialize, Serialize};

/// How much of a message tells one cause from another.
const LONGEST_CAUSE: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Oracle {
    Accepted,
    CoreChecks,
    Steps,
    Coverage,
    Machine,
    Interpreter,
    RoundTrip,
    Renaming,
    Wildcards,
    Reordering,
    Orientation,
    Conservative,
    Ghc,
    Against,
}

impl Oracle {
    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn claim(self) -> &'static str {
        self.row().1
    }

    fn row(self) -> (&'static str, &'static str) {
        match self {
            Oracle::Accepted => ("accepted", "a generated program is accepted"),
            Oracle::CoreChecks => ("core-checks", "the compiler gives a verdict, and its Core passes the checker"),
            Oracle::Steps => ("steps", "no step gets stuck or changes a type"),
            Oracle::Coverage => ("coverage", "no total match fails, and no unreachable clause is taken"),
            Oracle::Machine => ("machine", "the machine agrees with the stepper"),
            Oracle::Interpreter => ("interpreter", "the stepper agrees with an interpreter of the source"),
            Oracle::RoundTrip => ("round-trip", "the printed Core is read back, checks and does the same"),
            Oracle::Renaming => ("renaming", "fresh names for type variables change nothing"),
            Oracle::Wildcards => ("wildcards", "adding @_ where a variable is left changes nothing"),
            Oracle::Reordering => ("reordering", "the order of branches never changes the verdict"),
            Oracle::Orientation => ("orientation", "any most general unifier gives the same verdict"),
            Oracle::Conservative => ("conservative", "without a refining match, wobbly types change nothing"),
            Oracle::Ghc => ("ghc", "GHC gives the same verdict and output"),
            Oracle::Against => ("against", "the command gives the same verdict and output"),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub oracle: Oracle,
    pub detail: String,
}

/// A message without what differs from one program to the next: quotations, places, and names with digits.
fn generalised(line: &str) -> String {
    let (mut plain, mut closer) = (String::new(), None);
    for character in line.chars() {
        match (closer, character) {
            (None, '`' | '"' | '‘') => {
                closer = Some(if character == '‘' { '’' } else { character });
                plain.push('…');
            }
            (None, _) => plain.push(character),
            (Some(wanted), _) => closer = closer.filter(|_| character != wanted),
        }
    }
    // A code such as `[GHC-25897]` or `error[E0308]` is the best of causes.
    let is_general = |word: &&str| word.contains('[') || !word.contains(|it: char| it.is_ascii_digit() || it == '/');
    plain.split_whitespace().filter(is_general).collect::<Vec<_>>().join(" ")
}

impl Failure {
    /// What failures of one fault are likely to have in common.
    pub fn cause(&self) -> String {
        let mut lines = self.detail.lines();
        let first = lines.next().unwrap_or_default();
        let reason = lines.next().filter(|_| first.contains(" what skolem "));
        let parts = [self.oracle.name().to_string(), generalised(first)].into_iter().chain(reason.map(generalised));
        parts.collect::<Vec<_>>().join(": ").chars().take(LONGEST_CAUSE).collect()
    }

    /// Whether a smaller program still fails for the earlier one's reason, and for no new one.
    pub(crate) fn has_cause_of(&self, earlier: &Failure) -> bool {
        let mut lines = self.detail.lines();
        self.oracle == earlier.oracle
            && match self.oracle {
                Oracle::Accepted => lines.all(|line| earlier.detail.lines().any(|known| known == line)),
                _ => self.cause() == earlier.cause(),
            }
    }
}

/// What skolem made of a program.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Behaviour {
    /// With a line for each error.
    Rejected(String),
    Unsupported(String),
    /// It has no `main`, or takes too long.
    Accepted,
    /// With its standard output and exit code.
    Ran(String, i32),
}

pub fn agree<T: PartialEq + std::fmt::Debug + ?Sized>(first: (&str, &T), second: (&str, &T)) -> Result<(), String> {
    if first.1 == second.1 {
        return Ok(());
    }
    Err(format!("the results differ\n{} gives {:?}\n{} gives {:?}", first.0, first.1, second.0, second.1))
}
