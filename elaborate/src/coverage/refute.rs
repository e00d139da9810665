//! Rows that show why a match needs no more: one for each case that it leaves out, ending in a proof that the case is
//! impossible. With them the match is exhaustive as it is written, so Core needs no failure branch.

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Coverage;
use super::inhabit::MOST_UNWRAPPINGS;

use crate::env::{Constructor, ConstructorForm};
use crate::ir::{ConPat, Match, Pat, Row, TermNode};
use crate::solve::Hypotheses;
use crate::ty::{Provenance, Ty};

/// How many cases are looked at for one match. One with more keeps its failure branch.
const MOST_CASES: u32 = 4000;

/// How often a case that is not absurd by itself is split further.
const MOST_SPLITS: u32 = 3;

/// A case is one pattern for each scrutinee, with every constructor before its fields. `None` is a wildcard.
type Case = Vec<Option<Name>>;

/// What is left to match of a row. The next is last.
type Remainder<'p> = Vec<Option<&'p ConPat>>;

/// The first thing that a pattern tests, if anything. It is `Err` if that is no data constructor.
fn head(mut pattern: &Pat) -> Result<Option<&ConPat>, ()> {
    loop {
        pattern = match pattern {
            Pat::Wild | Pat::Let(..) => return Ok(None),
            Pat::Bind(_, inner) | Pat::Aliases(_, inner) | Pat::Cast(_, _, inner) | Pat::Force(inner) => inner,
            Pat::Con(constructor) if constructor.matcher.is_none() => return Ok(Some(constructor)),
            Pat::Con(_) | Pat::View(..) | Pat::Char(_) | Pat::Number(..) => return Err(()),
        }
    }
}

/// Turns a case into patterns, from left to right, as far as its first contradiction.
struct Reading<'c> {
    case: &'c [Option<Name>],
    position: usize,
    hypotheses: Hypotheses,
    end: Option<TermNode>,
    result: Ty,
    /// The wildcards at which constructors may be impossible, with their constructors.
    doubtful: Vec<(usize, Vec<Name>)>,
}

impl Coverage<'_, '_> {
    /// Says whether the rows are then exhaustive.
    pub(super) fn add_refutations(&mut self, matched: &mut Match) -> bool {
        let certain = matched.rows.iter().filter(|row| !row.may_fall_through());
        let rows =
            certain.filter_map(|row| row.patterns.iter().rev().map(head).collect::<Result<_, _>>().ok()).collect();
        let (mut cases, mut fuel) = (Vec::new(), MOST_CASES);
        if self.left_out(rows, matched.scrutinees.len(), &mut Vec::new(), &mut cases, &mut fuel).is_none() {
            return false;
        }
        let (hypotheses, mut rows) = (self.solver.hypotheses_of(self.scope), Vec::new());
        let types: Vec<Ty> = matched.scrutinees.iter().map(|&(_, ty)| ty).collect();
        let shape = (&types[..], matched.result);
        let is_refuted =
            cases.iter().all(|case| self.refute(shape, &hypotheses, case, MOST_SPLITS, &mut rows, &mut fuel));
        matched.rows.extend(rows.into_iter().filter(|_| is_refuted));
        is_refuted
    }

    /// A row for each other constructor of the type whose equalities are false, or that has an empty strict field.
    pub(super) fn impossible_constructors(&mut self, present: Name, ty: Ty, result: Ty) -> Vec<Row> {
        let (hypotheses, mut rows) = (self.solver.hypotheses_of(self.scope), Vec::new());
        let owner = self.solver.constructor(present).and_then(|it| match it.form {
            ConstructorForm::Data { owner, .. } => self.solver.type_constructor(owner),
            ConstructorForm::Synonym { .. } => None,
        });
        for &name in owner.iter().flat_map(|owner| owner.constructors()).filter(|&&name| name != present) {
            let Some(constructor) = self.solver.constructor(name).filter(|it| !it.is_plain()) else { continue };
            let case: Case = [Some(name)].into_iter().chain(constructor.fields.iter().map(|_| None)).collect();
            let is_refuted = self.refute((&[ty], result), &hypotheses, &case, 0, &mut rows, &mut { MOST_CASES });
            // A lazy field of an empty type may be there, as ⊥.
            let forces_lazy_field = |row: &mut Row| {
                let fields = head(&row.patterns[0]).ok().flatten().map_or(&[][..], |it| &it.fields);
                fields.iter().any(|(position, field)| {
                    !matches!(field, Pat::Wild) && constructor.strict.get(*position) != Some(&true)
                })
            };
            rows.pop_if(|row| is_refuted && forces_lazy_field(row));
        }
        rows
    }

