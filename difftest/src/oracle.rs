//! The claims that are tested, and their outcomes.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Oracle {
    Accepted,
    CoreChecks,
    Steps,
    Machine,
    Interpreter,
    RoundTrip,
    Renaming,
    Wildcards,
    Reordering,
    Orientation,
    Conservative,
    Ghc,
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
            Oracle::Machine => ("machine", "the machine agrees with the stepper"),
            Oracle::Interpreter => ("interpreter", "the stepper agrees with an interpreter of the source"),
            Oracle::RoundTrip => ("round-trip", "the printed Core is read back, checks and does the same"),
            Oracle::Renaming => ("renaming", "fresh names for type variables change nothing"),
            Oracle::Wildcards => ("wildcards", "adding @_ where a variable is left changes nothing"),
            Oracle::Reordering => ("reordering", "the order of branches never changes the verdict"),
            Oracle::Orientation => ("orientation", "any most general unifier gives the same verdict"),
            Oracle::Conservative => ("conservative", "without a refining match, wobbly types change nothing"),
            Oracle::Ghc => ("ghc", "GHC gives the same verdict and output"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub oracle: Oracle,
    pub detail: String,
}

impl Failure {
    /// Whether a smaller program still fails for the earlier one's reason, and for no new one.
    pub(crate) fn has_cause_of(&self, earlier: &Failure) -> bool {
        let mut lines = self.detail.lines();
        self.oracle == earlier.oracle
            && match self.oracle {
                Oracle::Accepted => lines.all(|line| earlier.detail.lines().any(|known| known == line)),
                Oracle::Ghc => lines.next() == earlier.detail.lines().next(),
                _ => true,
            }
    }
}

/// What skolem made of a program.
#[derive(Clone, Debug)]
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
