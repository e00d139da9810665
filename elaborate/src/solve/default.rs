//! Defaulting (Haskell 2010, section 4.3.4), and the end of solving.

use indexmap::IndexMap;
use skolem_frontend::names::{KERNEL_MODULE, Name};

use super::Solver;
use super::scope::Solving;
use crate::constraint::{Goal, Origin, Reason, Wanted};
use crate::context::Predicate;
use crate::env::Features;
use crate::ty::Ty;

const NUMERIC: &[&str] = &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

#[rustfmt::skip]
const STANDARD: &[&str] = &[
    "Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "Functor", "Monad", "MonadPlus", "Semigroup", "Monoid",
    "Applicative", "Alternative", "Foldable", "Traversable", "IsString",
];

impl Solver<'_> {
    /// Solves with defaulting, and returns what can never be solved.
    pub(super) fn solve_finally(&mut self, mut wanted: Wanted) -> Wanted {
        loop {
            wanted = self.solve(wanted);
            if !wanted.is_empty() && self.apply_defaults(&wanted) {
                continue;
            }
            let unknowns = if self.uses(Features::REPRESENTATIONS) { self.types.unsolved_metas() } else { Vec::new() };
            if !self.default_representations(&unknowns) {
                return wanted;
            }
        }
    }

    /// Whether these constraints hold without further assumptions.
    pub fn is_solvable(&mut self, origin: Origin, constraints: &[Ty]) -> bool {
        let want = |this: &mut Self| constraints.iter().for_each(|&predicate| _ = this.want(origin, predicate));
        let wanted = self.capture(want).1;
        self.solve(wanted).is_empty()
    }

    fn is_library_class(&self, class: Name, among: &[&str]) -> bool {
        self.module_of(class) == KERNEL_MODULE && among.contains(&self.names.text(class))
    }

    fn is_numeric(&self, class: Name) -> bool {
        self.is_library_class(class, NUMERIC)
            || (self.settings.overloaded_strings && self.is_library_class(class, &["IsString"]))
    }

    fn apply_defaults(&mut self, wanted: &Wanted) -> bool {
        let mut classes: IndexMap<Ty, (Goal, Vec<Name>)> = IndexMap::new();
        let mut others = Vec::new();
        for goal in self.approximate(wanted, true) {
            let predicate = self.predicate_of(&goal);
            match self.classify(predicate) {
                // A signature that only defaulting could save is still ambiguous.
                _ if goal.origin.reason == Reason::Ambiguity => others.push(predicate),
                Predicate::Class(class, arguments) if arguments.len() == 1 && self.types.is_meta(arguments[0]) => {
                    let known = &mut classes.entry(self.types.expand(arguments[0])).or_insert((goal, Vec::new())).1;
                    if !known.contains(&class) {
                        known.push(class);
                    }
                }
                _ => others.push(predicate),
            }
        }
        let blocked: rustc_hash::FxHashSet<Ty> = self.types.free_variables(&others).into_iter().collect();
        let candidates = match self.default_types.clone() {
            Some(declared) => declared,
            None => {
                let string = self.settings.overloaded_strings.then(|| self.string_type());
                [self.known_type("Integer"), self.known_type("Double")].into_iter().chain(string).collect()
            }
        };
        let mut has_defaulted = false;
        for (meta, (goal, classes)) in classes {
            let is_standard = |&class: &Name| self.is_numeric(class) || self.is_library_class(class, STANDARD);
            if blocked.contains(&meta)
                || !classes.iter().all(is_standard)
                || !classes.iter().any(|&it| self.is_numeric(it))
            {
                continue;
            }
            let fits = |&&candidate: &&Ty| {
                let constraints: Vec<_> =
                    classes.iter().map(|&class| self.types.apply_con(class, &[candidate])).collect();
                self.is_solvable(goal.origin, &constraints)
            };
            if let Some(&chosen) = candidates.iter().find(fits)
                && self.unify_kinds_of(meta, chosen)
            {
                self.types.assign(meta, chosen);
                has_defaulted = true;
            }
        }
        has_defaulted
    }

    pub fn set_default_types(&mut self, types: Vec<Ty>) {
        self.default_types = Some(types);
    }
}