    /// Finds the cases that no row has, by their constructors alone. Each starts with `start`.
    fn left_out<'p>(
        &mut self,
        mut rows: Vec<Remainder<'p>>,
        width: usize,
        start: &mut Case,
        cases: &mut Vec<Case>,
        fuel: &mut u32,
    ) -> Option<()> {
        *fuel = fuel.checked_sub(1)?;
        if rows.is_empty() {
            cases.push(start.iter().copied().chain(std::iter::repeat_n(None, width)).collect());
            return Some(());
        }
        if rows.iter().any(|row| row.iter().all(Option::is_none)) {
            return Some(());
        }
        let firsts: Vec<Option<&ConPat>> = rows.iter_mut().map(|row| row.pop().flatten()).collect();
        let Some(tested) = firsts.iter().flatten().next() else {
            start.push(None);
            deeper(|| self.left_out(rows, width - 1, start, cases, fuel))?;
            return start.pop().map(drop);
        };
        let ConstructorForm::Data { owner, .. } = self.solver.constructor(tested.name)?.form else { return None };
        for &name in self.solver.type_constructor(owner)?.constructors() {
            let arity = self.solver.constructor(name)?.fields.len();
            let open = |(row, first): (&Remainder<'p>, &Option<&'p ConPat>)| {
                let mut fields = vec![None; arity];
                for (position, field) in first.iter().flat_map(|first| &first.fields) {
                    fields[arity - 1 - position] = head(field).ok()?;
                }
                Some([&row[..], &fields].concat())
            };
            let fitting = rows.iter().zip(&firsts).filter(|(_, first)| first.is_none_or(|first| first.name == name));
            start.push(Some(name));
            deeper(|| self.left_out(fitting.filter_map(open).collect(), width - 1 + arity, start, cases, fuel))?;
            start.pop();
        }
        Some(())
    }

    /// Adds the rows that refute a case, and says whether there are any.
    fn refute(
        &mut self,
        (scrutinees, result): (&[Ty], Ty),
        hypotheses: &Hypotheses,
        case: &[Option<Name>],
        splits: u32,
        rows: &mut Vec<Row>,
        fuel: &mut u32,
    ) -> bool {
        *fuel = fuel.saturating_sub(1);

        let mut reading =
            Reading { case, position: 0, hypotheses: hypotheses.clone(), end: None, result, doubtful: Vec::new() };
        let patterns: Option<Vec<Pat>> = scrutinees.iter().map(|&ty| self.read(ty, &mut reading)).collect();
        let Some(patterns) = patterns.filter(|_| *fuel > 0) else { return false };
        if let Some(end) = reading.end {
            self.solver.ir.span = Span::NONE;
            rows.push(Row::plain(patterns, self.solver.ir.term(end)));
            return true;
        }
        let before = rows.len();
        reading.doubtful.iter().filter(|_| splits > 0).any(|(position, constructors)| {
            rows.truncate(before);
            constructors.iter().all(|&name| {
                let fields = vec![None; self.solver.constructor(name).map_or(0, |it| it.fields.len())];
                let finer = [&case[..*position], &[Some(name)], &fields, &case[position + 1..]].concat();
                self.refute((scrutinees, result), hypotheses, &finer, splits - 1, rows, fuel)
            })
        })
    }

    /// The next pattern of the case, at this type.
    fn read(&mut self, ty: Ty, reading: &mut Reading) -> Option<Pat> {
        if reading.end.is_some() {
            return Some(Pat::Wild);
        }
        let (position, mut casts, mut ty) = (reading.position, Vec::new(), ty);
        reading.position += 1;
        let data = loop {
            let head = self.solver.types.split_con(ty);
            let declared = head.as_ref().and_then(|&(name, _)| self.solver.type_constructor(name));
            if let (Some((name, arguments)), Some(declared)) = (head, declared)
                && self.is_data(name, &declared)
            {
                break Some((name, declared, arguments));
            }
            match self.solver.unwrap_once(&reading.hypotheses, ty).filter(|_| casts.len() < MOST_UNWRAPPINGS) {
                Some(step) => {
                    ty = step.ty;
                    casts.push(step);
                }
                None => break None,
            }
        };
        let pattern = match (reading.case[position], data) {
            (Some(name), Some((owner, _, arguments))) => {
                let constructor = self.solver.constructor(name)?;
                matches!(constructor.form, ConstructorForm::Data { owner: own, .. } if own == owner).then_some(())?;
                deeper(|| self.read_constructor(&constructor, arguments.to_vec(), reading))?
            }
            (Some(_), None) => return None,
            (None, Some((_, declared, _))) if declared.constructors().is_empty() => {
                let var = self.solver.fresh_var("empty", ty);
                reading.end = Some(TermNode::EmptyCase(var, reading.result));
                Pat::var(var)
            }
            (None, data) => {
                if let Some((name, declared, _)) = data
                    && !self.is_plain_type(name, &declared)
                {
                    reading.doubtful.push((position, declared.constructors().to_vec()));
                }
                return Some(Pat::Wild);
            }
        };
        self.work.has_cast |= !casts.is_empty();
        casts.into_iter().rev().try_fold(pattern, |inner, step| Some(Pat::cast(step.proof?, step.ty, inner)))
    }

    fn read_constructor(
        &mut self,
        constructor: &Constructor,
        mut values: Vec<Ty>,
        reading: &mut Reading,
    ) -> Option<Pat> {
        let (name, hidden) = (constructor.name, &constructor.variables[constructor.universals..]);
        self.solver.open_more_deeper(&mut values, hidden, Span::NONE, Provenance::Existential(name));
        let mut pattern = Box::new(ConPat::new(name, Span::NONE, values[constructor.universals..].to_vec()));
        let givens = self.solver.bind_evidence(constructor, &values, &mut pattern);
        if !givens.is_empty() {
            let supposed = self.solver.suppose_givens(&reading.hypotheses, givens);
            (pattern.scope, reading.hypotheses) = (supposed.hypotheses.scope, supposed.hypotheses);
            if supposed.is_absurd {
                reading.end = Some(TermNode::Absurd(supposed.refutation?, reading.result));
            }
        }
        pattern.field_types = self.solver.types.instantiate_all(&constructor.fields, &values);
        for position in 0..pattern.field_types.len() {
            let field = self.read(pattern.field_types[position], reading)?;
            pattern.fields.push((position, field));
        }
        Some(Pat::Con(pattern))
    }
}
