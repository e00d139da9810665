//! Defaulting (Haskell 2010, section 4.3.4), and the end of solving.

use indexmap::IndexMap;
use skolem_frontend::names::{KERNEL_MODULE, Name};

use super::Solver;
use super::scope::Solving;
use crate::constraint::{Claim, Goal, Origin, Reason, Wanted};
use crate::context::Predicate;
use crate::env::Features;
use crate::problem::Doubt;
use crate::ty::{Node, Ty};

const NUMERIC: &[&str] = &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

/// Under `ExtendedDefaultRules`, one of these is as good a reason to default as a numeric class.
pub const INTERACTIVE_CLASSES: &[&str] = &["Show", "Eq", "Ord", "Foldable", "Traversable"];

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

    pub(super) fn apply_defaults(&mut self, wanted: &Wanted) -> bool {
        let is_extended = self.settings.extended_defaults;
        let mut unary: IndexMap<Ty, (Goal, Vec<(Name, Ty)>)> = IndexMap::new();
        let (mut others, mut asked) = (Vec::new(), Vec::new());
        for goal in self.approximate(wanted, true) {
            let predicate = self.predicate_of(&goal);
            match self.classify(predicate) {
                // A signature that only defaulting could save is still ambiguous.
                _ if goal.origin.reason == Reason::Ambiguity => others.push(predicate),
                Predicate::Class(class, arguments) if let Some(meta) = self.only_unknown(class, &arguments) => {
                    if let Claim::Holds { evidence, .. } = goal.claim {
                        asked.push((evidence, meta));
                    }
                    let (first, known) = unary.entry(meta).or_insert((goal, Vec::new()));
                    if known.iter().all(|&(other, _)| other != class) {
                        // A warning goes where the type is needed, rather than to a literal that happens to have it.
                        if first.origin.reason == Reason::Literal && goal.origin.reason != Reason::Literal {
                            *first = goal;
                        }
                        known.push((class, self.types.apply_con(class, &arguments[..arguments.len() - 1])));
                    }
                }
                _ => others.push(predicate),
            }
        }
        let blocked: rustc_hash::FxHashSet<Ty> = self.types.free_variables(&others).into_iter().collect();
        let candidates = self.default_types.clone().unwrap_or_else(|| self.standard_defaults());
        let mut has_defaulted = false;
        for (meta, (goal, classes)) in unary {
            let has = |test: &dyn Fn(Name) -> bool| classes.iter().any(|&(class, _)| test(class));
            let is_defaultable = if is_extended {
                has(&|class| self.is_numeric(class) || self.is_library_class(class, INTERACTIVE_CLASSES))
            } else {
                has(&|class| self.is_numeric(class))
                    && !has(&|class| !self.is_numeric(class) && !self.is_library_class(class, STANDARD))
                    && !blocked.contains(&meta)
            };
            let fits = |&&candidate: &&Ty| {
                let constraints: Vec<_> = classes.iter().map(|&(_, class)| self.types.app(class, candidate)).collect();
                self.have_same_kind(meta, candidate) && self.is_solvable(goal.origin, &constraints)
            };
            if is_defaultable
                && let Some(&chosen) = candidates.iter().find(fits)
                && self.unify_kinds_of(meta, chosen)
            {
                self.types.assign(meta, chosen);
                if self.settings.reports_defaults {
                    let classes = classes.iter().map(|&(class, _)| class).collect();
                    self.report(goal.origin.span, Doubt::Defaulted { chosen, classes });
                }
                has_defaulted = true;
            }
        }
        asked.retain(|&(_, unknown)| !self.types.is_meta(unknown));
        self.defaulted.append(&mut asked);
        has_defaulted
    }

    /// The unknown of a constraint `C a`. The class may take kinds before it.
    fn only_unknown(&mut self, class: Name, arguments: &[Ty]) -> Option<Ty> {
        let (&last, kinds) = arguments.split_last()?;
        let takes_kinds = |this: &mut Self| {
            let kind = this.types.con(class);
            let kind = this.kind_of(kind);
            this.types.split_foralls(kind).0.len() == kinds.len()
        };
        (self.types.is_meta(last) && (kinds.is_empty() || takes_kinds(self))).then(|| self.types.expand(last))
    }

    /// Tells a type of values from a list's constructor.
    fn have_same_kind(&mut self, meta: Ty, candidate: Ty) -> bool {
        let [left, right] = [meta, candidate].map(|ty| self.kind_of(ty));
        matches!(self.types.view(left), Node::Fun(..)) == matches!(self.types.view(right), Node::Fun(..))
    }

    fn standard_defaults(&mut self) -> Vec<Ty> {
        let mut types = Vec::new();
        if self.settings.extended_defaults {
            types.extend([Name::tuple_type(0), Name::LIST].map(|name| self.types.con(name)));
        }
        types.extend([self.known_type("Integer"), self.known_type("Double")]);
        types.extend(self.settings.overloaded_strings.then(|| self.string_type()));
        types
    }

    pub fn set_default_types(&mut self, types: Vec<Ty>) {
        self.default_types = Some(types);
    }
}
